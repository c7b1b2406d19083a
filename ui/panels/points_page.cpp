#include "ui/panels/panels.h"

#include "core/base/counted.h"
#include "core/base/tr.h"
#include "ui/kit/list_table.h"
#include "ui/kit/theme.h"
#include "ui/kit/widgets.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QFrame>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QMouseEvent>
#include <QScrollBar>
#include <QStyledItemDelegate>

namespace iodesk {

namespace {

// The whole cell is the button, and a double click presses it once.
class WholeCellTick final : public QStyledItemDelegate
{
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    bool editorEvent(QEvent* event, QAbstractItemModel* model, const QStyleOptionViewItem& option,
                     const QModelIndex& index) override
    {
        if (event->type() == QEvent::KeyPress)
            return QStyledItemDelegate::editorEvent(event, model, option, index);
        if (event->type() == QEvent::MouseButtonPress && static_cast<QMouseEvent*>(event)->button() == Qt::LeftButton)
            return model->setData(index,
                                  index.data(Qt::CheckStateRole) == int(Qt::Checked) ? Qt::Unchecked : Qt::Checked,
                                  Qt::CheckStateRole);
        return event->type() == QEvent::MouseButtonDblClick;
    }
};

class PointsPage final : public QWidget
{
public:
    PointsPage(Scope scope, QStringList names)
        : m_session(scope.session), m_device(&scope.device), m_profile(scope.device.device().profile)
    {
        // In the order of the profile's sections, and then as they come.
        const auto rank = [this](const QString& name) {
            const Point& point = *m_profile->find(name);
            const auto isOwn = [&](const Section& each) {
                return each.key == (point.section.isEmpty() ? point.group : point.section);
            };
            return std::find_if(m_profile->sections.begin(), m_profile->sections.end(), isOwn);
        };
        std::stable_sort(names.begin(), names.end(),
                         [&](const QString& a, const QString& b) { return rank(a) < rank(b); });
        for (const QString& name : std::as_const(names)) {
            const int index = m_profile->indexOf(name);
            const QString title = m_profile->sectionTitleOf(m_profile->points[index]);
            if (!m_titles.contains(title)) {
                m_titles << title;
                m_members.emplace_back();
            }
            m_members[m_titles.indexOf(title)] << index;
        }
        const PointsView view = memory();
        m_sections->addItems(m_titles);
        m_sections->setCurrentIndex(int(m_titles.indexOf(view.section)) + 1);
        m_sections->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        m_sections->setMinimumContentsLength(22);
        m_filter->setText(view.filter);
        m_filter->setClearButtonEnabled(true);
        // Its height never changes, so that no row moves under the pointer.
        m_stripCard->setFixedHeight(3 * m_filter->sizeHint().height() + 34);
        connect(m_filter, &QLineEdit::textChanged, this, &PointsPage::filter);
        connect(m_sections, &QComboBox::activated, this, &PointsPage::filter);
        connect(m_table, &ListTable::currentRowChanged, this, &PointsPage::showStrip);
        m_table->setItemDelegateForColumn(TrendColumn, new WholeCellTick(m_table));
        connect(&m_table->rows(), &TableModel::ticked, this, &PointsPage::toggleTrace);
        connect(m_table->verticalScrollBar(), &QScrollBar::valueChanged, this, &PointsPage::noteSeen);
        fillPage(this, {row({m_filter, m_sections, m_count}), m_table, m_stripCard})->setContentsMargins({});
        m_sections->setHidden(m_titles.size() < 2);
        m_table->rows().numberColumn = 1;
        m_table->header()->setStretchLastSection(false);
        m_table->header()->setSectionResizeMode(0, QHeaderView::Stretch);
        for (const auto& [column, width] : {std::pair(1, 170), {int(TrendColumn), 56}, {3, 96}, {4, 100}, {5, 68}})
            m_table->setColumnWidth(column, width);
        filter();
        scope.watch(this, [this] {
            m_table->rows().refresh(m_rows.size());
            noteSeen();
        });
    }

protected:
    void showEvent(QShowEvent*) override
    {
        m_table->scrollTo(m_table->currentIndex());
        noteSeen();
    }

    void hideEvent(QHideEvent*) override
    {
        if (m_device)
            m_device->setSeen({});
    }

private:
    enum { TrendColumn = 2 };

    // A point, or without one the title of its section.
    struct Row {
        qsizetype section = 0;
        int point = -1;
    };

    [[nodiscard]] bool isCurrent() const { return m_device && m_device->device().profile == m_profile; }
    [[nodiscard]] PointsView& memory() const { return m_session.memory.points[m_id]; }

