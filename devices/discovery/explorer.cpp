#include "devices/discovery/explorer.h"

#include "core/base/tr.h"
#include "devices/discovery/identify.h"

#include <set>

namespace iodesk {

namespace {

constexpr int exploredAtOnce = 16;
constexpr int silencesOfAnAbsentDevice = 12;

Device unobtrusive(Device device)
{
    device.isRaw = true;
    device.priority = Priority::Search;
    return device;
}

class Explorer
{
public:
    Explorer(const Device& device, Job job, ExploreListener listener)
        : m_device(unobtrusive(device)), m_job(std::move(job)), m_listener(std::move(listener))
    {
        const Profile& profile = *device.profile;
        for (const Point& point : profile.points) {
            for (const Cell cell : point.cell && (point.secret || point.clearsOnRead || point.writeOnly)
                                       ? profile.cellsOf(point.block())
                                       : QList<Cell>()) {
                // On a controller that counts bytes, the neighbours hold half of the same value.
                for (int offset = 1 - profile.quirks.stepIn(cell.table); offset < profile.quirks.stepIn(cell.table);
                     ++offset)
                    m_spared.insert({cell.table, cell.address + offset});
            }
        }
    }

    Task<Exploration> run(int first, int last)
    {
        const QList<Table> order{Table::Holding, Table::Input, Table::Coil, Table::Discrete};
        const qint64 size = last - first + 1;
        for (qsizetype index = 0; index < order.size(); ++index) {
            m_lacksTable = false;
            for (int start = first; start <= last && !m_lacksTable && !m_found.interruption; start += exploredAtOnce) {
                m_job.report(index * size + start - first, order.size() * size, tableName(order[index]));
                const Block block{order[index], start, std::min(exploredAtOnce, last - start + 1)};
                co_await search(block);
            }
        }
        co_return Exploration(m_found);
    }

private:
    Task<> search(Block block)
    {
        const bool isWhole = co_await ask(block);
        for (int address = block.start; !isWhole && address < block.end(); ++address) {
            const Block single{block.table, address, 1};
            const Block pair{block.table, address, 2};
            bool isFound = co_await ask(single);
            // Many meters give a value's two registers only together.
            if (!isFound && !holdsBits(block.table) && address % 2 == 0 && address + 1 < block.end()) {
                isFound = co_await ask(pair);
                address += int(isFound);
            }
        }
    }

    Task<bool> ask(Block block)
    {
        const auto spared = m_spared.lower_bound({block.table, block.start});
        const bool skipsAddresses = m_device.profile->quirks.stepIn(block.table) > 1 && block.count > 1;
        if (m_job.isCancelled() && !m_found.interruption)
            m_found.interruption = cancelled().value();
        if (m_found.interruption || m_lacksTable || skipsAddresses ||
            (spared != m_spared.end() && block.contains(*spared)))
            co_return false;
        m_device.retries = 0;
        const Result<Words> words = co_await readBlock(m_device, block, QString(), false);
        if (words || words.error().isLastingRefusal()) {
            m_witness = block;
            m_lacksTable = !words && words.error().exceptionCode == 0x01;
        } else {
            const bool isAlive = co_await isStillThere(words.error());
            m_found.interruption = isAlive ? std::nullopt : std::optional(words.error());
        }
        for (int i = 0; words && i < block.count; ++i)
            m_found.cells[{block.table, block.start + i}] = words->at(i);
        if (words)
            m_found.blocks << block;
        if (words && m_listener && !m_job.isCancelled())
            m_listener(m_found);
        co_return words.has_value();
    }

    // Some devices are silent at what they lack.
    Task<bool> isStillThere(Error error)
    {
        if (error.kind != Error::Timeout && !error.isAbsentBehindGateway())
            co_return false;
        if (!m_witness)
            co_return ++m_silences < silencesOfAnAbsentDevice;
        m_device.retries = 1;
        const Result<Words> again = co_await readBlock(m_device, *m_witness, QString(), false);
        co_return again || again.error().isRefusalByDevice();
    }

    Device m_device;
    Job m_job;
    ExploreListener m_listener;
    std::set<Cell> m_spared;
    Exploration m_found;
    std::optional<Block> m_witness;
    int m_silences = 0;
    bool m_lacksTable = false;
};

} // namespace

QList<Block> Exploration::runs() const
{
    QList<Block> runs;
    for (const auto& [cell, word] : cells) {
        if (runs.isEmpty() || runs.last().table != cell.table || runs.last().end() != cell.address)
            runs << Block{cell.table, cell.address, 0};
        ++runs.last().count;
    }
    return runs;
}

Task<Exploration> explore(Device device, LibraryPtr library, int first, int last, Job job, ExploreListener listener)
{
    if (device.address.speaksCharacters() || last < first) {
        co_return Exploration{
            .interruption =
                Error{Error::Input,
                      last < first ? Tr::tr("The last address is before the first.")
                                   : Tr::tr("The character protocol has no registers. Reach the module by Modbus.")}};
    }
    const Block range{Table::Holding, first, last - first + 1};
    const Result<Device> known = co_await recogniseForRawAccess(device, library, range, false);
    if (!known)
        co_return Exploration{.interruption = known.error()};
    Explorer explorer(*known, job, listener);
    co_return co_await explorer.run(first, last);
}

Task<Sweep> readAgain(Device device, QList<Block> blocks, Job job)
{
    device = unobtrusive(device);
    Sweep cells;
    for (qsizetype at = 0; at < blocks.size() && !job.isCancelled(); ++at) {
        const Result<Words> words = co_await readBlock(device, blocks[at], QString(), false);
        if (!words && !words.error().isLastingRefusal())
            break;
        for (int i = 0; words && i < blocks[at].count; ++i)
            cells[{blocks[at].table, blocks[at].start + i}] = words->at(i);
    }
    co_return cells;
}

QString exploreWarning()
{
    return Tr::tr("Exploring writes nothing. But some devices clear a counter, an alarm or a log when it is read, and "
                  "a snapshot may hold a password that IO Desk does not know of.");
}

} // namespace iodesk
