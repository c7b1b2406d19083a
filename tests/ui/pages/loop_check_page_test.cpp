#include "core/base/text_file.h"
#include "tests/support/cabinet_desk.h"
#include "tests/support/suite.h"

#include <QScrollBar>
#include <QTreeView>

namespace iodesk {

class LoopCheckPageTest : public QObject
{
    Q_OBJECT

private slots:
    void onlyTheChosenSwitchPasses_data()
    {
        QTest::addColumn<QString>("chosen");
        QTest::addColumn<QString>("verdict");
        QTest::addColumn<QString>("result");
        QTest::newRow("none") << ""
                              << ""
                              << "Not checked";
        QTest::newRow("an analog row") << "FV-1"
                                       << ""
                                       << "Not checked";
        QTest::newRow("an output") << "K-1"
                                   << ""
                                   << "Not checked";
        QTest::newRow("another switch") << "LS-2"
                                        << ""
                                        << "Not checked";
        QTest::newRow("a passed row") << "LS-2"
                                      << "Pass"
                                      << "Not checked";
        QTest::newRow("itself, just failed") << "LS-1"
                                             << "Fail"
                                             << "Fail";
        QTest::newRow("itself, reset") << "LS-1"
                                       << "Reset"
                                       << "Pass";
        QTest::newRow("itself") << "LS-1"
                                << ""
                                << "Pass";
    }

    void onlyTheChosenSwitchPasses()
    {
        QFETCH(QString, chosen);
        QFETCH(QString, verdict);
        QFETCH(QString, result);
        Cabinet cabinet;
        Desk desk;
        desk.open(cabinet.site());
        desk.go({Place::Checklist});
        desk.click("Watch the switches");
        if (!chosen.isEmpty())
            desk.chooseRow("Loop check", chosen);
        if (!verdict.isEmpty())
            desk.click(verdict);
        if (verdict == "Pass")
            desk.answer("Pass by hand");
        cabinet.belt.load({Table::Coil, 0}, {1});
        EVENTUALLY(desk.result().contains("LS-1 (Belt DI0) changed"));
        cabinet.belt.load({Table::Coil, 0}, {0});
        EVENTUALLY(!desk.device("Belt").reading("di0.value").isOn());
        QCOMPARE(desk.device("Belt").entry().checks.value("di0").resultText(), result);
    }

    void anAnalogOutputIsCheckedOnThePageInEitherUnit()
    {
        Cabinet cabinet;
        Site site = cabinet.site();
        site.devices[0].channels["ao0"].scale = Span{0, 100, "%"};
        Desk desk;
        desk.open(site);
        desk.go({Place::Checklist});
        desk.chooseRow("Loop check", "FV-1");
        QVERIFY(!desk.peek("50%")->isEnabled());
        VERIFY_HAS(desk.peek("75%")->toolTip(), "16 mA");
        QCOMPARE(desk.text("Unit") + '|' + desk.text("Tolerance ±"), "mA|0.08");
        desk.click("Enable outputs");
        const auto record = [&] { return desk.device("Valves").entry().checks.value("ao0"); };
        for (const auto& [level, shown] : {std::pair("0%", "4,01"), {"100%", "99.9 %"}, {"50%", "13"}}) {
            desk.clickToWrite(level);
            desk.type("Reference", shown);
            desk.click("Measure");
        }
        QCOMPARE(record().result, Verdict::Fail);
        QCOMPARE(cabinet.valves.word({Table::Holding, 0}), 19660);
        desk.click("Undo");
        desk.find("Measure");
        QCOMPARE(record().series.toString(), "4 → 4.01 (+0.01); 20 → 19.984 (-0.016); tolerance ±0.08 mA");
        QCOMPARE(record().result, Verdict::Pass);
        desk.choose("Unit", "%");
        QCOMPARE(desk.text("Tolerance ±"), "0.5");

        desk.chooseRow("Loop check", "K-1");
        desk.answer("Restore");
        EVENTUALLY(cabinet.valves.word({Table::Holding, 0}) == 0);
    }

