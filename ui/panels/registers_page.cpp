#include "core/base/text_file.h"
#include "devices/discovery/self_description.h"
#include "devices/io/raw_access.h"
#include "ui/dialogs/point_dialog.h"
#include "ui/dialogs/site_dialogs.h"
#include "ui/kit/enum_box.h"
#include "ui/kit/list_table.h"
#include "ui/panels/panels.h"
#include "ui/points/lock_button.h"

#include <QCheckBox>
#include <QSpinBox>

namespace iodesk {

namespace {

QString rawFormatName(RawFormat format)
{
    return rawFormats().name(format);
}

QStringList registerColumns()
{
    QStringList columns{Tr::tr("Address"), Tr::tr("Number"), Tr::tr("Point")};
    for (const RawFormat format : rawFormats().values())
        columns << rawFormatName(format);
    return columns;
}

QString tableWithFunction(Table table)
{
    return QString("%1 (%2)").arg(capitalized(tableName(table))).arg(tables()[table].readFunction, 2, 10, QChar('0'));
}

class RegistersPage final : public QWidget
{
public:
    explicit RegistersPage(Scope scope)
        : m_session(scope.session), m_device(&scope.device), m_profile(scope.device.device().profile)
    {
        m_start->setValue(m_session.memory.registers.block.start);
        m_count->setValue(m_session.memory.registers.block.count);
        for (QComboBox* box : QList<QComboBox*>{m_table, m_order})
            connect(box, &QComboBox::activated, this, &RegistersPage::changeView);
        for (QSpinBox* box : {m_start, m_count})
            connect(box, &QSpinBox::valueChanged, this, &RegistersPage::changeView);
        connect(m_cells, &ListTable::currentRowChanged, this, [this](int row) {
            if (row >= 0)
                m_writeAt->setValue(block().start + row);
        });
        connect(m_polls, &QCheckBox::toggled, this, [this](bool isOn) {
            isOn ? m_timer.start(std::max(100, m_session.workspace.interval())) : m_timer.stop();
        });
        connect(&m_timer, &QTimer::timeout, this, [this] { read(Priority::Poll); });

        connect(m_cells, &ListTable::doubleClicked, this, [this] { (m_edit->isEnabled() ? m_edit : m_name)->click(); });
        m_cells->fitColumns(4);
        m_cells->setSelectionMode(QAbstractItemView::ContiguousSelection);
        connect(m_cells->selectionModel(), &QItemSelectionModel::selectionChanged, this,
                &RegistersPage::followSelection);
        followSelection();
        QWidget* writing = row({label(Tr::tr("Write at")), m_writeAt, m_values, m_format, m_multiple,
                                guardedButton(Tr::tr("Write"), [this] { write(); })});
        scope.watch(writing, [this, writing] { writing->setEnabled(m_device->writer().isUnlocked()); });
        QWidget* asking = row({button(Tr::tr("Ask its name"), [this] { askName(); }),
                               button(Tr::tr("Explore…"), [this] { openExplorer(); })});
        QWidget* lock = hasOutputsToLock(*m_profile)
                            ? lockNotice(scope)
                            : row({new LockButton(m_session, m_device), lockNotice(scope), nullptr});
        for (QWidget* each : scope.device.isHeard() ? QList{asking, writing, lock} : QList<QWidget*>())
            each->hide();
        fillPage(this,
                 {row({m_table, label(Tr::tr("From wire address")), m_start, label(Tr::tr("Count")), m_count, m_order,
                       button(
                           Tr::tr("Read"), [this] { read(Priority::User); }, "primary"),
                       m_polls, nullptr}),
                  m_cells, m_problem, row({m_name, m_edit, m_remove, nullptr, asking}), writing, lock})
            ->setContentsMargins({});
    }

protected:
    void showEvent(QShowEvent*) override
    {
        if (m_device && m_session.memory.registers.resumesFor == m_device->id()) {
            m_polls->setChecked(m_session.memory.registers.polls);
            read(Priority::User);
        }
    }

