// How well headings name what a column holds, and headers that take two rows.
#pragma once

#include "core/data/columns.h"

namespace iodesk {

constexpr int longestHeading = 80;
// The ranks from here on are for a name that is only part of the heading.
constexpr int partialRank = 1000;

// The whole heading, and its English and Chinese halves.
struct HeadingForms {
    explicit HeadingForms(const QString& heading);

    [[nodiscard]] std::optional<int> rank(const ColumnKind& kind) const;

    QString whole;
    QString english;
    QString chinese;
    QStringList words;
    // A step size is no size, and a slave address is no address.
    bool isQualified = false;
};

// The header that this row is a part of.
Columns headerAround(const Grid& grid, qsizetype row, const ColumnKinds& kinds);

} // namespace iodesk
