#include "ui/points/lock_button.h"

#include "core/base/tr.h"
#include "ui/kit/theme.h"
#include "ui/state/session.h"

namespace iodesk {

LockButton::LockButton(Session& session, LiveDevice* device) : m_session(session)
{
    setObjectName("enableOutputs");
    setProperty("role", "armed");
    setCheckable(true);
    setIcon(iodesk::icon("lock"));
    // Its neighbours must not move under the pointer when its text changes.
    for (const QString& text : {Tr::tr("Lock outputs"), Tr::tr("Enable outputs")}) {
        setText(text);
        setMinimumWidth(std::max(minimumWidth(), sizeHint().width()));
    }
    connect(this, &QPushButton::clicked, this, [this] {
        if (m_device)
            m_session.outputs.toggleLock(*m_device);
        follow();
    });
    setDevice(device);
}

void LockButton::setDevice(LiveDevice* device)
{
    disconnect(m_watch);
    m_device = device;
    if (device)
        m_watch = connect(device, &LiveDevice::changed, this, &LockButton::follow);
    follow();
}

void LockButton::follow()
{
    const bool isUnlocked = m_device && m_device->writer().isUnlocked();
    if (const QString shown = isUnlocked ? Tr::tr("Lock outputs") : Tr::tr("Enable outputs"); shown != text()) {
        setText(shown);
        setIcon(isUnlocked ? iodesk::icon("unlock", colors().warning) : iodesk::icon("lock"));
    }
    setChecked(isUnlocked);
    setEnabled(!m_session.workspace.pool().writesBlocked());
}

bool hasOutputsToLock(const Profile& profile)
{
    return std::any_of(profile.points.begin(), profile.points.end(), [](const Point& point) {
        return point.cell && (point.needsOutputsEnabled() || point.meaning == Meaning::Protection ||
                              point.meaning == Meaning::ProtectionTime);
    });
}

} // namespace iodesk
