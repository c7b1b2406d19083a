// Keeps what a file held before it is replaced.
#pragma once

#include "core/base/result.h"

#include <functional>

namespace iodesk {

// A file name beside the given one, or without one in the user's data folder, that is not taken yet.
QString backupPathFor(const QString& path);

// Copies whatever is at the path, and then saves. Gives the copy's path, or nothing if no copy was needed, because the
// file was absent, empty or has not changed. Nothing is saved if the copy cannot be made.
Result<QString> saveWithBackup(const QString& path, const std::function<Result<>()>& save);

} // namespace iodesk
