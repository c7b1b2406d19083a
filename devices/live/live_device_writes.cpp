#include "core/base/tr.h"

#include "core/base/clock.h"
#include "devices/discovery/identify.h"
#include "devices/io/raw_access.h"
#include "devices/live/live_device.h"

namespace iodesk {

namespace {

QString keyOf(const QList<Assignment>& assignments)
{
    QStringList parts;
    for (const Assignment& each : assignments)
        parts << each.point << each.value.toString();
    return parts.join('\n');
}

} // namespace

QList<OriginalOutput> LiveDevice::movedOutputs() const
{
    QList<OriginalOutput> moved = m_outputs->originals();
    moved.removeIf([&](const OriginalOutput& original) {
        const Condition& pulses = original.point().unverifiedWhen;
        const bool mayBePulsing =
            pulses.isSet() && pulses.keys.contains(reading(original.profile->points[pulses.point].name).key());
        return !mayBePulsing && original.isShownBy(reading(original.point().name));
    });
    return moved;
}

QString LiveDevice::describe(const OriginalOutput& moved) const
{
    const Point& point = moved.point();
    const Reading& now = reading(point.name);
    return QString("%1: %2 → %3")
        .arg(point.title(), now.isGood() ? readingText(point, now) : Tr::tr("unknown"),
             readingText(point, moved.reading));
}

void LiveDevice::keepOutputs()
{
    for (const OriginalOutput& moved : movedOutputs())
        log(Event::Write, Tr::tr("Not restored: %1").arg(describe(moved)));
    m_outputs->forgetOriginals();
}

Task<QStringList> LiveDevice::restoreOutputs(QList<OriginalOutput> outputs)
{
    // After an outage another module may have the address.
    const LibraryPtr checkWith = state() == State::Online ? nullptr : m_context.library;
    return m_outputs->restore(m_device, std::move(outputs), checkWith);
}

Result<QList<Caution>> LiveDevice::cautions(const QList<Assignment>& assignments) const
{
    if (m_context.pool->writesBlocked())
        return badInput(Tr::tr("“Monitor only” is on, so nothing is written"));
    const Result<QList<PointWrite>> writes = checkAssignments(profile(), assignments);
    if (!writes)
        return fail(writes.error());
    for (const PointWrite& write : *writes) {
        const Point& point = profile().points[write.point];
        if (point.needsOutputsEnabled() && !m_outputs->isUnlocked())
            return badInput(Tr::tr("%1 can move an output. Turn on “Enable outputs” first.").arg(point.title()));
    }
    if (state() != State::Online && state() != State::Stale)
        return fail(Error::Connection, Tr::tr("The module is not online, so nothing was written."));
    QList<Caution> open =
        cautionsFor(profile(), *writes, [this](int point) { return reading(point).value.toString(); });
    open.removeIf([&](const Caution& caution) { return m_agreed.contains(caution.key); });
    for (const PointWrite& write : *writes) {
        const Point& point = profile().points[write.point];
        if (point.meaning == Meaning::Mode && point.movesOutputs && reading(Meaning::Value, point.group).isOn())
            open << Caution{{},
                            Tr::tr("%1 is on. In its new mode it may stay on, or start pulsing at once.")
                                .arg(point.group.toUpper())};
    }
    return open;
}

void LiveDevice::agree(const QList<Caution>& cautions)
{
    for (const Caution& caution : cautions) {
        if (!caution.key.isEmpty())
            m_agreed << caution.key;
    }
}

// A plain switch needs nothing from the module to be encoded, so a click on one goes straight to the wire.
std::optional<RegisterImage> LiveDevice::freshStateOf(const QList<Assignment>& assignments) const
{
    const Point* point = assignments.size() == 1 ? profile().find(assignments[0].point) : nullptr;
    if (!point || !point->isFast() || point->type != Type::Bool || point->clearsOnRead)
        return std::nullopt;
    RegisterImage image;
    for (const int index : pointsToReadFirst(profile(), {{profile().indexOf(point->name)}})) {
        const Reading& now = reading(index);
        if (!now.isGood() || profile().points[index].wordCount() != 1)
            return std::nullopt;
        image.store(profile().points[index].block(), 1, {quint16(*now.raw)}, now.steadyUs);
    }
    return image;
}

bool LiveDevice::isWriting(const QList<Assignment>& assignments) const
{
    return !m_underWay.value(keyOf(assignments)).expired();
}

std::shared_ptr<bool> LiveDevice::startWriting(const QString& what)
{
    m_underWay.removeIf([](const auto& each) { return each.value().expired(); });
    if (m_underWay.contains(what))
        return nullptr;
    auto token = std::make_shared<bool>();
    m_underWay.insert(what, token);
    return token;
}

Task<WriteReport> LiveDevice::write(QList<Assignment> assignments)
{
    const QPointer<LiveDevice> self = this;
    const ProfilePtr planned = m_device.profile;
    Device device = m_device;
    bool changesSettings = false;
    bool movesOthers = false;
    for (const Assignment& each : assignments) {

        const Point* point = planned->find(each.point);
        changesSettings = changesSettings || !point || (!point->isFast() && point->role != Role::Action);
        movesOthers = movesOthers ||
                      (point && point->movesOutputs && point->role != Role::Setting && point->role != Role::Output);
        if (point && point->needsOutputsEnabled())
            device = m_outputs->underLock(device);
    }
    const std::shared_ptr<bool> underWay = startWriting(keyOf(assignments));
    if (!underWay)
        co_return WriteReport{planned, {}, cancelled().value()};

    const std::shared_ptr<OutputGuard> guard = m_outputs;
    const Result<OutputGuard::Turn> turn = co_await guard->waitInLine();
    if (!turn || !self || m_device.profile != planned || m_device.address != device.address)
        co_return WriteReport{planned, {}, turn ? cancelled().value() : turn.error()};
    if (const Result<QList<Caution>> allowed = cautions(assignments); !allowed)
        co_return WriteReport{planned, {}, allowed.error()};

    const PollGate::Hold hold = changesSettings ? holdPolling() : PollGate::Hold();
    const std::optional<RegisterImage> known = freshStateOf(assignments);
    RegisterImage outputsBefore;
    if (movesOthers)
        outputsBefore = co_await OutputGuard::readOutputs(device);
    const WriteReport report = co_await writePointsKnowing(device, assignments, known);
    guard->remember(report);
    if (movesOthers && !report.outcomes.isEmpty())
        co_await guard->rememberMoves(device, outputsBefore);
    if (!self)
        co_return WriteReport(report);
    noteWrites(report);
    for (const WriteOutcome& outcome : report.outcomes) {
        for (const Assignment& each : assignments) {
            if (outcome.succeeded() && each.point == planned->points[outcome.point].name)
                m_drafts.noteWritten(each);
        }
    }
    co_return WriteReport(report);
}

Task<Result<Words>> LiveDevice::readRaw(Block block, Priority priority) const
{
    Device device = m_device;
    device.priority = priority;
    const Result<Device> known = co_await recogniseForRawAccess(device, m_context.library, block, false);
    if (!known)
        co_return fail(known.error());
    co_return co_await iodesk::readRaw(*known, block);
}

Task<Result<WriteStatus>> LiveDevice::writeRaw(Cell first, Words words, bool useMultiple)
{
    const QPointer<LiveDevice> self = this;
    const Device device = m_outputs->underLock(m_device);
    const std::shared_ptr<bool> underWay = startWriting(first.number().text + wordsToBytes(words).toHex());
    if (!underWay)
        co_return cancelled();
    const std::shared_ptr<OutputGuard> guard = m_outputs;
    const Result<OutputGuard::Turn> turn = co_await guard->waitInLine();
    if (!turn || !self)
        co_return turn ? cancelled() : fail(turn.error());
    const PollGate::Hold hold = holdPolling();
    const Block block{first.table, first.address, int(words.size())};
    const Result<Device> known = co_await recogniseForRawAccess(device, m_context.library, block, true);
    if (!known)
        co_return fail(known.error());
    const RegisterImage outputsBefore = co_await OutputGuard::readOutputs(device);
    const Result<WriteStatus> written = co_await iodesk::writeRaw(*known, first, words, useMultiple);
    if (written || written.error().kind != Error::Input)
        co_await guard->rememberMoves(device, outputsBefore);
    co_return Result<WriteStatus>(written);
}

Task<OutputGuard::Pulse> LiveDevice::pulse(int point, int milliseconds)
{
    return m_outputs->pulse(m_device, point, milliseconds);
}

void LiveDevice::noteOutputs(const ProfilePtr& profile, const RegisterImage& image)
{
    if (profile == m_device.profile)
        m_readings.noteOutputs(image);
}

void LiveDevice::noteWrites(const WriteReport& report)
{
    for (const WriteOutcome& outcome : report.outcomes) {
        log(Event::Write,
            outcome.describe(*report.profile) + (outcome.error ? " — " + outcome.error->message : QString()));
        if (report.profile == m_device.profile)
            m_readings.noteWrite(outcome);
    }
    emit changed();
}

} // namespace iodesk
