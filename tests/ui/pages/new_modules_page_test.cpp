#include "core/base/text_file.h"
#include "tests/support/learn_job.h"
#include "tests/support/libmodbus_server.h"
#include "tests/support/suite.h"

#include <QComboBox>
#include <QDesktopServices>
#include <QPlainTextEdit>

namespace iodesk {

class NewModulesPageTest : public QObject
{
    Q_OBJECT

    QUrl m_opened;

    static QString offered(Desk& desk)
    {
        return desk.text("Entry of the site") + '\n' +
               static_cast<QPlainTextEdit*>(desk.find("What will be written"))->toPlainText();
    }

    static QString standing(Desk& desk, int row) { return desk.cell("Entries", row, 3).data().toString(); }

    // The server has its IP address at holding 733, as only Learn can tell.
    static std::unique_ptr<LibmodbusServer> relaysAt(int host, int port)
    {
        auto server = std::make_unique<LibmodbusServer>(QString("127.0.7.%1").arg(host), port);
        server->load({Table::Coil, 0}, Words(6));
        server->load({Table::Holding, 210}, Words(6));
        server->load({Table::Holding, 733}, {0x7F00, quint16(0x0700 + host)});
        return server;
    }

public slots:
    void openInBrowser(const QUrl& url) { m_opened = url; }

private slots:
    void init() { QDir(QStandardPaths::writableLocation(QStandardPaths::AppDataLocation)).removeRecursively(); }

    void aModuleIsAddressedByHandCheckedAndThenSet()
    {
        auto server = madeUpWtd("WTD618X", 99);
        const int port = server->address().port;
        Desk desk;
        desk.session.document.start(
            {{}, {entryOf("A", "WTD618X", QString("127.0.7.21:%1").arg(port), R"("settings": {"ai0.range": "J"})")}});
        desk.go({Place::NewModules});
        desk.type("Host", server->address().toString());
        desk.type("New netmask", "255.255.0.0");
        desk.click("Start watching");
        EVENTUALLY(offered(desk).contains("in WTDUtility:\n    IP address: 127.0.7.21\n    Netmask: 255.255.0.0"));
        QCOMPARE(server->writeCount(), 0);
        server = madeUpWtd("WTD666C", 21, port);
        EVENTUALLY(offered(desk).contains("is not a WTD618X"));
        QCOMPARE(server->writeCount(), 0);
        server.reset();
        EVENTUALLY(offered(desk).contains("Connect one new module"));
        desk.chooseRow("Entries", "A");
        desk.click("Address it by hand");
        server = madeUpWtd("WTD618X", 21, port);
        desk.click("confirmAddress");
        EVENTUALLY(desk.result().contains("A now answers"));
        QVERIFY(server->word({Table::Holding, 10}) == 8 && server->writeCount() == 1);
        desk.go({Place::Overview});
        VERIFY_HAS(desk.result(), "stopped watching");
    }

    void theDemoHasNewModulesToAddress()
    {
        QDesktopServices::setUrlHandler("http", this, "openInBrowser");
        Desk desk;
        desk.click("Try the demo");
        desk.go({Place::NewModules});
        desk.click("Connect a new module");
        desk.type("New gateway", "127.0.2.1");
        desk.click("Start watching");
        desk.click("Learn the settings…");
        desk.click("Read the module");
        desk.click("Save and use");
        EVENTUALLY(offered(desk).contains("does not publish the address of Gateway"));
        desk.click("Learn the settings…");
        desk.click("Read the module");
        desk.choose("place:network.gateway", "holding register 604");
        desk.click("Save and use");
        for (const char* name : {"New module 1", "New module 2"}) {
            desk.click("confirmAddress");
            EVENTUALLY(desk.result().contains(name + QString(" now answers")));
            desk.click("Connect a new module");
        }
        desk.click("Open its web page");
        QCOMPARE(m_opened, QUrl("http://127.0.2.99/"));
        desk.click("Stand in for the vendor's tool");
        EVENTUALLY(desk.result().contains("New module 3 now answers at tcp://127.0.2.103"));
        QDesktopServices::unsetUrlHandler("http");
    }

