#include "devices/live/live_device.h"

#include "core/base/log.h"
#include "core/base/text_file.h"
#include "core/base/tr.h"
#include "devices/discovery/lesson_proof.h"
#include "devices/live/diagnosis.h"
#include "devices/report/module_state.h"

namespace iodesk {

LiveDevice::LiveDevice(LiveContext context, SiteDevice entry) : m_context(std::move(context)), m_entry(std::move(entry))
{
    connect(&m_readings, &Readings::changed, this, &LiveDevice::changed);
    connect(&m_readings, &Readings::stateChanged, this, &LiveDevice::noteState);
    connect(&m_readings, &Readings::sampled, this, &LiveDevice::noteSample);
    connect(&m_readings, &Readings::roundEnded, this, &LiveDevice::roundEnded);
    connect(&m_readings, &Readings::inputChanged, this, &LiveDevice::inputChanged);
    connect(&m_readings, &Readings::choiceChanged, &m_drafts, &Drafts::noteNewRange);
    connect(&m_drafts, &Drafts::changed, this, &LiveDevice::changed);
    connect(m_writer.get(), &Writer::changed, this, &LiveDevice::changed);
    connect(m_writer.get(), &Writer::wrote, this, &LiveDevice::noteWrites);
    connect(m_writer.get(), &Writer::sawOutputs, this, &LiveDevice::noteOutputs);
    connect(m_writer.get(), &Writer::leftOutput, this, [this](const QString& text) { log(Event::Fault, text); });
    connect(&m_readings, &Readings::roundEnded, this, &LiveDevice::followMovedOutputs);
    connect(m_writer.get(), &Writer::changed, this, &LiveDevice::outputsChanged);
    reloadProfile();
}

LiveDevice::~LiveDevice()
{
    m_writer->disconnect(this);
    m_writer->lock();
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
        followNotes();
    emit entryChanged();
    emit changed();
}

void LiveDevice::useLibrary(const LibraryPtr& library)
{
    const auto textIn = [&](const LibraryPtr& each) {
        const ProfileText text = each->textOf(m_entry.model).value_or(ProfileText());
        QStringList texts{text.text};
        for (const QString& path : std::as_const(m_entry.extensions))
            texts << (each->carriesExtension(path) ? each->extensionText(path)->text : QString());
        return std::pair(texts, text.parts);
    };
    if (textIn(std::exchange(m_context.library, library)) == textIn(library))
        return;
    m_writer->lock();
    reloadProfile();
}

void LiveDevice::reloadProfile()
{
    const bool isAnother = !m_device.address.isSameDevice(m_entry.address) ||
                           profile().model.compare(m_entry.model, Qt::CaseInsensitive) != 0;
    if (isAnother) {
        keepOutputs();
        m_writer->dismissDropped();
        m_writer->lock();
        m_watch.forget();
    }
    m_drafts.discard();
    m_device = {m_context.pool, m_entry.address};
    m_unusable.reset();
    m_proving.drop();
    if (!m_entry.model.isEmpty()) {
        const Result<> usable =
            m_context.library->resolve(m_entry.profileRequest()).and_then([&](const ProfilePtr& each) {
                return checkMayUse(*each, address()).map([&] { m_device.profile = each; });
            });
        m_unusable = usable ? std::nullopt : std::optional(usable.error());
    }
    m_unproven = needsProof(profile()) ? m_device.profile : nullptr;
    useProfile(withoutUnproven(m_device, {}));
}

void LiveDevice::proveLessons()
{
    Device whole = m_device;
    whole.profile = m_unproven;
    m_proving.start();
    whenDone(provenProfile(whole), m_proving.context(), [this](const Result<ProfilePtr>& proven) {
        if (!proven)
            return;
        m_unproven.reset();
        if (*proven == m_device.profile)
            return;
        m_drafts.discard();
        useProfile(*proven);
    });
}

void LiveDevice::useProfile(const ProfilePtr& profile)
{
    m_device.profile = profile;
    m_readings.startAfresh(m_device.profile);
    m_seen.clear();
    m_faults.clear();
    m_agreed = {};
    followNotes();
    restartPolling();
    emit profileChanged();
}

void LiveDevice::followNotes()
{
    m_notes.clear();
    m_faultPoints.clear();
    for (int index = 0; index < profile().points.size(); ++index) {
        const Point& point = profile().points[index];
        if (m_entry.channels.contains(point.group) || m_entry.channels.contains(point.name))
            m_notes.insert(index, m_entry.notesFor(profile(), point));
        if (point.isFast() && (point.fault.isSet() || point.hasRange() || !point.noValueBits.isEmpty() ||
                               point.isAlarm() || m_notes.contains(index)))
            m_faultPoints << index;
    }
    passOnFocus();
}

void LiveDevice::setSeen(const QList<int>& points)
{
    if (!std::ranges::equal(std::exchange(m_seen, points), points))
        passOnFocus();
}

void LiveDevice::passOnFocus()
{
    Attention attention = m_readings.attention();
    attention.focus = m_seen;
    for (const QString& traced : m_traces.points())
        attention.focus << profile().indexOf(traced);
    for (const int point : std::as_const(m_faultPoints))
        attention.focus << (notes(point).hasAlarm() ? point : -1);
    attention.focus.removeAll(-1);
    m_readings.attend(attention);
}

void LiveDevice::useHearing(const std::shared_ptr<const Hearing>& hearing)
{
    m_context.hearing = hearing;
    m_isConnected = false;
    m_writer->lock();
    m_drafts.discard();
    m_faults.clear();
    restartPolling();
    m_traces.clear();
}

void LiveDevice::restartPolling()
{
    if (isHeard())
        return m_readings.setSource(std::make_unique<HeardSource>(m_context.hearing));
    const bool isPolled = m_isConnected && !profile().pointsWhere(&Point::isReadable).isEmpty();
    m_readings.setSource(
        isPolled ? startPolling(m_device, m_context.library, m_gate, m_readings.attention(), m_context.deliver)
                 : nullptr);
    // A gateway has nothing to poll, and would never come online.
    if (m_unproven && m_isConnected && profile().isGateway)
        proveLessons();
}

void LiveDevice::setConnected(bool connected)
{
    if (isHeard() || std::exchange(m_isConnected, connected) == connected)
        return;
    m_writer->lock();
    restartPolling();
}

void LiveDevice::setInterval(int milliseconds)
{
    Attention attention = m_readings.attention();
    attention.intervalMs = milliseconds;
    m_readings.attend(attention);
}

void LiveDevice::setWatched(bool isWatched)
{
    Attention attention = m_readings.attention();
    attention.isWatched = isWatched;
    m_readings.attend(attention);
}

void LiveDevice::noteState(State before)
{
    qCInfo(linkLog).noquote().verbosity(0) << address().toString() << before << "to" << state();
    // A single missed poll is no event.
    if (state() == State::Offline) {
        log(Event::Link, Tr::tr("Offline") + ": " + m_readings.trouble()->message);
    } else if (state() == State::Online && before != State::Stale) {
        log(Event::Link, stateText());
    }
    if (state() != State::Online)
        m_watch.noteAway();
    else if (!isSimulated && !isHeard())
        m_watch.noteOnline(m_device, before == State::Stale);
    if (m_unproven && state() == State::Online && !isHeard())
        proveLessons();
    emit stateChanged();
}

void LiveDevice::askWhoAnswers()
{
    if (!isSimulated && !isHeard() && state() == State::Online)
        m_watch.ask(m_device);
}

BusCounts LiveDevice::busCounts() const
{
    return m_context.pool->traffic().countsOf(address().busKey());
}

QString LiveDevice::stateText() const
{
    const std::optional<qint64> ageMs = m_readings.ageMs();
    switch (state()) {
    case State::Idle:
        return m_isConnected ? Tr::tr("Not polled") : Tr::tr("Disconnected");
    case State::Connecting:
        return isHeard()                                                 ? Tr::tr("Unheard")
               : busCounts().answeringUnits.test(size_t(address().unit)) ? Tr::tr("Reading…")
                                                                         : Tr::tr("Connecting…");
    case State::Online:
        return isHeard() ? Tr::tr("Heard") : Tr::tr("Online");
    case State::Stale:
        return Tr::tr("Stale for %1 s").arg(ageMs.value_or(0) / 1000);
    default:
        if (const std::optional<Error>& error = m_readings.trouble(); error && error->isRefusalByDevice())
            return refusalText(*error);
        return ageMs ? Tr::tr("Offline for %1 s").arg(*ageMs / 1000) : Tr::tr("Offline");
    }
}

QString LiveDevice::trouble() const
{
    const std::optional<Error>& error = m_unusable ? m_unusable : m_readings.trouble();
    return error ? diagnose(*error, address(), busCounts()) : QString();
}

void LiveDevice::log(Event::Kind kind, const QString& text)
{
    emit happened({m_readings.timeMs(), kind, m_entry.name, text});
}

ReplyCounts LiveDevice::takeReplies()
{
    if (!isHeard())
        return m_context.pool->traffic().takeReplies(address().busKey(), address().unit);
    // Each exchange is a round there, so a lost one waits for the next that is answered.
    const bool mayYetBeAnswered = m_heardReplies.replies == 0 && m_heardReplies.troubles() == 1;
    return mayYetBeAnswered ? ReplyCounts() : std::exchange(m_heardReplies, {});
}

void LiveDevice::noteSample(qint64 timeMs)
{
    m_traces.sample(timeMs, [this](const QString& name) {
        const int point = profile().indexOf(name);
        return point < 0 ? Measure() : measureOf(point);
    });
    for (const int point : m_faultPoints) {
        const Quality quality = reading(point).quality;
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
    return point < 0 ? absent : reading(point);
}

const Reading& LiveDevice::reading(Meaning meaning, const QString& channel) const
{
    return reading(profile().nameOf(meaning, channel));
}

bool LiveDevice::isProtected() const
{
    return !isHeard() &&
           reading(profile().find(Meaning::Protection) ? Meaning::Protection : Meaning::ProtectionTime).isOn();
}

ChannelMode LiveDevice::modeOf(const QString& channel) const
{
    const Point* mode = profile().find(Meaning::Mode, channel);
    return mode ? mode->modeOf(reading(mode->name).value) : ChannelMode::Other;
}

const ChannelNotes& LiveDevice::notes(int point) const
{
    static const ChannelNotes none;
    const auto found = m_notes.constFind(point);
    return found == m_notes.constEnd() ? none : *found;
}

Measure LiveDevice::measureOf(int point) const
{
    return measure(profile().points[point], reading(point), notes(point));
}

QString LiveDevice::alarmOf(int point) const
{
    return alarmText(profile().points[point], reading(point), notes(point));
}

QString LiveDevice::faultOf(int point) const
{
    if (reading(point).caveats.testFlag(Caveat::ScaleUnknown))
        return {};
    return faultText(profile().points[point], reading(point), notes(point));
}

QStringList LiveDevice::faults() const
{
    QStringList all;
    if (const std::optional<Error>& error = m_unusable ? m_unusable : m_readings.trouble();
        error && state() != State::Online) {
        const QString& cause = error->cause.isEmpty() ? error->message : error->cause;
        all << (cause.startsWith(address().toString()) ? cause : capitalized(cause));
    }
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
            differences << driftText(profile().points[point], reading(point), *each);
    }
    differences.removeAll(QString());
    return differences;
}

std::shared_ptr<const History> LiveDevice::history(int point, qint64 capacity)
{
    std::shared_ptr<const History> followed = m_traces.follow(profile().points[point].name, capacity);
    passOnFocus();
    return followed;
}

} // namespace iodesk
