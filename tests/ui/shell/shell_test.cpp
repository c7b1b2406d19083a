#include "core/base/text_file.h"
#include "tests/support/desk.h"
#include "tests/support/suite.h"
#include "tests/support/workbench.h"
#include "ui/kit/widgets.h"
#include "ui/panels/panels.h"
#include "ui/shell/log_model.h"

#include <QAbstractItemModelTester>
#include <QComboBox>
#include <QRadioButton>
#include <QScrollArea>
#include <QScrollBar>
#include <QSlider>
#include <QSpinBox>
#include <QTableView>

namespace iodesk {

class ShellTest : public QObject
{
    Q_OBJECT

    static double luminance(const QColor& color)
    {
        const auto linear = [](double share) {
            return share <= 0.03928 ? share / 12.92 : std::pow((share + 0.055) / 1.055, 2.4);
        };
        return 0.2126 * linear(color.redF()) + 0.7152 * linear(color.greenF()) + 0.0722 * linear(color.blueF()) + 0.05;
    }

    static double contrast(const QColor& a, const QColor& b)
    {
        return std::max(luminance(a) / luminance(b), luminance(b) / luminance(a));
    }

    static QString flawOf(Desk& desk)
    {
        QTest::qWait(0);
        QTest::qWait(0);
        // A full HD screen at 200%, where pages may scroll down.
        if (const QSize least = desk.window.minimumSizeHint(); least.width() > 960 || least.height() > 500)
            return QString("it needs %1 x %2").arg(least.width()).arg(least.height());
        for (const QWidget* widget : desk.find("page")->findChildren<QWidget*>()) {
            const auto* area = qobject_cast<const QScrollArea*>(widget);
            if (area && area->isVisible() && area->horizontalScrollBar()->maximum() > 0)
                return QString("it scrolls sideways by %1").arg(area->horizontalScrollBar()->maximum());
            const auto* value = qobject_cast<const QLabel*>(widget);
            if (value && value->isVisible() && value->objectName().endsWith(":value") &&
                value->fontMetrics().horizontalAdvance(value->text()) > value->width())
                return value->objectName() + " is cut off";
            const bool isPart = widget->parent()->inherits("QAbstractSpinBox") || widget->parent()->inherits("QTabBar");
            const bool takesFocus =
                widget->isVisible() && (widget->focusPolicy() & Qt::TabFocus) && !widget->focusProxy() && !isPart;
            if (takesFocus && widget->accessibleName().isEmpty() &&
                (!widget->inherits("QAbstractButton") || widget->property("text") == ""))
                return QString("a %1 has no name").arg(widget->metaObject()->className());
        }
        return {};
    }

private slots:
    void cleanup() { setLanguage(Language::English); }

    void everyPageFitsASmallScreenAndNamesItsControls_data()
    {
        QTest::addColumn<int>("language");
        QTest::addColumn<QSize>("size");
        QTest::addColumn<int>("sidebar");
        for (const int language : {0, 1}) {
            QTest::addRow("language %d", language) << language << QSize(1280, 660) << 350;
            QTest::addRow("language %d at 200%%", language) << language << QSize(960, 500) << 230;
        }
    }

    void everyPageFitsASmallScreenAndNamesItsControls()
    {
        QFETCH(int, language);
        Desk desk({Language(language)});
        desk.session.workspace.setInterval(1000);
        QFETCH(QSize, size);
        QFETCH(int, sidebar);
        desk.window.resize(size);
        desk.window.findChild<QSplitter*>()->setSizes({sidebar, size.width() - sidebar});
        desk.window.commands().openDemo();
        for (const Place::Page page :
             {Place::Overview, Place::Compare, Place::Checklist, Place::Trend, Place::Search, Place::NewModules}) {
            desk.session.go({page});
            QCOMPARE(flawOf(desk), "");
        }
        for (LiveDevice* device : desk.session.workspace.devices()) {
            desk.session.go({Place::Module, device});
            for (const DeviceTab& tab : layOut(*device).tabs) {
                desk.openTab(tab.key);
                QCOMPARE(device->entry().name + tab.key + flawOf(desk), device->entry().name + tab.key);
            }
            for (const char* channel : {"di2", "do2"}) {
                desk.session.go({Place::Module, device, channel});
                QCOMPARE(flawOf(desk), "");
            }
        }
    }

