#include "tests/support/cabinet_desk.h"
#include "tests/support/suite.h"

#include <QApplication>
#include <QPushButton>

namespace iodesk {

// Questions, under a hurried hand.
class PromptsTest : public QObject
{
    Q_OBJECT

    static QStringList blueButtons()
    {
        QStringList texts;
        for (const QPushButton* each : QApplication::activeModalWidget()->findChildren<QPushButton*>()) {
            if (each->property("role") == "primary")
                texts << each->text();
        }
        return texts;
    }

private slots:
    void enterPressesTheBlueButton()
    {
        CabinetDesk rig;
        rig.desk.openModule("Valves");
        rig.desk.enableOutputs();
        rig.desk.type("ao0.value", "20");
        rig.desk.clickToWrite("ao0.value:send");
        rig.desk.openModule("Belt");
        rig.desk.find("Leave as they are");
        QCOMPARE(blueButtons(), {"Restore"});
        rig.desk.press(Qt::Key_Return);
        EVENTUALLY(rig.valves.word({Table::Holding, 0}) == 0);
    }

    void enterStartsNoMachine()
    {
        CabinetDesk rig;
        rig.relays.load({Table::Coil, 0}, {1});
        rig.enableRelays();
        EVENTUALLY(rig.desk.text("do0.value") == "On");
        rig.desk.clickToWrite("do0.value");
        rig.desk.openModule("Belt");
        rig.desk.find("Leave as they are");
        QCOMPARE(blueButtons(), QStringList());
        rig.desk.press(Qt::Key_Return);
        QVERIFY(QApplication::activeModalWidget());
        rig.desk.press(Qt::Key_Escape);
        rig.desk.waitForWrites();
        QVERIFY(!QApplication::activeModalWidget() && rig.relay(0) == 0);
    }

    void aQuestionTakesNoInputAtFirst()
    {
        CabinetDesk rig;
        rig.enableRelays();
        rig.desk.clickToWrite("do0.value");
        rig.desk.window.close();
        rig.desk.click("Don't save");
        // With no event loop in between, no time can pass for the new question.
        QWidget* question = QApplication::activeModalWidget();
        for (QPushButton* each : question->findChildren<QPushButton*>())
            QTest::mouseClick(each, Qt::LeftButton);
        for (const Qt::Key key : {Qt::Key_Return, Qt::Key_Escape})
            QTest::sendKeyEvent(QTest::Press, question, key, QString(), {});
        QVERIFY(question->isVisible() && rig.relay(0) == 1);
        rig.desk.answer("Restore");
        EVENTUALLY(rig.relay(0) == 0);
    }
};

IODESK_SUITE(PromptsTest)

} // namespace iodesk

#include "prompts_test.moc"
