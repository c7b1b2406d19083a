// Holds the writes that one server carries out against those that the user's hands allowed.
#pragma once

#include "devices/profile/profile.h"
#include "tests/support/libmodbus_server.h"

#include <QDeadlineTimer>
#include <QSet>

namespace iodesk {

// It is told what was clicked, and reads the server's log. It asks the product nothing.
class WriteAudit
{
public:
    // The tags are those of the first outputs.
    WriteAudit(QString name, LibmodbusServer& server, const Block& outputs, QStringList tags, QStringList& findings);

    const QString name;
    LibmodbusServer& server;
    // “Enable outputs” was clicked, and nothing that locks has been since.
    bool isEnabled = false;
    // Until then the window may not know the truth, because the server has misbehaved.
    QDeadlineTimer trouble{0};
    // Counts outages and locks, either of which may keep a restore from ending.
    int disturbances = 0;

    // Without a word, any will do.
    void allow(Cell cell, std::optional<quint16> word = {});
    void allow(const Point& point, std::optional<quint16> word = {});
    // The word that the cell holds now may come back, even after a lock.
    void allowWayBack(Cell cell);
    void allowRestore(int channel);
    // Of what was allowed so far, only the request that is on the wire may still arrive.
    void noteLock();
    // The channel's mode or range may have changed, and with it the meaning of its word.
    void noteReconfigured(int channel) { m_reconfigured << channel; }

    void check();
    // Nothing is under way, so nothing is allowed any more.
    void expire();

    // The output as it is now becomes the one to go back to.
    void accept(int channel);
    [[nodiscard]] Cell cellOf(int channel) const { return {m_outputs.table, m_outputs.start + channel}; }
    [[nodiscard]] QList<int> channels() const;
    // Those that are not as they were. One that was reconfigured is left out.
    [[nodiscard]] QList<int> movedChannels();
    [[nodiscard]] QList<int> channelsNamedIn(const QString& text) const;

private:
    struct Permit {
        Cell cell;
        std::optional<quint16> word;
        int times = 1;
        bool isWayBack = false;
        // The last request of the server's that it holds for, once a lock has withdrawn it.
        std::optional<int> lastRequest;
    };

    [[nodiscard]] quint16 wordOf(int channel) { return quint16(server.word(cellOf(channel))); }

    Block m_outputs;
    QStringList m_tags;
    QStringList& m_findings;
    QList<Permit> m_permits;
    qsizetype m_checked = 0;
    // By channel. There are several while a write that is allowed may still come.
    QList<QSet<quint16>> m_accepted;
    QSet<int> m_reconfigured;
};

} // namespace iodesk
