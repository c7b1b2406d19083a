// Cuts other people's traffic into frames by their content. No I/O.
#pragma once

#include "core/link/frame_judge.h"

#include <functional>

namespace iodesk {

// For one line or connection. Silences prove nothing, because adapters hand bytes over in lumps.
class FrameCutter
{
public:
    struct Setup {
        QList<Framing> framings{Framing::Rtu, Framing::Ascii};
        // It keeps to the framing of its first frame.
        bool keepsFraming = false;
        // Otherwise bytes are dropped unsaid, until a piece has begun with a frame.
        bool isKnownModbus = true;
        // What comes before the first frame is then no damage.
        bool startsMidway = false;
        std::array<FrameJudge::Side, 2> sides;
    };
    using Receiver = std::function<void(WireFrame frame, int side)>;

    FrameCutter(Setup setup, Receiver receiver);

    // The side is 0 or 1, for sources that tell the two directions apart.
    void hear(QByteArrayView bytes, qint64 timeUs, int side = 0);
    // For a pause. It gives the frames that lie behind bytes which only look like the start of a long one.
    void settle();
    // Gives all that is left. Where bytes are missing, an unfinished frame is lost and not damaged.
    void flush(int side, bool areBytesMissing);
    // For a request that it cannot hear.
    void expect(const WireFrame& request) { m_judge.note(request, 0); }

    [[nodiscard]] bool hasFoundModbus() const { return m_last.has_value(); }
    [[nodiscard]] bool isAnswering(int side) const { return !m_judge.sides[side].mayAsk; }

private:
    struct Piece {
        qsizetype end = 0;
        qint64 timeUs = 0;
    };
    struct Stream {
        QByteArray bytes;
        QList<Piece> pieces;
        // So many of the first bytes are known to start no frame.
        qsizetype junk = 0;
        bool isMidway = false;
        bool isInStep = false;
    };
    struct Found {
        FrameJudge::Verdict verdict;
        Framing framing = Framing::Rtu;
    };
    enum class Urge { None, Pause, End };

    void cut(int side, Urge urge);
    [[nodiscard]] Found findAt(int side, qsizetype at, Urge urge) const;
    [[nodiscard]] bool hasFrameAfter(int side, qsizetype at) const;
    void give(int side, qsizetype size, WireFrame frame);
    void giveJunk(int side, bool isLost);

    Setup m_setup;
    Receiver m_receiver;
    FrameJudge m_judge;
    std::array<Stream, 2> m_streams;
    std::optional<Framing> m_last;
};

} // namespace iodesk
