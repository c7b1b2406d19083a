// Turns the bytes on a simulated bus into replies, with their faults.
#pragma once

#include "devices/simulator/unit.h"

#include <QRandomGenerator>

namespace iodesk {

struct HeardFrame {
    Address sent;
    QByteArray body;
    QByteArray bytes;
    int transaction = 0;
};

// Takes the first whole request out of the buffer. A serial line carries any of its three protocols.
std::optional<HeardFrame> takeRequest(QByteArray& buffer, const Address& line);

struct Response {
    struct Piece {
        qint64 afterUs = 0;
        QByteArray bytes;
    };

    QList<Piece> pieces;
    bool dropsConnection = false;
    bool neverEnds = false;
    // Once the last piece is sent.
    bool hangsUp = false;
};

// Decides what the units of one bus put on the wire for a request, faults included. No I/O.
class Responder
{
public:
    Responder(QList<UnitPtr> units, bool isGateway);

    [[nodiscard]] const QList<UnitPtr>& units() const { return m_units; }
    [[nodiscard]] bool isGateway() const { return m_isGateway; }
    [[nodiscard]] bool anyHas(Fault fault) const;
    [[nodiscard]] int longest(int Faults::*milliseconds) const;
    Response respond(const HeardFrame& frame);

private:
    bool strikes(const SimulatedUnit& unit, Fault fault);
    QByteArray replyFrame(SimulatedUnit& unit, const HeardFrame& frame);
    QByteArray damaged(QByteArray bytes, const Address& line);

    QList<UnitPtr> m_units;
    bool m_isGateway;
    QRandomGenerator m_random;
    // A gateway asks one unit at a time, so waiting for an absent one holds up the others.
    qint64 m_lineFreeAtUs = 0;
};

} // namespace iodesk
