#include "devices/site/entry_json.h"

#include <QJsonArray>

namespace iodesk {

namespace {

const NameTable<Entry::Kind> entryKinds{{Entry::Test, "test"},      {Entry::Note, "note"}, {Entry::Closing, "closing"},
                                        {Entry::Keep, "keep"},      {Entry::Edit, "edit"}, {Entry::Found, "found"},
                                        {Entry::Written, "written"}};

const NameTable<Entry::Source> entrySources{
    {Entry::Unknown, ""}, {Entry::Seen, "seen"}, {Entry::ByHand, "hand"}, {Entry::Simulator, "simulator"}};

QJsonObject factsJson(const Facts& facts)
{
    QJsonObject json;
    for (auto each = facts.begin(); each != facts.end(); ++each)
        json.insert(each.key(), *each);
    return json;
}

Facts factsFrom(const QJsonObject& json)
{
    Facts facts;
    for (auto each = json.begin(); each != json.end(); ++each)
        facts.insert(each.key(), *each);
    return facts;
}

} // namespace

QJsonObject entryJson(const Entry& entry)
{
    QJsonObject json = entry.unknown;
    const auto put = [&](const char* key, const auto& value) {
        if (!value.isEmpty())
            json.insert(QLatin1String(key), value);
    };
    put("id", entry.id);
    put("kind", entry.kind == Entry::Other ? QString() : entryKinds.key(entry.kind));
    put("after", QJsonArray::fromStringList(entry.after));
    put("time", entry.time);
    put("by", entry.by);
    put("note", entry.note);
    put("result", entry.kind == Entry::Test ? verdicts().key(entry.verdict) : QString());
    QJsonArray trials;
    for (const Trial& trial : entry.series.trials)
        trials.append(QJsonArray{trial.reference, trial.measured});
    put("trials", trials);
    if (!trials.isEmpty())
        json["tolerance"] = entry.series.tolerance;
    put("unit", entry.series.unit);
    put("source", entrySources.key(entry.source));
    if (entry.instrument != Instrument())
        put("instrument", QJsonArray::fromStringList(entry.instrument.parts()));
    QJsonArray states;
    for (const bool isOn : entry.states)
        states << int(isOn);
    put("states", states);
    if (entry.wasPulsed)
        json["pulsed"] = true;
    put("on", factsJson(entry.basis));
    put("about", entry.about);
    put("from", factsJson(entry.from));
    put("to", factsJson(entry.to));
    if (entry.isOwn)
        json["own"] = true;
    return json;
}

Entry entryFromJson(QJsonObject json)
{
    const auto take = [&](const char* key) { return json.take(QLatin1String(key)); };
    Entry entry;
    entry.kind = entryKinds.find(json.value("kind").toString()).value_or(Entry::Other);
    if (entry.kind != Entry::Other)
        take("kind");
    entry.id = take("id").toString();
    for (const QJsonValue id : take("after").toArray())
        entry.after << id.toString();
    entry.time = take("time").toString();
    entry.by = take("by").toString();
    entry.note = take("note").toString();
    if (entry.kind == Entry::Test)
        entry.verdict = verdicts().find(take("result").toString()).value_or(Verdict::Open);
    for (const QJsonValue trial : take("trials").toArray())
        entry.series.trials << Trial{trial[0].toDouble(), trial[1].toDouble()};
    entry.series.tolerance = take("tolerance").toDouble();
    entry.series.unit = take("unit").toString();
    entry.source = entrySources.find(take("source").toString()).value_or(Entry::Unknown);
    entry.instrument = Instrument::of(take("instrument").toVariant().toStringList());
    for (const QJsonValue state : take("states").toArray())
        entry.states << (state.toInt() != 0);
    entry.wasPulsed = take("pulsed").toBool();
    entry.basis = factsFrom(take("on").toObject());
    entry.about = take("about").toString();
    entry.from = factsFrom(take("from").toObject());
    entry.to = factsFrom(take("to").toObject());
    entry.isOwn = take("own").toBool();
    take("shown");
    entry.unknown = json.isEmpty() ? QJsonObject() : json;
    return entry;
}

bool holdsEntries(const QJsonValue& json)
{
    const QJsonArray entries = json.toArray();
    return json.isArray() && std::all_of(entries.begin(), entries.end(), [](const QJsonValue& each) {
               return !each["id"].toString().isEmpty() && each["kind"].isString();
           });
}

} // namespace iodesk
