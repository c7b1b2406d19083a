// What the user must agree to before a write.
#pragma once

#include "devices/io/device.h"
#include "devices/io/write_plan.h"

namespace iodesk {

struct Caution {
    // Agreeing once covers all later writes with the same key; an empty key is asked every time.
    QString key;
    QString text;
    // Scripts have made this write without --yes, and must go on working. They are told, and not stopped.
    bool onlyWarnsScripts = false;
};

// What the user has been told, and has agreed to.
struct Consent {
    QList<Caution> cautions;
    // As with --yes.
    bool coversAll = false;

    [[nodiscard]] bool covers(const Caution& caution) const;
};

using ReadingSource = std::function<Reading(int point)>;

// Without readings, it gives those that hold whatever state the module is in. No I/O.
QList<Caution> cautionsFor(const Device& device, const QList<PointWrite>& writes, const ReadingSource& readingOf = {});
// Those that hold for any write to the device's address, raw ones too.
QList<Caution> cautionsForAddress(const Device& device);
// Reads the state that the cautions depend on, where there is any.
Task<QList<Caution>> readCautions(Device device, QList<PointWrite> writes);

} // namespace iodesk
