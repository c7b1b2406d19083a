// Tells a click or a key that is only a repeat from one that was meant.
#pragma once

#include <QMouseEvent>
#include <QObject>
#include <QPointF>

namespace iodesk {

// While it lives, a held Enter, Escape or Space reaches no button or dialog a second time.
class RepeatWatch final : public QObject
{
public:
    explicit RepeatWatch(QObject* parent);

    // The second, third or any later press of a burst on one spot. Qt marks only every other one as a double click.
    static bool isRepeat(const QMouseEvent& press);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    static inline quint64 repeatedAtMs = 0;
    quint64 m_pressedAtMs = 0;
    QPointF m_pressedAt;
    std::pair<int, quint64> m_released;
};

} // namespace iodesk
