#include "devices/maps/aligned_rows.h"

#include "devices/maps/map_columns.h"
#include "devices/maps/row_starts.h"
#include "devices/maps/type_words.h"

#include <QRegularExpression>

namespace iodesk {

namespace {

struct TextRun {
    qsizetype from = 0;
    qsizetype to = 0;
    QString text;

    // Below 0, it is the distance between them.
    [[nodiscard]] qsizetype overlap(const TextRun& other) const
    {
        return std::min(to, other.to) - std::max(from, other.from);
    }
};

using TextRuns = QList<TextRun>;

// Two spaces part cells. One does too, between a number, a type and an access.
TextRuns runsOf(const QString& line)
{
    static const QRegularExpression cell(R"(\S+(?: \S+)*)");
    const auto isFact = [](const QString& each) {
        return each.size() > 1 &&
               ((typeIn(each) && each == each.toUpper()) || (each.size() <= 3 && each[0] == 'R' && accessIn(each)));
    };
    TextRuns runs;
    for (const QRegularExpressionMatch& whole : cell.globalMatch(line.left(600))) {
        const QStringList words = whole.captured().split(' ');
        const qsizetype facts = std::find_if(words.begin(), words.end(),
                                             [&](const QString& each) { return !isFact(each) && !addressIn(each); }) -
                                words.begin();
        const qsizetype apart = std::any_of(words.begin(), words.begin() + facts, isFact) ? facts : 0;
        qsizetype at = whole.capturedStart();
        for (const QString& text : words.first(apart) + QStringList{words.sliced(apart).join(' ')}) {
            if (!text.isEmpty())
                runs << TextRun{at, at + text.size(), text};
            at += text.size() + 1;
        }
    }
    return runs;
}

// Each page sets its columns anew, whether or not it repeats the header.
class AlignedPage
{
public:
    AlignedPage(const QList<TextRuns>& lines, QList<qsizetype> starts, TextRun address)
        : m_lines(lines), m_starts(std::move(starts)), m_address(std::move(address))
    {
    }

    // For a page without a header. Its columns keep their order, and about their distances.
    void fillLike(const AlignedPage& first, Grid& grid, qsizetype end)
    {
        findColumns(m_starts.first());
        fillRows(grid, m_starts.first(), end);
        QList<qsizetype> targets;
        const qsizetype shift = first.m_address.from - m_address.from;
        for (const TextRun& column : std::as_const(m_columns)) {
            const qsizetype nearest = first.columnOf({column.from + shift, column.to + shift});
            targets << (m_columns.size() == first.m_columns.size()
                            ? targets.size()
                            : std::max(nearest, targets.value(targets.size() - 1, -1) + 1));
        }
        for (const qsizetype line : std::as_const(m_starts)) {
            const QStringList cells = std::exchange(grid[line], QStringList(first.m_columns.size()));
            for (qsizetype column = 0; column < cells.size(); ++column)
                append(grid[line][std::min(targets[column], first.m_columns.size() - 1)], cells[column]);
        }
    }

    // The header is the lines that lead up to the first row.
    void fill(Grid& grid, qsizetype top, qsizetype end)
    {
        findColumns(top);
        QStringList header(m_columns.size());
        qsizetype headerLine = top;
        for (qsizetype line = top; line < m_starts.first(); ++line) {
            if (m_lines[line].isEmpty() || !isHeading(line, top))
                continue;
            for (const TextRun& run : m_lines[line])
                addHeading(header, run);
            grid[headerLine = line].clear();
        }
        if (!header.join("").isEmpty())
            grid[headerLine] = header;
        fillRows(grid, headerLine + 1, end);
    }

private:
    void fillRows(Grid& grid, qsizetype from, qsizetype end) const
    {
        for (const qsizetype line : std::as_const(m_starts))
            grid[line] = cellsOf(line);
        for (qsizetype line = from; line < end; ++line) {
            if (!std::binary_search(m_starts.begin(), m_starts.end(), line))
                joinToARow(grid, line);
        }
    }

    [[nodiscard]] bool isHeading(qsizetype line, qsizetype top) const
    {
        constexpr qsizetype mostLines = 4;
        const auto isWordy = [](const TextRun& run) { return run.text.size() > 28; };
        return line < top + mostLines && std::none_of(m_lines[line].begin(), m_lines[line].end(), isWordy);
    }

    void findColumns(qsizetype top)
    {
        TextRuns runs;
        for (const qsizetype line : std::as_const(m_starts))
            runs += m_lines[line];
        std::sort(runs.begin(), runs.end(), [](const TextRun& a, const TextRun& b) { return a.from < b.from; });
        for (const TextRun& run : std::as_const(runs)) {
            if (m_columns.isEmpty() || run.from >= m_columns.last().to)
                m_columns << run;
            m_columns.last().to = std::max(m_columns.last().to, run.to);
        }
        // A column may be empty in every line that has an address.
        for (const TextRun& heading : top < m_starts.first() ? m_lines[top] : TextRuns()) {
            if (m_columns[columnOf(heading)].overlap(heading) < -2)
                m_columns.insert(std::find_if(m_columns.begin(), m_columns.end(),
                                              [&](const TextRun& each) { return each.from > heading.from; }),
                                 heading);
        }
    }

    [[nodiscard]] qsizetype columnOf(const TextRun& run) const
    {
        return std::max_element(m_columns.begin(), m_columns.end(),
                                [&](const TextRun& a, const TextRun& b) { return a.overlap(run) < b.overlap(run); }) -
               m_columns.begin();
    }

