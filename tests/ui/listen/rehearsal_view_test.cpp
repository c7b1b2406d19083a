#include "core/base/text_file.h"
#include "tests/support/desk.h"
#include "tests/support/suite.h"

#include <QSlider>

#include <modbus.h>

namespace iodesk {

// The PLC is libmodbus.
class RehearsalViewTest : public QObject
{
    Q_OBJECT

    class Plc
    {
    public:
        explicit Plc(int port) : m_link(modbus_new_tcp("127.0.0.1", port), &modbus_free) {}

        // -1 without an answer.
        int word(int unit, int address)
        {
            quint16 word = 0;
            return ask(unit, [&] { return modbus_read_registers(m_link.get(), address, 1, &word); }) ? word : -1;
        }

        int coil(int unit, int address)
        {
            quint8 bit = 0;
            return ask(unit, [&] { return modbus_read_bits(m_link.get(), address, 1, &bit); }) ? bit : -1;
        }

        bool switchOn(int unit, int address)
        {
            return ask(unit, [&] { return modbus_write_bit(m_link.get(), address, 1); });
        }

    private:
        bool ask(int unit, const std::function<int()>& request)
        {
            modbus_set_slave(m_link.get(), unit);
            modbus_set_response_timeout(m_link.get(), 10, 0);
            const bool isAnswered = modbus_connect(m_link.get()) == 0 && request() > 0;
            modbus_close(m_link.get());
            return isAnswered;
        }

        std::unique_ptr<modbus_t, decltype(&modbus_free)> m_link;
    };

    static Site plant()
    {
        return {{},
                {entryOf("Boiler", "WTD618X", "127.0.0.1:1", R"("settings": {"ai0.range": "K", "ai1.range": "4-20mA"},
                     "tags": {"ai0": "TT-101", "ai1": "PT-102"}, "scaling": {"ai1": {"min": 0, "max": 16, "unit": "bar"}})"),
                 entryOf("Pumps", "WTD678C", "127.0.0.2:1", R"("tags": {"di0": "XA-111", "do0": "KM-113"})")}};
    }

    static void rehearse(Desk& desk, int port)
    {
        desk.session.document.start(plant());
        desk.trigger("Rehearse this site…");
        desk.choose("Ports", "All behind one port, by unit ID");
        desk.type("First port", QString::number(port));
        desk.click("Start");
        desk.find("Served modules");
    }

private slots:
    void thePlcSeesWhatIsSetAndTheUserWhatItWrites()
    {
        const int port = freePort();
        Desk desk;
        Plc plc(port);
        rehearse(desk, port);
        QCOMPARE(desk.cell("Served modules", 1, 2).data().toString(), QString("127.0.0.1:%1").arg(port));
        EVENTUALLY(desk.allText().contains("All values are made up"));
        desk.type("TT-101:typed", "685");
        QTest::keyClick(desk.find("TT-101:typed"), Qt::Key_Return);
        QTest::keyClick(desk.find("PT-102:slider"), Qt::Key_End);
        QCOMPARE((QList{plc.word(1, 0), plc.word(1, 1), plc.coil(1, 200)}), (QList{16384, 32767, 0}));
        desk.click("TT-101:burn");
        QCOMPARE(plc.coil(1, 200), 1);

        desk.chooseRow("Served modules", "Pumps");
        desk.click("XA-111:switch");
        QVERIFY(plc.coil(2, 0) == 1 && plc.switchOn(2, 16));
        EVENTUALLY(desk.text("KM-113:value") == "On");
        desk.click("takeAway");
        QCOMPARE(plc.coil(2, 0), -1);
        desk.openTab("What was heard", "Findings");
        EVENTUALLY(
            desk.allText().contains("PT-102: the master reads the value from Boiler, and never its burn-out bit"));

        desk.go({Place::Checklist});
        desk.chooseRow("Loop check", "TT-101");
        desk.click("Fail");
        VERIFY_HAS(desk.result(), "only rehearsed");
        QVERIFY(desk.session.document.site().devices[0].record.isEmpty());
        desk.click("stopListening");
        EVENTUALLY(plc.word(1, 0) == -1);
    }

