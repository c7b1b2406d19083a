#include "devices/live/traces.h"

namespace iodesk {

std::shared_ptr<const History> Traces::follow(const QString& point, qint64 capacity)
{
    Trace& trace = m_traces[point];
    trace.capacity = std::max(trace.capacity, capacity);
    trace.history->setCapacity(trace.capacity);
    return trace.history;
}

void Traces::clear()
{
    for (const Trace& trace : std::as_const(m_traces)) {
        *trace.history = {};
        trace.history->setCapacity(trace.capacity);
    }
}

void Traces::copyFrom(const Traces& other)
{
    for (auto trace = m_traces.begin(); trace != m_traces.end(); ++trace) {
        if (const auto found = other.m_traces.find(trace.key()); found != other.m_traces.end()) {
            *trace->history = *found->history;
            trace->unit = found->unit;
        }
    }
}

void Traces::sample(qint64 timeMs, const std::function<Measure(const QString& point)>& measureOf)
{
    for (auto trace = m_traces.begin(); trace != m_traces.end(); ++trace) {
        const Measure measured = measureOf(trace.key());
        // Values in another unit cannot share a line with the old ones.
        if (measured.value && std::exchange(trace->unit, measured.unit) != measured.unit) {
            *trace->history = {};
            trace->history->setCapacity(trace->capacity);
        }
        trace->history->append(timeMs, measured.value.value_or(History::gap));
    }
}

} // namespace iodesk
