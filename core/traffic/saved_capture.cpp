#include "core/traffic/saved_capture.h"

#include "core/base/text_file.h"
#include "core/traffic/conversation.h"

#include <QHostAddress>
#include <QtEndian>

#include <map>

namespace iodesk {
namespace {

enum PduTag : quint16 {
    LastTag = 0,
    DissectorTag = 12,
    SourceIpTag = 20,
    DestinationIpTag = 21,
    SourceIpv6Tag = 22,
    DestinationIpv6Tag = 23,
    PortTypeTag = 24,
    SourcePortTag = 25,
    DestinationPortTag = 26,
    // Wireshark passes over the tags that it does not know.
    FrameTag = 0x494F,
    RouteTag = 0x4950,
};

constexpr char savedVersion = 1;
constexpr qsizetype recordHeaderSize = 16;

template <typename T>
void appendBig(QByteArray& bytes, T number)
{
    const T big = qToBigEndian(number);
    bytes.append(reinterpret_cast<const char*>(&big), sizeof big);
}

void appendTag(QByteArray& bytes, PduTag tag, QByteArrayView value)
{
    const qsizetype padding = -value.size() & 3;
    appendBig<quint16>(bytes, tag);
    appendBig(bytes, quint16(value.size() + padding));
    bytes.append(value).append(padding, '\0');
}

void appendNumberTag(QByteArray& bytes, PduTag tag, quint32 number)
{
    QByteArray value;
    appendBig(value, number);
    appendTag(bytes, tag, value);
}

// Wireshark tells requests from replies only by port 502, so that stands for the device's own.
QByteArray endTags(const Route& route, bool isReply)
{
    constexpr quint32 tcpPorts = 2;
    QByteArray tags;
    for (const bool isDevice : {false, true}) {
        const bool isSource = isDevice == isReply;
        const QHostAddress host(!isDevice ? route.master : route.bus ? route.bus->host : QString());
        const Q_IPV6ADDR six = host.toIPv6Address();
        if (host.protocol() == QHostAddress::IPv4Protocol)
            appendNumberTag(tags, isSource ? SourceIpTag : DestinationIpTag, host.toIPv4Address());
        else if (!host.isNull())
            appendTag(tags, isSource ? SourceIpv6Tag : DestinationIpv6Tag, {six.c, sizeof six.c});
        const int masterPort = route.masterPort == Address::defaultPort ? 0 : route.masterPort;
        appendNumberTag(tags, isSource ? SourcePortTag : DestinationPortTag,
                        quint32(isDevice ? Address::defaultPort : masterPort));
    }
    appendNumberTag(tags, PortTypeTag, tcpPorts);
    return tags;
}

QByteArray routeText(const Route& route)
{
    return QStringList{QString::number(route.number),         QString::number(int(route.clock)),
                       QString::number(int(route.isHearsay)), route.master,
                       QString::number(route.masterPort),     route.bus ? route.bus->toString() : QString()}
        .join('\n')
        .toUtf8();
}

RoutePtr routeFromText(const QByteArray& text)
{
    const QStringList parts = QString::fromUtf8(text).remove(QChar(0)).split('\n');
    const Result<Address> bus = Address::parse(parts.value(5));
    if (parts.size() < 6 || parts[1].toUInt() > uint(SourceClock::None) || (!bus && !parts[5].isEmpty()))
        return nullptr;
    return std::make_shared<const Route>(Route{bus ? std::optional(*bus) : std::nullopt, parts[2] == "1", parts[3],
                                               parts[4].toInt(), SourceClock(parts[1].toInt()), parts[0].toUInt()});
}

} // namespace

QByteArray FramePacker::pack(const RoutedFrame& frame)
{
    if (m_packedRoute != frame.route) {
        m_packedRoute = frame.route;
        m_packedRouteText = routeText(*frame.route);
        m_packedEnds = {endTags(*frame.route, false), endTags(*frame.route, true)};
    }
    // Wireshark has no dissector for Modbus ASCII.
    const char* dissector = !frame.isWhole() || frame.framing == Framing::Ascii ? "data"
                            : frame.framing == Framing::Mbap                    ? "mbtcp"
                                                                                : "mbrtu";
    const char facts[] = {savedVersion, char(frame.role), char(frame.framing), char(frame.isSure)};
    QByteArray record;
    record.reserve(160 + frame.bytes.size());
    record.resize(recordHeaderSize);
    appendTag(record, DissectorTag, dissector);
    record += m_packedEnds[size_t(frame.role == WireFrame::Reply)];
    appendTag(record, FrameTag, {facts, sizeof facts});
    appendTag(record, RouteTag, m_packedRouteText);
    appendTag(record, LastTag, {});
    record += frame.bytes;
    const auto size = quint32(record.size() - recordHeaderSize);
    const std::array header{quint32(frame.timeUs / 1'000'000), quint32(frame.timeUs % 1'000'000), size, size};
    qToLittleEndian<quint32>(header.data(), header.size(), record.data());
    return record;
}

std::optional<RoutedFrame> FramePacker::unpack(const QByteArray& record)
{
    const qint64 timeUs = 1'000'000LL * qFromLittleEndian<quint32>(record.constData()) +
                          qFromLittleEndian<quint32>(record.constData() + 4);
    return unpack(QByteArrayView(record).sliced(recordHeaderSize), timeUs);
}

std::optional<RoutedFrame> FramePacker::unpack(QByteArrayView packet, qint64 timeUs)
{
    constexpr qsizetype mostRoutes = 4096;
    QByteArrayView facts;
    QByteArray route;
    for (quint16 tag = DissectorTag; tag != LastTag;) {
        const qsizetype size = packet.size() < 4 ? 0 : qFromBigEndian<quint16>(packet.data() + 2);
        if (packet.size() < 4 + size)
            return std::nullopt;
        tag = qFromBigEndian<quint16>(packet.data());
        facts = tag == FrameTag ? packet.sliced(4, size) : facts;
        route = tag == RouteTag ? packet.sliced(4, size).toByteArray() : route;
        packet = packet.sliced(4 + size);
    }
    if (facts.size() < 4 || facts[0] != savedVersion || uchar(facts[1]) > WireFrame::Ignored ||
        uchar(facts[2]) > uchar(Framing::Ascii))
        return std::nullopt;
    if (m_routes.size() == mostRoutes)
        m_routes.clear();
    RoutePtr& known = m_routes[route];
    known = known ? known : routeFromText(route);
    RoutedFrame frame{{WireFrame::Role(facts[1]), Framing(facts[2]), packet.toByteArray(), timeUs, facts[3] != 0},
                      known};
    // The file may have been damaged since it was saved.
    if (frame.isWhole() && !frame.isSound())
        frame.role = WireFrame::Damaged;
    return known ? std::optional(frame) : std::nullopt;
}

Result<> saveCapture(const Spool& records, const QString& path, const Job& job)
{
    if (const std::optional<Error> failure = records.failure())
        return fail(*failure);
    return saveStream(path, [&](QIODevice& out) -> Result<> {
        constexpr qint64 reportEvery = 4096;
        const std::array<quint32, 6> fields{0xA1B2C3D4, 0x00040002, 0, 0, 65535, savedLinkType};
        QByteArray header(sizeof fields, '\0');
        qToLittleEndian<quint32>(fields.data(), fields.size(), header.data());
        out.write(header);
        qint64 done = 0;
        Result<> copied = records.forEach(0, [&](const QByteArray& record) {
            if (++done % reportEvery == 0)
                job.report(done / reportEvery, records.size() / reportEvery);
            return out.write(record) == record.size() && !job.isCancelled();
        });
        return job.isCancelled() ? cancelled() : copied;
    });
}

Result<> saveCapture(const QList<TrafficEntry>& entries, const QString& path)
{
    Spool records;
    FramePacker packer;
    const Ear ear{[&](const RoutedFrame& frame) { records.append(packer.pack(frame)); }};
    std::map<QString, Conversation> buses;
    qint64 endUs = 0;
    for (const TrafficEntry& entry : entries) {
        const Address& target = entry.request.target;
        if (entry.exchange.sent.isEmpty() || target.speaksCharacters())
            continue;
        FrameCutter::Setup setup = Conversation::setupForConnection(true, false);
        setup.framings = {target.link().framing};
        Conversation& bus =
            buses
                .try_emplace(
                    schemeKey(target.scheme) + target.busKey(), setup, [target](int) { return Route{target}; }, ear)
                .first->second;
        endUs = 1000 * entry.finishedAtMs;
        bus.hear(entry.exchange.sent, endUs - entry.exchange.roundTripUs, 0);
        const QByteArray& received = entry.exchange.received;
        const bool isEchoed = !target.hasMbapHeader() && received.size() > entry.exchange.sent.size() &&
                              received.startsWith(entry.exchange.sent);
        bus.hear(received.mid(isEchoed ? entry.exchange.sent.size() : 0), endUs, 1);
    }
    for (auto& [key, bus] : buses)
        bus.end(endUs, false);
    return saveCapture(records, path);
}

} // namespace iodesk
