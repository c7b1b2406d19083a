#include "devices/maps/scale_words.h"

#include "core/base/text_file.h"

#include <QRegularExpression>
#include <cmath>

namespace iodesk {

namespace {

// Folding would make 10-2 of 10⁻².
QString withCarets(QString text)
{
    static const QRegularExpression raised("(?<=10)[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+");
    const QRegularExpressionMatch match = raised.match(text);
    return match.hasMatch()
               ? text.replace(match.capturedStart(), match.capturedLength(), '^' + tidyTyped(match.captured()))
               : text;
}

// "x / 10", "value * 0.1 - 40" or "(raw - 400) / 10", without spaces.
std::optional<WrittenFactor> formulaIn(QString text)
{
    static const QRegularExpression result(R"(^\w*=)");
    static const QRegularExpression variable(
        R"(\{*(raw_?value|register_?value|value|val|raw|register|reg|data|原始值|寄存器值|值|(?<![\w.])[xnv](?![\w.]))\}*)");
    static const QRegularExpression factorFirst(R"(^([\d.]+)[*×]@)");
    static const QRegularExpression form(R"(^(?:@|\(@([+-][\d.]+)\))(?:([*×x/÷])(-?[\d.]+))?([+-][\d.]+)?$)");
    const QRegularExpressionMatch match =
        form.match(text.remove(result).replace(variable, "@").replace(factorFirst, "@*\\1"));
    const double number = match.capturedLength(2) == 0 ? 1 : match.captured(3).toDouble();
    if (!match.hasMatch() || number == 0 || text == "@")
        return std::nullopt;
    const double factor = match.captured(2) == "/" || match.captured(2) == "÷" ? 1 / number : number;
    return WrittenFactor{factor, true, match.captured(1).toDouble() * factor + match.captured(4).toDouble()};
}

std::optional<WrittenFactor> plainFactorIn(const QString& text)
{
    static const QRegularExpression form(
        R"(^(?:([x×*]|乘以?)|(1?/|÷|除以))?(10\^|10\*\*)?\(?([-+]?[\d.,]+(?:e[-+]?\d+)?)\)?$)");
    const QRegularExpressionMatch match = form.match(text);
    const Result<double> number = parseNumber(match.captured(4));
    if (!match.hasMatch() || !number)
        return std::nullopt;
    const double factor = match.capturedLength(3) > 0 ? std::pow(10, *number) : *number;
    // "×10" is written both for what to do and for what was done, so only a fraction settles it.
    return match.capturedLength(2) > 0
               ? WrittenFactor{1 / factor, true}
               : WrittenFactor{factor,
                               match.capturedLength(3) > 0 || (match.capturedLength(1) > 0 && std::abs(factor) < 1)};
}

} // namespace

std::optional<WrittenFactor> factorIn(const QString& cell)
{
    const QString text = folded(withCarets(cell)).remove(' ');
    const std::optional<WrittenFactor> factor = plainFactorIn(text) ? plainFactorIn(text) : formulaIn(text);
    const bool isSound = factor && std::abs(factor->number) >= 1e-12 && std::abs(factor->number) <= 1e12 &&
                         std::abs(factor->offset) <= 1e12;
    return isSound ? factor : std::nullopt;
}

std::optional<WrittenUnit> unitIn(const QString& cell)
{
    static const QRegularExpression before(
        R"(^[x×*]? ?(10 ?\^ ?\(?[-−+]?\d+\)?|\d+(?:[.,]\d+)?(?:[eE][-+]?\d+)?|1/\d+) ?([^\d/.,~^\-].*)?$)");
    static const QRegularExpression after(R"(^(\D+?[23]?) ?([/x×*] ?(?:10\^-?\d+|\d*[.,]?\d+))$)");
    const QString text = withCarets(cell.simplified()).replace("℃", "°C");
    const QRegularExpressionMatch leading = before.match(text);
    const QRegularExpressionMatch trailing = after.match(text);
    if (!leading.hasMatch() && !trailing.hasMatch())
        return WrittenUnit{text};
    const std::optional<WrittenFactor> factor =
        factorIn(leading.hasMatch() ? leading.captured(1) : trailing.captured(2));
    const bool isClear = factor && (factor->isSettled || std::abs(factor->number) <= 1 || text[0].isDigit());
    return isClear ? std::optional(WrittenUnit{
                         leading.hasMatch() ? leading.captured(2).trimmed() : trailing.captured(1), factor->number})
                   : std::nullopt;
}

bool isCommonUnit(const QString& cell)
{
    static const QRegularExpression common(
        R"(^([kmMGµu]?(V|A|W|VA|var|VAr|VAR|Var|Hz|Pa|s|bar|Ω)h?|(?i:k?(wh|varh|vah|var)|volts?|amps?|watts?|ah|degrees?( c| celsius)?|deg ?[cf]?|% rh|sec|min|h|rpm|ppm|lux|ohms?|psi)|KW|KVA|%(RH)?|°[CF]?|K|m|mm|kg|Nm|m[3³](/h)?|[lL](/min|/s|/h)?|m/s|伏|安|度|秒)$)");
    const std::optional<WrittenUnit> unit = cell.size() > 20 ? std::nullopt : unitIn(cell);
    return unit && (unit->unit.contains(common) || (unit->unit == "C" && unit->scale.value_or(1) < 1));
}

std::optional<std::pair<double, double>> rangeIn(const QString& cell)
{
    static const QRegularExpression form(
        R"(^[\[(]?(?:([-–]? ?\d+(?:\.\d+)?) ?(?:[°%]?[a-z]{0,3}? ?(?:to|~|\.\.+|…|至)|–|-|, ) ?([-+]?\d+(?:\.\d+)?)|(?:±|\+/-) ?(\d+(?:\.\d+)?))\D*$)");
    const QRegularExpressionMatch match = form.match(folded(cell));
    const double first = match.hasCaptured(3) ? -match.captured(3).toDouble()
                                              : match.captured(1).remove(' ').replace("–", "-").toDouble();
    const double second = match.captured(match.hasCaptured(3) ? 3 : 2).toDouble();
    return match.hasMatch() ? std::optional(std::pair(std::min(first, second), std::max(first, second))) : std::nullopt;
}

} // namespace iodesk
