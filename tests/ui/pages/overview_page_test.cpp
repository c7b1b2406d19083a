#include "core/base/text_file.h"
#include "tests/support/cabinet.h"
#include "tests/support/desk.h"
#include "tests/support/suite.h"

#include <QListView>

namespace iodesk {

class OverviewPageTest : public QObject
{
    Q_OBJECT

    static QString progress(Desk& desk, const QString& step) { return desk.find(step)->accessibleDescription(); }
    static QString tileText(Desk& desk, int row)
    {
        return desk.cell("Cabinet", row, 0).data(Qt::AccessibleDescriptionRole).toString();
    }

    static int pixelsOf(Desk& desk, int row, const QColor& color)
    {
        auto* view = static_cast<QListView*>(desk.find("Cabinet"));
        const QImage tile = view->viewport()->grab(view->visualRect(desk.cell("Cabinet", row, 0))).toImage();
        int count = 0;
        for (int at = 0; at < tile.width() * tile.height(); ++at)
            count += int(tile.pixelColor(at % tile.width(), at / tile.width()) == color);
        return count;
    }

private slots:
    void progressClaimsOnlyWhatTheModulesHaveShown()
    {
        Workbench bench({entryOf("A", "WTD618X", "127.0.0.1:1?timeout=300",
                                 R"("settings": {"ai0.range": "K"}, "tags": {"ai0": "TT-1", "ai1": "TT-2"})"),
                         entryOf("B", "WTD618X", "127.0.0.2:1", R"("settings": {"ai0.range": "K"})"),
                         entryOf("C", "WTD666C", "127.0.0.3:1")});
        bench.set("B", "ai0.range", "J");
        Desk desk;
        desk.open(bench.site);
        EVENTUALLY(progress(desk, "Addressed") == "3 of 3 modules" && progress(desk, "Configured") == "1 of 2 modules");
        QCOMPARE(progress(desk, "Checked"), "0 of 2 loops passed");
        EVENTUALLY(tileText(desk, 1).contains("the site file has Type K"));
        bench.setFaults("A", "silence");
        EVENTUALLY(progress(desk, "Addressed") == "2 of 3 modules" && progress(desk, "Configured") == "0 of 2 modules");
        EVENTUALLY(tileText(desk, 0).contains("Offline"));
        desk.click("Checked");
        desk.chooseRow("Loop check", "TT-1");
        desk.click("Fail");
        desk.go({Place::Overview});
        VERIFY_HAS(tileText(desk, 0), "TT-1 failed its loop check");
    }

    void aBurnOutTakesTheGreenAwayAndALampFollowsItsModule()
    {
        Workbench bench({entryOf("A", "WTD618X", "127.0.0.1:1?timeout=300",
                                 R"("settings": {"ai3.range": "K"}, "tags": {"ai3": "TT-4"})"),
                         entryOf("B", "WTD666C", "127.0.0.2:1?timeout=300")});
        Desk desk({.theme = Theme::Light});
        desk.open(bench.site);
        EVENTUALLY(pixelsOf(desk, 0, colors().good) > 0);
        bench.set("A", "ai3.fault", true);
        EVENTUALLY(pixelsOf(desk, 0, colors().good) == 0 && tileText(desk, 0).contains("TT-4 AI3: Burn-out"));
        const int before = pixelsOf(desk, 1, colors().accent);
        bench.set("B", "do2.value", true);
        EVENTUALLY(pixelsOf(desk, 1, colors().accent) > before + 50);
        bench.setFaults("B", "silence");
        EVENTUALLY(pixelsOf(desk, 1, colors().accent) == 0);
    }

    void aDeadCurrentLoopIsAnOpenFault()
    {
        LibmodbusServer module;
        module.load({Table::Holding, 0}, Words(8, 19660));
        module.load({Table::Holding, 10}, Words(8, 0x10));
        module.load({Table::Coil, 200}, Words(8));
        module.load({Table::Holding, 210}, Words(6));
        Desk desk;
        desk.open({{}, {entryOf("A", "WTD618X", module.address().toString(), R"(
            "tags": {"ai0": "PT-1", "ai1": "PT-2", "ai2": "PT-3"}, "alarms": {"ai2": {"low": 6}},
            "scaling": {"ai0": {"min": 0, "max": 10, "unit": "bar"}})")}});
        QVERIFY(!tileText(desk, 0).contains("PT-"));
        module.load({Table::Holding, 0}, Words(8, 0));
        EVENTUALLY(tileText(desk, 0).contains("PT-1 AI0: Signal outside its span\nPT-2 AI1: Signal outside its span\n"
                                              "PT-3 AI2: Low alarm\n0 of 3 passed"));
        desk.trigger("Report…");
        desk.choose("Format", "CSV");
        desk.click("Save…");
        const QString path = desk.pickFile("report.csv");
        EVENTUALLY(readTextFile(path).value_or("").count("Signal outside its span") == 3);
    }

    void aModuleThatAnswersIsNeverCalledOffline()
    {
        Cabinet cabinet;
        Workbench bench({entryOf("Other", "WTD614P", "127.0.0.1:1")});
        Site site = cabinet.site(10'000);
        site.devices[2] = entryOf("Other", "WTD618X", bench.site.devices[0].address.toString());
        site.devices << entryOf("Away", "WTD618X", QString("127.0.0.1:%1").arg(freePort()));
        cabinet.valves.setDelay(2000);
        cabinet.relays.setMood(LibmodbusServer::Mood::Refuses);
        Desk desk;
        desk.session.document.start(site);
        desk.go({Place::Overview});
        EVENTUALLY(tileText(desk, 0).contains("\nReading…"));
        EVENTUALLY(tileText(desk, 1).contains("\nRefusing\n"));
        EVENTUALLY(tileText(desk, 2).contains("\nWrong model\n"));
        EVENTUALLY(tileText(desk, 3).contains("\nOffline\nThe connection was refused"));
    }

    void aClickAnywhereOnATileOpensItsModuleAndWritesNothing()
    {
        Cabinet cabinet;
        Desk desk;
        desk.open(cabinet.site());
        desk.openModule("Relays");
        desk.enableOutputs();
        for (int y = 20; y < 120; y += 14) {
            desk.go({Place::Overview});
            auto* view = static_cast<QListView*>(desk.find("Cabinet"));
            QTest::mouseClick(view->viewport(), Qt::LeftButton, {},
                              view->visualRect(desk.cell("Cabinet", 1, 0)).topLeft() + QPoint(26, y));
            QVERIFY(desk.find("do0.value") && desk.allText().contains("Relays"));
        }
        QCOMPARE(cabinet.relays.writeCount(), 0);
    }
};

IODESK_SUITE(OverviewPageTest)

} // namespace iodesk

#include "overview_page_test.moc"
