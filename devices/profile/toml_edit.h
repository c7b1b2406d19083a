// Changes keys in a TOML text at the places that the parser gives, and leaves its comments and layout alone.
#pragma once

#include "core/base/result.h"

#include <QStringList>

namespace iodesk {

struct TomlEdit {
    QStringList table;
    // Each key with its value as TOML.
    QList<std::pair<QString, QString>> set;
    // Keys that go, unless they are set.
    QStringList removed;
};

// Fails unless the result parses, has the new values, and says all else as before.
Result<QString> editToml(const QString& text, const QString& file, const TomlEdit& edit);

} // namespace iodesk
