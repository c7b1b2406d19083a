#include "ui/shell/log_model.h"

#include "ui/kit/widgets.h"

namespace iodesk {

void LogModel::append(const QList<Row>& rows)
{
    const QList<Row> added = rows.last(std::min(rows.size(), capacity));
    if (const qsizetype excess = m_rows.size() + added.size() - capacity; excess > 0) {
        beginRemoveRows({}, 0, int(excess) - 1);
        m_rows.remove(0, excess);
        endRemoveRows();
    }
    if (added.isEmpty())
        return;
    beginInsertRows({}, int(m_rows.size()), int(m_rows.size() + added.size()) - 1);
    m_rows += added;
    endInsertRows();
}

void LogModel::clear()
{
    beginResetModel();
    m_rows.clear();
    endResetModel();
}

QVariant LogModel::data(const QModelIndex& index, int role) const
{
    if (!index.isValid())
        return {};
    const Row& entry = m_rows[index.row()];
    if (role == Qt::DisplayRole)
        return entry.cells.value(index.column());
    if (role == Qt::ToolTipRole)
        return plainToolTip(entry.cells.value(index.column()));
    return role == Qt::ForegroundRole && entry.isTrouble ? QVariant(colors().bad) : QVariant();
}

QVariant LogModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    return role == Qt::DisplayRole && orientation == Qt::Horizontal ? QVariant(m_columns.value(section)) : QVariant();
}

} // namespace iodesk
