// Runs under faults, and what they count.
#pragma once

#include "core/bus/bus_pool.h"
#include "devices/simulator/simulator.h"

namespace iodesk {

// A run against modules that misbehave at random.
struct FaultRun {
    Scheme scheme = Scheme::Tcp;
    int buses = 1;
    qint64 transactions = 100;
    // The share of requests that each fault strikes.
    double rate = 0.01;
    int timeoutMs = 250;
    quint32 seed = 1;
    // In place of all faults, for a run that aims at one guard.
    QString onlyFaults;
    BusPool::LinkFactory links = makeLink;
};

struct FaultCounts {
    qint64 transactions = 0;
    qint64 failedTransactions = 0;
    qint64 goodValues = 0;
    qint64 writes = 0;
    qint64 searches = 0;
    qint64 applies = 0;
    qint64 rangeChanges = 0;
    qint64 wrongValues = 0;
    qint64 doubledWrites = 0;
    qint64 unaskedWrites = 0;
    qint64 untrueReports = 0;
    qint64 hangs = 0;
    qint64 falseMasters = 0;

    [[nodiscard]] bool isClean() const
    {
        return wrongValues + doubledWrites + unaskedWrites + untrueReports + hangs == 0;
    }
    [[nodiscard]] QString toString() const;
};

// Reads, writes and searches on the bare links. Every value that a module serves encodes its unit, its
// address and when it was served, so that any mix-up shows.
FaultCounts runUnderFaults(const FaultRun& run);

// Polls, writes, pulses and applies as the window does, while refusals come and go and another master
// changes ranges. The character protocol has no settings, so it gets only the polls, writes and pulses.
FaultCounts runModulesUnderFaults(const FaultRun& run);

// Serves one to three units on each of the run's buses, and gives each its address and faults.
void serveFaultyUnits(Simulator& simulator, const FaultRun& run, const std::function<UnitPtr()>& makeUnit);
void countTraffic(BusPool& pool, FaultCounts& counts);

} // namespace iodesk