    void textIsReadableInBothThemes()
    {
        for (const Theme theme : {Theme::Dark, Theme::Light}) {
            applyTheme(theme);
            const Colors& c = colors();
            for (const QColor& ink : QList{c.text, c.muted, c.accent, c.good, c.warning, c.bad} + c.traces)
                QVERIFY2(contrast(ink, c.surface) >= 4.5 && contrast(ink, c.window) >= 4.5, qPrintable(ink.name()));
            QVERIFY(contrast(c.onAccent, c.accent) >= 4.5 && contrast(c.muted, tint(c.accent, 0.16)) >= 4.5);
        }
    }

    void theLanguageSwitchesLiveAndKeepsState()
    {
        Workbench bench({entryOf("A", "WTD618X", "127.0.0.1:1", R"("simulation": {"values": {"ai3.fault": true}})")});
        Desk desk;
        desk.open(bench.site);
        desk.openModule("A");
        desk.choose("ai0.range", "Type K");
        desk.trigger("简体中文");
        EVENTUALLY(desk.text("ai3.value:value") == "断线");
        QCOMPARE(desk.text("ai0.range") + desk.text("ai0.range:edited"), "K 型热电偶●");
        QCOMPARE(QCoreApplication::translate("QPlatformTheme", "Cancel"), "取消");
        desk.trigger("深色");
        QVERIFY(Preferences::load().language == Language::Chinese && Preferences::load().theme == Theme::Dark);
    }

    void releasedPreferencesAndRecordingsStillOpen()
    {
        const Preferences stored = Preferences::load(samplePath("preferences-1.ini"));
        QVERIFY(stored.language == Language::Chinese && stored.theme == Theme::Dark && stored.intervalMs == 500 &&
                stored.isReadOnly && stored.showsLog);
        QCOMPARE(stored.recentSites, QStringList({"/sites/a.json", "/sites/b.json"}));
        QCOMPARE((*OpenRecording::open(samplePath("recording-1.iorec")))->tallyOf(0).highest.value, 685);
    }

    void writesAndTrafficAreLogged()
    {
        Workbench bench({entryOf("A", "WTD618X", "127.0.0.1:1")});
        Desk desk({.showsLog = true});
        desk.open(bench.site);
        desk.openModule("A");
        desk.choose("ai0.range", "Type J");
        desk.clickToWrite("writeSettings");
        const auto shows = [&](const char* view, int column, const QString& text) {
            const QAbstractItemModel* model = static_cast<QTableView*>(desk.find(view))->model();
            return !model->match(model->index(0, column), Qt::DisplayRole, text).isEmpty();
        };
        QVERIFY(shows("Events", 3, "AI0 Range: ±10 V → Type J"));
        static_cast<QTabWidget*>(desk.find("logs"))->setCurrentIndex(1);
        EVENTUALLY(shows("Traffic", 5, "read AI0–AI7 Value"));
        desk.trigger("Save diagnostics…");
        const QString diagnostics = readTextFile(desk.pickFile("d.txt")).value_or("");
        VERIFY_HAS(diagnostics, "write AI0 Range");
        VERIFY_HAS(diagnostics, "[log]");

        LogModel model({"a"}, nullptr);
        const QAbstractItemModelTester tester(&model);
        for (int batch = 0; batch < 3; ++batch)
            model.append(QList<LogModel::Row>(3000, {{QString::number(batch)}}));
        QCOMPARE(model.rowCount({}), LogModel::capacity);
        QCOMPARE(model.index(0, 0).data(), "1");
    }

