#include "ui/kit/theme.h"

#include "ui/kit/outline_style.h"

#include <QApplication>
#include <QFile>
#include <QPainter>
#include <QStyle>
#include <QSvgRenderer>

namespace iodesk {

namespace {

const Colors lightColors{0xF3F5F8,
                         0xFFFFFF,
                         0xD3D9E2,
                         0x1B2430,
                         0x566173,
                         0x1A5FB4,
                         0xFFFFFF,
                         0x14733A,
                         0x8F5700,
                         0xB42318,
                         {0x1A5FB4, 0xC2410C, 0x14733A, 0x8B3FB8, 0x0E7490, 0xBE185D, 0x8F5700, 0x475569}};
const Colors darkColors{0x171B21,
                        0x21262E,
                        0x3B4350,
                        0xE6EAF0,
                        0xA2ADBD,
                        0x78AEF5,
                        0x0D1726,
                        0x55D088,
                        0xF0B84D,
                        0xFF8F85,
                        {0x78AEF5, 0xFFA366, 0x55D088, 0xCD9BF2, 0x4FD1E6, 0xFF8FBF, 0xF0D264, 0xB8C2D0}};
const Colors* activeColors = &lightColors;

QPalette paletteOf(const Colors& c)
{
    QPalette palette(c.surface, c.window);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, c.text);
        palette.setColor(QPalette::Disabled, role, c.muted);
    }
    palette.setColor(QPalette::Base, c.surface);
    palette.setColor(QPalette::Disabled, QPalette::Base, c.window);
    // Fusion lightens a dark button by half again, so that a disabled box would outshine the fields around it.
    palette.setColor(QPalette::Disabled, QPalette::Button,
                     c.window.lightness() < 128 ? c.window.darker(150) : c.window);
    palette.setColor(QPalette::AlternateBase, tint(c.window, 0.6));
    palette.setColor(QPalette::ToolTipBase, c.surface);
    palette.setColor(QPalette::PlaceholderText, c.muted);
    palette.setColor(QPalette::Highlight, c.accent);
    palette.setColor(QPalette::HighlightedText, c.onAccent);
    palette.setColor(QPalette::Link, c.accent);
    return palette;
}

