#include "devices/live/drafts.h"
#include "devices/io/typed_value.h"

namespace iodesk {

QList<Assignment> Drafts::of(const QStringList& points) const
{
    QList<Assignment> assignments;
    for (const QString& point : points) {
        if (m_values.contains(point))
            assignments << Assignment{point, m_values[point]};
    }
    return assignments;
}

void Drafts::put(const QString& point, const QVariant& value)
{
    m_values.remove(point);
    m_sources.remove(point);
    const int index = m_profile->indexOf(point);
    if (index < 0 || !value.isValid())
        return;
    const Point& subject = m_profile->points[index];
    const QList<int> scalers = subject.scalers();
    const bool isRescaled = std::any_of(scalers.begin(), scalers.end(),
                                        [&](int scaler) { return m_values.contains(m_profile->points[scaler].name); });
    // What a clock was last set to is not what it shows now.
    if (isRescaled || subject.setsClock.isSet() || !m_readings[index].isGood() ||
        parseValue(subject, value) != m_readings[index].value)
        m_values.insert(point, value);
}

void Drafts::set(const QString& point, const QVariant& value)
{
    for (const QString& copy : m_sources.keys(point))
        put(copy, {});
    put(point, value);
    emit changed();
}

void Drafts::copy(const QString& source, const QVariant& value, const QStringList& points)
{
    for (const QString& point : points) {
        put(point, value);
        if (point != source && m_values.contains(point))
            m_sources.insert(point, source);
    }
    emit changed();
}

void Drafts::discard()
{
    m_values.clear();
    m_sources.clear();
    emit changed();
}

void Drafts::noteWritten(const Assignment& written)
{
    if (value(written.point) == written.value)
        put(written.point, {});
    emit changed();
}

void Drafts::noteNewRange(int range)
{
    const bool wasTypedForIt = value(m_profile->points[range].name) == m_readings[range].value;
    for (const Point& point : m_profile->points) {
        // An output is typed in the range that the module has, and a setting in the one that is drafted.
        if (point.range.point == range && (point.role == Role::Output || !wasTypedForIt))
            put(point.name, {});
    }
}

} // namespace iodesk
