// Asks a device what it is, by function 43/14 or 17.
#pragma once

#include "devices/io/device.h"

namespace iodesk {

// Such as "Acme PM-100 V1.2". Empty where the device has neither function, and an error where it answers nothing.
Task<Result<QString>> askSelfDescription(Device device);

} // namespace iodesk
