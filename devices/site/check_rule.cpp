#include "devices/site/check_rule.h"

#include "devices/site/facts.h"

namespace iodesk {

namespace {

// A site may be silent on these, which is no change. A missing scale or module is one.
bool mayBeUnknown(const QString& field)
{
    return field != field::scale && field != field::module;
}

// People write "k" or "4-20 ma" in a site file, where an export gives "K" and "4-20mA".
bool isSameFact(const QJsonValue& one, const QJsonValue& other)
{
    const auto folded = [](const QJsonValue& each) { return each.toVariant().toString().remove(' ').toLower(); };
    return one == other || (!one.isArray() && !other.isArray() && folded(one) == folded(other));
}

} // namespace

bool bearsOnResult(const QString& field)
{
    static const QStringList fields = [] {
        QStringList all{field::tag, field::scale, field::span, field::normal};
        for (const Meaning meaning :
             {Meaning::Range, Meaning::Wiring, Meaning::Mode, Meaning::Invert, Meaning::Divisor})
            all << field::settingStart + meanings.key(meaning);
        return all;
    }();
    return fields.contains(field);
}

Facts basisOf(const SiteDevice& device, const QString& channel)
{
    Facts basis = factsOf(device, channel);
    basis.removeIf([](const auto& each) { return !bearsOnResult(each.key()); });
    basis.insert(field::module,
                 device.swaps == 0 ? device.model : QString("%1 #%2").arg(device.model).arg(device.swaps + 1));
    return basis;
}

bool passCanEnd(const Entry& failure, bool isPassSimulated)
{
    return !isPassSimulated || failure.source == Entry::Simulator;
}

CheckRule::CheckRule(const SiteDevice& device, const QString& channel)
    : m_entries(device.record.value(channel)), m_lineage(m_entries), m_basis(basisOf(device, channel))
{
}

bool CheckRule::isFollowedBy(qsizetype index, const Test& test) const
{
    for (qsizetype later = index + 1; later < m_entries.size(); ++later) {
        if (m_lineage.knew(later, index) && test(m_entries[later]))
            return true;
    }
    return false;
}

bool CheckRule::isOpenFailure(qsizetype index) const
{
    const Entry& failure = m_entries[index];
    return failure.isTest(Verdict::Fail) && !isFollowedBy(index, [&](const Entry& each) {
               return each.kind == Entry::Closing ||
                      (each.isTest(Verdict::Pass) && passCanEnd(failure, each.source == Entry::Simulator));
           });
}

bool CheckRule::isLatestTest(qsizetype index) const
{
    const Entry& test = m_entries[index];
    return test.kind == Entry::Test && (test.verdict != Verdict::Fail || isOpenFailure(index)) &&
           !isFollowedBy(index, [](const Entry& each) { return each.kind == Entry::Test; });
}

bool CheckRule::hasItsTag(qsizetype index) const
{
    QList<QJsonValue> tags{m_entries[index].basis.value(field::tag)};
    for (qsizetype later = index + 1; later < m_entries.size(); ++later) {
        if (m_entries[later].kind == Entry::Keep && m_entries[later].about == m_entries[index].id)
            tags << m_entries[later].basis.value(field::tag);
    }
    return tags.contains(m_basis.value(field::tag)) && !isFollowedBy(index, [&](const Entry& each) {
               return each.kind == Entry::Edit && each.to.contains(field::tag) && !tags.contains(each.to[field::tag]);
           });
}

bool CheckRule::hasItsSetup(qsizetype index) const
{
    const Facts& basis = m_entries[index].basis;
    const auto departs = [&](const QString& field, const QJsonValue& value) {
        return field != field::tag && !(value.isNull() && mayBeUnknown(field)) &&
               !isSameFact(basis.value(field), value);
    };
    for (const QString& field : differingFields(basis, m_basis)) {
        if ((basis.contains(field) || !mayBeUnknown(field)) && departs(field, m_basis.value(field)))
            return false;
    }
    for (qsizetype other = 0; other < m_entries.size(); ++other) {
        const Entry& change = m_entries[other];
        if ((change.kind != Entry::Edit && change.kind != Entry::Written) || m_lineage.knew(index, other))
            continue;
        for (auto each = change.to.begin(); each != change.to.end(); ++each) {
            // Another copy's edit shows in the channel as it is now, unless the test did not note that field.
            const bool isUnnoted = !basis.contains(each.key()) && mayBeUnknown(each.key());
            if (bearsOnResult(each.key()) && departs(each.key(), *each) &&
                (m_lineage.knew(other, index) || isUnnoted || change.kind == Entry::Written))
                return false;
        }
    }
    return true;
}

Entries CheckRule::standingTests() const
{
    Entries tests;
    for (qsizetype at = 0; at < m_entries.size(); ++at) {
        if (isOpenFailure(at) || (isLatestTest(at) && hasItsTag(at) && hasItsSetup(at)))
            tests << m_entries[at];
    }
    return tests;
}

Entries CheckRule::outdatedTests() const
{
    Entries tests;
    for (qsizetype at = 0; at < m_entries.size(); ++at) {
        if (isLatestTest(at) && !isOpenFailure(at) && !(hasItsTag(at) && hasItsSetup(at)))
            tests << m_entries[at];
    }
    return tests;
}

CheckRecord CheckRule::result() const
{
    const auto weight = [](const Entry& test) {
        return std::pair(QList{Verdict::Open, Verdict::Skip, Verdict::Pass, Verdict::Fail}.indexOf(test.verdict),
                         test.source != Entry::Simulator);
    };
    Entries tests = standingTests();
    tests.removeIf([](const Entry& each) { return each.verdict == Verdict::Open && each.series.trials.isEmpty(); });
    if (tests.isEmpty())
        return {.note = noteOn({})};
    const Entry& test = *std::max_element(tests.crbegin(), tests.crend(),
                                          [&](const Entry& a, const Entry& b) { return weight(a) < weight(b); });
    const bool hasPassedElsewhere = std::any_of(tests.cbegin(), tests.cend(), [](const Entry& each) {
        return each.verdict == Verdict::Pass && each.source != Entry::Simulator;
    });
    return {test.verdict, test.time, noteOn(test.id),
            test.series,  test.id,   test.verdict == Verdict::Fail && hasPassedElsewhere};
}

QString CheckRule::noteOn(const QString& test) const
{
    QStringList own;
    QStringList later;
    for (qsizetype at = 0; at < m_entries.size(); ++at) {
        const Entry& entry = m_entries[at];
        const auto replacesIt = [&](const Entry& each) {
            return (each.kind == Entry::Note && each.about == test) || (each.kind == Entry::Test && test.isEmpty());
        };
        if (entry.id == test)
            own << entry.note;
        else if (entry.kind == Entry::Note && entry.about == test && !isFollowedBy(at, replacesIt))
            later << entry.note;
    }
    QStringList notes = later.isEmpty() ? own : later;
    notes.removeAll(QString());
    notes.removeDuplicates();
    return notes.join("; ");
}

Series CheckRule::seriesSoFar() const
{
    Series series;
    for (qsizetype at = 0; at < m_entries.size(); ++at) {
        // A point that has failed must be measured again, under whatever tag.
        if (isLatestTest(at) && hasItsSetup(at) && (hasItsTag(at) || isOpenFailure(at)) && series.passes())
            series = m_entries[at].series;
    }
    return series;
}

const Entry* decidingTest(const SiteDevice& device, const QString& channel)
{
    const auto entries = device.record.constFind(channel);
    if (entries == device.record.constEnd())
        return nullptr;
    const QString id = device.checks.value(channel).entry;
    const auto found = std::find_if(entries->begin(), entries->end(), [&](const Entry& each) { return each.id == id; });
    return found == entries->end() ? nullptr : &*found;
}

void judge(SiteDevice& device, const QString& channel)
{
    const CheckRecord record = CheckRule(device, channel).result();
    if (record == CheckRecord())
        device.checks.remove(channel);
    else if (record != device.checks.value(channel))
        device.checks.insert(channel, record);
}

void judge(SiteDevice& device)
{
    QStringList channels = device.record.keys() + device.checks.keys();
    channels.removeDuplicates();
    for (const QString& channel : std::as_const(channels))
        judge(device, channel);
}

} // namespace iodesk
