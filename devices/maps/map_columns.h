// The columns of a register table, and reading its text into them.
#pragma once

#include "core/data/columns.h"
#include "core/data/table_file.h"

namespace iodesk {

const ColumnKinds& mapColumns();
qsizetype scoreAsMap(const Grid& grid);

// Delimited text, or rows from a PDF, whose columns only spaces part.
Result<TableFile> readMapText(const QString& text);

} // namespace iodesk
