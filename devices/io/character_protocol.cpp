#include "devices/io/character_protocol.h"

namespace iodesk::characters {

QByteArray hexByte(int value)
{
    return QByteArray(1, char(value)).toHex().toUpper();
}

QByteArray readCommand(int unit, const Block& block)
{
    const auto field = CharacterField(block.start);
    return '$' + hexByte(unit) + (field == CharacterField::Outputs ? '6' : field == CharacterField::Unit ? '2' : 'M');
}

Words readValues(const Block& block, const QByteArray& reply)
{
    const auto byteAt = [&](int index) { return reply.mid(1 + 2 * index, 2).toUShort(nullptr, 16); };
    switch (CharacterField(block.start)) {
    case CharacterField::Outputs:
        return {byteAt(0), byteAt(1)};
    case CharacterField::Unit:
        return {byteAt(0), byteAt(2), quint16(byteAt(1) << 8 | byteAt(3))};
    default:
        return bytesToWords(reply.mid(3).leftJustified(block.count * 2, '\0', true));
    }
}

std::optional<QByteArray> writeCommand(int unit, Cell cell, quint16 mask, quint16 word)
{
    const auto field = CharacterField(cell.address);
    if (field == CharacterField::PowerOn)
        return '$' + hexByte(unit) + '7' + hexByte(word);
    if (field != CharacterField::Outputs)
        return std::nullopt;
    if (qPopulationCount(mask) == 1)
        return '#' + hexByte(unit) + hexByte(0x10 | int(qCountTrailingZeroBits(mask))) + hexByte((word & mask) != 0);
    return '#' + hexByte(unit) + "00" + hexByte(word);
}

QByteArray configureCommand(int unit, int newUnit, int baudCode, quint16 format)
{
    return '%' + hexByte(unit) + hexByte(newUnit) + hexByte(format >> 8) + hexByte(baudCode) + hexByte(format);
}

Address initAddress(const Address& address)
{
    Address init = address;
    init.unit = 0;
    init.baud = 9600;
    init.checksum = false;
    return init;
}

} // namespace iodesk::characters
