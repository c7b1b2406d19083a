// Polls one device on the buses' thread.
#pragma once

#include "devices/io/device.h"
#include "devices/profile/profile_library.h"

#include <atomic>

#include <QMutex>

namespace iodesk {

// What one round of polling found.
struct PollUpdate {
    quint64 poller = 0;
    qint64 timeMs = 0;
    QList<std::pair<int, Reading>> readings;
    std::optional<Error> failure;
    // The module answers, yet not at every address that its model has.
    std::optional<Error> doubt;
    // False for settings that were read between rounds.
    bool isRound = true;
    // Read in the middle of a long round, which shows the module to be there.
    bool isGlimpse = false;
    qint64 roundUs = 0;
};

// The handle by which another thread steers a poller.
struct PollControl {
    const quint64 id = ++lastId;
    std::atomic<bool> stopped = false;
    std::atomic<int> intervalMs = 200;
    // While held, nothing is sent. A round that overlaps a hold is thrown away, because its values
    // and the ranges that scale them may not belong together.
    std::atomic<int> holds = 0;
    std::atomic<int> generation = 0;
    // Reading these takes them from any other master, so it is done only while someone looks.
    std::atomic<bool> readsClearingFlags = false;

    // The points that someone is looking at.
    void setFocus(const QList<int>& points);
    // Nothing unless it has changed.
    std::optional<QList<int>> takeFocus();

private:
    QMutex m_mutex;
    QList<int> m_focus;
    std::atomic<bool> m_hasNewFocus = false;
    static inline std::atomic<quint64> lastId = 0;
};

// Polls on the pool's worker thread until stopped, as a PollSchedule says. It only reads. The listener
// runs on the worker thread.
void startPolling(const Device& device, const LibraryPtr& library, const std::shared_ptr<PollControl>& control,
                  const std::function<void(PollUpdate)>& listener);

} // namespace iodesk
