#include "ui/kit/widgets.h"

#include <QEvent>
#include <QHelpEvent>
#include <QPainter>
#include <QScrollArea>
#include <QStyle>
#include <QStylePainter>
#include <QToolTip>

namespace iodesk {

namespace {

class ElidedLabel final : public QLabel
{
public:
    [[nodiscard]] QSize minimumSizeHint() const override { return {40, QLabel::minimumSizeHint().height()}; }

protected:
    bool event(QEvent* event) override
    {
        if (event->type() != QEvent::ToolTip || !toolTip().isEmpty() ||
            fontMetrics().horizontalAdvance(text()) <= contentsRect().width())
            return QLabel::event(event);
        QToolTip::showText(static_cast<QHelpEvent*>(event)->globalPos(), plainToolTip(text()), this);
        return true;
    }

    void paintEvent(QPaintEvent*) override
    {
        QPainter painter(this);
        painter.drawText(contentsRect(), int(alignment()),
                         fontMetrics().elidedText(text(), Qt::ElideRight, contentsRect().width()));
    }
};

class ElidedComboBox final : public QComboBox
{
protected:
    void paintEvent(QPaintEvent* event) override
    {
        if (isEditable() || currentIndex() < 0)
            return QComboBox::paintEvent(event);
        QStyleOptionComboBox option;
        initStyleOption(&option);
        const QRect field = style()->subControlRect(QStyle::CC_ComboBox, &option, QStyle::SC_ComboBoxEditField, this);
        // Of "name — explanation", the name alone reads better than an explanation that breaks off.
        if (fontMetrics().horizontalAdvance(option.currentText) > field.width() - 2)
            option.currentText = option.currentText.section(" — ", 0, 0);
        option.currentText = fontMetrics().elidedText(option.currentText, Qt::ElideRight, field.width() - 2);
        QStylePainter painter(this);
        painter.setPen(palette().color(QPalette::Text));
        painter.drawComplexControl(QStyle::CC_ComboBox, option);
        painter.drawControl(QStyle::CE_ComboBoxLabel, option);
    }
};

class WheelGuard final : public QObject
{
public:
    using QObject::QObject;

