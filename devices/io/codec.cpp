#include "devices/io/codec.h"

#include "core/base/number_text.h"
#include "core/base/tr.h"
#include "core/net/ipv4.h"
#include "devices/io/integers.h"
#include "devices/io/reading.h"

#include <QRegularExpression>
#include <QTime>

#include <bit>
#include <cmath>

namespace iodesk {
namespace {

double rounded(double number, int decimals)
{
    constexpr double powers[] = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9};
    return std::abs(number) >= 1e15 ? number : std::round(number * powers[decimals]) / powers[decimals] + 0.0;
}

double decodeInRange(const Point& point, quint16 word, const Choice& range)
{
    if (const std::optional<WordSpan> span = point.spanIn(range))
        return range.min + ((span->last > 32767 ? int(word) : qint16(word)) - span->first) /
                               double(span->last - span->first) * (range.max - range.min);
    return qint16(word) / (qint16(word) < 0 ? 32768.0 : 32767.0) * range.fullScale.value_or(range.max);
}

qint64 encodeInRange(const Point& point, double number, const Choice& range)
{
    if (const std::optional<WordSpan> span = point.spanIn(range))
        return span->first + std::llround((number - range.min) / (range.max - range.min) * (span->last - span->first));
    return std::clamp<qint64>(std::llround(number / range.fullScale.value_or(range.max) * (number < 0 ? 32768 : 32767)),
                              -32768, 32767);
}

double realOf(const Point& point, quint64 bits)
{
    return point.type == Type::Float32 ? std::bit_cast<float>(quint32(bits)) : std::bit_cast<double>(bits);
}

quint64 bitsOfReal(const Point& point, double number)
{
    return point.type == Type::Float32 ? std::bit_cast<quint32>(float(number)) : std::bit_cast<quint64>(number);
}

QVariant decodeNumber(const Point& point, quint64 bits, const Scaling& scaling)
{
    if (scaling.rangeOf(point))
        return rounded(decodeInRange(point, quint16(bits), *scaling.rangeOf(point)), scaling.decimalsOf(point));
    if (point.content() == TypeFacts::Real) {
        const double plain = realOf(point, bits);
        const double number = plain * point.scale / scaling.divisor + point.offset;
        if (!std::isfinite(number))
            return {};
        if (point.decimals > 0)
            return rounded(number, point.decimals);
        return point.type == Type::Float64 && number == plain
                   ? number
                   : withSignificantDigits(number, point.type == Type::Float32 ? 7 : 15);
    }
    const std::optional<Integer> integer = integerOf(point, bits);
    if (integer && keepsEveryDigit(point))
        return LongNumber{exactText(point, *integer)}.toVariant();
    const double number = integer.value_or(Integer()).toDouble() * point.scale / scaling.divisor + point.offset;
    return integer && std::isfinite(number) ? rounded(number, scaling.decimalsOf(point)) : QVariant();
}

// How vendors put a name into registers is rarely published, so it stays hex digits unless it reads as one.
QString spelledName(const Point& point, const Words& words)
{
    static const QRegularExpression readable(R"(^[A-Za-z0-9][ -~]{2,}\z)");
    const QStringList spellings = spellingsOf(words);
    for (const QString& name : point.expectedNames) {
        if (spellings.contains(name, Qt::CaseInsensitive))
            return name;
    }
    return spellings.first().contains(readable) ? spellings.first() : QString();
}

QVariant decodeText(const Point& point, const Words& words)
{
    if (point.type == Type::Hex && point.meaning == Meaning::Name && words.size() > 1 && !point.isWritable()) {
        if (const QString name = spelledName(point, words); !name.isEmpty())
            return name;
    }
    QByteArray bytes = wordsToBytes(reorder(words, orderOf(point)));
    if (point.type == Type::Hex)
        return QString::fromLatin1(bytes.toHex(words.size() == 3 ? '-' : '\0').toUpper());
    if (point.type == Type::TextBytes) {
        bytes.clear();
        for (const quint16 word : reorder(words, orderOf(point)))
            bytes += word > 0xFF ? '?' : char(word);
    }
    bytes.truncate(bytes.contains('\0') ? bytes.indexOf('\0') : bytes.size());
    std::replace_if(
        bytes.begin(), bytes.end(), [](char c) { return c < ' ' || c > '~'; }, '?');
    return QString::fromLatin1(bytes).trimmed();
}

Result<Words> fitted(const Point& point, std::optional<quint64> bits, const QString& text)
{
    if (bits && bitsOf(point, wordsOfBits(point, *bits)) == *bits)
        return wordsOfBits(point, *bits);
    return fail(notAllowed(
        point, text,
        point.mask == 0xFFFF ? allowedValues(point)
                             : Tr::tr("a number that fits the mask %1").arg(QString::asprintf("0x%04X", point.mask))));
}

QString spanText(const Point& point, const Scaling& scaling)
{
    const auto [least, most] = limitsOf(point, scaling);
    QString text = (point.zeroIsOff ? "0, " : "") + Tr::tr("%1 to %2").arg(numberText(least), numberText(most));
    text = (text + ' ' + (scaling.rangeOf(point) ? scaling.rangeOf(point)->unit : point.unit)).trimmed();
    if (scaling.rangeOf(point) || point.content() == TypeFacts::Real)
        return text;
    return Tr::tr("%1, in steps of %2").arg(text, numberText(std::abs(point.scale) / scaling.divisor));
}

Result<Words> encodeNumber(const Point& point, const QVariant& value, const Scaling& scaling)
{
    const double number = value.toDouble();
    const auto [least, most] = limitsOf(point, scaling);
    const double steps = (number - point.offset) * scaling.divisor / point.scale;
    const bool isReal = point.content() == TypeFacts::Real;
    const bool isLong = LongNumber::isIn(value);
    const bool isOnAStep = scaling.rangeOf(point) || (isReal && point.meaning != Meaning::Unit) || isLong ||
                           (std::abs(steps - std::round(steps)) < 1e-4 && std::abs(steps) < 1e15);
    const auto slack = [](double limit) { return 1e-12 * std::max(1e-3, std::abs(limit)); };
    const QString text = isLong ? value.toString() : numberText(number);
    const bool isOff = point.zeroIsOff && number == 0;
    if (!(isOff || (number >= least - slack(least) && number <= most + slack(most))) || !isOnAStep)
        return fail(notAllowed(point, text, spanText(point, scaling)));
    if (isReal)
        return wordsOfBits(point, bitsOfReal(point, steps));
    if (scaling.rangeOf(point))
        return wordsOfBits(point, quint64(encodeInRange(point, number, *scaling.rangeOf(point))));
    const std::optional<Integer> integer = isLong ? exactInteger(point, text) : Integer::of(std::llround(steps));
    return fitted(point, integer ? bitsFor(point, *integer) : std::nullopt, text);
}

} // namespace

