// The commands behind the fields of Table::Field.
#pragma once

#include "core/link/address.h"
#include "devices/profile/point.h"

namespace iodesk::characters {

constexpr int checksumBit = 0x40;

QByteArray hexByte(int value);
QByteArray readCommand(int unit, const Block& block);
// The words of the block, from a reply that the link has checked.
Words readValues(const Block& block, const QByteArray& reply);
// Sets the masked bits of a field, where one command can.
std::optional<QByteArray> writeCommand(int unit, Cell cell, quint16 mask, quint16 word);
// The format is the word of that field: the type code, and then the flags.
QByteArray configureCommand(int unit, int newUnit, int baudCode, quint16 format);

// Where a module answers while its INIT switch is set.
Address initAddress(const Address& address);
inline bool isInitAddress(const Address& address)
{
    return address.speaksCharacters() && address == initAddress(address);
}

} // namespace iodesk::characters
