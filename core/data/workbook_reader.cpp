#include "core/base/text_file.h"
#include "core/base/tr.h"
#include "core/data/number_format.h"
#include "core/data/workbook.h"

#include <QDir>
#include <QIODevice>
#include <QPoint>
#include <QRegularExpression>
#include <QXmlStreamReader>

#include <zip.h>

namespace iodesk {

namespace {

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

// Excel writes a control character as _x000D_.
QString unescaped(const QString& text)
{
    static const QRegularExpression escape("_x([0-9A-Fa-f]{4})_");
    if (!text.contains(u"_x"))
        return text;
    QString plain;
    qsizetype done = 0;
    for (const QRegularExpressionMatch& match : escape.globalMatch(text)) {
        plain += text.mid(done, match.capturedStart() - done) + QChar(match.captured(1).toUShort(nullptr, 16));
        done = match.capturedEnd();
    }
    return QString(plain + text.mid(done)).replace("\r\n", "\n").replace('\r', '\n');
}

bool isTrue(QStringView attribute)
{
    return attribute == u"1" || attribute == u"true";
}

bool strikes(const QXmlStreamReader& xml)
{
    return xml.name() == u"strike" && (!xml.attributes().hasAttribute("val") || isTrue(xml.attributes().value("val")));
}

struct ElementContent {
    QString text;
    std::optional<QString> value;
    bool hasFormula = false;
    bool isStruck = false;
};

// Of a string or cell element, without its phonetic guide.
ElementContent contentOf(QXmlStreamReader& xml)
{
    constexpr qsizetype longestCell = 32767;
    ElementContent content;
    QString* target = nullptr;
    for (int depth = 1; depth > 0 && !xml.atEnd();) {
        xml.readNext();
        if (xml.isStartElement() && xml.name() == u"rPh") {
            xml.skipCurrentElement();
        } else if (xml.isStartElement()) {
            ++depth;
            content.hasFormula = content.hasFormula || xml.name() == u"f";
            content.isStruck = content.isStruck || strikes(xml);
            target = xml.name() == u"t" ? &content.text : xml.name() == u"v" ? &content.value.emplace() : nullptr;
        } else if (xml.isEndElement()) {
            --depth;
            target = nullptr;
        } else if (target && xml.isCharacters()) {
            *target += xml.text().left(longestCell - target->size());
        }
    }
    return content;
}

// One file of an archive. It ends where the archive says it does, however much more would unpack.
class ZipEntry final : public QIODevice
{
public:
    ZipEntry(zip_t* archive, const QString& name)
        : m_file(zip_fopen(archive, name.toUtf8().constData(), ZIP_FL_NOCASE), &zip_fclose)
    {
        zip_stat_t entry;
        if (m_file && zip_stat(archive, name.toUtf8().constData(), ZIP_FL_NOCASE, &entry) == 0) {
            m_left = qint64(entry.size);
            QIODevice::open(ReadOnly);
        }
    }

    [[nodiscard]] bool isSequential() const override { return true; }

protected:
    qint64 readData(char* data, qint64 most) override
    {
        const qint64 count = zip_fread(m_file.get(), data, zip_uint64_t(std::min(most, m_left)));
        m_left -= std::max<qint64>(0, count);
        return count;
    }

