#include "ui/pages/check_card.h"

#include "devices/live/output_texts.h"
#include "devices/site/check_rule.h"
#include "devices/site/entry_text.h"
#include "ui/dialogs/site_dialogs.h"
#include "ui/dialogs/site_field.h"
#include "ui/kit/prompts.h"

#include <QMenu>

namespace iodesk {

namespace {

QWidget* steadyRow(const QList<QWidget*>& widgets)
{
    QWidget* line = row(widgets);
    line->setFixedHeight(line->fontMetrics().height() + 14);
    return line;
}

QWidget* halves(QWidget* left, QWidget* right, int growing)
{
    QWidget* both = row({left, right});
    auto* layout = static_cast<QBoxLayout*>(both->layout());
    layout->setStretch(growing, 1);
    layout->setSpacing(margin);
    return both;
}

QString detailsOf(const LoopCheck::Row& row)
{
    const ChannelNotes& notes = row.device->notes(row.point);
    QStringList parts{notes.description,
                      notes.terminal.isEmpty() ? QString() : Tr::tr("Terminal") + ' ' + notes.terminal,
                      notes.keptText()};
    if (notes.scale)
        parts << scaleText(notes, row.device->reading(row.point).range);
    if (notes.normalState)
        parts << Tr::tr("At rest: %1").arg(notes.stateText(*notes.normalState));
    parts.removeAll(QString());
    return parts.join("  ·  ");
}

} // namespace

std::pair<QString, QString> valueTexts(const LoopCheck::Row& row)
{
    const Reading& reading = row.device->reading(row.point);
    const ChannelNotes& notes = row.device->notes(row.point);
    const Measure measured = row.device->measureOf(row.point);
    const QString plain = readingText(row.subject(), reading);
    if (!reading.isGood())
        return {reading.quality == Quality::Stale ? Tr::tr("Stale") : plain, {}};
    if (const QString& word = reading.isOn() ? notes.onWord : notes.offWord;
        row.subject().type == Type::Bool && !word.isEmpty())
        return {word, plain};
    if (measured.isScaled && measured.value)
        return {(measured.isOutOfSpan ? "⚠ " : "") + measured.toString(), plain};
    return {plain, notes.scale ? Tr::tr("Scale not applied") : QString()};
}

CheckCard::CheckCard(Session& session) : m_session(session), m_check(session.loopCheck)
{
    m_note = new SiteField(
        session, Tr::tr("Note"), [this] { return m_row.device ? m_row.record().note : QString(); },
        [this](const QString& note) {
            if (index() >= 0)
                m_check.log.setNote(m_row.device->id(), m_row.channel, note);
            return Result<>();
        });
    m_note->setPlaceholderText(Tr::tr("Note"));
    connect(&session.document.history(), &QUndoStack::indexChanged, this, &CheckCard::followRecord);
    emphasize(m_value, 3.2);
    m_value->setAccessibleName(Tr::tr("Value"));
    m_value->setFixedHeight(m_title->sizeHint().height() + m_details->fontMetrics().height() + 6);
    emphasize(m_signal, 1.3);
    m_advice->setAlignment(Qt::AlignTop);
    m_advice->setFixedSize(34 * fontMetrics().height(), 2 * fontMetrics().height() + 2);
    m_history->setAccessibleName(Tr::tr("History"));
    m_history->setPlaceholderText(Tr::tr("Its tests and changes will show here."));
    m_history->setReadOnly(true);
    m_history->setFocusPolicy(Qt::NoFocus);
    m_history->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_history->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    QWidget* tools =
        column({m_advice, steadyRow({m_unlocks, m_pulse, m_hold, m_measure->levels(), m_simulated, nullptr}),
                steadyRow({m_measure, m_pulsesNext, nullptr})},
               4);
    QFrame* frame =
        card({}, {halves(column({m_title, m_details}, 0), row({m_signal, m_value}), 0), halves(tools, m_history, 1),
                  row({verdictButton(Tr::tr("Pass"), Verdict::Pass), verdictButton(Tr::tr("Fail"), Verdict::Fail),
                       m_skips, m_resets, m_closes, m_undoes, m_note})});
    frame->layout()->setSpacing(4);
    frame->layout()->setContentsMargins(margin, spacing, margin, spacing);
    fillPage(this, {frame})->setContentsMargins({});
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
}

QPushButton* CheckCard::verdictButton(const QString& text, Verdict result)
{
    return guardedButton(text, [this, result] {
        if (result == Verdict::Pass && !m_row.isDigitalOutput())
            passByHand();
        else
            conclude(result);
    });
}

QPushButton* CheckCard::holdButton()
{
    QPushButton* holds = button(Tr::tr("Hold"), {}, "menu");
    holds->setMenu(new QMenu(holds));
    for (const int seconds : {10, 30, 60, 120, 300, longestHoldMs / 1000}) {
        const QString text =
            seconds < 60 ? Tr::tr("Hold for %1 s").arg(seconds) : Tr::tr("Hold for %1 min").arg(seconds / 60);
        holds->menu()->addAction(text, this, [this, seconds] {
            if (index() >= 0 && m_row.isDigitalOutput())
                m_session.writes.pulse(*m_row.device, m_row.subject().name, 1000 * seconds);
        });
    }
    return holds;
}

void CheckCard::display(int row)
{
    m_session.finishTyping();
    const LoopCheck::Row chosen = m_check.rows().value(row);
    if (std::exchange(m_row, chosen) != chosen)
        m_isPulseDue = false;
    m_unlocks->setDevice(m_row.device);
    disconnect(m_watch);
    if (m_row.device)
        m_watch = connect(m_row.device, &LiveDevice::changed, this, &CheckCard::followValue);
    const bool isChosen = m_row.device;
    setEnabled(isChosen);
    m_simulated->setVisible(isChosen && m_row.isSwitch() && m_row.device->isSimulated);
    m_unlocks->setVisible(isChosen && isOutput());
    for (QWidget* tool : QList<QWidget*>{m_pulse, m_hold, m_pulsesNext})
        tool->setVisible(isChosen && m_row.isDigitalOutput());
    m_measure->display(isChosen && !isBit() ? m_row : LoopCheck::Row());
    m_title->setText(Tr::tr("Choose a row"));
    for (QLabel* each : {m_details, m_value, m_signal})
        each->clear();
    m_note->showStored();
    followRecord();
}

bool CheckCard::isCurrent() const
{
    return m_row.device && index() >= 0 && mainPointOf(m_row.device->profile(), m_row.channel) == m_row.point;
}

std::pair<QString, const char*> CheckCard::advice() const
{
    if (!isCurrent())
        return {Tr::tr("Choose a row, or press “Watch the switches” to begin with the first switch."), "muted"};
    const CheckRecord record = m_row.record();
    for (const OrderPtr& order : m_row.device->writer().orders()) {
        if (order->lengthMs > shortPulseMs && order->endsUs != 0 && m_row.device->isPulsing(m_row.subject().name))
            return {Tr::tr("%1 is held, and goes back in %2").arg(m_row.title(), countdownText(*order)), "warning"};
    }
    if (const Result<> isReady = m_row.checkIsReady(); !isReady)
        return {isReady.error().message, "warning"};
    if (!record.series.trials.isEmpty())
        return {record.series.toString(), record.result == Verdict::Fail   ? "bad"
                                          : record.result == Verdict::Pass ? "good"
                                                                           : "muted"};
    if (record.result == Verdict::Fail)
        return {failureText(m_row.device->entry(), m_row.channel), "bad"};
    if (m_row.isSwitch())
        return {m_check.isListening()
                    ? Tr::tr("Work the switch, and let it go back. It passes, and the next one is chosen.")
                    : Tr::tr("Press “Watch the switches”, then work the switch in the field."),
                "muted"};
    if (isBit())
        return {Tr::tr("Pulse the output, see that the right thing moved, and press Enter to pass it."), "muted"};
    if (!isOutput() && !CheckUnits(*m_row.device, m_row.point).span())
        return {Tr::tr("This loop has no span, and so no levels. Type a reference and a tolerance, and press Enter."),
                "muted"};
    return {isOutput() ? Tr::tr("Set the output, type what a meter shows, and press Enter. After 100%, Enter moves on.")
                       : Tr::tr("Choose a level or type a reference, apply it, and press Enter. After a level, the "
                                "next one is offered."),
            "muted"};
}

void CheckCard::followValue()
{
    const auto [text, role] = advice();
    m_advice->setText(text);
    setRole(m_advice, role);
    if (!isCurrent())
        return;
    const auto [value, signal] = valueTexts(m_row);
    m_value->setText(m_value->fontMetrics().elidedText(value, Qt::ElideRight, width() / 2));
    setRole(m_value, m_row.device->reading(m_row.point).isGood() ? "" : "warning");
    m_signal->setText(signal);
    m_details->setText(detailsOf(m_row));
    const Writer& outputs = m_row.device->writer();
    const bool mayMove = outputs.isUnlocked() && !outputs.isBusy();
    m_pulse->setEnabled(mayMove);
    m_hold->setEnabled(mayMove);
    if (m_isPulseDue && (mayMove || !outputs.isUnlocked())) {
        m_isPulseDue = false;
        QMetaObject::invokeMethod(
            this,
            [this, row = m_row] {
                if (row == m_row)
                    m_pulse->click();
            },
            Qt::QueuedConnection);
    }
    m_measure->follow();
}

void CheckCard::followRecord()
{
    const bool isChosen = isCurrent();
    const bool hasFailed = isChosen && m_row.record().result == Verdict::Fail;
    if (isChosen)
        m_title->setText(m_row.title());
    m_history->setPlainText(
        isChosen ? historyOf(m_row.device->entry(), m_row.channel, &m_row.device->profile()).join('\n') : QString());
    setPlainToolTip(m_history, m_history->toPlainText());
    m_skips->setHidden(hasFailed);
    m_resets->setHidden(hasFailed);
    m_closes->setVisible(hasFailed);
    m_undoes->setEnabled(isChosen && m_check.log.canTakeBack(m_row.device->id(), m_row.channel));
    followValue();
}

void CheckCard::closeFailure()
{
    m_session.finishTyping();
    showClosingDialog(m_session, m_session.window, m_row.device->entry(), m_row.channel);
}

void CheckCard::takeBack()
{
    m_session.finishTyping();
    m_check.log.takeBack();
    m_check.expect(index());
    m_session.notify(Tone::Info, {});
    focusReference();
}

bool CheckCard::isTypingNote() const
{
    return window()->focusWidget() == m_note;
}

void CheckCard::focusReference()
{
    if (m_row.device && !isBit())
        m_measure->focusReference();
}

bool CheckCard::conclude(Verdict result)
{
    m_session.finishTyping();
    const Result<> concluded = m_check.conclude(index(), result);
    if (!concluded)
        m_session.notify(Tone::Warning, concluded.error().message);
    return concluded.has_value();
}

void CheckCard::passByHand()
{
    m_session.finishTyping();
    if (!m_session.report(checkIsSetUp(*m_row.device, m_row.channel)) ||
        !m_session.report(m_check.checkMayPass(index())))
        return;
    const auto pass = [card = QPointer(this), row = m_row] {
        if (card && card->m_row == row && card->index() >= 0)
            card->conclude(Verdict::Pass);
    };
    QStringList doubts{
        Tr::tr("IO Desk has no proof that this loop works. Pass it only if you have checked it in another way.")};
    if (!m_row.device->reading(m_row.point).isGood())
        doubts << Tr::tr("It has no good value now (%1).").arg(valueTexts(m_row).first);
    if (m_row.record().result == Verdict::Fail) {
        const SiteDevice& entry = m_row.device->entry();
        const bool staysOpen = !passCanEnd(*decidingTest(entry, m_row.channel), m_row.device->hasMadeUpValues());
        doubts << failureText(entry, m_row.channel) + ' ' +
                      (staysOpen ? Tr::tr("A pass on a simulator does not end that failure.")
                                 : Tr::tr("A pass ends that failure."));
    }
    ask(m_session.window, Tr::tr("Pass %1 by hand?").arg(m_row.title()), doubts.join("\n\n"),
        {{Tr::tr("Pass by hand"), pass}});
}

bool CheckCard::enter()
{
    if (index() < 0)
        return false;
    if (isBit()) {
        // A verdict that was given stands.
        if (m_row.record().result != Verdict::Open)
            return true;
        if (isOutput())
            return conclude(Verdict::Pass);
        m_session.notify(
            Tone::Warning,
            Tr::tr(
                "%1 has not been seen to change and come back. Work its switch while IO Desk watches, or press Pass.")
                .arg(m_row.title()));
        return false;
    }
    return m_measure->enter();
}

void CheckCard::pulseAfterEnter()
{
    if (m_pulsesNext->isChecked() && index() >= 0 && isOutput() && isBit() && m_row.record().result == Verdict::Open)
        m_isPulseDue = true;
    followValue();
}

void CheckCard::workSwitch()
{
    Simulator* simulator = m_session.workspace.simulator();
    simulator->withModule(simulator->nameAt(m_row.device->address()),
                          [channel = m_row.channel](SimulatedModule& module) { module.toggleInput(channel); });
}

} // namespace iodesk
