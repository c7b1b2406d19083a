#include "core/base/text_file.h"
#include "ui/kit/indicators.h"
#include "ui/panels/panels.h"

#include <QSlider>

namespace iodesk {

namespace {

constexpr qint64 sparklineSamples = 1200;

class ChannelGrid final : public QWidget
{
public:
    ChannelGrid() : m_grid(new QGridLayout(this))
    {
        m_grid->setContentsMargins({});
        m_grid->setHorizontalSpacing(10);
        m_grid->setVerticalSpacing(10);
    }

    void addRow(const QList<QWidget*>& cells)
    {
        for (int column = 0; column < cells.size(); ++column) {
            m_grid->addWidget(cells[column], m_rows, column);
            if (cells[column]->sizePolicy().horizontalPolicy() == QSizePolicy::Expanding)
                m_grid->setColumnStretch(column, 1);
        }
        ++m_rows;
    }

private:
    QGridLayout* m_grid;
    int m_rows = 0;
};

QWidget* columnTitle(const Point& point)
{
    return row({label(point.label.toString(), "muted"), sourceBadge(point), nullptr});
}

QLabel* largeValue(Scope scope, const QString& point)
{
    QLabel* value = valueLabel(scope, point, 1.45);
    value->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    value->setFixedWidth(value->fontMetrics().horizontalAdvance("(-500.000 mV)"));
    return value;
}

QWidget* fixedTitle(Scope scope, const QString& channel)
{
    QWidget* title = channelTitle(scope, channel);
    title->setFixedWidth(120);
    return title;
}

QString wiringHint(Scope scope, const QString& channel)
{
    for (const char* property : {".wiring", ".range"}) {
        const Point* point = scope.profile().find(channel + property);
        const Choice* choice = point ? point->choiceByKey(scope.shown(point->name).toString()) : nullptr;
        if (choice && !point->hintFor(*choice).isEmpty())
            return Tr::tr("Wiring of %1 (%2): %3").arg(channel.toUpper(), choice->title(), point->hintFor(*choice));
    }
    return {};
}

QWidget* outputSetter(Scope scope, const QString& channel)
{
    constexpr int sliderSteps = 1000;
    const QString name = channel + ".value";
    const Point& point = *scope.profile().find(name);
    auto* slider = new QSlider(Qt::Horizontal);
    slider->setRange(0, sliderSteps);
    slider->setMinimumWidth(60);
    slider->setAccessibleName(point.title());
    ignoreWheel(slider);
    QObject::connect(slider, &QSlider::valueChanged, slider, [=](int step) {
        if (const Choice* range = scope.device.reading(name).range)
            scope.device.drafts().set(name, QString::number(range->min + (range->max - range->min) * step / sliderSteps,
                                                            'f', range->decimals));
    });
    // A plain field, because a spin box would turn a number that is out of range into another one.
    QWidget* number = editor(scope, name);
    number->findChild<QLineEdit*>()->setFixedWidth(76);
    number->setFixedWidth(122);
    QPushButton* send = guardedButton(
        Tr::tr("Set output"), [=] { scope.session.writes.write(scope.device, scope.device.drafts().of({name})); });
    send->setObjectName(name + ":send");

    QWidget* all = row({slider, number, send});
    all->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    scope.watch(all, [=, &point] {
        const Choice* range = scope.device.reading(name).range;
        slider->setEnabled(range && scope.obstacle(point).isEmpty());
        const bool hasRangeDraft =
            scope.device.drafts().value(scope.profile().points[point.range.point].name).isValid();
        send->setEnabled(slider->isEnabled() && !hasRangeDraft && scope.device.drafts().value(name).isValid());
        setPlainToolTip(send, hasRangeDraft ? draftsFirstText() : QString());
        const Result<double> value = parseNumber(scope.shown(name).toString());
        const QSignalBlocker quiet(slider);
        if (range && value && !slider->isSliderDown())
            slider->setValue(
                qRound(std::clamp((*value - range->min) / (range->max - range->min), 0.0, 1.0) * sliderSteps));
    });
    return all;
}

QWidget* updateAndRefresh(Scope scope, const QStringList& points)
{
    QPushButton* update = guardedButton(
        Tr::tr("Update"), [=] { scope.session.writes.write(scope.device, scope.device.drafts().of(points)); },
        "primary");
    scope.watch(update, [=] { update->setEnabled(!scope.device.drafts().of(points).isEmpty()); });
    QPushButton* refresh = button(Tr::tr("Refresh"), [=] {
        scope.device.drafts().discard();
        scope.device.refresh();
    });
    setPlainToolTip(refresh, Tr::tr("Drop the edits, and read the settings again"));
    return row({update, refresh});
}

} // namespace

QWidget* analogInputsCard(Scope scope)
{
    const QStringList channels = scope.profile().groupsOf("ai");
    QStringList properties{"enabled", "range", "wiring"};
    properties.removeIf(
        [&](const QString& property) { return scope.family("ai", property).size() != channels.size(); });
    auto* grid = new ChannelGrid;
    QList<QWidget*> titles{label(Tr::tr("Channel"), "muted")};
    QStringList points;
    for (const QString& property : properties) {
        const Point& first = *scope.profile().find(channels.first() + '.' + property);
        titles << (property == "enabled" ? label(first.label.toString(), "muted") : columnTitle(first));
        points += scope.family("ai", property);
    }
    QLabel* valueTitle = label(Tr::tr("Value"), "muted");
    valueTitle->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    grid->addRow(titles << valueTitle << label() << label(Tr::tr("Raw"), "muted"));
    for (const QString& channel : channels) {
        const int value = scope.profile().indexOf(channel + ".value");
        auto* gauge = new Gauge(scope.device.history(value, sparklineSamples));
        scope.watch(gauge, [=] { gauge->display(scope.device.reading(value)); });
        QList<QWidget*> cells{fixedTitle(scope, channel)};
        for (const QString& property : properties)
            cells << editor(scope, channel + '.' + property);
        grid->addRow(cells << largeValue(scope, channel + ".value") << gauge << rawLabel(scope, channel + ".value")
                           << trendButton(scope, channel + ".value"));
    }

    // The channel whose controls were used last is the one that Apply to all copies and the hint describes.
    const auto current = std::make_shared<QString>(channels.first());
    QLabel* hint = paragraph({});
    QPushButton* applyToAll = button(Tr::tr("Apply to all"), [=] {
        for (const QString property : {"range", "wiring"}) {
            for (const QString& name : scope.family("ai", property))
                scope.device.drafts().set(name, scope.shown(*current + '.' + property));
        }
        scope.session.notify(
            Tone::Info, Tr::tr("All channels are set like %1. Press Update to write them.").arg(current->toUpper()));
    });
    const auto describe = [=] {
        hint->setText(wiringHint(scope, *current));
        setPlainToolTip(applyToAll, Tr::tr("Set all channels like %1").arg(current->toUpper()));
    };
    scope.watch(hint, describe);
    for (QComboBox* box : grid->findChildren<QComboBox*>()) {
        const auto choose = [=] {
            *current = box->objectName().section('.', 0, 0);
            describe();
        };
        QObject::connect(box, &QComboBox::activated, hint, choose);
        QObject::connect(box, &QComboBox::highlighted, hint, choose);
    }

    QList<QWidget*> actions{updateAndRefresh(scope, points), applyToAll, nullptr};
    if (properties.contains("enabled")) {
        actions << label(Tr::tr("For all channels"), "muted");
        for (const bool isOn : {true, false}) {
            actions << button(isOn ? Tr::tr("Enable") : Tr::tr("Disable"), [=] {
                for (const QString& name : scope.family("ai", "enabled"))
                    scope.device.drafts().set(name, isOn);
            });
            scope.watch(actions.last(), [=, all = actions.last()] {
                all->setEnabled(scope.obstacle(*scope.profile().find(points.first())).isEmpty());
            });
        }
    }
    return card({}, {grid, row(actions), hint, unpublishedNotice(scope, points)});
}

QWidget* analogOutputsCard(Scope scope)
{
    const QStringList channels = scope.profile().groupsOf("ao");
    auto* grid = new ChannelGrid;
    QLabel* valueTitle = label(Tr::tr("Reported"), "muted");
    valueTitle->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    grid->addRow({label(Tr::tr("Channel"), "muted"), columnTitle(*scope.profile().find(channels.first() + ".range")),
                  columnTitle(*scope.profile().find(channels.first() + ".value")), valueTitle,
                  label(Tr::tr("Raw"), "muted")});
    for (const QString& channel : channels) {
        grid->addRow({fixedTitle(scope, channel), editor(scope, channel + ".range"), outputSetter(scope, channel),
                      largeValue(scope, channel + ".value"), rawLabel(scope, channel + ".value"),
                      trendButton(scope, channel + ".value")});
    }
    return card(Tr::tr("Analog outputs"),
                {grid, row({updateAndRefresh(scope, scope.family("ao", "range")), lockNotice(scope), nullptr})});
}

QWidget* dosingCards(Scope scope)
{
    QList<QWidget*> readings;
    for (const QString& channel : scope.profile().groupsOf("ch")) {
        const QString value = channel + ".value";
        readings << card({}, {row({channelTitle(scope, channel), nullptr, trendButton(scope, value)}),
                              valueLabel(scope, value, 2.6),
                              row({label(scope.profile().find(channel + ".probe")->label.toString(), "muted"),
                                   valueLabel(scope, channel + ".probe"), nullptr})});
    }
    auto* alarms = new ChannelGrid;
    QList<QWidget*> cells;
    for (const Point& point : scope.profile().points) {
        if (point.kind == "alarm")
            cells << row({control(scope, point.name), label(point.label.toString()), nullptr});
        if (cells.size() == 4)
            alarms->addRow(std::exchange(cells, {}));
    }
    alarms->addRow(cells);
    QWidget* top = row(readings);
    for (int index = 0; index < readings.size(); ++index)
        static_cast<QBoxLayout*>(top->layout())->setStretch(index, 1);
    return column({top, card(Tr::tr("Alarms"), {alarms})}, 12);
}

} // namespace iodesk
