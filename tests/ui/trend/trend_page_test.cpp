#include "core/base/text_file.h"
#include "core/recording/recording_writer.h"
#include "tests/support/cabinet.h"
#include "tests/support/desk.h"
#include "tests/support/suite.h"
#include "ui/kit/theme.h"

#include <QAbstractAxis>
#include <QChartView>
#include <QDateTimeEdit>

namespace iodesk {

class TrendPageTest : public QObject
{
    Q_OBJECT

private slots:
    void itsChannelsAreSavedWithTheSiteAndUndone()
    {
        Cabinet cabinet;
        Desk desk;
        desk.open(cabinet.site());
        desk.openModule("Belt");
        for (const char* channel : {"di0", "di3"})
            desk.click(channel + QString(".value:trend"));
        desk.window.commands().undo();
        QVERIFY(!desk.find("di3.value:trend")->property("checked").toBool());
        const QString path = desk.folder.filePath("site.json");
        VERIFY_OK(desk.session.document.saveAs(path));
        desk.trigger("New site");
        QVERIFY(desk.session.trend.traces().isEmpty());
        desk.window.commands().open(path);
        desk.go({Place::Trend});
        QCOMPARE(desk.session.trend.traces().size(), 1);
        EVENTUALLY(desk.cell("Legend", 0, 1).data() == "Off");
        VERIFY_HAS(desk.cell("Legend", 0, 0).data().toString(), "LS-1");
    }

    void thePickerFiltersByTagAndKeepsItsTicks()
    {
        Cabinet cabinet;
        Desk desk;
        desk.open(cabinet.site());
        desk.go({Place::Trend});
        desk.click("Channels…");
        QCOMPARE(desk.cell("Channels", 0, 0).data(), "FV-1");
        desk.click("Tick those shown");
        desk.click("Show");
        VERIFY_HAS(desk.allText(), "holds up to 32");
        desk.click("Tick none");
        for (const char* words : {"fv-", "k-2 relays"}) {
            desk.type("Filter", words);
            desk.click("Tick those shown");
        }
        desk.click("Show");
        QCOMPARE(desk.device("Valves").entry().trend + desk.device("Relays").entry().trend,
                 QStringList({"ao0.value", "do1.value"}));
        QCOMPARE(desk.session.trend.traces().size(), 2);
    }

    void anExportTakesTheChosenChannelsAndPeriod()
    {
        Desk desk;
        const qint64 startMs = QDateTime({2026, 3, 1}, {8, 0}).toMSecsSinceEpoch();
        auto writer = RecordingWriter::create(desk.folder.filePath("a.iorec"), false);
        for (const RecordedChannel& channel : QList<RecordedChannel>{
                 {0, 0, "A", "ai0.value", "TT-1"}, {0, 1, "A", "ai1.value", "PT-2", "bar"}, {1, 0, "B", "ai0.value"}})
            (*writer)->describe(channel);
        for (int second = 0; second < 6; ++second) {
            (*writer)->add(RecordedPoll{startMs + second * 1000 + 500, 0, "[7," + QByteArray::number(second) + ']'});
            (*writer)->add(RecordedPoll{startMs + second * 1000 + 600, 1, "[9]"});
            (*writer)->add(Event{startMs + second * 4700, Event::Write, "=B", "DO0: Off → On"});
        }
        VERIFY_OK((*writer)->finish());
        desk.trigger("Export a recording for Excel…");
        desk.pickFile("a.iorec");
        desk.click("Tick none");
        desk.type("Filter", "PT");
        desk.click("Tick those shown");
        static_cast<QDateTimeEdit*>(desk.find("From"))->setTime({8, 0, 9});
        desk.click("Save…");
        VERIFY_HAS(desk.allText(), "Nothing was recorded");
        static_cast<QDateTimeEdit*>(desk.find("From"))->setTime({8, 0, 4});
        desk.click("Save…");
        const QString sheet = desk.pickFile("a.csv");
        EVENTUALLY(desk.result().contains("Saved"));
        QCOMPARE(readFile(sheet).value_or("").mid(3),
                 "time,PT-2 (A ai1.value) [bar],event\r\n2026-03-01 08:00:04.500,4\r\n2026-03-01 08:00:04.700,,'=B: "
                 "DO0: Off → On\r\n2026-03-01 08:00:05.500,5\r\n");
    }

