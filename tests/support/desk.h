// A user's hands on the window.
#pragma once

#include "tests/support/workbench.h"
#include "ui/shell/main_window.h"

#include <QDir>
#include <QModelIndex>
#include <QTemporaryDir>

namespace iodesk {

// The real window, worked by clicks and keys. What is not there or not enabled is waited for, and
// ends the program if it never comes.
class Desk
{
public:
    explicit Desk(const Preferences& preferences = {}, const LibraryPtr& library = builtInProfiles());

    // An impatient desk throws instead of waiting for a control, which a question may have covered meanwhile.
    struct Missed : std::exception {
    };
    bool isImpatient = false;

    // What the hands have done. Choosing from a menu or a list is two clicks.
    int clicks = 0;
    int keys = 0;

    QTemporaryDir folder;
    Session session;
    MainWindow window{session};

    // Opens the site, and waits until its modules are online.
    void open(const Site& site);
    LiveDevice& device(const QString& name);
    // Clicks the tree's node.
    void go(const Place& place);
    void openModule(const QString& name, const QString& channel = QString());
    void openTab(const QString& key);
    // Of any bar, by the tab's text.
    void openTab(const QString& bar, const QString& title);
    void enableOutputs() { click("enableOutputs"); }

    // The showing widget with this object name, text or accessible name, in the topmost dialog if one is open.
    [[nodiscard]] QWidget* peek(const QString& name) const;
    // Also puts every table of the window under Qt's model tester.
    QWidget* find(const QString& name);
    void click(const QString& name);
    // As the window system delivers it, to whatever is under the pointer by then.
    void doubleClick(const QString& name);
    void tripleClick(const QString& name);
    void tripleClick(QPoint place);
    // Waits for a question that has this answer, and clicks it.
    void answer(const QString& text);
    // As a window manager does when a dialog opens or closes.
    void activate();
    // To whichever widget has the focus.
    void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {});
    // The key goes down, and repeats for that long.
    void keepDown(Qt::Key key, int milliseconds);
    void release(Qt::Key key);
    void chooseRow(const QString& table, const QString& firstCell);
    QModelIndex cell(const QString& table, int row, int column);
    // Clicks the cell and types over it, without Enter.
    void typeInCell(const QString& table, int row, int column, const QString& text);
    void type(const QString& name, const QString& text);
    void choose(const QString& name, const QString& text);
    void trigger(const QString& menuText);
    // Gives the full path.
    QString pickFile(const QString& name);
    // Clicks, agrees to any question, and gives the result that appears.
    QString clickToWrite(const QString& name);

    // Until no module has a job running.
    void waitForWrites();

    [[nodiscard]] QString result() const;
    [[nodiscard]] QString text(const QString& name) const;
    // All labels of the topmost dialog or the window.
    [[nodiscard]] QString allText() const;
    // The lines of the strip below the pages, whatever dialog is open.
    [[nodiscard]] QString stripText() const;
};

// Where the old words of moved outputs are noted.
QDir outputNotesFolder();

void waitUntil(const std::function<bool()>& condition, const QString& what);

} // namespace iodesk
