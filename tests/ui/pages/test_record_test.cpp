#include "core/base/text_file.h"
#include "tests/support/cabinet_desk.h"
#include "tests/support/suite.h"

#include <QApplication>
#include <QClipboard>
#include <QJsonArray>
#include <QJsonDocument>

namespace iodesk {

// The second day of a job. What counts is what the site's file says.
class TestRecordTest : public QObject
{
    Q_OBJECT

    // One WTD618X, whose FT-103 reads what the test puts into the server.
    struct Bench {
        Bench()
        {
            flow.load({Table::Holding, 0}, Words(8));
            flow.load({Table::Holding, 10}, Words(8, 0x10));
            flow.load({Table::Coil, 200}, Words(8));
            desk.session.document.tester = "Li Wei";
            desk.open({{}, {entryOf("Flow", "WTD618X", flow.address().toString(), R"("tags": {"ai0": "FT-103"})")}});
            desk.trigger("Save site");
            path = desk.pickFile("site.json");
        }

        LibmodbusServer flow;
        Desk desk;
        QString path;

        // With 12 mA applied.
        void measure(double milliamperes, const QString& tag = "FT-103")
        {
            flow.load({Table::Holding, 0}, {quint16(qRound(milliamperes / 20 * 32767))});
            waitUntil(
                [&] {
                    return std::abs(desk.device("Flow").reading("ai0.value").value.toDouble() - milliamperes) < 0.01;
                },
                "the signal");
            desk.go({Place::Checklist});
            desk.chooseRow("Loop check", tag);
            desk.type("Reference", "12");
            desk.click("Measure");
        }

        void retype(const QString& tag)
        {
            desk.openModule("Flow");
            desk.openTab("tags");
            desk.typeInCell("Tags", 0, 0, tag);
            desk.press(Qt::Key_Return);
        }

        QJsonValue file()
        {
            desk.trigger("Save site");
            return QJsonDocument::fromJson(*readFile(path)).object();
        }

        QJsonValue check() { return file()["devices"][0]["checks"]["ai0"]; }
        QJsonArray entries() { return file()["devices"][0]["test_record"]["ai0"].toArray(); }

        QString report()
        {
            desk.trigger("Report…");
            desk.choose("Format", "CSV");
            desk.click("Save…");
            const QString report = desk.pickFile("report.csv");
            waitUntil([&] { return desk.result().startsWith("Saved " + report); }, "the report");
            const QString text = *readTextFile(report);
            QFile::remove(report);
            return text;
        }
    };

private slots:
    void aRetestKeepsTheFailedReadingAndLeavesItsNoteBehind()
    {
        Bench bench;
        bench.measure(13);
        bench.desk.type("Note", "Reads high");
        bench.desk.press(Qt::Key_Return);
        QCOMPARE(bench.check()["note"], "Reads high");
        bench.measure(12);
        QVERIFY(bench.check()["result"] == "pass" && bench.check()["note"].isUndefined());
        const QJsonValue found = bench.entries().first();
        QVERIFY(found["result"] == "fail" && found["by"] == "Li Wei" && found["source"] == "seen");
        QVERIFY(found["trials"][0][1] == 13 && found["on"]["tag"] == "FT-103" && found["on"]["set.range"] == "4-20mA");
    }

    void aRetypedTagLosesItsPassUnlessThatIsKept_data()
    {
        QTest::addColumn<QString>("answer");
        QTest::addColumn<QString>("result");
        QTest::newRow("kept") << "Keep the result"
                              << "pass";
        QTest::newRow("not kept") << "Test it again"
                                  << "";
        QTest::newRow("not answered") << "Cancel"
                                      << "";
    }

    void aRetypedTagLosesItsPassUnlessThatIsKept()
    {
        QFETCH(QString, answer);
        QFETCH(QString, result);
        Bench bench;
        bench.measure(12);
        bench.retype("FT-104");
        bench.desk.answer(answer);
        QCOMPARE(bench.check()["result"].toString(), result);
        QVERIFY(bench.entries().at(1)["from"]["tag"] == "FT-103" && bench.entries().at(1)["to"]["tag"] == "FT-104");
    }

