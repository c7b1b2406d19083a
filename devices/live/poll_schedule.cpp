#include "devices/live/poll_schedule.h"

#include "core/base/tr.h"

namespace iodesk {

namespace {

constexpr qint64 second = 1'000'000;
constexpr qint64 never = std::numeric_limits<qint64>::max();
constexpr qint64 dependenciesEveryUs = second;
constexpr qint64 settingsEveryUs = 10 * second;
constexpr qint64 settleAfterHoldUs = 60'000;
constexpr qint64 refusalIsYoungForUs = 10 * second;
constexpr qint64 retryYoungRefusalUs = second;
constexpr qint64 retryOldRefusalUs = 15 * second;
// Asking after a silence or a doubt holds up the live values for a timeout or more.
constexpr qint64 retryCostlyFirstUs = 2 * second;
constexpr qint64 retryCostlyUs = 60 * second;
constexpr int jumpInCounts = 64;
constexpr int silencesBeforeGivingUp = 3;
constexpr int mostPasses = 3;
constexpr int requestsOfAShortRound = 8;

} // namespace

PollSchedule::PollSchedule(const Profile& profile, qint64 longestPauseUs, Clock clock)
    : m_profile(profile), m_longestPauseUs(longestPauseUs), m_clock(std::move(clock)), m_dueUs(m_clock())
{
    const auto isPlain = [](const Point& point) { return point.isReadable() && !point.clearsOnRead; };
    m_live.points = profile.pointsWhere([&](const Point& point) { return point.isFast() && isPlain(point); });
    m_flags.points = profile.pointsWhere(
        [](const Point& point) { return point.isFast() && point.isReadable() && point.clearsOnRead; });
    for (const int index : withDependencies(profile, m_live.points + m_flags.points)) {
        if (!profile.points[index].isFast() && !m_dependencies.points.contains(index))
            m_dependencies.points << index;
    }
    m_settings.points =
        profile.pointsWhere([&](const Point& point) { return !point.isFast() && isPlain(point) && !point.secret; });
    m_settings.points.removeIf([&](int index) { return m_dependencies.points.contains(index); });
    for (const int index : m_live.points) {
        if (!profile.points[index].scalers().isEmpty())
            m_scaledCells += profile.cellsOf(profile.points[index].block());
    }
}

// A scaled value waits for the round, which proves its range.
void PollSchedule::setFocus(QList<int> points)
{
    points.removeIf([&](int index) {
        const Point& point = m_profile.points[index];
        return !point.isReadable() || point.secret || point.clearsOnRead || !point.dependencies().isEmpty();
    });
    m_focus.points = points;
    m_focus.needsPlan = true;
}

bool PollSchedule::isGlimpseDue() const
{
    return m_phase == Phase::Live && !m_profile.isBuiltIn() && m_live.entries.size() > requestsOfAShortRound &&
           m_round.answers > 0 && m_at < m_live.entries.size() && m_clock() >= m_glimpseDueUs;
}

void PollSchedule::startGlimpse()
{
    m_liveAt = m_at;
    m_glimpseStartedUs = m_clock();
    plan(m_focus);
    enter(Phase::Glimpse, &m_focus);
}

// The rest of the round gets at least half of the time.
PollSchedule::Step PollSchedule::endGlimpse()
{
    Step step{.kind = Step::EndGlimpse};
    for (const Entry& entry : std::as_const(m_focus.entries))
        step.points += entry.step.points;
    const qint64 nowUs = m_clock();
    m_glimpseDueUs = std::max({m_glimpseStartedUs + intervalUs, 2 * nowUs - m_glimpseStartedUs, nowUs + 1000});
    enter(Phase::Live, &m_live);
    m_at = m_liveAt;
    return step;
}

void PollSchedule::plan(Group& group) const
{
    if (!std::exchange(group.needsPlan, false))
        return;
    group.entries.clear();
    for (const ReadStep& step : planReads(m_profile, group.points))
        group.entries << Entry{step};
}

void PollSchedule::enter(Phase phase, Group* group)
{
    m_phase = phase;
    m_group = group;
    m_at = 0;
    if (group == &m_dependencies) {
        m_dependenciesDueUs = m_clock() + dependenciesEveryUs;
        m_round.hasNewDependencies = false;
    }
}

void PollSchedule::startOver()
{
    enter(Phase::Idle);
    m_dueUs = m_clock() + settleAfterHoldUs;
    m_dependenciesDueUs = m_settingsDueUs = m_nextSetting = 0;
    for (Group* group : {&m_live, &m_dependencies, &m_flags, &m_settings, &m_focus}) {
        for (Entry& entry : group->entries)
            entry.retryAtUs = entry.silences > 0 ? entry.retryAtUs : 0;
    }
}

void PollSchedule::startRound()
{
    m_round = {m_clock()};
    if (m_settings.needsPlan)
        m_settingsDueUs = m_nextSetting = 0;
    if (m_dependencies.needsPlan)
        m_dependenciesDueUs = 0;
    for (Group* group : {&m_live, &m_dependencies, &m_flags, &m_settings})
        plan(*group);
    enter(Phase::Identify);
}

bool PollSchedule::isDue(const Entry& entry) const
{
    return !entry.refusal || m_clock() >= entry.retryAtUs;
}

// A value is shown only if what scales it read the same before and after it, or its word has hardly moved.
void PollSchedule::advance()
{
    switch (m_phase) {
    case Phase::Identify:
        if (m_dependenciesDueUs != 0)
            return enter(Phase::Live, &m_live);
        m_round.hasJumped = !m_scaledCells.isEmpty();
        m_round.points = m_dependencies.points;
        return enter(Phase::DependenciesBefore, &m_dependencies);
    case Phase::DependenciesBefore:
        return enter(Phase::Live, &m_live);
    case Phase::Live:
        if (m_round.hasJumped || m_round.passes > 0 || m_clock() >= m_dependenciesDueUs) {
            m_round.points = m_dependencies.points;
            return enter(Phase::DependenciesAfter, &m_dependencies);
        }
        return enter(Phase::Flags, readsClearingFlags ? &m_flags : nullptr);
    case Phase::DependenciesAfter:
        if (!m_round.hasNewDependencies)
            return enter(Phase::Flags, readsClearingFlags ? &m_flags : nullptr);
        if (++m_round.passes < mostPasses)
            return enter(Phase::Live, &m_live);
        m_round.failure =
            Error{Error::Garbled, Tr::tr("its ranges or modes keep changing. Is another master writing them?")};
        return enter(Phase::End);
    default:
        return enter(m_phase == Phase::Flags ? Phase::Proof : Phase::End);
    }
}

// Every round asks something. Only that shows the module to be there, and keeps its output protection from tripping.
bool PollSchedule::chooseProof()
{
    qint64 soonestUs = never;
    for (Group* group : {&m_dependencies, &m_settings, &m_live}) {
        for (qsizetype at = 0; at < group->entries.size(); ++at) {
            const Entry& entry = group->entries.at(at);
            const qint64 dueUs = entry.silences > 0 ? never - 1 : entry.refusal ? entry.retryAtUs : 0;
            const bool isWorthAsking = m_round.requests == 0 || (!entry.refusal && entry.silences == 0);
            if (isWorthAsking && dueUs < soonestUs) {
                soonestUs = dueUs;
                m_group = group;
                m_at = at;
            }
        }
    }
    return soonestUs != never;
}

PollSchedule::Step PollSchedule::ask()
{
    const Entry& entry = m_group->entries.at(m_at);
    return {.kind = Step::Read,
            .read = &entry.step,
            .mayRepeat = m_failures == 0 && !entry.refusal,
            .isGlimpse = m_phase == Phase::Glimpse};
}

PollSchedule::Step PollSchedule::next()
{
    for (;;) {
        const bool hasEntry = m_group && m_at < m_group->entries.size();
        if (m_phase == Phase::Settings) {
            if (const std::optional<Step> step = nextSetting())
                return *step;
        } else if (m_phase == Phase::Idle) {
            if (const qint64 waitUs = m_dueUs - m_clock(); waitUs > 0)
                return {Step::Wait, waitUs};
            startRound();
        } else if (m_phase == Phase::End) {
            return endRound();
        } else if (isGlimpseDue()) {
            startGlimpse();
        } else if (m_phase == Phase::Glimpse && !hasEntry) {
            return endGlimpse();
        } else if (m_phase == Phase::Identify && m_clock() >= m_identifyDueUs) {
            return {.kind = Step::Identify, .mayRepeat = m_failures == 0};
        } else if (m_phase == Phase::Proof ? m_round.answers == 0 && chooseProof()
                                           : hasEntry && isDue(m_group->entries.at(m_at))) {
            return ask();
        } else if (m_phase == Phase::Proof || !hasEntry) {
            advance();
        } else {
            ++m_at;
        }
    }
}

void PollSchedule::identified(const Result<>& fits)
{
    if (!fits && !fits.error().isUnmappedAddress()) {
        m_round.failure = fits.error();
        return enter(Phase::End);
    }
    m_doubt = fits ? std::nullopt : std::optional(fits.error());
    m_identifyDueUs = fits ? never : m_clock() + (m_doubts++ == 0 ? retryCostlyFirstUs : retryCostlyUs);
}

void PollSchedule::answered(const Words& words)
{
    Entry& entry = m_group->entries[m_at++];
    const Block& block = entry.step.block;
    if (m_group == &m_dependencies && entry.words != words)
        m_round.hasNewDependencies = true;
    for (const Cell cell : m_group == &m_live ? m_scaledCells : QList<Cell>()) {
        const int at = (cell.address - block.start) / m_profile.quirks.stepIn(block.table) * block.width + cell.part;
        if (cell.table == block.table && cell.address >= block.start && at < words.size())
            m_round.hasJumped = m_round.hasJumped || entry.words.isEmpty() ||
                                std::abs(qint16(words[at]) - qint16(entry.words[at])) > jumpInCounts;
    }
    // What made it refuse has passed, so its neighbours may be back, and may again go in one request.
    const bool wasRefused = entry.refusal.has_value();
    m_group->needsPlan = m_group->needsPlan || wasRefused;
    entry = {entry.step, words};
    ++m_round.requests;
    ++m_round.answers;
    m_round.newSilences = 0;
    if (m_phase == Phase::Flags || m_phase == Phase::Settings)
        m_round.points += entry.step.points;
    if (m_phase == Phase::Proof && m_group != &m_settings && wasRefused) {
        for (Group* group : {&m_live, &m_dependencies, &m_flags, &m_settings})
            group->needsPlan = true;
        startRound();
    } else if (m_phase == Phase::Proof) {
        // What was read out of turn is not known to go with the live words.
        m_dependenciesDueUs = m_group == &m_dependencies ? 0 : m_dependenciesDueUs;
        m_live.needsPlan = m_live.needsPlan || wasRefused;
        enter(Phase::End);
    }
}

void PollSchedule::rest(Entry& entry, const Error& error)
{
    const qint64 nowUs = m_clock();
    const bool isFirst = !std::exchange(entry.refusal, error);
    entry.refusedSinceUs = isFirst ? nowUs : entry.refusedSinceUs;
    entry.words.clear();
    if (entry.silences > 0)
        entry.retryAtUs = nowUs + (entry.silences == 1 ? retryCostlyFirstUs : retryCostlyUs);
    else if (nowUs - entry.refusedSinceUs < refusalIsYoungForUs || !error.isUnmappedAddress())
        entry.retryAtUs = nowUs + retryYoungRefusalUs;
    else
        entry.retryAtUs = nowUs + retryOldRefusalUs;
}

bool PollSchedule::failed(const Error& error)
{
    Entry& entry = m_group->entries[m_at];
    ++m_round.requests;
    // One table often covers a family of devices, or of units behind a gateway that has a path to only some rows.
    const bool mayListTooMuch = !m_profile.isBuiltIn() && m_live.entries.size() > 1;
    const bool isRefusal = error.isLastingRefusal() || (mayListTooMuch && error.exceptionCode == 0x0A);
    if (const ReadPlan halves = error.isLastingRefusal() ? splitStep(m_profile, entry.step) : ReadPlan();
        !halves.isEmpty()) {
        entry = {halves[0]};
        m_group->entries.insert(m_at + 1, {halves[1]});
        m_nextSetting += int(m_group == &m_settings && m_at < m_nextSetting);
        return false;
    }
    // Some firmware meets an address that it lacks with silence. That must not take the whole module offline.
    const auto isInferred = [&](int point) { return m_profile.points[point].source == Source::Inferred; };
    const bool mayBeLacking = error.kind == Error::Timeout && m_round.answers > 0 &&
                              std::all_of(entry.step.points.begin(), entry.step.points.end(), isInferred);
    const bool isUnheard = mayListTooMuch && error.kind == Error::Timeout && entry.words.isEmpty() && !mayBeLacking;
    if (isUnheard && m_round.answers == 0 && m_phase == Phase::Live) {
        // Another block goes first next time, so that its answer can tell this silence from an outage.
        m_live.entries.move(m_at, m_live.entries.size() - 1);
        m_round.failure = error;
        enter(Phase::End);
        return false;
    }
    const bool isLacking = isUnheard && m_round.answers > 0;
    const bool isSilent = mayBeLacking || isLacking || (m_phase == Phase::Settings && error.kind == Error::Timeout);
    entry.silences = isSilent ? entry.silences + 1 : 0;
    if (!isRefusal && !isLacking && m_phase != Phase::Settings && entry.silences < silencesBeforeGivingUp) {
        m_round.failure = error;
        enter(Phase::End);
        return false;
    }
    rest(entry, error);
    m_round.refusal = error;
    ++m_at;
    if (m_phase == Phase::Flags || m_phase == Phase::Settings)
        m_round.points += entry.step.points;
    if (m_phase == Phase::Settings && !isRefusal)
        m_settingsEndUs = 0;
    // It may be an outage after all, which must not cost a timeout for every row.
    else if (isLacking && entry.silences == 1 && ++m_round.newSilences == silencesBeforeGivingUp) {
        m_round.failure = error;
        enter(Phase::End);
    }
    return true;
}

PollSchedule::Step PollSchedule::endRound()
{
    const qint64 nowUs = m_clock();
    if (m_round.failure) {
        m_dueUs =
            nowUs + std::max(intervalUs, std::min<qint64>(m_longestPauseUs, 125'000LL << std::min(m_failures++, 8)));
        m_dependenciesDueUs = 0;
        // After an outage another module may have the address, or the same one other settings.
        if ((m_failures > silencesBeforeGivingUp && m_round.newSilences == 0) ||
            m_round.failure->kind == Error::Connection) {
            m_identifyDueUs = m_doubts = 0;
            for (Group* group : {&m_live, &m_dependencies, &m_flags, &m_settings})
                group->needsPlan = true;
        }
        enter(Phase::Idle);
        return {.kind = Step::Fail, .error = m_round.failure};
    }
    m_failures = 0;
    if (nowUs - m_round.startedUs < intervalUs)
        m_glimpseDueUs = m_round.startedUs + 2 * intervalUs;
    // A round that is late is not made up for by a burst, and even the quickest gives the thread back.
    m_dueUs = std::max({m_dueUs + intervalUs, nowUs, m_round.startedUs + 1000});
    if (m_round.answers == 0 && m_round.requests > 0) {
        enter(Phase::Idle);
        return {.kind = Step::Fail, .error = m_doubt ? m_doubt : m_round.refusal};
    }
    Step step{.kind = Step::EndRound, .points = std::exchange(m_round.points, {}) + m_live.points, .error = m_doubt};
    m_settingsStartedUs = nowUs;
    m_settingsEndUs = nowUs + std::max<qint64>(50'000, 2 * (nowUs - m_round.startedUs));
    enter(Phase::Settings, &m_settings);
    return step;
}

// A few requests after each round, so that settings never hold up live values for long.
std::optional<PollSchedule::Step> PollSchedule::nextSetting()
{
    const qint64 nowUs = m_clock();
    const bool isPassDue = nowUs >= m_settingsDueUs;
    for (; m_at < m_settings.entries.size() && nowUs < m_settingsEndUs; ++m_at) {
        const Entry& entry = m_settings.entries.at(m_at);
        if (entry.refusal ? isDue(entry) : isPassDue && m_at >= m_nextSetting)
            return ask();
    }
    if (isPassDue) {
        m_nextSetting = std::max(m_nextSetting, m_at);
        m_settingsTookUs += nowUs - m_settingsStartedUs;
    }
    if (isPassDue && m_nextSetting >= m_settings.entries.size()) {
        m_nextSetting = 0;
        m_settingsDueUs = nowUs + std::max(settingsEveryUs, 10 * std::exchange(m_settingsTookUs, 0));
    }
    enter(Phase::Idle);
    if (m_round.points.isEmpty())
        return std::nullopt;
    return Step{.kind = Step::EndSettings, .points = std::exchange(m_round.points, {})};
}

} // namespace iodesk
