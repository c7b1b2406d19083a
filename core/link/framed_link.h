// The tolerant carrier, which does its own framing.
#pragma once

#include "core/link/carrier.h"

#include <QSerialPort>

namespace iodesk {

// What Qt's clients cannot carry: the schemes that they lack, a bus that is irregular, and a line that changes speed
// between requests.
class FramedLink final : public Carrier
{
public:
    using Carrier::Carrier;
    ~FramedLink() override { close(); }

private:
    void open() override;
    void send() override;
    void shut(bool discardsUnsent) override;
    void openPort();
    void setControlLines(QSerialPort& port);
    bool configure(QSerialPort& port);
    void openSocket();
    void sendWhenSilent();
    void receive();

    // Far from Qt's numbers, which start at 0, and from those that a device may send in place of ours.
    static constexpr quint16 firstTransaction = 0x4001;

    QIODevice* m_stream = nullptr;
    Deadline m_opening{[this] { request().target.isSerial() ? openPort() : openSocket(); }};
    Deadline m_silence{[this] { sendWhenSilent(); }};
    std::optional<bool> m_rts;
    std::optional<bool> m_dtr;
    bool m_makesParity = false;
    qint64 m_waitingSinceUs = 0;
    qint64 m_lastByteAt = 0;
    quint16 m_transaction = firstTransaction;
};

} // namespace iodesk
