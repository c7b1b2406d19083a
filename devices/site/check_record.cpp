#include "devices/site/check_record.h"

#include "core/base/clock.h"
#include "core/base/text_file.h"
#include "core/base/tr.h"

#include <QJsonArray>

#include <cmath>

namespace iodesk {

const NameTable<CheckRecord::Result>& checkResults()
{
    static const NameTable<CheckRecord::Result> table{
        {CheckRecord::Open, "open", QT_TRANSLATE_NOOP("IoDesk", "Not checked")},
        {CheckRecord::Pass, "pass", QT_TRANSLATE_NOOP("IoDesk", "Pass")},
        {CheckRecord::Fail, "fail", QT_TRANSLATE_NOOP("IoDesk", "Fail")},
        {CheckRecord::Skip, "skip", QT_TRANSLATE_NOOP("IoDesk", "Skipped")},
    };
    return table;
}

CheckRecord CheckRecord::of(const SiteDevice& entry, const QString& channel)
{
    const QJsonObject json = entry.section("checks").value(channel).toObject();
    CheckRecord record{checkResults().find(json["result"].toString()).value_or(Open), json["time"].toString(),
                       json["note"].toString()};
    for (const auto& trial : json["trials"].toArray())
        record.trials << Trial{trial.toObject().value("reference").toDouble(),
                               trial.toObject().value("measured").toDouble()};
    record.tolerance = json["tolerance"].toDouble();
    record.unit = json["unit"].toString();
    return record;
}

void CheckRecord::saveTo(SiteDevice& entry, const QString& channel) const
{
    QJsonObject json = entry.section("checks").value(channel).toObject();
    const auto put = [&](const char* key, bool isSet, const QJsonValue& value) {
        json.insert(key, isSet ? value : QJsonValue(QJsonValue::Undefined));
    };
    QJsonArray trialList;
    for (const Trial& trial : trials)
        trialList << QJsonObject{{"reference", trial.reference}, {"measured", trial.measured}};
    put("result", result != Open, checkResults().key(result));
    put("time", result != Open, time);
    put("note", !note.isEmpty(), note);
    put("trials", !trials.isEmpty(), trialList);
    put("tolerance", !trials.isEmpty(), tolerance);
    put("unit", !trials.isEmpty(), unit);
    entry.put("checks", channel, json.isEmpty() ? QJsonValue(QJsonValue::Undefined) : json);
}

void CheckRecord::conclude(Result conclusion)
{
    result = conclusion;
    time = isoTime(QDateTime::currentMSecsSinceEpoch()).remove(19, 4);
    if (conclusion == Open)
        trials.clear();
}

void CheckRecord::addTrial(Trial trial)
{
    trials.removeIf([&](const Trial& each) { return each.reference == trial.reference; });
    trials << trial;
    conclude(std::all_of(trials.begin(), trials.end(),
                         [&](const Trial& each) { return std::abs(each.error()) <= tolerance + 1e-9; })
                 ? Pass
                 : Fail);
}

QString CheckRecord::resultText() const
{
    return checkResults().name(result);
}

QString CheckRecord::trialsText() const
{
    QStringList parts;
    for (const Trial& trial : trials)
        parts << QString("%1 → %2 (%3)")
                     .arg(numberText(trial.reference), numberText(trial.measured),
                          QString::asprintf("%+.6g", trial.error()));
    if (!parts.isEmpty())
        parts << Tr::tr("tolerance ±%1 %2").arg(numberText(tolerance), unit).trimmed();
    return parts.join("; ");
}

QString checkSummary(const QList<CheckRecord::Result>& results)
{
    return Tr::tr("%1 passed, %2 failed, %3 skipped, %4 not checked")
        .arg(results.count(CheckRecord::Pass))
        .arg(results.count(CheckRecord::Fail))
        .arg(results.count(CheckRecord::Skip))
        .arg(results.count(CheckRecord::Open));
}

QStringList taggedChannels(const SiteDevice& entry)
{
    QStringList channels = entry.section("tags").keys();
    channels.removeIf([&](const QString& channel) { return entry.notes(channel).tag.isEmpty(); });
    std::sort(channels.begin(), channels.end(), naturalLess);
    return channels;
}

} // namespace iodesk
