#include "devices/site/entry_text.h"

#include "core/base/text_file.h"
#include "devices/site/check_rule.h"
#include "devices/site/facts.h"

namespace iodesk {

namespace {

QString joinedParts(QStringList parts, const QString& gap)
{
    parts.removeAll(QString());
    return parts.join(gap);
}

QString editText(const Entry& edit, const QString& scope, const Profile* profile)
{
    if (edit.to.contains(field::removed))
        return edit.to[field::removed].toBool() ? Tr::tr("Removed from the site") : Tr::tr("Added to the site again");
    QStringList parts{edit.to.contains(field::swaps) ? Tr::tr("Module replaced") : QString()};
    for (const QString& field : differingFields(edit.from, edit.to)) {
        if (field != field::swaps)
            parts << QString("%1: %2 → %3")
                         .arg(fieldTitle(scope, field, profile),
                              factText(scope, field, edit.from.value(field), profile),
                              factText(scope, field, edit.to.value(field), profile));
    }
    return joinedParts(parts, "; ");
}

// A series grows by one point with each entry, and the earlier entries have told the others.
QString testText(Entry test, const ChannelNotes& notes)
{
    if (test.source != Entry::Unknown && test.series.passes() && !test.series.trials.isEmpty())
        test.series.trials = {test.series.trials.last()};
    const QString tag = test.basis.value(field::tag).toString();
    const bool awaitsMore = test.verdict == Verdict::Open && !test.series.trials.isEmpty();
    const QString result = awaitsMore ? Tr::tr("One point measured") : verdicts().name(test.verdict);
    return joinedParts({tag == notes.tag || tag.isEmpty() ? result : tag + ' ' + result,
                        test.source == Entry::Seen ? QString() : sourceText(test), evidenceText(test, notes),
                        test.note},
                       " · ");
}

} // namespace

QString authorText(const Entry& entry)
{
    return joinedParts({minuteText(entry.time), entry.by}, " ");
}

QString sourceText(const Entry& test)
{
    static const NameTable<Entry::Source> names{{Entry::Seen, "", QT_TRANSLATE_NOOP("IoDesk", "Seen")},
                                                {Entry::ByHand, "", QT_TRANSLATE_NOOP("IoDesk", "By hand")},
                                                {Entry::Simulator, "", QT_TRANSLATE_NOOP("IoDesk", "Simulator")}};
    const bool hasEvidence = test.wasPulsed || !test.states.isEmpty() || !test.series.trials.isEmpty();
    if (test.source == Entry::Simulator && test.verdict == Verdict::Pass && !hasEvidence)
        return Tr::tr("Simulator, by hand");
    return test.source == Entry::Unknown ? QString() : names.name(test.source);
}

QString wrongRestText(bool isOnAtRest, const ChannelNotes& notes)
{
    if (notes.normalState.value_or(isOnAtRest) == isOnAtRest)
        return {};
    return Tr::tr("At rest it is %1, and should be %2.").arg(notes.stateText(isOnAtRest), notes.stateText(!isOnAtRest));
}

QString evidenceText(const Entry& test, const ChannelNotes& notes)
{
    if (test.wasPulsed)
        return Tr::tr("Pulsed, and read back");
    if (test.states.isEmpty())
        return test.series.toString();
    ChannelNotes then = notes;
    then.normalState = notesOf(test.basis).normalState;
    if (const QString wrong = wrongRestText(test.states.first(), then); !wrong.isEmpty())
        return wrong;
    QStringList states;
    for (const bool isOn : test.states)
        states << ChannelNotes().stateText(isOn);
    return states.join("→");
}

QString entryText(const Entry& entry, const SiteDevice& device, const QString& scope, const Profile* profile)
{
    switch (entry.kind) {
    case Entry::Test:
        return testText(entry, device.notes(scope));
    case Entry::Note:
        return Tr::tr("Note") + ": " + (entry.note.isEmpty() ? "—" : entry.note);
    case Entry::Closing:
        return Tr::tr("Failure closed: %1").arg(entry.note);
    case Entry::Keep:
        return Tr::tr("Result kept for %1").arg(entry.basis.value(field::tag).toString());
    case Entry::Written:
        return Tr::tr("Written to the module: %1").arg(editText(entry, scope, profile));
    case Entry::Edit:
        return editText(entry, scope, profile);
    case Entry::Found:
    case Entry::Other:
        break;
    }
    return {};
}

QStringList historyOf(const SiteDevice& device, const QString& channel, const Profile* profile)
{
    QStringList lines;
    const auto add = [&](const Entry& entry, const QString& scope) {
        if (const QString text = entryText(entry, device, scope, profile); !text.isEmpty())
            lines.prepend(joinedParts({authorText(entry), text}, " · "));
    };
    Entries swaps = device.record.value(moduleScope);
    swaps.removeIf([](const Entry& each) { return each.kind != Entry::Edit || !each.to.contains(field::swaps); });
    for (Entry entry : device.record.value(channel)) {
        const int module = entry.basis.value(field::module).toString().section('#', 1).toInt();
        while (!swaps.isEmpty() && swaps.first().to[field::swaps].toInt() < module)
            add(swaps.takeFirst(), moduleScope);
        entry.from.removeIf([](const auto& each) { return !bearsOnResult(each.key()); });
        entry.to.removeIf([&](const auto& each) {
            return !bearsOnResult(each.key()) || (lines.isEmpty() && !entry.from.contains(each.key()));
        });
        add(entry, channel);
    }
    for (const Entry& swap : std::as_const(swaps))
        add(swap, moduleScope);
    return lines;
}

QString tagOrFailedTag(const SiteDevice& device, const QString& channel)
{
    const QString tag = device.notes(channel).tag;
    const Entry* test = tag.isEmpty() ? decidingTest(device, channel) : nullptr;
    return test ? test->basis.value(field::tag).toString() : tag;
}

QStringList failedChannels(const SiteDevice& device)
{
    QStringList channels;
    for (auto each = device.checks.begin(); each != device.checks.end(); ++each) {
        if (each->result == Verdict::Fail)
            channels << each.key();
    }
    std::sort(channels.begin(), channels.end(), naturalLess);
    return channels;
}

QStringList channelsToCheck(const SiteDevice& device)
{
    const QStringList failed = failedChannels(device);
    QStringList channels = device.taggedChannels() + failed;
    if (channels.removeDuplicates() < failed.size())
        std::sort(channels.begin(), channels.end(), naturalLess);
    return channels;
}

QList<Verdict> resultsOf(const SiteDevice& device)
{
    QList<Verdict> results;
    for (const QString& channel : channelsToCheck(device))
        results << device.checks.value(channel).result;
    return results;
}

QString failureText(const SiteDevice& device, const QString& channel)
{
    const Entry& test = *decidingTest(device, channel);
    const CheckRecord record = device.checks[channel];
    const QString then = test.basis.value(field::tag).toString(channel.toUpper());
    const QString now = device.notes(channel).tag;
    return joinedParts({Tr::tr("%1 failed its loop check.").arg(then),
                        device.isRemoved ? Tr::tr("Its module has been removed since.")
                        : now == then    ? QString()
                        : now.isEmpty()  ? Tr::tr("The channel has no tag now.")
                                         : Tr::tr("The channel is now %1.").arg(now),
                        record.isDisputed ? Tr::tr("Another copy passed it without knowing of this.") : QString(),
                        test.states.isEmpty() ? QString() : evidenceText(test, device.notes(channel)), record.note},
                       " ");
}

QStringList failedLoops(const SiteDevice& device)
{
    QStringList texts;
    for (const QString& channel : failedChannels(device))
        texts << failureText(device, channel);
    return texts;
}

} // namespace iodesk
