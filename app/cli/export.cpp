#include "app/cli/site_files.h"
#include "devices/site/site_file.h"

#include <QJsonDocument>

namespace iodesk {

namespace {

struct ExportArguments {
    QStringList addresses;
    QString output;
    DeviceArguments device;
};

// An earlier export's name, tags and notes for the same module carry over.
Task<Result<Snapshot>> snapshotAt(Console& console, const ExportArguments& arguments, const Site& earlier,
                                  QString address)
{
    const Result<Device> device = co_await arguments.device.open(console, address);
    if (!device)
        co_return fail(device.error());
    const QString model = device->profile->model;
    SiteDevice entry = SiteDevice{defaultDeviceName(model, device->address), model, device->address};
    for (const SiteDevice& each : earlier.devices) {
        if (each.isSameModule(entry))
            entry = each;
    }
    entry.address = device->address;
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
    const Site earlier = readSite(arguments.output).value_or(Site());
    const auto start = [&](const QString& address) { return snapshotAt(console, arguments, earlier, address); };
    Site site{earlier.head};
    std::optional<Error> failure;
    QList<QStringList> rows;
    for (const Result<Snapshot>& snapshot : runToEnd(forAll<Result<Snapshot>>(arguments.addresses, Job(), start))) {
        if (!snapshot) {
            Console::tell(snapshot.error().message);
            failure = Error{snapshot.error().kind, Tr::tr("Nothing was saved.")};
            continue;
        }
        for (const QString& omission : snapshot->omissions)
            Console::tell(omission);
        SiteDevice entry = snapshot->entry;
        if (std::any_of(site.devices.begin(), site.devices.end(),
                        [&](const SiteDevice& each) { return each.address.isSameDevice(entry.address); }))
            return badInput(Tr::tr("%1 is given twice.").arg(entry.address.toString()));
        if (site.find(entry.name))
            entry.name = entry.model + ' ' + entry.address.toString();
        site.devices << entry;
        rows << QStringList{entry.name, entry.address.toString(), Tr::tr("settings: %1").arg(entry.settings.size())};
    }
    if (failure)
        return fail(*failure);
    site = carryingProfiles(site, *console.library());
    if (const Result<> saved = replaceSiteFile(site, arguments.output); !saved)
        return fail(saved.error());
    console.show(QJsonDocument::fromJson(siteText(site, arguments.output)).object(), rows);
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
