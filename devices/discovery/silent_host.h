// Tells quickly whether a host that takes a connection says anything at all.
#pragma once

#include "devices/discovery/bus_searcher.h"

namespace iodesk {

enum class FirstSign {
    Unreachable,
    Silence,
    Prompt, // the searcher has been given the reply
    Late,   // or odd, so that it needs a new connection and a patient search
};

// Asks in all the ways of a patient search on one connection, without waiting out each timeout. A reply to any of them
// is heard until the end.
Task<FirstSign> listenForAnySign(SearchState& state, const BusSearch& plan, BusSearcher& searcher);

} // namespace iodesk
