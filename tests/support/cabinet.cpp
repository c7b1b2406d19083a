#include "tests/support/cabinet.h"

namespace iodesk {

Cabinet::Cabinet()
{
    relays.load({Table::Coil, 0}, Words(6));
    valves.load({Table::Coil, 0}, Words(4));
    valves.load({Table::Holding, 0}, Words(4));
    valves.load({Table::Holding, 10}, Words(4, 0x10));
    belt.load({Table::Coil, 0}, Words(64));
    belt.load({Table::Holding, 0}, Words(128));
    for (LibmodbusServer* server : {&relays, &valves, &belt})
        server->load({Table::Holding, 210}, Words(6));
}

Site Cabinet::site(int timeoutMs) const
{
    const auto at = [&](const LibmodbusServer& server) {
        return server.address().toString() + QString("?timeout=%1").arg(timeoutMs);
    };
    return {{},
            {entryOf("Valves", "WTD624X", at(valves), R"("tags": {"ao0": "FV-1", "di0": "ZS-1"})"),
             entryOf("Relays", "WTD666C", at(relays), R"("tags": {"do0": "K-1", "do1": "K-2"})"),
             entryOf("Belt", "WTD678C", at(belt), R"("tags": {"di0": "LS-1", "di1": "LS-2", "do0": "M-1"})")}};
}

} // namespace iodesk
