// The link that does its own framing.
#pragma once

#include "core/link/link.h"
#include "core/link/reply_reader.h"

#include <QTimer>

namespace iodesk {

// What Qt's clients cannot carry: Modbus ASCII, the character protocol, RTU over TCP, and RTU on a
// line that echoes, is noisy, or changes speed between requests.
class FramedLink final : public Link
{
public:
    FramedLink();
    ~FramedLink() override;

    void exchange(const Request& request, Done done) override;
    [[nodiscard]] bool isOpen() const override { return m_stream != nullptr && m_state != State::Opening; }
    [[nodiscard]] Echo echo(const Address& address) const { return m_reader.echo(address); }
    void close();

private:
    enum class State { Idle, Opening, AwaitingSilence, AwaitingReply };

    void open();
    void sendWhenSilent();
    void receive();
    void expire();
    void lose(const Error& error);
    void finish(Result<QByteArray> reply);

    QIODevice* m_stream = nullptr;
    State m_state = State::Idle;
    QTimer m_timer;
    ReplyReader m_reader;
    Request m_request;
    Done m_done;
    Exchange m_exchange;
    qint64 m_startedAt = 0;
    qint64 m_lastByteAt = 0;
    int m_timeoutsInARow = 0;
};

} // namespace iodesk
