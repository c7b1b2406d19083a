#include "ui/kit/wrapping_row.h"

namespace iodesk {

WrappingRow::WrappingRow(QList<QWidget*> widgets, int mostColumns, int gap, int leastWidth)
    : m_widgets(std::move(widgets)), m_mostColumns(mostColumns), m_leastWidth(leastWidth)
{
    m_grid->setContentsMargins({});
    m_grid->setSpacing(gap);
    m_grid->setSizeConstraint(QLayout::SetNoConstraint);
    arrange(mostColumns);
}

int WrappingRow::neededWidth() const
{
    int widest = m_leastWidth;
    for (const QWidget* widget : m_widgets)
        widest = std::max({widest, widget->minimumWidth(), m_leastWidth == 0 ? widget->minimumSizeHint().width() : 0});
    return widest;
}

QSize WrappingRow::minimumSizeHint() const
{
    return {neededWidth(), m_grid->minimumSize().height()};
}

void WrappingRow::resizeEvent(QResizeEvent*)
{
    int columns = std::clamp((width() + m_grid->spacing()) / (neededWidth() + m_grid->spacing()), 1, m_mostColumns);
    // Channels are counted in fours and eights.
    columns -= int(columns == 3 && m_mostColumns == 4);
    if (columns != m_columns)
        arrange(columns);
}

void WrappingRow::arrange(int columns)
{
    m_columns = columns;
    for (int index = 0; index < m_widgets.size(); ++index) {
        m_grid->removeWidget(m_widgets[index]);
        m_grid->addWidget(m_widgets[index], index / columns, index % columns);
    }
    for (int column = 0; column < m_mostColumns; ++column)
        m_grid->setColumnStretch(column, int(column < columns));
    updateGeometry();
}

} // namespace iodesk