    void itEndsWithItsSiteAndSaysWhyItCannotStart()
    {
        const int port = freePort();
        Desk desk;
        desk.trigger("Rehearse this site…");
        desk.click("Start");
        VERIFY_HAS(desk.allText(), "no module that can be served");
        desk.click("Cancel");
        rehearse(desk, port);
        desk.trigger("Rehearse this site…");
        desk.click("Start");
        desk.find("Served modules");
        QVERIFY(Plc(port).word(1, 0) > 0);
        desk.trigger("New site");
        desk.answer("Don't save");
        EVENTUALLY(Plc(port).word(1, 0) == -1);
    }

    void anotherLaptopRecordsNoResultFromIt()
    {
        const Result<std::unique_ptr<Rehearsal>> rehearsal =
            Rehearsal::start(plant(), *builtInProfiles(), {.firstPort = freePort(), .usesOnePort = true});
        Site real = plant();
        for (SiteDevice& entry : real.devices)
            entry.address = (*rehearsal)->served().find(entry.name)->address;
        Desk desk;
        desk.open(real);
        desk.go({Place::Checklist});
        desk.chooseRow("Loop check", "XA-111");
        EVENTUALLY(desk.device("Pumps").isRehearsed());
        desk.click("Fail");
        VERIFY_HAS(desk.result(), "only rehearsed");
        QVERIFY(desk.session.document.site().devices[1].record.isEmpty());
    }

    void oneLostAnswerDoesNotMakeARehearsalReal()
    {
        Simulator simulator;
        const auto module =
            std::static_pointer_cast<SimulatedModule>(*simulator.make(plant().devices[1], *builtInProfiles(), {}, 1));
        module->beginRehearsal();
        std::atomic<bool> isAway = false;
        std::atomic<int> questions = 0;
        std::atomic<int> pollsAfterLoss = 0;
        const auto unit = std::make_shared<ScriptedUnit>(Address{}, [&](const QByteArray& request) {
            pollsAfterLoss += int(questions >= 2);
            return isAway || (request[0] == 17 && ++questions == 2) ? std::nullopt : module->answer(request);
        });
        Site real{{}, {plant().devices[1]}};
        real.devices[0].address = *simulator.serve({.host = "127.0.0.1", .port = 0}, {unit});
        real.devices[0].address.timeoutMs = 300;
        Desk desk;
        desk.open(real);
        desk.go({Place::Checklist});
        desk.chooseRow("Loop check", "XA-111");
        EVENTUALLY(desk.device("Pumps").isRehearsed());
        isAway = true;
        EVENTUALLY(desk.device("Pumps").state() == LiveDevice::State::Offline);
        isAway = false;
        EVENTUALLY(desk.device("Pumps").state() == LiveDevice::State::Online);
        desk.chooseRow("Loop check", "KM-113");
        desk.chooseRow("Loop check", "XA-111");
        EVENTUALLY(pollsAfterLoss > 10);
        desk.click("Fail");
        QVERIFY(desk.session.document.site().devices[0].record.isEmpty());
        simulator.stop();
    }

    void theWindowExportsForAnotherProgram()
    {
        Desk desk;
        desk.session.document.start(plant());
        desk.trigger("Report…");
        desk.choose("Contents", "Tag list");
        desk.choose("Format", "Structured Text (IEC 61131-3)");
        desk.click("Save…");
        const QString path = desk.pickFile("plant.st");
        EVENTUALLY(desk.result().startsWith("4 of 4 tags are exported."));
        VERIFY_HAS(*readTextFile(path), "TT_101_fault");
        VERIFY_HAS(*readTextFile(desk.folder.filePath("plant-st-notes.txt")), "TT-101 (Boiler AI0) → TT_101");
    }
};

IODESK_SUITE(RehearsalViewTest)

} // namespace iodesk

#include "rehearsal_view_test.moc"
