#include "core/link/qt_client_link.h"

#include "core/base/clock.h"
#include "core/base/platform.h"
#include "core/base/tr.h"
#include "core/link/framing.h"
#include "core/link/serial_ports.h"
#include "core/modbus/pdu.h"

#include <QModbusRtuSerialClient>
#include <QModbusTcpClient>
#include <QNetworkProxy>
#include <QSerialPort>

namespace iodesk {
namespace {

QModbusClient* makeClient(const Address& address, QObject* parent)
{
    QModbusClient* client = nullptr;
    if (address.isSerial()) {
        client = new QModbusRtuSerialClient(parent);
        client->setConnectionParameter(QModbusDevice::SerialPortNameParameter, address.serialPort);
        client->setConnectionParameter(QModbusDevice::SerialBaudRateParameter, address.baud);
        client->setConnectionParameter(QModbusDevice::SerialDataBitsParameter, address.format.dataBits);
        client->setConnectionParameter(QModbusDevice::SerialParityParameter, qtParity(address.format));
        client->setConnectionParameter(QModbusDevice::SerialStopBitsParameter, address.format.stopBits);
    } else {
        client = new QModbusTcpClient(parent);
        client->setConnectionParameter(QModbusDevice::NetworkAddressParameter,
                                       address.host.contains(':') ? '[' + address.host + ']' : address.host);
        client->setConnectionParameter(QModbusDevice::NetworkPortParameter, address.port);
        static_cast<QAbstractSocket*>(client->device())->setProxy(QNetworkProxy::NoProxy);
    }
    constexpr int neverMs = 3'600'000;
    client->setTimeout(neverMs);
    client->setNumberOfRetries(0);
    return client;
}

} // namespace

QtClientLink::QtClientLink()
{
    m_deadline.setSingleShot(true);
    m_deadline.setTimerType(Qt::PreciseTimer);
    connect(&m_deadline, &QTimer::timeout, this, &QtClientLink::expire);
}

QtClientLink::~QtClientLink()
{
    close();
}

bool QtClientLink::isOpen() const
{
    return m_client && m_client->state() == QModbusDevice::ConnectedState;
}

void QtClientLink::exchange(const Request& request, Done done)
{
    m_request = request;
    m_done = std::move(done);
    // Bytes that came between requests stay in Qt's buffer, where they could spoil this reply.
    if (!m_exchange.received.isEmpty() && m_exchange.received.size() != pdu::wordAt(m_exchange.received, 4) + 6)
        close();
    m_exchange = {};
    if (isOpen())
        send();
    else
        open();
}

void QtClientLink::open()
{
    close();
    m_client = makeClient(m_request.target, this);
    m_transaction = 0;
    // Queued, so that a client is never torn down inside one of its own signals.
    const auto onStateChanged = [this, client = m_client](QModbusDevice::State state) {
        if (client != m_client)
            return;
        if (state == QModbusDevice::UnconnectedState)
            lose();
        else if (state == QModbusDevice::ConnectedState && m_done && !m_reply && isOpen())
            send();
    };
    connect(m_client, &QModbusDevice::stateChanged, this, onStateChanged, Qt::QueuedConnection);
    connect(m_client->device(), &QIODevice::readyRead, this, &QtClientLink::receive);
    m_deadline.start(m_request.target.timeout());
    m_client->connectDevice();
}

void QtClientLink::close()
{
    if (!m_client)
        return;
    QModbusClient* client = std::exchange(m_client, nullptr);
    client->disconnect(this);
    client->device()->disconnect(this);
    if (auto* socket = qobject_cast<QAbstractSocket*>(client->device())) {
        if (m_reply && socket->state() == QAbstractSocket::ConnectedState)
            platform::discardUnsentOnClose(socket->socketDescriptor());
        socket->abort();
    }
    m_reply = nullptr;
    client->disconnectDevice();
    client->deleteLater();
    m_timeoutsInARow = 0;
}

void QtClientLink::send()
{
    const Address& target = m_request.target;
    // Qt has no signal for raw frames. Inside a transaction, what it reads can be read again.
    if (!m_client->device()->isTransactionStarted())
        m_client->device()->startTransaction();
    const QModbusRequest request(pdu::Function(pdu::function(m_request.body)), m_request.body.mid(1));
    m_sentAt = steadyMicroseconds();
    m_exchange.received.clear();
    m_reply = m_client->sendRawRequest(request, target.unit);
    if (!m_reply) {
        m_deadline.start(0);
        return;
    }
    if (auto* socket = qobject_cast<QAbstractSocket*>(m_client->device()))
        socket->flush();
    m_exchange.sent = target.isSerial() ? framing::rtu(target.unit, m_request.body)
                                        : framing::tcp(m_transaction++, target.unit, m_request.body);
    const qint64 wireUs = target.wireMicroseconds(m_exchange.sent.size() + framing::longestReply(m_request));
    m_deadline.start(target.timeout() + int((wireUs + target.frameGapMicroseconds()) / 1000));
}

void QtClientLink::receive()
{
    QIODevice* device = m_client->device();
    if (device->isTransactionStarted())
        device->rollbackTransaction();
    m_exchange.received += device->readAll();
    device->startTransaction();

    if (m_exchange.received.size() > maxReceivedBytes) {
        m_done ? expire() : close();
        return;
    }
    if (!m_reply || !m_reply->isFinished())
        return;
    // Qt says how long the reply is, and the bytes say what it is. It takes a status byte in place of a
    // write's echo for a reply that is cut short.
    const Address& target = m_request.target;
    const bool isStatus = m_request.acceptsStatusReply && m_exchange.received.size() == 9;
    const qsizetype size = isStatus ? 2 : 1 + m_reply->rawResult().dataSize();
    const QByteArray reply = m_exchange.received.right(size + (target.isSerial() ? 2 : 0)).left(size);
    const QByteArray frame = target.isSerial() ? framing::rtu(target.unit, reply)
                                               : framing::tcp(pdu::wordAt(m_exchange.sent, 0), target.unit, reply);
    if (m_exchange.received.endsWith(frame)) {
        m_timeoutsInARow = 0;
        finish(reply);
    } else {
        close();
        finish(fail(Error::Garbled, Tr::tr("the reply is malformed, or comes from another unit")));
    }
}

void QtClientLink::expire()
{
    if (m_exchange.sent.isEmpty()) {
        close();
        finish(fail(connectTimeoutError(m_request.target)));
        return;
    }
    // A search expects silence from absent units, and must not cost a gateway its one connection.
    if (m_request.priority != Priority::Search)
        ++m_timeoutsInARow;
    // Qt's serial client crashes if bytes come for a request whose reply has been dropped.
    if (m_request.target.isSerial() || !m_exchange.received.isEmpty() || m_request.isWrite() ||
        m_timeoutsInARow >= timeoutsBeforeReconnect)
        close();
    finish(fail(unansweredError(m_request, m_exchange.received)));
}

void QtClientLink::lose()
{
    const auto* socket = qobject_cast<QAbstractSocket*>(m_client->device());
    const Error error = socket ? connectionError(*socket) : portLostError(m_request.target.serialPort);
    close();
    if (m_done)
        finish(fail(error));
}

void QtClientLink::finish(Result<QByteArray> reply)
{
    m_deadline.stop();
    if (m_reply)
        std::exchange(m_reply, nullptr)->deleteLater();
    Exchange exchange = std::exchange(m_exchange, {});
    exchange.reply = std::move(reply);
    exchange.roundTripUs = steadyMicroseconds() - m_sentAt;
    std::exchange(m_done, {})(std::move(exchange));
}

} // namespace iodesk
