#include "devices/simulator/snapshot_unit.h"

#include "core/modbus/pdu.h"
#include "core/modbus/word_order.h"

namespace iodesk {

std::optional<QByteArray> SnapshotUnit::answer(const QByteArray& request)
{
    const std::optional<Block> block = pdu::blockOf(request);
    if (!block || block->count < 1 || block->count > maxReadCount(block->table))
        return pdu::exception(pdu::function(request), block ? 0x03 : 0x01);
    Words words;
    for (int at = block->start; at < block->end(); ++at) {
        const auto found = m_cells.find({block->table, at});
        if (found == m_cells.end())
            return pdu::exception(pdu::function(request), 0x02);
        words << found->second;
    }
    if (!pdu::isWrite(request)) {
        const QByteArray data = holdsBits(block->table) ? pdu::packBits(words) : wordsToBytes(words);
        return request.left(1) + char(data.size()) + data;
    }
    const QByteArray data = request.mid(request.size() == 5 ? 3 : 6);
    words = holdsBits(block->table) ? pdu::unpackBits(data, block->count) : bytesToWords(data);
    if (words.size() != block->count)
        return pdu::exception(pdu::function(request), 0x03);
    for (int i = 0; i < block->count; ++i)
        m_cells[{block->table, block->start + i}] = words[i];
    return request.left(5);
}

} // namespace iodesk
