#include "app/cli/site_files.h"

#include <QJsonArray>

namespace iodesk {

namespace {

struct DiffArguments {
    QString site;
    QString other;
    QStringList devices;
};

Result<ExitStatus> runDiff(Console& console, const DiffArguments& arguments)
{
    const Result<LoadedSite> loaded = loadSite(console, arguments.site, arguments.devices);
    if (!loaded)
        return fail(loaded.error());
    FileComparison found;
    QStringList failures;
    ExitStatus status = Done;
    if (arguments.other.isEmpty()) {
        for (const Comparison& comparison : runToEnd(compareWithModules(loaded->targets, console.library(), Job()))) {
            found.differences += comparison.differences;
            if (comparison.error) {
                failures << comparison.error->message;
                status = status == BadInput ? status : exitStatusOf(*comparison.error);
            }
        }
    } else if (const Result<LoadedSite> other = loadSite(console, arguments.other, arguments.devices)) {
        found = compareFiles(loaded->targets, other->targets);
    } else {
        return fail(other.error());
    }

    QJsonArray differences;
    QList<QStringList> rows;
    for (const Difference& difference : found.differences) {
        differences << differenceJson(difference);
        rows << differenceRow(difference);
    }
    QJsonArray skipped;
    for (const Target& target : loaded->targets) {
        if (target.entry.model.isEmpty())
            skipped << target.entry.name;
    }
    console.show({{"differences", differences},
                  {"skipped", skipped},
                  {"remarks", QJsonArray::fromStringList(found.remarks)},
                  {"failures", QJsonArray::fromStringList(failures)}},
                 rows);
    for (const QString& remark : console.wantsJson ? QStringList() : found.remarks)
        Console::print(remark);
    for (const QString& failure : failures)
        Console::tell(failure);
    if (status == Done && (!rows.isEmpty() || !found.remarks.isEmpty()))
        return Differs;
    if (status == Done)
        Console::tell(Tr::tr("No differences."));
    return status;
}

} // namespace

void declareDiff(Command& command)
{
    const auto arguments = std::make_shared<DiffArguments>();
    command.describe(Tr::tr("Compare a site file with its modules, or with another file"),
                     {"diff site.json", "diff site.json last-week.json"});
    command.required("SITE", arguments->site, Tr::tr("The site file"));
    command.optional("OTHER", arguments->other, Tr::tr("A site file to stand in for the modules"));
    command.optional("--device", arguments->devices, deviceNamesHelp());
    command.run = [arguments](Console& console) { return runDiff(console, *arguments); };
}

} // namespace iodesk
