// Finds the bytes in one line of a text log, whichever program wrote it. No I/O.
#pragma once

#include "core/traffic/heard.h"

namespace iodesk {

struct LogLine {
    QByteArray bytes;
    // 0 for what the program has sent, and 1 for what it has received.
    std::optional<int> side;
    // Words stand before the bytes, and none of them says that these were sent or received.
    bool isInProse = false;
    // With socat: so many bytes follow on the next lines.
    std::optional<qsizetype> announced;
    SourceClock clock = SourceClock::None;
    // Of a time of day, since midnight.
    qint64 timeUs = 0;
    // The device that the following lines are about.
    std::optional<Address> device;
};

LogLine readLogLine(const QString& text);

} // namespace iodesk
