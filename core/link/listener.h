// Makes sense of the bytes that a bus sends. No I/O.
#pragma once

#include "core/link/request.h"

namespace iodesk {

// A whole reply that came after its request had been given up.
struct LateReply {
    Address from;
    int afterMs = 0;
    QByteArray reply;
};

// What came in besides the replies that were waited for.
struct Overheard {
    QList<LateReply> late;
    bool hasStrayBytes = false;
};

// It hears every byte, whether or not a reply is expected. Each expect() ends with an outcome from hear() or giveUp().
class Listener
{
public:
    virtual ~Listener() = default;

    Overheard overheard;
    QList<Sighting> sightings;

    // The connection or port is a new one.
    virtual void restart() = 0;
    virtual void expect(const Request& request, const QByteArray& sent) = 0;
    virtual std::optional<Result<QByteArray>> hear(const QByteArray& bytes) = 0;
    virtual Result<QByteArray> giveUp() = 0;
    // Whether bytes have come that may be the start of a reply.
    [[nodiscard]] virtual bool hasUnexplainedBytes() const { return false; }
    // After giving up: whether later bytes could be taken for the rest of a reply that broke off.
    [[nodiscard]] virtual bool hasLostStep() const { return false; }
    [[nodiscard]] virtual bool tellsRepliesApart() const { return false; }
    // From now on it hears what the line carries.
    virtual void noteOpened() {}
    // The steady time until which the line should be left to others.
    [[nodiscard]] virtual qint64 listensUntil(const Request& /*request*/) const { return 0; }
    // Why the request must not be sent at all.
    virtual std::optional<Error> objection(const Request& /*request*/) { return std::nullopt; }
};

} // namespace iodesk
