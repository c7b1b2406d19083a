#include "core/traffic/heard.h"

#include "core/base/clock.h"

#include <QTimer>

namespace iodesk {

QString heardTimeText(qint64 timeUs, SourceClock clock)
{
    switch (clock) {
    case SourceClock::Dated:
        return isoTime(timeUs / 1000);
    case SourceClock::TimeOfDay:
        return QDateTime::fromMSecsSinceEpoch(timeUs / 1000).toString("HH:mm:ss.zzz");
    case SourceClock::FromStart:
        return QString::number(double(timeUs) / 1e6, 'f', 3) + " s";
    default:
        return {};
    }
}

QString heardClockText(qint64 timeUs, SourceClock clock)
{
    return clock == SourceClock::Dated
               ? QDateTime::fromMSecsSinceEpoch(timeUs / 1000).toString("yyyy-MM-dd HH:mm:ss.zzz")
               : heardTimeText(timeUs, clock);
}

QString Route::place() const
{
    if (!bus)
        return {};
    const QString host = bus->host.contains(':') ? '[' + bus->host + ']' : bus->host;
    return bus->isSerial() ? bus->serialPort : host + ':' + QString::number(bus->port);
}

qint64 wallMicroseconds()
{
    using namespace std::chrono;
    return duration_cast<microseconds>(system_clock::now().time_since_epoch()).count();
}

void runUntilCancelled(const Job& job, const std::function<bool()>& goesOn)
{
    constexpr int everyMs = 20;
    QEventLoop loop;
    QTimer timer;
    QObject::connect(&timer, &QTimer::timeout, &loop, [&] {
        if (job.isCancelled() || !goesOn())
            loop.quit();
    });
    timer.start(everyMs);
    loop.exec();
}

} // namespace iodesk
