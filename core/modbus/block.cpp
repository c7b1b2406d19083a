#include "core/modbus/block.h"

#include "core/base/tr.h"

namespace iodesk {

RegisterNumber Cell::number() const
{
    if (table == Table::Field)
        return {};
    return {tables()[table].prefix + QString::number(address + 1).rightJustified(address < 9999 ? 4 : 5, '0')};
}

const EnumTable<TableFacts>& tables()
{
    static const EnumTable<TableFacts> table{
        {Table::Coil, "coil", QT_TRANSLATE_NOOP("IoDesk", "coil"), '0', 1},
        {Table::Discrete, "discrete", QT_TRANSLATE_NOOP("IoDesk", "discrete input"), '1', 2},
        {Table::Input, "input", QT_TRANSLATE_NOOP("IoDesk", "input register"), '3', 4},
        {Table::Holding, "holding", QT_TRANSLATE_NOOP("IoDesk", "holding register"), '4', 3},
        {Table::Field, "field", QT_TRANSLATE_NOOP("IoDesk", "field"), ' ', 0},
    };
    return table;
}

QString tableKey(Table table)
{
    return tables().key(table);
}

QString tableName(Table table)
{
    return tables().name(table);
}

std::optional<Table> tableFromKey(const QString& key)
{
    for (const Table table : modbusTables) {
        if (key.toLower() == tableKey(table) || key.toLower() == tableKey(table) + 's')
            return table;
    }
    return std::nullopt;
}

QString describe(const Block& block)
{
    QString addresses = QString::number(block.start);
    QString numbers = Cell{block.table, block.start}.number().text;
    if (block.count > 1) {
        addresses += "–" + QString::number(block.end() - 1);
        numbers += "–" + Cell{block.table, block.end() - 1}.number().text;
    }
    const QString place = tableName(block.table) + ' ' + addresses;
    return block.table == Table::Field ? place : QString("%1 (%2)").arg(place, numbers);
}

} // namespace iodesk
