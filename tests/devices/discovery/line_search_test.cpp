#include "core/base/platform.h"
#include "devices/discovery/search.h"
#include "tests/support/even_parity_link.h"
#include "tests/support/suite.h"
#include "tests/support/workbench.h"

namespace iodesk {

// A search of a serial line tries what modules can be set to, without being told.
class LineSearchTest : public QObject
{
    Q_OBJECT

    static QString firstFound(const QString& query, const BusPool::LinkFactory& links)
    {
        Workbench bench({entryOf("A", "Waveshare-Relay", "rtu:line?" + query)});
        BusPool pool(links);
        SearchRequest request{.targets = {"rtu:" + bench.site.devices[0].address.serialPort}, .units = {7}};
        request.endsAtFirst = true;
        const SearchResult result =
            runToEnd(search(&pool, builtInProfiles(), *planSearch(request, *builtInProfiles()), {}, {}));
        return result.devices.value(0).address.toString().section('?', 1);
    }

private slots:
    void evenParityIsTried()
    {
        NEEDS_A_PSEUDO_TERMINAL();
        QCOMPARE(firstFound("unit=7&baud=19200", EvenParityLink::make), "unit=7&baud=19200&format=8E1");
    }

    void everyRateThatCanBeSetIsTried()
    {
        NEEDS_A_PSEUDO_TERMINAL();
        QCOMPARE(firstFound("unit=7&baud=256000", makeLink), "unit=7&baud=256000");
        for (const ProfilePtr& profile : builtInProfiles()->all()) {
            const Point* baud = profile->find(Meaning::Baud);
            for (const Choice& rate : baud ? baud->choices : QList<Choice>())
                QVERIFY2(standardBauds().contains(rate.key.toInt()), qPrintable(profile->model + ' ' + rate.key));
        }
    }
};

IODESK_SUITE(LineSearchTest)

} // namespace iodesk

#include "line_search_test.moc"
