#include "tests/support/desk.h"
#include "tests/support/suite.h"
#include "ui/kit/list_table.h"
#include "ui/panels/panels.h"

namespace iodesk {

class ClaimsTest : public QObject
{
    Q_OBJECT

    // The points that no page of the device has a widget for. A burn-out flag or divisor shows in its value.
    static QStringList vanished(Desk& desk, LiveDevice& device)
    {
        const DeviceLayout layout = layOut(device);
        QList<Panel> panels = layout.channelPages.values();
        for (const DeviceTab& tab : layout.tabs)
            panels << tab.draw;
        QSet<QString> shown;
        for (const Panel& draw : panels) {
            const std::unique_ptr<QWidget> page(draw({desk.session, device}));
            for (const QWidget* each : page->findChildren<QWidget*>())
                shown << each->objectName().section(':', 0, 0).section('=', 0, 0);
            for (const QAbstractItemView* table : page->findChildren<ListTable*>()) {
                for (int row = 0; row < table->model()->rowCount(); ++row)
                    shown << table->model()
                                 ->index(row, 0)
                                 .data(Qt::AccessibleDescriptionRole)
                                 .toString()
                                 .section('\n', -1);
            }
        }
        QStringList names;
        for (const Point& point : device.profile().points)
            names << point.name;
        for (const Point& point : device.profile().points) {
            if (!shown.contains(point.name))
                continue;
            names.removeAll(point.name);
            for (const int other : {point.fault.point, point.divisor.point})
                names.removeAll(device.profile().points.value(other).name);
        }
        return names;
    }

private slots:
    void everyPointOfEveryModelShowsSomewhere()
    {
        Desk desk;
        VERIFY_OK(desk.session.document.openDemo());
        for (const ProfilePtr& profile : builtInProfiles()->all()) {
            if (profile->yieldsToUsers)
                desk.session.document.add(
                    entryOf(profile->model, profile->model, QString("127.0.0.1:%1").arg(freePort())));
        }
        for (LiveDevice* device : desk.session.workspace.devices())
            QCOMPARE(vanished(desk, *device), QStringList());
    }

    void aPointThatNoPanelExpectsShowsInTheGeneralList()
    {
        const auto library = std::make_shared<ProfileLibrary>(QStringList());
        VERIFY_OK(library->add(R"(
format = "iodesk-profile"
version = 1
model = "ODD"
channels = { di = 1, do = 1, x = 1 }
[points]
protection.enabled = { coil = 0, role = "setting" }
protection.retries = { holding = 0, role = "setting" }
protection.trips = { holding = 1 }
x.safe = { coil = 1, role = "setting" }
di.value = { coil = 2 }
di.mode = { holding = 2, role = "setting", choices = { di = 0, counter = 1 } }
di.run = { coil = 3, role = "control" }
di.frequency = { holding = 3 }
do.value = { coil = 4, role = "output" }
do.mode = { holding = 4, role = "setting", choices = { do = 0, pulse = 1 } }
do.pulse_low = { holding = 5, role = "setting" }
calibration.date = { holding = 6, role = "info" }
)",
                               "odd.toml"));
        Desk desk({}, library);
        desk.session.document.start({{}, {entryOf("A", "ODD", QString("127.0.0.1:%1").arg(freePort()))}});
        QCOMPARE(vanished(desk, desk.device("A")), QStringList());
        desk.session.go({Place::Module, &desk.device("A")});
        for (const char* name : {"protection.retries", "protection.trips:value", "x0.safe", "di0.frequency:value"})
            QVERIFY2(desk.peek(name), name);
        QVERIFY(!desk.peek("protection.enabled") && !desk.peek("di0.run"));
    }
};

IODESK_SUITE(ClaimsTest)

} // namespace iodesk

#include "claims_test.moc"
