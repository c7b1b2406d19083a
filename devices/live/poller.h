// Polls one device on the buses' thread.
#pragma once

#include "devices/io/device.h"
#include "devices/live/value_source.h"
#include "devices/profile/profile_library.h"
#include "devices/write/poll_gate.h"

namespace iodesk {

// Called on the buses' thread.
using BatchListener = std::function<void(BlockBatch)>;

// Polls as a PollSchedule says, until the source is destroyed. It only reads.
std::unique_ptr<ValueSource> startPolling(const Device& device, const LibraryPtr& library, const PollGate& gate,
                                          const Attention& attention, const BatchListener& listener);

} // namespace iodesk
