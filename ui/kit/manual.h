// The manual in a window of its own. It is built into the program, and needs no network.
#pragma once

#include <QWidget>

namespace iodesk {

// A page is a file of docs/, perhaps with a heading after #. A Chinese window gets its Chinese version, if any.
void showManual(QWidget* parent, const QString& page);
// F1 then opens that page from the dialog.
void setManualPage(QWidget* dialog, const QString& page);

} // namespace iodesk
