#include "core/base/clock.h"
#include "tests/support/cabinet_desk.h"
#include "tests/support/suite.h"

#include <QApplication>

namespace iodesk {

// The lock and the queue, on a module that takes 300 ms a reply.
class SlowModuleTest : public QObject
{
    Q_OBJECT

    struct SlowRig : CabinetDesk {
        explicit SlowRig(quint16 state, int timeoutMs = 5000) : CabinetDesk(timeoutMs)
        {
            relays.load({Table::Coil, 0}, Words(6, state));
            enableRelays();
            waitUntil([&] { return desk.text("do5.value") == (state == 0 ? "Off" : "On"); }, "the relays' state");
            relays.setDelay(300);
        }

        void clickRelays(int count)
        {
            for (int number = 0; number < count; ++number)
                desk.click(QString("do%1.value").arg(number));
        }
    };

private slots:
    void theLockWithdrawsWhatWaitsAndThenOffersRestore()
    {
        SlowRig rig(0);
        rig.clickRelays(6);
        EVENTUALLY(rig.relays.writeCount() > 0);
        rig.desk.enableOutputs();
        const int done = rig.relays.writeCount();
        rig.desk.find("Leave as they are");
        // One may have been on the wire.
        QVERIFY(rig.relays.writeCount() <= done + 1);
        rig.desk.answer("Restore");
        EVENTUALLY(rig.relay(0) == 0);
        rig.desk.waitForWrites();
        for (int number = 0; number < 6; ++number)
            QCOMPARE(rig.relay(number), 0);
        VERIFY_HAS(rig.desk.allText(), "Relays DO5 Relay → On. Cause: the outputs were locked");
    }

    void theLockHoldsWhateverComesNext()
    {
        SlowRig rig(0);
        rig.clickRelays(4);
        EVENTUALLY(rig.relays.writeCount() > 0);
        rig.desk.enableOutputs();
        const int done = rig.relays.writeCount();
        rig.desk.go({Place::Trend});
        rig.desk.waitForWrites();
        QVERIFY(rig.relays.writeCount() <= done + 1);
        rig.desk.answer("Cancel");
        rig.desk.openModule("Relays");
        QCOMPARE(rig.desk.text("enableOutputs"), "Enable outputs");
        QVERIFY(!rig.desk.peek("do5.value")->isEnabled());
    }

    void everyClickIsDoneAsLongAsTheModuleAnswers()
    {
        SlowRig rig(1);
        rig.relays.setDelay(600);
        rig.clickRelays(6);
        rig.desk.waitForWrites();
        QCOMPARE(rig.relays.writeCount(), 6);
        for (int number = 0; number < 6; ++number)
            QCOMPARE(rig.relay(number), 0);
    }

    void aClickShowsAsWaiting()
    {
        SlowRig rig(1);
        rig.relays.setMood(SlowRig::Mood::IsSilent);
        rig.clickRelays(2);
        EVENTUALLY(rig.desk.text("do1.value") == "→ Off");
        EVENTUALLY(rig.desk.stripText().contains("K-2 → Off: waiting for the module"));
        rig.desk.click("do1.value");
        VERIFY_HAS(rig.desk.result(), "already waiting");
    }

    void aDroppedClickSaysSoAndStaysInSight()
    {
        SlowRig rig(1, 1000);
        rig.relays.setMoodAfterWrite(SlowRig::Mood::IsSilent, 2);
        rig.clickRelays(3);
        rig.desk.waitForWrites();
        rig.relays.setDelay(0);
        rig.relays.setMood(SlowRig::Mood::Answers);
        rig.desk.clickToWrite("do4.value");
        rig.desk.go({Place::Trend});
        VERIFY_HAS(rig.desk.allText(), "Not confirmed: K-2 → Off");
        VERIFY_HAS(rig.desk.allText(), "Not sent: Relays DO2 Relay → Off");
        QCOMPARE(QList({rig.relay(1), rig.relay(2), rig.relay(4)}), QList({1, 1, 0}));
        rig.desk.click("dismiss:Relays");
        EVENTUALLY(!rig.desk.allText().contains("Not sent"));
    }
};

IODESK_SUITE(SlowModuleTest)

} // namespace iodesk

#include "slow_module_test.moc"
