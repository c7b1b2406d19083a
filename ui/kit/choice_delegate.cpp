#include "ui/kit/choice_delegate.h"

#include <QAbstractItemView>
#include <QComboBox>
#include <QLineEdit>

namespace iodesk {

QWidget* ChoiceDelegate::createEditor(QWidget* parent, const QStyleOptionViewItem& option,
                                      const QModelIndex& index) const
{
    const QStringList choices = index.data(Qt::UserRole).toStringList();
    if (choices.isEmpty())
        return QStyledItemDelegate::createEditor(parent, option, index);
    auto* box = new QComboBox(parent);
    box->setEditable(true);
    box->setInsertPolicy(QComboBox::NoInsert);
    box->setCompleter(nullptr);
    box->addItems(choices);
    box->view()->setMinimumWidth(box->view()->sizeHintForColumn(0) + 30);
    auto* self = const_cast<ChoiceDelegate*>(this);
    connect(
        box, &QComboBox::activated, box,
        [self, box] {
            // Enter has closed it already.
            if (box->isHidden())
                return;
            emit self->commitData(box);
            emit self->closeEditor(box);
        },
        Qt::QueuedConnection);
    return box;
}

// A table that is refreshed must not overwrite what is being typed.
void ChoiceDelegate::setEditorData(QWidget* editor, const QModelIndex& index) const
{
    if (editor->property("isFilled").toBool())
        return;
    editor->setProperty("isFilled", true);
    QStyledItemDelegate::setEditorData(editor, index);
    if (const auto* box = qobject_cast<QComboBox*>(editor))
        box->lineEdit()->selectAll();
}

void ChoiceDelegate::updateEditorGeometry(QWidget* editor, const QStyleOptionViewItem& option, const QModelIndex&) const
{
    QRect place = option.rect.adjusted(0, -2, 0, 2);
    place.setWidth(std::max(place.width(), 150));
    editor->setGeometry(place);
}

} // namespace iodesk
