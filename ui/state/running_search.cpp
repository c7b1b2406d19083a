#include "ui/state/running_search.h"

#include "core/base/tr.h"
#include "devices/discovery/broadcast.h"

#include <QUuid>

namespace iodesk {

Result<> RunningSearch::start(const SearchForm& form)
{
    if (const std::optional<Error> refusal = m_workspace.pool().restraints.objection(false))
        return fail(*refusal);
    const Result<QList<BusSearch>> plan = form.link.searchRequest().and_then([&](SearchRequest request) {
        request.endsAtFirst = form.endsAtFirst;
        return planSearch(request, *m_workspace.library());
    });
    if (!plan)
        return fail(plan.error());
    m_isRunning = true;
    m_endsAtFirst = form.endsAtFirst;
    m_progress = {};
    forget();
    m_elapsed.start();
    const Job job = m_job.start([this](const Job::Progress& progress) {
        m_progress = progress;
        emit progressed();
    });
    const auto onFound = [this, series = QUuid::createUuid().toString(),
                          isLatest = QPointer(m_job.context())](const Found& found) {
        if (!isLatest)
            return;
        m_found << found;
        m_document.addFound(found, m_document.path().isEmpty(), series);
        emit foundChanged();
    };
    BusPool* pool = &m_workspace.pool();
    const bool broadcasts = form.broadcasts() && !m_workspace.simulator();
    whenDone(broadcasts ? searchWithBroadcast(pool, m_workspace.library(), *plan, form.adapter->name, job, onFound)
                        : search(pool, m_workspace.library(), *plan, job, onFound),
             m_job.context(), [this, broadcasts](const SearchResult& result) {
                 m_isRunning = false;
                 if (broadcasts) {
                     m_found = result.devices;
                     emit foundChanged();
                 }
                 emit progressed();
                 emit finished(result, m_job.job().isCancelled());
             });
    emit progressed();
    return {};
}

QString RunningSearch::progressText() const
{
    const QString found = Tr::tr("%1 found").arg(m_found.size());
    if (m_progress.done < 4 || m_elapsed.elapsed() < 1000)
        return found;
    const qint64 seconds = m_elapsed.elapsed() * (m_progress.total - m_progress.done) / m_progress.done / 1000 + 1;
    if (m_endsAtFirst)
        return Tr::tr("%1, at most %2 min left").arg(found).arg(seconds / 60 + 1);
    return seconds > 90 ? Tr::tr("%1, about %2 min left").arg(found).arg((seconds + 30) / 60)
                        : Tr::tr("%1, about %2 s left").arg(found).arg(seconds);
}

void RunningSearch::forget()
{
    m_found.clear();
    emit foundChanged();
}

} // namespace iodesk
