#include "devices/io/cautions.h"

#include "core/base/tr.h"

namespace iodesk {

bool Consent::covers(const Caution& caution) const
{
    return coversAll || std::any_of(cautions.begin(), cautions.end(), [&](const Caution& each) {
               return caution.key.isEmpty() ? each.text == caution.text : each.key == caution.key;
           });
}

QList<Caution> cautionsForAddress(const Device& device)
{
    if (device.address.unit != 0 || !device.address.hasMbapHeader())
        return {};
    return {{"unit 0",
             Tr::tr("Unit 0 may be a broadcast. If %1 is a gateway, every module behind it may take this write.")
                 .arg(device.address.host),
             true}};
}

QList<Caution> cautionsFor(const Device& device, const QList<PointWrite>& writes, const ReadingSource& readingOf)
{
    const Profile& profile = *device.profile;
    QList<Caution> cautions = writes.isEmpty() ? QList<Caution>() : cautionsForAddress(device);
    const auto add = [&](const Caution& caution) {
        if (std::none_of(cautions.begin(), cautions.end(),
                         [&](const Caution& each) { return each.text == caution.text; }))
            cautions << caution;
    };
    if (!writes.isEmpty() && !profile.writeWarning.isEmpty()) {
        QString text = profile.writeWarning.toString();
        for (const Option& option : profile.options) {
            if (!option.detection.isEmpty())
                text += QString(" [%1: %2]").arg(option.label.toString(), option.value);
        }
        add({"device", text});
    }
    for (const PointWrite& write : writes) {
        const Point& point = profile.points[write.point];
        const QString family = point.kind + '.' + point.property;
        const QString what = point.label.toString();
        const Condition& when = point.inferredWhen;
        const bool writesByInference =
            point.hasInferredWrite &&
            (!when.isSet() ||
             (write.value.toBool() && (!readingOf || when.keys.contains(readingOf(when.point).value.toString()))));
        if (point.source == Source::Inferred || (writesByInference && point.source == Source::Documented))
            add({family, Tr::tr("“%1” is inferred, not documented. %2").arg(what, point.note.toString())});
        if (const Choice* choice = point.choiceByKey(write.value.toString());
            choice && choice->isInferred && point.source == Source::Documented)
            add({family + '=' + choice->key,
                 Tr::tr("“%1” is inferred, not documented. %2").arg(choice->title(), profile.inferredNote.toString())});
        if (const Choice* choice = point.choiceByKey(write.value.toString());
            choice && choice->isInferred && point.source == Source::Located)
            add({family + '=' + choice->key,
                 Tr::tr("The code %1 for “%2” was never seen. It is assumed from the usual order.")
                     .arg(QString::number(choice->code), choice->title()),
                 true});
        if (point.source == Source::Located)
            add({family, Tr::tr("“%1” goes through an extension, not the vendor's manual. %2")
                             .arg(what, point.note.toString())});
        if (const QString fixed = point.fixedWritesText(); !fixed.isEmpty())
            add({"fixed " + family + fixed, Tr::tr("“%1” takes more than one write.").arg(what) + ' ' + fixed});
        if (!point.importedRow.isEmpty() && point.cell)
            add({"imported " + point.name,
                 Tr::tr("“%1” was imported. It is written to %2, wire address %3. It comes from this row: %4")
                     .arg(what, tableName(point.cell->table), QString::number(point.cell->address), point.importedRow),
                 true});
        if (!point.warning.isEmpty())
            add({{}, point.warning.toString()});
        if (const int output = outputSteeredBy(profile, point);
            output >= 0 && readingOf && readingOf(output).value.toBool())
            add({{},
                 Tr::tr("%1 is on. In its new mode it may stay on, or start pulsing at once.")
                     .arg(point.group.toUpper()),
                 true});
    }
    return cautions;
}

Task<QList<Caution>> readCautions(Device device, QList<PointWrite> writes)
{
    const Profile& profile = *device.profile;
    QList<int> points;
    for (const PointWrite& write : writes)
        points << profile.points[write.point].inferredWhen.point
               << outputSteeredBy(profile, profile.points[write.point]);
    points.removeAll(-1);
    const PointValues now = co_await readPoints(device, points);
    co_return cautionsFor(device, writes, [&](int point) { return now.image.decode(profile, point); });
}

} // namespace iodesk
