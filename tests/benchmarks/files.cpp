#include "tests/benchmarks/bench.h"

#include "core/data/recording_writer.h"
#include "devices/site/site_file.h"
#include "tests/support/workbench.h"

namespace iodesk {

namespace {

// Gives the seconds, and the peak of its memory in MB.
std::pair<double, double> costOfCommand(const QStringList& arguments)
{
    QProcess process;
    process.setStandardOutputFile(QProcess::nullDevice());
    double peak = 0;
    const double seconds = secondsOf([&] {
        process.start(programPath("iodeskctl"), arguments);
        while (!process.waitForFinished(10) && process.state() != QProcess::NotRunning)
            peak = std::max(peak, megabytes("VmHWM", process.processId()));
    });
    if (process.exitCode() != 0)
        qFatal("%s", process.readAllStandardError().constData());
    return {seconds, peak};
}

} // namespace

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
        const auto [seconds, peak] = costOfCommand({"dump", path});
        say(QString::asprintf("Dump of %d million samples: %.2f s, %.0f MB; as JSON %.1fx the time (target 3)",
                              samples / 1'000'000, seconds, peak,
                              costOfCommand({"dump", path, "--json"}).first / seconds));
    }
}

void benchPdf()
{
    const QTemporaryDir folder;
    Site site;
    for (int number = 0; number < 625; ++number) {
        SiteDevice entry =
            entryOf(QString("Cabinet %1").arg(number), "WTD618X", QString("127.0.0.1:%1").arg(2000 + number));
        for (int channel = 0; channel < 8; ++channel) {
            const QString name = QString("ai%1").arg(channel);
            entry.settings.insert(name + ".range", "4-20mA");
            entry.channels[name] = {.tag = QString("PT-%1%2").arg(number).arg(channel),
                                    .description =
                                        QString("Pressure behind filter %1 of line %2").arg(channel).arg(number)};
        }
        site.devices << entry;
    }
    std::ignore = SiteFile(folder.filePath("site.json")).save(site);
    const auto secondsFor = [&](const QString& file) {
        return costOfCommand({"report", folder.filePath("site.json"), "--tags", "-o", folder.filePath(file)}).first;
    };
    say(QString::asprintf("Tag list of 5,000 rows: %.2f s as PDF (target 5), %.2f s as xlsx", secondsFor("tags.pdf"),
                          secondsFor("tags.xlsx")));
}

} // namespace iodesk