bool Scaling::takeDivisor(const Point& point, double value)
{
    constexpr int largestExponent = 9;
    const bool isSound = point.divisorIsExponent ? std::abs(value) <= largestExponent && value == std::round(value)
                                                 : value == 1 || value == 10 || value == 100 || value == 1000;
    if (isSound)
        divisor = point.divisorIsExponent ? std::pow(10, -value) : value;
    return isSound;
}

const Choice* Scaling::rangeOf(const Point& point) const
{
    return range || !point.fixedRange ? range : &*point.fixedRange;
}

Line lineOf(const Point& point, const Choice& range)
{
    const std::optional<WordSpan> span = point.spanIn(range);
    if (!span)
        return {range.fullScale.value_or(range.max) / 32767};
    const double scale = (range.max - range.min) / (span->last - span->first);
    return {scale, range.min - span->first * scale, span->last <= 32767};
}

int Scaling::decimalsOf(const Point& point) const
{
    if (const Choice* own = rangeOf(point))
        return own->decimals;
    int decimals = point.decimals;
    // A float has no steps.
    if (point.content() == TypeFacts::Real)
        return decimals;
    for (const double step : {std::abs(point.scale) / divisor, point.offset}) {
        while (decimals < 9 && rounded(step, decimals) != rounded(step, 9))
            ++decimals;
    }
    return decimals;
}

std::optional<qint64> rawOf(const Point& point, const Words& words)
{
    if (words.size() > 2 && !point.holdsNumber())
        return std::nullopt;
    return words.size() > 1 ? qint64(bitsOf(point, words)) : words[0];
}

bool meansNoValue(const Point& point, const Words& words)
{
    if (point.noValueBits.isEmpty() && point.noValueNumbers.isEmpty())
        return false;
    const quint64 bits = bitsOf(point, words);
    return point.noValueBits.contains(bits) ||
           std::any_of(point.noValueNumbers.begin(), point.noValueNumbers.end(), [&](double each) {
               return realOf(point, bits) ==
                      (point.type == Type::Float32 && std::abs(each) < 3.4e38 ? float(each) : each);
           });
}

QVariant decodeValue(const Point& point, const Words& words, const Scaling& scaling)
{
    if (!point.choices.isEmpty()) {
        const bool isReal = point.content() == TypeFacts::Real;
        const double real = isReal ? realOf(point, bitsOf(point, words)) : 0;
        const bool isWhole = real >= 0 && real < 1e10 && real == std::round(real);
        const Choice* choice =
            isWhole ? point.choiceByCode(isReal ? qint64(real) : qint64(bitsOf(point, words))) : nullptr;
        return choice ? QVariant(choice->key) : QVariant();
    }
    switch (point.type) {
    case Type::Bool:
        return bitsOf(point, words) != 0;
    case Type::Ipv4:
        return ipv4Text(joinWords(words, orderOf(point)));
    case Type::Ipv4Bytes: {
        const Words parts = reorder(words, orderOf(point));
        if (std::any_of(parts.begin(), parts.end(), [](quint16 part) { return part > 255; }))
            return {};
        return QString("%1.%2.%3.%4").arg(parts[0]).arg(parts[1]).arg(parts[2]).arg(parts[3]);
    }
    case Type::Text:
    case Type::TextBytes:
    case Type::Hex:
        return decodeText(point, words);
    case Type::HourMinute: {
        const QTime time(int(bitsOf(point, words) / 100), int(bitsOf(point, words) % 100));
        return time.isValid() ? QVariant(time.toString("HH:mm")) : QVariant();
    }
    default:
        return decodeNumber(point, bitsOf(point, words), scaling);
    }
}

