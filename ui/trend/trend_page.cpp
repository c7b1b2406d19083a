#include "ui/trend/trend_page.h"

#include "core/base/text_file.h"
#include "ui/kit/list_table.h"
#include "ui/kit/prompts.h"
#include "ui/kit/widgets.h"
#include "ui/state/trend_table.h"
#include "ui/trend/channel_picker.h"
#include "ui/trend/recording_files.h"
#include "ui/trend/trend_chart.h"

#include <QBuffer>
#include <QFileInfo>
#include <QHeaderView>
#include <QMenu>
#include <QMimeData>

namespace iodesk {

namespace {

class TrendPage final : public QWidget
{
public:
    explicit TrendPage(Session& session) : m_session(session), m_set(session.trend)
    {
        setAcceptDrops(true);
        for (const auto& [text, seconds] :
             {std::pair("1 min", 60), {"5 min", 300}, {"15 min", 900}, {"1 h", 3600}, {"8 h", 28800}, {"24 h", 86400}})
            m_presets->addItem(text, seconds * 1000LL);
        m_presets->addItem(Tr::tr("All"), 0);
        m_presets->setPlaceholderText(Tr::tr("Zoomed"));
        m_presets->setMinimumWidth(96);
        m_follows->setCheckable(true);
        m_legend->setMinimumHeight(70);
        m_legend->header()->setStretchLastSection(false);
        m_legend->header()->setSectionResizeMode(0, QHeaderView::Stretch);
        for (const int column : {1, 2, 3})
            m_legend->setColumnWidth(column, column == 1 ? 150 : 120);
        m_legend->setMaximumHeight(156);
        connect(m_presets, &QComboBox::activated, this, [this] {
            if (m_presets->currentData() == 0)
                m_set.showAll();
            else
                m_set.spanMs = m_presets->currentData().toLongLong();
            redraw();
        });
        connect(&m_set, &TrendSet::changed, this, &TrendPage::rebuild);
        connect(m_chart, &TrendChart::viewChanged, this, &TrendPage::redraw);
        connect(m_chart, &TrendChart::cursorMoved, this, &TrendPage::fillLegend);
        connect(m_legend, &ListTable::currentRowChanged, this, [this](int row) { m_remove->setEnabled(row >= 0); });
        connect(&m_timer, &QTimer::timeout, this, &TrendPage::redraw);
        fillPage(this, {row({m_title, nullptr, m_presets, m_follows,
                             button(Tr::tr("Channels…"), [this] { pickChannels(); }), m_remove, filesButton()}),
                        m_chart, m_legend})
            ->setStretch(1, 1);
        rebuild();
    }

protected:
    void dragEnterEvent(QDragEnterEvent* event) override
    {
        event->setAccepted(event->mimeData()->hasFormat(channelMimeType));
    }

    void dropEvent(QDropEvent* event) override
    {
        const QString dragged = QString::fromUtf8(event->mimeData()->data(channelMimeType));
        const QString channel = dragged.section('\n', -1);
        LiveDevice* device = m_session.workspace.find(dragged.section('\n', 0, -2));
        for (const int index : device ? traceablePoints(device->profile()) : QList<int>()) {
            const Point& point = device->profile().points[index];
            if ((point.meaning == Meaning::Value || point.channel < 0) && point.family != Family::Protection &&
                (channel.isEmpty() || point.group == channel))
                m_session.report(m_set.add(*device, index));
        }
    }

private:
    void pickChannels()
    {
        QList<ChannelPicker::Channel> rows;
        QList<std::pair<QPointer<LiveDevice>, QString>> points;
        for (LiveDevice* device : m_session.workspace.devices()) {
            for (const int index : traceablePoints(device->profile())) {
                const Point& point = device->profile().points[index];
                const bool isMain = point.channel < 0 || index == mainPointOf(device->profile(), point.group) ||
                                    point.meaning == Meaning::Count || point.meaning == Meaning::Frequency;
                const ChannelNotes notes = isMain ? device->notes(index) : ChannelNotes();
                rows << ChannelPicker::Channel{notes.tag, device->entry().name, point.title(), notes.description,
                                               m_set.contains(*device, point.name)};
                points.emplace_back(device, point.name);
            }
        }
        showChannelDialog(window(), Tr::tr("Choose the trend's channels"), new ChannelPicker(rows), nullptr,
                          Tr::tr("Show"), [points, &set = m_set](const QList<int>& ticked) {
                              QList<std::pair<LiveDevice*, QString>> chosen;
                              for (const int index : ticked) {
                                  if (points[index].first)
                                      chosen.emplace_back(points[index].first, points[index].second);
                              }
                              return TrendSet::checkRoomFor(chosen.size()).map([&] { set.choose(chosen); });
                          });
    }

