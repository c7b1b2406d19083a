#include "core/base/text_file.h"
#include "ui/kit/list_table.h"
#include "ui/kit/widgets.h"
#include "ui/pages/pages.h"
#include "ui/points/site_field.h"

#include <QCheckBox>

namespace iodesk {

namespace {

QIcon resultIcon(CheckRecord::Result result)
{
    switch (result) {
    case CheckRecord::Pass:
        return icon("success", colors().good);
    case CheckRecord::Fail:
        return icon("error", colors().bad);
    case CheckRecord::Skip:
        return icon("more", colors().muted);
    case CheckRecord::Open:
        break;
    }
    return icon("idle", colors().muted);
}

class LoopCheckPage final : public QWidget
{
public:
    explicit LoopCheckPage(Session& session) : m_session(session), m_check(session.loopCheck)
    {
        m_listens->setCheckable(true);
        m_listens->setChecked(m_check.isListening());
        m_listens->setIcon(icon("play"));
        m_reference->setFixedWidth(110);
        m_tolerance->setFixedWidth(80);
        connect(m_listens, &QPushButton::toggled, this, [this](bool isOn) {
            m_check.setListening(isOn);
            followRow();
        });
        connect(m_unlocks, &QCheckBox::clicked, this, [this] {
            m_session.outputs.toggleLock(*current()->device);
            showLock();
        });
        m_note->setPlaceholderText(Tr::tr("Note"));
        connect(m_table, &ListTable::currentRowChanged, this, [this] {
            if (m_table->hasFocus())
                m_session.notify(Tone::Info, {});
            followRow();
        });
        // Choosing the same row again, after a verdict, listens to it again.
        connect(m_table, &ListTable::clicked, this, [this] { m_check.expect(current() ? currentIndex() : -1); });
        connect(&m_check, &LoopCheck::rowsChanged, this, &LoopCheckPage::rebuild);
        connect(&session.document, &SiteDocument::siteChanged, this, &LoopCheckPage::fill);
        connect(&m_check, &LoopCheck::heard, this, &LoopCheckPage::lightUp);
        connect(&m_timer, &QTimer::timeout, this, &LoopCheckPage::showValues);
        m_timer.start(200);

        const auto verdict = [this](const QString& text, CheckRecord::Result result) {
            return guardedButton(text, [this, result] {
                m_session.finishTyping();
                m_check.conclude(currentIndex(), result);
            });
        };
        // Above the table and of one height, so that its buttons never move under the pointer.
        QWidget* tools = row({m_switchTools, m_outputTools, m_analogTools, nullptr});
        tools->setFixedHeight(m_pulse->sizeHint().height() + 4);
        m_details = card(
            {},
            {m_title, m_advice, tools,
             row({verdict(Tr::tr("Pass"), CheckRecord::Pass), verdict(Tr::tr("Fail"), CheckRecord::Fail),
                  verdict(Tr::tr("Skip"), CheckRecord::Skip), verdict(Tr::tr("Reset"), CheckRecord::Open), m_note})});
        fillPage(this, {row({column({heading(Tr::tr("Loop check"), 1.5), m_summary}, 2), nullptr, m_listens}),
                        m_details, m_table})
            ->setStretch(2, 1);
        rebuild();
    }

private:
    enum Column { Tag, Place, Terminal, Description, Value, Verdict, Time, Note };

    [[nodiscard]] int currentIndex() const { return m_table->currentRow(); }

    [[nodiscard]] const LoopCheck::Row* current() const
    {
        const int index = currentIndex();
        return index >= 0 && index < m_check.rows().size() && m_check.rows()[index].device ? &m_check.rows()[index]
                                                                                           : nullptr;
    }

    void rebuild()
    {
        // Once rows have come or gone, the same position would be another channel.
        const int kept = m_table->rows().rowCount({}) == 0 ? m_session.memory.checkRow : -1;
        m_listens->setChecked(m_check.isListening());
        m_heardRow = -1;
        m_table->rows().reset(m_check.rows().size());
        summarize();
        m_table->fitColumns();
        m_table->setColumnHidden(
            Terminal, std::all_of(m_check.rows().begin(), m_check.rows().end(), [](const LoopCheck::Row& each) {
                return each.device->entry().notes(each.channel).terminal.isEmpty();
            }));
        m_table->setColumnWidth(Value, 110);
        m_table->setColumnWidth(Verdict, 130);
        m_table->setColumnWidth(Time, 80);
        m_table->setCurrentRow(m_check.rows().contains(m_noted) ? int(m_check.rows().indexOf(m_noted)) : kept);
        followRow();
    }

