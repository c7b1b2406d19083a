#include "core/base/clock.h"
#include "devices/discovery/search.h"
#include "devices/live/workspace.h"
#include "tests/benchmarks/bench.h"
#include "tests/support/desk.h"
#include "tests/support/even_parity_link.h"
#include "tests/support/libmodbus_server.h"

#include <QRandomGenerator>

#include <modbus.h>

namespace iodesk {

namespace {

// Reads and decodes back to back on the worker thread, as a poller does.
double secondsForRounds(const Device& device, const QList<int>& points, int rounds)
{
    std::promise<double> done;
    const auto work = [&]() -> Task<> {
        Device own = device;
        ReadPlan plan = planReads(*device.profile, points);
        ReadPlan ranges = planReads(*device.profile, withDependencies(*device.profile, points));
        RegisterImage image;
        co_await readPlan(own, ranges, image);
        const qint64 startedUs = steadyMicroseconds();
        for (int round = 0; round < rounds; ++round) {
            const Result<> read = co_await readPlan(own, plan, image);
            if (!read || std::any_of(points.begin(), points.end(),
                                     [&](int point) { return !image.decode(*device.profile, point).isGood(); }))
                qFatal("A read failed");
        }
        done.set_value(double(steadyMicroseconds() - startedUs) / 1e6);
    };
    device.pool->post([&] { work(); });
    return done.get_future().get();
}

} // namespace

void benchLink()
{
    constexpr int reads = 20'000;
    LibmodbusServer server;
    server.load({Table::Holding, 0}, Words(8, 0x4000));
    server.load({Table::Holding, 10}, Words(8, 7));
    server.load({Table::Coil, 200}, Words(8));
    BusPool pool;
    const Device device{&pool, server.address(), *builtInProfiles()->find("WTD618X")};
    const QList<int> values =
        device.profile->pointsWhere([](const Point& point) { return point.meaning == Meaning::Value; });
    modbus_t* peer = modbus_new_tcp("127.0.0.1", server.address().port);
    modbus_connect(peer);
    QList<double> ours;
    QList<double> theirs;
    for (int run = 0; run < 5; ++run) {
        ours << reads / secondsForRounds(device, values, reads);
        theirs << reads / secondsOf([&] {
                      std::array<uint16_t, 8> words{};
                      for (int i = 0; i < reads; ++i)
                          modbus_read_registers(peer, 0, 8, words.data());
                  });
    }
    modbus_close(peer);
    modbus_free(peer);
    say(QString::asprintf("One link, 8 analog values decoded: %.0f reads/s, libmodbus %.0f: %.2fx (target 0.85)",
                          median(ours), median(theirs), median(ours) / median(theirs)));
}

void benchSerial()
{
    for (const auto& [baud, rounds, target] : {std::tuple(9600, 50, 90), {115200, 300, 75}}) {
        Workbench bench({entryOf("A", "WTD618X", QString("rtu:line?baud=%1").arg(baud))});
        const Device device = bench.device("A");
        const QList<int> live = device.profile->pointsWhere(&Point::isFast);
        secondsForRounds(device, live, 2);
        const qsizetype before = bench.pool.traffic().after(0).size();
        const double seconds = secondsForRounds(device, live, rounds);
        // The map needs two requests: 8 + 21 bytes for the readings, and 8 + 6 for the burn-out coils.
        const qint64 leastUs = device.address.wireMicroseconds(43) + 4 * device.address.frameGapMicroseconds();
        say(QString::asprintf(
            "RS-485 at %d baud: %.0f%% of what the wire allows (target %d), %.1f requests a poll (fewest: 2)", baud,
            100 * double(leastUs) * rounds / 1e6 / seconds, target,
            double(bench.pool.traffic().after(0).size() - 2 * before) / (rounds - 2)));
    }
}

void benchClick()
{
    QList<SiteDevice> entries;
    for (int unit = 1; unit <= 8; ++unit)
        entries << entryOf(QString("M%1").arg(unit), unit == 1 ? "WTD666C" : "WTD618X",
                           QString("rtu:line?unit=%1").arg(unit));
    Workbench bench(entries);
    std::atomic<qint64> sentUs = 0;
    std::atomic<qint64> longestUs = 0;
    Desk desk;
    desk.open(bench.site);
    desk.openModule("M1");
    desk.enableOutputs();
    desk.session.workspace.pool().traffic().setListener([&](const TrafficEntry& entry) {
        longestUs =
            std::max<qint64>(longestUs, entry.exchange.roundTripUs + entry.request.target.frameGapMicroseconds());
        if (entry.request.isWrite())
            sentUs = steadyMicroseconds() - entry.exchange.roundTripUs;
    });
    QList<double> waits;
    for (int click = 0; click < 40; ++click) {
        runEventsFor(QRandomGenerator::global()->bounded(50, 150));
        desk.find("do0.value");
        const qint64 clickedUs = steadyMicroseconds();
        desk.clickToWrite("do0.value");
        waits << double(sentUs - clickedUs) / 1000;
    }
    const double worst = *std::max_element(waits.begin(), waits.end());
    say(QString::asprintf("Click to wire on a full 9600 baud line: median %.0f ms, worst %.0f ms; the longest request "
                          "takes %.0f ms: %.2fx (target 1)",
                          median(waits), worst, double(longestUs) / 1000, worst * 1000 / double(longestUs)));
}

void benchDiff()
{
    const ServedPlant plant("WTD618X", 100,
                            R"("settings": {"ai0.range": "K"}, "simulation": {"faults": ["delay=50"]})");
    const auto run = [](const QString& program, const QStringList& arguments) {
        QProcess process;
        process.start(program, arguments);
        if (!process.waitForFinished() || process.exitCode() != 0)
            qFatal("%s failed", qPrintable(program));
    };
    const double ours = secondsOf([&] { run(programPath("iodeskctl"), {"diff", plant.path()}); });
    const double theirs = secondsOf([&] {
        for (const SiteDevice& entry : plant.site.devices)
            run("mbpoll",
                {"-1", "-0", "-r", "10", "-c", "8", "-p", QString::number(entry.address.port), entry.address.host});
    });
    say(QString::asprintf("Diff of 100 slow modules: %.2f s, mbpoll %.2f s: %.0fx faster (target 10)", ours, theirs,
                          theirs / ours));
}

void benchSearch()
{
    const ServedPlant plant("WTD618X", 60, R"("simulation": {"faults": ["silence"]})");
    BusPool pool;
    const QList<BusSearch> plan =
        *planSearch({.targets = {"127.0.20.0/24"}, .ports = {plant.site.devices[0].address.port}, .timeoutMs = 500},
                    *builtInProfiles());
    const double seconds = secondsOf([&] { runToEnd(search(&pool, builtInProfiles(), plan, {}, {})); });
    say(QString::asprintf("Search of a /24 with 60 silent hosts: %.2f s, %.1f timeouts (target 2.5)", seconds,
                          seconds / 0.5));
}

void benchForgottenModule()
{
    struct Case {
        int unit;
        int baud;
        int delayMs;
        const char* target;
        bool wantsEvenParity = false;
    };
    const QList<Case> cases{{200, 19200, 5, "20 s"},
                            {255, 1200, 5, "90 s"},
                            {200, 19200, 100, "to be found"},
                            {200, 19200, 5, "60 s", true}};
    // Each has a line of its own, and they hardly use the processor.
    QList<SiteDevice> entries;
    for (const Case& each : cases)
        entries << entryOf(QString::number(entries.size()), "WTD666C",
                           QString("rtu:line%1?unit=%2&baud=%3").arg(entries.size()).arg(each.unit).arg(each.baud),
                           QString(R"("simulation": {"faults": ["delay=%1"]})").arg(each.delayMs));
    Workbench bench(entries);
    BusPool evenPool(EvenParityLink::make);
    const auto find = [&](const SiteDevice& entry) -> Task<QString> {
        const qint64 startedMs = steadyMilliseconds();
        const Job job;
        const FoundListener nobody;
        SearchRequest request{{"rtu:" + entry.address.serialPort}};
        request.endsAtFirst = true;
        const QList<BusSearch> plan = *planSearch(request, *builtInProfiles());
        const SearchResult result = co_await search(cases[entry.name.toInt()].wantsEvenParity ? &evenPool : &bench.pool,
                                                    builtInProfiles(), plan, job, nobody);
        const bool isRight = result.devices.size() == 1 && result.devices[0].address.isSameDevice(entry.address) &&
                             result.devices[0].identity.model == entry.model;
        co_return isRight
            ? QString::asprintf("identified after %.1f s", double(steadyMilliseconds() - startedMs) / 1000)
            : "NOT FOUND";
    };
    const QStringList outcomes = runToEnd(forAll<QString>(bench.site.devices, Job(), find));
    for (qsizetype i = 0; i < cases.size(); ++i)
        say(QString::asprintf("Forgotten module at ID %d and %d baud %s that takes %d ms: %s (target %s)",
                              cases[i].unit, cases[i].baud, cases[i].wantsEvenParity ? "8E1" : "8N1", cases[i].delayMs,
                              qPrintable(outcomes[i]), cases[i].target));
}

} // namespace iodesk
