#include "ui/panels/panels.h"

#include "core/base/text_file.h"
#include "core/base/tr.h"
#include "core/data/csv.h"
#include "ui/kit/table_model.h"
#include "ui/kit/theme.h"
#include "ui/kit/widgets.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QHeaderView>
#include <QKeyEvent>
#include <QLabel>
#include <QTableView>

namespace iodesk {

namespace {

bool suits(NoteCell cell, const Point& point)
{
    switch (cell) {
    case NoteCell::Tag:
    case NoteCell::Description:
    case NoteCell::Terminal:
        return true;
    case NoteCell::AlarmLow:
    case NoteCell::AlarmHigh:
        return point.isNumber();
    case NoteCell::AtRest:
    case NoteCell::AlarmWhen:
        return point.type == Type::Bool && point.role == Role::Live;
    case NoteCell::OffWord:
    case NoteCell::OnWord:
        return point.type == Type::Bool;
    case NoteCell::Unit:
    case NoteCell::Min:
    case NoteCell::Max:
    case NoteCell::Signal:
        break;
    }
    return point.hasRange();
}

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
        horizontalHeader()->setMinimumSectionSize(40);
        horizontalHeader()->setTextElideMode(Qt::ElideRight);
        horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
        horizontalHeader()->moveSection(int(m_columns.indexOf(NoteCell::Signal)),
                                        int(m_columns.indexOf(NoteCell::Max)) + 1);
        for (const NoteCell cell : m_columns) {
            const auto suitsIt = [&](const QString& channel) {
                return suits(cell, m_profile->points[mainPointOf(*m_profile, channel)]);
            };
            setColumnHidden(int(m_columns.indexOf(cell)),
                            std::none_of(m_channels.cbegin(), m_channels.cend(), suitsIt));
        }
        connect(rows, &TableModel::edited, this, [this](int row, int column, const QString& text) {
            type({{row, column, text.trimmed()}});
        });
        connect(m_live, &LiveDevice::entryChanged, rows, [this, rows] { rows->refresh(m_channels.size()); });
        connect(&m_session, &Session::typingEnds, this, &TagsTable::finishTyping);
    }

    [[nodiscard]] bool shows(NoteCell cell) const { return !isColumnHidden(int(m_columns.indexOf(cell))); }

protected:
    // The columns share the width, and the description gets what the others do not need.
    void resizeEvent(QResizeEvent* event) override
    {
        QTableView::resizeEvent(event);
        const QMap<NoteCell, int> least{{NoteCell::Tag, 96}, {NoteCell::Description, 150}, {NoteCell::Signal, 90}};
        QMap<int, int> needed;
        int sum = 0;
        for (int column = 0; column < m_columns.size(); ++column) {
            if (!isColumnHidden(column))
                sum += needed[column] =
                    std::max(least.value(m_columns[column], 56), horizontalHeader()->sectionSizeHint(column));
        }
        const int room = viewport()->width();
        for (auto each = needed.begin(); each != needed.end(); ++each)
            setColumnWidth(each.key(), sum > room
                                           ? *each * room / sum
                                           : *each + (m_columns[each.key()] == NoteCell::Description ? room - sum : 0));
    }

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
        } else if (event->matches(QKeySequence::Paste) && cell.isValid()) {
            paste(cell);
        } else if ((event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) && state() != EditingState) {
            moveDown();
        } else {
            QTableView::keyPressEvent(event);
        }
    }

    // Only Enter gives this hint.
    void closeEditor(QWidget* editor, QAbstractItemDelegate::EndEditHint hint) override
    {
        const bool isOpen = editor == indexWidget(currentIndex());
        QTableView::closeEditor(editor, hint);
        const bool isMistyped =
            currentIndex().data(Qt::DecorationRole).isValid() && !parseNumber(currentIndex().data().toString()) &&
            m_columns[currentIndex().column()] != NoteCell::Unit && m_columns[currentIndex().column()] != NoteCell::Tag;
        if (isOpen && hint == QAbstractItemDelegate::SubmitModelCache && !isMistyped)
            moveDown();
    }

