// A frame that somebody else has sent, or what stood in its place.
#pragma once

#include "core/link/scheme.h"

namespace iodesk {

struct WireFrame {
    // Saved captures hold these numbers.
    enum Role : quint8 {
        Request = 0,
        Reply = 1,
        Damaged = 2, // bytes that are no frame
        Lost = 3,    // bytes are missing here, through no fault of the line
        End = 4,     // the connection has closed, or the source has ended
        Refused = 5, // the device has turned a connection down
        Ignored = 6, // it has not answered the call for one
    };

    Role role = Damaged;
    Framing framing = Framing::Rtu;
    QByteArray bytes;
    // When its last byte came.
    qint64 timeUs = 0;
    // False where it could as well have had the other role, and for an end that only the listener has made.
    bool isSure = true;

    [[nodiscard]] bool isWhole() const { return role == Request || role == Reply; }
    [[nodiscard]] bool isFailedCall() const { return role == Refused || role == Ignored; }
    // Whether its check sum, or its header's length, holds.
    [[nodiscard]] bool isSound() const;
    // These three are for whole frames. Only Modbus TCP has a transaction number; elsewhere it is -1.
    [[nodiscard]] int unit() const;
    [[nodiscard]] int transaction() const;
    [[nodiscard]] QByteArray pdu() const;
};

} // namespace iodesk
