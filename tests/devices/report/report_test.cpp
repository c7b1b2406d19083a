#include "devices/report/report.h"
#include "tests/support/suite.h"
#include "tests/support/workbench.h"

#include <QRegularExpression>

namespace iodesk {

class ReportTest : public QObject
{
    Q_OBJECT

    // Without the gaps between columns.
    static QStringList pagesOf(const SiteDevice& entry)
    {
        const QTemporaryDir folder;
        const Site site{{}, {entry}};
        const Result<> saved = saveReport(commissioningReport(site, *checkSite(site, *builtInProfiles(), nullptr), {}),
                                          folder.filePath("a.pdf"));
        return saved ? pdfText(folder.filePath("a.pdf"))
                           .replace(QRegularExpression(" +"), " ")
                           .split('\f', Qt::SkipEmptyParts)
                     : QStringList();
    }

private slots:
    void measurementsAreLabelledAndLikeChannelsShareARow()
    {
        NEEDS_PDFTOTEXT();
        SiteDevice entry =
            entryOf("A", "WTD618X", "127.0.0.1",
                    R"("tags": {"ai1": "LT-1", "ai3": "ET-3"}, "scaling": {"ai1": {"min": 0, "max": 6, "unit": "m"}},
            "checks": {"ai1": {"result": "fail", "trials": [{"reference": 3, "measured": 3.1}], "tolerance": 0.03, "unit": "m"}})");
        for (int channel = 0; channel < 8; ++channel)
            entry.settings.insert(QString("ai%1.range").arg(channel), "10V");
        const QString text = pagesOf(entry).join("");
        for (const char* expected : {"LT-1 As left 50 0 → 0.333333 V 3 → 3.1 m 1.67 0.1 0.03 m Fail",
                                     "AI0, AI2–AI7 ET-3 Range: ±10 V", "Scale: -10…10 V → 0…6 m"})
            VERIFY_HAS(text, expected);
    }

    void alarmLimitsHaveTheirUnit()
    {
        NEEDS_PDFTOTEXT();
        const QString text = pagesOf(entryOf("A", "WTD618X", "127.0.0.1", R"("settings": {"ai0.range": "K"},
            "scaling": {"ai1": {"min": 0, "max": 6, "unit": "m"}}, "alarms": {"ai0": {"high": 900}, "ai1": {"low": 1}})"))
                                 .join("");
        VERIFY_HAS(text, "High alarm: 900 °C");
        VERIFY_HAS(text, "Low alarm: 1 m");
    }

    void aSerialOfZerosIsNone()
    {
        for (const ProfilePtr& profile : builtInProfiles()->all()) {
            const int point = profile->indexOf(Meaning::SerialNumber);
            if (point < 0 || !profile->points[point].isNumber())
                continue;
            ModuleState state;
            state.note({}, *profile, point, {Quality::Good, 0.0});
            QCOMPARE(state.serial, "");
            state.note({}, *profile, point, {Quality::Good, 100.0});
            QCOMPARE(state.serial, "100");
            return;
        }
        QFAIL("no model has a serial number");
    }

    void aPageBreaksBetweenRowsAndRepeatsTheHead()
    {
        NEEDS_PDFTOTEXT();
        SiteDevice entry = entryOf("A", "WTD640X", "127.0.0.1");
        for (int channel = 0; channel < 16; ++channel) {
            const QString words = QString("word ").repeated(channel == 15 ? 3000 : 30 + 7 * channel);
            entry.setNotes(QString("di%1").arg(channel), {"LS", QString("begin%1x %2 end%1x").arg(channel).arg(words)});
        }
        const QStringList pages = pagesOf(entry);
        QVERIFY(pages.size() > 4);
        for (int channel = 0; channel < 15; ++channel) {
            const QStringList own = pages.filter(QString("begin%1x").arg(channel));
            QVERIFY(own.size() == 1 && own == pages.filter(QString("end%1x").arg(channel)));
            VERIFY_HAS(own[0], "Module Channel Tag Description");
        }
        QCOMPARE(pages.filter("end15x").size(), 1);
    }
};

IODESK_SUITE(ReportTest)

} // namespace iodesk

#include "report_test.moc"
