#include "ui/state/output_commands.h"

#include "core/base/tr.h"
#include "ui/kit/prompts.h"
#include "ui/state/session.h"

namespace iodesk {

namespace {

template <typename Devices>
QStringList movedLines(const Devices& devices)
{
    QStringList lines;
    for (const LiveDevice* device : devices) {
        for (const OriginalOutput& moved : device->movedOutputs())
            lines << device->entry().name + ' ' + device->describe(moved);
    }
    return lines;
}

void lockAll(const QList<QPointer<LiveDevice>>& devices)
{
    for (LiveDevice* device : devices) {
        if (device) {
            device->keepOutputs();
            device->outputs().lock();
        }
    }
}

Task<QStringList> restoreModule(LiveDevice* device)
{
    const QString name = device->entry().name;
    QStringList left = co_await device->restoreOutputs(device->movedOutputs());
    for (QString& line : left)
        line.prepend(name + ' ');
    co_return left;
}

} // namespace

void OutputCommands::leave(const QList<LiveDevice*>& devices, const Then& then)
{
    m_leaving.start();
    offerRestore({devices.begin(), devices.end()}, then);
}

void OutputCommands::offerRestore(Devices devices, const Then& then)
{
    devices.removeAll(nullptr);
    Devices busy = devices;
    busy.removeIf([](const LiveDevice* device) { return !device->outputs().isBusy(); });
    if (!busy.isEmpty()) {
        const auto finish = [](const LiveDevice* device) { return device->outputs().finishJobs(); };
        whenDone(forAll<bool>(busy, Job(), finish), m_leaving.context(),
                 [=, this](const QList<bool>&) { offerRestore(devices, then); });
        return;
    }
    const Answer keep{Tr::tr("Leave as they are"), [=] {
                          lockAll(devices);
                          then();
                      }};
    const QStringList lines = movedLines(devices);
    if (lines.isEmpty())
        return keep.then();
    const QString title = Tr::tr("Restore the outputs that you changed?");
    if (m_session.workspace.pool().writesBlocked())
        return ask(m_session.window, title,
                   lines.join('\n') + "\n\n" + Tr::tr("To restore them, cancel and turn off “Monitor only”."), {keep});
    ask(m_session.window, title, lines.join('\n'), {{Tr::tr("Restore"), [=, this] { restore(devices, then); }}, keep});
}

void OutputCommands::restore(const Devices& devices, const Then& then)
{
    Devices moved = devices;
    moved.removeIf([](const LiveDevice* device) { return !device || device->movedOutputs().isEmpty(); });
    m_session.notify(Tone::Info, Tr::tr("Restoring the outputs…"));
    // What is left must be told even if the user has gone elsewhere by then.
    const auto done = [=, this, isLatest = QPointer(m_leaving.context())](const QList<QStringList>& modules) {
        QStringList left;
        for (const QStringList& lines : modules)
            left += lines;
        const QString title = Tr::tr("Some outputs are not restored");
        if (left.isEmpty()) {
            if (isLatest)
                offerRestore(devices, then);
            return m_session.notify(Tone::Success, Tr::tr("The outputs are restored."));
        }
        m_session.notify(Tone::Error, (QStringList{title} + left).join('\n'));
        if (isLatest)
            ask(m_session.window, title, left.join("\n\n"),
                {{Tr::tr("Try again"), [=, this] { restore(devices, then); }}, {Tr::tr("Leave as they are"), [=] {
                                                                                    lockAll(devices);
                                                                                    then();
                                                                                }}});
    };
    whenDone(forAll<QStringList>(moved, Job(), restoreModule), this, done);
}

void OutputCommands::letGo(const QList<LiveDevice*>& devices, const Then& then)
{
    QStringList guarded;
    for (const LiveDevice* device : devices) {
        if (device->isProtected())
            guarded << device->entry().name;
    }
    leave(devices, [=, this] {
        if (guarded.isEmpty())
            return then();
        ask(m_session.window, Tr::tr("Output protection is on"),
            Tr::tr("Unless another master polls them, these modules will switch their outputs to the safe states: %1.")
                .arg(guarded.join(", ")),
            {{Tr::tr("Disconnect"), then}});
    });
}

void OutputCommands::toggleLock(LiveDevice& device)
{
    if (device.outputs().isUnlocked())
        leave({&device}, [] {});
    else if (!m_session.workspace.pool().writesBlocked())
        device.outputs().unlock();
}

void OutputCommands::setMonitorOnly(bool isOn)
{
    m_session.preferences.isMonitorOnly = isOn;
    m_session.workspace.setMonitorOnly(isOn);
    const QString title =
        isOn ? Tr::tr("These outputs stay as you set them, and can be restored once “Monitor only” is off:")
             : Tr::tr("These outputs are still as you set them. To restore them, turn “Enable outputs” on and off:");
    if (const QStringList lines = movedLines(m_session.workspace.devices()); !lines.isEmpty())
        m_session.notify(Tone::Warning, (QStringList{title} + lines).join('\n'));
}

} // namespace iodesk
