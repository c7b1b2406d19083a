#include "ui/dialogs/site_dialogs.h"
#include "ui/kit/widgets.h"
#include "ui/pages/pages.h"

#include <QHeaderView>

namespace iodesk {

namespace {

class OverviewPage final : public QWidget
{
public:
    explicit OverviewPage(Session& session) : m_session(session)
    {
        const auto inSite = [&session] {
            QList<LiveDevice*> devices = session.workspace.devices();
            devices.removeIf([](const LiveDevice* device) { return !device->isInSite(); });
            return devices;
        };
        fillPage(this, {row({column({m_title, m_summary}, 2), nullptr,
                             button(Tr::tr("Read settings into the site"),
                                    [=, &session] { session.devices.readSettingsIntoSite(inSite()); }),
                             button(Tr::tr("Compare and apply"), [&session] { session.devices.compare({}); })}),
                        m_table});
        connect(m_table, &QTreeWidget::itemActivated, this, [this](QTreeWidgetItem* item) {
            m_session.go({Place::Module, m_session.workspace.devices().value(m_table->indexOfTopLevelItem(item))});
        });
        connect(&m_timer, &QTimer::timeout, this, &OverviewPage::refresh);
        m_timer.start(500);
        refresh();
    }

private:
    void fill(QTreeWidgetItem* item, const LiveDevice& device)
    {
        const QStringList faults = device.faults();
        const QStringList drift = device.drift();
        const bool isKnown = device.state() == LiveDevice::State::Online && !device.entry().settings.isEmpty();
        const QStringList texts{device.entry().name,
                                device.entry().model,
                                device.address().toString(),
                                device.stateText(),
                                !device.isInSite() ? Tr::tr("Not in the site")
                                : !drift.isEmpty() ? Tr::tr("Differences: %1").arg(drift.size())
                                : isKnown          ? Tr::tr("As in the site")
                                                   : "—",
                                faults.join("; ")};
        for (int index = 0; index < texts.size(); ++index)
            item->setText(index, texts[index]);
        if (const QIcon mark = stateIcon(device); item->icon(3).cacheKey() != mark.cacheKey())
            item->setIcon(3, mark);
        item->setForeground(4, drift.isEmpty() ? colors().muted : colors().warning);
        item->setToolTip(4, plainToolTip(drift.join('\n')));
        item->setForeground(5, colors().bad);
        item->setToolTip(5, plainToolTip(faults.join('\n')));
    }

    void refresh()
    {
        const QList<LiveDevice*>& devices = m_session.workspace.devices();
        const bool isNew = m_table->topLevelItemCount() != devices.size();
        if (isNew)
            m_table->clear();
        int online = 0;
        for (int index = 0; index < devices.size(); ++index) {
            QTreeWidgetItem* item = isNew ? new QTreeWidgetItem(m_table) : m_table->topLevelItem(index);
            if (isNew || m_table->visualItemRect(item).intersects(m_table->viewport()->rect()))
                fill(item, *devices[index]);
            online += int(devices[index]->state() == LiveDevice::State::Online);
        }
        if (isNew) {
            fitColumns(m_table);
            m_table->setColumnWidth(3, 150);
            m_table->setColumnWidth(4, 130);
        }
        const QString name = m_session.document.site().head.name;
        m_title->setText(m_session.workspace.simulator() ? Tr::tr("Demo (simulated modules)")
                         : name.isEmpty()                ? Tr::tr("Site overview")
                                                         : name);
        m_summary->setText(Tr::tr("Devices: %1. Online: %2.").arg(devices.size()).arg(online));
    }

    Session& m_session;
    QLabel* m_title = heading({}, 1.5);
    QLabel* m_summary = label({}, "muted");
    QTreeWidget* m_table = listTable(Tr::tr("Modules"), {Tr::tr("Device"), Tr::tr("Model"), Tr::tr("Address"),
                                                         Tr::tr("State"), Tr::tr("Settings"), Tr::tr("Open faults")});
    QTimer m_timer;
};

} // namespace

QWidget* overviewPage(Session& session)
{
    return new OverviewPage(session);
}

} // namespace iodesk
