#include "ui/kit/outline_style.h"

#include "ui/kit/theme.h"

#include <QPainter>
#include <QStyleOption>

namespace iodesk {

void OutlineStyle::drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                                 const QWidget* widget) const
{
    const bool isRadio = element == PE_IndicatorRadioButton;
    if (!isRadio && element != PE_IndicatorCheckBox && element != PE_IndicatorItemViewItemCheck)
        return QProxyStyle::drawPrimitive(element, option, painter, widget);
    const bool isOn = option->state.testFlag(State_On);
    const bool isEnabled = option->state.testFlag(State_Enabled);
    const QColor fill = isEnabled ? colors().accent : colors().muted;
    const QColor outline = option->state.testFlag(State_HasFocus) ? colors().text
                           : isOn                                 ? fill
                                                                  : tint(colors().muted, isEnabled ? 1 : 0.5);
    const QRectF box(-6.5, -6.5, 13, 13);
    painter->save();
    painter->setRenderHint(QPainter::Antialiasing);
    painter->translate(QRectF(option->rect).center());
    painter->setPen(outline);
    painter->setBrush(isOn ? fill : colors().surface);
    painter->drawRoundedRect(box, isRadio ? 6.5 : 2.5, isRadio ? 6.5 : 2.5);
    painter->setPen(QPen(isOn ? colors().onAccent : colors().muted, isRadio ? 4.5 : 1.8, Qt::SolidLine, Qt::RoundCap,
                         Qt::RoundJoin));
    if (isOn && isRadio)
        painter->drawPoint(QPointF());
    else if (isOn)
        painter->drawPolyline(QPolygonF{{-3.4, 0.2}, {-1, 2.8}, {3.5, -2.8}});
    else if (option->state.testFlag(State_NoChange))
        painter->drawLine(QPointF(-3, 0), QPointF(3, 0));
    painter->restore();
}

void OutlineStyle::drawComplexControl(ComplexControl control, const QStyleOptionComplex* option, QPainter* painter,
                                      const QWidget* widget) const
{
    QProxyStyle::drawComplexControl(control, option, painter, widget);
    const auto* combo = qstyleoption_cast<const QStyleOptionComboBox*>(option);
    const auto* spin = qstyleoption_cast<const QStyleOptionSpinBox*>(option);
    if (!(combo && combo->frame) && !(spin && spin->frame))
        return;
    painter->save();
    painter->setRenderHint(QPainter::Antialiasing);
    painter->setPen(option->state.testFlag(State_HasFocus)  ? colors().text
                    : option->state.testFlag(State_Enabled) ? tint(colors().muted, 0.42)
                                                            : colors().border);
    painter->setBrush(Qt::NoBrush);
    painter->drawRoundedRect(QRectF(option->rect).adjusted(0.5, spin ? 1.5 : 0.5, -0.5, spin ? -1.5 : -0.5), 2, 2);
    painter->restore();
}

} // namespace iodesk