    void aFailureOutlastsARevisionALostTagAndItsModule()
    {
        Bench bench;
        bench.measure(13);
        QApplication::clipboard()->setText("Module\tChannel\tTag\nFlow\tAI0\tFT-104\n");
        bench.desk.trigger("Import I/O list…");
        bench.desk.click("Paste from the clipboard");
        bench.desk.click("Merge into this site…");
        bench.desk.answer("Merge");
        QVERIFY(bench.check()["result"] == "fail" && bench.check()["trials"][0]["measured"] == 13);
        VERIFY_HAS(bench.report(), "FT-103 failed its loop check. The channel is now FT-104.");
        bench.retype("");
        VERIFY_HAS(bench.report(), "FT-103 failed its loop check. The channel has no tag now.");
        bench.desk.trigger("Remove");
        bench.desk.answer("Remove");
        EVENTUALLY(bench.desk.session.workspace.devices().isEmpty());
        QCOMPARE(bench.file()["removed_devices"][0]["checks"]["ai0"]["result"], "fail");
        VERIFY_HAS(bench.report(), "FT-103 failed its loop check. Its module has been removed since.");
    }

    void aFailureIsClosedOnlyWithAReason()
    {
        Bench bench;
        bench.measure(13);
        QVERIFY(!bench.desk.peek("Reset") && !bench.desk.peek("Skip"));
        bench.desk.click("Pass");
        VERIFY_HAS(bench.desk.result(), "Measure it again");
        QVERIFY(!bench.desk.peek("Pass by hand"));
        QCOMPARE(bench.check()["result"], "fail");
        bench.desk.click("Close the failure…");
        bench.desk.click("Close the failure");
        VERIFY_HAS(bench.desk.allText(), "Give the reason");
        bench.desk.type("Reason", "The calibrator was flat");
        bench.desk.click("Close the failure");
        QVERIFY(bench.check().isUndefined() && bench.entries().last()["note"] == "The calibrator was flat");
    }

    void aSpareNeedsItsOwnTest()
    {
        Bench bench;
        bench.measure(12);
        bench.desk.openModule("Flow");
        bench.desk.trigger("Replace module…");
        bench.desk.type("The spare's serial or MAC", "SN-4711");
        bench.desk.click("Preview");
        QVERIFY(bench.check().isUndefined() && bench.entries().size() == 1);
        bench.measure(12);
        QCOMPARE(bench.check()["result"], "pass");
        const QString report = bench.report();
        for (const char* expected :
             {"Module replaced; Serial or MAC: — → SN-4711", "Pass,Earlier module,50,12 → 12 mA", "Pass,As left"})
            VERIFY_HAS(report, expected);
    }

    void aRangeThatIsWrittenToTheModuleNeedsARetest()
    {
        Bench bench;
        bench.measure(12);
        bench.desk.openModule("Flow");
        bench.desk.choose("ai0.range", "Type K");
        bench.desk.clickToWrite("writeSettings");
        EVENTUALLY(bench.check().isUndefined());
        QCOMPARE(bench.entries().last()["to"]["set.range"], "K");
    }

    void aModuleThatIsNotSetAsTheSiteSaysPassesNothing()
    {
        Bench bench;
        bench.desk.session.document.change("Range", [](Site& site) { site.devices[0].settings["ai0.range"] = "K"; });
        bench.measure(12);
        VERIFY_HAS(bench.desk.result(), "cannot be checked yet");
        QVERIFY(bench.check().isUndefined());
    }

    void aTestOnAnotherProgramsSimulatorSaysSo()
    {
        Workbench bench({entryOf("A", "WTD666C", "127.0.0.1:1", R"("tags": {"do0": "K-1"})")});
        Desk desk;
        desk.open(bench.site);
        desk.go({Place::Checklist});
        desk.chooseRow("Loop check", "K-1");
        desk.click("Enable outputs");
        desk.clickToWrite("Pulse for 1 s");
        desk.click("Pass");
        desk.trigger("Save site");
        VERIFY_HAS(*readFile(desk.pickFile("site.json")), R"("source":"simulator")");
    }

    void aPassOnASimulatorIsNotSaidToEndARealFailure()
    {
        Workbench bench({entryOf("A", "WTD618X", "127.0.0.1:1",
                                 R"("tags": {"ai0": "FT-1"}, "checks": {"ai0": {"result": "fail"}})")});
        Desk desk;
        desk.open(bench.site);
        desk.go({Place::Checklist});
        desk.chooseRow("Loop check", "FT-1");
        EVENTUALLY(desk.device("A").reading("ai0.value").isGood());
        desk.click("Pass");
        desk.find("Pass by hand");
        VERIFY_HAS(desk.allText(), "FT-1 failed its loop check. A pass on a simulator does not end that failure.");
        desk.answer("Pass by hand");
        desk.trigger("Save site");
        VERIFY_HAS(*readFile(desk.pickFile("site.json")), QByteArray(R"("result": "fail")"));
    }

