#include "devices/live/workspace.h"

#include "core/base/tr.h"

namespace iodesk {

Workspace::Workspace(LibraryPtr library) : m_library(std::move(library))
{
    constexpr int batchMs = 40;
    m_batch.setSingleShot(true);
    m_batch.setInterval(batchMs);
    m_ageCheck.setInterval(500);
    connect(&m_batch, &QTimer::timeout, this, &Workspace::drain);
    connect(&m_ageCheck, &QTimer::timeout, this, [this] {
        drain();
        for (LiveDevice* device : m_devices)
            device->checkAge();
    });
}

Workspace::~Workspace()
{
    m_recorder.reset();
    qDeleteAll(std::exchange(m_devices, {}));
    m_pool.reset();
}

void Workspace::deliver(PollUpdate update)
{
    const QMutexLocker lock(&m_inboxMutex);
    if (m_inbox.isEmpty())
        QMetaObject::invokeMethod(&m_batch, qOverload<>(&QTimer::start), Qt::QueuedConnection);
    m_inbox << std::move(update);
}

void Workspace::drain()
{
    QMutexLocker lock(&m_inboxMutex);
    const QList<PollUpdate> updates = std::exchange(m_inbox, {});
    lock.unlock();
    QHash<quint64, QPointer<LiveDevice>> byPoller;
    for (LiveDevice* device : m_devices)
        byPoller.insert(device->pollerId(), device);
    for (const PollUpdate& update : updates) {
        if (LiveDevice* device = byPoller.value(update.poller); device && device->pollerId() == update.poller)
            device->absorb(update);
    }
}

LiveDevice* Workspace::find(const QString& name) const
{
    const auto found = std::find_if(m_devices.begin(), m_devices.end(),
                                    [&](const LiveDevice* each) { return each->entry().name == name; });
    return found == m_devices.end() ? nullptr : *found;
}

LiveDevice* Workspace::findAt(const Address& address) const
{
    const auto found = std::find_if(m_devices.begin(), m_devices.end(), [&](const LiveDevice* each) {
        return each->address().isSameDevice(address) && !each->profile().isGateway;
    });
    return found == m_devices.end() ? nullptr : *found;
}

LiveDevice* Workspace::create(const SiteDevice& entry, bool isInSite)
{
    auto* device =
        new LiveDevice({m_pool.get(), m_library, [this](PollUpdate update) { deliver(std::move(update)); }}, entry);
    device->isInSite = isInSite;
    device->isSimulated = m_simulator && (!m_simulator->nameAt(device->address()).isEmpty() ||
                                          (device->profile().isGateway && device->address().isLoopback()));
    m_devices << device;
    connect(device, &LiveDevice::happened, this, &Workspace::addEvent);
    connect(device, &LiveDevice::stateChanged, this, [this, device] { emit stateChanged(device); });
    connect(device, &LiveDevice::profileChanged, this, &Workspace::devicesChanged);
    connect(device, &LiveDevice::entryChanged, this, [this, device] {
        emit stateChanged(device);
        emit siteChanged();
    });
    if (m_recorder)
        m_recorder->follow(device);
    device->setInterval(m_intervalMs);
    device->setConnected(true);
    m_ageCheck.start();
    return device;
}

LiveDevice* Workspace::add(SiteDevice entry, bool isInSite)
{
    const QString wanted = entry.name;
    for (int number = 2; find(entry.name); ++number)
        entry.name = QString("%1 (%2)").arg(wanted, QString::number(number));
    LiveDevice* device = create(entry, isInSite);
    emit devicesChanged();
    emit siteChanged();
    return device;
}

LiveDevice* Workspace::addFound(const Found& found, bool isInSite)
{
    for (LiveDevice* device : m_devices) {
        const bool isTheGateway =
            found.isGateway && device->address().busKey() == found.address.busKey() && device->profile().isGateway;
        if (isTheGateway || (!found.isGateway && device == findAt(found.address)))
            return device;
    }
    // A gateway has no registers to get wrong, so the one known model may stand for any.
    const QString model = found.isGateway ? found.identity.candidates.value(0) : found.identity.model;
    SiteDevice entry =
        SiteDevice{defaultDeviceName(found.isGateway ? Tr::tr("Gateway") : model, found.address), model, found.address};
    entry.setProfileRequest({model, found.identity.options});
    LiveDevice* device = add(entry, isInSite);
    device->candidates = found.identity.candidates;
    return device;
}

void Workspace::remove(LiveDevice* device)
{
    emit aboutToRemove(device);
    m_devices.removeOne(device);
    delete device;
    if (m_devices.isEmpty())
        m_ageCheck.stop();
    emit devicesChanged();
    emit siteChanged();
}

void Workspace::addToSite(LiveDevice* device)
{
    device->isInSite = true;
    emit stateChanged(device);
    emit siteChanged();
}

Site Workspace::site() const
{
    Site site{m_head};
    for (const LiveDevice* device : m_devices) {
        if (device->isInSite)
            site.devices << device->entry();
    }
    return site;
}

void Workspace::setSiteHead(const SiteHead& head)
{
    m_head = head;
    emit siteChanged();
}

void Workspace::replaceDevices(const Site& site)
{
    for (LiveDevice* device : m_devices)
        emit aboutToRemove(device);
    qDeleteAll(std::exchange(m_devices, {}));
    m_ageCheck.stop();
    m_head = site.head;
    for (const SiteDevice& entry : site.devices)
        create(entry, true);
    emit devicesChanged();
    emit siteChanged();
}

void Workspace::open(const Site& site)
{
    const auto isServed = [this](const SiteDevice& entry) { return !m_simulator->nameAt(entry.address).isEmpty(); };
    if (m_simulator && std::none_of(site.devices.begin(), site.devices.end(), isServed))
        m_simulator.reset();
    replaceDevices(site);
}

Result<> Workspace::openDemo()
{
    open({});
    auto simulator = std::make_unique<Simulator>();
    return simulator->startDemo(*m_library).map([&](const Site& demo) {
        m_simulator = std::move(simulator);
        replaceDevices(demo);
    });
}

ModuleStates Workspace::moduleStates() const
{
    ModuleStates states;
    for (const LiveDevice* device : m_devices) {
        if (device->state() == LiveDevice::State::Idle || device->state() == LiveDevice::State::Connecting)
            continue;
        states.insert(device->entry().name,
                      {device->state() == LiveDevice::State::Online, device->reading(Meaning::Version).key(),
                       device->faults() + device->drift()});
    }
    return states;
}

void Workspace::setInterval(int milliseconds)
{
    m_intervalMs = milliseconds;
    for (LiveDevice* device : m_devices)
        device->setInterval(milliseconds);
}

void Workspace::setMonitorOnly(bool isOn)
{
    m_pool->setWritesBlocked(isOn);
    for (LiveDevice* device : m_devices) {
        if (isOn)
            device->outputs().lock();
        else
            emit device->changed();
    }
    emit modeChanged();
}

Result<> Workspace::startRecording(const QString& path, bool mayReplace)
{
    auto writer = RecordingWriter::create(path, mayReplace);
    if (!writer)
        return fail(writer.error());
    m_recorder = std::make_unique<Recorder>(std::move(*writer));
    for (LiveDevice* device : m_devices)
        m_recorder->follow(device);
    const auto onFailed = [this](const QString& message) {
        if (!m_recorder)
            return;
        std::ignore = stopRecording();
        addEvent({QDateTime::currentMSecsSinceEpoch(), Event::Fault, {}, message});
        emit recordingFailed(message);
    };
    connect(m_recorder.get(), &Recorder::failed, this, onFailed, Qt::QueuedConnection);
    emit modeChanged();
    return {};
}

Result<> Workspace::stopRecording()
{
    if (!m_recorder)
        return {};
    drain();
    Result<> finished = std::exchange(m_recorder, nullptr)->finish();
    emit modeChanged();
    return finished;
}

void Workspace::addEvent(const Event& event)
{
    if (m_events.size() == keptEvents)
        m_events.removeFirst();
    m_events << event;
    emit eventAdded(event);
}

} // namespace iodesk
