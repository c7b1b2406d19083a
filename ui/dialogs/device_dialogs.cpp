#include "devices/discovery/identify.h"
#include "ui/dialogs/site_dialogs.h"
#include "ui/kit/prompts.h"
#include "ui/kit/widgets.h"

#include <QListWidget>

namespace iodesk {

namespace {

using Snapshots = QList<Result<Snapshot>>;

// Calls back only if every module could be read.
void withSnapshots(Session& session, QList<LiveDevice*> devices,
                   const std::function<void(const QList<SiteDevice>&, const QStringList& omissions)>& use)
{
    devices.removeIf([](const LiveDevice* device) { return device->profile().model.isEmpty(); });
    if (devices.isEmpty())
        return session.notify(Tone::Info, Tr::tr("There is no module to read. Search for one, or add one, first."));
    QList<Target> targets;
    for (const LiveDevice* device : devices)
        targets << Target{device->entry(), device->device()};
    session.notify(Tone::Info, Tr::tr("Reading the settings…"));
    const auto take = [library = session.workspace.library()](const Target& target) {
        return takeSnapshot(target, library);
    };
    whenDone(forAll<Result<Snapshot>>(targets, Job(), take), devices.first(),
             [&session, use](const Snapshots& snapshots) {
                 QList<SiteDevice> entries;
                 QStringList failures;
                 QStringList omissions;
                 for (const Result<Snapshot>& snapshot : snapshots) {
                     if (snapshot) {
                         entries << snapshot->entry;
                         omissions += snapshot->omissions;
                     } else {
                         failures << snapshot.error().message;
                     }
                 }
                 if (failures.isEmpty())
                     use(entries, omissions);
                 else
                     session.notify(Tone::Error, (QStringList{Tr::tr("Nothing was saved.")} + failures).join('\n'));
             });
}

NamedValues withoutLinkSettings(NamedValues settings, const Profile& profile)
{
    for (const int index :
         profile.pointsWhere([](const Point& point) { return point.role == Role::Link || !point.cell; }))
        settings.remove(profile.points[index].name);
    return settings;
}

QList<LiveDevice*> sameModelAs(const Session& session, const LiveDevice& device)
{
    QList<LiveDevice*> others = session.workspace.devices();
    others.removeIf(
        [&](const LiveDevice* each) { return each == &device || each->profile().model != device.profile().model; });
    return others;
}

void copySettings(Session& session, const NamedValues& settings, const QStringList& names)
{
    for (const QString& name : names) {
        LiveDevice* target = session.workspace.find(name);
        if (!target)
            continue;
        SiteDevice entry = target->entry();
        const NamedValues own = withoutLinkSettings(settings, target->profile());
        for (auto each = own.begin(); each != own.end(); ++each)
            entry.settings.insert(each.key(), *each);
        target->setEntry(entry);
        session.workspace.addToSite(target);
    }
    compareDevices(session, names);
}

} // namespace

void showAddDeviceDialog(Session& session)
{
    auto* dialog = new QDialog(session.window);
    QLineEdit* address = lineEdit(Tr::tr("Address"), {}, "192.0.2.10");
    QComboBox* model = comboBox(Tr::tr("Model"), {Tr::tr("Identify it")});
    for (const ProfilePtr& profile : session.workspace.library()->all())
        model->addItem(profile->model + " — " + profile->title.toString(), profile->model);
    model->addItem(Tr::tr("Another device (registers only)"), "");
    auto* problem = new Banner;
    const auto adopt = [=, &session](const Found& found) {
        dialog->accept();
        session.go({Place::Module, session.workspace.addFound(found, true)});
    };
    QPushButton* add = button(
        Tr::tr("Add"),
        [=, &session] {
            const Result<Address> parsed = Address::parse(address->text());
            const QString chosen = model->currentData().toString();
            Result<> usable = parsed.and_then([](const Address& each) { return checkMayUse({}, each); });
            if (usable && !chosen.isEmpty())
                usable =
                    session.workspace.library()->resolve({chosen, {}, {}, parsed->scheme}).map([](const ProfilePtr&) {
                    });
            if (!usable)
                return problem->say(Tone::Error, usable.error().message);
            if (model->currentIndex() > 0)
                return adopt({*parsed, {chosen}});
            problem->say(Tone::Info, Tr::tr("Connecting…"));
            whenDone(identify({&session.workspace.pool(), *parsed}, session.workspace.library()), dialog,
                     [=](const Result<Identity>& identity) {
                         if (!identity)
                             problem->say(Tone::Error, identity.error().message + '\n' +
                                                           Tr::tr("To add it anyway, choose its model."));
                         else if (dialog->isVisible())
                             adopt({*parsed, *identity});
                     });
        },
        "primary");
    showDialog(dialog, Tr::tr("Add device"),
               {form({{Tr::tr("Address"), address}, {Tr::tr("Model"), model}}),
                paragraph(Tr::tr("An IP address or host name, or in full:") +
                          "\ntcp://192.0.2.40:502?unit=7\nrtu+tcp://"
                          "192.0.2.50:4001?unit=7\nrtu:COM3?unit=5&baud=19200&format=8E1\nascii:COM3?unit=5\ndcon:COM3?"
                          "unit=1&checksum=on"),
                problem, row({nullptr, add, button(Tr::tr("Cancel"), [=] { dialog->reject(); })})});
    add->setDefault(true);
}

void removeDevice(Session& session, LiveDevice& device)
{
    const QPointer<LiveDevice> live(&device);
    const auto remove = [&session, live] {
        // Later, because the menu that asked belongs to the device's page.
        QTimer::singleShot(0, live, [&session, live] { session.workspace.remove(live); });
    };
    const auto letGo = [&session, live, remove] { session.outputs.letGo({live}, remove); };
    if (device.entry().settings.isEmpty() && device.entry().taggedChannels().isEmpty())
        return letGo();
    ask(session.window, Tr::tr("Remove %1?").arg(device.entry().name),
        Tr::tr("Its settings, tags and loop-check results leave the site. The module itself is not changed."),
        {{Tr::tr("Remove"), letGo}});
}

void exportConfiguration(Session& session, const QList<LiveDevice*>& devices)
{
    withSnapshots(session, devices, [&session](const QList<SiteDevice>& entries, const QStringList& omissions) {
        session.notify(Tone::Info, {});
        pickFileToSave(session.window, Tr::tr("Export Configuration"), siteFilter(), "configuration.json",
                       [&session, entries, omissions](const QString& path) {
                           if (session.report(SiteFile(path).save({session.workspace.site().head, entries})))
                               session.notify(omissions.isEmpty() ? Tone::Success : Tone::Warning,
                                              (QStringList{Tr::tr("Saved %1.").arg(path)} + omissions).join('\n'));
                       });
    });
}

void readSettingsIntoSite(Session& session, const QList<LiveDevice*>& devices)
{
    const auto read = [&session, devices] {
        withSnapshots(session, devices, [&session](const QList<SiteDevice>& entries, const QStringList& omissions) {
            for (const SiteDevice& snapshot : entries) {
                if (LiveDevice* device = session.workspace.find(snapshot.name)) {
                    SiteDevice entry = device->entry();
                    entry.settings = snapshot.settings;
                    device->setEntry(entry);
                    session.workspace.addToSite(device);
                }
            }
            session.notify(omissions.isEmpty() ? Tone::Success : Tone::Warning,
                           (QStringList{Tr::tr("The site now holds the modules' settings.")} + omissions).join('\n'));
        });
    };
    QStringList drift;
    for (const LiveDevice* device : devices) {
        for (const QString& difference : device->drift())
            drift << device->entry().name + ": " + difference;
    }
    if (drift.isEmpty())
        return read();
    ask(session.window, Tr::tr("Replace the site's settings with the modules'?"), drift.join('\n'),
        {{Tr::tr("Replace"), read}});
}

void compareDevices(Session& session, const QStringList& names)
{
    session.go({Place::Compare});
    session.report(session.comparison.compareWithModules(names));
}

void showCopyDialog(Session& session, LiveDevice& source)
{
    const QList<LiveDevice*> others = sameModelAs(session, source);
    if (others.isEmpty())
        return session.notify(
            Tone::Info, Tr::tr("There is no other %1. Search for one, or add one, first.").arg(source.profile().model));
    auto* dialog = new QDialog(session.window);
    QObject::connect(&source, &QObject::destroyed, dialog, &QDialog::reject);
    auto* list = new QListWidget;
    list->setAccessibleName(Tr::tr("Modules"));
    for (const LiveDevice* other : others)
        (new QListWidgetItem(other->entry().name, list))->setCheckState(Qt::Unchecked);
    QPushButton* copy = button(
        Tr::tr("Preview"),
        [=, &session, &source] {
            QStringList names;
            for (int index = 0; index < list->count(); ++index) {
                if (list->item(index)->checkState() == Qt::Checked)
                    names << list->item(index)->text();
            }
            dialog->accept();
            withSnapshots(session, {&source}, [&session, names](const QList<SiteDevice>& entries, const QStringList&) {
                copySettings(session, entries.first().settings, names);
            });
        },
        "primary");
    copy->setEnabled(false);
    QObject::connect(list, &QListWidget::itemChanged, copy, [=] {
        copy->setEnabled(!list->model()->match(list->model()->index(0, 0), Qt::CheckStateRole, Qt::Checked).isEmpty());
    });
    showDialog(dialog, Tr::tr("Copy settings"),
               {paragraph(Tr::tr("The settings of %1 go into the site for the modules that you tick. You then see the "
                                 "differences, and apply them.")
                              .arg(source.entry().name),
                          ""),
                list, row({nullptr, copy, button(Tr::tr("Cancel"), [=] { dialog->reject(); })})});
}

void showReplaceDialog(Session& session, LiveDevice& device)
{
    auto* dialog = new QDialog(session.window);
    QObject::connect(&device, &QObject::destroyed, dialog, &QDialog::reject);
    QComboBox* address = comboBox(Tr::tr("The spare's address"), {device.address().toString()});
    address->setEditable(true);
    const auto isFree = [](const LiveDevice* other) {
        return !other->isInSite || (other->entry().taggedChannels().isEmpty() && other->entry().settings.isEmpty());
    };
    for (const LiveDevice* other : sameModelAs(session, device)) {
        if (isFree(other))
            address->addItem(other->address().toString());
    }
    auto* problem = new Banner;
    const auto replace = [=, &session, &device] {
        const Result<Address> spare = Address::parse(address->currentText());
        LiveDevice* occupant = spare ? session.workspace.findAt(*spare) : nullptr;
        if (!spare || (occupant && occupant != &device && !isFree(occupant)))
            return problem->say(Tone::Error, spare ? Tr::tr("%1 is in use in this site.").arg(occupant->entry().name)
                                                   : spare.error().message);
        dialog->accept();
        const QPointer<LiveDevice> other = occupant == &device ? nullptr : occupant;
        const auto takeOver = [&session, other, spare, live = QPointer(&device)] {
            if (!live)
                return;
            if (other)
                session.workspace.remove(other);
            SiteDevice entry = live->entry();
            entry.address = *spare;
            live->setEntry(entry);
            compareDevices(session, {entry.name});
        };
        session.outputs.leave(other ? QList<LiveDevice*>{&device, other} : QList{&device}, takeOver);
    };
    showDialog(
        dialog, Tr::tr("Replace module"),
        {paragraph(
             Tr::tr(
                 "A spare takes over the name, tags and settings of %1. You then see the differences, and apply them. "
                 "To give the spare the old address, use General Settings afterwards.")
                 .arg(device.entry().name),
             ""),
         form({{Tr::tr("The spare's address"), address}}), problem,
         row({nullptr, button(Tr::tr("Preview"), replace, "primary"),
              button(Tr::tr("Cancel"), [=] { dialog->reject(); })})});
}

} // namespace iodesk
