#include "ui/kit/wrapping_row.h"
#include "ui/panels/panels.h"

#include <QToolButton>

namespace iodesk {

namespace {

// What a channel does beyond its plain state: its mode, with the count, frequency or latch.
QString modeSummary(Scope scope, const QString& channel)
{
    const Point* mode = scope.profile().find(Meaning::Mode, channel);
    const Reading& reading = scope.device.reading(Meaning::Mode, channel);
    const ChannelMode now = scope.device.modeOf(channel);
    if (!mode || !mode->cell || now == ChannelMode::PlainInput || now == ChannelMode::PlainOutput ||
        reading.quality == Quality::Pending)
        return {};
    const Meaning result = channelModes[now].result;
    const Point* measured = result == Meaning::Value ? nullptr : scope.profile().find(result, channel);
    if (!measured)
        return readingText(*mode, reading);
    const Reading& value = scope.device.reading(measured->name);
    return (now == ChannelMode::Counter ? readingText(*mode, reading) : measured->label.toString()) + ' ' +
           (value.isGood() ? readingText(*measured, value) : QString("—"));
}

QWidget* channelTile(Scope scope, const QString& value)
{
    const Point& point = *scope.profile().find(value);
    const QString channel = point.group;
    QLabel* summary = elidedLabel({}, "muted");
    summary->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    scope.watch(summary, [=] { summary->setText(modeSummary(scope, channel)); });
    QWidget* title = channelTitle(scope, channel);
    QList<QWidget*> top{title, nullptr};
    if (point.cell)
        top << trendButton(scope, value);
    if (channelsWithPages(scope.profile()).contains(channel)) {
        auto* more = new QToolButton;
        more->setIcon(icon("more", colors().muted));
        more->setAccessibleName(Tr::tr("Mode and settings of %1").arg(channel.toUpper()));
        setPlainToolTip(more, more->accessibleName());
        QObject::connect(more, &QToolButton::clicked, more, [=] {
            scope.session.go({Place::Module, &scope.device, channel});
        });
        top << more;
    }
    QWidget* head = row(top);
    head->layout()->setSpacing(0);
    head->setMinimumHeight(2 * head->fontMetrics().height() + 2);
    QFrame* tile =
        card({}, {head, row({point.isWritable() ? toggleButton(scope, value) : lamp(scope, value), nullptr, summary})});
    tile->setProperty("role", "tile");
    tile->layout()->setContentsMargins(10, 4, 6, 6);
    tile->layout()->setSpacing(2);
    tile->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    return tile;
}

QWidget* digitalCard(Scope scope, const QStringList& values)
{
    const int columns = values.size() % 4 != 0 && values.size() % 3 == 0 ? 3 : 4;
    QList<QWidget*> each;
    for (const QString& value : values)
        each << channelTile(scope, value);
    const bool hasCounts = scope.profile().find(Meaning::Count, scope.profile().find(values.first())->group);
    auto* tiles = new WrappingRow(each, columns, spacing, hasCounts ? 200 : 150);
    const Point& first = *scope.profile().find(values.first());
    QList<QWidget*> top{
        heading(first.family == Family::DigitalIn ? Tr::tr("Digital inputs") : Tr::tr("Digital outputs")), nullptr};
    if (first.isWritable() && first.cell)
        top << lockNotice(scope);
    else if (first.cell)
        top << elidedLabel(first.note.toString(), "muted");
    return card({}, {row(top), tiles, unpublishedNotice(scope, values)});
}

} // namespace

Panel digitalPanel(Claims& claims, Family family)
{
    if (!everyValueFits(claims.profile(), family, [](const Point& value) { return value.type == Type::Bool; }))
        return {};
    return [values = claims.takeAll(family, Meaning::Value)](Scope scope) { return digitalCard(scope, values); };
}

} // namespace iodesk