    void filter()
    {
        if (!isCurrent())
            return;
        const QString chosen = memory().chosen;
        const QStringList words = m_filter->text().split(' ', Qt::SkipEmptyParts);
        qsizetype shown = 0;
        qsizetype all = 0;
        int current = -1;
        m_rows.clear();
        for (qsizetype section = 0; section < m_titles.size(); all += m_members[section++].size()) {
            for (const int index : m_sections->currentIndex() == 0 || m_sections->currentIndex() == section + 1
                                       ? m_members[section]
                                       : QList<int>()) {
                const Point& point = m_profile->points[index];
                const QString text = QStringList{point.title(),     point.name,
                                                 point.unit,        m_device->notes(index).tag,
                                                 m_titles[section], point.cell ? point.cell->number().text : QString()}
                                         .join(' ');
                if (!std::all_of(words.begin(), words.end(),
                                 [&](const QString& word) { return text.contains(word, Qt::CaseInsensitive); }))
                    continue;
                if (m_titles.size() > 1 && (m_rows.isEmpty() || m_rows.last().section != section))
                    m_rows << Row{section};
                current = point.name == chosen ? int(m_rows.size()) : current;
                m_rows << Row{section, index};
                ++shown;
            }
        }
        m_table->rows().reset(m_rows.size());
        m_count->setText(shown == all ? counted(all, Tr::tr("1 point"), Tr::tr("%1 points"))
                                      : Tr::tr("%1 of %2").arg(shown).arg(all));
        current < 0 ? showStrip(-1) : m_table->setCurrentRow(current);
        memory() = {m_filter->text(), m_titles.value(m_sections->currentIndex() - 1), chosen};
        noteSeen();
    }

    void noteSeen()
    {
        if (!isCurrent() || !isVisible())
            return;
        QList<int> seen;
        const int last = m_table->indexAt({0, m_table->viewport()->height() - 1}).row();
        for (int row = std::max(0, m_table->indexAt({0, 0}).row()); row < (last < 0 ? m_rows.size() : last + 1); ++row)
            seen << m_rows[row].point;
        seen.removeAll(-1);
        m_device->setSeen(seen);
    }

    void showStrip(int row)
    {
        if (!isCurrent())
            return;
        m_session.finishTyping();
        retire(m_strip);
        const int index = m_rows.value(row).point;
        memory().chosen = index < 0 ? QString() : m_profile->points[index].name;
        m_strip =
            index < 0
                ? paragraph(Tr::tr("Choose a point to give it a tag and alarm limits, to write it, or to edit it."))
                : pointStrip({m_session, *m_device}, memory().chosen);
        m_stripCard->layout()->addWidget(m_strip);
    }

    void toggleTrace(int row)
    {
        const int index = m_rows.value(row).point;
        if (!isCurrent() || index < 0 || !isTraceable(m_profile->points[index]))
            return;
        if (m_session.trend.contains(*m_device, m_profile->points[index].name))
            m_session.trend.remove(*m_device, m_profile->points[index].name);
        else
            m_session.report(m_session.trend.add(*m_device, index),
                             Tr::tr("Added. Open Trend, on the left, to see it."));
        m_table->rows().refresh(m_rows.size());
    }

    [[nodiscard]] QString limitsText(int index) const
    {
        const ChannelNotes& notes = m_device->notes(index);
        if (const QString alarm = m_device->alarmOf(index); !alarm.isEmpty() || (!notes.alarmLow && !notes.alarmHigh))
            return alarm;
        return (storedText(notes, NoteCell::AlarmLow) + " … " + storedText(notes, NoteCell::AlarmHigh)).trimmed();
    }

    [[nodiscard]] TableRow rowAt(int row) const
    {
        if (!isCurrent() || row >= m_rows.size())
            return {};
        const int index = m_rows[row].point;
        if (index < 0) {
            TableRow cells(6, {.background = colors().window, .isBold = true});
            cells[0].text = m_titles[m_rows[row].section];
            return cells;
        }
        const Point& point = m_profile->points[index];
        const ShownValue value = shownValue(*m_device, index);
        const bool isDrafted = m_device->drafts().value(point.name).isValid();
        TableCell trend;
        if (isTraceable(point)) {
            trend.isTicked = m_session.trend.contains(*m_device, point.name);
            trend.toolTip = Tr::tr("Show %1 in the trend").arg(point.title());
        }
        return {{.text = point.title(), .toolTip = point.title() + '\n' + point.name},
                {.text = isDrafted ? value.text + "  ●" : value.text,
                 .color = value.color(),
                 .toolTip = (value.text + '\n' + value.notes).trimmed(),
                 .isBold = m_device->reading(index).isGood()},
                trend,
                {m_device->notes(index).tag},
                {.text = limitsText(index),
                 .color = m_device->alarmOf(index).isEmpty() ? colors().muted : colors().warning},
                {.text = point.cell ? point.cell->number().text : QString(),
                 .color = colors().muted,
                 .toolTip = point.cell ? describe(point.block()) : QString()}};
    }

    Session& m_session;
    QPointer<LiveDevice> m_device;
    DeviceId m_id = m_device->id();
    ProfilePtr m_profile;
    QStringList m_titles;
    QList<QList<int>> m_members;
    QList<Row> m_rows;
    QLineEdit* m_filter = lineEdit(Tr::tr("Filter the points"), {}, Tr::tr("Filter by name, tag, unit or number"));
    QComboBox* m_sections = comboBox(Tr::tr("Section"), {Tr::tr("All sections")});
    QLabel* m_count = label({}, "muted");
    ListTable* m_table = new ListTable(
        Tr::tr("Points"),
        {Tr::tr("Point"), Tr::tr("Value"), Tr::tr("Trend"), Tr::tr("Tag"), Tr::tr("Alarm"), Tr::tr("Number")},
        [this](int row) { return rowAt(row); });
    QFrame* m_stripCard = card({}, {});
    QPointer<QWidget> m_strip;
};

} // namespace

QWidget* pointsPage(Scope scope, const QStringList& points)
{
    return new PointsPage(scope, points);
}

} // namespace iodesk
