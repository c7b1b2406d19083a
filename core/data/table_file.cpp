#include "core/data/table_file.h"

#include "core/base/encoding.h"
#include "core/base/text_file.h"
#include "core/base/tr.h"
#include "core/data/markdown.h"
#include "core/data/workbook.h"

namespace iodesk {

Result<TableFile> readDelimited(const QString& text, const TableScore& score)
{
    if (text.size() > maxFileBytes)
        return badInput(Tr::tr("%1 is larger than the limit of 16 MB.").arg(Tr::tr("The list")));
    if (holdsMarkdownTable(text))
        return parseMarkdown(text).map([](const NamedGrid& sheet) { return TableFile{{sheet}}; });
    const QString top = text.left(1 << 16).section('\n', 0, 60);
    QChar best = ',';
    std::pair<qsizetype, qsizetype> bestScore;
    for (const QChar separator : {',', ';', '\t', '|'}) {
        // The cut may fall inside a quotation.
        const Grid rows = parseDelimited(top, separator)
                              .value_or(parseDelimited(QString(top).remove('"'), separator).value_or(Grid()));
        const auto isParted = [](const QStringList& row) { return row.size() > 1; };
        if (const std::pair<qsizetype, qsizetype> own(score(rows), std::count_if(rows.begin(), rows.end(), isParted));
            own > bestScore) {
            best = separator;
            bestScore = own;
        }
    }
    return parseDelimited(text, best).map([&](const Grid& rows) {
        return TableFile{{{.rows = rows, .separator = best}}};
    });
}

Result<TableFile> readTableFile(const QByteArray& bytes, const TextReader& readText, const QString& encoding)
{
    if (bytes.startsWith("\xD0\xCF\x11\xE0"))
        return badInput(
            Tr::tr("This is an old (.xls) or password-protected Excel file. Save it as a plain xlsx or CSV file."));
    if (bytes.startsWith("%PDF-"))
        return badInput(Tr::tr("This is a PDF. Copy the rows of its table, and paste them or save them as text."));
    if (bytes.startsWith("PK\x03\x04"))
        return readWorkbook(bytes).map([](const QList<NamedGrid>& sheets) { return TableFile{sheets}; });
    Result<TableFile> file = decodeText(bytes, encoding).and_then(readText);
    if (const QString remark = encodingRemark(bytes, Tr::tr("The list"));
        file && encoding.isEmpty() && !remark.isEmpty())
        file->remarks.prepend(remark);
    if (file)
        file->wasUtf8 = bytes.isValidUtf8();
    return file;
}

Result<NamedGrid> chooseSheet(const TableFile& file, const QString& wanted, const TableScore& score,
                              QStringList& remarks)
{
    QStringList names;
    for (const NamedGrid& sheet : file.sheets) {
        if (!wanted.isEmpty() && sheet.name.trimmed().compare(wanted.trimmed(), Qt::CaseInsensitive) == 0)
            return sheet;
        names << sheet.name;
    }
    if (const int number = wanted.toInt(); number >= 1 && number <= names.size())
        return file.sheets[number - 1];
    if (!wanted.isEmpty())
        return badInput(Tr::tr("There is no sheet “%1”.").arg(wanted) + ' ' +
                        Tr::tr("It has: %1.").arg(names.join("").isEmpty() ? Tr::tr("none") : names.join(", ")));
    QList<qsizetype> scores;
    for (const NamedGrid& sheet : file.sheets)
        scores << (sheet.isHidden ? -1 : score(sheet.rows));
    const qsizetype best = std::max_element(scores.begin(), scores.end()) - scores.begin();
    QStringList rivals;
    for (qsizetype index = 0; index < scores.size(); ++index) {
        if (index != best && scores[index] > 0 && 2 * scores[index] > scores[best])
            rivals << names[index];
    }
    if (!rivals.isEmpty())
        remarks << Tr::tr("Only the sheet “%1” is read. These look alike: %2.").arg(names[best], rivals.join(", "));
    return file.sheets.value(best);
}

} // namespace iodesk
