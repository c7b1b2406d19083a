// The rows of a register table, sorted into registers and the rest.
#pragma once

#include "core/data/doubt.h"
#include "devices/maps/point_sketch.h"

namespace iodesk {

// What a table may leave open.
enum class Question { Table, FirstAddress, Order, Factor };

struct MapRow {
    enum State { Taken, Skipped, Bad };

    // As a spreadsheet counts them.
    qsizetype number = 0;
    State state = Taken;
    QString label;
    // Why it is skipped or bad, or what must be said of one that is taken.
    QString reason;
    QList<PointSketch> points;
    // Those that its points depend on.
    QList<Question> questions;

    // By the keys of mapColumns.
    QHash<QString, QString> cells;
    WrittenAddress address;
    QString section;
    // From a caption above it.
    std::optional<Table> captionTable;
    bool countsBytes = false;
    // Which of the table's headers it stands under.
    qsizetype header = 0;
    // The index of the row that holds its power of ten, or -1.
    qsizetype exponentRow = -1;
    // It is skipped for a reason that leaves no doubt.
    bool isAccountedFor = false;

    [[nodiscard]] QString cell(const QString& key) const { return cells.value(key); }
    [[nodiscard]] int givenLength() const { return countIn(cell("length")); }
    // "Row 12 (Voltage): …".
    [[nodiscard]] QString describe() const;
    void refuse(const QString& why);
    void skip(const QString& why);
};

struct MapRows {
    QList<Columns> headers;
    QList<MapRow> rows;
};

// The types that unknown names stand for, by the name as `folded` gives it.
using TypeNames = QMap<QString, QString>;

// One for each row under the header that is not empty, a header or a caption. A later header may bring other columns.
MapRows mapRowsOf(const NamedGrid& sheet, const Columns& first, const Amendments& amendments,
                  const TypeNames& typeNames);

} // namespace iodesk
