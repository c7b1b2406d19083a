#include "tests/support/monkey.h"

#include <QApplication>
#include <QPushButton>
#include <QScrollArea>
#include <QTest>
#include <QWindow>

namespace iodesk {

void Monkey::strike(QWidget* button)
{
    const QString gesture = anyOf<QString>({"click", "click", "click", "double click", "triple click", "two clicks",
                                            "Space", "Space Space", "Space Enter", "held Space", "Space held-Enter"});
    m_steps << gesture + " on " + nameOf(button);
    const QPointer<QWidget> aimed = button;
    m_desk.activate();
    for (QScrollArea* area : aimed ? usable<QScrollArea>(aimed->window()) : QList<QScrollArea*>()) {
        if (area->isAncestorOf(aimed))
            area->ensureWidgetVisible(aimed);
    }
    if (aimed && aimed->isVisible() &&
        aimed->window() == (isAsked() ? QApplication::activeModalWidget() : &m_desk.window))
        gesture.contains("click") ? clickOn(aimed, gesture) : pressKeys(aimed, gesture);
}

// A burst allows what its first click does, and no more.
void Monkey::clickOn(QWidget* button, const QString& gesture)
{
    const QPointer<QWidget> aimed = button;
    const QPointer<QWidget> window = button->window();
    const QPoint place = button->mapTo(window, QPoint(8, button->height() / 2));
    use(window->childAt(place));
    if (gesture == "triple click")
        m_desk.tripleClick(window->mapToGlobal(place));
    else if (gesture == "double click")
        QTest::mouseDClick(window->windowHandle(), Qt::LeftButton, {}, place);
    else
        QTest::mouseClick(window->windowHandle(), Qt::LeftButton, {}, place);
    if (gesture != "two clicks")
        return;
    QTest::qWait(80);
    if (window && aimed && window->childAt(place) == aimed &&
        window == (isAsked() ? QApplication::activeModalWidget() : &m_desk.window))
        clickOn(aimed, "click");
}

// A second Space goes wherever the focus is by then, and allows nothing unless that is the same button.
void Monkey::pressKeys(QWidget* button, const QString& gesture)
{
    const QPointer<QWidget> aimed = button;
    button->setFocus();
    for (const QString& key : gesture == "held Space" ? QStringList{gesture} : gesture.split(' ')) {
        m_desk.activate();
        if (key.contains("Enter")) {
            pressEnter(key != "Enter");
            continue;
        }
        const QWidget* top = isAsked() ? QApplication::activeModalWidget() : &m_desk.window;
        if (key == "held Space")
            m_desk.keepDown(Qt::Key_Space, 300);
        else
            QTest::keyPress(top->windowHandle(), Qt::Key_Space);
        // It is the release that clicks.
        if (aimed && QApplication::focusWidget() == aimed)
            use(aimed);
        m_desk.release(Qt::Key_Space);
        QTest::qWait(anyOf<int>({0, 80}));
    }
}

// Its first stroke may press a blue answer. The repeats allow nothing.
void Monkey::pressEnter(bool isHeld)
{
    m_steps << (isHeld ? "held Enter" : "Enter");
    m_desk.activate();
    for (const QPushButton* each :
         isAsked() ? usable<QPushButton>(QApplication::activeModalWidget()) : QList<QPushButton*>()) {
        if (each->property("role") == "primary")
            use(each);
    }
    m_desk.keepDown(Qt::Key_Return, isHeld ? 800 : 0);
    m_desk.release(Qt::Key_Return);
}

} // namespace iodesk
