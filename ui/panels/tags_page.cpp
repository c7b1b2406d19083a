#include "core/base/text_file.h"
#include "ui/panels/panels.h"

#include <QHeaderView>
#include <QTableWidget>

namespace iodesk {

namespace {

enum TagColumn { TagText, TagDescription, TagUnit, TagMin, TagMax, TagLow, TagHigh };

QString optionalText(std::optional<double> number)
{
    return number ? numberText(*number) : QString();
}

Result<ChannelNotes> notesFromRow(Scope scope, const QTableWidget& table, int row, const QString& channel)
{
    const auto text = [&](int column) { return table.item(row, column)->text().trimmed(); };
    std::array<std::optional<double>, TagHigh + 1> numbers;
    for (int column = TagMin; column <= TagHigh; ++column) {
        const Result<double> number = parseNumber(text(column));
        if (!number && !text(column).isEmpty())
            return fail(number.error().prefixed(channel.toUpper()));
        numbers[column] = number ? std::optional(*number) : std::nullopt;
    }
    ChannelNotes notes{text(TagText),   text(TagDescription), std::nullopt, scope.device.entry().notes(channel).signal,
                       numbers[TagLow], numbers[TagHigh]};
    if (!numbers[TagMin] || !numbers[TagMax])
        return notes;
    if (numbers[TagMin] == numbers[TagMax])
        return badInput(Tr::tr("Min and Max must differ."));
    notes.scale = Span{*numbers[TagMin], *numbers[TagMax], text(TagUnit)};
    const Choice* range = scope.device.reading(Meaning::Value, channel).range;
    if (range && (!notes.signal || notes.signal->unit != range->unit))
        notes.signal = Span{range->min, range->max, range->unit};
    return notes;
}

} // namespace

QWidget* tagsPage(Scope scope)
{
    QStringList channels;
    for (const Point& point : scope.profile().points) {
        if (point.isFast() && point.family != Family::Protection && point.family != Family::Alarm)
            channels << (point.channel >= 0 ? point.group : point.name);
    }
    channels.removeDuplicates();
    auto* table = new QTableWidget(int(channels.size()), TagHigh + 1);
    table->setAccessibleName(Tr::tr("Tags"));
    table->setTabKeyNavigation(false);
    table->setHorizontalHeaderLabels({Tr::tr("Tag"), Tr::tr("Description"), Tr::tr("Unit"), Tr::tr("Min"),
                                      Tr::tr("Max"), Tr::tr("Low alarm"), Tr::tr("High alarm")});
    table->setWordWrap(false);
    table->horizontalHeader()->setDefaultSectionSize(90);
    table->horizontalHeader()->setStretchLastSection(true);
    table->setColumnWidth(TagText, 120);
    table->setColumnWidth(TagDescription, 260);
    table->horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    for (int row = 0; row < channels.size(); ++row) {
        const ChannelNotes notes = scope.device.entry().notes(channels[row]);
        const Point& point = scope.profile().points[mainPointOf(scope.profile(), channels[row])];
        const QStringList texts{notes.tag,
                                notes.description,
                                notes.scale ? notes.scale->unit : QString(),
                                notes.scale ? numberText(notes.scale->min) : QString(),
                                notes.scale ? numberText(notes.scale->max) : QString(),
                                optionalText(notes.alarmLow),
                                optionalText(notes.alarmHigh)};
        table->setVerticalHeaderItem(
            row, new QTableWidgetItem(point.channel >= 0 ? channels[row].toUpper() : point.title()));
        for (int column = 0; column < texts.size(); ++column) {
            auto* item = new QTableWidgetItem(texts[column]);
            if (column >= TagUnit && !(column >= TagLow ? point.isNumber() : point.range.isSet())) {
                item->setFlags(Qt::NoItemFlags);
                item->setBackground(colors().window);
            }
            table->setItem(row, column, item);
        }
    }
    QObject::connect(table, &QTableWidget::cellChanged, &scope.device, [=](int row) {
        SiteDevice entry = scope.device.entry();
        if (scope.session.report(notesFromRow(scope, *table, row, channels[row]).map([&](const ChannelNotes& notes) {
                entry.setNotes(channels[row], notes);
            }))) {
            scope.session.notify(Tone::Info, {});
            scope.session.document.changeDevices(Tr::tr("Edit the tags of %1").arg(entry.name), {entry.id},
                                                 [&](SiteDevice& own) { own = entry; });
        }
    });
    return column({paragraph(Tr::tr("These are kept in the site file. Min and Max are what the ends of the channel's "
                                    "range stand for, as in 4–20 mA → 0–16 bar.")),
                   table});
}

} // namespace iodesk
