#include "devices/discovery/sweep.h"

#include "devices/discovery/search.h"

#include <set>

namespace iodesk {
namespace {

constexpr int cellsAtOnce = 16;

Device pacedForSweep(Device device, int paceMs)
{
    device.leastRestMs = paceMs;
    device.isRaw = true;
    device.priority = Priority::Search;
    return device;
}

struct SweepTally {
    Sweep cells;
    // Single cells that met silence or a failure, and those that were refused as unmapped.
    QList<Cell> failed;
    qsizetype unmapped = 0;
};

Task<Result<bool>> readInto(Device& device, Block block, SweepTally& tally)
{
    Result<Words> words = co_await readBlock(device, block, QString(), false);
    if (!words && words.error().kind == Error::Refused && !words.error().isUnmappedAddress())
        words = co_await readBlock(device, block, QString(), false);
    if (words) {
        for (int i = 0; i < block.count; ++i)
            tally.cells[{block.table, block.start + i}] = words->at(i);
        co_return true;
    }
    if (block.count == 1 && words.error().isUnmappedAddress())
        ++tally.unmapped;
    else if (block.count == 1)
        tally.failed << block.cellOf(0);
    if (words.error().isLastingRefusal())
        co_return false;
    // Silence is a refusal only from a device that still answers otherwise.
    if (words.error().kind == Error::Timeout) {
        const Result<bool> present = co_await isPresent(device.pool, device.address);
        if (present.value_or(false))
            co_return false;
    }
    co_return fail(words.error());
}

Task<Result<Survey>> readCells(Device device, QList<Cell> wanted, Job job)
{
    const Quirks& quirks = device.profile->quirks;
    const int limit = quirks.registerStep > 1 ? 1 : std::min(cellsAtOnce, quirks.maxRegisters);
    SweepTally tally;
    for (qsizetype at = 0; at < wanted.size();) {
        Block block{wanted[at].table, wanted[at].address, 1};
        while (block.count < limit && at + block.count < wanted.size() &&
               wanted[at + block.count] == Cell{block.table, block.end()})
            ++block.count;
        Result<bool> read = co_await readInto(device, block, tally);
        const bool goesOneByOne = read && !*read && block.count > 1;
        for (int i = 0; goesOneByOne && read && i < block.count && !job.isCancelled(); ++i) {
            const Block single{block.table, block.start + i, 1};
            read = co_await readInto(device, single, tally);
        }
        if (!read)
            co_return fail(read.error());
        if (job.isCancelled())
            co_return cancelled();
        at += block.count;
        job.report(at, wanted.size());
    }
    // Some devices answer every address that they lack in that way.
    const bool isItsWay = tally.unmapped == 0 && 2 * tally.failed.size() > wanted.size();
    const Survey all{tally.cells, isItsWay ? QList<Cell>() : tally.failed};
    co_return Survey(all);
}

} // namespace

Task<Result<Survey>> survey(Device device, QList<Table> tables, SweepRange range, Job job)
{
    if (device.address.speaksCharacters())
        co_return badInput(Tr::tr("The character protocol has no registers. Reach the module by Modbus."));
    const Profile& profile = *device.profile;
    std::set<Cell> explained;
    for (const Point& point : profile.points) {
        // A located register may hold more points, as a bit each, and may be located anew.
        if (!point.cell || (point.source == Source::Located && !point.secret && !point.clearsOnRead))
            continue;
        for (const Cell cell : profile.cellsOf(point.block())) {
            explained.insert(cell);
            // On a byte-addressed controller, the neighbours hold half of the same value.
            for (int offset = 1; offset < profile.quirks.stepIn(cell.table); ++offset)
                explained.insert({{cell.table, cell.address - offset}, {cell.table, cell.address + offset}});
        }
    }
    QList<Cell> wanted;
    for (const Table table : tables) {
        for (int address = range.first; address <= range.last; ++address) {
            if (!explained.contains({table, address}))
                wanted << Cell{table, address};
        }
    }
    co_return co_await readCells(pacedForSweep(device, range.paceMs), wanted, job);
}

Task<Result<Sweep>> sweep(Device device, QList<Table> tables, SweepRange range, Job job)
{
    const Result<Survey> all = co_await survey(device, tables, range, job);
    co_return all.map([](const Survey& each) { return each.cells; });
}

Task<Result<Sweep>> sweepAgain(Device device, Sweep known, SweepRange range, Job job)
{
    QList<Cell> wanted;
    for (const auto& entry : known)
        wanted << entry.first;
    const Result<Survey> all = co_await readCells(pacedForSweep(device, range.paceMs), wanted, job);
    co_return all.map([](const Survey& each) { return each.cells; });
}

Task<Result<Sweep>> steadySweep(Device device, QList<Table> tables, SweepRange range, Job job)
{
    constexpr int looks = 3;
    constexpr int lookEveryMs = 400;
    Result<Sweep> steady = co_await sweep(device, tables, range, job);
    for (int look = 0; steady && look < looks; ++look) {
        co_await device.pool->pause(lookEveryMs);
        const Result<Sweep> again = co_await sweepAgain(device, *steady, range, job);
        if (!again)
            co_return again;
        std::erase_if(*steady, [&](const auto& entry) {
            return !again->contains(entry.first) || again->at(entry.first) != entry.second;
        });
    }
    co_return steady;
}

} // namespace iodesk
