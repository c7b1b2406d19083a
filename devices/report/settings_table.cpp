#include "core/base/text_file.h"
#include "devices/report/report_parts.h"

namespace iodesk {

namespace {

// "AI0, AI2–AI7".
QString channelsText(const Profile& profile, const QStringList& groups)
{
    QStringList runs;
    const Point* before = nullptr;
    for (const QString& group : groups) {
        const int index = group.isEmpty() ? -1 : mainPointOf(profile, group);
        const Point* point = index < 0 ? nullptr : &profile.points[index];
        const bool followsOn = before && point && point->channel >= 0 && before->kind == point->kind &&
                               before->channel + 1 == point->channel;
        if (followsOn)
            runs.last() = runs.last().section("–", 0, 0) + "–" + group.toUpper();
        else
            runs << (group.isEmpty() ? Tr::tr("Module") : group.toUpper());
        before = point;
    }
    return runs.join(", ");
}

QString limitText(const Target& target, const QString& channel, double limit)
{
    const Profile& profile = *target.device.profile;
    const std::optional<Span> scale = target.entry.notes(channel).scale;
    const Choice* range = target.rangeOf(channel);
    const int point = mainPointOf(profile, channel);
    const QString unit = scale        ? scale->unit
                         : range      ? range->unit
                         : point >= 0 ? profile.points[point].unit
                                      : QString();
    return (numberText(limit) + ' ' + unit).trimmed();
}

// Channels that are set alike share a row.
void addSettings(ReportTable& table, const Target& target)
{
    const Profile& profile = *target.device.profile;
    QStringList groups;
    QHash<QString, QStringList> texts;
    for (const PointWrite& write : target.wanted) {
        const Point& point = profile.points[write.point];
        const QString group = point.channel < 0 ? QString() : point.group;
        if (!groups.contains(group))
            groups << group;
        texts[group] << point.label.toString() + ": " + valueText(point, write.value);
    }
    for (auto each = target.entry.channels.begin(); each != target.entry.channels.end(); ++each) {
        if (!groups.contains(each.key()) &&
            (each->scale || each->hasAlarm() || each->normalState || !each->tag.isEmpty()))
            groups << each.key();
    }
    std::sort(groups.begin(), groups.end(), naturalLess);
    QStringList order;
    QHash<QString, QStringList> alike;
    for (const QString& group : groups) {
        const ChannelNotes notes = target.entry.notes(group);
        if (notes.scale)
            texts[group] << Tr::tr("Scale") + ": " + scaleText(notes, target.rangeOf(group));
        if (notes.alarmLow)
            texts[group] << Tr::tr("Low alarm") + ": " + limitText(target, group, *notes.alarmLow);
        if (notes.alarmHigh)
            texts[group] << Tr::tr("High alarm") + ": " + limitText(target, group, *notes.alarmHigh);
        if (notes.normalState)
            texts[group] << Tr::tr("At rest: %1").arg(notes.stateText(*notes.normalState));
        if (notes.alarmState)
            texts[group] << Tr::tr("Alarm when") + ": " + notes.stateText(*notes.alarmState);
        const QString text = texts[group].isEmpty() ? QString("—") : texts[group].join("; ");
        if (!alike.contains(text))
            order << text;
        alike[text] << group;
    }
    for (const QString& text : std::as_const(order)) {
        QStringList tags;
        for (const QString& group : std::as_const(alike[text]))
            tags << target.entry.notes(group).tag;
        tags.removeAll(QString());
        table.rows << QVariantList{target.entry.name, channelsText(profile, alike[text]), tags.join(", "), text};
    }
}

} // namespace

ReportTable settingsTable(const QList<Target>& targets)
{
    ReportTable table{Tr::tr("Settings"),
                      {Tr::tr("Device"), Tr::tr("Channel"), Tr::tr("Tag"), Tr::tr("Settings")},
                      {},
                      Tr::tr("The site file holds no settings.")};
    for (const Target& target : targets)
        addSettings(table, target);
    return table;
}

} // namespace iodesk
