#include "app/cli/command.h"
#include "app/cli/placement_json.h"
#include "core/base/platform.h"
#include "devices/discovery/extension_file.h"
#include "devices/discovery/locator.h"

#include <QFileInfo>
#include <QJsonArray>
#include <QThread>

namespace iodesk {

namespace {

struct LocateArguments {
    QString address;
    QString point;
    QString value;
    QString save;
    std::optional<int> from;
    std::optional<int> to;
    bool watches = false;
    std::optional<double> wait;
    QString at;
    VendorAddress vendor;
    std::optional<int> stride;
    std::optional<int> pick;
    bool withNeighbours = false;
    DeviceArguments device;
};

Result<QList<Placement>> fromVendor(const Point& point, const LocateArguments& arguments)
{
    const std::optional<Table> table = tableFromKey(arguments.at.section(':', 0, 0));
    bool isNumber = false;
    VendorAddress vendor = arguments.vendor;
    vendor.cell = {table.value_or(Table::Holding), arguments.at.section(':', 1).toUShort(&isNumber)};
    if (!table || !isNumber)
        return badInput(Tr::tr("Write --at as TABLE:ADDRESS, such as holding:300."));
    return placementFromVendor(point, vendor).map([](const Placement& placement) { return QList{placement}; });
}

Result<QList<Placement>> byChange(Locator& locator, const LocateArguments& arguments, const Job& job)
{
    if (!arguments.wait && !platform::standardInputIsTerminal())
        return badInput(Tr::tr("Without a terminal, --watch needs --wait."));
    if (const Result<> taken = runToEnd(locator.takeFirstSnapshot(job)); !taken)
        return fail(taken.error());
    Console::tell(Tr::tr("Now change this one setting with the vendor's tool."));
    if (arguments.wait)
        QThread::msleep(ulong(*arguments.wait * 1000));
    else
        std::ignore = Console::ask(Tr::tr("Press Enter when that is done."));
    return runToEnd(locator.findChange(arguments.value, job));
}

Result<> saveChoice(Console& console, const Device& device, const Locator& locator, const QList<Placement>& candidates,
                    const LocateArguments& arguments)
{
    const int pick = arguments.pick ? *arguments.pick
                     : candidates.size() == 1
                         ? 1
                         : Console::ask(Tr::tr("Which one? Type its number:")).value_or("").toInt();
    if (pick < 1 || pick > candidates.size())
        return badInput(
            Tr::tr("Nothing was saved. Choose a candidate with --pick, from 1 to %1.").arg(candidates.size()));
    QList<Placement> chosen{candidates[pick - 1]};
    chosen[0].stride = arguments.stride.value_or(0);
    const QList<Placement> neighbours = locator.neighboursOf(chosen[0]);
    if (!neighbours.isEmpty() &&
        (arguments.withNeighbours || Console::ask(Tr::tr("Save the netmask and gateway beside it too? [y/N]")) == "y"))
        chosen += neighbours;
    else if (!neighbours.isEmpty())
        Console::tell(Tr::tr("Add --neighbours to save the netmask and gateway too."));
    ProfileRequest request = requestFor(device, arguments.device);
    request.extensions.removeAll(QFileInfo(arguments.save).absoluteFilePath());
    return saveExtension(arguments.save, *console.library(), request, chosen, locator.isOnSimulator()).map([&] {
        Console::tell(Tr::tr("Saved %1.").arg(arguments.save));
    });
}

Result<ExitStatus> runLocate(Console& console, const LocateArguments& arguments)
{
    const Result<Device> device = runToEnd(arguments.device.open(console, arguments.address));
    const Result<int> index =
        device.and_then([&](const Device& each) { return each.profile->lookUp(arguments.point); });
    if (!index)
        return fail(index.error());
    Locator locator(*device, *index);
    locator.range.first = arguments.from.value_or(0);
    locator.range.last = arguments.to.value_or(std::min(65535, locator.range.first + 1023));
    const Job job = console.job(false);
    const Result<QList<Placement>> candidates = !arguments.at.isEmpty() ? fromVendor(locator.point(), arguments)
                                                : arguments.watches     ? byChange(locator, arguments, job)
                                                                    : runToEnd(locator.findValue(arguments.value, job));
    if (!candidates)
        return fail(candidates.error());

    QJsonArray json;
    QList<QStringList> rows;
    for (const Placement& placement : *candidates) {
        rows << QStringList{QString::number(json.size() + 1), placement.point.name, placement.describe()};
        QJsonArray neighbours;
        for (const Placement& neighbour : locator.neighboursOf(placement)) {
            neighbours << placementJson(neighbour);
            rows << QStringList{"", neighbour.point.name, neighbour.describe()};
        }
        QJsonObject entry = placementJson(placement);
        entry["neighbours"] = neighbours;
        json << entry;
    }
    console.show({{"address", device->address.toString()},
                  {"model", device->profile->model},
                  {"point", locator.point().name},
                  {"candidates", json}},
                 rows);
    if (candidates->isEmpty())
        return fail(Error::Refused, locator.nothingFoundText());
    if (arguments.save.isEmpty())
        return Done;
    return saveChoice(console, *device, locator, *candidates, arguments).map([] { return Done; });
}

} // namespace

void declareLocate(Command& command)
{
    const auto arguments = std::make_shared<LocateArguments>();
    command.describe(Tr::tr("Find an unpublished register, by reading only"),
                     {"locate 192.0.2.10 network.ip --save wtd.toml --neighbours",
                      "locate 192.0.2.10 protection.time --watch --value 7.5",
                      "locate 192.0.2.10 serial.unit --at holding:300 --save wtd.toml"});
    command.required("ADDRESS", arguments->address, addressHelp());
    command.required("POINT", arguments->point, Tr::tr("The point to find"));
    command.optional("--value", arguments->value, Tr::tr("The value that it has; with --watch, its new value"));
    command.optional("--save", arguments->save, Tr::tr("The extension file to create or add to"));
    command.number("--from", arguments->from, 0, 65535, Tr::tr("The first address to read (0)"));
    command.number("--to", arguments->to, 0, 65535, Tr::tr("The last address to read (1023)"));
    command.flag("--watch", arguments->watches,
                 Tr::tr("Compare before and after a change made with the vendor's tool"));
    command.number("--wait", arguments->wait, Tr::tr("With --watch: seconds to wait, in place of Enter"));
    command.optional("--at", arguments->at, Tr::tr("The address that the vendor gave, such as holding:300"));
    command.optional("--type", arguments->vendor.type, Tr::tr("With --at: the type, such as uint16"));
    command.optional("--order", arguments->vendor.order, Tr::tr("With --at: the word order"));
    command.number("--scale", arguments->vendor.scale, Tr::tr("With --at: the value of one step"));
    command.number("--bit", arguments->vendor.bit, 0, 15, Tr::tr("With --at: the bit within the register"));
    command.optional("--codes", arguments->vendor.codes, Tr::tr("With --at: the codes, such as 9600=6,19200=7"));
    command.number("--stride", arguments->stride, 1, 1000, Tr::tr("Place all channels, this many addresses apart"));
    command.number("--pick", arguments->pick, 1, 100000, Tr::tr("The candidate to save"));
    command.flag("--neighbours", arguments->withNeighbours,
                 Tr::tr("Also save a netmask and gateway found beside the IP"));
    arguments->device.declare(command);
    command.run = [arguments](Console& console) { return runLocate(console, *arguments); };
}

} // namespace iodesk
