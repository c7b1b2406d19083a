#include "devices/maps/map_rows.h"

#include "core/base/text_file.h"
#include "core/base/tr.h"
#include "core/data/workbook.h"
#include "devices/maps/map_columns.h"
#include "devices/maps/scale_words.h"
#include "devices/maps/type_words.h"

#include <QRegularExpression>

namespace iodesk {

namespace {

// Dots that lead the eye along a line are no part of a name.
QString tidyLabel(const QString& text)
{
    constexpr int longestLabel = 120;
    static const QRegularExpression dots(R"(\.{2,})");
    return text.simplified().replace(dots, "…").left(longestLabel).trimmed();
}

// Then the name has swallowed other cells, and what they say would be lost.
bool holdsAType(const QString& label)
{
    static const QRegularExpression sized(R"(^[a-z]+(16|32|64)$)", QRegularExpression::CaseInsensitiveOption);
    const QStringList words = label.split(' ').mid(1);
    return words.size() > 1 && std::any_of(words.begin(), words.end() - 1,
                                           [](const QString& word) { return word.contains(sized) && typeIn(word); });
}

// A single text, perhaps merged across the columns.
QString captionIn(const QStringList& row)
{
    QSet<QString> texts;
    for (const QString& cell : row)
        texts << cell.simplified();
    texts.remove({});
    return texts.size() == 1 && !addressIn(*texts.begin()) ? *texts.begin() : QString();
}

bool isHexColumn(const Grid& grid, const Columns& columns)
{
    static const QRegularExpression bareHex(R"(^(?=.*\d)(?=.*[A-Fa-f])[0-9A-Fa-f]{2,4}$)");
    const QString heading = columns.headingOf("address").toLower();
    const auto isBareHex = [&](const QStringList& row) {
        return columns.cell(row, "address").contains(bareHex) && captionIn(row).isEmpty();
    };
    const auto isRegisterNumber = [&](const QStringList& row) { return columns.cell(row, "address").toInt() > 9999; };
    const bool saysHex =
        heading.contains("hex") || heading.contains("十六") || heading.contains("16进") || heading.contains("(h)");
    const Grid own = grid.mid(columns.headerRow + 1, 2000);
    return std::none_of(own.begin(), own.end(), isRegisterNumber) &&
           ((saysHex && !heading.contains("dec")) ||
            std::count_if(own.begin(), own.end(), isBareHex) > own.size() / 50);
}

// A cell may say more than its heading does, or something else.
void sortMixedCells(MapRow& row)
{
    const auto fill = [&](const char* key, const QString& text) {
        if (row.cell(key).isEmpty() && !text.isEmpty())
            row.cells.insert(key, text);
    };
    const QString type = row.cell("type");
    if (type.size() > 2 && !typeIn(type) && tableIn(type) && row.cell("table").isEmpty())
        row.cells.insert("table", row.cells.take("type"));
    else if (!tableIn(row.cell("table")) && typeIn(row.cell("table")) && type.isEmpty())
        row.cells.insert("type", row.cells.take("table"));
    const WrittenType written = typeIn(row.cell("type")).value_or(WrittenType());
    fill("access", written.access);
    fill("scale", written.factor);
}

class RowSorter
{
public:
    RowSorter(const NamedGrid& sheet, const Columns& first, const Amendments& amendments, const TypeNames& typeNames)
        : m_grid(sheet.rows), m_amendments(amendments), m_typeNames(typeNames)
    {
        const Grid body = m_grid.mid(first.headerRow + 1);
        const auto addressOf = [&](const QStringList& cells) { return first.cell(cells, "address"); };
        // A spreadsheet may write every whole number as 12.0, which is then no bit.
        m_hasDecimals = body.size() > 1 && std::all_of(body.begin(), body.end(), [&](const QStringList& cells) {
                            return !addressIn(addressOf(cells)) || addressOf(cells).contains(m_noughts);
                        });
        // Beside 4x0001, 0x0001 is a coil.
        m_hasPrefixes = std::any_of(body.begin(), body.end(), [&](const QStringList& cells) {
            return addressOf(cells).indexOf('x', 0, Qt::CaseInsensitive) == 1 &&
                   addressIn(addressOf(cells)).value_or(WrittenAddress()).countsFromOne;
        });
        const qsizetype top = first.headerRow - int(!first.upperRow.isEmpty());
        m_above.captionTable = tableNamedIn(m_grid.value(top - 1).join(' '));
        for (qsizetype at = top - 2; at >= std::max<qsizetype>(0, top - 5) && !m_above.captionTable; --at) {
            if (const QString caption = captionIn(m_grid[at]); caption.size() <= longestTitle)
                m_above.captionTable = tableNamedIn(caption);
        }
        use(first);
    }

