#include "devices/maps/value_cues.h"

#include "core/base/text_file.h"

#include <QRegularExpression>
#include <cmath>

namespace iodesk {

namespace {

QString cueText(const QString& text)
{
    return tidyTyped(text.left(400)).toLower().simplified();
}

} // namespace

std::optional<ScaleCue> scaleCueIn(const QString& text)
{
    static const QRegularExpression divided(
        R"((?:(?<![\w.,/-])(?:1 ?)?[/÷]|(?:\b(?:value|raw|val|x|n)|°[cf]|%) ?/|d[ie]vided? (?:\w+ )?by|div(?:isor)?:?|geteilt durch|除以?|[扩放]大) ?(10{1,4})(?![\w./]))");
    static const QRegularExpression times(
        R"((?:(?<![\w.])[x×*]|(?<=[a-z%)])[×*]|multipl\w+ (?:\w+ )?by|factor(?: of|:)?|faktor:?|gain:?|scaled?(?: by|:)?|乘以?) ?(10{1,4})(?![\w.])|(?<![\w.])(10{1,4}) ?(?:[x×](?!\w)|倍|times))");
    static const QRegularExpression step(
        R"((?<![\d.,±~<>≥≤-])(?<![~…-] )(?<!to )(?<!\bv)(0[.,]0{0,4}1|0[.,]0?5(?= ?\D{0,5}(?:/bit|steps?)))(?!\d|[.,]\d| ?(?:[a-z%°]{1,3} ?)?(?:[~…–-]|to\b|\.\.)))");
    static const QRegularExpression places(
        R"(\b(tenths|one decimal|1 decimal)|([一1]位小数)|\b(hundredths|two decimal|2 decimal)|([两二2]位小数)|\b(thousandths|three decimal|3 decimal)|([三3]位小数))");
    static const QRegularExpression fractionalRange(
        R"((?<![\d.])\d+(?|\.(\d{1,3})|,(\d{1,2})) ?[a-z%°]{0,3} ?(?:[~…–-]|to|\.\.+) ?\+?\d+[.,](\d{1,3})(?![\d.]))");
    static const QRegularExpression example(R"((?<![\d.])(\d{2,6}) ?(?:=|means|is|->|→|表示|代表|即) ?(\d+[.,]\d+))");
    static const QRegularExpression fixedPoint(R"(\bfix([1-4])\b)");
    const QString plain = cueText(text);
    if (const QRegularExpressionMatch match = fixedPoint.match(plain); match.hasMatch())
        return ScaleCue{std::pow(10, -match.captured(1).toInt())};
    if (const QRegularExpressionMatch match = divided.match(plain); match.hasMatch())
        return ScaleCue{1 / match.captured(1).toDouble()};
    if (const QRegularExpressionMatch match = times.match(plain); match.hasMatch())
        return ScaleCue{1 / match.captured(match.lastCapturedIndex()).toDouble(), true};
    if (const QRegularExpressionMatch match = example.match(plain);
        match.hasMatch() && match.captured(1).toInt() > 0 &&
        match.captured(1).toInt() == match.captured(2).remove('.').remove(',').toInt())
        return ScaleCue{match.captured(2).replace(',', '.').toDouble() / match.captured(1).toDouble()};
    if (const QRegularExpressionMatch match = places.match(plain); match.hasMatch())
        return ScaleCue{std::pow(10, -std::ceil(match.lastCapturedIndex() / 2.0))};
    if (const QRegularExpressionMatch match = fractionalRange.match(plain);
        match.hasMatch() && match.capturedLength(1) == match.capturedLength(2))
        return ScaleCue{std::pow(10, -double(match.capturedLength(1)))};
    const QRegularExpressionMatch match = step.match(plain);
    return match.hasMatch() ? std::optional(ScaleCue{match.captured(1).replace(',', '.').toDouble()}) : std::nullopt;
}

bool hasSignCue(const QString& text)
{
    static const QRegularExpression words(
        R"((?<!not )\bsigned\b|two'?s[ -]complement|2'?s[ -]complement|有符号|补码|vorzeichenbehaftet|(?:^|[\s(\[:])-(?!0(?!\.))\d+(?:\.\d+)? ?[a-z%°]{0,3} ?(?:[~…]|to\b|\.\.|至) ?\+?\d)");
    return cueText(text).contains(words);
}

std::optional<Type> typeCueIn(const QString& text)
{
    static const QRegularExpression words(
        R"((?<![a-z\d])((?:16|32|64)[ -]?bits? (?:(?:un)?signed|float(?:ing[ -]point)?)|(?:un)?signed (?:16|32|64)|u?int(?:16|32|64)|float(?:32|64)|ieee[ -]?754|floating[ -]point|(?<!\d )float(?=$|[,;)\]])|[usi](?:16|32|64)|(?:32|64)[ -]?bit|dword)(?![a-z\d])|(浮点|32位(?:[有无]符号)?))");
    const QRegularExpressionMatch match = words.match(cueText(text));
    return typeIn(match.captured()).value_or(WrittenType()).type;
}

bool looksLikeAType(const QString& cell)
{
    static const QRegularExpression form(
        R"(^\W?[a-z_]{0,3}(int|float|word|long|short|real|dbl|double|bcd|bool)|^[a-z]{1,6}_?(16|32|64)[a-z_]{0,6}$|^[<>=!]\d*[a-z]$|^(16|32|64) ?bits?\b)");
    static const QRegularExpression word(R"(^(int(?!\d|_|e?ger|$)|long\w|real\w|short\w|point|print|maint))");
    return typeIn(cell) || (cell.size() <= 20 && folded(cell).contains(form) && !folded(cell).contains(word));
}

} // namespace iodesk
