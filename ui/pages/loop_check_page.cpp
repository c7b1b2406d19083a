#include "devices/live/live_report.h"
#include "devices/site/entry_text.h"
#include "ui/dialogs/site_dialogs.h"
#include "ui/kit/list_table.h"
#include "ui/kit/widgets.h"
#include "ui/pages/check_card.h"
#include "ui/pages/pages.h"

#include <QApplication>
#include <QCheckBox>
#include <QHeaderView>
#include <QKeyEvent>
#include <QProgressBar>
#include <QScopedValueRollback>

namespace iodesk {

namespace {

QIcon resultIcon(Verdict result)
{
    switch (result) {
    case Verdict::Pass:
        return icon("success", colors().good);
    case Verdict::Fail:
        return icon("error", colors().bad);
    case Verdict::Skip:
        return icon("more", colors().muted);
    case Verdict::Open:
        break;
    }
    return icon("idle", colors().muted);
}

class LoopCheckPage final : public QWidget
{
public:
    explicit LoopCheckPage(Session& session)
        : m_session(session), m_check(session.loopCheck), m_view(session.memory.check)
    {
        m_listens->setCheckable(true);
        m_listens->setObjectName("listen");
        m_listens->setMinimumWidth(180);
        connect(m_listens, &QPushButton::clicked, this, &LoopCheckPage::listen);
        m_sounds->setChecked(session.preferences.soundsOnPass);
        setPlainToolTip(m_sounds, Tr::tr("Sound when an input passes"));
        connect(m_sounds, &QCheckBox::toggled, this, [&session](bool isOn) {
            session.preferences.soundsOnPass = isOn;
            if (isOn)
                QApplication::beep();
        });
        m_results->addItem(Tr::tr("All results"));
        for (const Verdict result : verdicts().values())
            m_results->addItem(verdicts().name(result), int(result));
        m_results->addItem(Tr::tr("On the punch list"));
        m_results->setCurrentIndex(m_view.result           ? m_results->findData(int(*m_view.result))
                                   : m_view.showsPunchList ? m_results->count() - 1
                                                           : 0);
        m_modules->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        m_modules->setMinimumContentsLength(12);
        for (const QComboBox* filter : {m_modules, m_results})
            connect(filter, &QComboBox::activated, this, &LoopCheckPage::chooseFilter);
        connect(m_table, &ListTable::currentRowChanged, this, [this] {
            if (m_table->hasFocus() && !m_isMovingOn)
                m_session.notify(Tone::Info, {});
            followRow();
        });
        // Choosing the same row again, after a verdict, listens to it again.
        connect(m_table, &ListTable::clicked, this, [this] {
            m_check.expect(m_table->currentRow());
            m_card->focusReference();
        });
        connect(&m_check, &LoopCheck::rowsChanged, this, &LoopCheckPage::rebuild);
        connect(&session.document, &SiteDocument::siteChanged, this, &LoopCheckPage::summarize);
        connect(&m_check, &LoopCheck::heard, this, &LoopCheckPage::lightUp);
        connect(&m_timer, &QTimer::timeout, this, &LoopCheckPage::showValues);
        m_timer.start(200);
        m_table->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
        m_progress->setTextVisible(false);
        m_progress->setAccessibleName(Tr::tr("Progress"));
        connect(&session, &Session::testerChanged, this, &LoopCheckPage::showTester);
        showTester();
        QWidget* status = row({column({m_summary, m_progress}, 2), m_modules, m_results,
                               button(Tr::tr("Punch list…"), [&session] { showPunchDialog(session); })});
        static_cast<QBoxLayout*>(status->layout())->setStretch(0, 1);
        QVBoxLayout* layout =
            fillPage(this, {row({heading(Tr::tr("Loop check"), 1.5), nullptr, m_tester, m_sounds, m_listens}), m_card,
                            status, m_table});
        layout->setStretchFactor(m_table, 1);
        layout->setSpacing(6);
        rebuild();
    }

protected:
    void keyPressEvent(QKeyEvent* event) override
    {
        const bool isEnter = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
        if (!isEnter || event->isAutoRepeat() || m_card->isTypingNote())
            return QWidget::keyPressEvent(event);
        enter();
    }

    void resizeEvent(QResizeEvent*) override { fitColumns(); }

private:
    enum Column { Tag, Place, Terminal, Description, Value, Outcome, Time, Note };

    void enter()
    {
        const LoopCheck::Row before = m_chosen;
        if (!m_card->enter() || !moveOn(false))
            return;
        if (before.isDigitalOutput() && before.device == m_chosen.device)
            m_card->pulseAfterEnter();
    }

    void showTester()
    {
        const Preferences& own = m_session.preferences;
        const QStringList parts{own.tester, own.instruments.value(0).name};
        m_tester->setText(own.tester.isEmpty()
                              ? Tr::tr("Who is testing, and with what?")
                              : parts.mid(0, parts[1].isEmpty() ? 1 : 2).join(" · ").replace('&', "&&"));
    }

