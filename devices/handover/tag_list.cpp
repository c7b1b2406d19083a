#include "devices/handover/tag_list.h"

#include "devices/handover/tags.h"
#include "devices/report/report_parts.h"
#include "devices/site/check_rule.h"

namespace iodesk {

namespace {

QVariantList placeCells(const TaggedDevice& device, const Tag& tag)
{
    const QVariantList where{tag.notes.tag, device.target.entry.name, device.address().toString(),
                             device.address().unit, tag.point ? tag.point->name : tag.channel};
    if (!tag.value)
        return where + QVariantList(8) + QVariantList{tag.notes.description};
    const WireValue& value = *tag.value;
    const bool hasScale = !tag.unknownSetting && tag.point->isNumber();
    return where +
           QVariantList{tableKey(value.cell().table),
                        value.cell().address,
                        value.cell().number().text,
                        types().key(value.type),
                        value.words() > 1 || value.order != WordOrder::ABCD ? wordOrderName(value.order) : QString(),
                        tag.unknownSetting ? Tr::tr("depends on %1").arg(tag.unknownSetting->name)
                        : hasScale         ? *tag.scale
                                           : QVariant(),
                        hasScale ? tag.offset : QVariant(),
                        tag.unit,
                        tag.notes.description};
}

QVariantList meaningCells(const TaggedDevice& device, const Tag& tag)
{
    const auto cellOf = [](std::optional<double> number) { return number ? QVariant(*number) : QVariant(); };
    const ChannelNotes& notes = tag.notes;
    QStringList remarks = QStringList{tag.obstacle} + tag.remarks;
    if (const Entry* test = decidingTest(device.target.entry, tag.channel); test && test->source == Entry::Simulator)
        remarks << Tr::tr("Its loop check was on a simulator.");
    const QVariantList ends =
        tag.ends && !tag.unknownSetting
            ? QVariantList{tag.numberOf(tag.ends->min), tag.numberOf(tag.ends->max), tag.ends->min, tag.ends->max}
            : QVariantList(4);
    return ends +
           QVariantList{!tag.value       ? QString()
                        : tag.isWritable ? Tr::tr("Read and write")
                                         : Tr::tr("Read only"),
                        cellOf(notes.alarmLow),
                        cellOf(notes.alarmHigh),
                        notes.alarmState ? QVariant(int(*notes.alarmState)) : QVariant(),
                        tag.statesText(),
                        tag.fault ? tag.fault->placeText() : QString(),
                        tag.noValue.size() == 1 ? QVariant(tag.noValue.first()) : tag.noValueText(),
                        tag.value && tag.value->isMasked() ? QString::asprintf("0x%04X", tag.point->mask) : QString(),
                        device.target.entry.checks.value(tag.channel).resultText(),
                        remarks.join(' ').trimmed()};
}

} // namespace

Report tagListReport(const Site& site, const QList<Target>& targets, const ModuleStates& states)
{
    ReportTable places{Tr::tr("Tag list"),
                       {Tr::tr("Tag"), Tr::tr("Device"), Tr::tr("Address"), Tr::tr("Unit ID"), Tr::tr("Point"),
                        Tr::tr("Table"), Tr::tr("Wire address"), Tr::tr("Number"), Tr::tr("Type"), Tr::tr("Word order"),
                        Tr::tr("Scale"), Tr::tr("Offset"), Tr::tr("Unit"), Tr::tr("Description")},
                       {},
                       Tr::tr("No channel has a tag.")};
    ReportTable meanings{Tr::tr("Ends, alarms and faults"),
                         {Tr::tr("Tag"), Tr::tr("Raw low"), Tr::tr("Raw high"), Tr::tr("Engineering low"),
                          Tr::tr("Engineering high"), Tr::tr("Access"), Tr::tr("Alarm low"), Tr::tr("Alarm high"),
                          Tr::tr("Alarm when"), Tr::tr("States"), Tr::tr("Fault bit"), Tr::tr("No value"),
                          Tr::tr("Mask"), Tr::tr("Loop check"), Tr::tr("Remark")},
                         {},
                         places.whenEmpty};
    meanings.continuesRows = true;
    for (const Target& target : targets) {
        const TaggedDevice device = describeTags(target, states.value(target.entry.name));
        for (const Tag& tag : device.tags) {
            places.rows << placeCells(device, tag);
            meanings.rows << QVariantList{tag.notes.tag} + meaningCells(device, tag);
        }
    }
    Report report = reportOn(site, places.title);
    report.warning = madeUpWarning(site, targets);
    report.facts.emplace_back(
        Tr::tr("Note"),
        Tr::tr("Value = word × scale + offset.") + ' ' +
            Tr::tr("It does not hold while the fault bit is set, or while the word is the one for no value."));
    insertNotes(places, places.columns.size(), Tr::tr("Terminal"), targets, &SiteDevice::taggedChannels,
                &ChannelNotes::terminal);
    insertNotes(places, places.columns.size(), Tr::tr("From the list"), targets, &SiteDevice::taggedChannels,
                &ChannelNotes::keptText);
    report.tables = {places, meanings};
    return report;
}

} // namespace iodesk
