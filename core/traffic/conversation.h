// Turns the bytes of one line or connection into frames that know their route. No I/O.
#pragma once

#include "core/link/frame_cutter.h"
#include "core/traffic/heard.h"

namespace iodesk {

class Conversation
{
public:
    // Gives the route as it is if that side has the master. It is asked only once a frame has been found.
    using RouteMaker = std::function<Route(int askingSide)>;

    Conversation(const FrameCutter::Setup& setup, RouteMaker routeFor, const Ear& ear);
    Q_DISABLE_COPY_MOVE(Conversation)
    ~Conversation() = default;

    // For a connection that side 0 has probably made.
    static FrameCutter::Setup setupForConnection(bool isKnownModbus, bool startsMidway);

    void hear(QByteArrayView bytes, qint64 timeUs, int side = 0);
    void tick(qint64 nowUs);
    // No frame goes on beyond here, as none does beyond a datagram.
    void endPiece(int side, bool isCutShort) { m_cutter.flush(side, isCutShort); }
    // Bytes of that side are missing here.
    void lose(int side, qint64 timeUs);
    // For a connection that never came about.
    void fail(bool isRefused, qint64 timeUs);
    // What is unfinished when listening stops has not failed.
    void end(qint64 timeUs, bool isInterrupted);

    [[nodiscard]] bool hasFoundModbus() const { return m_cutter.hasFoundModbus(); }

private:
    void pass(WireFrame frame);

    const Ear& m_ear;
    RouteMaker m_routeFor;
    RoutePtr m_route;
    int m_askingSide = 0;
    FrameCutter m_cutter;
    // Unset once the pause after them has been dealt with.
    std::optional<qint64> m_lastBytesUs;
};

} // namespace iodesk
