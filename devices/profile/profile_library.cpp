#include "devices/profile/profile_library.h"

#include "core/base/text_file.h"
#include "core/base/tr.h"
#include "devices/profile/profile_builder.h"

#include <QDir>
#include <QStandardPaths>

namespace iodesk {
namespace {

Result<TomlNode> loadToml(const QString& path, QStringList* remarks = nullptr)
{
    return readTextFile(path, remarks).and_then([&](const QString& text) { return TomlNode::parse(text, path); });
}

QString modelKey(const QString& model)
{
    return tidyTyped(model).toUpper().remove(' ').remove('-');
}

} // namespace

ProfileLibrary::ProfileLibrary(const QStringList& userFolders)
{
    for (const QFileInfo& file : QDir(":/profiles/parts").entryInfoList(QDir::Files)) {
        if (const auto part = loadToml(file.filePath()))
            m_parts.emplace(file.baseName(), *part);
        else
            m_problems << part.error().message;
    }
    for (const QString& folder : QStringList{":/profiles"} + userFolders)
        loadFolder(folder);
}

QStringList ProfileLibrary::defaultFolders()
{
    if (qEnvironmentVariableIsSet("IODESK_PROFILES"))
        return qEnvironmentVariable("IODESK_PROFILES").split(QDir::listSeparator(), Qt::SkipEmptyParts);
    return {QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/profiles"};
}

void ProfileLibrary::loadFolder(const QString& folder)
{
    for (const QFileInfo& file : QDir(folder).entryInfoList({"*.toml"}, QDir::Files, QDir::Name)) {
        const QString path = file.filePath();
        if (const auto added =
                readTextFile(path, &m_remarks).and_then([&](const QString& text) { return add(text, path); });
            !added)
            m_problems << added.error().message;
    }
}

Result<> ProfileLibrary::add(const QString& text, const QString& file)
{
    auto main = TomlNode::parse(text, file);
    if (!main)
        return fail(main.error());
    Documents documents{std::move(*main)};
    try {
        checkFormat(documents.main, "iodesk-profile");
        QStringList partNames;
        for (const auto& [name, part] : m_parts)
            partNames << name;
        if (const TomlNode* include = documents.main.find("include")) {
            for (const TomlNode& name : include->items())
                documents.parts << &m_parts.at(partNames[name.oneOf(partNames)]);
        }
    } catch (const ProfileMistake& mistake) {
        return badInput(mistake.message);
    }

    const auto profile = buildProfile({documents.parts, &documents.main});
    if (!profile)
        return fail(profile.error());
    const QString key = modelKey((*profile)->model);
    m_profiles.removeIf([&](const ProfilePtr& each) { return modelKey(each->model) == key; });
    m_profiles << *profile;
    m_documents.insert_or_assign(key, std::move(documents));
    m_resolved.clear();
    return {};
}

Result<ProfilePtr> ProfileLibrary::find(const QString& model) const
{
    const QString key = modelKey(model);
    QStringList models;
    for (const ProfilePtr& profile : m_profiles) {
        if (modelKey(profile->model) == key)
            return profile;
        models << profile->model;
    }
    return badInput(Tr::tr("Unknown model “%1”. Known models: %2.").arg(model, models.join(", ")));
}

Result<ProfilePtr> ProfileLibrary::resolve(const ProfileRequest& request) const
{
    // Extension files can change on disk, so only what is built in is remembered.
    const bool canRemember = request.extensions.isEmpty() || request.extensions == QStringList{demoExtension};
    const QString key = (QStringList{request.model, schemeKey(request.scheme)} + request.options.keys() +
                         request.options.values() + request.extensions)
                            .join('\n');
    if (const ProfilePtr known = m_resolved.value(key))
        return known;
    return build(request, {}).map([&](const ProfilePtr& profile) {
        if (canRemember)
            m_resolved.insert(key, profile);
        return profile;
    });
}

Result<ProfilePtr> ProfileLibrary::resolveWith(const ProfileRequest& request, const QString& extensionText,
                                               const QString& extensionName) const
{
    return TomlNode::parse(extensionText, extensionName).and_then([&](const TomlNode& extension) {
        return build(request, {extension});
    });
}

Result<ProfilePtr> ProfileLibrary::build(const ProfileRequest& request, std::vector<TomlNode> extensions) const
{
    const auto plain = find(request.model);
    if (!plain)
        return plain;
    if (!(*plain)->isReachedBy(request.scheme)) {
        return badInput(Tr::tr("%1 cannot be reached by %2. It takes: %3.")
                            .arg((*plain)->model, schemeKey(request.scheme), schemeKeys((*plain)->links).join(", ")));
    }
    QStringList remarks;
    for (auto path = request.extensions.rbegin(); path != request.extensions.rend(); ++path) {
        const auto extension = loadToml(*path == demoExtension ? ":/demo/extension.toml" : *path, &remarks);
        if (!extension)
            return fail(extension.error());
        extensions.insert(extensions.begin(), *extension);
    }
    const Documents& documents = m_documents.at(modelKey(request.model));
    ProfileSources sources{documents.parts, &documents.main, request.options,
                           schemes()[request.scheme].framing == Framing::Characters};
    for (const TomlNode& extension : extensions)
        sources.extensions << &extension;
    sources.remarks = remarks;
    return buildProfile(sources);
}

} // namespace iodesk
