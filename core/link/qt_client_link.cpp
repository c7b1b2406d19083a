#include "core/link/qt_client_link.h"

#include "core/base/tr.h"
#include "core/link/framing.h"
#include "core/link/serial_ports.h"
#include "core/modbus/pdu.h"

#include <QModbusRtuSerialClient>
#include <QModbusTcpClient>
#include <QNetworkProxy>
#include <QPointer>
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

void QtClientLink::open()
{
    m_client = makeClient(request().target, this);
    m_transaction = 0;
    m_bytesSinceReply = 0;
    // Qt has no signal for raw frames. Inside a transaction, what it reads can be read again.
    connect(m_client, &QModbusDevice::stateChanged, this, [this](QModbusDevice::State state) {
        if (state == QModbusDevice::ConnectedState)
            m_client->device()->startTransaction();
    });
    // Queued, so that a client is never torn down inside one of its own signals.
    const auto onStateChanged = [this, client = QPointer(m_client)] {
        if (client && client == m_client)
            followState();
    };
    connect(m_client, &QModbusDevice::stateChanged, this, onStateChanged, Qt::QueuedConnection);
    connect(m_client->device(), &QIODevice::readyRead, this, &QtClientLink::receive);
    m_client->connectDevice();
}

void QtClientLink::followState()
{
    const auto* socket = qobject_cast<QAbstractSocket*>(m_client->device());
    if (m_client->state() == QModbusDevice::UnconnectedState)
        lose(socket ? connectionError(*socket) : portLostError(request().target.serialPort));
    else if (m_client->state() == QModbusDevice::ConnectedState && !isOpen())
        opened();
}

bool QtClientLink::hasJustBroken() const
{
    return m_client->state() != QModbusDevice::ConnectedState;
}

void QtClientLink::shut(bool discardsUnsent)
{
    if (!m_client)
        return;
    QModbusClient* client = std::exchange(m_client, nullptr);
    client->disconnect(this);
    client->device()->disconnect(this);
    if (auto* socket = qobject_cast<QAbstractSocket*>(client->device()))
        abortConnection(*socket, discardsUnsent);
    m_reply = nullptr;
    client->disconnectDevice();
    client->deleteLater();
}

void QtClientLink::send()
{
    const Address& target = request().target;
    if (request().isRtuProbe) {
        const QByteArray frame = framing::rtu(target.unit, request().body);
        sent(frame);
        m_client->device()->write(frame);
        return;
    }
    const QModbusRequest modbus(pdu::Function(pdu::function(request().body)), request().body.mid(1));
    m_reply = m_client->sendRawRequest(modbus, target.unit);
    if (!m_reply)
        return expireSoon();
    sent(framing::wrap(target, request().body, m_transaction++));
    if (auto* socket = qobject_cast<QAbstractSocket*>(m_client->device()))
        socket->flush();
}

void QtClientLink::receive()
{
    QIODevice* device = m_client->device();
    if (device->isTransactionStarted())
        device->rollbackTransaction();
    const QByteArray bytes = device->readAll();
    device->startTransaction();
    // What Qt cannot make sense of piles up in its buffer.
    m_bytesSinceReply += bytes.size();
    if (m_bytesSinceReply > maxReceivedBytes && !isBusy())
        return close();
    heard(bytes);
}

// Qt has lost step if it missed a reply. Its serial client also crashes if bytes come for a reply that was dropped.
bool QtClientLink::survives(bool wasAnswered)
{
    if (!m_reply)
        return !wasAnswered;
    if (wasAnswered ? !m_reply->isFinished() : request().target.isSerial())
        return false;
    std::exchange(m_reply, nullptr)->deleteLater();
    m_bytesSinceReply = 0;
    return true;
}

} // namespace iodesk
