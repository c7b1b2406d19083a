// The one path by which a write is sent, and its outcome is found out.
#pragma once

#include "devices/io/device.h"

namespace iodesk {

enum class WriteStatus {
    Confirmed,    // the read-back shows it
    Acknowledged, // the device took it, and it cannot be read back
    Rejected,     // it is known not to have happened
    Different,    // the device holds neither what was written, nor what it is known to have held
    Unknown,      // it was sent, and the device then said nothing usable
};

// How long a device that has taken a write may go on showing the old value.
constexpr int lateEffectMs = 3000;

QString writeStatusKey(WriteStatus status);
QString writeStatusText(WriteStatus status);

// What the replies to a write's requests said, which proves little.
struct Delivery {
    std::optional<Error> error;
    qsizetype partsTaken = 0;
    // By the status that the device gave.
    bool hasFailed = false;
    // By exception 05, the device has said that it will do it later.
    bool isPromised = false;

    [[nodiscard]] bool wasSent() const { return partsTaken > 0 || !error || error->reachedWire; }
    // The device turned the first part down in a way that says it did nothing.
    [[nodiscard]] bool wasRefused() const;
    // Nothing that the device said rules out that it is still at work on the last part.
    [[nodiscard]] bool mayTakeEffect() const;
};

// Sends each part once, and stops at the first that fails. A device with a write status must finish each first.
Task<Delivery> deliver(Device& device, QList<Request> parts);

struct WordWrite {
    QList<Request> parts;
    Words wanted;
    // Empty where it is not known.
    Words before;
    // Unset where reading proves nothing.
    std::function<Task<Result<Words>>()> readBack;
    // Says that the device holds these words, and not the wanted ones.
    std::function<QString(const Words&)> describeMismatch;
    // An address that takes a write and refuses a read is then no failure.
    bool mayBeWriteOnly = false;
    // What must follow the parts unless they are turned down. Some devices show a write only then.
    std::function<Task<std::optional<Error>>()> conclude;
};

struct Settlement {
    WriteStatus status = WriteStatus::Rejected;
    std::optional<Error> error;
    bool wasReadBack = false;
    // The device did not turn it down, and does not show it.
    bool mayYetHappen = false;
};

// If any part may have reached the device, what it holds afterwards decides.
Task<Settlement> sendAndSettle(Device& device, WordWrite write);

} // namespace iodesk
