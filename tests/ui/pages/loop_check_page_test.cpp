#include "tests/support/cabinet.h"
#include "tests/support/desk.h"
#include "tests/support/suite.h"

namespace iodesk {

class LoopCheckPageTest : public QObject
{
    Q_OBJECT

private slots:
    void onlyTheChosenSwitchPasses_data()
    {
        QTest::addColumn<QString>("chosen");
        QTest::addColumn<QString>("verdict");
        QTest::addColumn<QString>("result");
        QTest::newRow("none") << ""
                              << ""
                              << "Not checked";
        QTest::newRow("an analog row") << "FV-1"
                                       << ""
                                       << "Not checked";
        QTest::newRow("an output") << "K-1"
                                   << ""
                                   << "Not checked";
        QTest::newRow("another switch") << "LS-2"
                                        << ""
                                        << "Not checked";
        QTest::newRow("a passed row") << "LS-2"
                                      << "Pass"
                                      << "Not checked";
        QTest::newRow("itself, just failed") << "LS-1"
                                             << "Fail"
                                             << "Fail";
        QTest::newRow("itself, reset") << "LS-1"
                                       << "Reset"
                                       << "Pass";
        QTest::newRow("itself") << "LS-1"
                                << ""
                                << "Pass";
    }

    void onlyTheChosenSwitchPasses()
    {
        QFETCH(QString, chosen);
        QFETCH(QString, verdict);
        QFETCH(QString, result);
        Cabinet cabinet;
        Desk desk;
        desk.open(cabinet.site());
        desk.go({Place::Checklist});
        desk.click("Listen for switches");
        if (!chosen.isEmpty())
            desk.chooseRow("Loop check", chosen);
        if (!verdict.isEmpty())
            desk.click(verdict);
        cabinet.belt.load({Table::Coil, 0}, {1});
        EVENTUALLY(desk.result().contains("LS-1 (Belt DI0) changed"));
        QCOMPARE(desk.device("Belt").entry().checks.value("di0").resultText(), result);
    }
};

IODESK_SUITE(LoopCheckPageTest)

} // namespace iodesk

#include "loop_check_page_test.moc"
