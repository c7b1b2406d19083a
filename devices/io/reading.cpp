#include "devices/io/reading.h"

#include "core/base/number_text.h"
#include "core/base/tr.h"

namespace iodesk {
namespace {

const QString mask = "••••";

QString withUnit(const QString& number, const QString& unit)
{
    return unit.isEmpty() ? number : number + ' ' + unit;
}

} // namespace

QString qualityKey(Quality quality)
{
    static const NameTable<Quality> table{
        {Quality::Pending, "stale"},           {Quality::Good, "good"},   {Quality::Stale, "stale"},
        {Quality::Inactive, "stale"},          {Quality::Fault, "fault"}, {Quality::UnknownCode, "unknown-code"},
        {Quality::Unpublished, "unpublished"}, {Quality::Error, "error"},
    };
    return table.key(quality);
}

QString numberText(double number)
{
    return QString::number(number, 'g', 12);
}

QString valueText(const Point& point, const QVariant& value)
{
    if (point.secret)
        return mask;
    if (const Choice* choice = point.choiceByKey(value.toString()))
        return choice->title();
    if (value.typeId() == QMetaType::Bool)
        return value.toBool() ? Tr::tr("On") : Tr::tr("Off");
    return value.typeId() == QMetaType::Double ? withUnit(numberText(value.toDouble()), point.unit) : value.toString();
}

QString readingText(const Point& point, const Reading& reading)
{
    switch (reading.quality) {
    case Quality::Good:
    case Quality::Stale:
        if (reading.value.typeId() != QMetaType::Double || point.secret)
            return valueText(point, reading.value);
        return withUnit(decimalText(reading.value.toDouble(), reading.decimals), reading.unit(point));
    case Quality::Fault:
        return Tr::tr("Burn-out");
    case Quality::UnknownCode:
        return point.choices.isEmpty() ? (point.range.isSet() ? Tr::tr("Unknown range") : Tr::tr("Unknown code"))
                                       : Tr::tr("Unknown code %1").arg(rawText(point, reading));
    case Quality::Unpublished:
        return Tr::tr("Unpublished");
    case Quality::Error:
        return Tr::tr("Not read");
    default:
        return "—";
    }
}

QString readingNote(const Point& point, const Reading& reading)
{
    if (reading.error)
        return reading.error->message;
    if (reading.quality == Quality::Inactive)
        return Tr::tr("not measured while the channel is disabled or in another mode");
    if (reading.quality == Quality::Pending && point.clearsOnRead)
        return Tr::tr("reading clears it, so it is read only when named");
    if (reading.quality == Quality::Pending && !point.isReadable())
        return Tr::tr("write-only");
    return {};
}

QString rawText(const Point& point, const Reading& reading)
{
    if (!reading.raw || point.secret)
        return {};
    if (point.cell && holdsBits(point.cell->table))
        return QString::number(*reading.raw);
    return "0x" + QString::number(*reading.raw, 16).toUpper().rightJustified(point.wordCount() > 1 ? 8 : 4, '0');
}

QJsonValue valueJson(const Point& point, const QVariant& value)
{
    bool isWholeNumber = false;
    const int number = point.choices.isEmpty() ? 0 : value.toString().toInt(&isWholeNumber);
    return isWholeNumber && QString::number(number) == value.toString() ? QJsonValue(number)
                                                                        : QJsonValue::fromVariant(value);
}

QJsonObject readingJson(const Point& point, const Reading& reading)
{
    QJsonObject json{{"value", reading.isGood() && !point.secret ? valueJson(point, reading.value) : QJsonValue()},
                     {"unit", reading.unit(point)},
                     {"raw", reading.raw && !point.secret ? QJsonValue(*reading.raw) : QJsonValue()},
                     {"quality", qualityKey(reading.quality)},
                     {"source", sources().key(point.source)}};
    if (point.secret)
        json["secret"] = true;
    if (const QString note = readingNote(point, reading); !note.isEmpty())
        json["note"] = note;
    return json;
}

} // namespace iodesk
