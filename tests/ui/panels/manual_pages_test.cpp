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
};

IODESK_SUITE(ManualPagesTest)

} // namespace iodesk

#include "manual_pages_test.moc"
