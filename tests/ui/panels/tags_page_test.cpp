#include "core/base/text_file.h"
#include "tests/support/desk.h"
#include "tests/support/suite.h"

#include <QAbstractItemView>
#include <QClipboard>

namespace iodesk {

class TagsPageTest : public QObject
{
    Q_OBJECT

private slots:
    void whatShowsIsSavedOrMarked_data()
    {
        QTest::addColumn<QString>("typed");
        QTest::addColumn<QString>("shown");
        QTest::addColumn<QString>("saved");
        // Tag, description, unit, min, max, low and high. A mark shows as !.
        QTest::newRow("without Enter") << "0=PT-1"
                                       << "PT-1||||||"
                                       << "PT-1||||||";
        QTest::newRow("after a mistake") << "6=5 bar;0=PT-1;5=2,5"
                                         << "PT-1|||||2.5|!5 bar"
                                         << "PT-1|||||2.5|";
        QTest::newRow("a mistake mended") << "6=5 bar;6=5"
                                          << "||||||5"
                                          << "||||||5";
        QTest::newRow("half a scale") << "2=bar;3=0"
                                      << "||!bar|!0|||"
                                      << "||||||";
        QTest::newRow("a whole scale") << "2=bar;4=16,0;3=0"
                                       << "||bar|0|16||"
                                       << "||bar|0|16||";
        QTest::newRow("equal ends") << "3=0;4=16;4=0;2=m"
                                    << "||m|0|!0||"
                                    << "||m|0|16||";
        QTest::newRow("one bad end") << "3=0;4=16;3=x;4=10"
                                     << "|||!x|10||"
                                     << "|||0|10||";
        QTest::newRow("one end cleared") << "3=0;4=16;3="
                                         << "|||!|16||"
                                         << "|||0|16||";
        QTest::newRow("a scale cleared") << "2=bar;3=0;4=16;3=;4="
                                         << "||||||"
                                         << "||||||";
    }

    void whatShowsIsSavedOrMarked()
    {
        QFETCH(QString, typed);
        QFETCH(QString, shown);
        QFETCH(QString, saved);
        Workbench bench({entryOf("A", "WTD618X", "127.0.0.1:1")});
        Desk desk;
        desk.open(bench.site);
        VERIFY_OK(desk.session.document.saveAs(desk.folder.filePath("site.json")));
        desk.openModule("A");
        desk.openTab("tags");
        for (const QString& step : typed.split(';'))
            desk.typeInCell("Tags", 0, step.left(1).toInt(), step.mid(2));
        desk.press(Qt::Key_S, Qt::ControlModifier);
        VERIFY_HAS(desk.result(), shown.contains('!') ? "are not saved: A AI0" : "Saved");

        desk.trigger("Dark");
        const ChannelNotes notes = SiteFile(desk.session.document.path()).load()->devices[0].notes("ai0");
        QStringList inPage;
        QStringList inFile;
        for (const NoteCell column : noteCells().values()) {
            const QModelIndex cell = desk.cell("Tags", 0, int(inPage.size()));
            inPage << (cell.data(Qt::DecorationRole).isValid() ? "!" : "") + cell.data().toString();
            inFile << storedText(notes, column);
        }
        QCOMPARE(inPage.first(7).join('|'), shown);
        QCOMPARE(inFile.first(7).join('|'), saved);
    }

    void aTwinTagAndCrossedAlarmsAreKeptAndMarked()
    {
        Workbench bench({entryOf("A", "WTD618X", "127.0.0.1:1", R"("tags": {"ai1": "TT-1"})")});
        Desk desk;
        desk.open(bench.site);
        desk.openModule("A");
        desk.openTab("tags");
        for (const auto& [column, text] : {std::pair(0, "TT-1"), {5, "8"}, {6, "2"}})
            desk.typeInCell("Tags", 0, column, text);
        desk.press(Qt::Key_Enter);
        VERIFY_HAS(desk.cell("Tags", 0, 0).data(Qt::ToolTipRole).toString(), "on several channels");
        VERIFY_HAS(desk.cell("Tags", 0, 6).data(Qt::ToolTipRole).toString(), "below the low one");
        QCOMPARE(desk.device("A").entry().notes("ai0").alarmHigh, 2);
    }

