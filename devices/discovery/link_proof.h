// Checks that a module's link registers are where its profile has them.
#pragma once

#include "devices/discovery/readdress_plan.h"

namespace iodesk {

// A module that gives no name may be a relative of its model, where the same register is another setting. So its ID
// register must hold the ID that it was reached by, and on a serial line its baud register a known code.
Task<Result<>> checkLinkRegisters(Device device, ReaddressPlan plan);

} // namespace iodesk
