// Where a module's words come from.
#pragma once

#include "core/base/result.h"
#include "core/modbus/block.h"

#include <QDateTime>
#include <QList>

#include <atomic>
#include <optional>

namespace iodesk {

struct TimedBlock {
    Block block;
    Result<Words> words;
    // By the source's clock.
    qint64 timeUs = 0;
};

// Blocks that have come from a module, and the points that can now be worked out from them.
struct BlockBatch {
    enum Kind {
        Round,    // the points belong together
        Glimpse,  // some points, in the middle of a long round. Their blocks do not belong with those of the round
        Settings, // read between rounds
        Cleared,  // flags that reading has cleared, which exist nowhere else now
        Failure,  // the round came to nothing
    };

    quint64 source = 0;
    Kind kind = Round;
    QList<TimedBlock> blocks;
    QList<int> points;
    // The cause of a failure. With a round: the module answers, yet not at every address that its model has.
    std::optional<Error> trouble;
    // Since the epoch.
    qint64 timeMs = 0;
    qint64 roundUs = 0;
};

// What the user is looking at. A source that chooses what to read goes by it.
struct Attention {
    int intervalMs = 200;
    QList<int> focus;
    // Reading a flag that clears takes it from any other master, so that is done only while someone looks.
    bool isWatched = false;
};

// It gives its batches to whoever made it, and ends when it is destroyed.
class ValueSource
{
public:
    virtual ~ValueSource() = default;

    // What its batches carry.
    [[nodiscard]] quint64 id() const { return m_id; }
    // The clock by which its values age.
    [[nodiscard]] virtual qint64 nowUs() const = 0;
    // The same moment since the epoch.
    [[nodiscard]] virtual qint64 timeMs() const { return QDateTime::currentMSecsSinceEpoch(); }
    // It only listens. It then knows how often each value should come, and so ages them itself.
    [[nodiscard]] virtual bool isHeard() const { return false; }
    virtual void attend(const Attention& attention) = 0;
    // Gets all settings again, if it can.
    virtual void refresh() = 0;

private:
    static inline std::atomic<quint64> lastId = 0;
    quint64 m_id = ++lastId;
};

} // namespace iodesk
