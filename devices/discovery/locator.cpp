#include "devices/discovery/locator.h"

#include "core/base/tr.h"
#include "devices/discovery/encodings.h"

namespace iodesk {

Task<Result<>> Locator::look(bool leavesOutRestless, Job job)
{
    if (range.last < range.first)
        co_return badInput(Tr::tr("The last address is before the first."));
    const Result<bool> simulated = co_await askWhetherSimulated(m_device);
    m_isOnSimulator = simulated.value_or(false);
    const PointValues known = co_await readPoints(m_device, point().dependencies());
    m_known = known.image;
    const Result<Sweep> cells =
        co_await (leavesOutRestless ? steadySweep : sweep)(m_device, tablesToSweep(point()), range, job);
    co_return cells.map([&](const Sweep& each) { m_cells = each; });
}

Task<Result<QList<Placement>>> Locator::findValue(QString typed, Job job)
{
    const Result<QVariant> value =
        typed.isEmpty() ? valueKnownFrom(m_device.address, point()) : parseSought(point(), typed);
    if (!value)
        co_return fail(value.error());
    if (!value->isValid())
        co_return badInput(Tr::tr("Give the value that %1 has now.").arg(point().mention()));
    const Result<> looked = co_await look(false, job);
    co_return looked.map([&] { return placementsOfValue(*m_device.profile, point(), *value, m_cells, m_known); });
}

Task<Result<>> Locator::takeFirstSnapshot(Job job)
{
    return look(true, std::move(job));
}

Task<Result<QList<Placement>>> Locator::findChange(QString typed, Job job)
{
    const Result<QVariant> value = parseSought(point(), typed);
    if (!value)
        co_return fail(value.error());
    const Result<Sweep> after = co_await sweepAgain(m_device, m_cells, range, job);
    co_return after.map([&](const Sweep& cells) {
        return placementsOfChange(*m_device.profile, point(), *value, m_cells, cells, m_known);
    });
}

QString Locator::nothingFoundText() const
{
    return Tr::tr("%1 was not found at addresses %2–%3. Try more addresses or another way, or ask the vendor.")
        .arg(point().mention())
        .arg(range.first)
        .arg(range.last);
}

} // namespace iodesk
