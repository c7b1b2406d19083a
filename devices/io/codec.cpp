#include "devices/io/codec.h"

#include "core/base/text_file.h"
#include "core/base/tr.h"
#include "core/net/ipv4.h"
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
    return std::round(number * powers[decimals]) / powers[decimals] + 0.0;
}

WordOrder orderOf(const Point& point)
{
    return point.order.value_or(WordOrder::ABCD);
}

// The point's own bits, in order and shifted down.
quint32 bitsOf(const Point& point, const Words& words)
{
    if (point.wordCount() == 2)
        return joinWords(words, orderOf(point));
    const quint16 word = orderOf(point) == WordOrder::ABCD ? words[0] : reorder(words, orderOf(point))[0];
    return quint32(word & point.mask) >> qCountTrailingZeroBits(point.mask);
}

qint64 integerOf(const Point& point, const Words& words)
{
    const quint32 bits = bitsOf(point, words);
    return point.type == Type::Int16 ? qint16(bits) : point.type == Type::Int32 ? qint32(bits) : qint64(bits);
}

Words wordsOfInteger(const Point& point, qint64 integer)
{
    if (point.wordCount() == 2)
        return splitWords(quint32(integer), orderOf(point));
    return reorder({quint16(quint64(integer) << qCountTrailingZeroBits(point.mask) & point.mask)}, orderOf(point));
}

std::pair<double, double> integerLimits(const Point& point)
{
    switch (point.type) {
    case Type::Int16:
        return {-32768, 32767};
    case Type::UInt32:
        return {0, 4294967295.0};
    case Type::Int32:
        return {-2147483648.0, 2147483647};
    case Type::Float32:
        return {-3.4e38, 3.4e38};
    default:
        return {0, point.mask >> qCountTrailingZeroBits(point.mask)};
    }
}

double decodeInRange(const Point& point, quint16 word, const Choice& range)
{
    if (point.spansUnsigned)
        return range.min + word / 65535.0 * (range.max - range.min);
    return qint16(word) / (qint16(word) < 0 ? 32768.0 : 32767.0) * range.max;
}

qint64 encodeInRange(const Point& point, double number, const Choice& range)
{
    if (point.spansUnsigned)
        return std::llround((number - range.min) / (range.max - range.min) * 65535);
    return std::clamp<qint64>(std::llround(number / range.max * (number < 0 ? 32768 : 32767)), -32768, 32767);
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
    bytes.truncate(bytes.contains('\0') ? bytes.indexOf('\0') : bytes.size());
    std::replace_if(
        bytes.begin(), bytes.end(), [](char c) { return c < ' ' || c > '~'; }, '?');
    return QString::fromLatin1(bytes).trimmed();
}

// Folds the ways people write a choice: "4～20 mA", "Type K", "±10 V", "3 wire".
QString foldedChoice(const QString& text)
{
    static const QRegularExpression filler(R"(type|thermocouple|[\s_±()]|\+/?-|°c|型|热电偶|^\+)");
    static const QRegularExpression between(R"((?<=\d)(\.\.+|~|–|—|to|至|-)\+?(?=-?\d))");
    static const QRegularExpression dashBeforeWord(R"(-(?=[a-z])|[,:;])");
    return tidyTyped(text).toLower().remove(filler).replace(between, "~").remove(dashBeforeWord);
}

const Choice* matchChoice(const Point& point, const QString& text)
{
    if (const Choice* exact = point.choiceByKey(text))
        return exact;
    static const QRegularExpression decimalComma(R"((?<=\d),(?=\d\D))");
    static const QRegularExpression alpha(R"((?<=pt100|pt1000)[-~]?(385|392))");
    const auto fold = [](QString spelling) {
        return foldedChoice(spelling.replace(decimalComma, "."))
            .replace(alpha, "\\1")
            .replace("385~", "385-")
            .replace("392~", "392-");
    };
    const QString wanted = fold(text);
    QList<const Choice*> matches;
    for (const Choice& choice : point.choices) {
        const QStringList spellings{choice.key, choice.label.english, choice.label.chinese};
        if (std::any_of(spellings.begin(), spellings.end(),
                        [&](const QString& each) { return !each.isEmpty() && fold(each) == wanted; }))
            matches << &choice;
    }
    return matches.size() == 1 ? matches.first() : nullptr;
}