    MapRows run()
    {
        for (qsizetype at = columns().headerRow + 1; at < m_grid.size(); ++at) {
            if (!m_grid[at].join("").trimmed().isEmpty() && !columns().isRepeatedBy(m_grid, at) &&
                at > columns().headerRow)
                sort(at);
        }
        return m_result;
    }

private:
    static constexpr int longestTitle = 60;

    [[nodiscard]] const Columns& columns() const { return m_result.headers.last(); }

    void use(const Columns& header)
    {
        m_result.headers << header;
        m_isHex = isHexColumn(m_grid, header);
    }

    bool takeAsHeader(qsizetype at)
    {
        constexpr int mostTries = 200;
        if (m_headersTried >= mostTries || headingCount(m_grid[at], mapColumns()) < 2)
            return false;
        ++m_headersTried;
        const Columns next = columnsUnder(m_grid, at, mapColumns(), m_amendments.columns);
        const bool hasAddresses = headingRank(mapColumns()[0], next.headingOf("address")) ||
                                  (next.positions.contains("address") && m_amendments.columns.contains("address"));
        if (hasAddresses)
            use(next);
        return hasAddresses;
    }

    [[nodiscard]] MapRow cellsOf(qsizetype at) const
    {
        static const QRegularExpression coilPrefix(R"(^0[xX](?=\d{3}))");
        MapRow row{.number = at + 1,
                   .section = m_above.section,
                   .captionTable = m_above.captionTable,
                   .header = m_result.headers.size() - 1};
        for (const QString& key : columns().positions.keys())
            row.cells.insert(key, columns().cell(m_grid[at], key));
        for (const QString key : {"scale", "multiplier", "divisor", "offset", "min"}) {
            if (row.cells.contains(key))
                row.cells[key] = withoutThousandsMarks(row.cells[key]);
        }
        m_amendments.mend(row.number, row.cells);
        if (const QString type = m_typeNames.value(folded(row.cell("type"))); !type.isEmpty())
            row.cells["type"] = type;
        if (columns().headingOf("order").contains("word", Qt::CaseInsensitive) &&
            isAmong(folded(row.cell("order")), "big little"))
            row.cells["order"] = folded(row.cell("order")) == "big" ? "ABCD" : "CDAB";
        if (m_hasDecimals)
            row.cells["address"].remove(m_noughts);
        if (m_hasPrefixes)
            row.cells["address"].replace(coilPrefix, "0:");
        sortMixedCells(row);
        return row;
    }

    void name(MapRow& row)
    {
        const QString name = row.cell("name");
        const bool isIdentifier = !name.contains(' ') && name.toLatin1() == name.toUtf8() &&
                                  row.cell("description").contains(' ') &&
                                  columns().headingOf("description").startsWith("desc", Qt::CaseInsensitive) &&
                                  row.cell("description").size() <= 60 && codesIn(row.cell("description")).isEmpty();
        row.label = tidyLabel(name.isEmpty() || isIdentifier ? row.cells.take("description") : name);
        const auto isReserved = [](QString cell) { return meansReserved(cell.remove('-')); };
        const QStringList& cells = m_grid[row.number - 1];
        if (const auto reserved = std::find_if(cells.begin(), cells.end(), isReserved);
            reserved != cells.end() && QString(row.label).remove('-').trimmed().isEmpty())
            row.label = QString(*reserved).remove('-').trimmed();
        row.countsBytes = columns().headingOf("length").contains("byte", Qt::CaseInsensitive) ||
                          columns().headingOf("length").contains("字节");
        if (!row.cell("section").isEmpty())
            row.section = tidyLabel(row.cell("section"));
        if (columns().positions.contains("section"))
            m_above.section = row.section;
    }