    void theHintExplainsAScaleOnlyWhereThereIsOne()
    {
        Workbench bench({entryOf("Analog", "WTD618X", "127.0.0.1:1"), entryOf("Relays", "WTD666C", "127.0.0.2:1")});
        Desk desk;
        desk.open(bench.site);
        for (const QString name : {"Analog", "Relays"}) {
            desk.openModule(name);
            desk.openTab("tags");
            VERIFY_HAS(desk.allText(), "kept in the site file");
            QCOMPARE(desk.allText().contains("Min and Max"), name == "Analog");
        }
    }

    void aCellFollowsUndo()
    {
        Workbench bench({entryOf("A", "WTD618X", "127.0.0.1:1", R"("tags": {"ai1": "TT-1"})")});
        Desk desk;
        desk.open(bench.site);
        desk.openModule("A");
        desk.openTab("tags");
        desk.typeInCell("Tags", 1, 0, "TT-2");
        desk.press(Qt::Key_Enter);
        desk.typeInCell("Tags", 1, 5, "x2");
        desk.press(Qt::Key_Enter);
        desk.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(desk.cell("Tags", 1, 5).data() == "" && desk.cell("Tags", 1, 0).data() == "TT-2");
        desk.trigger("Undo Change “Tag” of A AI1");
        QCOMPARE(desk.cell("Tags", 1, 0).data(), "TT-1");
        desk.chooseRow("Tags", "TT-1");
        desk.press(Qt::Key_Delete);
        QCOMPARE(desk.device("A").entry().taggedChannels(), QStringList());
    }

    void aScaleShowsAndTakesBothEndsOfItsSignal()
    {
        Workbench bench({entryOf("A", "WTD618X", "127.0.0.1:1", R"("simulation": {"values": {"ai0.value": 3}})")});
        Desk desk;
        desk.window.resize(1280, 660);
        desk.open(bench.site);
        desk.openModule("A");
        for (const auto& [signal, shown] : {std::pair("", "-10…10 V|3.9000 m|3.000 V|65%"),
                                            {"0-10", "0…10 V|1.800 m|3.000 V|30%"},
                                            {"ten", "ten|1.800 m|3.000 V|30%"},
                                            {"4..20mA", "4…20 mA|3.000 V|Scale not applied|65%"}}) {
            desk.openTab("tags");
            for (const auto& [column, text] : {std::pair(2, "m"), {3, "0"}, {4, "6"}, {8, signal}})
                desk.typeInCell("Tags", 0, column, text);
            desk.session.finishTyping();
            const QString ends = desk.cell("Tags", 0, 8).data().toString();
            desk.openTab("data");
            QCOMPARE((QStringList{ends, desk.text("ai0.value:value"), desk.text("ai0.value:signal"),
                                  desk.find("ai0.value:bar")->accessibleDescription()}
                          .join('|')),
                     shown);
        }
        QCOMPARE(desk.device("A").faults(), QStringList{"AI0: Scale not applied"});
    }

