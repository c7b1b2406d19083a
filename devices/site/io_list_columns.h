// Recognizes the headings of an I/O list.
#pragma once

#include "core/base/enum_table.h"
#include "core/data/csv.h"

#include <array>

namespace iodesk {

enum class ListColumn { Device, Model, Address, Channel, Tag, Description, Range, Wiring, Mode, Unit, Min, Max };
struct ListColumnFacts {
    ListColumn value;
    const char* name;
    // The headings that mean it, in lower case and without punctuation.
    const char* spellings;
};

const EnumTable<ListColumnFacts>& listColumns();

// Where the columns of an I/O list stand.
struct ListHeader {
    qsizetype row = -1;
    QMap<ListColumn, int> positions;
    // Headings that mean the same as an earlier one, with their positions.
    QList<std::pair<ListColumn, int>> repeats;
};

std::optional<ListColumn> listColumnOf(const QString& heading);

// The row near the top that names the most columns.
ListHeader findListHeader(const Grid& grid);

} // namespace iodesk
