// One way to get bytes to a bus and back.
#pragma once

#include "core/base/deadline.h"
#include "core/link/link.h"

namespace iodesk {

// Runs one exchange at a time on a connection or port that it opens when needed. The listener says what came back.
class Carrier : public QObject
{
public:
    explicit Carrier(Listener& listener) : m_listener(listener) {}

    void exchange(const Request& request, Link::Done done);
    [[nodiscard]] bool isOpen() const { return m_isOpen && !hasJustBroken(); }
    [[nodiscard]] qint64 openedAt() const { return m_openedUs; }
    void close();

protected:
    // Each goes on with opened(), sent() or lose(), and ends no exchange before it has returned.
    virtual void open() = 0;
    virtual void send() = 0;
    virtual void shut(bool discardsUnsent) = 0;
    // Before lose() has been told of it.
    [[nodiscard]] virtual bool hasJustBroken() const { return false; }
    // Whether the connection is still fit for use after this exchange.
    virtual bool survives(bool /*wasAnswered*/) { return true; }

    [[nodiscard]] const Request& request() const { return m_request; }
    [[nodiscard]] bool isBusy() const { return m_done != nullptr; }
    void note(Oddity oddity) { m_listener.sightings << Sighting{oddity}; }
    void opened();
    [[nodiscard]] qint64 listensUntil() const { return m_listener.listensUntil(m_request); }
    // Connecting and waiting for silence take time, in which a write may be withdrawn or another master heard. That
    // ends the exchange.
    [[nodiscard]] bool endsUnsent();
    void sent(const QByteArray& frame);
    void heard(const QByteArray& bytes);
    void lose(const Error& error);
    void finish(Result<QByteArray> reply);
    void expireSoon() { m_deadline.start(0); }

private:
    void expire();

    Listener& m_listener;
    Deadline m_deadline{[this] { expire(); }};
    Request m_request;
    Link::Done m_done;
    Exchange m_exchange;
    qint64 m_openedUs = 0;
    qint64 m_sentUs = 0;
    qint64 m_patientUntilUs = 0;
    bool m_isOpen = false;
    int m_timeoutsInARow = 0;
};

} // namespace iodesk
