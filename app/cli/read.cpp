#include "app/cli/command.h"

namespace iodesk {

namespace {

struct ReadArguments {
    QString address;
    QStringList points;
    DeviceArguments device;
};

// A channel's name, such as ai0, stands for all its points.
Result<QList<int>> namedPoints(const Profile& profile, const QStringList& names)
{
    QList<int> points;
    for (const QString& name : names) {
        const QList<int> members = profile.pointsWhere([&](const Point& point) {
            return point.group == name.toLower() && point.role != Role::Action && !point.clearsOnRead;
        });
        const Result<int> index = profile.lookUp(name);
        if (!index && members.isEmpty())
            return fail(index.error());
        points += index ? QList<int>{*index} : members;
    }
    return names.isEmpty() ? profile.pointsWhere([](const Point& point) { return point.role != Role::Action; })
                           : points;
}

Result<ExitStatus> runRead(Console& console, const ReadArguments& arguments)
{
    const Result<Device> device = runToEnd(arguments.device.open(console, arguments.address));
    const Result<QList<int>> points =
        device.and_then([&](const Device& each) { return namedPoints(*each.profile, arguments.points); });
    if (!points)
        return fail(points.error());
    const Profile& profile = *device->profile;
    const bool readsAll = arguments.points.isEmpty();
    QList<int> toRead = *points;
    toRead.removeIf(
        [&](int index) { return readsAll && (profile.points[index].clearsOnRead || profile.points[index].secret); });
    const PointValues values = runToEnd(readPoints(*device, toRead));
    if (values.failure && values.failure->kind == Error::Input)
        return fail(*values.failure);

    QJsonObject json;
    QList<QStringList> rows{{Tr::tr("Point"), Tr::tr("Value"), Tr::tr("Raw"), Tr::tr("Source")}};
    QStringList failures;
    for (const int index : *points) {
        const Point& point = profile.points[index];
        const Reading reading = values.image.decode(profile, index);
        json[point.name] = readingJson(point, reading);
        const bool showsKey = reading.isGood() && !point.choices.isEmpty() && !point.secret;
        rows << QStringList{point.name, showsKey ? reading.key() : readingText(point, reading), rawText(point, reading),
                            point.source == Source::Documented ? QString() : sources().name(point.source)};
        // That a module lacks an address which was only inferred is no failure of the module.
        if (reading.error && !(readsAll && point.source == Source::Inferred && reading.error->isUnmappedAddress()))
            failures << reading.error->message;
    }
    console.show({{"address", device->address.toString()}, {"model", profile.model}, {"points", json}}, rows);
    failures.removeDuplicates();
    if (!failures.isEmpty())
        return fail(Error::Refused, failures.join('\n'));
    return Done;
}

} // namespace

void declareRead(Command& command)
{
    const auto arguments = std::make_shared<ReadArguments>();
    command.describe(Tr::tr("Read points as engineering values"),
                     {"read 192.0.2.10", "read tcp://192.0.2.10 ai0.value ai0.range --json"});
    command.required("ADDRESS", arguments->address, addressHelp());
    command.optional("POINT", arguments->points, Tr::tr("Points or channels; all unless given"));
    arguments->device.declare(command);
    command.run = [arguments](Console& console) { return runRead(console, *arguments); };
}

} // namespace iodesk
