// Finds and ranks the places that could hold a value. No I/O.
#pragma once

#include "devices/discovery/encodings.h"

namespace iodesk {

// Single bits fit nearly anywhere, so only a change can show them.
enum class Sought { ByValue, ByChange };

// Every place and encoding that reads as the value, apart from the cells of documented points.
QList<Placement> placesHolding(const Profile& profile, const Point& point, const QVariant& value, const Sweep& cells,
                               const RegisterImage& known, Sought sought);
bool holdsValue(const Placement& placement, const QVariant& value, const Sweep& cells, const Scaling& scaling);

// Whether its words would hardly be there by chance, as a 1 or a small code would.
bool isTelling(const Placement& placement, const Sweep& cells);
// Such as half a second. Few modules count so, and many words fit some such step.
bool hasOddStep(const Placement& placement);
bool overlap(const Point& one, const Point& other);
bool isSamePlacement(const Placement& one, const Placement& other);

// A small number also reads as the low half of a wide one, and as a low byte. This keeps the whole word, unless the
// wide one is vouched for.
void dropRestatements(QList<Placement>& candidates, const std::function<bool(const Placement&)>& vouchesForWide = {});
// Simple encodings first, and then those near the anchors or the point's documented relatives.
void rank(QList<Placement>& candidates, const Profile& profile, QList<Cell> anchors);

// Marks the codes as inferred that only the usual order gives.
void markAssumedCodes(Placement& placement, const QVariantList& seen);

} // namespace iodesk
