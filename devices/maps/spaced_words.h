// Deals the words of one line out to columns.
#pragma once

#include "devices/maps/map_columns.h"

namespace iodesk {

constexpr int mostWords = 60;

struct SpacedColumn {
    QString heading;
    // Null for a heading that we do not know.
    const ColumnKind* kind = nullptr;
    // The header does not have it.
    bool isAdded = false;

    [[nodiscard]] bool is(const char* key) const { return kind && kind->key == QLatin1String(key); }
    [[nodiscard]] bool isFreeText() const { return is("name") || is("description") || is("choices") || is("section"); }
};

// Whether the word can be a heading, or a part of one.
bool isHeadingWord(const QString& word);

// Empty unless the words name an address and something more.
QList<SpacedColumn> columnsNamedBy(const QStringList& words);

// In the columns' order, in the way that fits best. Empty where they make no row. The address's place may be -1.
QStringList dealt(const QStringList& words, const QList<SpacedColumn>& columns, qsizetype addressPlace);

// Without a header: the address at one end, and what is plainly a type, an access, a step or a unit beside the name.
QStringList sortedOut(QStringList words);

} // namespace iodesk
