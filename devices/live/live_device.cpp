#include "devices/live/live_device.h"

#include "core/base/clock.h"
#include "core/base/tr.h"
#include "devices/live/diagnosis.h"
#include "devices/report/module_state.h"

namespace iodesk {

LiveDevice::LiveDevice(LiveContext context, SiteDevice entry) : m_context(std::move(context)), m_entry(std::move(entry))
{
    connect(&m_drafts, &Drafts::changed, this, &LiveDevice::changed);
    connect(m_outputs.get(), &OutputGuard::changed, this, &LiveDevice::changed);
    connect(m_outputs.get(), &OutputGuard::wrote, this, &LiveDevice::noteWrites);
    connect(m_outputs.get(), &OutputGuard::sawOutputs, this, &LiveDevice::noteOutputs);
    connect(m_outputs.get(), &OutputGuard::leftOutput, this, [this](const QString& text) { log(Event::Fault, text); });
    reloadProfile();
}

LiveDevice::~LiveDevice()
{
    m_outputs->disconnect(this);
    m_outputs->lock();
    if (m_control)
        m_control->stopped = true;
}

void LiveDevice::follow(const SiteDevice& entry, bool isInSite)
{
    const SiteDevice old = std::exchange(m_entry, entry);
    if (std::exchange(m_isInSite, isInSite) == isInSite && old == entry)
        return;
    if (old.model != entry.model || old.address != entry.address || old.options != entry.options ||
        old.extensions != entry.extensions)
        reloadProfile();
    else
        findFaultPoints();
    emit entryChanged();
    emit changed();
}

void LiveDevice::useLibrary(const LibraryPtr& library)
{
    const auto textIn = [&](const LibraryPtr& each) {
        const ProfileText text = each->textOf(m_entry.model).value_or(ProfileText());
        return std::pair(text.text, text.parts);
    };
    if (textIn(std::exchange(m_context.library, library)) == textIn(library))
        return;
    m_outputs->lock();
    reloadProfile();
}

void LiveDevice::reloadProfile()
{
    const bool isAnother = !m_device.address.isSameDevice(m_entry.address) ||
                           profile().model.compare(m_entry.model, Qt::CaseInsensitive) != 0;
    if (isAnother) {
        keepOutputs();
        m_outputs->lock();
    }
    // The old poller knows the points by other indexes.
    if (m_control)
        std::exchange(m_control, nullptr)->stopped = true;
    m_drafts.discard();
    m_device = {m_context.pool, m_entry.address};
    m_trouble.reset();
    if (!m_entry.model.isEmpty()) {
        const Result<> usable =
            m_context.library->resolve(m_entry.profileRequest()).and_then([&](const ProfilePtr& each) {
                return checkMayUse(*each, address()).map([&] { m_device.profile = each; });
            });
        m_trouble = usable ? std::nullopt : std::optional(usable.error());
    }
    m_readings.clear();
    for (const Point& point : profile().points)
        m_readings << Reading{point.cell ? Quality::Pending : Quality::Unpublished};
    m_seen.clear();
    m_faults.clear();
    m_agreed.clear();
    findFaultPoints();
    restartPolling();
    emit profileChanged();
}

void LiveDevice::findFaultPoints()
{
    m_faultPoints = profile().pointsWhere([&](const Point& point) {
        return point.isFast() &&
               (point.fault.isSet() || point.hasRange() || !point.noValueBits.isEmpty() || point.isAlarm() ||
                m_entry.channels.contains(point.group) || m_entry.channels.contains(point.name));
    });
    passOnFocus();
}

void LiveDevice::setSeen(const QList<int>& points)
{
    if (!std::ranges::equal(std::exchange(m_seen, points), points))
        passOnFocus();
}

void LiveDevice::passOnFocus()
{
    if (!m_control)
        return;
    QList<int> focus = m_seen;
    for (const QString& traced : m_traces.keys())
        focus << profile().indexOf(traced);
    for (const int point : std::as_const(m_faultPoints))
        focus << (notes(point).alarmLow || notes(point).alarmHigh ? point : -1);
    focus.removeAll(-1);
    m_control->setFocus(focus);
}

void LiveDevice::restartPolling()
{
    if (m_control)
        std::exchange(m_control, nullptr)->stopped = true;
    const bool hasLivePoints = !profile().pointsWhere([](const Point& point) { return point.isReadable(); }).isEmpty();
    if (m_isConnected && hasLivePoints) {
        m_control = std::make_shared<PollControl>();
        m_control->intervalMs = m_intervalMs;
        m_control->readsClearingFlags = m_isWatched;
        m_failures = 0;
        passOnFocus();
        startPolling(m_device, m_context.library, m_control, m_context.deliver);
    }
    markStale();
    endRound(QDateTime::currentMSecsSinceEpoch());
    setState(m_control ? State::Connecting : State::Idle);
    emit changed();
}

void LiveDevice::setConnected(bool connected)
{
    if (std::exchange(m_isConnected, connected) == connected)
        return;
    m_outputs->lock();
    if (!profile().model.isEmpty())
        m_trouble.reset();
    restartPolling();
}

void LiveDevice::setInterval(int milliseconds)
{
    m_intervalMs = milliseconds;
    if (m_control)
        m_control->intervalMs = milliseconds;
}

void LiveDevice::setWatched(bool isWatched)
{
    m_isWatched = isWatched;
    if (m_control)
        m_control->readsClearingFlags = isWatched;
    // A flag that is no longer read is not known to be off.
    for (const int point : profile().pointsWhere([&](const Point& each) { return each.clearsOnRead && each.cell; })) {
        if (!isWatched && !m_readings[point].value.toBool())
            m_readings[point] = {};
    }
}

void LiveDevice::refresh()
{
    if (m_control)
        ++m_control->generation;
}

std::shared_ptr<void> LiveDevice::holdPolling()
{
    if (!m_control)
        return nullptr;
    ++m_control->holds;
    ++m_control->generation;
    return {nullptr, [control = m_control](void*) {
                ++control->generation;
                --control->holds;
            }};
}

void LiveDevice::setState(State state)
{
    const State before = std::exchange(m_state, state);
    if (before == state)
        return;
    // A single missed poll is no event.
    if (state == State::Offline || (state == State::Online && before != State::Stale))
        log(Event::Link, state == State::Online ? Tr::tr("Online") : Tr::tr("Offline") + ": " + m_trouble->message);
    emit stateChanged();
}

QString LiveDevice::stateText() const
{
    const qint64 age = (steadyMilliseconds() - m_lastRoundMs) / 1000;
    switch (m_state) {
    case State::Idle:
        return m_isConnected ? Tr::tr("Not polled") : Tr::tr("Disconnected");
    case State::Connecting:
        return Tr::tr("Connecting…");
    case State::Online:
        return Tr::tr("Online");
    case State::Stale:
        return Tr::tr("Stale for %1 s").arg(age);
    default:
        return m_lastRoundMs == 0 ? Tr::tr("Offline") : Tr::tr("Offline for %1 s").arg(age);
    }
}

QString LiveDevice::trouble() const
{
    return m_trouble ? diagnose(*m_trouble, address(), m_context.pool->traffic().countsOf(address().busKey()))
                     : QString();
}

void LiveDevice::log(Event::Kind kind, const QString& text)
{
    emit happened({QDateTime::currentMSecsSinceEpoch(), kind, m_entry.name, text});
}

void LiveDevice::store(int point, Reading reading)
{
    Reading& held = m_readings[point];
    const Point& subject = profile().points[point];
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
        m_drafts.noteNewRange(point);
    if (flipped)
        emit inputChanged(point);
}

void LiveDevice::markStale()
{
    for (Reading& reading : m_readings) {
        if (reading.isGood())
            reading.quality = Quality::Stale;
    }
}

void LiveDevice::absorb(const PollUpdate& update)
{
    constexpr int failuresUntilOffline = 3;
    for (const auto& [point, reading] : update.readings) {
        if (m_isWatched || !profile().points[point].clearsOnRead || reading.isOn())
            store(point, reading);
    }
    if (update.failure) {
        m_trouble = update.failure;
        markStale();
        const bool wasOnline = m_state == State::Online || m_state == State::Stale;
        setState(++m_failures < failuresUntilOffline && wasOnline ? State::Stale : State::Offline);
    } else if (update.isRound) {
        m_trouble = update.doubt;
        m_failures = 0;
        m_lastRoundMs = steadyMilliseconds();
        m_roundMs = update.roundUs / 1000;
        if (m_state == State::Stale || m_state == State::Offline)
            refresh();
        setState(State::Online);
    } else if (update.isGlimpse && m_failures == 0) {
        m_lastRoundMs = steadyMilliseconds();
        setState(State::Online);
        endRound(update.timeMs);
    }
    if (update.failure || update.isRound) {
        endRound(update.timeMs);
        emit roundEnded(update.timeMs);
    }
    emit changed();
}

void LiveDevice::checkAge()
{
    constexpr int leastPatienceMs = 1500;
    if (m_state == State::Online &&
        steadyMilliseconds() - m_lastRoundMs > leastPatienceMs + m_intervalMs + 4 * m_roundMs) {
        markStale();
        endRound(QDateTime::currentMSecsSinceEpoch());
        setState(State::Stale);
    }
    if (m_state == State::Stale || m_state == State::Offline)
        emit changed();
}

void LiveDevice::endRound(qint64 timeMs)
{
    for (auto trace = m_traces.begin(); trace != m_traces.end(); ++trace) {
        const int point = profile().indexOf(trace.key());
        const Measure measured = point < 0 ? Measure() : measureOf(point);
        // Values in another unit cannot share a line with the old ones.
        if (measured.value && std::exchange(trace->unit, measured.unit) != measured.unit) {
            *trace->history = {};
            trace->history->setCapacity(trace->capacity);
        }
        trace->history->append(timeMs, measured.value.value_or(History::gap));
    }
    for (const int point : m_faultPoints) {
        const Quality quality = m_readings[point].quality;
        if (quality == Quality::Stale || quality == Quality::Pending)
            continue;
        const QString fault = faultOf(point);
        if (const QString before = m_faults.value(point); fault != before) {
            log(alarmOf(point).isEmpty() ? Event::Fault : Event::Alarm,
                fault.isEmpty() ? Tr::tr("Cleared: %1").arg(before) : fault);
            m_faults[point] = fault;
        }
    }
}

const Reading& LiveDevice::reading(const QString& name) const
{
    static const Reading absent;
    const int point = profile().indexOf(name);
    return point < 0 ? absent : m_readings[point];
}

const Reading& LiveDevice::reading(Meaning meaning, const QString& channel) const
{
    return reading(profile().nameOf(meaning, channel));
}

bool LiveDevice::isProtected() const
{
    return reading(profile().find(Meaning::Protection) ? Meaning::Protection : Meaning::ProtectionTime).isOn();
}

ChannelMode LiveDevice::modeOf(const QString& channel) const
{
    const Point* mode = profile().find(Meaning::Mode, channel);
    return mode ? mode->modeOf(reading(mode->name).value) : ChannelMode::Other;
}

const ChannelNotes& LiveDevice::notes(int point) const
{
    static const ChannelNotes none;
    const Point& subject = profile().points[point];
    auto found = m_entry.channels.constFind(subject.name);
    found = found == m_entry.channels.constEnd() ? m_entry.channels.constFind(subject.group) : found;
    return found == m_entry.channels.constEnd() ? none : *found;
}

Measure LiveDevice::measureOf(int point) const
{
    return measure(profile().points[point], m_readings[point], notes(point));
}

QString LiveDevice::alarmOf(int point) const
{
    return alarmText(profile().points[point], m_readings[point], notes(point));
}

QString LiveDevice::faultOf(int point) const
{
    return faultText(profile().points[point], m_readings[point], notes(point));
}

QStringList LiveDevice::faults() const
{
    QStringList all;
    if (m_trouble && m_state != State::Online)
        all << (m_trouble->cause.isEmpty() ? m_trouble->message : m_trouble->cause);
    for (const int point : m_faultPoints)
        all << faultOf(point);
    all.removeAll(QString());
    return all;
}

QStringList LiveDevice::drift() const
{
    QStringList differences;
    const NamedValues& settings = m_entry.settings;
    for (auto each = settings.begin(); each != settings.end(); ++each) {
        if (const int point = profile().indexOf(each.key()); point >= 0)
            differences << driftText(profile().points[point], m_readings[point], *each);
    }
    differences.removeAll(QString());
    return differences;
}

std::shared_ptr<const History> LiveDevice::history(int point, qint64 capacity)
{
    Trace& trace = m_traces[profile().points[point].name];
    trace.capacity = std::max(trace.capacity, capacity);
    trace.history->setCapacity(trace.capacity);
    passOnFocus();
    return trace.history;
}

} // namespace iodesk
