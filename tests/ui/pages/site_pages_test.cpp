#include "core/base/text_file.h"
#include "tests/support/desk.h"
#include "tests/support/suite.h"
#include "tests/support/workbench.h"
#include "ui/trend/trend_page.h"

#include <QApplication>
#include <QClipboard>
#include <QListWidget>
#include <QMimeData>

namespace iodesk {

class SitePagesTest : public QObject
{
    Q_OBJECT

    static void applyTicked(Desk& desk)
    {
        desk.click("Write to the modules…");
        if (desk.peek("Enable outputs for these changes"))
            desk.click("Enable outputs for these changes");
        desk.click("Write");
        waitUntil(
            [&] { return desk.result().contains("settings were written to") && !desk.session.comparison.isBusy(); },
            "the end of the apply");
    }

private slots:
    void aListOfThirtyModulesIsAppliedCheckedAndReported()
    {
        NEEDS_PDFTOTEXT();
        const QStringList models{"WTD618X", "WTD678C", "WTD614P"};
        QList<SiteDevice> modules;
        for (int i = 0; i < 30; ++i)
            modules << entryOf(
                QString("Panel %1").arg(i), models[i % 3], QString("127.0.9.%1:1").arg(i + 1),
                i % 3 == 1
                    ? R"("tags": {"di0": "a", "di1": "b", "di2": "c", "di3": "d", "di4": "e", "di5": "f", "di6": "g", "di7": "h"})"
                    : "");
        Workbench bench(modules);
        QString list =
            "Water works\n\nDevice\tModel\tAddress\tChannel\tTag\tDescription\tRange\tWiring\tMode\tUnit\tMin\tMax\n";
        for (int i = 0; i < 30; ++i) {
            const QStringList rows{
                "AI 0\tTT-%1\tFlue gas\tType K\n\t\t\tai1\tPT-%1\t蒸汽压力\t4～20 mA\t\t\tbar\t0\t16",
                "DI0\tLS-%1\tTank "
                "high\n\t\t\tDI1\tZS-%1\t<b>Door</b>\n\t\t\tDI2\tFQ-%1\tMeter\t\t\tcounter\n\t\t\tDO0\tXV-%1\t=1+1",
                "ai0\tTE-%1\tBearing\tpt100-385:0..200\t3-wire"};
            list += QStringList{modules[i].name, models[i % 3], bench.site.devices[i].address.toString(),
                                rows[i % 3].arg(i)}
                        .join('\t') +
                    '\n';
        }
        Desk desk;
        QApplication::clipboard()->setText(list);
        desk.trigger("Import I/O list…");
        desk.click("Paste from the clipboard");
        VERIFY_HAS(desk.allText(), "The list has 70 channels on 30 modules.");
        desk.click("Import");
        desk.trigger("Save site");
        const QString path = desk.pickFile("site.json");
        QVERIFY(bench.writes("Panel 0").isEmpty() && !desk.window.isWindowModified());

        desk.click("Configured");
        EVENTUALLY(desk.allText().contains("There are 50 differences."));
        QCOMPARE(desk.cell("Differences", 0, 2).data(), "±10 V → Type K");
        applyTicked(desk);
        VERIFY_HAS(desk.allText(), "No differences.");
        QVERIFY(!desk.peek("Tick all")->isEnabled());
        QCOMPARE(bench.word("Panel 27", {Table::Holding, 11}), 0x10);

        desk.go({Place::Checklist});
        desk.click("Watch the switches");
        EVENTUALLY(desk.device("Panel 1").state() == LiveDevice::State::Online);
        desk.chooseRow("Loop check", "LS-1");
        bench.set("Panel 1", "di1.value", true);
        EVENTUALLY(desk.result().contains("ZS-1 (Panel 1 DI1) changed instead of LS-1"));
        desk.type("Note", "Crossed with ZS-1");
        QTest::keyClick(desk.find("Note"), Qt::Key_Enter);
        desk.click("Fail");
        for (int i = 4; i < 30; i += 3) {
            const QString name = QString("Panel %1").arg(i);
            desk.chooseRow("Loop check", QString("LS-%1").arg(i));
            bench.set(name, "di0.value", false);
            EVENTUALLY(desk.result().contains("Now let it go back"));
            bench.set(name, "di0.value", true);
            EVENTUALLY(desk.device(name).entry().checks.value("di0").result == Verdict::Pass);
        }
        desk.chooseRow("Loop check", "XV-1");
        desk.click("Enable outputs");
        desk.clickToWrite("Pulse for 1 s");
        QCOMPARE(bench.writes("Panel 1").mid(1),
                 QByteArrayList({QByteArray::fromHex("050010FF00"), QByteArray::fromHex("0500100000")}));
        desk.click("Pass");
        bench.set("Panel 0", "ai1.value", 12);
        EVENTUALLY(desk.device("Panel 0").measureOf(desk.device("Panel 0").profile().indexOf("ai1.value")).value == 8);
        desk.chooseRow("Loop check", "PT-0");
        desk.choose("Unit", "bar");
        desk.type("Reference", "8,1");
        desk.type("Tolerance ±", "0.2");
        VERIFY_HAS(desk.clickToWrite("Measure"), "Pass: 8.1 → 8 (-0.1)");
        desk.chooseRow("Loop check", "TE-2");
        desk.click("Skip");
        QCOMPARE(SiteFile(path).load()->find("Panel 1")->checks.value("di0").note, "Crossed with ZS-1");

        bench.set("Panel 3", "ai0.fault", true);
        EVENTUALLY(!desk.device("Panel 3").faults().isEmpty());
        for (const auto& [language, words] :
             {std::pair(
                  "English",
                  "11 passed, 1 failed, 1 skipped, 57 not checked|TT-3 AI0: Burn-out|Signature|Page 1 of|<b>Door</b>"),
              {"简体中文", "调试报告|断线|签字|蒸汽压力"}}) {
            desk.trigger("Report…");
            desk.choose("Language", language);
            QTest::keyClick(desk.find("Customer"), Qt::Key_Return);
            const QString pdf = desk.pickFile(QString(language) + ".pdf");
            EVENTUALLY(desk.result() == "Saved " + pdf + '.');
            for (const QString& expected : QString(words).split('|'))
                VERIFY_HAS(pdfText(pdf), expected);
            if (qEnvironmentVariableIsSet("IODESK_KEEP_REPORTS"))
                QFile::copy(pdf, qEnvironmentVariable("IODESK_KEEP_REPORTS") + '/' + language + ".pdf");
        }
    }

