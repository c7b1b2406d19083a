#include "core/base/text_file.h"
#include "ui/kit/indicators.h"
#include "ui/panels/panels.h"

#include <QRadioButton>

namespace iodesk {

namespace {

PointForm::Condition inModes(Scope scope, const QString& channel, const QStringList& modes)
{
    return [=] { return modes.contains(scope.device.reading(channel + ".mode").value.toString()); };
}

QStringList pointsOfChannel(const QString& channel, const QStringList& properties)
{
    QStringList names;
    for (const QString& property : properties)
        names << channel + '.' + property;
    return names;
}

QWidget* measured(Scope scope, const QString& point)
{
    QLabel* value = valueLabel(scope, point, 1.6);
    value->setMinimumWidth(170);
    return row({value, trendButton(scope, point), sourceBadge(*scope.profile().find(point)), nullptr});
}

// The mode, and the settings that show for it.
DraftSource draftsOfChannel(Scope scope, const QString& channel, const PointForm* settings)
{
    return [=] { return scope.device.drafts().of({channel + ".mode"}) + settings->edits(); };
}

// Stopping never waits for anything.
QWidget* startAndStop(Scope scope, const QString& point, const DraftSource& needs, QWidget* extra = nullptr)
{
    QList<QWidget*> widgets{lamp(scope, point), writeButton(scope, Tr::tr("Start"), {point, true}, needs),
                            writeButton(scope, Tr::tr("Stop"), {point, false})};
    if (extra)
        widgets << extra;
    QLabel* waiting = paragraph(draftsFirstText(), "warning");
    scope.watch(waiting, [=] { waiting->setHidden(needs().isEmpty()); });
    return column({row(widgets << nullptr), waiting}, 4);
}

// Frequency and duty are other words for the two widths: each pair updates the other.
void addPulseShape(Scope scope, const QString& channel, PointForm* fields, const PointForm::Condition& isShown)
{
    const QString low = channel + ".pulse_low";
    const QString high = channel + ".pulse_high";
    const Point& point = *scope.profile().find(low);
    QLineEdit* frequency = lineEdit(Tr::tr("Output frequency"));
    QLineEdit* duty = lineEdit(Tr::tr("Duty cycle"));
    frequency->setObjectName(channel + ":frequency");
    duty->setObjectName(channel + ":duty");
    auto* waveform = new Waveform;
    const auto setWidths = [=, &point] {
        const double hertz = parseNumber(frequency->text()).value_or(0);
        const double share = parseNumber(duty->text()).value_or(-1) / 100;
        if (hertz <= 0 || share < 0 || share > 1)
            return;
        const double steps = std::round(1000 / hertz / point.scale);
        const double highSteps = std::round(steps * share);
        scope.device.drafts().set(low, numberText((steps - highSteps) * point.scale));
        scope.device.drafts().set(high, numberText(highSteps * point.scale));
    };
    for (QLineEdit* field : {frequency, duty}) {
        field->setFixedWidth(120);
        QObject::connect(field, &QLineEdit::textEdited, field, setWidths);
    }
    QLabel* limit = label();
    scope.watch(waveform, [=, &point] {
        const double lowMs = parseNumber(scope.shown(low).toString()).value_or(0);
        const double highMs = parseNumber(scope.shown(high).toString()).value_or(0);
        const double period = lowMs + highMs;
        waveform->display(lowMs, highMs);
        frequency->setEnabled(scope.obstacle(point).isEmpty());
        duty->setEnabled(frequency->isEnabled());
        if (!frequency->hasFocus() && !duty->hasFocus()) {
            frequency->setText(period > 0 ? QString::number(1000 / period, 'g', 6) : QString());
            duty->setText(QString::number(period > 0 ? 100 * highMs / period : 50, 'g', 4));
        }
        limit->setText(point.minPeriod > 0 ? Tr::tr("Hz, up to %1").arg(qRound(1000 / point.minPeriod))
                                           : QString("Hz"));
        setRole(limit, period > 0 && period < point.minPeriod ? "bad" : "muted");
    });
    fields->add({low, high}, isShown);
    fields->addRow(Tr::tr("Output frequency"), row({frequency, limit, nullptr}), isShown);
    fields->addRow(Tr::tr("Duty cycle"), row({duty, label("%", "muted"), nullptr}), isShown);
    fields->addRow(Tr::tr("Waveform"), waveform, isShown);
}

void addPulseCount(Scope scope, const QString& count, PointForm* fields, const PointForm::Condition& isShown)
{
    auto* continuous = new QRadioButton(Tr::tr("Continue"));
    auto* fixed = new QRadioButton(Tr::tr("Fixed total"));
    const auto isFixed = [=] { return scope.shown(count).isValid() && scope.shown(count).toString() != "0"; };
    QObject::connect(continuous, &QRadioButton::clicked, continuous, [=] { scope.device.drafts().set(count, "0"); });
    QObject::connect(fixed, &QRadioButton::clicked, fixed, [=] {
        if (!isFixed())
            scope.device.drafts().set(count, "1");
    });
    QWidget* all = row({continuous, fixed, editor(scope, count)});
    scope.watch(all, [=] {
        (isFixed() ? fixed : continuous)->setChecked(true);
        all->setEnabled(scope.obstacle(*scope.profile().find(count)).isEmpty());
    });
    fields->track(count, isShown);
    fields->addRow(scope.profile().find(count)->label.toString(), all, isShown);
}

QWidget* channelPage(QWidget* mode, QWidget* settings, QWidget* status)
{
    QWidget* top = row({mode, status});
    top->layout()->setSpacing(12);
    for (int side = 0; side < 2; ++side)
        static_cast<QBoxLayout*>(top->layout())->setStretch(side, 1);
    return scrolling({top, settings});
}

} // namespace

QWidget* modeCard(Scope scope, const QString& channel)
{
    const QString mode = channel + ".mode";
    const Point& point = *scope.profile().find(mode);
    auto* fields = new PointForm(scope);
    fields->add({mode});
    QPushButton* toAll = button(Tr::tr("Apply to all"), [=, &point] {
        scope.device.drafts().copy(mode, scope.shown(mode), scope.family(point.kind, "mode"));
    });
    setPlainToolTip(toAll, Tr::tr("Set all channels like %1").arg(channel.toUpper()));
    QLabel* others = paragraph({}, "warning");
    scope.watch(toAll, [=, &point] {
        toAll->setEnabled(scope.obstacle(point).isEmpty() && scope.shown(mode).isValid());
        QStringList channels;
        for (const Assignment& copy : scope.device.drafts().copiesOf(mode))
            channels << scope.profile().find(copy.point)->group.toUpper();
        std::sort(channels.begin(), channels.end(), naturalLess);
        others->setText(Tr::tr("“Apply mode” also writes this mode to %1.").arg(channels.join(", ")));
        others->setHidden(channels.isEmpty());
    });
    QList<QWidget*> widgets{fields, row({fields->applyButton(Tr::tr("Apply mode")), toAll, nullptr}), others};
    if (point.movesOutputs)
        widgets << lockNotice(scope);
    return card(Tr::tr("Mode"), widgets << nullptr);
}

QWidget* inputChannelPage(Scope scope, const QString& channel)
{
    const auto names = [&](const QStringList& properties) { return pointsOfChannel(channel, properties); };
    const PointForm::Condition counts = inModes(scope, channel, {"counter"});
    auto* settings = new PointForm(scope);
    settings->add(names({"invert"}))
        ->add(names({"keep"}), counts)
        ->add(names({"filter", "filter_low", "filter_high"}), inModes(scope, channel, {"counter", "di"}));
    QWidget* settingsCard =
        card(Tr::tr("Settings"), {settings, row({settings->applyButton(Tr::tr("Apply change")), nullptr})});
    if (!scope.has(channel + ".invert") && !scope.has(channel + ".filter"))
        settingsCard->hide();

    auto* status = new PointForm(scope);
    const DraftSource needs = draftsOfChannel(scope, channel, settings);
    status->add(names({"value"}));
    for (const auto& [property, isShown] :
         {std::pair(".count", counts), {".frequency", inModes(scope, channel, {"frequency"})}}) {
        if (const Point* point = scope.profile().find(channel + property))
            status->addRow(point->label.toString(), measured(scope, point->name), isShown);
    }
    if (const Point* run = scope.profile().find(channel + ".run"); run && scope.has(channel + ".clear"))
        status->addRow(run->label.toString(),
                       startAndStop(scope, run->name, needs,
                                    writeButton(scope, Tr::tr("Clear"), {channel + ".clear", true}, needs)),
                       counts);
    status->add(names({"overflow"}), counts)
        ->add(names({"latch"}), inModes(scope, channel, {"latch-rising", "latch-falling"}));
    return channelPage(modeCard(scope, channel), settingsCard, card(Tr::tr("Status"), {status, nullptr}));
}

QWidget* outputChannelPage(Scope scope, const QString& channel)
{
    const PointForm::Condition pulses = inModes(scope, channel, {"pulse"});
    const PointForm::Condition delays = inModes(scope, channel, {"delay-rising", "delay-falling"});
    auto* settings = new PointForm(scope);
    if (scope.has(channel + ".pulse_low") && scope.has(channel + ".pulse_high"))
        addPulseShape(scope, channel, settings, pulses);
    if (scope.has(channel + ".pulse_count"))
        addPulseCount(scope, channel + ".pulse_count", settings, pulses);
    settings->add({channel + ".pulse_extra"}, pulses)->add({channel + ".delay"}, delays);
    QWidget* notice = column({unpublishedNotice(scope, {channel + ".delay"})});
    QLabel* none = label(Tr::tr("This mode has no settings."), "muted");
    QWidget* actions = row({settings->applyButton(Tr::tr("Apply change")), nullptr});
    QWidget* settingsCard = card(Tr::tr("Settings"), {none, settings, notice, actions});
    scope.watch(settingsCard, [=] {
        notice->setVisible(delays());
        none->setVisible(!pulses() && !delays());
        actions->setVisible(pulses() || delays());
    });

    auto* status = new PointForm(scope);
    status->add({channel + ".value"}, [pulses] { return !pulses(); });
    status->addRow(Tr::tr("Pulses"), startAndStop(scope, channel + ".value", draftsOfChannel(scope, channel, settings)),
                   pulses);
    return channelPage(modeCard(scope, channel), settingsCard, card(Tr::tr("Status"), {status, nullptr}));
}

} // namespace iodesk
