// Tables, cells and blocks: where things are in a device.
#pragma once

#include "core/base/enum_table.h"

#include <QList>
#include <QString>

#include <compare>
#include <optional>

namespace iodesk {

// Field stands for the named values of the character protocol, which has no tables.
enum class Table : quint8 { Coil, Discrete, Input, Holding, Field };

// Register contents. A bit is the word 0 or 1.
using Words = QList<quint16>;

constexpr bool holdsBits(Table table)
{
    return table == Table::Coil || table == Table::Discrete;
}

constexpr int maxReadCount(Table table)
{
    return holdsBits(table) ? 2000 : 125;
}

// The number that manuals and PLCs print, such as 40001. It is text so that it can't be sent.
struct RegisterNumber {
    QString text;
};

// One bit or register, by its wire address (from 0).
struct Cell {
    Table table = Table::Holding;
    int address = 0;
    // Which word, of a register that has several.
    int part = 0;

    auto operator<=>(const Cell&) const = default;
    [[nodiscard]] RegisterNumber number() const;
};

struct Block {
    Table table = Table::Holding;
    int start = 0;
    int count = 1;
    // The words at each address. Flow computers have two or more.
    int width = 1;

    auto operator<=>(const Block&) const = default;
    [[nodiscard]] int words() const { return count * width; }
    [[nodiscard]] Cell cellOf(int word, int step = 1) const
    {
        return {table, start + word / width * step, word % width};
    }
    [[nodiscard]] int end() const { return start + count; }
    [[nodiscard]] bool contains(Cell cell) const
    {
        return cell.table == table && cell.address >= start && cell.address < end();
    }
};

struct TableFacts {
    Table value;
    const char* key;
    const char* name;
    // The digit that its register numbers start with.
    char prefix;
    int readFunction;
};

const EnumTable<TableFacts>& tables();
inline const QList<Table> modbusTables{Table::Coil, Table::Discrete, Table::Input, Table::Holding};

QString tableKey(Table table);
QString tableName(Table table);
std::optional<Table> tableFromKey(const QString& key);

// "holding register 10 (40011)" or "coils 0–7 (00001–00008)".
QString describe(const Block& block);

} // namespace iodesk
