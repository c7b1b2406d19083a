#include "core/base/counted.h"
#include "devices/live/job_progress.h"
#include "devices/live/output_texts.h"
#include "devices/report/module_state.h"
#include "devices/site/entry_text.h"
#include "ui/dialogs/site_dialogs.h"
#include "ui/kit/list_table.h"
#include "ui/kit/widgets.h"
#include "ui/pages/cabinet_view.h"
#include "ui/pages/pages.h"

#include <QHeaderView>
#include <QProgressBar>
#include <QStackedWidget>
#include <QTabBar>

namespace iodesk {

namespace {

// A part of the job, with how far it has come. It leads to the page where that is done.
class JobStep final : public QPushButton
{
public:
    JobStep(Session& session, const QString& title, Place::Page page)
    {
        setAccessibleName(title);
        setProperty("role", "step");
        setCursor(Qt::PointingHandCursor);
        m_bar->setTextVisible(false);
        QWidget* content = column({row({heading(title, 1), nullptr, m_count}), m_bar}, 6);
        content->setAttribute(Qt::WA_TransparentForMouseEvents);
        fillPage(this, {content})->setContentsMargins(12, spacing, 12, 10);
        connect(this, &QPushButton::clicked, this, [&session, page] { session.go({page}); });
    }

    void display(const Progress& progress, const QString& pattern)
    {
        m_count->setText(progress.all == 0 ? "—" : pattern.arg(progress.done).arg(progress.all));
        setAccessibleDescription(m_count->text());
        m_bar->setRange(0, int(std::max<qsizetype>(1, progress.all)));
        m_bar->setValue(int(progress.done));
    }

    [[nodiscard]] QSize sizeHint() const override { return layout()->sizeHint(); }
    [[nodiscard]] QSize minimumSizeHint() const override { return layout()->minimumSize(); }

private:
    QLabel* m_count = elidedLabel({}, "muted");
    QProgressBar* m_bar = new QProgressBar;
};

class OverviewPage final : public QWidget
{
public:
    explicit OverviewPage(Session& session) : m_session(session)
    {
        const auto inSite = [&session] {
            QList<LiveDevice*> devices = session.workspace.devices();
            devices.removeIf([](const LiveDevice* device) { return !device->isInSite(); });
            return devices;
        };
        auto* views = new QTabBar;
        views->setObjectName("overviewTabs");
        views->setAccessibleName(Tr::tr("Show the modules as"));
        views->setDrawBase(false);
        views->addTab(Tr::tr("Cabinet"));
        views->addTab(Tr::tr("Table", "a way to show the modules"));
        auto* stack = new QStackedWidget;
        stack->addWidget(new CabinetView(session));
        stack->addWidget(column({m_table, m_details}));
        connect(views, &QTabBar::currentChanged, this, [this, stack](int index) {
            m_session.memory.overviewShowsTable = index == 1;
            stack->setCurrentIndex(index);
            refresh();
        });
        QWidget* steps = row({m_addressed, m_configured, m_checked});
        for (int index = 0; index < steps->layout()->count(); ++index)
            static_cast<QBoxLayout*>(steps->layout())->setStretch(index, 1);
        QWidget* head = row({column({m_title, m_summary}, 2), nullptr, views,
                             button(Tr::tr("Read settings into the site"),
                                    [=, &session] { session.devices.readSettingsIntoSite(inSite()); })});
        QVBoxLayout* layout = fillPage(this, {head, steps, stack});
        layout->setStretch(2, 1);
        // The tiles' gaps and their scrollbar lie in the page's margins, so that all edges line up.
        layout->setContentsMargins(margin - 4, 12, 0, 4);
        for (const QWidget* part : {head, steps, stack->widget(1)})
            part->layout()->setContentsMargins(4, 0, margin + 2, 0);
        views->setCurrentIndex(int(session.memory.overviewShowsTable));
        m_details->setAccessibleName(Tr::tr("Open faults"));
        connect(m_table, &ListTable::currentRowChanged, this, &OverviewPage::refresh);
        connect(m_table, &ListTable::activated, this, [this](const QModelIndex& index) {
            m_session.go({Place::Module, m_session.workspace.devices().value(index.row())});
        });
        connect(&m_timer, &QTimer::timeout, this, &OverviewPage::refresh);
        connect(&session.document, &SiteDocument::siteChanged, this, &OverviewPage::refresh);
        m_timer.start(500);
        refresh();
    }

private:
    [[nodiscard]] TableRow rowAt(int row) const
    {
        if (row >= m_session.workspace.devices().size())
            return {};
        const LiveDevice& device = *m_session.workspace.devices()[row];
        const QStringList faults = device.faults() + failedLoops(device.entry());
        const QStringList drift = device.drift();
        const QString settings = !device.isInSite() ? Tr::tr("Not in the site")
                                 : !drift.isEmpty()
                                     ? counted(drift.size(), Tr::tr("1 difference"), Tr::tr("%1 differences"))
                                 : isAsInSite(device) ? Tr::tr("As in the site")
                                                      : "—";
        const QString outputs = outputsSummary(device);
        return {{device.entry().name},
                {device.entry().model},
                {device.address().toString()},
                {device.stateText(), stateIcon(device)},
                {.text = settings,
                 .color = drift.isEmpty() ? colors().muted : colors().warning,
                 .toolTip = drift.join('\n')},
                {.text = outputs.isEmpty() ? "—" : outputs,
                 .icon = outputs.isEmpty() ? QIcon() : icon("warning", colors().warning),
                 .color = outputs.isEmpty() ? colors().muted : colors().warning,
                 .toolTip = outputs},
                {.text = faults.join("; "), .color = colors().bad, .toolTip = faults.join('\n')}};
    }

