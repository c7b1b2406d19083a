#include "core/traffic/tally.h"

#include "core/modbus/pdu.h"
#include "core/modbus/pdu_shapes.h"
#include "core/modbus/word_order.h"

namespace iodesk {
namespace {

bool isOfFunction(const QByteArray& request, pdu::Function function)
{
    return pdu::function(request) == function && pdu::sizeAsRequest(request) == request.size();
}

void keepWords(RequestTally& tally, const Words& words, const HeardExchange& exchange)
{
    // Replies of Modbus TCP may overtake each other.
    if (exchange.frame < tally.wordsFrame)
        return;
    if (tally.words.size() != words.size()) {
        tally.changedInFrame.clear();
        tally.firstWordsFrame = exchange.frame;
    } else if (!std::ranges::equal(tally.words, words)) {
        tally.changedInFrame.resize(words.size());
        for (qsizetype at = 0; at < words.size(); ++at) {
            if (tally.words.at(at) != words[at])
                tally.changedInFrame[at] = exchange.frame;
        }
    }
    tally.words = words;
    tally.wordsFrame = exchange.frame;
    tally.wordsUs = exchange.answeredUs;
}

// Once could be the reply to another request. From the second time running, the registers are that wide.
bool showsWideRegisters(RequestTally& tally, const QByteArray& reply)
{
    const qsizetype data = reply.size() - 2;
    const bool isAgain = std::exchange(tally.misfitSize, reply.size()) == reply.size();
    return isAgain && !tally.isWrite && !holdsBits(tally.block.table) && tally.block.count > 0 && data > 0 &&
           uchar(reply[1]) == data && data % (2LL * tally.block.count) == 0 &&
           (tally.answered == 0 || tally.block.width > 1);
}

void countRequest(RequestTally& tally, const HeardExchange& exchange)
{
    tally.firstUs = tally.times++ == 0 ? exchange.askedUs : std::min(tally.firstUs, exchange.askedUs);
    tally.lastUs = std::max(tally.lastUs, exchange.askedUs);
    tally.lastFrame = std::max(tally.lastFrame, exchange.frame);
    if (tally.isWrite)
        tally.wanted = wordsWrittenBy(exchange.request);
    const bool isRefused = (pdu::function(exchange.reply) & QModbusPdu::ExceptionByte) != 0;
    const bool isMisfit = exchange.outcome == HeardExchange::Misfit && !showsWideRegisters(tally, exchange.reply);
    const bool hasReply = exchange.outcome == HeardExchange::Answered || exchange.outcome == HeardExchange::Misfit;
    if (hasReply && !isRefused && !isMisfit) {
        ++tally.answered;
        tally.failuresInARow = 0;
        tally.replyUsTotal += exchange.answeredUs - exchange.askedUs;
        tally.slowestReplyUs = std::max(tally.slowestReplyUs, exchange.answeredUs - exchange.askedUs);
        const Words words = tally.isWrite ? tally.wanted : pdu::values(tally.block, exchange.reply);
        tally.block.width = std::max(1, int(words.size()) / std::max(1, tally.block.count));
        keepWords(tally, words, exchange);
    } else if (hasReply || exchange.outcome == HeardExchange::Unanswered) {
        ++(isMisfit ? tally.misfits : hasReply ? tally.refused : tally.unanswered);
        tally.exceptionCode = isRefused && !isMisfit ? uchar(exchange.reply[1]) : tally.exceptionCode;
        tally.failuresInARow += int(exchange.frame > tally.wordsFrame);
        tally.lastFailedFrame = exchange.frame;
    }
}

} // namespace

std::optional<Block> blockReadBy(const QByteArray& request)
{
    if (isOfFunction(request, pdu::Function::ReadWriteMultipleRegisters))
        return Block{Table::Holding, pdu::wordAt(request, 1), pdu::wordAt(request, 3)};
    return pdu::isWrite(request) ? std::nullopt : pdu::blockOf(request);
}

std::optional<Block> blockWrittenBy(const QByteArray& request)
{
    if (isOfFunction(request, pdu::Function::ReadWriteMultipleRegisters))
        return Block{Table::Holding, pdu::wordAt(request, 5), pdu::wordAt(request, 7)};
    if (isOfFunction(request, pdu::Function::MaskWriteRegister))
        return Block{Table::Holding, pdu::wordAt(request, 1), 1};
    return pdu::isWrite(request) ? pdu::blockOf(request) : std::nullopt;
}

Words wordsWrittenBy(const QByteArray& request)
{
    const quint16 single = pdu::wordAt(request, 3);
    if (isOfFunction(request, pdu::Function::WriteSingleCoil))
        return single == 0 || single == 0xFF00 ? Words{quint16(single != 0)} : Words();
    if (isOfFunction(request, pdu::Function::WriteSingleRegister))
        return {single};
    if (isOfFunction(request, pdu::Function::WriteMultipleCoils))
        return pdu::unpackBits(request.mid(6), single);
    if (isOfFunction(request, pdu::Function::WriteMultipleRegisters))
        return bytesToWords(request.mid(6));
    return isOfFunction(request, pdu::Function::ReadWriteMultipleRegisters) ? bytesToWords(request.mid(10)) : Words();
}

std::optional<qint64> RequestTally::intervalUs() const
{
    return times > 1 && lastUs > firstUs ? std::optional((lastUs - firstUs) / (times - 1)) : std::nullopt;
}

std::optional<qint64> RequestTally::replyUs() const
{
    return answered > 0 ? std::optional(replyUsTotal / answered) : std::nullopt;
}

QString HeardUnit::key() const
{
    return (route->bus ? route->place() + '#' : QString()) + QString::number(unit);
}

int Tally::indexOfUnit(const RoutePtr& route, int unit, Framing framing)
{
    if (m_lastRoute != route) {
        m_lastRoute = route;
        m_lastPlace = route->place();
    }
    const int known = m_unitByPlace.value({m_lastPlace, unit}, -1);
    isFull = isFull || (known < 0 && units.size() == mostUnits);
    if (known >= 0 || units.size() == mostUnits)
        return known;
    m_unitByPlace.insert({m_lastPlace, unit}, int(units.size()));
    units << HeardUnit{route, unit, framing};
    return int(units.size()) - 1;
}

int Tally::indexOfRequest(HeardUnit& unit, int function, bool isWrite, const Block& block)
{
    const quint64 key =
        quint64(isWrite) << 40 | quint64(function) << 32 | quint64(block.start) << 16 | quint64(block.count);
    const int known = unit.requestByKey.value(key, -1);
    isFull = isFull || (known < 0 && m_requestCount == mostRequests);
    if (known >= 0 || m_requestCount == mostRequests)
        return known;
    ++m_requestCount;
    unit.requestByKey.insert(key, int(unit.requests.size()));
    unit.requests << RequestTally{function, isWrite, block};
    return int(unit.requests.size()) - 1;
}

void Tally::count(const HeardExchange& exchange, const Receiver& receiver)
{
    const HeardExchange::Outcome outcome = exchange.outcome;
    exchanges += int(outcome == HeardExchange::Answered || outcome == HeardExchange::Misfit ||
                     outcome == HeardExchange::InDoubt);
    unanswered += int(outcome == HeardExchange::Unanswered);
    damaged += int(outcome == HeardExchange::Damaged);
    orphans += int(outcome == HeardExchange::Orphan);
    if (outcome == HeardExchange::Orphan)
        return;
    Counted counted{exchange, indexOfUnit(exchange.route, exchange.unit, exchange.framing)};
    if (counted.unit >= 0) {
        HeardUnit& unit = units[counted.unit];
        if (outcome == HeardExchange::Damaged)
            return unit.damaged.add(exchange.frame);
        if (outcome == HeardExchange::Late || outcome == HeardExchange::InDoubt)
            unit.outOfTurn.add(exchange.frame);
        for (const bool isWrite : {true, false}) {
            const std::optional<Block> block = (isWrite ? blockWrittenBy : blockReadBy)(exchange.request);
            int& index = isWrite ? counted.write : counted.read;
            if (block && outcome != HeardExchange::Late)
                index = indexOfRequest(unit, pdu::function(exchange.request), isWrite, *block);
            if (index >= 0)
                countRequest(unit.requests[index], exchange);
        }
    }
    if (receiver && outcome != HeardExchange::Late && outcome != HeardExchange::Damaged)
        receiver(counted);
}

void Tally::take(const RoutedFrame& frame, const Receiver& receiver)
{
    constexpr qsizetype mostMasters = 16;
    const Route& route = *frame.route;
    if (frames++ == 0) {
        firstUs = nowUs = m_expiredUs = frame.timeUs;
        clock = route.clock;
    }
    gaps += int(frame.role == WireFrame::Lost && frame.bytes.isEmpty());
    if (route.bus && route.bus->isSerial() && !route.isHearsay && !frame.bytes.isEmpty())
        m_busyUs += route.bus->wireMicroseconds(frame.bytes.size()) +
                    (frame.framing == Framing::Rtu ? route.bus->frameGapMicroseconds() : 0);
    m_asked += int(frame.role == WireFrame::Request);
    if (const int index = frame.role == WireFrame::Request ? indexOfUnit(frame.route, frame.unit(), frame.framing) : -1;
        index >= 0) {
        HeardUnit& unit = units[index];
        if (std::exchange(unit.wasAsked, true) && frame.timeUs - unit.lastAskedUs > unit.longestPauseUs) {
            unit.longestPauseUs = frame.timeUs - unit.lastAskedUs;
            unit.longestPauseFrame = frames;
        }
        unit.lastAskedUs = frame.timeUs;
        if (!route.master.isEmpty() && (unit.masters.size() < mostMasters || unit.masters.contains(route.master)))
            unit.masters[route.master].add(frames);
    }
    if (const int index = frame.isFailedCall() ? indexOfUnit(frame.route, -1, frame.framing) : -1; index >= 0)
        (frame.role == WireFrame::Refused ? units[index].refusedCalls : units[index].ignoredCalls).add(frames);
    m_pairer.take(frame, frames, [&](const HeardExchange& exchange) { count(exchange, receiver); });
    tick(frame.timeUs, receiver);
}

void Tally::tick(qint64 timeUs, const Receiver& receiver)
{
    constexpr qint64 expireEveryUs = 250'000;
    constexpr qint64 longestDisorderUs = 60'000'000;
    // Frames come a little out of order. One that is much earlier shows that the clock was set back.
    nowUs = timeUs < nowUs - longestDisorderUs ? timeUs : std::max(nowUs, timeUs);
    if (qAbs(nowUs - m_expiredUs) < expireEveryUs)
        return;
    m_expiredUs = nowUs;
    m_pairer.expire(nowUs, [&](const HeardExchange& exchange) { count(exchange, receiver); });
}

std::optional<double> Tally::load() const
{
    return m_busyUs > 0 && nowUs > firstUs ? std::optional(std::min(1.0, double(m_busyUs) / double(nowUs - firstUs)))
                                           : std::nullopt;
}

std::optional<double> Tally::requestsPerSecond() const
{
    return m_asked > 1 && nowUs > firstUs ? std::optional(1e6 * double(m_asked) / double(nowUs - firstUs))
                                          : std::nullopt;
}

} // namespace iodesk
