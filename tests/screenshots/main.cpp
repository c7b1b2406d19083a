#include "tests/support/desk.h"

#include <QApplication>
#include <QDir>
#include <QTest>

// Works the demo in the real window, and saves the manual's pictures in the given folder, in the given language.
int main(int argc, char* argv[])
{
    using namespace iodesk;
    const PrivateHome home;
    const QApplication application(argc, argv);
    introduceApplication();
    const QDir folder(QApplication::arguments().value(1));
    folder.mkpath(".");
    const Language language = languages().find(QApplication::arguments().value(2)).value_or(Language::English);
    const QStringList ofChinesePages{"cabinet", "compare", "listen", "loop-check", "new-address", "rehearsal",
                                     "report",  "summary", "trend",  "wtd618x",    "wtd666c"};
    Desk desk({language, Theme::Light});
    const auto save = [&](QWidget* widget, const QString& name) {
        QTest::qWait(500);
        if (language == Language::English || ofChinesePages.contains(name))
            widget->grab().save(folder.filePath(name + ".png"));
    };
    const auto shoot = [&](const QString& name) {
        desk.session.notify(Tone::Info, {});
        desk.window.setFocus();
        save(&desk.window, name);
    };
    const auto shootDialog = [&](const QString& name) {
        waitUntil([] { return QApplication::activeModalWidget() != nullptr; }, name);
        save(QApplication::activeModalWidget(), name);
    };
    QCursor::setPos(1365, 767);
    desk.window.resize(1280, 660);
    desk.session.preferences.tester = "Tester";
    desk.session.useTester();
    desk.session.workspace.setInterval(200);
    desk.click(Tr::tr("Try the demo"));
    desk.openModule("Boiler");
    for (const char* channel : {"ai0", "ai1", "ai4"})
        desk.click(channel + QString(".value:trend"));
    desk.openModule("Bearings");
    desk.openModule("Conveyor");
    desk.click("di3.value:trend");
    desk.click("di5.value:trend");
    QTest::qWait(50'000);

    for (const char* name : {"Bearings", "Boiler", "Valves", "Switches", "Lamps", "Relays", "Conveyor", "Gate",
                             "Gateway", "Door panel", "Dosing"}) {
        desk.openModule(name);
        shoot(desk.device(name).profile().model.toLower());
    }
    desk.openModule("Supply meter");
    shoot("meter");
    desk.go({Place::Checklist});
    for (const char* tag : {"TT-201", "TT-202", "PT-105"}) {
        desk.chooseRow(Tr::tr("Loop check"), tag);
        const LoopCheck::Row row = desk.session.loopCheck.rows()[desk.session.memory.check.row];
        desk.type(Tr::tr("Reference"), QString::number(row.device->reading(row.point).value.toDouble(), 'f', 1));
        desk.click(Tr::tr("Measure"));
    }
    shoot("loop-check");
    desk.click(Tr::tr("Punch list…"));
    shootDialog("punch-list");
    desk.click(Tr::tr("Close"));
    desk.go({Place::Overview});
    desk.window.resize(1280, 760);
    shoot("cabinet");
    desk.window.resize(1280, 660);
    desk.trigger(Tr::tr("Report…"));
    shootDialog("report");
    desk.click(Tr::tr("Close"));
    desk.go({Place::Trend});
    shoot("trend");
    desk.trigger(Tr::tr("Open the demo's night"));
    desk.find(Tr::tr("Summary"));
    shoot("summary");
    desk.click(Tr::tr("Follow live"));
    desk.session.workspace.simulator()->withModule(
        "Boiler", [](SimulatedModule& module) { module.registers().set("ai2.range", "J"); });
    desk.session.workspace.simulator()->withModule(
        "Valves", [](SimulatedModule& module) { module.registers().set("ao1.range", "20mA"); });
    desk.go({Place::Compare});

    desk.find(Tr::tr("Take into the site"));
    shoot("compare");

    desk.openModule("Spare");
    desk.openTab("general");
    desk.click(Tr::tr("Learn the settings…"));
    desk.click(Tr::tr("Read the module"));
    desk.find(Tr::tr("Save and use"));
    shootDialog("learn");
    desk.click(Tr::tr("Save and use"));
    desk.type("network.ip", "127.0.2.28");
    shoot("new-address");

    desk.go({Place::Listen});
    desk.click(Tr::tr("Listen to the PLC"));
    waitUntil([&] { return desk.allText().contains(language == Language::English ? "wear out" : "寿命"); },
              "the findings");
    shoot("listen");
    desk.click(Tr::tr("Back to polling"));

    desk.trigger(Tr::tr("Rehearse this site…"));
    desk.click(Tr::tr("Start"));
    desk.chooseRow(Tr::tr("Served modules"), "Boiler");
    shoot("rehearsal");
    return 0;
}
