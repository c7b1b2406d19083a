#include "devices/maps/map_rows.h"

#include "core/base/tr.h"
#include "core/data/workbook.h"
#include "devices/maps/map_columns.h"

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
    doubts.clear();
}

QList<MapRow> mapRowsOf(const Grid& grid, const Columns& first, const ColumnChoices& choices)
{
    constexpr int mostHeaders = 200;
    QList<MapRow> rows;
    Columns columns = first;
    bool isHex = isHexColumn(grid, columns);
    // A spreadsheet may write every whole number as 12.0, which is then no bit.
    static const QRegularExpression noughts(R"(\.0+$)");
    const Grid body = grid.mid(first.headerRow + 1);
    const bool hasDecimals =
        body.size() > 1 && std::all_of(body.begin(), body.end(), [&](const QStringList& cells) {
            return !addressIn(first.cell(cells, "address")) || first.cell(cells, "address").contains(noughts);
        });
    int headers = 0;
    MapRow above;
    above.captionTable = tableNamedIn(grid.value(first.headerRow - 1).join(' '));
    for (qsizetype at = first.headerRow + 1; at < grid.size(); ++at) {
        const QStringList& cells = grid[at];
        if (cells.join("").trimmed().isEmpty() || cells == grid.value(columns.headerRow))
            continue;
        MapRow row{.number = at + 1, .section = above.section, .captionTable = above.captionTable};
        for (const QString& key : columns.positions.keys())
            row.cells.insert(key, columns.cell(cells, key));
        if (hasDecimals && row.cell("address").contains(noughts))
            row.cells["address"].remove(noughts);
        const QString caption = captionIn(cells);
        const std::optional<WrittenAddress> address =
            caption.isEmpty() ? addressIn(row.cell("address"), isHex) : std::nullopt;
        if (!address && headers < mostHeaders && headingCount(cells, mapColumns()) >= 2) {
            ++headers;
            if (const Columns next = columnsUnder(grid, at, mapColumns(), choices);
                headingRank(mapColumns()[0], next.headingOf("address"))) {
                isHex = isHexColumn(grid, columns = next);
                continue;
            }
        }
        const QString name = row.cell("name");
        const bool isIdentifier = !name.contains(' ') && name.toLatin1() == name.toUtf8() &&
                                  row.cell("description").contains(' ') &&
                                  columns.headingOf("description").startsWith("desc", Qt::CaseInsensitive) &&
                                  row.cell("description").size() <= 60 && codesIn(row.cell("description")).isEmpty();
        row.label = tidyLabel(name.isEmpty() || isIdentifier ? row.cells.take("description") : name);
        row.countsBytes = columns.headingOf("length").contains("byte", Qt::CaseInsensitive) ||
                          columns.headingOf("length").contains("字节");
        if (!row.cell("section").isEmpty())
            row.section = tidyLabel(row.cell("section"));
        if (columns.positions.contains("section"))
            above.section = row.section;

        static const QRegularExpression startsWithAddress(R"(^(0x)?[\dA-F]*\d{3}\S* )");
        const auto troubled = std::find_if(row.cells.cbegin(), row.cells.cend(),
                                           [](const QString& each) { return !cellTrouble(each).isEmpty(); });
        if (address && troubled != row.cells.cend()) {
            row.refuse(cellTrouble(*troubled));
        } else if (address && columns.positions.contains("type") && row.cell("type").isEmpty() &&
                   holdsAType(row.label)) {
            row.refuse(Tr::tr("Its columns cannot be told apart."));
        } else if (address) {
            row.address = *address;
            row.state = meansReserved(row.label) ? MapRow::Skipped : MapRow::Taken;
            row.reason = row.state == MapRow::Skipped ? Tr::tr("It is reserved.") : QString();
        } else if (caption.contains(startsWithAddress)) {
            row.label = tidyLabel(caption);
            row.refuse(Tr::tr("Its columns cannot be told apart."));
        } else if (!caption.isEmpty()) {
            static const QRegularExpression footer(R"(^(Page |第 ?|- ?)?\d+( ?(of|/) ?\d+| ?页.*| ?-)?$)");
            const bool isTitle = caption.size() <= 60 && !caption.contains(footer) && !caption[0].isLower() &&
                                 !columns.positions.contains("section");
            above.section = isTitle ? tidyLabel(caption) : above.section;
            above.captionTable = tableNamedIn(caption) ? tableNamedIn(caption) : above.captionTable;
            row = {at + 1, MapRow::Skipped, tidyLabel(caption),
                   isTitle ? Tr::tr("It is taken as the title of a section.") : Tr::tr("It has no address.")};
        } else if (!row.cell("address").isEmpty()) {
            row.refuse(Tr::tr("“%1” is not an address.").arg(tidyLabel(row.cell("address"))));
        } else {
            row.state = typeIn(row.cell("type")) ? MapRow::Bad : MapRow::Skipped;
            row.reason = Tr::tr("It has no address.");
        }
        rows << row;
    }
    return rows;
}

} // namespace iodesk
