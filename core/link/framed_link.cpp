#include "core/link/framed_link.h"

#include "core/base/clock.h"
#include "core/link/framing.h"
#include "core/link/serial_ports.h"

#include <QNetworkDatagram>
#include <QNetworkProxy>
#include <QTcpSocket>
#include <QUdpSocket>

namespace iodesk {

void FramedLink::open()
{
    m_opening.start(0);
}

void FramedLink::openPort()
{
    const Address& target = request().target;
    auto* port = new QSerialPort(target.serialPort, this);
    m_stream = port;
    if (!port->open(QIODevice::ReadWrite))
        return lose(portOpenError(*port));
    port->clear();
    m_rts = m_dtr = std::nullopt;
    // It listens before it first sends. If the port is unfit, sending says so.
    configure(*port);
    m_lastByteAt = steadyMicroseconds();
    connect(port, &QSerialPort::errorOccurred, this, [this, name = target.serialPort](auto error) {
        if (error == QSerialPort::ResourceError || error == QSerialPort::ReadError || error == QSerialPort::WriteError)
            lose(portLostError(name));
    });
    connect(port, &QIODevice::readyRead, this, &FramedLink::receive);
    opened();
}

void FramedLink::setControlLines(QSerialPort& port)
{
    const Address& target = request().target;
    // The port's own signal would pass a line that it lacks for an adapter that was pulled out.
    const QSignalBlocker quiet(port);
    if (target.rts && std::exchange(m_rts, target.rts) != target.rts && !port.setRequestToSend(*target.rts))
        note(Oddity::NoControlLines);
    if (target.dtr && std::exchange(m_dtr, target.dtr) != target.dtr && !port.setDataTerminalReady(*target.dtr))
        note(Oddity::NoControlLines);
}

bool FramedLink::configure(QSerialPort& port)
{
    setControlLines(port);
    const std::optional<bool> makesParity = configureOrMakeParity(port, request().target);
    m_makesParity = makesParity.value_or(false);
    return makesParity.has_value();
}

void FramedLink::openSocket()
{
    const Address& target = request().target;
    QAbstractSocket* socket = target.link().transport == Transport::Udp
                                  ? static_cast<QAbstractSocket*>(new QUdpSocket(this))
                                  : new QTcpSocket(this);
    m_stream = socket;
    socket->setProxy(QNetworkProxy::NoProxy);
    connect(socket, &QAbstractSocket::connected, this, &FramedLink::opened);
    connect(socket, &QAbstractSocket::errorOccurred, this, [this, socket](auto error) {
        if (error != QAbstractSocket::TemporaryError)
            lose(connectionError(*socket));
    });
    connect(socket, &QIODevice::readyRead, this, &FramedLink::receive);
    socket->connectToHost(target.host, quint16(target.port));
}

void FramedLink::shut(bool discardsUnsent)
{
    m_opening.stop();
    m_silence.stop();
    if (!m_stream)
        return;
    QIODevice* stream = std::exchange(m_stream, nullptr);
    stream->disconnect(this);
    if (auto* socket = qobject_cast<QAbstractSocket*>(stream))
        abortConnection(*socket, discardsUnsent);
    else if (stream->isOpen())
        stream->close();
    stream->deleteLater();
}

// What has come meanwhile is read first, so that it cannot pass for the reply.
void FramedLink::send()
{
    m_waitingSinceUs = steadyMicroseconds();
    m_silence.start(0);
}

void FramedLink::sendWhenSilent()
{
    const Address& target = request().target;
    if (endsUnsent())
        return;
    constexpr qint64 leastPatienceUs = 400'000;
    constexpr qint64 lookEveryUs = 2000;
    const qint64 nowUs = steadyMicroseconds();
    const qint64 patienceUs = leastPatienceUs + 1000LL * target.timeout();
    // Another master may always have a request open, to a unit that never answers.
    if (listensUntil() > nowUs && nowUs - m_waitingSinceUs < patienceUs)
        return m_silence.startAt(std::min(listensUntil(), nowUs + lookEveryUs));
    if (const qint64 silentAt = m_lastByteAt + target.frameGapMicroseconds(); silentAt > nowUs) {
        if (nowUs - m_waitingSinceUs > patienceUs + leastPatienceUs)
            return finish(fail(Error::Garbled, Tr::tr("the line is never silent. Is another master on it?")));
        return m_silence.startAt(silentAt);
    }
    if (auto* port = qobject_cast<QSerialPort*>(m_stream); port && !configure(*port))
        return finish(fail(unfitPortError(target)));
    const QByteArray frame = request().isRtuProbe ? framing::rtu(target.unit, request().body)
                                                  : framing::wrap(target, request().body, m_transaction);
    m_transaction = m_transaction == 0xFEFF ? firstTransaction : m_transaction + 1;
    m_lastByteAt = steadyMicroseconds() + target.wireMicroseconds(frame.size());
    sent(frame);
    m_stream->write(m_makesParity ? target.format.withParityBits(frame) : frame);
}

void FramedLink::receive()
{
    m_lastByteAt = steadyMicroseconds();
    auto* datagrams = qobject_cast<QUdpSocket*>(m_stream);
    // Reading is also what brings out a refusal, which closes the socket.
    const QByteArray bytes = datagrams ? datagrams->receiveDatagram(maxReceivedBytes).data() : m_stream->readAll();
    if (!bytes.isEmpty())
        heard(m_makesParity ? SerialFormat::withoutParityBits(bytes) : bytes);
}

} // namespace iodesk