    void aResultOpensWhileTheSearchGoesOn()
    {
        NEEDS_A_PSEUDO_TERMINAL();
        Workbench bench({entryOf("A", "WJ68", "rtu:line")});
        Desk desk;
        VERIFY_OK(desk.session.search.start({{"rtu:" + bench.device("A").address.serialPort}}));
        EVENTUALLY(!desk.session.workspace.devices().isEmpty());
        desk.openModule(desk.session.workspace.devices().first()->entry().name);
        const qint64 done = desk.session.search.progress().done;
        EVENTUALLY(desk.text("linkState") == "Online" && desk.session.search.progress().done > done);
        desk.click("Cancel");
        EVENTUALLY(desk.result().contains("search was cancelled"));
    }

    void theWindowOrADeviceCanGoInTheMiddleOfAnything_data()
    {
        QTest::addColumn<QString>("ending");
        for (const char* ending : {"close", "remove", "destroy"})
            QTest::newRow(ending) << ending;
    }

    void theWindowOrADeviceCanGoInTheMiddleOfAnything()
    {
        NEEDS_A_PSEUDO_TERMINAL();
        QFETCH(QString, ending);
        Workbench bench({entryOf("A", "WTD618X", "127.0.0.1:1", R"("simulation": {"faults": ["delay=60"]})"),
                         entryOf("B", "WJ68", "rtu:line")});
        for (int channel = 0; channel < 8; ++channel)
            bench.site.devices[0].settings.insert(QString("ai%1.range").arg(channel), "K");
        const QTemporaryDir folder;
        auto desk = std::make_unique<Desk>();
        desk->open(bench.site);
        Session& session = desk->session;
        VERIFY_OK(session.document.saveAs(folder.filePath("site.json")));
        VERIFY_OK(session.workspace.startRecording(folder.filePath("a.iorec"), false));
        VERIFY_OK(session.search.start({{"rtu:" + bench.device("B").address.serialPort}}));
        desk->openModule("A");
        VERIFY_OK(session.comparison.compareWithModules({desk->device("A").id()}));
        EVENTUALLY(session.comparison.hasResult);
        session.comparison.apply(*session.comparison.plan());
        EVENTUALLY(!bench.writes("A").isEmpty());
        if (ending == "close") {
            bench.setFaults("A", "delay=400");
            desk->window.close();
            desk->answer("Leave anyway");
            desk->answer("Stop");
            EVENTUALLY(!desk->window.isVisible());
            QCOMPARE(bench.get("A", "ai0.range"), bench.get("A", "ai7.range"));
        } else if (ending == "remove") {
            session.document.remove(desk->device("A").id());
            session.document.remove(desk->device("B").id());
            EVENTUALLY(!session.comparison.isApplying());
        }
        desk.reset();
        QCOMPARE(QDir(folder.path()).entryList({"site.backup-*"}).size(), 1);
        QVERIFY(recordedChannels(folder.filePath("a.iorec"))->size() > 16);
    }

    void noMessageMovesThePage()
    {
        Workbench bench({entryOf("A", "WTD666C", "127.0.0.1:1?timeout=300")});
        bench.site.devices[0].settings = {{"protection.enabled", true}};
        Desk desk;
        desk.window.resize(1280, 660);
        desk.open(bench.site);
        const auto placeOf = [&](const char* name) {
            QTest::qWait(0);
            QTest::qWait(0);
            return desk.peek(name)->mapTo(&desk.window, QPoint());
        };
        desk.go({Place::Compare});
        const QPoint rows = placeOf("Differences");
        const QPoint apply = placeOf("Write to the modules…");
        desk.find("Write to the modules…");
        for (const QString& text : {QString("One line"), QString("Many words\n").repeated(9), QString()}) {
            desk.session.notify(Tone::Error, text);
            QVERIFY(placeOf("Differences") == rows && placeOf("Write to the modules…") == apply);
            QVERIFY(text.isEmpty() || placeOf("Result").y() >= placeOf("page").y() + desk.peek("page")->height());
            QCOMPARE(desk.peek("Show all") != nullptr, text.contains('\n'));
        }
        desk.session.notify(Tone::Error, QString("Many words\n").repeated(9) + "The end");
        desk.click("Show all");
        VERIFY_HAS(desk.find("Message")->property("plainText").toString(), "The end");
        desk.click("Close");
        desk.openModule("A");
        const QPoint toggle = placeOf("do0.value");
        bench.setFaults("A", "silence");
        desk.find("Fault");
        QCOMPARE(placeOf("do0.value"), toggle);
    }