    void onlyWhatIsTickedIsAppliedOrTaken()
    {
        Workbench bench({entryOf("A", "WTD618X", "127.0.0.1:1"), entryOf("B", "WTD666C", "127.0.0.2:1")});
        bench.site.devices[0].settings = {{"ai0.range", "K"}, {"ai1.range", "J"}};
        Desk desk;
        desk.open(bench.site);
        bench.setFaults("B", "drop");
        desk.go({Place::Compare});
        EVENTUALLY(desk.allText().contains("could not be compared"));
        desk.chooseRow("Differences", "A");
        QTest::keyClick(desk.find("Differences"), Qt::Key_Space);
        desk.go({Place::Overview});
        desk.go({Place::Compare});
        desk.trigger("Dark");
        desk.click("Compare with the modules");
        applyTicked(desk);
        QCOMPARE(bench.writes("A"), QByteArrayList{QByteArray::fromHex("06000B0008")});
        desk.click("Write to the modules…");
        VERIFY_HAS(desk.result(), "Nothing that can be written is ticked");
        desk.click("Tick all");
        desk.click("Take into the site");
        QCOMPARE(desk.device("A").entry().settings.value("ai0.range"), "10V");
    }

    void settingsAreCopiedAndASpareTakesOver()
    {
        Workbench bench(
            {entryOf("Old", "WTD618X", "127.0.0.1:1", R"("settings": {"ai4.range": "T"}, "tags": {"ai4": "TT-1"})"),
             entryOf("Twin", "WTD618X", "127.0.0.2:1"), entryOf("Spare", "WTD618X", "127.0.0.3:1")});
        Desk desk;
        desk.open(bench.site);
        desk.openModule("Old");
        desk.trigger("Copy settings to…");
        static_cast<QListWidget*>(desk.find("Modules"))->item(0)->setCheckState(Qt::Checked);
        desk.click("Preview");
        applyTicked(desk);
        QVERIFY(bench.get("Twin", "ai4.range") == "T" && bench.writes("Spare").isEmpty());

        desk.openModule("Old");
        desk.trigger("Replace module…");
        desk.choose("The spare's address", "tcp://127.0.0.3");
        desk.click("Preview");
        applyTicked(desk);
        QVERIFY(bench.get("Spare", "ai4.range") == "T" && !desk.session.workspace.find("Spare"));
        QCOMPARE(desk.device("Old").address().host, "127.0.0.3");
    }

