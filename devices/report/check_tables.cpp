#include "core/base/number_text.h"
#include "core/base/text_file.h"
#include "devices/report/report_parts.h"
#include "devices/site/check_rule.h"
#include "devices/site/entry_text.h"
#include "devices/site/facts.h"

namespace iodesk {

namespace {

QStringList recordedChannels(const SiteDevice& entry)
{
    QStringList channels = entry.record.keys();
    std::sort(channels.begin(), channels.end(), naturalLess);
    return channels;
}

// A test's points in each way that a reader may want them, by the range and scale on which it was taken.
class TrialViews
{
public:
    TrialViews(const Target& target, const QString& channel, const Entry& test) : m_series(test.series)
    {
        const Point* setting = target.device.profile->find(Meaning::Range, channel);
        const QJsonValue key = test.basis.value(field::settingStart + meanings.key(Meaning::Range));
        const Choice* range =
            setting && key.isString() ? setting->choiceByKey(key.toString()) : target.rangeOf(channel);
        const ChannelNotes notes = notesOf(test.basis);
        if (const std::optional<Span> signal = signalOf(notes, range))
            m_scale = scaleOf(notes, range, signal->unit);
        if (m_scale && m_series.unit != m_scale->signal.unit && m_series.unit != m_scale->scale.unit)
            m_scale.reset();
        const std::optional<Span> measuring = notes.measuringSpan;
        m_span = m_scale     ? (isInSignal() ? m_scale->signal : m_scale->scale)
                 : measuring ? measuring
                             : signalOf({}, range);
        if (m_span && m_span->unit != m_series.unit)
            m_span.reset();
    }

