#include "devices/maps/spaced_rows.h"

#include "devices/maps/row_starts.h"
#include "devices/maps/spaced_words.h"
#include "devices/maps/vendor_words.h"

#include <QRegularExpression>

namespace iodesk {

namespace {

struct SpacedLine {
    QStringList words;
    // Of its address among the words, where that is known.
    qsizetype place = -1;
    QList<SpacedColumn> columns;
    // Empty where it is no register.
    QStringList cells;
    bool isHeader = false;

    [[nodiscard]] qsizetype positionOf(const char* key) const
    {
        const auto found =
            std::find_if(columns.begin(), columns.end(), [&](const SpacedColumn& each) { return each.is(key); });
        return found == columns.end() ? -1 : found - columns.begin();
    }

    [[nodiscard]] QString cell(const char* key) const { return cells.value(positionOf(key)); }
    [[nodiscard]] bool isRow() const { return !isHeader && !cells.isEmpty(); }
    [[nodiscard]] bool hasFacts() const
    {
        return isRow() && !(cell("type") + cell("access") + cell("table")).isEmpty();
    }
    [[nodiscard]] qint64 address() const { return addressIn(cell("address"), true).value_or(WrittenAddress()).number; }

    [[nodiscard]] qsizetype factCount() const
    {
        qsizetype count = 0;
        for (qsizetype at = 0; at < cells.size(); ++at)
            count += int(!cells[at].isEmpty() && !columns[at].isFreeText() && !columns[at].is("note"));
        return count;
    }

