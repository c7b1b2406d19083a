// Signs in free text that a value is scaled, signed or wide.
#pragma once

#include "devices/maps/scale_words.h"
#include "devices/maps/type_words.h"

namespace iodesk {

struct ScaleCue {
    double scale = 1;
    // "×10" may say what the device did, or what the reader must do. The scale is for the first.
    bool mayBeInverse = false;
};

// "0.1 °C", "value / 10", "in tenths", "放大100倍".
std::optional<ScaleCue> scaleCueIn(const QString& text);

// "signed", "two's complement", or a range that starts below zero.
bool hasSignCue(const QString& text);

// A type that is named among other words, such as "32-bit float".
std::optional<Type> typeCueIn(const QString& text);

// Even one that IO Desk does not know.
bool looksLikeAType(const QString& cell);

} // namespace iodesk
