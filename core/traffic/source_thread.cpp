#include "core/traffic/source_thread.h"

namespace iodesk {

SourceThread::SourceThread(const TrafficSource& source, Ear ear, std::function<void(const Result<>&)> whenEnded)
    : m_ear(std::move(ear)), m_isLive(source.isLive)
{
    constexpr int liveBatchMs = 40;
    m_timer.setSingleShot(true);
    m_timer.setInterval(m_isLive ? liveBatchMs : 1);
    connect(&m_timer, &QTimer::timeout, this, &SourceThread::drain);
    const auto later = [this](const std::function<void()>& call) {
        QMetaObject::invokeMethod(this, call, Qt::QueuedConnection);
    };
    const Ear own{[this](RoutedFrame frame) { put(std::move(frame)); },
                  [this](qint64 nowUs) {
                      put({{.timeUs = nowUs}, nullptr});
                  },
                  [=, this](const QString& text) { later([=, this] { m_ear.remark(text); }); },
                  [=, this](const QString& text) { later([=, this] { m_ear.brokeOff(text); }); }, m_ear.job};
    m_thread.reset(QThread::create([this, later, own, whenEnded = std::move(whenEnded), run = source.run] {
        later([this, whenEnded, outcome = run(own)] {
            drain();
            whenEnded(outcome);
        });
    }));
    m_thread->start();
}

SourceThread::~SourceThread()
{
    m_ear.job.cancel();
    QMutexLocker lock(&m_mutex);
    m_isAbandoned = true;
    m_drained.wakeAll();
    lock.unlock();
    m_thread->wait();
}

void SourceThread::put(RoutedFrame frame)
{
    constexpr size_t mostWaiting = 8192;
    const QMutexLocker lock(&m_mutex);
    while (!m_isLive && !m_isAbandoned && m_waiting.size() >= mostWaiting)
        m_drained.wait(&m_mutex);
    if (m_waiting.empty())
        QMetaObject::invokeMethod(&m_timer, qOverload<>(&QTimer::start), Qt::QueuedConnection);
    m_waiting.push_back(std::move(frame));
}

void SourceThread::drain()
{
    QMutexLocker lock(&m_mutex);
    std::vector<RoutedFrame> frames = std::exchange(m_waiting, {});
    m_drained.wakeAll();
    lock.unlock();
    for (RoutedFrame& frame : frames)
        frame.route ? m_ear.frame(std::move(frame)) : m_ear.tick(frame.timeUs);
    emit paused();
}

} // namespace iodesk
