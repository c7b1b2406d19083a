// The parts of an extension that serves a family: one for each model on which something was learnt.
#pragma once

#include "devices/profile/toml_node.h"

namespace iodesk {

struct FamilyLesson {
    QString model;
    const TomlNode* table = nullptr;
};

// Those of the given model come first, and have its spelling.
QList<FamilyLesson> lessonsIn(const TomlNode& extension, const QString& model);

} // namespace iodesk
