#include "core/traffic/connections.h"

namespace iodesk {
namespace {

// Sequence numbers wrap around.
qint64 sequenceDistance(quint32 from, quint32 to)
{
    return qint32(to - from);
}

bool isFromCaller(const Packet& packet)
{
    if (packet.opens)
        return !packet.acknowledges;
    if ((packet.from.port == Address::defaultPort) != (packet.to.port == Address::defaultPort))
        return packet.to.port == Address::defaultPort;
    return packet.from.port >= packet.to.port;
}

} // namespace

Connections::Connection& Connections::connectionOf(const Packet& packet, qint64 timeUs)
{
    constexpr size_t mostConnections = 4096;
    const Key key{packet.kind, std::min(packet.from, packet.to), std::max(packet.from, packet.to)};
    auto known = m_connections.find(key);
    // A PLC may use the same port for each of its connections.
    if (known != m_connections.end() && packet.opens && !packet.acknowledges &&
        (known->second.directions[0].openedAt != packet.sequence || known->second.hasEnded)) {
        finish(known->second, timeUs, false);
        m_connections.erase(std::exchange(known, m_connections.end()));
    }
    if (known != m_connections.end())
        return known->second;
    if (m_connections.size() == mostConnections) {
        // No more than half of them can have had a packet since then.
        const qint64 since = m_packets - qint64(mostConnections) / 2;
        for (auto each = m_connections.begin(); each != m_connections.end();) {
            if (each->second.lastPacket < since)
                finish(each->second, timeUs, true);
            each = each->second.lastPacket < since ? m_connections.erase(each) : std::next(each);
        }
    }
    const std::array ends =
        isFromCaller(packet) ? std::array{packet.from, packet.to} : std::array{packet.to, packet.from};
    const auto routeFor = [this, ends, kind = packet.kind](int askingSide) {
        const SocketEnd& device = ends[1 - askingSide];
        if (m_devices.size() < mostConnections)
            m_devices.insert(device);
        return Route{.bus = Address{kind == Packet::Udp ? Scheme::Udp : Scheme::Tcp, device.host(), device.port},
                     .master = ends[askingSide].host(),
                     .masterPort = ends[askingSide].port};
    };
    const FrameCutter::Setup setup = Conversation::setupForConnection(ends[1].port == Address::defaultPort,
                                                                      packet.kind == Packet::Tcp && !packet.opens);
    return m_connections[key] = {ends[0], {}, std::make_unique<Conversation>(setup, routeFor, m_ear)};
}

void Connections::deliver(Connection& connection, int side, quint32 sequence, QByteArrayView bytes, qsizetype missing,
                          qint64 timeUs)
{
    std::optional<quint32>& next = connection.directions[side].next;
    const qint64 seen = sequenceDistance(sequence, next.value_or(sequence));
    if (seen >= bytes.size() + missing)
        return;
    if (seen < 0)
        connection.conversation->lose(side, timeUs);
    connection.conversation->hear(bytes.sliced(std::clamp<qint64>(seen, 0, bytes.size())), timeUs, side);
    if (missing > 0)
        connection.conversation->lose(side, timeUs);
    next = sequence + quint32(bytes.size() + missing);
}

void Connections::deliverEarly(Connection& connection, int side, bool overGaps)
{
    Direction& direction = connection.directions[side];
    while (!direction.early.isEmpty()) {
        const auto ahead = [&](const Segment& each) { return sequenceDistance(*direction.next, each.sequence); };
        const auto nearest = std::ranges::min_element(direction.early, {}, ahead);
        if (ahead(*nearest) > 0 && !overGaps)
            return;
        const Segment segment = direction.early.takeAt(nearest - direction.early.begin());
        deliver(connection, side, segment.sequence, segment.bytes, segment.missing, segment.timeUs);
    }
}

void Connections::takeSegment(Connection& connection, int side, const Packet& packet, qint64 timeUs)
{
    constexpr qsizetype mostEarly = 8;
    constexpr qint64 widestWindow = 1 << 20;
    Direction& own = connection.directions[side];
    Direction& other = connection.directions[1 - side];
    const quint32 sequence = packet.sequence + quint32(packet.opens);
    if (packet.opens && std::exchange(own.openedAt, packet.sequence) != packet.sequence)
        own.next = sequence;
    const qsizetype size = packet.payload.size() + packet.missing;
    if (size == 0)
        return;
    // After a connection that the capture did not see end.
    if (own.next && qAbs(sequenceDistance(*own.next, sequence)) > widestWindow) {
        deliverEarly(connection, side, true);
        connection.conversation->lose(side, timeUs);
        own.next.reset();
    }
    const qint64 ahead = sequenceDistance(own.next.value_or(sequence), sequence);
    if (ahead + size <= 0)
        return;
    deliverEarly(connection, 1 - side, true);
    if (const qint64 unseen =
            other.next && packet.acknowledges ? sequenceDistance(*other.next, packet.acknowledged) : -1;
        unseen == 0) {
        other.isAcknowledged = true;
    } else if (unseen > 0 && unseen < widestWindow && other.isAcknowledged && !other.isClosed) {
        connection.conversation->lose(1 - side, timeUs);
        other.next = packet.acknowledged;
    }
    if (ahead > 0)
        own.early << Segment{sequence, packet.payload.toByteArray(), packet.missing, timeUs};
    else
        deliver(connection, side, sequence, packet.payload, packet.missing, timeUs);
    deliverEarly(connection, side, own.early.size() > mostEarly);
}

void Connections::giveUpCall(Connection& connection, qint64 timeUs)
{
    constexpr qint64 longestAnswerUs = 500'000;
    if (connection.calledUs && timeUs - *connection.calledUs > longestAnswerUs) {
        connection.calledUs.reset();
        connection.conversation->fail(false, timeUs);
    }
}

void Connections::followCall(Connection& connection, int side, const Packet& packet, qint64 timeUs)
{
    if (side == 0 && packet.opens) {
        giveUpCall(connection, timeUs);
        if (!connection.calledUs && (packet.to.port == Address::defaultPort || m_devices.contains(packet.to)))
            connection.calledUs = timeUs;
    } else if (side == 1 || !packet.resets) {
        if (std::exchange(connection.calledUs, std::nullopt) && packet.resets)
            connection.conversation->fail(true, timeUs);
    }
}

void Connections::finish(Connection& connection, qint64 timeUs, bool isInterrupted)
{
    if (std::exchange(connection.hasEnded, true))
        return;
    giveUpCall(connection, timeUs);
    for (const int side : {0, 1})
        deliverEarly(connection, side, true);
    connection.conversation->end(timeUs, isInterrupted);
}

void Connections::take(const Packet& packet, qint64 timeUs)
{
    // Only damage gives that port, and no address can name it.
    if (packet.from.port == 0 || packet.to.port == 0)
        return;
    Connection& connection = connectionOf(packet, timeUs);
    connection.lastPacket = ++m_packets;
    const int side = int(packet.from != connection.caller);
    if (packet.kind == Packet::Udp) {
        connection.conversation->hear(packet.payload, timeUs, side);
        return connection.conversation->endPiece(side, packet.missing > 0);
    }
    followCall(connection, side, packet, timeUs);
    // It stays known, so that what is sent again after its end is not taken for new.
    takeSegment(connection, side, packet, timeUs);
    connection.directions[side].isClosed = connection.directions[side].isClosed || packet.closes;
    if (packet.resets || (connection.directions[0].isClosed && connection.directions[1].isClosed)) {
        finish(connection, timeUs, false);
    } else if (!packet.payload.isEmpty()) {
        connection.hasEnded = false;
    }
}

void Connections::tick(qint64 nowUs)
{
    for (auto& [key, connection] : m_connections) {
        giveUpCall(connection, nowUs);
        connection.conversation->tick(nowUs);
    }
}

void Connections::end(qint64 timeUs, bool isInterrupted)
{
    for (auto& [key, connection] : m_connections)
        finish(connection, timeUs, isInterrupted);
}

} // namespace iodesk
