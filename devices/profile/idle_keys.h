// Keys of a point that do nothing for its type or role.
#pragma once

#include "devices/profile/point.h"
#include "devices/profile/toml_node.h"

namespace iodesk {

struct IdleKey {
    const TomlNode* node = nullptr;
    QString reason;
    // The author expects other registers to be read than are.
    bool misleads = false;
};

QList<IdleKey> idleKeysIn(const TomlNode& table, const Point& point);

} // namespace iodesk
