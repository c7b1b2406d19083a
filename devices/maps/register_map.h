// Turns a vendor's register table into a profile.
#pragma once

#include "core/data/table_file.h"
#include "devices/maps/row_reader.h"
#include "devices/profile/profile_library.h"

namespace iodesk {

struct MapOptions {
    QString sheet;
    Amendments amendments;
    MapAnswers answers;
    DoubtAnswers doubtAnswers;
    TypeNames typeNames;
};

struct RegisterMap {
    QString sheet;
    Columns columns;
    QList<MapRow> rows;
    // All that the table leaves open, answered or not.
    QList<Question> questions;
    QList<Doubt> doubts;
    bool hasRegisterNumbers = false;
    // It needs no columns, and may name its model.
    bool isOpenMap = false;
    QStringList remarks;

    ProfileSketch profile;

    [[nodiscard]] qsizetype count(MapRow::State state) const;
    // "Rows taken: 12. Skipped: 1. Bad: 0."
    [[nodiscard]] QString summary() const;
    // Gives the rows' points their names, and puts them in the profile.
    void namePoints();
};

// Without a column of addresses there are no rows.
Result<RegisterMap> importMap(const TableFile& file, const MapOptions& options);

// The map's own, made distinct from every model that the library has. Empty for a table.
QString freeModelNameOf(const RegisterMap& map, const ProfileLibrary& library);

// Fails unless the text loads as a profile.
Result<QString> profileTextOf(const RegisterMap& map, const QString& model);

} // namespace iodesk
