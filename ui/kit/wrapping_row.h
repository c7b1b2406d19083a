// Widgets of equal width side by side, which take more lines where the room is short.
#pragma once

#include <QGridLayout>
#include <QWidget>

namespace iodesk {

class WrappingRow final : public QWidget
{
public:
    // With 0, each needs the width that the widest asks for at least.
    WrappingRow(QList<QWidget*> widgets, int mostColumns, int gap = 12, int leastWidth = 0);

    [[nodiscard]] QSize minimumSizeHint() const override;

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    [[nodiscard]] int neededWidth() const;
    void arrange(int columns);

    QList<QWidget*> m_widgets;
    int m_mostColumns;
    int m_leastWidth;
    int m_columns = 0;
    QGridLayout* m_grid = new QGridLayout(this);
};

inline QWidget* sideBySide(const QList<QWidget*>& widgets)
{
    return new WrappingRow(widgets, int(widgets.size()));
}

} // namespace iodesk
