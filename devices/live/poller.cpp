#include "devices/live/poller.h"

#include "core/base/clock.h"
#include "devices/discovery/identify.h"
#include "devices/live/poll_schedule.h"

#include <QSet>

#include <algorithm>

namespace iodesk {

namespace {

// Pollers that wake together share the cost of waking.
constexpr qint64 tickUs = 5000;
constexpr qint64 longestNapUs = 100'000;
constexpr int napWhileHeldMs = 20;

// Does what the schedule says, and turns the words into readings.
class Poller
{
public:
    Poller(const Device& device, LibraryPtr library, std::shared_ptr<PollControl> control,
           std::function<void(PollUpdate)> listener)
        : m_device(device), m_profile(*m_device.profile), m_library(std::move(library)), m_control(std::move(control)),
          m_listener(std::move(listener)),
          m_schedule(m_profile, device.address.isSerial() ? 5'000'000 : 2'000'000, steadyMicroseconds)
    {
        m_device.priority = Priority::Poll;
    }

    Task<> run()
    {
        const std::shared_ptr<void> link = m_device.pool->hold(m_device.address);
        while (!m_control->stopped) {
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
                note(*step.read, words, step.isGlimpse ? m_glimpsed : m_image);
            } else if (!step.error || step.error->kind != Error::Cancelled) {
                report(step);
            }
        }
    }

private:
    PollSchedule::Step nextStep()
    {
        const int generation = m_control->generation;
        if (std::exchange(m_generation, generation) != generation)
            m_schedule.startOver();
        if (m_control->holds > 0)
            return {PollSchedule::Step::Wait, napWhileHeldMs * 1000};
        m_schedule.intervalUs = 1000LL * m_control->intervalMs;
        m_schedule.readsClearingFlags = m_control->readsClearingFlags;
        if (const std::optional<QList<int>> focus = m_control->takeFocus())
            m_schedule.setFocus(*focus);
        return m_schedule.next();
    }

    void note(const ReadStep& read, const Result<Words>& words, RegisterImage& image)
    {
        const Block block = read.block;
        const int stride = m_profile.quirks.stepIn(block.table);
        if (!words) {
            if (m_schedule.failed(words.error()))
                image.storeError(block, stride, words.error());
            return;
        }
        image.store(block, stride, *words, steadyMicroseconds());
        // A flag that reading has cleared exists nowhere else now, whatever becomes of the round.
        PollUpdate cleared{.poller = m_control->id, .isRound = false};
        for (const int index : read.points) {
            if (m_profile.points[index].clearsOnRead && m_image.decode(m_profile, index).isOn())
                cleared.readings.emplace_back(index, m_image.decode(m_profile, index));
        }
        if (!cleared.readings.isEmpty())
            m_listener(std::move(cleared));
        m_schedule.answered(*words);
    }

    // A value that was read just before its burn-out flag cleared is still the broken sensor's.
    void withholdJustMended(PollUpdate& update)
    {
        const QSet<int> before = std::exchange(m_burntOut, {});
        for (auto& [point, reading] : update.readings) {
            if (reading.quality == Quality::Fault)
                m_burntOut << point;
            if (reading.isGood() && before.contains(point)) {
                reading.quality = Quality::Fault;
                reading.value = {};
            }
        }
    }

    void report(const PollSchedule::Step& step)
    {
        PollUpdate update{.poller = m_control->id,
                          .timeMs = QDateTime::currentMSecsSinceEpoch(),
                          .isRound = step.kind == PollSchedule::Step::EndRound || step.kind == PollSchedule::Step::Fail,
                          .isGlimpse = step.kind == PollSchedule::Step::EndGlimpse,
                          .roundUs = steadyMicroseconds() - m_schedule.roundStartedUs()};
        (step.kind == PollSchedule::Step::Fail ? update.failure : update.doubt) = step.error;
        update.readings.reserve(step.points.size());
        for (const int index : step.points)
            update.readings.emplace_back(index, (update.isGlimpse ? m_glimpsed : m_image).decode(m_profile, index));
        if (step.kind == PollSchedule::Step::EndRound)
            withholdJustMended(update);
        m_listener(std::move(update));
    }

    Device m_device;
    const Profile& m_profile;
    LibraryPtr m_library;
    std::shared_ptr<PollControl> m_control;
    std::function<void(PollUpdate)> m_listener;
    PollSchedule m_schedule;
    RegisterImage m_image;
    RegisterImage m_glimpsed;
    QSet<int> m_burntOut;
    int m_generation = 0;
};

Task<> poll(std::shared_ptr<Poller> poller)
{
    co_await poller->run();
}

} // namespace

void PollControl::setFocus(const QList<int>& points)
{
    const QMutexLocker lock(&m_mutex);
    // For two empty lists, Qt 6.4's == hands memcmp a null pointer.
    if (!std::ranges::equal(std::exchange(m_focus, points), points))
        m_hasNewFocus = true;
}

std::optional<QList<int>> PollControl::takeFocus()
{
    if (!m_hasNewFocus)
        return std::nullopt;
    const QMutexLocker lock(&m_mutex);
    m_hasNewFocus = false;
    return m_focus;
}

void startPolling(const Device& device, const LibraryPtr& library, const std::shared_ptr<PollControl>& control,
                  const std::function<void(PollUpdate)>& listener)
{
    device.pool->post([=] { poll(std::make_shared<Poller>(device, library, control, listener)); });
}

} // namespace iodesk
