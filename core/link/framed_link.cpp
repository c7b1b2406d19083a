#include "core/link/framed_link.h"

#include "core/base/clock.h"
#include "core/base/platform.h"
#include "core/base/tr.h"
#include "core/link/framing.h"
#include "core/link/serial_ports.h"

#include <QNetworkProxy>
#include <QSerialPort>
#include <QTcpSocket>

namespace iodesk {

FramedLink::FramedLink()
{
    m_timer.setSingleShot(true);
    m_timer.setTimerType(Qt::PreciseTimer);
    connect(&m_timer, &QTimer::timeout, this, &FramedLink::expire);
}

FramedLink::~FramedLink()
{
    close();
}

void FramedLink::exchange(const Request& request, Done done)
{
    m_request = request;
    m_done = std::move(done);
    m_exchange = {};
    m_startedAt = steadyMicroseconds();
    m_state = m_stream ? State::AwaitingSilence : State::Opening;
    if (m_stream)
        m_timer.start(0);
    else
        QMetaObject::invokeMethod(this, &FramedLink::open, Qt::QueuedConnection);
}

void FramedLink::open()
{
    const Address& target = m_request.target;
    m_reader = {};
    if (target.isSerial()) {
        auto* port = new QSerialPort(target.serialPort, this);
        m_stream = port;
        if (!port->open(QIODevice::ReadWrite))
            return lose(portOpenError(*port));
        port->clear();
        m_lastByteAt = steadyMicroseconds();
        connect(port, &QSerialPort::errorOccurred, this, [this, name = target.serialPort](auto error) {
            if (error == QSerialPort::ResourceError || error == QSerialPort::ReadError ||
                error == QSerialPort::WriteError)
                lose(portLostError(name));
        });
        connect(port, &QIODevice::readyRead, this, &FramedLink::receive);
        return sendWhenSilent();
    }
    auto* socket = new QTcpSocket(this);
    m_stream = socket;
    socket->setProxy(QNetworkProxy::NoProxy);
    connect(socket, &QTcpSocket::connected, this, &FramedLink::sendWhenSilent);
    connect(socket, &QTcpSocket::errorOccurred, this, [this, socket] { lose(connectionError(*socket)); });
    connect(socket, &QIODevice::readyRead, this, &FramedLink::receive);
    m_timer.start(target.timeout());
    socket->connectToHost(target.host, quint16(target.port));
}

void FramedLink::close()
{
    if (!m_stream)
        return;
    QIODevice* stream = std::exchange(m_stream, nullptr);
    stream->disconnect(this);
    if (auto* socket = qobject_cast<QTcpSocket*>(stream)) {
        if (m_state == State::AwaitingReply && socket->state() == QAbstractSocket::ConnectedState)
            platform::discardUnsentOnClose(socket->socketDescriptor());
        socket->abort();
    } else if (stream->isOpen()) {
        stream->close();
    }
    stream->deleteLater();
    m_timeoutsInARow = 0;
}

void FramedLink::sendWhenSilent()
{
    const Address& target = m_request.target;
    m_state = State::AwaitingSilence;
    if (const int wait = millisecondsUntil(m_lastByteAt + target.frameGapMicroseconds()); wait > 0) {
        if (steadyMicroseconds() - m_startedAt > (target.timeout() + 100) * 1000LL)
            return finish(fail(Error::Garbled, Tr::tr("the line is never silent. Is another master on it?")));
        return m_timer.start(wait);
    }
    if (auto* port = qobject_cast<QSerialPort*>(m_stream); port && !configurePort(*port, target)) {
        return lose(
            {Error::Connection, Tr::tr("%1 does not take %2 baud %3")
                                    .arg(target.serialPort, QString::number(target.baud), target.format.toString())});
    }
    m_state = State::AwaitingReply;
    m_exchange.sent = framing::wrap(target, m_request.body);
    m_startedAt = steadyMicroseconds();
    m_lastByteAt = m_startedAt + target.wireMicroseconds(m_exchange.sent.size());
    constexpr int broadcastTurnaroundMs = 100;
    const qint64 wireUs = target.wireMicroseconds(m_exchange.sent.size() + framing::longestReply(m_request));
    m_timer.start(int(wireUs / 1000) + (target.isBroadcast() ? broadcastTurnaroundMs : target.timeout()));
    m_stream->write(m_exchange.sent);
}

void FramedLink::receive()
{
    const QByteArray bytes = m_stream->readAll();
    m_lastByteAt = steadyMicroseconds();
    if (m_state != State::AwaitingReply || m_request.target.isBroadcast())
        return;
    m_exchange.received += bytes.left(maxReceivedBytes + 1);
    if (m_exchange.received.size() > maxReceivedBytes)
        return expire();
    if (const auto reply = m_reader.read(m_request, m_exchange.sent, m_exchange.received)) {
        m_timeoutsInARow = 0;
        finish(*reply);
    }
}

void FramedLink::expire()
{
    if (m_state == State::AwaitingSilence)
        return sendWhenSilent();
    if (m_state == State::Opening)
        return lose(connectTimeoutError(m_request.target));
    if (m_request.target.isBroadcast())
        return finish(QByteArray());

    const Error error =
        unansweredError(m_request, m_reader.withoutEcho(m_request, m_exchange.sent, m_exchange.received));
    if (m_request.priority != Priority::Search)
        ++m_timeoutsInARow;
    const bool isEndless = m_exchange.received.size() > maxReceivedBytes;
    if (!m_request.target.isSerial() &&
        (m_request.isWrite() || isEndless || m_timeoutsInARow >= timeoutsBeforeReconnect))
        close();
    finish(fail(error));
}

void FramedLink::lose(const Error& error)
{
    close();
    if (m_done)
        finish(fail(error));
}

void FramedLink::finish(Result<QByteArray> reply)
{
    m_timer.stop();
    m_state = State::Idle;
    m_exchange.reply = std::move(reply);
    m_exchange.roundTripUs = steadyMicroseconds() - m_startedAt;
    std::exchange(m_done, {})(std::exchange(m_exchange, {}));
}

} // namespace iodesk
