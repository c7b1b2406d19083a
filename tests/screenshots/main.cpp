#include "tests/support/desk.h"

#include <QApplication>
#include <QDir>
#include <QTest>

// Works the demo in the real window, and saves the manual's pictures in the given folder.
int main(int argc, char* argv[])
{
    using namespace iodesk;
    const PrivateHome home;
    const QApplication application(argc, argv);
    introduceApplication();
    const QDir folder(QApplication::arguments().value(1));
    folder.mkpath("zh");
    Desk desk({Language::English, Theme::Light});
    const auto shoot = [&](const QString& name) {
        desk.session.notify(Tone::Info, {});
        desk.window.setFocus();
        QTest::qWait(500);
        desk.window.grab().save(folder.filePath(name + ".png"));
    };
    const auto shootDialog = [&](const QString& name) {
        QTest::qWait(500);
        QApplication::activeModalWidget()->grab().save(folder.filePath(name + ".png"));
    };
    // Choosing a language builds the window anew.
    const auto inChinese = [&](const std::function<void()>& work) {
        desk.trigger("简体中文");
        work();
        desk.trigger("English");
    };
    const auto shootInBoth = [&](const QString& name) {
        shoot(name);
        inChinese([&] { shoot("zh/" + name); });
    };
    QCursor::setPos(1365, 767);
    desk.window.resize(1280, 660);
    desk.session.preferences.tester = "Tester";
    desk.session.useTester();
    desk.session.workspace.setInterval(200);
    desk.click("Try the demo");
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
        const QString model = desk.device(name).profile().model.toLower();
        model == "wtd618x" || model == "wtd666c" ? shootInBoth(model) : shoot(model);
    }
    desk.openModule("Supply meter");
    shoot("meter");
    desk.go({Place::Checklist});
    for (const char* tag : {"TT-201", "TT-202", "PT-105"}) {
        desk.chooseRow("Loop check", tag);
        const LoopCheck::Row row = desk.session.loopCheck.rows()[desk.session.memory.check.row];
        desk.type("Reference", QString::number(row.device->reading(row.point).value.toDouble(), 'f', 1));
        desk.click("Measure");
    }
    shootInBoth("loop-check");
    desk.click("Punch list…");
    shootDialog("punch-list");
    desk.click("Close");
    desk.go({Place::Overview});
    desk.window.resize(1280, 760);
    shoot("cabinet");
    desk.window.resize(1280, 660);
    desk.trigger("Report…");
    shootDialog("report");
    desk.click("Close");
    inChinese([&] {
        desk.trigger("报告…");
        shootDialog("zh/report");
        desk.click("关闭");
    });
    desk.go({Place::Trend});
    shootInBoth("trend");
    desk.trigger("Open the demo's night");
    desk.find("Summary");
    shootInBoth("summary");
    desk.click("Follow live");
    desk.session.workspace.simulator()->withModule(
        "Boiler", [](SimulatedModule& module) { module.registers().set("ai2.range", "J"); });
    desk.session.workspace.simulator()->withModule(
        "Valves", [](SimulatedModule& module) { module.registers().set("ao1.range", "20mA"); });
    desk.go({Place::Compare});

    desk.find("Take into the site");
    shootInBoth("compare");

    desk.openModule("Spare");
    desk.openTab("general");
    desk.click("Learn the settings…");
    desk.click("Read the module");
    desk.find("Save and use");
    shootDialog("learn");
    desk.click("Save and use");
    desk.type("network.ip", "127.0.2.28");
    shootInBoth("new-address");

    desk.go({Place::Listen});
    desk.click("Listen to the PLC");
    waitUntil([&] { return desk.allText().contains("wear out"); }, "the findings");
    shootInBoth("listen");
    desk.click("Back to polling");

    desk.trigger("Rehearse this site…");
    desk.click("Start");
    desk.chooseRow("Served modules", "Boiler");
    shootInBoth("rehearsal");
    desk.click("Back to polling");

    desk.trigger("简体中文");
    desk.trigger("深色");
    desk.go({Place::Overview});
    shoot("chinese-dark");
    return 0;
}
