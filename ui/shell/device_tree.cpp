#include "ui/shell/device_tree.h"

#include "core/base/text_file.h"
#include "devices/live/output_texts.h"
#include "ui/dialogs/module_menu.h"
#include "ui/dialogs/site_dialogs.h"
#include "ui/kit/widgets.h"
#include "ui/panels/panels.h"
#include "ui/shell/site_pages.h"
#include "ui/trend/trend_page.h"

#include <QApplication>
#include <QHeaderView>
#include <QKeyEvent>
#include <QMimeData>
#include <QScrollBar>
#include <QStyledItemDelegate>

namespace iodesk {

namespace {

// Shortens the model, and not the address after it, which would then read as another one.
class WholeAddressDelegate final : public QStyledItemDelegate
{
public:
    using QStyledItemDelegate::QStyledItemDelegate;

private:
    void initStyleOption(QStyleOptionViewItem* option, const QModelIndex& index) const override
    {
        QStyledItemDelegate::initStyleOption(option, index);
        const QString address = index.data(Qt::UserRole).toString();
        if (address.isEmpty() || !option->text.endsWith(address))
            return;
        const int room = option->rect.width() - option->fontMetrics.horizontalAdvance(address) - 12;
        const QString model = option->text.chopped(address.size());
        option->text = (option->fontMetrics.elidedText(model, Qt::ElideRight, room) + address).trimmed();
        // Where even the address has no room, keep what tells modules apart: the ID, or else the IP's end.
        option->textElideMode = option->text.startsWith('(') ? Qt::ElideRight : Qt::ElideLeft;
    }
};

} // namespace

DeviceTree::DeviceTree(Session& session) : m_session(session)
{
    setObjectName("tree");
    setAccessibleName(Tr::tr("Pages and modules"));
    setHeaderHidden(true);
    setColumnCount(2);
    setUniformRowHeights(true);
    setAllColumnsShowFocus(true);
    setIndentation(14);
    setDragEnabled(true);
    setTextElideMode(Qt::ElideRight);
    setItemDelegateForColumn(1, new WholeAddressDelegate(this));
    header()->setMinimumSectionSize(10);
    setColumnWidth(1, 10);
    header()->setSectionResizeMode(0, QHeaderView::Interactive);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_rebuild.setSingleShot(true);
    m_rebuild.setInterval(30);
    connect(&m_rebuild, &QTimer::timeout, this, &DeviceTree::rebuild);
    connect(&session.workspace, &Workspace::devicesChanged, this, [this] {
        if (!m_rebuild.isActive())
            m_rebuild.start();
    });
    connect(&session.workspace, &Workspace::aboutToRemove, this,
            [this](const LiveDevice* device) { m_deviceItems.remove(device); });
    connect(&session.workspace, &Workspace::stateChanged, this, &DeviceTree::describe);
    connect(&session.workspace, &Workspace::outputsChanged, this, &DeviceTree::describe);
    connect(&session.workspace, &Workspace::eventAdded, this, [this](const Event& event) {
        if (event.kind == Event::Fault || event.kind == Event::Alarm)
            describe(m_session.workspace.find(event.device));
    });
    connect(&session, &Session::placeChanged, this, &DeviceTree::showPlace);
    // A press may be the start of a drag to the trend, so the mouse opens a page only on release.
    connect(this, &QTreeWidget::currentItemChanged, this, [this] {
        if (QApplication::mouseButtons() == Qt::NoButton)
            openCurrent();
    });
    connect(&m_hardware, &QTimer::timeout, this, &DeviceTree::lookForHardware);
    m_hardware.start(2000);
    m_adapters = networkAdapters();
    m_ports = availableSerialPorts();
    rebuild();
}

void DeviceTree::mouseReleaseEvent(QMouseEvent* event)
{
    QTreeWidget::mouseReleaseEvent(event);
    event->button() == Qt::LeftButton ? openCurrent() : showPlace();
}

void DeviceTree::keyPressEvent(QKeyEvent* event)
{
    LiveDevice* device =
        m_places.value(currentItem()).detail.isEmpty() ? m_places.value(currentItem()).device : nullptr;
    if (device && event->key() == Qt::Key_F2)
        showRenameDialog(m_session, *device);
    else if (device && event->matches(QKeySequence::Delete) && !event->isAutoRepeat())
        m_session.devices.remove(*device);
    else
        QTreeWidget::keyPressEvent(event);
}

void DeviceTree::contextMenuEvent(QContextMenuEvent* event)
{
    const Place place =
        m_places.value(event->reason() == QContextMenuEvent::Mouse ? itemAt(event->pos()) : currentItem());
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    if (place.device) {
        fillModuleMenu(*menu, m_session, *place.device);
    } else {
        if (place.page == Place::Search)
            menu->addAction(Tr::tr("Search"), this, [this, place] { m_session.go(place); });
        const LinkFields port = LinkFields{place.detail}.sorted(false);
        menu->addAction(Tr::tr("Add module…"), this,
                        [this, port] { showAddDeviceDialog(m_session, port.isSerial() ? port : LinkFields()); });
    }
    connect(menu, &QMenu::aboutToHide, this, &DeviceTree::showPlace);
    menu->popup(event->globalPos());
}

void DeviceTree::resizeEvent(QResizeEvent* event)
{
    QTreeWidget::resizeEvent(event);
    fitNames();
}

void DeviceTree::fitNames()
{
    int widest = 40;
    for (const QTreeWidgetItem* item : std::as_const(m_deviceItems)) {
        const int depth = m_places.value(item->parent()).device ? 3 : 2;
        if (!item->isFirstColumnSpanned())
            widest = std::max(widest, fontMetrics().horizontalAdvance(item->text(0)) + depth * indentation());
    }
    setColumnWidth(0, std::clamp(widest + 34, 100, std::max(100, viewport()->width() * 4 / 5)));
}

void DeviceTree::openCurrent()
{
    if (!m_places.contains(currentItem()))
        return;
    m_session.go(m_places.value(currentItem()));
    showPlace();
}

void DeviceTree::showPlace()
{
    const QSignalBlocker quiet(this);
    const Place& place = m_session.place();
    setCurrentItem(itemFor(place) || !place.device ? itemFor(place) : itemFor({place.page, place.device}));
}

void DeviceTree::lookForHardware()
{
    const bool adaptersChanged = std::exchange(m_adapters, networkAdapters()) != m_adapters;
    if (std::exchange(m_ports, availableSerialPorts()) != m_ports || adaptersChanged)
        rebuild();
}

QTreeWidgetItem* DeviceTree::addNode(QTreeWidgetItem* parent, const QString& text, const QIcon& mark,
                                     const Place& place)
{
    auto* item = new QTreeWidgetItem(parent ? parent : invisibleRootItem(), {text});
    item->setIcon(0, mark);
    item->setFlags(Qt::ItemIsEnabled | Qt::ItemIsSelectable | (place.device ? Qt::ItemIsDragEnabled : Qt::NoItemFlags));
    item->setFirstColumnSpanned(!place.device);
    item->setExpanded(!place.device);
    m_places.insert(item, place);
    return item;
}

void DeviceTree::addHeading(const QString& text)
{
    auto* item = new QTreeWidgetItem(invisibleRootItem(), {text});
    QFont small = font();
    small.setPointSizeF(small.pointSizeF() * 0.88);
    small.setWeight(QFont::DemiBold);
    item->setFont(0, small);
    item->setForeground(0, colors().muted);
    item->setTextAlignment(0, Qt::AlignLeft | Qt::AlignBottom);
    item->setFlags(Qt::NoItemFlags);
    item->setFirstColumnSpanned(true);
}

QTreeWidgetItem* DeviceTree::busNode(const Address& address)
{
    QString target = address.isSerial() ? "rtu:" + address.serialPort : QString();
    const quint32 ip = parseIpv4(address.host == "localhost" ? "127.0.0.1" : address.host).value_or(0);
    for (const Adapter& adapter : m_adapters) {
        if (target.isEmpty() && adapter.contains(ip))
            target = adapter.searchTarget();
    }
    if (!m_busItems.contains(target))
        m_busItems[target] = addNode(nullptr, address.isSerial() ? address.serialPort : Tr::tr("Other networks"),
                                     icon(address.isSerial() ? "serial" : "network"), {Place::Search, nullptr, target});
    return m_busItems[target];
}

void DeviceTree::addDevice(LiveDevice* device, QTreeWidgetItem* parent)
{
    QTreeWidgetItem* item = addNode(parent, {}, {}, {Place::Module, device});
    m_deviceItems.insert(device, item);
    for (const QString& channel : channelsWithPages(device->profile()))
        addNode(item, channel.toUpper(), {}, {Place::Module, device, channel})->setForeground(1, colors().muted);
    describe(device);
}

void DeviceTree::describe(LiveDevice* device)
{
    QTreeWidgetItem* item = m_deviceItems.value(device);
    if (!item)
        return;
    const SiteDevice& entry = device->entry();
    const Address& address = device->address();
    const bool isBehindGateway = m_places.value(item->parent()).device != nullptr;
    const QString where = address.isSerial() ? QString::number(address.baud)
                          : isBehindGateway  ? QString()
                                             : address.host;
    const QString model = entry.model.isEmpty() ? Tr::tr("Unknown") : entry.model;
    const QString unit = device->profile().isGateway ? QString() : QString("(%1) ").arg(address.unit);
    const bool isNamed = entry.name != defaultDeviceName(entry.model, address) &&
                         entry.name != defaultDeviceName(Tr::tr("Gateway"), address);
    const bool showsUnit = address.isSerial() || isBehindGateway || address.unit != 1;
    const QString before = item->text(0);
    item->setText(0, isNamed ? entry.name : (unit + model + ' ' + where).trimmed());
    const QString place = ' ' + ((showsUnit ? unit : QString()) + where).trimmed();
    item->setText(1, isNamed ? model + place : QString());
    item->setData(1, Qt::UserRole, place);
    item->setFirstColumnSpanned(!isNamed);
    if (!before.isEmpty() && before != item->text(0))
        fitNames();
    item->setIcon(0, device->profile().isGateway ? icon("network") : stateIcon(*device));
    const QString outputs = outputsSummary(*device);
    item->setData(0, Qt::AccessibleDescriptionRole, (device->stateText() + ' ' + outputs).trimmed());
    if (!outputs.isEmpty())
        item->setText(isNamed ? 1 : 0, isNamed ? "⚠ " + outputs : item->text(0) + "  ⚠ " + outputs);
    item->setForeground(1, outputs.isEmpty() ? colors().muted : colors().warning);
    for (const int column : {0, 1}) {
        item->setBackground(column, outputs.isEmpty() ? QBrush() : tint(colors().warning, 0.14));
        item->setToolTip(
            column, plainToolTip((entry.name + '\n' + model + '\n' + address.toString() + '\n' + outputs).trimmed()));
    }
    QStringList tags;
    for (const ChannelNotes& notes : entry.channels)
        tags << notes.tag;
    item->setData(0, Qt::UserRole, tags.join(' '));
    for (int index = 0; index < item->childCount() && !device->profile().isGateway; ++index)
        item->child(index)->setText(1, entry.notes(m_places.value(item->child(index)).detail).tag);
}

void DeviceTree::rebuild()
{
    const QSignalBlocker quiet(this);
    QSet<const LiveDevice*> expanded;
    for (auto each = m_deviceItems.begin(); each != m_deviceItems.end(); ++each) {
        if ((*each)->isExpanded())
            expanded << each.key();
    }
    const int scrolled = verticalScrollBar()->value();
    clear();
    m_places.clear();
    m_deviceItems.clear();
    m_busItems.clear();
    for (const SitePage& page : sitePages()) {
        if (page.stage)
            addHeading(Tr::tr(page.stage));
        addNode(nullptr, Tr::tr(page.name), icon(page.icon), {page.key});
    }
    addHeading(Tr::tr("Modules"));
    for (const Adapter& adapter : m_adapters) {
        const bool holdsDemo = m_session.workspace.simulator() && adapter.address >> 24 == 127;
        const QString text =
            holdsDemo ? Tr::tr("Demo (simulated modules)")
                      : QString("%1  %2/%3")
                            .arg(adapter.name, ipv4Text(adapter.address), QString::number(adapter.prefixLength));
        m_busItems[adapter.searchTarget()] =
            addNode(nullptr, text, icon("network"), {Place::Search, nullptr, adapter.searchTarget()});
    }
    for (const SerialPortInfo& port : m_ports)
        m_busItems["rtu:" + port.name] = addNode(nullptr, (port.name + "  " + port.description).trimmed(),
                                                 icon("serial"), {Place::Search, nullptr, "rtu:" + port.name});

    QList<LiveDevice*> devices = m_session.workspace.devices();
    std::stable_sort(devices.begin(), devices.end(), [](const LiveDevice* a, const LiveDevice* b) {
        const auto rank = [](const LiveDevice* each) { return each->profile().isGateway ? -1 : each->address().unit; };
        return a->address().busKey() == b->address().busKey()
                   ? rank(a) < rank(b)
                   : naturalLess(a->address().busKey(), b->address().busKey());
    });
    QHash<QString, QTreeWidgetItem*> gateways;
    for (LiveDevice* device : devices) {
        const QString bus = device->address().busKey();
        addDevice(device, gateways.contains(bus) ? gateways[bus] : busNode(device->address()));
        if (device->profile().isGateway)
            gateways.insert(bus, m_deviceItems[device]);
        m_deviceItems[device]->setExpanded(device->profile().isGateway || expanded.contains(device));
    }
    fitNames();
    setFilter(m_filter);
    showPlace();
    doItemsLayout();
    verticalScrollBar()->setValue(scrolled);
}

bool DeviceTree::applyFilter(QTreeWidgetItem* item, bool parentMatches)
{
    const QString text = item->text(0) + ' ' + item->text(1) + ' ' + item->data(0, Qt::UserRole).toString();
    const bool matches = parentMatches || text.contains(m_filter, Qt::CaseInsensitive);
    bool isShown = matches;
    for (int index = 0; index < item->childCount(); ++index)
        isShown = applyFilter(item->child(index), matches) || isShown;
    if (item->isHidden() == isShown)
        item->setHidden(!isShown);
    return isShown;
}

void DeviceTree::setFilter(const QString& text)
{
    m_filter = text.trimmed();
    for (int index = 0; index < topLevelItemCount(); ++index)
        applyFilter(topLevelItem(index), false);
}

QMimeData* DeviceTree::mimeData(const QList<QTreeWidgetItem*>& items) const
{
    const Place place = m_places.value(items.value(0));
    auto* data = new QMimeData;
    if (place.device)
        data->setData(channelMimeType, (place.device->entry().name + '\n' + place.detail).toUtf8());
    return data;
}

} // namespace iodesk
