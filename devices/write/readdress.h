// Gives a module new link settings, and finds it again.
#pragma once

#include "devices/discovery/readdress_plan.h"
#include "devices/write/writer.h"

namespace iodesk {

// Writes the plan and gives the address at which the module was found again. Finding it there
// decides, because a module may acknowledge from its old address, its new one, or not at all.
// What the user must do meanwhile, such as a restart, comes as the step of the turn's job.
Task<Result<Address>> readdress(Writer::Turn turn, Device device, ReaddressPlan plan, int waitMs);

} // namespace iodesk
