// Colours, icons and the style sheet.
#pragma once

#include "core/base/enum_table.h"

#include <QColor>
#include <QIcon>

namespace iodesk {

enum class Theme { System, Light, Dark };

// Every text colour has a contrast of at least 4.5:1 on window and surface.
struct Colors {
    QColor window;
    QColor surface;
    QColor border;
    QColor text;
    QColor muted;
    QColor accent;
    QColor onAccent;
    QColor good;
    QColor warning;
    QColor bad;
    QList<QColor> traces;
};

const NameTable<Theme>& themes();
void applyTheme(Theme theme);
const Colors& colors();

// One of resources/icons, in the text colour unless another is given.
QIcon icon(const QString& name, const QColor& color = QColor());

// The colour, thinned on the surface.
QColor tint(const QColor& color, double share);

} // namespace iodesk
