#include "ui/pages/measure_tools.h"

#include "devices/site/check_rule.h"
#include "ui/kit/prompts.h"

namespace iodesk {

namespace {

constexpr int levelStep = 25;

QString quantityText(const Quantity& quantity)
{
    return (numberText(quantity.value) + ' ' + quantity.unit).trimmed();
}

} // namespace

MeasureTools::MeasureTools(Session& session) : m_session(session)
{
    m_reference->setFixedWidth(84);
    m_tolerance->setFixedWidth(64);
    m_unit->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    m_instruments->setMaximumWidth(170);
    fillPage(this, {row({m_referenceTitle, m_reference, m_unit, label(Tr::tr("Tolerance ±")), m_tolerance,
                         m_toleranceUnitLabel, guardedButton(Tr::tr("Measure"), [this] { measure(); })})})
        ->setContentsMargins({});
    connect(m_unit, &QComboBox::activated, this, [this](int chosen) {
        m_session.memory.check.usesScaledUnit = chosen > 0;
        followUnits();
        focusReference();
    });
    connect(m_instruments, &QComboBox::activated, this, [&session](int chosen) {
        session.preferences.instruments.move(chosen, 0);
        session.useTester();
    });
    connect(&session, &Session::testerChanged, this, &MeasureTools::showInstruments);
    showInstruments();
}

QWidget* MeasureTools::levelRow()
{
    QList<QWidget*> widgets;
    for (int percent = 0; percent <= 100; percent += levelStep) {
        widgets << (m_levels[percent] =
                        guardedButton(QString("%1%").arg(percent), [this, percent] { chooseLevel(percent); }));
        m_levels[percent]->setCheckable(true);
    }
    QWidget* levels = row(widgets << m_simulates << m_instruments);
    levels->layout()->setSpacing(4);
    return levels;
}

void MeasureTools::showInstruments()
{
    m_instruments->clear();
    for (const Instrument& instrument : std::as_const(m_session.preferences.instruments))
        m_instruments->addItem(instrument.title());
    m_instruments->setVisible(m_instruments->count() > 1);
}

void MeasureTools::display(const LoopCheck::Row& row)
{
    if (std::exchange(m_row, row) != row) {
        m_reference->clear();
        m_unit->clear();
        m_level.reset();
    }
    setVisible(row.device);
    m_levelRow->setVisible(row.device);
    m_simulates->setVisible(row.device && row.device->isSimulated && !isOutput());
    m_referenceTitle->setText(row.device && isOutput() ? Tr::tr("The meter shows") : Tr::tr("Reference"));
}

void MeasureTools::chooseLevel(int percent)
{
    const CheckUnits units = this->units();
    m_level = percent;
    m_isLevelOffered = false;
    focusReference();
    if (units.span() && isOutput())
        m_session.writes.write(*m_row.device, {{m_row.subject().name, units.level(percent).value}});
    else if (units.span())
        m_reference->setText(levelText(percent));
    follow();
}

QString MeasureTools::levelText(int percent) const
{
    const CheckUnits units = this->units();
    return numberText(units.valueIn(unit(), units.level(percent)));
}

// An output is at the level that its module reports, whichever was pressed.
bool MeasureTools::isAtLevel(int percent) const
{
    constexpr double shareOfSpan = 0.001;
    const CheckUnits units = this->units();
    if (!isOutput() || !units.span())
        return m_level == percent;
    const Quantity level = units.level(percent);
    const std::optional<double> now = units.now(level.unit);
    return now && std::abs(*now - level.value) <= shareOfSpan * std::abs(units.span()->max - units.span()->min);
}

void MeasureTools::simulateReference()
{
    focusReference();
    const CheckUnits units = this->units();
    const Result<Quantity> reference = m_reference->text().trimmed().isEmpty()
                                           ? badInput(Tr::tr("Choose a level, or type a reference, first."))
                                           : units.parse(m_reference->text(), unit());
    if (!m_session.report(reference.map([](const Quantity&) {})))
        return;
    const double signal = units.valueIn(units.units().first(), *reference);
    Simulator* simulator = m_session.workspace.simulator();
    simulator->withModule(
        simulator->nameAt(m_row.device->address()),
        [signal, point = m_row.subject().name](SimulatedModule& module) { module.pin(point, signal); });
}

void MeasureTools::follow()
{
    if (!m_row.device)
        return;
    const CheckUnits units = this->units();
    const Writer& outputs = m_row.device->writer();
    for (auto each = m_levels.begin(); each != m_levels.end(); ++each) {
        (*each)->setEnabled(units.span() && (!isOutput() || (outputs.isUnlocked() && !outputs.isBusy())));
        (*each)->setChecked(isAtLevel(each.key()));
        setPlainToolTip(*each, units.span() ? quantityText(units.level(each.key())) : QString());
    }
    followUnits();
}

void MeasureTools::followUnits()
{
    const CheckUnits units = this->units();
    QStringList offered;
    for (int at = 0; at < m_unit->count(); ++at)
        offered << m_unit->itemText(at);
    if (offered != units.units()) {
        m_unit->clear();
        m_unit->addItems(units.units());
        m_unit->setCurrentIndex(m_session.memory.check.usesScaledUnit ? m_unit->count() - 1 : 0);
        m_unit->setHidden(units.units() == QStringList{QString()});
        const Series series = CheckRule(m_row.device->entry(), m_row.channel).seriesSoFar();
        const bool hasOwn = !series.trials.isEmpty() && units.units().contains(series.unit);
        const std::optional<double> tolerance =
            hasOwn ? units.differenceIn(unit(), {series.tolerance, series.unit}) : units.usualTolerance(unit());
        m_tolerance->setText(tolerance ? numberText(*tolerance) : QString());
    } else if (m_toleranceUnit != unit()) {
        if (const Result<Quantity> typed = units.parse(m_tolerance->text(), m_toleranceUnit))
            m_tolerance->setText(numberText(units.differenceIn(unit(), *typed)));
    }
    m_toleranceUnit = unit();
    m_toleranceUnitLabel->setText(unit());
}

// The level was only offered, and the input still reads the one before. Enter may have been meant to leave the row.
bool MeasureTools::hasNotMoved() const
{
    const Series series = m_row.record().series;
    if (!m_level || !m_isLevelOffered || series.trials.isEmpty() || !series.passes())
        return false;
    const CheckUnits units = this->units();
    const std::optional<double> now = units.now(series.unit);
    return now && units.span() && m_reference->text() == levelText(*m_level) &&
           std::abs(*now - series.trials.last().measured) <= series.tolerance;
}

void MeasureTools::askWhetherStuck()
{
    const auto ifStillChosen = [this](const std::function<void()>& work) {
        return [work, self = QPointer(this), row = m_row] {
            if (self && self->m_row == row)
                work();
        };
    };
    const auto stop = [this] {
        m_reference->clear();
        m_level.reset();
        focusReference();
        m_session.notify(Tone::Info, Tr::tr("Press Enter to go on to the next row."));
    };
    ask(m_session.window, Tr::tr("%1 has not moved").arg(m_row.title()),
        Tr::tr("It still reads the last level. If your calibrator is at %1%, the loop is stuck. Nothing has been saved "
               "for this level.")
            .arg(*m_level),
        {{Tr::tr("Measure anyway"), ifStillChosen([this] { measure(); })},
         {Tr::tr("No more levels"), ifStillChosen(stop)}});
}

bool MeasureTools::enter()
{
    if (m_reference->text().trimmed().isEmpty() && m_row.record().result != Verdict::Open)
        return true;
    if (hasNotMoved()) {
        askWhetherStuck();
        return false;
    }
    const qsizetype before = m_row.device->entry().record.value(m_row.channel).size();
    const bool hasPassed = measure();
    // An input's next level is only typed in. An output's would move it.
    if (m_level.value_or(100) < 100 && !isOutput() &&
        m_row.device->entry().record.value(m_row.channel).size() > before) {
        chooseLevel(*m_level + levelStep);
        m_isLevelOffered = true;
        return false;
    }
    return hasPassed && m_level.value_or(100) == 100;
}

bool MeasureTools::measure()
{
    const CheckUnits units = this->units();
    const auto read = [&](const QLineEdit* field, const QString& name) -> Result<Quantity> {
        if (field->text().trimmed().isEmpty())
            return badInput(Tr::tr("%1 is missing.").arg(name));
        return units.parse(field->text(), unit());
    };
    m_session.finishTyping();
    focusReference();
    if (!m_session.report(m_row.checkIsReady()))
        return false;
    const Result<Quantity> reference = read(m_reference, Tr::tr("Value"));
    const Result<Quantity> tolerance = read(m_tolerance, Tr::tr("Tolerance"));
    if (!reference || !tolerance)
        return m_session.report(fail(reference ? tolerance.error() : reference.error()));
    if (!units.isOutsideSpan(*reference, *tolerance))
        return addTrial(*reference, *tolerance);
    const auto goOn = [=, self = QPointer(this), row = m_row] {
        if (self && self->m_row == row)
            self->addTrial(*reference, *tolerance);
    };
    const Span span{units.valueIn(reference->unit, units.level(0)), units.valueIn(reference->unit, units.level(100)),
                    reference->unit};
    ask(m_session.window, Tr::tr("Is %1 right?").arg(quantityText(*reference)),
        Tr::tr("It lies outside the span of %1, which is %2. Check the number and its unit. Nothing has been saved.")
            .arg(m_row.title(), spanText(span)),
        {{Tr::tr("Measure anyway"), goOn}});
    return false;
}

bool MeasureTools::addTrial(const Quantity& reference, const Quantity& tolerance)
{
    const auto index = int(m_session.loopCheck.rows().indexOf(m_row));
    if (index < 0 || !m_session.report(m_session.loopCheck.addTrial(index, reference, tolerance)))
        return false;
    m_reference->clear();
    const Entry test = m_row.device->entry().record.value(m_row.channel).last();
    const CheckRecord record = m_row.record();
    if (test.verdict == Verdict::Open)
        m_session.notify(
            Tone::Info, isOutput() ? Tr::tr("That fits. Now measure another level, since a stuck output gives one too.")
                                   : Tr::tr("A cut wire gives 0 too. Measure another point."));
    else
        m_session.notify(record.result == Verdict::Pass ? Tone::Success : Tone::Warning,
                         m_row.title() + ' ' + record.resultText() + ": " + record.series.toString());
    return record.result == Verdict::Pass;
}

} // namespace iodesk
