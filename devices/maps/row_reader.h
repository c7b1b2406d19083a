// Makes points of one row of a register table.
#pragma once

#include "devices/maps/conventions.h"

namespace iodesk {

// The user's word on what the table leaves open.
struct MapAnswers {
    std::optional<Table> table;
    std::optional<int> firstAddress;
    std::optional<WordOrder> order;
    std::optional<bool> divides;

    bool operator==(const MapAnswers&) const = default;

    [[nodiscard]] bool settles(Question question) const;
};

// Gives the row its points, without their names, or refuses it. A question without an answer is read as the holding
// table, from 0, and multiplying. The gap is the distance to the next row's address.
void readMapRow(MapRow& row, qint64 gap, const Conventions& conventions, const MapAnswers& answers);

} // namespace iodesk
