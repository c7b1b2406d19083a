#include "devices/discovery/silent_host.h"
#include "core/base/clock.h"

namespace iodesk {

namespace {

// Each waits for its address's timeout.
QList<Request> everyKnock(const BusSearch& plan, const ProfileLibrary& library)
{
    const Address& first = plan.addresses.first();
    const QList<Request> seconds = secondKnocks(first, Priority::Search, library);
    QList<Request> knocks;
    for (const Address& address : plan.addresses)
        knocks << presenceRequest(address, Priority::Search);
    knocks += seconds;
    for (Request each : QList{presenceRequest(first, Priority::Search)} + seconds) {
        each.isRtuProbe = true;
        knocks << each;
    }
    // Long enough for a serial server to see where one frame ends.
    for (Request& each : knocks)
        each.target.timeoutMs = std::max(20, first.timeout() / 10);
    // A device that is slow, or deaf after a connect, has had its time before the others come.
    knocks.first().target.timeoutMs = std::max(first.timeout(), plan.firstWaitMs);
    knocks.last().target.timeoutMs = first.timeout();
    for (Request& each : knocks)
        each.connectMs = plan.connectMs;
    return knocks;
}

} // namespace

Task<FirstSign> listenForAnySign(SearchState& state, const BusSearch& plan, BusSearcher& searcher)
{
    using Answer = BusSearcher::Answer;
    const QList<Request> knocks = everyKnock(plan, *state.library);
    bool hasSentRtu = false;
    for (const Request& knock : knocks) {
        const bool isFirst = &knock == &knocks.first();
        hasSentRtu = hasSentRtu || knock.isRtuProbe;
        const qint64 askedMs = steadyMilliseconds();
        const Result<QByteArray> reply = co_await state.pool->transact(knock);
        const Answer answer = BusSearcher::answerOf(reply);
        if (state.isOver() || (isFirst && answer == Answer::Unreachable))
            co_return FirstSign::Unreachable;
        Overheard overheard;
        co_await state.pool->overhear(knock.target, overheard);
        // A device of Modbus TCP may well hang up on an RTU frame.
        if (overheard.late.isEmpty() && hasSentRtu && answer == Answer::CutOff)
            break;
        if (answer == Answer::Silent && overheard.late.isEmpty())
            continue;
        if (isFirst)
            searcher.takeFirstReply(reply, int(steadyMilliseconds() - askedMs));
        co_return isFirst ? FirstSign::Prompt : FirstSign::Late;
    }
    co_return FirstSign::Silence;
}

} // namespace iodesk
