#include "tests/support/cabinet.h"
#include "tests/support/desk.h"
#include "tests/support/suite.h"
#include "ui/shell/device_tree.h"

#include <QFileDialog>
#include <QMenu>

namespace iodesk {

class DeviceTreeTest : public QObject
{
    Q_OBJECT

private slots:
    void itLeadsWithTheNameAndTakesKeysAndAMenu()
    {
        Cabinet cabinet;
        Desk desk;
        desk.open(cabinet.site());
        desk.openModule("Relays");
        auto* tree = static_cast<DeviceTree*>(desk.find("tree"));
        QCOMPARE(tree->currentItem()->text(0) + '|' + tree->currentItem()->text(1), "Relays|WTD666C 127.0.0.1");
        QTest::keyClick(tree, Qt::Key_F2);
        desk.type("Name", "Belt");
        desk.press(Qt::Key_Return);
        VERIFY_HAS(desk.allText(), "Two modules are named");
        desk.type("Name", "Pumps");
        desk.press(Qt::Key_Return);
        QCOMPARE(tree->currentItem()->text(0), "Pumps");

        QTest::keyClick(tree, Qt::Key_Delete);
        desk.click("Remove");
        EVENTUALLY(!desk.session.workspace.find("Pumps") && tree->itemFor({Place::Module, &desk.device("Belt")}));

        const QPoint at = tree->visualItemRect(tree->itemFor({Place::Module, &desk.device("Belt")})).center();
        QContextMenuEvent click(QContextMenuEvent::Mouse, at, tree->viewport()->mapToGlobal(at));
        QApplication::sendEvent(tree->viewport(), &click);
        desk.trigger("Disconnect");
        EVENTUALLY(!desk.device("Belt").isConnected());
        QCOMPARE(cabinet.relays.writeCount() + cabinet.belt.writeCount(), 0);
    }

    void aTagAndEnterOpenItsChannel()
    {
        Workbench bench({entryOf("A", "WTD618X", "127.0.0.1:1"), entryOf("B", "WTD678C", "127.0.0.1:2")});
        bench.site.devices[0].channels = {{"ai3", {"TT-1"}}, {"ai4", {"TT-12"}}};
        bench.site.devices[1].channels = {{"di2", {"XA-7"}}};
        Desk desk;
        desk.open(bench.site);
        const auto seek = [&](const QString& text) {
            desk.type("Filter", text);
            desk.press(Qt::Key_Return);
        };
        seek("tt-1");
        QStringList marked;
        for (const QLabel* each : desk.find("page")->findChildren<QLabel*>()) {
            if (each->property("role") == "sought")
                marked << each->text();
        }
        QCOMPARE(marked, QStringList{"AI3  TT-1"});
        seek("XA");
        EVENTUALLY(desk.allText().contains("XA-7  ·  B"));
        seek("TT");
        VERIFY_HAS(desk.result(), "Several tags");
        seek("PT-9");
        VERIFY_HAS(desk.result(), "No tag or module is called “PT-9”");
    }

    void aRemovalIsUndoneByItsMessageAndByTheKeysInTheFilter()
    {
        Workbench bench({entryOf("A", "WTD618X", "127.0.0.1:1"), entryOf("B", "WTD618X", "127.0.0.1:2")});
        Desk desk;
        desk.open(bench.site);
        const auto remove = [&] {
            desk.openModule("A");
            QTest::keyClick(desk.find("tree"), Qt::Key_Delete);
            EVENTUALLY(desk.result() == "A was removed from the site." && !desk.session.workspace.find("A"));
        };
        remove();
        desk.click("Undo");
        EVENTUALLY(desk.session.workspace.find("A"));
        remove();
        desk.activate();
        desk.type("Filter", "B");
        desk.press(Qt::Key_Z, Qt::ControlModifier);
        EVENTUALLY(desk.session.workspace.find("A") && !desk.peek("Undo"));
    }

    void aNarrowRowStillTellsTwoAddressesApart()
    {
        const auto rowOf = [](const QString& name, const QString& host) {
            const Workbench bench({entryOf(name, "RemoDAQ-8360", host + ":1")});
            Desk desk;
            desk.open(bench.site);
            desk.openModule(name);
            auto* tree = static_cast<DeviceTree*>(desk.find("tree"));
            desk.window.grab().save("/tmp/s/t" + host + ".png"); // DBG
            return tree->viewport()->grab(tree->visualRect(tree->currentIndex().siblingAtColumn(1))).toImage();
        };
        for (const char* name : {"Gate", "Gate by the yard"}) {
            QVERIFY(rowOf(name, "127.0.0.11") == rowOf(name, "127.0.0.11"));
            QVERIFY(rowOf(name, "127.0.0.11") != rowOf(name, "127.0.0.12"));
        }
    }

    void theWelcomePageOpensARecentSiteAndPickersStartBesideIt()
    {
        const QTemporaryDir folder;
        VERIFY_OK(SiteFile(folder.filePath("a&b.json")).save({{"Works"}}));
        Desk desk({.recentSites = {"/nowhere/gone.json", folder.filePath("a&b.json")}});
        QVERIFY(desk.find("Import I/O list…") && !desk.peek("gone.json"));
        desk.click("a&&b.json");
        QCOMPARE(desk.session.document.site().head.name, "Works");
        desk.trigger("Import I/O list…");
        desk.click("Open a file…");
        QCOMPARE(static_cast<QFileDialog*>(QApplication::activeModalWidget())->directory().path(), folder.path());
    }
};

IODESK_SUITE(DeviceTreeTest)

} // namespace iodesk

#include "device_tree_test.moc"