    void aScaleWithoutASignalStandsForTheSitesRange()
    {
        LibmodbusServer module;
        // Half of each range. By the manual, code 7 is type K and code 0x0F is ±20 mA.
        module.load({Table::Holding, 0}, Words(8, 16384));
        module.load({Table::Holding, 10}, {7, 0x0F, 7, 7, 7, 7, 7, 7});
        module.load({Table::Coil, 200}, Words(8));
        module.load({Table::Holding, 210}, Words(6));
        Desk desk;
        desk.open({{}, {entryOf("A", "WTD618X", module.address().toString(), R"(
            "settings": {"ai0.range": "4-20mA", "ai1.range": "4-20mA"}, "tags": {"ai0": "PT-1"},
            "alarms": {"ai0": {"high": 1}},
            "scaling": {"ai0": {"min": 0, "max": 16, "unit": "bar"}, "ai1": {"min": 0, "max": 16, "unit": "bar"}})")}});
        desk.openModule("A");
        EVENTUALLY(desk.text("ai1.value:signal") == "10.000 mA");
        QCOMPARE(
            (QStringList{desk.text("ai0.value:value"), desk.text("ai0.value:signal"), desk.text("ai1.value:value")}),
            (QStringList{"685.0 °C", "Scale not applied", "6.000 bar"}));
        QCOMPARE(desk.device("A").faults(), QStringList{"PT-1 AI0: Scale not applied"});
        desk.openTab("tags");
        QCOMPARE(desk.cell("Tags", 0, 8).data(), "4…20 mA");
    }

    void enterMovesDownAndABlockIsPastedAsOneStep()
    {
        Workbench bench({entryOf("A", "WTD618X", "127.0.0.1:1")});
        Desk desk;
        desk.open(bench.site);
        desk.openModule("A");
        desk.openTab("tags");
        desk.typeInCell("Tags", 4, 0, "TT-1");
        desk.press(Qt::Key_Return);
        const auto* table = static_cast<QAbstractItemView*>(desk.find("Tags"));
        QCOMPARE(table->currentIndex().row(), 5);
        QApplication::clipboard()->setText(
            "PT-1\t\"Steam,\r\ndrum\"\tbar\t0\t16\t0-10 V\t2\r\n\r\nPT-3\t\t\t\t\t\tlow\r\nPT-4\r\n");
        desk.press(Qt::Key_V, Qt::ControlModifier);
        const SiteDevice& entry = desk.device("A").entry();
        QCOMPARE(entry.notes("ai5"), (ChannelNotes{"PT-1", "Steam, drum", Span{0, 16, "bar"}, Span{0, 10, "V"}, 2}));
        QCOMPARE(entry.taggedChannels(), QStringList({"ai4", "ai5", "ai7"}));
        QVERIFY(desk.result().contains("no place here: 1") && desk.result().contains("AI7: "));
        desk.trigger("Undo Paste into the tags of A");
        QCOMPARE(entry.taggedChannels(), QStringList{"ai4"});
        desk.typeInCell("Tags", 0, 0, "tt-1");
        desk.session.finishTyping();
        VERIFY_HAS(desk.result(), "on several channels: A AI0, A AI4");
    }

    void aSignalOutsideItsSpanIsMarked()
    {
        Workbench bench({entryOf("A", "WTD618X", "127.0.0.1:1", R"("tags": {"ai0": "LT-1"}, "scaling": {"ai0":
            {"min": 0, "max": 8, "unit": "m", "signal": {"min": 1, "max": 5, "unit": "V"}}})")});
        Desk desk;
        desk.open(bench.site);
        for (const auto& [volts, isMarked] : {std::pair(0.0, true), {0.95, false}, {5.05, false}, {6.0, true}}) {
            const double applied = volts;
            bench.set("A", "ai0.value", applied);
            desk.openModule("A");
            EVENTUALLY(desk.text("ai0.value:signal") == QString::number(applied, 'f', 3) + " V");
            QCOMPARE(desk.text("ai0.value:value").startsWith("⚠"), isMarked);
            QCOMPARE(desk.find("ai0.value:value")->toolTip().contains("outside"), isMarked);
            desk.go({Place::Checklist});
            QCOMPARE(desk.cell("Loop check", 0, 4).data().toString().startsWith("⚠"), isMarked);
        }
    }

    void anInputTakesItsStateAtRestAndItsWords()
    {
        Desk desk;
        desk.session.document.start({{}, {entryOf("A", "WTD640X", "127.0.0.1:1")}});
        desk.go({Place::Module, &desk.device("A")});
        desk.openTab("tags");
        desk.typeInCell("Tags", 0, 0, "");
        desk.session.finishTyping();
        QGuiApplication::clipboard()->setText("XA-1\tTrip\tX1:1\ton\tTripped\tHealthy\nXA-2\t\t\tNC");
        desk.press(Qt::Key_V, Qt::ControlModifier);
        VERIFY_HAS(desk.result(), "DI1: Give one of the input's states");
        desk.trigger("Save site");
        const QByteArray saved = readFile(desk.pickFile("site.json"))->simplified();
        VERIFY_HAS(saved, R"("di0": { "normal": "on", "off": "Tripped", "on": "Healthy" } })");
    }
};

IODESK_SUITE(TagsPageTest)

} // namespace iodesk

#include "tags_page_test.moc"
#include "tests/support/libmodbus_server.h"
