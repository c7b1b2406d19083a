#include "devices/live/poller.h"

#include "core/base/clock.h"
#include "devices/discovery/identify.h"

#include <QSet>

namespace iodesk {

namespace {

constexpr qint64 dependenciesEveryUs = 1'000'000;
constexpr qint64 settingsEveryUs = 10'000'000;
constexpr int settleAfterHoldMs = 60;
constexpr int longestNapMs = 100;
constexpr int jumpInCounts = 64;
constexpr int silencesBeforeGivingUp = 3;

class Poller
{
public:
    Poller(const Device& device, LibraryPtr library, std::shared_ptr<PollControl> control,
           std::function<void(PollUpdate)> listener)
        : m_device(device), m_profile(*m_device.profile), m_library(std::move(library)), m_control(std::move(control)),
          m_listener(std::move(listener))
    {
        m_device.priority = Priority::Poll;
        m_live = m_profile.pointsWhere(
            [](const Point& point) { return point.isFast() && point.isReadable() && !point.clearsOnRead; });
        m_flags = m_profile.pointsWhere(
            [](const Point& point) { return point.isFast() && point.isReadable() && point.clearsOnRead; });
        for (const int index : withDependencies(m_profile, m_live)) {
            if (!m_profile.points[index].isFast() && !m_dependencies.contains(index))
                m_dependencies << index;
        }
        m_settings = m_profile.pointsWhere([](const Point& point) {
            return !point.isFast() && point.isReadable() && !point.secret && !point.clearsOnRead;
        });
        m_settings.removeIf([&](int index) { return m_dependencies.contains(index); });
        for (const int index : m_live) {
            if (m_profile.points[index].range.isSet() || m_profile.points[index].divisor.isSet())
                m_scaledCells << *m_profile.points[index].cell;
        }
    }

