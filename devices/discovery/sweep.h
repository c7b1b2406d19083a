// Reads whatever answers in a range of addresses.
#pragma once

#include "devices/io/device.h"

#include <map>

namespace iodesk {

// The cells that answered, and what they held.
using Sweep = std::map<Cell, quint16>;

struct SweepRange {
    int first = 0;
    int last = 1023;
    int paceMs = 2;
};

// Reads every cell of the range that the profile does not already explain, down to islands of one.
// It never touches what reading clears, secrets, or write-only cells, since those are explained.
Task<Result<Sweep>> sweep(Device device, QList<Table> tables, SweepRange range, Job job);

struct Survey {
    Sweep cells;
    // They gave no word, and not in the way in which the device shows that it lacks an address.
    QList<Cell> unread;
};

// The same, with what it has missed.
Task<Result<Survey>> survey(Device device, QList<Table> tables, SweepRange range, Job job);

// Reads again the cells that answered before.
Task<Result<Sweep>> sweepAgain(Device device, Sweep known, SweepRange range, Job job);

// Sweeps, watches for a moment, and leaves out what changes by itself.
Task<Result<Sweep>> steadySweep(Device device, QList<Table> tables, SweepRange range, Job job);

} // namespace iodesk
