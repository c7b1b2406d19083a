// What each value of an enum is called and means, in one table, so that the enum's order means nothing.
#pragma once

#include "core/base/tr.h"

#include <QStringList>

#include <algorithm>
#include <optional>
#include <vector>

namespace iodesk {

// The usual row: a key for files and scripts, and a name marked with QT_TRANSLATE_NOOP.
template <typename Enum>
struct Named {
    Enum value;
    const char* key = "";
    const char* name = "";
};

// A row needs a value and a key, and may hold more.
template <typename Row>
class EnumTable
{
public:
    using Enum = decltype(Row::value);

    EnumTable(std::initializer_list<Row> rows) : m_rows(rows) {}

    [[nodiscard]] auto begin() const { return m_rows.begin(); }
    [[nodiscard]] auto end() const { return m_rows.end(); }

    [[nodiscard]] const Row& operator[](Enum value) const
    {
        const auto row = std::find_if(begin(), end(), [&](const Row& each) { return each.value == value; });
        if (row == end())
            qFatal("An enum's table lacks the value %d", int(value));
        return *row;
    }

    [[nodiscard]] QString key(Enum value) const { return QString::fromLatin1((*this)[value].key); }
    [[nodiscard]] QString name(Enum value) const { return Tr::tr((*this)[value].name); }

    [[nodiscard]] std::optional<Enum> find(const QString& key) const
    {
        const auto row = std::find_if(begin(), end(), [&](const Row& each) { return key == QLatin1String(each.key); });
        return row == end() ? std::nullopt : std::optional(row->value);
    }

    [[nodiscard]] QList<Enum> values() const
    {
        QList<Enum> all;
        for (const Row& row : m_rows)
            all << row.value;
        return all;
    }

    [[nodiscard]] QStringList keys() const
    {
        QStringList all;
        for (const Row& row : m_rows)
            all << QString::fromLatin1(row.key);
        return all;
    }

private:
    std::vector<Row> m_rows;
};

template <typename Enum>
using NameTable = EnumTable<Named<Enum>>;

} // namespace iodesk
