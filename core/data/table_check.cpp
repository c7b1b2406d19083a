#include "core/data/table_check.h"

#include "core/base/tr.h"

#include <QRegularExpression>

namespace iodesk {

namespace {

using CellPlaces = QList<std::pair<qsizetype, int>>;

QString columnKey(const TableReading& reading, const TablePart& part, int position)
{
    const QString key = "column-" + columnLetters(position).toLower();
    return &part == &reading.parts.first() ? key : key + QString::number(part.columns.headerRow + 1);
}

qsizetype filledCount(const QStringList& row)
{
    QSet<QString> texts;
    for (const QString& cell : row)
        texts << tidyCell(cell);
    return texts.size() - int(texts.contains(QString()));
}

class LayoutCheck
{
public:
    explicit LayoutCheck(const TableReading& reading) : m_reading(reading), m_grid(reading.sheet.rows) {}

    QList<Doubt> run()
    {
        for (const TablePart& part : m_reading.parts) {
            for (const QString& key : part.columns.positions.keys()) {
                if (!m_reading.amendments.columns.contains(key) && kindOf(m_reading.kinds, key).bearsOnValues)
                    checkColumn(part, kindOf(m_reading.kinds, key));
            }
            checkLaterHeadings(part);
        }
        checkRowsAbove();
        checkNumbers('.');
        checkNumbers(',');
        checkMarkedRows();
        checkSkippedRows();
        return m_doubts;
    }

private:
    [[nodiscard]] QList<qsizetype> filledRows(const TablePart& part, int position) const
    {
        QList<qsizetype> rows = part.taken;
        rows.removeIf([&](qsizetype row) { return m_reading.cell(row, position).isEmpty(); });
        return rows;
    }

    void checkColumn(const TablePart& part, const ColumnKind& kind)
    {
        constexpr int exactRanks = 500;
        const Columns& columns = part.columns;
        const int used = columns.positions[kind.key];
        const int anchor = columns.positions.value(m_reading.kinds.first().key, used);
        const int ownRank = headingRank(kind, columns.headings[used]).value_or(std::numeric_limits<int>::max());
        for (const int rival : m_reading.unused(part)) {
            const std::optional<int> rank = headingRank(kind, columns.headings[rival]);
            if (!rank || *rank >= std::min(ownRank, exactRanks) || liesBeyondGap(m_grid, columns, rival, anchor))
                continue;
            QList<qsizetype> rows = filledRows(part, rival);
            rows.removeIf([&](qsizetype row) {
                const QString cell = m_reading.cell(row, rival);
                return cell == m_reading.cell(row, used) || (kind.fits && !kind.fits(cell));
            });
            if (rows.isEmpty() || 5 * rows.size() < part.taken.size())
                continue;
            m_doubts << Doubt{columnKey(m_reading, part, rival),
                              Tr::tr("%1 is read from column %2, although column %3 has the better heading: %4.")
                                  .arg(Tr::tr(kind.name), columns.title(used), columns.title(rival),
                                       cellsText(m_grid, {{rows[0], used}, {rows[0], rival}})),
                              {m_reading.takingColumn(part, rival, kind.key), keepingColumn(part, used, kind)},
                              rows};
        }
        if (liesBeyondGap(m_grid, columns, used, anchor) && isAnotherTable(part, used))
            m_doubts << Doubt{
                columnKey(m_reading, part, used),
                Tr::tr("%1 is read from column %2, which lies beyond an empty column and may belong to another table.")
                    .arg(Tr::tr(kind.name), columns.title(used)),
                {{"unused", Tr::tr("Do not use it"), {{{kind.key, {}}}}, "--column " + kind.key + '='},
                 keepingColumn(part, used, kind)},
                filledRows(part, used)};
    }

    [[nodiscard]] DoubtAnswer keepingColumn(const TablePart& part, int position, const ColumnKind& kind) const
    {
        DoubtAnswer answer = m_reading.takingColumn(part, position, kind.key);
        return {"keep", answer.meaning, {}, answer.flag};
    }

    // A table of its own has its own addresses or channels.
    [[nodiscard]] bool isAnotherTable(const TablePart& part, int position) const
    {
        const QList<int> unused = m_reading.unused(part);
        return std::any_of(unused.begin(), unused.end(), [&](int other) {
            const QString heading = part.columns.headings[other];
            const QStringList words = heading.simplified().split(' ') << heading;
            return !liesBeyondGap(m_grid, part.columns, other, position) &&
                   std::any_of(words.begin(), words.end(), [&](const QString& word) {
                       return headingRank(m_reading.kinds.first(), word).has_value();
                   });
        });
    }

    // Words alone, also where each row has its address or channel.
    [[nodiscard]] bool looksLikeAHeader(const TablePart& part, qsizetype number) const
    {
        static const QRegularExpression digit(R"(\d)");
        const QStringList& row = m_grid[number - 1];
        const QString first = part.columns.cell(row, m_reading.kinds.first().key);
        const auto isLikeTheHeader = [&] {
            return headingCount(row, m_reading.kinds) >= 2 ||
                   (filledCount(row) >= 3 && !row.join("").contains(digit) &&
                    2 * filledCount(row) > filledCount(part.columns.headings));
        };
        return !first.isEmpty() && !first.contains(digit) && !m_reading.kinds.first().fits(first) &&
               isLikeTheHeader() && !part.columns.isRepeatedBy(m_grid, number - 1);
    }

