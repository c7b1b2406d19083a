// Between registers, bytes and wider numbers.
#pragma once

#include "core/modbus/block.h"

namespace iodesk {

// The order in which a value's bytes travel, A being the most significant.
enum class WordOrder { ABCD, CDAB, BADC, DCBA };

const NameTable<WordOrder>& wordOrders();
QString wordOrderName(WordOrder order);
std::optional<WordOrder> wordOrderFromName(const QString& name);

// Turns registers in the given order into ABCD, and back: each order is its own inverse.
Words reorder(Words words, WordOrder order);

quint32 joinWords(const Words& words, WordOrder order);
Words splitWords(quint32 value, WordOrder order);

QByteArray wordsToBytes(const Words& words);
Words bytesToWords(const QByteArray& bytes);

} // namespace iodesk
