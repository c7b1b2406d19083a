// The item model behind the window's tables. It asks for a row only when a view shows it.
#pragma once

#include <QAbstractTableModel>
#include <QColor>
#include <QIcon>
#include <functional>
#include <optional>

namespace iodesk {

struct TableCell {
    QString text;
    QIcon icon;
    QColor color;
    QColor background;
    QString toolTip;
    std::optional<bool> isTicked;
    bool isEditable = false;
    bool isEnabled = true;
    bool isBold = false;
    // Offered when it is edited. Anything else can be typed too.
    QStringList choices;
};

using TableRow = QList<TableCell>;
TableRow plainRow(const QStringList& texts);

class TableModel final : public QAbstractTableModel
{
    Q_OBJECT

public:
    // It may be asked for a row that has gone since the last refresh, and then gives an empty one.
    using RowSource = std::function<TableRow(int row)>;

    TableModel(QStringList columns, RowSource source, QObject* parent);

    // It is aligned to the right.
    int numberColumn = -1;

    // Asks for the rows anew. The chosen one stays chosen, unless they are reset.
    void refresh(qsizetype rows);
    void reset(qsizetype rows);
    void setColumnTitle(int column, const QString& title);
    void setRowTitles(const QStringList& titles);

    [[nodiscard]] int rowCount(const QModelIndex& parent) const override { return parent.isValid() ? 0 : m_count; }
    [[nodiscard]] int columnCount(const QModelIndex& parent) const override
    {
        return parent.isValid() ? 0 : int(m_columns.size());
    }
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

signals:
    void ticked(int row, bool isTicked);
    void edited(int row, int column, const QString& text);

private:
    [[nodiscard]] TableCell cellAt(const QModelIndex& index) const;

    QStringList m_columns;
    QStringList m_rowTitles;
    RowSource m_source;
    int m_count = 0;
    mutable QHash<int, TableRow> m_rows;
};

} // namespace iodesk
