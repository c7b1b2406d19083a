// The doubts about a value's scale.
#include "devices/maps/map_check.h"

#include "core/base/number_text.h"
#include "core/base/text_file.h"
#include "core/base/tr.h"
#include "devices/maps/value_cues.h"

#include <QRegularExpression>

namespace iodesk {

void MapCheck::checkWordsAsScales()
{
    Finding finding{.answers = {{"text", Tr::tr("They scale nothing")}}};
    for (const MapRow& row : m_result.rows) {
        for (const QString key : {"scale", "multiplier", "divisor"}) {
            const QString cell = row.cell(key);
            if (row.state == MapRow::Bad && row.address.digits > 0 && (rangeIn(cell) || !codesIn(cell).isEmpty())) {
                finding.add(row, positionOf(row, key));
                finding.mend(0, row, key, {});
            }
        }
    }
    if (!finding.rows.isEmpty())
        m_doubts << Doubt{"factors",
                          Tr::tr("These are ranges or codes where a factor belongs: %1.")
                              .arg(cellsText(m_reading.sheet.rows, finding.cells)),
                          finding.answers, finding.rows, true};
}

// No factor is 0, and few are negative.
void MapCheck::checkSmallScales()
{
    for (const TablePart& part : std::as_const(m_reading.parts)) {
        const int position = part.columns.positions.value("scale", -1);
        Finding finding;
        bool areAllSmall = position >= 0 && !m_reading.amendments.columns.contains("scale");
        bool hasNegative = false;
        for (const qsizetype row : areAllSmall ? part.taken + part.bad : QList<qsizetype>()) {
            bool isWhole = false;
            const int number = tidyTyped(m_reading.cell(row, position)).toInt(&isWhole);
            areAllSmall = areAllSmall && (isWhole ? std::abs(number) <= 6 : !factorIn(m_reading.cell(row, position)));
            hasNegative = hasNegative || number < 0;
            if (isWhole && number <= 0)
                finding.add(MapRow{row}, position);
        }
        finding.answers << m_reading.takingColumn(part, position < 0 ? 0 : position, "exponent");
        if (!hasNegative)
            finding.answers << m_reading.takingColumn(part, position < 0 ? 0 : position, "decimals");
        for (DoubtAnswer& answer : finding.answers) {
            for (const auto& [row, key] : answer.amendments.mends.keys())
                answer.amendments.mends.insert({row, "scale"}, {});
        }
        if (areAllSmall && !finding.rows.isEmpty() &&
            !m_reading.amendments.mends.contains({finding.rows.first(), "scale"}))
            raise(QString("exponent-%1").arg(finding.rows.first()),
                  Tr::tr("These scales look like powers of ten, and not like factors: %1."), finding,
                  Tr::tr("They are factors"));
    }
}

void MapCheck::checkScalesInText()
{
    static const QRegularExpression leftInUnit(R"(^(?!1/)[\d^.,]|10\^|[x×*/÷] ?\d+$)");
    Finding finding{.answers = {{"apply"}, {"inverse"}}};
    Finding inUnits;
    for (const MapRow* row : std::as_const(m_taken)) {
        const Point point = row->points.first().toPoint();
        const bool isPlain =
            point.isNumber() && point.content() == TypeFacts::Integer && point.scale == 1 && row->exponentRow < 0;
        const int position =
            isPlain ? cueIn(*row, [](const QString& cell) { return codesIn(cell).size() < 2 && scaleCueIn(cell); })
                    : -1;
        if (position < 0 && point.unit.contains(leftInUnit) && !rangeIn(point.unit))
            inUnits.add(*row, positionOf(*row, "unit"));
        if (position < 0)
            continue;
        const ScaleCue cue = *scaleCueIn(m_reading.cell(row->number, position));
        if (finding.rows.isEmpty())
            finding.answers[0].meaning =
                Tr::tr("Scale them, so that row %1 is × %2")
                    .arg(QString::number(row->number), fullText(withSignificantDigits(cue.scale, 9)));
        if (cue.mayBeInverse && finding.answers[1].meaning.isEmpty())
            finding.answers[1].meaning =
                Tr::tr("Scale them, so that row %1 is × %2")
                    .arg(QString::number(row->number), fullText(withSignificantDigits(1 / cue.scale, 9)));
        finding.add(*row, position);
        finding.mend(0, *row, "multiplier", fullText(withSignificantDigits(cue.scale, 9)));
        finding.mend(1, *row, "multiplier",
                     fullText(withSignificantDigits(cue.mayBeInverse ? 1 / cue.scale : cue.scale, 9)));
    }
    if (finding.answers[1].meaning.isEmpty())
        finding.answers.removeLast();
    raise("scale", Tr::tr("These values are not scaled, but their text speaks of a scale: %1."), finding,
          Tr::tr("It is only text"));
    raise("unit", Tr::tr("These units still hold a number: %1. If it is a scale, write it as in 0.1 V."), inUnits,
          Tr::tr("It is part of the unit"));
}

void MapCheck::checkLinesBetween()
{
    Finding finding;
    const auto isUnscaled = [](const MapRow* row) {
        return row->points.first().scale == 1 && row->exponentRow < 0 && row->points.first().type != Type::Float32;
    };
    for (const MapRow& row : m_result.rows) {
        const QStringList cells = m_reading.sheet.rows[row.number - 1];
        const auto cue = std::find_if(cells.begin(), cells.end(), [&](const QString& cell) {
            return row.state == MapRow::Skipped && !row.isAccountedFor && !parseNumber(cell) && scaleCueIn(cell);
        });
        const auto below = std::upper_bound(m_taken.cbegin(), m_taken.cend(), &row);
        if (cue != cells.end() && below != m_taken.cend() && isUnscaled(*below) &&
            (below == m_taken.cbegin() || isUnscaled(*(below - 1))))
            finding.add(row, int(cue - cells.begin()));
    }
    raise("lines", Tr::tr("These lines belong to no row, and speak of a scale: %1. To use it, put it in its rows."),
          finding, Tr::tr("It is only text"));
}

// Some vendors give what the device has multiplied by.
void MapCheck::checkCoarseScales()
{
    Finding finding{.answers = {{"divide", Tr::tr("The factors divide")}}};
    for (const MapRow* row : std::as_const(m_taken)) {
        const PointSketch& point = row->points.first();
        const int position = positionOf(*row, "multiplier");
        if (point.scale <= 1 || parseNumber(m_reading.cell(row->number, position)).value_or(0) != point.scale ||
            m_reading.amendments.columns.contains("multiplier"))
            continue;
        if (point.scale >= 10 && isAmong(point.unit, "V A °C % Hz %RH"))
            finding.add(*row, position);
        finding.mend(0, *row, "multiplier", '/' + row->cell("multiplier"));
    }
    raise("coarse", Tr::tr("With these factors, voltages or the like would go in steps of ten or more: %1."), finding,
          Tr::tr("The factors multiply"));
}

// As in SunSpec, where I_AC_Current_SF scales the rows whose names start with I_AC_Current.
void MapCheck::checkIdleExponents()
{
    static const QRegularExpression ending(R"([_ ](sf|scale[_ ]?factor)$)", QRegularExpression::CaseInsensitiveOption);
    constexpr qsizetype farthest = 12;
    QSet<const MapRow*> used;
    for (const MapRow* row : std::as_const(m_taken))
        used << (row->exponentRow < 0 ? nullptr : &m_result.rows[row->exponentRow]);
    Finding finding{.answers = {{"apply", Tr::tr("Each scales the rows near it whose names start as its own does")}}};
    for (qsizetype at = 0; at < m_taken.size(); ++at) {
        const QString name = m_taken[at]->cell("name");
        if (!name.contains(ending) || used.contains(m_taken[at]) || m_taken[at]->points.first().type != Type::Int16)
            continue;
        finding.add(*m_taken[at], positionOf(*m_taken[at], "name"));
        for (const MapRow* other : m_taken.mid(std::max<qsizetype>(0, at - farthest), 2 * farthest)) {
            const bool isTaken = other->number > m_taken[at]->number &&
                                 finding.answers[0].amendments.mends.contains({other->number, "exponent"});
            if (other->cell("name").startsWith(QString(name).remove(ending)) && !other->cell("name").contains(ending) &&
                other->exponentRow < 0 && !isTaken)
                finding.mend(0, *other, "exponent", name);
        }
    }
    raise("exponents", Tr::tr("These look like powers of ten for other rows, but no row names them: %1."), finding,
          Tr::tr("They scale nothing"));
}

} // namespace iodesk
