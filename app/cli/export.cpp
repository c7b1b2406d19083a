#include "app/cli/site_files.h"
#include "devices/site/site_export.h"
#include "devices/site/site_file.h"

#include <QJsonDocument>

namespace iodesk {

namespace {

struct ExportArguments {
    QStringList addresses;
    QString output;
    DeviceArguments device;
};

Task<Result<Snapshot>> snapshotAt(Console& console, const ExportArguments& arguments, QString address)
{
    const Result<Device> device = co_await arguments.device.open(console, address);
    if (!device)
        co_return fail(device.error());
    const QString model = device->profile->model;
    SiteDevice entry{defaultDeviceName(model, device->address), model, device->address};
    entry.setProfileRequest(requestFor(*device, arguments.device));
    const Target target{entry, *device};
    co_return co_await takeSnapshot(target, console.library());
}

Result<ExitStatus> runExport(Console& console, const ExportArguments& arguments)
{
    for (const QString& address : arguments.addresses) {
        if (const Result<Address> parsed = Address::parse(address); !parsed)
            return fail(parsed.error());
    }

    const auto start = [&](const QString& address) { return snapshotAt(console, arguments, address); };
    Site site;
    std::optional<Error> failure;

    for (const Result<Snapshot>& snapshot : runToEnd(forAll<Result<Snapshot>>(arguments.addresses, Job(), start))) {
        if (!snapshot) {
            Console::tell(snapshot.error().message);
            failure = Error{snapshot.error().kind, Tr::tr("Nothing was saved.")};
            continue;
        }
        for (const QString& omission : snapshot->omissions)
            Console::tell(omission);
        const SiteDevice& entry = snapshot->entry;
        if (std::any_of(site.devices.begin(), site.devices.end(),
                        [&](const SiteDevice& each) { return each.address.isSameDevice(entry.address); }))
            return badInput(Tr::tr("%1 is given twice.").arg(entry.address.toString()));
        site.devices << entry;
    }
    if (failure)
        return fail(*failure);
    const Result<SavedExport> saved = saveExport(site, arguments.output, *console.library());
    if (!saved)
        return fail(saved.error());
    if (!saved->backup.isEmpty())
        Console::tell(Tr::tr("The earlier file is kept as %1.").arg(saved->backup));
    QList<QStringList> rows;
    for (const SiteDevice& entry : saved->site.devices)
        rows << QStringList{entry.name, entry.address.toString(), Tr::tr("settings: %1").arg(entry.settings.size())};
    console.show(QJsonDocument::fromJson(siteText(saved->site, arguments.output)).object(), rows);
    return Done;
}

} // namespace

void declareExport(Command& command)
{
    const auto arguments = std::make_shared<ExportArguments>();
    command.describe(Tr::tr("Save modules' settings as a site file"), {"export 192.0.2.10 192.0.2.11 -o site.json"});
    command.required("ADDRESS", arguments->addresses, addressHelp());
    command.required("-o,--output", arguments->output, Tr::tr("The site file to write"));
    arguments->device.declare(command);
    command.run = [arguments](Console& console) { return runExport(console, *arguments); };
}

} // namespace iodesk