    bool eventFilter(QObject*, QEvent* event) override
    {
        if (event->type() == QEvent::Wheel)
            event->ignore();
        return event->type() == QEvent::Wheel;
    }
};

QLabel* prepared(QLabel* widget, const QString& text, const char* role)
{
    widget->setTextFormat(Qt::PlainText);
    widget->setText(text);
    widget->setProperty("role", role);
    return widget;
}

void addAll(QBoxLayout* layout, const QList<QWidget*>& widgets)
{
    for (QWidget* widget : widgets) {
        if (widget)
            layout->addWidget(widget);
        else
            layout->addStretch(1);
    }
}

QWidget* box(QBoxLayout::Direction direction, const QList<QWidget*>& widgets, int gap)
{
    auto* widget = new QWidget;
    auto* layout = new QBoxLayout(direction, widget);
    layout->setContentsMargins({});
    layout->setSpacing(gap);
    addAll(layout, widgets);
    return widget;
}

} // namespace

QLabel* label(const QString& text, const char* role)
{
    return prepared(new QLabel, text, role);
}

QLabel* paragraph(const QString& text, const char* role)
{
    QLabel* widget = label(text, role);
    widget->setWordWrap(true);
    widget->setTextInteractionFlags(Qt::TextSelectableByMouse);
    return widget;
}

void emphasize(QLabel* label, double scale)
{
    QFont font = label->font();
    font.setPointSizeF(font.pointSizeF() * scale);
    font.setWeight(QFont::DemiBold);
    label->setFont(font);
}

QLabel* heading(const QString& text, double scale)
{
    QLabel* widget = elidedLabel(text);
    emphasize(widget, scale);
    return widget;
}

QLabel* elidedLabel(const QString& text, const char* role)
{
    return prepared(new ElidedLabel, text, role);
}

void setRole(QWidget* widget, const char* role)
{
    if (widget->property("role") == role)
        return;
    widget->setProperty("role", role);
    widget->style()->unpolish(widget);
    widget->style()->polish(widget);
}

QString plainToolTip(const QString& text)
{
    return text.isEmpty() ? text : "<qt>" + text.toHtmlEscaped().replace('\n', "<br>") + "</qt>";
}

void setPlainToolTip(QWidget* widget, const QString& text)
{
    if (const QString tip = plainToolTip(text); widget->toolTip() != tip)
        widget->setToolTip(tip);
}

QPushButton* button(const QString& text, const std::function<void()>& onClick, const char* role)
{
    auto* widget = new QPushButton(QString(text).replace('&', "&&"));
    widget->setProperty("role", role);
    widget->setAutoDefault(false);
    if (onClick)
        QObject::connect(widget, &QPushButton::clicked, widget, onClick);
    return widget;
}

QLineEdit* lineEdit(const QString& name, const QString& text, const QString& placeholder)
{
    auto* widget = new QLineEdit(text);
    widget->setAccessibleName(name);
    widget->setPlaceholderText(placeholder);
    return widget;
}

void ignoreWheel(QWidget* widget)
{
    widget->setFocusPolicy(Qt::StrongFocus);
    widget->installEventFilter(new WheelGuard(widget));
}

QComboBox* comboBox(const QString& name, const QStringList& items)
{
    auto* widget = new ElidedComboBox;
    widget->setAccessibleName(name);
    widget->addItems(items);
    widget->setMaxVisibleItems(20);
    ignoreWheel(widget);
    return widget;
}

QWidget* row(const QList<QWidget*>& widgets)
{
    return box(QBoxLayout::LeftToRight, widgets, spacing);
}

QWidget* column(const QList<QWidget*>& widgets, int gap)
{
    return box(QBoxLayout::TopToBottom, widgets, gap);
}

QWidget* form(const QList<std::pair<QString, QWidget*>>& rows)
{
    auto* widget = new QWidget;
    auto* layout = new QGridLayout(widget);
    layout->setContentsMargins({});
    layout->setHorizontalSpacing(margin);
    layout->setVerticalSpacing(spacing);
    layout->setColumnStretch(1, 1);
    for (int index = 0; index < rows.size(); ++index) {
        layout->addWidget(label(rows[index].first), index, 0);
        layout->addWidget(rows[index].second, index, 1);
    }
    return widget;
}

QFrame* card(const QString& title, const QList<QWidget*>& widgets)
{
    auto* frame = new QFrame;
    frame->setProperty("role", "card");
    auto* layout = new QVBoxLayout(frame);
    layout->setContentsMargins(margin, 12, margin, 12);
    layout->setSpacing(spacing);
    if (!title.isEmpty())
        layout->addWidget(heading(title));
    addAll(layout, widgets);
    return frame;
}

QWidget* scrolling(const QList<QWidget*>& widgets, QWidget* growing)
{
    auto* area = new QScrollArea;
    area->setFrameShape(QFrame::NoFrame);
    area->setFocusPolicy(Qt::NoFocus);
    area->setWidgetResizable(true);
    area->setWidget(column(growing ? widgets : widgets + QList<QWidget*>{nullptr}, 12));
    if (growing)
        static_cast<QBoxLayout*>(area->widget()->layout())->setStretchFactor(growing, 1);
    return area;
}

QVBoxLayout* fillPage(QWidget* page, const QList<QWidget*>& widgets)
{
    auto* layout = new QVBoxLayout(page);
    layout->setContentsMargins(margin, 12, margin, 4);
    layout->setSpacing(spacing);
    addAll(layout, widgets);
    return layout;
}

void retire(QWidget* widget)
{
    if (!widget)
        return;
    widget->hide();
    widget->deleteLater();
}

void keepRoomFor(QWidget* widget)
{
    QSizePolicy policy = widget->sizePolicy();
    policy.setRetainSizeWhenHidden(true);
    widget->setSizePolicy(policy);
}

} // namespace iodesk