    void enterPressesTheBlueButtonOfReportChannelsAndReplace()
    {
        Workbench bench({entryOf("A", "WTD618X", "127.0.0.1:1", R"("tags": {"ai4": "TT-1"})")});
        Desk desk;
        desk.open(bench.site);
        desk.trigger("Report…");
        desk.type("Customer", "Works");
        desk.press(Qt::Key_Return);
        const QString report = desk.pickFile("r.pdf");
        EVENTUALLY(QFile::exists(report));

        desk.go({Place::Trend});
        desk.click("Channels…");
        desk.type("Filter", "TT-1");
        desk.press(Qt::Key_Return);
        desk.press(Qt::Key_Down);
        desk.press(Qt::Key_Space);
        desk.press(Qt::Key_Return);
        EVENTUALLY(!QApplication::activeModalWidget() && desk.device("A").entry().trend == QStringList{"ai4.value"});

        desk.openModule("A");
        desk.trigger("Replace module…");
        desk.activate();
        desk.find("The spare's address")->setFocus();
        desk.press(Qt::Key_Return);
        EVENTUALLY(!QApplication::activeModalWidget() && desk.device("A").entry().swaps == 1);
    }

    void aModuleOpensWhileItsSettingsAreWritten()
    {
        Workbench bench({entryOf("A", "WTD618X", "127.0.0.1:1?timeout=5000"), entryOf("B", "WTD666C", "127.0.0.2:1")});
        for (int channel = 0; channel < 8; ++channel)
            bench.site.devices[0].settings.insert(QString("ai%1.range").arg(channel), channel % 2 == 0 ? "J" : "T");
        Desk desk;
        desk.open(bench.site);
        desk.go({Place::Compare});
        desk.click("Write to the modules…");
        bench.setFaults("A", "delay=300");
        desk.answer("Write");
        EVENTUALLY(!bench.writes("A").isEmpty());
        desk.go({Place::Module, &desk.device("B")});
        QVERIFY(desk.peek("do0.value"));
        desk.go({Place::Module, &desk.device("A")});
        QVERIFY(desk.peek("ai0.range"));
        EVENTUALLY(desk.result().contains("written to 1 module") && bench.get("A", "ai7.range") == "T");
    }

