#include "devices/maps/map_trial.h"

#include "core/base/tr.h"
#include "devices/io/codec.h"

#include <cmath>

namespace iodesk {

namespace {

// The table under one answer to a doubt.
struct MapVariant {
    RegisterMap map;
    DoubtAnswers doubtAnswers;
    QStringList title;
    QHash<qsizetype, qsizetype> indexByNumber;

    // Null where the row has nothing to read.
    [[nodiscard]] const MapRow* row(qsizetype number) const
    {
        const MapRow* found = indexByNumber.contains(number) ? &map.rows[indexByNumber[number]] : nullptr;
        return found && found->state == MapRow::Taken && found->points.first().use != PointUse::WriteOnly ? found
                                                                                                          : nullptr;
    }
};

MapVariant variantOf(const TableFile& file, MapOptions options, const DoubtAnswers& more, const QStringList& title)
{
    options.doubtAnswers.insert(more);
    MapVariant variant{importMap(file, options).value_or(RegisterMap()), more, title};
    for (qsizetype at = 0; at < variant.map.rows.size(); ++at)
        variant.indexByNumber.insert(variant.map.rows[at].number, at);
    return variant;
}

bool valuesCanSettle(const Doubt& doubt)
{
    constexpr qsizetype mostAnswers = 5;
    return doubt.chosen.isEmpty() && doubt.answers.size() <= mostAnswers &&
           std::any_of(doubt.answers.begin(), doubt.answers.end(), [](const DoubtAnswer& each) {
               return !each.amendments.mends.isEmpty() || !each.amendments.columns.isEmpty();
           });
}

// By their numbers. Each open question, and the doubt, shows in at least one.
QList<qsizetype> sampleOf(const QList<MapVariant>& variants, const QList<qsizetype>& doubted)
{
    constexpr int sampleSize = 9;
    QList<const MapRow*> rows;
    for (const MapRow& row : variants.first().map.rows) {
        if (std::all_of(variants.begin(), variants.end(), [&](const MapVariant& each) { return each.row(row.number); }))
            rows << &row;
    }
    QList<qsizetype> sample;
    const auto take = [&](int count, const std::function<bool(const MapRow&)>& test) {
        for (const MapRow* row : std::as_const(rows)) {
            if (count > 0 && sample.size() < sampleSize && test(*row) && --count >= 0 && !sample.contains(row->number))
                sample << row->number;
        }
    };
    // A reading that is one register off shows at the ends, which the device then refuses.
    const QList<const MapRow*> ends{rows.value(0), rows.value(rows.size() - 1)};
    // A quantity with a unit is the easiest to recognise.
    std::stable_partition(rows.begin(), rows.end(), [](const MapRow* row) {
        return !row->points.first().unit.isEmpty() && row->exponentRow < 0;
    });
    const QSet<qsizetype> inDoubt(doubted.begin(), doubted.end());
    take(3, [&](const MapRow& row) { return inDoubt.contains(row.number); });
    for (const Question question : variants.first().map.questions)
        take(1, [&](const MapRow& row) { return row.questions.contains(question); });
    // A whole number gives it away too, where a float hardly does.
    take(1, [](const MapRow& row) { return types()[row.points.first().type].content == TypeFacts::Integer; });
    take(2, [&](const MapRow& row) { return ends.contains(&row); });
    take(sampleSize, [](const MapRow&) { return true; });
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

QList<MapAnswers> waysToRead(const RegisterMap& map, const MapAnswers& given)
{
    const auto isBitOrSettled = [](const MapRow& row) {
        return !row.questions.contains(Question::Table) ||
               (row.points.first().type == Type::Bool && row.points.first().mask == 0xFFFF);
    };
    const auto isOpen = [&](Question question) { return map.questions.contains(question) && !given.settles(question); };
    QList<MapAnswers> all{{}};
    if (isOpen(Question::Table))
        all =
            varied(all, &MapAnswers::table,
                   std::all_of(map.rows.begin(), map.rows.end(), isBitOrSettled) ? modbusTables
                                                                                 : QList{Table::Holding, Table::Input});
    if (isOpen(Question::FirstAddress))
        all = varied(all, &MapAnswers::firstAddress, {0, 1});
    if (isOpen(Question::Order))
        all = varied(all, &MapAnswers::order, wordOrders().values());
    if (isOpen(Question::Factor))
        all = varied(all, &MapAnswers::divides, {false, true});
    return all;
}

Point pointUnder(const MapRow& row, const MapAnswers& answers, const std::optional<WordOrder>& order)
{
    PointSketch sketch = row.points.first();
    if (row.questions.contains(Question::Table))
        sketch.cell.table = answers.table.value_or(sketch.cell.table);
    if (row.questions.contains(Question::FirstAddress))
        sketch.cell.address -= answers.firstAddress.value_or(0);
    if (row.questions.contains(Question::Factor) && answers.divides == true)
        sketch.scale = 1 / sketch.scale;
    // Its power of ten is not read here.
    if (row.exponentRow >= 0)
        sketch.unit = "× 10ⁿ " + sketch.unit;
    return sketch.toPoint(answers.order.value_or(order.value_or(WordOrder::ABCD)));
}

// Invalid where it was not read, or means nothing.
QVariant heardValue(const Point& point, const HeardWords& heard)
{
    const auto found = heard.find(point.block());
    return found != heard.end() && found->second ? decodeValue(point, *found->second, {}) : QVariant();
}

bool wasHeard(const Point& point, const HeardWords& heard)
{
    return heard.contains(point.block()) && heard.at(point.block());
}

// From 0, for what was refused, to 3, for what a measurement could be.
int likelihoodOf(const Point& point, const HeardWords& heard)
{
    const QVariant value = heardValue(point, heard);
    if (!value.isValid())
        return int(wasHeard(point, heard));
    return isPlausible(point, *heard.at(point.block())) ? 3 : value.toDouble() == 0 ? 2 : 1;
}

// With its lower half taken from a neighbour, 230.1 becomes 230.1563.
bool isShortFloat(const Point& point, const HeardWords& heard)
{
    const double number = heardValue(point, heard).toDouble();
    return point.content() == TypeFacts::Real && number != 0 &&
           QString::number(number, 'g', 7) == QString::number(number, 'g', 5);
}

// From 0, for the same value, to 2, where only one was read.
double differenceOf(const Point& one, const Point& other, const HeardWords& heard)
{
    const QVariant a = heardValue(one, heard);
    const QVariant b = heardValue(other, heard);
    if (a.isValid() != b.isValid())
        return 2;
    const double size = std::max(std::abs(a.toDouble()), std::abs(b.toDouble()));
    return a == b ? 0 : size == 0 ? 1 : std::min(1.0, std::abs(a.toDouble() - b.toDouble()) / size);
}

QList<qsizetype> tellingRows(const QList<MapTrial>& trials, const HeardWords& heard)
{
    constexpr qsizetype mostRows = 6;
    QList<qsizetype> all(trials.first().points.size());
    std::iota(all.begin(), all.end(), 0);
    QList<qsizetype> rows;
    for (const MapTrial& rival : trials.mid(1)) {
        const auto tells = [&](qsizetype row) {
            return differenceOf(trials.first().points[row], rival.points[row], heard);
        };
        rows << *std::max_element(all.begin(), all.end(),
                                  [&](qsizetype a, qsizetype b) { return tells(a) < tells(b); });
    }
    std::stable_partition(all.begin(), all.end(),
                          [&](qsizetype row) { return !trials.first().points[row].unit.isEmpty(); });
    QList<qsizetype> shown;
    for (const qsizetype row : rows + all) {
        if (shown.size() < mostRows && !shown.contains(row))
            shown << row;
    }
    std::sort(shown.begin(), shown.end());
    return shown;
}

} // namespace

QList<MapTrial> trialsOf(const TableFile& file, const MapOptions& options)
{
    const MapVariant plain = variantOf(file, options, {}, {});
    const auto doubt = std::find_if(plain.map.doubts.begin(), plain.map.doubts.end(), valuesCanSettle);
    QList<MapVariant> variants;
    for (const DoubtAnswer& answer : doubt == plain.map.doubts.end() ? QList<DoubtAnswer>() : doubt->answers) {
        if (answer.amendments.leftOut.isEmpty() || !answer.amendments.mends.isEmpty())
            variants << variantOf(file, options, {{doubt->key, answer.key}}, {answer.meaning});
    }
    QList<qsizetype> sample = variants.isEmpty() ? QList<qsizetype>() : sampleOf(variants, doubt->rows);
    if (sample.isEmpty())
        sample = sampleOf(variants = {plain}, {});
    QList<MapTrial> trials;
    for (const MapVariant& variant : std::as_const(variants)) {
        for (const MapAnswers& answers :
             sample.isEmpty() ? QList<MapAnswers>() : waysToRead(variant.map, options.answers)) {
            MapTrial& trial =
                trials.emplace_back(MapTrial{answers, variant.doubtAnswers, variant.title + answerTexts(answers)});
            for (const qsizetype number : std::as_const(sample))
                trial.points << pointUnder(*variant.row(number), answers, options.answers.order);
        }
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
    static const QHash<QString, double> usualLimits{
        {"°C", 2000}, {"%", 1000}, {"Hz", 5000}, {"V", 5000}, {"bar", 2000}};
    const QVariant value = decodeValue(point, words, {});
    const double size = std::abs(value.toDouble());
    return value.isValid() && (!point.isNumber() || (size >= 1e-3 && size <= usualLimits.value(point.unit, 1e6)));
}

QList<MapTrial> arrangeTrials(QList<MapTrial> trials, const HeardWords& heard)
{
    trials.removeIf([&](const MapTrial& trial) {
        return std::none_of(trial.points.begin(), trial.points.end(),
                            [&](const Point& point) { return wasHeard(point, heard); });
    });
    const auto rank = [&](const MapTrial& trial) {
        std::array<int, 3> marks{};
        for (const Point& point : trial.points) {
            marks[0] += likelihoodOf(point, heard);
            marks[1] += int(isShortFloat(point, heard));
            // Most devices start a wide number at an even address.
            marks[2] += int(point.wordCount() > 1 && point.cell->address % 2 == 0);
        }
        return marks;
    };
    std::stable_sort(trials.begin(), trials.end(),
                     [&](const MapTrial& a, const MapTrial& b) { return rank(a) > rank(b); });
    const QList<qsizetype> rows = trials.isEmpty() ? QList<qsizetype>() : tellingRows(trials, heard);
    for (MapTrial& trial : trials) {
        const QList<Point> points = std::exchange(trial.points, {});
        for (const qsizetype row : rows)
            trial.points << points[row];
    }
    return trials;
}

bool hasLookalikes(const QList<MapTrial>& trials, const HeardWords& heard)
{
    constexpr double slight = 0.01;
    return std::any_of(trials.begin(), trials.end(), [&](const MapTrial& rival) {
        for (qsizetype row = 0; row < rival.points.size(); ++row) {
            if (const double difference = differenceOf(trials.first().points[row], rival.points[row], heard);
                difference > 0 && difference < slight)
                return true;
        }
        return false;
    });
}

} // namespace iodesk
