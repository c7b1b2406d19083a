#include "ui/kit/message_slot.h"

#include "ui/kit/widgets.h"

#include <QEvent>

namespace iodesk {

MessageSlot::MessageSlot(QWidget* area, const QList<QWidget*>& banners) : m_stack(column(banners, 4))
{
    setFixedHeight(2 * fontMetrics().height() + 20);
    area->layout()->addWidget(this);
    m_stack->setParent(area);
    for (QWidget* watched : {area, m_stack})
        watched->installEventFilter(this);
}

bool MessageSlot::eventFilter(QObject*, QEvent* event)
{
    if (event->type() == QEvent::Resize || event->type() == QEvent::LayoutRequest || event->type() == QEvent::Show)
        place();
    return false;
}

void MessageSlot::place()
{
    const QRect area = m_stack->parentWidget()->rect().adjusted(margin, 0, -margin, -6);
    const QLayout& layout = *m_stack->layout();
    const int height = layout.hasHeightForWidth() ? layout.totalHeightForWidth(area.width()) : 0;
    m_stack->setGeometry(area.left(), area.bottom() + 1 - height, area.width(), height);
    m_stack->raise();
}

} // namespace iodesk
