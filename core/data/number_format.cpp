#include "core/data/number_format.h"

#include <QDateTime>
#include <QHash>
#include <QLocale>
#include <QRegularExpression>
#include <cmath>

namespace iodesk {

namespace {

// Runs of one sign, such as "000" or "yyyy", and text that stands for itself.
struct FormatPiece {
    QString text;
    bool isLiteral = false;

    [[nodiscard]] bool isOneOf(QStringView signs) const { return !isLiteral && signs.contains(text[0]); }
};
using FormatSection = QList<FormatPiece>;

QList<FormatSection> sectionsOf(const QString& format)
{
    static const QRegularExpression token(
        R"re("([^"]*)"|\\(.)|[_*].|\[\$([^-\]]*)[^\]]*\]|\[[^\]]*\]|(general|am/pm|e[+-]0+|([ymdhs])\5*|[0#?.,%@;])|(.))re",
        QRegularExpression::CaseInsensitiveOption);
    QList<FormatSection> sections(1);
    for (const QRegularExpressionMatch& match : token.globalMatch(format.left(255))) {
        const QString literal = match.captured(1) + match.captured(2) + match.captured(3) + match.captured(6);
        if (match.captured(4) == ";")
            sections.emplace_back();
        else if (match.hasCaptured(4))
            sections.last() << FormatPiece{match.captured(4).toLower()};
        else if (!literal.isEmpty())
            sections.last() << FormatPiece{literal, true};
    }
    return sections;
}

QString plainNumber(double number)
{
    return QString::number(number, 'g', 15);
}

QString shownTime(double days, const FormatSection& pieces, bool countsFrom1904)
{
    const QDate first = countsFrom1904 ? QDate(1904, 1, 1) : QDate(1899, 12, days < 60 ? 31 : 30);
    const QDateTime time = first.startOfDay(Qt::UTC).addSecs(std::llround(days * 86400));
    const auto has = [&](qsizetype from, QStringView signs) {
        return std::any_of(pieces.begin() + from, pieces.end(),
                           [&](const FormatPiece& each) { return each.isOneOf(signs); });
    };
    QString text;
    bool hasHour = false;
    for (qsizetype at = 0; at < pieces.size(); ++at) {
        const FormatPiece& piece = pieces[at];
        hasHour = hasHour || piece.isOneOf(u"h");
        const bool isMonth = piece.isOneOf(u"m") && !hasHour && (has(0, u"yd") || !has(at, u"s"));
        if (piece.isOneOf(u"h") && has(at, u"a"))
            text += QString::number((time.time().hour() + 11) % 12 + 1).rightJustified(piece.text.size(), '0');
        else if (piece.isOneOf(u"ymdhsa"))
            text += QLocale::c().toString(time, isMonth               ? piece.text.toUpper()
                                                : piece.isOneOf(u"a") ? QString("AP")
                                                                      : piece.text);
        else if (piece.isLiteral || piece.isOneOf(u".,"))
            text += piece.text;
    }
    return text;
}

// The digits fill the places from the point outwards, and the outermost place takes what is left.
QString withDigits(double size, const FormatSection& pieces)
{
    const auto isPlace = [](const FormatPiece& each) { return each.isOneOf(u"0#?"); };
    const qsizetype point =
        std::find_if(pieces.begin(), pieces.end(), [](const FormatPiece& each) { return each.isOneOf(u"."); }) -
        pieces.begin();
    const qsizetype firstPlace = std::find_if(pieces.begin(), pieces.end(), isPlace) - pieces.begin();
    const qsizetype lastPlace = pieces.rend() - std::find_if(pieces.rbegin(), pieces.rend(), isPlace) - 1;
    const QString digits = QString::number(plainNumber(size).toDouble(), 'f', QLocale::FloatingPointShortest);
    QString whole = digits.section('.', 0, 0);
    const auto zeros =
        std::count_if(pieces.begin() + point, pieces.end(), [](const FormatPiece& each) { return each.isOneOf(u"0"); });
    const QString fraction = digits.section('.', 1).leftJustified(zeros, '0');
    QString text;
    for (qsizetype at = pieces.size() - 1; at >= 0; --at) {
        const FormatPiece& piece = pieces[at];
        if (at == lastPlace && !fraction.isEmpty())
            text.prepend('.' + fraction);
        if (piece.isLiteral || piece.isOneOf(u"%")) {
            text.prepend(piece.text);
        } else if (at == firstPlace || (isPlace(piece) && at < point)) {
            const QString own = at == firstPlace ? whole : whole.right(1);
            text.prepend(own.isEmpty() && piece.text == "0" ? QString("0") : own);
            whole.chop(own.size());
        }
    }
    return text;
}

} // namespace

QString builtInNumberFormat(int id)
{
    static const QHash<int, QString> formats{{2, "0.00"},
                                             {4, "0.00"},
                                             {9, "0%"},
                                             {10, "0.00%"},
                                             {14, "yyyy-mm-dd"},
                                             {15, "d-mmm-yy"},
                                             {16, "d-mmm"},
                                             {17, "mmm-yy"},
                                             {18, "h:mm AM/PM"},
                                             {19, "h:mm:ss AM/PM"},
                                             {20, "h:mm"},
                                             {21, "h:mm:ss"},
                                             {22, "yyyy-mm-dd h:mm"},
                                             {31, "yyyy年m月d日"},
                                             {39, "0.00"},
                                             {40, "0.00"},
                                             {45, "mm:ss"},
                                             {57, "yyyy年m月"},
                                             {58, "m月d日"}};
    return formats.value(id);
}

QString shownNumber(double number, const QString& format, bool countsFrom1904)
{
    constexpr double lastDay = 2958465;
    const FormatSection pieces = format.isEmpty() ? FormatSection() : sectionsOf(format).first();
    const auto count = [&](QStringView signs) {
        return std::count_if(pieces.begin(), pieces.end(),
                             [&](const FormatPiece& each) { return each.isOneOf(signs); });
    };
    if (count(u"ymdhs") > 0 && count(u"#?") == 0 && number >= 0 && number <= lastDay)
        return shownTime(number, pieces, countsFrom1904);
    const bool isFraction = count(u"?") > 0 && format.contains('/');
    if (!std::isfinite(number) || std::abs(number) >= 1e15 || count(u"eymdhs") > 0 || isFraction ||
        count(u"0#?g@") == 0)
        return plainNumber(number);
    if (count(u"0#?") > 0)
        return (number < 0 ? "-" : "") + withDigits(std::abs(number) * (count(u"%") > 0 ? 100 : 1), pieces).trimmed();
    QString text;
    for (const FormatPiece& piece : pieces)
        text += piece.isOneOf(u"g@") ? plainNumber(number) : piece.text;
    return text;
}

QString shownText(const QString& text, const QString& format)
{
    if (text.isEmpty() || !format.contains('@'))
        return text;
    QString shown;
    bool holdsIt = false;
    for (const FormatPiece& piece : FormatSection(sectionsOf(format).last())) {
        shown += piece.isOneOf(u"@") && !std::exchange(holdsIt, true) ? text : piece.text;
    }
    return holdsIt ? shown : text;
}

} // namespace iodesk
