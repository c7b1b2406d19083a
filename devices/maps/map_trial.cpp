#include "devices/maps/map_trial.h"

#include "core/base/tr.h"
#include "devices/io/codec.h"

#include <cmath>

namespace iodesk {

namespace {

QList<const MapRow*> sampleOf(const RegisterMap& map)
{
    constexpr int sampleSize = 6;
    QList<const MapRow*> rows;
    for (const MapRow& row : map.rows) {
        if (row.state == MapRow::Taken && row.points.first().use != PointUse::WriteOnly)
            rows << &row;
    }
    // A quantity with a unit is the easiest to recognise.
    std::stable_partition(rows.begin(), rows.end(),
                          [](const MapRow* row) { return !row->points.first().unit.isEmpty(); });
    QList<const MapRow*> sample;
    for (const Doubt doubt : map.doubts) {
        const auto found =
            std::find_if(rows.begin(), rows.end(), [&](const MapRow* row) { return row->doubts.contains(doubt); });
        if (found != rows.end() && !sample.contains(*found))
            sample << *found;
    }
    // A whole number gives away a reading that is one register off, where a float hardly does.
    const auto whole = std::find_if(rows.begin(), rows.end(), [](const MapRow* row) {
        return types()[row->points.first().type].content == TypeFacts::Integer;
    });
    if (whole != rows.end() && !sample.contains(*whole))
        sample << *whole;
    for (const MapRow* row : rows) {
        if (sample.size() < sampleSize && !sample.contains(row))
            sample << row;
    }
    std::sort(sample.begin(), sample.end());
    return sample;
}

template <typename T>
QList<MapAnswers> varied(const QList<MapAnswers>& all, std::optional<T> MapAnswers::*member, const QList<T>& values)
{
    QList<MapAnswers> more;
    for (MapAnswers answers : all) {
        for (const T& value : values) {
            answers.*member = value;
            more << answers;
        }
    }
    return more;
}

Point pointUnder(const MapRow& row, const MapAnswers& answers)
{
    PointSketch sketch = row.points.first();
    if (row.doubts.contains(Doubt::Table))
        sketch.cell.table = *answers.table;
    if (row.doubts.contains(Doubt::FirstAddress))
        sketch.cell.address -= *answers.firstAddress;
    if (row.doubts.contains(Doubt::Factor) && *answers.divides)
        sketch.scale = 1 / sketch.scale;
    return sketch.toPoint(answers.order.value_or(WordOrder::ABCD));
}

} // namespace

QList<MapTrial> trialsOf(const RegisterMap& map)
{
    const auto isBitOrSettled = [](const MapRow& row) {
        return !row.doubts.contains(Doubt::Table) ||
               (row.points.first().type == Type::Bool && row.points.first().mask == 0xFFFF);
    };
    QList<MapAnswers> all{{}};
    if (map.doubts.contains(Doubt::Table))
        all =
            varied(all, &MapAnswers::table,
                   std::all_of(map.rows.begin(), map.rows.end(), isBitOrSettled) ? modbusTables
                                                                                 : QList{Table::Holding, Table::Input});
    if (map.doubts.contains(Doubt::FirstAddress))
        all = varied(all, &MapAnswers::firstAddress, {0, 1});
    if (map.doubts.contains(Doubt::Order))
        all = varied(all, &MapAnswers::order, wordOrders().values());
    if (map.doubts.contains(Doubt::Factor))
        all = varied(all, &MapAnswers::divides, {false, true});
    const QList<const MapRow*> sample = sampleOf(map);
    QList<MapTrial> trials;
    for (const MapAnswers& answers : sample.isEmpty() ? QList<MapAnswers>() : all) {
        trials << MapTrial{answers};
        for (const MapRow* row : sample)
            trials.last().points << pointUnder(*row, answers);
    }
    return trials;
}

QStringList answerTexts(const MapAnswers& answers)
{
    QStringList texts;
    if (answers.table)
        texts << tableName(*answers.table);
    if (answers.firstAddress)
        texts << Tr::tr("counts from %1").arg(*answers.firstAddress);
    if (answers.order)
        texts << wordOrderName(*answers.order);
    if (answers.divides)
        texts << (*answers.divides ? Tr::tr("the scale divides") : Tr::tr("the scale multiplies"));
    return texts;
}

bool isPlausible(const Point& point, const Words& words)
{
    const QVariant value = decodeValue(point, words, {});
    const double size = std::abs(value.toDouble());
    return value.isValid() && (!point.isNumber() || (size >= 1e-3 && size <= 1e6));
}

bool mayBeConfused(const MapAnswers& one, const MapAnswers& other)
{
    return one.table == other.table && one.firstAddress != other.firstAddress && one.order != other.order;
}

} // namespace iodesk
