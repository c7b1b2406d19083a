// A value, or the error that took its place.
#pragma once

#include <QString>
#include <tl/expected.hpp>

namespace iodesk {

struct Error {
    enum Kind {
        Input,       // the user's words or file are wrong, and nothing was written
        Connection,  // the link could not be opened, or broke
        Timeout,     // nothing came back
        Garbled,     // something came back that is not the answer
        Refused,     // the device answered with an exception
        Unconfirmed, // a write could not be shown to have happened
        Storage,     // a file could not be written
        Cancelled,
    };

    // What was seen, mostly in the bytes of a garbled reply. Advice goes by this.
    enum class Symptom {
        None,
        BadCheckSum,
        CutShort,
        NotModbus,
        Misfit,    // a sound frame, of another size or function than was asked for
        Bent,      // the whole reply, with a fault that may be the device's habit
        UnfitPort, // the serial port does not take the rate or format
        OtherMaster,
    };

    Kind kind = Input;
    QString message;
    int exceptionCode = 0;
    bool reachedWire = false;
    // A refused connection shows that some host has the address.
    bool hostRefused = false;
    // The message already says what to try.
    bool hasAdvice = false;
    // The name of the point whose value was refused.
    QString point;
    // The message before any place was put in front of it.
    QString cause;
    Symptom symptom = Symptom::None;
    // Where each register came with more than two bytes: with how many words.
    int registerWidth = 0;

    [[nodiscard]] Error prefixed(const QString& place) const
    {
        Error copy = *this;
        copy.cause = cause.isEmpty() ? message : cause;
        copy.message = place + ": " + message;
        return copy;
    }

    // A gateway's exceptions 0A and 0B speak for a unit that is not there.
    [[nodiscard]] bool isAbsentBehindGateway() const { return exceptionCode == 0x0A || exceptionCode == 0x0B; }
    [[nodiscard]] bool isRefusalByDevice() const { return kind == Refused && !isAbsentBehindGateway(); }
    [[nodiscard]] bool isBusy() const { return exceptionCode == 0x05 || exceptionCode == 0x06; }
    // The device will not give these addresses, which being busy does not show.
    [[nodiscard]] bool isLastingRefusal() const { return isRefusalByDevice() && !isBusy(); }
    [[nodiscard]] bool isUnmappedAddress() const
    {
        return kind == Refused && exceptionCode >= 0x01 && exceptionCode <= 0x03;
    }
};

template <typename T = void>
using Result = tl::expected<T, Error>;

inline Error garbled(Error::Symptom symptom, const QString& message)
{
    return {.kind = Error::Garbled, .message = message, .symptom = symptom};
}

inline tl::unexpected<Error> fail(Error error)
{
    return tl::unexpected<Error>(std::move(error));
}

inline tl::unexpected<Error> fail(Error::Kind kind, QString message)
{
    return fail(Error{kind, std::move(message)});
}

inline tl::unexpected<Error> badInput(QString message)
{
    return fail(Error::Input, std::move(message));
}

} // namespace iodesk
