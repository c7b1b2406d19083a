// Factors, units and ranges, as vendors write them.
#pragma once

#include "devices/maps/vendor_words.h"

namespace iodesk {

// Value = word × number + offset.
struct WrittenFactor {
    double number = 1;
    // Whether the cell itself says that it multiplies, as "×0.1", "/10" and "x * 10" do.
    bool isSettled = false;
    double offset = 0;
};

struct WrittenUnit {
    QString unit;
    std::optional<double> scale;
};

std::optional<WrittenFactor> factorIn(const QString& cell);
// Fails where a number in it could multiply or divide.
std::optional<WrittenUnit> unitIn(const QString& cell);
bool isCommonUnit(const QString& cell);
// The two ends of "0 to 655.35", the lesser first.
std::optional<std::pair<double, double>> rangeIn(const QString& cell);

} // namespace iodesk
