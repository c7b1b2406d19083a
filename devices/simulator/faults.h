// The ways in which a simulated module can misbehave.
#pragma once

#include "core/base/enum_table.h"
#include "core/base/result.h"

#include <QMap>
#include <QStringList>

namespace iodesk {

enum class Fault {
    Silence,
    Late,
    Split,
    Cut,
    Garble,
    Noise,
    Echo,
    WrongUnit,
    WrongFunction,
    Busy,
    Drop,
    Restart,
    Duplicate,
    SingleConnection,
    Endless,
    Greeting,
    Heartbeat,
    WrongLength,
    WrongTransaction,
    UnitZero,
    HangUp
};

// What a simulated module does wrong, and how often.
struct Faults {
    // The share of requests that each fault strikes, from 0 to 1.
    QMap<Fault, double> rates;
    int delayMs = 0;
    int lateMs = 1500;
    // How long it stays busy, how long it is deaf after a connect, and how long its gateway waits for an absent unit.
    int busyMs = 0;
    int deafMs = 0;
    int absentMs = 0;
    int seed = 1;

    [[nodiscard]] double rate(Fault fault) const { return rates.value(fault); }
    // Adds items such as "silence=0.1", "echo", "delay=50" or "seed=7".
    [[nodiscard]] Result<Faults> with(const QStringList& items) const;
};

const NameTable<Fault>& faultKinds();
// "silence, late, …, delay=MS, …".
QString allowedFaults();

} // namespace iodesk
