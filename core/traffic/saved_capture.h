// Heard frames as the packets of a pcap file, which Wireshark decodes and IO Desk reads back whole.
#pragma once

#include "core/base/spool.h"
#include "core/bus/traffic_log.h"
#include "core/traffic/heard.h"

namespace iodesk {

// Wireshark's "upper PDU" packets, which name their own dissector.
constexpr int savedLinkType = 252;

// One of these serves a run of frames in each direction, and remembers their routes.
class FramePacker
{
public:
    // With the header that a pcap file has before each packet.
    QByteArray pack(const RoutedFrame& frame);
    std::optional<RoutedFrame> unpack(const QByteArray& record);
    // Nothing for a packet that IO Desk has not made.
    std::optional<RoutedFrame> unpack(QByteArrayView packet, qint64 timeUs);

private:
    RoutePtr m_packedRoute;
    QByteArray m_packedRouteText;
    std::array<QByteArray, 2> m_packedEnds;
    QHash<QByteArray, RoutePtr> m_routes;
};

// The records are those of FramePacker.
Result<> saveCapture(const Spool& records, const QString& path, const Job& job = {});
// IO Desk's own traffic. The character protocol is left out, since it is not Modbus.
Result<> saveCapture(const QList<TrafficEntry>& entries, const QString& path);

} // namespace iodesk
