// Makes a channel's settings and notes of one row of an I/O list.
#pragma once

#include "devices/lists/list_row.h"
#include "devices/site/site.h"

namespace iodesk {

// The profile's channel that the row names. Otherwise it is empty, and the row is refused.
QString channelOfRow(ListRow& row, const Profile& profile, int firstChannel);

// The entry is changed only if the row turns out to have no problem.
void readChannelRow(ListRow& row, const Profile& profile, SiteDevice& entry);

} // namespace iodesk