    Task<> run()
    {
        const std::shared_ptr<void> link = m_device.pool->hold(m_device.address);
        while (!m_control->stopped) {
            const int generation = m_control->generation;
            const bool wasDisturbed = generation != m_generation;
            if (wasDisturbed) {
                m_generation = generation;
                m_dueUs = steadyMicroseconds() + settleAfterHoldMs * 1000;
                m_dependenciesDueUs = m_settingsDueUs = m_nextSettingsStep = 0;
            }
            if (const int waitMs = m_control->holds > 0 ? 20 : millisecondsUntil(m_dueUs); waitMs > 0) {
                const Result<QByteArray> waited = co_await m_device.pool->pause(std::min(waitMs, longestNapMs));
                if (!waited)
                    break;
                continue;
            }
            const qint64 startedUs = steadyMicroseconds();
            const Result<> read = co_await readRound();
            if (!read && read.error().kind == Error::Cancelled)
                break;
            finishRound(read, startedUs);
            if (read && steadyMicroseconds() >= m_settingsDueUs)
                co_await readSettings(std::max<qint64>(50'000, 2 * (steadyMicroseconds() - startedUs)));
            // Even a round that sent nothing must give the thread back.
            m_dueUs = std::max(m_dueUs, startedUs + 1000);
        }
    }

private:
    [[nodiscard]] bool isDisturbed() const
    {
        return m_control->stopped || m_control->holds > 0 || m_control->generation != m_generation;
    }

    // After an outage another module may have the address, or the same one other settings.
    Task<Result<>> getAcquainted()
    {
        const Result<> fits = co_await checkCanBe(m_device, m_library);
        if (!fits && !fits.error().isUnmappedAddress())
            co_return fail(fits.error());
        m_doubt = fits ? std::nullopt : std::optional(fits.error());
        m_livePlan = planReads(m_profile, m_live);
        m_flagPlan = planReads(m_profile, m_flags);
        m_dependencyPlan = planReads(m_profile, m_dependencies);
        m_settingsPlan = planReads(m_profile, m_settings);
        m_image.clear();
        m_dependenciesDueUs = m_settingsDueUs = m_nextSettingsStep = 0;
        m_isAcquainted = true;
        co_return Result<>();
    }

    // Some firmware meets an address that it lacks with silence. That must not take the whole module offline.
    Task<Result<>> read(ReadPlan& plan)
    {
        for (qsizetype index = 0; index < plan.size() && !isDisturbed();) {
            const Result<qsizetype> next = co_await readStep(m_device, plan, index, m_image);
            ReadStep& step = plan[index];
            const auto isInferred = [&](int point) { return m_profile.points[point].source == Source::Inferred; };
            const bool mayBeLacking = !next && index > 0 && next.error().kind == Error::Timeout &&
                                      std::all_of(step.points.begin(), step.points.end(), isInferred);
            if (!next && (!mayBeLacking || ++m_silences[step.block] < silencesBeforeGivingUp))
                co_return fail(next.error());
            if (!next) {
                m_image.storeError(step.block, m_profile.quirks.stepIn(step.block.table), next.error());
                step.refused = true;
            } else if (!step.refused) {
                m_silences.erase(step.block);
            }
            index = next.value_or(index + 1);
        }
        co_return Result<>();
    }

    [[nodiscard]] Words wordsAt(const QList<Cell>& cells) const
    {
        Words words;
        for (const Cell cell : cells) {
            const RegisterImage::Entry* entry = m_image.find(cell);
            words << (entry ? entry->word : 0);
        }
        return words;
    }

    [[nodiscard]] QList<Words> dependencyWords() const
    {
        QList<Words> words;
        for (const int index : m_dependencies)
            words << m_image.wordsOf(m_profile, m_profile.points[index]);
        return words;
    }

    Task<Result<>> readDependencies()
    {
        m_readDependencies = true;
        m_dependenciesDueUs = steadyMicroseconds() + dependenciesEveryUs;
        return read(m_dependencyPlan);
    }

    Task<Result<>> readRound()
    {
        m_device.retries = int(m_failures == 0);
        m_readFlags = false;
        Result<> done;
        if (!m_isAcquainted)
            done = co_await getAcquainted();
        m_readDependencies = m_dependenciesDueUs == 0;
        if (done && m_readDependencies)
            done = co_await readDependencies();
        const Words before = wordsAt(m_scaledCells);
        if (done)
            done = co_await read(m_livePlan);
        const Words after = wordsAt(m_scaledCells);
        const bool jumped = !std::equal(before.begin(), before.end(), after.begin(),
                                        [](qint16 a, qint16 b) { return std::abs(a - b) <= jumpInCounts; });
        if (done && !m_readDependencies && !m_dependencies.isEmpty() &&
            (jumped || steadyMicroseconds() >= m_dependenciesDueUs)) {
            const QList<Words> known = dependencyWords();
            done = co_await readDependencies();
            if (done && known != dependencyWords())
                done = co_await read(m_livePlan);
        }
        if (done && m_control->readsClearingFlags && !m_flags.isEmpty()) {
            for (const ReadStep& step : m_flagPlan)
                m_image.store(step.block, 1, Words(step.block.count), 0);
            done = co_await read(m_flagPlan);
            m_readFlags = true;
        }
        co_return Result<>(done);
    }

    void addReadings(PollUpdate& update, const QList<int>& points) const
    {
        for (const int index : points)
            update.readings.emplace_back(index, m_image.decode(m_profile, index));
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

    void finishRound(const Result<>& read, qint64 startedUs)
    {
        const qint64 nowUs = steadyMicroseconds();
        PollUpdate update{
            m_control->id,    QDateTime::currentMSecsSinceEpoch(), {}, std::nullopt, m_doubt, !isDisturbed(),
            nowUs - startedUs};
        // A flag that reading has cleared exists nowhere else now, whatever became of the round.
        if (m_readFlags)
            addReadings(update, m_flags);
        update.readings.removeIf([&](const auto& each) { return !(read && update.isRound) && !each.second.isOn(); });
        const qint64 intervalUs = 1000LL * m_control->intervalMs;
        if (read) {
            m_failures = 0;
            // A round that is late is not made up for by a burst.
            m_dueUs = std::max(m_dueUs + intervalUs, nowUs);
            if (update.isRound) {
                addReadings(update, m_readDependencies ? m_dependencies + m_live : m_live);
                withholdJustMended(update);
            }
        } else {
            const qint64 longestUs = m_device.address.isSerial() ? 5'000'000 : 2'000'000;
            m_dueUs = nowUs + std::max(intervalUs, std::min<qint64>(longestUs, 125'000LL << std::min(m_failures++, 8)));
            m_isAcquainted =
                m_isAcquainted && m_failures <= silencesBeforeGivingUp && read.error().kind != Error::Connection;
            m_dependenciesDueUs = 0;
            update.failure = read.error();
        }
        m_listener(std::move(update));
    }

    // A few requests after each round, so that settings never hold up live values for long.
    Task<> readSettings(qint64 budgetUs)
    {
        const qint64 startedUs = steadyMicroseconds();
        PollUpdate update{.poller = m_control->id, .isRound = false};
        QList<int> points;
        while (m_nextSettingsStep < m_settingsPlan.size() && steadyMicroseconds() - startedUs < budgetUs &&
               !isDisturbed()) {
            const qsizetype index = m_nextSettingsStep;
            const Result<qsizetype> next = co_await readStep(m_device, m_settingsPlan, index, m_image);
            const ReadStep& step = m_settingsPlan[index];
            if (!next)
                m_image.storeError(step.block, m_profile.quirks.stepIn(step.block.table), next.error());
            points += step.points;
            m_nextSettingsStep = index + 1;
            if (!next)
                break;
        }
        m_settingsTookUs += steadyMicroseconds() - startedUs;
        if (m_nextSettingsStep >= m_settingsPlan.size()) {
            m_nextSettingsStep = 0;
            m_settingsDueUs = steadyMicroseconds() + std::max(settingsEveryUs, 10 * std::exchange(m_settingsTookUs, 0));
        }
        addReadings(update, points);
        if (!points.isEmpty() && !isDisturbed())
            m_listener(std::move(update));
    }

    Device m_device;
    const Profile& m_profile;
    LibraryPtr m_library;
    std::shared_ptr<PollControl> m_control;
    std::function<void(PollUpdate)> m_listener;
    QList<int> m_live;
    QList<int> m_flags;
    QList<int> m_dependencies;
    QList<int> m_settings;
    QList<Cell> m_scaledCells;
    ReadPlan m_livePlan;
    ReadPlan m_flagPlan;
    ReadPlan m_dependencyPlan;
    ReadPlan m_settingsPlan;
    RegisterImage m_image;
    std::map<Block, int> m_silences;
    QSet<int> m_burntOut;
    std::optional<Error> m_doubt;
    bool m_isAcquainted = false;
    bool m_readDependencies = false;
    bool m_readFlags = false;
    int m_failures = 0;
    int m_generation = 0;
    qsizetype m_nextSettingsStep = 0;
    qint64 m_dueUs = steadyMicroseconds();
    qint64 m_dependenciesDueUs = 0;
    qint64 m_settingsDueUs = 0;
    qint64 m_settingsTookUs = 0;
};

Task<> poll(std::shared_ptr<Poller> poller)
{
    co_await poller->run();
}

} // namespace

void startPolling(const Device& device, const LibraryPtr& library, const std::shared_ptr<PollControl>& control,
                  const std::function<void(PollUpdate)>& listener)
{
    device.pool->post([=] { poll(std::make_shared<Poller>(device, library, control, listener)); });
}

} // namespace iodesk
