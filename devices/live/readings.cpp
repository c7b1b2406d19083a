#include "devices/live/readings.h"

#include "core/base/clock.h"

namespace iodesk {

void Readings::startAfresh(const ProfilePtr& profile)
{
    m_source.reset();
    m_profile = profile;
    m_attention.focus.clear();
    m_readings.clear();
    for (const Point& point : profile->points)
        m_readings << Reading{point.cell ? Quality::Pending : Quality::Unpublished};
}

void Readings::setSource(std::unique_ptr<ValueSource> source)
{
    // What one master was told says nothing about what the other is.
    if (isHeard() || (source && source->isHeard())) {
        startAfresh(ProfilePtr(m_profile));
        m_lastRoundUs.reset();
    }
    m_source = std::move(source);
    m_image.clear();
    m_glimpsed.clear();
    m_burntOut.clear();
    m_trouble.reset();
    m_failures = 0;
    markStale();
    if (!isHeard())
        emit sampled(timeMs());
    setState(m_source ? State::Connecting : State::Idle);
    emit changed();
}

void Readings::attend(const Attention& attention)
{
    const bool wasWatched = std::exchange(m_attention, attention).isWatched;
    if (m_source)
        m_source->attend(attention);
    if (!wasWatched || attention.isWatched || isHeard())
        return;
    // A flag that is no longer read is not known to be off.
    for (const int point : m_profile->pointsWhere([](const Point& each) { return each.clearsOnRead && each.cell; })) {
        if (!m_readings[point].value.toBool())
            m_readings[point] = {};
    }
}

void Readings::refresh()
{
    if (m_source)
        m_source->refresh();
}

std::optional<qint64> Readings::ageMs() const
{
    return m_source && m_lastRoundUs ? std::optional((m_source->nowUs() - *m_lastRoundUs) / 1000) : std::nullopt;
}

void Readings::setState(State state)
{
    if (const State before = std::exchange(m_state, state); before != state)
        emit stateChanged(before);
}

void Readings::store(int point, Reading reading)
{
    Reading& held = m_readings[point];
    const Point& subject = m_profile->points[point];
    if (reading.steadyUs != 0 && reading.steadyUs < held.steadyUs)
        return;
    // Only the user clears what a read has taken from the module.
    if (subject.clearsOnRead && held.value.toBool() && !reading.isOn()) {
        held.quality = Quality::Good;
        return;
    }
    const bool flipped = subject.role == Role::Live && subject.type == Type::Bool &&
                         subject.meaning == Meaning::Value && held.isGood() && reading.isGood() &&
                         held.value != reading.value;
    const bool isNewChoice =
        !subject.choices.isEmpty() && held.value.isValid() && reading.isGood() && held.value != reading.value;
    held = std::move(reading);
    if (isNewChoice)
        emit choiceChanged(point);
    if (flipped)
        emit inputChanged(point);
}

void Readings::markStale()
{
    for (Reading& reading : m_readings) {
        if (reading.isGood())
            reading.quality = Quality::Stale;
    }
}

void Readings::decode(const BlockBatch& batch)
{
    RegisterImage& image = batch.kind == BlockBatch::Glimpse ? m_glimpsed : m_image;
    for (const TimedBlock& each : batch.blocks) {
        const int stride = m_profile->quirks.stepIn(each.block.table);
        if (each.words)
            image.store(each.block, stride, *each.words, each.timeUs);
        else
            image.storeError(each.block, stride, each.words.error());
    }
    const QSet<int> wasBurntOut = batch.kind == BlockBatch::Round ? std::exchange(m_burntOut, {}) : QSet<int>();
    for (const int point : batch.points) {
        Reading reading = image.decode(*m_profile, point);
        if (batch.kind == BlockBatch::Round && reading.quality == Quality::Fault)
            m_burntOut << point;
        // A value that was read just before its burn-out flag cleared is still the broken sensor's.
        if (reading.isGood() && wasBurntOut.contains(point)) {
            reading.quality = Quality::Fault;
            reading.value = {};
        }
        const bool showsOff = m_attention.isWatched && batch.kind != BlockBatch::Cleared;
        if (showsOff || !m_profile->points[point].clearsOnRead || reading.isOn())
            store(point, std::move(reading));
    }
}

void Readings::absorb(const BlockBatch& batch)
{
    constexpr int failuresUntilOffline = 3;
    decode(batch);
    if (batch.kind == BlockBatch::Failure) {
        m_trouble = batch.trouble;
        markStale();
        const bool wasOnline = m_state == State::Online || m_state == State::Stale;
        setState(++m_failures < failuresUntilOffline && wasOnline ? State::Stale : State::Offline);
    } else if (batch.kind == BlockBatch::Round) {
        m_trouble = batch.trouble;
        m_failures = 0;
        m_lastRoundUs = m_source->nowUs();
        m_roundMs = batch.roundUs / 1000;
        if (m_state == State::Stale || m_state == State::Offline)
            refresh();
        setState(State::Online);
    } else if (batch.kind == BlockBatch::Glimpse && m_failures == 0) {
        m_lastRoundUs = m_source->nowUs();
        setState(State::Online);
        emit sampled(batch.timeMs);
    }
    if (batch.kind == BlockBatch::Failure || batch.kind == BlockBatch::Round) {
        emit sampled(batch.timeMs);
        emit roundEnded(batch.timeMs);
    }
    emit changed();
}

void Readings::absorb(const Heard& heard)
{
    for (const auto& [point, reading] : heard.readings) {
        if (!heard.isSample || m_profile->points[point].clearsOnRead)
            m_readings[point] = {};
        store(point, reading);
    }
    m_trouble = heard.trouble;
    m_lastRoundUs = heard.lastReplyUs;
    setState(heard.state);
    if (heard.isSample) {
        emit sampled(timeMs());
        emit roundEnded(timeMs());
    }
}

void Readings::checkAge()
{
    constexpr int leastPatienceMs = 1500;
    if (isHeard())
        return;
    if (m_state == State::Online && ageMs() > leastPatienceMs + m_attention.intervalMs + 4 * m_roundMs) {
        markStale();
        emit sampled(timeMs());
        setState(State::Stale);
    }
    if (m_state != State::Online && m_state != State::Idle)
        emit changed();
}

// What was read before a write that may have happened says nothing about the point now.
void Readings::distrust(int point)
{
    Reading& held = m_readings[point];
    held.quality = held.isGood() ? Quality::Stale : held.quality;
    held.steadyUs = steadyMicroseconds();
}

void Readings::noteWrite(const WriteOutcome& outcome)
{
    const Point& point = m_profile->points[outcome.point];
    if (point.clearsOnRead && outcome.succeeded())
        m_readings[outcome.point].value = false;
    else if (outcome.after.quality != Quality::Pending && !point.secret)
        store(outcome.point, outcome.after);
    else if (outcome.status == WriteStatus::Unknown)
        distrust(outcome.point);
}

void Readings::noteOutputs(const RegisterImage& image)
{
    for (const int point : m_profile->pointsWhere([](const Point& each) { return each.role == Role::Output; })) {
        const Reading now = image.decode(*m_profile, point);
        now.isGood() ? store(point, now) : distrust(point);
    }
}

} // namespace iodesk
