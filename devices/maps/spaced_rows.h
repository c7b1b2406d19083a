// Finds the columns again in rows that were copied from a PDF.
#pragma once

#include "core/data/csv.h"

namespace iodesk {

// A row for each line. A line that is no register stays whole, in one cell.
Grid splitSpacedRows(const QString& text);

} // namespace iodesk
