// The commands of the File and Edit menus.
#pragma once

#include "ui/state/session.h"

namespace iodesk {

// New, Open, Save and their kin. Each first settles unsaved work, changed outputs and running jobs.
class SiteCommands
{
public:
    explicit SiteCommands(Session& session) : m_session(session) {}

    void whenFreeToLeave(const std::function<void()>& then);
    void whenFreeToQuit(const std::function<void()>& then);
    void undo();
    void redo();
    void startNew();
    void pickAndOpen();
    // A site, or a recording.
    void open(const QString& path);
    void openDemo();
    void importList();
    void save(const std::function<void()>& then = {});
    void saveAs(const std::function<void()>& then = {});
    // Offers the unsaved work of a run that crashed.
    void offerRecovery();
    // Says what outputs such a run has left changed.
    void offerLeftOutputs();
    void saveDiagnostics();

private:
    void confirmLosses(const QStringList& losses, const std::function<void()>& then);
    void settleJobsAndSite(const std::function<void()>& then);
    [[nodiscard]] QStringList markedCells() const;
    // What leaving the site would lose, besides changes to the site itself.
    [[nodiscard]] QStringList unwrittenWork() const;
    void step(const Site& target, const QString& done, void (QUndoStack::*move)());
    void noteSaved(const Result<>& saved, const std::function<void()>& then);

    Session& m_session;
};

} // namespace iodesk
