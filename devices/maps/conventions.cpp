#include "devices/maps/conventions.h"

#include "core/base/text_file.h"
#include "core/base/tr.h"
#include "devices/maps/scale_words.h"
#include "devices/maps/type_words.h"

#include <cmath>

namespace iodesk {

namespace {

bool usesRegisterNumbers(const QList<MapRow>& rows)
{
    bool hasAny = false;
    for (const MapRow& row : rows) {
        const std::optional<Cell> cell = cellNumbered(row.address);
        if (row.address.isHex || row.address.table || (!cell && row.address.number < 10'000))
            continue;
        const std::optional<WrittenTable> named = tableIn(row.cell("table"));
        const std::optional<WrittenType> type = typeIn(row.cell("type"));
        const bool isWide = type && type->type != Type::Bool;
        // One that cannot be a wire address is a mistake of its own row.
        if (row.address.number <= 65535 &&
            (!cell || (named && named->table != cell->table) || (holdsBits(cell->table) && isWide)))
            return false;
        hasAny = hasAny || cell;
    }
    return hasAny;
}

// A range such as "0 to 655.35" beside the factor 100 shows that it divides.
std::optional<bool> dividesByRanges(const QList<MapRow>& rows)
{
    const auto isFullScale = [](double word) {
        const auto isNear = [&](double limit) { return std::abs(word / limit - 1) < 1e-3; };
        return isNear(32768) || isNear(65536) || isNear(2147483648.0) || isNear(4294967296.0);
    };
    int dividing = 0;
    int multiplying = 0;
    for (const MapRow& row : rows) {
        const double factor = std::abs(factorIn(row.cell("scale")).value_or(WrittenFactor()).number);
        const auto range = rangeIn(row.cell("range"));
        const double end = range ? std::max(-range->first, range->second) : 0;
        const std::optional<double> step = unitIn(row.cell("unit")).value_or(WrittenUnit()).scale;
        if (factor == 1)
            continue;
        dividing += int(isFullScale(end * factor) || (step && qFuzzyCompare(*step * factor, 1)));
        multiplying += int(isFullScale(end / factor) || (step && qFuzzyCompare(*step, factor)));
    }
    return dividing > 9 * multiplying   ? std::optional(true)
           : multiplying > 9 * dividing ? std::optional(false)
                                        : std::nullopt;
}

void weighFactors(const QList<MapRow>& rows, bool isScaleChosen, Conventions& conventions)
{
    int fractions = 0;
    int wholes = 0;
    for (const MapRow& row : rows) {
        if (const std::optional<WrittenFactor> factor = factorIn(row.cell("scale")); factor && !factor->isSettled) {
            fractions += int(std::abs(factor->number) < 1);
            wholes += int(std::abs(factor->number) > 1);
        }
    }
    conventions.divides = fractions + wholes > 0 ? dividesByRanges(rows) : false;
    if (conventions.divides == true)
        conventions.remarks << Tr::tr("The scale divides, as the ranges or units show.");
    if (!conventions.divides && (isScaleChosen || fractions > wholes)) {
        conventions.divides = false;
        if (wholes > 0)
            conventions.remarks << Tr::tr(
                "The scale is taken to multiply. If it divides, make its column the divisor.");
    }
}

} // namespace

std::optional<Cell> cellNumbered(const WrittenAddress& address)
{
    if (address.isHex || address.table || address.digits < 5)
        return std::nullopt;
    const qint64 base = address.digits == 5 ? 10'000 : 100'000;
    const qint64 wire = address.number % base - 1;
    for (const Table table : modbusTables) {
        if (tables()[table].prefix == '0' + address.number / base && wire >= 0 && wire <= 65535)
            return Cell{table, int(wire)};
    }
    return std::nullopt;
}

Conventions conventionsOf(const QList<MapRow>& all, bool isLiteral, bool isScaleChosen)
{
    QList<MapRow> rows = all;
    rows.removeIf([](const MapRow& row) { return row.state != MapRow::Taken && row.address.digits == 0; });
    Conventions conventions{.hasRegisterNumbers = !isLiteral && usesRegisterNumbers(rows)};
    QSet<qint64> distances;
    int offsets = 0;
    const MapRow* before = nullptr;
    for (const MapRow& row : rows) {
        conventions.countsFromZero = conventions.countsFromZero || (row.address.number == 0 && !row.address.isHex);
        const std::optional<Type> type = typeIn(row.cell("type")).value_or(WrittenType()).type;
        const int words = type ? types()[*type].words : 0;
        conventions.lengthsCountBytes = conventions.lengthsCountBytes ||
                                        (words > 1 && row.givenLength() == 2 * words) ||
                                        (before && before->givenLength() == 2 &&
                                         row.address.number == before->address.number + 1 && row.givenLength() == 2);
        before = &row;
        if (const Result<double> offset = parseNumber(row.cell("offset")); offset && std::abs(*offset) < 1e6) {
            distances << (row.address.number - qint64(*offset)) % 10'000;
            ++offsets;
        }
    }
    conventions.offsetIsAddress = offsets > 1 && offsets == rows.size() && distances.size() == 1;
    if (conventions.offsetIsAddress)
        conventions.remarks << Tr::tr("The offset only repeats the address, so it is not added to the values.");
    if (conventions.hasRegisterNumbers)
        conventions.remarks << Tr::tr(
            "Numbers such as 40001 give the table and count from 1, so 40001 is holding register 0.");
    if (std::any_of(rows.begin(), rows.end(), [](const MapRow& row) { return row.address.isHex; }))
        conventions.remarks << Tr::tr("Hexadecimal addresses count from 0, unless you say otherwise.");
    if (!conventions.countsFromZero &&
        std::any_of(rows.begin(), rows.end(), [](const MapRow& row) { return row.address.countsFromOne; }))
        conventions.remarks << Tr::tr("Numbers such as 4x0001 count from 1, unless you say otherwise.");
    weighFactors(rows, isScaleChosen, conventions);
    return conventions;
}

} // namespace iodesk
