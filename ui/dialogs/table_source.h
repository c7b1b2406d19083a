// The top of an import dialog: where the table comes from, and which column holds what.
#pragma once

#include "core/data/columns.h"
#include "core/data/table_file.h"

#include <QWidget>

class QComboBox;
class QScrollArea;

namespace iodesk {

class TableSource final : public QWidget
{
    Q_OBJECT

public:
    TableSource(const ColumnKinds& kinds, TextReader readText, const QList<QWidget*>& moreButtons);

    // Unset until something was opened or pasted.
    [[nodiscard]] const std::optional<Result<TableFile>>& file() const { return m_file; }
    [[nodiscard]] const QString& sheet() const { return m_sheet; }
    [[nodiscard]] const ColumnChoices& choices() const { return m_choices; }

    // The letters of the columns that are kept as they are.
    [[nodiscard]] const QStringList& kept() const { return m_kept; }

    void offerKeeping() { m_offersKeeping = true; }
    void load(const Result<TableFile>& file);
    void setChoices(const ColumnChoices& choices) { m_choices = choices; }
    // Shows what the import has made of the choices.
    void display(const QString& sheet, const Columns& columns);

signals:
    // Another table or sheet, of which nothing that was said before holds.
    void opened();
    void changed();

private:
    void openFile();
    void paste();
    void choose(int position, const QString& key);

    const ColumnKinds& m_kinds;
    TextReader m_readText;
    std::optional<Result<TableFile>> m_file;
    QString m_sheet;
    ColumnChoices m_choices;
    QStringList m_kept;
    bool m_offersKeeping = false;
    Columns m_columns;
    QComboBox* m_sheets;
    QScrollArea* m_mapping;
};

} // namespace iodesk
