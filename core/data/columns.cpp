#include "core/data/columns.h"

#include "core/base/text_file.h"
#include "core/base/tr.h"
#include "core/data/headings.h"

namespace iodesk {

namespace {

constexpr int rowsSearchedForHeader = 50;
constexpr int rowsSampled = 200;

int positionNamed(const QStringList& headings, const QString& wanted, bool mayBeLetters)
{
    const auto fold = [](const QString& text) { return tidyTyped(text).simplified().toLower(); };
    for (int position = 0; position < headings.size(); ++position) {
        if (fold(headings[position]) == fold(wanted))
            return position;
    }
    for (int position = 0; mayBeLetters && position < headings.size(); ++position) {
        if (columnLetters(position) == wanted.toUpper().remove('$'))
            return position;
    }
    return -1;
}

QStringList firstRowUnder(const Grid& grid, const Columns& columns)
{
    const QStringList next = grid.value(columns.headerRow + 1);
    return next.join("").isEmpty() ? grid.value(columns.headerRow + 2) : next;
}

class ColumnMapper
{
public:
    ColumnMapper(const Grid& grid, qsizetype headerRow, const ColumnKinds& kinds)
        : m_columns(headerAround(grid, headerRow, kinds)), m_kinds(kinds)
    {
        for (const QStringList& row : grid.mid(m_columns.headerRow + 1, rowsSampled)) {
            if (headerRow >= 0 && headingCount(row, kinds) >= 2 &&
                std::none_of(row.begin(), row.end(), [](const QString& each) {
                    return each.trimmed().size() > 0 && each.trimmed()[0].isDigit();
                }))
                break;
            m_cells.resize(std::max(m_cells.size(), row.size()));
            const bool isCaption =
                row.size() - row.count(QString()) == 1 || (row.size() > 1 && row.count(row[0]) == row.size());
            for (int position = 0; position < row.size() && !isCaption; ++position) {
                if (const QString text = tidyCell(row[position]); !text.isEmpty())
                    m_cells[position] << text.left(400);
            }
        }
        m_columns.headings.resize(std::max(m_columns.headings.size(), m_cells.size()));
        m_cells.resize(m_columns.headings.size());
    }

    Columns map(const ColumnChoices& choices)
    {
        for (auto each = choices.begin(); each != choices.end(); ++each) {
            const int position = each->isEmpty() ? -1 : positionNamed(m_columns.headings, *each, true);
            if (position >= 0 || each->isEmpty())
                m_columns.positions.insert(each.key(), position);
        }
        // A column whose values are all amiss is still taken by its heading, so that they are reported.
        takeByHeading(true);
        takeByValues();
        takeByHeading(false);
        m_columns.positions.removeIf([](const auto& each) { return each.value() < 0; });
        return m_columns;
    }

private:
    [[nodiscard]] double share(int position, const ColumnKind::Test& test) const
    {
        const QStringList& cells = m_cells[position];
        return cells.isEmpty() ? 0 : double(std::count_if(cells.begin(), cells.end(), test)) / double(cells.size());
    }

    [[nodiscard]] bool isFree(int position) const { return !m_columns.uses(position); }

    // Past an empty column, a helper table may stand beside the real one. That is the first with a column of the first
    // kind, or else the widest.
    [[nodiscard]] QSet<int> mainBlock() const
    {
        QSet<int> widest;
        QSet<int> block;
        bool hasFirstKind = false;
        const auto isGap = [&](int position) {
            return m_cells[position].isEmpty() && m_columns.headings[position].trimmed().isEmpty();
        };
        for (int position = 0; position < m_cells.size(); ++position) {
            if (isGap(position))
                block.clear();
            else if (block << position; block.size() > widest.size())
                widest = block;
            hasFirstKind =
                !block.isEmpty() && (hasFirstKind || headingRank(m_kinds.first(), m_columns.headings[position]));
            if (hasFirstKind && block.size() > 2 && (position + 1 == m_cells.size() || isGap(position + 1)))
                return block;
        }
        return widest;
    }

