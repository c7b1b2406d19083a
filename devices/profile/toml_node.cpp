#include "devices/profile/toml_node.h"

#include "core/base/tr.h"

#include <toml++/toml.h>

#include <cmath>

namespace iodesk {
namespace {

constexpr int maxDepth = 16;
constexpr qsizetype maxCharacters = 1 << 20;
constexpr qsizetype maxDotsInALine = 200;

TomlNode convert(const toml::node& node, const QString& key, const QString& file, int depth)
{
    TomlNode converted{key, file, std::max(1, int(node.source().begin.line)), TomlNode::Kind::Scalar};
    if (depth > maxDepth)
        converted.reject(Tr::tr("it is nested deeper than the limit of %1 levels").arg(maxDepth));
    if (const toml::table* table = node.as_table()) {
        converted.kind = TomlNode::Kind::Table;
        std::vector<std::pair<toml::source_position, std::string_view>> order;
        for (const auto& [childKey, child] : *table)
            order.emplace_back(childKey.source().begin, childKey.str());
        std::sort(order.begin(), order.end());
        for (const auto& [position, childKey] : order) {
            const QString name = QString::fromUtf8(childKey.data(), qsizetype(childKey.size()));
            converted.children.push_back(convert(*table->get(childKey), name, file, depth + 1));
        }
    } else if (const toml::array* array = node.as_array()) {
        converted.kind = TomlNode::Kind::Array;
        for (const toml::node& child : *array)
            converted.children.push_back(convert(child, key, file, depth + 1));
    } else if (node.is_string()) {
        converted.scalar = QString::fromStdString(node.as_string()->get());
    } else if (node.is_boolean()) {
        converted.scalar = node.as_boolean()->get();
    } else if (node.is_number()) {
        converted.scalar = node.is_integer() ? QVariant(qlonglong(node.as_integer()->get()))
                                             : QVariant(node.as_floating_point()->get());
    }
    return converted;
}

} // namespace

Result<TomlNode> TomlNode::parse(const QString& text, const QString& file)
{
    if (text.size() > maxCharacters)
        return badInput(Tr::tr("%1 is larger than the limit of 1 MB.").arg(file));
    try {
        // toml++ limits nested values but not dotted keys, which it follows by recursion.
        int line = 0;
        for (const QStringView each : QStringView(text).split('\n')) {
            ++line;
            if (each.count('.') > maxDotsInALine)
                TomlNode{{}, file, line}.reject(
                    Tr::tr("it is nested deeper than the limit of %1 levels").arg(maxDepth));
        }
        return convert(toml::parse(text.toStdString()), {}, file, 0);
    } catch (const toml::parse_error& error) {
        return badInput(QString("%1:%2: %3").arg(file, QString::number(error.source().begin.line), error.what()));
    } catch (const ProfileMistake& mistake) {
        return badInput(mistake.message);
    }
}

QString TomlNode::placed(const QString& text) const
{
    return QString("%1:%2: %3").arg(file, QString::number(line), key.isEmpty() ? text : key + ": " + text);
}

void TomlNode::reject(const QString& reason) const
{
    throw ProfileMistake{placed(reason), key, line};
}

const TomlNode* TomlNode::find(const QString& childKey) const
{
    for (const TomlNode& child : entries()) {
        if (child.key == childKey)
            return &child;
    }
    return nullptr;
}

const TomlNode& TomlNode::require(const QString& childKey) const
{
    const TomlNode* child = find(childKey);
    if (!child)
        reject(Tr::tr("“%1” is missing").arg(childKey));
    return *child;
}

void TomlNode::allowOnly(const QStringList& keys) const
{
    for (const TomlNode& child : entries()) {
        if (!keys.contains(child.key.endsWith("_zh") ? child.key.chopped(3) : child.key))
            child.reject(Tr::tr("unknown key. Allowed here: %1").arg(keys.join(", ")));
    }
}

const std::vector<TomlNode>& TomlNode::entries() const
{
    if (kind != Kind::Table)
        reject(Tr::tr("it must be a table"));
    return children;
}

const std::vector<TomlNode>& TomlNode::entriesOf(const QString& childKey) const
{
    static const std::vector<TomlNode> none;
    const TomlNode* child = find(childKey);
    return child ? child->entries() : none;
}

std::vector<TomlNode> TomlNode::items() const
{
    return kind == Kind::Array ? children : std::vector{*this};
}

QString TomlNode::text() const
{
    if (scalar.typeId() != QMetaType::QString)
        reject(Tr::tr("it must be text in quotes"));
    return scalar.toString();
}

QStringList TomlNode::texts() const
{
    QStringList list;
    for (const TomlNode& item : items())
        list << item.text();
    return list;
}

bool TomlNode::flag() const
{
    if (scalar.typeId() != QMetaType::Bool)
        reject(Tr::tr("it must be true or false"));
    return scalar.toBool();
}

double TomlNode::number() const
{
    if ((scalar.typeId() != QMetaType::Double && scalar.typeId() != QMetaType::LongLong) ||
        !std::isfinite(scalar.toDouble()))
        reject(Tr::tr("it must be a number"));
    return scalar.toDouble();
}

qint64 TomlNode::integer(qint64 least, qint64 most) const
{
    const double value = number();
    if (value != std::floor(value) || value < double(least) || value > double(most))
        reject(Tr::tr("it must be a whole number from %1 to %2").arg(least).arg(most));
    return qint64(value);
}

int TomlNode::oneOf(const QStringList& keys) const
{
    const qsizetype index = keys.indexOf(text());
    if (index < 0)
        reject(Tr::tr("“%1” is not one of: %2").arg(text(), keys.join(", ")));
    return int(index);
}

void TomlNode::read(const QString& childKey, QString& target) const
{
    if (const TomlNode* child = find(childKey))
        target = child->text();
}

void TomlNode::read(const QString& childKey, Text& target) const
{
    if (const TomlNode* child = find(childKey))
        target = {child->text(), {}};
    read(childKey + "_zh", target.chinese);
}

void TomlNode::read(const QString& childKey, bool& target) const
{
    if (const TomlNode* child = find(childKey))
        target = child->flag();
}

void TomlNode::read(const QString& childKey, double& target) const
{
    if (const TomlNode* child = find(childKey))
        target = child->number();
}

void TomlNode::read(const QString& childKey, std::optional<double>& target) const
{
    if (const TomlNode* child = find(childKey))
        target = child->number();
}

void TomlNode::read(const QString& childKey, int& target, int least, int most) const
{
    if (const TomlNode* child = find(childKey))
        target = int(child->integer(least, most));
}

} // namespace iodesk
