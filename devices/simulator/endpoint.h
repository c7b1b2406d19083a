// Puts simulated units on a loopback port or a pseudo-terminal.
#pragma once

#include "core/base/platform.h"
#include "devices/simulator/responder.h"

#include <QTcpServer>
#include <QUdpSocket>

namespace iodesk {

class Endpoint final : public QObject
{
public:
    Endpoint(Address address, QList<UnitPtr> units, bool isGateway);
    ~Endpoint() override;

    // Gives the address as it came to be: the pseudo-terminal's name, or the port chosen for port 0.
    Result<Address> open();
    void dropConnections();
    // Moves to its one module's IP address, if that has changed.
    void followModule();
    // Requests that came before the line had been silent for 3.5 characters, and were ignored.
    [[nodiscard]] int hastyRequests() const { return m_hastyRequests; }

private:
    void accept();
    void hearStream(QTcpSocket* socket, QByteArray& buffer);
    void hearDatagrams();
    void hearLine(const QByteArray& bytes);
    void transmit(const Response& response, QObject* context, const std::function<void(const QByteArray&)>& write);

    Address m_address;
    Responder m_responder;
    QTcpServer m_server;
    QUdpSocket m_datagrams;
    std::unique_ptr<platform::PseudoTerminal> m_terminal;
    QByteArray m_heard;
    qint64 m_lastHeardUs = 0;
    qint64 m_lastSentUs = 0;
    int m_hastyRequests = 0;
};

} // namespace iodesk
