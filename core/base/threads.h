// Checks of which thread runs what. They hold in release builds too.
#pragma once

#include <QCoreApplication>
#include <QThread>

namespace iodesk {

inline void assertThread(const QThread* expected)
{
    if (QThread::currentThread() != expected)
        qFatal("This must run on the thread “%s”.", qPrintable(expected->objectName()));
}

inline bool isMainThread()
{
    return QThread::currentThread() == QCoreApplication::instance()->thread();
}

} // namespace iodesk
