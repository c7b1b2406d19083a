// Fusion, with ticks, radio buttons and boxes outlined in the theme's colours.
#pragma once

#include <QProxyStyle>

namespace iodesk {

// Fusion takes their outline from the window's colour, which leaves none in a dark theme.
class OutlineStyle final : public QProxyStyle
{
public:
    OutlineStyle() : QProxyStyle("Fusion") {}

    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override;
    void drawComplexControl(ComplexControl control, const QStyleOptionComplex* option, QPainter* painter,
                            const QWidget* widget) const override;
};

} // namespace iodesk
