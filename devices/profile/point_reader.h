// Reads and checks the tables of a profile that describe points.
#pragma once

#include "devices/profile/profile.h"
#include "devices/profile/toml_node.h"

namespace iodesk {

// Lays one [points.…] table over a point. Ordinal counts the channels that the table covers.
void readPoint(const TomlNode& table, Point& point, int ordinal, int channelCount);

// Whether the table changes where a point is, or what its words mean.
bool changesEncoding(const TomlNode& table);

// Lays a [choices.…] table over a code table, entry by entry.
void readChoices(const TomlNode& table, QList<Choice>& choices);

// How the keys of a finished point contradict each other.
QStringList contradictionsIn(const Point& point, const Quirks& quirks);

} // namespace iodesk
