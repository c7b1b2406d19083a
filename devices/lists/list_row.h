// One row of an I/O list, and what became of it.
#pragma once

#include "core/base/tr.h"
#include "core/data/columns.h"

#include <QHash>

namespace iodesk {

struct ListRow {
    // As a spreadsheet counts them.
    qsizetype number = 0;
    // These three are by the keys of listColumns.
    QHash<QString, QString> cells;
    QMap<QString, QString> problems;
    QHash<QString, QStringList> allowed;
    QStringList remarks;
    // The keys of the cells that are taken, although they look wrong.
    QStringList suspects;
    bool isSkipped = false;
    // Its module has a problem, so nothing can be made of the row.
    bool awaitsModule = false;
    qsizetype module = -1;
    QString channel;
    // The cells of the columns that are kept as they are, by heading.
    QMap<QString, QString> kept;
    // What it sets, in words.
    QStringList settings;

    [[nodiscard]] QString cell(const QString& key) const { return cells.value(key); }
    [[nodiscard]] bool isBad() const { return !problems.isEmpty() || awaitsModule; }
    void warn(const QString& key, const QString& why)
    {
        suspects << key;
        remarks << Tr::tr("Warning: %1").arg(why);
    }

    void refuse(const QString& key, const QString& why, const QStringList& instead = {})
    {
        if (!problems.contains(key)) {
            problems.insert(key, why);
            allowed.insert(key, instead);
        }
    }
};

} // namespace iodesk
