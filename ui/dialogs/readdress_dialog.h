// The dialog that changes how a module is reached.
#pragma once

#include "ui/state/session.h"

namespace iodesk {

// Checks new link settings, asks, writes them, and follows the module to its new address.
void showReaddressDialog(Session& session, LiveDevice& device, const QList<Assignment>& assignments);

} // namespace iodesk
