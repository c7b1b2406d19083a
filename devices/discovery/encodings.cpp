#include "devices/discovery/encodings.h"

#include "devices/io/typed_value.h"

#include <QDate>

namespace iodesk {
namespace {

QList<Placement> choiceEncodings(const Point& point)
{
    QList<Placement> encodings;
    const auto withCodes = [&](Placement placement, const std::function<qint64(qsizetype, const Choice&)>& codeOf) {
        QList<Choice>& choices = placement.point.choices;
        for (qsizetype i = 0; i < choices.size(); ++i)
            choices[i].code = codeOf(i, choices[i]);
        choices.removeIf(
            [&](const Choice& choice) { return choice.code > 0xFFFF && placement.point.wordCount() == 1; });
        placement.hasOwnCodes = true;
        encodings << placement;
    };
    const Placement word = encodedAs(point, Type::UInt16);
    if (point.choices.first().key.toInt() > 0) {
        const auto itself = [](qsizetype, const Choice& choice) { return choice.key.toLongLong(); };
        withCodes(encodedAs(point, Type::UInt32, WordOrder::CDAB), itself);
        withCodes(encodedAs(point, Type::UInt32, WordOrder::ABCD), itself);
        withCodes(word, itself);
        withCodes(word, [](qsizetype, const Choice& choice) { return choice.key.toLongLong() / 100; });
    }
    // ADAM modules and their kin number the baud rates from 3, for 1200.
    for (const int first : encodings.isEmpty() ? QList{0, 1} : QList{3, 0, 1}) {
        withCodes(word, [=](qsizetype index, const Choice&) { return index + first; });
        encodings.last().assumesCodes = true;
    }
    return encodings;
}

} // namespace

QString todayText()
{
    return QDate::currentDate().toString(Qt::ISODate);
}

Placement encodedAs(Point point, Type type, WordOrder order, Table table)
{
    point.type = type;
    point.order = order;
    point.mask = 0xFFFF;
    point.cell = Cell{table, 0};
    return {point};
}

QList<Placement> usualEncodings(const Point& point)
{
    if (!point.choices.isEmpty())
        return choiceEncodings(point);
    QList<Placement> encodings;
    if (point.type == Type::Ipv4 || point.type == Type::Ipv4Bytes) {
        for (const WordOrder order : {WordOrder::ABCD, WordOrder::CDAB, WordOrder::BADC, WordOrder::DCBA})
            encodings << encodedAs(point, Type::Ipv4, order);
        return encodings << encodedAs(point, Type::Ipv4Bytes) << encodedAs(point, Type::Ipv4Bytes, WordOrder::CDAB);
    }
    if (point.type == Type::Bool)
        return {encodedAs(point, Type::Bool, WordOrder::ABCD, Table::Coil), encodedAs(point, Type::Bool)};
    if (!point.isNumber() || !point.range.name.isEmpty())
        return {encodedAs(point, point.type), encodedAs(point, point.type, WordOrder::BADC)};
    const bool isSigned = point.type == Type::Int16 || point.type == Type::Int32;
    for (const double scale : point.unit.isEmpty() ? QList<double>{1} : QList<double>{0.1, 1, 0.01, 0.001}) {
        QList<Placement> widths{encodedAs(point, isSigned ? Type::Int16 : Type::UInt16)};
        if (point.wordCount() == 2 || point.unit == "s")
            widths << encodedAs(point, Type::UInt32, WordOrder::CDAB) << encodedAs(point, Type::UInt32);
        for (Placement& placement : widths)
            placement.point.scale = scale;
        encodings += widths;
    }
    return encodings;
}

Result<QVariant> parseSought(Point point, const QString& typed)
{
    // The step of an unpublished number is one of the things to be found.
    if (point.isNumber())
        point.type = Type::Float32;
    return typed.isEmpty() ? QVariant() : parseValue(point, typed);
}

Words wordsAt(const Sweep& cells, const Point& point)
{
    Words words;
    for (int i = 0; i < point.wordCount(); ++i) {
        const auto found = cells.find({point.cell->table, point.cell->address + i});
        if (found == cells.end())
            return {};
        words << found->second;
    }
    return words;
}

Scaling knownScaling(const Profile& profile, const Point& point, const RegisterImage& known)
{
    if (!point.range.isSet())
        return {};
    return {profile.points[point.range.point].choiceByKey(known.decode(profile, point.range.point).key())};
}

} // namespace iodesk
