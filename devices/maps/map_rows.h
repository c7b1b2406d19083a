// The rows of a register table, sorted into registers and the rest.
#pragma once

#include "core/data/columns.h"
#include "devices/maps/point_sketch.h"

namespace iodesk {

// What a table may leave open.
enum class Doubt { Table, FirstAddress, Order, Factor };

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
    QList<Doubt> doubts;

    // By the keys of mapColumns.
    QHash<QString, QString> cells;
    WrittenAddress address;
    QString section;
    // From a caption above it.
    std::optional<Table> captionTable;
    bool countsBytes = false;

    [[nodiscard]] QString cell(const QString& key) const { return cells.value(key); }
    // "Row 12 (Voltage): …".
    [[nodiscard]] QString describe() const;
    void refuse(const QString& why);
};

// One for each row under the header that is not empty, a header or a caption. A later header may bring other columns.
QList<MapRow> mapRowsOf(const Grid& grid, const Columns& first, const ColumnChoices& choices);

} // namespace iodesk
