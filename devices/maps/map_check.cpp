#include "devices/maps/map_check.h"

#include "core/base/text_file.h"
#include "core/base/tr.h"
#include "devices/maps/map_columns.h"
#include "devices/maps/unused_columns.h"
#include "devices/maps/value_cues.h"

#include <QRegularExpression>

namespace iodesk {

namespace {

bool looksLikeARegister(const QStringList& cells)
{
    static const QRegularExpression address(R"((?<![\w.=:-])(0x[\da-f]{2,4}|[\da-f]{4}h|\d{3,6})(?![\w.=:%]))",
                                            QRegularExpression::CaseInsensitiveOption);
    static const QRegularExpression word(R"(\p{L}{2})");
    const QString line = cells.join(' ').left(300);
    const QStringList words = line.split(' ', Qt::SkipEmptyParts);
    return line.contains(word) &&
           ((words.first(std::min<qsizetype>(2, words.size())).join(' ').contains(address) && words.size() > 2) ||
            (line.contains(address) && std::any_of(words.begin(), words.end(), [](const QString& each) {
                 return typeIn(each) || (each.size() > 1 && each.contains('R') && accessIn(each));
             })));
}

} // namespace

MapCheck::MapCheck(const NamedGrid& sheet, const MapRows& result, const Amendments& amendments)
    : m_reading{sheet, mapColumns(), amendments, {}, {"scale", "multiplier", "divisor", "offset", "unit"}},
      m_result(result)
{
    for (const Columns& header : result.headers)
        m_reading.parts << TablePart{header};
    for (const MapRow& row : result.rows) {
        TablePart& part = m_reading.parts[row.header];
        if (row.state == MapRow::Taken) {
            part.taken << row.number;
            m_taken << &row;
        } else if (row.state == MapRow::Bad) {
            part.bad << row.number;
        } else if (!row.isAccountedFor && looksLikeARegister(sheet.rows[row.number - 1])) {
            part.skipped << row.number;
        }
    }
}

QList<Doubt> MapCheck::run(const MapAnswers& flags)
{
    m_doubts = doubtsAboutLayout(m_reading);
    checkNumbering(flags);
    checkCaptions();
    checkUnusedColumns();
    checkUnknownWords();
    checkWordsAsScales();
    checkSmallScales();
    checkHalves();
    checkTwins();
    checkTypesInText();
    checkLengths();
    checkSpacing();
    checkScalesInText();
    checkLinesBetween();
    checkCoarseScales();
    checkIdleExponents();
    checkSigns();
    checkOverlaps();
    return m_doubts;
}

int MapCheck::positionOf(const MapRow& row, const QString& key) const
{
    return m_result.headers[row.header].positions.value(key, -1);
}

void MapCheck::raise(const QString& key, const QString& text, Finding finding, const QString& asItIs)
{
    finding.answers.removeIf([](const DoubtAnswer& each) { return each.amendments == Amendments(); });
    if (!finding.rows.isEmpty())
        m_doubts << Doubt{key, text.arg(cellsText(m_reading.sheet.rows, finding.cells)),
                          finding.answers << keeping(asItIs), finding.rows};
}

int MapCheck::cueIn(const MapRow& row, const std::function<bool(const QString&)>& test) const
{
    static const QRegularExpression ofValues("default|factory|step|accuracy|version|默认|出厂",
                                             QRegularExpression::CaseInsensitiveOption);
    const Columns& columns = m_result.headers[row.header];
    for (int position = 0; position < columns.headings.size(); ++position) {
        const QString cell = m_reading.cell(row.number, position);
        const bool isText = columns.uses(position)
                                ? isAmong(columns.positions.key(position), "name description note range unit")
                                : !parseNumber(cell) && !columns.headings[position].contains(ofValues);
        if (isText && !cell.isEmpty() && !m_doubted.contains({row.header, position}) && test(cell))
            return position;
    }
    return -1;
}

void MapCheck::checkNumbering(const MapAnswers& flags)
{
    Finding finding{
        .answers = {{"literal", Tr::tr("They are addresses on the wire"), {.isLiteral = true}, "--literal"}}};
    for (const MapRow* row : std::as_const(m_taken)) {
        if (row->questions.contains(Question::FirstAddress))
            return;
        const bool speaksOfABase =
            m_result.headers[row->header].headingOf("address").contains("base", Qt::CaseInsensitive);
        if ((flags.firstAddress == 0 || speaksOfABase) && row->points.first().cell.address < row->address.number - 1)
            finding.add(*row, positionOf(*row, "address"));
    }
    raise("numbering",
          flags.firstAddress == 0
              ? Tr::tr("--first-address 0 has no effect, because these look like register numbers, which count "
                       "from 1: %1.")
              : Tr::tr("These look like register numbers, but their heading speaks of a base: %1."),
          finding, Tr::tr("They are register numbers, so 40001 is holding register 0"));
}

void MapCheck::checkCaptions()
{
    QSet<Table> fitting;
    for (const MapRow* row : std::as_const(m_taken)) {
        if (row->captionTable == row->points.first().cell.table)
            fitting << *row->captionTable;
    }
    Finding overruled{
        .answers = {{"literal", Tr::tr("They are addresses on the wire"), {.isLiteral = true}, "--literal"}}};
    Finding written{.answers = {{"holding", Tr::tr("They are holding registers")}}};
    for (const MapRow* row : std::as_const(m_taken)) {
        const Cell cell = row->points.first().cell;
        if (!row->captionTable || !row->cell("table").isEmpty())
            continue;
        if (!fitting.contains(*row->captionTable) && cellNumbered(row->address) == cell)
            overruled.add(*row, positionOf(*row, "address"));
        if (row->captionTable == Table::Input && cellNumbered(row->address) != cell &&
            accessIn(row->cell("access")).value_or(Access::Read) != Access::Read) {
            written.add(*row, positionOf(*row, "access"));
            written.mend(0, *row, "table", "holding");
        }
    }
    raise("caption", Tr::tr("These look like register numbers of another table than their caption names: %1."),
          overruled, Tr::tr("They are register numbers, so 40001 is holding register 0"));
    raise("written", Tr::tr("These rows can be written, but the last caption made them input registers: %1."), written,
          Tr::tr("They are input registers, and are only read"));
}

void MapCheck::checkUnusedColumns()
{
    for (qsizetype header = 0; header < m_reading.parts.size(); ++header) {
        QList<const MapRow*> rows = m_taken;
        rows.removeIf([&](const MapRow* row) { return row->header != header; });
        for (const int position : m_reading.unused(m_reading.parts.at(header))) {
            const std::optional<Doubt> doubt =
                doubtAboutUnusedColumn(m_reading, m_reading.parts.at(header), position, rows);
            if (doubt && std::none_of(m_doubts.begin(), m_doubts.end(),
                                      [&](const Doubt& each) { return each.key == doubt->key; }))
                m_doubts << *doubt;
            if (doubt)
                m_doubted.insert({header, position});
        }
    }
}

// Each word is asked about once, for all its rows.
void MapCheck::checkUnknownWords(const QString& key, const QString& text, const QStringList& offered,
                                 const std::function<bool(const QString&)>& isKnown)
{
    constexpr qsizetype mostWords = 12;
    QStringList words;
    QHash<QString, Finding> findings;
    for (const MapRow& row : m_result.rows) {
        const QString word = folded(row.cell(key));
        if (row.state != MapRow::Bad || row.address.digits == 0 || word.isEmpty() || isKnown(row.cell(key)))
            continue;
        if (!findings.contains(word))
            words << word;
        findings[word].add(row, positionOf(row, key));
    }
    for (const QString& word : words.mid(0, mostWords)) {
        const Finding& finding = findings[word];
        Doubt doubt{QString("%1-%2").arg(key).arg(finding.rows.first()),
                    text.arg(cellsText(m_reading.sheet.rows, finding.cells)),
                    {},
                    finding.rows,
                    true};
        for (const QString& meaning : offered) {
            DoubtAnswer& answer = doubt.answers.emplace_back(DoubtAnswer{meaning.toLower(), meaning});
            for (const qsizetype row : finding.rows)
                answer.amendments.mends.insert({row, key}, meaning);
        }
        if (key == "type")
            doubt.answers[0].flag = "--type " + quotedArgument(word + '=' + offered[0]);
        m_doubts << doubt;
    }
}

void MapCheck::checkUnknownWords()
{
    checkUnknownWords("type", Tr::tr("IO Desk does not know this type: %1."),
                      {"uint16", "int16", "uint32", "int32", "float32", "uint48", "int48", "uint64", "int64", "float64",
                       "bool", "bcd16", "bcd32", "text", "text-bytes"},
                      [](const QString& cell) { return typeIn(cell).has_value(); });
    checkUnknownWords("table", Tr::tr("IO Desk does not know this table: %1."),
                      {"holding", "input", "coil", "discrete"},
                      [](const QString& cell) { return tableIn(cell).has_value(); });
    checkUnknownWords("order", Tr::tr("IO Desk does not know this word order: %1."), wordOrders().keys(),
                      [](const QString& cell) { return orderIn(cell).has_value(); });
}

// A register and its own bits do not clash, nor do what is read at an address and what is written there.
bool MapCheck::clash(const PointSketch& a, const PointSketch& b)
{
    return (a.mask & b.mask) != 0 && (a.mask == 0xFFFF) == (b.mask == 0xFFFF) &&
           (a.use == PointUse::WriteOnly) == (b.use == PointUse::WriteOnly) &&
           !(a.cell == b.cell && a.type == b.type && a.scale == b.scale &&
             a.label.compare(b.label, Qt::CaseInsensitive) == 0);
}

void MapCheck::checkOverlaps()
{
    std::map<Cell, QList<std::pair<const MapRow*, const PointSketch*>>> owners;
    Finding finding;
    QList<const MapRow*> later;
    for (const MapRow* row : std::as_const(m_taken)) {
        const MapRow* rival = nullptr;
        for (const PointSketch& point : row->points) {
            for (int word = 0; word < point.toPoint().wordCount(); ++word) {
                auto& here = owners[{point.cell.table, point.cell.address + word}];
                const auto found = std::find_if(here.begin(), here.end(),
                                                [&](const auto& each) { return clash(*each.second, point); });
                rival = found == here.end() ? rival : found->first;
                if (found == here.end())
                    here.emplace_back(row, &point);
            }
        }
        if (rival) {
            finding.add(*rival, positionOf(*rival, "address"));
            finding.add(*row, positionOf(*row, "address"));
            later << row;
        }
    }
    if (!later.isEmpty())
        finding.answers = answersToOverlap(later);
    raise("overlap", Tr::tr("Different rows take the same registers: %1."), finding, Tr::tr("They are meant to"));
}

// Mostly a second table has begun without saying so, or bits are coils.
QList<DoubtAnswer> MapCheck::answersToOverlap(const QList<const MapRow*>& later) const
{
    const auto isWholeBit = [](const MapRow* row) {
        return row->points.first().type == Type::Bool && row->points.first().mask == 0xFFFF;
    };
    const auto isOpen = [](const MapRow* row) { return row->questions.contains(Question::Table); };
    const bool areBits = std::all_of(later.begin(), later.end(), isWholeBit);
    qsizetype start = m_taken.indexOf(later.first());
    while (start > 0 && m_taken[start - 1]->address.number < m_taken[start]->address.number)
        --start;
    QList<DoubtAnswer> answers;
    for (const Table table : areBits ? QList{Table::Coil, Table::Discrete} : QList{Table::Holding, Table::Input}) {
        DoubtAnswer answer{tableKey(table), areBits
                                                ? Tr::tr("The bits are in another table: %1").arg(tableName(table))
                                                : Tr::tr("From row %1 on, the table is another: %2")
                                                      .arg(QString::number(m_taken[start]->number), tableName(table))};
        for (const MapRow* row : areBits ? m_taken : m_taken.mid(start)) {
            if (isOpen(row) && isWholeBit(row) == areBits && row->points.first().cell.table != table &&
                (areBits || start > 0))
                answer.amendments.mends.insert({row->number, "table"}, tableKey(table));
        }
        answers << answer;
    }
    QList<qsizetype> numbers;
    for (const MapRow* row : later)
        numbers << row->number;
    answers.emplace_back(leavingOut(numbers)).meaning = Tr::tr("Leave out rows %1").arg(rowNumbersText(numbers));
    return answers;
}

} // namespace iodesk