    void hideEvent(QHideEvent*) override
    {
        const bool hasNewProfile = m_device && m_device->device().profile != m_profile;
        RegistersView& view = m_session.memory.registers;
        view.resumesFor = !hasNewProfile ? DeviceId() : m_words.isEmpty() ? view.resumesFor : m_device->id();
        view.polls = m_polls->isChecked();
    }

private:
    [[nodiscard]] QList<const Point*> pointsAt(Cell cell) const
    {
        QList<const Point*> points;
        for (const Point& point : m_profile->points) {
            if (point.cell && point.block().contains(cell))
                points << &point;
        }
        return points;
    }

    // Of no cells where none is selected.
    [[nodiscard]] Block selected() const
    {
        const QModelIndexList rows = m_cells->selectionModel()->selectedRows();
        return {block().table, block().start + (rows.isEmpty() ? 0 : std::min_element(rows.begin(), rows.end())->row()),
                int(rows.size())};
    }

    [[nodiscard]] QString selectedPoint() const
    {
        const Point* point = selected().count > 0 ? pointsAt({selected().table, selected().start}).value(0) : nullptr;
        return point && m_device && m_session.profiles.canEdit(*m_device, *point) ? point->name : QString();
    }

    void askName()
    {
        m_problem->say(Tone::Info, Tr::tr("Reading the module…"));
        whenDone(askSelfDescription(m_device->device()), this, [this](const Result<QString>& said) {
            if (!said)
                m_problem->say(Tone::Error, said.error().message);
            else
                m_problem->say(Tone::Info, said->isEmpty() ? Tr::tr("It does not name itself, by function 43/14 or 17.")
                                                           : Tr::tr("It names itself “%1”.").arg(*said));
        });
    }

    void openExplorer()
    {
        showExploreDialog(m_session, *m_device, [page = QPointer(this)](const Block& found) {
            if (!page)
                return;
            page->m_table->setCurrentIndex(page->m_table->findData(int(found.table)));
            page->m_start->setValue(found.start);
            page->m_count->setValue(found.count);
            page->changeView();
            page->read(Priority::User);
        });
    }

    void name()
    {
        if (m_device && selected().count > 0)
            showNameDialog(m_session, *m_device, selected(),
                           m_words.mid(selected().start - block().start, selected().count), m_order->value());
    }

    void followSelection()
    {
        m_name->setEnabled(selected().count > 0);
        setPlainToolTip(m_name, m_name->isEnabled() ? QString() : Tr::tr("Select the value's registers first."));
        m_edit->setEnabled(!selectedPoint().isEmpty());
        m_remove->setEnabled(m_edit->isEnabled());
    }

    static QSpinBox* spinBox(const QString& name, int least, int most)
    {
        auto* box = new QSpinBox;
        box->setAccessibleName(name);
        box->setRange(least, most);
        box->setKeyboardTracking(false);
        ignoreWheel(box);
        return box;
    }

    [[nodiscard]] Block block() const { return {m_table->value(), m_start->value(), m_count->value()}; }

    void changeView()
    {
        const bool isAnother = std::exchange(m_session.memory.registers, {block(), m_order->value()}).block != block();
        display(isAnother ? Words() : m_words);
    }

    void read(Priority priority)
    {
        if (m_isReading || !m_device || !isVisible())
            return;
        m_isReading = true;
        whenDone(m_device->readRaw(block(), priority), this, [this, asked = block()](const Result<Words>& words) {
            m_isReading = false;
            if (asked != block())
                return;
            m_problem->say(Tone::Error, words ? QString() : words.error().message);
            display(words.value_or(Words()));
        });
    }

