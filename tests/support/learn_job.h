// The job that WTDUtility is mostly used for: a new IP address, on one model and then on another.
#pragma once

#include "tests/support/desk.h"
#include "tests/support/libmodbus_server.h"

namespace iodesk {

// A WTD666C or a WTD618X at 127.0.7.HOST, with that address, a netmask and a gateway from holding 733, bytes reversed.
std::unique_ptr<LibmodbusServer> madeUpWtd(const QString& model, int host, int port = 0);

struct LearnClicks {
    int firstTime = 0;
    int nextModel = 0;
    // That the servers have carried out.
    int writes = 0;
};

// Counts from a module that a search has found, until it answers at its new address.
LearnClicks runLearnJob(Desk& desk);

} // namespace iodesk