    [[nodiscard]] TableRow rowAt(int row) const
    {
        const LoopCheck::Row entry = m_check.rows().value(row);
        if (!entry.device)
            return {};
        const CheckRecord record = entry.record();
        const ChannelNotes notes = entry.device->entry().notes(entry.channel);
        const Reading& reading = entry.device->reading(entry.point);
        const Measure measured = entry.device->measureOf(entry.point);
        const QString value = reading.quality == Quality::Stale     ? Tr::tr("Stale")
                              : measured.isScaled && measured.value ? measured.toString()
                                                                    : readingText(entry.subject(), reading);
        TableRow cells{{notes.tag},
                       {entry.device->entry().name + ' ' + entry.channel.toUpper()},
                       {notes.terminal},
                       {notes.description},
                       {value},
                       {record.resultText(), resultIcon(record.result)},
                       {record.time.mid(11, 8)},
                       {(record.trialsText() + ' ' + record.note).trimmed()}};
        for (TableCell& cell : cells)
            cell.background = row == m_heardRow ? m_heardColor : QColor();
        return cells;
    }

    void fill()
    {
        showValues();
        summarize();
    }

    void summarize()
    {
        QList<CheckRecord::Result> results;
        for (const LoopCheck::Row& entry : m_check.rows())
            results << entry.record().result;
        m_summary->setText(
            m_check.rows().isEmpty()
                ? Tr::tr("No channel has a tag. Import an I/O list, or type tags on a module's Tags tab.")
                : checkSummary(results));
    }

    void lightUp(int index, bool hasPassed)
    {
        m_heardRow = index;
        m_heardColor = tint(hasPassed ? colors().good : colors().warning, 0.22);
        showValues();
        m_table->scrollTo(m_table->rows().index(index, 0));
        const LoopCheck::Row& entry = m_check.rows()[index];
        const QString text = hasPassed ? Tr::tr("%1 changed, and has passed.")
                             : entry.record().result == CheckRecord::Pass
                                 ? Tr::tr("%1 changed.")
                                 : Tr::tr("%1 changed. To check it, choose its row and work the switch again.");
        m_session.notify(hasPassed ? Tone::Success : Tone::Info, text.arg(entry.title()));
    }

    void showValues()
    {
        m_table->rows().refresh(m_check.rows().size());
        showLock();
    }

    void showLock()
    {
        if (const LoopCheck::Row* entry = current()) {
            const OutputGuard& outputs = entry->device->outputs();
            m_unlocks->setChecked(outputs.isUnlocked());
            m_unlocks->setEnabled(!m_session.workspace.pool().writesBlocked());
            m_pulse->setEnabled(outputs.isUnlocked() && !outputs.isBusy());
        }
    }

    void followRow()
    {
        m_session.finishTyping();
        const LoopCheck::Row* entry = current();
        m_session.memory.checkRow = currentIndex();
        m_reference->clear();
        m_unit->setText(entry ? entry->device->measureOf(entry->point).unit : QString());
        m_check.expect(entry ? currentIndex() : -1);
        disconnect(m_lockWatch);
        if (entry)
            m_lockWatch = connect(&entry->device->outputs(), &OutputGuard::changed, this, &LoopCheckPage::showLock);
        m_details->setEnabled(entry != nullptr);
        const bool isBit = entry && entry->subject().type == Type::Bool;
        const bool isOutput = entry && entry->subject().role == Role::Output;
        m_switchTools->setVisible(entry && entry->isSwitch() && entry->device->isSimulated);
        m_outputTools->setVisible(isBit && isOutput);
        m_analogTools->setVisible(entry && !isBit);
        m_title->setText(entry ? entry->title() : Tr::tr("Choose a row"));
        m_noted = entry ? *entry : LoopCheck::Row();
        m_note->showStored();
        if (entry && entry->record().tolerance > 0)
            m_tolerance->setText(numberText(entry->record().tolerance));
        if (!entry || entry->isSwitch())
            m_advice->setText(m_check.isListening()
                                  ? Tr::tr("Work the switch of the chosen row. The row passes when its input changes.")
                                  : Tr::tr("Press “Listen for switches”, then work the switch in the field."));
        else if (isBit)
            m_advice->setText(Tr::tr("Pulse the output, see that the right thing moved, and press Pass or Fail."));
        else
            m_advice->setText(isOutput ? Tr::tr("Set the output on the module's page, and type what a meter shows.")
                                       : Tr::tr("Apply a reference signal, and type its value."));
        showValues();
    }

