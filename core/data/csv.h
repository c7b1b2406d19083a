// Reading and writing delimited text.
#pragma once

#include "core/base/result.h"

#include <QSet>
#include <QVariantList>

namespace iodesk {

constexpr int maxTableRows = 50'000;
constexpr int maxTableColumns = 200;

// Cells as text. Row n of the source is entry n - 1, so that messages can name it.
using Grid = QList<QStringList>;

struct NamedGrid {
    // Empty unless it is a workbook's sheet.
    QString name;
    Grid rows;
    bool isHidden = false;
    // By their numbers, from 1.
    QSet<qsizetype> hiddenRows;
    // A row's number, and a column's position.
    QSet<std::pair<qsizetype, int>> struckCells;
    // Of delimited text.
    QChar separator;
};

// How a spreadsheet in some locale expects a CSV file.
struct CsvStyle {
    char separator = ',';
    char decimalPoint = '.';

    static CsvStyle forUsersLocale();
};

// Tells a spreadsheet that the file is UTF-8.
inline const QByteArray byteOrderMark = "\xEF\xBB\xBF";

Result<Grid> parseDelimited(const QString& text, QChar separator);
Error tooManyRowsError();

// Quoted where needed, and with an apostrophe before what a spreadsheet would run as a formula.
QByteArray csvText(const QString& text, CsvStyle style = {});
// Doubles and ints go out as numbers, all else as text.
QByteArray csvRow(const QVariantList& cells, CsvStyle style = {});

} // namespace iodesk
