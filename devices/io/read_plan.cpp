#include "devices/io/read_plan.h"

#include <set>

namespace iodesk {
namespace {

int lastAddress(const Quirks& quirks, const Block& block)
{
    return block.start + (block.count - 1) * quirks.stepIn(block.table);
}

int limitFor(const Quirks& quirks, Table table)
{
    if (holdsBits(table))
        return table == Table::Coil && quirks.reversedCoilBytes ? 8 : quirks.maxBits;
    return table == Table::Field ? 125 : quirks.maxRegisters;
}

// The character protocol answers a few fields at a time, each group to its own command.
const QList<Block> fieldGroups{{Table::Field, int(CharacterField::Outputs), 2},
                               {Table::Field, int(CharacterField::Unit), 3}};

QList<Block> piecesOf(const Quirks& quirks, const Block& block)
{
    for (const Block& group : fieldGroups) {
        if (group.contains({block.table, block.start}))
            return {group};
    }
    if (block.table == Table::Coil && quirks.reversedCoilBytes)
        return {{block.table, block.start / 8 * 8, 8}};
    QList<Block> pieces;
    const int limit = std::max(1, limitFor(quirks, block.table) / block.width);
    for (int done = 0; done < block.count; done += limit)
        pieces << Block{block.table, block.start + done * quirks.stepIn(block.table),
                        std::min(limit, block.count - done), block.width};
    return pieces;
}

Block spanning(const Quirks& quirks, const Block& first, const Block& other)
{
    const int last = std::max(lastAddress(quirks, first), lastAddress(quirks, other));
    return {first.table, first.start, (last - first.start) / quirks.stepIn(first.table) + 1, first.width};
}

ReadStep makeStep(const Profile& profile, const QList<Block>& pieces, const QList<int>& candidates)
{
    ReadStep step{pieces.first(), pieces};
    for (const Block& piece : pieces)
        step.block = spanning(profile.quirks, step.block, piece);
    for (const int index : candidates) {
        const Block block = profile.points[index].block();
        if (block.table == step.block.table && block.width == step.block.width &&
            block.start <= lastAddress(profile.quirks, step.block) &&
            lastAddress(profile.quirks, block) >= step.block.start) {
            step.points << index;
            step.secret = step.secret || profile.points[index].secret;
        }
    }
    step.subject = profile.summarize(step.points);
    return step;
}

// The cells that may be read along with others. They are only listed once a gap needs them, since the read-back of one
// point has none.
class HarmlessCells
{
public:
    explicit HarmlessCells(const Profile& profile) : m_profile(profile) {}

    bool contains(Cell cell)
    {
        if (!m_cells)
            list();
        return m_cells->contains(cell);
    }

private:
    void list()
    {
        m_cells.emplace();
        for (const bool harmless : {true, false}) {
            for (const Point& point : m_profile.points) {
                if (!point.cell || harmless == (point.writeOnly || point.clearsOnRead || point.secret))
                    continue;
                for (const Cell cell : m_profile.cellsOf(point.block())) {
                    if (harmless && point.registerWidth == 1)
                        m_cells->insert(cell);
                    else
                        m_cells->erase(cell);
                }
            }
        }
    }

    const Profile& m_profile;
    std::optional<std::set<Cell>> m_cells;
};

bool canJoin(const Quirks& quirks, HarmlessCells& harmless, const Block& block, const Block& next)
{
    const int step = quirks.stepIn(block.table);
    if (block.table != next.table || block.table == Table::Field || (next.start - block.start) % step != 0 ||
        spanning(quirks, block, next).words() > limitFor(quirks, block.table))
        return false;
    // What lies between wide registers may be narrow.
    if (block.width > 1 || next.width > 1)
        return block.width == next.width && next.start <= block.end();
    for (int address = lastAddress(quirks, block) + step; address < next.start; address += step) {
        if (!harmless.contains({block.table, address}))
            return false;
    }
    return true;
}

} // namespace

ReadPlan planReads(const Profile& profile, const QList<int>& points)
{
    QList<int> readable;
    std::set<Block> wanted;
    for (const int index : std::set<int>(points.begin(), points.end())) {
        if (!profile.points[index].isReadable())
            continue;
        readable << index;
        for (const Block& piece : piecesOf(profile.quirks, profile.points[index].block()))
            wanted.insert(piece);
    }

    HarmlessCells harmless(profile);
    ReadPlan plan;
    QList<Block> pieces;
    Block span;
    for (const Block& piece : wanted) {
        if (!pieces.isEmpty() && !canJoin(profile.quirks, harmless, span, piece))
            plan << makeStep(profile, std::exchange(pieces, {}), readable);
        span = pieces.isEmpty() ? piece : spanning(profile.quirks, span, piece);
        pieces << piece;
    }
    if (!pieces.isEmpty())
        plan << makeStep(profile, pieces, readable);
    // A burn-out flag goes after the value that it speaks for, so that it covers a sensor that broke in between.
    QSet<int> flags;
    for (const int index : std::as_const(readable))
        flags << profile.points[index].fault.point;
    std::stable_partition(plan.begin(), plan.end(), [&](const ReadStep& step) {
        return std::none_of(step.points.begin(), step.points.end(), [&](int index) { return flags.contains(index); });
    });
    return plan;
}

ReadPlan splitStep(const Profile& profile, const ReadStep& step)
{
    const qsizetype half = step.pieces.size() / 2;
    if (half == 0)
        return {};
    return {makeStep(profile, step.pieces.first(half), step.points),
            makeStep(profile, step.pieces.sliced(half), step.points)};
}

QList<int> withDependencies(const Profile& profile, QList<int> points)
{
    for (qsizetype i = 0, count = points.size(); i < count; ++i)
        points += profile.points[points[i]].dependencies();
    return points;
}

} // namespace iodesk
