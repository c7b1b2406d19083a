#include "ui/shell/main_window.h"

#include "ui/dialogs/site_dialogs.h"
#include "ui/kit/message_slot.h"
#include "ui/kit/prompts.h"
#include "ui/kit/repeat_watch.h"
#include "ui/kit/widgets.h"
#include "ui/listen/listen_page.h"
#include "ui/pages/pages.h"
#include "ui/panels/device_page.h"
#include "ui/shell/file_status.h"
#include "ui/shell/log_views.h"
#include "ui/shell/output_strip.h"
#include "ui/shell/sidebar.h"
#include "ui/shell/site_pages.h"

#include <QApplication>
#include <QCloseEvent>
#include <QFileInfo>
#include <QMenuBar>
#include <QScreen>
#include <QToolBar>

namespace iodesk {

namespace {

constexpr int wideWindow = 1200;
constexpr int narrowSidebar = 230;

} // namespace

MainWindow::MainWindow(Session& session) : m_session(session)
{
    session.window = this;
    keepStrayFocusOffButtons(this);
    new RepeatWatch(this);
    setContextMenuPolicy(Qt::NoContextMenu);
    resize(QSize(1340, 720).boundedTo(screen()->availableSize() - QSize(0, 32)));
    restoreGeometry(session.preferences.geometry);
    connect(&session, &Session::placeChanged, this, &MainWindow::showPlace);
    connect(&session.listen, &ListenCommands::replaced, this, &MainWindow::showPlace);
    connect(&session.document, &SiteDocument::changed, this, &MainWindow::showTitle);
    connect(&session.workspace, &Workspace::devicesChanged, this, [this] {
        if (m_session.place().page == Place::Overview && m_showsWelcome != m_session.workspace.devices().isEmpty())
            showPlace();
    });
    connect(qApp, &QGuiApplication::commitDataRequest, this, [&session] { session.prepareToBeEnded(); });
    rebuild();
    const ProfileLibrary& library = *session.workspace.library();
    if (const QStringList problems = library.problems() + library.remarks(); !problems.isEmpty())
        session.notify(Tone::Warning, problems.join('\n'));
}

// Pages call into the session as they go, so they must go while this is still a MainWindow.
MainWindow::~MainWindow()
{
    disconnect(&m_session, nullptr, this, nullptr);
    delete takeCentralWidget();
}

void MainWindow::rebuild()
{
    Preferences& preferences = m_session.preferences;
    m_session.finishTyping();
    if (m_splitter)
        preferences.sidebar = m_splitter->saveState();
    retire(takeCentralWidget());
    retire(m_toolBar);
    setLanguage(preferences.language.value_or(systemLanguage()));
    m_session.trend.rewordIncidents();
    applyTheme(preferences.theme);
    setWindowIcon(icon("iodesk"));

    auto* result = new Banner(true);
    result->setAccessibleName(Tr::tr("Result"));
    connect(&m_session, &Session::notified, result, &Banner::say);
    m_fault = new Banner;
    m_fault->setAccessibleName(Tr::tr("Fault"));
    connect(&m_session, &Session::undoOffered, result,
            [this, result] { result->offer(Tr::tr("Undo"), [this] { m_commands.undo(); }); });
    connect(&m_session.document.history(), &QUndoStack::indexChanged, result, [result] { result->offer({}); });
    QWidget* pageArea = column({messageSlot({m_fault, result})}, 0);
    m_pageLayout = static_cast<QBoxLayout*>(pageArea->layout());
    m_logs = logViews(m_session);
    auto* right = new QSplitter(Qt::Vertical);
    right->addWidget(pageArea);
    right->addWidget(m_logs);
    right->setSizes({480, 220});
    m_logs->setVisible(preferences.showsLog);
    m_splitter = new QSplitter;
    m_splitter->addWidget(sidebar(m_session));
    m_splitter->addWidget(right);
    const int sidebarWidth = width() >= wideWindow ? 350 : narrowSidebar;
    m_splitter->setSizes({sidebarWidth, width() - sidebarWidth});
    m_splitter->restoreState(preferences.sidebar);
    m_splitter->setStretchFactor(1, 1);
    for (QSplitter* splitter : {right, m_splitter.data()}) {
        splitter->setHandleWidth(1);
        splitter->setChildrenCollapsible(false);
    }
    QWidget* all = column({m_splitter, saveWarnings(m_session), listenStrip(m_session), new OutputStrip(m_session)}, 0);
    static_cast<QBoxLayout*>(all->layout())->setStretch(0, 1);
    setCentralWidget(all);
    buildMenus();
    fitToolBar();
    showPlace();
    showTitle();
}

void MainWindow::showPlace()
{
    const Place& place = m_session.place();
    retire(m_page);
    m_fault->say(Tone::Error, {});
    m_showsWelcome = place.page == Place::Overview && m_session.workspace.devices().isEmpty();
    if (m_showsWelcome) {
        m_page =
            welcomePage({[this] { search(); }, [this] { showAddDeviceDialog(m_session); },
                         [this] { m_commands.pickAndOpen(); }, [this] { m_commands.openDemo(); },
                         [this] { m_commands.importList(); }, [this](const QString& path) { m_commands.open(path); }},
                        m_session.preferences.recentSites);
    } else if (place.device) {
        m_page = devicePage(m_session, *place.device, place.detail);
        const auto showFault = [this, page = m_page, device = place.device] {
            if (page == m_page)
                m_fault->say(device->state() == LiveDevice::State::Online ? Tone::Warning : Tone::Error,
                             m_session.withNames(device->trouble()));
        };
        connect(place.device, &LiveDevice::changed, m_page, showFault);
        showFault();
        connect(place.device, &LiveDevice::profileChanged, m_page, [this, page = m_page] {
            if (page == m_page)
                showPlace();
        });
    } else if (place.page == Place::Search) {
        m_page = searchPage(m_session, place.detail);
    } else {
        m_page = sitePage(place.page).make(m_session);
    }
    m_page->setObjectName("page");
    m_pageLayout->insertWidget(0, m_page, 1);
}

void MainWindow::showTitle()
{
    const QString& path = m_session.document.path();
    const QString name = !path.isEmpty()                   ? QFileInfo(path).fileName()
                         : m_session.workspace.simulator() ? Tr::tr("Demo (simulated modules)")
                                                           : Tr::tr("Untitled site");
    setStartFolder(this, path.isEmpty() ? m_session.preferences.recentSites.value(0) : path);
    setWindowTitle(name + "[*] — IO Desk");
    setWindowModified(m_session.document.isModified());
}

void MainWindow::search()
{
    if (m_session.place().page == Place::Search)
        m_session.report(m_session.search.start(m_session.searchForm(m_session.place().detail)));
    else
        m_session.go({Place::Search, nullptr, m_session.workspace.simulator() ? "127.0.0.0/24" : ""});
}

void MainWindow::fitToolBar()
{
    m_toolBar->setToolButtonStyle(width() >= 1240 ? Qt::ToolButtonTextBesideIcon : Qt::ToolButtonIconOnly);
}

void MainWindow::resizeEvent(QResizeEvent* event)
{
    fitToolBar();
    if (event->oldSize().width() >= wideWindow && width() < wideWindow)
        m_splitter->setSizes({narrowSidebar, width() - narrowSidebar});
}

void MainWindow::closeEvent(QCloseEvent* event)
{
    if (!m_mayClose) {
        event->ignore();
        m_commands.whenFreeToQuit([this] {
            m_mayClose = true;
            QMetaObject::invokeMethod(this, &QWidget::close, Qt::QueuedConnection);
        });
        return;
    }
    m_session.preferences.geometry = saveGeometry();
    m_session.preferences.sidebar = m_splitter->saveState();
    if (m_session.savePreferences() || std::exchange(m_hasAskedAboutPreferences, true))
        return;
    event->ignore();
    m_mayClose = false;
    const auto quit = [this] {
        m_mayClose = true;
        QMetaObject::invokeMethod(this, &QWidget::close, Qt::QueuedConnection);
    };
    ask(this, Tr::tr("The preferences are not saved"), m_session.saveFailure(),
        {{Tr::tr("Leave anyway"), quit, Answer::OnEnter}});
}

} // namespace iodesk
