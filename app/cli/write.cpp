#include "app/cli/command.h"
#include "devices/io/point_writes.h"

namespace iodesk {

namespace {

struct WriteArguments {
    QString address;
    QStringList assignments;
    bool yes = false;
    DeviceArguments device;
};

void showOutcomes(const Console& console, const Device& device, const WriteReport& report)
{
    QJsonObject points;
    QList<QStringList> rows;
    for (const WriteOutcome& outcome : report.outcomes) {
        const Point& point = report.profile->points[outcome.point];
        QJsonObject json = readingJson(point, outcome.after);
        json["status"] = writeStatusKey(outcome.status);
        json["before"] = readingJson(point, outcome.before).value("value");
        points[point.name] = json;
        rows << QStringList{outcome.describe(*report.profile), writeStatusText(outcome.status)};
    }
    console.show({{"address", device.address.toString()}, {"model", report.profile->model}, {"points", points}}, rows);
}

Result<ExitStatus> runWrite(Console& console, const WriteArguments& arguments)
{
    QList<Assignment> assignments;
    for (const QString& text : arguments.assignments) {
        if (!text.contains('='))
            return badInput(Tr::tr("Write “%1” as POINT=VALUE.").arg(text));
        assignments << Assignment{text.section('=', 0, 0), text.section('=', 1)};
    }
    const Result<Device> device = runToEnd(arguments.device.open(console, arguments.address));
    const Result<QList<PointWrite>> writes =
        device.and_then([&](const Device& each) { return checkAssignments(*each.profile, assignments); });
    if (!writes)
        return fail(writes.error());
    const Profile& profile = *device->profile;
    if (std::all_of(writes->begin(), writes->end(),
                    [&](const PointWrite& write) { return profile.points[write.point].role == Role::Link; }))
        return runReaddress(console, *device, assignments, arguments.yes, std::nullopt);
    const Result<Consent> consent = Console::confirm(runToEnd(readCautions(*device, *writes)), arguments.yes);
    if (!consent)
        return fail(consent.error());
    const WriteReport report = runToEnd(console.writer()->write(*device, assignments, *consent));
    if (!report.outcomes.isEmpty())
        showOutcomes(console, *device, report);
    QStringList untried;
    for (const PointWrite& write : *writes) {
        if (std::none_of(report.outcomes.begin(), report.outcomes.end(),
                         [&](const WriteOutcome& each) { return each.point == write.point; }))
            untried << profile.points[write.point].name;
    }
    if (report.error && !report.outcomes.isEmpty() && !untried.isEmpty())
        Console::tell(Tr::tr("Not tried: %1.").arg(untried.join(", ")));
    if (report.error)
        return fail(report.outcomes.size() > 1 ? Error{Error::Unconfirmed, report.error->message} : *report.error);
    return Done;
}

} // namespace

void declareWrite(Command& command)
{
    const auto arguments = std::make_shared<WriteArguments>();
    command.describe(Tr::tr("Write points, once each, and read them back"),
                     {"write 192.0.2.10 ai0.range=K ai1.range=4-20mA", "write 192.0.2.11 do0.value=on"});
    command.required("ADDRESS", arguments->address, addressHelp());
    command.required("POINT=VALUE", arguments->assignments, Tr::tr("What to write"));
    command.flag("-y,--yes", arguments->yes, yesHelp());
    arguments->device.declare(command);
    command.run = [arguments](Console& console) { return runWrite(console, *arguments); };
}

} // namespace iodesk