    qint64 writeData(const char*, qint64) override { return -1; }

private:
    std::unique_ptr<zip_file_t, decltype(&zip_fclose)> m_file;
    qint64 m_left = 0;
};

// This uses libzip, because QuaZip exports functions of the same names as the minizip that libxlsxwriter calls.
class WorkbookReader
{
public:
    Result<QList<NamedGrid>> read(const QByteArray& bytes)
    {
        zip_error_t error;
        zip_error_init(&error);
        zip_source_t* source = zip_source_buffer_create(bytes.constData(), zip_uint64_t(bytes.size()), 0, &error);
        m_zip.reset(zip_open_from_source(source, ZIP_RDONLY, &error));
        zip_error_fini(&error);
        if (!m_zip) {
            zip_source_free(source);
            return fail(damagedWorkbook());
        }
        quint64 unpacked = 0;
        zip_stat_t entry;
        for (zip_uint64_t index = 0; zip_stat_index(m_zip.get(), index, 0, &entry) == 0; ++index) {
            unpacked += std::min<quint64>(entry.size, maxUnpackedBytes + 1);
            m_names << entry.name;
        }
        if (unpacked > maxUnpackedBytes)
            return fail(workbookTooLarge());
        if (has("content.xml") && has("mimetype"))
            return badInput(Tr::tr("This is an OpenDocument file (.ods). Save it as an xlsx or CSV file."));
        const QString book = targetOf(relationsOf({}), "/officeDocument", "xl/workbook.xml");
        if (book.endsWith(".bin"))
            return badInput(Tr::tr("This is a binary workbook (.xlsb). Save it as an xlsx or CSV file."));
        const QList<Relation> relations = relationsOf(book);
        if (const QString strings = targetOf(relations, "/sharedStrings", "xl/sharedStrings.xml"); has(strings))
            visit(strings, [&](QXmlStreamReader& xml) { readSharedString(xml); });
        if (const QString styles = targetOf(relations, "/styles", "xl/styles.xml"); has(styles))
            visit(styles, [&](QXmlStreamReader& xml) { readStyle(xml); });
        QList<NamedGrid> grids;
        for (const auto& [part, sheet] : sheetsOf(book, relations)) {
            NamedGrid& grid = grids.emplace_back(sheet);
            m_next = {0, -1};
            visit(part, [&](QXmlStreamReader& xml) { readSheetElement(xml, grid); });
        }
        if (m_error || grids.isEmpty())
            return fail(m_error.value_or(damagedWorkbook()));
        return grids;
    }

private:
    struct Style {
        QString format;
        bool isStruck = false;
    };

    struct Relation {
        QString id;
        QString type;
        QString target;
    };

    [[nodiscard]] bool has(const QString& part) const { return m_names.contains(part, Qt::CaseInsensitive); }

    static QString targetOf(const QList<Relation>& relations, const QString& type, const QString& usual)
    {
        const auto found = std::find_if(relations.begin(), relations.end(),
                                        [&](const Relation& each) { return each.type.endsWith(type); });
        return found == relations.end() ? usual : found->target;
    }

    QList<Relation> relationsOf(const QString& part)
    {
        const QString folder = part.left(part.lastIndexOf('/') + 1);
        const QString list = folder + "_rels/" + part.mid(folder.size()) + ".rels";
        QList<Relation> relations;
        const auto note = [&](QXmlStreamReader& xml) {
            const QXmlStreamAttributes attributes = xml.attributes();
            const QString target = attributes.value("Target").toString().replace('\\', '/');
            relations << Relation{attributes.value("Id").toString(), attributes.value("Type").toString(),
                                  QDir::cleanPath(target.startsWith('/') ? target.mid(1) : folder + target)};
            spend(1024);
        };
        if (has(list))
            visit(list, note);
        return relations;
    }

    // In the order of their tabs, each by its part. Where the workbook lists none, those in the usual folder.
    QList<std::pair<QString, NamedGrid>> sheetsOf(const QString& book, const QList<Relation>& relations)
    {
        QHash<QString, QString> parts;
        for (const Relation& relation : relations) {
            if (relation.type.endsWith("/worksheet"))
                parts.insert(relation.id, relation.target);
        }
        QList<std::pair<QString, NamedGrid>> sheets;
        const auto note = [&](QXmlStreamReader& xml) {
            const QXmlStreamAttributes attributes = xml.attributes();
            m_countsFrom1904 = m_countsFrom1904 || isTrue(attributes.value("date1904"));
            for (const QXmlStreamAttribute& each : attributes) {
                if (xml.name() == u"sheet" && each.name() == u"id" && parts.contains(each.value().toString()))
                    sheets.emplace_back(parts.take(each.value().toString()),
                                        NamedGrid{attributes.value("name").toString(),
                                                  {},
                                                  attributes.value("state").contains(u"hidden", Qt::CaseInsensitive)});
            }
        };
        if (has(book))
            visit(book, note);
        static const QRegularExpression usual(R"(^xl/worksheets/[^/]+\.xml$)");
        QStringList unlisted = sheets.isEmpty() ? m_names.filter(usual) : QStringList();
        std::sort(unlisted.begin(), unlisted.end(), naturalLess);
        for (const QString& part : unlisted)
            sheets.emplace_back(part, NamedGrid{part.section('/', -1).chopped(4)});
        return sheets;
    }

