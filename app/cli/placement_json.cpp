#include "app/cli/placement_json.h"

#include <QJsonArray>

namespace iodesk {

namespace {

QJsonArray fixedWritesJson(const QList<FixedWrite>& writes)
{
    QJsonArray all;
    for (const FixedWrite& each : writes) {
        QJsonArray words;
        for (const quint16 word : each.words)
            words << word;
        all << QJsonObject{{"table", tableKey(each.cell.table)},
                           {"address", each.cell.address},
                           {"words", words},
                           {"function", each.function}};
    }
    return all;
}

} // namespace

QJsonObject placementJson(const Placement& placement)
{
    const Point& point = placement.point;
    return {{"point", point.name},
            {"table", tableKey(point.cell->table)},
            {"address", point.cell->address},
            {"number", point.cell->number().text},
            {"type", types().key(point.type)},
            {"order", wordOrderName(point.order.value_or(WordOrder::ABCD))},
            {"scale", point.scale},
            {"mask", point.mask},
            {"function", point.writeFunction == 0 ? QJsonValue() : point.writeFunction},
            {"before", fixedWritesJson(point.writesBefore)},
            {"after", fixedWritesJson(point.writesAfter)},
            {"found", placement.evidence}};
}

} // namespace iodesk
