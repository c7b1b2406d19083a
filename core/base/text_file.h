// Reading and saving whole files, and understanding what people type.
#pragma once

#include "core/base/encoding.h"
#include "core/base/result.h"

#include <functional>

class QIODevice;

namespace iodesk {

constexpr qint64 maxFileBytes = 16LL * 1024 * 1024;

// Reads a whole file of at most maxFileBytes.
Result<QByteArray> readFile(const QString& path);

// Adds to the remarks if the encoding had to be guessed.
Result<QString> readTextFile(const QString& path, QStringList* remarks = nullptr);

// Replaces the file in one step, or leaves it as it was.
Result<> saveFile(const QString& path, const QByteArray& bytes);

// The same for contents that are too large to hold in memory.
Result<> saveStream(const QString& path, const std::function<Result<>(QIODevice&)>& fill);

// Whether both exist and are one file, by whatever links they are reached.
bool isSameFile(const QString& one, const QString& other);

// Folds full-width characters to ASCII and trims, for text that a person typed.
QString tidyTyped(const QString& text);

// Reads a decimal number with a point or a comma. "1,234" could be either, and is refused.
Result<double> parseNumber(const QString& text);

// Takes the marks between thousands out of the text's numbers, where they can be nothing else: "1 600", "1,600.5".
QString withoutThousandsMarks(const QString& text);

// With its first letter in upper case.
QString capitalized(const QString& text);

// Orders "ai2" before "ai10", the same under every locale.
bool naturalLess(const QString& left, const QString& right);

} // namespace iodesk