    QPushButton* filesButton()
    {
        QPushButton* opener = button(Tr::tr("File"), {}, "menu");
        auto* menu = new QMenu(opener);
        opener->setMenu(menu);
        menu->addAction(Tr::tr("Save the view as PNG…"), this, [this] {
            pickFileToSave(this, Tr::tr("Trend"), "PNG (*.png)", "trend.png",
                           [this](const QString& path) { savePicture(path); });
        });
        menu->addAction(Tr::tr("Save the view as CSV…"), this, [this] {
            pickFileToSave(this, Tr::tr("Trend"), "CSV (*.csv)", "trend.csv", [this](const QString& path) {
                m_session.saveInBackground(path, [path, view = TrendTable::of(m_set)](const Job& job) {
                    return saveStream(
                        path, [&](QIODevice& out) { return view.writeCsv(out, CsvStyle::forUsersLocale(), job); });
                });
            });
        });
        menu->addSeparator();
        menu->addAction(Tr::tr("Open a recording…"), this, [this] { openRecording(m_session); });
        menu->addAction(Tr::tr("Export a recording for Excel…"), this, [this] { exportRecording(m_session); });
        return opener;
    }

    void savePicture(const QString& path)
    {
        QBuffer picture;
        grab(m_chart->geometry().united(m_legend->geometry())).save(&picture, "PNG");
        m_session.reportSave(saveFile(path, picture.data()), Tr::tr("Saved %1.").arg(path));
    }

    void follow()
    {
        if (!m_set.recording().isEmpty())
            return m_set.showRecording({}, {});
        m_set.endMs = m_set.endMs ? std::nullopt : std::optional(m_set.view().second);
        redraw();
    }

    void rebuild()
    {
        m_legend->rows().reset(m_set.traces().size());
        m_remove->setEnabled(false);
        m_title->setText(m_set.recording().isEmpty() ? Tr::tr("Trend") : QFileInfo(m_set.recording()).fileName());

        if (m_set.recording().isEmpty() && !m_set.traces().isEmpty())
            m_timer.start(200);
        else
            m_timer.stop();
        redraw();
    }

    void redraw()
    {
        m_set.updateLabels();
        m_follows->setChecked(!m_set.endMs);
        if (!m_presets->view()->isVisible())
            m_presets->setCurrentIndex(m_presets->findData(m_set.spanMs));
        m_chart->redraw();
        fillLegend();
    }

    void fillLegend()
    {
        const std::optional<qint64> cursor = m_chart->cursorTime();
        m_legend->rows().setColumnTitle(
            1, cursor ? QDateTime::fromMSecsSinceEpoch(*cursor).toString("MM-dd HH:mm:ss.zzz") : Tr::tr("Current"));
        m_legend->rows().refresh(m_set.traces().size());
    }

    [[nodiscard]] TableRow legendRow(int row) const
    {
        if (row >= m_set.traces().size())
            return {};
        const Trace& trace = m_set.traces()[row];
        const auto [start, end] = m_set.view();
        const History::Extent extent = trace.history->extent(start, end);
        const auto sample =
            trace.history->at(m_chart->cursorTime().value_or(trace.device ? m_session.workspace.timeMs() : end));
        return {{trace.title, icon("online", traceColor(trace))},
                {trace.valueText(sample ? sample->value : History::gap)},
                {trace.valueText(extent.min)},
                {trace.valueText(extent.max)}};
    }

    Session& m_session;
    TrendSet& m_set;
    QLabel* m_title = heading({}, 1.5);
    QComboBox* m_presets = comboBox(Tr::tr("Time span"));
    QPushButton* m_follows = button(Tr::tr("Follow live"), [this] { follow(); });
    QPushButton* m_remove = button(Tr::tr("Remove"), [this] { m_set.remove(m_legend->currentRow()); });
    TrendChart* m_chart = new TrendChart(m_set);
    ListTable* m_legend =
        new ListTable(Tr::tr("Legend"), {Tr::tr("Channel"), Tr::tr("Current"), Tr::tr("Min"), Tr::tr("Max")},
                      [this](int row) { return legendRow(row); });
    QTimer m_timer;
};

} // namespace

QWidget* trendPage(Session& session)
{
    return new TrendPage(session);
}

} // namespace iodesk
