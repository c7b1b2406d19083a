// Types and word orders, as vendors and other tools name them.
#pragma once

#include "devices/maps/vendor_words.h"

namespace iodesk {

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
    // What else the cell says, as in "R/INT16" and "s16 /10".
    QString access;
    QString factor;
};

std::optional<WrittenType> typeIn(const QString& cell);
std::optional<WordOrder> orderIn(const QString& cell);

// The type itself where it has none.
Type signedTwinOf(Type type);

// Whether the cell under a heading such as "Signed" says so.
std::optional<bool> signIn(const QString& cell);

} // namespace iodesk