    // Descriptions and notes share what the others leave, so that nothing scrolls sideways.
    void fitColumns()
    {
        const auto anyHas = [&](QString ChannelNotes::*member) {
            return std::any_of(m_check.rows().begin(), m_check.rows().end(), [&](const LoopCheck::Row& each) {
                return each.device && !(each.device->entry().notes(each.channel).*member).isEmpty();
            });
        };
        const int em = fontMetrics().height();
        m_table->setColumnHidden(Terminal, !anyHas(&ChannelNotes::terminal));
        m_table->setColumnHidden(Description, !anyHas(&ChannelNotes::description));
        m_table->setColumnHidden(Time, width() < 60 * em);
        for (const Column column : {Tag, Place, Terminal}) {
            m_table->resizeColumnToContents(column);
            m_table->setColumnWidth(column, std::min(m_table->columnWidth(column) + 8, width() / 7));
        }
        for (const auto& [column, ems] : {std::pair(Value, 7), {Outcome, 8}, {Time, 6}})
            m_table->setColumnWidth(column, ems * em);
        for (const Column column : {Description, Note})
            m_table->header()->setSectionResizeMode(column, QHeaderView::Stretch);
    }

    void rebuild()
    {
        // Once rows have come or gone, the same position would be another channel.
        const int kept = m_table->rows().rowCount({}) == 0 ? m_view.row : -1;
        m_heardRow = -1;
        m_table->rows().reset(m_check.rows().size());
        summarize();
        fitColumns();
        m_modules->clear();
        m_modules->addItem(Tr::tr("All modules"));
        for (const LiveDevice* device : m_session.workspace.devices()) {
            if (device->isInSite() && !device->entry().taggedChannels().isEmpty())
                m_modules->addItem(device->entry().name, quint64(device->id()));
        }
        m_modules->setCurrentIndex(std::max(0, m_view.module ? m_modules->findData(quint64(*m_view.module)) : 0));
        m_table->setCurrentRow(m_check.rows().contains(m_chosen) ? int(m_check.rows().indexOf(m_chosen)) : kept);
        chooseFilter();
    }

    // A row stays when its result changes, so that none jumps away under the pointer.
    void chooseFilter()
    {
        m_view.module = m_modules->currentIndex() > 0 ? std::optional(DeviceId(m_modules->currentData().toULongLong()))
                                                      : std::nullopt;
        m_view.showsPunchList = m_results->currentIndex() == m_results->count() - 1;
        m_view.result = m_results->currentData().isValid() ? std::optional(Verdict(m_results->currentData().toInt()))
                                                           : std::nullopt;
        QMap<DeviceId, QStringList> open;
        if (m_view.showsPunchList) {
            for (const PunchItem& item : livePunchList(m_session.document.site(), m_session.workspace))
                open[item.device] += item.channels;
        }
        for (int row = 0; row < m_check.rows().size(); ++row) {
            const LoopCheck::Row& entry = m_check.rows()[row];
            const bool isHidden = (m_view.module && m_view.module != entry.device->id()) ||
                                  (m_view.result && m_view.result != entry.record().result) ||
                                  (m_view.showsPunchList && !open.value(entry.device->id()).contains(entry.channel));
            m_table->setRowHidden(row, {}, isHidden);
        }
        if (m_table->currentRow() >= 0 && m_table->isRowHidden(m_table->currentRow(), {}))
            m_table->setCurrentRow(-1);
        followRow();
    }

    [[nodiscard]] TableRow rowAt(int row) const
    {
        const LoopCheck::Row entry = m_check.rows().value(row);
        if (!entry.device)
            return {};
        const CheckRecord record = entry.record();
        const ChannelNotes notes = entry.device->entry().notes(entry.channel);
        const QString remark =
            (record.note + ' ' +
             (record.result == Verdict::Fail || record.note.isEmpty() ? record.series.toString() : QString()))
                .trimmed();
        const QString drift = channelDrift(*entry.device, entry.channel);
        TableRow cells{{tagOrFailedTag(entry.device->entry(), entry.channel)},
                       {entry.device->entry().name + ' ' + entry.channel.toUpper()},
                       {notes.terminal},
                       {notes.description},
                       {valueTexts(entry).first},
                       {record.resultText(), resultIcon(record.result)},
                       {minuteText(record.time).mid(5)},
                       drift.isEmpty() ? TableCell{.text = remark, .toolTip = remark}
                                       : TableCell{.text = drift,
                                                   .icon = icon("warning", colors().warning),
                                                   .color = colors().warning,
                                                   .toolTip = drift}};
        for (TableCell& cell : cells)
            cell.background = row == m_heardRow ? m_heardColor : QColor();
        return cells;
    }

    void summarize()
    {
        showValues();
        QList<Verdict> results;
        for (const LoopCheck::Row& entry : m_check.rows())
            results << entry.record().result;
        m_progress->setRange(0, std::max(1, int(results.size())));
        m_progress->setValue(int(results.size() - results.count(Verdict::Open)));
        m_summary->setText(
            m_check.rows().isEmpty()
                ? Tr::tr("No channel has a tag. Import an I/O list, or type tags on a module's Tags tab.")
                : checkSummary(results));
    }

