#include "ui/panels/panels.h"

#include "core/base/tr.h"
#include "ui/kit/table_model.h"
#include "ui/kit/theme.h"
#include "ui/kit/widgets.h"

#include <QHeaderView>
#include <QKeyEvent>
#include <QLabel>
#include <QTableView>

namespace iodesk {

namespace {

class TagsTable final : public QTableView
{
public:
    explicit TagsTable(Scope scope)
        : m_session(scope.session), m_live(&scope.device), m_profile(scope.device.device().profile)
    {
        QStringList titles;
        for (const Point& point : m_profile->points) {
            const QString channel = point.channel >= 0 ? point.group : point.name;
            if (point.isFast() && point.family != Family::Protection && point.family != Family::Alarm &&
                !m_channels.contains(channel)) {
                m_channels << channel;
                titles << (point.channel >= 0 ? channel.toUpper() : point.title());
            }
        }
        QStringList columns;
        for (const NoteCell cell : m_columns)
            columns << noteCells().name(cell);
        auto* rows = new TableModel(
            columns, [this](int row) { return rowOf(m_channels[row]); }, this);
        rows->setRowTitles(titles);
        setModel(rows);
        setAccessibleName(Tr::tr("Tags"));
        setTabKeyNavigation(false);
        setWordWrap(false);
        horizontalHeader()->setDefaultSectionSize(84);
        horizontalHeader()->setStretchLastSection(true);
        horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
        setColumnWidth(int(m_columns.indexOf(NoteCell::Tag)), 120);
        setColumnWidth(int(m_columns.indexOf(NoteCell::Description)), 200);
        setColumnWidth(int(m_columns.indexOf(NoteCell::Signal)), 110);
        horizontalHeader()->moveSection(int(m_columns.indexOf(NoteCell::Signal)),
                                        int(m_columns.indexOf(NoteCell::Max)) + 1);
        connect(rows, &TableModel::edited, this, [this](int row, int column, const QString& text) {
            type(m_channels[row], m_columns[column], text.trimmed());
        });
        connect(m_live, &LiveDevice::entryChanged, rows, [this, rows] { rows->refresh(m_channels.size()); });
        connect(&m_session, &Session::typingEnds, this, &TagsTable::finishTyping);
    }

protected:
    // A marked text is not in the site's history, so Undo would pass over it and take back something else.
    bool event(QEvent* event) override
    {
        if (event->type() != QEvent::ShortcutOverride || !takesBackMark(static_cast<QKeyEvent*>(event)))
            return QTableView::event(event);
        event->accept();
        return true;
    }

    void keyPressEvent(QKeyEvent* event) override
    {
        const QModelIndex cell = currentIndex();
        if (takesBackMark(event)) {
            m_session.memory.typedNotes[m_live->id()][m_channels[cell.row()]].drop(m_columns[cell.column()]);
            m_session.notify(Tone::Info, {});
            static_cast<TableModel*>(model())->refresh(m_channels.size());
        } else if (event->matches(QKeySequence::Delete)) {
            model()->setData(cell, QString());
        } else {
            QTableView::keyPressEvent(event);
        }
    }

private:
    [[nodiscard]] bool takesBackMark(const QKeyEvent* key) const
    {
        const QModelIndex cell = currentIndex();
        return key->matches(QKeySequence::Undo) && m_live && cell.isValid() &&
               m_session.memory.typedNotes.value(m_live->id())
                   .value(m_channels[cell.row()])
                   .has(m_columns[cell.column()]);
    }

    // As the module has it, or else as the site wants it.
    [[nodiscard]] const Choice* rangeOf(const QString& channel) const
    {
        const Choice* live = m_live->reading(Meaning::Value, channel).range;
        const Point* range = m_profile->find(Meaning::Range, channel);
        return live || !range ? live : range->choiceByKey(m_live->entry().setting(range->name).toString());
    }

    [[nodiscard]] TableRow rowOf(const QString& channel) const
    {
        if (!m_live)
            return {};
        const Point& point = m_profile->points[mainPointOf(*m_profile, channel)];
        const ChannelNotes notes = m_live->entry().notes(channel);
        const TypedNotes typed = m_session.memory.typedNotes.value(m_live->id()).value(channel);
        TableRow cells;
        for (const NoteCell column : m_columns) {
            const bool isText =
                column == NoteCell::Tag || column == NoteCell::Description || column == NoteCell::Terminal;
            const bool isLimit = column == NoteCell::AlarmLow || column == NoteCell::AlarmHigh;
            TableCell cell{typed.shown(column, notes)};
            cell.isEditable = cell.isEnabled = isText || (isLimit ? point.isNumber() : point.hasRange());
            cell.background = cell.isEnabled ? QColor() : colors().window;
            if (typed.has(column)) {
                cell.icon = icon("warning", colors().bad);
                cell.color = colors().bad;
                cell.toolTip = Tr::tr("Not saved: %1").arg(typed.problem(column, notes));
            } else if (column == NoteCell::Signal && notes.scale && cell.isEnabled) {
                const Choice* range = rangeOf(channel);
                cell.text = signalOf(notes, range) ? spanText(*signalOf(notes, range)) : QString();
                if (range && !scaleOf(notes, range, range->unit)) {
                    cell.color = colors().warning;
                    cell.toolTip =
                        Tr::tr("The scale is not applied, because the channel is set to %1.").arg(range->title());
                }
            }
            cells << cell;
        }
        return cells;
    }

    void type(const QString& channel, NoteCell cell, const QString& text)
    {
        if (!m_live)
            return;
        ChannelNotes notes = m_live->entry().notes(channel);
        TypedNotes& typed = m_session.memory.typedNotes[m_live->id()][channel];
        if (text == typed.shown(cell, notes))
            return;
        typed.type(cell, text, notes, rangeOf(channel));
        m_session.notify(Tone::Warning,
                         typed.has(cell) ? channel.toUpper() + ": " + typed.problem(cell, notes) : QString());
        const QString title =
            Tr::tr("Change “%1” of %2").arg(noteCells().name(cell), m_live->entry().name + ' ' + channel.toUpper());
        m_session.devices.change(*m_live, title, [=](SiteDevice& entry) { entry.setNotes(channel, notes); });
    }

    void finishTyping()
    {
        if (QWidget* editor = indexWidget(currentIndex())) {
            commitData(editor);
            closeEditor(editor, QAbstractItemDelegate::NoHint);
        }
    }

    Session& m_session;
    QPointer<LiveDevice> m_live;
    ProfilePtr m_profile;
    QStringList m_channels;
    const QList<NoteCell> m_columns = noteCells().values();
};

} // namespace

QWidget* tagsPage(Scope scope)
{
    return column({paragraph(Tr::tr("These are kept in the site file. Min and Max are what the ends of the signal "
                                    "stand for, as in 4–20 mA → 0–16 bar.")),
                   new TagsTable(scope)});
}

} // namespace iodesk
