// A strip at the foot of an area, which is kept free for its messages.
#pragma once

#include "ui/kit/banner.h"

namespace iodesk {

// Messages that need more room grow upwards over the area, so that nothing in it ever moves.
class MessageSlot final : public QWidget
{
public:
    MessageSlot(QWidget* area, const QList<QWidget*>& banners);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void place();

    QWidget* m_stack;
};

} // namespace iodesk
