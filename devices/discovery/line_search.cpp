#include "devices/discovery/bus_searcher.h"

#include "core/base/clock.h"

namespace iodesk {

namespace {

// One serial line. A reply names its unit, so one that comes late is followed up.
class LineSearch
{
    using Answer = BusSearcher::Answer;

public:
    LineSearch(SearchState& state, const BusSearch& plan)
        : m_state(state), m_plan(plan), m_searcher(state, plan), m_line(plan.addresses.first())
    {
    }

    Task<> run()
    {
        co_await m_searcher.overhear(m_line, 0);
        for (qsizetype at = 0; at < m_plan.addresses.size() && !m_searcher.isOver(); ++at) {
            if (at == m_plan.quickAfter)
                co_await goQuickly();
            m_searcher.advance(m_plan.addresses[at]);
            co_await tryOne(m_plan.addresses[at], false);
            co_await followUp(at + 1 == m_plan.addresses.size() ? lastListenMs : 0);
            co_await tryAgain(m_plan.addresses[at]);
        }
        if (m_hasHeardStrayBytes && m_searcher.found().isEmpty() && m_state.result.remarks.isEmpty())
            m_state.result.remarks << Tr::tr("Bytes came on %1 that answered nothing. A module may answer later than "
                                             "the search waits (%2 ms), or use another parity.")
                                          .arg(m_line.serialPort)
                                          .arg(m_line.timeout());
    }

private:
    struct Knock {
        Address address;
        qint64 atMs = 0;
    };

    // The last request at each speed is a patient one, so that replies to those before it can still come.
    Task<> goQuickly()
    {
        const QList<Address>& pass = m_plan.quickPass;
        for (qsizetype at = 0; at < pass.size() && !m_searcher.isOver(); ++at) {
            m_searcher.advance(pass[at], true);
            co_await tryOne(pass[at], at + 1 < pass.size() && pass[at + 1].lineKey() == pass[at].lineKey());
            co_await followUp(0);
        }
    }

    Task<> tryOne(Address address, bool isInHaste)
    {
        constexpr qint64 rememberedForMs = 5000;
        const QString key = address.toString();
        if (m_searcher.isOver() || m_searcher.hasFound(address) || m_triedPatiently.contains(key))
            co_return;
        m_recent.removeIf([](const Knock& each) { return steadyMilliseconds() - each.atMs > rememberedForMs; });
        m_recent.prepend({address, steadyMilliseconds()});
        const Answer answer = co_await m_searcher.knock(address, isInHaste);
        if (answer == Answer::Present)
            co_await m_searcher.examine(address);
        if (answer == Answer::Garbled)
            m_searcher.remarkOnGarbled(address);
        if (!isInHaste || answer == Answer::Garbled)
            m_triedPatiently << key;
    }

    Task<> tryAgain(Address address)
    {
        if (m_searcher.isOver() || m_searcher.hasFound(address) || m_hasHeardStrayBytes || m_hasRemarkedOnDelay)
            co_return;
        const bool isThere = co_await m_searcher.knocksAgain(address);
        if (isThere)
            co_await m_searcher.examine(address);
    }

    Task<> followUp(int afterMs)
    {
        if (m_searcher.isOver())
            co_return;
        const Overheard overheard = co_await m_searcher.overhear(m_line, afterMs);
        const QList<Knock> recent = overheard.hasStrayBytes || !overheard.late.isEmpty() ? m_recent : QList<Knock>();
        m_hasHeardStrayBytes = m_hasHeardStrayBytes || overheard.hasStrayBytes;
        for (const LateReply& late : overheard.late)
            co_await revisit(late, recent);
        // A reply that collided with a later request has lost its name.
        for (qsizetype at = 0; overheard.hasStrayBytes && at < recent.size(); ++at) {
            co_await tryOne(recent[at].address, false);
            if (m_searcher.hasFound(recent[at].address) ||
                (at > 1 && recent[1].atMs - recent[at].atMs > m_line.timeout()))
                break;
        }
    }

    // The speed may have changed since, so the reply may be for an earlier request to the same unit.
    Task<> revisit(LateReply late, QList<Knock> recent)
    {
        recent.removeIf([&](const Knock& each) {
            return each.address.unit != late.from.unit || each.address.scheme != late.from.scheme;
        });
        if (recent.isEmpty() || m_searcher.hasFound(late.from))
            co_return;
        const qint64 heardMs = recent.first().atMs + late.afterMs;
        for (Knock knock : recent) {
            const int afterMs = int(heardMs - knock.atMs);
            knock.address.timeoutMs =
                std::clamp(timeoutFor(afterMs), std::min(m_line.timeout(), longestSearchWaitMs), longestSearchWaitMs);
            co_await tryOne(knock.address, false);
            if (!m_searcher.hasFound(knock.address))
                continue;
            late = {knock.address, afterMs};
            break;
        }
        late.from.timeoutMs.reset();
        if (late.afterMs > m_line.timeout() && !std::exchange(m_hasRemarkedOnDelay, true))
            m_state.result.remarks << Tr::tr("%1 answers after about %2 ms, which is later than the search waits (%3 "
                                             "ms). Search with a longer timeout to find others like it.")
                                          .arg(late.from.toString())
                                          .arg(late.afterMs)
                                          .arg(m_line.timeout());
    }

    SearchState& m_state;
    const BusSearch& m_plan;
    BusSearcher m_searcher;
    Address m_line;
    // The latest first.
    QList<Knock> m_recent;
    QSet<QString> m_triedPatiently;
    bool m_hasHeardStrayBytes = false;
    bool m_hasRemarkedOnDelay = false;
};

} // namespace

Task<> searchLine(SearchState& state, const BusSearch& plan)
{
    LineSearch search(state, plan);
    co_await search.run();
}

} // namespace iodesk