    void refresh()
    {
        const QList<LiveDevice*>& devices = m_session.workspace.devices();
        const auto online = std::ranges::count(devices, LiveDevice::State::Online, &LiveDevice::state);
        const auto silent =
            std::ranges::count_if(devices, [](const LiveDevice* each) { return each->profile().isNeverRead(); });
        const QString name = m_session.document.site().head.name;
        m_title->setText(m_session.workspace.simulator() ? Tr::tr("Demo (simulated modules)")
                         : name.isEmpty()                ? Tr::tr("Site overview")
                                                         : name);
        const QString summary =
            m_session.workspace.isListening() ? Tr::tr("%1 of %2 modules heard") : Tr::tr("%1 of %2 modules online");
        m_summary->setText(summary.arg(online).arg(devices.size() - silent));
        const JobProgress job = jobProgressOf(m_session.workspace);
        m_addressed->display(job.addressed, Tr::tr("%1 of %2 modules"));
        m_configured->display(job.configured, Tr::tr("%1 of %2 modules"));
        m_checked->display(job.checked, Tr::tr("%1 of %2 loops passed"));
        if (m_session.memory.overviewShowsTable)
            refreshTable();
    }

    void refreshTable()
    {
        const QList<LiveDevice*>& devices = m_session.workspace.devices();
        const bool isNew = m_table->rows().rowCount({}) != devices.size();
        m_table->rows().refresh(devices.size());
        if (isNew) {
            m_table->fitColumns(8);
            for (const auto& [column, width] : {std::pair(3, 130), {4, 110}, {5, 90}})
                m_table->setColumnWidth(column, width);
        }

        const LiveDevice* chosen = devices.value(m_table->currentRow());
        const QStringList details =
            !chosen ? QStringList()
                    : (chosen->trouble().isEmpty() ? chosen->faults()
                                                   : QStringList{m_session.withNames(chosen->trouble())}) +
                          failedLoops(chosen->entry()) + chosen->drift();
        m_details->say(Tone::Warning, details.join('\n'));
    }

    Session& m_session;
    QLabel* m_title = heading({}, 1.5);
    QLabel* m_summary = label({}, "muted");
    JobStep* m_addressed = new JobStep(m_session, Tr::tr("Addressed"), Place::NewModules);
    JobStep* m_configured = new JobStep(m_session, Tr::tr("Configured"), Place::Compare);
    JobStep* m_checked = new JobStep(m_session, Tr::tr("Checked"), Place::Checklist);
    ListTable* m_table = new ListTable(Tr::tr("Modules"),
                                       {Tr::tr("Module"), Tr::tr("Model"), Tr::tr("Address"), Tr::tr("State"),
                                        Tr::tr("Settings"), Tr::tr("Outputs"), Tr::tr("Open faults")},
                                       [this](int row) { return rowAt(row); });
    Banner* m_details = new Banner;
    QTimer m_timer;
};

} // namespace

QWidget* overviewPage(Session& session)
{
    return new OverviewPage(session);
}

} // namespace iodesk