    [[nodiscard]] QVariant percent(double value) const { return errorPercent(m_span ? value - m_span->min : 0); }
    [[nodiscard]] QVariant errorPercent(double error) const
    {
        return m_span ? QVariant(std::round(error / (m_span->max - m_span->min) * 10'000) / 100 + 0.0) : QVariant();
    }

    [[nodiscard]] QString signalText(const Trial& trial) const
    {
        if (m_scale && !isInSignal())
            return pairText(m_scale->unscaled(trial.reference), m_scale->unscaled(trial.measured),
                            m_scale->signal.unit);
        return m_scale || isElectric() ? pairText(trial.reference, trial.measured, m_series.unit) : QString();
    }

    [[nodiscard]] QString valueText(const Trial& trial) const
    {
        if (m_scale && isInSignal())
            return pairText(m_scale->scaled(trial.reference), m_scale->scaled(trial.measured), m_scale->scale.unit);
        return m_scale || !isElectric() ? pairText(trial.reference, trial.measured, m_series.unit) : QString();
    }

private:
    [[nodiscard]] bool isInSignal() const { return m_series.unit == m_scale->signal.unit; }
    [[nodiscard]] bool isElectric() const { return QStringList{"V", "mV", "mA"}.contains(m_series.unit); }
    static QString pairText(double reference, double measured, const QString& unit)
    {
        return QString("%1 → %2 %3")
            .arg(numberText(withSignificantDigits(reference, 6)), numberText(withSignificantDigits(measured, 6)), unit)
            .trimmed();
    }

    Series m_series;
    std::optional<SignalScale> m_scale;
    std::optional<Span> m_span;
};

void addMeasurements(ReportTable& table, const Target& target, const QString& channel)
{
    const SiteDevice& entry = target.entry;
    const CheckRecord record = entry.checks.value(channel);
    const Entry* deciding = decidingTest(entry, channel);
    const auto add = [&](const Entry& test, const Trial& trial, const QString& stage) {
        const TrialViews views(target, channel, test);
        const Series& series = test.series;
        table.rows << QVariantList{entry.name,
                                   channel.toUpper(),
                                   &test == deciding && test.verdict != Verdict::Fail
                                       ? entry.notes(channel).tag
                                       : test.basis.value(field::tag).toString(),
                                   trial.reference,
                                   trial.measured,
                                   withSignificantDigits(trial.error(), 6),
                                   series.tolerance,
                                   series.unit,
                                   verdicts().name(series.passes(trial) ? Verdict::Pass : Verdict::Fail),
                                   stage,
                                   views.percent(trial.reference),
                                   views.signalText(trial),
                                   views.valueText(trial),
                                   views.errorPercent(trial.error()),
                                   test.instrument.title()};
    };
    // Each test repeats the points before it.
    QList<std::pair<Trial, Facts>> listed;
    for (const Trial& trial : record.series.trials)
        listed.emplace_back(trial, deciding->basis);
    for (const Entry& test : entry.record[channel]) {
        for (const Trial& trial : test.series.trials) {
            if (listed.contains(std::pair(trial, test.basis)))
                continue;
            listed.emplace_back(trial, test.basis);
            const bool isOfAnother = test.basis.value(field::module) != basisOf(entry, channel).value(field::module);
            add(test, trial, isOfAnother ? Tr::tr("Earlier module") : Tr::tr("As found"));
        }
    }
    QList<Trial> left = record.series.trials;
    std::sort(left.begin(), left.end(), [](const Trial& a, const Trial& b) { return a.reference < b.reference; });
    for (const Trial& trial : std::as_const(left))
        add(*deciding, trial, Tr::tr("As left"));
}

void addHistory(ReportTable& table, const SiteDevice& entry, const Profile* profile)
{
    for (const QString& channel : recordedChannels(entry)) {
        const Entries entries = entry.record[channel];
        const bool hasAStory = std::any_of(entries.begin(), entries.end(), [](const Entry& each) {
            return each.isTest(Verdict::Fail) || each.kind == Entry::Keep;
        });
        if (!hasAStory && CheckRule(entry, channel).outdatedTests().isEmpty())
            continue;
        QStringList lines = historyOf(entry, channel, profile);
        std::reverse(lines.begin(), lines.end());
        table.rows << QVariantList{entry.name, channel.toUpper(), tagOrFailedTag(entry, channel), lines.join('\n')};
    }
}

} // namespace

ReportTable progressTable(const QList<Target>& targets)
{
    const QList<Verdict> order{Verdict::Pass, Verdict::Fail, Verdict::Skip, Verdict::Open};
    ReportTable table{Tr::tr("Progress"),
                      {Tr::tr("Device"), Tr::tr("Loops"), Tr::tr("Pass"), Tr::tr("Fail"), Tr::tr("Skipped"),
                       Tr::tr("Not checked"), Tr::tr("Passed, %")}};
    for (const Target& target : targets) {
        const QList<Verdict> results = resultsOf(target.entry);
        QVariantList row{target.entry.name, results.size()};
        for (const Verdict verdict : order)
            row << results.count(verdict);
        if (!results.isEmpty())
            table.rows << (row << 100 * results.count(Verdict::Pass) / results.size());
    }
    return table;
}

ReportTable checksTable(const QList<Target>& targets)
{
    ReportTable table{Tr::tr("Loop check"),
                      {Tr::tr("Device"), Tr::tr("Channel"), Tr::tr("Tag"), Tr::tr("Description"), Tr::tr("Result"),
                       Tr::tr("Time"), Tr::tr("Note"), Tr::tr("Tester"), Tr::tr("Evidence")},
                      {},
                      Tr::tr("No channel has a tag.")};
    for (const Target& target : targets) {
        for (const QString& channel : channelsToCheck(target.entry)) {
            const CheckRecord record = target.entry.checks.value(channel);
            const ChannelNotes notes = target.entry.notes(channel);
            const Entry* test = decidingTest(target.entry, channel);
            const bool isDigital = test && (test->wasPulsed || !test->states.isEmpty());
            const QString states = isDigital ? ": " + evidenceText(*test, notes) : QString();
            table.rows << QVariantList{
                target.entry.name, channel.toUpper(),           tagOrFailedTag(target.entry, channel),
                notes.description, record.resultText(),         minuteText(record.time),
                record.note,       test ? test->by : QString(), test ? sourceText(*test) + states : QString()};
        }
    }
    insertNotes(table, 4, Tr::tr("From the list"), targets, channelsToCheck, &ChannelNotes::keptText);
    insertNotes(table, 2, Tr::tr("Terminal"), targets, channelsToCheck, &ChannelNotes::terminal);
    return table;
}

ReportTable measurementsTable(const QList<Target>& targets)
{
    ReportTable table{Tr::tr("Measurements"),
                      {Tr::tr("Device"), Tr::tr("Channel"), Tr::tr("Tag"), Tr::tr("Reference"), Tr::tr("Measured"),
                       Tr::tr("Error"), Tr::tr("Tolerance ±"), Tr::tr("Unit"), Tr::tr("Result"), Tr::tr("Stage"),
                       Tr::tr("% of span"), Tr::tr("Signal, applied → read"), Tr::tr("Value, applied → read"),
                       Tr::tr("Error, % of span"), Tr::tr("Instrument")}};
    table.printed = {2, 9, 10, 11, 12, 13, 5, 6, 7, 8};
    for (const Target& target : targets) {
        for (const QString& channel : recordedChannels(target.entry))
            addMeasurements(table, target, channel);
    }
    return table;
}

ReportTable instrumentsTable(const QList<Target>& targets)
{
    ReportTable table{Tr::tr("Instruments"),
                      {Tr::tr("Instrument"), Tr::tr("Serial number"), Tr::tr("Calibrated on"), Tr::tr("Used for")}};
    QMap<QStringList, QStringList> uses;
    for (const Target& target : targets) {
        for (const QString& channel : recordedChannels(target.entry)) {
            for (const Entry& test : target.entry.record[channel]) {
                if (!test.series.trials.isEmpty())
                    uses[test.instrument.parts()] << test.basis.value(field::tag).toString();
            }
        }
    }
    for (auto each = uses.begin(); each != uses.end(); ++each) {
        const Instrument instrument = Instrument::of(each.key());
        each->removeDuplicates();
        table.rows << QVariantList{instrument == Instrument() ? Tr::tr("Not named") : instrument.name,
                                   instrument.serial, instrument.calibrated, each->join(", ")};
    }
    return table;
}

ReportTable historyTable(const Site& site, const QList<Target>& targets)
{
    ReportTable table{Tr::tr("Failures, retests and changes"),
                      {Tr::tr("Device"), Tr::tr("Channel"), Tr::tr("Tag"), Tr::tr("History")}};
    for (const Target& target : targets)
        addHistory(table, target.entry, target.device.profile.get());
    for (const SiteDevice& removed : site.removed)
        addHistory(table, removed, nullptr);
    return table;
}

} // namespace iodesk
