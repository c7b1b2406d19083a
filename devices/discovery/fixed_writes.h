// Tells the writes that always go with a setting, such as an unlock and a save, from those that came by chance. No I/O.
#pragma once

#include "devices/discovery/tool_traffic.h"

namespace iodesk {

// Gives the placement its function and its fixed writes, from the steps of those units. The settings are other places
// that are being learnt. It returns what the user should know of the writes that it has left out.
QString learnWayOfWriting(Placement& placement, const Profile& profile, const QList<Block>& settings,
                          const ToolTraffic& traffic, const QSet<int>& units);

} // namespace iodesk
