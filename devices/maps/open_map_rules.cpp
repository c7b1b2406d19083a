#include "devices/maps/open_map_rules.h"

namespace iodesk {

int bitsOfMapType(const QString& type)
{
    return type.right(2).toInt();
}

std::optional<MapInteger> MapInteger::of(const QJsonValue& value)
{
    static const QRegularExpression form(R"(^(-?)(?:0[xX]([0-9a-fA-F]+)|(\d+))\z)");
    const QString text = value.isString() ? value.toString()
                         : value.isDouble() && value.toInteger(0) == value.toInteger(1)
                             ? QString::number(value.toInteger())
                             : QString();
    const QRegularExpressionMatch match = form.match(text);
    bool fits = false;
    const quint64 magnitude =
        match.hasCaptured(2) ? match.captured(2).toULongLong(&fits, 16) : match.captured(3).toULongLong(&fits);
    return fits ? std::optional(MapInteger{magnitude, match.capturedLength(1) > 0 && magnitude > 0}) : std::nullopt;
}

bool MapInteger::fits(const QString& type, int bitCount) const
{
    const quint64 all = ~0ULL >> (64 - std::clamp(bitCount > 0 ? bitCount : bitsOfMapType(type), 1, 64));
    return type.startsWith('u') ? !isNegative && magnitude <= all : magnitude <= all / 2 + int(isNegative);
}

int mapNumber(const QJsonValue& value, int fallback)
{
    const std::optional<MapInteger> number = MapInteger::of(value);
    return number && number->fits("int32") ? int(number->bits()) : fallback;
}

} // namespace iodesk
