// A workbook's number formats.
#pragma once

#include <QString>

namespace iodesk {

// Empty for one that shows a number plainly.
QString builtInNumberFormat(int id);

// As Excel shows it, unless that would mislead a reader: no digit is rounded away, thousands are not grouped, and a
// negative number has its minus.
QString shownNumber(double number, const QString& format, bool countsFrom1904 = false);
QString shownText(const QString& text, const QString& format);

} // namespace iodesk
