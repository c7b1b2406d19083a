// The window: its menus, the tree and the open page.
#pragma once

#include "ui/shell/site_commands.h"

#include <QBoxLayout>
#include <QMainWindow>
#include <QSplitter>

namespace iodesk {

class MainWindow final : public QMainWindow
{
    Q_OBJECT

public:
    explicit MainWindow(Session& session);
    ~MainWindow() override;

    [[nodiscard]] SiteCommands& commands() { return m_commands; }
    // Makes every widget anew in the preferred language and theme. The session keeps all state.
    void rebuild();

protected:
    void resizeEvent(QResizeEvent* event) override;
    void closeEvent(QCloseEvent* event) override;

private:
    void buildMenus();
    void buildEditMenu();
    void buildViewMenu();
    void fitToolBar();
    void showPlace();
    void showTitle();
    void search();

    Session& m_session;
    SiteCommands m_commands{m_session};
    QPointer<QSplitter> m_splitter;
    QPointer<QToolBar> m_toolBar;
    QBoxLayout* m_pageLayout = nullptr;
    QPointer<QWidget> m_page;
    Banner* m_fault = nullptr;
    QWidget* m_logs = nullptr;
    bool m_showsWelcome = false;
    bool m_mayClose = false;
    bool m_hasAskedAboutPreferences = false;
};

} // namespace iodesk
