#include "devices/maps/unused_columns.h"

#include "core/base/text_file.h"
#include "devices/maps/map_columns.h"
#include "devices/maps/value_cues.h"

#include <QRegularExpression>
#include <cmath>

namespace iodesk {

namespace {

struct StrayCell {
    const MapRow* row;
    QString text;

    [[nodiscard]] Point point() const { return row->points.first().toPoint(); }
};

struct StrayColumn {
    QString heading;
    // Those that are not empty.
    QList<StrayCell> cells;
    // The addresses were told by their values alone.
    bool hasUnnamedAddresses = false;

    [[nodiscard]] bool isHeaded(const char* pattern) const
    {
        return heading.contains(QRegularExpression(pattern, QRegularExpression::CaseInsensitiveOption));
    }

    template <typename Test>
    [[nodiscard]] double share(const Test& test) const
    {
        return double(std::count_if(cells.begin(), cells.end(),
                                    [&](const StrayCell& each) { return bool(test(each.text)); })) /
               double(cells.size());
    }

    template <typename Test>
    [[nodiscard]] QList<qsizetype> rowsWhere(bool applies, const Test& test) const
    {
        QList<qsizetype> rows;
        for (const StrayCell& cell : cells) {
            if (applies && test(cell))
                rows << cell.row->number;
        }
        return rows;
    }

