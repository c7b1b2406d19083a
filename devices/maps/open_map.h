// Makes a profile of a device map in the open format .mbmap.json.
#pragma once

#include "devices/maps/register_map.h"

namespace iodesk {

// Also one that is damaged, or of another version, so that it is refused as such.
bool looksLikeAnOpenMap(const QString& text);

// A row for each register. The remarks give the map's sources, and what a profile cannot say.
Result<RegisterMap> importOpenMap(const TableFile& file);

} // namespace iodesk
