// Turns a vendor's register table into a profile.
#pragma once

#include "core/data/table_file.h"
#include "devices/maps/row_reader.h"

namespace iodesk {

struct MapOptions {
    QString sheet;
    ColumnChoices columns;
    MapAnswers answers;
    // Addresses are as they travel, although they look like 40001.
    bool isLiteral = false;
};

struct RegisterMap {
    QString sheet;
    Columns columns;
    QList<MapRow> rows;
    // All that the table leaves open, answered or not.
    QList<Doubt> doubts;
    bool hasRegisterNumbers = false;
    QStringList remarks;
    // Without its model.
    ProfileSketch profile;

    [[nodiscard]] qsizetype count(MapRow::State state) const;
    // "Rows taken: 12. Skipped: 1. Bad: 0."
    [[nodiscard]] QString summary() const;
};

// Without a column of addresses there are no rows.
Result<RegisterMap> importMap(const TableFile& file, const MapOptions& options);

// Fails unless the text loads as a profile.
Result<QString> profileTextOf(const RegisterMap& map, const QString& model);

} // namespace iodesk
