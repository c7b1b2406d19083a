#include "ui/dialogs/table_source.h"

#include "core/base/text_file.h"
#include "core/base/tr.h"
#include "ui/kit/prompts.h"
#include "ui/kit/widgets.h"

#include <QApplication>
#include <QBoxLayout>
#include <QClipboard>
#include <QComboBox>
#include <QLabel>
#include <QPushButton>
#include <QScrollArea>
#include <QScrollBar>
#include <QShortcut>

namespace iodesk {

namespace {

const QString keepKey = "keep";

} // namespace

TableSource::TableSource(const ColumnKinds& kinds, TextReader readText, const QList<QWidget*>& moreButtons)
    : m_kinds(kinds), m_readText(std::move(readText)), m_sheets(comboBox(Tr::tr("Sheet"))), m_mapping(new QScrollArea)
{
    m_mapping->setFrameShape(QFrame::NoFrame);
    m_mapping->setFocusPolicy(Qt::NoFocus);
    m_mapping->setWidgetResizable(true);
    m_mapping->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_sheets->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    const QList<QWidget*> sources{button(Tr::tr("Open a file…"), [this] { openFile(); }),
                                  button(Tr::tr("Paste from the clipboard"), [this] { paste(); }), m_sheets};
    fillPage(this, {row(sources + moreButtons), m_mapping})->setContentsMargins({});
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    m_sheets->hide();
    m_mapping->hide();
    new QShortcut(QKeySequence::Paste, this, this, [this] { paste(); });
    connect(m_sheets, &QComboBox::activated, this, [this] {
        m_sheet = m_sheets->currentText();
        m_choices.clear();
        m_kept.clear();
        emit opened();
        emit changed();
    });
}

void TableSource::openFile()
{
    pickFileToOpen(
        this, window()->windowTitle(), Tr::tr("Tables") + " (*.xlsx *.xlsm *.xls *.ods *.csv *.tsv *.txt *.md *.json)",
        [this](const QString& path) {
            load(readFile(path).and_then([&](const QByteArray& bytes) { return readTableFile(bytes, m_readText); }));
        });
}

void TableSource::paste()
{
    const QString text = QApplication::clipboard()->text().replace("\r\n", "\n").replace('\r', '\n');
    load(text.trimmed().isEmpty() ? badInput(Tr::tr("The clipboard holds no text. Copy the table's rows first."))
                                  : m_readText(text));
}

void TableSource::load(const Result<TableFile>& file)
{
    m_file = file;
    m_sheet.clear();
    m_choices.clear();
    m_kept.clear();
    m_sheets->clear();
    for (const NamedGrid& sheet : file.value_or(TableFile()).sheets)
        m_sheets->addItem(sheet.name);
    m_sheets->setVisible(m_sheets->count() > 1);
    emit opened();
    emit changed();
}

// What the other columns hold stays as it is shown, and is not guessed anew.
void TableSource::choose(int position, const QString& key)
{
    m_kept.removeAll('$' + columnLetters(position));
    if (key == keepKey)
        m_kept << '$' + columnLetters(position);
    for (const ColumnKind& kind : m_kinds) {
        const int held = m_columns.positions.value(kind.key, -1);
        if (kind.key == key)
            m_choices.insert(key, '$' + columnLetters(position));
        else if (held < 0 || held == position)
            m_choices.insert(kind.key, {});
    }
    // Later, because the box that asked is replaced.
    QMetaObject::invokeMethod(this, &TableSource::changed, Qt::QueuedConnection);
}

void TableSource::display(const QString& sheet, const Columns& columns)
{
    m_sheets->setCurrentText(sheet);
    m_columns = columns;
    QList<QWidget*> cells;
    for (int position = 0; position < columns.headings.size(); ++position) {
        QComboBox* box = comboBox(columns.title(position), {Tr::tr("Not used")});
        for (const ColumnKind& kind : m_kinds)
            box->addItem(Tr::tr(kind.name), kind.key);
        if (m_offersKeeping)
            box->insertItem(1, Tr::tr("Keep as it is"), keepKey);
        box->setMaxVisibleItems(24);
        box->setCurrentIndex(std::max(
            0,
            box->findData(m_kept.contains('$' + columnLetters(position)) ? keepKey : columns.positions.key(position))));
        connect(box, &QComboBox::activated, this,
                [this, box, position] { choose(position, box->currentData().toString()); });
        QLabel* title = elidedLabel(columns.title(position), "muted");
        title->setFixedWidth(box->sizeHint().width());
        setPlainToolTip(title, title->text());
        cells << column({title, box}, 2);
    }
    const int scrolled = m_mapping->horizontalScrollBar()->value();
    QWidget* strip = column({row(cells << nullptr), nullptr}, 0);
    retire(m_mapping->takeWidget());
    m_mapping->setWidget(strip);
    m_mapping->setFixedHeight(strip->sizeHint().height() + (strip->sizeHint().width() > width()
                                                                ? m_mapping->horizontalScrollBar()->sizeHint().height()
                                                                : 0));
    m_mapping->horizontalScrollBar()->setValue(scrolled);
    m_mapping->setVisible(!columns.headings.isEmpty());
}

} // namespace iodesk
