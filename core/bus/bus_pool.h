// All buses, and the way to send a request to any of them.
#pragma once

#include "core/base/task.h"
#include "core/bus/bus.h"

#include <QMutex>
#include <QThread>
#include <QThreadPool>
#include <QWaitCondition>

#include <list>
#include <set>
#include <unordered_map>

namespace iodesk {

// Runs all buses side by side on one worker thread. Coroutines on that thread or on the pool's own
// can await it, and resume where they were. Destroying the pool cancels all that wait.
class BusPool final : public QObject
{
    Q_OBJECT

public:
    using LinkFactory = std::function<std::unique_ptr<Link>(const Address&)>;

    class Awaiter
    {
    public:
        using Start = std::function<void(Bus::Done)>;

        Awaiter(BusPool& pool, Start start) : m_pool(pool), m_start(std::move(start)) {}
        [[nodiscard]] bool await_ready() const { return false; }
        bool await_suspend(std::coroutine_handle<> waiting);
        Result<QByteArray> await_resume() { return std::move(m_result); }

    private:
        BusPool& m_pool;
        Start m_start;
        Result<QByteArray> m_result;
        bool m_suspended = false;
        bool m_finished = false;
    };

    // The link stays open between requests until this is dropped.
    struct OpenLink {
        std::shared_ptr<const void> release;
    };

    explicit BusPool(LinkFactory linkFactory = makeLink);
    ~BusPool() override;

    // Gives the checked reply: a PDU, or the character protocol's text.
    Awaiter transact(Request request);
    // Fails only when the pool is closing.
    Awaiter pause(int milliseconds);
    Awaiter pauseUntil(qint64 steadyUs);

    // Gives what the address's bus has overheard since it was last asked.
    Awaiter overhear(const Address& address, Overheard& overheard);
    // Closes the address's link now, and fails if it is in use.
    Awaiter release(const Address& address);
    // The same for all links.
    Awaiter releaseAll();
    // Runs the whole job on the worker thread, where nothing that blocks the caller's thread can hold it up. Fails if
    // the pool is closing.
    Awaiter run(const std::function<Task<>()>& job);
    // Blocks until no such job is running.
    void waitForJobs();
    // Runs work that may block, such as saving a file, on a thread of its own, one at a time.
    Awaiter offload(const std::function<void()>& work);
    void assertOnWorker() const { assertThread(&m_thread); }

    // Worker thread only.
    OpenLink keepOpen(const Address& address);
    // Runs the function on the worker thread.
    void post(std::function<void()> function);

    Restraints restraints;
    [[nodiscard]] std::optional<Error> whyNoWrites() const { return restraints.objection(true); }
    [[nodiscard]] bool writesBlocked() const { return restraints.isReadOnly || restraints.isListening; }
    TrafficLog& traffic() { return m_traffic; }

signals:
    // From the worker thread, once for each way in which a bus proves irregular.
    void remarked(const QString& bus, const QString& remark);

private:
    struct Pause {
        Bus::Done done;
        std::optional<Deadline> deadline;
    };

    Task<> runCounted(const std::function<Task<>()>* job, Bus::Done done);
    Bus& busFor(const Address& address);

    LinkFactory m_linkFactory;
    TrafficLog m_traffic;
    std::atomic<bool> m_closing = false;
    QMutex m_jobsMutex;
    QWaitCondition m_jobEnded;
    int m_jobs = 0;
    QThreadPool m_offloaded;
    QThread m_thread;
    QObject* m_worker;
    std::unordered_map<QString, std::unique_ptr<Bus>> m_buses;
    std::list<Pause> m_pauses;
    std::set<std::pair<QString, Oddity>> m_remarked;
};

} // namespace iodesk
