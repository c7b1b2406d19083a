#include "devices/maps/spaced_words.h"

#include "devices/maps/scale_words.h"
#include "devices/maps/type_words.h"

namespace iodesk {

namespace {

const ColumnKind* kindNamed(const QString& heading, int worstRank)
{
    const ColumnKind* best = nullptr;
    for (const ColumnKind& kind : mapColumns()) {
        if (const std::optional<int> rank = headingRank(kind, heading); rank && *rank < worstRank) {
            worstRank = *rank;
            best = &kind;
        }
    }
    return best;
}

// How well the words make that column's cell. Below 0, they cannot.
int worthOf(const SpacedColumn& column, const QStringList& words, bool isFirstText)
{
    const QString cell = words.join(' ');
    if (words.isEmpty() || cell == "-" || cell == "/")
        return isFirstText ? -1 : int(words.size());
    if (column.is("note"))
        return 0;
    if (column.isFreeText())
        return isFirstText ? 1 + int(words.size() > 1) : codesIn(cell).size() > 1 ? 12 : column.is("choices") ? -1 : 0;
    if (words.size() > 3)
        return -1;
    if (!column.kind)
        return words.size() == 1 && cell[0].isDigit() ? 3 : -1;
    if (column.is("multiplier") && isCommonUnit(cell) && words.size() == 1)
        return 5;
    if (column.is("range"))
        return rangeIn(cell) ? 4 + int(words.size()) : -1;
    if (column.is("unit"))
        return isCommonUnit(cell) && (words.size() <= 2 || cell.startsWith("0.")) ? 4 + int(words.size())
               : cell.startsWith("0.") && cell.size() <= 14                       ? 2
               : words.size() == 1 && cell.size() <= 6 && !cell[0].isDigit()      ? 0
                                                                                  : -1;
    const bool mayBeSeveral =
        column.is("type") || column.is("access") || (column.is("table") && words.size() == 2 && tableNamedIn(cell));
    if (words.size() > 1 && !mayBeSeveral)
        return -1;
    return column.kind->fits && column.kind->fits(cell) ? (column.is("address") ? 20 : 5) + int(words.size()) : -1;
}

} // namespace

bool isHeadingWord(const QString& word)
{
    return word.startsWith('(') || kindNamed(word, std::numeric_limits<int>::max());
}

QList<SpacedColumn> columnsNamedBy(const QStringList& words)
{
    constexpr int wholeHeading = 1000;
    QList<SpacedColumn> columns;
    for (qsizetype at = 0; at < words.size() && words.size() <= mostWords;) {
        qsizetype count = std::min<qsizetype>(3, words.size() - at);
        while (count > 1 && (!kindNamed(words.mid(at, count).join(' '), wholeHeading) ||
                             std::any_of(words.begin() + at, words.begin() + at + count,
                                         [](const QString& each) { return each[0].unicode() > 0x2E80; })))
            --count;
        const QString heading = words.mid(at, count).join(' ');
        const ColumnKind* kind = kindNamed(heading, 2 * wholeHeading);
        // Under "Access/Type", the cells are types that start with an access.
        if (const ColumnKind& type = kindOf(mapColumns(), "type");
            kind && kind->key == "access" && heading.contains('/') && headingRank(type, heading))
            kind = &type;
        if (!columns.isEmpty() &&
            (heading.startsWith('(') || (kind && kind == columns.last().kind && isAmong(kind->key, "name type"))))
            columns.last().heading += ' ' + heading;
        else
            columns << SpacedColumn{heading, kind};
        at += count;
    }
    const auto has = [&](const char* key) {
        return std::any_of(columns.begin(), columns.end(), [&](const SpacedColumn& each) { return each.is(key); });
    };
    // "Quantity" beside "Count" names the rows.
    for (SpacedColumn& column : columns) {
        const ColumnKind& name = kindOf(mapColumns(), "name");
        if (!has("name") && column.is("length") && headingRank(name, column.heading) &&
            (!has("description") || &column == &columns.first()))
            column.kind = &name;
    }
    return has("address") && headingCount(words, mapColumns()) >= 2 ? columns : QList<SpacedColumn>();
}

QStringList dealt(const QStringList& words, const QList<SpacedColumn>& columns, qsizetype addressPlace)
{
    struct Deal {
        int worth = -1;
        QStringList cells;
    };
    const qsizetype firstText =
        std::find_if(columns.begin(), columns.end(), std::mem_fn(&SpacedColumn::isFreeText)) - columns.begin();
    const qsizetype address =
        std::find_if(columns.begin(), columns.end(), [](const SpacedColumn& each) { return each.is("address"); }) -
        columns.begin();
    QList<Deal> best(words.size() + 1);
    best[0].worth = 0;
    for (qsizetype column = 0; column < columns.size(); ++column) {
        QList<Deal> next(words.size() + 1);
        for (qsizetype from = 0; from <= words.size(); ++from) {
            const qsizetype most = columns[column].isFreeText() || columns[column].is("note")
                                       ? words.size()
                                       : std::min(words.size(), from + 3);
            for (qsizetype to = from; best[from].worth >= 0 && to <= most; ++to) {
                const bool isElsewhere = addressPlace >= 0 && column == address && (from != addressPlace || to == from);
                const bool isLeftOver = columns[column].isAdded && to > from;
                const int worth = isElsewhere || isLeftOver ? -1
                                  : to == from && addressPlace >= 0
                                      ? 0
                                      : worthOf(columns[column], words.mid(from, to - from), column == firstText);
                // Where nothing tells, the earlier text takes the word.
                if (worth >= 0 && best[from].worth + worth >= next[to].worth)
                    next[to] = {best[from].worth + worth,
                                best[from].cells + QStringList{words.mid(from, to - from).join(' ')}};
            }
        }
        best = next;
    }
    return best.last().worth >= 20 ? best.last().cells : QStringList();
}

QStringList sortedOut(QStringList words)
{
    const qsizetype first =
        words.size() > 2 && words[0].size() <= 3 && words[1].size() > 3 && addressIn(words[0]) && addressIn(words[1])
            ? 1
            : 0;
    const auto isLongAddress = [](const QString& each) {
        return each.size() > 3 && addressIn(each) && !each.contains('.');
    };
    const qsizetype at =
        addressIn(words.value(first)) ? first : std::find_if(words.begin(), words.end(), isLongAddress) - words.begin();
    if (at >= words.size() || words.size() < 2)
        return {};
    QStringList cells{words.takeAt(at), {}, {}, {}, {}, {}, {}};
    words.remove(0, first);
    const auto take = [&](qsizetype index) {
        const QString& word = words[index];
        const bool isWatts = word == "W" && cells[5].isEmpty();
        const bool isStep = factorIn(word) && std::abs(factorIn(word)->number) < 1;
        const int slot = typeIn(word)                                             ? 2
                         : accessIn(word) && word[0].toLower() != 'n' && !isWatts ? 3
                         : isStep                                                 ? 4
                         : isCommonUnit(word)                                     ? 5
                                                                                  : 0;
        const bool isTaken = slot > 0 && cells[slot].isEmpty();
        if (isTaken)
            cells[slot] = words.takeAt(index);
        return isTaken;
    };
    while (words.size() > 1 && (typeIn(words[0]) || words[0].startsWith("R/")) && take(0)) {
    }
    const qsizetype type =
        std::find_if(words.begin() + 1, words.end(), [](const QString& each) { return typeIn(each).has_value(); }) -
        words.begin();
    while (type < words.size() && take(type)) {
    }
    // What follows the type, and is none of those, is a remark.
    cells[6] = words.mid(type).join(' ');
    words = words.mid(0, type);
    while (words.size() > 1 && take(words.size() - 1)) {
    }
    cells[1] = words.join(' ');
    return cells;
}

} // namespace iodesk
