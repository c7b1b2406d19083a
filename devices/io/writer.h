#pragma once

#include "devices/io/device.h"
#include "devices/io/write_plan.h"

namespace iodesk {

struct WriteOutcome {
    enum Status {
        Confirmed,    // the read-back shows it
        Acknowledged, // the device took it, and it cannot be read back
        Rejected,     // it is known not to have happened
        Unknown,      // it was sent, and the device then said nothing usable
    };

    int point = -1;
    QVariant wanted;
    Status status = Rejected;
    Reading before;
    Reading after;
    std::optional<Error> error;

    [[nodiscard]] bool succeeded() const { return status == Confirmed || status == Acknowledged; }
    // "AI3 Range: Type K → Type J".
    [[nodiscard]] QString describe(const Profile& profile) const;
};

struct WriteReport {
    // Keeps the readings' ranges alive.
    ProfilePtr profile;
    // One for each write that was tried; the first failure ends the list.
    QList<WriteOutcome> outcomes;
    std::optional<Error> error;
};

// Sends a point's words, once, and says only what the reply said.
Task<Result<>> sendWrite(Device& device, PointWrite write, Words held);

// Sends one write, once, and lets the read-back decide. The image holds what was read before.
Task<WriteOutcome> writeAndVerify(Device& device, PointWrite write, RegisterImage& image);

// Checks all, then writes one after another and stops at the first that fails.
Task<WriteReport> writePoints(Device device, QList<Assignment> assignments);
// The same without reading first, for switches whose state the caller has just seen.
Task<WriteReport> writePointsKnowing(Device device, QList<Assignment> assignments, std::optional<RegisterImage> known);

} // namespace iodesk
