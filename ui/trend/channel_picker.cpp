#include "ui/trend/channel_picker.h"

#include "core/base/text_file.h"
#include "ui/kit/banner.h"
#include "ui/kit/prompts.h"

#include <QDialog>
#include <QKeyEvent>
#include <numeric>

namespace iodesk {

ChannelPicker::ChannelPicker(QList<Channel> channels) : m_channels(std::move(channels))
{
    m_filter->setClearButtonEnabled(true);
    m_table->setMinimumHeight(280);
    connect(m_filter, &QLineEdit::textChanged, this, &ChannelPicker::filter);
    connect(&m_table->rows(), &TableModel::ticked, this,
            [this](int row, bool isTicked) { tick({m_shown[row]}, isTicked); });
    connect(m_table, &ListTable::clicked, this, [this](const QModelIndex& cell) {
        if (cell.column() > 0)
            tick({m_shown[cell.row()]}, !m_channels[m_shown[cell.row()]].isTicked);
    });
    fillPage(this, {m_filter, m_table,
                    row({button(Tr::tr("Tick those shown"), [this] { tick(m_shown, true); }),
                         button(Tr::tr("Tick none"), [this] { tick(ticked(), false); }), nullptr, m_count})})
        ->setContentsMargins({});
    filter();
    m_table->fitColumns();
    tick({}, true);
}

QList<int> ChannelPicker::ticked() const
{
    QList<int> indexes(m_channels.size());
    std::iota(indexes.begin(), indexes.end(), 0);
    indexes.removeIf([this](int index) { return !m_channels[index].isTicked; });
    return indexes;
}

// Enter in the filter does not end the dialog.
void ChannelPicker::keyPressEvent(QKeyEvent* event)
{
    if (!m_filter->hasFocus() ||
        (event->key() != Qt::Key_Return && event->key() != Qt::Key_Enter && event->key() != Qt::Key_Down))
        return QWidget::keyPressEvent(event);
    m_table->setFocus();
}

TableRow ChannelPicker::rowAt(int row) const
{
    const Channel channel = m_channels.value(m_shown.value(row, -1));
    return {{.text = channel.tag, .isTicked = channel.isTicked},
            {channel.device},
            {channel.title},
            {.text = channel.remark, .color = colors().muted}};
}

void ChannelPicker::filter()
{
    const QStringList words = tidyTyped(m_filter->text()).split(' ', Qt::SkipEmptyParts);
    m_shown.clear();
    for (int index = 0; index < m_channels.size(); ++index) {
        const Channel& each = m_channels[index];
        const QString text = QStringList{each.tag, each.device, each.title, each.remark}.join(' ');
        if (std::all_of(words.begin(), words.end(),
                        [&](const QString& word) { return text.contains(word, Qt::CaseInsensitive); }))
            m_shown << index;
    }
    std::stable_partition(m_shown.begin(), m_shown.end(),
                          [this](int index) { return !m_channels[index].tag.isEmpty(); });
    m_table->rows().reset(m_shown.size());
}

void ChannelPicker::tick(const QList<int>& indexes, bool isTicked)
{
    for (const int index : indexes)
        m_channels[index].isTicked = isTicked;
    m_table->rows().refresh(m_shown.size());
    m_count->setText(Tr::tr("%1 of %2 ticked").arg(ticked().size()).arg(m_channels.size()));
}

void showChannelDialog(QWidget* parent, const QString& title, ChannelPicker* picker, QWidget* more,
                       const QString& action, const std::function<Result<>(const QList<int>&)>& use)
{
    auto* dialog = new QDialog(parent);
    auto* problem = new Banner;
    const auto finish = [=] {
        const Result<> used = use(picker->ticked());
        used ? dialog->accept() : problem->say(Tone::Error, used.error().message);
    };
    QList<QWidget*> widgets{
        picker, more, problem,
        row({nullptr, guardedButton(action, finish, "primary"), button(Tr::tr("Cancel"), [=] { dialog->reject(); })})};
    widgets.removeAll(nullptr);
    showDialog(dialog, title, widgets, 680);
}

} // namespace iodesk
