#include "core/link/frame_judge.h"

#include "core/link/framing.h"
#include "core/modbus/pdu.h"
#include "core/modbus/pdu_shapes.h"

namespace iodesk {
namespace {

using Verdict = FrameJudge::Verdict;

// The unit before a PDU, and the CRC after it.
constexpr qsizetype rtuOverhead = 3;

Verdict tryRtu(QByteArrayView bytes, qsizetype pduSize, WireFrame::Role role)
{
    const qsizetype size = pduSize + rtuOverhead;
    if (pduSize == 0 || (size <= bytes.size() && framing::crc16(bytes.first(size)) != 0))
        return {};
    return {size <= bytes.size() ? Verdict::Whole : Verdict::Incomplete, size, role};
}

} // namespace

Verdict FrameJudge::judge(Framing framing, const Place& place) const
{
    return framing == Framing::Mbap    ? judgeMbap(place)
           : framing == Framing::Ascii ? judgeAscii(place)
                                       : judgeRtu(place);
}

bool FrameJudge::isAwaited(int unit, QByteArrayView start, qsizetype size) const
{
    return !m_open.isEmpty() && unit == m_openUnit && pdu::couldAnswer(m_open, start, size);
}

// For a frame whose length is certain.
Verdict FrameJudge::withRole(const Place& place, qsizetype size, int unit, QByteArrayView pdu) const
{
    const bool canAsk = pdu::sizeAsRequest(pdu) == pdu.size();
    if (canAsk != (pdu::sizeAsReply(pdu) == pdu.size()))
        return {Verdict::Whole, size, canAsk ? WireFrame::Request : WireFrame::Reply};
    // A copy of a write that comes much later than any reply has is the master trying again.
    constexpr qint64 leastPatienceUs = 150'000;
    constexpr qint64 firstPatienceUs = 450'000;
    const qint64 slowestUs = m_slowestReplyUsByUnit.value(unit, m_slowestReplyUs);
    const qint64 patienceUs = slowestUs < 0 ? firstPatienceUs : std::max(leastPatienceUs, 3 * slowestUs / 2);
    const bool isCopy = pdu == QByteArrayView(m_open);
    const bool isRetry =
        isCopy && place.side == m_openSide && (!pdu::isMirrored(uchar(pdu[0])) || place.timeUs - m_openUs > patienceUs);
    const bool isBroadcast = m_openUnit == 0 && place.side == m_openSide;
    const Side& side = sides[place.side];
    const bool answers =
        !side.mayAsk || (side.mayAnswer && !isRetry && !isBroadcast && isAwaited(unit, pdu, pdu.size()));
    return {Verdict::Whole, size, answers ? WireFrame::Reply : WireFrame::Request, false};
}

Verdict FrameJudge::judgeMbap(const Place& place) const
{
    constexpr qsizetype headerSize = 6;
    const QByteArrayView bytes = place.bytes;
    for (qsizetype at = 2; at < std::min<qsizetype>(5, bytes.size()); ++at) {
        if (bytes[at] != 0)
            return {};
    }
    if (bytes.size() < headerSize + 2)
        return {Verdict::Incomplete};
    const qsizetype size = headerSize + uchar(bytes[5]);
    if (size < headerSize + 2)
        return {};
    const QByteArrayView body = bytes.first(std::min(size, bytes.size())).sliced(headerSize + 1);
    if (size > bytes.size()) {
        const bool isStandard = pdu::sizeAsRequest(body) > 0 || pdu::sizeAsReply(body) > 0;
        return {place.isInStep || isStandard ? Verdict::Incomplete : Verdict::NoFrame};
    }
    // The RTU frame 01 03 00 00 00 02 C4 0B would pass for a request of one byte.
    const bool hasItsSize =
        body.size() > 1 && (pdu::sizeAsRequest(body) == body.size() || pdu::sizeAsReply(body) == body.size());
    return place.isInStep || hasItsSize ? withRole(place, size, uchar(bytes[headerSize]), body) : Verdict();
}

Verdict FrameJudge::judgeAscii(const Place& place) const
{
    constexpr qsizetype longestFrame = 513;
    const QByteArrayView bytes = place.bytes;
    if (bytes[0] != ':')
        return {};
    qsizetype end = 1;
    while (end < std::min(bytes.size(), longestFrame) && std::isxdigit(uchar(bytes[end])) != 0)
        ++end;
    if (end + 2 > bytes.size())
        return {end == bytes.size() || bytes[end] == '\r' ? Verdict::Incomplete : Verdict::NoFrame};
    const std::optional<QByteArray> content = framing::unwrapAscii(bytes.first(end + 2).toByteArray());
    return content ? withRole(place, end + 2, uchar(content->at(0)), QByteArrayView(*content).sliced(1)) : Verdict();
}

// A frame that ends in 00 is valid one byte shorter too, and one with a stray 00 after it one byte longer.
Verdict FrameJudge::judgeRtu(const Place& place) const
{
    const QByteArrayView bytes = place.bytes;
    const QByteArrayView start = bytes.sliced(1);
    const int unit = uchar(bytes[0]);
    const Verdict request = tryRtu(bytes, pdu::sizeAsRequest(start), WireFrame::Request);
    const Verdict reply = unit == 0 ? Verdict() : tryRtu(bytes, pdu::sizeAsReply(start), WireFrame::Reply);
    if (request.kind == Verdict::Whole && reply.kind == Verdict::Whole)
        return breakRtuTie(place, request.size, reply.size);
    const Verdict& whole = request.kind == Verdict::Whole ? request : reply;
    const Verdict& other = request.kind == Verdict::Whole ? reply : request;
    if (whole.kind != Verdict::Whole)
        return {std::max(request.kind, reply.kind)};
    if (other.kind == Verdict::NoFrame || place.isFinal)
        return whole;

    const bool awaitsReply = isAwaited(unit, start, reply.size - rtuOverhead);
    const bool isOneShort = other.size == whole.size + 1;
    const QByteArray frame = bytes.first(whole.size).toByteArray();
    const bool mayGoOn =
        whole.role == WireFrame::Request
            ? (awaitsReply || isOneShort) && sides[place.side].mayAnswer && !m_knownRequests.contains(frame)
            : isOneShort && sides[place.side].mayAsk &&
                  ((!awaitsReply && !place.isPaused) || m_knownRequests.contains(frame + '\0'));
    return mayGoOn ? Verdict{Verdict::Undecided} : whole;
}

Verdict FrameJudge::breakRtuTie(const Place& place, qsizetype requestSize, qsizetype replySize) const
{
    const QByteArrayView bytes = place.bytes;
    const int unit = uchar(bytes[0]);
    const QByteArrayView asked = bytes.sliced(1, requestSize - rtuOverhead);
    if (pdu::isMirrored(uchar(asked[0])))
        return withRole(place, requestSize, unit, asked);
    const Verdict request{Verdict::Whole, requestSize, WireFrame::Request, false};
    const Verdict reply{Verdict::Whole, replySize, WireFrame::Reply, false};
    if (m_knownRequests.contains(bytes.first(requestSize).toByteArray()) || !sides[place.side].mayAnswer)
        return request;
    if (!sides[place.side].mayAsk)
        return reply;

    QByteArrayView next = bytes.sliced(requestSize);
    while (next.startsWith('\0'))
        next = next.sliced(1);
    const Verdict answer = next.isEmpty()        ? Verdict{Verdict::Incomplete}
                           : next[0] == bytes[0] ? tryRtu(next, pdu::sizeAsReply(next.sliced(1)), WireFrame::Reply)
                                                 : Verdict();
    const bool answersIt =
        answer.kind != Verdict::NoFrame &&
        (next.size() < 3 || pdu::couldAnswer(asked.toByteArray(), next.sliced(1), answer.size - rtuOverhead));
    if (answersIt && answer.kind == Verdict::Whole)
        return request;
    if (answersIt && !place.isPaused && !place.isFinal)
        return {Verdict::Undecided};
    return replySize > requestSize || isAwaited(unit, bytes.sliced(1), replySize - rtuOverhead) ? reply : request;
}

Verdict FrameJudge::judgeAsVendorsOwn(const Place& place) const
{
    const QByteArrayView bytes = place.bytes;
    if (bytes.size() < 4 || bytes.size() > 256 || bytes[1] == 0 || framing::crc16(bytes) != 0)
        return {};
    return withRole(place, bytes.size(), uchar(bytes[0]), bytes.sliced(1, bytes.size() - rtuOverhead));
}

void FrameJudge::note(const WireFrame& frame, int side)
{
    constexpr qsizetype mostKnown = 4096;
    const bool asks = frame.role == WireFrame::Request;
    if (frame.isSure) {
        (asks ? sides[side].mayAsk : sides[side].mayAnswer) = true;
        (asks ? sides[1 - side].mayAsk : sides[1 - side].mayAnswer) = false;
        if (!sides[1 - side].mayAsk && !sides[1 - side].mayAnswer)
            (asks ? sides[1 - side].mayAnswer : sides[1 - side].mayAsk) = true;
    }
    if (!asks) {
        if (frame.isSure && !m_open.isEmpty()) {
            qint64& own = m_slowestReplyUsByUnit[frame.unit()];
            own = std::max(own, frame.timeUs - m_openUs);
            m_slowestReplyUs = std::max(m_slowestReplyUs, own);
        }
        m_open.clear();
        return;
    }
    m_open = frame.pdu();
    m_openUnit = frame.unit();
    m_openSide = side;
    m_openUs = frame.timeUs;
    if (frame.framing != Framing::Rtu || pdu::isWrite(m_open))
        return;
    if (m_knownRequests.size() == mostKnown)
        m_knownRequests.clear();
    m_knownRequests << frame.bytes;
}

} // namespace iodesk
