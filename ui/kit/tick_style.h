// Fusion, with ticks and radio buttons in the theme's colours.
#pragma once

#include <QProxyStyle>

namespace iodesk {

// Fusion takes their outline from the window's colour, which leaves none in a dark theme.
class TickStyle final : public QProxyStyle
{
public:
    TickStyle() : QProxyStyle("Fusion") {}

    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override;
};

} // namespace iodesk