    void checkLaterHeadings(const TablePart& part)
    {
        constexpr int mostHeadings = 10;
        const QSet<qsizetype> taken(part.taken.begin(), part.taken.end());
        QList<std::pair<qsizetype, QList<qsizetype>>> headings;
        for (qsizetype number = part.taken.value(0, 1); !part.taken.isEmpty() && number <= part.taken.last();
             ++number) {
            if (!taken.contains(number) && looksLikeAHeader(part, number))
                headings.emplace_back(number, QList<qsizetype>());
            else if (taken.contains(number) && !headings.isEmpty())
                headings.last().second << number;
        }
        headings.removeIf([](const auto& each) { return each.second.isEmpty(); });
        for (const auto& [number, rows] : headings.mid(0, mostHeadings))
            m_doubts << Doubt{QString("heading-%1").arg(number),
                              Tr::tr("Row %1 looks like a header that was not understood: “%2”. Rows %3 are read under "
                                     "the header before it.")
                                  .arg(QString::number(number), m_grid[number - 1].join(" | ").simplified().left(100),
                                       rowNumbersText(rows)),
                              {leavingOut(rows + QList{number}),
                               {"keep", Tr::tr("Their columns are the same"), {.leftOut = {number}}}},
                              rows};
    }

    void checkRowsAbove()
    {
        const TablePart& part = m_reading.parts.first();
        const ColumnKind& first = m_reading.kinds.first();
        QList<qsizetype> rows;
        for (qsizetype at = 0; at < part.columns.headerRow && !part.taken.isEmpty(); ++at) {
            if (first.tells(part.columns.cell(m_grid[at], first.key)) &&
                filledCount(m_grid[at]) >= std::max<qsizetype>(2, filledCount(m_grid[part.taken[0] - 1]) - 1))
                rows << at + 1;
        }
        if (rows.size() >= 2)
            m_doubts << Doubt{"above",
                              Tr::tr("Rows %1 look like data, but stand above the header in row %2. To have them, give "
                                     "them a header of their own.")
                                  .arg(rowNumbersText(rows))
                                  .arg(part.columns.headerRow + 1),
                              {keeping(Tr::tr("Leave them out"))},
                              rows};
    }

    template <typename Visit>
    void forNumberCells(const Visit& visit) const
    {
        for (const TablePart& part : m_reading.parts) {
            for (const QString& key : m_reading.numberKeys) {
                for (const qsizetype row :
                     part.columns.positions.contains(key) ? part.taken + part.bad : QList<qsizetype>()) {
                    if (!m_reading.amendments.mends.contains({row, key}))
                        visit(row, key, part.columns.positions[key]);
                }
            }
        }
    }

    // "1,600" is never taken as it stands. "1.600" is, unless the file writes its decimals with a comma.
    void checkNumbers(QChar mark)
    {
        static const QRegularExpression decimalComma(R"((?<![\d.,])(\d+,\d{1,2}|0,\d+|\d+\.\d{3},\d+)(?![\d,]))");
        static const QRegularExpression decimalPoint(R"((?<![\d.,])(\d+\.(\d{1,2}|\d{4,})|0\.\d+)(?![\d,]|\.\d))");
        const QRegularExpression twoWay(
            QString(R"((?<![\d,])(?<!\d\.)([1-9]\d{0,2})[%1](\d{3})(?!\d|[.,]\d))").arg(mark));
        CellPlaces cells;
        CellPlaces withCommas;
        bool hasPoints = false;
        DoubtAnswer thousands{"thousands"};
        DoubtAnswer decimals{"decimals"};
        QList<qsizetype> rows;
        forNumberCells([&](qsizetype row, const QString& key, int position) {
            const QString cell = m_reading.cell(row, position);
            hasPoints = hasPoints || cell.contains(decimalPoint);
            if (cell.contains(decimalComma) && !cell.contains('=') && !cell.contains(':'))
                withCommas.emplace_back(row, position);
            if (const QRegularExpressionMatch match = twoWay.match(cell); match.hasMatch() && !cell.contains('=')) {
                cells.emplace_back(row, position);
                rows << row;
                thousands.amendments.mends.insert({row, key}, QString(cell).replace(twoWay, "\\1\\2"));
                decimals.amendments.mends.insert({row, key}, QString(cell).replace(twoWay, "\\1.\\2"));
                if (cells.size() == 1) {
                    thousands.meaning = Tr::tr("%1 is %2").arg(match.captured(), match.captured(1) + match.captured(2));
                    decimals.meaning =
                        Tr::tr("%1 is %2")
                            .arg(match.captured(),
                                 QString::number((match.captured(1) + '.' + match.captured(2)).toDouble()));
                }
            }
        });
        if (cells.isEmpty() || (mark == '.' && withCommas.isEmpty() && (hasPoints || m_reading.sheet.separator != ';')))
            return;
        if (mark == ',' && std::none_of(m_reading.parts.begin(), m_reading.parts.end(), [&](const TablePart& part) {
                return std::any_of(rows.begin(), rows.end(), [&](qsizetype row) {
                    return std::binary_search(part.bad.begin(), part.bad.end(), row);
                });
            }))
            return;
        QString text = Tr::tr("These numbers can be read two ways: %1.").arg(cellsText(m_grid, cells));
        if (!withCommas.isEmpty())
            text += ' ' + Tr::tr("The file has a decimal comma in %1.").arg(cellsText(m_grid, withCommas.first(1)));
        m_doubts << Doubt{mark == '.' ? "points" : "commas", text, {thousands, decimals}, rows, mark == ','};
    }

