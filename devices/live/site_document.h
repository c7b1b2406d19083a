#pragma once

#include "devices/live/workspace.h"
#include "devices/site/site_file.h"

#include <QLockFile>

namespace iodesk {

// Ties the workspace to a site file: the unsaved mark, saving, and a copy to recover after a crash.
class SiteDocument final : public QObject
{
    Q_OBJECT

public:
    explicit SiteDocument(Workspace& workspace);
    ~SiteDocument() override;

    [[nodiscard]] const QString& path() const { return m_file.path(); }
    [[nodiscard]] bool isModified() const { return m_isModified; }
    // Modules that a search has found, and nothing more, are not worth a question.
    [[nodiscard]] bool hasWorkToLose() const;

    // Starts a site that has no file yet.
    void start(const Site& site = {});
    Result<> open(const QString& path);
    Result<> openDemo();
    Result<> save();
    Result<> saveAs(const QString& path);
    // To the site's file, or where it has none, to the recovery copy.
    Result<> saveProgress();

    // The unsaved work of copies of the program that are no longer running.
    [[nodiscard]] static QStringList abandonedWork();
    Result<> recover(const QString& copy);

signals:
    void changed();

private:
    void adopt(SiteFile file, const Site& saved);
    void onSiteChanged();
    Result<> saveRecoveryCopy();

    Workspace& m_workspace;
    SiteFile m_file;
    Site m_saved;
    bool m_isModified = false;
    QString m_recoveryPath;
    QLockFile m_recoveryLock;
    QTimer m_recoveryTimer;
};

} // namespace iodesk
