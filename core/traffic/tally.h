// What heard traffic adds up to, unit by unit. It knows no device, and does no I/O.
#pragma once

#include "core/modbus/block.h"
#include "core/traffic/pairer.h"

#include <QMap>

namespace iodesk {

// What a request reads, and what it writes. Function 23 does both.
std::optional<Block> blockReadBy(const QByteArray& request);
std::optional<Block> blockWrittenBy(const QByteArray& request);
// Empty where the request does not give them whole, as function 22 does not.
Words wordsWrittenBy(const QByteArray& request);

// All the times that one unit was asked to read one block, or to write it.
struct RequestTally {
    int function = 0;
    bool isWrite = false;
    // Its width is as the replies have shown it.
    Block block;

    qint64 times = 0;
    qint64 answered = 0;
    qint64 refused = 0;
    qint64 unanswered = 0;
    qint64 misfits = 0;
    int failuresInARow = 0;
    int exceptionCode = 0;
    // The size of the last reply that did not fit.
    qsizetype misfitSize = 0;
    qint64 firstUs = 0;
    qint64 lastUs = 0;
    qint64 replyUsTotal = 0;
    qint64 slowestReplyUs = 0;
    qint64 lastFrame = 0;
    qint64 lastFailedFrame = 0;
    // Of a write: what was last asked for, whatever came of it.
    Words wanted;

    // As last read, or as last written and acknowledged.
    Words words;
    qint64 firstWordsFrame = 0;
    qint64 wordsFrame = 0;
    qint64 wordsUs = 0;
    // For each word, the frame in which it last changed. Empty until one has.
    QList<qint64> changedInFrame;

    [[nodiscard]] qint64 failures() const { return refused + unanswered + misfits; }
    [[nodiscard]] std::optional<qint64> intervalUs() const;
    [[nodiscard]] std::optional<qint64> replyUs() const;
};

// How often something happened, and where it last did.
struct Occurrences {
    qint64 count = 0;
    qint64 frame = 0;

    void add(qint64 number) { *this = {count + 1, number}; }
};

struct HeardUnit {
    // The first on which it was heard.
    RoutePtr route;
    // -1 stands for the line itself.
    int unit = 1;
    Framing framing = Framing::Rtu;
    // In the order in which they were first heard.
    QList<RequestTally> requests;
    QHash<quint64, int> requestByKey;
    // By host.
    QMap<QString, Occurrences> masters;
    Occurrences damaged;
    // Replies that came after the next request.
    Occurrences outOfTurn;
    // Of the line itself: calls for a connection that have failed.
    Occurrences refusedCalls;
    Occurrences ignoredCalls;
    qint64 lastAskedUs = 0;
    qint64 longestPauseUs = 0;
    qint64 longestPauseFrame = 0;
    bool wasAsked = false;

    // "192.0.2.10:502#1", or the number alone where the source names no place.
    [[nodiscard]] QString key() const;
    [[nodiscard]] bool isDevice() const { return wasAsked && (unit > 0 || framing == Framing::Mbap); }
};

// It can be copied cheaply, to go on from the same place later.
class Tally
{
public:
    static constexpr int mostRequests = 10'000;
    static constexpr int mostUnits = 5000;

    // An exchange, with the indexes under which it was counted, or -1.
    struct Counted {
        const HeardExchange& exchange;
        int unit = -1;
        int read = -1;
        int write = -1;
    };
    using Receiver = std::function<void(const Counted&)>;

    void take(const RoutedFrame& frame, const Receiver& receiver = {});
    void tick(qint64 timeUs, const Receiver& receiver = {});

    QList<HeardUnit> units;
    qint64 frames = 0;
    qint64 exchanges = 0;
    qint64 unanswered = 0;
    qint64 damaged = 0;
    qint64 orphans = 0;
    // Places at which the capture lacks bytes.
    qint64 gaps = 0;
    // More distinct requests or units were heard than it keeps.
    bool isFull = false;
    SourceClock clock = SourceClock::Dated;
    qint64 firstUs = 0;
    qint64 nowUs = 0;

    // -1 for one that was not heard.
    [[nodiscard]] int indexOf(const Route& route, int unit) const
    {
        return m_unitByPlace.value({route.place(), unit}, -1);
    }
    // The share of the time in which a serial line carried frames.
    [[nodiscard]] std::optional<double> load() const;
    [[nodiscard]] std::optional<double> requestsPerSecond() const;

private:
    int indexOfUnit(const RoutePtr& route, int unit, Framing framing);
    int indexOfRequest(HeardUnit& unit, int function, bool isWrite, const Block& block);
    void count(const HeardExchange& exchange, const Receiver& receiver);

    Pairer m_pairer;
    QHash<std::pair<QString, int>, int> m_unitByPlace;
    RoutePtr m_lastRoute;
    QString m_lastPlace;
    int m_requestCount = 0;
    qint64 m_asked = 0;
    qint64 m_busyUs = 0;
    qint64 m_expiredUs = 0;
};

} // namespace iodesk
