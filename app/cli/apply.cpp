#include "devices/site/apply.h"
#include "app/cli/site_files.h"
#include "core/base/platform.h"
#include "devices/site/site_file.h"

#include <QFileInfo>
#include <QJsonArray>

namespace iodesk {

namespace {

struct ApplyArguments {
    QString site;
    QStringList devices;
    QString backup;
    bool isDryRun = false;
    bool yes = false;
};

Result<ExitStatus> writeDifferences(Console& console, const ApplyArguments& arguments,
                                    const QList<Comparison>& comparisons, QJsonObject json)
{
    const QString backup = arguments.backup.isEmpty() ? backupPathFor(arguments.site) : arguments.backup;
    if (QFileInfo::exists(backup))
        return badInput(Tr::tr("%1 exists, and a backup is never overwritten. Choose another file.").arg(backup));
    const Job job;
    QList<ApplyOrder> orders;
    for (const Comparison& comparison : comparisons)
        orders << ApplyOrder{comparison, *console.writer()->claim(Work::Apply, job)};
    const Result<QList<ApplyOutcome>> outcomes = runToEnd(applyAll(orders, console.library(), backup, job));
    if (!outcomes)
        return fail(outcomes.error());

    QJsonArray devices;
    QList<QStringList> rows;
    ExitStatus status = Done;
    for (const ApplyOutcome& outcome : *outcomes) {
        devices << QJsonObject{{"device", outcome.device},
                               {"status", outcome.statusKey()},
                               {"error", outcome.error ? outcome.error->message : QJsonValue()}};
        rows << QStringList{outcome.device, outcome.statusText()};
        if (outcome.error) {
            Console::tell(outcome.error->message);
            status = DeviceFailed;
        }
    }
    json["devices"] = devices;
    json["backup"] = QFileInfo::exists(backup) ? backup : QJsonValue();
    console.show(json, rows);
    if (QFileInfo::exists(backup))
        Console::tell(Tr::tr("The earlier settings are in %1.").arg(backup));
    return status;
}

Result<ExitStatus> runApply(Console& console, const ApplyArguments& arguments)
{
    const Result<LoadedSite> loaded = loadSite(console, arguments.site, arguments.devices);
    if (!loaded)
        return fail(loaded.error());
    const QList<Comparison> comparisons = runToEnd(compareWithModules(loaded->targets, console.library(), Job()));
    QJsonArray differences;
    QList<QStringList> rows;
    QStringList failures;
    bool writes = false;
    for (const Comparison& comparison : comparisons) {
        if (comparison.error && comparison.error->kind == Error::Input)
            return fail(*comparison.error);
        if (comparison.error)
            failures << comparison.error->message;
        writes = writes || (!comparison.error && !comparison.writes.isEmpty());
        for (const Difference& difference : comparison.differences) {
            differences << differenceJson(difference);
            rows << differenceRow(difference);
        }
    }
    const QJsonObject json{{"differences", differences}, {"failures", QJsonArray::fromStringList(failures)}};
    if (arguments.isDryRun) {
        console.show(json, rows);
        return failures.isEmpty() ? Result<ExitStatus>(Done) : fail(Error::Connection, failures.join('\n'));
    }
    Console::printTable(rows, true);
    QList<Caution> cautions = cautionsForApply(comparisons);
    if (writes && platform::standardInputIsTerminal())
        cautions << Caution{{}, Tr::tr("These settings will be written.")};
    return Console::confirm(cautions, arguments.yes).and_then([&](const Consent&) {
        return writeDifferences(console, arguments, comparisons, json);
    });
}

} // namespace

void declareApply(Command& command)
{
    const auto arguments = std::make_shared<ApplyArguments>();
    command.describe(Tr::tr("Write a site file's settings to its modules"),
                     {"apply site.json --dry-run", "apply site.json --device Boiler --yes"});
    command.required("SITE", arguments->site, Tr::tr("The site file"));
    command.optional("--device", arguments->devices, deviceNamesHelp());
    command.optional("--backup", arguments->backup,
                     Tr::tr("Where to save the earlier settings; beside the site file unless given"));
    command.flag("--dry-run", arguments->isDryRun, Tr::tr("Only show what would be written"));
    command.flag("-y,--yes", arguments->yes, yesHelp());
    command.run = [arguments](Console& console) { return runApply(console, *arguments); };
}

} // namespace iodesk
