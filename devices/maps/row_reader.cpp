#include "devices/maps/row_reader.h"

#include "core/base/text_file.h"
#include "core/base/tr.h"
#include "devices/maps/scale_words.h"
#include "devices/maps/type_words.h"
#include "devices/profile/point_reader.h"

#include <QRegularExpression>
#include <cmath>

namespace iodesk {

namespace {

class RowReader
{
public:
    RowReader(MapRow& row, qint64 gap, const Conventions& conventions, const MapAnswers& answers)
        : m_row(row), m_gap(gap), m_conventions(conventions), m_answers(answers)
    {
    }

    Result<> read()
    {
        return readPlace()
            .and_then([&] { return readType(); })
            .and_then([&] { return readScale(); })
            .and_then([&] { return readAccess(); })
            .and_then([&] { return finish(); });
    }

private:
    [[nodiscard]] tl::unexpected<Error> unknown(const QString& text, const char* key) const
    {
        return badInput(text.arg(shortened(m_row.cell(key), 40)));
    }

    void remark(const QString& text) { m_row.reason = (m_row.reason + ' ' + text).trimmed(); }

    Result<> readPlace()
    {
        const std::optional<WrittenTable> named = tableIn(m_row.cell("table"));
        if (!named && !m_row.cell("table").isEmpty())
            return unknown(Tr::tr("“%1” is no table or function code."), "table");
        m_namesAWrite = named && named->namesAWrite;
        const Result<std::optional<Table>> own = ownTable(named);
        if (!own)
            return fail(own.error());
        if (const std::optional<Cell> cell = cellNumbered(m_row.address); cell && m_conventions.hasRegisterNumbers) {
            m_point.cell = *cell;
            return *own && **own != cell->table && folded(m_row.cell("type")) == "coil" ? disagreement() : Result<>();
        }
        if (!*own && !m_row.captionTable)
            m_row.questions << Question::Table;
        const bool countsFromOne = m_row.address.countsFromOne && !m_conventions.countsFromZero;
        if (!m_row.address.isHex && !m_conventions.countsFromZero && !countsFromOne)
            m_row.questions << Question::FirstAddress;
        const qint64 wire = m_row.address.number - m_answers.firstAddress.value_or(int(countsFromOne));
        if (wire < 0 || wire > 65535)
            return unknown(wire < 0 ? Tr::tr("The address %1 is before the first.")
                                    : Tr::tr("The address %1 is past 65535."),
                           "address");
        m_point.cell = {own->value_or(m_row.captionTable.value_or(m_answers.table.value_or(Table::Holding))),
                        int(wire)};
        return {};
    }

    [[nodiscard]] static Result<> disagreement() { return badInput(Tr::tr("Its cells name different tables.")); }

    // By its column of tables, its address, or a type such as "Coil".
    [[nodiscard]] Result<std::optional<Table>> ownTable(const std::optional<WrittenTable>& named) const
    {
        const std::optional<Table> byType = tableNamedIn(m_row.cell("type"));
        std::optional<Table> own = named ? std::optional(named->table) : m_row.address.table;
        for (const std::optional<Table>& other : {m_row.address.table, byType}) {
            if (own && other && own != other)
                return fail(disagreement().error());
            own = own ? own : other;
        }
        // "Discrete" is also said of any bit.
        const std::optional<Table> around = m_row.captionTable ? m_row.captionTable : m_answers.table;
        if (!own && folded(m_row.cell("type")) == "discrete" && !m_row.address.bit && !(around && holdsBits(*around)))
            return accessIn(m_row.cell("access")).value_or(Access::Read) == Access::Read ? Table::Discrete
                                                                                         : Table::Coil;
        return own;
    }

    // In registers. 0 where the row does not say.
    [[nodiscard]] int givenSize() const
    {
        const int length = m_row.givenLength();
        const bool countsBytes = m_row.countsBytes || m_conventions.lengthsCountBytes ||
                                 m_row.cell("length").contains("byte", Qt::CaseInsensitive) ||
                                 m_row.cell("length").contains("字节");
        return m_row.address.count > 0 ? m_row.address.count
                                       : std::clamp(countsBytes ? length / 2 + length % 2 : length, 0, 65536);
    }

