#include "devices/discovery/fixed_writes.h"

#include "core/base/tr.h"
#include "devices/discovery/encodings.h"
#include "devices/io/write_plan.h"

namespace iodesk {
namespace {

using HeardStep = ToolTraffic::Step;

bool intersect(const Block& one, const Block& other)
{
    return one.table == other.table && one.start < other.end() && other.start < one.end();
}

// One time that the tool wrote the setting, in one request or in several.
struct Occasion {
    qsizetype first = 0;
    qsizetype last = 0;
    Words value;
};

QList<Occasion> occasionsOf(const Point& point, const QList<HeardStep>& steps)
{
    QList<Occasion> occasions;
    Sweep written;
    for (qsizetype index = 0; index < steps.size(); ++index) {
        const FixedWrite& write = steps[index].write;
        if (!intersect(write.block(), point.block()))
            continue;
        for (int at = 0; at < write.words.size(); ++at)
            written[write.block().cellOf(at)] = write.words[at];
        const bool goesOn = !occasions.isEmpty() && occasions.last().last == index - 1 &&
                            !intersect(steps[occasions.last().first].write.block(), write.block());
        if (!goesOn)
            occasions << Occasion{index};
        occasions.last().last = index;
        occasions.last().value = ownBits(point, wordsAt(written, point));
    }
    return occasions;
}

// The candidates from an occasion outwards, up to the next occasion or a pause.
QList<FixedWrite> runFrom(const QList<HeardStep>& steps, qsizetype from, qsizetype end, int direction,
                          const QList<FixedWrite>& candidates)
{
    constexpr qint64 longestPauseUs = 5'000'000;
    QList<FixedWrite> run;
    for (qsizetype at = from + direction; at != end; at += direction) {
        if (std::abs(steps[at].timeUs - steps[at - direction].timeUs) > longestPauseUs)
            break;
        if (candidates.contains(steps[at].write))
            run << steps[at].write;
    }
    return run;
}

void keepCommonStart(QList<FixedWrite>& common, const QList<FixedWrite>& run)
{
    common.erase(std::ranges::mismatch(common, run).in1, common.end());
}

// What comes twice on one side is a heartbeat.
void dropRepeated(QList<FixedWrite>& writes)
{
    const QList<FixedWrite> all = writes;
    writes.removeIf([&](const FixedWrite& each) { return all.count(each) > 1; });
}

// False where the words between two occasions could as well end the one as begin the other.
bool findFixedWrites(Point& point, const QList<HeardStep>& steps, const QList<Occasion>& occasions,
                     const QList<FixedWrite>& candidates)
{
    QList<FixedWrite> before;
    QList<FixedWrite> after;
    qsizetype fewestBetween = steps.size();
    for (qsizetype index = 0; index < occasions.size(); ++index) {
        const bool isLast = index + 1 == occasions.size();
        const qsizetype next = isLast ? steps.size() : occasions[index + 1].first;
        const QList<FixedWrite> ahead =
            runFrom(steps, occasions[index].first, index == 0 ? -1 : occasions[index - 1].last, -1, candidates);
        const QList<FixedWrite> behind = runFrom(steps, occasions[index].last, next, 1, candidates);
        before = index == 0 ? ahead : before;
        after = index == 0 ? behind : after;
        keepCommonStart(before, ahead);
        keepCommonStart(after, behind);
        const auto isCandidate = [&](const HeardStep& each) { return candidates.contains(each.write); };
        if (!isLast)
            fewestBetween = std::min<qsizetype>(
                fewestBetween, std::count_if(steps.begin() + occasions[index].last, steps.begin() + next, isCandidate));
    }
    // A change of another setting has the same words around it, and makes one side look longer.
    if (before.size() + after.size() > fewestBetween) {
        if ((before.size() == fewestBetween) == (after.size() == fewestBetween))
            return false;
        (before.size() == fewestBetween ? before : after).resize(fewestBetween - std::min(before.size(), after.size()));
    }
    std::ranges::reverse(before);
    dropRepeated(before);
    dropRepeated(after);
    point.writesBefore = before;
    point.writesAfter = after;
    return true;
}

// The unbroken run of written addresses around the point, if any of them is known to be a setting.
std::optional<Block> pageAround(const Point& point, const QList<HeardStep>& steps,
                                const std::function<bool(const HeardStep&)>& isSetting)
{
    Block page = point.block();
    bool holdsSetting = false;
    for (Block before{.count = 0}; std::exchange(before, page) != page;) {
        for (const HeardStep& step : steps) {
            const Block block = step.write.block();
            if (!intersect(block, {page.table, page.start - 1, page.count + 2}))
                continue;
            holdsSetting = holdsSetting || (!intersect(block, point.block()) && isSetting(step));
            const int start = std::min(page.start, block.start);
            page = {page.table, start, std::max(page.end(), block.end()) - start};
        }
    }
    return holdsSetting ? std::optional(page) : std::nullopt;
}

QString leftOutText(const Point& point, QList<FixedWrite> heard)
{
    constexpr qsizetype mostNamed = 3;
    QStringList texts;
    heard.removeIf(
        [&](const FixedWrite& each) { return point.writesBefore.contains(each) || point.writesAfter.contains(each); });
    for (const FixedWrite& each : std::as_const(heard))
        texts << each.describe();
    texts.removeDuplicates();
    return texts.isEmpty()
               ? QString()
               : Tr::tr("The tool also wrote %1. That is left out, since it was not there each time, or may be another "
                        "setting.")
                     .arg(texts.mid(0, mostNamed).join(", ") + (texts.size() > mostNamed ? ", …" : ""));
}

} // namespace

QString learnWayOfWriting(Placement& placement, const Profile& profile, const QList<Block>& settings,
                          const ToolTraffic& traffic, const QSet<int>& units)
{
    Point& point = placement.point;
    QList<HeardStep> steps = traffic.steps();
    steps.removeIf([&](const HeardStep& each) { return !units.contains(each.unit); });
    // A PLC may be at work on the module meanwhile.
    const QString tool = steps[occasionsOf(point, steps).last().last].master;
    steps.removeIf([&](const HeardStep& each) { return each.master != tool; });
    const QList<Occasion> occasions = occasionsOf(point, steps);
    point.writeFunction = steps[occasions.last().last].write.function;

    QList<Block> barred = settings;
    QList<FixedWrite> rewritten;
    for (const HeardStep& step : std::as_const(steps)) {
        if (intersect(step.write.block(), point.block()))
            barred << step.write.block();
        else if (traffic.rewrites(step))
            rewritten << step.write;
    }
    const auto isSetting = [&](const HeardStep& each) {
        return profile.pointIn(each.write.block()) || rewritten.contains(each.write);
    };
    if (const std::optional<Block> page = pageAround(point, steps, isSetting))
        barred << *page;
    QList<FixedWrite> unexplained;
    for (const HeardStep& step : std::as_const(steps)) {
        const Block block = step.write.block();
        if (!profile.pointIn(block) &&
            std::ranges::none_of(barred, [&](const Block& each) { return intersect(each, block); }))
            unexplained << step.write;
    }
    QList<FixedWrite> others = unexplained;
    others.removeIf([&](const FixedWrite& each) { return rewritten.contains(each); });
    if (others.isEmpty())
        return leftOutText(point, unexplained);
    const auto isAnotherValue = [&](const Occasion& each) {
        return !each.value.isEmpty() && each.value != occasions.last().value;
    };
    if (std::ranges::none_of(occasions, isAnotherValue))
        return Tr::tr("The tool wrote other words too, which may be an unlock or a save. They are left out until a "
                      "second change tells them from chance.");
    QList<FixedWrite> candidates;
    for (const FixedWrite& each : std::as_const(others)) {
        if (!candidates.contains(each) && others.count(each) >= occasions.size())
            candidates << each;
    }
    if (findFixedWrites(point, steps, occasions, candidates))
        return leftOutText(point, unexplained);
    return Tr::tr("The tool always writes other words too, but which come before and which after is not clear, so they "
                  "are left out. Listen anew, and change only this setting, twice.");
}

} // namespace iodesk
