// What the user does to profiles. None of it writes to a module.
#pragma once

#include "devices/live/live_device.h"
#include "devices/maps/profile_edit.h"

#include <QFileSystemWatcher>
#include <QTimer>

namespace iodesk {

class Session;

class ProfileCommands final : public QObject
{
public:
    // From then on, a profile's file is read again when it changes.
    explicit ProfileCommands(Session& session);

    void reload();

    // One that no profile has.
    [[nodiscard]] QString freeModelName() const;
    // Saves a new profile, and makes it the device's model if there is one.
    Result<> addModel(const QString& model, const QString& text, LiveDevice* device);
    [[nodiscard]] bool canEdit(const LiveDevice& device, const Point& point) const;
    // A sketch without a property is a new point. A device without a model gets a new one of that name.
    Result<> putPoint(LiveDevice& device, PointSketch sketch, const QString& newModel);
    Result<> removePoint(LiveDevice& device, const QString& name);

private:
    void watch();
    Result<> store(LiveDevice& device, const OwnPoints& own);
    void dropWhatIsGone(const QString& model);

    Session& m_session;
    QFileSystemWatcher m_watcher;
    QTimer m_settling;
};

} // namespace iodesk
