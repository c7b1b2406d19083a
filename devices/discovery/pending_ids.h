// Remembers the IDs that IO Desk has written to modules which take them only at a restart.
#pragma once

#include "core/link/address.h"

namespace iodesk {

// They are kept in the user's data folder. Losing them costs only a refusal, so a failure to save is not told.
void notePendingId(const Address& address, int id);
void forgetPendingId(const Address& address);
std::optional<int> pendingIdAt(const Address& address);

} // namespace iodesk
