#include "devices/profile/point.h"

#include "core/base/tr.h"

namespace iodesk {

int Point::wordCount() const
{
    switch (type) {
    case Type::UInt32:
    case Type::Int32:
    case Type::Float32:
    case Type::Ipv4:
        return 2;
    case Type::Ipv4Bytes:
        return 4;
    case Type::Text:
    case Type::Hex:
        return length;
    default:
        return 1;
    }
}

quint16 Point::wireMask() const
{
    return reorder({mask}, order.value_or(WordOrder::ABCD))[0];
}

QList<int> Point::dependencies() const
{
    QList<int> points;
    for (const int point : {range.point, divisor.point, fault.point, activeWhen.point}) {
        if (point >= 0)
            points << point;
    }
    return points;
}

QList<int> Point::scalers() const
{
    QList<int> points{range.point, divisor.point};
    points.removeAll(-1);
    return points;
}

const Choice* Point::choiceByKey(const QString& key) const
{
    const auto found =
        std::find_if(choices.begin(), choices.end(), [&](const Choice& each) { return each.key == key; });
    return found == choices.end() ? nullptr : &*found;
}

const Choice* Point::choiceByCode(qint64 code) const
{
    const auto found =
        std::find_if(choices.begin(), choices.end(), [&](const Choice& each) { return each.code == code; });
    return found == choices.end() ? nullptr : &*found;
}

QString Point::hintFor(const Choice& choice) const
{
    const Text hint = choice.hint.isEmpty() ? hintsByUnit.value(choice.unit) : choice.hint;
    return hint.toString().replace("{n}", QString::number(channel));
}

QString Point::title() const
{
    return channel < 0 ? label.toString() : group.toUpper() + ' ' + label.toString();
}

const QStringList& sourceKeys()
{
    static const QStringList keys{"documented", "inferred", "unpublished", "located"};
    return keys;
}

const QStringList& roleKeys()
{
    static const QStringList keys{"live", "output", "control", "flag", "action", "setting", "link", "manual", "info"};
    return keys;
}

const QStringList& typeKeys()
{
    static const QStringList keys{"bool", "uint16",     "int16", "uint32", "int32", "float32",
                                  "ipv4", "ipv4-bytes", "text",  "hex",    "hhmm"};
    return keys;
}

const QStringList& fieldKeys()
{
    static const QStringList keys{"outputs", "inputs", "unit", "baud", "format", "power_on", "name"};
    return keys;
}

QString sourceName(Source source)
{
    return QStringList{Tr::tr("documented"), Tr::tr("inferred"), Tr::tr("unpublished"), Tr::tr("located")}.at(
        int(source));
}

} // namespace iodesk
