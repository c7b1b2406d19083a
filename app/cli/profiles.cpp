#include "app/cli/command.h"
#include "devices/io/codec.h"

#include <QJsonArray>

namespace iodesk {

namespace {

struct ProfilesArguments {
    QString link = "tcp";
    DeviceArguments device;
};

QJsonObject pointJson(const Point& point)
{
    QJsonArray choices;
    for (const Choice& choice : point.choices)
        choices << choice.key;
    return {{"name", point.name},
            {"label", point.label.toString()},
            {"role", roles().key(point.role)},
            {"source", sources().key(point.source)},
            {"write_inferred", point.hasInferredWrite},
            {"table", point.cell ? tableKey(point.cell->table) : QJsonValue()},
            {"address", point.cell ? point.cell->address : QJsonValue()},
            {"number", point.cell ? point.cell->number().text : QJsonValue()},
            {"type", types().key(point.type)},
            {"unit", point.unit},
            {"choices", choices},
            {"note", point.note.toString()}};
}

QJsonObject profileJson(const Profile& profile)
{
    QJsonArray points;
    for (const Point& point : profile.points)
        points << pointJson(point);
    QJsonObject options;
    for (const Option& option : profile.options) {
        QJsonArray values;
        for (const Choice& choice : option.choices)
            values << choice.key;
        options[option.key] = QJsonObject{{"default", option.defaultValue}, {"values", values}};
    }
    return {{"model", profile.model},
            {"vendor", profile.vendor},
            {"title", profile.title.toString()},
            {"doubts", profile.doubts.toString()},
            {"options", options},
            {"points", points}};
}

Result<ExitStatus> runProfiles(Console& console, const ProfilesArguments& arguments)
{
    const ProfileLibrary& library = *console.library();
    QJsonArray profiles;
    QList<QStringList> rows;
    if (arguments.device.model.isEmpty()) {
        for (const ProfilePtr& profile : library.all()) {
            profiles << profileJson(*profile);
            rows << QStringList{profile->model, profile->title.toString()};
        }
    } else {
        const Result<ProfilePtr> profile = arguments.device.request().and_then([&](ProfileRequest request) {
            request.scheme = schemeFromKey(arguments.link).value_or(Scheme::Tcp);
            return library.resolve(request);
        });
        if (!profile)
            return fail(profile.error());
        for (const QString& remark : (*profile)->remarks)
            Console::tell(remark);
        profiles << profileJson(**profile);
        rows << QStringList{Tr::tr("Point"),  Tr::tr("Table"),  Tr::tr("Wire address"),
                            Tr::tr("Number"), Tr::tr("Source"), Tr::tr("Can be set to")};
        for (const Point& point : (*profile)->points) {
            const QJsonObject json = pointJson(point);
            rows << QStringList{point.name,
                                json["table"].toString(),
                                json["address"].toVariant().toString(),
                                json["number"].toString(),
                                sources().name(point.source),
                                point.isWritable() ? allowedValues(point) : QString()};
        }
    }
    console.show({{"profiles", profiles}, {"problems", QJsonArray::fromStringList(library.problems())}}, rows);
    return Done;
}

} // namespace

void declareProfiles(Command& command)
{
    const auto arguments = std::make_shared<ProfilesArguments>();
    command.describe(Tr::tr("List the known models, or one model's points"), {"profiles", "profiles WTD618X"});
    command.optional("MODEL", arguments->device.model, Tr::tr("The model whose points to list"));
    command.optional("--link", arguments->link, schemes().keys().join(", "));
    arguments->device.declare(command);
    command.run = [arguments](Console& console) { return runProfiles(console, *arguments); };
}

} // namespace iodesk
