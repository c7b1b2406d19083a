// Hears a text log, or pasted hex.
#pragma once

#include "core/traffic/byte_input.h"

namespace iodesk {

// Fails if it holds no bytes, and then says what it does hold.
Result<> readLog(ByteInput& input, const Ear& ear);

} // namespace iodesk
