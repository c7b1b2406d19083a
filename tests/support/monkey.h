// A random user of the window.
#pragma once

#include "tests/support/cabinet.h"
#include "tests/support/desk.h"
#include "tests/support/write_audit.h"

#include <QJsonArray>
#include <QRandomGenerator>

#include <deque>

class QAbstractButton;

namespace iodesk {

// Works the real window at random and in a hurry, against independent servers. The seed fixes its choices;
// what the window offers at each moment also depends on timing, so a finding comes with the steps before it.
class Monkey
{
public:
    explicit Monkey(quint32 seed);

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

    static bool isAsked();
    void attempt(void (Monkey::*move)());
    void step();
    void wander();
    void disturb();
    void useAControl();
    void answer();
    void pulse();
    void reconfigure();
    void quit();
    // Answers so that whatever was begun goes on.
    void agreeToAll();
    void watchLocks();

    // In monkey_site.cpp.
    void changeTheSite();
    void editTags();
    void rename();
    void giveAVerdict();
    void saveAndCompare();
    void compareTagsPage(const QJsonArray& devices);
    void undoEverything();
    void expect(bool holds, const QString& finding);

    void strike(QAbstractButton* button);
    void clickAt(QWidget* window, QPoint place, bool isDouble);
    void checkRestore();
    void audit();
    WriteAudit& auditOf(const LiveDevice& device);

    // In monkey_permits.cpp. They note what a control is allowed to write.
    void use(const QWidget* control);
    void allowDrafts(LiveDevice& device, const QWidget* card);

    QRandomGenerator m_random;
    QStringList m_steps;
    QStringList m_findings;
    QString m_told;
    QList<WriteAudit*> m_restoring;
    Cabinet m_cabinet;
    std::deque<WriteAudit> m_audits;
    // As it was when its history began.
    Site m_first;
    Desk m_desk;
};

} // namespace iodesk