    [[nodiscard]] SpacedLine with(const QStringList& before, const QStringList& after) const
    {
        SpacedLine longer{(before + words + after).mid(0, mostWords), place < 0 ? -1 : place + before.size(), columns};
        longer.cells = dealt(longer.words, columns, longer.place);
        return longer;
    }
};

// A header may be wrapped too. Gives how many lines it takes.
qsizetype takeHeader(QList<SpacedLine>& lines, qsizetype at)
{
    constexpr qsizetype mostLines = 4;
    static const QRegularExpression digit(R"(\d)");
    QStringList words;
    QList<SpacedColumn> columns;
    qsizetype taken = 0;
    for (qsizetype count = 1; count <= mostLines && at + count <= lines.size(); ++count) {
        const QStringList& more = lines[at + count - 1].words;

        const bool isAllHeadings = !more.isEmpty() &&
                                   2 * std::count_if(more.begin(), more.end(), isHeadingWord) > more.size() &&
                                   !more.join("").contains(digit);
        if (count > 1 ? !isAllHeadings || !columnsNamedBy(more).isEmpty()
                      : !isAllHeadings && columnsNamedBy(more).isEmpty())
            break;
        if (const QList<SpacedColumn> named = columnsNamedBy(words += more); !named.isEmpty()) {
            columns = named;
            taken = count;
        }
    }
    if (taken == 0)
        return 0;
    // What is left over of a row must be seen, too.
    if (std::none_of(columns.begin(), columns.end(), [](const SpacedColumn& each) { return each.is("note"); }))
        columns << SpacedColumn{"Note", &kindOf(mapColumns(), "note"), true};
    std::fill_n(lines.begin() + at, taken, SpacedLine{.columns = columns});
    lines[at + taken - 1].isHeader = true;
    for (const SpacedColumn& column : std::as_const(columns))
        lines[at + taken - 1].cells << column.heading;
    return taken;
}

// A wrapped remark may happen to start with a number.
void dropFalseRows(QList<SpacedLine>& lines)
{
    const auto isSure = [](const SpacedLine& line) { return line.isRow() && (line.place >= 0 || line.hasFacts()); };
    if (2 * std::count_if(lines.begin(), lines.end(), isSure) <=
        std::count_if(lines.begin(), lines.end(), std::mem_fn(&SpacedLine::isRow)) / 2)
        return;
    const SpacedLine* above = nullptr;
    auto below = lines.begin();
    for (auto line = lines.begin(); line != lines.end(); ++line) {
        below = std::find_if(std::max(line, below), lines.end(),
                             [&](const SpacedLine& each) { return each.isHeader || isSure(each); });
        const bool isInOrder = (!above || above->address() < line->address()) &&
                               (below == lines.end() || below->isHeader || line->address() < below->address());
        if (line->isRow() && !isSure(*line) &&
            (!isInOrder || line->words.size() == 1 || isAmong(line->words[1], "is are means for to =")))
            line->cells.clear();
        above = line->isHeader ? nullptr : line->isRow() ? &*line : above;
    }
}

bool isACaption(const QStringList& words)
{
    static const QRegularExpression form(
        R"(^(Page |第 ?)?\d+( ?(of|/) ?\d+| ?页.*)?$|^(\d+\.)+\d* \p{Lu}|^Table \d|^(0x)?[\dA-F]*\d{3}\S* \p{Lu})");
    const QString text = words.join(' ');
    return text.contains(form) || tableNamedIn(text);
}

// The lines between two rows fill the cells that the upper lacks, or else name the lower, or are a remark on the upper.
void joinWrappedLines(QList<SpacedLine>& lines)
{
    constexpr qsizetype mostLinesOfARow = 5;
    const auto isTaken = [](const SpacedLine& each) { return each.isHeader || each.isRow(); };
    for (auto line = std::find_if(lines.begin(), lines.end(), isTaken); line != lines.end();) {
        const auto next = std::find_if(line + 1, lines.end(), isTaken);
        auto rest = line + 1;
        QStringList more;
        for (auto each = rest;
             line->isRow() && each != next && each - line < mostLinesOfARow && !isACaption(each->words); ++each) {
            more += each->words;
            const SpacedLine longer = line->with({}, more);
            const bool isUnnamed = line->cell("name").isEmpty() && line->cell("description").isEmpty();
            if (longer.isRow() && (isUnnamed || (longer.factCount() > line->factCount() &&
                                                 (!line->hasFacts() || line->cell("note").isEmpty())))) {
                *line = longer;
                more.clear();
                for (; rest <= each; ++rest)
                    rest->words.clear();
            }
        }
        auto end = next;
        if (next != lines.end() && next->isRow() && next->place == 0 && next->positionOf("name") == 0) {
            QStringList name;
            while (end != rest && name.size() < 12 && (name.isEmpty() || name[0][0].isLower()) &&
                   !isACaption((end - 1)->words))
                name = std::exchange((--end)->words, {}) + name;
            next->cells[0] = name.join(' ');
        }
        for (; line->isRow() && rest != end && !isACaption(rest->words); ++rest) {
            // A few words before a row may as well be the title of a section.
            const bool mayBeATitle = rest == line + 1 && rest + 1 == end && !rest->words.isEmpty() &&
                                     !rest->words[0][0].isLower() &&
                                     !rest->words.join("").contains(QRegularExpression(R"([\d:=])"));
            QString& note = line->cells[line->positionOf("note")];
            note = mayBeATitle ? note : (note + ' ' + std::exchange(rest->words, {}).join(' ')).trimmed();
        }
        line = next;
    }
}

} // namespace

Grid splitSpacedRows(const QString& text)
{
    QList<QStringList> words;
    for (const QString& line : text.split('\n').mid(0, maxTableRows + 1))
        words << wordsOfLine(line).mid(0, mostWords);
    const QList<qsizetype> places = addressPlacesIn(words);
    QList<SpacedLine> lines;
    for (const QStringList& each : std::as_const(words))
        lines << SpacedLine{each, places.value(lines.size(), -1)};
    QList<SpacedColumn> columns;
    for (qsizetype at = 0; at < lines.size(); ++at) {
        if (const qsizetype taken = takeHeader(lines, at); taken > 0) {
            columns = lines[at += taken - 1].columns;
        } else if (!columns.isEmpty()) {
            lines[at].columns = columns;
            lines[at] = lines[at].with({}, {});
        }
    }
    dropFalseRows(lines);
    joinWrappedLines(lines);
    Grid grid;
    for (const SpacedLine& line : std::as_const(lines)) {
        const QStringList cells = columns.isEmpty() ? sortedOut(line.words) : line.cells;
        const bool isPageNumber = line.words.size() == 1 && addressIn(line.words[0]);
        grid << (!cells.isEmpty() ? cells : isPageNumber ? QStringList() : QStringList{line.words.join(' ')});
    }
    return grid;
}

} // namespace iodesk