    void tagsAndScalesShowInThePanelAndTheTrend()
    {
        Workbench bench({entryOf("A", "WTD618X", "127.0.0.1:1",
                                 R"("settings": {"ai0.range": "4-20mA"}, "simulation": {"values": {"ai0.value": 12}})"),
                         entryOf("B", "WTD678C", "127.0.0.2:1")});
        Desk desk;
        desk.open(bench.site);
        desk.openModule("A");
        desk.openTab("tags");
        const QStringList cells{"<b>PT-1", "Steam", "bar", "0", "16", "", "7,5"};
        for (int column = 0; column < cells.size(); ++column)
            desk.typeInCell("Tags", 0, column, cells[column]);
        desk.openTab("data");
        QCOMPARE(desk.text("ai0.value:value"), "⚠ 8.000 bar");
        desk.click("ai0.value:trend");
        desk.trigger("Record…");
        desk.pickFile("a.iorec");

        desk.go({Place::Trend});
        QMimeData dragged;
        dragged.setData(channelMimeType, "B\ndi3");
        QDragEnterEvent enter({300, 300}, Qt::CopyAction, &dragged, Qt::LeftButton, {});
        QDropEvent drop({300, 300}, Qt::CopyAction, &dragged, Qt::LeftButton, {});
        QApplication::sendEvent(desk.find("page"), &enter);
        QApplication::sendEvent(desk.find("page"), &drop);
        const auto legend = [&](int row, int column) { return desk.cell("Legend", row, column).data().toString(); };
        EVENTUALLY(legend(0, 3) == "8.000 bar" && legend(1, 1) != "—");
        QCOMPARE(legend(0, 0), "<b>PT-1 (A AI0 Value)");
        QTest::keyClick(desk.find("Trend"), Qt::Key_Plus);
        QTest::keyClick(desk.find("Trend"), Qt::Key_Right);
        QVERIFY(desk.session.trend.spanMs == 48'000 && desk.session.trend.endMs);
        desk.trigger("Save the view as CSV…");
        const QString view = desk.pickFile("view.csv");
        EVENTUALLY(readTextFile(view).value_or("").contains(",8.000,"));
        desk.trigger("Save the view as PNG…");
        QVERIFY(QImage(desk.pickFile("view.png")).width() > 500);

        EVENTUALLY(desk.session.workspace.recorder()->rounds() > 10);
        desk.trigger("Stop recording");
        desk.trigger("Open a recording…");
        desk.pickFile("a.iorec");
        desk.chooseRow("Summary", "Alarm");
        EVENTUALLY(legend(0, 2) == "8.000 bar");
        desk.trigger("Export a recording for Excel…");
        desk.pickFile("a.iorec");
        desk.click("Save…");
        const QString sheet = desk.pickFile("a.csv");
        EVENTUALLY(readFile(sheet).value_or("").startsWith(byteOrderMark + "time,"));
    }

    void aSiteWithAnUnidentifiedDeviceReopensAndCompares()
    {
        Workbench bench({entryOf("A", "WTD666C", "127.0.0.1:1", R"("settings": {"protection.enabled": false})"),
                         entryOf("B", "", "127.0.0.2:1")});
        Desk desk;
        VERIFY_OK(SiteFile(desk.folder.filePath("site.json")).save(bench.site));
        desk.trigger("Open site…");
        desk.pickFile("site.json");
        QVERIFY(desk.result().isEmpty() && desk.cell("Cabinet", 1, 0).data() == "B");
        desk.click("Configured");
        EVENTUALLY(desk.allText().contains("No differences.\nB has no model"));
    }

    void aGuessedEncodingIsNamedAndItsFileKept()
    {
        Desk desk;
        const QByteArray bytes =
            "{\"format\": \"iodesk-site\", \"version\": 1, \"devices\": [], \"name\": \"\xCD\xE0\xF1\xEE\xF1\"}";
        VERIFY_OK(saveFile(desk.folder.filePath("site.json"), bytes));
        desk.trigger("Open site…");
        desk.pickFile("site.json");
        VERIFY_HAS(desk.result(), "read as windows-1251");
        QCOMPARE(desk.session.document.site().head.name, "Насос");
        desk.trigger("Save site");
        desk.trigger("Save site");
        const QFileInfoList backups = QDir(desk.folder.path()).entryInfoList({"site.backup-*"});
        QVERIFY(backups.size() == 1 && readFile(backups[0].filePath()) == bytes);
    }
};

IODESK_SUITE(SitePagesTest)

} // namespace iodesk

#include "site_pages_test.moc"
