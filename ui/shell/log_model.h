// The latest rows of a log, in bounded memory.
#pragma once

#include <QAbstractTableModel>
#include <QStringList>

namespace iodesk {

class LogModel final : public QAbstractTableModel
{
    Q_OBJECT

public:
    static constexpr qsizetype capacity = 5000;

    struct Row {
        QStringList cells;
        bool isTrouble = false;
    };

    LogModel(QStringList columns, QObject* parent) : QAbstractTableModel(parent), m_columns(std::move(columns)) {}

    void append(const QList<Row>& rows);
    void clear();

    [[nodiscard]] int rowCount(const QModelIndex& parent) const override
    {
        return parent.isValid() ? 0 : int(m_rows.size());
    }
    [[nodiscard]] int columnCount(const QModelIndex& parent) const override
    {
        return parent.isValid() ? 0 : int(m_columns.size());
    }
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    QStringList m_columns;
    QList<Row> m_rows;
};

} // namespace iodesk
