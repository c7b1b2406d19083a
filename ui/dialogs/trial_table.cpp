#include "ui/dialogs/trial_table.h"

#include "core/base/tr.h"
#include "ui/dialogs/point_dialog.h"
#include "ui/kit/theme.h"

#include <QHeaderView>
#include <set>

namespace iodesk {

TrialTable::TrialTable(LiveDevice& device) : m_device(&device)
{
    setAccessibleName(Tr::tr("Live values"));
    setSelectionMode(NoSelection);
    setTabKeyNavigation(false);
    setWordWrap(false);
    setCornerButtonEnabled(false);
    horizontalHeader()->setDefaultSectionSize(132);
    horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 10);
    verticalHeader()->setMaximumWidth(260);
    const auto pick = [this](int column) { emit picked(m_trials.value(column)); };
    for (const auto signal : {&QTableView::clicked, &QTableView::activated})
        connect(this, signal, this, [pick](const QModelIndex& cell) { pick(cell.column()); });
    connect(horizontalHeader(), &QHeaderView::sectionClicked, this, pick);
    m_pause.setSingleShot(true);
    m_pause.setInterval(1000);
    connect(&m_pause, &QTimer::timeout, this, [this] {
        for (const auto& [block, words] : m_words) {
            if (words || !words.error().isLastingRefusal())
                m_waiting << block;
        }
        readNext();
    });
}

void TrialTable::start(const QList<MapTrial>& trials)
{
    m_reads.start();
    m_pause.stop();
    setModel(nullptr);
    delete std::exchange(m_model, nullptr);
    m_trials = trials;
    m_words.clear();
    m_waiting.clear();
    for (const MapTrial& trial : trials) {
        for (const Point& point : trial.points) {
            if (!m_waiting.contains(point.block()))
                m_waiting << point.block();
        }
    }
    if (!trials.isEmpty())
        readNext();
}

void TrialTable::readNext()
{
    if (m_waiting.isEmpty() || !m_device) {
        m_model ? m_model->refresh(m_model->rowCount({})) : arrange();
        return m_pause.start();
    }
    const Block block = m_waiting.takeFirst();
    whenDone(m_device->readRaw(block, Priority::Poll), m_reads.context(), [this, block](const Result<Words>& words) {
        m_words[block] = words;
        // Each silence costs a timeout, so a table gets two chances.
        const auto isSilent = [&](const auto& each) {
            return each.first.table == block.table && !each.second && !each.second.error().isLastingRefusal();
        };
        const auto isHeard = [&](const auto& each) { return each.first.table == block.table && each.second; };
        if (!m_model && std::count_if(m_words.begin(), m_words.end(), isSilent) >= 2 &&
            std::none_of(m_words.begin(), m_words.end(), isHeard))
            m_waiting.removeIf([&](const Block& each) { return each.table == block.table; });
        readNext();
    });
}

void TrialTable::arrange()
{
    constexpr int widestTitle = 230;
    const QString error =
        m_words.empty() || m_words.begin()->second ? QString() : m_words.begin()->second.error().message;
    m_trials = arrangeTrials(m_trials, m_words);
    m_hasLookalikes = iodesk::hasLookalikes(m_trials, m_words);
    QStringList columns;
    std::set<Block> shown;
    qsizetype lines = 1;
    for (const MapTrial& trial : std::as_const(m_trials)) {
        QStringList title = trial.title.isEmpty() ? QStringList{Tr::tr("Value")} : trial.title;
        for (QString& line : title)
            line = fontMetrics().elidedText(line, Qt::ElideMiddle, widestTitle);
        columns << title.join('\n');
        lines = std::max(lines, title.size());
        for (const Point& point : trial.points)
            shown.insert(point.block());
    }
    std::erase_if(m_words, [&](const auto& each) { return !shown.contains(each.first); });
    setFixedHeight(int((fontMetrics().height() + 10) * m_trials.value(0).points.size() +
                       fontMetrics().lineSpacing() * lines + 34));
    horizontalHeader()->setDefaultSectionSize(m_trials.value(0).doubtAnswers.isEmpty() ? 132 : widestTitle + 20);
    QStringList titles;
    for (const Point& point : m_trials.value(0).points)
        titles << point.title().left(40);
    m_model = new TableModel(
        columns, [this](int row) { return rowAt(row); }, this);
    m_model->setRowTitles(titles);
    setModel(m_model);
    emit finished(m_trials.isEmpty() ? error : QString());
}

void TrialTable::mark(const MapAnswers& chosen)
{
    m_chosen = chosen;
    if (m_model)
        m_model->refresh(m_model->rowCount({}));
}

TableRow TrialTable::rowAt(int row) const
{
    TableRow cells;
    for (const MapTrial& trial : m_trials) {
        const Point& point = trial.points[row];
        const auto found = m_words.find(point.block());
        const bool isChosen = trial.answers == m_chosen && trial.doubtAnswers.isEmpty();
        const bool isRead = found != m_words.end() && found->second;
        cells << TableCell{.text = isRead ? previewText(point, *found->second) : Tr::tr("Not read"),
                           .color = isRead ? QColor() : colors().muted,
                           .background = isChosen ? tint(colors().accent, 0.2) : QColor(),
                           .toolTip = describe(point.block()),
                           .isBold = isChosen};
    }
    return cells;
}

} // namespace iodesk
