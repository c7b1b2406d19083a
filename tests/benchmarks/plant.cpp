#include "core/base/text_file.h"
#include "core/data/recording_writer.h"
#include "tests/benchmarks/bench.h"
#include "tests/support/desk.h"
#include "tests/support/fault_run.h"
#include "ui/trend/trend_chart.h"

#include <QApplication>
#include <QDir>

namespace iodesk {

namespace {

constexpr int measuredMs = 10'000;

struct Polling {
    double madeShare = 0;
    double onTimeShare = 0;
    double cores = 0;
    double longestStallMs = 0;
};

// A poll is on time if it ends within half an interval of when it should, counted from the one before.
Polling measurePolling(Workspace& workspace)
{
    runEventsFor(3000);
    QObject context;
    qint64 made = 0;
    qint64 onTime = 0;
    for (LiveDevice* device : workspace.devices()) {
        QObject::connect(device, &LiveDevice::roundEnded, &context,
                         [&, device, last = qint64(0)](qint64 timeMs) mutable {
                             const bool isGood = device->state() == LiveDevice::State::Online;
                             made += int(isGood);
                             onTime += int(isGood && (last == 0 || timeMs - last <= workspace.interval() * 3 / 2));
                             last = timeMs;
                         });
    }
    Polling result;
    QTimer pulse;
    QElapsedTimer sincePulse;
    QObject::connect(&pulse, &QTimer::timeout, &context,
                     [&] { result.longestStallMs = std::max(result.longestStallMs, double(sincePulse.restart())); });
    pulse.setTimerType(Qt::PreciseTimer);
    pulse.start(10);
    sincePulse.start();
    const double cpu = cpuSeconds();
    runEventsFor(measuredMs);
    result.cores = (cpuSeconds() - cpu) * 1000 / measuredMs;
    const double due = double(workspace.devices().size()) * measuredMs / workspace.interval();
    result.madeShare = std::min(1.0, double(made) / due);
    result.onTimeShare = double(onTime) / std::max(due, double(made));
    return result;
}

} // namespace

void benchPlantWindow()
{
    const ServedPlant plant("WTD618X", 250);
    Desk desk;
    desk.session.workspace.setInterval(100);
    desk.open(plant.site);
    desk.openModule("M0");
    std::ignore = desk.session.workspace.startRecording(desk.folder.filePath("a.iorec"), false);
    const Polling polling = measurePolling(desk.session.workspace);
    say(QString::asprintf("250 WTD618X at 10 Hz, recorded, window open: %.1f%% on time (target 99), %.2f cores (target "
                          "0.5), longest stall %.0f ms (target 50)",
                          100 * polling.onTimeShare, polling.cores, polling.longestStallMs));
}

void benchPlantFast()
{
    const QTemporaryDir profiles;
    std::ignore = saveFile(
        profiles.filePath("eight.toml"),
        "format = 'iodesk-profile'\nversion = 1\nmodel = 'EIGHT'\nchannels.x = 8\npoints.x.value.holding = 0\n");
    qputenv("IODESK_PROFILES", profiles.path().toUtf8());
    const ServedPlant plant("EIGHT", 250);
    Workspace workspace(std::make_shared<const ProfileLibrary>());
    workspace.setInterval(20);
    workspace.open(plant.site);
    const Polling polling = measurePolling(workspace);
    say(QString::asprintf("250 modules at 50 Hz, one request a poll: %.1f%% made (target 99), %.2f cores",
                          100 * polling.madeShare, polling.cores));
}

void benchScale(int modules)
{
    const ServedPlant plant("WTD618X", modules);
    Workspace workspace(builtInProfiles());
    const double before = megabytes("VmRSS");
    workspace.setInterval(500);
    workspace.open(plant.site);
    const Polling polling = measurePolling(workspace);
    say(QString::asprintf("%d WTD618X at 2 Hz: %.1f%% made, %.3f cores, %.0f MB more than with none", modules,
                          100 * polling.madeShare, polling.cores, megabytes("VmRSS") - before));
}

void benchTrend()
{
    constexpr qint64 startMs = 1'790'000'000'000;
    constexpr qint64 spikeAt = 500'001;
    Desk desk;
    const auto show = [&](qint64 samples) {
        QList<Trace> traces;
        for (int channel = 0; channel < 16; ++channel) {
            const auto history = std::make_shared<History>();
            for (qint64 i = 0; i < samples; ++i)
                history->append(startMs + i * 100, channel == 0 && i == spikeAt
                                                       ? 400
                                                       : 20 * channel + 5 * std::sin(double(i) / 90 + channel) +
                                                             QRandomGenerator::global()->generateDouble());
            traces << Trace{QString("T%1").arg(channel), false, channel % 8, history, "°C", 1};
        }
        desk.session.trend.showRecording("bench", traces);
        desk.session.go({Place::Trend});
        return desk.window.findChild<TrendChart*>();
    };
    const auto redrawMs = [&](TrendChart* chart) {
        QList<double> times;
        for (int i = 0; i < 21; ++i) {
            ++*desk.session.trend.endMs;
            times << 1000 * secondsOf([&] {
                         emit chart->viewChanged();
                         chart->grab();
                     });
            QApplication::processEvents();
        }
        return median(times);
    };
    const double minute = redrawMs(show(600));
    TrendChart* chart = show(History::oneDayAt10Hz);
    const QImage day = chart->grab().toImage();
    bool showsSpike = false;
    for (int x = 0, y = int(chart->chart()->plotArea().top() + chart->chart()->plotArea().height() * 0.45);
         x < day.width(); ++x)
        showsSpike = showsSpike || day.pixelColor(x, y).blue() - day.pixelColor(x, y).red() > 40;
    double worst = 0;
    for (const qint64 seconds : {86'400, 28'800, 3600, 600, 60, 5}) {
        desk.session.trend.spanMs = seconds * 1000;
        worst = std::max(worst, redrawMs(chart));
    }
    say(QString::asprintf("Trend of 16 channels, 24 h: worst zoom %.1f ms, one minute's data %.1f ms: %.2fx (target "
                          "1.5); %.0f MB in all (target 200); the spike %s",
                          worst, minute, worst / minute, megabytes("VmHWM"), showsSpike ? "shows" : "IS LOST"));
}

void showFirstValue(const QString& site)
{
    Desk desk;
    desk.window.commands().open(site);
    desk.session.go({Place::Module, desk.session.workspace.devices().first()});
    waitUntil([&] { return desk.text("ai0.value:value").endsWith('V'); }, "a value");
    desk.window.repaint();
    say("shown");
}

void benchStart()
{
    const ServedPlant plant("WTD618X", 10);
    QList<double> times;
    for (int run = 0; run < 5; ++run) {
        QProcess window;
        times << secondsOf([&] {
            window.start(QApplication::applicationFilePath(), {"first-value", plant.path()});
            window.waitForReadyRead();
        });
        window.waitForFinished();
    }
    say(QString::asprintf("Start to first live value: %.2f s (target 1)", median(times)));
}

void benchIdle()
{
    const Desk desk;
    runEventsFor(1000);
    const double cpu = cpuSeconds();
    runEventsFor(measuredMs);
    say(QString::asprintf("Idle window: %.2f%% of a core", (cpuSeconds() - cpu) * 1e5 / measuredMs));
}

void benchDump()
{
    for (const int samples : {1'000'000, 10'000'000}) {
        const QTemporaryDir folder;
        const QString path = folder.filePath("a.iorec");
        const auto writer = std::move(*RecordingWriter::create(path, false));
        for (int position = 0; position < 10; ++position)
            writer->describe({0, position, "A", QString("ai%1.value").arg(position)});
        for (qint64 poll = 0; poll < samples / 10; ++poll)
            writer->add(RecordedPoll{1'790'000'000'000 + poll * 100, 0,
                                     "[685.1,685.2,685.3,685.4,685.5,685.6,685.7,685.8,685.9,686]"});
        std::ignore = writer->finish();
        QProcess dump;
        dump.setStandardOutputFile(QProcess::nullDevice());
        double peak = 0;
        const double seconds = secondsOf([&] {
            dump.start(programPath("iodeskctl"), {"dump", path});
            while (!dump.waitForFinished(10) && dump.state() != QProcess::NotRunning)
                peak = std::max(peak, megabytes("VmHWM", dump.processId()));
        });
        say(QString::asprintf("Dump of %d million samples: %.2f s, %.0f MB", samples / 1'000'000, seconds, peak));
    }
}

void runFaults()
{
    bool isClean = true;
    const auto measure = [&](const char* level, FaultCounts (*runner)(const FaultRun&), const QList<FaultRun>& runs) {
        for (const FaultRun& run : runs) {
            const FaultCounts counts = runner(run);
            say(level + schemeKey(run.scheme) + ": " + counts.toString());
            isClean = isClean && counts.isClean();
        }
    };
    measure("Modules on ", runModulesUnderFaults,
            {{Scheme::Tcp, 150, 500'000, 0.003},
             {Scheme::Udp, 100, 100'000, 0.003},
             {Scheme::RtuOverTcp, 100, 100'000, 0.003},
             {Scheme::Rtu, 60, 50'000, 0.003},
             {Scheme::Ascii, 60, 30'000, 0.003}});
    measure("Link ", runUnderFaults,
            {{Scheme::Tcp, 200, 1'000'000, 0.005},
             {Scheme::Udp, 100, 100'000},
             {Scheme::RtuOverTcp, 100, 50'000},
             {Scheme::Rtu, 60, 20'000},
             {Scheme::Ascii, 60, 10'000},
             {Scheme::Dcon, 60, 10'000}});
    if (!isClean)
        qFatal("A promise was broken");
}

void runSoak(int minutes)
{
    const QTemporaryDir folder;
    const QString faults = "silence=0.01,late=0.01,late-ms=700,split=0.02,cut=0.01,garble=0.01,noise=0.01,"
                           "wrong-unit=0.01,busy=0.01,drop=0.01,restart=0.002";
    QProcess simulator;
    simulator.start(programPath("iodeskctl"), {"simulate", "-o", folder.filePath("demo.json"), "--fault", faults});
    simulator.waitForReadyRead();
    Desk desk({.showsLog = true});
    desk.window.commands().open(folder.filePath("demo.json"));
    std::ignore = desk.session.workspace.startRecording(folder.filePath("a.iorec"), false);
    desk.session.go({Place::Module, desk.session.workspace.find("Boiler")});
    for (int minute = 1; minute <= minutes; ++minute) {
        runEventsFor(60'000);
        say(QString::asprintf("Minute %d: %.1f MB, %lld open files, %lld polls", minute, megabytes("VmRSS"),
                              QDir("/proc/self/fd").entryList(QDir::System | QDir::Files).size(),
                              desk.session.workspace.recorder()->rounds()));
    }
    simulator.kill();
    simulator.waitForFinished();
}

} // namespace iodesk
