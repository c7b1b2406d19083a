// Runs a source on a thread of its own, and hands what it hears to the thread that made this.
#pragma once

#include "core/traffic/heard.h"

#include <QMutex>
#include <QThread>
#include <QTimer>
#include <QWaitCondition>

namespace iodesk {

// A file is read only as fast as its frames are taken, so memory does not grow with it.
class SourceThread final : public QObject
{
    Q_OBJECT

public:
    // The ear's job cancels the source and gets its progress.
    SourceThread(const TrafficSource& source, Ear ear, std::function<void(const Result<>&)> whenEnded);
    ~SourceThread() override;
    Q_DISABLE_COPY_MOVE(SourceThread)

signals:
    // After each run of frames.
    void paused();

private:
    void put(RoutedFrame frame);
    void drain();

    Ear m_ear;
    bool m_isLive;
    QMutex m_mutex;
    QWaitCondition m_drained;
    // One without a route stands for a tick.
    std::vector<RoutedFrame> m_waiting;
    bool m_isAbandoned = false;
    QTimer m_timer;
    std::unique_ptr<QThread> m_thread;
};

} // namespace iodesk