    void switchesPassInTurnOnBothEdges()
    {
        Cabinet cabinet;
        Desk desk;
        desk.open(cabinet.site());
        desk.go({Place::Checklist});
        desk.choose("Module", "Belt");
        desk.click("Watch the switches");
        QCOMPARE(desk.text("listen"), "Watching…");
        for (const int input : {0, 1}) {
            cabinet.belt.load({Table::Coil, input}, {1});
            EVENTUALLY(desk.result().contains("Now let it go back"));
            VERIFY_HAS(desk.allText(), QString("%1 passed").arg(input));
            cabinet.belt.load({Table::Coil, input}, {0});
            EVENTUALLY(desk.result().contains(QString("(Belt DI%1) changed and came back, and has passed").arg(input)));
        }

        desk.choose("Show results", "Not checked");
        const auto* table = static_cast<QTreeView*>(desk.find("Loop check"));
        QStringList shown;
        for (int row = 0; row < table->model()->rowCount(); ++row)
            shown << (table->isRowHidden(row, {}) ? QString() : desk.cell("Loop check", row, 0).data().toString());
        QCOMPARE(shown.join(""), "M-1");
    }

    void enterPulsesOnlyWhenAskedAndNeverAnotherModule_data()
    {
        QTest::addColumn<bool>("isAsked");
        QTest::newRow("asked") << true;
        QTest::newRow("not asked") << false;
    }

    void enterPulsesOnlyWhenAskedAndNeverAnotherModule()
    {
        QFETCH(bool, isAsked);
        Cabinet cabinet;
        Site site = cabinet.site();
        site.devices[2].channels.removeIf([](const auto& each) { return each.key() != "do0"; });
        Desk desk;
        desk.open(site);
        desk.go({Place::Checklist});
        for (const char* tag : {"M-1", "K-1"}) {
            desk.chooseRow("Loop check", tag);
            desk.click("Enable outputs");
        }
        if (isAsked)
            desk.click("Enter also pulses this module's next output");
        desk.clickToWrite("Pulse for 1 s");
        desk.press(Qt::Key_Return);
        EVENTUALLY(cabinet.relays.writeCount() == (isAsked ? 4 : 2));
        desk.waitForWrites();
        desk.press(Qt::Key_Return);
        VERIFY_HAS(desk.allText(), isAsked ? "M-1 (Belt DO0)" : "K-2 (Relays DO1) has not been pulsed");
        VERIFY_HAS(desk.allText(), isAsked ? "2 passed" : "1 passed");
        desk.waitForWrites();
        QVERIFY(cabinet.belt.writeCount() == 0 && cabinet.relays.writeCount() == (isAsked ? 4 : 2));
    }

    void aPulseThatFailedPassesNothing_data()
    {
        QTest::addColumn<int>("mood");
        QTest::newRow("exception 02") << int(CabinetDesk::Mood::RefusesWrites);
        QTest::newRow("exception 04") << int(CabinetDesk::Mood::FailsWrites);
        QTest::newRow("never sent") << int(CabinetDesk::Mood::HangsUp);
    }

    void aPulseThatFailedPassesNothing()
    {
        QFETCH(int, mood);
        CabinetDesk rig;
        const QString path = rig.saveSite();
        rig.readyToPulse();
        rig.relays.setMood(CabinetDesk::Mood(mood));
        rig.desk.clickToWrite("Pulse for 1 s");
        rig.desk.waitForWrites();
        rig.relays.setMood(CabinetDesk::Mood::Answers);
        rig.desk.press(Qt::Key_Return);
        rig.desk.click("Pass");
        rig.desk.session.document.finishSaving();
        QVERIFY(rig.relays.writeCount() == 0 && !readFile(path)->contains("\"pass\""));
        VERIFY_HAS(rig.desk.result(), "K-1 (Relays DO0) has not been pulsed");
        rig.desk.clickToWrite("Pulse for 1 s");
        rig.desk.press(Qt::Key_Return);
        EVENTUALLY(readFile(path)->contains("\"pass\""));
    }

    void aHeldEnterPassesNoInput()
    {
        CabinetDesk rig;
        const QString path = rig.saveSite();
        rig.desk.go({Place::Checklist});
        rig.desk.chooseRow("Loop check", "LS-1");
        rig.desk.activate();
        rig.desk.keepDown(Qt::Key_Return, 1000);
        rig.desk.release(Qt::Key_Return);
        QVERIFY(!readFile(path)->contains("\"pass\""));
        rig.desk.click("Pass");
        rig.desk.find("Pass by hand");
        rig.desk.press(Qt::Key_Return);
        rig.desk.session.document.finishSaving();
        QVERIFY(!readFile(path)->contains("\"pass\""));
        rig.desk.answer("Pass by hand");
        EVENTUALLY(readFile(path)->count(R"("result": "pass")") == 1);
    }

