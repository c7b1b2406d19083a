#include "ui/kit/guarded_button.h"

#include "ui/kit/repeat_watch.h"

#include <QApplication>
#include <QFocusEvent>
#include <QPointer>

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

void GuardedButton::mousePressEvent(QMouseEvent* event)
{
    if (RepeatWatch::isRepeat(*event))
        event->accept();
    else
        QPushButton::mousePressEvent(event);
}

void GuardedButton::mouseDoubleClickEvent(QMouseEvent* event)
{
    event->accept();
}

void GuardedButton::focusInEvent(QFocusEvent* event)
{
    QPushButton::focusInEvent(event);
    // Losing the focus would end a click that has begun.
    if (event->reason() == Qt::ActiveWindowFocusReason && !isDown())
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
    // In a window that is not active the focus moves without a signal, so each window's last holder is kept.
    auto lastHolders = std::make_shared<QHash<const QWidget*, QPointer<QWidget>>>();
    QObject::connect(qApp, &QApplication::focusChanged, context, [=](const QWidget* before, QWidget* now) {
        if (!now)
            return;
        const QWidget* window = now->window();
        if (!lastHolders->contains(window))
            QObject::connect(window, &QObject::destroyed, context, [=] { lastHolders->remove(window); });
        const QPointer<QWidget> last = std::exchange((*lastHolders)[window], now);
        if (!last || last == now || !now->inherits("QAbstractButton"))
            return;
        if (before != last || !last->isEnabled() || !last->isVisible())
            parkFocusAbove(last);
    });
}

} // namespace iodesk
