// A PLC for the demo, whose program has three mistakes.
#pragma once

#include "core/traffic/heard.h"
#include "devices/profile/profile_library.h"

namespace iodesk {

// It polls its own copies of the modules behind the demo's gateway, on a line that exists only in memory.
TrafficSource demoPlcSource(const LibraryPtr& library);

} // namespace iodesk
