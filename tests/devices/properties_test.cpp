#include "devices/io/read_plan.h"
#include "devices/site/site_file.h"
#include "tests/fuzz/parsers.h"
#include "tests/support/suite.h"
#include "tests/support/workbench.h"

#include <QDir>

#include <rapidcheck.h>

#include <set>

namespace iodesk {

class PropertiesTest : public QObject
{
    Q_OBJECT

    static ProfilePtr anyProfile()
    {
        const QList<ProfilePtr>& all = builtInProfiles()->all();
        const QString model = all[*rc::gen::resize(100, rc::gen::inRange<qsizetype>(0, all.size()))]->model;
        const ProfileRequest variant{model, model == "WD" ? OptionValues{{"dialect", "ld"}} : OptionValues(),
                                     model == "WD" ? QStringList() : QStringList{demoExtension}};
        return builtInProfiles()
            ->resolve(*rc::gen::arbitrary<bool>() ? variant : ProfileRequest{model})
            .value_or(*builtInProfiles()->find(model));
    }

private slots:
    void thePlannerCoversEveryPointAndBridgesNothingUnknown()
    {
        QVERIFY(rc::check([] {
            const ProfilePtr profile = anyProfile();
            const QList<int> wanted = profile->pointsWhere(
                [](const Point& point) { return point.isReadable() && *rc::gen::arbitrary<bool>(); });
            std::set<Cell> allowed;
            for (int index = 0; index < profile->points.size(); ++index) {
                const Point& point = profile->points[index];
                const bool isHarmless = point.cell && !point.writeOnly && !point.clearsOnRead && !point.secret;
                for (const Cell cell :
                     isHarmless || wanted.contains(index) ? profile->cellsOf(point.block()) : QList<Cell>())
                    allowed.insert(cell);
            }
            std::set<Cell> covered;
            for (const ReadStep& step : planReads(*profile, wanted)) {
                RC_ASSERT(step.block.count <=
                          (holdsBits(step.block.table) ? profile->quirks.maxBits : profile->quirks.maxRegisters));
                for (const Cell cell : profile->cellsOf(step.block)) {
                    RC_ASSERT(allowed.contains(cell) ||
                              (profile->quirks.reversedCoilBytes && cell.table == Table::Coil));
                    covered.insert(cell);
                }
            }
            for (const int index : wanted) {
                for (const Cell cell : profile->cellsOf(profile->points[index].block()))
                    RC_ASSERT(covered.contains(cell));
            }
        }));
    }

    void siteFilesComeBackUnchangedUnderAnyLocale()
    {
        QVERIFY(rc::check([](const std::vector<std::string>& tags, double number) {
            number = std::fmod(number, 1e12);
            RC_PRE(number != 0);
            QLocale::setDefault(*rc::gen::element(QLocale::German, QLocale::Chinese, QLocale::Arabic));
            Site site{{.stored = {{"from the future", QJsonObject{{"n", number}}}}},
                      {entryOf("A", "WTD618X", "127.0.0.1", R"("unknown": [1, {"x": null}])")}};
            for (size_t i = 0; i < tags.size(); ++i)
                site.devices[0].setNotes(
                    QString("ai%1").arg(i),
                    {QString::fromLatin1(tags[i].c_str()) + "温度", {}, Span{0, number, "bar"}, {}, number});
            const QByteArray text = siteText(site, "/a/site.json");
            const Result<Site> loaded = parseSite(QString::fromUtf8(text), "/a/site.json");
            QLocale::setDefault(QLocale::c());
            RC_ASSERT(bool(loaded == site));
            RC_ASSERT(bool(siteText(*loaded, "/a/site.json") == text));
        }));
    }

    // Each file is named after its parser. Whatever the fuzzer finds is added there.
    void awkwardInputsAreSurvived()
    {
        const QFileInfoList findings = QDir(IODESK_SOURCE "/tests/fuzz/inputs").entryInfoList(QDir::Files);
        QVERIFY(!findings.isEmpty());
        for (const QFileInfo& finding : findings) {
            QFile file(finding.filePath());
            QVERIFY(file.open(QIODevice::ReadOnly));
            QVERIFY2(survives(finding.fileName().section('-', 0, 0).toLatin1(), file.readAll()),
                     qPrintable(finding.fileName()));
        }
    }
};

IODESK_SUITE(PropertiesTest)

} // namespace iodesk

#include "properties_test.moc"
