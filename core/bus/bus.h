// One bus and its queue of requests.
#pragma once

#include "core/base/deadline.h"
#include "core/bus/traffic_log.h"
#include "core/link/link.h"

#include <atomic>
#include <deque>
#include <map>

namespace iodesk {

// What the user has ruled out on all buses. What a writer owes is sent all the same.
struct Restraints {
    std::atomic<bool> isReadOnly = false;
    std::atomic<bool> isListening = false;

    [[nodiscard]] std::optional<Error> objection(bool isWrite) const;
};

// The queue of one TCP endpoint or serial port: one request in flight, user actions before polls,
// polls before searches. It lives on the worker thread.
class Bus final : public QObject
{
    Q_OBJECT

public:
    using Done = std::function<void(Result<QByteArray>)>;

    Bus(QString key, std::unique_ptr<Link> link, TrafficLog& log, const Restraints& restraints);
    ~Bus() override;

    void submit(Request request, Done done);
    // A held bus keeps its link open between requests.
    void hold(int change);
    [[nodiscard]] bool isInUse() const;
    // Since it was last asked.
    Overheard takeOverheard();

signals:
    void abandoned();
    void sighted(const iodesk::Sighting& sighting);

private:
    struct Pending {
        Request request;
        Done done;
        qint64 queuedAt = 0;
        // How long it has waited for a busy unit.
        int busyMs = 0;
        bool hadEchoProbe = false;
    };
    struct UnitState {
        qint64 readyAt = 0;
        bool owesReply = false;
        // How long its late replies have taken since it last answered in time.
        int lateMs = 0;
    };

    void startNext();
    std::optional<Pending> takeNext(qint64& nextReadyAt);
    [[nodiscard]] qint64 readyAt(const Request& request) const;
    [[nodiscard]] std::optional<Error> objection(const Pending& pending) const;
    Pending probeEchoBefore(Pending write);
    void complete(Exchange exchange);
    void collectOverheard();
    void explainTimeout(const Request& request, Result<QByteArray>& reply);
    [[nodiscard]] bool backOff(Pending& pending);
    void restUnit(const Request& request, const Exchange& exchange);

    QString m_key;
    std::unique_ptr<Link> m_link;
    TrafficLog& m_log;
    const Restraints& m_restraints;
    std::map<Priority, std::deque<Pending>> m_queues;
    std::optional<Pending> m_inFlight;
    QHash<qint64, UnitState> m_units;
    qint64 m_unnamedRepliesSafeAt = 0;
    qint64 m_allRepliesSafeAt = 0;
    // Until then, a reply to a request in haste may still collide with what is sent.
    qint64 m_lineClearAt = 0;
    Overheard m_overheard;
    Deadline m_wake{[this] { startNext(); }};
    Deadline m_idle{[this] { emit abandoned(); }};
    int m_holders = 0;
    bool m_dispatching = false;
    bool m_wasDeferred = false;
    // What it has learned is then worth keeping for a moment, even with the link closed.
    bool m_hasSent = false;
};

} // namespace iodesk