    [[nodiscard]] Type typeOfSize(const WrittenType& written, int size) const
    {
        if (m_row.address.bit && m_row.cell("type").isEmpty())
            return m_row.address.bitCount > 1 ? Type::UInt16 : Type::Bool;
        if (written.type && signIn(m_row.cell("sign")) == true && written.bits == 0)
            return signedTwinOf(*written.type);
        if (written.type)
            return *written.type == Type::Bcd16 && size == 2 ? Type::Bcd32 : *written.type;
        const bool isTyped = !m_row.cell("type").isEmpty();
        const bool isSigned = signIn(m_row.cell("sign")).value_or(written.isSigned || (!isTyped && goesBelowZero()));
        if (size == 2)
            return isSigned ? Type::Int32 : Type::UInt32;
        if (size == 3 && isTyped)
            return isSigned ? Type::Int48 : Type::UInt48;
        if (size == 4 && isTyped)
            return isSigned ? Type::Int64 : Type::UInt64;
        return isSigned ? Type::Int16 : Type::UInt16;
    }

    // An offset or a negative factor gets there without a sign.
    [[nodiscard]] bool goesBelowZero() const
    {
        const double least =
            parseNumber(m_row.cell("min")).value_or(rangeIn(m_row.cell("range")).value_or(std::pair(0, 0)).first);
        const auto shifts = [&](const char* key) {
            const WrittenFactor factor = factorIn(m_row.cell(key)).value_or(WrittenFactor());
            return factor.number < 0 || factor.offset < 0;
        };
        return least < 0 && (m_conventions.offsetIsAddress || parseNumber(m_row.cell("offset")).value_or(0) >= 0) &&
               !shifts("scale") && !shifts("multiplier");
    }

    Result<> readType()
    {
        const std::optional<WrittenType> written = typeIn(m_row.cell("type"));
        if (written)
            return takeType(*written);
        return m_row.cell("type").isEmpty() ? takeType({})
                                            : unknown(Tr::tr("“%1” is not a type that IO Desk knows."), "type");
    }

    Result<> takeType(const WrittenType& written)
    {
        const int size = givenSize();
        if (holdsBits(m_point.cell.table)) {
            m_point.type = Type::Bool;
            m_copies = std::max(1, m_row.address.count);
            const bool isWide = written.type && types()[*written.type].words != 1;
            return isWide || (m_row.address.bit && m_row.cell("bit").isEmpty())
                       ? badInput(Tr::tr("a coil or discrete input can only be of type bool"))
                       : Result<>();
        }
        m_point.type = typeOfSize(written, size);
        if (written.isMisspelt ||
            (m_row.cell("type").isEmpty() && m_point.type != Type::UInt16 && m_point.type != Type::Bool))
            remark(Tr::tr("Its type is taken to be %1.").arg(types().key(m_point.type)));
        const int words = types()[m_point.type].words;
        if (words == 0) {
            // string[12] counts registers in some tables, and characters in others.
            const bool countsCharacters = m_gap > 0 && written.count > m_gap;
            m_point.length = size > 0 ? size : countsCharacters ? (written.count + 1) / 2 : written.count;
            return m_point.length < 1 || m_point.length > 64
                       ? badInput(Tr::tr("A text needs a length of 1 to 64 registers."))
                       : Result<>();
        }
        // A length that would run into the next row counts bytes.
        const bool overruns = m_row.address.count == 0 && m_gap > 0 && size > m_gap;
        if (size % words != 0 && (m_row.address.count > 0 || size != 1))
            return badInput(Tr::tr("%1 takes %2 registers, and the row gives %3.")
                                .arg(types().key(m_point.type))
                                .arg(words)
                                .arg(size));
        m_copies = std::max({1, overruns ? 1 : size / words, written.count});
        m_point.order = written.order ? written.order : orderIn(m_row.cell("order"));
        if (!m_point.order && !m_row.cell("order").isEmpty() && words > 1)
            return unknown(Tr::tr("“%1” is not a word order. Use ABCD, CDAB, BADC or DCBA."), "order");
        // Of one register, only a type such as int16le swaps the bytes.
        const bool swapsBytes = written.order == WordOrder::DCBA || written.order == WordOrder::BADC;
        if (words == 1)
            m_point.order = swapsBytes && m_point.type != Type::Bool && !types()[m_point.type].isByte
                                ? std::optional(WordOrder::BADC)
                                : std::nullopt;
        else if (!m_point.order)
            m_row.questions << Question::Order;
        return readMask(written);
    }

