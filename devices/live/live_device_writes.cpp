#include "core/base/tr.h"
#include "devices/io/codec.h"
#include "devices/live/live_device.h"

namespace iodesk {

void LiveDevice::setEdit(const QString& point, const QVariant& value)
{
    const Point* subject = profile().find(point);
    const Reading& now = reading(point);
    const bool isRescaled =
        subject && subject->range.isSet() && m_edits.contains(profile().points[subject->range.point].name);
    if (!subject || !value.isValid() || (now.isGood() && !isRescaled && parseValue(*subject, value) == now.value))
        m_edits.remove(point);
    else
        m_edits.insert(point, value);
    emit changed();
}

QList<Assignment> LiveDevice::edits(const QStringList& points) const
{
    QList<Assignment> assignments;
    for (const QString& point : points) {
        if (m_edits.contains(point))
            assignments << Assignment{point, m_edits[point]};
    }
    return assignments;
}

void LiveDevice::discardEdits()
{
    m_edits.clear();
    emit changed();
}

void LiveDevice::setOutputsEnabled(bool enabled)
{
    m_outputsEnabled = enabled;
    emit changed();
}

QList<Assignment> LiveDevice::changedOutputs() const
{
    QList<Assignment> assignments;
    for (auto each = m_originalOutputs.begin(); each != m_originalOutputs.end(); ++each) {
        const Point* point = profile().find(each.key());
        const bool mayBePulsing = point && point->unverifiedWhen.isSet() &&
                                  point->unverifiedWhen.keys.contains(m_readings[point->unverifiedWhen.point].key());
        if (mayBePulsing || !reading(each.key()).isGood() || reading(each.key()).value != *each)
            assignments << Assignment{each.key(), *each};
    }
    return assignments;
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
        if (point.needsOutputsEnabled() && !m_outputsEnabled)
            return badInput(Tr::tr("%1 can move an output. Turn on “Enable outputs” first.").arg(point.title()));
    }
    if (m_state != State::Online && m_state != State::Stale)
        return fail(Error::Connection, Tr::tr("The module is not online, so nothing was written."));
    QList<Caution> open = cautionsFor(profile(), *writes);
    open.removeIf([&](const Caution& caution) { return m_agreed.contains(caution.key); });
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
        const Reading& now = m_readings[index];
        if (!now.isGood() || profile().points[index].wordCount() != 1)
            return std::nullopt;
        image.store(profile().points[index].block(), 1, {quint16(*now.raw)}, now.steadyUs);
    }
    return image;
}

Task<WriteReport> LiveDevice::write(QList<Assignment> assignments)
{
    const Result<QList<Caution>> allowed = cautions(assignments);
    if (!allowed)
        co_return WriteReport{m_device.profile, {}, allowed.error()};

    const bool changesSettings = std::any_of(assignments.begin(), assignments.end(), [&](const Assignment& each) {
        const Point* point = profile().find(each.point);
        return !point || point->role >= Role::Setting;
    });
    const std::shared_ptr<void> hold = changesSettings ? holdPolling() : nullptr;
    const QPointer<LiveDevice> self = this;
    const WriteReport report = co_await writePointsKnowing(m_device, assignments, freshStateOf(assignments));
    if (!self)
        co_return WriteReport(report);
    for (const WriteOutcome& outcome : report.outcomes) {
        const QString& name = report.profile->points[outcome.point].name;
        const auto isTheEdit = [&](const Assignment& each) {
            return each.point == name && each.value == m_edits.value(name);
        };
        if (outcome.succeeded() && std::any_of(assignments.begin(), assignments.end(), isTheEdit))
            m_edits.remove(name);
    }
    noteWrites(report);
    co_return WriteReport(report);
}

void LiveDevice::noteWrites(const WriteReport& report)
{
    for (const WriteOutcome& outcome : report.outcomes) {
        const Point& point = report.profile->points[outcome.point];
        log(Event::Write,
            outcome.describe(*report.profile) + (outcome.error ? " — " + outcome.error->message : QString()));
        if (point.role == Role::Output && outcome.status != WriteStatus::Rejected && outcome.before.isGood()) {
            // What a pulsing output shows at one moment is no state to go back to.
            const QVariant before = outcome.status == WriteStatus::Acknowledged && point.type == Type::Bool
                                        ? QVariant(false)
                                        : outcome.before.value;
            const QVariant original = m_originalOutputs.value(point.name, before);
            if (outcome.succeeded() && original == outcome.wanted)
                m_originalOutputs.remove(point.name);
            else
                m_originalOutputs.insert(point.name, original);
        }
        // The old number would mean something else in the new range.
        if (point.property == "range" && outcome.status != WriteStatus::Rejected) {
            m_originalOutputs.remove(point.group + ".value");
            m_edits.remove(point.group + ".value");
        }
        if (report.profile != m_device.profile)
            continue;
        if (point.clearsOnRead && outcome.succeeded())
            m_readings[outcome.point].value = false;
        else if (outcome.after.quality != Quality::Pending && !point.secret)
            store(outcome.point, outcome.after);
    }
    emit changed();
}

} // namespace iodesk
