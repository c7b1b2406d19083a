#include "core/traffic/packet.h"

#include <QHostAddress>
#include <QtEndian>

#include <pcap/dlt.h>

namespace iodesk {
namespace {

constexpr int ipv4Type = 0x0800;
constexpr int ipv6Type = 0x86DD;

int bigWordAt(QByteArrayView bytes, qsizetype at)
{
    return at + 2 <= bytes.size() ? qFromBigEndian<quint16>(bytes.data() + at) : 0;
}

QByteArrayView bytesFrom(QByteArrayView bytes, qsizetype at)
{
    return bytes.sliced(std::min(at, bytes.size()));
}

// Ethernet pads short frames, so the size is the one that the IP header gives.
Packet decodeTransport(Packet packet, int protocol, QByteArrayView bytes, qsizetype size)
{
    constexpr int tcp = 6;
    constexpr int udp = 17;
    if (protocol != tcp && protocol != udp)
        return {.name = protocol == 1 || protocol == 58 ? "ICMP" : "IP"};
    const qsizetype header = protocol == udp ? 8 : bytes.size() < 20 ? 0 : uchar(bytes[12]) / 16 * 4;
    if (header < (protocol == udp ? 8 : 20) || header > std::min(size, bytes.size()))
        return {.name = "IP"};
    packet.kind = protocol == udp ? Packet::Udp : Packet::Tcp;
    packet.from.port = quint16(bigWordAt(bytes, 0));
    packet.to.port = quint16(bigWordAt(bytes, 2));
    packet.payload = bytes.first(std::min(size, bytes.size())).sliced(header);
    packet.missing = std::max<qsizetype>(0, size - bytes.size());
    if (protocol == tcp) {
        packet.sequence = qFromBigEndian<quint32>(bytes.data() + 4);
        packet.acknowledged = qFromBigEndian<quint32>(bytes.data() + 8);
        packet.closes = (bytes[13] & 0x01) != 0;
        packet.opens = (bytes[13] & 0x02) != 0;
        packet.resets = (bytes[13] & 0x04) != 0;
        packet.acknowledges = (bytes[13] & 0x10) != 0;
    }
    return packet;
}

Packet decodeIp(QByteArrayView bytes)
{
    const int version = bytes.isEmpty() ? 0 : uchar(bytes[0]) >> 4;
    Packet packet;
    if (version == 6 && bytes.size() >= 40) {
        std::copy_n(bytes.data() + 8, 16, packet.from.ip.begin());
        std::copy_n(bytes.data() + 24, 16, packet.to.ip.begin());
        return decodeTransport(packet, uchar(bytes[6]), bytes.sliced(40), bigWordAt(bytes, 4));
    }
    const qsizetype header = version == 4 ? (bytes[0] & 0x0F) * 4 : 0;
    const bool isLaterFragment = (bigWordAt(bytes, 6) & 0x1FFF) != 0;
    if (header < 20 || header > bytes.size() || isLaterFragment)
        return {.name = "IP"};
    for (const auto& [end, at] : {std::pair(&packet.from, 12), {&packet.to, 16}}) {
        end->ip[10] = end->ip[11] = 0xFF;
        std::copy_n(bytes.data() + at, 4, end->ip.begin() + 12);
    }
    // The length is 0 where the network card was left to fill it in.
    const qsizetype size = bigWordAt(bytes, 2) == 0 ? bytes.size() : bigWordAt(bytes, 2);
    return decodeTransport(packet, uchar(bytes[9]), bytes.sliced(header), size - header);
}

Packet decodeEthernet(int type, QByteArrayView bytes)
{
    for (; type == 0x8100 || type == 0x88A8; bytes = bytesFrom(bytes, 4))
        type = bigWordAt(bytes, 2);
    if (type == ipv4Type || type == ipv6Type)
        return decodeIp(bytes);
    return {.name = type == 0x0806   ? "ARP"
                    : type == 0x8892 ? "PROFINET"
                    : type == 0x88A4 ? "EtherCAT"
                    : type == 0x88CC ? "LLDP"
                                     : "Ethernet"};
}

bool isOfSerialSniffer(int linkType)
{
    return linkType >= DLT_USER0 && linkType <= DLT_USER15;
}

} // namespace

QString SocketEnd::host() const
{
    const QHostAddress address(ip.data());
    bool isFour = false;
    const quint32 four = address.toIPv4Address(&isFour);
    return (isFour ? QHostAddress(four) : address).toString();
}

bool isKnownLinkType(int linkType)
{
    return isOfSerialSniffer(linkType) ||
           QList<int>{DLT_NULL, DLT_LOOP, DLT_EN10MB, DLT_RAW, DLT_IPV4, DLT_IPV6, DLT_LINUX_SLL, DLT_LINUX_SLL2}
               .contains(linkType);
}

Packet decodePacket(int linkType, QByteArrayView bytes)
{
    if (isOfSerialSniffer(linkType))
        return {.kind = Packet::Serial, .payload = bytes};
    switch (linkType) {
    case DLT_EN10MB:
        return decodeEthernet(bigWordAt(bytes, 12), bytesFrom(bytes, 14));
    case DLT_LINUX_SLL:
        return decodeEthernet(bigWordAt(bytes, 14), bytesFrom(bytes, 16));
    case DLT_LINUX_SLL2:
        return decodeEthernet(bigWordAt(bytes, 0), bytesFrom(bytes, 20));
    case DLT_NULL:
    case DLT_LOOP:
        return decodeIp(bytesFrom(bytes, 4));
    default:
        return decodeIp(bytes);
    }
}

} // namespace iodesk