    // Its cells are amiss, yet they are what its heading says, and other numbers must not stand in for them.
    [[nodiscard]] bool hasOwnColumn(const ColumnKind& kind) const
    {
        const auto startsWithDigit = [](const QString& cell) { return cell[0].isDigit(); };
        for (int position = 0; position < m_cells.size(); ++position) {
            if (isFree(position) &&
                headingRank(kind, m_columns.headings[position]).value_or(partialRank) < partialRank &&
                share(position, startsWithDigit) > 0.5)
                return true;
        }
        return false;
    }

    void takeByHeading(bool mustFit)
    {
        constexpr int sparse = 500;
        constexpr int aside = 100;
        const QSet<int> main = mainBlock();
        qsizetype fullest = 0;
        for (const QStringList& cells : m_cells)
            fullest = std::max(fullest, cells.size());
        std::vector<std::tuple<int, qsizetype, int>> offers;
        for (int position = 0; position < m_cells.size(); ++position) {
            const HeadingForms forms(m_columns.headings[position]);
            for (qsizetype kind = 0; kind < m_kinds.size(); ++kind) {
                const std::optional<int> rank = forms.rank(m_kinds[kind]);
                if (rank &&
                    (mustFit ? !m_kinds[kind].fits || share(position, m_kinds[kind].fits) >= 0.5 : *rank < sparse))
                    offers.emplace_back(*rank + (4 * m_cells[position].size() < fullest ? sparse : 0) +
                                            (main.contains(position) ? 0 : aside),
                                        kind, position);
            }
        }
        std::sort(offers.begin(), offers.end());
        for (const auto& [rank, kind, position] : offers) {
            if (isFree(position) && !m_columns.positions.contains(m_kinds[kind].key))
                m_columns.positions.insert(m_kinds[kind].key, position);
        }
    }

    [[nodiscard]] bool countsRows(int position) const
    {
        const QStringList& cells = m_cells[position];
        return cells.size() > 1 && cells.first().size() <= 2 &&
               cells.last().toInt() - cells.first().toInt() == cells.size() - 1;
    }

    [[nodiscard]] bool mostlyDiffers(int position) const
    {
        const QStringList& cells = m_cells[position];
        return 4 * QSet<QString>(cells.begin(), cells.end()).size() > cells.size();
    }

    void takeByValues()
    {
        for (const ColumnKind& kind : m_kinds) {
            if (m_columns.positions.contains(kind.standIn) || (&kind == &m_kinds.first() && hasOwnColumn(kind)))
                continue;
            int best = -1;
            for (int position = 0; position < m_cells.size() && kind.tells && !m_columns.positions.contains(kind.key);
                 ++position) {
                if (isFree(position) && share(position, kind.tells) >= 0.6 &&
                    (best < 0 || (countsRows(best) && (&kind != &m_kinds.first() || mostlyDiffers(position)))))
                    best = position;
            }
            // Under a heading that says otherwise, such as "No.", a count of rows is just that.
            if (best >= 0 && !(m_columns.headerRow >= 0 && countsRows(best)))
                m_columns.positions.insert(kind.key, best);
        }
    }

