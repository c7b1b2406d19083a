#include "devices/discovery/pending_ids.h"

#include "core/base/text_file.h"

#include <QDir>
#include <QJsonDocument>
#include <QJsonObject>
#include <QStandardPaths>

namespace iodesk {

namespace {

const QString pendingFormat = "iodesk-pending-ids";

QDir dataFolder()
{
    return {QStandardPaths::writableLocation(QStandardPaths::AppDataLocation)};
}

QString pendingKey(const Address& address)
{
    return QString("%1 %2").arg(address.busKey()).arg(address.unit);
}

QJsonObject loadPendingIds()
{
    const QJsonDocument json =
        QJsonDocument::fromJson(readFile(dataFolder().filePath("pending-ids.json")).value_or(""));
    return json["format"] == pendingFormat && json["version"] == 1 ? json["ids"].toObject() : QJsonObject();
}

void changePendingIds(const std::function<void(QJsonObject&)>& change)
{
    const QJsonObject before = loadPendingIds();
    QJsonObject ids = before;
    change(ids);
    if (ids == before)
        return;
    dataFolder().mkpath(".");
    const QJsonObject json{{"format", pendingFormat}, {"version", 1}, {"ids", ids}};
    std::ignore = saveFile(dataFolder().filePath("pending-ids.json"), QJsonDocument(json).toJson());
}

} // namespace

void notePendingId(const Address& address, int id)
{
    changePendingIds([&](QJsonObject& ids) { ids[pendingKey(address)] = id; });
}

void forgetPendingId(const Address& address)
{
    changePendingIds([&](QJsonObject& ids) { ids.remove(pendingKey(address)); });
}

std::optional<int> pendingIdAt(const Address& address)
{
    const QJsonValue id = loadPendingIds().value(pendingKey(address));
    return id.isDouble() ? std::optional(id.toInt()) : std::nullopt;
}

} // namespace iodesk
