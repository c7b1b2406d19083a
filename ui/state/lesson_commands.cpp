#include "ui/state/lesson_commands.h"

#include "core/base/text_file.h"
#include "devices/discovery/extension_file.h"
#include "devices/discovery/lesson_proof.h"
#include "devices/discovery/lesson_store.h"
#include "ui/kit/prompts.h"
#include "ui/state/session.h"

#include <QDir>

namespace iodesk {

QStringList LessonCommands::files() const
{
    return lessonFiles(m_session.document.site().extensions());
}

Result<QString> LessonCommands::keep(const LiveDevice& device, const QList<Placement>& placements, bool isOnSimulator)
{
    const ProfileLibrary& library = *m_session.workspace.library();
    const QString file = lessonFileFor(device.profile(), isOnSimulator, library);
    ProfileRequest request = device.entry().profileRequest();
    request.extensions.removeAll(file);
    request.model = device.profile().model;
    QDir().mkpath(QFileInfo(file).path());
    return saveExtension(file, library, request, placements, isOnSimulator, LessonReach::Family).map([&] {
        m_doubts.clear();
        for (LiveDevice* each : m_session.workspace.devices()) {
            if (each->entry().extensions.contains(file)) {
                each->writer().lock();
                each->reloadProfile();
            }
        }
        return file;
    });
}

void LessonCommands::use(LiveDevice& device, const QString& file)
{
    m_session.document.changeDevices(Tr::tr("Add an extension to %1").arg(device.entry().name), {device.id()},
                                     [&](SiteDevice& entry) { (entry.extensions << file).removeDuplicates(); });
}

QString LessonCommands::keyOf(const LiveDevice& device, const QStringList& points)
{
    return QString::number(quint64(device.id())) + device.address().toString() + points.value(0);
}

void LessonCommands::offer(LiveDevice& device, const QStringList& points)
{
    const QString key = keyOf(device, points);
    if (device.state() != LiveDevice::State::Online && !(device.profile().isGateway && device.isConnected()))
        return;
    if (m_doubts.contains(key) || device.isHeard() || device.writer().isBusy())
        return;
    m_doubts.insert(key, {});
    const auto take = [this, key, &device, entry = device.entry()](const Result<LessonOffer>& found) {
        if (!found || !device.entry().isSameModule(entry)) {
            m_doubts.remove(key);
        } else if (found->file.isEmpty()) {
            m_doubts.insert(key, found->doubt);
            emit doubtsChanged();
        } else {
            // Without a need to read, the answer comes while the page is still being made.
            QTimer::singleShot(0, &device, [this, &device, file = found->file] { use(device, file); });
        }
    };
    whenDone(
        findLessonFor(device.device(), m_session.workspace.library(), device.entry().profileRequest(), points, files()),
        &device, take);
}

QString LessonCommands::doubtAbout(const LiveDevice& device, const QStringList& points) const
{
    const QString own = doubtAmong(device.profile(), points);
    return own.isEmpty() ? m_doubts.value(keyOf(device, points)) : own;
}

void LessonCommands::exportFile(const QString& file)
{
    const auto save = [this, file](const QString& path) {
        const std::optional<ProfileText> text = m_session.workspace.library()->extensionText(file);
        m_session.reportSave(text ? saveFile(path, text->text.toUtf8()) : readTextFile(file).map([](const QString&) {}),
                             Tr::tr("Saved %1.").arg(path));
    };
    pickFileToSave(m_session.window, Tr::tr("Save the extension"), extensionFilter(), QFileInfo(file).fileName(), save);
}

} // namespace iodesk
