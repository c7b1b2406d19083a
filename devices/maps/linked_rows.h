// Rows of a register table that belong together.
#pragma once

#include "devices/maps/map_rows.h"

namespace iodesk {

// A name that may be that of one word of a wider value.
struct NamedHalf {
    // Without the word that says which half.
    QString stem;
    bool isHigh = false;
    // Otherwise it could also be a high or low limit.
    bool isCertain = false;
};

std::optional<NamedHalf> halfIn(const QString& name);

// The two halves, if the rows are neighbours whose names differ only in that.
std::optional<std::pair<NamedHalf, NamedHalf>> halvesOf(const MapRow& first, const MapRow& second);

// "uint32 ABCD", for the two together.
QString joinedTypeOf(const MapRow& first, const MapRow& second, bool isHighFirst);
// The cells that the joined value takes from the second row. The low word's step is the value's.
QHash<QString, QString> stepFromOtherHalf(const MapRow& first, const MapRow& second, bool isHighFirst);

// Joins high and low rows into one value, finds the rows that scale others, and takes bits from their column.
void linkRows(QList<MapRow>& rows);

} // namespace iodesk
