// Picks the reply out of a line's bytes, and learns whether its adapter echoes what is sent.
#pragma once

#include "core/link/request.h"

namespace iodesk {

class ReplyReader
{
public:
    std::optional<QByteArray> read(const Request& request, const QByteArray& sent, const QByteArray& received);

    [[nodiscard]] QByteArray withoutEcho(const Request& request, const QByteArray& sent,
                                         const QByteArray& received) const;

    // An adapter that echoes does so whether or not a device answers.
    void noteSilence() { m_learned = Echo::Off; }
    // Auto while it is still unknown.
    [[nodiscard]] Echo echo(const Address& address) const
    {
        return address.echo == Echo::Auto ? m_learned : address.echo;
    }

private:
    Echo m_learned = Echo::Auto;
};

} // namespace iodesk
