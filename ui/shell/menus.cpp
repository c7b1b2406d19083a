#include "ui/dialogs/site_dialogs.h"
#include "ui/kit/widgets.h"
#include "ui/shell/main_window.h"
#include "ui/trend/recording_files.h"

#include <QActionGroup>
#include <QMenuBar>
#include <QToolBar>

namespace iodesk {

namespace {

QAction* addCommand(QMenu* menu, const QString& text, const QKeySequence& keys, const std::function<void()>& run,
                    const QString& iconName = QString())
{
    QAction* action = menu->addAction(text, keys, menu, run);
    action->setIconText(QString(text).remove("…"));
    if (!iconName.isEmpty())
        action->setIcon(icon(iconName));
    action->setIconVisibleInMenu(false);
    return action;
}

void addChoices(QMenu* menu, const QStringList& texts, qsizetype chosen, const std::function<void(int)>& choose)
{
    auto* group = new QActionGroup(menu);
    for (int index = 0; index < texts.size(); ++index) {
        QAction* action = group->addAction(addCommand(menu, texts[index], {}, [=] { choose(index); }));
        action->setCheckable(true);
        action->setChecked(index == chosen);
    }
}

} // namespace

void MainWindow::buildViewMenu()
{
    Preferences& preferences = m_session.preferences;
    QMenu* view = menuBar()->addMenu(Tr::tr("&View"));
    const QStringList pages{Tr::tr("Site overview"), Tr::tr("Compare and apply"), Tr::tr("Loop check"),
                            Tr::tr("Trend")};
    for (int page = 0; page < pages.size(); ++page)
        addCommand(view, pages[page], QKeySequence(QString("Ctrl+%1").arg(page + 1)),
                   [this, page] { m_session.go({Place::Page(page)}); });
    view->addSeparator();
    QAction* logs = addCommand(
        view, Tr::tr("Events and traffic"), QKeySequence("Ctrl+L"),
        [this, &preferences] {
            preferences.showsLog = !preferences.showsLog;
            m_logs->setVisible(preferences.showsLog);
        },
        "checklist");
    logs->setCheckable(true);
    logs->setChecked(preferences.showsLog);
    m_toolBar->addAction(logs);
    view->addSeparator();

    const auto rebuildSoon = [this] {
        m_session.preferences.save();
        QMetaObject::invokeMethod(this, &MainWindow::rebuild, Qt::QueuedConnection);
    };
    // Named in both languages, so that it can be found from either.
    addChoices(view->addMenu("Language / 语言"), {Tr::tr("As the system"), "English", "简体中文"},
               preferences.language ? int(*preferences.language) + 1 : 0, [=, &preferences](int index) {
                   preferences.language = index == 0 ? std::nullopt : std::optional(Language(index - 1));
                   rebuildSoon();
               });
    addChoices(view->addMenu(Tr::tr("Theme")), {Tr::tr("As the system"), Tr::tr("Light"), Tr::tr("Dark")},
               int(preferences.theme), [=, &preferences](int index) {
                   preferences.theme = Theme(index);
                   rebuildSoon();
               });
    const QList<int> intervals{50, 100, 200, 500, 1000, 5000};
    addChoices(view->addMenu(Tr::tr("Poll every")), {"50 ms", "100 ms", "200 ms", "500 ms", "1 s", "5 s"},
               intervals.indexOf(preferences.intervalMs), [=, this, &preferences](int index) {
                   preferences.intervalMs = intervals[index];
                   m_session.workspace.setInterval(intervals[index]);
               });
}

void MainWindow::buildMenus()
{
    Workspace& workspace = m_session.workspace;
    for (QMenu* old : menuBar()->findChildren<QMenu*>(Qt::FindDirectChildrenOnly))
        delete old;
    m_toolBar = addToolBar(Tr::tr("Tools"));
    m_toolBar->setMovable(false);
    m_toolBar->setIconSize({18, 18});

    QMenu* file = menuBar()->addMenu(Tr::tr("&File"));
    addCommand(file, Tr::tr("New site"), QKeySequence::New, [this] { m_commands.startNew(); });
    QAction* open = addCommand(
        file, Tr::tr("Open site…"), QKeySequence::Open, [this] { m_commands.pickAndOpen(); }, "open");
    QMenu* recent = file->addMenu(Tr::tr("Recent sites"));
    connect(file, &QMenu::aboutToShow, recent, [this, recent] {
        recent->clear();
        for (const QString& path : m_session.preferences.recentSites)
            addCommand(recent, QString(path).replace('&', "&&"), {}, [this, path] { m_commands.open(path); });
        recent->setEnabled(!recent->isEmpty());
    });
    addCommand(file, Tr::tr("Try the demo"), {}, [this] { m_commands.openDemo(); });
    file->addSeparator();
    QAction* save = addCommand(
        file, Tr::tr("Save site"), QKeySequence::Save, [this] { m_commands.save(); }, "save");
    addCommand(file, Tr::tr("Save site as…"), QKeySequence("Ctrl+Shift+S"), [this] { m_commands.saveAs(); });
    file->addSeparator();
    QAction* import = addCommand(
        file, Tr::tr("Import I/O list…"), QKeySequence("Ctrl+I"), [this] { m_commands.importList(); }, "import");
    QAction* exports = addCommand(
        file, Tr::tr("Export Configuration…"), QKeySequence("Ctrl+E"),
        [this] {
            exportConfiguration(m_session, m_session.place().device ? QList<LiveDevice*>{m_session.place().device}
                                                                    : m_session.workspace.devices());
        },
        "export");
    QAction* report = addCommand(
        file, Tr::tr("Report…"), QKeySequence::Print, [this] { showReportDialog(m_session); }, "report");
    file->addSeparator();
    addCommand(file, Tr::tr("Quit"), QKeySequence("Ctrl+Q"), [this] { close(); });

    QMenu* tools = menuBar()->addMenu(Tr::tr("&Tools"));
    QAction* find = addCommand(
        tools, Tr::tr("Search"), Qt::Key_F3, [this] { search(); }, "search");
    QAction* add = addCommand(
        tools, Tr::tr("Add device…"), QKeySequence("Ctrl+D"), [this] { showAddDeviceDialog(m_session); }, "add");
    addCommand(tools, Tr::tr("Refresh"), Qt::Key_F5, [&workspace] {
        for (LiveDevice* device : workspace.devices())
            device->refresh();
    });
    tools->addSeparator();
    QAction* record =
        addCommand(tools, Tr::tr("Record…"), QKeySequence("Ctrl+R"), [this] { startOrStopRecording(m_session); });
    addCommand(tools, Tr::tr("Open a recording…"), {}, [this] { openRecording(m_session); });
    addCommand(tools, Tr::tr("Export a recording for Excel…"), {}, [this] { exportRecording(m_session); });
    tools->addSeparator();
    QAction* monitor = addCommand(
        tools, Tr::tr("Monitor only"), QKeySequence("Ctrl+M"),
        [this, &workspace] { m_session.outputs.setMonitorOnly(!workspace.pool().writesBlocked()); }, "eye");
    monitor->setCheckable(true);
    const auto followMode = [=, &workspace] {
        monitor->setChecked(workspace.pool().writesBlocked());
        record->setText(workspace.recorder() ? Tr::tr("Stop recording") : Tr::tr("Record…"));
        record->setIconText(record->text().remove("…"));
        record->setIcon(icon("record", workspace.recorder() ? colors().bad : colors().text));
    };
    connect(&workspace, &Workspace::modeChanged, record, followMode);
    followMode();

    for (const QList<QAction*>& group :
         QList<QList<QAction*>>{{find, add}, {open, save}, {import, exports, report}, {record, monitor}}) {
        m_toolBar->addActions(group);
        m_toolBar->addSeparator();
    }
    buildViewMenu();
    QMenu* help = menuBar()->addMenu(Tr::tr("&Help"));
    addCommand(help, Tr::tr("Save diagnostics…"), {}, [this] { m_commands.saveDiagnostics(); });
    addCommand(help, Tr::tr("About IO Desk"), {}, [this] { showAboutDialog(this); });
}

} // namespace iodesk
