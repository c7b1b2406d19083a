#include "devices/io/integers.h"

#include <QRegularExpression>
#include <cmath>

namespace iodesk {

namespace {

quint64 allBitsOf(const Point& point)
{
    return point.wordCount() > 1 ? ~0ULL >> (64 - point.bitCount())
                                 : quint64(point.mask >> qCountTrailingZeroBits(point.mask));
}

int decimalPlacesOf(const Point& point)
{
    return int(std::lround(-std::log10(std::abs(point.scale))));
}

} // namespace

WordOrder orderOf(const Point& point)
{
    return point.order.value_or(WordOrder::ABCD);
}

quint64 bitsOf(const Point& point, const Words& words)
{
    quint64 bits = 0;
    const Words ordered = reorder(words, orderOf(point));
    for (const quint16 word : ordered)
        bits = bits << 16 | word;
    return words.size() > 1 ? bits : (bits & point.mask) >> qCountTrailingZeroBits(point.mask);
}

Words wordsOfBits(const Point& point, quint64 bits)
{
    Words words(std::min(4, point.wordCount()));
    bits = words.size() > 1 ? bits : bits << qCountTrailingZeroBits(point.mask) & point.mask;
    for (auto word = words.rbegin(); word != words.rend(); ++word, bits >>= 16)
        *word = quint16(bits);
    return reorder(words, orderOf(point));
}

std::optional<Integer> integerOf(const Point& point, quint64 bits)
{
    const quint64 positive = allBitsOf(point) / 2;
    bool isDecimal = false;
    switch (types()[point.type].coding) {
    case TypeFacts::TwosComplement:
        return bits > positive ? Integer{(0 - bits) & allBitsOf(point), true} : Integer{bits};
    case TypeFacts::SignMagnitude:
        return Integer{bits & positive, bits > positive + 1};
    case TypeFacts::Bcd:
        bits = QByteArray::number(bits, 16).toULongLong(&isDecimal);
        return isDecimal ? std::optional(Integer{bits}) : std::nullopt;
    default:
        return Integer{bits};
    }
}

std::pair<Integer, Integer> integerLimits(const Point& point)
{
    const quint64 all = allBitsOf(point);
    switch (types()[point.type].coding) {
    case TypeFacts::TwosComplement:
        return {{all / 2 + 1, true}, {all / 2}};
    case TypeFacts::SignMagnitude:
        return {{all / 2, true}, {all / 2}};
    case TypeFacts::Bcd:
        return {{}, {QByteArray::number(all, 16).replace('f', '9').toULongLong()}};
    default:
        return {{}, {all}};
    }
}

std::optional<quint64> bitsFor(const Point& point, Integer integer)
{
    const auto [least, most] = integerLimits(point);
    const quint64 all = allBitsOf(point);
    const TypeFacts::Coding coding = types()[point.type].coding;
    if (integer.magnitude > (integer.isNegative ? least : most).magnitude)
        return std::nullopt;
    if (integer.isNegative && integer.magnitude > 0)
        return coding == TypeFacts::SignMagnitude ? integer.magnitude + all / 2 + 1 : (0 - integer.magnitude) & all;
    const quint64 bits =
        coding == TypeFacts::Bcd ? QByteArray::number(integer.magnitude).toULongLong(nullptr, 16) : integer.magnitude;
    // A mask may have holes.
    return (bits & ~all) == 0 ? std::optional(bits) : std::nullopt;
}

bool keepsEveryDigit(const Point& point)
{
    if ((point.type != Type::UInt64 && point.type != Type::Int64) || !point.choices.isEmpty())
        return false;
    const int places = decimalPlacesOf(point);
    return point.offset == 0 && point.divisor.name.isEmpty() && std::abs(places) <= 18 &&
           qFuzzyCompare(point.scale, std::pow(10, -places));
}

QString exactText(const Point& point, Integer integer)
{
    const int places = decimalPlacesOf(point);
    QString digits = QString::number(integer.magnitude).rightJustified(std::max(0, places) + 1, '0');
    if (places > 0)
        digits.insert(digits.size() - places, '.');
    else if (integer.magnitude > 0)
        digits += QString(-places, '0');
    return integer.isNegative && integer.magnitude > 0 ? '-' + digits : digits;
}

std::optional<Integer> exactInteger(const Point& point, const QString& text)
{
    static const QRegularExpression decimal(R"(^([+-]?)(\d+)(?:\.(\d*))?\z)");
    const QRegularExpressionMatch match = decimal.match(text);
    const qsizetype length = std::max<qsizetype>(0, match.captured(2).size() + decimalPlacesOf(point));
    const QString digits = (match.captured(2) + match.captured(3)).leftJustified(length, '0');
    bool fits = false;
    const quint64 magnitude = ('0' + digits.left(length)).toULongLong(&fits);
    if (!match.hasMatch() || !fits || !digits.mid(length).remove('0').isEmpty())
        return std::nullopt;
    return Integer{magnitude, match.captured(1) == "-"};
}

} // namespace iodesk
