// Timers that share one queue, and one timer of Qt's, in each thread.
#pragma once

#include <QtGlobal>

#include <functional>
#include <map>
#include <memory>
#include <optional>

namespace iodesk {

// Qt keeps its timers in a list, which costs too much with a few for each of a thousand buses.
// A deadline belongs to the thread that made it. Its function may destroy it.
class Deadline
{
public:
    explicit Deadline(std::function<void()> onDue);
    ~Deadline() { stop(); }
    Q_DISABLE_COPY_MOVE(Deadline)

    void startAt(qint64 steadyUs);
    void start(int milliseconds);
    void stop();

private:
    class Queue;
    using Entries = std::multimap<qint64, Deadline*>;

    std::shared_ptr<Queue> m_queue;
    std::function<void()> m_onDue;
    std::optional<Entries::iterator> m_entry;
    // Kept between runs, so that starting allocates nothing.
    Entries::node_type m_spare;
};

} // namespace iodesk
