// A random user of the window.
#pragma once

#include "tests/support/cabinet.h"
#include "tests/support/desk.h"
#include "tests/support/write_audit.h"

#include <QJsonArray>
#include <QRandomGenerator>

#include <deque>

namespace iodesk {

// Works the real window at random and in a hurry, against independent servers. It judges by its own clicks, the
// servers' logs, the files on disk and what the window shows. The seed fixes its choices;
// what the window offers at each moment also depends on timing, so a finding comes with the steps before it.
class Monkey : QObject
{
public:
    explicit Monkey(quint32 seed);
    ~Monkey() override;
    Q_DISABLE_COPY_MOVE(Monkey)

    // Gives what went wrong, or nothing.
    QString play(int steps);
    // How often it came to check each promise.
    QMap<QString, int> tally;

private:
    template <typename T>
    T anyOf(const QList<T>& items)
    {
        return items[m_random.bounded(int(items.size()))];
    }

    template <typename Widget>
    static QList<Widget*> usable(const QWidget* parent)
    {
        QList<Widget*> widgets = parent->findChildren<Widget*>();
        widgets.removeIf([](const QWidget* each) { return !each->isVisible() || !each->isEnabled(); });
        return widgets;
    }

    static QString nameOf(const QWidget* widget);
    static bool isAsked();
    void attempt(const std::function<void()>& move);
    void step();
    void wander();
    void disturb();
    void upsetAModule();
    void useAControl();
    void answer();
    void calmDown();
    void quit();
    void endBySignal();
    // Answers so that whatever was begun goes on.
    void agreeToAll();
    // By what the strip says.
    bool isWaiting();
    void settle();
    void audit();
    void checkRestore();
    WriteAudit& auditOf(const LiveDevice& device);

    // In monkey_jobs.cpp.
    void doAJob();
    bool visit(const WriteAudit& module, const QString& channel = QString());
    void enable();
    void startPulse(int coil);
    void pulse();
    void hurry();
    void reconfigure();
    void writeRaw();
    void apply();
    void testProtection();
    void useTheStrip();

    // In monkey_site.cpp.
    void changeTheSite();
    void editTags();
    void rename();
    void giveAVerdict();
    void saveAndCompare();
    void compareTagsPage(const QJsonArray& devices);
    void checkPasses();
    void undoEverything();
    void expect(bool holds, const QString& finding);

    // In monkey_hand.cpp.
    void strike(QWidget* button);
    void clickOn(QWidget* button, const QString& gesture);
    void pressKeys(QWidget* button, const QString& gesture);
    void pressEnter(bool isHeld);

    // In monkey_permits.cpp. They note what a control is allowed to write.
    bool eventFilter(QObject* watched, QEvent* event) override;
    void noteLockClick(const QString& text, WriteAudit* module);
    WriteAudit* moduleInView();
    void use(const QWidget* control);
    void useAnswer(const QString& text);
    void useStripButton(const QWidget& button);
    void usePageButton(const QWidget& button, LiveDevice& device);
    void allowRestore(WriteAudit& module, const QList<int>& channels);
    void allowDrafts(LiveDevice& device, const QWidget* card);

    QRandomGenerator m_random;
    QStringList m_steps;
    QStringList m_findings;
    struct Restore {
        WriteAudit* module = nullptr;
        QList<int> channels;
        // Nothing, if the module was in trouble already.
        std::optional<int> disturbances;
    };
    QList<Restore> m_restores;
    // Such as "Relays DO0": those that were pulsed by the server's log, or passed by hand.
    QSet<QString> m_mayPass;
    bool m_isReadOnly = false;
    Cabinet m_cabinet;
    std::deque<WriteAudit> m_audits;
    // As it was when its history began.
    Site m_first;
    Desk m_desk;
    WriteAudit& m_relays;
    WriteAudit& m_valves;
    WriteAudit& m_belt;
};

} // namespace iodesk
