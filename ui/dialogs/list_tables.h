// The two tables of the I/O list's dialog. They only ask for changes.
#pragma once

#include "devices/lists/io_list.h"
#include "ui/kit/list_table.h"

namespace iodesk {

class Workspace;

// Each module with its model and address, which can be typed or chosen from those found.
class ListModulesTable final : public ListTable
{
public:
    using Assign = std::function<void(const QString& module, const ModuleChoice& choice)>;
    ListModulesTable(const Workspace& workspace, const Assign& assign);

    void display(const ImportedList& list);

private:
    [[nodiscard]] TableRow rowAt(int row) const;

    const Workspace& m_workspace;
    QList<ListModule> m_modules;
};

// Each row with what it sets, or why it cannot.
class ListRowsTable final : public ListTable
{
public:
    using Mend = std::function<void(qsizetype row, const QString& key, const QString& text)>;
    explicit ListRowsTable(const Mend& mend);

    // Bad rows come first when it is sorted anew, and a row that is mended stays where it is.
    void display(const ImportedList& list, bool sortsAnew);

private:
    [[nodiscard]] TableRow rowAt(int row) const;

    ImportedList m_list;
    QList<qsizetype> m_order;
};

} // namespace iodesk