    Result<> readMask(const WrittenType& written)
    {
        const WrittenAddress& address = m_row.address;
        const bool isBool = m_point.type == Type::Bool;
        const bool isByte = types()[m_point.type].isByte;
        const bool isOneBit = isBool || (address.bit && m_point.type == Type::UInt16 && address.bit != 8);
        const int width = address.bitCount > 0      ? address.bitCount
                          : written.bits > 0        ? written.bits
                          : isByte                  ? 8
                          : isOneBit && address.bit ? 1
                                                    : 0;
        if (width == 0 && !address.bit)
            return {};
        if (width == 0 || address.bit.value_or(0) + width > 16 || m_copies > 1 || (isBool && width > 1))
            return unknown(Tr::tr("The bits of %1 do not fit its type."), "address");
        m_point.mask = quint16(((1 << width) - 1) << address.bit.value_or(0));
        return {};
    }

    Result<double> factorOfRow()
    {
        double scale = 1;
        for (const char* key : {"scale", "multiplier", "divisor"}) {
            const std::optional<WrittenFactor> factor =
                m_row.cell(key).isEmpty() ? WrittenFactor() : factorIn(m_row.cell(key));
            // A step with its unit, as under "Resolution".
            const std::optional<WrittenUnit> step =
                factor || !isCommonUnit(m_row.cell(key)) ? std::nullopt : unitIn(m_row.cell(key));
            if (!factor && !(step && step->scale))
                return unknown(Tr::tr("“%1” is not a factor."), key);
            if (step) {
                m_point.unit = step->unit;
                scale *= *step->scale;
                continue;
            }
            const bool isOpen = QLatin1String(key) == "scale" && !factor->isSettled && std::abs(factor->number) != 1;
            if (isOpen && !m_conventions.divides)
                m_row.questions << Question::Factor;
            const bool divides = isOpen ? m_conventions.divides.value_or(m_answers.divides.value_or(false))
                                        : QLatin1String(key) == "divisor" && !factor->isSettled;
            scale *= divides ? 1 / factor->number : factor->number;
            m_point.offset += factor->offset;
        }
        if (const Result<double> exponent = parseNumber(m_row.cell("exponent")); exponent && std::abs(*exponent) < 10)
            scale *= std::pow(10, *exponent);
        else if (!m_row.cell("exponent").isEmpty())
            return unknown(Tr::tr("“%1” is not a factor."), "exponent");
        const int decimals = m_row.cell("decimals").toInt();
        return scale == 1 && decimals > 0 && decimals < 10 && types()[m_point.type].content == TypeFacts::Integer
                   ? std::pow(10, -decimals)
                   : scale;
    }

    Result<> readScale()
    {
        constexpr int longestUnit = 16;
        static const QRegularExpression unitAfterLabel(R"([(\[（]([^()\[\]]+)[)\]）]$)");
        if (!m_point.toPoint().holdsNumber())
            return {};
        const Result<double> factor = factorOfRow();
        if (!factor)
            return fail(factor.error());
        QString text = codesIn(m_row.cell("unit")).isEmpty() ? m_row.cell("unit") : QString();
        if (const QString inLabel = unitAfterLabel.match(m_row.label).captured(1);
            text.isEmpty() && isCommonUnit(inLabel))
            text = inLabel;
        const std::optional<WrittenUnit> unit = text.size() > longestUnit ? WrittenUnit() : unitIn(text);
        if (!unit)
            return unknown(Tr::tr("“%1” could multiply or divide. Write it as 0.1 V, or as 10 V."), "unit");
        if (unit->scale && unit->scale != 1 && *factor != 1 && !qFuzzyCompare(*factor, *unit->scale))
            return unknown(Tr::tr("The unit “%1” and the scale disagree."), "unit");
        const Result<double> offset =
            m_row.cell("offset").isEmpty() || m_conventions.offsetIsAddress ? 0.0 : parseNumber(m_row.cell("offset"));
        m_point.scale = *factor != 1 ? *factor : unit->scale.value_or(1);
        m_point.unit = unit->unit.isEmpty() ? m_point.unit : shortened(unit->unit, longestUnit);
        if (offset && std::abs(*offset) > 1e12)
            return unknown(Tr::tr("“%1” is not a number."), "offset");
        return offset.map([&](double number) { m_point.offset += number; });
    }