    Result<> storeNote(const QString& note)
    {
        if (const auto row = int(m_check.rows().indexOf(m_noted)); row >= 0)
            m_check.setNote(row, note);
        return {};
    }

    void workSwitch()
    {
        Simulator* simulator = m_session.workspace.simulator();
        simulator->withModule(simulator->nameAt(current()->device->address()),
                              [channel = current()->channel](SimulatedModule& module) { module.toggleInput(channel); });
    }

    void pulse() { m_session.writes.pulse(*current()->device, current()->subject().name); }

    void measure()
    {
        const Result<double> reference = parseNumber(m_reference->text());
        const Result<double> tolerance = parseNumber(m_tolerance->text());
        if (!reference || !tolerance)
            return m_session.notify(Tone::Error, reference ? tolerance.error().message : reference.error().message);
        const Result<CheckRecord::Trial> trial = m_check.addTrial(currentIndex(), *reference, std::abs(*tolerance));
        if (!trial)
            return m_session.notify(Tone::Error, trial.error().message);
        const CheckRecord record = current()->record();
        m_session.notify(record.result == CheckRecord::Pass ? Tone::Success : Tone::Warning,
                         record.resultText() + ": " + record.trialsText());
    }

    Session& m_session;
    LoopCheck& m_check;
    QLabel* m_summary = label({}, "muted");
    QPushButton* m_listens = button(Tr::tr("Listen for switches"), {});
    ListTable* m_table = new ListTable(Tr::tr("Loop check"),
                                       {Tr::tr("Tag"), Tr::tr("Channel"), Tr::tr("Terminal"), Tr::tr("Description"),
                                        Tr::tr("Value"), Tr::tr("Result"), Tr::tr("Time"), Tr::tr("Note")},
                                       [this](int row) { return rowAt(row); });
    QLabel* m_title = heading({});
    QLabel* m_advice = elidedLabel({}, "muted");
    QWidget* m_switchTools = button(Tr::tr("Work the simulated switch"), [this] { workSwitch(); });
    QCheckBox* m_unlocks = new QCheckBox(Tr::tr("Enable outputs"));
    QPushButton* m_pulse = guardedButton(Tr::tr("Pulse for 1 s"), [this] { pulse(); });
    QWidget* m_outputTools = row({m_unlocks, m_pulse});
    QLineEdit* m_reference = lineEdit(Tr::tr("Reference"));
    QLineEdit* m_tolerance = lineEdit(Tr::tr("Tolerance ±"), "1");
    QLabel* m_unit = label({}, "muted");
    QWidget* m_analogTools = row({label(Tr::tr("Reference")), m_reference, label(Tr::tr("Tolerance ±")), m_tolerance,
                                  m_unit, guardedButton(Tr::tr("Measure"), [this] { measure(); })});
    // The row that the note is typed for, which need not be the chosen one any more.
    LoopCheck::Row m_noted;
    SiteField* m_note = new SiteField(
        m_session, Tr::tr("Note"), [this] { return m_noted.device ? m_noted.record().note : QString(); },
        [this](const QString& note) { return storeNote(note); });
    QWidget* m_details = nullptr;
    int m_heardRow = -1;
    QColor m_heardColor;
    QTimer m_timer;
    QMetaObject::Connection m_lockWatch;
};

} // namespace

QWidget* loopCheckPage(Session& session)
{
    return new LoopCheckPage(session);
}

} // namespace iodesk
