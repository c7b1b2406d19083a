// Writes points, and reports what each then holds.
#pragma once

#include "devices/io/settle.h"
#include "devices/io/write_plan.h"

namespace iodesk {

struct WriteOutcome {
    int point = -1;
    QVariant wanted;
    WriteStatus status = WriteStatus::Rejected;
    Reading before;
    Reading after;
    std::optional<Error> error;
    bool mayYetHappen = false;

    [[nodiscard]] bool succeeded() const
    {
        return status == WriteStatus::Confirmed || status == WriteStatus::Acknowledged;
    }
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

// The requests that put these words in the point's place. None where no command can.
QList<Request> writeRequests(const Device& device, const Point& point, const Words& words);

// The point's fixed writes, each once. Those after it are owed, since it would be half done without them.
Task<std::optional<Error>> sendWritesBefore(Device& device, const Point& point);
Task<std::optional<Error>> sendWritesAfter(Device& device, const Point& point);

// Reads the point and what it depends on into the image, and gives its own bits.
Task<Result<Words>> reread(Device& device, int index, RegisterImage& image);

// Sends one write, once, and lets the read-back decide. The image holds what was read before.
Task<WriteOutcome> writeAndVerify(Device& device, PointWrite write, RegisterImage& image);

struct PreparedWrites {
    QList<PointWrite> writes;
    // What the module held, of all that bears on them.
    RegisterImage image;
};

// Checks and encodes all, and only reads. With an image of what the caller has just seen, it does not even read.
Task<Result<PreparedWrites>> prepareWrites(Device device, QList<Assignment> assignments,
                                           std::optional<RegisterImage> known);
// Writes one after another, and stops at the first that fails.
Task<WriteReport> sendWrites(Device device, PreparedWrites prepared);

} // namespace iodesk
