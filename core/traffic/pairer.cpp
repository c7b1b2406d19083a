#include "core/traffic/pairer.h"

#include "core/modbus/pdu.h"
#include "core/modbus/pdu_shapes.h"

namespace iodesk {
namespace {

constexpr qint64 longestReplyUs = 10'000'000;
constexpr qint64 longestHoldUs = 1'000'000;

bool isFromUnit(const HeardExchange& asked, const WireFrame& reply)
{
    // A device with its own Ethernet port may answer 0 and 255 with any number.
    const bool takesAny = asked.framing == Framing::Mbap && (asked.unit == 0 || asked.unit == 255);
    return asked.framing == reply.framing && (takesAny || asked.unit == reply.unit());
}

} // namespace

void Pairer::giveUp(Asked& asked, const Receiver& receiver)
{
    if (std::exchange(asked.isOvertaken, true))
        return;
    asked.exchange.outcome = asked.mayHaveLostReply ? HeardExchange::Unknown : HeardExchange::Unanswered;
    receiver(asked.exchange);
}

void Pairer::release(Line& line, const Receiver& receiver)
{
    if (line.held)
        receiver(*std::exchange(line.held, std::nullopt));
}

void Pairer::takeRequest(Line& line, const RoutedFrame& frame, qint64 number, const Receiver& receiver)
{
    constexpr qsizetype mostOpen = 256;
    constexpr qsizetype mostEndings = 1024;
    release(line, receiver);
    const int transaction = frame.transaction();
    for (Asked& each : line.asked) {
        if (each.transaction == transaction)
            giveUp(each, receiver);
    }
    if (line.asked.size() == mostOpen) {
        giveUp(line.asked.first(), receiver);
        line.asked.removeFirst();
    }
    HeardExchange exchange{HeardExchange::Broadcast,
                           frame.route,
                           frame.framing,
                           frame.unit(),
                           frame.pdu(),
                           {},
                           frame.timeUs,
                           frame.timeUs,
                           number};
    if (frame.framing == Framing::Rtu && line.endings.size() < mostEndings && !pdu::isWrite(exchange.request))
        line.endings << pdu::wordAt(frame.bytes, frame.bytes.size() - 2);
    if (exchange.unit == 0 && frame.framing != Framing::Mbap)
        receiver(exchange);
    else
        line.asked << Asked{std::move(exchange), transaction};
}

void Pairer::takeReply(Line& line, const RoutedFrame& frame, qint64 number, const Receiver& receiver)
{
    const QByteArray reply = frame.pdu();
    const auto fits = [&](const HeardExchange& asked) {
        return isFromUnit(asked, frame) && pdu::couldAnswer(asked.request, reply, reply.size());
    };
    const int transaction = frame.transaction();
    // Some devices answer every request with the number 0.
    const bool isNumbered =
        transaction > 0 || (transaction == 0 && line.asked.size() == 1 && line.asked[0].transaction == 0);
    const auto isConcerned = [&](const Asked& each) { return !isNumbered || each.transaction == transaction; };
    const auto isCandidate = [&](const Asked& each) { return isConcerned(each) && fits(each.exchange); };
    if (line.held && fits(*line.held) && std::none_of(line.asked.begin(), line.asked.end(), isCandidate)) {
        line.held->outcome = HeardExchange::InDoubt;
        return release(line, receiver);
    }
    release(line, receiver);

    auto chosen = std::find_if(line.asked.rbegin(), line.asked.rend(), isCandidate);
    HeardExchange::Outcome outcome = HeardExchange::Answered;
    if (chosen == line.asked.rend()) {
        outcome = HeardExchange::Misfit;
        chosen = std::find_if(line.asked.rbegin(), line.asked.rend(), [&](const Asked& each) {
            return isConcerned(each) && !each.isOvertaken && isFromUnit(each.exchange, frame) &&
                   pdu::function(each.exchange.request) == pdu::function(reply);
        });
    }
    if (chosen == line.asked.rend())
        return receiver({HeardExchange::Orphan,
                         frame.route,
                         frame.framing,
                         frame.unit(),
                         {},
                         reply,
                         frame.timeUs,
                         frame.timeUs,
                         number});

    HeardExchange exchange = chosen->exchange;
    const bool isLate = chosen->isOvertaken;
    const bool hasRival = std::any_of(std::next(chosen), line.asked.rend(), [&](const Asked& each) {
        return isCandidate(each) && each.exchange.request != exchange.request;
    });
    line.asked.erase(std::next(chosen).base());
    // A unit answers in order, so what it was asked before will not be answered any more.
    for (auto each = line.asked.begin(); each != line.asked.end();) {
        if (isConcerned(*each) && each->exchange.frame < exchange.frame && isFromUnit(each->exchange, frame)) {
            giveUp(*each, receiver);
            each = line.asked.erase(each);
        } else {
            ++each;
        }
    }
    exchange.outcome = isLate ? HeardExchange::Late : outcome;
    exchange.reply = reply;
    exchange.answeredUs = frame.timeUs;
    if (hasRival && exchange.outcome == HeardExchange::Answered)
        line.held = exchange;
    else
        receiver(exchange);
}

// A stray byte or two change nothing. More may be what is left of a request, and the next reply would be that one's.
void Pairer::takeDamage(Line& line, const RoutedFrame& frame, qint64 number, const Receiver& receiver)
{
    constexpr qsizetype fewestOfARequest = 4;
    const QByteArray& bytes = frame.bytes;
    const qsizetype telling = bytes.size() - bytes.count('\0') - bytes.count('\xFF');
    const HeardExchange* open =
        line.asked.isEmpty() || line.asked.last().isOvertaken ? nullptr : &line.asked.last().exchange;
    bool mayHideRequest = telling >= fewestOfARequest ||
                          (open && bytes.contains(char(open->unit)) && (open->unit != 255 || telling > 0)) ||
                          (telling > 0 && frame.framing == Framing::Ascii && bytes.contains(':'));
    for (qsizetype at = 0; at + 1 < bytes.size(); ++at)
        mayHideRequest = mayHideRequest || line.endings.contains(pdu::wordAt(bytes, at));
    // Isolators and poor bias put a 00 before a frame.
    if (telling > 0 || bytes.size() > 2)
        receiver({HeardExchange::Damaged,
                  frame.route,
                  frame.framing,
                  open ? open->unit : -1,
                  {},
                  bytes,
                  frame.timeUs,
                  frame.timeUs,
                  number});
    if (!mayHideRequest)
        return;
    if (line.held)
        line.held->outcome = HeardExchange::InDoubt;
    release(line, receiver);
    for (Asked& each : line.asked)
        giveUp(each, receiver);
    line.asked.clear();
}

void Pairer::take(const RoutedFrame& frame, qint64 number, const Receiver& receiver)
{
    Line& line = m_lines[frame.route->number];
    if (frame.role == WireFrame::Request)
        return takeRequest(line, frame, number, receiver);
    if (frame.role == WireFrame::Reply)
        return takeReply(line, frame, number, receiver);
    if (frame.role == WireFrame::Damaged)
        return takeDamage(line, frame, number, receiver);
    release(line, receiver);
    for (Asked& each : line.asked) {
        const bool wasCutShort = !frame.isSure && frame.timeUs - each.exchange.askedUs < longestHoldUs;
        each.mayHaveLostReply = each.mayHaveLostReply || frame.role == WireFrame::Lost || wasCutShort;
        giveUp(each, receiver);
    }
    line.asked.clear();
    if (frame.role != WireFrame::Lost)
        m_lines.remove(frame.route->number);
}

void Pairer::expire(qint64 nowUs, const Receiver& receiver)
{
    for (Line& line : m_lines) {
        if (line.held && nowUs - line.held->answeredUs > longestHoldUs)
            release(line, receiver);
        while (!line.asked.isEmpty() && nowUs - line.asked.first().exchange.askedUs > longestReplyUs) {
            giveUp(line.asked.first(), receiver);
            line.asked.removeFirst();
        }
    }
}

} // namespace iodesk
