#include "core/base/text_file.h"
#include "core/base/tr.h"
#include "core/data/workbook.h"

#include <QBuffer>
#include <QPoint>
#include <QRegularExpression>
#include <QXmlStreamReader>

#include <quazip/quazip.h>
#include <quazip/quazipfile.h>

namespace iodesk
{

namespace
{

Error damagedWorkbook()
{
    return {Error::Input, Tr::tr("The workbook is damaged, or is not an xlsx file. Save it again as xlsx or CSV.")};
}

Error workbookTooLarge()
{
    return {Error::Input, Tr::tr("The workbook unpacks to more than the limit of 200 MB.")};
}

// "C12" as column 2, row 11.
std::optional<QPoint> cellPosition(QStringView reference)
{
    int column = 0;
    qsizetype letters = 0;
    for (; letters < std::min<qsizetype>(3, reference.size()) && reference[letters] >= 'A' && reference[letters] <= 'Z';
         ++letters)
        column = column * 26 + (reference[letters].unicode() - 'A' + 1);
    const int row = reference.mid(letters).toInt();
    return column > 0 && row > 0 ? std::optional(QPoint(column - 1, row - 1)) : std::nullopt;
}

// The text of a string or cell element, without its phonetic guide and formula.
QString elementText(QXmlStreamReader& xml)
{
    constexpr qsizetype longestCell = 32767;
    QString text;
    bool holdsText = false;
    for (int depth = 1; depth > 0 && !xml.atEnd();) {
        xml.readNext();
        if (xml.isStartElement() && xml.name() == u"rPh") {
            xml.skipCurrentElement();
        } else if (xml.isStartElement() || xml.isEndElement()) {
            depth += xml.isStartElement() ? 1 : -1;
            holdsText = xml.isStartElement() && (xml.name() == u"t" || xml.name() == u"v");
        } else if (holdsText && xml.isCharacters()) {
            text += xml.text().left(longestCell - text.size());
        }
    }
    return text;
}

class WorkbookReader
{
public:
    explicit WorkbookReader(const QByteArray& bytes) : m_zip(&m_buffer) { m_buffer.setData(bytes); }

    Result<QList<Grid>> read()
    {
        if (!m_zip.open(QuaZip::mdUnzip))
            return fail(damagedWorkbook());
        static const QRegularExpression sheetName(R"(^xl/worksheets/[^/]+\.xml$)");
        QStringList sheets;
        quint64 unpacked = 0;
        for (const QuaZipFileInfo64& entry : m_zip.getFileInfoList64()) {
            unpacked += std::min<quint64>(entry.uncompressedSize, maxUnpackedBytes + 1);
            if (sheetName.match(entry.name).hasMatch())
                sheets << entry.name;
        }
        if (unpacked > maxUnpackedBytes)
            return fail(workbookTooLarge());
        std::sort(sheets.begin(), sheets.end(), naturalLess);

        const QString strings = "xl/sharedStrings.xml";
        if (m_zip.setCurrentFile(strings))
            visit(strings, [&](QXmlStreamReader& xml) { readSharedString(xml); });
        QList<Grid> grids;
        for (const QString& sheet : sheets) {
            Grid& grid = grids.emplace_back();
            m_next = {0, -1};
            visit(sheet, [&](QXmlStreamReader& xml) { readSheetElement(xml, grid); });
        }
        if (m_error || grids.isEmpty())
            return fail(m_error.value_or(damagedWorkbook()));
        return grids;
    }

private:
    void visit(const QString& name, const std::function<void(QXmlStreamReader&)>& onElement)
    {
        QuaZipFile file(&m_zip);
        if (m_error || !m_zip.setCurrentFile(name) || !file.open(QIODevice::ReadOnly)) {
            m_error = m_error.value_or(damagedWorkbook());
            return;
        }
        QXmlStreamReader xml(&file);
        constexpr int deepest = 64;
        for (int depth = 0; !xml.atEnd() && !m_error;) {
            if (xml.readNext() == QXmlStreamReader::DTD || depth > deepest)
                m_error = damagedWorkbook();
            else if (xml.isStartElement())
                onElement(xml);
            else if (xml.isEndElement())
                --depth;
            depth += int(xml.isStartElement());
        }
        if (xml.hasError() && !m_error)
            m_error = damagedWorkbook();
    }

    void spend(qint64 bytes)
    {
        m_spent += bytes;
        if (m_spent > maxUnpackedBytes)
            m_error = workbookTooLarge();
    }

    void readSharedString(QXmlStreamReader& xml)
    {
        if (xml.name() != u"si")
            return;
        m_strings << elementText(xml);
        spend(64 + 2 * m_strings.last().size());
    }

    void put(Grid& grid, QPoint at, const QString& text)
    {
        if (text.isEmpty() || at.x() >= maxTableColumns || at.y() < 0)
            return;
        if (at.y() > maxTableRows) {
            m_error = tooManyRowsError();
            return;
        }
        const qsizetype newRows = std::max<qsizetype>(0, at.y() + 1 - grid.size());
        grid.resize(grid.size() + newRows);
        QStringList& row = grid[at.y()];
        const qsizetype newCells = std::max<qsizetype>(0, at.x() + 1 - row.size());
        row.resize(row.size() + newCells);
        row[at.x()] = text;
        spend(24 * (1 + newRows + newCells) + 2 * text.size());
    }

    void readSheetElement(QXmlStreamReader& xml, Grid& grid)
    {
        const QXmlStreamAttributes attributes = xml.attributes();
        if (xml.name() == u"row") {
            const int number = attributes.value("r").toInt();
            m_next = {0, number > 0 ? number - 1 : std::min(m_next.y(), maxTableRows) + 1};
        } else if (xml.name() == u"c") {
            const QPoint at = cellPosition(attributes.value("r")).value_or(m_next);
            m_next = at + QPoint(1, 0);
            const QStringView type = attributes.value("t");
            QString text = elementText(xml);
            if (type == u"s" && !text.isEmpty())
                text = m_strings.value(text.toInt());
            else if ((type.isEmpty() || type == u"n") && text.contains('.'))
                text = QString::number(text.toDouble(), 'g', 15);
            put(grid, at, text);
        } else if (xml.name() == u"mergeCell") {
            const QString range = attributes.value("ref").toString();
            const auto first = cellPosition(range.section(':', 0, 0));
            const auto last = cellPosition(range.section(':', 1));
            const QString text = first && last ? grid.value(first->y()).value(first->x()) : QString();
            for (int y = text.isEmpty() ? 0 : first->y();
                 !text.isEmpty() && !m_error && y <= last->y() && y < grid.size(); ++y) {
                for (int x = first->x(); x <= last->x() && x < maxTableColumns; ++x)
                    put(grid, {x, y}, text);
                spend(1);
            }
        }
    }

    QBuffer m_buffer;
    QuaZip m_zip;
    QStringList m_strings;
    QPoint m_next;
    qint64 m_spent = 0;
    std::optional<Error> m_error;
};

} // namespace

Result<QList<Grid>> readWorkbook(const QByteArray& bytes)
{
    return WorkbookReader(bytes).read();
}

} // namespace iodesk