std::optional<QVariant> parseSwitch(const Point& point, const QString& text)
{
    const bool isOn = QStringList{"on", "1", "true"}.contains(text, Qt::CaseInsensitive);
    const bool isOff = QStringList{"off", "0", "false"}.contains(text, Qt::CaseInsensitive);
    if ((isOn && point.role != Role::Flag) || (isOff && point.role != Role::Action))
        return isOn;
    return std::nullopt;
}

std::optional<QVariant> parseWords(const Point& point, const QString& text)
{
    static const QRegularExpression printable(R"(^[ -~]*\z)");
    static const QRegularExpression hexDigits(R"(^[0-9A-F]+\z)");
    switch (point.type) {
    case Type::Ipv4:
    case Type::Ipv4Bytes:
        return parseIpv4(text) ? std::optional<QVariant>(text) : std::nullopt;
    case Type::HourMinute: {
        const QTime time = QTime::fromString(text, "H:mm");
        return time.isValid() ? std::optional<QVariant>(time.toString("HH:mm")) : std::nullopt;
    }
    case Type::Hex: {
        const QString digits = text.toUpper().remove('-').remove(':').remove(' ');
        if (digits.size() != point.length * 4 || !hexDigits.match(digits).hasMatch())
            return std::nullopt;
        return decodeText(point, reorder(bytesToWords(QByteArray::fromHex(digits.toLatin1())), orderOf(point)));
    }
    default:
        return printable.match(text).hasMatch() && text.size() <= point.length * 2 ? std::optional<QVariant>(text)
                                                                                   : std::nullopt;
    }
}

Error notAllowed(const Point& point, const QString& text, const QString& allowed)
{
    return {Error::Input,
            Tr::tr("%1 cannot be “%2”. Allowed: %3.").arg(point.name, point.secret ? "••••" : text, allowed)};
}

// A mask may have holes.
Result<Words> fitted(const Point& point, qint64 integer, const QString& text)
{
    const Words words = wordsOfInteger(point, integer);
    if (point.mask != 0xFFFF && bitsOf(point, words) != integer)
        return fail(notAllowed(point, text,
                               Tr::tr("a number that fits the mask %1").arg(QString::asprintf("0x%04X", point.mask))));
    return words;
}

QString spanText(const Point& point, const Scaling& scaling)
{
    const auto [least, most] = limitsOf(point, scaling);
    QString text = Tr::tr("%1 to %2").arg(numberText(least), numberText(most));
    text = (text + ' ' + (scaling.range ? scaling.range->unit : point.unit)).trimmed();
    if (scaling.range || point.type == Type::Float32)
        return text;
    return Tr::tr("%1, in steps of %2").arg(text, numberText(std::abs(point.scale) / scaling.divisor));
}

} // namespace

int Scaling::decimalsOf(const Point& point) const
{
    if (range)
        return range->decimals;
    int decimals = point.decimals;
    for (const double step = std::abs(point.scale) / divisor;
         decimals < 9 && rounded(step, decimals) != rounded(step, 9);)
        ++decimals;
    return decimals;
}

std::optional<qint64> rawOf(const Point& point, const Words& words)
{
    if (words.size() > 2)
        return std::nullopt;
    return words.size() == 2 ? joinWords(words, orderOf(point)) : words[0];
}

QVariant decodeValue(const Point& point, const Words& words, const Scaling& scaling)
{
    if (!point.choices.isEmpty()) {
        const Choice* choice = point.choiceByCode(bitsOf(point, words));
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
    case Type::Hex:
        return decodeText(point, words);
    case Type::HourMinute: {
        const QTime time(int(bitsOf(point, words) / 100), int(bitsOf(point, words) % 100));
        return time.isValid() ? QVariant(time.toString("HH:mm")) : QVariant();
    }
    case Type::Float32: {
        const double number = std::bit_cast<float>(joinWords(words, orderOf(point))) * point.scale / scaling.divisor;
        if (!std::isfinite(number))
            return {};
        return point.decimals > 0 ? rounded(number, point.decimals) : QString::number(number, 'g', 7).toDouble();
    }
    default:
        return rounded(scaling.range ? decodeInRange(point, quint16(bitsOf(point, words)), *scaling.range)
                                     : double(integerOf(point, words)) * point.scale / scaling.divisor,
                       scaling.decimalsOf(point));
    }
}

