#include "devices/live/site_document.h"

#include "core/base/text_file.h"

#include <QDir>
#include <QStandardPaths>
#include <QUuid>

namespace iodesk {

namespace {

QDir recoveryFolder()
{
    return {QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/recovery"};
}

} // namespace

SiteDocument::SiteDocument(Workspace& workspace)
    : m_workspace(workspace),
      m_recoveryPath(recoveryFolder().filePath(QUuid::createUuid().toString(QUuid::Id128) + ".json")),
      m_recoveryLock(m_recoveryPath + ".lock")
{
    m_recoveryLock.setStaleLockTime(0);
    m_recoveryTimer.setSingleShot(true);
    m_recoveryTimer.setInterval(500);
    connect(&m_recoveryTimer, &QTimer::timeout, this, [this] { std::ignore = saveRecoveryCopy(); });
    connect(&workspace, &Workspace::siteChanged, this, &SiteDocument::onSiteChanged);
}

SiteDocument::~SiteDocument()
{
    QFile::remove(m_recoveryPath);
}

bool SiteDocument::hasWorkToLose() const
{
    if (!m_isModified)
        return false;
    const Site site = m_workspace.site();
    return !path().isEmpty() || site.head != SiteHead() ||
           std::any_of(site.devices.begin(), site.devices.end(), std::mem_fn(&SiteDevice::holdsWork));
}

void SiteDocument::onSiteChanged()
{
    m_isModified = m_workspace.site() != m_saved;
    if (!m_recoveryTimer.isActive())
        m_recoveryTimer.start();
    emit changed();
}

void SiteDocument::adopt(SiteFile file, const Site& saved)
{
    m_file = std::move(file);
    m_saved = saved;
    onSiteChanged();
    std::ignore = saveRecoveryCopy();
}

void SiteDocument::start(const Site& site)
{
    m_workspace.open(site);
    adopt(SiteFile(), {});
}

Result<> SiteDocument::open(const QString& path)
{
    SiteFile file(QFileInfo(path).absoluteFilePath());
    return file.load().map([&](const Site& site) {
        m_workspace.open(site);
        adopt(file, site);
    });
}

Result<> SiteDocument::openDemo()
{
    Result<> opened = m_workspace.openDemo();
    adopt(SiteFile(), m_workspace.site());
    return opened;
}

Result<> SiteDocument::save()
{
    const Site site = m_workspace.site();
    return m_file.save(site).map([&] { adopt(m_file, site); });
}

Result<> SiteDocument::saveAs(const QString& path)
{
    SiteFile file(QFileInfo(path).absoluteFilePath());
    const Site site = m_workspace.site();
    return file.save(site).map([&] { adopt(file, site); });
}

Result<> SiteDocument::saveProgress()
{
    return path().isEmpty() ? saveRecoveryCopy() : save();
}

Result<> SiteDocument::saveRecoveryCopy()
{
    // The demo's modules would be gone by the time it was recovered.
    if (!hasWorkToLose() || m_workspace.simulator()) {
        QFile::remove(m_recoveryPath);
        return {};
    }
    recoveryFolder().mkpath(".");
    if (!m_recoveryLock.isLocked())
        m_recoveryLock.tryLock();
    return saveFile(m_recoveryPath, siteText(m_workspace.site(), m_recoveryPath));
}

QStringList SiteDocument::abandonedWork()
{
    QStringList copies;
    for (const QFileInfo& file : recoveryFolder().entryInfoList({"*.json"}, QDir::Files, QDir::Time)) {
        QLockFile lock(file.filePath() + ".lock");
        lock.setStaleLockTime(0);
        if (lock.tryLock())
            copies << file.filePath();
    }
    return copies;
}

Result<> SiteDocument::recover(const QString& copy)
{
    return SiteFile(copy).load().and_then([&](const Site& site) {
        start(site);
        return saveRecoveryCopy().map([&] { QFile::remove(copy); });
    });
}

} // namespace iodesk
