// The link that goes through Qt's Modbus clients.
#pragma once

#include "core/link/link.h"

#include <QTimer>

class QModbusClient;
class QModbusReply;

namespace iodesk {

// Modbus TCP or RTU through Qt's clients, with what they lack: a deadline of our own, no repeated
// writes, and a look at the raw frame, which alone shows who answered.
class QtClientLink final : public Link
{
public:
    QtClientLink();
    ~QtClientLink() override;

    void exchange(const Request& request, Done done) override;
    [[nodiscard]] bool isOpen() const override;
    void close();

private:
    void open();
    void send();
    void receive();
    void expire();
    void lose();
    void finish(Result<QByteArray> reply);

    QModbusClient* m_client = nullptr;
    QModbusReply* m_reply = nullptr;
    QTimer m_deadline;
    Request m_request;
    Done m_done;
    Exchange m_exchange;
    qint64 m_sentAt = 0;
    quint16 m_transaction = 0;
    int m_timeoutsInARow = 0;
};

} // namespace iodesk