    void anAxisHasItsTracesColour()
    {
        Workbench bench({entryOf("A", "WTD618X", "127.0.0.1:1",
                                 R"("settings": {"ai1.range": "K"}, "trend": ["ai0.value", "ai1.value"])")});
        Desk desk;
        desk.open(bench.site);
        desk.go({Place::Trend});
        const QChart* chart = static_cast<QChartView*>(desk.find("Trend"))->chart();
        EVENTUALLY(chart->axes(Qt::Vertical).size() == 2);
        for (int index = 0; index < 2; ++index)
            QCOMPARE(chart->axes(Qt::Vertical)[index]->labelsColor(), colors().traces[index]);
    }

    void aRecordingOpensLikeASite()
    {
        Desk desk;
        desk.window.commands().open(samplePath("recording-1.iorec"));
        desk.openTab("Views", "Trend");
        desk.click("Channels…");
        desk.click("Tick those shown");
        desk.click("Show");
        EVENTUALLY(desk.cell("Legend", 0, 3).data().toString().startsWith("685"));
    }

    void anOpenSummaryFollowsTheLanguage()
    {
        Desk desk;
        desk.click("Try the demo");
        desk.trigger("Open the demo's night");
        VERIFY_HAS(desk.cell("Summary", 0, 3).data().toString(), "dropped out together");
        desk.trigger("简体中文");
        VERIFY_HAS(desk.cell("摘要", 0, 3).data().toString(), "同时掉线");
        desk.trigger("English");
        desk.find("Summary");
    }

    void theDemosNightLeadsFromItsSummaryToTheMomentAndItsCause()
    {
        NEEDS_PDFTOTEXT();
        Desk desk;
        desk.click("Try the demo");
        desk.trigger("Open the demo's night");
        QCOMPARE(desk.cell("Summary", 0, 0).data(), "Outage");
        VERIFY_HAS(desk.allText(), "Simulated");
        desk.click("Save as PDF…");
        const QString pdf = desk.pickFile("night.pdf");
        EVENTUALLY(desk.result().startsWith("Saved"));
        for (const char* expected :
             {"The simulator made this recording", "dropped out together", "Short pulse: ZS-301"})
            VERIFY_HAS(pdfText(pdf), expected);

        desk.chooseRow("Summary", "Short pulse");
        const auto legend = [&](int row, int column) { return desk.cell("Legend", row, column).data().toString(); };
        const auto heading = [&](int column) {
            return desk.cell("Legend", 0, 0).model()->headerData(column, Qt::Horizontal).toString();
        };
        EVENTUALLY(legend(0, 1) == "On");
        VERIFY_HAS(heading(1), "02:14:07");
        VERIFY_HAS(legend(1, 0), "PT-105");
        for (const auto& [key, time] :
             {std::pair(Qt::Key_N, "02:14:09"), {Qt::Key_N, "02:14:10"}, {Qt::Key_P, "02:14:09"}}) {
            QTest::keyClick(desk.find("Trend"), key);
            const QString wanted = time;
            EVENTUALLY(heading(1).contains(wanted));
        }
        auto* chart = static_cast<QChartView*>(desk.find("Trend"));
        QTest::mouseClick(chart->viewport(), Qt::LeftButton, {},
                          chart->chart()->plotArea().center().toPoint() - QPoint(20, 0));
        VERIFY_HAS(heading(5), "Δ ");
        QVERIFY(legend(1, 5).startsWith("6."));
    }
};

IODESK_SUITE(TrendPageTest)

} // namespace iodesk

#include "trend_page_test.moc"
