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
};

struct WrittenType {
    // Unset for a word that says only "signed" or the like, whose size the row must give.
    std::optional<Type> type;
    bool isSigned = false;
    // Of a field inside a register.
    int bits = 0;
    // In brackets: the length of a text, or how many values follow each other.
    int count = 0;
    std::optional<WordOrder> order;
    bool isMisspelt = false;
};

struct WrittenTable {
    Table table = Table::Holding;
    bool namesAWrite = false;
};

enum class Access { Read, ReadWrite, Write };

struct WrittenFactor {
    double number = 1;
    // Whether the cell itself says that it multiplies, as "×10" and "/10" do.
    bool isSettled = false;
};

struct WrittenUnit {
    QString unit;
    std::optional<double> scale;
};

using CodeList = QList<std::pair<qint64, QString>>;

// Each gives nothing for a cell that is no such thing.
std::optional<WrittenAddress> addressIn(const QString& cell, bool isHexColumn = false);
std::optional<WrittenType> typeIn(const QString& cell);
std::optional<WrittenTable> tableIn(const QString& cell);
// Only by words, as in the caption "Input registers".
std::optional<Table> tableNamedIn(const QString& text);
std::optional<Access> accessIn(const QString& cell);
std::optional<WordOrder> orderIn(const QString& cell);
std::optional<WrittenFactor> factorIn(const QString& cell);
// Fails where a number in it could multiply or divide.
std::optional<WrittenUnit> unitIn(const QString& cell);
bool isCommonUnit(const QString& cell);
// "0=Open;1=Closed", or the same as JSON. Empty unless the whole cell is such a list.
CodeList codesIn(const QString& cell);
// The end of "0 to 655.35" that is further from 0.
std::optional<double> rangeEndIn(const QString& cell);
bool meansReserved(const QString& label);

} // namespace iodesk
