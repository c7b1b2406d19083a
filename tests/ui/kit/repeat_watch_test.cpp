#include "tests/support/cabinet_desk.h"
#include "tests/support/suite.h"

#include <QApplication>
#include <QWindow>

namespace iodesk {

// Bursts of clicks, and keys that are held down.
class RepeatWatchTest : public QObject
{
    Q_OBJECT

private slots:
    void aTripleClickOnAToggleCountsAsOne()
    {
        CabinetDesk rig;
        rig.enableRelays();
        rig.desk.tripleClick("do0.value");
        rig.desk.waitForWrites();
        QCOMPARE(QList({rig.relay(0), rig.relays.writeCount()}), QList({1, 1}));
    }

    void aHeldEnterAnswersNoQuestion()
    {
        CabinetDesk rig;
        rig.desk.window.close();
        rig.desk.find("Don't save");
        rig.desk.activate();
        QWidget* question = QApplication::activeModalWidget();
        qt_handleKeyEvent(question->windowHandle(), QEvent::KeyPress, Qt::Key_Return, {}, {}, true);
        QTest::qWait(0);
        QCOMPARE(QApplication::activeModalWidget(), question);
    }
};

IODESK_SUITE(RepeatWatchTest)

} // namespace iodesk

#include "repeat_watch_test.moc"
