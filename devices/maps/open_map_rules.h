// The values of a .mbmap.json file, and the tests that its rules are made of.
#pragma once

#include "core/base/tr.h"

#include <QJsonArray>
#include <QJsonObject>
#include <QRegularExpression>
#include <QSet>
#include <optional>

namespace iodesk {

// A JSON integer, or a text with one in decimal or hex.
struct MapInteger {
    quint64 magnitude = 0;
    bool isNegative = false;

    static std::optional<MapInteger> of(const QJsonValue& value);
    // The two's complement.
    [[nodiscard]] quint64 bits() const { return isNegative ? 0 - magnitude : magnitude; }
    [[nodiscard]] bool fits(const QString& type, int bitCount = 0) const;
};

// The value of a key that the check has passed, or the fallback where it is absent.
int mapNumber(const QJsonValue& value, int fallback);

// 32 for "uint32".
int bitsOfMapType(const QString& type);

// A value with its pointer.
struct MapNode {
    QJsonValue value;
    QString pointer;

    MapNode operator[](const QString& key) const { return {value.toObject().value(key), pointer + '/' + key}; }
    [[nodiscard]] bool exists() const { return !value.isUndefined(); }
    [[nodiscard]] QString text() const { return value.toString(); }

    [[nodiscard]] QList<MapNode> items() const
    {
        QList<MapNode> nodes;
        for (const QJsonValue item : value.toArray())
            nodes << MapNode{item, pointer + '/' + QString::number(nodes.size())};
        return nodes;
    }
};

// Each test passes a key that is absent, and notes a mistake under the code that it is given.
class MapRules
{
public:
    QStringList mistakes;

    bool demand(bool holds, const MapNode& node, const char* code, const QString& reason)
    {
        if (!holds)
            mistakes << QString("%1: %2 (%3)").arg(node.pointer.isEmpty() ? "/" : node.pointer, reason, code);
        return holds;
    }

    bool has(const MapNode& node, const char* code)
    {
        return demand(node.exists() && node.value != QString(""), node, code, Tr::tr("it is missing"));
    }

    void forbid(const MapNode& node, const QStringList& keys, const char* code)
    {
        for (const QString& key : keys)
            demand(!node[key].exists(), node[key], code, Tr::tr("it has no place here"));
    }

    bool isA(const MapNode& node, QJsonValue::Type type, const char* code = "bad-json-type")
    {
        const QString what = type == QJsonValue::String   ? Tr::tr("it must be a text")
                             : type == QJsonValue::Double ? Tr::tr("it must be a number")
                             : type == QJsonValue::Bool   ? Tr::tr("it must be true or false")
                             : type == QJsonValue::Array  ? Tr::tr("it must be a list, in [ ]")
                                                          : Tr::tr("it must be an object, in { }");
        return demand(!node.exists() || node.value.type() == type, node, code, what);
    }

    bool isAmong(const MapNode& node, const QStringList& allowed, const char* code)
    {
        return isA(node, QJsonValue::String) &&
               demand(!node.exists() || allowed.contains(node.text()), node, code,
                      Tr::tr("“%1” is none of: %2").arg(node.text().left(40), allowed.join(", ")));
    }

    bool isWithin(const MapNode& node, int least, int most, const char* code)
    {
        const std::optional<MapInteger> number = MapInteger::of(node.value);
        const bool holds =
            number && !number->isNegative && number->magnitude >= quint64(least) && number->magnitude <= quint64(most);
        return demand(!node.exists() || holds, node,
                      node.value.isDouble() || node.value.isString() ? code : "bad-json-type",
                      Tr::tr("it must be a whole number from %1 to %2").arg(least).arg(most));
    }

    bool hasForm(const MapNode& node, const char* pattern, const char* example, const char* code)
    {
        return isA(node, QJsonValue::String) &&
               demand(!node.exists() ||
                          node.text().contains(QRegularExpression(QRegularExpression::anchoredPattern(pattern))),
                      node, code, Tr::tr("write it as in “%1”").arg(example));
    }

    // The objects of a list that must have some.
    QList<MapNode> objectsOf(const MapNode& list, const char* code)
    {
        if (list.exists() && isA(list, QJsonValue::Array))
            demand(!list.items().isEmpty(), list, code, Tr::tr("it is empty"));
        QList<MapNode> objects = list.items();
        objects.removeIf([&](const MapNode& each) { return !isA(each, QJsonValue::Object, code); });
        return objects;
    }

    void checkTable(const MapNode& table, const char* code, const QString& type = {})
    {
        QSet<quint64> seen;
        if (!isA(table, QJsonValue::Object) ||
            !demand(!table.value.toObject().isEmpty(), table, code, Tr::tr("it is empty")))
            return;
        for (const QString& key : table.value.toObject().keys()) {
            const std::optional<MapInteger> number = MapInteger::of(key);
            if (!demand(number && (type.isEmpty() || number->fits(type)), table[key], code,
                        Tr::tr("it is no value of its type")))
                continue;
            demand(!seen.contains(number->bits()), table[key], code, Tr::tr("it stands twice"));
            demand(!table[key].text().isEmpty(), table[key], code, Tr::tr("it must be a text"));
            seen << number->bits();
        }
    }
};

} // namespace iodesk
