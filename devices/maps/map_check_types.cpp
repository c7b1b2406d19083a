// The doubts about a value's type, width and sign.
#include "devices/maps/map_check.h"

#include "core/base/text_file.h"
#include "core/base/tr.h"
#include "devices/io/codec.h"
#include "devices/maps/linked_rows.h"
#include "devices/maps/value_cues.h"

#include <QRegularExpression>

namespace iodesk {

void MapCheck::checkHalves()
{
    static const QRegularExpression ofLimits("°|deg|bar|pa$|psi|%|^[ckv]$", QRegularExpression::CaseInsensitiveOption);
    Finding finding{.answers = {{"join", Tr::tr("Each pair is one value of 32 bits")}}};
    for (qsizetype at = 0; at + 1 < m_taken.size(); ++at) {
        const MapRow& first = *m_taken[at];
        const MapRow& second = *m_taken[at + 1];
        const auto halves = halvesOf(first, second);
        const Point point = first.points.first().toPoint();
        if (!halves || !point.isNumber() || point.wordCount() > 1 || point.isWritable() ||
            point.unit.contains(ofLimits))
            continue;
        finding.add(first, positionOf(first, "name"));
        finding.add(second, positionOf(second, "name"));
        finding.mend(0, first, "type", joinedTypeOf(first, second, halves->first.isHigh));
        finding.mend(0, first, "length", {});
        const QHash<QString, QString> step = stepFromOtherHalf(first, second, halves->first.isHigh);
        for (auto each = step.begin(); each != step.end(); ++each)
            finding.mend(0, first, each.key(), *each);
        finding.mend(0, first, "name", halves->first.stem);
        finding.answers[0].amendments.leftOut << second.number;
    }
    raise("halves", Tr::tr("These may be the high and low words of one value: %1."), finding,
          Tr::tr("They are separate values"));
}

void MapCheck::checkTwins()
{
    Finding finding{.answers = {{"abcd", Tr::tr("Each pair is one value, high word first")},
                                {"cdab", Tr::tr("Each pair is one value, low word first")}}};
    for (qsizetype at = 0; at + 1 < m_taken.size(); ++at) {
        const MapRow& first = *m_taken[at];
        const MapRow& second = *m_taken[at + 1];
        const PointSketch& point = first.points.first();
        const auto isNamedSo = [&](qsizetype other) {
            return other >= 0 && other < m_taken.size() && m_taken[other]->label == first.label &&
                   m_taken[other]->cell("name") == first.cell("name");
        };
        if (first.label.isEmpty() || !isNamedSo(at + 1) || isNamedSo(at - 1) || isNamedSo(at + 2) ||
            !first.cell("type").isEmpty() || first.cell("description").size() * second.cell("description").size() > 0 ||
            point.type != Type::UInt16 || point.unit.isEmpty() ||
            second.points.first().cell.address != point.cell.address + 1)
            continue;
        finding.add(first, positionOf(first, "address"));
        finding.add(second, positionOf(second, "address"));
        for (const int answer : {0, 1}) {
            finding.mend(answer, first, "type", joinedTypeOf(first, second, answer == 0));
            finding.answers[answer].amendments.leftOut << second.number;
        }
    }
    raise("twins", Tr::tr("These neighbours have the same name, as the two words of one value would: %1."), finding,
          Tr::tr("They are separate values"));
}

void MapCheck::checkTypesInText()
{
    Finding finding{.answers = {{"apply", Tr::tr("Use the types that they name")}}};
    for (const MapRow* row : std::as_const(m_taken)) {
        const PointSketch& point = row->points.first();
        const auto namesAnother = [&](const QString& cell) {
            return cell != row->cell("name") && typeCueIn(cell).value_or(point.type) != point.type;
        };
        const int position = row->cell("type").isEmpty() && point.type != Type::Bool ? cueIn(*row, namesAnother) : -1;
        if (position >= 0) {
            finding.add(*row, position);
            finding.mend(0, *row, "type", types().key(*typeCueIn(m_reading.cell(row->number, position))));
        }
    }
    raise("types", Tr::tr("These rows have no type, but their text names one: %1."), finding,
          Tr::tr("It is only text"));
}

void MapCheck::checkLengths()
{
    Finding finding{.answers = {{"wide", Tr::tr("Each row is one wider value")},
                                {"single", Tr::tr("Each row is one value of its type")}}};
    for (const MapRow* row : std::as_const(m_taken)) {
        const Point point = row->points.first().toPoint();
        const qsizetype words = row->points.size() * point.wordCount();
        const bool isAList = typeIn(row->cell("type")).value_or(WrittenType()).count > 0 ||
                             (row->address.count > 0 && (words > 4 || point.unit.isEmpty()));
        if (row->points.size() == 1 || point.type == Type::Bool || isAList)
            continue;
        finding.add(*row, positionOf(*row, row->address.count > 0 ? "address" : "length"));
        const QString sign = types()[point.type].coding == TypeFacts::TwosComplement ? "int" : "uint";
        if (words <= 4)
            finding.mend(0, *row, "type",
                         point.content() == TypeFacts::Real ? "float64" : sign + QString::number(16 * words));
        if (row->address.count == 0)
            finding.mend(1, *row, "length", {});
    }
    raise("length", Tr::tr("These lengths are more than their rows' types fill: %1."), finding,
          Tr::tr("Each row is a list of values"));
}

void MapCheck::checkSpacing()
{
    Finding finding{.answers = {{"float32", "float32"}, {"uint32", "uint32"}, {"int32", "int32"}}};
    qsizetype pairs = 0;
    qsizetype neighbours = 0;
    for (qsizetype at = 0; at < m_taken.size(); ++at) {
        const MapRow& row = *m_taken[at];
        if (!row.cell("type").isEmpty() || row.givenLength() > 0 || row.address.count > 0 ||
            row.points.first().type == Type::Bool)
            return;
        const int gap = at + 1 < m_taken.size()
                            ? m_taken[at + 1]->points.first().cell.address - row.points.first().cell.address
                            : 0;
        pairs += int(gap == 2);
        neighbours += int(gap % 2 != 0);
        finding.add(row, positionOf(row, "address"));
        for (qsizetype answer = 0; answer < finding.answers.size(); ++answer)
            finding.mend(answer, row, "type", finding.answers[answer].key);
    }
    if (pairs >= 2 && 2 * pairs >= m_taken.size() - 1 && 10 * neighbours <= pairs)
        raise("spacing",
              Tr::tr("No row has a type, and the addresses go in steps of two, as for values of 32 bits: %1. Which "
                     "type are they?"),
              finding, "uint16");
}

void MapCheck::checkSigns()
{
    Finding finding{.answers = {{"signed", Tr::tr("They are signed")}}};
    for (const MapRow* row : std::as_const(m_taken)) {
        const Point point = row->points.first().toPoint();
        if (!point.isNumber() || signedTwinOf(point.type) == point.type || limitsOf(point, {}).first < 0 ||
            (point.mask != 0xFFFF && point.type != Type::UInt8))
            continue;
        const auto isBelowZero = [](const QString& cell) {
            return hasSignCue(cell) || rangeIn(cell).value_or(std::pair(0, 0)).first < 0;
        };
        const int least = positionOf(*row, "min");
        const int position =
            parseNumber(m_reading.cell(row->number, least)).value_or(0) < 0 ? least : cueIn(*row, isBelowZero);
        if (position >= 0) {
            finding.add(*row, position);
            finding.mend(0, *row, "sign", "signed");
        }
    }
    raise("sign", Tr::tr("These values are unsigned, but their rows speak of negative ones: %1."), finding,
          Tr::tr("They are unsigned"));
}

} // namespace iodesk
