// The few building blocks that every page is made of. Text is always plain, never markup.
#pragma once

#include "core/base/tr.h"
#include "ui/kit/guarded_button.h"
#include "ui/kit/theme.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

#include <functional>

namespace iodesk {

constexpr int spacing = 8;
constexpr int margin = 16;

// Roles: muted, good, warning, bad, badge.
QLabel* label(const QString& text = QString(), const char* role = "");
QLabel* paragraph(const QString& text, const char* role = "muted");
QLabel* heading(const QString& text, double scale = 1.1);
void emphasize(QLabel* label, double scale);
// Shortens its text instead of widening its layout, and then shows all of it on hover.
QLabel* elidedLabel(const QString& text, const char* role = "");
void setRole(QWidget* widget, const char* role);
void setPlainToolTip(QWidget* widget, const QString& text);
QString plainToolTip(const QString& text);

QPushButton* button(const QString& text, const std::function<void()>& onClick, const char* role = "");
QLineEdit* lineEdit(const QString& name, const QString& text = QString(), const QString& placeholder = QString());
// The wheel never changes it, so that scrolling a page edits nothing.
QComboBox* comboBox(const QString& name, const QStringList& items = {});
void ignoreWheel(QWidget* widget);
// A null widget stands for a stretch.
QWidget* row(const QList<QWidget*>& widgets);
QWidget* column(const QList<QWidget*>& widgets, int gap = spacing);
QWidget* form(const QList<std::pair<QString, QWidget*>>& rows);
QFrame* card(const QString& title, const QList<QWidget*>& widgets);
// Cards from the top down, scrolling when they do not fit. One of them may take the room that is left.
QWidget* scrolling(const QList<QWidget*>& widgets, QWidget* growing = nullptr);
// Lays a page out with the usual margins.
QVBoxLayout* fillPage(QWidget* page, const QList<QWidget*>& widgets);

// Its neighbours then stay where they are while it is hidden.
void keepRoomFor(QWidget* widget);
// Hides the widget at once, and deletes it when no signal of its own is running.
void retire(QWidget* widget);

} // namespace iodesk
