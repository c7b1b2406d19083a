#include "devices/profile/idle_keys.h"

#include "core/base/tr.h"

namespace iodesk {

QList<IdleKey> idleKeysIn(const TomlNode& table, const Point& point)
{
    QList<IdleKey> idle;
    const auto note = [&](const QString& key, const QString& what, bool misleads = false) {
        if (const TomlNode* node = table.find(key))
            idle << IdleKey{node, Tr::tr("it does not apply to %1").arg(what), misleads};
    };
    const QString type = Tr::tr("the type %1").arg(types().key(point.type));
    if (types()[point.type].words > 0)
        note("length", type, point.length != point.wordCount());
    if (!point.holdsNumber()) {
        for (const QString key : {"scale", "decimals", "min", "max", "divisor_from", "exponent_from"})
            note(key, type);
    }
    if (point.cell && holdsBits(point.cell->table)) {
        for (const QString key : {"order", "mask", "bit"})
            note(key, tableName(point.cell->table));
    }
    if (point.role != Role::Action)
        note("trigger", Tr::tr("the role %1").arg(roles().key(point.role)));
    return idle;
}

} // namespace iodesk
