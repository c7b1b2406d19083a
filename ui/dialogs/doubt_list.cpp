#include "ui/dialogs/doubt_list.h"

#include "core/base/tr.h"
#include "ui/kit/banner.h"
#include "ui/kit/guarded_button.h"
#include "ui/kit/widgets.h"

#include <QComboBox>
#include <QLabel>
#include <QLayout>

namespace iodesk {

DoubtList::DoubtList()
{
    setObjectName("doubts");
    setFrameShape(QFrame::NoFrame);
    setFocusPolicy(Qt::NoFocus);
    setWidgetResizable(true);
    hide();
}

QWidget* DoubtList::controlsFor(const Doubt& doubt)
{
    constexpr qsizetype mostButtons = 4;
    // Later, because the control that asked is replaced.
    const auto give = [this, key = doubt.key](const QString& answer) {
        QMetaObject::invokeMethod(
            this, [this, key, answer] { emit answered(key, answer); }, Qt::QueuedConnection);
    };
    if (!doubt.chosen.isEmpty())
        return guardedButton(Tr::tr("Change"), [give] { give({}); });
    QList<QWidget*> controls;
    if (doubt.answers.size() > mostButtons) {
        QComboBox* box = comboBox(Tr::tr("Answer"));
        box->setPlaceholderText(Tr::tr("Choose an answer"));
        for (const DoubtAnswer& answer : doubt.answers)
            box->addItem(answer.meaning);
        box->setMinimumWidth(std::max(box->sizeHint().width(), 190));
        connect(box, &QComboBox::activated, this, [give, doubt](int index) { give(doubt.answers[index].key); });
        controls << box;
    } else {
        for (const DoubtAnswer& answer : doubt.answers)
            controls << guardedButton(QString(answer.meaning).replace('&', "&&"),
                                      [give, key = answer.key] { give(key); });
    }
    return row(controls << nullptr);
}

void DoubtList::display(const QList<Doubt>& doubts, bool skipsBadRows)
{
    QList<QWidget*> open;
    QList<QWidget*> settled;
    for (const Doubt& doubt : doubts) {
        const auto chosen = std::find_if(doubt.answers.begin(), doubt.answers.end(),
                                         [&](const DoubtAnswer& each) { return each.key == doubt.chosen; });
        if (chosen != doubt.answers.end()) {
            settled << row({controlsFor(doubt), label(chosen->meaning), elidedLabel(doubt.text, "muted")});
        } else if (doubt.isOpen(skipsBadRows)) {
            auto* text = new Banner;
            text->say(Tone::Warning, doubt.text);
            open << column({text, controlsFor(doubt)}, 4);
        }
    }
    retire(takeWidget());
    setWidget(column(open + settled << nullptr));
    setVisible(!open.isEmpty() || !settled.isEmpty());
    fitHeight();
}

void DoubtList::fitHeight()
{
    constexpr int tallest = 190;
    if (const QWidget* list = widget())
        setFixedHeight(std::min(tallest, 2 + (list->hasHeightForWidth() ? list->heightForWidth(viewport()->width())
                                                                        : list->sizeHint().height())));
}

void DoubtList::resizeEvent(QResizeEvent* event)
{
    QScrollArea::resizeEvent(event);
    fitHeight();
}

} // namespace iodesk
