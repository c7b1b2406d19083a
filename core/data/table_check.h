// Holds what was made of any table against the table itself.
#pragma once

#include "core/data/doubt.h"

namespace iodesk {

// The rows under one header, by their numbers.
struct TablePart {
    Columns columns;
    QList<qsizetype> taken;
    QList<qsizetype> bad;
    // Only those that look like data, and that nothing accounts for.
    QList<qsizetype> skipped;
};

// The source and the result. It says nothing of how the one became the other.
struct TableReading {
    const NamedGrid& sheet;
    const ColumnKinds& kinds;
    const Amendments& amendments;
    QList<TablePart> parts;
    // The keys of the columns that hold measures.
    QStringList numberKeys;

    [[nodiscard]] QString cell(qsizetype row, int position) const
    {
        return tidyCell(sheet.rows.value(row - 1).value(position));
    }
    // The columns that nothing was read from.
    [[nodiscard]] QList<int> unused(const TablePart& part) const;
    // Reads that column as this kind.
    [[nodiscard]] DoubtAnswer takingColumn(const TablePart& part, int position, const QString& key) const;
    // The rows are those whose cells give cause. The keys are what it may hold.
    [[nodiscard]] Doubt unusedColumn(const TablePart& part, int position, const QList<qsizetype>& rows,
                                     const QStringList& keys) const;
};

// The doubts that need no knowledge of what the table is about.
QList<Doubt> doubtsAboutLayout(const TableReading& reading);

DoubtAnswer leavingOut(const QList<qsizetype>& rows);

} // namespace iodesk
