#include "devices/live/poller.h"

#include "core/base/clock.h"
#include "devices/discovery/identify.h"
#include "devices/live/poll_schedule.h"

#include <QDateTime>
#include <QMutex>

namespace iodesk {

namespace {

// Pollers that wake together share the cost of waking.
constexpr qint64 tickUs = 5000;
constexpr qint64 longestNapUs = 100'000;
constexpr int napWhileHeldMs = 20;

// What a poller shares with the thread that steers it.
struct PollControl {
    quint64 source = 0;
    PollGate gate;
    std::atomic<bool> isStopped = false;
    std::atomic<bool> hasNewAttention = false;
    QMutex mutex;
    Attention attention;
};

// Does what the schedule says, and passes the words on.
class Poller
{
public:
    Poller(const Device& device, LibraryPtr library, std::shared_ptr<PollControl> control, BatchListener listener)
        : m_device(device), m_profile(*m_device.profile), m_library(std::move(library)), m_control(std::move(control)),
          m_listener(std::move(listener)),
          m_schedule(m_profile, device.address.isSerial() ? 5'000'000 : 2'000'000, steadyMicroseconds),
          m_generation(m_control->gate.generation())
    {
        m_device.priority = Priority::Poll;
    }

    Task<> run()
    {
        const BusPool::OpenLink link = m_device.pool->keepOpen(m_device.address);
        while (!m_control->isStopped) {
            const PollSchedule::Step step = nextStep();
            m_device.retries = int(step.mayRepeat);
            if (step.kind == PollSchedule::Step::Wait) {
                const qint64 nowUs = steadyMicroseconds();
                const qint64 wakeUs =
                    std::min(((nowUs + step.waitUs) / tickUs + 1) * tickUs, (nowUs / longestNapUs + 1) * longestNapUs);
                const Result<QByteArray> waited = co_await m_device.pool->pauseUntil(wakeUs);
                if (!waited)
                    break;
            } else if (step.kind == PollSchedule::Step::Identify) {
                const Result<> fits = co_await checkCanBe(m_device, m_library);
                m_schedule.identified(fits);
            } else if (step.kind == PollSchedule::Step::Read) {
                const Result<Words> words =
                    co_await readBlock(m_device, step.read->block, step.read->subject, step.read->secret);
                note(*step.read, words, step.isGlimpse ? m_glimpsed : m_blocks);
            } else if (!step.error || step.error->kind != Error::Cancelled) {
                report(step);
            }
        }
    }

private:
    PollSchedule::Step nextStep()
    {
        const int generation = m_control->gate.generation();
        if (std::exchange(m_generation, generation) != generation)
            m_schedule.startOver();
        if (m_control->gate.isHeld())
            return {PollSchedule::Step::Wait, napWhileHeldMs * 1000};
        if (m_control->hasNewAttention) {
            const QMutexLocker lock(&m_control->mutex);
            m_control->hasNewAttention = false;
            const Attention& attention = m_control->attention;
            m_schedule.intervalUs = 1000LL * attention.intervalMs;
            m_schedule.readsClearingFlags = attention.isWatched;
            // For two empty lists, Qt 6.4's == hands memcmp a null pointer.
            if (!std::ranges::equal(std::exchange(m_focus, attention.focus), attention.focus))
                m_schedule.setFocus(m_focus);
        }
        return m_schedule.next();
    }

    void note(const ReadStep& read, const Result<Words>& words, QList<TimedBlock>& blocks)
    {
        const TimedBlock timed{read.block, words, steadyMicroseconds()};
        if (!words) {
            if (m_schedule.failed(words.error()))
                blocks << timed;
            return;
        }
        blocks << timed;
        QList<int> cleared;
        for (const int index : read.points) {
            if (m_profile.points[index].clearsOnRead)
                cleared << index;
        }
        if (!cleared.isEmpty())
            m_listener({m_control->source, BlockBatch::Cleared, std::exchange(m_blocks, {}), cleared});
        m_schedule.answered(*words);
    }

    void report(const PollSchedule::Step& step)
    {
        const BlockBatch::Kind kind = step.kind == PollSchedule::Step::EndRound     ? BlockBatch::Round
                                      : step.kind == PollSchedule::Step::EndGlimpse ? BlockBatch::Glimpse
                                      : step.kind == PollSchedule::Step::Fail       ? BlockBatch::Failure
                                                                                    : BlockBatch::Settings;
        m_listener({m_control->source, kind, std::exchange(kind == BlockBatch::Glimpse ? m_glimpsed : m_blocks, {}),
                    step.points, step.error, QDateTime::currentMSecsSinceEpoch(),
                    steadyMicroseconds() - m_schedule.roundStartedUs()});
    }

    Device m_device;
    const Profile& m_profile;
    LibraryPtr m_library;
    std::shared_ptr<PollControl> m_control;
    BatchListener m_listener;
    PollSchedule m_schedule;
    int m_generation;
    QList<int> m_focus;
    // Read, and not passed on yet.
    QList<TimedBlock> m_blocks;
    QList<TimedBlock> m_glimpsed;
};

Task<> poll(std::shared_ptr<Poller> poller)
{
    co_await poller->run();
}

class PolledSource final : public ValueSource
{
public:
    ~PolledSource() override { control->isStopped = true; }

    std::shared_ptr<PollControl> control = std::make_shared<PollControl>();

    [[nodiscard]] qint64 nowUs() const override { return steadyMicroseconds(); }
    void refresh() override { control->gate.startOver(); }
    void attend(const Attention& attention) override
    {
        const QMutexLocker lock(&control->mutex);
        control->attention = attention;
        control->hasNewAttention = true;
    }
};

} // namespace

std::unique_ptr<ValueSource> startPolling(const Device& device, const LibraryPtr& library, const PollGate& gate,
                                          const Attention& attention, const BatchListener& listener)
{
    auto source = std::make_unique<PolledSource>();
    source->control->source = source->id();
    source->control->gate = gate;
    source->attend(attention);
    device.pool->post(
        [=, control = source->control] { poll(std::make_shared<Poller>(device, library, control, listener)); });
    return source;
}

} // namespace iodesk