    void aZeroAlonePassesNothing()
    {
        Workbench bench({entryOf("A", "WTD618X", "127.0.0.1:1",
                                 R"("tags": {"ai0": "ET-1"}, "simulation": {"values": {"ai0.value": 0}})")});
        Desk desk;
        desk.open(bench.site);
        desk.go({Place::Checklist});
        desk.chooseRow("Loop check", "ET-1");
        for (const auto& [volts, said] : {std::pair(0, "A cut wire"), {5, "Pass"}}) {
            const double applied = volts;
            bench.set("A", "ai0.value", applied);
            EVENTUALLY(desk.device("A").reading("ai0.value").value == applied);
            desk.type("Reference", QString::number(applied));
            desk.press(Qt::Key_Return);
            VERIFY_HAS(desk.result(), said);
        }
    }

    void anEnterDuringThePulseDecidesNothing()
    {
        Cabinet cabinet;
        Desk desk;
        desk.open(cabinet.site());
        desk.go({Place::Checklist});
        desk.chooseRow("Loop check", "K-1");
        desk.click("Enable outputs");
        cabinet.relays.setMoodAfterWrite(LibmodbusServer::Mood::RefusesWrites, 2);
        desk.click("Pulse for 1 s");
        EVENTUALLY(cabinet.relays.writeCount() > 0);
        desk.press(Qt::Key_Return);
        cabinet.relays.setMoodAfterWrite(LibmodbusServer::Mood::Answers, 1);
        cabinet.relays.setMood(LibmodbusServer::Mood::Answers);
        desk.waitForWrites();
        VERIFY_HAS(desk.allText(), "0 passed");
    }

    void oneLevelOfAnOutputPassesNothing()
    {
        Cabinet cabinet;
        Desk desk;
        desk.open(cabinet.site());
        desk.go({Place::Checklist});
        desk.chooseRow("Loop check", "FV-1");
        desk.click("Enable outputs");
        for (const auto& [level, shown, result] :
             {std::tuple("100%", "20", "Not checked"), {"100%", "20.01", "Not checked"}, {"50%", "12", "Pass"}}) {
            desk.clickToWrite(level);
            desk.type("Reference", shown);
            desk.press(Qt::Key_Return);
            QCOMPARE(desk.device("Valves").entry().checks.value("ao0").resultText(), result);
        }
    }

    void theMarkedLevelIsTheOneThatTheOutputHas()
    {
        Cabinet cabinet;
        Desk desk;
        desk.open(cabinet.site());
        desk.go({Place::Checklist});
        desk.chooseRow("Loop check", "FV-1");
        desk.click("Enable outputs");
        const auto marked = [&] {
            QStringList levels{"0%", "25%", "50%", "75%", "100%"};
            levels.removeIf([&](const QString& each) { return !desk.peek(each)->property("checked").toBool(); });
            return levels.join(' ');
        };
        desk.clickToWrite("50%");
        EVENTUALLY(marked() == "50%");
        cabinet.valves.setMood(LibmodbusServer::Mood::RefusesWrites);
        desk.clickToWrite("75%");
        EVENTUALLY(marked() == "50%");
        cabinet.valves.load({Table::Holding, 0}, {32767});
        EVENTUALLY(marked() == "100%");
    }

    void theRecordTellsOfAPulseAndOfAFirstLevel()
    {
        CabinetDesk rig;
        Desk& desk = rig.desk;
        const QString path = rig.saveSite();
        rig.readyToPulse();
        desk.clickToWrite("Pulse for 1 s");
        desk.click("Pass");
        desk.chooseRow("Loop check", "K-1");
        EVENTUALLY(desk.find("History")->toolTip().contains("Pass · Pulsed, and read back"));
        EVENTUALLY(readTextFile(path).value_or("").contains(QRegularExpression(R"("pulsed": ?true)")));
        desk.chooseRow("Loop check", "FV-1");
        desk.click("Enable outputs");
        desk.clickToWrite("50%");
        desk.type("Reference", "12");
        desk.click("Measure");
        EVENTUALLY(desk.find("History")->toolTip().contains("One point measured · 12 → 12"));
    }

    void theTagListSaysThatAPassWasSimulated()
    {
        NEEDS_PDFTOTEXT();
        Desk desk;
        desk.click("Try the demo");
        desk.go({Place::Checklist});
        desk.chooseRow("Loop check", "PT-105");
        desk.click("Pass");
        desk.answer("Pass by hand");
        EVENTUALLY(desk.find("History")->toolTip().contains("Pass · Simulator, by hand"));
        desk.trigger("Report…");
        desk.choose("Contents", "Tag list");
        desk.click("Save…");
        const QString path = desk.pickFile("tags.pdf");
        EVENTUALLY(QFile::exists(path));
        const QString text = pdfText(path);
        QCOMPARE(text.count("say nothing about the plant: 1."), text.count('\f'));
    }

