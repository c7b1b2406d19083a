#include "tests/support/monkey.h"

#include <QLabel>
#include <QPushButton>
#include <QRegularExpression>

namespace iodesk {

void Monkey::allowDrafts(LiveDevice& device, const QWidget* card)
{
    static const QRegularExpression channel(R"(D[IO]\d+)");
    QStringList names;
    QStringList shownProperties;
    QStringList otherChannels;
    for (const QLabel* each : card->findChildren<QLabel*>()) {
        const QString point = each->objectName().section(':', 0, 0);
        if (each->isVisible() && each->objectName().endsWith(":edited"))
            shownProperties << point.section('.', 1);
        if (each->isVisible() && each->text() == "●")
            names << point;
        if (!each->isVisible() || !each->text().contains("also writes this to"))
            continue;
        for (const QRegularExpressionMatch& match : channel.globalMatch(each->text()))
            otherChannels << match.captured().toLower();
    }
    for (const QString& other : otherChannels) {
        for (const QString& property : shownProperties)
            names << other + '.' + property;
    }
    for (const QString& name : names) {
        const Point& point = *device.profile().find(name);
        if (device.writer().isUnlocked() || !point.needsOutputsEnabled())
            auditOf(device).allow(point, 1);
    }
}

void Monkey::use(const QWidget* control)
{
    const auto* button = qobject_cast<const QPushButton*>(control);
    if (!button || !button->isEnabled())
        return;
    const QString text = button->text();
    for (WriteAudit& each : m_audits) {
        if (!isAsked() || !m_desk.allText().contains(QRegularExpression(each.name + " .O\\d")))
            continue;
        if (text == "Leave as they are")
            each.acceptOutputs();
        if (text == "Restore" || text == "Try again") {
            each.allowOutputs(3);
            m_restoring << &each;
            m_told.clear();
        }
    }
    if (isAsked() || m_desk.session.workspace.pool().writesBlocked())
        return;
    if (text == "Pulse for 1 s") {
        const LoopCheck::Row& row = m_desk.session.loopCheck.rows()[m_desk.session.memory.check.row];
        if (row.device->writer().isUnlocked())
            auditOf(*row.device).allow(row.subject(), 4, true);
    }
    LiveDevice* device = m_desk.session.place().device;
    if (!device)
        return;
    static const QRegularExpression ending("(=.*|:send)$");
    const Point* point = device->profile().find(button->objectName().remove(ending));
    if (point && (device->writer().isUnlocked() || !point->needsOutputsEnabled()))
        auditOf(*device).allow(*point, 1);
    const QWidget* card = button;
    while (card && card->property("role") != "card")
        card = card->parentWidget();
    if (card && QStringList{"Apply mode", "Apply change", "Update"}.contains(text))
        allowDrafts(*device, card);
}

} // namespace iodesk
