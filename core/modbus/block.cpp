#include "core/modbus/block.h"

#include "core/base/tr.h"

namespace iodesk {

RegisterNumber Cell::number() const
{
    if (table == Table::Field)
        return {};
    const char prefix = "0134"[int(table)];
    return {prefix + QString::number(address + 1).rightJustified(address < 9999 ? 4 : 5, '0')};
}

QString tableKey(Table table)
{
    return QStringList{"coil", "discrete", "input", "holding", "field"}.at(int(table));
}

QString tableName(Table table)
{
    return QStringList{Tr::tr("coil"), Tr::tr("discrete input"), Tr::tr("input register"), Tr::tr("holding register"),
                       Tr::tr("field")}
        .at(int(table));
}

std::optional<Table> tableFromKey(const QString& key)
{
    for (const Table table : {Table::Coil, Table::Discrete, Table::Input, Table::Holding}) {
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