    void takeAddress(MapRow& row, const WrittenAddress& address) const
    {
        const auto troubled = std::find_if(row.cells.cbegin(), row.cells.cend(),
                                           [](const QString& each) { return !cellTrouble(each).isEmpty(); });
        if (troubled != row.cells.cend())
            return row.refuse(cellTrouble(*troubled));
        if (columns().positions.contains("type") && row.cell("type").isEmpty() && holdsAType(row.label))
            return row.refuse(Tr::tr("Its columns cannot be told apart."));
        row.address = address;
        if (meansReserved(row.label))
            row.skip(Tr::tr("It is reserved."));
    }

    void takeCaption(MapRow& row, const QString& caption)
    {
        static const QRegularExpression startsWithAddress(R"(^(0x)?[\dA-F]*\d{3}\S* )");
        static const QRegularExpression footer(R"(^(Page |第 ?|- ?)?\d+( ?(of|/) ?\d+| ?页.*| ?-)?$)");
        row.label = tidyLabel(caption);
        if (caption.contains(startsWithAddress))
            return row.refuse(Tr::tr("Its columns cannot be told apart."));
        const bool isTitle = caption.size() <= longestTitle && !caption.contains(footer) && !caption[0].isLower() &&
                             !columns().positions.contains("section");
        m_above.section = isTitle ? row.label : m_above.section;
        m_above.captionTable = tableNamedIn(caption) ? tableNamedIn(caption) : m_above.captionTable;
        row.cells.clear();
        row.state = MapRow::Skipped;
        row.reason = isTitle ? Tr::tr("It is taken as the title of a section.") : Tr::tr("It has no address.");
    }

    void sort(qsizetype at)
    {
        MapRow row = cellsOf(at);
        const QString caption = captionIn(m_grid[at]);
        const std::optional<WrittenAddress> address =
            caption.isEmpty() ? addressIn(row.cell("address"), m_isHex) : std::nullopt;
        if (!address && takeAsHeader(at))
            return;
        name(row);
        if (m_amendments.leftOut.contains(row.number)) {
            row.skip(Tr::tr("It is left out, as you said."));
        } else if (address) {
            takeAddress(row, *address);
        } else if (!caption.isEmpty()) {
            takeCaption(row, caption);
        } else if (!row.cell("address").isEmpty()) {
            row.refuse(Tr::tr("“%1” is not an address.").arg(tidyLabel(row.cell("address"))));
        } else {
            row.state = typeIn(row.cell("type")) ? MapRow::Bad : MapRow::Skipped;
            row.reason = Tr::tr("It has no address.");
        }
        m_result.rows << row;
    }

    const Grid& m_grid;
    const Amendments& m_amendments;
    const TypeNames& m_typeNames;
    const QRegularExpression m_noughts{R"(\.0+$)"};
    MapRows m_result;
    MapRow m_above;
    bool m_isHex = false;
    bool m_hasDecimals = false;
    bool m_hasPrefixes = false;
    int m_headersTried = 0;
};

} // namespace

QString MapRow::describe() const
{
    return Tr::tr("Row %1").arg(number) + (label.isEmpty() ? QString() : " (" + label + ')') + ": " + reason;
}

void MapRow::refuse(const QString& why)
{
    state = Bad;
    reason = why;
    points.clear();
    questions.clear();
}

void MapRow::skip(const QString& why)
{
    state = Skipped;
    reason = why;
    isAccountedFor = true;
}

MapRows mapRowsOf(const NamedGrid& sheet, const Columns& first, const Amendments& amendments,
                  const TypeNames& typeNames)
{
    return RowSorter(sheet, first, amendments, typeNames).run();
}

} // namespace iodesk
