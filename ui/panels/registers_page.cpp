#include "devices/io/raw_access.h"
#include "ui/panels/panels.h"

#include <QCheckBox>
#include <QSpinBox>

namespace iodesk {

namespace {

QStringList rawFormatNames()
{
    return {Tr::tr("Unsigned"),    Tr::tr("Signed"),    Tr::tr("Hex"),   Tr::tr("Bits"),
            Tr::tr("Unsigned 32"), Tr::tr("Signed 32"), Tr::tr("Float"), Tr::tr("Text")};
}

class RegistersPage final : public QWidget
{
public:
    explicit RegistersPage(Scope scope) : m_session(scope.session), m_device(&scope.device)
    {
        for (const Table table : {Table::Coil, Table::Discrete, Table::Input, Table::Holding})
            m_table->addItem(
                QString("%1 (%2)").arg(tableName(table), QStringList{"01", "02", "04", "03"}.at(int(table))));
        const QVariantList kept =
            m_session.memory.value("registers", QVariantList{int(Table::Holding), 0, 4, 0}).toList();
        m_table->setCurrentIndex(kept[0].toInt());
        m_start->setValue(kept[1].toInt());
        m_count->setValue(kept[2].toInt());
        m_order->setCurrentIndex(kept[3].toInt());
        for (QComboBox* box : {m_table, m_order})
            connect(box, &QComboBox::activated, this, &RegistersPage::changeView);
        for (QSpinBox* box : {m_start, m_count})
            connect(box, &QSpinBox::valueChanged, this, &RegistersPage::changeView);
        connect(m_cells, &QTreeWidget::currentItemChanged, this, [this](const QTreeWidgetItem* item) {
            if (item)
                m_writeAt->setValue(item->text(0).toInt());
        });
        connect(m_polls, &QCheckBox::toggled, this, [this](bool isOn) {
            isOn ? m_timer.start(std::max(100, m_session.workspace.interval())) : m_timer.stop();
        });
        connect(&m_timer, &QTimer::timeout, this, [this] { read(Priority::Poll); });

        QWidget* writing = row({label(Tr::tr("Write at")), m_writeAt, m_values, m_format, m_multiple,
                                guardedButton(Tr::tr("Write"), [this] { write(); })});
        scope.watch(writing, [this, writing] { writing->setEnabled(m_device->outputs().isUnlocked()); });
        fillPage(this,
                 {row({m_table, label(Tr::tr("From wire address")), m_start, label(Tr::tr("Count")), m_count, m_order,
                       button(
                           Tr::tr("Read"), [this] { read(Priority::User); }, "primary"),
                       m_polls, nullptr}),
                  m_problem, m_cells, writing, lockNotice(scope)})
            ->setContentsMargins({});
    }

private:
    static QSpinBox* spinBox(const QString& name, int least, int most)
    {
        auto* box = new QSpinBox;
        box->setAccessibleName(name);
        box->setRange(least, most);
        box->setKeyboardTracking(false);
        ignoreWheel(box);
        return box;
    }

    [[nodiscard]] Block block() const { return {Table(m_table->currentIndex()), m_start->value(), m_count->value()}; }

    void changeView()
    {
        m_session.memory["registers"] =
            QVariantList{m_table->currentIndex(), m_start->value(), m_count->value(), m_order->currentIndex()};
        m_cells->clear();
    }

    void read(Priority priority)
    {
        if (m_isReading || !m_device || !isVisible())
            return;
        m_isReading = true;
        Device device = m_device->device();
        device.priority = priority;
        whenDone(readRaw(device, block()), this, [this, asked = block()](const Result<Words>& words) {
            m_isReading = false;
            if (asked != block())
                return;
            m_problem->say(Tone::Error, words ? QString() : words.error().message);
            display(words.value_or(Words()));
        });
    }

    void display(const Words& words)
    {
        const bool isNew = m_cells->topLevelItemCount() != words.size();
        if (isNew)
            m_cells->clear();
        for (int index = 0; index < words.size(); ++index) {
            QTreeWidgetItem* item = isNew ? new QTreeWidgetItem(m_cells) : m_cells->topLevelItem(index);
            const Cell cell{block().table, block().start + index};
            item->setText(0, QString::number(cell.address));
            item->setText(1, cell.number().text);
            for (int format = 0; format < (holdsBits(cell.table) ? 1 : rawFormatKeys().size()); ++format) {
                const bool startsValue = index % wordsPerValue(RawFormat(format)) == 0;
                const auto order = holdsBits(cell.table) ? WordOrder::ABCD : WordOrder(m_order->currentIndex());
                item->setText(2 + format,
                              startsValue ? rawValueText(words, index, RawFormat(format), order) : QString());
            }
        }
        if (isNew)
            fitColumns(m_cells);
    }

    void write()
    {
        const Cell first{block().table, m_writeAt->value()};
        const auto format = RawFormat(m_format->currentIndex());
        const QStringList texts =
            format == RawFormat::Text ? QStringList{m_values->text()} : m_values->text().split(' ', Qt::SkipEmptyParts);
        const Result<Words> words = parseRawValues(texts, first.table, format, WordOrder(m_order->currentIndex()));
        if (!words || m_device->address().isBroadcast())
            return m_session.notify(Tone::Error,
                                    words ? Tr::tr("unit 0 is a broadcast on a serial line. Use a unit from 1 to 255")
                                          : words.error().message);
        const QString what = describe({first.table, first.address, int(words->size())}) + ": " + m_values->text();
        m_session.writes.writeRaw(*m_device, first, *words, m_multiple->isChecked(), what, [page = QPointer(this)] {
            if (page)
                page->read(Priority::User);
        });
    }

    Session& m_session;
    QPointer<LiveDevice> m_device;
    QComboBox* m_table = comboBox(Tr::tr("Table"));
    QSpinBox* m_start = spinBox(Tr::tr("From wire address"), 0, 65535);
    QSpinBox* m_count = spinBox(Tr::tr("Count"), 1, 500);
    QComboBox* m_order = comboBox(Tr::tr("Word order"), wordOrderNames());
    QCheckBox* m_polls = new QCheckBox(Tr::tr("Poll"));
    Banner* m_problem = new Banner;
    QTreeWidget* m_cells =
        listTable(Tr::tr("Registers"), QStringList{Tr::tr("Wire address"), Tr::tr("Number")} + rawFormatNames());
    QSpinBox* m_writeAt = spinBox(Tr::tr("Write at"), 0, 65535);
    QLineEdit* m_values = lineEdit(Tr::tr("Values"), {}, Tr::tr("Values, separated by spaces"));
    QComboBox* m_format = comboBox(Tr::tr("Type"), rawFormatNames());
    QCheckBox* m_multiple = new QCheckBox(Tr::tr("Always function 15/16"));
    QTimer m_timer;
    bool m_isReading = false;
};

} // namespace

QWidget* registersPage(Scope scope)
{
    return new RegistersPage(scope);
}

} // namespace iodesk
