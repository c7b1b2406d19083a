#include "core/base/text_file.h"
#include "core/base/tr.h"
#include "core/data/workbook.h"

#include <QDir>
#include <QFile>
#include <QTemporaryDir>
#include <QXmlStreamReader>

#include <xlsxwriter.h>
#include <zip.h>

namespace iodesk {

namespace {

void fillSheet(lxw_worksheet* page, const Sheet& sheet, lxw_format* heading)
{
    QList<qsizetype> widths;
    for (qsizetype row = 0; row < sheet.rows.size(); ++row) {
        const QVariantList& cells = sheet.rows[row];
        widths.resize(std::max(widths.size(), cells.size()));
        for (qsizetype column = 0; column < cells.size(); ++column) {
            const QVariant& cell = cells[column];
            const QByteArray text = cell.toString().left(32767).toUtf8();
            widths[column] = std::max(widths[column], text.size());
            if (cell.typeId() == QMetaType::Double || cell.typeId() == QMetaType::Int)
                worksheet_write_number(page, lxw_row_t(row), lxw_col_t(column), cell.toDouble(), nullptr);
            else
                worksheet_write_string(page, lxw_row_t(row), lxw_col_t(column), text.constData(),
                                       row == 0 ? heading : nullptr);
        }
    }
    for (qsizetype column = 0; column < widths.size(); ++column)
        worksheet_set_column(page, lxw_col_t(column), lxw_col_t(column),
                             double(std::clamp<qsizetype>(widths[column] + 2, 8, 60)), nullptr);
    worksheet_freeze_panes(page, 1, 0);
}

// The library builds each sheet in a temporary file, and does not notice when that is cut short.
bool isWhole(const QByteArray& workbook)
{
    zip_source_t* source = zip_source_buffer_create(workbook.constData(), zip_uint64_t(workbook.size()), 0, nullptr);
    zip_t* archive = zip_open_from_source(source, ZIP_RDONLY | ZIP_CHECKCONS, nullptr);
    if (!archive) {
        zip_source_free(source);
        return false;
    }
    bool isSound = true;
    for (zip_int64_t index = 0; isSound && index < zip_get_num_entries(archive, 0); ++index) {
        zip_stat_t facts{};
        zip_stat_index(archive, zip_uint64_t(index), 0, &facts);
        QByteArray xml(qsizetype(facts.size), '\0');
        zip_file_t* entry = zip_fopen_index(archive, zip_uint64_t(index), 0);
        isSound = entry && zip_fread(entry, xml.data(), facts.size) == xml.size();
        if (entry)
            zip_fclose(entry);
        QXmlStreamReader reader(xml);
        isSound = isSound && reader.readNextStartElement() &&
                  xml.trimmed().endsWith("</" + reader.qualifiedName().toUtf8() + '>');
    }
    zip_discard(archive);
    return isSound;
}

} // namespace

Result<> saveWorkbook(const QString& path, const QList<Sheet>& sheets)
{
    const QTemporaryDir folder;
    QFile draft(folder.filePath("draft.xlsx"));
    // The library takes UTF-8 on every system, whatever the code page.
    lxw_workbook* book = folder.isValid() ? workbook_new(draft.fileName().toUtf8().constData()) : nullptr;
    if (!book)
        return fail(Error::Storage, Tr::tr("Cannot save %1: %2").arg(path, folder.errorString()));
    lxw_format* heading = workbook_add_format(book);
    format_set_bold(heading);
    format_set_bottom(heading, LXW_BORDER_THIN);
    for (const Sheet& sheet : sheets) {
        lxw_worksheet* page = workbook_add_worksheet(book, sheet.name.left(31).toUtf8().constData());
        fillSheet(page ? page : workbook_add_worksheet(book, nullptr), sheet, heading);
    }
    const lxw_error error = workbook_close(book);
    if (error != LXW_NO_ERROR || !draft.open(QIODevice::ReadOnly))
        return fail(Error::Storage, Tr::tr("Cannot save %1: %2").arg(path, QString::fromUtf8(lxw_strerror(error))));
    const QByteArray bytes = draft.readAll();
    if (!isWhole(bytes))
        return fail(Error::Storage,
                    Tr::tr("Cannot save %1: %2").arg(path, Tr::tr("there is no room in %1").arg(QDir::tempPath())));
    return saveFile(path, bytes);
}

} // namespace iodesk
