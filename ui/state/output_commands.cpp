#include "ui/state/output_commands.h"

#include "core/base/tr.h"
#include "devices/live/output_texts.h"
#include "ui/kit/prompts.h"
#include "ui/state/session.h"

#include <QApplication>

namespace iodesk {

namespace {

QList<OriginalOutput> restorable(const LiveDevice& device, const QStringList& points = {})
{
    QList<OriginalOutput> moved = device.movedOutputs();
    moved.removeIf([&](const OriginalOutput& each) {
        return device.isPulsing(each.point().name) || (!points.isEmpty() && !points.contains(each.point().name));
    });
    return moved;
}

template <typename Devices>
QStringList movedLines(const Devices& devices)
{
    QStringList lines;
    for (const LiveDevice* device : devices) {
        for (const OriginalOutput& moved : restorable(*device))
            lines << movedText(*device, moved);
    }
    return lines;
}

// Enter may stop a machine, and must not start one.
bool restoringTurnsSomethingUp(const LiveDevice* device)
{
    const QList<OriginalOutput> outputs = device ? restorable(*device) : QList<OriginalOutput>();
    return std::any_of(outputs.begin(), outputs.end(), [&](const OriginalOutput& moved) {
        const Reading& now = device->reading(moved.point().name);
        return !moved.point().choices.isEmpty() ||
               std::abs(moved.reading.value.toDouble()) > (now.isGood() ? std::abs(now.value.toDouble()) : 0);
    });
}

bool holdsUp(const WriteOrder& order, bool waitsForAll)
{
    return waitsForAll || (order.work != Work::Apply && order.work != Work::Readdress && !order.isOverdue);
}

Task<QStringList> restoreModule(LiveDevice* device, QStringList points)
{
    const QString name = device->entry().name;
    QStringList left = co_await device->restoreOutputs(restorable(*device, points));
    for (QString& line : left)
        line.prepend(name + ' ');
    co_return left;
}

} // namespace

void OutputCommands::lock(const QList<LiveDevice*>& devices)
{
    for (const LiveDevice* device : devices)
        device->writer().lock();
    m_locking.start();
    makeWhenIdle({{devices.begin(), devices.end()}, [] {}, m_locking.context(), false, true});
}

void OutputCommands::toggleLock(LiveDevice& device)
{
    if (device.writer().isUnlocked())
        return lock({&device});
    m_locking.drop();
    device.writer().unlock();
}

void OutputCommands::offerRestore(const QList<LiveDevice*>& devices, const Then& then)
{
    m_leaving.start();
    makeWhenIdle({{devices.begin(), devices.end()}, then, m_leaving.context(), true});
}

void OutputCommands::offerRestoreInPassing(const QList<LiveDevice*>& devices, const Then& then)
{
    m_leaving.start();
    makeWhenIdle({{devices.begin(), devices.end()}, then, m_leaving.context()});
}

void OutputCommands::makeWhenIdle(Offer offer)
{
    offer.devices.removeAll(nullptr);
    if (!offer.wish)
        return;
    // One question is enough, and the strip goes on offering whatever this one leaves out.
    if (!offer.followsLock && !offer.devices.isEmpty())
        m_locking.drop();
    const Writer* awaited = nullptr;
    for (const LiveDevice* device : std::as_const(offer.devices)) {
        device->writer().cutShort();
        for (const OrderPtr& order : device->writer().orders())
            awaited = holdsUp(*order, offer.waitsForAll) ? &device->writer() : awaited;
    }
    if (awaited) {
        connect(
            awaited, &Writer::changed, offer.wish, [this, offer] { makeWhenIdle(offer); },
            Qt::ConnectionType(Qt::QueuedConnection | Qt::SingleShotConnection));
        return;
    }
    const QStringList lines = movedLines(offer.devices);
    if (offer.followsLock &&
        (lines.isEmpty() || QApplication::activeModalWidget() || m_session.workspace.pool().writesBlocked()))
        return;
    askAbout(offer, Tr::tr("Restore the outputs that you changed?"), lines.join('\n'), Tr::tr("Restore"));
}

void OutputCommands::askAbout(const Offer& offer, const QString& title, const QString& text, const QString& verb)
{
    const auto goOn = [offer] {
        for (LiveDevice* device : offer.devices) {
            if (device) {
                device->keepOutputs();
                device->writer().lockOutputs();
            }
        }
        offer.then();
    };
    if (text.isEmpty())
        return goOn();
    const Answer keep{Tr::tr("Leave as they are"), goOn};
    if (m_session.workspace.pool().writesBlocked())
        return ask(m_session.window, title, text + "\n\n" + Tr::tr("To restore them, cancel and turn off “Read only”."),
                   {keep});
    const auto restored = [this, offer](const QStringList& left) {
        if (left.isEmpty())
            makeWhenIdle(offer);
        else if (offer.wish && !QApplication::activeModalWidget())
            askAbout(offer, Tr::tr("Some outputs are not restored"), left.join("\n\n"), Tr::tr("Try again"));
    };
    const bool isSafe = std::none_of(offer.devices.begin(), offer.devices.end(), restoringTurnsSomethingUp);
    ask(m_session.window, title, text,
        {{verb, [this, offer, restored] { restoreThen(offer.devices, {}, restored); },
          isSafe ? Answer::OnEnter : Answer::OnClick},
         keep});
}

void OutputCommands::restore(const QList<LiveDevice*>& devices, const QStringList& points)
{
    m_locking.drop();
    restoreThen({devices.begin(), devices.end()}, points, [](const QStringList&) {});
}

void OutputCommands::restoreThen(const Devices& devices, const QStringList& points,
                                 const std::function<void(const QStringList& left)>& then)
{
    Devices moved = devices;
    moved.removeIf([&](const LiveDevice* device) { return !device || restorable(*device, points).isEmpty(); });
    m_session.notify(Tone::Info, Tr::tr("Restoring the outputs…"));
    // What is left must be told even if the user has gone elsewhere by then.
    const auto done = [this, then, points](const QList<QStringList>& modules) {
        QStringList left;
        for (const QStringList& lines : modules)
            left += lines;
        then(left);
        if (left.isEmpty())
            m_session.notify(Tone::Success, points.size() == 1 ? Tr::tr("The output is restored.")
                                                               : Tr::tr("The outputs are restored."));
        else
            m_session.notify(Tone::Error, (QStringList{Tr::tr("Some outputs are not restored")} + left).join('\n'));
    };
    whenDone(forAll<QStringList>(moved, Job(), [points](LiveDevice* device) { return restoreModule(device, points); }),
             this, done);
}

void OutputCommands::confirmDisconnect(const QList<LiveDevice*>& devices, const Then& then)
{
    QStringList guarded;
    for (const LiveDevice* device : devices) {
        if (device->isProtected())
            guarded << device->entry().name;
    }
    if (std::any_of(devices.begin(), devices.end(), [](const LiveDevice* each) { return each->writer().isBusy(); }))
        m_session.notify(Tone::Info, Tr::tr("Waiting for the writes that are under way…"));
    offerRestore(devices, [=, this] {
        if (guarded.isEmpty())
            return then();
        ask(m_session.window, Tr::tr("Output protection is on"),
            Tr::tr("Unless another master polls them, these modules will switch their outputs to the safe states: %1.")
                .arg(guarded.join(", ")),
            {{Tr::tr("Disconnect"), then}});
    });
}

void OutputCommands::setReadOnly(bool isOn)
{
    m_session.preferences.isReadOnly = isOn;
    m_session.workspace.setReadOnly(isOn);
    if (const QStringList lines = movedLines(m_session.workspace.devices()); isOn && !lines.isEmpty())
        m_session.notify(
            Tone::Warning,
            (QStringList{Tr::tr("These outputs stay as you set them, and can be restored once “Read only” is off:")} +
             lines)
                .join('\n'));
}

} // namespace iodesk
