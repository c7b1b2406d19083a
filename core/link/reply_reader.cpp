#include "core/link/reply_reader.h"

#include "core/link/framing.h"

namespace iodesk {

std::optional<QByteArray> ReplyReader::read(const Request& request, const QByteArray& sent, const QByteArray& received)
{
    // The reply to function 05 or 06 is a copy of the request, so one copy proves nothing until the
    // line is known not to echo.
    const bool replyMirrorsRequest = framing::findReply(request, sent).has_value();
    const Echo known = echo(request.target);
    if (replyMirrorsRequest && known == Echo::Off)
        return framing::findReply(request, received);

    if (const qsizetype at = received.indexOf(sent); at >= 0) {
        auto reply = framing::findReply(request, received.mid(at + sent.size()));
        if (reply || !replyMirrorsRequest)
            m_learned = Echo::On;
        return reply;
    }
    if (known != Echo::Off && sent.startsWith(received))
        return std::nullopt;
    auto reply = framing::findReply(request, received);
    // A few stray bytes are noise; more could be an echo that was garbled.
    if (reply && received.size() - framing::wrap(request.target, *reply).size() < sent.size() / 2)
        m_learned = Echo::Off;
    return reply;
}

QByteArray ReplyReader::withoutEcho(const Request& request, const QByteArray& sent, const QByteArray& received) const
{
    const qsizetype at = echo(request.target) == Echo::Off ? -1 : received.indexOf(sent);
    return at < 0 ? received : received.mid(at + sent.size());
}

} // namespace iodesk
