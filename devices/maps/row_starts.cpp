#include "devices/maps/row_starts.h"

#include "devices/maps/vendor_words.h"

#include <QRegularExpression>

namespace iodesk {

namespace {

struct AddressWord {
    qsizetype line = 0;
    qsizetype place = 0;
    qint64 number = 0;
    int digits = 0;
};

// Empty for a word that is no address, or too short to tell.
QString shapeOf(const QString& word)
{
    static const QRegularExpression form(
        R"(^(?:(0[xX]|[134]x)[\dA-Fa-f]{2,5}|[\dA-F]{2,4}(H)|(?=.*\d)[\dA-F]{4}|\d{3,6})(?:[~–-]\w+)?$)");
    const QRegularExpressionMatch match = form.match(word);
    return !match.hasMatch() || !addressIn(word, true) ? QString()
           : match.hasCaptured(1)                      ? "0x"
           : match.hasCaptured(2)                      ? "H"
                                                       : "bare";
}

QList<AddressWord> longestRise(const QList<AddressWord>& words)
{
    QList<qsizetype> ends;
    QList<qsizetype> before(words.size(), -1);
    for (qsizetype at = 0; at < words.size(); ++at) {
        const auto end = std::lower_bound(ends.begin(), ends.end(), words[at].number,
                                          [&](qsizetype each, qint64 number) { return words[each].number < number; });
        before[at] = end == ends.begin() ? -1 : *(end - 1);
        if (end == ends.end())
            ends << at;
        else
            *end = at;
    }
    QList<AddressWord> rise;
    for (qsizetype at = ends.value(ends.size() - 1, -1); at >= 0; at = before[at])
        rise.prepend(words[at]);
    return rise;
}

} // namespace

QStringList wordsOfLine(const QString& line)
{
    static const QRegularExpression aroundDash(R"((?<=[\dA-FH]) ?([~–-]) ?(?=\d))");
    static const QRegularExpression aroundSlash(R"((?<=\bR) ?/ ?(?=W\b))");
    return line.left(1000)
        .simplified()
        .replace("～", "~")
        .replace(aroundDash, "\\1")
        .replace(aroundSlash, "/")
        .split(' ', Qt::SkipEmptyParts);
}

QList<qsizetype> addressPlacesIn(const QList<QStringList>& lines)
{
    constexpr qsizetype shortestRun = 3;
    QMap<QString, QList<AddressWord>> byShape;
    for (qsizetype line = 0; line < lines.size(); ++line) {
        for (qsizetype place = 0; place < lines[line].size(); ++place) {
            const QString shape = lines[line].value(place + 1) == "=" ? QString() : shapeOf(lines[line][place]);
            if (shape.isEmpty() || (!byShape[shape].isEmpty() && byShape[shape].last().line == line))
                continue;
            const WrittenAddress address = *addressIn(lines[line][place], true);
            byShape[shape] << AddressWord{line, place, address.number, address.digits};
        }
    }
    QList<AddressWord> rise;
    QList<AddressWord> alike;
    for (const QList<AddressWord>& words : std::as_const(byShape)) {
        if (const QList<AddressWord> own = longestRise(words); own.size() > rise.size()) {
            rise = own;
            alike = words;
        }
    }
    if (rise.size() < shortestRun)
        return {};
    QList<qsizetype> places(lines.size(), -1);
    const AddressWord usual = rise[rise.size() / 2];
    const bool standInLine = 5 * std::count_if(rise.begin(), rise.end(),
                                               [&](const AddressWord& each) { return each.place == usual.place; }) >=
                             4 * rise.size();
    const bool areAsLong = 5 * std::count_if(rise.begin(), rise.end(),
                                             [&](const AddressWord& each) { return each.digits == usual.digits; }) >=
                           4 * rise.size();
    for (const AddressWord& word : std::as_const(rise)) {
        if ((!standInLine || word.place == usual.place) ||
            (areAsLong && word.digits == usual.digits && word.place < usual.place))
            places[word.line] = word.place;
    }
    // A second table starts again lower down.
    for (const AddressWord& word : std::as_const(alike)) {
        if (standInLine && word.place == usual.place && word.digits == usual.digits)
            places[word.line] = word.place;
    }
    // "0xFFFF is an alarm" goes on with a remark.
    const auto goesOn = [&](const AddressWord& word) {
        return word.place == 0 && lines[word.line].size() > 1 && lines[word.line][1][0].isLower();
    };
    const bool namesStartHigh = 5 * std::count_if(rise.begin(), rise.end(), goesOn) < rise.size();
    for (const AddressWord& word : std::as_const(alike)) {
        if (namesStartHigh && goesOn(word))
            places[word.line] = -1;
    }
    return places;
}

} // namespace iodesk
