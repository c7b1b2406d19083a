#include "devices/report/module_state.h"

#include "core/base/tr.h"
#include "devices/discovery/identify.h"
#include "devices/io/codec.h"
#include "devices/io/typed_value.h"
#include "devices/site/check_rule.h"
#include "devices/site/facts.h"

#include <QRegularExpression>

#include <cmath>

namespace iodesk {

namespace {

ModuleState stateAfter(const Error& error)
{
    return {.faults = {error.message}, .refusal = refusalText(error)};
}

Task<ModuleState> readModuleState(Target target, LibraryPtr library)
{
    const Profile& profile = *target.device.profile;
    const Result<> plausible = co_await checkCanBe(target.device, library);
    if (!plausible)
        co_return stateAfter(plausible.error());
    const bool mayBeRehearsed = isOnPlantNetwork(target.device.address) && !target.isMadeUp();
    if (mayBeRehearsed) {
        Device once = target.device;
        once.retries = 0;
        const Result<Answerer> answerer = co_await findAnswerer(once);
        if (answerer == Answerer::Rehearsal)
            co_return ModuleState::ofRehearsed(target.entry);
    }
    const QList<int> points =
        profile.pointsWhere([](const Point& point) { return !point.secret && !point.clearsOnRead; });
    const PointValues values = co_await readPoints(target.device, points);
    if (values.failure)
        co_return stateAfter(*values.failure);
    ModuleState state{true};
    for (const int index : points)
        state.note(target.entry, profile, index, values.image.decode(profile, index));
    co_return state;
}

// Where the site is silent on a range, only the test knows which it was.
QString driftSinceTest(const SiteDevice& entry, const Point& point, const Reading& reading)
{
    const Entry* test = decidingTest(entry, point.group);
    const QString field = field::settingStart + point.name.section('.', 1);
    if (!test || test->verdict != Verdict::Pass || !test->basis.contains(field) ||
        driftText(point, reading, test->basis[field]).isEmpty())
        return {};
    return Tr::tr("%1 is %2; the loop passed with %3")
        .arg(point.title(), readingText(point, reading), valueText(point, test->basis[field].toVariant()));
}

// As 0 mA is on a 4–20 mA loop whose wire has come off. A spare input reads so too, and has no tag.
bool isOutsideSpan(const Point& point, const Reading& reading, const ChannelNotes& notes)
{
    if (point.isWritable() || !reading.isGood() || !reading.range)
        return false;
    if (notes.scale)
        return measure(point, reading, notes).isOutOfSpan;
    return !notes.tag.isEmpty() && reading.range->unit == "mA" &&
           measure(point, reading, {.scale = signalOf({}, reading.range)}).isOutOfSpan;
}

QString outsideSpanText()
{
    return Tr::tr("Signal outside its span");
}

QString withChannel(const Point& point, const ChannelNotes& notes, const QString& what)
{
    const QString channel = point.channel < 0 ? point.title() : point.group.toUpper();
    return (notes.tag + ' ' + channel).trimmed() + ": " + what;
}

} // namespace

ModuleState ModuleState::ofRehearsed(const SiteDevice& entry)
{
    return {false, {}, {Tr::tr("%1 was not read: a rehearsal answers at its address.").arg(entry.name)}};
}

void ModuleState::note(const SiteDevice& entry, const Profile& profile, int index, const Reading& reading)
{
    const Point& point = profile.points[index];
    const ChannelNotes notes = entry.notesFor(profile, point);
    const bool isAlarm = point.family == Family::Alarm || !alarmText(point, reading, notes).isEmpty();
    if (const QString fault = faultText(point, reading, notes); !fault.isEmpty())
        (isAlarm ? alarms : faults) << fault;
    if (isAlarm && isOutsideSpan(point, reading, notes))
        faults << withChannel(point, notes, outsideSpanText());
    const QString departure = entry.settings.contains(point.name) ? driftText(point, reading, entry.setting(point.name))
                              : point.isExported()                ? driftSinceTest(entry, point, reading)
                                                                  : QString();
    if (!departure.isEmpty())
        drift.insert(point.name, departure);
    if (reading.quality == Quality::UnknownCode && !point.choices.isEmpty())
        unknownCodes << point.name;
    if (point.meaning == Meaning::Version)
        version = reading.key();
    // A register that was never set holds zeros, which tell no module from another.
    static const QRegularExpression zeros("^[0: -]*$");
    if ((point.meaning == Meaning::SerialNumber || point.meaning == Meaning::Mac) && reading.isGood() &&
        !readingText(point, reading).contains(zeros))
        serial = readingText(point, reading);
    if (reading.isGood() && !point.secret && (!point.isFast() || point.isNumber()))
        held.insert(point.name, reading.value);
}

QString refusalText(const Error& error)
{
    return !error.isRefusalByDevice() ? QString()
           : error.exceptionCode == 0 ? Tr::tr("Wrong model")
                                      : Tr::tr("Refusing");
}

QString alarmText(const Point& point, const Reading& reading, const ChannelNotes& notes)
{
    if (notes.alarmState && point.type == Type::Bool && (point.meaning == Meaning::Value || point.channel < 0))
        return reading.isGood() && reading.isOn() == *notes.alarmState
                   ? Tr::tr("Alarm") + ": " + notes.stateText(reading.isOn())
                   : QString();
    if ((!notes.alarmLow && !notes.alarmHigh) || !point.isFast() || !point.isNumber() ||
        point.meaning == Meaning::Probe)
        return {};
    const Measure measured = measure(point, reading, notes);
    // The limits are in the scale's unit, and say nothing about a value that is not.
    if (!measured.value || measured.isScaled != notes.scale.has_value())
        return {};
    if (notes.alarmHigh && measured.value > notes.alarmHigh)
        return Tr::tr("High alarm");
    return notes.alarmLow && measured.value < notes.alarmLow ? Tr::tr("Low alarm") : QString();
}

QString faultText(const Point& point, const Reading& reading, const ChannelNotes& notes)
{
    if (reading.isOn() && point.isAlarm())
        return point.family == Family::Alarm ? Tr::tr("Alarm") + ": " + point.title() : point.title();
    const bool lacksValue = reading.quality == Quality::Fault || reading.quality == Quality::NoValue ||
                            reading.quality == Quality::UnknownCode;
    const bool isUnscaled = notes.scale && reading.isGood() && reading.range && point.meaning == Meaning::Value &&
                            !scaleOf(notes, reading.range, reading.range->unit);
    QString what = lacksValue && point.meaning == Meaning::Value ? readingText(point, reading)
                   : isUnscaled                                  ? Tr::tr("Scale not applied")
                                                                 : alarmText(point, reading, notes);
    if (what.isEmpty() && isOutsideSpan(point, reading, notes))
        what = outsideSpanText();
    return what.isEmpty() ? what : withChannel(point, notes, what);
}

QString driftText(const Point& point, const Reading& reading, const QJsonValue& stored)
{
    if (stored.isUndefined() || !point.isExported() || (!reading.isGood() && reading.quality != Quality::UnknownCode) ||
        stored == valueJson(point, reading.value))
        return {};
    const QVariant wanted = parseValue(point, stored.toVariant()).value_or(stored.toVariant());
    const bool isWithinAStep =
        reading.range && std::abs(wanted.toDouble() - reading.value.toDouble()) <=
                             lineOf(point, *reading.range).scale + std::pow(10, -reading.decimals);
    if (wanted == reading.value || isWithinAStep)
        return {};
    return Tr::tr("%1 is %2; the site file has %3")
        .arg(point.title(), readingText(point, reading), valueText(point, wanted));
}

Task<ModuleStates> readModuleStates(QList<Target> targets, LibraryPtr library)
{
    targets.removeIf([](const Target& target) { return !target.canBeRead(); });
    const auto read = [library](const Target& target) { return readModuleState(target, library); };
    const Job unwatched;
    const QList<ModuleState> states = co_await forAll<ModuleState>(targets, unwatched, read);
    ModuleStates byName;
    for (qsizetype i = 0; i < targets.size(); ++i)
        byName.insert(targets[i].entry.name, states[i]);
    co_return byName;
}

QList<Target> withHeldSettings(QList<Target> targets, const ModuleStates& states)
{
    for (Target& target : targets) {
        QVariantMap held = states.value(target.entry.name).held;
        const Profile& profile = *target.device.profile;
        for (const PointWrite& given : std::as_const(target.wanted))
            held.remove(profile.points[given.point].name);
        for (auto each = held.begin(); each != held.end(); ++each) {
            if (const int index = profile.indexOf(each.key()); index >= 0 && profile.points[index].isExported())
                target.wanted << PointWrite{index, *each};
        }
        std::sort(target.wanted.begin(), target.wanted.end(),
                  [](const PointWrite& a, const PointWrite& b) { return a.point < b.point; });
    }
    return targets;
}

} // namespace iodesk
