// Finds the TCP or UDP payload in a captured packet. No I/O.
#pragma once

#include <QByteArray>
#include <QString>

#include <array>
#include <compare>

namespace iodesk {

struct SocketEnd {
    // An IPv4 address is mapped into IPv6.
    std::array<quint8, 16> ip{};
    quint16 port = 0;

    auto operator<=>(const SocketEnd&) const = default;
    [[nodiscard]] QString host() const;
};

struct Packet {
    enum Kind { Tcp, Udp, Serial, Other };

    Kind kind = Other;
    // What another kind is, as far as its headers tell.
    const char* name = "";
    SocketEnd from;
    SocketEnd to;
    QByteArrayView payload;
    // So many more bytes were on the wire than in the capture.
    qsizetype missing = 0;
    quint32 sequence = 0;
    quint32 acknowledged = 0;
    bool acknowledges = false;
    bool opens = false;
    bool closes = false;
    bool resets = false;
};

// The link type is libpcap's number.
bool isKnownLinkType(int linkType);
Packet decodePacket(int linkType, QByteArrayView bytes);

} // namespace iodesk
