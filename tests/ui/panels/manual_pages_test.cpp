#include "tests/support/desk.h"
#include "tests/support/libmodbus_server.h"
#include "tests/support/suite.h"
#include "tests/support/workbench.h"

namespace iodesk {

// What the manuals describe, as the window shows it, against servers that hold the manuals' numbers.
class ManualPagesTest : public QObject
{
    Q_OBJECT

    static void loadController(LibmodbusServer& server)
    {
        server.load({Table::Coil, 0}, Words(112));
        server.load({Table::Holding, 0}, Words(1630));
        server.load({Table::Holding, 1}, {725, 0, 100, 0, 650, 0, 1});
        server.load({Table::Holding, 541}, {1234});
    }

private slots:
    void theRegistersTabKeepsThePasswordOfAnUnnamedController()
    {
        LibmodbusServer server;
        loadController(server);
        Desk desk;
        desk.session.document.start({{}, {SiteDevice{"A", {}, server.address()}}});
        desk.session.memory.registers.block = {Table::Holding, 540, 4};
        desk.openModule("A");
        desk.openTab("registers");
        desk.click("Read");
        EVENTUALLY(desk.allText().contains("which is a secret"));
    }

    void theClockIsSetToThisComputersTime()
    {
        LibmodbusServer server;
        loadController(server);
        server.load({Table::Holding, 43}, {0x011F, 0, 0x0914, 0, 30});
        Desk desk;
        desk.open({{}, {SiteDevice{"A", "WD", server.address()}}});
        desk.go({Place::Module, &desk.device("A")});
        desk.openTab("sections");
        const int year = QDate::currentDate().year() % 100;
        VERIFY_HAS(desk.clickToWrite("Set to this computer's time"), "Written");
        QCOMPARE(server.writeCount(), 3);
        QVERIFY((server.word({Table::Holding, 1625}) & 0xFF) >= year);
    }
};

IODESK_SUITE(ManualPagesTest)

} // namespace iodesk

#include "manual_pages_test.moc"
