// Tables in Markdown.
#pragma once

#include "core/data/csv.h"

namespace iodesk {

bool holdsMarkdownTable(const QString& text);

// A row for each line. A line outside the tables is one cell, and the rule under a header is an empty row.
Result<NamedGrid> parseMarkdown(const QString& text);

} // namespace iodesk
