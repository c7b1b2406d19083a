// The carrier that goes through Qt's Modbus clients.
#pragma once

#include "core/link/carrier.h"

class QModbusClient;
class QModbusReply;

namespace iodesk {

// Regular Modbus TCP or RTU, with what Qt lacks: a deadline of our own, no repeated writes, and a look at the raw
// frame, which alone shows who answered.
class QtClientLink final : public Carrier
{
public:
    using Carrier::Carrier;
    ~QtClientLink() override { close(); }

private:
    void open() override;
    void send() override;
    void shut(bool discardsUnsent) override;
    [[nodiscard]] bool hasJustBroken() const override;
    bool survives(bool wasAnswered) override;
    void followState();
    void receive();

    QModbusClient* m_client = nullptr;
    QModbusReply* m_reply = nullptr;
    quint16 m_transaction = 0;
    qsizetype m_bytesSinceReply = 0;
};

} // namespace iodesk
