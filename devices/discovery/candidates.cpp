#include "devices/discovery/candidates.h"

#include "devices/io/write_plan.h"

#include <array>
#include <cmath>
#include <map>

namespace iodesk {
namespace {

constexpr std::array oddSteps{0.02, 0.05, 0.2, 0.25, 0.5, 2.0, 5.0, 10.0, 60.0};

QList<Placement> learnableEncodings(const Point& point, Sought sought)
{
    QList<Placement> all = usualEncodings(point);
    const bool isSmallNumber = point.isNumber() && point.unit.isEmpty() && !point.hasRange() && point.wordCount() == 1;
    for (Placement each : QList<Placement>(all)) {
        if (!each.assumesCodes && !isSmallNumber)
            continue;
        for (const quint16 mask : {quint16(0x00FF), quint16(0xFF00)}) {
            each.point.mask = mask;
            all << each;
        }
    }
    if (point.isNumber() && !point.unit.isEmpty() && !point.hasRange()) {
        for (const double step : oddSteps)
            all.emplace_back(all.first()).point.scale = step;
    }
    if (sought == Sought::ByValue)
        return all;
    if (point.type == Type::Bool && point.choices.isEmpty()) {
        all.removeLast();
        for (int bit = 0; bit < 16; ++bit)
            all.emplace_back(encodedAs(point, Type::Bool)).point.mask = quint16(1 << bit);
    }
    return all;
}

bool hasSameCoding(const Point& one, const Point& other)
{
    return one.scale == other.scale &&
           (one.choices.isEmpty() || other.choices.isEmpty() || one.choices[0].code == other.choices[0].code);
}

bool isWideNumber(const Point& point)
{
    return point.holdsNumber() && point.wordCount() > 1;
}

} // namespace

bool holdsValue(const Placement& placement, const QVariant& value, const Sweep& cells, const Scaling& scaling)
{
    const Words words = wordsAt(cells, placement.point);
    const Result<Words> wanted = encodeValue(placement.point, value, scaling);
    return !words.isEmpty() && wanted && ownBits(placement.point, words) == ownBits(placement.point, *wanted);
}

QList<Placement> placesHolding(const Profile& profile, const Point& point, const QVariant& value, const Sweep& cells,
                               const RegisterImage& known, Sought sought)
{
    const Scaling scaling = knownScaling(profile, point, known);
    if (point.range.isSet() && !scaling.range)
        return {};
    QList<Placement> found;
    for (Placement placement : learnableEncodings(point, sought)) {
        const Result<Words> wanted = encodeValue(placement.point, value, scaling);
        if (!wanted)
            continue;
        const Table table = placement.point.cell->table;
        for (const auto& [cell, word] : cells) {
            if (cell.table != table || (word & placement.point.wireMask()) != wanted->first())
                continue;
            placement.point.cell = cell;
            const Point* other = profile.pointIn(placement.point.block());
            if (holdsValue(placement, value, cells, scaling) && (!other || other->source == Source::Located))
                found << placement;
        }
    }
    return found;
}

bool isTelling(const Placement& placement, const Sweep& cells)
{
    const Words words = ownBits(placement.point, wordsAt(cells, placement.point));
    const int lowestBit = placement.point.mask & -placement.point.mask;
    return !placement.assumesCodes && std::ranges::any_of(words, [&](quint16 word) { return word > lowestBit; });
}

bool hasOddStep(const Placement& placement)
{
    return std::ranges::count(oddSteps, placement.point.scale) > 0;
}

bool overlap(const Point& one, const Point& other)
{
    return one.cell->table == other.cell->table && (one.wireMask() & other.wireMask()) != 0 &&
           one.cell->address < other.block().end() && other.cell->address < one.block().end();
}

bool isSamePlacement(const Placement& one, const Placement& other)
{
    const Point& a = one.point;
    const Point& b = other.point;
    return a.cell == b.cell && a.type == b.type && a.order == b.order && a.mask == b.mask && hasSameCoding(a, b);
}

void dropRestatements(QList<Placement>& candidates, const std::function<bool(const Placement&)>& vouchesForWide)
{
    const auto isWord = [](const Point& each) { return each.wordCount() == 1 && each.mask == 0xFFFF; };
    std::multimap<Cell, qsizetype> words;
    for (qsizetype index = 0; index < candidates.size(); ++index) {
        if (isWord(candidates[index].point))
            words.emplace(*candidates[index].point.cell, index);
    }
    std::vector<bool> isDropped(size_t(candidates.size()));
    for (qsizetype index = 0; index < candidates.size(); ++index) {
        const Point& point = candidates[index].point;
        if (!isWideNumber(point) && point.mask != 0x00FF)
            continue;
        const int lowHalf = int(isWideNumber(point) && point.order == WordOrder::ABCD);
        const auto [first, last] = words.equal_range({point.cell->table, point.cell->address + lowHalf});
        for (auto each = first; each != last; ++each) {
            const bool keepsWide = isWideNumber(point) && vouchesForWide && vouchesForWide(candidates[index]);
            if (hasSameCoding(point, candidates[each->second].point))
                isDropped[size_t(keepsWide ? each->second : index)] = true;
        }
    }
    QList<Placement> kept;
    for (qsizetype index = 0; index < candidates.size(); ++index) {
        if (!isDropped[size_t(index)])
            kept << candidates[index];
    }
    candidates = kept;
}

void rank(QList<Placement>& candidates, const Profile& profile, QList<Cell> anchors)
{
    constexpr double farAway = 1024;
    if (candidates.isEmpty())
        return;
    const Point own = *profile.find(candidates.first().point.name);
    for (const Point& each : profile.points) {
        if (each.cell && each.name != own.name &&
            (each.kind == own.kind || (own.role == Role::Link && each.family == Family::Info)))
            anchors << *each.cell;
    }
    std::ranges::stable_sort(candidates, {}, [&](const Placement& each) {
        const Point& point = each.point;
        double distance = farAway;
        for (const Cell anchor : std::as_const(anchors)) {
            if (anchor.table == point.cell->table)
                distance = std::min<double>(distance, std::abs(anchor.address - point.cell->address));
        }
        const bool isOtherBit =
            point.type == Type::Bool && point.mask != 0xFFFF && point.mask != 1 << (own.channel & 15);
        const int oddness = 4 * int(isWideNumber(point) || (point.mask != 0xFFFF && point.type != Type::Bool)) +
                            2 * int(each.assumesCodes || isOtherBit) + int(point.scale != own.scale) +
                            int(hasOddStep(each));
        return oddness + std::log2(1 + distance) / 3;
    });
}

void markAssumedCodes(Placement& placement, const QVariantList& seen)
{
    for (Choice& choice : placement.point.choices)
        choice.isInferred = placement.assumesCodes && !seen.contains(choice.key);
}

} // namespace iodesk
