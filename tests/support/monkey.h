#pragma once

#include "tests/support/cabinet.h"
#include "tests/support/desk.h"
#include "tests/support/write_audit.h"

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

    void attempt(void (Monkey::*move)());
    void step();
    void wander();
    void disturb();
    void useAControl();
    void answer();
    void pulse();
    void quit();

    void strike(QAbstractButton* button);
    void clickAt(QWidget* window, QPoint place, bool isDouble);
    // Notes what the control is allowed to write.
    void use(const QWidget* control);
    void allowDrafts(LiveDevice& device, const QWidget* card);
    void checkRestore();
    void audit();
    WriteAudit& auditOf(const LiveDevice& device);

    QRandomGenerator m_random;
    QStringList m_steps;
    QStringList m_findings;
    QString m_told;
    QList<WriteAudit*> m_restoring;
    Cabinet m_cabinet;
    std::deque<WriteAudit> m_audits;
    Desk m_desk;
};

} // namespace iodesk
