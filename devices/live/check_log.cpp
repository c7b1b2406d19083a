#include "devices/live/check_log.h"

#include "devices/report/module_state.h"
#include "devices/site/check_rule.h"
#include "devices/site/entry_text.h"
#include "devices/site/facts.h"

namespace iodesk {

namespace {

QString stepTitle(const SiteDevice& entry, const QString& channel)
{
    return Tr::tr("Loop check of %1").arg(channelTitle(entry, channel)).simplified();
}

QString fieldOfSetting(const QString& point)
{
    return field::settingStart + point.section('.', 1);
}

bool bearsOnChannel(const Point& point, const QString& channel)
{
    return point.group == channel && point.isExported() && bearsOnResult(fieldOfSetting(point.name));
}

} // namespace

QString channelDrift(const LiveDevice& device, const QString& channel)
{
    for (const Point& point : device.profile().points) {
        if (!bearsOnChannel(point, channel))
            continue;
        if (QString drift = driftText(point, device.reading(point.name), device.entry().setting(point.name));
            !drift.isEmpty())
            return drift;
    }
    return {};
}

Result<> checkIsSetUp(const LiveDevice& device, const QString& channel)
{
    if (const QString drift = channelDrift(device, channel); !drift.isEmpty())
        return badInput(Tr::tr("%1 cannot be checked yet: %2. Use “Compare and write” first.")
                            .arg(channelTitle(device.entry(), channel), drift));
    return {};
}

QString channelTitle(const SiteDevice& entry, const QString& channel)
{
    const QString place = entry.name + ' ' + channel.toUpper();
    const QString tag = tagOrFailedTag(entry, channel);
    return tag.isEmpty() ? place : tag + " (" + place + ')';
}

CheckLog::CheckLog(Workspace& workspace, SiteDocument& document) : m_workspace(workspace), m_document(document)
{
    connect(&workspace, &Workspace::devicesChanged, this, &CheckLog::followDevices);
    followDevices();
}

void CheckLog::followDevices()
{
    m_connections = std::make_unique<QObject>();
    for (LiveDevice* device : m_workspace.devices()) {
        // Later, because the job that wrote may still be going through the site.
        connect(
            device, &LiveDevice::settingWritten, m_connections.get(),
            [this, device](const QString& point, const QJsonValue& value) { noteWrite(*device, point, value); },
            Qt::QueuedConnection);
    }
}

void CheckLog::askForSimulators(const LiveDevice* underTest)
{
    for (LiveDevice* device : m_workspace.devices()) {
        const Address& address = device->address();
        if (device == underTest || address.isLoopback() || address.serialPort.startsWith("/dev/pts/"))
            device->askWhoAnswers();
    }
}

void CheckLog::add(DeviceId id, const QString& channel, const Entry& entry)
{
    const SiteDevice* device = m_document.site().findOrRemoved(id);
    if (!device)
        return;
    m_document.change(stepTitle(*device, channel),
                      [&](Site& site) { addEntry(*site.findOrRemoved(id), channel, entry, m_document.author()); });
    m_document.saveChecks(id, {channel});
}

Result<> CheckLog::addTest(const LiveDevice& device, const QString& channel, Entry test)
{
    const SiteDevice& entry = device.entry();
    if (device.isStoodInFor())
        return badInput(Tr::tr("%1 is only rehearsed, so no result for it goes into the site's record.")
                            .arg(channelTitle(entry, channel)));
    const bool claimsSomething = test.verdict == Verdict::Pass || !test.series.trials.isEmpty();
    if (Result<> isSetUp = checkIsSetUp(device, channel); claimsSomething && !isSetUp)
        return isSetUp;
    test.basis.insert(basisOf(entry, channel));
    for (const Point& point : device.profile().points) {
        if (!bearsOnChannel(point, channel))
            continue;
        if (const Reading& held = device.reading(point.name); held.isGood() && !entry.settings.contains(point.name))
            test.basis.insert(fieldOfSetting(point.name), valueJson(point, held.value));
    }
    test.source = device.hasMadeUpValues() ? Entry::Simulator : test.source;
    test.instrument = test.series.trials.isEmpty() ? Instrument() : instrument;
    // A note stays with its verdict. One that was typed before there was any waits for it.
    const CheckRecord now = entry.checks.value(channel);
    if (test.note.isEmpty() && (now.result == Verdict::Open || now.result == test.verdict))
        test.note = now.note;
    add(device.id(), channel, test);
    return {};
}

void CheckLog::setNote(DeviceId id, const QString& channel, const QString& note)
{
    const SiteDevice* device = m_document.site().find(id);
    if (const CheckRecord now = device ? device->checks.value(channel) : CheckRecord(); now.note != note)
        add(id, channel, {.kind = Entry::Note, .note = note, .about = now.entry});
}

Result<> CheckLog::closeFailure(DeviceId id, const QString& channel, const QString& reason)
{
    if (reason.trimmed().isEmpty())
        return badInput(Tr::tr("Give the reason for closing it. It goes into the report."));
    add(id, channel, {.kind = Entry::Closing, .note = reason.trimmed()});
    return {};
}

bool CheckLog::canTakeBack(DeviceId id, const QString& channel) const
{
    const SiteDevice* device = m_document.site().find(id);
    return device && m_document.history().undoText() == stepTitle(*device, channel);
}

void CheckLog::takeBack()
{
    const Site before = m_document.site();
    m_document.history().undo();
    m_document.saveChecksChangedSince(before);
}

// The site may be silent on the range, or keep the old one, and then no edit tells of the new one.
void CheckLog::noteWrite(const LiveDevice& device, const QString& point, const QJsonValue& value)
{
    const QString channel = point.section('.', 0, 0);
    const QString field = fieldOfSetting(point);
    const Entry* test = decidingTest(device.entry(), channel);
    if (!test || !bearsOnResult(field) || value == device.entry().setting(point))
        return;
    Entry written{.kind = Entry::Written, .to = {{field, value.isNull() ? "?" : value}}};
    setFact(written.from, field, test->basis.value(field));
    if (written.from != written.to)
        add(device.id(), channel, written);
}

} // namespace iodesk
