#include "app/cli/heard_output.h"

#include "app/cli/console.h"
#include "core/base/number_text.h"
#include "core/traffic/frame_fields.h"
#include "devices/listen/heard_tables.h"

#include <QJsonArray>
#include <QJsonDocument>

namespace iodesk {
namespace {

QJsonValue textOrNull(const QString& text)
{
    return text.isEmpty() ? QJsonValue() : QJsonValue(text);
}

QJsonValue millisecondsJson(std::optional<qint64> microseconds)
{
    return microseconds ? QJsonValue(double(*microseconds) / 1000) : QJsonValue();
}

QJsonObject heardBlockJson(const HeardSite& site, int unit, const Block& block, const Words& words)
{
    const HeardModule* module = site.moduleOf(unit);
    QJsonArray numbers;
    for (const quint16 word : words)
        numbers << word;
    return {{"place", unit < 0 ? QJsonValue() : textOrNull(site.tally().units[unit].route->place())},
            {"device", module ? QJsonValue(module->entry.name) : QJsonValue()},
            {"table", tableKey(block.table)},
            {"address", block.start},
            {"count", block.count},
            {"words", site.isSecret(unit, block) ? QJsonValue() : numbers}};
}

// Unlike a read, it keeps a stale value, since that is still the last one heard.
QJsonObject heardValueJson(const HeardModule& module, int index, const Reading& reading)
{
    const Point& point = module.profile->points[index];
    Reading last = reading;
    last.quality = reading.quality == Quality::Stale ? Quality::Good : reading.quality;
    QJsonObject json = readingJson(point, last);
    if (const Measure measured = measure(point, last, module.notesOf(index)); measured.isScaled && !point.secret) {
        json["signal"] = QJsonObject{{"value", json["value"]}, {"unit", json["unit"]}};
        json["value"] = measured.value ? QJsonValue(*measured.value) : QJsonValue();
        json["unit"] = measured.unit;
    }
    json["quality"] = qualityKey(reading.quality);
    json["device"] = module.entry.name;
    json["point"] = point.name;
    json["tag"] = textOrNull(module.notesOf(index).tag);
    return json;
}

QJsonObject heardPollJson(const HeardSite& site, const HeardPoll& poll)
{
    const RequestTally& request = *poll.request;
    const HeardModule* module = site.moduleOf(poll.unit);
    QStringList tags;
    for (const int point : module ? module->reachOf(request.block).whole : QList<int>())
        tags << module->notesOf(point).tag;
    tags.removeAll(QString());
    QJsonObject json = heardBlockJson(site, poll.unit, request.block, request.words);
    json["unit"] = site.tally().units[poll.unit].unit;
    json["function"] = request.function;
    json["times"] = request.times;
    json["failures"] = request.failures();
    json["interval_ms"] = millisecondsJson(request.intervalUs());
    json["reply_ms"] = millisecondsJson(site.tally().clock == SourceClock::None ? std::nullopt : request.replyUs());
    json["tags"] = QJsonArray::fromStringList(tags);
    return json;
}

QJsonObject heardWriteJson(const HeardSite& site, const HeardWrite& write)
{
    QJsonObject json = heardBlockJson(site, write.unitIndex, write.block(), wordsWrittenBy(write.request));
    QJsonArray values;
    for (const auto& [point, reading] : write.values(site))
        values << heardValueJson(*site.moduleOf(write.unitIndex), point, reading);
    json["unit"] = write.unit;
    json["function"] = uchar(write.request[0]);
    json["time"] = textOrNull(heardTimeText(write.timeUs, site.tally().clock));
    json["master"] = textOrNull(write.master);
    json["status"] = write.statusKey();
    json["values"] = values;
    return json;
}

QList<FrameField> fieldsOfOnlyFrame(const Listening& listening)
{
    const std::optional<RoutedFrame> frame = listening.onlyFrame();
    return frame && !listening.site.isSecret(*frame) ? fieldsOf(*frame) : QList<FrameField>();
}

QJsonObject heardJsonWithoutWrites(const Listening& listening)
{
    const HeardSite& site = listening.site;
    const Tally& tally = site.tally();
    QJsonArray polls;
    for (const HeardPoll& poll : heardPolls(tally))
        polls << heardPollJson(site, poll);
    QJsonArray values;
    for (const HeardModule& module : site.modules()) {
        for (const int point : listedPoints(module, tally))
            values << heardValueJson(module, point, module.reading(tally, point));
    }
    QJsonArray findings;
    for (const Finding& each : findingsOf(site))
        findings << QJsonObject{{"kind", each.kind},
                                {"device", each.device},
                                {"text", each.text},
                                {"frame", each.frame > 0 ? QJsonValue(each.frame) : QJsonValue()}};
    QJsonArray fields;
    for (const FrameField& field : fieldsOfOnlyFrame(listening))
        fields << QJsonObject{{"bytes", field.bytes}, {"name", field.name}, {"meaning", field.meaning}};
    QJsonObject json{{"exchanges", tally.exchanges},
                     {"unanswered", tally.unanswered},
                     {"damaged", tally.damaged},
                     {"load", tally.load() ? QJsonValue(*tally.load()) : QJsonValue()},
                     {"stopped", textOrNull(listening.brokeOff())},
                     {"polls", polls},
                     {"values", values},
                     {"findings", findings}};
    if (!fields.isEmpty())
        json["fields"] = fields;
    return json;
}

void printSection(const QString& title, const QList<QStringList>& rows)
{
    Console::print('\n' + title);
    Console::printTable(rows);
}

} // namespace

Result<> printHeardAsJson(const Listening& listening)
{
    constexpr qsizetype bytesAtOnce = 64 * 1024;
    QByteArray text = QJsonDocument(heardJsonWithoutWrites(listening)).toJson().trimmed().chopped(1).trimmed() +
                      ",\n    \"writes\": [";
    qint64 left = listening.writes().size();
    Result<> read = listening.writes().forEach(0, [&](const QByteArray& record) {
        if (text.size() > bytesAtOnce)
            Console::print(QString::fromUtf8(withLongNumbers(std::exchange(text, {}))));
        const QJsonObject write = heardWriteJson(listening.site, HeardWrite::fromRecord(record));
        text += (text.isEmpty() ? "        " : "\n        ") + QJsonDocument(write).toJson(QJsonDocument::Compact) +
                (--left > 0 ? "," : "");
        return true;
    });
    Console::print(QString::fromUtf8(withLongNumbers(text + "\n    ]\n}")));
    return read;
}

Result<> printHeardAsText(const Listening& listening, bool withWrites)
{
    constexpr qsizetype rowsAtOnce = 1000;
    const HeardSite& site = listening.site;
    QList<QStringList> rows;
    for (const FrameField& field : fieldsOfOnlyFrame(listening))
        rows << QStringList{field.bytes, field.name, field.meaning};
    if (!rows.isEmpty()) {
        Console::print(frameText(*listening.onlyFrame()));
        Console::printTable(rows);
        return {};
    }

    Console::print(heardSummary(site.tally()));
    for (const Finding& each : findingsOf(site))
        rows << QStringList{each.kind, each.text};
    printSection(Tr::tr("Findings"),
                 rows.isEmpty() ? QList<QStringList>{{noFindingsText(site)}} : std::exchange(rows, {}));
    for (const HeardModule& module : site.modules()) {
        for (const int point : module.units.isEmpty() ? QList<int>() : listedPoints(module, site.tally())) {
            const Reading reading = module.reading(site.tally(), point);
            rows << QStringList{module.entry.name, module.profile->points[point].name, module.notesOf(point).tag,
                                module.textOf(point, reading), readingNote(module.profile->points[point], reading)};
        }
    }
    if (!rows.isEmpty())
        printSection(Tr::tr("Values"), std::exchange(rows, {}));
    for (const HeardPoll& poll : heardPolls(site.tally()))
        rows << pollRow(site, poll);
    if (!rows.isEmpty())
        printSection(Tr::tr("Polls"), QList<QStringList>{pollColumns()} + rows);
    if (!withWrites || listening.writes().size() == 0)
        return {};
    printSection(Tr::tr("Writes"), {});
    rows = {writeColumns()};
    Result<> read = listening.writes().forEach(0, [&](const QByteArray& record) {
        if (rows.size() == rowsAtOnce)
            Console::printTable(std::exchange(rows, {}));
        rows << writeRow(site, HeardWrite::fromRecord(record));
        return true;
    });
    Console::printTable(rows);
    return read;
}

} // namespace iodesk