    void visit(const QString& name, const std::function<void(QXmlStreamReader&)>& onElement)
    {
        ZipEntry file(m_zip.get(), name);
        if (m_error || !file.isOpen()) {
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
        const ElementContent content = contentOf(xml);
        if (content.isStruck)
            m_struckStrings << int(m_strings.size());
        m_strings << unescaped(content.text);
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

    void readStyle(QXmlStreamReader& xml)
    {
        const int id = xml.attributes().value("numFmtId").toInt();
        if (xml.name() == u"numFmt" && m_styles.isEmpty())
            m_ownFormats.insert(id, xml.attributes().value("formatCode").left(255).toString());
        else if (xml.name() == u"xf" && m_isAmongCellStyles)
            m_styles << Style{m_ownFormats.value(id, builtInNumberFormat(id)),
                              m_struckFonts.contains(xml.attributes().value("fontId").toInt())};
        else if (xml.name() == u"font")
            ++m_lastFont;
        else if (strikes(xml))
            m_struckFonts << m_lastFont;
        else if (xml.name().endsWith(u"Xfs"))
            m_isAmongCellStyles = xml.name() == u"cellXfs";
        spend(64);
    }

    [[nodiscard]] QString cellText(const ElementContent& content, const QXmlStreamAttributes& attributes) const
    {
        const QStringView type = attributes.value("t");
        const QString format = m_styles.value(attributes.value("s").toInt()).format;
        const QString value = content.value.value_or(QString());
        if (!content.text.isEmpty())
            return shownText(unescaped(content.text), format);
        if (value.isEmpty())
            return content.hasFormula && (type != u"str" || !content.value) ? uncalculatedCell : QString();
        if (type == u"b")
            return value == "0" ? "FALSE" : "TRUE";
        bool isNumber = false;
        const double number = value.toDouble(&isNumber);
        if (isNumber && (type.isEmpty() || type == u"n"))
            return value.size() > 15 && !value.contains('.') && format.isEmpty()
                       ? value
                       : shownNumber(number, format, m_countsFrom1904);
        return type == u"e" ? value
                            : shownText(type == u"s" ? m_strings.value(value.toInt()) : unescaped(value), format);
    }

    void readSheetElement(QXmlStreamReader& xml, NamedGrid& sheet)
    {
        Grid& grid = sheet.rows;
        const QXmlStreamAttributes attributes = xml.attributes();
        if (xml.name() == u"row") {
            const int number = attributes.value("r").toInt();
            m_next = {0, number > 0 ? number - 1 : std::min(m_next.y(), maxTableRows) + 1};
            if (isTrue(attributes.value("hidden")) && m_next.y() <= maxTableRows)
                sheet.hiddenRows << m_next.y() + 1;
        } else if (xml.name() == u"c") {
            const QPoint at = cellPosition(attributes.value("r")).value_or(m_next);
            m_next = at + QPoint(1, 0);
            const ElementContent content = contentOf(xml);
            const QString text = cellText(content, attributes);
            put(grid, at, text);
            const bool isStruck =
                content.isStruck || m_styles.value(attributes.value("s").toInt()).isStruck ||
                (attributes.value("t") == u"s" && m_struckStrings.contains(content.value.value_or(QString()).toInt()));
            if (isStruck && !text.isEmpty() && at.x() < maxTableColumns)
                sheet.struckCells.insert({at.y() + 1, at.x()});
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

    std::unique_ptr<zip_t, decltype(&zip_discard)> m_zip{nullptr, &zip_discard};
    QStringList m_names;
    QStringList m_strings;
    QHash<int, QString> m_ownFormats;
    // By the number of a cell's style.
    QList<Style> m_styles;
    int m_lastFont = -1;
    QSet<int> m_struckFonts;
    QSet<int> m_struckStrings;
    bool m_isAmongCellStyles = false;
    bool m_countsFrom1904 = false;
    QPoint m_next;
    qint64 m_spent = 0;
    std::optional<Error> m_error;
};

} // namespace

Result<QList<NamedGrid>> readWorkbook(const QByteArray& bytes)
{
    return WorkbookReader().read(bytes);
}

QString cellTrouble(const QString& text)
{
    static const QRegularExpression error(R"(^#(REF!|N/A|NAME\?|VALUE!|DIV/0!|NULL!|NUM!|SPILL!|CALC!|GETTING_DATA)$)");
    if (text == uncalculatedCell)
        return Tr::tr("Its formula has no stored result. Open the workbook in Excel, and save it again.");
    return text.startsWith('#') && text.contains(error) ? Tr::tr("It holds Excel's error %1.").arg(text) : QString();
}

} // namespace iodesk
