// Three output modules as independent servers, with their addresses from the manual.
#pragma once

#include "tests/support/libmodbus_server.h"
#include "tests/support/workbench.h"

namespace iodesk {

struct Cabinet {
    Cabinet();

    // WTD666C: relays at coils 0–5.
    LibmodbusServer relays;
    // WTD624X: outputs at holding 0–3, all 4–20 mA by their ranges at 10–13, and standing at 0 mA.
    LibmodbusServer valves;
    // WTD678C: inputs at coils 0–7, outputs at 16–23, the outputs' modes at holding 88–95 and counts from 48.
    LibmodbusServer belt;

    [[nodiscard]] Site site(int timeoutMs = 5000) const;
};

} // namespace iodesk
