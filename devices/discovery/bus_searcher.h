// What the searches of a network and of a serial line share.
#pragma once

#include "devices/discovery/search.h"

#include <QSet>

namespace iodesk {

// One search, as all its buses see it.
struct SearchState {
    BusPool* pool = nullptr;
    LibraryPtr library;
    Job job;
    FoundListener listener;
    // Among many buses, one that cannot be opened is no news.
    bool reportsClosedBuses = false;
    bool endsAtFirst = false;
    SearchResult result;
    qint64 done = 0;
    qint64 total = 0;

    [[nodiscard]] bool isOver() const { return job.isCancelled() || (endsAtFirst && !result.devices.isEmpty()); }
    void announce(const Found& found);
};

class BusSearcher
{
public:
    enum class Answer { Present, AbsentBehindGateway, Silent, Garbled, CutOff, Unreachable };

    BusSearcher(SearchState& state, const BusSearch& plan) : m_state(state), m_plan(plan) {}
    // What was not tried counts as done too.
    ~BusSearcher();
    Q_DISABLE_COPY_MOVE(BusSearcher)

    // A share of the progress, in proportion to the time that it takes.
    static qint64 weightOf(const Address& address, bool isInHaste = false);
    static qint64 weightOf(const BusSearch& plan);
    static Answer answerOf(const Result<QByteArray>& reply);

    [[nodiscard]] bool isOver() const { return m_state.isOver() || m_hasFailed; }
    [[nodiscard]] bool hasFound(const Address& address) const;
    [[nodiscard]] const QList<Address>& found() const { return m_found; }
    // How long the last request took.
    [[nodiscard]] int tookMs() const { return m_tookMs; }

    [[nodiscard]] Error lastError() const { return m_lastReply ? Error() : m_lastReply.error(); }

    void advance(const Address& address, bool isInHaste = false);
    // The first knock has been made already, and is not made again.
    void takeFirstReply(const Result<QByteArray>& reply, int tookMs);
    Task<Answer> knock(Address address, bool isInHaste);
    // After silence. It doubles the wait, so only low IDs at the usual speed get it, unless the search is narrow.
    Task<bool> knocksAgain(Address address);
    // Identifies and announces what has just answered.
    Task<> examine(Address address);
    // Waits that long first.
    Task<Overheard> overhear(Address address, int afterMs);
    void remarkOnGarbled(const Address& address);

private:
    [[nodiscard]] bool mayBeAnAlias(const Address& address) const;
    [[nodiscard]] bool answersUnit255(const Identity& identity) const;

    SearchState& m_state;
    const BusSearch& m_plan;
    QList<Address> m_found;
    qint64 m_done = 0;
    // The rates at which a board was found that also answers as unit 255.
    QSet<int> m_ratesWithAlias;
    QSet<QString> m_unfitLines;
    // To the last presence request.
    Result<QByteArray> m_lastReply;
    bool m_hasFirstReply = false;
    int m_tookMs = 0;
    int m_cutOffsInARow = 0;
    int m_suspicions = 0;
    bool m_hasFailed = false;
};

// After its last request, a search listens this long for a late reply.
constexpr int lastListenMs = 700;
constexpr int longestSearchWaitMs = 10'000;

Task<> searchNetwork(SearchState& state, const BusSearch& plan);
Task<> searchLine(SearchState& state, const BusSearch& plan);

} // namespace iodesk
