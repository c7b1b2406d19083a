#include "devices/site/apply.h"
#include "tests/support/suite.h"
#include "tests/support/workbench.h"

namespace iodesk {

class SafeOrderTest : public QObject
{
    Q_OBJECT

private slots:
    void whatStopsGoesFirstAndWhatStartsLast_data()
    {
        QTest::addColumn<QString>("definition");
        QTest::addColumn<QVariant>("value");
        QTest::addColumn<bool>("goesFirst");
        const auto row = [](const char* definition, const QVariant& value, bool goesFirst) {
            QTest::addRow("%s %s", definition, qPrintable(value.toString())) << definition << value << goesFirst;
        };
        row("mode.choices = { off = 0, heat = 1 }", "off", true);
        row("mode.choices = { off = 0, heat = 1 }", "heat", false);
        row("mode.choices = { Stop = 0, auto = 1 }", "Stop", true);
        row("mode.choices = { aus = { code = 0, stops = true }, ein = 1 }", "aus", true);
        row("mode.choices = { idle = { code = 0, stops = false } }", "idle", false);
        row("power.choices = { off = 0, on = 1 }", "off", true);
        row("power.choices = { off = 0, on = 1 }", "on", false);
        row("enabled.type = 'bool'", false, true);
        row("run.type = 'bool'", true, false);
    }

    void whatStopsGoesFirstAndWhatStartsLast()
    {
        QFETCH(QString, definition);
        QFETCH(QVariant, value);
        QFETCH(bool, goesFirst);
        ProfileLibrary library{QStringList()};
        VERIFY_OK(library.add(QString(R"(
format = "iodesk-profile"
version = 1
model = "X"
[points.control]
before = { holding = 0, role = "setting" }
%1
%2.holding = 1
%2.role = "setting"
after = { holding = 2, role = "setting" }
)")
                                  .arg(definition, definition.section('.', 0, 0)),
                              "x.toml"));
        const QList<PointWrite> ordered = inSafeOrder(**library.find("X"), {{0, 1.0}, {1, value}, {2, 1.0}});
        QCOMPARE(ordered[goesFirst ? 0 : 2].point, 1);
    }
};

IODESK_SUITE(SafeOrderTest)

} // namespace iodesk

#include "safe_order_test.moc"
