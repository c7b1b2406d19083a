#include "tests/support/cabinet.h"
#include "tests/support/desk.h"
#include "tests/support/suite.h"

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
};

IODESK_SUITE(TrendPageTest)

} // namespace iodesk

#include "trend_page_test.moc"
