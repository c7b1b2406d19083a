// TOML as the profile readers see it.
#pragma once

#include "core/base/enum_table.h"
#include "core/base/language.h"
#include "core/base/result.h"

#include <QVariant>

#include <optional>
#include <vector>

namespace iodesk {

// Thrown while a profile is built, and turned into an Error where building starts.
struct ProfileMistake {
    QString message;
    // Of the node that was rejected.
    QString key;
    int line = 0;
};

// A TOML value that knows where it was written, with getters that name the place of a mistake.
// Tables keep the order of the file.
class TomlNode
{
public:
    enum class Kind { Scalar, Array, Table };

    static Result<TomlNode> parse(const QString& text, const QString& file);

    QString key;
    QString file;
    int line = 1;
    Kind kind = Kind::Table;
    QVariant scalar;
    std::vector<TomlNode> children;

    // The text after the file and line.
    [[nodiscard]] QString placed(const QString& text) const;
    [[noreturn]] void reject(const QString& reason) const;
    [[nodiscard]] const TomlNode* find(const QString& childKey) const;
    [[nodiscard]] const TomlNode& require(const QString& childKey) const;
    // A key that ends in _zh is allowed wherever its English twin is.
    void allowOnly(const QStringList& keys) const;

    [[nodiscard]] const std::vector<TomlNode>& entries() const;
    // The entries of the named table; none if it is absent.
    [[nodiscard]] const std::vector<TomlNode>& entriesOf(const QString& childKey) const;
    // An array's items, or the value itself.
    [[nodiscard]] std::vector<TomlNode> items() const;

    [[nodiscard]] QString text() const;
    [[nodiscard]] QStringList texts() const;
    [[nodiscard]] bool flag() const;
    [[nodiscard]] double number() const;
    [[nodiscard]] qint64 integer(qint64 least, qint64 most) const;
    [[nodiscard]] int oneOf(const QStringList& keys) const;
    template <typename Row>
    [[nodiscard]] auto valueIn(const EnumTable<Row>& table) const
    {
        return table.values()[oneOf(table.keys())];
    }

    // These leave the target as it is when the key is absent, which is how layers combine.
    void read(const QString& childKey, QString& target) const;
    void read(const QString& childKey, Text& target) const;
    void read(const QString& childKey, bool& target) const;
    void read(const QString& childKey, double& target) const;
    void read(const QString& childKey, std::optional<double>& target) const;
    void read(const QString& childKey, int& target, int least, int most) const;

    template <typename Row>
    void read(const QString& childKey, decltype(Row::value)& target, const EnumTable<Row>& table) const
    {
        if (const TomlNode* child = find(childKey))
            target = child->valueIn(table);
    }
};

} // namespace iodesk
