#include "core/link/line_listener.h"

#include "core/base/clock.h"
#include "core/link/framing.h"
#include "core/link/link.h"

namespace iodesk {

void LineListener::restart()
{
    // A serial server keeps its wiring, but a port may now be another adapter.
    if (m_asked.request.target.isSerial())
        m_reader = {};
    m_unexplained.clear();
    m_judged = 0;
    m_openedUs.reset();
}

void LineListener::noteOpened()
{
    m_openedUs = m_openedUs.value_or(steadyMicroseconds());
}

qint64 LineListener::listensUntil(const Request& request) const
{
    constexpr qint64 firstListenUs = 250'000;
    const std::optional<qint64> openSinceUs = m_masters.openSinceUs();
    const bool listensFirst = request.target.isSerial() && m_openedUs && !request.permit.isOwed();
    return std::max(listensFirst ? *m_openedUs + firstListenUs : 0,
                    openSinceUs ? *openSinceUs + 1000LL * request.target.timeout() : 0);
}

std::optional<Error> LineListener::objection(const Request& request)
{
    m_masters.settle();
    if (m_masters.hasHeardMaster() && !request.target.isShared && !request.permit.isOwed())
        return otherMasterError(request.target, Error::Connection);
    return std::nullopt;
}

void LineListener::expect(const Request& request, const QByteArray& sent)
{
    constexpr qsizetype mostUnanswered = 256;
    constexpr qint64 rememberedForUs = 10'000'000;
    const qint64 nowUs = steadyMicroseconds();
    for (Asked& each : m_unanswered) {
        const Address& earlier = each.request.target;
        each.isFollowed = each.isFollowed || (earlier.scheme == request.target.scheme &&
                                              (earlier.unit == request.target.unit || !each.request.replyNamesUnit()));
    }
    m_unanswered.removeIf([&](const Asked& each) {
        const bool looksTheSame =
            each.isFollowed && (each.request.target.speaksCharacters() ||
                                framing::longestReply(each.request) == framing::longestReply(request));
        return looksTheSame || nowUs - each.sentUs > rememberedForUs + 2000LL * each.request.target.timeout();
    });
    m_unanswered.resize(std::min(m_unanswered.size(), mostUnanswered));
    m_asked = {request, sent, nowUs};
    m_masters.noteSent(request.target, sent);
    m_isExpecting = true;
    m_received.clear();
}

void LineListener::explain(const QByteArray& known)
{
    if (const qsizetype at = m_unexplained.indexOf(known); at >= 0) {
        m_unexplained.remove(at, known.size());
        m_judged -= std::clamp<qsizetype>(m_judged - at, 0, known.size());
    }
}

void LineListener::explainLateBytes()
{
    for (auto each = m_unanswered.begin(); each != m_unanswered.end() && !m_unexplained.isEmpty(); ++each) {
        explain(each->sent);
        const Address& from = each->request.target;
        if (const std::optional<QByteArray> reply = framing::findReply(each->request, m_unexplained);
            reply && (!each->isFollowed || each->request.check(*reply))) {
            const QByteArray frame = framing::wrap(from, *reply);
            const qint64 afterUs =
                steadyMicroseconds() - each->sentUs - from.wireMicroseconds(each->sent.size() + frame.size());
            overheard.late << LateReply{from, int(afterUs / 1000), each->request.secret ? QByteArray() : *reply};
            explain(frame);
            m_unanswered.erase(each);
            return explainLateBytes();
        }
    }
}

// Requests in haste follow each other faster than an adapter hands over their echoes.
qsizetype LineListener::judgeableSize() const
{
    constexpr qsizetype echoesUnderWay = 4;
    qsizetype echoed = 0;
    for (const Asked& each :
         m_asked.request.hasteUs ? m_unanswered.mid(0, echoesUnderWay) << m_asked : QList<Asked>()) {
        for (qsizetype size = echoed + 1; size <= each.sent.size(); ++size)
            echoed = m_unexplained.endsWith(each.sent.first(size)) ? size : echoed;
    }
    return m_unexplained.size() - echoed;
}

bool LineListener::judgeRest()
{
    const bool hasNew = hasUnexplainedBytes();
    m_judged = std::max(m_judged, judgeableSize());
    overheard.hasStrayBytes = overheard.hasStrayBytes || hasNew;
    return hasNew;
}

std::optional<QByteArray> LineListener::readWithCrcExchanged()
{
    const auto exchanged = [](const QByteArray& bytes) {
        return bytes.size() < 2 ? bytes : bytes.chopped(2) + bytes.back() + bytes[bytes.size() - 2];
    };
    if (m_asked.request.target.link().framing != Framing::Rtu)
        return std::nullopt;
    const QByteArray mended = exchanged(m_received);
    std::optional<QByteArray> reply = framing::findReply(m_asked.request, mended)
                                          ? m_reader.read(m_asked.request, m_asked.sent, mended)
                                          : std::nullopt;
    if (!reply || !mended.endsWith(framing::wrap(m_asked.request.target, *reply)))
        return std::nullopt;
    m_unexplained = exchanged(m_unexplained);
    return reply;
}

// Once could be chance. From the second time running it is the unit's habit.
Result<QByteArray> LineListener::judgeCrc(const QByteArray& reply, bool isExchanged)
{
    const Address& target = m_asked.request.target;
    if (!isExchanged) {
        // Where its two bytes are alike, a CRC shows nothing.
        if (const QByteArray frame = framing::wrap(target, reply);
            m_exchangers.contains(target.unit) && frame.back() != frame[frame.size() - 2])
            m_exchangers.remove(target.unit);
        return reply;
    }
    if (m_exchangers.contains(target.unit)) {
        sightings << Sighting{Oddity::ExchangedCrc};
        return reply;
    }
    m_exchangers << target.unit;
    return fail(garbled(Error::Symptom::Bent, Sighting{Oddity::ExchangedCrc}.what()));
}

std::optional<Result<QByteArray>> LineListener::hear(const QByteArray& bytes)
{
    constexpr qsizetype keptBytes = 1200;
    m_masters.hear(bytes);
    m_unexplained += bytes;
    explain(m_unexplained.left(std::max<qsizetype>(0, m_unexplained.size() - keptBytes)));
    explainLateBytes();
    if (!m_isExpecting) {
        judgeRest();
        return std::nullopt;
    }
    m_received += bytes;
    const Address& target = m_asked.request.target;
    std::optional<QByteArray> reply = m_reader.read(m_asked.request, m_asked.sent, m_received);
    const bool hasExchangedCrc = !reply && (reply = readWithCrcExchanged());
    if (!reply)
        return std::nullopt;
    m_isExpecting = false;
    const bool wasEchoed = echo(target) == Echo::On && m_received.contains(m_asked.sent);
    if (wasEchoed)
        explain(m_asked.sent);
    if (wasEchoed && target.echo == Echo::Auto)
        sightings << Sighting{Oddity::Echo};
    const QByteArray frame = framing::wrap(target, *reply);
    explain(m_unexplained.contains(frame) ? frame : frame.toLower());
    m_masters.settle();
    if (const QByteArray stray = m_unexplained.mid(m_judged); judgeRest() && !m_masters.hasHeardMaster())
        sightings << Sighting{Oddity::StrayBytes, stray};
    m_unexplained.clear();
    m_judged = 0;
    // An acknowledgement names its write. Any other reply would fit the other master's request as well.
    const bool namesItsRequest = m_asked.request.isWrite() && m_asked.request.body.startsWith(*reply);
    if (m_masters.putsReplyInDoubt() && !namesItsRequest)
        return fail(otherMasterError(target, Error::Garbled));
    return judgeCrc(*reply, hasExchangedCrc);
}

Result<QByteArray> LineListener::giveUp()
{
    m_isExpecting = false;
    m_unanswered.prepend(m_asked);
    if (m_asked.request.isEchoProbe && m_asked.request.target.isSerial() && m_received.isEmpty())
        m_reader.noteSilence();
    const QByteArray received = m_reader.withoutEcho(m_asked.request, m_asked.sent, m_received);
    if (received.size() < m_received.size())
        explain(m_asked.sent);
    m_masters.settle();
    if (m_masters.putsReplyInDoubt()) {
        judgeRest();
        return fail(otherMasterError(m_asked.request.target, Error::Garbled));
    }
    return fail(judgeRest() && !received.isEmpty() ? framing::whyNoReply(m_asked.request, received)
                                                   : silenceError(m_asked.request.target));
}

} // namespace iodesk
