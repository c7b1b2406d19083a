// The window's search, and its form.
#pragma once

#include "devices/discovery/link_fields.h"
#include "devices/live/site_document.h"

#include <QElapsedTimer>

namespace iodesk {

// What the search form holds.
struct SearchForm {
    LinkFields link;
    bool endsAtFirst = false;
    // The adapter whose page it is on, if that can broadcast.
    std::optional<Adapter> adapter;

    // A range that the user has typed is searched without.
    [[nodiscard]] bool broadcasts() const
    {
        return adapter && link.place == adapter->searchTarget() && !link.isSerial();
    }
};

// The one search that can run at a time. It goes on whichever page is open.
class RunningSearch final : public QObject
{
    Q_OBJECT

public:
    RunningSearch(Workspace& workspace, SiteDocument& document) : m_workspace(workspace), m_document(document) {}

    // Takes the place of an earlier search.
    Result<> start(const SearchForm& form);
    void cancel() { m_job.cancel(); }
    [[nodiscard]] bool isRunning() const { return m_isRunning; }
    [[nodiscard]] const Job::Progress& progress() const { return m_progress; }
    [[nodiscard]] const QList<Found>& found() const { return m_found; }
    void forget();
    // "3 found, about 2 min left".
    [[nodiscard]] QString progressText() const;

signals:
    void progressed();
    void foundChanged();
    void finished(const iodesk::SearchResult& result, bool wasCancelled);

private:
    Workspace& m_workspace;
    SiteDocument& m_document;
    LatestJob m_job;
    bool m_isRunning = false;
    bool m_endsAtFirst = false;
    Job::Progress m_progress;
    QElapsedTimer m_elapsed;
    QList<Found> m_found;
};

} // namespace iodesk
