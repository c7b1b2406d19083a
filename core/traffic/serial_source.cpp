#include "core/base/clock.h"
#include "core/base/platform.h"
#include "core/link/serial_ports.h"
#include "core/traffic/conversation.h"
#include "core/traffic/sources.h"

#include <QRegularExpression>

namespace iodesk {
namespace {

// Likeliest first. A receiver needs no second stop bit, so those are not tried.
QList<Address> ratesToTry(const Address& line, bool hasBaud, bool hasFormat)
{
    const bool isAscii = line.scheme == Scheme::Ascii;
    QList<QList<SerialFormat>> rounds{{{8, 'N'}, {isAscii ? 7 : 8, 'E'}},
                                      {{isAscii ? 7 : 8, 'O'}, {isAscii ? 8 : 7, 'E'}}};
    if (hasFormat)
        rounds = {{line.format}};
    QList<Address> tries;
    for (const QList<SerialFormat>& formats : rounds) {
        for (const int baud : hasBaud ? QList{line.baud} : standardBauds()) {
            for (const SerialFormat& format : formats) {
                tries << line;
                tries.last().baud = baud;
                tries.last().format = format;
            }
        }
    }
    return tries;
}

// The port is open for reading alone, so the system itself would refuse a write.
class LineTap
{
public:
    LineTap(QList<Address> tries, const Ear& ear)
        : m_tries(std::move(tries)), m_ear(ear), m_port(m_tries.first().serialPort)
    {
    }

    Result<> run()
    {
        if (!m_port.open(QIODevice::ReadOnly))
            return fail(portOpenError(m_port));
        // Opening raises RTS, and that makes some converters hold the line.
        m_port.setRequestToSend(false);
        if (const std::optional<bool> dtr = line().dtr)
            m_port.setDataTerminalReady(*dtr);
        m_isSearching = m_tries.size() > 1;
        if (!tune() && !tryNext())
            return fail(unfitPortError(line()));
        if (!m_isSearching)
            m_ear.remark(Tr::tr("Listening on %1 at %2.").arg(line().serialPort, line().lineKey()));
        else
            m_ear.remark(Tr::tr("Listening on %1 for the baud rate and parity…").arg(line().serialPort));
        QObject::connect(&m_port, &QIODevice::readyRead, &m_port, [this] { receive(); });
        QObject::connect(&m_port, &QSerialPort::errorOccurred, &m_port, [this](QSerialPort::SerialPortError error) {
            m_isLost = m_isLost || error == QSerialPort::ResourceError || error == QSerialPort::ReadError;
        });
        runUntilCancelled(m_ear.job, [this] { return tick(); });
        if (!m_isLost && m_port.waitForReadyRead(0))
            receive();
        m_conversation->end(wallMicroseconds(), true);
        if (m_isSearching && m_hasHeardBytes)
            m_ear.remark(
                Tr::tr("Bytes came, but no Modbus at any rate that was tried. Check whether A and B are swapped."));
        return m_isLost ? Result<>(fail(portLostError(line().serialPort))) : Result<>();
    }

private:
    [[nodiscard]] const Address& line() const { return m_tries.first(); }

    bool tune()
    {
        // A setting that the port lacks is not an adapter that was pulled out.
        const QSignalBlocker quiet(m_port);
        const std::optional<bool> makesParity = configureOrMakeParity(m_port, line());
        m_stripsParity = makesParity.value_or(false);
        if (m_isSearching)
            platform::dropBadCharacters(qintptr(m_port.handle()));
        m_tunedUs = steadyMicroseconds();
        m_bytesSinceTuned = 0;
        m_trial.clear();
        m_conversation.emplace(
            FrameCutter::Setup{.startsMidway = true}, [own = line()](int) { return Route{own}; }, m_judging);
        return makesParity.has_value();
    }

    bool tryNext()
    {
        for (qsizetype left = m_tries.size() - 1; left > 0; --left) {
            m_tries.move(0, m_tries.size() - 1);
            if (tune())
                return true;
        }
        return false;
    }

    void receive()
    {
        const QByteArray bytes = m_port.readAll();
        m_hasHeardBytes = m_hasHeardBytes || !bytes.isEmpty();
        m_bytesSinceTuned += bytes.size();
        m_conversation->hear(m_stripsParity ? SerialFormat::withoutParityBits(bytes) : bytes, wallMicroseconds());
    }

    void judge(RoutedFrame frame)
    {
        if (!m_isSearching)
            return m_ear.frame(std::move(frame));
        if (frame.isWhole() || !m_trial.isEmpty())
            m_trial << frame;
        // One frame could be chance, or a short one whose parity bits all happen to fit.
        if (std::ranges::count_if(m_trial, &WireFrame::isWhole) < 2)
            return;
        m_isSearching = false;
        m_ear.remark(Tr::tr("The line runs at %1.").arg(line().lineKey()));
        for (const RoutedFrame& each : std::exchange(m_trial, {}))
            m_ear.frame(each);
    }

    bool tick()
    {
        constexpr qsizetype enoughBytes = 600;
        constexpr qsizetype someBytes = 24;
        m_conversation->tick(wallMicroseconds());
        m_ear.tick(wallMicroseconds());
        const qint64 patienceMs = !m_trial.isEmpty()               ? 10'000
                                  : m_bytesSinceTuned >= someBytes ? 400
                                  : m_bytesSinceTuned > 0          ? 1500
                                                                   : 3000;
        if (m_isSearching && (m_bytesSinceTuned > enoughBytes ||
                              steadyMicroseconds() - m_tunedUs > 1000 * patienceMs + line().wireMicroseconds(256))) {
            m_conversation->endPiece(0, false);
            if (m_isSearching)
                tryNext();
        }
        return !m_isLost;
    }

    // The first is the one in use.
    QList<Address> m_tries;
    const Ear& m_ear;
    Ear m_judging{[this](RoutedFrame frame) { judge(std::move(frame)); }};
    QSerialPort m_port;
    std::optional<Conversation> m_conversation;
    bool m_isSearching = false;
    bool m_stripsParity = false;
    bool m_hasHeardBytes = false;
    bool m_isLost = false;
    qint64 m_tunedUs = 0;
    qsizetype m_bytesSinceTuned = 0;
    QList<RoutedFrame> m_trial;
};

} // namespace

Result<TrafficSource> serialSource(const QString& address)
{
    static const QRegularExpression automatic(R"((?<=[?&])(baud|format)=auto(&|$))",
                                              QRegularExpression::CaseInsensitiveOption);
    const Result<Address> line = Address::parse(QString(address).remove(automatic));
    if (!line)
        return fail(line.error());
    if (!line->isSerial() || line->speaksCharacters())
        return badInput(Tr::tr("Only Modbus RTU and ASCII can be heard on a serial line."));
    if (line->rts.value_or(false))
        return badInput(Tr::tr("rts=on would make some converters hold the line, so it cannot be used for listening."));
    const QString query = address.section('?', 1).toLower();
    const bool hasBaud = !query.contains("baud=auto");
    const bool hasFormat = !query.contains("format=auto") && (hasBaud || query.contains("format="));
    const QList<Address> tries = ratesToTry(*line, hasBaud, hasFormat);
    return TrafficSource{.title = line->serialPort, .isLive = true, .run = [tries](const Ear& ear) {
                             return LineTap(tries, ear).run();
                         }};
}

} // namespace iodesk
