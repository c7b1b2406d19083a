// Searches an adapter by the vendors' broadcasts too, which reach devices in other subnets. It only asks.
#pragma once

#include "devices/discovery/search.h"

namespace iodesk {

// Takes an adapter's name or one of its addresses, and gives the name. Loopback is refused.
Result<QString> broadcastAdapter(const QString& nameOrAddress);

// The plan's search, with what the replies add. The listener gets only those that answer by Modbus.
Task<SearchResult> searchWithBroadcast(BusPool* pool, LibraryPtr library, QList<BusSearch> plan, QString adapter,
                                       Job job, FoundListener listener);

} // namespace iodesk
