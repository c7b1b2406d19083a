#include "tests/support/desk.h"
#include "tests/support/suite.h"
#include "tests/support/workbench.h"

namespace iodesk {

class SearchPageTest : public QObject
{
    Q_OBJECT

    static void search(Desk& desk, const QString& where, const QString& timeout)
    {
        desk.type("Host", where);
        if (!desk.peek("Timeout (ms)"))
            desk.click("More settings");
        desk.type("Timeout (ms)", timeout);
        desk.click("startSearch");
    }

private slots:
    void itCanStopAtTheFirstModule()
    {
        Workbench bench({entryOf("A", "WTD666C", "127.0.0.1:1?unit=2"), entryOf("B", "WTD666C", "127.0.0.1:1?unit=3")});
        const QString gateway = "tcp://" + bench.site.devices[0].address.busKey();
        Desk desk;
        desk.session.go({Place::Search});
        search(desk, gateway, "soon");
        VERIFY_HAS(desk.result(), "Timeout (ms) must be");
        desk.click("Stop at the first module found");
        search(desk, gateway, "");
        QVERIFY(!desk.result().contains("must be"));
        EVENTUALLY(desk.result().contains("Search finished. Devices found: 1."));
    }

    void aSilentHostIsNamedWithWhatToTryAndAHabitIsAnEvent()
    {
        Workbench bench({entryOf("A", "WTD666C", "127.0.0.1:1", R"("simulation": {"faults": ["silence"]})"),
                         entryOf("B", "WTD666C", "127.0.0.2:1", R"("simulation": {"faults": ["greeting"]})")});
        Desk desk;
        desk.session.go({Place::Search});
        desk.type("Port", QString::number(bench.site.devices[0].address.port));
        search(desk, "127.0.0.1-2", "1000");
        EVENTUALLY(desk.result().contains("Search finished. Devices found: 1."));
        VERIFY_HAS(desk.result(), bench.site.devices[0].address.toString() + ": connected, but nothing answered");
        const QList<Event>& events = desk.session.workspace.events();
        QCOMPARE(std::count_if(events.begin(), events.end(),
                               [](const Event& each) { return each.text.contains("is irregular"); }),
                 1);
    }
};

IODESK_SUITE(SearchPageTest)

} // namespace iodesk

#include "search_page_test.moc"
