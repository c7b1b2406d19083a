// A few rows of a register table under each way of reading it, to hold against the device.
#pragma once

#include "devices/maps/register_map.h"

namespace iodesk {

struct MapTrial {
    MapAnswers answers;
    // One for each of the sample's rows.
    QList<Point> points;
};

// The map must be imported without answers. Each of its doubts shows in at least one row of the sample.
QList<MapTrial> trialsOf(const RegisterMap& map);
// "input register, from 0, CDAB", a line for each.
QStringList answerTexts(const MapAnswers& answers);
// Whether a measurement could have this value. It only orders the trials, and never chooses one.
bool isPlausible(const Point& point, const Words& words);
// One address further and with its words swapped, a number keeps its upper half and takes a neighbour's lower one. It
// is then nearly right. This holds where both trials could be that way.
bool mayBeConfused(const MapAnswers& one, const MapAnswers& other);

} // namespace iodesk