    void aRowSaysAtOnceWhyItCannotBeChecked()
    {
        Cabinet cabinet;
        Site site = cabinet.site();
        site.devices[0].settings.insert("ao0.range", "10V");
        Desk desk;
        desk.open(site);
        desk.go({Place::Checklist});
        desk.chooseRow("Loop check", "FV-1");
        EVENTUALLY(desk.cell("Loop check", 0, 7).data().toString().contains("the site file has ±10 V"));
        desk.type("Reference", "200");
        for (const char* button : {"Measure", "Pass"}) {
            desk.session.notify(Tone::Info, {});
            desk.click(button);
            VERIFY_HAS(desk.result(), "FV-1 (Valves AO0) cannot be checked yet");
        }
        cabinet.valves.setMood(LibmodbusServer::Mood::Refuses);
        EVENTUALLY(desk.allText().contains("Valves gives no values (Refusing)."));
        desk.click("Measure");
        VERIFY_HAS(desk.result(), "Valves gives no values");
    }

    void watchingLeavesARowThatIsNoSwitch()
    {
        CabinetDesk rig;
        rig.desk.go({Place::Checklist});
        rig.desk.chooseRow("Loop check", "FV-1");
        rig.desk.click("Watch the switches");
        VERIFY_HAS(rig.desk.allText(), "ZS-1 (Valves DI0)");
    }