    Result<> readAccess()
    {
        const std::optional<Access> access = m_row.cell("access").isEmpty()
                                                 ? (m_namesAWrite ? Access::ReadWrite : Access::Read)
                                                 : accessIn(m_row.cell("access"));
        if (!access)
            remark(Tr::tr("“%1” is not understood, so it is only read.").arg(shortened(m_row.cell("access"), 40)));
        else if (access != Access::Read &&
                 (m_point.cell.table == Table::Input || m_point.cell.table == Table::Discrete))
            remark(Tr::tr("Its table cannot be written, so it is only read."));
        else if (access != Access::Read)
            m_point.use = access == Access::Write ? PointUse::WriteOnly : PointUse::Write;
        return {};
    }

    // A list that cannot be all of a point's values, or does not fit it, stays a note.
    bool takeChoices(const QString& cell, bool isProse)
    {
        const Point point = m_point.toPoint();

        const CodeList codes = codesIn(cell);
        const bool isPlain = m_row.exponentRow < 0 && point.scale == 1 && point.offset == 0 && point.unit.isEmpty() &&
                             types()[point.type].coding <= TypeFacts::TwosComplement;
        if (codes.size() < 2 || !isPlain || point.wordCount() > 2 ||
            (point.content() != TypeFacts::Integer && point.content() != TypeFacts::Bit))
            return false;
        const auto isLong = [](const auto& each) { return each.second.size() > 40; };
        if (!isProse || std::none_of(codes.begin(), codes.end(), isLong))
            m_point.choices = choicesOf(codes, point);
        return !m_point.choices.isEmpty();
    }

    Result<> finish()
    {
        constexpr int mostCopies = 256;
        QStringList notes;
        for (const QString key : {"choices", "unit", "range", "description", "note"}) {
            const bool isUsed = (key == "unit" && (!m_point.unit.isEmpty() || factorIn(m_row.cell(key)))) ||
                                (key == "range" && m_point.use == PointUse::Read && rangeIn(m_row.cell(key)));
            if (!isUsed &&
                !(m_point.choices.isEmpty() && takeChoices(m_row.cell(key), key == "description" || key == "note")) &&
                !m_row.cell(key).isEmpty())
                notes << m_row.cell(key);
        }
        m_point.note = shortened(notes.join("; "), 160);
        if (m_copies > mostCopies)
            return badInput(Tr::tr("It spans more than the limit of %1 values.").arg(mostCopies));
        for (int copy = 0; copy < m_copies; ++copy) {
            PointSketch point = m_point;
            point.cell.address += copy * point.toPoint().wordCount();
            const QString label = shortened(m_row.label, 120);
            point.label = label.isEmpty() ? point.cell.number().text
                          : m_copies > 1  ? label + ' ' + QString::number(copy + 1)
                                          : label;
            if (const QStringList wrong = contradictionsIn(point.toPoint(), {}); !wrong.isEmpty())
                return badInput(wrong.first().section(": ", 1));
            m_row.points << point;
        }
        return {};
    }

    MapRow& m_row;
    qint64 m_gap;
    const Conventions& m_conventions;
    const MapAnswers& m_answers;
    PointSketch m_point;
    int m_copies = 1;
    bool m_namesAWrite = false;
};

} // namespace

bool MapAnswers::settles(Question question) const
{
    return question == Question::Table          ? table.has_value()
           : question == Question::FirstAddress ? firstAddress.has_value()
           : question == Question::Order        ? order.has_value()
                                                : divides.has_value();
}

void readMapRow(MapRow& row, qint64 gap, const Conventions& conventions, const MapAnswers& answers)
{
    if (const Result<> read = RowReader(row, gap, conventions, answers).read(); !read)
        row.refuse(read.error().message);
}

} // namespace iodesk
