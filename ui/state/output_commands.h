// Locks modules, and settles the outputs that the user has moved.
#pragma once

#include "devices/live/live_device.h"

#include <QPointer>

namespace iodesk {

class Session;

class OutputCommands final : public QObject
{
public:
    using Then = std::function<void()>;

    explicit OutputCommands(Session& session) : m_session(session) {}

    // Locks at once, whatever comes next, and withdraws the writes that wait. It then offers to restore the outputs.
    void lock(const QList<LiveDevice*>& devices);
    void toggleLock(LiveDevice& device);
    void setReadOnly(bool isOn);
    // Without a question. Without names, all that are moved.
    void restore(const QList<LiveDevice*>& devices, const QStringList& points = {});

    // Lets the modules' jobs end, offers to restore their outputs, and locks them. It goes on only when every output is
    // back or the user has chosen to leave it, and not if the user has asked for something else meanwhile.
    void offerRestore(const QList<LiveDevice*>& devices, const Then& then);
    // The same for modules that stay open. It does not wait for an apply, or for a pulse's end that is overdue.
    void offerRestoreInPassing(const QList<LiveDevice*>& devices, const Then& then);
    // As offerRestore, with a warning for modules whose output protection will trip.
    void confirmDisconnect(const QList<LiveDevice*>& devices, const Then& then);

private:
    using Devices = QList<QPointer<LiveDevice>>;
    struct Offer {
        Devices devices;
        Then then;
        // It is gone once the user has asked for something else.
        QPointer<QObject> wish;
        bool waitsForAll = false;
        // The modules are locked already, and nothing hangs on the answer.
        bool followsLock = false;
    };

    void makeWhenIdle(Offer offer);
    void askAbout(const Offer& offer, const QString& title, const QString& text, const QString& verb);
    void restoreThen(const Devices& devices, const QStringList& points,
                     const std::function<void(const QStringList& left)>& then);

    Session& m_session;
    LatestJob m_leaving;
    LatestJob m_locking;
};

} // namespace iodesk
