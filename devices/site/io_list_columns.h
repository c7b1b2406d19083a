#pragma once

#include "core/data/csv.h"

#include <array>

namespace iodesk {

enum class ListColumn { Device, Model, Address, Channel, Tag, Description, Range, Wiring, Mode, Unit, Min, Max };
constexpr int listColumnCount = 12;

// Where the columns of an I/O list stand.
struct ListHeader {
    qsizetype row = -1;
    QMap<ListColumn, int> positions;
    // Headings that mean the same as an earlier one, with their positions.
    QList<std::pair<ListColumn, int>> repeats;
};

QString listColumnName(ListColumn column);
std::optional<ListColumn> listColumnOf(const QString& heading);

// The row near the top that names the most columns.
ListHeader findListHeader(const Grid& grid);

} // namespace iodesk