    // To the next row that is shown and not checked.
    bool moveOn(bool onlyToSwitches)
    {
        const auto count = int(m_check.rows().size());
        const int from = m_table->currentRow();
        for (int step = 1; step < count + int(from < 0); ++step) {
            const int row = (from + step) % count;
            const LoopCheck::Row& entry = m_check.rows()[row];
            if (m_table->isRowHidden(row, {}) || entry.record().result != Verdict::Open ||
                (onlyToSwitches && !entry.isSwitch()) || (m_check.isListening() && entry.carriesPulses()))
                continue;
            const QScopedValueRollback moving(m_isMovingOn, true);
            m_table->setFocus();
            m_table->setCurrentRow(row);
            m_card->focusReference();
            return true;
        }
        return false;
    }

    void listen(bool isOn)
    {
        m_check.setListening(isOn);
        if (isOn && !(m_chosen.device && m_chosen.isSwitch()))
            moveOn(true);
        followRow();
    }

    static QString heardText(const LoopCheck::Row& entry, LoopCheck::Heard outcome)
    {
        switch (outcome) {
        case LoopCheck::Heard::FirstEdge:
            return Tr::tr("%1 changed. Now let it go back.").arg(entry.title());
        case LoopCheck::Heard::Pass:
            return Tr::tr("%1 changed and came back, and has passed.").arg(entry.title());
        case LoopCheck::Heard::Fail:
            return failureText(entry.device->entry(), entry.channel);
        case LoopCheck::Heard::Nothing:
            break;
        }
        return (entry.record().result == Verdict::Pass
                    ? Tr::tr("%1 changed.")
                    : Tr::tr("%1 changed. To check it, choose its row and work the switch again."))
            .arg(entry.title());
    }

    void lightUp(int index, LoopCheck::Heard outcome)
    {
        const bool hasPassed = outcome == LoopCheck::Heard::Pass;
        const bool hasFailed = outcome == LoopCheck::Heard::Fail;
        m_heardRow = index;
        m_heardColor = tint(hasPassed ? colors().good : hasFailed ? colors().bad : colors().warning, 0.22);
        showValues();
        m_table->scrollTo(m_table->rows().index(index, 0));
        m_session.notify(hasPassed   ? Tone::Success
                         : hasFailed ? Tone::Error
                                     : Tone::Info,
                         heardText(m_check.rows()[index], outcome));
        if (hasPassed && m_session.preferences.soundsOnPass)
            QApplication::beep();
        // What is being typed belongs to the row that it was begun on.
        if (hasPassed && !m_card->isTypingNote())
            moveOn(true);
    }

    void showValues()
    {
        m_table->rows().refresh(m_check.rows().size());
        const bool isLit = QTime::currentTime().msec() < 600;
        m_listens->setChecked(m_check.isListening());
        m_listens->setText(m_check.isListening() ? Tr::tr("Watching…") : Tr::tr("Watch the switches"));
        m_listens->setIcon(m_check.isListening() ? icon(isLit ? "online" : "idle", colors().good) : icon("play"));
    }

    void followRow()
    {
        const int row = m_table->currentRow();
        const LoopCheck::Row left = std::exchange(m_chosen, m_check.rows().value(row));
        m_view.row = row;
        m_card->display(row);
        m_check.expect(m_chosen.device ? row : -1);
        showValues();
        // A pulse goes back by itself, and an analog output does not.
        if (left == m_chosen || !m_check.rows().contains(left) || left.subject().role != Role::Output ||
            left.subject().type == Type::Bool)
            return;
        if (left.device->writer().isBusy() || !left.device->movedOutputs().isEmpty())
            m_session.outputs.offerRestoreInPassing({left.device}, [] {});
    }

    Session& m_session;
    LoopCheck& m_check;
    CheckView& m_view;
    QLabel* m_summary = elidedLabel({}, "muted");
    QProgressBar* m_progress = new QProgressBar;
    QPushButton* m_tester = button(
        {}, [this] { showTesterDialog(m_session, m_session.window); }, "link");
    QPushButton* m_listens = button({}, {});
    QCheckBox* m_sounds = new QCheckBox(Tr::tr("Sound"));
    QComboBox* m_modules = comboBox(Tr::tr("Module"));
    QComboBox* m_results = comboBox(Tr::tr("Show results"));
    CheckCard* m_card = new CheckCard(m_session);
    ListTable* m_table = new ListTable(Tr::tr("Loop check"),
                                       {Tr::tr("Tag"), Tr::tr("Channel"), Tr::tr("Terminal"), Tr::tr("Description"),
                                        Tr::tr("Value"), Tr::tr("Result"), Tr::tr("Time"), Tr::tr("Note")},
                                       [this](int row) { return rowAt(row); });
    LoopCheck::Row m_chosen;

    bool m_isMovingOn = false;
    int m_heardRow = -1;
    QColor m_heardColor;
    QTimer m_timer;
};

} // namespace

QWidget* loopCheckPage(Session& session)
{
    return new LoopCheckPage(session);
}

} // namespace iodesk
