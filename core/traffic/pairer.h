// Puts heard requests and replies together. No I/O.
#pragma once

#include "core/traffic/heard.h"

#include <QHash>
#include <QSet>

namespace iodesk {

struct HeardExchange {
    enum Outcome : quint8 {
        Answered, // be it with an exception
        Misfit,   // the reply is for this request, and has another length or content than it should
        InDoubt,  // it was answered, and so was another request that the reply fits as well
        Unanswered,
        Broadcast,
        Unknown, // its reply may lie in what was not heard
        Late,    // the reply to a request that has been given as unanswered
        Orphan,  // a reply without its request
        Damaged, // bytes that are no frame, in place of the reply
    };

    Outcome outcome = Unknown;
    RoutePtr route;
    Framing framing = Framing::Rtu;
    // -1 for damage that follows no request.
    int unit = -1;
    // PDUs.
    QByteArray request;
    QByteArray reply;
    qint64 askedUs = 0;
    qint64 answeredUs = 0;
    // Of its first frame, among all that were heard, from 1.
    qint64 frame = 0;
};

// A read's reply carries no address, so it is paired only where nothing else that was asked, or may have been asked
// unheard, would explain it as well. It can be copied, to go on from the same place later.
class Pairer
{
public:
    using Receiver = std::function<void(const HeardExchange&)>;

    void take(const RoutedFrame& frame, qint64 number, const Receiver& receiver);
    // Gives up what has been open for too long.
    void expire(qint64 nowUs, const Receiver& receiver);

private:
    struct Asked {
        HeardExchange exchange;
        int transaction = -1;
        // It has been given out as unanswered, and stays only to explain a late reply.
        bool isOvertaken = false;
        bool mayHaveLostReply = false;
    };
    struct Line {
        QList<Asked> asked;
        // Its reply may be an earlier request's. The next frame tells.
        std::optional<HeardExchange> held;
        // The check sums of its requests, by which the remains of one are known.
        QSet<quint16> endings;
    };

    static void takeRequest(Line& line, const RoutedFrame& frame, qint64 number, const Receiver& receiver);
    static void takeReply(Line& line, const RoutedFrame& frame, qint64 number, const Receiver& receiver);
    static void takeDamage(Line& line, const RoutedFrame& frame, qint64 number, const Receiver& receiver);
    static void giveUp(Asked& asked, const Receiver& receiver);
    static void release(Line& line, const Receiver& receiver);

    QHash<quint32, Line> m_lines;
};

} // namespace iodesk
