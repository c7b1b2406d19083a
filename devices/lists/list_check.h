// Holds what was made of an I/O list against its cells, and raises doubts.
#pragma once

#include "devices/lists/io_list.h"

namespace iodesk {

// It goes by the sheet and by what became of each row, and not by how that came about.
QList<Doubt> doubtsAboutList(const NamedGrid& sheet, const ImportedList& list, const Amendments& amendments);

} // namespace iodesk
