// Which lines of a PDF's text start a row, and where their address stands.
#pragma once

#include <QStringList>

namespace iodesk {

// With the spaces inside a span of addresses, or inside R / W, taken out.
QStringList wordsOfLine(const QString& line);

// For each line, the place of its address among its words, or -1. Wrapped remarks hold numbers too, so this goes by
// what a table's addresses share: they are written alike, and mostly rise. Empty where no such run stands out.
QList<qsizetype> addressPlacesIn(const QList<QStringList>& lines);

} // namespace iodesk