    void display(const Words& words)
    {
        const bool isNew = std::exchange(m_words, words).size() != words.size();
        isNew ? m_cells->rows().reset(words.size()) : m_cells->rows().refresh(words.size());
        if (isNew) {
            m_cells->fitColumns(4);
            followSelection();
        }
    }

    [[nodiscard]] TableRow rowAt(int row) const
    {
        const Cell cell{block().table, block().start + row};
        const WordOrder order = holdsBits(cell.table) ? WordOrder::ABCD : m_order->value();
        QStringList titles;
        for (const Point* point : pointsAt(cell))
            titles << (point->cell == cell ? point->title() : "⋯");
        QStringList texts{QString::number(cell.address), cell.number().text, titles.join(", ")};
        for (const RawFormat format : holdsBits(cell.table) ? QList{RawFormat::Unsigned} : rawFormats().values())
            texts << (row % wordsPerValue(format) == 0 ? rawValueText(m_words, row, format, order) : QString());
        return plainRow(texts);
    }

    void write()
    {
        // The address that shows, even if the field has not lost the focus since it was typed.
        m_writeAt->interpretText();
        const Cell first{block().table, m_writeAt->value()};
        const auto format = m_format->value();
        const QStringList texts =
            format == RawFormat::Text ? QStringList{m_values->text()} : m_values->text().split(' ', Qt::SkipEmptyParts);
        const Result<Words> words = parseRawValues(texts, first.table, format, m_order->value());
        if (!words || m_device->address().isBroadcast())
            return m_session.notify(Tone::Error,
                                    words ? Tr::tr("unit 0 is a broadcast on a serial line. Use a unit from 1 to 255")
                                          : words.error().message);
        const QString what = describe({first.table, first.address, int(words->size())}) + ": " + m_values->text();
        m_session.writes.writeRaw(*m_device, {first, *words, m_multiple->isChecked()}, what, [page = QPointer(this)] {
            if (page)
                page->read(Priority::User);
        });
    }

    Session& m_session;
    QPointer<LiveDevice> m_device;
    ProfilePtr m_profile;
    EnumBox<Table>* m_table =
        new EnumBox<Table>(Tr::tr("Table"), modbusTables, tableWithFunction, m_session.memory.registers.block.table);
    QSpinBox* m_start = spinBox(Tr::tr("From wire address"), 0, 65535);
    QSpinBox* m_count = spinBox(Tr::tr("Count"), 1, 500);
    EnumBox<WordOrder>* m_order = new EnumBox<WordOrder>(Tr::tr("Word order"), wordOrders().values(), wordOrderName,
                                                         m_session.memory.registers.order);
    QCheckBox* m_polls = new QCheckBox(Tr::tr("Poll"));
    Banner* m_problem = new Banner;
    ListTable* m_cells = new ListTable(Tr::tr("Registers"), registerColumns(), [this](int row) { return rowAt(row); });
    QPushButton* m_name = button(Tr::tr("Name this value…"), [this] { name(); });
    QPushButton* m_edit =
        button(Tr::tr("Edit…"), [this] { showEditPointDialog(m_session, *m_device, selectedPoint()); });
    QPushButton* m_remove =
        button(Tr::tr("Remove"), [this] { askToRemovePoint(m_session, *m_device, selectedPoint()); });
    QSpinBox* m_writeAt = spinBox(Tr::tr("Write at"), 0, 65535);
    QLineEdit* m_values = lineEdit(Tr::tr("Values"), {}, Tr::tr("Values, separated by spaces"));
    EnumBox<RawFormat>* m_format =
        new EnumBox<RawFormat>(Tr::tr("Type"), rawFormats().values(), rawFormatName, RawFormat::Unsigned);
    QCheckBox* m_multiple = new QCheckBox(Tr::tr("Always function 15/16"));
    Words m_words;
    QTimer m_timer;
    bool m_isReading = false;
};

} // namespace

QWidget* registersPage(Scope scope)
{
    return new RegistersPage(scope);
}

} // namespace iodesk
