#include "core/traffic/conversation.h"

namespace iodesk {

Conversation::Conversation(const FrameCutter::Setup& setup, RouteMaker routeFor, const Ear& ear)
    : m_ear(ear), m_routeFor(std::move(routeFor)),
      m_cutter(setup, [this](WireFrame frame, int) { pass(std::move(frame)); })
{
}

FrameCutter::Setup Conversation::setupForConnection(bool isKnownModbus, bool startsMidway)
{
    return {.framings = {Framing::Mbap, Framing::Rtu, Framing::Ascii},
            .keepsFraming = true,
            .isKnownModbus = isKnownModbus,
            .startsMidway = startsMidway,
            .sides = {FrameJudge::Side{true, false}, FrameJudge::Side{false, true}}};
}

void Conversation::pass(WireFrame frame)
{
    static std::atomic<quint32> lastNumber = 0;
    const int askingSide = int(m_cutter.isAnswering(0));
    if (std::exchange(m_askingSide, askingSide) != askingSide || !m_route) {
        Route route = m_routeFor(askingSide);
        route.number = m_route ? m_route->number : ++lastNumber;
        if (route.bus && route.bus->scheme == Scheme::Tcp && frame.isWhole() && frame.framing != Framing::Mbap)
            route.bus->scheme = Scheme::RtuOverTcp;
        m_route = std::make_shared<const Route>(route);
    }
    m_ear.frame({std::move(frame), m_route});
}

void Conversation::hear(QByteArrayView bytes, qint64 timeUs, int side)
{
    m_lastBytesUs = timeUs;
    m_cutter.hear(bytes, timeUs, side);
}

void Conversation::tick(qint64 nowUs)
{
    constexpr qint64 pauseUs = 200'000;
    if (m_lastBytesUs && nowUs - *m_lastBytesUs > pauseUs) {
        m_lastBytesUs.reset();
        m_cutter.settle();
    }
}

void Conversation::lose(int side, qint64 timeUs)
{
    m_cutter.flush(side, true);
    if (m_route)
        pass({.role = WireFrame::Lost, .timeUs = timeUs});
}

void Conversation::fail(bool isRefused, qint64 timeUs)
{
    pass({.role = isRefused ? WireFrame::Refused : WireFrame::Ignored, .framing = Framing::Mbap, .timeUs = timeUs});
}

void Conversation::end(qint64 timeUs, bool isInterrupted)
{
    constexpr qint64 underWayUs = 200'000;
    // Bytes that have lain for a while are not the start of a frame that is still coming.
    const bool isUnderWay = isInterrupted && m_lastBytesUs && timeUs - *m_lastBytesUs <= underWayUs;
    for (const int side : {0, 1})
        m_cutter.flush(side, isUnderWay);
    if (m_route)
        pass({.role = WireFrame::End, .timeUs = timeUs, .isSure = !isInterrupted});
}

} // namespace iodesk
