// Reading and writing xlsx files.
#pragma once

#include "core/data/csv.h"

namespace iodesk {

constexpr qint64 maxUnpackedBytes = 200LL * 1024 * 1024;

struct Sheet {
    QString name;
    // The first row is the heading.
    QList<QVariantList> rows;
};

// Stands for a formula whose result the file does not hold.
inline const QString uncalculatedCell = "#UNCALCULATED!";
// Says so if the cell is that, or one of Excel's errors such as #REF!.
QString cellTrouble(const QString& text);

// The sheets of an xlsx file, with each cell as it is shown. Every cell of a merged range holds the range's text.
Result<QList<NamedGrid>> readWorkbook(const QByteArray& bytes);

// Text is always stored as text, never as a formula.
Result<> saveWorkbook(const QString& path, const QList<Sheet>& sheets);

} // namespace iodesk
