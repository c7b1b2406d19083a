#include "devices/site/site_json.h"

#include "devices/site/entry_json.h"
#include "devices/site/record.h"

#include <QJsonArray>

namespace iodesk {

namespace {

const QJsonValue absent(QJsonValue::Undefined);

QJsonValue unlessEmpty(const QJsonValue& value)
{
    return value == QJsonObject() || value == QJsonArray() || value == QString("") ? absent : value;
}

// An object without the members that say nothing.
QJsonObject tidyObject(std::initializer_list<std::pair<const char*, QJsonValue>> members)
{
    QJsonObject json;
    for (const auto& [key, value] : members)
        json.insert(key, unlessEmpty(value));
    return json;
}

template <typename Convert>
auto sectionFrom(const QJsonValue& section, Convert convert)
{
    QMap<QString, decltype(convert(QJsonValue()))> map;
    const QJsonObject json = section.toObject();
    for (auto each = json.begin(); each != json.end(); ++each)
        map.insert(each.key(), convert(*each));
    return map;
}

template <typename T, typename Convert>
QJsonObject sectionJson(const QMap<QString, T>& map, Convert convert)
{
    QJsonObject json;
    for (auto each = map.begin(); each != map.end(); ++each)
        json.insert(each.key(), convert(*each));
    return json;
}

QJsonValue itself(const QJsonValue& value)
{
    return value;
}

std::optional<double> optionalNumber(const QJsonValue& value)
{
    return value.isDouble() ? std::optional(value.toDouble()) : std::nullopt;
}

std::optional<Span> spanFrom(const QJsonValue& json)
{
    if (!json["min"].isDouble() || !json["max"].isDouble())
        return std::nullopt;
    return Span{json["min"].toDouble(), json["max"].toDouble(), json["unit"].toString()};
}

QJsonValue spanJson(const std::optional<Span>& span, const std::optional<Span>& signal = {})
{
    if (!span)
        return absent;
    QJsonObject json{{"min", span->min}, {"max", span->max}, {"unit", span->unit}};
    if (signal)
        json["signal"] = spanJson(signal);
    return json;
}

CheckRecord checkFrom(const QJsonValue& json)
{
    const QString result = json["result"].toString().trimmed().toLower();
    CheckRecord record{verdicts().find(result).value_or(Verdict::Open), json["time"].toString(),
                       json["note"].toString()};
    for (const QJsonValue trial : json["trials"].toArray())
        record.series.trials << Trial{trial["reference"].toDouble(), trial["measured"].toDouble()};
    if (!record.series.trials.isEmpty())
        record.series = {record.series.trials, json["tolerance"].toDouble(), json["unit"].toString()};
    return record;
}

QJsonValue checkJson(const CheckRecord& record)
{
    QJsonArray trials;
    for (const Trial& trial : record.series.trials)
        trials << QJsonObject{{"reference", trial.reference}, {"measured", trial.measured}};
    QJsonObject json = tidyObject({{"time", record.time}, {"note", record.note}, {"trials", trials}});
    if (record.result != Verdict::Open)
        json["result"] = verdicts().key(record.result);
    if (!trials.isEmpty()) {
        json["tolerance"] = record.series.tolerance;
        json["unit"] = record.series.unit;
    }
    return unlessEmpty(json);
}

Entries entriesFrom(const QJsonValue& json)
{
    Entries entries;
    for (const QJsonValue entry : json.toArray())
        entries << entryFromJson(entry.toObject());
    return united(entries);
}

// The mark lets the next reader see whether someone has changed the result in the file since.
QJsonValue entriesJson(const Entries& entries, const QString& shown = {})
{
    QJsonArray array;
    for (const Entry& entry : entries) {
        QJsonObject json = entryJson(entry);
        if (entry.id == shown)
            json["shown"] = true;
        array << json;
    }
    return unlessEmpty(array);
}

QMap<QString, QString> shownTests(const QJsonValue& record)
{
    QMap<QString, QString> ids = sectionFrom(record, [](const QJsonValue& entries) {
        for (const QJsonValue entry : entries.toArray()) {
            if (entry["shown"].toBool())
                return entry["id"].toString();
        }
        return QString();
    });
    ids.removeIf([](const auto& each) { return each.value().isEmpty(); });
    return ids;
}

QJsonValue recordJson(const SiteDevice& device)
{
    QJsonObject json;
    for (auto each = device.record.begin(); each != device.record.end(); ++each)
        json.insert(each.key(), entriesJson(*each, device.checks.value(each.key()).entry));
    return unlessEmpty(json);
}

QJsonValue punchJson(const PunchNotes& notes)
{
    return unlessEmpty(tidyObject({{"category", notes.category}, {"owner", notes.owner}, {"due", notes.due}}));
}

QJsonValue alarmsJson(const ChannelNotes& notes)
{
    return unlessEmpty(tidyObject(
        {{"low", notes.alarmLow ? *notes.alarmLow : absent}, {"high", notes.alarmHigh ? *notes.alarmHigh : absent}}));
}

QJsonValue statesJson(const ChannelNotes& notes)
{
    const auto state = [](const std::optional<bool>& isOn) { return isOn ? QJsonValue(*isOn ? "on" : "off") : absent; };
    return unlessEmpty(tidyObject({{"normal", state(notes.normalState)},
                                   {"alarm", state(notes.alarmState)},
                                   {"off", notes.offWord},
                                   {"on", notes.onWord}}));
}

ChannelNotes notesFrom(const QJsonObject& device, const QString& channel)
{
    const QJsonValue scaling = device["scaling"][channel];
    const QJsonValue alarms = device["alarms"][channel];
    const QJsonValue states = device["digital_states"][channel];
    const auto state = [&](const char* key) {
        return states[key].isString() ? std::optional(states[key] == "on") : std::nullopt;
    };
    return {device["tags"][channel].toString(),
            device["descriptions"][channel].toString(),
            spanFrom(scaling),
            spanFrom(scaling["signal"]),
            optionalNumber(alarms["low"]),
            optionalNumber(alarms["high"]),
            device["terminals"][channel].toString(),
            sectionFrom(device["list_columns"][channel], [](const QJsonValue& each) { return each.toString(); }),
            spanFrom(device["measuring_spans"][channel]),
            state("normal"),
            states["off"].toString(),
            states["on"].toString(),
            state("alarm")};
}

// By table, each run of words under its first address.
QJsonObject registersJson(const std::map<Cell, quint16>& registers)
{
    QJsonObject json;
    for (const Table table : modbusTables) {
        QJsonObject runs;
        for (auto each = registers.lower_bound({table, 0}); each != registers.end() && each->first.table == table;) {
            const int first = each->first.address;
            QJsonArray words;
            for (; each != registers.end() && each->first == Cell{table, first + int(words.size())}; ++each)
                words << each->second;
            runs.insert(QString::number(first), words);
        }
        json.insert(tableKey(table), unlessEmpty(runs));
    }
    return json;
}

QJsonObject knownKeys(const SiteDevice& device)
{
    const QJsonObject simulation =
        tidyObject({{"faults", QJsonArray::fromStringList(device.simulation.faults)},
                    {"values", sectionJson(device.simulation.values, itself)},
                    {"registers", registersJson(device.simulation.registers)},
                    {"rehearsal", device.simulation.isRehearsed ? QJsonValue(true) : absent},
                    {"unpublished", device.simulation.servesUnpublished ? QJsonValue(true) : absent}});
    QJsonObject json = tidyObject({
        {"name", device.name},
        {"model", device.model},
        {"address", device.address.toString()},
        {"options", sectionJson(device.options, itself)},
        {"extensions", QJsonArray::fromStringList(device.extensions)},
        {"unknown_codes", sectionJson(device.unknownCodes, itself)},
        {"tags", sectionJson(device.channels, [](const ChannelNotes& each) { return unlessEmpty(each.tag); })},
        {"descriptions",
         sectionJson(device.channels, [](const ChannelNotes& each) { return unlessEmpty(each.description); })},
        {"terminals",
         sectionJson(device.channels, [](const ChannelNotes& each) { return unlessEmpty(each.terminal); })},
        {"list_columns",
         sectionJson(device.channels,
                     [](const ChannelNotes& each) { return unlessEmpty(sectionJson(each.kept, itself)); })},
        {"scaling",
         sectionJson(device.channels, [](const ChannelNotes& each) { return spanJson(each.scale, each.signal); })},
        {"alarms", sectionJson(device.channels, alarmsJson)},
        {"measuring_spans",
         sectionJson(device.channels, [](const ChannelNotes& each) { return spanJson(each.measuringSpan); })},
        {"digital_states", sectionJson(device.channels, statesJson)},
        {"checks", sectionJson(device.checks, checkJson)},
        {"simulation", simulation},
        {"addressing", tidyObject({{"address", device.addressing.address},
                                   {"done", device.addressing.isDone ? QJsonValue(true) : absent}})},
        {"trend", QJsonArray::fromStringList(device.trend)},
        {"punch_items", sectionJson(device.punch, punchJson)},
        {"serial_number", device.serial},
        {"times_replaced", device.swaps > 0 ? device.swaps : absent},
    });
    if (device.listsSettings || !device.settings.isEmpty())
        json["settings"] = sectionJson(device.settings, itself);
    return json;
}

// Makes in the stored object the changes that lead from before to after.
QJsonObject withChanges(QJsonObject stored, const QJsonObject& before, const QJsonObject& after)
{
    QStringList keys = before.keys() + after.keys();
    keys.removeDuplicates();
    for (const QString& key : keys) {
        if (before[key] == after[key])
            continue;
        // A span without its ends would not load, so it takes unknown keys with it.
        const bool goesWhole = !after.contains(key) && spanFrom(before[key]);
        if (goesWhole || (!before[key].isObject() && !after[key].isObject())) {
            stored.insert(key, after[key]);
            continue;
        }
        const QJsonObject inner =
            withChanges(stored.value(key).toObject(), before[key].toObject(), after[key].toObject());
        stored.insert(key, after.contains(key) ? inner : unlessEmpty(inner));
    }
    return stored;
}

// Without its record.
SiteDevice deviceAsWritten(const QJsonObject& json)
{
    const QJsonValue simulation = json["simulation"];
    SiteDevice device{
        .name = json["name"].toString(json["address"].toString()),
        .model = json["model"].toString(),
        .address = Address::parse(json["address"].toString()).value_or(Address()),
        .options = sectionFrom(json["options"], [](const QJsonValue& each) { return each.toVariant().toString(); }),
        .extensions = json["extensions"].toVariant().toStringList(),
        .settings = sectionFrom(json["settings"], itself),
        .listsSettings = json.contains("settings"),
        .unknownCodes = sectionFrom(json["unknown_codes"], [](const QJsonValue& each) { return each.toInteger(); }),
        .checks = sectionFrom(json["checks"], checkFrom),
        .simulation = {simulation["faults"].toVariant().toStringList(), sectionFrom(simulation["values"], itself),
                       simulation["unpublished"].toBool(),
                       registersFromJson(simulation["registers"]).value_or(std::map<Cell, quint16>()),
                       simulation["rehearsal"].toBool()},
        .trend = QVariant(json["trend"].toArray().toVariantList()).toStringList(),
        .addressing = {json["addressing"]["address"].toString(), json["addressing"]["done"].toBool()},
        .punch = sectionFrom(
            json["punch_items"],
            [](const QJsonValue& each) {
                return PunchNotes{each["category"].toString(), each["owner"].toString(), each["due"].toString()};
            }),
        .serial = json["serial_number"].toString(),
        .swaps = std::clamp(json["times_replaced"].toInt(), 0, 1'000'000),
        .firstName = json["first_name"] == json["name"] ? QString() : json["first_name"].toString(),
        .stored = json,
    };
    device.stored.remove("test_record");
    device.punch.removeIf([](const auto& each) { return each.value() == PunchNotes(); });
    for (const char* section : {"tags", "descriptions", "scaling", "alarms", "terminals", "list_columns",
                                "measuring_spans", "digital_states"}) {
        for (const QString& channel : json[section].toObject().keys()) {
            if (!device.channels.contains(channel))
                device.setNotes(channel, notesFrom(json, channel));
        }
    }
    return device;
}

} // namespace

SiteDevice deviceFromJson(const QJsonObject& json, bool isRemoved)
{
    SiteDevice device = deviceAsWritten(json);
    device.isRemoved = isRemoved;
    device.record = sectionFrom(json["test_record"], entriesFrom);
    device.record.removeIf([](const auto& each) { return each.value().isEmpty(); });
    takeUpFile(device, shownTests(json["test_record"]));
    return device;
}

QJsonObject deviceJson(const SiteDevice& device)
{
    QJsonObject json = device.stored.isEmpty()
                           ? knownKeys(device)
                           : withChanges(device.stored, knownKeys(deviceAsWritten(device.stored)), knownKeys(device));
    json.insert("test_record", recordJson(device));
    // Also before any rename, in case someone makes one in the file.
    json.insert("first_name", device.record.isEmpty() ? unlessEmpty(device.firstName) : device.origin());
    // An entry without a name goes by its address, which may have changed.
    if (!json.value("name").isString() && json.value("address") != device.name)
        json["name"] = device.name;
    return json;
}

SiteHead headFromJson(const QJsonObject& json)
{
    SiteHead head{.stored = json};
    for (const SiteHeadField& field : siteHeadFields())
        head.*field.member = json[field.key].toString();
    head.record = entriesFrom(json["test_record"]);
    head.logo = QByteArray::fromBase64(json["logo_png"].toString().toLatin1());
    takeUpFile(head);
    return head;
}

QJsonObject headJson(const SiteHead& head)
{
    QJsonObject json = head.stored;
    for (const SiteHeadField& field : siteHeadFields()) {
        if (head.*field.member != head.stored[field.key].toString())
            json.insert(field.key, unlessEmpty(head.*field.member));
    }
    json.insert("test_record", entriesJson(head.record));
    json.insert("logo_png", unlessEmpty(QString::fromLatin1(head.logo.toBase64())));
    return json;
}

std::optional<CarriedProfiles> profilesFromJson(const QJsonValue& json)
{
    bool isSound = json.isObject() || json.isUndefined();
    const auto textFrom = [&](const QJsonValue& lines) {
        isSound = isSound && lines.isArray();
        return lines.toVariant().toStringList().join('\n');
    };
    const CarriedProfiles profiles = sectionFrom(json, [&](const QJsonValue& each) {
        return ProfileText{textFrom(each["lines"]), sectionFrom(each["parts"], textFrom), each["origin"].toString()};
    });
    return isSound ? std::optional(profiles) : std::nullopt;
}

QJsonValue profilesJson(const CarriedProfiles& profiles)
{
    const auto lines = [](const QString& text) { return QJsonArray::fromStringList(text.split('\n')); };
    return unlessEmpty(sectionJson(profiles, [&](const ProfileText& each) {
        return tidyObject(
            {{"lines", lines(each.text)}, {"parts", sectionJson(each.parts, lines)}, {"origin", each.origin}});
    }));
}

std::optional<std::map<Cell, quint16>> registersFromJson(const QJsonValue& json)
{
    std::map<Cell, quint16> registers;
    bool isSound = json.isObject() || json.isUndefined();
    for (const QString& key : json.toObject().keys()) {
        const std::optional<Table> table = tableFromKey(key);
        const QJsonObject runs = json[key].toObject();
        isSound = isSound && table && json[key].isObject();
        for (auto run = runs.begin(); isSound && run != runs.end(); ++run) {
            int address = run.key().toUShort(&isSound);
            isSound = isSound && run->isArray();
            for (const QJsonValue word : run->toArray()) {
                isSound = isSound && address <= 65535 && word.toInt(-1) >= 0 &&
                          word.toInt() <= (holdsBits(*table) ? 1 : 65535);
                registers[{*table, address++}] = quint16(word.toInt());
            }
        }
    }
    return isSound ? std::optional(registers) : std::nullopt;
}

} // namespace iodesk
