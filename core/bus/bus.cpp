#include "core/bus/bus.h"

#include "core/base/clock.h"
#include "core/base/task.h"
#include "core/base/threads.h"
#include "core/modbus/pdu.h"

#include <QScopedValueRollback>

#include <array>

namespace iodesk {
namespace {

constexpr int lingerMs = 1500;
constexpr qint64 searchPatienceUs = 300'000;
constexpr qint64 writePatienceUs = 5'000'000;

qint64 unitKey(const Address& target)
{
    return qint64(target.baud) << 16 | int(target.checksum) << 12 | int(target.scheme) << 8 | target.unit;
}

bool wentUnanswered(const Error& error)
{
    return error.kind == Error::Timeout || error.kind == Error::Garbled ||
           (error.kind == Error::Connection && error.reachedWire);
}

} // namespace

std::optional<Error> Restraints::objection(bool isWrite) const
{
    if (isListening)
        return Error{Error::Input, Tr::tr("IO Desk is listening, so nothing is sent")};
    if (isReadOnly && isWrite)
        return Error{Error::Input, Tr::tr("“Read only” is on, so nothing is written")};
    return std::nullopt;
}

Bus::Bus(QString key, std::unique_ptr<Link> link, TrafficLog& log, const Restraints& restraints)
    : m_key(std::move(key)), m_link(std::move(link)), m_log(log), m_restraints(restraints)
{
}

Bus::~Bus()
{
    m_link.reset();
    if (m_inFlight) {
        Error error = cancelled().value();
        error.reachedWire = true;
        m_inFlight->done(fail(error));
    }
    for (const auto& [priority, queue] : m_queues) {
        for (const Pending& pending : queue)
            pending.done(cancelled());
    }
}

void Bus::submit(Request request, Done done)
{
    assertThread(thread());
    m_idle.stop();
    auto& queue = m_queues[request.priority];
    const auto place = request.permit.isOwed() ? queue.begin() : queue.end();
    queue.insert(place, {std::move(request), std::move(done), steadyMicroseconds()});
    startNext();
}

void Bus::hold(int change)
{
    m_holders += change;
    m_idle.stop();
    startNext();
}

bool Bus::isInUse() const
{
    return m_holders > 0 || m_inFlight ||
           std::any_of(m_queues.begin(), m_queues.end(), [](const auto& each) { return !each.second.empty(); });
}

qint64 Bus::readyAt(const Request& request) const
{
    if (const auto users = m_queues.find(Priority::User);
        users != m_queues.end() && !users->second.empty() && m_lineClearAt > steadyMicroseconds())
        return m_lineClearAt;
    const qint64 unitReady = std::max(m_units.value(unitKey(request.target)).readyAt, m_link->readyAt(request));
    if (request.takesAnyUnitsReply())
        return std::max(unitReady, m_allRepliesSafeAt);
    return request.replyNamesUnit() ? unitReady : std::max(unitReady, m_unnamedRepliesSafeAt);
}

std::optional<Bus::Pending> Bus::takeNext(qint64& nextReadyAt)
{
    const qint64 now = steadyMicroseconds();
    // Polls that fill a slow line would otherwise stop a search for good.
    const auto& searches = m_queues[Priority::Search];
    const bool searchIsStarved = !searches.empty() && now - searches.front().queuedAt > searchPatienceUs;
    const auto order = searchIsStarved ? std::array{Priority::User, Priority::Search, Priority::Poll}
                                       : std::array{Priority::User, Priority::Poll, Priority::Search};
    for (const Priority priority : order) {
        auto& queue = m_queues[priority];
        for (auto each = queue.begin(); each != queue.end(); ++each) {
            const qint64 ready = readyAt(each->request);
            if (ready <= now) {
                Pending next = std::move(*each);
                queue.erase(each);
                return next;
            }
            nextReadyAt = nextReadyAt == 0 ? ready : std::min(nextReadyAt, ready);
        }
    }
    return std::nullopt;
}

std::optional<Error> Bus::objection(const Pending& pending) const
{
    const Request& request = pending.request;
    if (request.target.isBroadcast() && !request.mayBroadcast)
        return Error{Error::Input, Tr::tr("unit 0 is a broadcast on a serial line. Use a unit from 1 to 255")};
    if (std::optional<Error> refusal = m_restraints.objection(request.isWrite()); refusal && !request.permit.isOwed())
        return refusal;
    if (!request.isWrite())
        return std::nullopt;
    if (std::optional<Error> refusal = request.permit.objection())
        return refusal;
    if (steadyMicroseconds() - pending.queuedAt >
        writePatienceUs + 3000LL * request.target.timeout() + 2000LL * request.target.pauseMs)
        return Error{Error::Timeout, Tr::tr("the bus was blocked for too long, so the write was not sent")};
    return std::nullopt;
}

// Any answer to a read, be it an exception, shows whether the line echoes.
Bus::Pending Bus::probeEchoBefore(Pending write)
{
    const Request& request = write.request;
    Pending probe{{.target = request.target,
                   .body = pdu::read(pdu::blockOf(request.body).value_or(Block{Table::Holding, 0, 1})),
                   .subject = request.subject,
                   .restMs = request.restMs,
                   .retries = 0,
                   .secret = request.secret,
                   .permit = request.permit,
                   .isEchoProbe = true},
                  [](const Result<QByteArray>&) {}};
    write.hadEchoProbe = true;
    m_queues[Priority::User].push_front(std::move(write));
    return probe;
}

void Bus::startNext()
{
    while (!m_inFlight && !m_dispatching) {
        qint64 nextReadyAt = 0;
        std::optional<Pending> next = takeNext(nextReadyAt);
        if (!next) {
            if (nextReadyAt != 0)
                m_wake.startAt(nextReadyAt);
            else if (m_holders == 0)
                m_idle.start(m_link->isOpen() || m_hasSent ? lingerMs : 0);
            return;
        }
        if (const auto error = objection(*next)) {
            const QScopedValueRollback guard(m_dispatching, true);
            m_wasDeferred = false;
            next->done(fail(*error));
            continue;
        }
        const bool needsProbe = !next->hadEchoProbe && m_link->needsEchoProbe(next->request);
        m_inFlight = needsProbe ? probeEchoBefore(std::move(*next)) : std::move(*next);
        m_link->exchange(m_inFlight->request, [this](Exchange exchange) { complete(std::move(exchange)); });
    }
}

// Without a number, a late reply looks like the answer to the unit's next request. So the unit is left alone until it
// must have come and been discarded.
void Bus::restUnit(const Request& request, const Exchange& exchange)
{
    const bool canMistakeReplies = !exchange.isNumbered;
    if (exchange.sent.isEmpty() || (!canMistakeReplies && request.restMs == 0))
        return;
    UnitState& unit = m_units[unitKey(request.target)];
    const bool unanswered = !exchange.reply && wentUnanswered(exchange.reply.error()) &&
                            exchange.reply.error().symptom != Error::Symptom::Bent;
    qint64 guardMs = 0;
    if (canMistakeReplies && unanswered)
        guardMs = request.target.timeout();
    else if (canMistakeReplies && unit.owesReply)
        guardMs = 2 * request.target.timeout(); // this may have been the late one, with ours to follow
    unit.owesReply = unanswered && request.priority != Priority::Search;
    unit.readyAt = steadyMicroseconds() + 1000 * std::max<qint64>(guardMs, request.restMs);
    if (guardMs > 0)
        m_allRepliesSafeAt = std::max(m_allRepliesSafeAt, unit.readyAt);
    if (unanswered && request.hasteUs)
        m_lineClearAt = unit.readyAt;
    if (guardMs > 0 && !request.replyNamesUnit())
        m_unnamedRepliesSafeAt = unit.readyAt;
}

void Bus::collectOverheard()
{
    constexpr qsizetype mostKept = 16;
    const Overheard overheard = m_link->takeOverheard();
    m_overheard.hasStrayBytes = m_overheard.hasStrayBytes || overheard.hasStrayBytes;
    for (const LateReply& late : overheard.late) {
        // Requests that have piled up behind it take longer still, and say less.
        int& lateMs = m_units[unitKey(late.from)].lateMs;
        lateMs = lateMs > late.from.timeout() ? std::min(lateMs, late.afterMs) : late.afterMs;
        m_overheard.late << late;
        if (m_overheard.late.size() > mostKept)
            m_overheard.late.removeFirst();
    }
}

Overheard Bus::takeOverheard()
{
    collectOverheard();
    return std::exchange(m_overheard, {});
}

void Bus::explainTimeout(const Request& request, Result<QByteArray>& reply)
{
    collectOverheard();
    const auto unit = m_units.find(unitKey(request.target));
    if (unit == m_units.end())
        return;
    if (reply || reply.error().kind == Error::Refused) {
        unit->lateMs = 0;
    } else if (reply.error().kind == Error::Timeout && unit->lateMs >= request.target.timeout()) {
        reply.error().message +=
            ". " + Tr::tr("It answers later than the timeout, after about %1 ms. Add timeout=%2 to its address")
                       .arg(unit->lateMs)
                       .arg(timeoutFor(unit->lateMs));
        reply.error().hasAdvice = true;
    }
}

// Rests a busy unit, each time for longer. False once it has been busy for too long.
bool Bus::backOff(Pending& pending)
{
    constexpr int leastPatienceMs = 1000;
    const int restMs = std::clamp(pending.busyMs, 25, 250);
    qint64& readyAt = m_units[unitKey(pending.request.target)].readyAt;
    readyAt = std::max(readyAt, steadyMicroseconds() + 1000LL * restMs);
    return std::exchange(pending.busyMs, pending.busyMs + restMs) <
           std::max(leastPatienceMs, pending.request.target.timeout());
}

void Bus::complete(Exchange exchange)
{
    Pending pending = std::move(*m_inFlight);
    m_inFlight.reset();
    Request& request = pending.request;
    m_wasDeferred = exchange.isDeferred && !m_wasDeferred;
    if (m_wasDeferred) {

        auto& queue = m_queues[request.priority];
        queue.push_front(std::move(pending));
        return startNext();
    }
    if (exchange.reply && !request.target.isBroadcast()) {
        if (const Result<> checked = request.check(*exchange.reply); !checked)
            exchange.reply = fail(checked.error());
    }
    m_hasSent = m_hasSent || !exchange.sent.isEmpty();
    explainTimeout(request, exchange.reply);
    if (!exchange.reply)
        exchange.reply.error().reachedWire = !exchange.sent.isEmpty();
    if (!exchange.sent.isEmpty() || request.priority != Priority::Search)
        m_log.add(m_key, request, exchange);
    restUnit(request, exchange);
    // What a search meets at a wrong speed or port says nothing about a device.
    for (const Sighting& sighting : exchange.sightings) {
        if (exchange.reply || exchange.reply.error().kind == Error::Refused || request.priority != Priority::Search)
            emit sighted(request.secret ? Sighting{sighting.oddity} : sighting);
    }
    bool isWorthRepeating = false;
    if (!exchange.reply && exchange.reply.error().isBusy())
        isWorthRepeating = backOff(pending);
    else if (!exchange.reply && wentUnanswered(exchange.reply.error()))
        isWorthRepeating = request.retries-- > 0;
    if (isWorthRepeating && !request.isWrite() && !(request.isInAHurry && request.isInAHurry())) {
        auto& queue = m_queues[request.priority];
        queue.push_front(std::move(pending));
    } else {
        const QScopedValueRollback guard(m_dispatching, true);
        pending.done(std::move(exchange.reply));
    }
    startNext();
}

} // namespace iodesk
