#include "devices/discovery/lesson.h"

#include "core/base/tr.h"
#include "devices/discovery/candidates.h"
#include "devices/io/write_plan.h"

namespace iodesk {
namespace {

constexpr qsizetype mostCandidates = 20;

QString notFoundText(const Point& point, const RegisterImage& known, const Profile& profile)
{
    return point.range.isSet() && !knownScaling(profile, point, known).range
               ? Tr::tr("The channel's range is not known, so the value cannot be recognised.")
               : Tr::tr("No place fits that value.");
}

Lesson lessonFromValue(const Point& point, const QList<Witness>& witnesses, const QList<Placement>& taken)
{
    const Witness& first = witnesses.first();
    const QVariant value = first.values[point.name];
    Lesson lesson{point};
    if (!value.isValid())
        return lesson;
    lesson.candidates = placesHolding(*first.profile, point, value, first.cells, first.known, Sought::ByValue);
    QVariantList seen{value};
    for (const Witness& other : witnesses.sliced(1)) {
        const Point* there = other.profile->find(point.name);
        const QVariant its = other.values.value(point.name);
        if (!there || !its.isValid())
            continue;
        const Scaling scaling = knownScaling(*other.profile, *there, other.known);
        lesson.candidates.removeIf([&](const Placement& each) { return !holdsValue(each, its, other.cells, scaling); });
        if (!seen.contains(its))
            seen << its;
    }
    lesson.candidates.removeIf([&](const Placement& each) {
        return std::ranges::any_of(taken, [&](const Placement& other) { return overlap(each.point, other.point); });
    });
    dropRestatements(lesson.candidates);
    QStringList texts;
    for (const QVariant& each : std::as_const(seen))
        texts << valueText(point, each);
    for (Placement& each : lesson.candidates) {
        markAssumedCodes(each, seen);
        each.evidence = Tr::tr("Found on %1 by its known value %2.").arg(todayText(), texts.join(", "));
    }
    const auto tells = [&](const Placement& each) { return seen.size() > 1 || isTelling(each, first.cells); };
    if (std::ranges::count_if(lesson.candidates, tells) == 1) {
        lesson.candidates.removeIf(std::not_fn(tells));
        if (seen.size() > 1 || !hasOddStep(lesson.candidates.first()))
            lesson.choice = 0;
    }
    return lesson;
}

void offerGuesses(Lesson& lesson, const Witness& witness, const QList<Placement>& guesses)
{
    const QVariant value = witness.values.value(lesson.point.name);
    const Scaling scaling = knownScaling(*witness.profile, lesson.point, witness.known);
    for (const Placement& guess : guesses) {
        if (lesson.choice || guess.point.name != lesson.point.name || wordsAt(witness.cells, guess.point).isEmpty() ||
            (value.isValid() && !holdsValue(guess, value, witness.cells, scaling)))
            continue;
        lesson.candidates.removeIf([&](const Placement& each) { return isSamePlacement(each, guess); });
        lesson.candidates.prepend(guess);
    }
}

// Two settings of one value cannot tell which of them a place is.
void reopenShared(QList<Lesson>& lessons)
{
    const QList<Lesson> before = lessons;
    for (Lesson& lesson : lessons) {
        const auto shares = [&](const Lesson& other) {
            return other.choice && other.point.name != lesson.point.name &&
                   overlap(other.chosen()->point, lesson.chosen()->point);
        };
        if (lesson.choice && std::ranges::any_of(before, shares))
            lesson.choice.reset();
    }
}

// Many modules have no gateway, and zeros prove nothing.
QList<Lesson> unsetGatewayBeside(const Profile& profile, const Placement& ip, const Placement& netmask,
                                 const Sweep& cells)
{
    Placement gateway = netmask;
    gateway.point = encodedAs(*profile.find(Meaning::Gateway), ip.point.type, *ip.point.order).point;
    gateway.point.cell->address = 2 * netmask.point.cell->address - ip.point.cell->address;
    gateway.evidence = Tr::tr("Found on %1 beside the IP address, holding %2.").arg(todayText(), "0.0.0.0");
    if (!holdsValue(gateway, "0.0.0.0", cells, {}))
        return {};
    const QString remark = undecidedText(1, Tr::tr("It holds 0.0.0.0, as any unused place does."));
    return {{*profile.find(Meaning::Gateway), {gateway}, std::nullopt, remark, true}};
}

enum class Movement { Stayed, Unknown, Moved };

Movement movementOf(const Point& point, const Change& change)
{
    const Words now = ownBits(point, wordsAt(change.after, point));
    Movement most = Movement::Stayed;
    for (int word = 0; word < now.size(); ++word) {
        const auto old = change.before.find(point.block().cellOf(word));
        const quint16 mask = word == 0 ? point.wireMask() : 0xFFFF;
        if (old == change.before.end())
            most = std::max(most, Movement::Unknown);
        else if (((old->second ^ change.after.at(old->first)) & mask) != 0)
            most = Movement::Moved;
    }
    return most;
}

// Where no usual order of codes fits, the one word that has changed is this choice's code, and tells no other.
QList<Placement> placesOfUnusualCode(const Profile& profile, const Point& point, const QVariant& value,
                                     const Change& change)
{
    QList<Placement> found;
    const Choice* choice = point.choiceByKey(value.toString());
    if (!choice)
        return found;
    for (const auto& [cell, word] : change.after) {
        Placement placement = encodedAs(point, Type::UInt16);
        placement.point.cell = cell;
        const Point* other = profile.pointIn(placement.point.block());
        if (holdsBits(cell.table) || movementOf(placement.point, change) == Movement::Stayed ||
            (other && other->name != point.name))
            continue;
        placement.point.choices = {*choice};
        placement.point.choices[0].code = word;
        placement.hasOwnCodes = true;
        found << placement;
    }
    return found;
}

} // namespace

QString undecidedText(qsizetype candidates, const QString& advice)
{
    return (candidates == 1 ? Tr::tr("IO Desk cannot decide: one place fits, but that could be chance.")
                            : Tr::tr("IO Desk cannot decide: %1 places fit.").arg(candidates)) +
           ' ' + advice;
}

QList<Lesson> lessonsBesideIp(const Profile& profile, const Lesson& ip, const Sweep& cells)
{
    if (!ip.choice)
        return {};
    QList<Lesson> lessons;
    for (const Placement& each : placesBesideIp(profile, *ip.chosen(), cells)) {
        const Point& point = *profile.find(each.point.name);
        if (lessons.isEmpty() || lessons.last().point.name != point.name)
            lessons << Lesson{.point = point, .isBesideIp = true};
        lessons.last().candidates << each;
    }
    for (Lesson& each : lessons) {
        if (each.candidates.size() == 1)
            each.choice = 0;
        else
            each.remark = undecidedText(each.candidates.size(), Tr::tr("Give its value."));
    }
    if (lessons.size() == 1 && lessons[0].point.meaning == Meaning::Netmask && lessons[0].choice)
        lessons += unsetGatewayBeside(profile, *ip.chosen(), *lessons[0].chosen(), cells);
    for (Lesson& lesson : lessons) {
        for (Placement& each : lesson.candidates) {
            each.point.writeFunction = ip.chosen()->point.writeFunction;
            each.point.writesBefore = ip.chosen()->point.writesBefore;
            each.point.writesAfter = ip.chosen()->point.writesAfter;
        }
    }
    return lessons;
}

QList<Lesson> lessonsFromValues(const QList<Witness>& witnesses, const QList<Placement>& guesses)
{
    const Witness& first = witnesses.first();
    const Profile& profile = *first.profile;
    QList<int> points = profile.pointsWhere([&](const Point& each) { return first.values.contains(each.name); });
    // The bytes of an IP address would pass for any small number.
    std::ranges::stable_sort(points, {}, [&](int each) { return profile.points[each].family != Family::Network; });
    QList<Lesson> lessons;
    QList<Placement> taken;
    QList<Cell> anchors;
    for (const int index : std::as_const(points)) {
        const Point& point = profile.points[index];
        const bool isOfNetwork = point.family == Family::Network;
        const Lesson& lesson =
            lessons.emplace_back(lessonFromValue(point, witnesses, isOfNetwork ? QList<Placement>() : taken));
        for (const Placement& each : lesson.candidates) {
            if (isOfNetwork && isTelling(each, first.cells))
                taken << each << placesBesideIp(profile, each, first.cells);
        }
        if (lesson.choice && point.role == Role::Link)
            anchors << *lesson.chosen()->point.cell;
    }
    reopenShared(lessons);
    for (Lesson& lesson : lessons) {
        rank(lesson.candidates, profile, lesson.point.role == Role::Link ? anchors : QList<Cell>());
        offerGuesses(lesson, first, guesses);
        if (lesson.candidates.isEmpty())
            lesson.remark = first.values[lesson.point.name].isValid() ? notFoundText(lesson.point, first.known, profile)
                                                                      : Tr::tr("Give its value.");
        else if (!lesson.choice)
            lesson.remark = undecidedText(
                lesson.candidates.size(),
                Tr::tr(
                    "A second module with another value would settle it, and so would a change by the vendor's tool."));
        if (const auto gap = std::ranges::find(first.unread, Table::Holding, &Cell::table); gap != first.unread.end()) {
            const QString text = Tr::tr("Addresses that could not be read: %1, from %2 on. It may lie there.")
                                     .arg(first.unread.size())
                                     .arg(gap->address);
            lesson.remark = lesson.choice ? undecidedText(1, text) : lesson.remark + ' ' + text;
            lesson.choice.reset();
        }
        lesson.candidates = lesson.candidates.mid(0, mostCandidates);
    }
    return lessons;
}

Lesson lessonFromChange(const Profile& profile, const Point& point, const QVariant& value, const Change& change,
                        const RegisterImage& known)
{
    Lesson lesson{point, placesHolding(profile, point, value, change.after, known, Sought::ByChange)};
    lesson.candidates.removeIf(
        [&](const Placement& each) { return movementOf(each.point, change) == Movement::Stayed; });
    // The zero beside it may be another setting, which a wide write would clear.
    dropRestatements(lesson.candidates, [&](const Placement& wide) {
        const Words old = wordsAt(change.before, wide.point);
        return !wide.point.choices.isEmpty() && !old.isEmpty() && !old.contains(0) &&
               decodeValue(wide.point, old, {}).isValid();
    });
    const auto tells = [&](const Placement& each) { return isTelling(each, change.after); };
    if (std::ranges::any_of(lesson.candidates, tells))
        lesson.candidates.removeIf(std::not_fn(tells));
    const bool isUnusual = lesson.candidates.isEmpty();
    if (isUnusual)
        lesson.candidates = placesOfUnusualCode(profile, point, value, change);
    for (Placement& each : lesson.candidates)
        markAssumedCodes(each, {value});
    rank(lesson.candidates, profile, {});
    if (lesson.candidates.size() == 1) {
        const Placement& only = lesson.candidates.first();
        if (movementOf(only.point, change) == Movement::Moved || (tells(only) && !isUnusual) ||
            int(change.after.size()) == only.point.wordCount())
            lesson.choice = 0;
    }
    if (lesson.candidates.isEmpty())
        lesson.remark = notFoundText(point, known, profile);
    else if (!lesson.choice)
        lesson.remark = undecidedText(lesson.candidates.size(), Tr::tr("Change it once more, to another value."));
    lesson.candidates = lesson.candidates.mid(0, mostCandidates);
    return lesson;
}

} // namespace iodesk
