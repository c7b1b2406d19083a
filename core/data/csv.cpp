#include "core/data/csv.h"

#include "core/base/tr.h"

#include <QLocale>

namespace iodesk {

namespace {

bool startsFormula(QStringView text)
{
    const QStringView trimmed = text.trimmed();
    return !trimmed.isEmpty() && QStringView(u"=+-@").contains(trimmed.front());
}

} // namespace

CsvStyle CsvStyle::forUsersLocale()
{
    return QLocale::system().decimalPoint() == "," ? CsvStyle{';', ','} : CsvStyle{};
}

Error tooManyRowsError()
{
    return {Error::Input, Tr::tr("The list has more than the limit of 50,000 rows.")};
}

Result<Grid> parseDelimited(const QString& text, QChar separator)
{
    Grid grid;
    QStringList row;
    QString cell;
    bool inQuotes = false;
    bool cellIsBlank = true;
    const auto endCell = [&] {
        if (row.size() < maxTableColumns)
            row << (cell.startsWith('\'') && startsFormula(QStringView(cell).mid(1)) ? cell.mid(1) : cell);
        cell.clear();
        cellIsBlank = true;
    };
    for (qsizetype i = 0; i < text.size(); ++i) {
        const QChar character = text[i];
        if (inQuotes && character == '"' && i + 1 < text.size() && text[i + 1] == '"') {
            cell += text[++i];
        } else if (character == '"' && (inQuotes || cellIsBlank)) {
            inQuotes = !inQuotes;
            cellIsBlank = false;
        } else if (inQuotes || (character != separator && character != '\n')) {
            cell += character;
            cellIsBlank = cellIsBlank && character.isSpace();
        } else {
            endCell();
            if (character == '\n')
                grid << std::exchange(row, {});
            if (grid.size() > maxTableRows + 1)
                return fail(tooManyRowsError());
        }
    }
    if (inQuotes)
        return badInput(Tr::tr("Row %1 opens a quotation mark that is never closed.").arg(grid.size() + 1));
    if (!cell.isEmpty() || !row.isEmpty()) {
        endCell();
        grid << row;
    }
    if (grid.size() > maxTableRows + 1)
        return fail(tooManyRowsError());
    return grid;
}

QByteArray csvText(const QString& text, CsvStyle style)
{
    QByteArray bytes = (startsFormula(text) ? '\'' + text : text).toUtf8();
    const auto needsQuotes = [&](char each) {
        return each == style.separator || QByteArrayView("\";\t\r\n").contains(each);
    };
    if (std::any_of(bytes.begin(), bytes.end(), needsQuotes))
        return '"' + bytes.replace('"', "\"\"") + '"';
    return bytes;
}

QByteArray csvRow(const QVariantList& cells, CsvStyle style)
{
    QByteArrayList fields;
    for (const QVariant& cell : cells) {
        const bool isNumber = cell.typeId() == QMetaType::Double || cell.typeId() == QMetaType::Int;
        fields << (isNumber ? QByteArray::number(cell.toDouble(), 'g', 12).replace('.', style.decimalPoint)
                            : csvText(cell.toString(), style));
    }
    return fields.join(style.separator) + "\r\n";
}

} // namespace iodesk
