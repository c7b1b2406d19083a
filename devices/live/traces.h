// The histories of a module's points that someone follows.
#pragma once

#include "core/data/history.h"
#include "devices/site/site.h"

#include <QHash>

namespace iodesk {

// By the points' names, so that a history outlasts a change of profile.
class Traces
{
public:
    // The point's samples from the first call on. It outlives the device.
    std::shared_ptr<const History> follow(const QString& point, qint64 capacity);
    [[nodiscard]] QStringList points() const { return m_traces.keys(); }
    void clear();
    // Of the points that both follow.
    void copyFrom(const Traces& other);
    void sample(qint64 timeMs, const std::function<Measure(const QString& point)>& measureOf);

private:
    struct Trace {
        std::shared_ptr<History> history = std::make_shared<History>();
        qint64 capacity = 0;
        QString unit;
    };
    QHash<QString, Trace> m_traces;
};

} // namespace iodesk
