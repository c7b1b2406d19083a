// One cell of a register table, as vendors write it in English or Chinese.
#pragma once

#include "devices/profile/point.h"

namespace iodesk {

struct WrittenAddress {
    qint64 number = 0;
    // As written, since 00001 is a coil and 1 is not.
    int digits = 0;
    bool isHex = false;
    // 0 unless it is a span.
    int count = 0;
    std::optional<int> bit;
    int bitCount = 0;
    // From a prefix, as in 4x0001 or HR:300.
    std::optional<Table> table;
    bool countsFromOne = false;
};

struct WrittenTable {
    Table table = Table::Holding;
    bool namesAWrite = false;
};

enum class Access { Read, ReadWrite, Write };

using CodeList = QList<std::pair<qint64, QString>>;

// In lower case, and with plain characters.
QString folded(const QString& cell);
// The list is parted by spaces.
bool isAmong(const QString& word, const char* list);

// Each gives nothing for a cell that is no such thing.
std::optional<WrittenAddress> addressIn(const QString& cell, bool isHexColumn = false);

std::optional<WrittenTable> tableIn(const QString& cell);
// Only by words, as in the caption "Input registers".
std::optional<Table> tableNamedIn(const QString& text);
std::optional<Access> accessIn(const QString& cell);

// "0=Open;1=Closed", or the same as JSON. Empty unless the whole cell is such a list.
CodeList codesIn(const QString& cell);
// The number in "2" or "2 bytes", and otherwise 0.
int countIn(const QString& cell);
// "3", "bit 3" or "4-7", as the first bit and how many. That is 0 unless it is a span.
std::optional<std::pair<int, int>> bitsIn(const QString& cell);
bool meansReserved(const QString& label);

} // namespace iodesk
