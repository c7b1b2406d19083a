#include "devices/profile/profile.h"

#include "core/base/text_file.h"
#include "core/base/tr.h"

#include <numeric>

namespace iodesk {

bool Probe::isMetBy(const Words& words) const
{
    const auto holdsIt = [&](const auto& each) { return words.last() >= each.first && words.last() <= each.second; };
    return !words.isEmpty() && (values.isEmpty() || std::any_of(values.begin(), values.end(), holdsIt));
}

Address Profile::completed(Address address, const QString& typed) const
{
    if (address.hasMbapHeader() && !Address::namesPort(typed))
        address.port = defaultPort;
    const auto names = [&](const char* key) {
        return tidyTyped(typed).section('?', 1).contains(key, Qt::CaseInsensitive);
    };
    if (!names("unit"))
        address.unit = defaultLink.unit;
    if (address.isSerial() && !names("baud"))
        address.baud = defaultLink.baud;
    if (address.isSerial() && !names("format"))
        address.format = defaultLink.format;
    return address;
}

const Point* Profile::pointIn(const Block& block) const
{
    const auto found = std::ranges::find_if(points, [&](const Point& each) {
        return each.cell && each.cell->table == block.table && each.cell->address < block.end() &&
               block.start < each.block().end();
    });
    return found == points.end() ? nullptr : &*found;
}

bool Profile::guards(const Block& block) const
{
    return std::any_of(points.begin(), points.end(), [&](const Point& point) {
        return (point.clearsOnRead || point.secret) && point.cell && point.cell->table == block.table &&
               point.cell->address < block.end() && block.start < point.block().end();
    });
}

const Point* Profile::find(const QString& name) const
{
    const int index = indexOf(name);
    return index < 0 ? nullptr : &points[index];
}

Result<int> Profile::lookUp(const QString& typed) const
{
    const QString name = tidyTyped(typed).toLower();
    if (const int index = indexOf(name); index >= 0)
        return index;
    QList<int> offered = pointsWhere([&](const Point& point) { return point.group == name.section('.', 0, 0); });
    if (offered.isEmpty())
        offered = pointsWhere([](const Point&) { return true; });
    return badInput(Tr::tr("%1 has no point “%2”. It has: %3.").arg(model, typed, summarize(offered)));
}

int Profile::indexOf(Meaning meaning, const QString& channel) const
{
    return indexByMeaning.value(meaning).value(channel, -1);
}

const Point* Profile::find(Meaning meaning, const QString& channel) const
{
    const int index = indexOf(meaning, channel);
    return index < 0 ? nullptr : &points[index];
}

QString Profile::nameOf(Meaning meaning, const QString& channel) const
{
    const Point* point = find(meaning, channel);
    return point ? point->name : QString();
}

QStringList Profile::namesOf(Family family, Meaning meaning) const
{
    QStringList names;
    for (const Point& point : points) {
        if (point.family == family && point.meaning == meaning)
            names << point.name;
    }
    return names;
}

QStringList Profile::channelsOf(Family family) const
{
    QStringList groups;
    for (const Point& point : points) {
        if (point.family == family && point.channel >= 0 && !groups.contains(point.group))
            groups << point.group;
    }
    return groups;
}

QList<int> Profile::pointsWhere(const std::function<bool(const Point&)>& test) const
{
    QList<int> indexes;
    for (int index = 0; index < points.size(); ++index) {
        if (test(points[index]))
            indexes << index;
    }
    return indexes;
}

QList<Cell> Profile::cellsOf(const Block& block) const
{
    QList<Cell> cells;
    for (int i = 0; i < block.words(); ++i)
        cells << block.cellOf(i, quirks.stepIn(block.table));
    return cells;
}

QString Profile::sectionTitleOf(const Point& point) const
{
    const QString key = point.section.isEmpty() ? point.group : point.section;
    const auto found =
        std::find_if(sections.begin(), sections.end(), [&](const Section& each) { return each.key == key; });
    if (found != sections.end())
        return found->label.toString();
    if (point.channel >= 0)
        return key.toUpper();
    return key == plainGroup ? Tr::tr("Values") : capitalized(QString(key).replace('_', ' '));
}

QString Profile::summarize(const QList<int>& indexes) const
{
    QStringList order;
    QHash<QString, QList<const Point*>> families;
    for (const int index : indexes) {
        const QString family = points[index].kind + '.' + points[index].property;
        if (!families.contains(family))
            order << family;
        families[family] << &points[index];
    }
    QStringList parts;
    for (const QString& family : order) {
        const QList<const Point*>& members = families[family];
        if (members.size() > 1 && members.last()->channel - members.first()->channel == members.size() - 1) {
            const QString channels = members.first()->group + "–" + members.last()->group;
            parts << (members.first()->mentions == Mentions::ByName
                          ? channels + ' ' + members.first()->property
                          : channels.toUpper() + ' ' + members.first()->label.toString());
            continue;
        }
        for (const Point* member : members)
            parts << member->mention();
    }
    return parts.join(", ");
}

} // namespace iodesk
