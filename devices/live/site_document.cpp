#include "devices/live/site_document.h"

#include "core/base/text_file.h"

#include <QDir>
#include <QScopedValueRollback>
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
    connect(&workspace, &Workspace::libraryChanged, this, [this] {
        if (!m_isChanging)
            noteChange();
    });
    m_recoveryTimer.setSingleShot(true);
    m_recoveryTimer.setInterval(500);
    connect(&m_recoveryTimer, &QTimer::timeout, this, [this] { std::ignore = saveRecoveryCopy(); });
}

SiteDocument::~SiteDocument()
{
    m_history.disconnect();
    if (!m_leavesRecoveryCopy)
        QFile::remove(m_recoveryPath);
}

bool SiteDocument::hasWorkToLose() const
{
    return m_isModified &&
           (!path().isEmpty() || m_site.head != SiteHead() ||
            std::any_of(m_site.devices.begin(), m_site.devices.end(), std::mem_fn(&SiteDevice::holdsWork)));
}

void SiteDocument::become(const Site& site)
{
    const QScopedValueRollback changing(m_isChanging, true);
    m_site = site;
    m_workspace.follow(m_site);
    emit siteChanged();
    noteChange();
}

void SiteDocument::begin(const Site& site)
{
    const QScopedValueRollback changing(m_isChanging, true);
    m_history.clear();
    m_site = site;
    m_workspace.open(m_site);
    emit siteChanged();
}

Site SiteDocument::carrying(const Site& site) const
{
    return carryingProfiles(site, *m_workspace.library());
}

void SiteDocument::noteChange()
{
    m_isModified = carrying(m_site) != m_saved;
    m_leavesRecoveryCopy = false;
    if (!m_recoveryTimer.isActive())
        m_recoveryTimer.start();
    emit changed();
}

void SiteDocument::adopt(SiteFile file, const Site& saved)
{
    m_file = std::move(file);
    m_saved = carrying(saved);
    noteChange();
    std::ignore = saveRecoveryCopy();
}

void SiteDocument::start(const Site& site)
{
    Site own = site;
    for (SiteDevice& entry : own.devices)
        entry.id = newDeviceId();
    begin(own);
    adopt(SiteFile(), {});
}

Result<> SiteDocument::open(const QString& path)
{
    SiteFile file(QFileInfo(path).absoluteFilePath());
    return file.load().map([&](const Site& site) {
        // A copy that equals the user's own file follows that file from now on.
        begin(carryingProfiles(site, *m_workspace.ownLibrary()));
        adopt(file, m_site);
    });
}

Result<> SiteDocument::openDemo()
{
    begin({});
    const Result<Site> demo = m_workspace.startDemo();
    begin(demo.value_or(Site()));
    adopt(SiteFile(), m_site);
    return demo.map([](const Site&) {});
}

Result<> SiteDocument::save()
{
    return m_file.save(carrying(m_site)).map([&] { adopt(m_file, m_site); });
}

Result<> SiteDocument::saveAs(const QString& path)
{
    SiteFile file(QFileInfo(path).absoluteFilePath());
    return file.save(carrying(m_site)).map([&] { adopt(file, m_site); });
}

Result<> SiteDocument::saveCheck(DeviceId id, const QString& channel)
{
    return savePart(id, [&](SiteDevice& stored, const SiteDevice& now) {
        stored.setCheck(channel, now.checks.value(channel));
        // A result means nothing under another tag.
        if (stored.notes(channel).tag != now.notes(channel).tag)
            stored.setNotes(channel, now.notes(channel));
    });
}

Result<> SiteDocument::saveAddressing(DeviceId id)
{
    return savePart(id, [](SiteDevice& stored, const SiteDevice& now) {
        stored.addressing = now.addressing;
        stored.extensions = now.extensions;
    });
}

Result<> SiteDocument::savePart(DeviceId id, const std::function<void(SiteDevice& stored, const SiteDevice& now)>& take)
{
    const SiteDevice* entry = std::as_const(m_site).find(id);
    if (path().isEmpty() || !entry)
        return saveRecoveryCopy();
    Site saved = m_saved;
    SiteDevice* stored = saved.find(id);
    if (stored && stored->isSameModule(*entry)) {
        take(*stored, *entry);
    } else {
        // The result is for a module that the file does not have yet.
        const auto isInTheWay = [&](const SiteDevice& each) {
            const SiteDevice* now = std::as_const(m_site).find(each.id);
            const bool hasLeftTheAddress =
                each.address.isSameDevice(entry->address) && !(now && now->isSameModule(each));
            return each.id != id && (each.name == entry->name || hasLeftTheAddress);
        };
        if (std::any_of(saved.devices.begin(), saved.devices.end(), isInTheWay))
            return saveRecoveryCopy().and_then([&]() -> Result<> {
                return badInput(Tr::tr("The result is not in the file yet, because %1 takes the place of another "
                                       "device there. Save the site.")
                                    .arg(entry->name));
            });
        (stored ? *stored : saved.devices.emplace_back()) = *entry;
    }
    return m_file.save(carrying(saved)).map([&] { adopt(m_file, saved); });
}

Result<> SiteDocument::saveChecksChangedSince(const Site& earlier)
{
    Result<> saved;
    for (const SiteDevice& before : earlier.devices) {
        const SiteDevice* now = std::as_const(m_site).find(before.id);
        for (const QString& channel : now && now->checks != before.checks ? now->channels.keys() : QStringList()) {
            if (saved && now->checks.value(channel) != before.checks.value(channel))
                saved = saveCheck(before.id, channel);
        }
    }
    return saved;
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
    return saveFile(m_recoveryPath, siteText(carrying(m_site), m_recoveryPath));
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

void SiteDocument::leaveRecoveryCopy()
{
    std::ignore = saveRecoveryCopy();
    m_leavesRecoveryCopy = true;
}

Result<> SiteDocument::recover(const QString& copy)
{
    return SiteFile(copy).load().and_then([&](const Site& site) {
        start(site);
        return saveRecoveryCopy().map([&] { QFile::remove(copy); });
    });
}

} // namespace iodesk