    void aReferenceOutsideTheSpanIsQuestioned()
    {
        Bench bench;
        bench.measure(12);
        bench.desk.type("Reference", "50");
        bench.desk.press(Qt::Key_Return);
        VERIFY_HAS(bench.desk.allText(), "outside the span of FT-103 (Flow AI0), which is 4…20 mA");
        bench.desk.answer("Cancel");
        QCOMPARE(bench.check()["result"], "pass");
    }

    void namesInstrumentsAndTheLogoAreRemembered()
    {
        Bench bench;
        Desk& desk = bench.desk;
        QImage logo(2000, 500, QImage::Format_RGB32);
        logo.fill(Qt::blue);
        logo.save(desk.folder.filePath("logo.png"));
        desk.go({Place::Checklist});
        desk.click("Who is testing, and with what?");
        for (const auto& [field, text] : {std::pair("Tester", "Ann Lee"),
                                          {"Instrument", "Fluke 789"},
                                          {"Serial number", "42"},
                                          {"Calibrated on", "31/3/26"}})
            desk.type(field, text);
        desk.click("Choose a picture…");
        desk.pickFile("logo.png");
        desk.click("Save");
        VERIFY_HAS(desk.allText(), "is not a date");
        desk.type("Calibrated on", "2026-03-31");
        desk.click("Save");
        bench.measure(12);
        const QString report = bench.report();
        for (const char* expected : {"Engineer,Ann Lee", "Tested by,Ann Lee", "Fluke 789,42,2026-03-31,FT-103"})
            VERIFY_HAS(report, expected);
        const Preferences remembered = Preferences::load();
        QFile::remove(Preferences::path());
        QVERIFY(remembered.tester == "Ann Lee" && remembered.instruments.size() == 1);
        QCOMPARE(QImage::fromData(QByteArray::fromBase64(bench.file()["logo_png"].toString().toLatin1())).size(),
                 QSize(600, 150));
    }

    void aSecondLaptopIsComparedMergedAndSettled()
    {
        Bench first;
        const QString theirs = first.desk.folder.filePath("second.json");
        QFile::copy(first.path, theirs);
        first.measure(13);
        first.retype("FT-104");
        {
            Desk second;
            second.window.commands().open(theirs);
            second.go({Place::Checklist});
            second.chooseRow("Loop check", "FT-103");
            second.click("Pass");
            second.answer("Pass by hand");
            second.session.document.change("Revision",
                                           [](Site& site) { site.devices[0].channels["ai0"].tag = "FT-105"; });
            second.trigger("Save site");
        }
        Desk& desk = first.desk;
        desk.go({Place::Compare});
        desk.click("Compare with a file…");
        desk.pickFile("second.json");
        QCOMPARE(desk.cell("Differences", 0, 2).data(), "FT-105 → FT-104");
        desk.click("Save what changed…");
        const QString changes = desk.pickFile("changes.csv");
        EVENTUALLY(readTextFile(changes).value_or("").contains("Result,Not checked,Fail"));
        desk.click("Merge results…");
        VERIFY_HAS(desk.allText(), "The copies disagree on “Tag”");
        desk.answer("Merge");
        VERIFY_HAS(*readFile(first.path), R"("source":"hand")");
        QCOMPARE(QDir(desk.folder.path()).entryList({"site.backup*"}).size(), 1);

        desk.go({Place::Checklist});
        desk.click("Punch list…");
        QCOMPARE(desk.cell("Open items", 1, 2).data(), "Copies disagree");
        desk.chooseRow("Open items", desk.cell("Open items", 1, 0).data().toString());
        desk.click("Settle…");
        for (const QPushButton* side : QApplication::activeModalWidget()->findChildren<QPushButton*>()) {
            if (side->text().startsWith("FT-104")) {
                desk.answer(side->text());
                break;
            }
        }
        QCOMPARE(desk.cell("Open items", 0, 0).model()->rowCount(), 1);
        const_cast<QAbstractItemModel*>(desk.cell("Open items", 0, 5).model())
            ->setData(desk.cell("Open items", 0, 5), "Vendor");
        desk.click("Close");
        QVERIFY(first.file()["devices"][0]["tags"]["ai0"] == "FT-104" && first.check()["result"] == "fail");
        QCOMPARE(first.file()["devices"][0]["punch_items"]["ai0"]["owner"], "Vendor");
    }
};

IODESK_SUITE(TestRecordTest)

} // namespace iodesk

#include "test_record_test.moc"
