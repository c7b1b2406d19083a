// A few rows of a register table under each way of reading it, to hold against the device.
#pragma once

#include "devices/maps/register_map.h"

namespace iodesk {

struct MapTrial {
    MapAnswers answers;
    // The answer to one doubt, or none.
    DoubtAnswers doubtAnswers;
    // A line for each answer.
    QStringList title;
    // One for each of the sample's rows.
    QList<Point> points;
};

// For the questions that the options leave open, and for the first open doubt that values can settle.
QList<MapTrial> trialsOf(const TableFile& file, const MapOptions& options);

// "input register, from 0, CDAB", a line for each.
QStringList answerTexts(const MapAnswers& answers);

// Whether a measurement could have this value.
bool isPlausible(const Point& point, const Words& words);

using HeardWords = std::map<Block, Result<Words>>;

// Drops the trials that the device does not answer, puts the likeliest first, and keeps the rows that tell them apart.
// It never chooses one.
QList<MapTrial> arrangeTrials(QList<MapTrial> trials, const HeardWords& heard);

// Whether a wrong trial is nearly the same as the first.
bool hasLookalikes(const QList<MapTrial>& trials, const HeardWords& heard);

} // namespace iodesk
