#include "ui/kit/guarded_button.h"

#include <QApplication>
#include <QFocusEvent>

namespace iodesk {

namespace {

// A container takes no keys, and Tab goes on from it to its first control.
void parkFocusAbove(const QWidget* widget)
{
    QWidget* holder = widget->parentWidget();
    while (holder && !holder->isWindow() && !(holder->isVisible() && holder->isEnabled() && !holder->focusProxy()))
        holder = holder->parentWidget();
    if (holder)
        holder->setFocus(Qt::OtherFocusReason);
}

} // namespace

GuardedButton::GuardedButton(const QString& text) : QPushButton(QString(text).replace('&', "&&"))
{
    setAutoDefault(false);
}

void GuardedButton::mouseDoubleClickEvent(QMouseEvent* event)
{
    event->accept();
}

void GuardedButton::focusInEvent(QFocusEvent* event)
{
    QPushButton::focusInEvent(event);
    if (event->reason() == Qt::ActiveWindowFocusReason)
        parkFocusAbove(this);
}

QPushButton* guardedButton(const QString& text, const std::function<void()>& onClick, const char* role)
{
    auto* widget = new GuardedButton(text);
    widget->setProperty("role", role);
    if (onClick)
        QObject::connect(widget, &QPushButton::clicked, widget, onClick);
    return widget;
}

void keepStrayFocusOffButtons(QObject* context)
{
    QObject::connect(qApp, &QApplication::focusChanged, context, [](const QWidget* before, const QWidget* now) {
        const bool wasPushedOff =
            before && now && before->window() == now->window() && !(before->isEnabled() && before->isVisible());
        if (wasPushedOff && now->inherits("QAbstractButton"))
            parkFocusAbove(before);
    });
}

} // namespace iodesk
