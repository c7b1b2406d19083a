#include "core/link/frame_cutter.h"

namespace iodesk {

FrameCutter::FrameCutter(Setup setup, Receiver receiver) : m_setup(std::move(setup)), m_receiver(std::move(receiver))
{
    m_judge.sides = m_setup.sides;
    for (Stream& stream : m_streams)
        stream.isMidway = m_setup.startsMidway;
}

void FrameCutter::hear(QByteArrayView bytes, qint64 timeUs, int side)
{
    if (bytes.isEmpty())
        return;
    // Without numbers, only the order of the frames tells which belong together.
    if (!m_streams[1 - side].bytes.isEmpty() && !(m_last == Framing::Mbap && m_setup.keepsFraming))
        flush(1 - side, false);
    Stream& stream = m_streams[side];
    stream.bytes.append(bytes);
    stream.pieces << Piece{stream.bytes.size(), timeUs};
    cut(side, Urge::None);
}

void FrameCutter::settle()
{
    for (const int side : {0, 1})
        cut(side, Urge::Pause);
}

void FrameCutter::flush(int side, bool areBytesMissing)
{
    Stream& stream = m_streams[side];
    cut(side, Urge::End);
    giveJunk(side, areBytesMissing);
    if (!areBytesMissing)
        return;
    stream.isMidway = true;
    stream.isInStep = false;
    m_judge.forgetOpenRequest();
}

FrameCutter::Found FrameCutter::findAt(int side, qsizetype at, Urge urge) const
{
    const Stream& stream = m_streams[side];
    const auto piece =
        std::find_if(stream.pieces.begin(), stream.pieces.end(), [&](const Piece& each) { return each.end > at; });
    FrameJudge::Place place{
        QByteArrayView(stream.bytes).sliced(at),           side, piece->timeUs, urge == Urge::Pause, urge == Urge::End,
        at == 0 && stream.isInStep && m_setup.keepsFraming};
    Found best;
    for (const Framing framing : m_setup.framings) {
        if (const FrameJudge::Verdict verdict = m_judge.judge(framing, place); verdict.kind > best.verdict.kind)
            best = {verdict, framing};
        if (best.verdict.kind == FrameJudge::Verdict::Whole)
            return best;
    }
    const bool startsPiece = piece == stream.pieces.begin() ? at == 0 : std::prev(piece)->end == at;
    if (best.verdict.kind != FrameJudge::Verdict::NoFrame || !startsPiece || !m_setup.isKnownModbus ||
        !m_setup.framings.contains(Framing::Rtu))
        return best;
    place.bytes = place.bytes.first(piece->end - at);
    return {m_judge.judgeAsVendorsOwn(place)};
}

bool FrameCutter::hasFrameAfter(int side, qsizetype at) const
{
    while (++at < m_streams[side].bytes.size()) {
        if (findAt(side, at, Urge::Pause).verdict.kind == FrameJudge::Verdict::Whole)
            return true;
    }
    return false;
}

void FrameCutter::cut(int side, Urge urge)
{
    using Verdict = FrameJudge::Verdict;
    constexpr qsizetype longestJunk = 256;
    Stream& stream = m_streams[side];
    while (stream.junk < stream.bytes.size()) {
        const auto [verdict, framing] = findAt(side, stream.junk, urge);
        const bool mayWait = urge == Urge::None || (urge == Urge::Pause && !hasFrameAfter(side, stream.junk));
        if (verdict.kind == Verdict::Undecided || (verdict.kind == Verdict::Incomplete && mayWait))
            return;
        // One piece in some thousand of any traffic has a CRC that fits somewhere.
        const qsizetype end = stream.junk + verdict.size;
        const bool isChance = !m_setup.isKnownModbus && framing == Framing::Rtu && end < stream.bytes.size() &&
                              findAt(side, end, urge).verdict.kind != Verdict::Whole;
        if (verdict.kind == Verdict::Whole && !isChance) {
            giveJunk(side, stream.isMidway);
            m_setup.isKnownModbus = true;
            if (std::exchange(m_last, framing) != framing) {
                m_setup.framings.removeIf(
                    [&, own = framing](Framing each) { return each == own || m_setup.keepsFraming; });
                m_setup.framings.prepend(framing);
            }
            stream.isMidway = false;
            stream.isInStep = framing == Framing::Mbap;
            give(side, verdict.size, {.role = verdict.role, .framing = framing, .isSure = verdict.isSure});
        } else if (!m_setup.isKnownModbus) {
            stream.junk = stream.pieces.first().end;
            giveJunk(side, true);
        } else if (++stream.junk == longestJunk) {
            stream.isMidway = false;
            giveJunk(side, false);
        }
    }
}

void FrameCutter::giveJunk(int side, bool isLost)
{
    Stream& stream = m_streams[side];
    if (const qsizetype size = std::exchange(stream.junk, 0); size > 0) {
        stream.isInStep = false;
        give(side, size, {isLost ? WireFrame::Lost : WireFrame::Damaged, m_setup.framings.first()});
    }
}

void FrameCutter::give(int side, qsizetype size, WireFrame frame)
{
    Stream& stream = m_streams[side];
    if (m_setup.isKnownModbus)
        frame.bytes = QByteArray(stream.bytes.constData(), size);
    stream.bytes.remove(0, size);
    for (auto piece = stream.pieces.rbegin(); piece != stream.pieces.rend(); ++piece) {
        piece->end -= size;
        frame.timeUs = piece->end >= 0 ? piece->timeUs : frame.timeUs;
    }
    stream.pieces.removeIf([](const Piece& each) { return each.end <= 0; });
    if (frame.isWhole())
        m_judge.note(frame, side);
    if (m_setup.isKnownModbus)
        m_receiver(std::move(frame), side);
}

} // namespace iodesk