std::pair<double, double> limitsOf(const Point& point, const Scaling& scaling)
{
    if (scaling.rangeOf(point))
        return {scaling.rangeOf(point)->min, scaling.rangeOf(point)->max};
    const double largestReal = point.type == Type::Float32 ? 3.4e38 : 1e300;
    const auto [least, most] = integerLimits(point);
    const bool isReal = point.content() == TypeFacts::Real;
    const double factor = point.scale / scaling.divisor;
    const auto [low, high] = std::minmax({(isReal ? -largestReal : least.toDouble()) * factor + point.offset,
                                          (isReal ? largestReal : most.toDouble()) * factor + point.offset});
    return {std::max(low, point.min.value_or(low)), std::min(high, point.max.value_or(high))};
}

QString allowedValues(const Point& point)
{
    QStringList keys;
    for (const Choice& choice : point.choices)
        keys << choice.key;
    if (!keys.isEmpty())
        return keys.join(", ");
    if (point.role == Role::Action || point.role == Role::Flag)
        return point.role == Role::Action ? "on" : "off";
    switch (point.type) {
    case Type::Bool:
        return "on, off";
    case Type::Ipv4:
    case Type::Ipv4Bytes:
        return Tr::tr("an IP address such as 192.0.2.10");
    case Type::Text:
    case Type::TextBytes:
        return Tr::tr("up to %1 ASCII characters").arg(point.characterCount());
    case Type::Hex:
        return Tr::tr("%1 hexadecimal digits").arg(point.length * 4);
    case Type::HourMinute:
        return Tr::tr("%1 to %2").arg("00:00", "23:59");
    default:
        return point.range.isSet() || point.divisor.isSet() ? Tr::tr("a number within the channel's range")
                                                            : spanText(point, {});
    }
}

Error notAllowed(const Point& point, const QString& text, const QString& allowed)
{
    return {.message =
                Tr::tr("%1 cannot be “%2”. Allowed: %3.").arg(point.mention(), point.secret ? "••••" : text, allowed),
            .point = point.name};
}

Result<Words> encodeValue(const Point& point, const QVariant& value, const Scaling& scaling)
{
    if (point.role == Role::Action)
        return wordsOfBits(point, point.trigger);
    if (const Choice* choice = point.choiceByKey(value.toString()))
        return fitted(
            point, point.content() == TypeFacts::Real ? bitsOfReal(point, double(choice->code)) : quint64(choice->code),
            choice->key);
    const QString text = value.toString();
    if (!point.choices.isEmpty())
        return fail(notAllowed(point, text, allowedValues(point)));
    const quint32 ip = point.type == Type::Ipv4 || point.type == Type::Ipv4Bytes ? parseIpv4(text).value_or(0) : 0;
    switch (point.type) {
    case Type::Bool:
        return wordsOfBits(point, value.toBool());
    case Type::Ipv4:
        return splitWords(ip, orderOf(point));
    case Type::Ipv4Bytes:
        return reorder({quint16(ip >> 24), quint16(ip >> 16 & 255), quint16(ip >> 8 & 255), quint16(ip & 255)},
                       orderOf(point));
    case Type::Text:
        return reorder(bytesToWords(text.toLatin1().leftJustified(point.length * 2, '\0', true)), orderOf(point));
    case Type::TextBytes: {
        const QByteArray bytes = text.toLatin1().leftJustified(point.length, '\0', true);
        return reorder(Words(bytes.begin(), bytes.end()), orderOf(point));
    }
    case Type::Hex:
        return reorder(bytesToWords(QByteArray::fromHex(text.toLatin1())), orderOf(point));
    case Type::HourMinute:
        return wordsOfBits(point, QString(text).remove(':').toUShort());
    default:
        return encodeNumber(point, value, scaling);
    }
}

QStringList spellingsOf(const Words& nameRegisters)
{
    QStringList spellings;
    for (const WordOrder order : {WordOrder::ABCD, WordOrder::BADC, WordOrder::CDAB, WordOrder::DCBA})
        spellings << QString::fromLatin1(wordsToBytes(reorder(nameRegisters, order))).remove(QChar(0)).trimmed();
    if (!nameRegisters.isEmpty())
        spellings << QString::number(nameRegisters[0], 16);
    if (nameRegisters.size() == 2)
        spellings << QString::number(joinWords(nameRegisters, WordOrder::ABCD), 16);
    return spellings;
}

} // namespace iodesk
