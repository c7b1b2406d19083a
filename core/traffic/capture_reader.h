// Hears a pcap or pcapng file.
#pragma once

#include "core/traffic/byte_input.h"

namespace iodesk {

bool startsCapture(QByteArrayView firstFourBytes);
// Fails if it holds no Modbus, and then says what it does hold.
Result<> readCapture(ByteInput& input, const Ear& ear);

} // namespace iodesk
