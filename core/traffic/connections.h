// Puts the packets of a capture together into the connections that they belong to. No I/O.
#pragma once

#include "core/traffic/conversation.h"
#include "core/traffic/packet.h"

#include <map>
#include <set>

namespace iodesk {

// Any port may carry Modbus. It drops retransmissions and keep-alive bytes, and notices what the capture has missed.
class Connections
{
public:
    explicit Connections(const Ear& ear) : m_ear(ear) {}

    void take(const Packet& packet, qint64 timeUs);
    void tick(qint64 nowUs);
    void end(qint64 timeUs, bool isInterrupted);

private:
    struct Segment {
        quint32 sequence = 0;
        QByteArray bytes;
        qsizetype missing = 0;
        qint64 timeUs = 0;
    };
    struct Direction {
        std::optional<quint32> next;
        std::optional<quint32> openedAt;
        // They came before those that lie in front of them.
        QList<Segment> early;
        // The other side's acknowledgements have fitted before, so one that goes further shows missing bytes.
        bool isAcknowledged = false;
        bool isClosed = false;
    };
    struct Connection {
        // Side 0, which is taken for the master until the frames say otherwise.
        SocketEnd caller;
        std::array<Direction, 2> directions;
        std::unique_ptr<Conversation> conversation;
        qint64 lastPacket = 0;
        bool hasEnded = false;
        // Since when a Modbus device is being called, until it answers.
        std::optional<qint64> calledUs;
    };
    using Key = std::tuple<Packet::Kind, SocketEnd, SocketEnd>;

    Connection& connectionOf(const Packet& packet, qint64 timeUs);
    static void takeSegment(Connection& connection, int side, const Packet& packet, qint64 timeUs);
    static void deliver(Connection& connection, int side, quint32 sequence, QByteArrayView bytes, qsizetype missing,
                        qint64 timeUs);
    static void deliverEarly(Connection& connection, int side, bool overGaps);
    void followCall(Connection& connection, int side, const Packet& packet, qint64 timeUs);
    static void giveUpCall(Connection& connection, qint64 timeUs);
    static void finish(Connection& connection, qint64 timeUs, bool isInterrupted);

    const Ear& m_ear;
    std::map<Key, Connection> m_connections;
    // Those that were heard to speak Modbus, on whatever port.
    std::set<SocketEnd> m_devices;
    qint64 m_packets = 0;
};

} // namespace iodesk
