// Finds the columns in a PDF's text that has kept its layout.
#pragma once

#include "core/data/csv.h"

namespace iodesk {

// A row for each line. What a cell has on other lines joins the line with the address. Empty for text without a layout.
Grid splitAlignedRows(const QString& text);

} // namespace iodesk
