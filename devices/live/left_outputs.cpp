#include "devices/live/left_outputs.h"

#include "core/base/tr.h"
#include "devices/live/output_texts.h"
#include "devices/site/site_file.h"
#include "devices/site/target.h"

#include <QFile>
#include <QJsonDocument>

namespace iodesk {

namespace {

Result<SiteDevice> moduleIn(const AbandonedNotes& notes)
{
    const QJsonObject site{{"format", "iodesk-site"}, {"version", 1}, {"devices", QJsonArray{notes.module}}};
    return parseSite(QString::fromUtf8(QJsonDocument(site).toJson()), notes.path).map([](const Site& parsed) {
        return parsed.devices.first();
    });
}

Result<LiveDevice*> deviceFor(Workspace& workspace, SiteDevice entry, const AbandonedNotes& notes)
{
    for (LiveDevice* device : workspace.devices()) {
        if (device->entry().isSameModule(entry))
            return device;
    }
    if (workspace.find(entry.name))
        entry.name += ' ' + entry.address.toString();
    return checkEntry(entry, *workspace.library(), nullptr)
        .and_then([&](const Target& target) { return notes.originals(target.device.profile); })
        .map([&](const QList<OriginalOutput>&) {
            workspace.putGuest(entry);
            return workspace.find(entry.id);
        });
}

QString takeUp(Workspace& workspace, const AbandonedNotes& notes)
{
    const Result<SiteDevice> entry = moduleIn(notes);
    const Result<LiveDevice*> device =
        entry.and_then([&](const SiteDevice& each) { return deviceFor(workspace, each, notes); });
    const Result<> taken = device.and_then([&](LiveDevice* each) { return each->inherit(notes); });
    QStringList names;
    for (const QString& name : notes.points()) {
        const Point* point = device ? (*device)->profile().find(name) : nullptr;
        names << (point ? taggedName(**device, *point) : name);
    }
    const QString left = Tr::tr("IO Desk ended with outputs that it had changed on %1: %2 (%3).")
                             .arg(notes.time.toLocalTime().toString("yyyy-MM-dd HH:mm"), names.join(", "),
                                  entry ? entry->address.toString() : "?");
    if (taken)
        QFile::remove(notes.path);
    if (taken || taken.error().kind == Error::Storage)
        return left + ' ' + Tr::tr("It reads them now, and lists below those that are not back.");
    return left + ' ' +
           Tr::tr("Open their site to restore them, or check them by hand and delete %1. Cause: %2")
               .arg(notes.path, taken.error().message);
}

} // namespace

QStringList takeUpLeftOutputs(Workspace& workspace)
{
    QStringList lines;
    for (const Result<AbandonedNotes>& notes : AbandonedNotes::findAll())
        lines << (notes ? takeUp(workspace, *notes) : notes.error().message);
    return lines;
}

} // namespace iodesk
