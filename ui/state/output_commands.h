// Settles the outputs that the user has moved, before a module is locked, left or let go.
#pragma once

#include "devices/live/live_device.h"

namespace iodesk {

class Session;

class OutputCommands final : public QObject
{
public:
    using Then = std::function<void()>;

    explicit OutputCommands(Session& session) : m_session(session) {}

    // Ends the modules' jobs, offers to restore their outputs, and locks them. It goes on only when every output is
    // back or the user has chosen to leave it, and not if the user has asked for something else meanwhile.
    void leave(const QList<LiveDevice*>& devices, const Then& then);
    // The same, with a warning for modules whose output protection will trip.
    void letGo(const QList<LiveDevice*>& devices, const Then& then);
    void toggleLock(LiveDevice& device);
    void setMonitorOnly(bool isOn);

private:
    using Devices = QList<QPointer<LiveDevice>>;

    void offerRestore(Devices devices, const Then& then);
    void restore(const Devices& devices, const Then& then);

    Session& m_session;
    LatestJob m_leaving;
};

} // namespace iodesk