    void aTrackShowsAndTheChosenRadioButtonStandsOut()
    {
        for (const Theme theme : {Theme::Dark, Theme::Light}) {
            applyTheme(theme);
            for (const bool isEnabled : {true, false}) {
                const auto inkOf = [&](QWidget&& widget, bool isChosen) {
                    widget.setEnabled(isEnabled);
                    widget.setProperty("checked", isChosen);
                    const QImage picture = widget.grab().toImage();
                    int pixels = 0;
                    for (int at = 0; at < picture.width() * picture.height(); ++at)
                        pixels += int(contrast(picture.pixelColor(at % picture.width(), at / picture.width()),
                                               colors().surface) >= 3);
                    return pixels;
                };
                QVERIFY(inkOf(QRadioButton(), true) > 2 * inkOf(QRadioButton(), false));
                QVERIFY(inkOf(QSlider(Qt::Horizontal), false) > 300);
            }
        }
    }

    void aDarkBoxHasAnOutlineAndIsFainterWhenDisabled()
    {
        applyTheme(Theme::Dark);
        const auto lightnessAt = [](QWidget&& box, bool isEnabled, int x) {
            box.setEnabled(isEnabled);
            box.resize(120, 28);
            return box.grab().toImage().pixelColor(x, 14).lightness();
        };
        QVERIFY(lightnessAt(QSpinBox(), true, 0) >= colors().border.lightness());
        QVERIFY(lightnessAt(QComboBox(), true, 0) >= colors().border.lightness());
        QVERIFY(lightnessAt(QComboBox(), false, 60) + 10 < lightnessAt(QComboBox(), true, 60));
    }

    void aClickThatActivatesTheWindowCounts()
    {
        Desk desk;
        desk.activate();
        int clicks = 0;
        QWidget window;
        QPushButton* push = guardedButton("Write", [&] { ++clicks; });
        fillPage(&window, {push});
        window.setAttribute(Qt::WA_ShowWithoutActivating);
        window.show();
        desk.activate();
        QTest::mousePress(push, Qt::LeftButton);
        window.activateWindow();
        EVENTUALLY(window.isActiveWindow());
        QTest::mouseRelease(push, Qt::LeftButton);
        QCOMPARE(clicks, 1);
    }

    void theLogOpensAtItsEndAndStaysWhereItIsPut()
    {
        Workbench bench({entryOf("A", "WTD618X", "127.0.0.1:1")});
        Desk desk;
        desk.open(bench.site);
        const auto logMany = [&] {
            for (int line = 0; line < 40; ++line)
                desk.device("A").log(Event::Write, "something");
        };
        logMany();
        desk.trigger("Events and traffic");
        auto* table = static_cast<QTableView*>(desk.find("Events"));
        QScrollBar* bar = table->verticalScrollBar();
        table->setMaximumHeight(70);
        QCoreApplication::processEvents();
        QVERIFY(bar->maximum() > 0);
        QCOMPARE(bar->value(), bar->maximum());
        bar->setValue(3);
        logMany();
        EVENTUALLY(bar->maximum() > 70);
        QCOMPARE(bar->value(), 3);
    }
};

IODESK_SUITE(ShellTest)

} // namespace iodesk

#include "shell_test.moc"
