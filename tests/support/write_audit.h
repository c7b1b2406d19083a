// Holds the writes that one server carries out against those that the user's controls allowed.
#pragma once

#include "devices/live/live_device.h"
#include "tests/support/libmodbus_server.h"

namespace iodesk {

class WriteAudit
{
public:
    WriteAudit(QString name, LibmodbusServer& server, const Block& outputs, QStringList& findings);

    const QString name;
    LibmodbusServer& server;
    // Since it was last cleared.
    bool hadOutage = false;

    // A way back outlasts the lock.
    void allow(const Point& point, int times, bool isWayBack = false);
    void allowOutputs(int times);
    // Of what was allowed so far, only the request that is on the wire may still arrive.
    void noteLock(bool isMonitorOnly);
    void check();
    // Nothing is under way, so nothing is allowed any more.
    void expire();

    // The outputs as they are now become the ones to go back to.
    void acceptOutputs();
    // The channels that are not as they were. One whose mode or range was written since is left out.
    [[nodiscard]] QList<int> movedChannels();

private:
    struct Permit {
        Cell cell;
        int times = 0;
        bool needsUnlock = false;
        bool isWayBack = false;
        bool isWithdrawn = false;
    };

    [[nodiscard]] Words outputWords();

    Block m_outputs;
    QStringList& m_findings;
    QList<Permit> m_permits;
    int m_lateWritesLeft = 0;
    qsizetype m_checked = 0;
    Words m_accepted;
    QSet<int> m_reconfigured;
};

} // namespace iodesk
