// The columns of an I/O list, and what stands in them.
#pragma once

#include "core/data/columns.h"
#include "core/data/table_file.h"

namespace iodesk {

const ColumnKinds& listColumns();
QString listColumnName(const QString& key);

// The keys of the columns that hold measures.
const QStringList& listNumberKeys();

qsizetype scoreAsList(const Grid& grid);
Result<TableFile> readListText(const QString& text);
// It also goes by the values: PLC memory is no module's address, and a field instrument is no module.
Result<Columns> findListColumns(const Grid& grid, const ColumnChoices& choices);

// "1_2_AI_0", "DI-07", "RL1", "I0.7" or "3".
struct WrittenChannel {
    // Rack and slot, or whatever else stands before it.
    QString module;
    // In lower case. Empty where it is a bare number.
    QString kind;
    int number = 0;
    // As in I0.7 or %QX1.2, which always count from 0.
    bool isPlcBit = false;
};
std::optional<WrittenChannel> channelIn(const QString& cell);
// "ai", "ao", "di" or "do" for a cell such as "AI" or "Digital output", and otherwise nothing.
QString channelKindIn(const QString& cell);
// Rack and slot joined by _, from their columns or from the channel.
QString placeIn(const QString& rack, const QString& slot, const QString& channel);

} // namespace iodesk