    void aSecondEnterAtTheSameSignalAsksBeforeItFails()
    {
        Workbench bench({entryOf("A", "WTD618X", "127.0.0.1:1", R"("tags": {"ai0": "TT-1", "ai1": "TT-2"},
            "settings": {"ai0.range": "K", "ai1.range": "K"}, "simulation": {"values": {"ai0.value": 685, "ai1.value": 685}})")});
        Desk desk;
        desk.open(bench.site);
        desk.go({Place::Checklist});
        desk.chooseRow("Loop check", "TT-1");
        for (const auto& [answer, counts] :
             {std::pair("No more levels", "1 passed, 0 failed"), {"Measure anyway", "1 passed, 1 failed"}}) {
            desk.click("50%");
            desk.press(Qt::Key_Return);
            desk.press(Qt::Key_Return);
            desk.answer(answer);
            const QString wanted = counts;
            EVENTUALLY(desk.allText().contains(wanted));
            desk.press(Qt::Key_Return);
            VERIFY_HAS(desk.allText(), "TT-2 (A AI1)");
        }
    }

    void watchingDoesNotWanderOntoAMeterThatPulsesByItself()
    {
        Workbench bench(
            {entryOf("A", "WTD640X", "127.0.0.1:1", R"("tags": {"di0": "FQ-1", "di1": "FT-2", "di2": "LS-3"},
            "settings": {"di0.mode": "counter", "di1.mode": "frequency"})")});
        Desk desk;
        desk.open(bench.site);
        desk.go({Place::Checklist});
        EVENTUALLY(desk.device("A").reading("di1.mode").isGood());
        desk.click("Watch the switches");
        VERIFY_HAS(desk.allText(), "LS-3 (A DI2)");
    }

    void aPassByHandNamesTheFaultThatTheLoopShows()
    {
        Desk desk;
        desk.click("Try the demo");
        desk.go({Place::Checklist});
        desk.chooseRow("Loop check", "TT-104");
        EVENTUALLY(desk.allText().contains("Burn-out"));
        desk.click("Pass");
        desk.find("Pass by hand");
        VERIFY_HAS(desk.allText(), "It has no good value now (Burn-out).");
    }

    void aLoopWithoutASpanIsOfferedNoLevels()
    {
        Desk desk;
        desk.click("Try the demo");
        desk.go({Place::Checklist});
        desk.chooseRow("Loop check", "AT-012");
        EVENTUALLY(desk.allText().contains("This loop has no span, and so no levels."));
        QVERIFY(!desk.peek("50%")->isEnabled());
    }

    void theDemoHasACalibrator()
    {
        Desk desk;
        desk.click("Try the demo");
        desk.go({Place::Checklist});
        desk.chooseRow("Loop check", "PT-105");
        desk.click("Simulate this signal");
        VERIFY_HAS(desk.result(), "Choose a level");
        desk.click("100%");
        desk.click("Simulate this signal");
        EVENTUALLY(desk.allText().contains("16.000 bar"));
        desk.press(Qt::Key_Return);
        VERIFY_HAS(desk.result(), "PT-105 (Boiler AI4) Pass");
    }

    void aFailedLoopIsAnOpenFaultOnTheOverview()
    {
        Cabinet cabinet;
        Desk desk;
        desk.open(cabinet.site());
        desk.go({Place::Checklist});
        desk.chooseRow("Loop check", "K-1");
        desk.click("Fail");
        desk.go({Place::Overview});
        desk.openTab("overviewTabs", "Table");
        desk.chooseRow("Modules", "Relays");
        VERIFY_HAS(desk.allText(), "K-1 failed its loop check.");
    }

    void aTripContactThatIsWiredTheWrongWayRoundFails()
    {
        CabinetDesk rig;
        Desk& desk = rig.desk;
        desk.session.document.change("List", [](Site& site) {
            site.devices[2].channels["di0"] = {
                .tag = "LS-1", .normalState = true, .offWord = "Tripped", .onWord = "Healthy"};
        });
        const QString path = rig.saveSite();
        desk.go({Place::Checklist});
        desk.click("Watch the switches");
        const auto work = [&](quint16 rest) {
            desk.chooseRow("Loop check", "LS-1");
            for (const quint16 state : {quint16(1 - rest), rest}) {
                rig.belt.load({Table::Coil, 0}, {state});
                EVENTUALLY(desk.device("Belt").reading("di0.value").isOn() == (state == 1));
            }
        };
        work(0);
        VERIFY_HAS(desk.result(), "At rest it is Tripped (Off), and should be Healthy (On).");
        EVENTUALLY(readFile(path)->contains(R"("result": "fail")") && readFile(path)->contains("[0,1,0]"));
        rig.belt.load({Table::Coil, 0}, {1});
        EVENTUALLY(desk.device("Belt").reading("di0.value").isOn());
        work(1);
        EVENTUALLY(readFile(path)->contains(R"("result": "pass")"));
    }

    void aTemperatureStartsFromItsSpanOrFromItsSensor()
    {
        Workbench bench(
            {entryOf("A", "WTD618X", "127.0.0.1:1",
                     R"("tags": {"ai0": "TT-1", "ai1": "TT-2"}, "settings": {"ai0.range": "K", "ai1.range": "K"},
            "measuring_spans": {"ai1": {"min": 0, "max": 800, "unit": "°C"}})")});
        Desk desk;
        desk.open(bench.site);
        desk.go({Place::Checklist});
        desk.chooseRow("Loop check", "TT-1");
        EVENTUALLY(desk.text("Tolerance ±") == "2");
        desk.chooseRow("Loop check", "TT-2");
        QCOMPARE(desk.text("Tolerance ±"), "4");
        desk.click("0%");
        for (const int degrees : {0, 200, 400, 600, 800}) {
            QCOMPARE(desk.text("Reference"), QString::number(degrees));
            bench.set("A", "ai1.value", degrees);
            EVENTUALLY(desk.text("Value") == QString("%1.0 °C").arg(degrees));
            desk.press(Qt::Key_Return);
        }
        VERIFY_HAS(desk.allText(), "1 passed");
        VERIFY_HAS(desk.allText(), "TT-1 (A AI0)");
    }

    void thePageFitsASmallScreenWithOneScrollbar_data()
    {
        QTest::addColumn<QSize>("size");
        QTest::newRow("1366×768") << QSize(1366, 697);
        QTest::newRow("1920×1080 at 150%") << QSize(1280, 649);
    }

    void thePageFitsASmallScreenWithOneScrollbar()
    {
        QFETCH(QSize, size);
        Desk desk;
        desk.window.resize(size);
        desk.click("Try the demo");
        desk.go({Place::Checklist});
        auto* table = static_cast<QTreeView*>(desk.find("Loop check"));
        desk.chooseRow("Loop check", desk.cell("Loop check", 0, 0).data().toString());
        QCOMPARE(desk.window.size(), size);
        const QRect note = table->visualRect(desk.cell("Loop check", 0, 7));
        QVERIFY(note.right() <= table->viewport()->width() && note.width() >= 120);
        QVERIFY2(table->viewport()->height() / note.height() >= 7,
                 qPrintable(QString::number(table->viewport()->height())));
        const QList<QScrollBar*> bars = desk.find("page")->findChildren<QScrollBar*>();
        QCOMPARE(std::count_if(bars.begin(), bars.end(), std::mem_fn(&QWidget::isVisible)), 1);
    }
};

IODESK_SUITE(LoopCheckPageTest)

} // namespace iodesk

#include "loop_check_page_test.moc"
