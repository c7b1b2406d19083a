// Tells whether a frame starts at a place in other people's traffic, and whether it asks or answers. No I/O.
#pragma once

#include "core/link/wire_frame.h"

#include <QHash>
#include <QSet>

#include <array>

namespace iodesk {

// Where the bytes allow two readings, it goes by the request that is open, the requests that it has heard before, the
// side that sent them, and what follows.
class FrameJudge
{
public:
    struct Side {
        bool mayAsk = true;
        bool mayAnswer = true;
    };

    struct Place {
        // From the place to the last byte heard.
        QByteArrayView bytes;
        int side = 0;
        qint64 timeUs = 0;
        // No more bytes will come soon, so a choice must not wait for them.
        bool isPaused = false;
        // None will come at all.
        bool isFinal = false;
        // A frame of Modbus TCP has ended here, so the next may have any function.
        bool isInStep = false;
    };

    struct Verdict {
        enum Kind { NoFrame, Incomplete, Undecided, Whole };

        Kind kind = NoFrame;
        qsizetype size = 0;
        WireFrame::Role role = WireFrame::Request;
        bool isSure = true;
    };

    std::array<Side, 2> sides;

    [[nodiscard]] Verdict judge(Framing framing, const Place& place) const;
    // For a piece that may be one RTU frame of a function that the standard lacks.
    [[nodiscard]] Verdict judgeAsVendorsOwn(const Place& place) const;
    void note(const WireFrame& frame, int side);
    void forgetOpenRequest() { m_open.clear(); }

private:
    [[nodiscard]] Verdict judgeRtu(const Place& place) const;
    [[nodiscard]] Verdict judgeAscii(const Place& place) const;
    [[nodiscard]] Verdict judgeMbap(const Place& place) const;
    [[nodiscard]] Verdict breakRtuTie(const Place& place, qsizetype requestSize, qsizetype replySize) const;
    [[nodiscard]] Verdict withRole(const Place& place, qsizetype size, int unit, QByteArrayView pdu) const;
    [[nodiscard]] bool isAwaited(int unit, QByteArrayView start, qsizetype size) const;

    QByteArray m_open;
    int m_openUnit = 0;
    int m_openSide = 0;
    qint64 m_openUs = 0;
    qint64 m_slowestReplyUs = -1;
    QHash<int, qint64> m_slowestReplyUsByUnit;
    // Whole RTU frames.
    QSet<QByteArray> m_knownRequests;
};

} // namespace iodesk
