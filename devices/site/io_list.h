// Turns an I/O list into a site.
#pragma once

#include "core/data/csv.h"
#include "devices/site/site.h"

namespace iodesk {

struct ImportedList {
    Site site;
    int channelCount = 0;
    // Each names its row and column. A list with problems must not be used.
    QStringList problems;
    // What was understood, and not taken over.
    QStringList remarks;
};

// An xlsx workbook, or delimited text in any common encoding unless one is named.
Result<ImportedList> importList(const QByteArray& bytes, const ProfileLibrary& library, const QString& encoding = {});
Result<ImportedList> importListText(const QString& text, const ProfileLibrary& library);

// A short list to start from, as xlsx or CSV by the path's ending.
Result<> saveListTemplate(const QString& path);

} // namespace iodesk