QString styleSheetOf(const Colors& c)
{
    QString sheet = R"(
        QToolBar { background: $surface; border: none; border-bottom: 1px solid $border; padding: 4px 6px; spacing: 2px; }
        QToolButton { border: 1px solid transparent; border-radius: 5px; padding: 4px 6px; }
        QToolButton:hover, QPushButton:hover { background: $hover; }
        QToolButton:checked, QPushButton:checked { background: $selected; border-color: $accent; }
        QPushButton { background: $raised; border: 1px solid $edge; border-radius: 5px; padding: 5px 12px; }
        QPushButton:disabled { background: transparent; border-color: $hairline; color: $faint; }
        iodesk--ToggleButton:disabled { color: $muted; }
        QPushButton[role="primary"]:enabled { background: $accent; color: $onAccent; border-color: $accent; }
        QPushButton[role="armed"]:checked { background: $caution; border-color: $warning; }
        QPushButton:focus, QToolButton:focus, QLineEdit:focus { border-color: $text; }
        QLineEdit { background: $surface; border: 1px solid $border; border-radius: 4px; padding: 4px 6px; }
        QLineEdit[role="bad"] { border-color: $bad; color: $bad; }
        QLineEdit:disabled { background: $window; }
        QAbstractItemView QLineEdit, QAbstractSpinBox QLineEdit { padding: 0; border: none; }
        QComboBox, QAbstractSpinBox { min-height: 24px; }
        QFrame[role="card"] { background: $surface; border: 1px solid $border; border-radius: 8px; }
        QFrame[role="tile"] { border: 1px solid $border; border-radius: 6px; }
        QLabel[role="muted"] { color: $muted; }
        QLabel[role="good"] { color: $good; }
        QLabel[role="warning"] { color: $warning; }
        QLabel[role="bad"] { color: $bad; }
        QLabel[role="sought"] { color: $accent; background: $selected; border-radius: 4px; }
        QLabel[role="badge"] { color: $muted; border: 1px solid $border; border-radius: 4px; padding: 0 4px; }
        QTreeView, QTableView, QListView, QPlainTextEdit { background: $surface; border: 1px solid $border; border-radius: 6px;
            selection-background-color: $selected; selection-color: $text; gridline-color: $border; }
        QListView#cabinet { background: transparent; border: none; }
        QTreeView#tree { border: none; }
        QListView::item { padding: 3px 2px; }
        QTreeView::item { padding: 3px 2px; border: none; }
        QHeaderView, QTableCornerButton::section { background: $surface; border: none; }
        QPushButton::menu-indicator { subcontrol-position: right center; right: 4px; }
        QPushButton[role="link"] { background: none; border-color: transparent; color: $accent; padding: 2px 0; text-align: left; }
        QPushButton[role="link"]:disabled { color: $muted; }
        QPushButton[role="link"]:focus, QPushButton[role="link"]:hover { text-decoration: underline; }
        QPushButton[role="step"] { background: $surface; border-color: $border; border-radius: 8px; }
        QPushButton[role="step"]:hover { border-color: $accent; }
        QPushButton[role="step"]:focus { border-color: $text; }
        QPushButton[role="menu"] { padding-right: 22px; }
        QTreeView::item:selected { background: $selected; color: $text; }
        QHeaderView::section { background: $surface; color: $muted; border: none; border-bottom: 1px solid $border; padding: 5px 6px; }
        QTabBar::tab { padding: 7px 12px; border: none; border-bottom: 2px solid transparent; color: $muted; }
        QTabBar::tab:selected { color: $text; border-bottom-color: $accent; }
        QTabBar::tab:focus { background: $hover; }
        QTabWidget::pane { border: none; }
        QSlider { min-height: 20px; }
        QSlider::groove:horizontal { height: 4px; border-radius: 2px; background: $track; }
        QSlider::sub-page:horizontal { border-radius: 2px; background: $accent; }
        QSlider::handle:horizontal { width: 12px; margin: -5px 0; border: 1px solid $surface; border-radius: 7px; background: $accent; }
        QSlider::handle:horizontal:focus { border-color: $text; }
        QSlider::sub-page:horizontal:disabled, QSlider::handle:horizontal:disabled { background: $muted; }
        QProgressBar { border: none; border-radius: 3px; background: $border; max-height: 6px; }
        QProgressBar::chunk { background: $accent; border-radius: 3px; }
        QScrollBar { background: transparent; }
        QScrollBar:vertical { width: 12px; }
        QScrollBar:horizontal { height: 12px; }
        QScrollBar::handle { background: $thumb; border-radius: 3px; margin: 3px; }
        QScrollBar::handle:vertical { min-height: 32px; }
        QScrollBar::handle:horizontal { min-width: 32px; }
        QScrollBar::handle:hover { background: $muted; }
        QScrollBar::handle:disabled { background: transparent; }
        QScrollBar::add-line, QScrollBar::sub-line { width: 0; height: 0; }
        QScrollBar::add-page, QScrollBar::sub-page { background: none; }
        QSplitter::handle { background: $border; }
        QFrame#strip { background: $strip; border-top: 1px solid $warning; }
        QFrame#listenStrip { background: $surface; border-top: 1px solid $accent; }
        QFrame#listenStrip[role="serving"] { background: $caution; border-top: 2px solid $warning; }
        QFrame#strip QScrollArea, QWidget#stripLines { background: transparent; }
        QWidget#sidebar { background: $surface; }
        QToolTip { color: $text; background: $surface; border: 1px solid $border; padding: 4px; }
    )";
    const QList<std::pair<QString, QColor>> names{
        {"$window", c.window},
        {"$surface", c.surface},
        {"$border", c.border},
        {"$text", c.text},
        {"$muted", c.muted},
        {"$accent", c.accent},
        {"$onAccent", c.onAccent},
        {"$good", c.good},
        {"$warning", c.warning},
        {"$bad", c.bad},
        {"$raised", c.surface.lightness() < 128 ? tint(c.text, 0.1) : c.surface},
        {"$edge", tint(c.muted, 0.42)},
        {"$hairline", tint(c.border, 0.7)},
        {"$faint", tint(c.muted, 0.62)},
        {"$thumb", tint(c.muted, 0.5)},
        {"$track", tint(c.muted, 0.7)},
        {"$hover", tint(c.accent, 0.08)},
        {"$selected", tint(c.accent, 0.16)},
        {"$strip", tint(c.warning, 0.1)},
        {"$caution", tint(c.warning, 0.2)}};
    for (const auto& [name, color] : names)
        sheet.replace(name, color.name());
    return sheet;
}

} // namespace

const Colors& colors()
{
    return *activeColors;
}

QColor tint(const QColor& color, double share)
{
    const QColor& base = colors().surface;
    const auto mix = [&](int over, int under) { return qRound(over * share + under * (1 - share)); };
    return {mix(color.red(), base.red()), mix(color.green(), base.green()), mix(color.blue(), base.blue())};
}

const NameTable<Theme>& themes()
{
    static const NameTable<Theme> table{
        {Theme::System, "system", QT_TRANSLATE_NOOP("IoDesk", "As the system")},
        {Theme::Light, "light", QT_TRANSLATE_NOOP("IoDesk", "Light")},
        {Theme::Dark, "dark", QT_TRANSLATE_NOOP("IoDesk", "Dark")},
    };
    return table;
}

void applyTheme(Theme theme)
{
    static const bool systemIsDark = [] {
        const bool isDark = QApplication::palette().color(QPalette::Window).lightness() < 128;
        QApplication::setStyle(new OutlineStyle);
        return isDark;
    }();
    activeColors = theme == Theme::Dark || (theme == Theme::System && systemIsDark) ? &darkColors : &lightColors;
    QApplication::setPalette(paletteOf(colors()));
    qApp->setStyleSheet(styleSheetOf(colors()));
}

QIcon icon(const QString& name, const QColor& color)
{
    static QHash<QString, QIcon> drawn;
    const QString ink = (color.isValid() ? color : colors().text).name();
    QIcon& cached = drawn[name + ink];
    QFile file(":/icons/" + name + ".svg");
    if (!cached.isNull() || !file.open(QIODevice::ReadOnly))
        return cached;
    QSvgRenderer renderer(file.readAll().replace("currentColor", ink.toLatin1()));
    for (const int size : {18, 36, 96}) {
        QPixmap pixmap(size, size);
        pixmap.fill(Qt::transparent);
        QPainter painter(&pixmap);
        renderer.render(&painter);
        painter.end();
        cached.addPixmap(pixmap);
        cached.addPixmap(pixmap, QIcon::Selected);
    }
    return cached;
}

} // namespace iodesk
