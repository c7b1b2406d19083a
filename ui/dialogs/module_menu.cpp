#include "ui/dialogs/module_menu.h"

#include "ui/dialogs/site_dialogs.h"
#include "ui/kit/prompts.h"
#include "ui/kit/widgets.h"

#include <QDialog>

namespace iodesk {

void fillModuleMenu(QMenu& menu, Session& session, LiveDevice& module)
{
    LiveDevice* device = &module;
    const auto add = [&](const QString& text, bool isEnabled, const std::function<void()>& run) {
        menu.addAction(text, device, run)->setEnabled(isEnabled);
    };
    const bool hasSettings =
        !device->isHeard() &&
        !device->profile().pointsWhere([](const Point& point) { return point.isExported() && point.cell; }).isEmpty();
    menu.clear();
    add(Tr::tr("Rename…"), true, [&session, device] { showRenameDialog(session, *device); });
    add(Tr::tr("Export this module's configuration…"), !device->profile().model.isEmpty() && !device->isHeard(),
        [&session, device] { session.devices.exportConfiguration({device}); });
    add(Tr::tr("Read settings into the site"), hasSettings,
        [&session, device] { session.devices.readSettingsIntoSite({device}); });
    add(Tr::tr("Compare with the site"), hasSettings && device->isInSite(),
        [&session, device] { session.devices.compare({device->id()}); });
    add(Tr::tr("Copy settings to…"), hasSettings, [&session, device] { showCopyDialog(session, *device); });
    add(Tr::tr("Replace module…"), device->isInSite() && !device->profile().model.isEmpty(),
        [&session, device] { showReplaceDialog(session, *device); });
    menu.addSeparator();
    if (!device->isInSite())
        add(Tr::tr("Add to the site"), true, [&session, device] { session.document.add(device->entry()); });
    if (device->isHeard())
        add(Tr::tr("Back to polling"), true, [&session] { session.listen.leave(true); });
    else if (device->isConnected())
        add(Tr::tr("Disconnect"), true, [&session, device] {
            session.outputs.confirmDisconnect({device}, [device] { device->setConnected(false); });
        });
    else
        add(Tr::tr("Connect"), true, [device] { device->setConnected(true); });
    add(Tr::tr("Remove"), true, [&session, device] { session.devices.remove(*device); });
}

void showRenameDialog(Session& session, LiveDevice& device)
{
    auto* dialog = new QDialog(session.window);
    QObject::connect(&device, &QObject::destroyed, dialog, &QDialog::reject);
    QLineEdit* name = lineEdit(Tr::tr("Name"), device.entry().name);
    auto* problem = new Banner;
    const auto rename = [=, &session, &device] {
        const Result<> renamed = session.devices.rename(device, name->text().trimmed());
        renamed ? dialog->accept() : problem->say(Tone::Error, renamed.error().message);
    };
    QPushButton* done = button(Tr::tr("Rename"), rename, "primary");
    showDialog(dialog, Tr::tr("Rename %1").arg(device.entry().name),
               {form({{Tr::tr("Name"), name}}), problem,
                row({nullptr, done, button(Tr::tr("Cancel"), [=] { dialog->reject(); })})},
               400);
    name->selectAll();
    name->setFocus();
}

} // namespace iodesk
