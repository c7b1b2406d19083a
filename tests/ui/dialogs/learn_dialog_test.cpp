#include "core/base/text_file.h"
#include "core/modbus/pdu.h"
#include "tests/support/learn_job.h"
#include "tests/support/suite.h"

#include <QApplication>
#include <QClipboard>
#include <QTcpSocket>

namespace iodesk {

class LearnDialogTest : public QObject
{
    Q_OBJECT

    static QString dataFolder() { return QStandardPaths::writableLocation(QStandardPaths::AppDataLocation); }

    static void beginAt(Desk& desk, const LibmodbusServer& server, const QString& tab, const QString& way)
    {
        desk.open({{}, {entryOf("A", "WTD666C", server.address().toString())}});
        desk.openModule("A");
        desk.openTab(tab);
        desk.click("Learn the settings…");
        desk.openTab("learnWays", way);
    }

private slots:
    void init() { QDir(dataFolder()).removeRecursively(); }

    void oneLessonServesTheNextModelAndTravelsInTheSite()
    {
        const QTemporaryDir folder;
        {
            Desk desk;
            const LearnClicks job = runLearnJob(desk);
            QVERIFY(job.firstTime <= 8 && job.nextModel <= 4);
            QCOMPARE(job.writes, 2);
            desk.click("Export…");
            VERIFY_HAS(readTextFile(desk.pickFile("mine.toml")).value_or(""), "holding = 733");
            VERIFY_OK(desk.session.document.saveAs(folder.filePath("site.json")));
        }
        QDir(dataFolder()).removeRecursively();
        Desk other;
        VERIFY_OK(other.session.document.open(folder.filePath("site.json")));
        const LiveDevice* device = &other.device("WTD618X 127.0.7.22");
        const auto server = madeUpWtd("WTD618X", 22, device->address().port);
        other.openModule(device->entry().name);
        other.openTab("general");
        EVENTUALLY(other.text("network.gateway") == "127.0.7.254");
    }

    void aModuleThatHoldsSomethingElseThereSaysWhy()
    {
        const auto first = madeUpWtd("WTD666C", 9);
        const auto second = madeUpWtd("WTD618X", 10);
        second->load({Table::Holding, 733}, {5, 0});
        Desk desk;
        beginAt(desk, *first, "general", "From what is known");
        EVENTUALLY(desk.allText().contains("Reading takes up to about"));
        desk.click("Read the module");
        desk.click("Save and use");
        desk.session.document.add(entryOf("B", "WTD618X", second->address().toString()));
        desk.openModule("B");
        desk.openTab("general");
        EVENTUALLY(desk.allText().contains("is not proved on this module: holding register"));
        QVERIFY(!desk.peek("network.ip")->isEnabled() && desk.device("B").entry().extensions.isEmpty());
        QCOMPARE(first->writeCount() + second->writeCount(), 0);
    }

    void aSlowModuleSaysHowLongAndCanBeStoppedOrGoAway()
    {
        auto server = madeUpWtd("WTD666C", 9);
        server->setDelay(300);
        Desk desk;
        beginAt(desk, *server, "general", "From what is known");
        EVENTUALLY(desk.allText().contains(QRegularExpression(R"(up to about \d+ min)")));
        desk.click("Read the module");
        desk.click("Stop");
        desk.click("Read the module");
        server.reset();
        EVENTUALLY(desk.peek("Read the module")->isEnabled() && desk.allText().contains("127.0.7.9"));
        QVERIFY(!desk.peek("Save and use")->isEnabled());
    }

    void theVendorsToolIsHeardThroughTheRelay()
    {
        const auto server = madeUpWtd("WTD666C", 9);
        server->load({Table::Holding, 620}, {0});
        server->load({Table::Holding, 900}, {0});
        Desk desk;
        beginAt(desk, *server, "protection", "From the vendor's tool");
        const int port = freePort();
        desk.type("This computer", QString("127.0.0.1:%1").arg(port));
        desk.click("Start the relay");
        EVENTUALLY(desk.allText().contains("Passing connections"));
        QTcpSocket tool;
        tool.connectToHost("127.0.0.1", quint16(port));
        for (const auto& [address, word] :
             QList<std::pair<int, quint16>>{{900, 0xA5A5}, {620, 30}, {900, 0xA5A5}, {620, 75}}) {
            tool.write(QByteArray::fromHex("00010000000601") + pdu::writeSingle({Table::Holding, address}, word));
            EVENTUALLY(tool.bytesAvailable() == 12);
            tool.readAll();
        }
        EVENTUALLY(desk.text("toolTraffic").contains("Writes heard: 4"));
        desk.type("Its new value", "7.5");
        desk.click("Find it");
        VERIFY_HAS(desk.allText(), "Before it, IO Desk writes holding register 900 (40901) = 0xA5A5");
        QVERIFY(!desk.peek("Save and use")->isEnabled());
        desk.click("Write these other words too, whenever the setting is changed");
        QTest::keyClick(desk.find("Its new value"), Qt::Key_Enter);
        desk.click("Write these other words too, whenever the setting is changed");
        desk.click("Save and use");
        EVENTUALLY(desk.text("protection.time") == "7.5");
        QCOMPARE(server->writeCount(), 4);
        desk.go({Place::Listen});
        QCOMPARE(desk.text("Module"), "");
    }

    void aLogThatIsNotModbusAndAnAddressFromTheVendor()
    {
        const auto server = madeUpWtd("WTD666C", 9);
        server->load({Table::Holding, 300}, {45});
        Desk desk;
        beginAt(desk, *server, "protection", "From the vendor's tool");
        desk.choose("Source", "A capture");
        QApplication::clipboard()->setText("AT+TIME=75");
        desk.click("Paste");
        EVENTUALLY(desk.allText().contains("holds no Modbus"));
        desk.openTab("learnWays", "From the vendor's notes");
        desk.type("Wire address", "300");
        desk.click("Add");
        desk.click("Save and use");
        EVENTUALLY(desk.text("protection.time") == "4.5");
    }

    void theDemoStandsInForTheToolForSeveralSettings()
    {
        Desk desk;
        desk.click("Try the demo");
        desk.openModule("Spare");
        desk.openTab("protection");
        desk.click("Learn the settings…");
        desk.openTab("learnWays", "Before and after");
        desk.click("Read it as it is now");
        for (const char* setting : {"Output protection time", "DO2 Safe state"}) {
            desk.choose("Setting", setting);
            desk.click("Change it as the vendor's tool would");
            desk.click("Compare");
        }
        EVENTUALLY(desk.text("place:do2.safe").contains("coil 642"));
        VERIFY_HAS(desk.text("place:protection.time"), "holding register 620");
        desk.click("Save and use");
        EVENTUALLY(desk.text("protection.time") == "3.7");
        VERIFY_HAS(readTextFile(dataFolder() + "/learnt/wtd-simulated.toml").value_or(""), "simulator_only = true");
    }
};

IODESK_SUITE(LearnDialogTest)

} // namespace iodesk

#include "learn_dialog_test.moc"
