#include "devices/live/loop_check.h"

#include "core/base/clock.h"
#include "core/base/tr.h"

namespace iodesk {

QString LoopCheck::Row::title() const
{
    const QString place = device->entry().name + ' ' + channel.toUpper();
    const QString tag = device->entry().notes(channel).tag;
    return tag.isEmpty() ? place : tag + " (" + place + ')';
}

LoopCheck::LoopCheck(Workspace& workspace, SiteDocument& document) : m_workspace(workspace), m_document(document)
{
    connect(&workspace, &Workspace::devicesChanged, this, &LoopCheck::rebuild);
    // A device may now be another module.
    connect(&workspace, &Workspace::devicesChanged, this, [this] { m_pulsed.clear(); });
    connect(&document, &SiteDocument::siteChanged, this, &LoopCheck::rebuild);
    rebuild();
}

void LoopCheck::rebuild()
{
    QList<Row> rows;
    m_connections = std::make_unique<QObject>();
    for (LiveDevice* device : m_workspace.devices()) {
        connect(device, &LiveDevice::inputChanged, m_connections.get(),
                [this, device](int point) { onInputChanged(device, point); });
        connect(device, &LiveDevice::pulsed, m_connections.get(),
                [this, device](int point, const PulseOutcome& outcome) { onPulsed(device, point, outcome); });
        for (const QString& channel : device->isInSite() ? device->entry().taggedChannels() : QStringList()) {
            if (const int point = mainPointOf(device->profile(), channel); point >= 0)
                rows << Row{device, channel, point};
        }
    }
    if (std::exchange(m_rows, rows) != rows) {
        m_expected = {};
        m_isListening = false;
        emit rowsChanged();
    }
}

void LoopCheck::expect(int row)
{
    constexpr qint64 restlessWithinMs = 15'000;
    const bool awaitsPass = row >= 0 && m_rows[row].isSwitch() && m_rows[row].record().result != CheckRecord::Pass;
    m_expected = awaitsPass ? m_rows[row] : Row();
    m_restless.clear();
    for (auto each = m_changedAtMs.begin(); each != m_changedAtMs.end(); ++each) {
        if (steadyMilliseconds() - *each < restlessWithinMs)
            m_restless << each.key();
    }
}

void LoopCheck::onInputChanged(LiveDevice* device, int point)
{
    m_changedAtMs[{device, point}] = steadyMilliseconds();
    const Row changed{device, device->profile().points[point].group, point};
    const auto row = int(m_rows.indexOf(changed));
    const ChannelMode mode = device->modeOf(changed.channel);
    const bool carriesPulses = mode == ChannelMode::Counter || mode == ChannelMode::Frequency;
    if (!m_isListening || (changed != m_expected && (carriesPulses || (changed == m_justPassed && m_expected.device))))
        return;
    if (m_expected.device && changed != m_expected) {
        if (row >= 0 || !m_restless.contains({device, point}))
            emit warned(
                Tr::tr("%1 changed instead of %2. The wires may be crossed.").arg(changed.title(), m_expected.title()));
        return;
    }
    if (row < 0)
        return;
    const bool hasPassed = changed == m_expected;
    if (hasPassed) {
        m_justPassed = changed;
        std::ignore = conclude(row, CheckRecord::Pass);
    }
    emit heard(row, hasPassed);
}

void LoopCheck::onPulsed(LiveDevice* device, int point, const PulseOutcome& outcome)
{
    for (int row = 0; row < m_rows.size(); ++row) {
        if (m_rows[row].device != device || m_rows[row].point != point)
            continue;
        m_pulsed.removeAll(m_rows[row]);
        if (outcome.wasConfirmed && outcome.hasEnded)
            m_pulsed << m_rows[row];
    }
}

void LoopCheck::store(int row, const CheckRecord& record)
{
    const Row target = m_rows[row];
    const DeviceId id = target.device->id();
    m_document.changeDevices(Tr::tr("Loop check of %1").arg(target.title()), {id},
                             [&](SiteDevice& entry) { entry.setCheck(target.channel, record); });
    m_document.saveCheck(id, target.channel);
}

void LoopCheck::storeTrials(int row, CheckRecord record)
{
    const CheckUnits units(*m_rows[row].device, m_rows[row].point);
    const auto provesNothing = [&](const CheckRecord::Trial& each) {
        const Quantity level{each.reference, record.unit};
        // An output that is stuck gives any one level too.
        if (m_rows[row].subject().role == Role::Output)
            return std::abs(each.reference - record.trials.first().reference) <= 2 * record.tolerance;
        return units.isNoSignal(level, {record.tolerance, record.unit});
    };
    if (record.result == CheckRecord::Pass && std::all_of(record.trials.begin(), record.trials.end(), provesNothing))
        record.result = CheckRecord::Open;
    store(row, record);
}

Result<> LoopCheck::conclude(int row, CheckRecord::Result result)
{
    if (result == CheckRecord::Pass && m_rows[row].device->isPulsing(m_rows[row].subject().name))
        return badInput(Tr::tr("An output is being pulsed. Wait until that has ended."));
    if (result == CheckRecord::Pass && m_rows[row].isDigitalOutput() && !hasBeenPulsed(row))
        return badInput(Tr::tr("%1 has not been pulsed, or the module did not confirm the pulse and its end. It cannot "
                               "pass without that.")
                            .arg(m_rows[row].title()));
    if (result != CheckRecord::Pass)
        m_pulsed.removeAll(m_rows[row]);
    CheckRecord record = m_rows[row].record();
    record.conclude(result);
    store(row, record);
    expect(result == CheckRecord::Open ? row : -1);
    return {};
}

void LoopCheck::setNote(int row, const QString& note)
{
    CheckRecord record = m_rows[row].record();
    if (std::exchange(record.note, note) != note)
        store(row, record);
}

Result<> LoopCheck::addTrial(int row, const Quantity& reference, const Quantity& tolerance)
{
    const Row& target = m_rows[row];
    const CheckUnits units(*target.device, target.point);
    CheckRecord record = target.record();
    if (record.trials.isEmpty() || !units.units().contains(record.unit)) {
        record.trials.clear();
        record.unit = reference.unit;
    }
    const std::optional<double> now = units.now(record.unit);
    if (!now || !units.units().contains(reference.unit))
        return badInput(Tr::tr("%1 has no good value to compare.").arg(target.title()));
    record.tolerance = units.differenceIn(record.unit, tolerance);
    const double typed = units.valueIn(record.unit, reference);
    record.addTrial(target.subject().role == Role::Output ? CheckRecord::Trial{*now, typed}
                                                          : CheckRecord::Trial{typed, *now});
    storeTrials(row, record);
    return {};
}

void LoopCheck::removeTrial(int row, qsizetype index)
{
    CheckRecord record = m_rows[row].record();
    record.removeTrial(index);
    storeTrials(row, record);
}

} // namespace iodesk
