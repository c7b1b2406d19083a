// Turns an I/O list into a site.
#pragma once

#include "core/data/table_file.h"
#include "devices/lists/list_modules.h"

namespace iodesk {

struct ListOptions {
    QString sheet;
    ColumnChoices columns;
    ModuleChoices modules;
    // Unset counts from 0, with a remark where that is in doubt.
    std::optional<int> firstChannel;
    // Texts in place of the file's, by row number and column key.
    QMap<std::pair<qsizetype, QString>, QString> mends;
    // It supplies the models and addresses that the list lacks.
    Site known;
};

struct ImportedList {
    QString sheet;
    Columns columns;
    QList<ListRow> rows;
    QList<ListModule> modules;
    // Of the rows that have no problem.
    Site site;
    int channelCount = 0;
    // Why there is nothing to import, even without the bad rows.
    QString obstacle;
    // On the list as a whole.
    QStringList remarks;
    // The modules that have no channel 0, and whether that goes for all.
    QStringList withoutZero;
    bool hasNoZero = false;

    // Each names its row and column.
    [[nodiscard]] QStringList problems() const;
    [[nodiscard]] QStringList rowRemarks() const;
    // The names of those that lack a model or an address.
    [[nodiscard]] QStringList unassigned() const;
    [[nodiscard]] qsizetype badCount() const;
    // "Rows taken: 12. Skipped: 1. Bad: 0."
    [[nodiscard]] QString summary() const;
};

Result<ImportedList> importList(const TableFile& file, const ProfileLibrary& library, const ListOptions& options = {});

// A short list to start from, as xlsx or CSV by the path's ending.
Result<> saveListTemplate(const QString& path);

} // namespace iodesk
