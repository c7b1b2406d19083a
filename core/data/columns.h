// Tells which column of a table holds what, by its heading and its values.
#pragma once

#include "core/data/csv.h"

#include <QMap>
#include <functional>

namespace iodesk {

// Something that a column can hold.
struct ColumnKind {
    using Test = std::function<bool(const QString&)>;

    QString key;
    // Marked with QT_TRANSLATE_NOOP.
    const char* name = "";
    // Its headings in lower case and without punctuation, likeliest first. One that ends in * may be part of a heading.
    QString spellings;
    // Whether a cell can be one. Unset takes any.
    Test fits;
    // Whether a cell can hardly be anything else, so that no heading is needed.
    Test tells;
    // The kind that will do in its place, so that it is then not looked for by values.
    QString standIn;
    // The wrong column would give wrong values, and not only a poor name.
    bool bearsOnValues = false;
};
// The first is the one that every row needs.
using ColumnKinds = QList<ColumnKind>;

ColumnKinds bearingOnValues(ColumnKinds kinds, const QStringList& keys);

// A heading or a column's letter, by key. An empty one says that no column holds it.
using ColumnChoices = QMap<QString, QString>;

struct Columns {
    // -1 where there is none.
    qsizetype headerRow = -1;
    // One for each column.
    QStringList headings;
    QMap<QString, int> positions;
    // Where the header has two rows, the upper one.
    QStringList upperRow;

    // As a header that comes again on each page.
    [[nodiscard]] bool isRepeatedBy(const Grid& grid, qsizetype row) const;
    [[nodiscard]] bool uses(int position) const { return !positions.key(position).isEmpty(); }
    // By its heading or its letter. -1 where there is none.
    [[nodiscard]] int positionOf(const QString& wanted) const;

    [[nodiscard]] QString headingOf(const QString& key) const { return headings.value(positions.value(key, -1)); }
    // "C (Address)".
    [[nodiscard]] QString title(int position) const;
    // The cell, trimmed, and empty where it is only a dash.
    [[nodiscard]] QString cell(const QStringList& row, const QString& key) const;
    // Which columns are used for what, and which are not.
    [[nodiscard]] QStringList describe(const ColumnKinds& kinds) const;
};

QString columnLetters(int position);

// The kind must be among them.
const ColumnKind& kindOf(const ColumnKinds& kinds, const QString& key);

// Trimmed, and empty where it is only a dash.
QString tidyCell(const QString& text);

// Whether a column without a heading or a cell lies between the two.
bool liesBeyondGap(const Grid& grid, const Columns& columns, int position, int from);
// How well the heading names the kind: 0 is best, and nothing is not at all.
std::optional<int> headingRank(const ColumnKind& kind, const QString& heading);
// How many kinds the row names. A row that holds values names none.
int headingCount(const QStringList& row, const ColumnKinds& kinds);

Result<Columns> findColumns(const Grid& grid, const ColumnKinds& kinds, const ColumnChoices& choices = {});
// The same for a header further down. Choices that it lacks are passed over.
Columns columnsUnder(const Grid& grid, qsizetype headerRow, const ColumnKinds& kinds, const ColumnChoices& choices);
// From FIELD=HEADING.
Result<ColumnChoices> parseColumnChoices(const QStringList& texts, const ColumnKinds& kinds);

} // namespace iodesk
