// The ways in which a module may store a setting. No I/O.
#pragma once

#include "devices/discovery/locate.h"
#include "devices/io/codec.h"

namespace iodesk {

// At address 0.
Placement encodedAs(Point point, Type type, WordOrder order = WordOrder::ABCD, Table table = Table::Holding);
// Scripts pick candidates by number, so their order must stay.
QList<Placement> usualEncodings(const Point& point);

// A value to look for, as it was typed. An empty text stays invalid.
Result<QVariant> parseSought(Point point, const QString& typed);

// Empty unless all of them are there.
Words wordsAt(const Sweep& cells, const Point& point);
Scaling knownScaling(const Profile& profile, const Point& point, const RegisterImage& known);

// For a placement's evidence.
QString todayText();

} // namespace iodesk
