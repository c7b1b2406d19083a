#include "devices/write/moved_outputs.h"

namespace iodesk {

QStringList MovedOutputs::add(const QList<OriginalOutput>& outputs)
{
    const QMutexLocker lock(&m_mutex);
    QStringList added;
    for (const OriginalOutput& output : outputs) {
        if (!m_originals.contains(output.point().name))
            m_originals.insert(added.emplace_back(output.point().name), output);
    }
    return added;
}

void MovedOutputs::remove(const QStringList& points)
{
    const QMutexLocker lock(&m_mutex);
    for (const QString& point : points)
        m_originals.remove(point);
    if (m_owedEnd && points.contains(m_owedEnd->point().name))
        m_owedEnd.reset();
}

void MovedOutputs::settle(const WriteReport& report, QStringList added)
{
    const QMutexLocker lock(&m_mutex);
    for (const WriteOutcome& outcome : report.outcomes) {
        const QString& name = report.profile->points[outcome.point].name;
        if (!m_originals.contains(name) || (outcome.status == WriteStatus::Rejected && !outcome.mayYetHappen))
            continue;
        added.removeAll(name);
        const OriginalOutput& original = m_originals[name];
        const bool isBack = outcome.status == WriteStatus::Confirmed
                                ? original.isShownBy(outcome.after)
                                : outcome.succeeded() && original.reading.value == outcome.wanted;
        if (isBack)
            m_originals.remove(name);
        // The user has said how it is to stand.
        if (outcome.succeeded() && m_owedEnd && m_owedEnd->point().name == name)
            m_owedEnd.reset();
    }
    for (const QString& unmoved : added)
        m_originals.remove(unmoved);
}

void MovedOutputs::oweEnd(const OriginalOutput& output)
{
    const QMutexLocker lock(&m_mutex);
    m_owedEnd = output;
}

void MovedOutputs::payEnd(const QStringList& added)
{
    const QMutexLocker lock(&m_mutex);
    m_owedEnd.reset();
    for (const QString& point : added)
        m_originals.remove(point);
}

QList<OriginalOutput> MovedOutputs::originals() const
{
    const QMutexLocker lock(&m_mutex);
    return m_originals.values();
}

std::optional<OriginalOutput> MovedOutputs::owedEnd() const
{
    const QMutexLocker lock(&m_mutex);
    return m_owedEnd;
}

} // namespace iodesk
