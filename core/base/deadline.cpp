#include "core/base/deadline.h"

#include "core/base/clock.h"

#include <QBasicTimer>
#include <QObject>

namespace iodesk {

class Deadline::Queue final : public QObject, public std::enable_shared_from_this<Queue>
{
public:
    Entries entries;

    static std::shared_ptr<Queue> ofThisThread()
    {
        thread_local std::weak_ptr<Queue> known;
        std::shared_ptr<Queue> queue = known.lock();
        if (!queue)
            known = queue = std::make_shared<Queue>();
        return queue;
    }

    // Most deadlines are stopped before they are due, so the timer is never put off, and may wake for nothing.
    void wakeInTime()
    {
        if (entries.empty() || (m_timer.isActive() && m_wakesAtUs <= entries.begin()->first))
            return;
        m_wakesAtUs = entries.begin()->first;
        m_timer.start(millisecondsUntil(m_wakesAtUs), Qt::PreciseTimer, this);
    }

private:
    void timerEvent(QTimerEvent* /*event*/) override
    {
        const std::shared_ptr<Queue> alive = shared_from_this();
        const qint64 nowUs = steadyMicroseconds();
        while (!entries.empty() && entries.begin()->first < nowUs) {
            Deadline& due = *entries.begin()->second;
            due.stop();
            const std::function<void()> onDue = due.m_onDue;
            onDue();
        }
        m_timer.stop();
        wakeInTime();
    }

    QBasicTimer m_timer;
    qint64 m_wakesAtUs = 0;
};

Deadline::Deadline(std::function<void()> onDue) : m_queue(Queue::ofThisThread()), m_onDue(std::move(onDue)) {}

void Deadline::startAt(qint64 steadyUs)
{
    stop();
    // One that is overdue waits for the next round, so that sockets get their turn.
    steadyUs = std::max(steadyUs, steadyMicroseconds());
    if (m_spare) {
        m_spare.key() = steadyUs;
        m_entry = m_queue->entries.insert(std::move(m_spare));
    } else {
        m_entry = m_queue->entries.emplace(steadyUs, this);
    }
    m_queue->wakeInTime();
}

void Deadline::start(int milliseconds)
{
    startAt(steadyMicroseconds() + 1000LL * milliseconds);
}

void Deadline::stop()
{
    if (m_entry)
        m_spare = m_queue->entries.extract(*m_entry);
    m_entry.reset();
}

} // namespace iodesk
