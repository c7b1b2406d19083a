#include "tests/support/monkey.h"

#include <QApplication>
#include <QComboBox>
#include <QLineEdit>
#include <QPushButton>
#include <QRegularExpression>
#include <QScopedValueRollback>
#include <QScrollArea>
#include <QTest>
#include <QToolButton>

namespace iodesk {

namespace {

using Mood = LibmodbusServer::Mood;

QString nameOf(const QWidget* widget)
{
    return !widget->objectName().isEmpty() ? widget->objectName()
                                           : widget->property("text").toString() + widget->accessibleName();
}

template <typename Widget>
QList<Widget*> usable(const QWidget* parent)
{
    QList<Widget*> widgets = parent->findChildren<Widget*>();
    widgets.removeIf([](const QWidget* each) { return !each->isVisible() || !each->isEnabled(); });
    return widgets;
}

} // namespace

Monkey::Monkey(quint32 seed) : m_random(seed)
{
    constexpr int timeoutMs = 400;
    m_cabinet.relays.load({Table::Coil, 0}, {quint16(seed % 2), 0, 1});
    m_audits.emplace_back("Relays", m_cabinet.relays, Block{Table::Coil, 0, 6}, m_findings);
    m_audits.emplace_back("Valves", m_cabinet.valves, Block{Table::Holding, 0, 4}, m_findings);
    m_audits.emplace_back("Belt", m_cabinet.belt, Block{Table::Coil, 16, 8}, m_findings);
    m_desk.open(m_cabinet.site(timeoutMs));
    QObject::connect(&m_desk.session, &Session::notified, &m_desk.window,
                     [this](Tone, const QString& text) { m_told += text + '\n'; });
    m_desk.session.report(m_desk.session.document.saveAs(m_desk.folder.filePath("site.json")));
    QObject::connect(&m_desk.session.workspace, &Workspace::devicesChanged, &m_desk.window, [this] { watchLocks(); });
    watchLocks();
    m_first = m_desk.session.document.site();
    QObject::connect(&m_desk.session.document, &SiteDocument::siteChanged, &m_desk.window, [this] {
        // Ids last until the site is opened anew.
        const Site& site = m_desk.session.document.site();
        if (!site.devices.isEmpty() && !m_first.find(site.devices.first().id))
            m_first = site;
    });
}

void Monkey::watchLocks()
{

    for (LiveDevice* device : m_desk.session.workspace.devices()) {
        if (device->property("isAudited").toBool())
            continue;
        device->setProperty("isAudited", true);
        QObject::connect(&device->writer(), &Writer::changed, &m_desk.window,
                         [this, outputs = &device->writer(), &audit = auditOf(*device)] {
                             if (!outputs->isUnlocked())
                                 audit.noteLock(m_desk.session.workspace.pool().writesBlocked());
                         });
    }
}

WriteAudit& Monkey::auditOf(const LiveDevice& device)
{
    return *std::find_if(m_audits.begin(), m_audits.end(),
                         [&](const WriteAudit& each) { return each.server.address().port == device.address().port; });
}

QString Monkey::play(int steps)
{
    for (int done = 0; done < steps && m_findings.isEmpty(); ++done) {
        attempt(&Monkey::step);
        QTest::qWait(anyOf<int>({0, 0, 5, 30, 80}));
        audit();
    }
    if (m_findings.isEmpty())
        quit();
    for (WriteAudit& each : m_audits)
        tally["writes"] += each.server.writeCount();
    return m_findings.isEmpty() ? QString()
                                : m_findings.join('\n') + "\nAfter: " + m_steps.mid(m_steps.size() - 30).join("; ");
}

bool Monkey::isAsked()
{
    return QApplication::activeModalWidget() != nullptr;
}

void Monkey::attempt(void (Monkey::*move)())
{
    const QScopedValueRollback impatience(m_desk.isImpatient, true);
    try {
        (this->*move)();
    } catch (const Desk::Missed&) {
        m_steps << "missed";
    }
}

void Monkey::audit()
{
    const QList<LiveDevice*> devices = m_desk.session.workspace.devices();
    for (const LiveDevice* device : devices)
        device->writer().isBusy() || isAsked() ? auditOf(*device).check() : auditOf(*device).expire();
}

void Monkey::step()
{
    const int draw = m_random.bounded(100);
    if (isAsked())
        answer();
    else if (draw < 14 || !m_desk.session.place().device)
        wander();
    else if (draw < 20)
        disturb();
    else if (draw < 23)
        pulse();
    else if (draw < 27)
        reconfigure();
    else if (draw < 42)
        changeTheSite();
    else
        useAControl();
}

void Monkey::wander()
{
    LiveDevice* device = anyOf(m_desk.session.workspace.devices());
    const int draw = m_random.bounded(10);
    Place place{Place::Module, device};
    if (draw == 0)
        place = {anyOf<Place::Page>({Place::Overview, Place::Compare, Place::Trend})};
    else if (device->profile().find("do0.mode") && draw > 2)
        place.detail = anyOf<QString>({"do0", "do0", "do1", "di0"});
    m_steps << "go " + (place.device ? device->entry().name : "elsewhere") + ' ' + place.detail;
    m_desk.go(place);
    if (draw == 1 && m_desk.session.place() == place)
        m_desk.openTab(anyOf<QString>({"data", "protection"}));
}

void Monkey::disturb()
{
    const bool isMonitorOnly = m_desk.session.workspace.pool().writesBlocked();
    const int draw = m_random.bounded(10);
    if (draw < 4 || isMonitorOnly) {
        m_steps << "Monitor only";
        return m_desk.trigger("Monitor only");
    }
    if (draw == 4) {
        m_steps << "theme";
        return m_desk.trigger(anyOf<QString>({"Light", "Dark"}));
    }
    WriteAudit& victim = m_audits[m_random.bounded(3)];
    const Mood mood =
        anyOf<Mood>({Mood::HangsUp, Mood::HangsUp, Mood::Refuses, Mood::Refuses, Mood::IsSilent, Mood::LosesReplies});
    m_steps << QString("outage %1 of %2").arg(int(mood)).arg(victim.name);
    victim.hadOutage = true;
    victim.server.setMood(mood);
    ++tally["outages"];
    QTimer::singleShot(m_random.bounded(50, 1500), &m_desk.window, [&victim] { victim.server.setMood(Mood::Answers); });
}

void Monkey::useAControl()
{
    if (m_desk.session.workspace.pool().writesBlocked() && m_random.bounded(3) == 0)
        return disturb();
    auto* lock = static_cast<QAbstractButton*>(m_desk.peek("enableOutputs"));
    const QWidget* page = m_desk.peek("page");
    if (!lock || !page)
        return;
    // Typing at random there would name a host that is not ours.
    if (m_desk.peek("Reach it at") || m_desk.peek("Tags"))
        return m_desk.openTab("data");
    if (!lock->isChecked() && lock->isEnabled() && m_random.bounded(3) > 0)
        return strike(lock);
    QList<QAbstractButton*> buttons = usable<QAbstractButton>(page);
    buttons.removeIf([](const QAbstractButton* each) {
        return qobject_cast<const QToolButton*>(each) ||
               QStringList{"Module", "Locate…", "Test protection"}.contains(each->text());
    });
    QList<QAbstractButton*> senders = buttons;
    senders.removeIf([](const QAbstractButton* each) {
        return each->property("role") != "primary" && each->text() != "Set output";
    });
    const QList<QComboBox*> boxes = usable<QComboBox>(page);
    const QList<QLineEdit*> fields = usable<QLineEdit>(page);
    const int draw = m_random.bounded(10);
    if (!senders.isEmpty() && draw < 7) {
        strike(anyOf(senders));
    } else if (!fields.isEmpty() && draw < 6) {
        QLineEdit* field = anyOf(fields);
        m_steps << "type in " + nameOf(field);
        m_desk.type(field->objectName().isEmpty() ? field->accessibleName() : field->objectName(),
                    anyOf<QString>({"5", "8", "12", "12", "100", "x"}));
        m_desk.press(Qt::Key_Enter);
    } else if (!boxes.isEmpty() && draw < (fields.isEmpty() ? 6 : 7)) {
        const QComboBox* box = anyOf(boxes);
        m_steps << "choose in " + nameOf(box);
        m_desk.choose(box->objectName(), box->itemText(m_random.bounded(box->count())));
    } else if (!buttons.isEmpty()) {
        strike(anyOf(buttons));
    }
}

void Monkey::answer()
{
    const QList<QPushButton*> answers = usable<QPushButton>(QApplication::activeModalWidget());
    strike(m_random.bounded(3) > 0 ? answers.first() : anyOf(answers));
    checkRestore();
}

void Monkey::checkRestore()
{
    if (m_restoring.isEmpty())
        return;
    m_desk.waitForWrites();
    for (WriteAudit* module : std::exchange(m_restoring, {})) {
        ++tally["restores"];
        for (const int channel : module->movedChannels()) {
            const bool wasTold = m_told.contains(
                QRegularExpression(QString("%1 .O%2 .*(is left at|may still be)").arg(module->name).arg(channel)));
            if (!wasTold || !module->hadOutage)
                m_findings << QString("Restore left %1 channel %2 moved").arg(module->name).arg(channel);
        }
    }
}

void Monkey::pulse()
{
    m_desk.waitForWrites();
    const QList<LiveDevice*>& devices = m_desk.session.workspace.devices();
    if (isAsked() || std::none_of(devices.begin(), devices.end(),
                                  [&](const LiveDevice* each) { return &auditOf(*each) == &m_audits[0]; }))
        return;
    m_desk.go({Place::Checklist});
    const auto [tag, coil] = anyOf<std::pair<QString, int>>({{"K-1", 0}, {"K-2", 1}});
    m_steps << "pulse " + tag;
    m_desk.chooseRow("Loop check", tag);
    if (auto* lock = static_cast<QAbstractButton*>(m_desk.find("Enable outputs")); !lock->isChecked())
        lock->click();
    auto* button = static_cast<QAbstractButton*>(m_desk.find("Pulse for 1 s"));
    const int began = m_cabinet.relays.word({Table::Coil, coil});
    m_told.clear();
    strike(button);
    for (int left = m_random.bounded(3); left > 0 && !isAsked(); --left) {
        QTest::qWait(m_random.bounded(200));
        attempt(m_random.bounded(2) == 0 ? &Monkey::wander : &Monkey::disturb);
    }
    m_desk.waitForWrites();
    ++tally["pulses"];
    const bool wasTold =
        m_told.contains(QRegularExpression(QString("Relays: DO%1 .*(is left at|may still be)").arg(coil)));
    if (m_cabinet.relays.word({Table::Coil, coil}) != began && !(wasTold && m_audits[0].hadOutage))
        m_findings << "The pulse of " + tag + " did not end where it began";
}

void Monkey::reconfigure()
{
    for (LiveDevice* device : m_desk.session.workspace.devices()) {
        if (device->profile().find("do2.mode"))
            m_desk.go({Place::Module, device, "do2"});
    }
    m_steps << "reconfigure";
    if (auto* lock = static_cast<QAbstractButton*>(m_desk.find("enableOutputs")); !lock->isChecked())
        lock->click();
    for (int left = 3; left > 0; --left) {
        m_desk.choose("do2.mode", m_desk.text("do2.mode") == "DO" ? "Pulse output" : "DO");
        strike(static_cast<QAbstractButton*>(m_desk.find("Apply mode")));
        if (isAsked())
            answer();
        m_desk.waitForWrites();
    }
}

void Monkey::agreeToAll()
{
    const QScopedValueRollback patience(m_desk.isImpatient, false);
    for (m_desk.waitForWrites(); isAsked(); m_desk.waitForWrites()) {
        const QStringList choices{"Don't save", "Restore", "Leave as they are", "Disconnect", "Cancel"};
        const QString choice =
            *std::find_if(choices.begin(), choices.end() - 1, [&](const QString& each) { return m_desk.peek(each); });
        use(m_desk.peek(choice));
        m_desk.click(choice);
        checkRestore();
    }
}

void Monkey::quit()
{
    m_steps << "quit";
    const auto calm = [this] {
        for (WriteAudit& each : m_audits)
            each.server.setMood(Mood::Answers);
        m_desk.waitForWrites();
    };
    for (calm(); isAsked(); calm())
        m_desk.click("Cancel");
    if (m_desk.session.workspace.pool().writesBlocked())
        m_desk.trigger("Monitor only");
    for (LiveDevice* device : m_desk.session.workspace.devices())
        waitUntil([=] { return device->state() == LiveDevice::State::Online; }, "the modules to be back");
    undoEverything();
    m_desk.window.close();
    while (m_desk.window.isVisible() && m_findings.isEmpty()) {
        QTest::qWait(5);
        agreeToAll();
    }
    for (WriteAudit& each : m_audits) {
        each.expire();
        if (!each.movedChannels().isEmpty())
            m_findings << each.name + " was left moved without a word";
    }
}

void Monkey::clickAt(QWidget* window, QPoint place, bool isDouble)
{
    if (window != (isAsked() ? QApplication::activeModalWidget() : &m_desk.window))
        return;
    use(window->childAt(place));
    if (isDouble)
        QTest::mouseDClick(window->windowHandle(), Qt::LeftButton, {}, place);
    else
        QTest::mouseClick(window->windowHandle(), Qt::LeftButton, {}, place);
}

// A second Space goes wherever the focus is by then, and allows nothing unless that is the same button.
void Monkey::strike(QAbstractButton* button)
{
    const QString gesture = anyOf<QString>({"click", "click", "double click", "two clicks", "two clicks", "Space",
                                            "Space Space", "Space Space", "Space Enter"});
    m_steps << gesture + " on " + nameOf(button);
    const QPointer<QAbstractButton> aimed = button;
    const QPointer<QWidget> window = button->window();
    m_desk.activate();
    for (QScrollArea* area : window&& aimed ? usable<QScrollArea>(window) : QList<QScrollArea*>())
        area->ensureWidgetVisible(aimed);
    if (!aimed || !aimed->isVisible())
        return;
    if (gesture.contains("click")) {
        const QPoint place = aimed->mapTo(window, QPoint(8, aimed->height() / 2));
        clickAt(window, place, gesture == "double click");
        if (gesture == "two clicks")
            QTest::qWait(80);
        if (gesture == "two clicks" && window && aimed && window->childAt(place) == aimed)
            clickAt(window, place, false);
        return;
    }
    aimed->setFocus();
    for (const QString& key : gesture.split(' ')) {
        m_desk.activate();
        if (key == "Space" && aimed && QApplication::focusWidget() == aimed)
            use(aimed);
        const QWidget* top = isAsked() ? QApplication::activeModalWidget() : &m_desk.window;
        QTest::keyClick(top->windowHandle(), key == "Space" ? Qt::Key_Space : Qt::Key_Return);
        QTest::qWait(anyOf<int>({0, 80}));
    }
}

} // namespace iodesk
