#include "devices/discovery/bus_searcher.h"

#include "core/base/clock.h"
#include "core/link/link.h"

namespace iodesk {

namespace {

// Long enough for the first character of a reply from a module that takes 5 ms.
qint64 hasteOn(const Address& line)
{
    constexpr qint64 quickModuleUs = 8000;
    return line.frameGapMicroseconds() + quickModuleUs + line.wireMicroseconds(1);
}

} // namespace

void SearchState::announce(const Found& found)
{
    if (endsAtFirst && !result.devices.isEmpty())
        return;
    result.devices << found;
    if (listener && !job.isCancelled())
        listener(found);
}

BusSearcher::~BusSearcher()
{
    m_state.done += weightOf(m_plan) - m_done;
    m_state.job.report(m_state.done, m_state.total);
}

qint64 BusSearcher::weightOf(const Address& address, bool isInHaste)
{
    if (!address.isSerial())
        return 1;
    const qint64 characters = isInHaste ? 8 : address.link().framing == Framing::Ascii ? 35 : 20;
    return (address.wireMicroseconds(characters) + (isInHaste ? hasteOn(address) : 1000LL * address.timeout())) / 5000;
}

qint64 BusSearcher::weightOf(const BusSearch& plan)
{
    qint64 weight = 0;
    for (const Address& address : plan.addresses)
        weight += weightOf(address);
    for (const Address& address : plan.quickPass)
        weight += weightOf(address, true);
    return weight;
}

BusSearcher::Answer BusSearcher::answerOf(const Result<QByteArray>& reply)
{
    if (reply || reply.error().isRefusalByDevice() || reply.error().registerWidth > 0)
        return Answer::Present;
    switch (reply.error().kind) {
    case Error::Refused:
        return Answer::AbsentBehindGateway;
    case Error::Timeout:
        return Answer::Silent;
    case Error::Garbled:
        return Answer::Garbled;
    default:
        return reply.error().reachedWire && !reply.error().hostRefused ? Answer::CutOff : Answer::Unreachable;
    }
}

bool BusSearcher::hasFound(const Address& address) const
{
    return std::any_of(m_found.begin(), m_found.end(), [&](const Address& each) { return each.isSameDevice(address); });
}

void BusSearcher::advance(const Address& address, bool isInHaste)
{
    m_done += weightOf(address, isInHaste);
    m_state.done += weightOf(address, isInHaste);
    m_state.job.report(m_state.done, m_state.total, address.toString());
}

void BusSearcher::takeFirstReply(const Result<QByteArray>& reply, int tookMs)
{
    m_lastReply = reply;
    m_tookMs = tookMs;
    m_hasFirstReply = true;
}

Task<BusSearcher::Answer> BusSearcher::knock(Address address, bool isInHaste)
{
    constexpr int mostCutOffs = 4;
    if (m_unfitLines.contains(address.lineKey()))
        co_return Answer::Silent;
    Request request = presenceRequest(address, Priority::Search);
    request.connectMs = m_plan.connectMs;
    request.hasteUs = isInHaste ? std::optional(hasteOn(address)) : std::nullopt;
    // A bus shows its habits only when it is asked again.
    QList<Answer> answers;
    Result<QByteArray> reply;
    do {
        const qint64 startedMs = steadyMilliseconds();
        const bool isKnown = std::exchange(m_hasFirstReply, false);
        if (!isKnown) {
            m_lastReply = co_await m_state.pool->transact(request);
            m_tookMs = int(steadyMilliseconds() - startedMs);
        }
        reply = m_lastReply;
        request.hasteUs.reset();
        answers << answerOf(reply);
    } while ((answers.last() == Answer::Garbled || answers.last() == Answer::CutOff) &&
             answers.count(answers.last()) < 2);
    if (!reply && reply.error().kind == Error::Cancelled)
        m_state.job.cancel();
    m_cutOffsInARow = answers.last() == Answer::CutOff ? m_cutOffsInARow + 1 : 0;
    // An adapter need not take every rate and format, unless that is all that was asked for.
    if (!reply && reply.error().symptom == Error::Symptom::UnfitPort &&
        address.lineKey() != m_plan.addresses.first().lineKey()) {
        m_unfitLines << address.lineKey();
        co_return Answer::Silent;
    }
    m_hasFailed = answers.last() == Answer::Unreachable || m_cutOffsInARow == mostCutOffs;
    if (m_hasFailed && !m_plan.isOneHost && m_state.reportsClosedBuses &&
        (address.isSerial() || address.scheme == m_plan.addresses.first().scheme))
        m_state.result.error = reply.error().prefixed(address.busKey());
    co_return answers.last();
}

Task<bool> BusSearcher::knocksAgain(Address address)
{
    constexpr int lowUnits = 16;
    constexpr qsizetype narrow = 40;
    const bool isLikely =
        address.unit <= lowUnits && address.baud == Address().baud && address.format == m_plan.addresses.first().format;
    if ((!isLikely && m_plan.addresses.size() > narrow) || m_unfitLines.contains(address.lineKey()))
        co_return false;
    for (const Request& request : secondKnocks(address, Priority::Search, *m_state.library)) {
        const qint64 startedMs = steadyMilliseconds();
        const Result<QByteArray> reply = co_await m_state.pool->transact(request);
        if (answerOf(reply) != Answer::Present)
            continue;
        m_tookMs = int(steadyMilliseconds() - startedMs);
        m_lastReply = fail(silenceError(address));
        co_return true;
    }
    co_return false;
}

bool BusSearcher::mayBeAnAlias(const Address& address) const
{
    return address.unit == 255 && m_ratesWithAlias.contains(address.baud);
}

bool BusSearcher::answersUnit255(const Identity& identity) const
{
    return std::any_of(identity.candidates.begin(), identity.candidates.end(),
                       [&](const QString& model) { return (*m_state.library->find(model))->answersUnit255; });
}

Task<> BusSearcher::examine(Address address)
{
    m_found << address;
    Found found{address};
    found.address.timeoutMs.reset();
    const auto isTooSlow = [&] {
        return address.timeout() > found.address.timeout() && m_tookMs > found.address.timeout() * 4 / 5;
    };
    // The first reply may have waited behind others.
    if (isTooSlow())
        co_await knock(address, false);
    if (isTooSlow())
        found.address.timeoutMs = timeoutFor(m_tookMs);
    found.replyMs = m_tookMs;
    Device device{m_state.pool, address};
    device.priority = Priority::Search;
    const Result<Identity> identity = co_await identify(device, m_state.library, m_lastReply);
    const bool hasAlias = identity && answersUnit255(*identity);
    if (mayBeAnAlias(address) && (hasAlias || !identity))
        co_return;
    if (hasAlias)
        m_ratesWithAlias << address.baud;
    if (!identity && identity.error().kind != Error::Cancelled)
        m_state.result.remarks << identity.error().message;
    found.identity = identity.value_or(Identity());
    for (const QString& model : address.speaksCharacters() ? found.identity.candidates : QStringList()) {
        if (const Text hint = (*m_state.library->find(model))->charactersHint; !hint.isEmpty()) {
            m_state.result.remarks << found.address.toString() + ": " + hint.toString();
            break;
        }
    }
    m_state.announce(found);
}

Task<Overheard> BusSearcher::overhear(Address address, int afterMs)
{
    Overheard overheard;
    if (afterMs > 0)
        co_await m_state.pool->pause(afterMs);
    co_await m_state.pool->overhear(address, overheard);
    co_return overheard;
}

void BusSearcher::remarkOnGarbled(const Address& address)
{
    // On a line that garbles everything, more would only bury the results.
    constexpr int mostSuspicions = 8;
    if (mayBeAnAlias(address) || ++m_suspicions > mostSuspicions)
        return;
    // A sound frame is no collision.
    if (lastError().symptom != Error::Symptom::BadCheckSum && lastError().symptom != Error::Symptom::CutShort)
        m_state.result.remarks << lastError().prefixed(address.toString()).message;
    else
        m_state.result.remarks << Tr::tr("%1 gives garbled replies. Two modules probably share ID %2; connect them one "
                                         "at a time and change one.")
                                      .arg(address.toString(), QString::number(address.unit));
}

} // namespace iodesk
