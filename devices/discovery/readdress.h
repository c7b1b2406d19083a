// Gives a module new link settings, and finds it again.
#pragma once

#include "devices/discovery/readdress_plan.h"

namespace iodesk {

// Writes the plan and gives the address at which the module was found again. Finding it there
// decides, because a module may acknowledge from its old address, its new one, or not at all.
// What the user must do meanwhile, such as a restart, comes as the job's step.
Task<Result<Address>> readdress(Device device, ReaddressPlan plan, int waitMs, Job job);

} // namespace iodesk
