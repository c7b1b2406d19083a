#include "devices/io/read_plan.h"
#include "tests/support/suite.h"
#include "tests/support/workbench.h"

#include <rapidcheck.h>

#include <set>

namespace iodesk {

class ReadPlanTest : public QObject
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
};

IODESK_SUITE(ReadPlanTest)

} // namespace iodesk

#include "read_plan_test.moc"
