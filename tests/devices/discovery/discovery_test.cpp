#include "devices/discovery/locator.h"
#include "devices/discovery/search.h"
#include "devices/write/readdress.h"
#include "tests/support/libmodbus_server.h"
#include "tests/support/suite.h"
#include "tests/support/workbench.h"

#include <QTimer>

namespace iodesk {

class DiscoveryTest : public QObject
{
    Q_OBJECT

    static SearchResult searchFor(Workbench& bench, const SearchRequest& request)
    {
        return runToEnd(search(&bench.pool, builtInProfiles(), *planSearch(request, *builtInProfiles()), {}, {}));
    }

    static QStringList summary(const SearchResult& result)
    {
        QStringList lines;
        for (const Found& found : result.devices)
            lines << QString("%1 %2 %3 %4")
                         .arg(found.identity.model, schemeKey(found.address.scheme))
                         .arg(found.address.unit)
                         .arg(found.address.baud);
        return lines;
    }

    // Does at the module what the job's steps ask for.
    static Result<Address> move(Workbench& bench, const QString& name, const QList<Assignment>& assignments)
    {
        const Job job;
        QObject context;
        job.onProgress(&context, [&](const Job::Progress& progress) {
            if (progress.step.contains("power off and on")) {
                bench.simulator.withModule(name, [&](SimulatedModule& module) {
                    module.setInitSwitch(progress.step.contains("to INIT"));
                    module.restart();
                });
            }
        });
        return runToEnd(planReaddress(bench.device(name), builtInProfiles(), assignments))
            .and_then([&](const ReaddressPlan& plan) {
                return runToEnd(readdress(turnFor(bench.device(name), job), bench.device(name), plan, 10'000));
            });
    }

private slots:
    void threeFamiliesAtTwoBaudRatesAreFoundAndAWj68Moves()
    {
        NEEDS_A_PSEUDO_TERMINAL();
        Workbench bench({entryOf("IO", "WJ68", "rtu:line?unit=1"), entryOf("Pool", "WD", "rtu:line?unit=2"),
                         entryOf("AI", "WTD618X", "rtu:line?unit=3&baud=19200"),
                         entryOf("Relays", "WTD666C", "ascii:line?unit=4&baud=19200")});
        const QString port = "rtu:" + bench.device("IO").address.serialPort;
        QCOMPARE(
            summary(searchFor(bench, {{port}, {}, {1, 2, 3, 4}, {9600, 19200}, {Scheme::Rtu, Scheme::Ascii}, 400})),
            QStringList({"WJ68 rtu 1 9600", "WD rtu 2 9600", "WTD618X rtu 3 19200", "WTD666C ascii 4 19200"}));
        VERIFY_FAILS(move(bench, "IO", {{"serial.unit", 2}}), "already answers");
        QVERIFY(bench.writes("IO").isEmpty());

        const Result<Address> moved = move(bench, "IO", {{"serial.unit", 9}, {"serial.baud", "38400"}});
        VERIFY_OK(moved);
        QCOMPARE(moved->toString(), port + "?unit=9&baud=38400");
        bench.set("IO", "di3.value", true);
        QVERIFY(readOne(bench.device("IO").at(*moved), "di3.value").isOn());
        QVERIFY(!readOne(bench.device("IO"), "di3.value").isGood());
    }

    void aWj68ChangesBaudAndChecksumThroughItsInitSwitch()
    {
        NEEDS_A_PSEUDO_TERMINAL();
        Workbench bench({entryOf("IO", "WJ68", "dcon:line?unit=5")});
        const Result<Address> moved =
            move(bench, "IO", {{"serial.unit", 17}, {"serial.baud", "19200"}, {"serial.checksum", true}});
        VERIFY_OK(moved);
        QCOMPARE(bench.writes("IO"), QByteArrayList{"%0011000740"});
        QCOMPARE(writeOne(bench.device("IO").at(*moved), "do2.value", true).outcomes.first().status,
                 WriteStatus::Confirmed);
    }

    void factorySettingsAreTriedFirst()
    {
        const QList<Address> order = planSearch({{"rtu:COM3"}}, *builtInProfiles())->first().addresses;
        QCOMPARE(order.mid(0, 3).last().toString(), "dcon:COM3?unit=1&timeout=130");
        QCOMPARE(order.first().toString(), "rtu:COM3?unit=1&timeout=130");
        QCOMPARE(planSearch({{"127.0.0.1"}}, *builtInProfiles())->last().addresses.first().port, 8000);
    }

    // The simulator acknowledges from the old ID. The faults make that the wrong one, or none.
    void anIdChangeIsSettledByFindingTheModule()
    {
        NEEDS_A_PSEUDO_TERMINAL();
        for (const char* acknowledgement : {"", "wrong-unit", "cut"}) {
            Workbench bench(
                {entryOf("A", "WTD666C", "rtu:line?unit=1&timeout=300", R"("extensions": ["builtin:demo"])")});
            bench.pool.traffic().setListener([&, armed = false](const TrafficEntry& entry) mutable {
                // The check for the simulator's signature is the last request before the write.
                if (entry.request.body == "\x11" && armed)
                    bench.setFaults("A", bench.writes("A").isEmpty() ? acknowledgement : "");
                if (entry.request.isWrite())
                    bench.setFaults("A", "");
                armed = armed || entry.request.target.unit == 7;
            });
            const Result<Address> moved = move(bench, "A", {{"serial.unit", 7}});
            bench.pool.traffic().setListener({});
            VERIFY_OK(moved);
            QCOMPARE(moved->unit, 7);
            QCOMPARE(bench.writes("A").size(), 1);
        }
    }

    void twoModulesOnOneIdAreSuspected()
    {
        NEEDS_A_PSEUDO_TERMINAL();
        Workbench bench({entryOf("A", "WJ68", "rtu:line?unit=1"), entryOf("B", "WTD666C", "rtu:line?unit=1")});
        const SearchResult result =
            searchFor(bench, {{bench.device("A").address.toString()}, {}, {1}, {9600}, {Scheme::Rtu}, 400});
        QVERIFY(result.devices.isEmpty());
        VERIFY_HAS(result.remarks.join(' '), "probably share ID 1");
    }

    void aGatewaysUnitsAndASearchShareItsOneConnection()
    {
        const QString single = R"("simulation": {"faults": ["single-connection"]})";
        Workbench bench({entryOf("A", "WTD618X", "127.0.0.1:1?unit=2", single),
                         entryOf("B", "WJ68", "127.0.0.1:1?unit=5", single)});
        const Address gateway{.host = "127.0.0.1", .port = bench.device("A").address.port};
        Task<PointValues> meanwhile = readPoints(bench.device("B"), {0});
        QCOMPARE(summary(searchFor(bench, {{gateway.toString()}})),
                 QStringList({"WTD618X tcp 2 9600", "WJ68 tcp 5 9600"}));
        QVERIFY(!runToEnd(std::move(meanwhile)).failure);
        QCOMPARE(bench.pool.traffic().countsOf(gateway.busKey()).connectionFailures, 0U);
        QVERIFY(searchFor(bench, {{"127.0.0.1"}, {gateway.port}}).devices.first().isGateway);
        QVERIFY(bench.writes("A").isEmpty() && bench.writes("B").isEmpty());
    }

    void networkSettingsAreCheckedFirst()
    {
        Workbench bench({entryOf("A", "WTD666C", "127.0.0.1:1", R"("extensions": ["builtin:demo"])"),
                         entryOf("B", "WTD666C", "127.0.0.2:1")});
        VERIFY_FAILS(move(bench, "A", {{"network.netmask", "255.0.255.0"}}), "netmask");
        VERIFY_FAILS(move(bench, "A", {{"network.gateway", "127.9.9.9"}}), "gateway");
        VERIFY_FAILS(move(bench, "A", {{"network.ip", "127.0.0.2"}}), "already answers");
        VERIFY_FAILS(move(bench, "B", {{"network.ip", "127.0.0.3"}}), "locate");
        QVERIFY(bench.writes("A").isEmpty() && bench.writes("B").isEmpty());
    }

    void theDemosExtensionNeverReachesAnotherDevice()
    {
        LibmodbusServer real;
        real.load({Table::Coil, 0}, Words(1000));
        real.load({Table::Holding, 0}, Words(1000));
        BusPool pool;
        const Device device{&pool, real.address(), *builtInProfiles()->resolve({"WTD666C", {}, {demoExtension}})};
        VERIFY_HAS(writeOne(device, "protection.time", 5).error.value_or(Error()).message, "not a simulated module");
        QVERIFY(!readOne(device, "network.ip").isGood());
        QVERIFY(!runToEnd(planReaddress(device, builtInProfiles(), {{"serial.unit", 5}})));
        for (const TrafficEntry& entry : pool.traffic().after(0))
            QCOMPARE(entry.request.body, "\x11");
        VERIFY_FAILS(checkMayUse(*device.profile, {.host = "192.0.2.10"}), "not a simulated module");
        VERIFY_FAILS(builtInProfiles()->resolve({"WJ68", {}, {demoExtension}}), "not for WJ68");
        QVERIFY(!builtInProfiles()->resolve({"WTD666C"}).value()->find("network.ip")->cell);
    }

    void locateShowsWhatMovedAndLeavesOutWhatMovesByItself()
    {
        LibmodbusServer server;
        server.load({Table::Holding, 417}, {30});
        server.load({Table::Holding, 900}, {0, 75});
        QTimer ticker;
        connect(&ticker, &QTimer::timeout, this, [&] {
            server.load({Table::Holding, 900}, {quint16(server.word({Table::Holding, 900}) + 1)});
        });
        ticker.start(20);
        BusPool pool;
        const ProfilePtr profile = *builtInProfiles()->find("WTD666C");
        Locator locator({&pool, server.address(), profile}, profile->indexOf("protection.time"));
        locator.range.paceMs = 0;
        VERIFY_OK(runToEnd(locator.takeFirstSnapshot({})));
        server.load({Table::Holding, 417}, {75});
        for (const char* newValue : {"7.5", ""}) {
            const QList<Placement> found = *runToEnd(locator.findChange(newValue, {}));
            QCOMPARE(found.size(), 1);
            QCOMPARE(found[0].point.cell->address, 417);
        }
        ticker.stop();
        server.load({Table::Holding, 900}, {0});
        QCOMPARE(runToEnd(locator.findValue("7.5", {}))->mid(0, 2).last().point.cell->address, 901);
        QCOMPARE(server.writeCount(), 0);
    }
};

IODESK_SUITE(DiscoveryTest)

} // namespace iodesk

#include "discovery_test.moc"
