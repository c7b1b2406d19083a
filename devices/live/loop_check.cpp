#include "devices/live/loop_check.h"

#include "core/base/clock.h"
#include "core/base/tr.h"
#include "devices/site/check_rule.h"
#include "devices/site/entry_text.h"
#include "devices/site/facts.h"

namespace iodesk {

namespace {

QList<LoopCheck::Row> rowsOf(LiveDevice* device)
{
    QList<LoopCheck::Row> rows;
    for (const QString& channel : device->isInSite() ? channelsToCheck(device->entry()) : QStringList()) {
        if (const int point = mainPointOf(device->profile(), channel); point >= 0)
            rows << LoopCheck::Row{device, channel, point};
    }
    return rows;
}

} // namespace

LoopCheck::LoopCheck(Workspace& workspace, SiteDocument& document) : log(workspace, document), m_workspace(workspace)
{
    connect(&workspace, &Workspace::devicesChanged, this, &LoopCheck::followDevices);
    connect(&document, &SiteDocument::siteChanged, this, &LoopCheck::rebuild);
    followDevices();
}

void LoopCheck::followDevices()
{
    // A device may now be another module.
    m_pulsed.clear();
    m_rowsOf.clear();
    m_connections = std::make_unique<QObject>();
    for (LiveDevice* device : m_workspace.devices()) {
        connect(device, &LiveDevice::inputChanged, m_connections.get(),
                [this, device](int point) { onInputChanged(device, point); });
        connect(device, &LiveDevice::pulsed, m_connections.get(),
                [this, device](int point, const PulseOutcome& outcome) { onPulsed(device, point, outcome); });
        for (const auto signal : {&LiveDevice::entryChanged, &LiveDevice::profileChanged})
            connect(device, signal, m_connections.get(), [this, device] { m_rowsOf.remove(device); });
    }
    rebuild();
}

void LoopCheck::rebuild()
{
    QList<Row> rows;
    for (LiveDevice* device : m_workspace.devices()) {
        if (!m_rowsOf.contains(device))
            m_rowsOf.insert(device, rowsOf(device));
        rows += m_rowsOf[device];
    }
    if (std::exchange(m_rows, rows) != rows) {
        m_expected = {};
        m_isListening = false;
        emit rowsChanged();
    }
}

bool LoopCheck::Row::carriesPulses() const
{
    const ChannelMode mode = device->modeOf(channel);
    return mode == ChannelMode::Counter || mode == ChannelMode::Frequency;
}

Result<> LoopCheck::Row::checkIsReady() const
{
    if (device->state() != LiveDevice::State::Online)
        return badInput(Tr::tr("%1 gives no values (%2).").arg(device->entry().name, device->stateText()));
    return checkIsSetUp(*device, channel);
}

void LoopCheck::setListening(bool isListening)
{
    m_isListening = isListening;
    m_states.clear();
}

void LoopCheck::expect(int row)
{
    constexpr qint64 restlessWithinMs = 15'000;
    const bool awaitsPass = row >= 0 && m_rows[row].isSwitch() && m_rows[row].record().result != Verdict::Pass;
    if (const Row chosen = awaitsPass ? m_rows[row] : Row(); std::exchange(m_expected, chosen) != chosen)
        m_states.clear();
    m_restless.clear();
    log.askForSimulators(row >= 0 ? m_rows[row].device : nullptr);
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
    if (!m_isListening ||
        (changed != m_expected && (changed.carriesPulses() || (changed == m_justPassed && m_expected.device))))
        return;
    if (m_expected.device && changed != m_expected) {
        if (row >= 0 || !m_restless.contains({device, point}))
            emit warned(
                Tr::tr("%1 changed instead of %2. The wires may be crossed.").arg(changed.title(), m_expected.title()));
        return;
    }
    if (row >= 0 && changed == m_expected)
        noteEdge(row);
    else if (row >= 0)
        emit heard(row, Heard::Nothing);
}

void LoopCheck::noteEdge(int row)
{
    const Row target = m_rows[row];
    const bool isOn = target.device->reading(target.point).isOn();
    // An edge may have been missed while the module was away.
    if (m_states.isEmpty() || m_states.last() == isOn) {
        m_states = {!isOn, isOn};
        return emit heard(row, Heard::FirstEdge);
    }
    const bool isRight = target.device->entry().notes(target.channel).normalState.value_or(isOn) == isOn;
    Entry test{.verdict = isRight ? Verdict::Pass : Verdict::Fail,
               .source = Entry::Seen,
               .states = std::exchange(m_states, {}) << isOn};
    // A list that later gives the other state at rest then needs a retest.
    test.basis.insert(field::normal, isOn);
    m_justPassed = target;
    if (const Result<> added = addTest(row, test); !added)
        emit warned(added.error().message);
    else
        emit heard(row, isRight ? Heard::Pass : Heard::Fail);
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

Result<> LoopCheck::addTest(int row, const Entry& test)
{
    const Row target = m_rows[row];
    return log.addTest(*target.device, target.channel, test).map([&] {
        expect(test.verdict == Verdict::Open ? int(m_rows.indexOf(target)) : -1);
    });
}

Result<> LoopCheck::checkMayPass(int row) const
{
    const Row& target = m_rows[row];
    if (target.device->isPulsing(target.subject().name))
        return badInput(target.device->writer().busyText().isEmpty()
                            ? Tr::tr("An output is being pulsed. Wait until that has ended.")
                            : target.device->writer().busyText());
    if (target.isDigitalOutput() && !hasBeenPulsed(row))
        return badInput(Tr::tr("%1 has not been pulsed, or the module did not confirm the pulse and its end. It cannot "
                               "pass without that.")
                            .arg(target.title()));
    if (!CheckRule(target.device->entry(), target.channel).seriesSoFar().passes())
        return badInput(Tr::tr("A point of %1 has failed. Measure it again, or close the failure with a reason.")
                            .arg(target.title()));
    return {};
}

Result<> LoopCheck::conclude(int row, Verdict result)
{
    const Row target = m_rows[row];
    const bool isPass = result == Verdict::Pass;
    if (Result<> mayPass = checkMayPass(row); isPass && !mayPass)
        return mayPass;
    if (!isPass && result != Verdict::Fail && target.record().result == Verdict::Fail)
        return badInput(
            Tr::tr("%1 has failed. That stays open until it passes, or is closed with a reason.").arg(target.title()));
    if (!isPass)
        m_pulsed.removeAll(target);
    if (result == Verdict::Open && target.record().entry.isEmpty()) {
        expect(row);
        return {};
    }
    const bool wasPulsed = isPass && target.isDigitalOutput();
    Entry test{.verdict = result, .source = wasPulsed ? Entry::Seen : Entry::ByHand, .wasPulsed = wasPulsed};
    // Its measurements stay with a failure, so that the points that failed are measured again.
    if (result == Verdict::Fail)
        test.series = CheckRule(target.device->entry(), target.channel).seriesSoFar();
    return addTest(row, test);
}

Verdict LoopCheck::verdictOn(int row, const Series& series) const
{
    const CheckUnits units(*m_rows[row].device, m_rows[row].point);
    const auto provesNothing = [&](const Trial& each) {
        // An output that is stuck gives any one level too.
        if (m_rows[row].subject().role == Role::Output)
            return std::abs(each.reference - series.trials.first().reference) <= 2 * series.tolerance;
        return units.isNoSignal({each.reference, series.unit}, {series.tolerance, series.unit});
    };
    return !series.passes()                                                         ? Verdict::Fail
           : std::all_of(series.trials.begin(), series.trials.end(), provesNothing) ? Verdict::Open
                                                                                    : Verdict::Pass;
}

Result<> LoopCheck::addTrial(int row, const Quantity& reference, const Quantity& tolerance)
{
    const Row& target = m_rows[row];
    const CheckUnits units(*target.device, target.point);
    Series series = CheckRule(target.device->entry(), target.channel).seriesSoFar();
    if (series.trials.isEmpty() || !units.units().contains(series.unit))
        series = {.unit = reference.unit};
    const std::optional<double> now = units.now(series.unit);
    if (!now || !units.units().contains(reference.unit))
        return badInput(Tr::tr("%1 has no good value to compare.").arg(target.title()));
    series.tolerance = units.differenceIn(series.unit, tolerance);
    const double typed = units.valueIn(series.unit, reference);
    const Trial trial = target.subject().role == Role::Output ? Trial{*now, typed} : Trial{typed, *now};
    // A calibrator is seldom set to the very same value twice.
    const double nearby =
        units.span()
            ? units.differenceIn(series.unit, {(units.span()->max - units.span()->min) / 50, units.span()->unit})
            : 0;
    series.trials.removeIf([&](const Trial& each) { return std::abs(each.reference - trial.reference) <= nearby; });
    series.trials << trial;
    return addTest(row, {.verdict = verdictOn(row, series), .series = series, .source = Entry::Seen});
}

} // namespace iodesk
