#include "devices/maps/profile_edit.h"

#include "core/base/backup.h"
#include "core/base/text_file.h"
#include "core/base/tr.h"
#include "devices/profile/toml_edit.h"

#include <QDir>
#include <QFileInfo>
#include <QRegularExpression>

namespace iodesk {

namespace {

QString fileNameFor(const QString& model)
{
    static const QRegularExpression others(R"([^\p{L}\d+]+)");
    return model.toLower().replace(others, "-").left(60);
}

Error cannotEdit(const Point& point, const QString& path)
{
    return {Error::Input,
            Tr::tr("%1 was left as it is, because a part or an option also has a say in “%2”. Edit it by hand.")
                .arg(path, point.title())};
}

} // namespace

PointSketch sketchOf(const Point& point)
{
    PointSketch sketch{.group = point.group,
                       .property = point.property,
                       .label = point.label.toString().simplified(),
                       .cell = point.cell.value_or(Cell()),
                       .type = point.type,
                       .length = point.length,
                       .mask = point.mask,
                       .scale = point.scale,
                       .offset = point.offset,
                       .unit = point.unit};
    if ((point.holdsNumber() && point.wordCount() > 1) || point.order != WordOrder::ABCD)
        sketch.order = point.order;
    for (const Choice& choice : point.choices)
        sketch.choices.emplace_back(choice.code, choice.key);
    sketch.use = point.role == Role::Setting ? PointUse::Setting
                 : !point.isWritable()       ? PointUse::Read
                 : point.writeOnly           ? PointUse::WriteOnly
                                             : PointUse::Write;
    return sketch;
}

Result<QString> pathForNewModel(const ProfileLibrary& library, const QString& model)
{
    if (model.trimmed().isEmpty())
        return badInput(Tr::tr("%1 is missing.").arg(Tr::tr("Model")));
    if (library.find(model))
        return badInput(Tr::tr("There is a model named %1 already. Choose another name.").arg(model));
    if (library.folders().isEmpty())
        return badInput(Tr::tr("There is no folder for profiles. Check IODESK_PROFILES."));
    const QDir folder(library.folders().first());
    QString name = fileNameFor(model) + ".toml";
    for (int number = 2; folder.exists(name); ++number)
        name = QString("%1-%2.toml").arg(fileNameFor(model)).arg(number);
    return folder.absoluteFilePath(name);
}

Result<OwnPoints> OwnPoints::of(const ProfileLibrary& library, const ProfileRequest& request)
{
    const Result<ProfilePtr> known = library.find(request.model);
    if (!known)
        return pathForNewModel(library, request.model).map([&](const QString& path) {
            return OwnPoints{File, request.model, path, ProfileSketch{request.model}.toToml()};
        });
    OwnPoints own{File, (*known)->model, (*known)->file};
    if (library.isCarried(own.model))
        return OwnPoints{Carried, own.model, own.path, library.textOf(own.model)->text};
    if ((*known)->isBuiltIn()) {
        if (library.folders().isEmpty())
            return badInput(Tr::tr("There is no folder for profiles. Check IODESK_PROFILES."));
        own.kind = Extension;
        own.path = QDir(library.folders().first()).absoluteFilePath("extensions/" + fileNameFor(own.model) + ".toml");
        // The names may have been given on another laptop.
        for (const QString& path : request.extensions) {
            if (library.carriesExtension(path) && path.endsWith("/extensions/" + QFileInfo(own.path).fileName()))
                return OwnPoints{CarriedExtension, own.model, path, library.extensionText(path)->text};
        }
        own.text = QString("format = \"iodesk-extension\"\nversion = 1\nmodel = %1\n").arg(tomlText(own.model));
        if (!QFileInfo::exists(own.path))
            return own;
    }
    QStringList guesses;
    return readTextFile(own.path, &guesses).map([&](const QString& text) {
        own.text = text;
        own.wasGuessed = !guesses.isEmpty();
        return own;
    });
}

// A table for the one channel, or else the one for all. Empty where the text has neither.
QStringList OwnPoints::tableOf(const Point& point) const
{
    const TomlNode root = TomlNode::parse(text, path).value_or(TomlNode());
    const auto child = [](const TomlNode* node, const QString& key) {
        return node && node->kind == TomlNode::Kind::Table ? node->find(key) : nullptr;
    };
    for (const QString& group : {point.group, point.kind}) {
        if (child(child(child(&root, "points"), group), point.property))
            return {"points", group, point.property};
    }
    return {};
}

bool OwnPoints::defines(const Point& point) const
{
    return !tableOf(point).isEmpty();
}

Result<ProfilePtr> OwnPoints::profileWith(const QString& edited, const ProfileLibrary& library,
                                          ProfileRequest request) const
{
    request.extensions.removeAll(path);
    if (isExtension())
        return library.resolveWith(request, edited, path);
    if (kind == Carried)
        return library.with({{model, {edited, library.textOf(model)->parts}}}).resolve(request);
    ProfileLibrary trial = library;
    return trial.add(edited, path).and_then([&] { return trial.resolve(request); });
}

Result<> OwnPoints::put(const ProfileLibrary& library, const ProfileRequest& request, const Point* earlier,
                        const PointSketch& sketch)
{
    const TomlKeys before = earlier ? sketchOf(*earlier).keys() : TomlKeys();
    TomlEdit edit{earlier ? tableOf(*earlier) : QStringList{"points", sketch.group, sketch.property}};
    if (edit.table.isEmpty())
        return fail(cannotEdit(*earlier, path));
    for (const auto& key : before) {
        if (!sketch.keys().contains(key))
            edit.removed << key.first;
    }
    const bool showsChinese = earlier && earlier->label.toString() != earlier->label.english;
    for (const auto& key : sketch.keys()) {
        if (!before.contains(key))
            edit.set.emplace_back(key.first == "label" && showsChinese ? "label_zh" : key.first, key.second);
        edit.removed.removeAll(key.first);
    }
    // An extension adds only the points that it gives a role.
    if (isExtension() && sketch.use == PointUse::Read)
        edit.set.emplace_back("role", tomlText(roles().key(Role::Live)));
    if (earlier && sketch.type != earlier->type)
        edit.removed << "bit"
                     << "mask"
                     << "length";
    if (earlier && sketch.type != earlier->type && sketch.mask != 0xFFFF) {
        for (const auto& key : sketch.keys()) {
            if ((key.first == "bit" || key.first == "mask") && !edit.set.contains(key))
                edit.set << key;
        }
    }
    const Result<QString> edited = editToml(text, path, edit);
    return edited.and_then([&](const QString& each) { return profileWith(each, library, request); })
        .and_then([&](const ProfilePtr& profile) -> Result<> {
            const Point* point = profile->find(sketch.name());
            if (!point || sketchOf(*point).keys() != sketchOf(sketch.toPoint()).keys())
                return fail(cannotEdit(sketch.toPoint(), path));
            text = *edited;
            return {};
        });
}

Result<> OwnPoints::remove(const ProfileLibrary& library, const ProfileRequest& request, const Point& point)
{
    const QStringList table = tableOf(point);
    if (table.isEmpty())
        return fail(cannotEdit(point, path));
    const Result<QString> edited = editToml(text, path, {table.first(2), {}, {point.property}});
    return edited.and_then([&](const QString& each) { return profileWith(each, library, request); })
        .and_then([&](const ProfilePtr& profile) -> Result<> {
            if (profile->find(point.name))
                return fail(cannotEdit(point, path));
            text = *edited;
            return {};
        });
}

Result<> OwnPoints::save() const
{
    QFileInfo(path).dir().mkpath(".");
    const auto write = [&] { return saveFile(path, text.toUtf8()); };
    return wasGuessed ? saveWithBackup(path, write).map([](const QString&) {}) : write();
}

} // namespace iodesk
