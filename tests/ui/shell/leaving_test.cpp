#include "core/base/text_file.h"
#include "tests/support/cabinet_desk.h"
#include "tests/support/suite.h"

#include <QApplication>
#include <QStandardPaths>

namespace iodesk {

// What a run says before it ends, and what the next one finds.
class LeavingTest : public QObject
{
    Q_OBJECT

    static QStringList notedFiles() { return outputNotesFolder().entryList({"*.json"}, QDir::Files); }

private slots:
    void init() { QDir(QStandardPaths::writableLocation(QStandardPaths::AppDataLocation)).removeRecursively(); }

    void theNextStartSaysWhatWasLeftAndWritesNothing()
    {
        Cabinet cabinet;
        {
            Desk killed;
            killed.open(cabinet.site());
            killed.openModule("Relays");
            killed.enableOutputs();
            cabinet.relays.setDelay(300);
            killed.click("do0.value");
            EVENTUALLY(cabinet.relays.writeCount() == 1);
            QCOMPARE(notedFiles().size(), 1);
            cabinet.relays.setDelay(0);
            killed.waitForWrites();
        }
        Desk desk;
        desk.window.commands().offerLeftOutputs();
        VERIFY_HAS(desk.result(), "IO Desk ended with outputs that it had changed");
        EVENTUALLY(desk.stripText().contains("K-1 is On, and was Off"));
        QCOMPARE(cabinet.relays.writeCount(), 1);
        desk.click("restore:Relays:do0.value");
        EVENTUALLY(cabinet.relays.word({Table::Coil, 0}) == 0 && notedFiles().isEmpty());
    }

    void aPulseThatDidNotEndBarsTheNextAfterARestartToo()
    {
        CabinetDesk rig;
        QByteArray notes;
        {
            Desk killed;
            killed.open(rig.site());
            killed.go({Place::Checklist});
            killed.chooseRow("Loop check", "K-1");
            killed.enableOutputs();
            rig.relays.setMoodAfterWrite(CabinetDesk::Mood::RefusesWrites, 2);
            killed.click("Pulse for 1 s");
            EVENTUALLY(rig.relay(0) == 1);
            notes = *readFile(outputNotesFolder().filePath(notedFiles().value(0)));
            EVENTUALLY(killed.stripText().contains("has not ended"));
            rig.relays.setMood(CabinetDesk::Mood::Answers);
            killed.waitForWrites();
        }
        // A poll from before this must not arrive after the notes, and pass for the pulse's end.
        EVENTUALLY(rig.desk.device("Relays").reading("do0.value").key() == "false");
        rig.relays.load({Table::Coil, 0}, {1});
        rig.readyToPulse();
        EVENTUALLY(rig.desk.device("Relays").reading("do0.value").isOn());
        VERIFY_OK(saveFile(outputNotesFolder().filePath("left.json"), notes));
        rig.desk.window.commands().offerLeftOutputs();
        VERIFY_HAS(rig.desk.clickToWrite("Pulse for 1 s"), "has not ended, so no other starts");
        QCOMPARE(rig.relays.writeCount(), 2);
    }

    void notesOfVersion1AreTakenUp()
    {
        Cabinet cabinet;
        cabinet.valves.load({Table::Holding, 0}, {0x7FFF});
        outputNotesFolder().mkpath(".");
        const QByteArray sample = *readFile(samplePath("outputs-1.json"));
        VERIFY_OK(
            saveFile(outputNotesFolder().filePath("left.json"),
                     QByteArray(sample).replace("tcp://127.0.0.1:1", cabinet.valves.address().toString().toUtf8())));
        Desk desk;
        desk.window.commands().offerLeftOutputs();
        EVENTUALLY(desk.stripText().contains("FV-1 is 20.000 mA, and was 12.000 mA"));
        desk.click("restore:Valves:ao0.value");
        EVENTUALLY(cabinet.valves.word({Table::Holding, 0}) == 19660);
    }

    void damagedNotesAreNamedAndKept()
    {
        outputNotesFolder().mkpath(".");
        VERIFY_OK(saveFile(outputNotesFolder().filePath("left.json"), "{\"format\": \"iodesk-out"));
        Desk desk;
        desk.window.commands().offerLeftOutputs();
        VERIFY_HAS(desk.result(), "left.json names outputs that may have been left changed");
        QCOMPARE(notedFiles().size(), 1);
    }

    void notesThatCannotBeSavedAreToldAndStopNoWrite()
    {
        QDir().mkpath(QFileInfo(outputNotesFolder().path()).path());
        VERIFY_OK(saveFile(outputNotesFolder().path(), "a file in the folder's place"));
        CabinetDesk rig;
        rig.enableRelays();
        rig.desk.click("do0.value");
        EVENTUALLY(rig.relay(0) == 1);
        rig.desk.waitForWrites();
        EVENTUALLY(rig.desk.stripText().contains("its next start cannot say how the outputs were"));
    }

    void quittingNamesWhatIsUnfinished()
    {
        CabinetDesk rig;
        rig.saveSite();
        VERIFY_OK(rig.desk.session.workspace.startRecording(rig.desk.folder.filePath("a.iorec"), false));
        rig.desk.openModule("Valves");
        rig.desk.enableOutputs();
        rig.desk.choose("ao1.range", "±10");
        rig.desk.openTab("tags");
        rig.desk.typeInCell("Tags", 0, 3, "x");
        rig.desk.window.close();
        for (const char* loss : {"not written: Valves (1)", "not saved: Valves AO0", "A recording is running"})
            VERIFY_HAS(rig.desk.allText(), loss);
        rig.desk.answer("Cancel");
        QVERIFY(rig.desk.window.isVisible());
        rig.desk.window.close();
        rig.desk.answer("Leave anyway");
        EVENTUALLY(!rig.desk.window.isVisible());
        QCOMPARE(rig.valves.writeCount(), 0);
    }

    void unsavedWorkIsRecoveredFromTheFileMenu()
    {
        Cabinet cabinet;
        {
            Desk ended;
            ended.open(cabinet.site());
            ended.session.prepareToBeEnded();
        }
        Desk desk;
        desk.window.commands().offerRecovery();
        desk.answer("Cancel");
        desk.trigger("Recover unsaved work…");
        desk.answer("Recover");
        EVENTUALLY(desk.session.workspace.find("Belt"));
    }
};

IODESK_SUITE(LeavingTest)

} // namespace iodesk

#include "leaving_test.moc"