    void checkMarkedRows()
    {
        QList<qsizetype> hidden;
        QList<qsizetype> struck;
        CellPlaces struckCells;
        for (const TablePart& part : m_reading.parts) {
            for (const qsizetype row : part.taken) {
                if (m_reading.sheet.hiddenRows.contains(row))
                    hidden << row;
                for (const int position : part.columns.positions) {
                    if (m_reading.sheet.struckCells.contains({row, position})) {
                        struck << row;
                        struckCells.emplace_back(row, position);
                    }
                }
            }
        }
        if (!hidden.isEmpty())
            m_doubts << Doubt{"hidden",
                              Tr::tr("These rows are hidden in the workbook: %1.").arg(rowNumbersText(hidden)),
                              {leavingOut(hidden), keeping(Tr::tr("Import them too"))},
                              hidden};
        if (!struck.isEmpty())
            m_doubts << Doubt{"struck",
                              Tr::tr("These rows have text that is struck out: %1, as in %2.")
                                  .arg(rowNumbersText(struck), cellsText(m_grid, struckCells)),
                              {leavingOut(struck), keeping(Tr::tr("Import them too"))},
                              struck};
    }

    void checkSkippedRows()
    {
        constexpr qsizetype fewestSkipped = 3;
        QList<qsizetype> skipped;
        qsizetype others = 0;
        for (const TablePart& part : m_reading.parts) {
            skipped += part.skipped;
            others += part.taken.size() + part.bad.size();
        }
        if (skipped.size() >= fewestSkipped && 4 * skipped.size() >= others && others > 0)
            m_doubts << Doubt{"skipped",
                              Tr::tr("Many rows are skipped that look like data: %1, such as “%2”. A column may be "
                                     "mistaken; --column names it.")
                                  .arg(rowNumbersText(skipped), m_grid[skipped[0] - 1].join(' ').simplified().left(80)),
                              {keeping(Tr::tr("Leave them out"))},
                              skipped};
    }

    const TableReading& m_reading;
    const Grid& m_grid;
    QList<Doubt> m_doubts;
};

} // namespace

QList<int> TableReading::unused(const TablePart& part) const
{
    QList<int> positions;
    for (int position = 0; position < part.columns.headings.size(); ++position) {
        if (!part.columns.uses(position))
            positions << position;
    }
    return positions;
}

DoubtAnswer TableReading::takingColumn(const TablePart& part, int position, const QString& key) const
{
    DoubtAnswer answer{
        key, Tr::tr("Read %1 from column %2").arg(Tr::tr(kindOf(kinds, key).name), part.columns.title(position))};
    // A choice of column would hold under every header.
    if (parts.size() > 1) {
        for (const qsizetype row : part.taken + part.bad)
            answer.amendments.mends.insert({row, key}, cell(row, position));
        return answer;
    }
    const QString heading = part.columns.headings[position].simplified();
    const bool isNamed = !heading.isEmpty() && part.columns.positionOf(heading) == position;
    answer.amendments.columns.insert(key, '$' + columnLetters(position));
    answer.flag = "--column " + quotedArgument(key + '=' + (isNamed ? heading : columnLetters(position)));
    return answer;
}

Doubt TableReading::unusedColumn(const TablePart& part, int position, const QList<qsizetype>& rows,
                                 const QStringList& keys) const
{
    CellPlaces cells;
    for (const qsizetype row : rows)
        cells.emplace_back(row, position);
    Doubt doubt{columnKey(*this, part, position),
                Tr::tr("Column %1 is not used, and looks as if it bears on the values: %2.")
                    .arg(part.columns.title(position), cellsText(sheet.rows, cells)),
                {},
                rows};
    for (const QString& key : keys)
        doubt.answers << takingColumn(part, position, key);
    doubt.answers << keeping(Tr::tr("Do not use it"));
    return doubt;
}

QList<Doubt> doubtsAboutLayout(const TableReading& reading)
{
    return LayoutCheck(reading).run();
}

DoubtAnswer leavingOut(const QList<qsizetype>& rows)
{
    return {"skip", Tr::tr("Leave them out"), {.leftOut = {rows.begin(), rows.end()}}};
}

} // namespace iodesk