private:
    struct Typed {
        int row = 0;
        int column = 0;
        QString text;
    };

    void moveDown()
    {
        const QModelIndex below = currentIndex().siblingAtRow(currentIndex().row() + 1);
        if (below.flags().testFlag(Qt::ItemIsEnabled))
            setCurrentIndex(below);
    }

    void paste(const QModelIndex& corner)
    {
        QString text = QGuiApplication::clipboard()->text().replace("\r\n", "\n").replace('\r', '\n');
        text.chop(int(text.endsWith('\n')));
        const Result<Grid> block = parseDelimited(text, '\t');
        if (!block)
            return m_session.notify(Tone::Error, block.error().message);
        QList<int> columns;
        for (int place = horizontalHeader()->visualIndex(corner.column()); place < m_columns.size(); ++place) {
            if (!isColumnHidden(horizontalHeader()->logicalIndex(place)))
                columns << horizontalHeader()->logicalIndex(place);
        }
        QList<Typed> cells;
        int left = 0;
        for (int down = 0; down < block->size(); ++down) {
            const QStringList texts = block->at(down).isEmpty() ? QStringList{QString()} : block->at(down);
            for (int across = 0; across < texts.size(); ++across) {
                const int column = columns.value(across, -1);
                if (model()->index(corner.row() + down, column).flags().testFlag(Qt::ItemIsEditable))
                    cells << Typed{corner.row() + down, column, texts[across].simplified()};
                else
                    left += int(!texts[across].trimmed().isEmpty());
            }
        }
        type(cells,
             left == 0 ? QStringList() : QStringList{Tr::tr("Pasted cells that have no place here: %1.").arg(left)});
        static_cast<TableModel*>(model())->refresh(m_channels.size());
    }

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
            TableCell cell{typed.shown(column, notes)};
            cell.isEditable = cell.isEnabled = suits(column, point);
            cell.background = cell.isEnabled ? QColor() : colors().window;
            if (typed.has(column)) {
                cell.icon = icon("warning", colors().bad);
                cell.color = colors().bad;
                cell.toolTip = Tr::tr("Not saved: %1").arg(typed.problem(column, notes));
            } else if (const QString warning = warningOn(column, notes); !warning.isEmpty()) {
                cell.icon = icon("warning", colors().warning);
                cell.toolTip = warning;
            } else if (column == NoteCell::Signal && notes.scale && cell.isEnabled) {
                const Choice* range = rangeOf(channel);
                const ChannelNotes meant = m_live->entry().notesFor(*m_profile, point);
                cell.text = signalOf(meant, range) ? spanText(*signalOf(meant, range)) : QString();
                if (range && !scaleOf(meant, range, range->unit)) {
                    cell.color = colors().warning;
                    cell.toolTip =
                        Tr::tr("The scale is not applied, because the channel is set to %1.").arg(range->title());
                }
            }
            cells << cell;
        }
        return cells;
    }

    [[nodiscard]] QString twinsOf(const QString& tag) const
    {
        QStringList places;
        for (const SiteDevice& entry : m_session.document.site().devices) {
            for (auto each = entry.channels.begin(); each != entry.channels.end(); ++each) {
                if (each->tag.compare(tag, Qt::CaseInsensitive) == 0)
                    places << entry.name + ' ' + each.key().toUpper();
            }
        }
        return places.size() < 2 ? QString()
                                 : Tr::tr("The tag %1 is on several channels: %2.").arg(tag, places.join(", "));
    }

    // For a cell that is stored, although it looks wrong.
    [[nodiscard]] QString warningOn(NoteCell cell, const ChannelNotes& notes) const
    {
        if (cell == NoteCell::Tag && !notes.tag.isEmpty())
            return twinsOf(notes.tag);
        const bool isLimit = cell == NoteCell::AlarmLow || cell == NoteCell::AlarmHigh;
        return isLimit && notes.alarmLow && notes.alarmHigh && *notes.alarmLow > *notes.alarmHigh
                   ? Tr::tr("The high alarm is below the low one.")
                   : QString();
    }

    // All of them are one step to undo.
    void type(const QList<Typed>& cells, QStringList problems = {})
    {
        if (!m_live || (cells.isEmpty() && problems.isEmpty()))
            return;
        QMap<QString, ChannelNotes> changed;
        QMap<QString, TypedNotes>& typed = m_session.memory.typedNotes[m_live->id()];
        for (const Typed& cell : cells) {
            const QString& channel = m_channels[cell.row];
            ChannelNotes notes = changed.value(channel, m_live->entry().notes(channel));
            if (cell.text == typed[channel].shown(m_columns[cell.column], notes))
                continue;
            typed[channel].type(m_columns[cell.column], cell.text, notes, rangeOf(channel));
            changed.insert(channel, notes);
        }
        for (const Typed& cell : cells) {
            const QString& channel = m_channels[cell.row];
            if (changed.contains(channel) && typed[channel].has(m_columns[cell.column]))
                problems << channel.toUpper() + ": " + typed[channel].problem(m_columns[cell.column], changed[channel]);
        }
        if (changed.isEmpty() && problems.isEmpty())
            return;
        const QString name = m_live->entry().name;
        const QString title = cells.size() != 1 ? Tr::tr("Paste into the tags of %1").arg(name)
                                                : Tr::tr("Change “%1” of %2")
                                                      .arg(noteCells().name(m_columns[cells[0].column]),
                                                           name + ' ' + m_channels[cells[0].row].toUpper());
        m_session.devices.change(*m_live, title, [=](SiteDevice& entry) {
            for (auto each = changed.begin(); each != changed.end(); ++each)
                entry.setNotes(each.key(), *each);
        });
        for (const Typed& cell : cells)
            problems << warningOn(m_columns[cell.column], m_live->entry().notes(m_channels[cell.row]));
        problems.removeAll(QString());
        problems.removeDuplicates();
        m_session.notify(Tone::Warning, problems.join('\n'));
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
    auto* table = new TagsTable(scope);
    const QString hint = table->shows(NoteCell::Min)
                             ? Tr::tr("These are kept in the site file. Min and Max are what the ends of the signal "
                                      "stand for, as in 4–20 mA → 0–16 bar.")
                             : Tr::tr("These are kept in the site file.");
    return column({paragraph(hint), table});
}

} // namespace iodesk
