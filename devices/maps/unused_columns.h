// Whether a column that no point was made from says something else than the points do.
#pragma once

#include "core/data/table_check.h"
#include "devices/maps/map_rows.h"

namespace iodesk {

// The rows are those that were taken under the part's header.
std::optional<Doubt> doubtAboutUnusedColumn(const TableReading& reading, const TablePart& part, int position,
                                            const QList<const MapRow*>& rows);

} // namespace iodesk
