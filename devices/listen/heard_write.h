// One write that another master has made.
#pragma once

#include "devices/listen/heard_site.h"

namespace iodesk {

struct HeardWrite {
    enum Status : quint8 { Acknowledged, Refused, Unanswered, Broadcast, Unknown };

    qint64 timeUs = 0;
    qint64 frame = 0;
    // Among the tally's units, or -1 where that is full.
    qint32 unitIndex = -1;
    qint32 unit = 0;
    Status status = Unknown;
    quint8 exceptionCode = 0;
    QString master;
    QByteArray request;

    // Nothing for an exchange that writes nothing.
    static std::optional<HeardWrite> of(const Tally::Counted& counted);
    // For a Spool.
    static HeardWrite fromRecord(const QByteArray& record);
    [[nodiscard]] QByteArray toRecord() const;

    [[nodiscard]] Block block() const { return *blockWrittenBy(request); }
    [[nodiscard]] QString statusKey() const;
    [[nodiscard]] QString statusText() const;
    // The points that it writes whole, with the values that it gives them.
    [[nodiscard]] QList<std::pair<int, Reading>> values(const HeardSite& site) const;
    // "KM-601 = On", with the words where no point explains them all.
    [[nodiscard]] QString text(const HeardSite& site) const;
};

// "17254 6554", cut after some.
QString heardWordsText(const Words& words);

} // namespace iodesk