std::pair<double, double> limitsOf(const Point& point, const Scaling& scaling)
{
    if (scaling.range)
        return {scaling.range->min, scaling.range->max};
    const auto [least, most] = integerLimits(point);
    const double factor = point.scale / scaling.divisor;
    const double low = std::min(least * factor, most * factor);
    const double high = std::max(least * factor, most * factor);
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
        return Tr::tr("up to %1 ASCII characters").arg(point.length * 2);
    case Type::Hex:
        return Tr::tr("%1 hexadecimal digits").arg(point.length * 4);
    case Type::HourMinute:
        return Tr::tr("%1 to %2").arg("00:00", "23:59");
    default:
        return point.range.isSet() || point.divisor.isSet() ? Tr::tr("a number within the channel's range")
                                                            : spanText(point, {});
    }
}

Result<QVariant> parseValue(const Point& point, const QVariant& input)
{
    const bool isExact = input.typeId() == QMetaType::Double;
    const QString text = isExact ? numberText(input.toDouble()) : tidyTyped(input.toString());
    std::optional<QVariant> value;
    if (!input.canConvert<QString>() || input.isNull()) {
        value = std::nullopt;
    } else if (!point.choices.isEmpty()) {
        if (const Choice* choice = matchChoice(point, text))
            value = choice->key;
    } else if (point.type == Type::Bool || point.role == Role::Action) {
        value = parseSwitch(point, text);
    } else if (!point.isNumber()) {
        value = parseWords(point, text);
    } else if (const auto number = isExact ? input.toDouble() : parseNumber(text)) {
        value = *number;
        if (point.range.name.isEmpty() && point.divisor.name.isEmpty())
            return encodeValue(point, *value, {}).map([&](const Words&) { return *value; });
    } else if (text.contains(',') && !point.secret) {
        return fail(number.error().prefixed(point.name));
    }
    if (!value)
        return fail(notAllowed(point, text, allowedValues(point)));
    return *value;
}

Result<Words> encodeValue(const Point& point, const QVariant& value, const Scaling& scaling)
{
    if (point.role == Role::Action)
        return wordsOfInteger(point, point.trigger);
    if (const Choice* choice = point.choiceByKey(value.toString()))
        return fitted(point, choice->code, choice->key);
    const QString text = value.toString();
    if (!point.choices.isEmpty())
        return fail(notAllowed(point, text, allowedValues(point)));
    const quint32 ip = point.type == Type::Ipv4 || point.type == Type::Ipv4Bytes ? parseIpv4(text).value_or(0) : 0;
    switch (point.type) {
    case Type::Bool:
        return wordsOfInteger(point, value.toBool());
    case Type::Ipv4:
        return splitWords(ip, orderOf(point));
    case Type::Ipv4Bytes:
        return reorder({quint16(ip >> 24), quint16(ip >> 16 & 255), quint16(ip >> 8 & 255), quint16(ip & 255)},
                       orderOf(point));
    case Type::Text:
        return reorder(bytesToWords(text.toLatin1().leftJustified(point.length * 2, '\0', true)), orderOf(point));
    case Type::Hex:
        return reorder(bytesToWords(QByteArray::fromHex(text.toLatin1())), orderOf(point));
    case Type::HourMinute:
        return wordsOfInteger(point, QString(text).remove(':').toUShort());
    default:
        break;
    }

    const double number = value.toDouble();
    const auto [least, most] = limitsOf(point, scaling);
    const double steps = number * scaling.divisor / point.scale;
    const bool isOnAStep = scaling.range || point.type == Type::Float32 || std::abs(steps - std::round(steps)) < 1e-4;
    const double slack = 1e-12 * std::max(std::abs(least), std::abs(most));
    if (!(number >= least - slack && number <= most + slack) || !isOnAStep)
        return fail(notAllowed(point, numberText(number), spanText(point, scaling)));
    if (point.type == Type::Float32)
        return splitWords(std::bit_cast<quint32>(float(steps)), orderOf(point));
    if (scaling.range)
        return wordsOfInteger(point, encodeInRange(point, number, *scaling.range));
    return fitted(point, std::llround(steps), numberText(number));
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