    void aLessonServesAllOfAModelAndAnUnpluggedOneIsNotOfferedAgain()
    {
        auto server = relaysAt(99, 0);
        const int port = server->address().port;
        const auto at = [&](int host) { return QString("127.0.7.%1:%2").arg(host).arg(port); };
        auto desk = std::make_unique<Desk>();
        const QTemporaryDir folder;
        desk->session.document.start(
            {{},
             {entryOf("Analog", "WTD618X", at(20)), entryOf("A", "WTD666C", at(21)), entryOf("B", "WTD666C", at(22))}});
        VERIFY_OK(desk->session.document.saveAs(folder.filePath("site.json")));
        desk->go({Place::NewModules});
        VERIFY_HAS(desk->allText(), "keep their address: WTD618X, WTD666C");
        desk->type("Host", at(99));
        desk->click("Start watching");
        desk->click("Learn the settings…");
        desk->click("Read the module");
        desk->click("Save and use");
        desk->find("confirmAddress");
        QVERIFY(offered(*desk).startsWith("A — ") && offered(*desk).contains("127.0.7.99 → 127.0.7.21"));
        QVERIFY(server->writeCount() == 0 && desk->session.workspace.devices().size() == 3);
        desk->doubleClick("confirmAddress");
        EVENTUALLY(server->word({Table::Holding, 734}) == 0x0715);
        QCOMPARE(server->writeCount(), 1);
        server = relaysAt(21, port);
        EVENTUALLY(desk->result().contains("A now answers"));
        VERIFY_OK(desk->session.document.save());

        desk = std::make_unique<Desk>(Preferences::load());
        server = relaysAt(99, port);
        desk->window.commands().open(folder.filePath("site.json"));
        desk->go({Place::NewModules});
        VERIFY_HAS(standing(*desk, 1), "Has its address");
        desk->click("Start watching");
        desk->find("confirmAddress");
        QVERIFY(offered(*desk).startsWith("B — "));
        desk->trigger("Read only");
        desk->click("confirmAddress");
        VERIFY_HAS(desk->result(), "Read only");
        QCOMPARE(server->writeCount(), 0);
        server.reset();
        EVENTUALLY(!desk->peek("confirmAddress")->isEnabled() && offered(*desk).contains("Connect one new module"));
    }

    void aHalfDoneModuleKeepsItsEntryAndARefusedSettingHoldsNothingUp()
    {
        auto server = relaysAt(21, 0);
        server->load({Table::Coil, 50}, {0});
        const int port = server->address().port;
        const auto at = [&](int host) { return QString("127.0.7.%1:%2").arg(host).arg(port); };
        Desk desk;
        const QString extension = desk.folder.filePath("found.toml");
        VERIFY_OK(saveFile(extension, "format = 'iodesk-extension'\nversion = 1\nmodel = 'WTD666C'\n"
                                      "[points.network]\nip.holding = 733\n[points.do0]\nsafe.coil = 50\n"));
        const QString more = QString(R"("extensions": ["%1"], "settings": {"do0.safe": true})").arg(extension);
        Site site{{}, {entryOf("A", "WTD666C", at(21), more), entryOf("B", "WTD666C", at(22), more)}};
        site.devices[0].addressing.address = site.devices[0].address.toString();
        desk.session.document.start(site);
        VERIFY_OK(desk.session.document.saveAs(desk.folder.filePath("site.json")));
        EVENTUALLY(desk.device("A").state() == LiveDevice::State::Online);
        desk.go({Place::NewModules});
        desk.type("Host", at(99));
        desk.click("Start watching");
        desk.click("Enable outputs for these changes");
        QVERIFY(offered(desk).startsWith("A — "));
        QCOMPARE(static_cast<QComboBox*>(desk.find("Entry of the site"))->count(), 1);

        server->unload({Table::Coil, 50, 1});
        desk.click("confirmAddress");
        desk.find("Start watching");
        VERIFY_HAS(desk.result(), "A: ");
        server->load({Table::Coil, 50}, {0});
        const auto next = relaysAt(99, port);
        next->load({Table::Coil, 50}, {0});
        desk.click("Start watching");
        desk.find("Enable outputs for these changes");
        QVERIFY(offered(desk).startsWith("B — "));
        QCOMPARE(server->writeCount() + next->writeCount(), 0);
    }

    void aSerialModuleResumesWhereItWaitedForItsRestart()
    {
        NEEDS_A_PSEUDO_TERMINAL();
        Workbench bench({entryOf("New", "WJ68", "rtu:line"), entryOf("Old", "WJ68", "rtu:line?unit=2")});
        const auto at = [&](int unit) {
            return QString("rtu:%1?unit=%2").arg(bench.site.devices[0].address.serialPort).arg(unit);
        };
        const QTemporaryDir folder;
        const QString path = folder.filePath("site.json");
        VERIFY_OK(SiteFile(path).save({{},
                                       {entryOf("First", "WJ68", at(1)), entryOf("Second", "WJ68", at(2)),
                                        entryOf("Third", "WJ68", at(3)), entryOf("Fourth", "WJ68", at(4))}}));
        for (const bool resumes : {false, true}) {
            Desk desk;
            desk.window.commands().open(path);
            desk.go({Place::NewModules});
            VERIFY_HAS(standing(desk, 0), "connect it last");
            desk.click("Start watching");
            desk.find("confirmAddress");
            QVERIFY(offered(desk).startsWith("Third — ") &&
                    offered(desk).contains("The site has First at this address"));
            QCOMPARE(offered(desk).contains("given this address before"), resumes);
            desk.click("confirmAddress");
            EVENTUALLY(offered(desk).contains("power off and on"));
            if (!resumes)
                continue;
            bench.simulator.withModule("New", &SimulatedModule::restart);
            EVENTUALLY(desk.result().contains("Third now answers"));
        }
        QVERIFY(bench.writes("New").size() == 1 && bench.writes("Old").isEmpty());
        QVERIFY(SiteFile(path).load()->find("Third")->addressing.isDone);
    }
};

IODESK_SUITE(NewModulesPageTest)

} // namespace iodesk

#include "new_modules_page_test.moc"
