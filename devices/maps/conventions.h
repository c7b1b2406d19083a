// What a register table shows of how it is meant to be read.
#pragma once

#include "devices/maps/map_rows.h"

namespace iodesk {

struct Conventions {
    // 40001 is the first holding register, and not the wire address 40001.
    bool hasRegisterNumbers = false;
    // A plain 0 is among the addresses.
    bool countsFromZero = false;
    // Unset where the scale column could do either.
    std::optional<bool> divides;
    bool lengthsCountBytes = false;
    // The column that is called offset only repeats the address.
    bool offsetIsAddress = false;
    // What was concluded, since the user must be able to object.
    QStringList remarks;
};

// A scale column that the user has named as such multiplies, unless the ranges say otherwise.
Conventions conventionsOf(const QList<MapRow>& rows, bool isLiteral, bool isScaleChosen);

// The cell that a number such as 40001 or 300010 stands for.
std::optional<Cell> cellNumbered(const WrittenAddress& address);

} // namespace iodesk
