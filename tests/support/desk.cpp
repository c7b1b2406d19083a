#include "tests/support/desk.h"

#include "core/base/tr.h"
#include "ui/kit/indicators.h"
#include "ui/kit/table_model.h"
#include "ui/shell/device_tree.h"

#include <QAbstractItemModelTester>
#include <QAbstractItemView>
#include <QApplication>
#include <QComboBox>
#include <QFileDialog>
#include <QLineEdit>
#include <QMenu>
#include <QStandardPaths>
#include <QTabBar>
#include <QTest>
#include <QWindow>

namespace iodesk {

namespace {

const QWidget* topmost(const QWidget& window)
{
    const QWidget* modal = QApplication::activeModalWidget();
    return modal ? modal : &window;
}

} // namespace

QDir outputNotesFolder()
{
    return {QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/outputs"};
}

void waitUntil(const std::function<bool()>& condition, const QString& what)
{
    if (!QTest::qWaitFor(condition, 30'000))
        qFatal("Waited in vain for: %s", qPrintable(what));
}

Desk::Desk(const Preferences& preferences, const LibraryPtr& library) : session(library, preferences)
{
    session.workspace.setInterval(50);
    window.show();
}

void Desk::open(const Site& site)
{
    session.document.start(site);
    for (const LiveDevice* each : session.workspace.devices())
        waitUntil([=] { return each->state() == LiveDevice::State::Online || each->profile().isGateway; },
                  each->entry().name + " online");
}

LiveDevice& Desk::device(const QString& name)
{
    waitUntil([&] { return session.workspace.find(name) != nullptr; }, name);
    return *session.workspace.find(name);
}

void Desk::go(const Place& place)
{
    ++clicks;
    auto* tree = static_cast<DeviceTree*>(find("tree"));
    waitUntil([&] { return tree->itemFor(place) != nullptr; }, "a node of the tree");
    tree->scrollToItem(tree->itemFor(place));
    QTest::mouseClick(tree->viewport(), Qt::LeftButton, {}, tree->visualItemRect(tree->itemFor(place)).center());
}

void Desk::openModule(const QString& name, const QString& channel)
{
    LiveDevice& module = device(name);
    waitUntil(
        [&] {
            const QList<int> unread = module.profile().pointsWhere([&](const Point& point) {
                return point.isReadable() && !point.secret && !point.clearsOnRead &&
                       module.reading(point.name).quality == Quality::Pending;
            });
            return unread.isEmpty() || !module.isConnected();
        },
        "the settings of " + name);
    go({Place::Module, &module, channel});
}

void Desk::openTab(const QString& bar, const QString& title)
{
    ++clicks;
    auto* tabs = static_cast<QTabBar*>(find(bar));
    for (int index = 0; index < tabs->count(); ++index) {
        if (tabs->tabText(index) == title)
            return QTest::mouseClick(tabs, Qt::LeftButton, {}, tabs->tabRect(index).center());
    }
    qFatal("There is no tab %s", qPrintable(title));
}

void Desk::openTab(const QString& key)
{
    ++clicks;
    auto* bar = static_cast<QTabBar*>(find("deviceTabs"));
    for (int index = 0; index < bar->count(); ++index) {
        if (bar->tabData(index) == key)
            return QTest::mouseClick(bar, Qt::LeftButton, {}, bar->tabRect(index).center());
    }
    qFatal("There is no tab %s", qPrintable(key));
}

QWidget* Desk::peek(const QString& name) const
{
    // A new page is shown by an event.
    QApplication::sendPostedEvents();
    const QList<QWidget*> all = topmost(window)->findChildren<QWidget*>();
    const QList<std::function<QString(const QWidget*)>> namings{&QObject::objectName,
                                                                [](const QWidget* each) {
                                                                    return each->inherits("QAbstractButton")
                                                                               ? each->property("text").toString()
                                                                               : QString();
                                                                },
                                                                &QWidget::accessibleName};
    for (const auto& naming : namings) {
        for (auto each = all.rbegin(); each != all.rend(); ++each) {
            if ((*each)->isVisible() && naming(*each) == name)
                return *each;
        }
    }
    return nullptr;
}

QWidget* Desk::find(const QString& name)
{
    QTest::qWait(0);
    QWidget* found = nullptr;
    const auto isThere = [&] {
        found = peek(name);
        return found && found->isEnabled();
    };
    if (isImpatient && !isThere())
        throw Missed();
    if (!isImpatient && !QTest::qWaitFor(isThere, 30'000))
        qFatal("Waited in vain for: %s. Showing: %s", qPrintable(name), qPrintable(allText()));
    for (TableModel* model : topmost(window)->findChildren<TableModel*>()) {
        if (!model->findChild<QAbstractItemModelTester*>())
            new QAbstractItemModelTester(model, QAbstractItemModelTester::FailureReportingMode::Fatal, model);
    }
    return found;
}

void Desk::click(const QString& name)
{
    ++clicks;
    QWidget* widget = find(name);
    QTest::mouseClick(widget, Qt::LeftButton, {}, {8, widget->height() / 2});
}

void Desk::doubleClick(const QString& name)
{
    const QWidget* widget = find(name);
    QTest::mouseDClick(widget->window()->windowHandle(), Qt::LeftButton, {},
                       widget->mapTo(widget->window(), QPoint(8, widget->height() / 2)));
}

void Desk::tripleClick(const QString& name)
{
    const QWidget* widget = find(name);
    tripleClick(widget->mapToGlobal(QPoint(8, widget->height() / 2)));
}

void Desk::tripleClick(QPoint place)
{
    // QTest keeps its own clicks too far apart for this.
    int timeMs = QTest::lastMouseTimestamp += 1000;
    for (int count = 0; count < 3; ++count) {
        QWindow* under = topmost(window)->windowHandle();
        for (const QEvent::Type type : {QEvent::MouseButtonPress, QEvent::MouseButtonRelease}) {
            qt_handleMouseEvent(under, under->mapFromGlobal(place), place,
                                type == QEvent::MouseButtonPress ? Qt::LeftButton : Qt::NoButton, Qt::LeftButton, type,
                                {}, timeMs += 40);
            // The first click is whole before anything else happens.
            if (count > 0 || type == QEvent::MouseButtonRelease)
                QTest::qWait(40);
        }
    }
    QTest::lastMouseTimestamp = timeMs + 1000;
}

void Desk::answer(const QString& text)
{
    waitUntil([&] { return QApplication::activeModalWidget() && peek(text); }, "a question with the answer " + text);
    click(text);
}

void Desk::activate()
{
    QTest::qWait(0);
    // A question may come up meanwhile.
    const auto isActive = [&] {
        topmost(window)->windowHandle()->requestActivate();
        QTest::qWait(0);
        return QApplication::activeWindow() == topmost(window);
    };
    waitUntil(isActive, "the window to be active");
}

void Desk::press(Qt::Key key, Qt::KeyboardModifiers modifiers)
{
    ++keys;
    activate();
    QTest::keyClick(topmost(window)->windowHandle(), key, modifiers);
}

void Desk::keepDown(Qt::Key key, int milliseconds)
{
    ++keys;
    qt_handleKeyEvent(topmost(window)->windowHandle(), QEvent::KeyPress, key, {});
    for (const QDeadlineTimer end(milliseconds); !end.hasExpired(); QTest::qWait(30))
        qt_handleKeyEvent(topmost(window)->windowHandle(), QEvent::KeyPress, key, {}, {}, true);
}

void Desk::release(Qt::Key key)
{
    qt_handleKeyEvent(topmost(window)->windowHandle(), QEvent::KeyRelease, key, {});
}

void Desk::chooseRow(const QString& table, const QString& firstCell)
{
    ++clicks;
    auto* view = static_cast<QAbstractItemView*>(find(table));
    const QModelIndex row =
        view->model()->match(view->model()->index(0, 0), Qt::DisplayRole, firstCell, 1, Qt::MatchExactly).value(0);
    if (!row.isValid())
        qFatal("%s has no row %s", qPrintable(table), qPrintable(firstCell));
    view->scrollTo(row);
    QTest::mouseClick(view->viewport(), Qt::LeftButton, {}, view->visualRect(row).center());
}

QModelIndex Desk::cell(const QString& table, int row, int column)
{
    return static_cast<QAbstractItemView*>(find(table))->model()->index(row, column);
}

void Desk::typeInCell(const QString& table, int row, int column, const QString& text)
{
    activate();
    auto* view = static_cast<QAbstractItemView*>(find(table));
    const QModelIndex index = view->model()->index(row, column);
    view->scrollTo(index);
    QTest::mouseClick(view->viewport(), Qt::LeftButton, {}, view->visualRect(index).center());
    QTest::keyClick(view, Qt::Key_F2);
    if (QWidget* editor = view->indexWidget(index)) {
        QTest::keyClick(editor, Qt::Key_A, Qt::ControlModifier);
        QTest::keyClick(editor, Qt::Key_Delete);
        QTest::keyClicks(editor, text);
    }
}

void Desk::waitForWrites()
{
    const auto isBusy = [](const LiveDevice* each) { return each->writer().isBusy(); };
    waitUntil(
        [&] { return std::none_of(session.workspace.devices().begin(), session.workspace.devices().end(), isBusy); },
        "the end of all writes");
}

void Desk::type(const QString& name, const QString& text)
{
    keys += int(text.size());
    QWidget* widget = find(name);
    widget->setFocus();
    QTest::keyClick(widget, Qt::Key_A, Qt::ControlModifier);
    QTest::keyClick(widget, Qt::Key_Delete);
    QTest::keyClicks(widget, text);
}

void Desk::choose(const QString& name, const QString& text)
{
    clicks += 2;
    auto* box = qobject_cast<QComboBox*>(find(name));
    const int index = box ? box->findText(text, Qt::MatchStartsWith) : -1;
    if (index < 0)
        qFatal("%s does not offer %s", qPrintable(name), qPrintable(text));
    box->showPopup();
    box->view()->setCurrentIndex(box->model()->index(index, 0));
    QTest::keyClick(box->view(), Qt::Key_Enter);
}

void Desk::trigger(const QString& menuText)
{
    clicks += 2;
    QTest::qWait(0);
    if (isImpatient && QApplication::activeModalWidget())
        throw Missed();
    const QList<QMenu*> found = window.findChildren<QMenu*>();
    // A menu may make its entries anew each time it opens.
    for (const QPointer<QMenu>& menu : QList<QPointer<QMenu>>(found.begin(), found.end())) {
        if (!menu)
            continue;
        emit menu->aboutToShow();
        for (QAction* action : menu->actions()) {
            if (action->text() == menuText && action->isEnabled())
                return action->trigger();
        }
    }
    qFatal("No menu has %s", qPrintable(menuText));
}

QString Desk::pickFile(const QString& name)
{
    ++clicks;
    waitUntil([] { return qobject_cast<QFileDialog*>(QApplication::activeModalWidget()) != nullptr; },
              "a file dialog; the result is: " + result());
    auto* dialog = static_cast<QFileDialog*>(QApplication::activeModalWidget());
    QString path = folder.filePath(name);
    dialog->findChild<QLineEdit*>("fileNameEdit")->setText(path);
    static_cast<QDialog*>(dialog)->accept();
    QTest::qWait(0);
    return path;
}

QString Desk::clickToWrite(const QString& name)
{
    session.notify(Tone::Info, {});
    click(name);
    if (QApplication::activeModalWidget())
        click(Tr::tr("Write"));
    waitUntil([&] { return !result().isEmpty(); }, "the result of " + name);
    return result();
}

QString Desk::result() const
{
    for (const Banner* banner : window.centralWidget()->findChildren<Banner*>()) {
        if (banner->accessibleName() == Tr::tr("Result"))
            return banner->text();
    }
    return {};
}

QString Desk::text(const QString& name) const
{
    const QWidget* widget = peek(name);
    if (const auto* lamp = qobject_cast<const Lamp*>(widget))
        return lamp->text();
    return widget ? widget->property(widget->inherits("QComboBox") ? "currentText" : "text").toString() : QString();
}

QString Desk::allText() const
{
    QApplication::sendPostedEvents();
    QStringList texts;
    for (const QLabel* each : topmost(window)->findChildren<QLabel*>()) {
        if (each->isVisible())
            texts << each->text();
    }
    return texts.join('\n');
}

QString Desk::stripText() const
{
    QTest::qWait(0);
    QStringList texts;
    for (const QLabel* each : window.centralWidget()->findChild<QWidget*>("strip")->findChildren<QLabel*>()) {
        if (each->isVisible() && !each->text().isEmpty())
            texts << each->text();
    }
    return texts.join('\n');
}

} // namespace iodesk
