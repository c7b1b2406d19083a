// Groups points into the fewest requests.
#pragma once

#include "devices/profile/profile.h"

namespace iodesk {

// One request of a plan.
struct ReadStep {
    Block block;
    // The pieces that were asked for, which a split keeps whole.
    QList<Block> pieces;
    QList<int> points;
    QString subject;
    bool secret = false;
};

using ReadPlan = QList<ReadStep>;

// The fewest requests that cover the points, within the model's limits. A request runs across a
// gap only where every cell of the gap is known to be harmless to read. No I/O.
ReadPlan planReads(const Profile& profile, const QList<int>& points);

// Two steps in place of a refused one, or none if it is a single piece.
ReadPlan splitStep(const Profile& profile, const ReadStep& step);

QList<int> withDependencies(const Profile& profile, QList<int> points);

} // namespace iodesk
