#include "core/bus/bus_pool.h"

#include "core/base/clock.h"
#include "core/base/platform.h"

namespace iodesk {

bool BusPool::Awaiter::await_suspend(std::coroutine_handle<> waiting)
{
    if (m_pool.m_closing) {
        m_result = cancelled();
        return false;
    }
    if (QThread::currentThread() == &m_pool.m_thread) {
        m_start([this, waiting](Result<QByteArray> result) {
            m_result = std::move(result);
            m_finished = true;
            if (m_suspended)
                waiting.resume();
        });
        m_suspended = !m_finished;
        return m_suspended;
    }
    m_pool.post([pool = &m_pool, start = std::move(m_start), outcome = &m_result, waiting] {
        start([pool, outcome, waiting](Result<QByteArray> result) {
            *outcome = std::move(result);
            QMetaObject::invokeMethod(
                pool, [waiting] { waiting.resume(); }, Qt::QueuedConnection);
        });
    });
    return true;
}

BusPool::BusPool(LinkFactory linkFactory) : m_linkFactory(std::move(linkFactory)), m_worker(new QObject)
{
    m_offloaded.setMaxThreadCount(1);
    m_thread.setObjectName("buses");
    m_worker->moveToThread(&m_thread);
    connect(&m_thread, &QThread::finished, m_worker, &QObject::deleteLater);
    platform::useLeanEventLoopInNewThreads();
    m_thread.start();
    post([this] { platform::paceEventLoop(m_worker, [this] { return qsizetype(m_buses.size()); }); });
}

BusPool::~BusPool()
{
    m_closing = true;
    post([this] {
        std::exchange(m_buses, {}).clear();
        for (const Pause& pause : std::exchange(m_pauses, {}))
            pause.done(cancelled());
        m_offloaded.waitForDone();
        // Jobs that wait for each other go on by posted calls.
        while (m_jobs > 0)
            QCoreApplication::sendPostedEvents(m_worker);
        m_thread.quit();
    });
    m_thread.wait();
    QCoreApplication::sendPostedEvents(this);
}

void BusPool::post(std::function<void()> function)
{
    QMetaObject::invokeMethod(m_worker, std::move(function), Qt::QueuedConnection);
}

BusPool::Awaiter BusPool::transact(Request request)
{
    return {*this, [this, request = std::move(request)](Bus::Done done) mutable {
                Bus& bus = busFor(request.target);
                bus.submit(std::move(request), std::move(done));
            }};
}

BusPool::Awaiter BusPool::pause(int milliseconds)
{
    return pauseUntil(steadyMicroseconds() + 1000LL * milliseconds);
}

BusPool::Awaiter BusPool::pauseUntil(qint64 steadyUs)
{
    return {*this, [this, steadyUs](Bus::Done done) {
                const auto pause = m_pauses.emplace(m_pauses.end());
                pause->done = std::move(done);
                pause->deadline.emplace([this, pause] {
                    const Bus::Done resume = std::move(pause->done);
                    m_pauses.erase(pause);
                    resume(QByteArray());
                });
                pause->deadline->startAt(steadyUs);
            }};
}

BusPool::Awaiter BusPool::overhear(const Address& address, Overheard& overheard)
{
    return {*this, [this, key = address.busKey(), &overheard](const Bus::Done& done) {
                const auto bus = m_buses.find(key);
                overheard = bus == m_buses.end() ? Overheard() : bus->second->takeOverheard();
                done(QByteArray());
            }};
}

BusPool::Awaiter BusPool::release(const Address& address)
{
    return {*this, [this, key = address.busKey()](const Bus::Done& done) {
                if (const auto bus = m_buses.find(key); bus != m_buses.end() && bus->second->isInUse())
                    return done(cancelled());
                m_buses.erase(key);
                done(QByteArray());
            }};
}

BusPool::Awaiter BusPool::releaseAll()
{
    return {*this, [this](const Bus::Done& done) {
                std::erase_if(m_buses, [](const auto& each) { return !each.second->isInUse(); });
                done(m_buses.empty() ? Result<QByteArray>() : cancelled());
            }};
}

BusPool::Awaiter BusPool::run(const std::function<Task<>()>& job)
{
    return {*this, [this, job = &job](Bus::Done done) { runCounted(job, std::move(done)); }};
}

Task<> BusPool::runCounted(const std::function<Task<>()>* job, Bus::Done done)
{
    const auto count = [this](int change) {
        const QMutexLocker lock(&m_jobsMutex);
        m_jobs += change;
        m_jobEnded.wakeAll();
    };
    count(+1);
    co_await (*job)();
    done(QByteArray());
    count(-1);
}

void BusPool::waitForJobs()
{
    // A job counts only once the worker has come to it.
    QMetaObject::invokeMethod(
        m_worker, [] {}, Qt::BlockingQueuedConnection);
    const QMutexLocker lock(&m_jobsMutex);
    while (m_jobs > 0)
        m_jobEnded.wait(&m_jobsMutex);
}

BusPool::Awaiter BusPool::offload(const std::function<void()>& work)
{
    return {*this, [this, work](const Bus::Done& done) {
                m_offloaded.start([this, work, done] {
                    work();
                    post([done] { done(QByteArray()); });
                });
            }};
}

BusPool::OpenLink BusPool::keepOpen(const Address& address)
{
    assertOnWorker();
    if (m_closing)
        return {};
    const QPointer<Bus> bus = &busFor(address);
    bus->hold(+1);
    return {{nullptr, [this, bus](const void*) {
                 if (bus && !m_closing)
                     bus->hold(-1);
             }}};
}

Bus& BusPool::busFor(const Address& address)
{
    const QString key = address.busKey();
    std::unique_ptr<Bus>& bus = m_buses[key];
    if (!bus) {
        bus = std::make_unique<Bus>(key, m_linkFactory(address), m_traffic, restraints);
        connect(bus.get(), &Bus::abandoned, m_worker, [this, key] { m_buses.erase(key); });
        connect(bus.get(), &Bus::sighted, m_worker, [this, key](const Sighting& sighting) {
            if (m_remarked.emplace(key, sighting.oddity).second)
                emit remarked(key, sighting.remarkOn(key));
        });
    }
    return *bus;
}

} // namespace iodesk
