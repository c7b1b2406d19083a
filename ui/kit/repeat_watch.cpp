#include "ui/kit/repeat_watch.h"

#include <QAbstractButton>
#include <QApplication>
#include <QKeyEvent>

namespace iodesk {

RepeatWatch::RepeatWatch(QObject* parent) : QObject(parent)
{
    repeatedAtMs = 0;
    qApp->installEventFilter(this);
}

bool RepeatWatch::isRepeat(const QMouseEvent& press)
{
    return repeatedAtMs != 0 && press.timestamp() == repeatedAtMs;
}

bool RepeatWatch::eventFilter(QObject* watched, QEvent* event)
{
    if (!watched->isWindowType())
        return false;
    if (event->type() == QEvent::MouseButtonPress) {
        const auto& press = static_cast<const QMouseEvent&>(*event);
        const bool isSoon = press.timestamp() - std::exchange(m_pressedAtMs, press.timestamp()) <
                            quint64(QApplication::doubleClickInterval());
        const QPointF moved = press.globalPosition() - std::exchange(m_pressedAt, press.globalPosition());
        if (isSoon && moved.manhattanLength() < QApplication::startDragDistance())
            repeatedAtMs = press.timestamp();
    }
    if (event->type() != QEvent::KeyPress && event->type() != QEvent::KeyRelease)
        return false;
    const auto& key = static_cast<const QKeyEvent&>(*event);
    const std::pair<int, quint64> stroke{key.key(), key.timestamp()};
    if (event->type() == QEvent::KeyRelease) {
        m_released = stroke;
        return false;
    }
    // X11 sends a repeat as a release and a press of one instant, and Qt does not always see that they belong together.
    const bool isHeld = key.isAutoRepeat() || (stroke == m_released && QGuiApplication::platformName() == "xcb");
    const bool decides = key.key() == Qt::Key_Return || key.key() == Qt::Key_Enter || key.key() == Qt::Key_Escape ||
                         (key.key() == Qt::Key_Space && qobject_cast<QAbstractButton*>(QApplication::focusWidget()));
    return isHeld && decides;
}

} // namespace iodesk