    static void append(QString& cell, const QString& text) { cell = (cell + ' ' + text).trimmed(); }

    // Headings may stand one space apart.
    void addHeading(QStringList& header, const TextRun& run) const
    {
        const bool spansSeveral = std::count_if(m_columns.begin(), m_columns.end(),
                                                [&](const TextRun& each) { return each.overlap(run) > 0; }) > 1;
        qsizetype at = run.from;
        for (const QString& text : spansSeveral ? run.text.split(' ') : QStringList{run.text}) {
            append(header[columnOf({at, at + text.size()})], text);
            at += text.size() + 1;
        }
    }

    [[nodiscard]] QStringList cellsOf(qsizetype line) const
    {
        QStringList cells(m_columns.size());
        for (const TextRun& run : m_lines[line])
            append(cells[columnOf(run)], run.text);
        return cells;
    }

    // A cell hangs down from its row, unless the row below has none of its own there. A page's foot fits no column.
    void joinToARow(Grid& grid, qsizetype line) const
    {
        const auto below = std::upper_bound(m_starts.begin(), m_starts.end(), line);
        const qsizetype above = below == m_starts.begin() ? -1 : *(below - 1);
        const auto fits = [&](const TextRun& run) {
            const qsizetype column = columnOf(run);
            const bool holdsAddresses =
                addressIn(grid[m_starts.first()][column], true) && grid[m_starts.first()][column].size() > 2;
            return !holdsAddresses && run.from >= m_columns.value(column - 1).to &&
                   (column + 1 == m_columns.size() || run.to <= m_columns[column + 1].from) &&
                   m_columns[column].overlap(run) > -3;
        };
        if (m_lines[line].isEmpty() || !std::all_of(m_lines[line].begin(), m_lines[line].end(), fits))
            return;
        for (const TextRun& run : m_lines[line]) {
            const qsizetype column = columnOf(run);
            const bool goesDown = above < 0 || (below != m_starts.end() && *below - line <= line - above &&
                                                cellsOf(*below)[column].isEmpty() && !grid[above][column].isEmpty() &&
                                                (line - above > 1 || !cellsOf(above)[column].isEmpty()));
            append(grid[goesDown ? *below : above][column], run.text);
        }
        grid[line].clear();
    }

    const QList<TextRuns>& m_lines;
    QList<qsizetype> m_starts;
    TextRun m_address;
    TextRuns m_columns;
};

} // namespace

Grid splitAlignedRows(const QString& text)
{
    const QStringList lines = text.split('\n').mid(0, maxTableRows + 1);
    QList<TextRuns> runs;
    QList<QStringList> words;
    Grid grid;
    for (const QString& line : lines) {
        runs << runsOf(line.mid(int(line.startsWith('\f'))));
        words << wordsOfLine(line);
        // A number by itself is the page's.
        grid << (addressIn(line.simplified()) ? QStringList() : QStringList{line.simplified()});
    }
    const QList<qsizetype> places = addressPlacesIn(words);
    const auto addressRunOf = [&](qsizetype line) -> std::optional<TextRun> {
        const TextRuns& own = runs[line];
        const bool hasAType =
            std::any_of(own.begin(), own.end(), [](const TextRun& run) { return typeIn(run.text).has_value(); });
        for (qsizetype at = 0; at < own.size() && own.size() > 1; ++at) {
            if (places.value(line, -1) >= 0
                    ? wordsOfLine(own[at].text).value(0) == words[line][places[line]]
                    : own.size() > 2 && at < 2 && addressIn(own[at].text) && (places.isEmpty() || hasAType))
                return own[at];
        }
        return std::nullopt;
    };
    const auto isHeader = [&](qsizetype line) {
        QStringList cells;
        for (const TextRun& run : std::as_const(runs[line]))
            cells << run.text;
        return headingCount(cells, mapColumns()) >= 2 ||
               (cells.size() == 1 && headingRank(mapColumns().first(), cells[0]) == 0);
    };
    constexpr qsizetype mostJitter = 4;
    std::optional<AlignedPage> headed;
    qsizetype top = -1;
    qsizetype rows = 0;
    QList<qsizetype> starts;
    TextRun first;
    const auto endPage = [&](qsizetype end) {
        if (!starts.isEmpty() && top < 0 && headed)
            AlignedPage(runs, starts, first).fillLike(*headed, grid, end);
        else if (!starts.isEmpty())
            headed.emplace(runs, starts, first).fill(grid, top < 0 ? starts.first() : top, end);
        top = starts.isEmpty() ? top : -1;
        rows += std::exchange(starts, {}).size();
    };
    for (qsizetype line = 0; line < lines.size(); ++line) {
        const std::optional<TextRun> address = addressRunOf(line);
        const bool hasMoved =
            address && std::min(std::abs(address->from - first.from), std::abs(address->to - first.to)) > mostJitter;
        const bool startsAHeader = !address && (top < 0 || !starts.isEmpty()) && isHeader(line);
        if (hasMoved || startsAHeader || lines[line].startsWith('\f'))
            endPage(line);
        top = startsAHeader ? line : top;
        if (address && (starts << line).size() == 1)
            first = *address;
    }
    endPage(lines.size());
    return rows >= 2 && 2 * rows >= places.size() - places.count(-1) ? grid : Grid();
}

} // namespace iodesk
