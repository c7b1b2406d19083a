#include "devices/live/output_guard.h"

#include "core/base/clock.h"
#include "core/base/tr.h"
#include "devices/discovery/identify.h"

namespace iodesk {

namespace {

Error stillBusy()
{
    return {Error::Input, Tr::tr("An earlier write is still under way, so this one was not sent.")};
}

QList<int> outputsOf(const Profile& profile)
{
    return profile.pointsWhere([](const Point& point) { return point.role == Role::Output && point.isReadable(); });
}

PointWrite switched(const Profile& profile, int index, bool isOn)
{
    Point plain = profile.points[index];
    plain.choices.clear();
    const Words words = *encodeValue(plain, isOn, {});
    return {index, decodeValue(profile.points[index], words, {}), words};
}

} // namespace

void OutputGuard::unlock()
{
    // A new flag, so that what an earlier lock has withdrawn stays withdrawn.
    if (*m_isLocked)
        m_isLocked = std::make_shared<std::atomic<bool>>(false);
    emit changed();
}

void OutputGuard::lock()
{
    *m_isLocked = true;
    cutShort();
    emit changed();
}

QString OutputGuard::busyText() const
{
    switch (m_work) {
    case Work::Write:
        return {};
    case Work::Pulse:
        return Tr::tr("An output is being pulsed. Wait until that has ended.");
    case Work::Silence:
        return Tr::tr("Output protection is being tested. Wait until that has ended.");
    case Work::Restore:
        return Tr::tr("The outputs are being restored. Wait until that has ended.");
    case Work::Apply:
        break;
    }
    return Tr::tr("Settings are being applied. Wait until that has ended.");
}

OutputGuard::Turn OutputGuard::begin(Work work)
{
    m_work = work;
    m_isCutShort = false;
    emit changed();
    return {nullptr, [self = shared_from_this()](void*) {
                self->m_work = Work::Write;
                self->m_turns.pass();
                emit self->changed();
            }};
}

Result<OutputGuard::Turn> OutputGuard::claim(Work work)
{
    if (!m_turns.tryTake())
        return fail(m_work == Work::Write ? stillBusy() : Error{Error::Input, busyText()});
    return begin(work);
}

Task<Result<OutputGuard::Turn>> OutputGuard::waitInLine()
{
    constexpr qint64 patienceMs = 3000;
    if (m_work != Work::Write)
        co_return badInput(busyText());
    const qint64 askedMs = steadyMilliseconds();
    co_await m_turns.take();
    Turn turn = begin(Work::Write);
    if (steadyMilliseconds() - askedMs > patienceMs)
        co_return fail(stillBusy());
    co_return turn;
}

Task<bool> OutputGuard::finishJobs()
{
    cutShort();
    co_await m_turns.take();
    begin(Work::Write).reset();
    co_return true;
}

Device OutputGuard::underLock(Device device) const
{
    device.isWithdrawn = m_isLocked;
    return device;
}

void OutputGuard::remember(const WriteReport& report)
{
    for (const WriteOutcome& outcome : report.outcomes) {
        const Profile& profile = *report.profile;
        const Point& point = profile.points[outcome.point];
        if (point.role != Role::Output || outcome.status == WriteStatus::Rejected)
            continue;
        RegisterImage known = outcome.known;
        // What a pulsing output shows at one moment is no state to go back to.
        if (point.type == Type::Bool && point.isReadable() && !known.showsWritesTo(profile, point) &&
            outcome.wanted.toBool())
            known.store(point.block(), 1, {0}, 0);
        const OriginalOutput original =
            m_originals.value(point.name, OriginalOutput::of(report.profile, outcome.point, known));

        const bool isBack = outcome.status == WriteStatus::Confirmed
                                ? original.isShownBy(outcome.after)
                                : outcome.succeeded() && original.reading.value == outcome.wanted;
        if (isBack)
            m_originals.remove(point.name);
        else
            m_originals.insert(point.name, original);
    }
}

Task<RegisterImage> OutputGuard::readOutputs(Device device)
{
    QList<PointWrite> outputs;
    for (const int index : outputsOf(*device.profile))
        outputs << PointWrite{index};
    const PointValues values = co_await readPoints(device, pointsToReadFirst(*device.profile, outputs));
    co_return RegisterImage(values.image);
}

Task<> OutputGuard::rememberMoves(Device device, RegisterImage before)
{
    const Profile& profile = *device.profile;
    const RegisterImage after = co_await readOutputs(device);
    WriteReport moves{device.profile};
    for (const int index : outputsOf(profile)) {
        const Point& point = profile.points[index];
        const Reading now = after.decode(profile, index);
        if (before.showsWritesTo(profile, point) &&
            before.ownWordsOf(profile, point) != after.ownWordsOf(profile, point))
            moves.outcomes << WriteOutcome{.point = index,
                                           .status = now.isGood() ? WriteStatus::Confirmed : WriteStatus::Unknown,
                                           .after = now,
                                           .known = before};
    }
    remember(moves);
    emit sawOutputs(device.profile, after);
}

Task<> OutputGuard::wait(BusPool* pool, int milliseconds)
{
    constexpr int lookEveryMs = 20;
    const qint64 endUs = steadyMicroseconds() + 1000LL * milliseconds;
    while (!m_isCutShort && steadyMicroseconds() < endUs) {
        const Result<QByteArray> waited = co_await pool->pause(std::min(lookEveryMs, millisecondsUntil(endUs)));
        if (!waited)
            break;
    }
}

QStringList OutputGuard::announce(const WayBack& way)
{
    emit wrote(way.writes);
    for (const QString& text : way.left)
        emit leftOutput(text);
    return way.left.values();
}

Task<OutputGuard::Pulse> OutputGuard::pulse(Device device, int point, int milliseconds)
{
    const Result<Turn> turn = claim(Work::Pulse);
    if (!turn)
        co_return Pulse{turn.error()};
    device = underLock(device);
    const Profile& profile = *device.profile;
    const Point& output = profile.points[point];
    const QList<PointWrite> named{{point}};
    PointValues values = co_await readPoints(device, pointsToReadFirst(profile, named));
    const OriginalOutput original = OriginalOutput::of(device.profile, point, values.image);
    const Reading mode =
        output.unverifiedWhen.isSet() ? values.image.decode(profile, output.unverifiedWhen.point) : Reading();
    if (const auto& error = original.reading.error ? original.reading.error : mode.error)
        co_return Pulse{error->prefixed(Tr::tr("Nothing was written, because the output could not be read"))};
    if (!values.image.showsWritesTo(profile, output))
        co_return Pulse{Error{Error::Input, Tr::tr("%1 cannot be pulsed from here, because in its mode its state "
                                                   "cannot be read. Work it on the module's page.")
                                                .arg(output.title())}};

    if (m_isCutShort)
        co_return Pulse{cancelled().value()};

    const PointWrite away = switched(profile, point, original.words[0] == 0);
    const WriteOutcome outcome = co_await writeAndVerify(device, away, values.image);
    emit wrote({device.profile, {outcome}});
    if (outcome.status == WriteStatus::Rejected)
        co_return Pulse{outcome.error};
    if (outcome.succeeded())
        co_await wait(device.pool, milliseconds);
    Pulse result{outcome.error, m_isCutShort};

    device.writesAreOwed = true;
    const QList<OriginalOutput> outputs{original};
    const WayBack way = co_await putBack(device, outputs, values.image);
    if (const QStringList left = announce(way); !left.isEmpty()) {
        m_originals.insert(output.name, m_originals.value(output.name, original));
        result.error = Error{Error::Unconfirmed, left.first()};
    } else if (result.error) {
        result.error->message += ' ' + Tr::tr("The output is as it was before.");
    }
    co_return result;
}

Task<Result<>> OutputGuard::staySilent(BusPool* pool, std::function<PollGate::Hold()> holdPolling, int milliseconds)
{
    if (!isUnlocked())
        co_return badInput(Tr::tr("Outputs are locked. Turn on “Enable outputs” to change them."));
    const Result<Turn> turn = claim(Work::Silence);
    if (!turn)
        co_return fail(turn.error());
    const PollGate::Hold hold = holdPolling();
    co_await wait(pool, milliseconds);
    co_return Result<>();
}

Task<QStringList> OutputGuard::restore(Device device, QList<OriginalOutput> outputs, LibraryPtr checkWith)
{
    cutShort();
    co_await m_turns.take();
    const Turn turn = begin(Work::Restore);
    Result<> fits;
    if (checkWith)
        fits = co_await checkCanBe(device, checkWith);
    const std::optional<RegisterImage> unknown;
    WayBack way{{device.profile}};
    if (fits || fits.error().isUnmappedAddress())
        way = co_await putBack(device, outputs, unknown);
    else
        way.giveUp(outputs, fits.error());
    for (const OriginalOutput& original : outputs) {
        if (!way.left.contains(original.point().name))
            m_originals.remove(original.point().name);
    }
    co_return announce(way);
}

} // namespace iodesk
