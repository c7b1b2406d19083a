// A table as people send it: a workbook, delimited text, or the clipboard.
#pragma once

#include "core/data/csv.h"

#include <functional>

namespace iodesk {

struct TableFile {
    QList<NamedGrid> sheets;
    // Such as the encoding, where it had to be guessed.
    QStringList remarks;
    // A text in JSON, in place of the sheets.
    QString document;
    bool wasUtf8 = true;
};

// How much the rows look like the table that is wanted. 0 is not at all.
using TableScore = std::function<qsizetype(const Grid&)>;
using TextReader = std::function<Result<TableFile>(const QString&)>;

// The separator is the one that scores best.
Result<TableFile> readDelimited(const QString& text, const TableScore& score);
// An xlsx workbook, or text in any common encoding unless one is named.
Result<TableFile> readTableFile(const QByteArray& bytes, const TextReader& readText, const QString& encoding = {});

// The sheet of that name or number, or without one the visible sheet that scores best. Its rivals are remarked on.
Result<NamedGrid> chooseSheet(const TableFile& file, const QString& wanted, const TableScore& score,
                              QStringList& remarks);

} // namespace iodesk
