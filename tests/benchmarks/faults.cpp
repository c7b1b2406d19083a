#include "tests/benchmarks/bench.h"

#include "tests/support/desk.h"
#include "tests/support/fault_run.h"

#include <QDir>

namespace iodesk {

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
             {Scheme::Ascii, 60, 30'000, 0.003},
             {Scheme::Dcon, 60, 30'000, 0.003}});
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
