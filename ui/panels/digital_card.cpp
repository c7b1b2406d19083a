#include "ui/panels/panels.h"

#include <QToolButton>

namespace iodesk {

namespace {

// What a channel does beyond its plain state: its mode, with the count, frequency or latch.
QString modeSummary(Scope scope, const QString& channel)
{
    const Point* mode = scope.profile().find(channel + ".mode");
    const Reading& reading = scope.device.reading(channel + ".mode");
    const QString key = reading.value.toString();
    if (!mode || key == "di" || key == "do" || reading.quality == Quality::Pending)
        return {};
    const Point* measured = scope.profile().find(channel + (key == "counter"          ? ".count"
                                                            : key == "frequency"      ? ".frequency"
                                                            : key.startsWith("latch") ? ".latch"
                                                                                      : "."));
    if (!measured)
        return readingText(*mode, reading);
    const Reading& value = scope.device.reading(measured->name);
    return (key == "counter" ? readingText(*mode, reading) : measured->label.toString()) + ' ' +
           (value.isGood() ? readingText(*measured, value) : QString("—"));
}

QWidget* channelTile(Scope scope, const QString& channel)
{
    const QString value = channel + ".value";
    const Point& point = *scope.profile().find(value);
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

} // namespace

QWidget* digitalCard(Scope scope, const QString& kind)
{
    const QStringList channels = scope.profile().groupsOf(kind);
    const int columns = channels.size() % 4 != 0 && channels.size() % 3 == 0 ? 3 : 4;
    auto* tiles = new QWidget;
    auto* grid = new QGridLayout(tiles);
    grid->setContentsMargins({});
    grid->setSpacing(spacing);
    for (int index = 0; index < channels.size(); ++index)
        grid->addWidget(channelTile(scope, channels[index]), index / columns, index % columns);
    for (int index = 0; index < columns; ++index)
        grid->setColumnStretch(index, 1);

    const Point& first = *scope.profile().find(channels.first() + ".value");
    QList<QWidget*> top{heading(kind == "di" ? Tr::tr("Digital inputs") : Tr::tr("Digital outputs")), nullptr};
    if (first.isWritable() && first.cell)
        top << lockNotice(scope);
    else if (first.cell)
        top << elidedLabel(first.note.toString(), "muted");
    return card({}, {row(top), tiles, unpublishedNotice(scope, scope.family(kind, "value"))});
}

} // namespace iodesk
