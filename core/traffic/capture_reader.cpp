#include "core/traffic/capture_reader.h"

#include "core/base/platform.h"
#include "core/traffic/connections.h"
#include "core/traffic/saved_capture.h"

#include <QtEndian>

#include <pcap/pcap.h>

namespace iodesk {
namespace {

// What a capture holds, for when none of it is Modbus.
class CaptureContents
{
public:
    void add(const Packet& packet)
    {
        constexpr qsizetype mostKinds = 1000;
        const bool hasPort = packet.kind == Packet::Tcp || packet.kind == Packet::Udp;
        const std::pair<QByteArray, int> kind{!hasPort                     ? packet.name
                                              : packet.kind == Packet::Tcp ? "TCP"
                                                                           : "UDP",
                                              hasPort ? std::min(packet.from.port, packet.to.port) : 0};
        if (packet.kind != Packet::Serial && (m_counts.size() < mostKinds || m_counts.contains(kind)))
            ++m_counts[kind];
    }

    [[nodiscard]] QString text() const
    {
        constexpr qsizetype mostShown = 6;
        static const QHash<int, const char*> services{
            {22, "SSH"},    {53, "DNS"},           {67, "DHCP"},           {80, "HTTP"},
            {102, "S7"},    {123, "NTP"},          {443, "HTTPS"},         {802, "Modbus/TLS"},
            {1883, "MQTT"}, {2222, "EtherNet/IP"}, {2404, "IEC 104"},      {4840, "OPC UA"},
            {9600, "FINS"}, {20000, "DNP3"},       {44818, "EtherNet/IP"}, {47808, "BACnet"}};
        QList<std::pair<QByteArray, int>> kinds = m_counts.keys();
        std::stable_sort(kinds.begin(), kinds.end(),
                         [&](const auto& a, const auto& b) { return m_counts[a] > m_counts[b]; });
        QStringList parts;
        for (const auto& kind : kinds.mid(0, mostShown)) {
            const auto& [name, port] = kind;
            const QString what = port == 0 ? QString(name) : Tr::tr("%1 port %2").arg(name).arg(port);
            parts << QString("%1 × %2")
                         .arg(m_counts[kind])
                         .arg(services.contains(port) ? what + " (" + services[port] + ')' : what);
        }
        return parts.join(", ") + (kinds.size() > mostShown ? ", …" : "");
    }

private:
    QMap<std::pair<QByteArray, int>, qint64> m_counts;
};

class CaptureReader
{
public:
    CaptureReader(int linkType, const Ear& ear) : m_linkType(linkType), m_ear(ear) {}

    void take(QByteArrayView bytes, qint64 timeUs)
    {
        constexpr qint64 tickEveryUs = 500'000;
        ++packets;
        m_timeUs = timeUs;
        if (m_linkType == savedLinkType) {
            if (std::optional<RoutedFrame> frame = m_packer.unpack(bytes, timeUs))
                m_counting.frame(std::move(*frame));
            else
                ++foreignPackets;
            return;
        }
        const Packet packet = decodePacket(m_linkType, bytes);
        if (!hasModbus)
            contents.add(packet);
        if (packet.kind == Packet::Serial)
            m_line.hear(packet.payload, timeUs);
        else if (packet.kind != Packet::Other)
            m_connections.take(packet, timeUs);
        if (hasModbus && qAbs(timeUs - m_tickedUs) > tickEveryUs)
            m_ear.tick(m_tickedUs = timeUs);
    }

    void noteQuiet(qint64 quietUs)
    {
        m_line.tick(m_timeUs + quietUs);
        m_connections.tick(m_timeUs + quietUs);
        m_ear.tick(m_timeUs + quietUs);
    }

    void end(bool isInterrupted)
    {
        m_line.end(m_timeUs, isInterrupted);
        m_connections.end(m_timeUs, isInterrupted);
    }

    qint64 packets = 0;
    qint64 foreignPackets = 0;
    bool hasModbus = false;
    CaptureContents contents;

private:
    int m_linkType;
    const Ear& m_ear;
    Ear m_counting{[this](RoutedFrame frame) {
        hasModbus = hasModbus || frame.isWhole() || frame.isFailedCall();
        m_ear.frame(std::move(frame));
    }};
    Connections m_connections{m_counting};
    Conversation m_line{{.startsMidway = true}, [](int) { return Route(); }, m_counting};
    FramePacker m_packer;
    qint64 m_timeUs = 0;
    qint64 m_tickedUs = 0;
};

} // namespace

bool startsCapture(QByteArrayView firstFourBytes)
{
    static const QList<quint32> marks{0xA1B2C3D4, 0xA1B23C4D, 0xA1B2CD34, 0x0A0D0D0A};
    return firstFourBytes.size() == 4 && (marks.contains(qFromBigEndian<quint32>(firstFourBytes.data())) ||
                                          marks.contains(qFromLittleEndian<quint32>(firstFourBytes.data())));
}

Result<> readCapture(ByteInput& input, const Ear& ear)
{
    const auto stream = platform::openStream([&input](qsizetype most) { return input.take(most); });
    std::array<char, PCAP_ERRBUF_SIZE> problem{};
    const std::unique_ptr<pcap_t, void (*)(pcap_t*)> capture(
        stream->file ? pcap_fopen_offline(stream->file, problem.data()) : nullptr, pcap_close);
    if (!capture)
        return ear.job.isCancelled() ? Result<>()
                                     : badInput(Tr::tr("the capture's header is damaged (%1)").arg(problem.data()));
    stream->file = nullptr;
    const int linkType = pcap_datalink(capture.get());
    if (linkType != savedLinkType && !isKnownLinkType(linkType))
        return badInput(Tr::tr("it holds packets of the kind “%1”, which IO Desk cannot read")
                            .arg(pcap_datalink_val_to_description_or_dlt(linkType)));

    CaptureReader reader(linkType, ear);
    if (stream->readsOnCallersThread)
        input.whileQuiet = [&](qint64 quietUs) { reader.noteQuiet(quietUs); };
    pcap_pkthdr* header = nullptr;
    const u_char* bytes = nullptr;
    int outcome = 0;
    while ((outcome = pcap_next_ex(capture.get(), &header, &bytes)) == 1)
        reader.take({bytes, qsizetype(header->caplen)},
                    1'000'000LL * quint32(header->ts.tv_sec) + quint32(header->ts.tv_usec) % 1'000'000);
    input.whileQuiet = nullptr;
    const bool isCut = outcome != PCAP_ERROR_BREAK && !ear.job.isCancelled();
    reader.end(isCut || ear.job.isCancelled());
    if (isCut)
        ear.brokeOff(Tr::tr("The capture is cut short or damaged after packet %1 (%2).")
                         .arg(reader.packets)
                         .arg(pcap_geterr(capture.get())));
    if (reader.foreignPackets > 0)
        ear.remark(Tr::tr("Packets that this version of IO Desk has not saved, and cannot read: %1.")
                       .arg(reader.foreignPackets));
    if (reader.hasModbus || ear.job.isCancelled())
        return {};
    const QString held = reader.contents.text();
    return badInput(held.isEmpty() ? Tr::tr("it holds no Modbus. Packets in it: %1").arg(reader.packets)
                                   : Tr::tr("it holds no Modbus, but %1. A switch hides a PLC's traffic from a laptop: "
                                            "use a mirror port, or the relay")
                                         .arg(held));
}

} // namespace iodesk
