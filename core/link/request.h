// One request, and whether a reply answers it.
#pragma once

#include "core/link/address.h"
#include "core/link/oddity.h"
#include "core/link/write_permit.h"

#include <functional>

namespace iodesk {

enum class Priority { User, Poll, Search };

struct Request {
    Address target;
    // A Modbus PDU, or a command of the character protocol without checksum and CR.
    QByteArray body;
    Priority priority = Priority::User;
    // The points concerned, as in "ai0–ai7 value".
    QString subject;
    // Some devices need a rest between their reply and the next request.
    int restMs = 0;
    // Only reads are ever repeated. Asking a busy device again does not count.
    int retries = 1;
    // The device may answer a write with a status byte instead of the echo.
    bool acceptsStatusReply = false;
    // Its bytes stay out of the traffic log.
    bool secret = false;
    bool mayBroadcast = false;
    // The words that each register of the reply is to have.
    int registerWidth = 1;
    // It goes as an RTU frame over a connection of Modbus TCP, to see whether a serial server passes it on.
    bool isRtuProbe = false;
    WritePermit permit;
    // While it gives true, a read is not repeated.
    std::function<bool()> isInAHurry;
    // For a search of many hosts, to which a refusal and silence are the same.
    std::optional<int> connectMs;
    // On a serial line: it is given up this soon after it has gone out, unless a reply has begun.
    std::optional<qint64> hasteUs;

    // It is sent only to show whether the line echoes.
    bool isEchoProbe = false;

    [[nodiscard]] int connectTimeout() const;
    [[nodiscard]] bool isWrite() const;
    // The character protocol's replies to $AA6 and #AA… do not say who sent them.
    [[nodiscard]] bool replyNamesUnit() const;
    // Unit 255 on Modbus TCP, and $002 to a module in INIT.
    [[nodiscard]] bool takesAnyUnitsReply() const;
    // "read ai0–ai7 value", or the addresses when there is no subject.
    [[nodiscard]] QString describe() const;
    // Passes only a reply that answers this request.
    [[nodiscard]] Result<> check(const QByteArray& reply) const;
};

// What went over the wire for one request, and what it came to.
struct Exchange {
    QByteArray sent;
    QByteArray received;
    Result<QByteArray> reply;
    qint64 roundTripUs = 0;
    // The link has only been opened, and the request must be given to it again once it is ready.
    bool isDeferred = false;
    // Whether a late reply would be known by its number.
    bool isNumbered = false;
    QList<Sighting> sightings;
};

} // namespace iodesk