    // Its numbers are values of the points, or concern another program.
    [[nodiscard]] bool holdsOtherNumbers() const
    {
        return isHeaded(
            R"(default|factory|example|sample|initial|\bmin|\bmax|^value|interval|poll|rate|period|version|dead|hyster|step|increment|accuracy|\bid\b|level|默认|缺省|出厂|初始|示例|最[大小]|[上下]限|周期)");
    }
};

bool isPowerOfTen(const QString& cell)
{
    const double power = std::log10(parseNumber(cell).value_or(-1));
    return std::abs(power - std::round(power)) < 1e-9;
}

QList<qsizetype> rowsWithOtherTypes(const StrayColumn& column)
{
    const auto isSize = [](const QString& cell) { return isAmong(cell, "1 8 16 32 64"); };
    const bool holdsSizes = column.isHeaded("bit|width|size|位") && column.share(isSize) == 1;
    return column.rowsWhere(holdsSizes || column.share(looksLikeAType) >= 0.5, [&](const StrayCell& cell) {
        const Point point = cell.point();
        const WrittenType written = typeIn(holdsSizes ? cell.text + "bit" : cell.text).value_or(WrittenType());
        // Beside a type of its own, another is mostly what some program makes of the value.
        if (holdsBits(point.cell->table) || !cell.row->cell("type").isEmpty())
            return false;
        if (written.type)
            return holdsSizes || *written.type == Type::Bool ? types()[*written.type].words != point.wordCount()
                                                             : *written.type != point.type;
        return typeIn(cell.text) ? written.isSigned && signedTwinOf(point.type) != point.type
                                 : looksLikeAType(cell.text);
    });
}

QList<qsizetype> rowsWithOtherLengths(const StrayColumn& column)
{
    const bool isNamed =
        column.isHeaded(R"(word|\bregs|block|\blen|size|count\b|字数|长度)") && !column.isHeaded("byte|bit");
    const auto isCount = [](const QString& cell) { return countIn(cell) > 0 && countIn(cell) <= 64; };
    return column.rowsWhere(isNamed && column.share(isCount) >= 0.9, [](const StrayCell& cell) {
        return cell.row->givenLength() == 0 && countIn(cell.text) > cell.point().wordCount() * cell.row->points.size();
    });
}

QList<qsizetype> rowsWithSigns(const StrayColumn& column)
{
    const bool isNamed = column.isHeaded(R"(\bsign(ed)?\b|符号)");
    return column.rowsWhere(true, [&](const StrayCell& cell) {
        return signedTwinOf(cell.point().type) != cell.point().type &&
               (isNamed ? signIn(cell.text) == true : isAmong(folded(cell.text), "signed 有符号"));
    });
}

QList<qsizetype> rowsWithOtherFactors(const StrayColumn& column)
{
    const auto isMarked = [](const QString& cell) { return factorIn(cell) && !parseNumber(cell); };
    const auto isStep = [](const QString& cell) {
        return !parseNumber(cell) && unitIn(cell) && unitIn(cell)->scale.value_or(1) < 1;
    };
    const bool isNamed = column.isHeaded(
        R"(scal|fa[ck]tor|mult|divi|gain|coef|conver|formul|calc|resol|expon|\bratio|decimal|^dec\b\.|transform|系数|倍|公式|换算|精度|小数)");
    const bool applies =
        isNamed || column.share(isMarked) >= 0.5 ||
        (!column.holdsOtherNumbers() && (column.share(isPowerOfTen) >= 0.9 || column.share(isStep) >= 0.5));
    return column.rowsWhere(applies, [&](const StrayCell& cell) {
        static const QRegularExpression digit("[1-9]");
        const Point point = cell.point();
        const std::optional<WrittenFactor> factor = factorIn(cell.text);
        const bool isScaled = point.scale != 1 || cell.row->exponentRow >= 0;
        if (!point.isNumber() || isScaled ||
            (point.content() == TypeFacts::Real && column.isHeaded("decimal|precision|resol|精度|小数")))
            return false;
        return factor ? factor->number != 1 || factor->offset != point.offset
                      : (isNamed && cell.text.contains(digit)) || isStep(cell.text);
    });
}

QList<qsizetype> rowsWithOtherTables(const StrayColumn& column)
{
    const auto isCode = [](const QString& cell) { return isAmong(cell, "3 4 03 04"); };
    const auto isSpelled = [](const QString& cell) {
        return (cell.size() > 2 || isAmong(cell, "DI IR HR")) && cell.size() < 30 && tableIn(cell) && !addressIn(cell);
    };
    const bool isNamed = column.isHeaded(R"(\bfc|\bfn|func|\bread|table|area|功能|命令)");
    const bool applies = column.share(isSpelled) >= 0.5 || (isNamed && column.share(tableIn) >= 0.5) ||
                         (!column.holdsOtherNumbers() && !column.isHeaded("dec|len|小数") && column.cells.size() > 2 &&
                          column.share(isCode) == 1);
    return column.rowsWhere(applies, [](const StrayCell& cell) {
        return tableIn(cell.text) && tableIn(cell.text)->table != cell.point().cell->table &&
               cell.row->cell("table").isEmpty();
    });
}

QList<qsizetype> rowsWithOtherOrders(const StrayColumn& column)
{
    const bool isNamed = column.isHeaded("swap|endian|字序|字节序");
    const bool differsByRow =
        column.share([&](const QString& other) { return other == column.cells.first().text; }) < 1;
    return column.rowsWhere(isNamed || column.share(orderIn) >= 0.5, [&](const StrayCell& cell) {
        const PointSketch& sketch = cell.row->points.first();
        return cell.point().holdsNumber() && cell.point().wordCount() > 1 && !sketch.order &&
               (orderIn(cell.text) || differsByRow);
    });
}

// The same addresses in another notation are no news.
QList<qsizetype> rowsWithOtherAddresses(const StrayColumn& column)
{
    QSet<QString> texts;
    for (const StrayCell& cell : column.cells)
        texts << cell.text;
    const bool isRival = headingRank(mapColumns().first(), column.heading) ||
                         (column.hasUnnamedAddresses && !column.holdsOtherNumbers() &&
                          column.share([](const QString& cell) { return cell.size() > 2 && addressIn(cell); }) >= 0.9 &&
                          10 * texts.size() > 9 * column.cells.size() && texts.size() > 2);
    if (!isRival || column.isHeaded("bacnet|object|knx|can|profi|iec|dnp|snmp|slave|unit|device|plc|index") ||
        2 * texts.size() <= column.cells.size())
        return {};
    const auto followsThePoints = [&](bool isHex) {
        QHash<qint64, int> distances;
        int most = 0;
        for (const StrayCell& cell : column.cells) {
            if (const std::optional<WrittenAddress> address = addressIn(cell.text, isHex))
                most = std::max(
                    most, ++distances[(address->number - cell.row->points.first().cell.address + 1'000'000) % 10'000]);
        }
        const bool isNear =
            distances.value(0) + distances.value(1) + distances.value(9999) + distances.value(2) == column.cells.size();
        return isNear || (column.cells.size() > 1 && most == column.cells.size() && distances.key(most) % 1000 <= 1) ||
               10 * (distances.value(0) + distances.value(1) + distances.value(9999)) >= 9 * column.cells.size();
    };
    const auto isAddress = [](const QString& cell) { return addressIn(cell, true).has_value(); };
    return column.rowsWhere(column.share(isAddress) >= 0.5 && !followsThePoints(false) && !followsThePoints(true),
                            [&](const StrayCell& cell) { return isAddress(cell.text); });
}

} // namespace

std::optional<Doubt> doubtAboutUnusedColumn(const TableReading& reading, const TablePart& part, int position,
                                            const QList<const MapRow*>& rows)
{
    using Finder = QList<qsizetype> (*)(const StrayColumn&);
    static const QList<std::pair<Finder, QStringList>> finders{
        {rowsWithOtherAddresses, {"address"}},
        {rowsWithSigns, {"sign"}},
        {rowsWithOtherTypes, {"type"}},
        {rowsWithOtherLengths, {"length"}},
        {rowsWithOtherTables, {"table"}},
        {rowsWithOtherOrders, {"order"}},
        {rowsWithOtherFactors, {"multiplier", "divisor", "decimals", "exponent"}}};
    StrayColumn column{part.columns.headings[position].simplified(),
                       {},
                       !headingRank(mapColumns().first(), part.columns.headingOf("address")) &&
                           !reading.amendments.columns.contains("address")};
    for (const MapRow* row : rows) {
        if (const QString text = reading.cell(row->number, position); !text.isEmpty())
            column.cells << StrayCell{row, text};
    }
    if (column.cells.isEmpty())
        return std::nullopt;
    for (const auto& [find, keys] : finders) {
        const QList<qsizetype> found = find(column);
        // The user has chosen between the columns of addresses.
        if (found.isEmpty() || (keys.first() == "address" && reading.amendments.columns.contains("address")))
            continue;
        QStringList fitting = keys;
        fitting.removeIf([&](const QString& key) {
            return (key == "decimals" || key == "exponent") && column.share(kindOf(mapColumns(), key).fits) < 1;
        });
        return reading.unusedColumn(part, position, found, fitting);
    }
    return std::nullopt;
}

} // namespace iodesk
