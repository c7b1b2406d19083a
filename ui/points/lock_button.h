// The button that enables a module's outputs, and locks them again.
#pragma once

#include "devices/live/live_device.h"
#include "ui/kit/guarded_button.h"

#include <QPointer>

namespace iodesk {

class Session;

class LockButton final : public GuardedButton
{
public:
    explicit LockButton(Session& session, LiveDevice* device = nullptr);

    void setDevice(LiveDevice* device);

private:
    void follow();

    Session& m_session;
    QPointer<LiveDevice> m_device;
    QMetaObject::Connection m_watch;
};

// Whether any of its controls, besides those for raw writes, needs the outputs to be enabled.
bool hasOutputsToLock(const Profile& profile);

} // namespace iodesk
