#include "tests/benchmarks/bench.h"

#include "devices/site/site_file.h"

#include <QCoreApplication>
#include <QTimer>

#include <ctime>

namespace iodesk {

void say(const QString& line)
{
    std::printf("%s\n", qPrintable(line));
    std::fflush(stdout);
}

double secondsOf(const std::function<void()>& work)
{
    QElapsedTimer timer;
    timer.start();
    work();
    return double(timer.nsecsElapsed()) / 1e9;
}

double median(QList<double> values)
{
    std::sort(values.begin(), values.end());
    return values[values.size() / 2];
}

double cpuSeconds()
{
    return double(std::clock()) / CLOCKS_PER_SEC;
}

double megabytes(const QByteArray& key, qint64 process)
{
    QFile status(QString("/proc/%1/status").arg(process == 0 ? QCoreApplication::applicationPid() : process));
    status.open(QIODevice::ReadOnly);
    return QString(status.readAll()).section(key + ':', 1).simplified().section(' ', 0, 0).toDouble() / 1024;
}

void runEventsFor(int milliseconds)
{
    QEventLoop loop;
    QTimer::singleShot(milliseconds, Qt::PreciseTimer, &loop, &QEventLoop::quit);
    loop.exec();
}

QString programPath(const QString& name)
{
    return QCoreApplication::applicationDirPath() + '/' + name;
}

ServedPlant::ServedPlant(const QString& model, int modules, const QString& more, const QString& query)
{
    const int port = freePort();
    for (int i = 0; i < modules; ++i)
        site.devices << entryOf(QString("M%1").arg(i), model,
                                QString("127.0.%1.%2:%3").arg(20 + i / 250).arg(1 + i % 250).arg(port) + query, more);
    std::ignore = SiteFile(folder.filePath("site.json")).save(site);
    m_process.start(programPath("iodeskctl"), {"simulate", folder.filePath("site.json"), "-o", path()});
    if (!m_process.waitForReadyRead(60'000) || !QFile::exists(path()))
        qFatal("The simulator did not start: %s", m_process.readAllStandardError().constData());
}

ServedPlant::~ServedPlant()
{
    m_process.kill();
    m_process.waitForFinished();
}

} // namespace iodesk
