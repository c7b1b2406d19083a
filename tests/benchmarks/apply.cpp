#include "tests/benchmarks/bench.h"

#include "core/base/text_file.h"
#include "tests/support/libmodbus_server.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace iodesk {

namespace {

struct ApplyCost {
    double seconds = 0;
    double megabytes = 0;
};

ApplyCost costOfApplying(int count)
{
    const QTemporaryDir folder;
    LibmodbusServer module;
    module.load({Table::Holding, 0}, Words(count));
    QString profile = "format = \"iodesk-profile\"\nversion = 1\nmodel = \"MANY\"\n[points.set]\n";
    QJsonObject settings;
    for (int number = 0; number < count; ++number) {
        profile += QString("s%1 = { holding = %1, role = \"setting\" }\n").arg(number);
        settings.insert(QString("set.s%1").arg(number), number + 1);
    }
    const QJsonObject device{
        {"name", "A"}, {"model", "MANY"}, {"address", module.address().toString()}, {"settings", settings}};
    const QJsonObject site{{"format", "iodesk-site"}, {"version", 1}, {"devices", QJsonArray{device}}};
    std::ignore = saveFile(folder.filePath("many.toml"), profile.toUtf8());
    std::ignore = saveFile(folder.filePath("site.json"), QJsonDocument(site).toJson());
    qputenv("IODESK_PROFILES", folder.path().toLocal8Bit());

    ApplyCost cost;
    QProcess process;
    cost.seconds = secondsOf([&] {
        process.start(programPath("iodeskctl"), {"apply", folder.filePath("site.json"), "--yes"});
        while (!process.waitForFinished(2))
            cost.megabytes = std::max(cost.megabytes, megabytes("VmHWM", process.processId()));
    });
    if (process.exitCode() != 0 || module.writeCount() != count)
        qFatal("The apply failed: %s", process.readAllStandardError().constData());
    return cost;
}

} // namespace

void benchApply()
{
    const ApplyCost few = costOfApplying(250);
    const ApplyCost many = costOfApplying(2500);
    say(QString::asprintf(
        "Applying 250 and 2,500 settings: %.2f and %.2f s, %.1fx (target 12); %.0f and %.0f MB, %.1fx (target 2.5)",
        few.seconds, many.seconds, many.seconds / few.seconds, few.megabytes, many.megabytes,
        many.megabytes / few.megabytes));
}

} // namespace iodesk