    Columns m_columns;
    const ColumnKinds& m_kinds;
    QList<QStringList> m_cells;
};

} // namespace

QString tidyCell(const QString& text)
{
    static const QStringList blanks{"-", "--", "–", "—", "/", "n/a", "无"};
    const QString tidy = text.trimmed();
    return blanks.contains(tidy, Qt::CaseInsensitive) ? QString() : tidy;
}

const ColumnKind& kindOf(const ColumnKinds& kinds, const QString& key)
{
    return *std::find_if(kinds.begin(), kinds.end(), [&](const ColumnKind& each) { return each.key == key; });
}

bool liesBeyondGap(const Grid& grid, const Columns& columns, int position, int from)
{
    const Grid rows = grid.mid(columns.headerRow + 1, rowsSampled);
    for (int between = std::min(position, from) + 1; between < std::max(position, from); ++between) {
        const auto isFilled = [&](const QStringList& row) { return !row.value(between).trimmed().isEmpty(); };
        if (columns.headings.value(between).trimmed().isEmpty() && std::none_of(rows.begin(), rows.end(), isFilled))
            return true;
    }
    return false;
}

bool Columns::isRepeatedBy(const Grid& grid, qsizetype row) const
{
    return grid[row] == grid.value(headerRow) || (!upperRow.isEmpty() && grid[row] == upperRow);
}

int Columns::positionOf(const QString& wanted) const
{
    return positionNamed(headings, wanted, true);
}

QString columnLetters(int position)
{
    return (position >= 26 ? QString(QChar('A' + position / 26 - 1)) : QString()) + QChar('A' + position % 26);
}

QString Columns::title(int position) const
{
    const QString heading = headings.value(position).simplified();
    return heading.isEmpty() ? columnLetters(position)
                             : QString("%1 (%2)").arg(columnLetters(position), heading.left(longestHeading));
}

QString Columns::cell(const QStringList& row, const QString& key) const
{
    return tidyCell(row.value(positions.value(key, -1)));
}

QStringList Columns::describe(const ColumnKinds& kinds) const
{
    QStringList used;
    for (const ColumnKind& kind : kinds) {
        if (positions.contains(kind.key))
            used << kind.key + " = " + title(positions[kind.key]);
    }
    QStringList ignored;
    for (int position = 0; position < headings.size(); ++position) {
        if (!uses(position) && (headerRow < 0 || !headings[position].trimmed().isEmpty()))
            ignored << title(position);
    }
    QStringList lines{Tr::tr("Columns used: %1.").arg(used.isEmpty() ? Tr::tr("none") : used.join(", "))};
    return ignored.isEmpty() ? lines : lines << Tr::tr("Columns ignored: %1.").arg(ignored.join(", "));
}

Columns columnsUnder(const Grid& grid, qsizetype headerRow, const ColumnKinds& kinds, const ColumnChoices& choices)
{
    return ColumnMapper(grid, headerRow, kinds).map(choices);
}

Result<Columns> findColumns(const Grid& grid, const ColumnKinds& kinds, const ColumnChoices& choices)
{
    qsizetype headerRow = -1;
    qsizetype most = 1;
    for (qsizetype row = 0; row < std::min<qsizetype>(rowsSearchedForHeader, grid.size()); ++row) {
        const auto isThere = [&](const QString& heading) {
            return !heading.isEmpty() && positionNamed(grid[row], heading, false) >= 0;
        };
        const auto namesFirst = [&](const QString& cell) { return headingRank(kinds.first(), cell).has_value(); };
        const qsizetype count =
            headingCount(grid[row], kinds) + 2 * std::count_if(choices.begin(), choices.end(), isThere);
        if (count > most) {
            headerRow = row;
            most = count;
        }
        // A longer header further down belongs to a second table.
        if (headerRow == row && std::any_of(grid[row].begin(), grid[row].end(), namesFirst) && kinds.first().tells) {
            const Columns trial = columnsUnder(grid, row, kinds, choices);
            if (kinds.first().tells(trial.cell(firstRowUnder(grid, trial), kinds.first().key)))
                break;
        }
    }
    const Columns columns = columnsUnder(grid, headerRow, kinds, choices);
    for (auto each = choices.begin(); each != choices.end(); ++each) {
        QStringList titles;
        for (int position = 0; position < columns.headings.size(); ++position)
            titles << columns.title(position);
        if (!each->isEmpty() && positionNamed(columns.headings, *each, true) < 0)
            return badInput(Tr::tr("There is no column “%1”.").arg(*each) + ' ' +
                            Tr::tr("It has: %1.").arg(titles.join(", ")));
    }
    return columns;
}

Result<ColumnChoices> parseColumnChoices(const QStringList& texts, const ColumnKinds& kinds)
{
    QStringList keys;
    for (const ColumnKind& kind : kinds)
        keys << kind.key;
    ColumnChoices choices;
    for (const QString& text : texts) {
        const QString key = text.section('=', 0, 0).trimmed().toLower();
        if (!text.contains('=') || !keys.contains(key))
            return badInput(Tr::tr("Write “%1” as FIELD=HEADING. The fields are: %2.").arg(text, keys.join(", ")));
        if (choices.contains(key))
            return badInput(Tr::tr("%1 is given twice.").arg(key));
        choices.insert(key, text.section('=', 1).trimmed());
    }
    return choices;
}

ColumnKinds bearingOnValues(ColumnKinds kinds, const QStringList& keys)
{
    for (ColumnKind& kind : kinds)
        kind.bearsOnValues = keys.contains(kind.key);
    return kinds;
}

} // namespace iodesk
