#include "devices/io/typed_value.h"

#include "core/base/number_text.h"
#include "core/base/text_file.h"
#include "core/net/ipv4.h"
#include "devices/io/codec.h"
#include "devices/io/integers.h"
#include "devices/io/reading.h"

#include <QLocale>
#include <QRegularExpression>
#include <QTime>

#include <cmath>

namespace iodesk {
namespace {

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
        return decodeValue(point, reorder(bytesToWords(QByteArray::fromHex(digits.toLatin1())), orderOf(point)), {});
    }
    default:
        return printable.match(text).hasMatch() && text.size() <= point.characterCount() ? std::optional<QVariant>(text)
                                                                                         : std::nullopt;
    }
}

// A double that has lost digits is not taken.
std::optional<QVariant> parseLongNumber(const Point& point, const QString& text, bool wasDouble)
{
    std::optional<Integer> integer = wasDouble ? std::nullopt : exactInteger(point, text);
    if (const Result<double> number = parseNumber(text);
        !integer && number && std::abs(*number / point.scale) < 1e15 && (wasDouble || text.size() <= 16))
        integer = exactInteger(point, QString::number(*number, 'f', QLocale::FloatingPointShortest));
    return integer ? std::optional(LongNumber{exactText(point, *integer)}.toVariant()) : std::nullopt;
}

} // namespace

Result<QVariant> parseValue(const Point& point, const QVariant& input)
{
    const bool isExact = input.typeId() == QMetaType::Double;
    const QString text = isExact ? fullText(input.toDouble()) : tidyTyped(input.toString());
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
    } else if (keepsEveryDigit(point)) {
        value = parseLongNumber(point, text, isExact);
        if (value)
            return encodeValue(point, *value, {}).map([&](const Words&) { return *value; });
    } else if (const auto number = isExact ? input.toDouble() : parseNumber(text)) {
        value = *number;
        if (point.range.name.isEmpty() && point.divisor.name.isEmpty())
            return encodeValue(point, *value, {}).map([&](const Words&) { return *value; });
    } else if (text.contains(',') && !point.secret) {
        return fail(Error{.message = number.error().message, .point = point.name}.prefixed(point.mention()));
    }
    if (!value)
        return fail(notAllowed(point, text, allowedValues(point)));
    return *value;
}

} // namespace iodesk
