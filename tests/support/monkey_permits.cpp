#include "tests/support/monkey.h"

#include <QAbstractItemView>
#include <QApplication>
#include <QLabel>
#include <QPlainTextEdit>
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
        if (!each->isVisible() || !each->text().contains("will be written to"))
            continue;
        for (const QRegularExpressionMatch& match : channel.globalMatch(each->text()))
            otherChannels << match.captured().toLower();
    }
    for (const QString& other : otherChannels) {
        for (const QString& property : shownProperties)
            names << other + '.' + property;
    }
    for (const QString& name : names)
        auditOf(device).allow(*device.profile().find(name));
}

// A lock may also be hit by a click or a key that was aimed at something else.
bool Monkey::eventFilter(QObject* watched, QEvent* event)
{
    auto* button = event->type() == QEvent::Show ? qobject_cast<QPushButton*>(watched) : nullptr;
    if (!button || (button->objectName() != "enableOutputs" && button->text() != "Lock all") ||
        button->property("isWatched").toBool())
        return false;
    button->setProperty("isWatched", true);
    const auto shown = std::make_shared<std::pair<QString, WriteAudit*>>();
    connect(button, &QPushButton::released, this, [=, this] { *shown = {button->text(), moduleInView()}; });
    connect(button, &QPushButton::clicked, this, [=, this] { noteLockClick(shown->first, shown->second); });
    return false;
}

void Monkey::noteLockClick(const QString& text, WriteAudit* module)
{
    tally["locks"] += int(text != "Enable outputs");
    for (WriteAudit& each : m_audits) {
        if (text == "Enable outputs")
            each.isEnabled = each.isEnabled || (&each == module && !m_isReadOnly);
        else if (text == "Lock all" || &each == module)
            each.noteLock();
    }
}

WriteAudit* Monkey::moduleInView()
{
    if (const LiveDevice* device = m_desk.session.place().device)
        return &auditOf(*device);
    for (const QAbstractItemView* table : usable<QAbstractItemView>(&m_desk.window)) {
        for (WriteAudit& each : m_audits) {
            if (table->accessibleName() == "Loop check" &&
                table->currentIndex().siblingAtColumn(1).data().toString().contains(each.name))
                return &each;
        }
    }
    return nullptr;
}

void Monkey::allowRestore(WriteAudit& module, const QList<int>& channels)
{
    if (m_isReadOnly)
        return;
    for (const int channel : channels)
        module.allowRestore(channel);
    if (!channels.isEmpty())
        m_restores << Restore{&module, channels,
                              module.trouble.hasExpired() ? std::optional(module.disturbances) : std::nullopt};
}

void Monkey::useAnswer(const QString& text)
{
    QString question = m_desk.allText();
    for (const QPlainTextEdit* longText : QApplication::activeModalWidget()->findChildren<QPlainTextEdit*>())
        question += longText->toPlainText();
    m_steps << QString("“%1” to “%2”").arg(text, question.simplified().left(200));
    for (WriteAudit& each : m_audits) {
        const QList<int> named = each.channelsNamedIn(question);
        if (text == "Restore" || text == "Try again")
            allowRestore(each, named);
        for (const int channel : named) {
            if (text == "Leave as they are")
                each.accept(channel);
        }
    }
    if (text == "Pass by hand")
        m_mayPass << QRegularExpression(R"((\w+ [AD][IO]\d)\) by hand)").match(question).captured(1);
    if (text == "Write" && question.contains("Write to the modules?") && !m_isReadOnly) {
        // The site has one setting: AO3's range is ±20 mA.
        m_valves.allow({Table::Holding, 13}, 0x0F);
        m_valves.allowWayBack({Table::Holding, 13});
        m_valves.noteReconfigured(3);
        ++tally["applies"];
    }
}

// Such a button is named like "restore:Relays:do0.value".
void Monkey::useStripButton(const QWidget& button)
{
    const QStringList parts = button.objectName().split(':');
    for (WriteAudit& each : m_audits) {
        const bool isMeant = parts.size() == 3 && parts[1].contains(each.name);
        const int channel = isMeant ? parts[2].mid(2, 1).toInt() : -1;
        if (button.property("text") == "Restore all")
            allowRestore(each, each.channelsNamedIn(m_desk.stripText()));
        else if (isMeant && parts[0] == "restore")
            allowRestore(each, {channel});
        else if (isMeant && parts[0] == "leave")
            each.accept(channel);
    }
}

void Monkey::usePageButton(const QWidget& button, LiveDevice& device)
{
    static const QRegularExpression ending("(=.*|:send)$");
    WriteAudit& module = auditOf(device);
    const QString text = button.property("text").toString();
    if (const Point* point = device.profile().find(button.objectName().remove(ending))) {
        const bool isPlainToggle =
            button.objectName() == point->name && (text == "On" || text == "Off") && module.trouble.hasExpired();
        module.allow(*point, isPlainToggle ? std::optional<quint16>(text == "Off") : std::nullopt);
    }
    if (text == "Write" && button.objectName().isEmpty() && module.isEnabled) {
        const Table table = m_desk.text("Table").startsWith("Coil") ? Table::Coil : Table::Holding;
        module.allow({table, m_desk.text("Write at").toInt()}, m_desk.text("Values").toUShort());
    }
    const QWidget* card = &button;
    while (card && card->property("role") != "card")
        card = card->parentWidget();
    if (card && QStringList{"writeMode", "writeSettings"}.contains(button.objectName()))
        allowDrafts(device, card);
}

void Monkey::use(const QWidget* control)
{
    const auto* button = qobject_cast<const QPushButton*>(control);
    if (!button || !button->isEnabled())
        return;
    if (isAsked())
        return useAnswer(button->text());
    if (m_desk.window.centralWidget()->findChild<QWidget*>("strip")->isAncestorOf(button))
        return useStripButton(*button);
    if (m_isReadOnly)
        return;
    if (LiveDevice* device = m_desk.session.place().device)
        return usePageButton(*button, *device);
    if (button->text() == "Pulse for 1 s" && moduleInView() == &m_relays && m_relays.isEnabled) {
        const QModelIndex row = static_cast<QAbstractItemView*>(m_desk.peek("Loop check"))->currentIndex();
        const Cell coil = m_relays.cellOf(row.siblingAtColumn(1).data().toString().right(1).toInt());
        m_relays.allow(coil, m_relays.server.word(coil) == 0);
        m_relays.allowWayBack(coil);
    }
}

} // namespace iodesk
