#include "devices/maps/linked_rows.h"

#include "core/base/tr.h"
#include "devices/maps/scale_words.h"
#include "devices/maps/type_words.h"

#include <QRegularExpression>

namespace iodesk {

namespace {

bool isOneRegister(const MapRow& row)
{
    const std::optional<WrittenType> written = typeIn(row.cell("type"));
    const bool isNumber = written ? !written->type || (types()[*written->type].words > 0 &&
                                                       *written->type != Type::Bool && !types()[*written->type].isByte)
                                  : row.cell("type").isEmpty();
    return row.state == MapRow::Taken && row.address.count <= 1 && !row.address.bit && isNumber &&
           codesIn(row.cell("choices")).isEmpty();
}

// Limits come in high and low too, so a bare "high" only counts for what adds up.
bool addsUp(const QString& stem)
{
    static const QRegularExpression words(
        R"(energy|total|volume|count|hours|time|serial|power|yield|电能|电量|累计|总|功率)",
        QRegularExpression::CaseInsensitiveOption);
    return stem.contains(words);
}

void joinHalves(MapRow& first, MapRow& second)
{
    const auto halves = halvesOf(first, second);
    const bool isWritten = accessIn(first.cell("access")).value_or(Access::Read) != Access::Read;
    if (!halves || !(halves->first.isCertain || (addsUp(halves->first.stem) && !isWritten)))
        return;
    first.cells["type"] = joinedTypeOf(first, second, halves->first.isHigh);
    first.cells.remove("length");
    first.cells.insert(stepFromOtherHalf(first, second, halves->first.isHigh));
    first.label = halves->first.stem;
    if (halfIn(first.cell("description")))
        first.cells.remove("description");
    first.cells["name"] = halfIn(first.cell("name")).value_or(NamedHalf{first.cell("name")}).stem;
    second.skip(Tr::tr("It is the other word of row %1.").arg(first.number));
}

void findExponents(QList<MapRow>& rows)
{
    static const QRegularExpression power(R"(^[x×*]? ?10 ?\^ ?\(?|\)$)");
    QMultiHash<QString, qsizetype> byName;
    for (qsizetype at = 0; at < rows.size(); ++at) {
        if (rows[at].state == MapRow::Taken && !rows[at].cell("name").isEmpty())
            byName.insert(rows[at].cell("name").toLower(), at);
    }
    for (qsizetype at = 0; at < rows.size(); ++at) {
        for (const QString key : {"scale", "multiplier", "exponent"}) {
            const QString cell = rows[at].cell(key);
            const QList<qsizetype> named =
                factorIn(cell) ? QList<qsizetype>() : byName.values(cell.toLower().remove(power));
            const auto nearest = std::min_element(named.begin(), named.end(), [&](qsizetype a, qsizetype b) {
                return std::abs(a - at) < std::abs(b - at);
            });
            if (nearest != named.end() && *nearest != at) {
                rows[at].exponentRow = *nearest;
                rows[at].cells.remove(key);
            }
        }
    }
}

// Some tables fill the column for whole registers too.
void takeBits(QList<MapRow>& rows)
{
    QHash<qint64, int> rowsAt;
    for (const MapRow& row : std::as_const(rows))
        rowsAt[row.address.number] += int(row.state == MapRow::Taken && bitsIn(row.cell("bit")));
    for (MapRow& row : rows) {
        const auto bits = bitsIn(row.cell("bit"));
        const bool isBool = typeIn(row.cell("type")).value_or(WrittenType()).type == Type::Bool;
        if (bits && !row.address.bit && bits->second < 16 &&
            (isBool || bits->second > 0 || (rowsAt[row.address.number] > 1 && row.cell("type").isEmpty()))) {
            row.address.bit = bits->first;
            row.address.bitCount = bits->second;
        }
    }
    // A bit that names no number, right before bit 1 of its register, is bit 0.
    for (qsizetype at = 0; at + 1 < rows.size(); ++at) {
        WrittenAddress& address = rows[at].address;
        if (!address.bit && rows[at + 1].address.bit == 1 && rows[at + 1].address.number == address.number &&
            typeIn(rows[at].cell("type")).value_or(WrittenType()).type == Type::Bool)
            address.bit = 0;
    }
}

} // namespace

std::optional<NamedHalf> halfIn(const QString& name)
{
    static const QRegularExpression certain(
        R"([\s_,(\[（-]*(?:(?<![a-z])(?:(hi|high|upper|most significant)|lo|low|lower|least significant)[ _-]?(?:word|16[ -]?bits?|reg(?:ister)?)|(?<![a-z])(?:(m)|l)s[wr](?![a-z])|(?<![a-z])(?:(h)|l)word|(?:(高)|低)(?:字(?!节)|16位|位))[)\]）]?)",
        QRegularExpression::CaseInsensitiveOption);
    static const QRegularExpression bracketed(R"(\s*[(\[（](?:(hi|high|h|高)|lo|low|l|低)[)\]）]$)",
                                              QRegularExpression::CaseInsensitiveOption);
    static const QRegularExpression bare(
        R"((?:[\s_,-]+(?:(hi|high|h|msb|high[ _]?(?:byte|bit)s?)|lo|low|l|lsb|low[ _]?(?:byte|bit)s?)|(高)|低)$)",
        QRegularExpression::CaseInsensitiveOption);
    static const QRegularExpression limit(
        R"(alarm|alm|limit|thresh|set ?point|warn|trip|level|range|fault|cut|speed|tariff|delay|报警|告警|限|阈|档|[水液料]位)",
        QRegularExpression::CaseInsensitiveOption);
    for (const QRegularExpression* form : {&certain, &bracketed, &bare}) {
        const QRegularExpressionMatch match = form->match(name);
        // What follows the words may be a remark.
        const QString stem =
            (match.capturedStart() > 0 ? name.left(match.capturedStart()) : name.mid(match.capturedEnd())).trimmed();
        const bool maybeALimit = stem.contains(limit) && (form != &certain || match.captured().contains("位"));
        if (match.hasMatch() && !stem.isEmpty() && !maybeALimit)
            return NamedHalf{stem, match.lastCapturedIndex() > 0, form == &certain};
    }
    return std::nullopt;
}

std::optional<std::pair<NamedHalf, NamedHalf>> halvesOf(const MapRow& first, const MapRow& second)
{
    if (second.address.number != first.address.number + 1 || !isOneRegister(first) || !isOneRegister(second))
        return std::nullopt;
    std::optional<std::pair<NamedHalf, NamedHalf>> found;
    for (const auto& [one, other] : {std::pair(first.label, second.label),
                                     {first.cell("name"), second.cell("name")},
                                     {first.cell("description"), second.cell("description")}}) {
        const std::optional<NamedHalf> a = halfIn(one);
        const std::optional<NamedHalf> b = halfIn(other);
        if (a && b && a->isHigh != b->isHigh && a->stem.compare(b->stem, Qt::CaseInsensitive) == 0 &&
            (!found || a->isCertain || (!found->first.isCertain && addsUp(a->stem))))
            found = {*a, *b};
    }
    return found;
}

QHash<QString, QString> stepFromOtherHalf(const MapRow& first, const MapRow& second, bool isHighFirst)
{
    QHash<QString, QString> cells;
    for (const QString key : {"unit", "scale", "multiplier", "divisor", "decimals"}) {
        if (!second.cell(key).isEmpty() && (first.cell(key).isEmpty() || isHighFirst))
            cells.insert(key, second.cell(key));
    }
    return cells;
}

QString joinedTypeOf(const MapRow& first, const MapRow& second, bool isHighFirst)
{
    QString type = "uint32";
    for (const MapRow* row : {&first, &second}) {
        const WrittenType written = typeIn(row->cell("type")).value_or(WrittenType());
        if (written.type == Type::Float32)
            type = "float32";
        else if (written.isSigned || (written.type && types()[*written.type].coding == TypeFacts::TwosComplement))
            type = "int32";
    }
    return type + (isHighFirst ? " ABCD" : " CDAB");
}

void linkRows(QList<MapRow>& rows)
{
    MapRow* before = nullptr;
    for (MapRow& row : rows) {
        if (before && row.address.digits > 0)
            joinHalves(*before, row);
        before = row.address.digits > 0 ? &row : before;
    }
    findExponents(rows);
    takeBits(rows);
}

} // namespace iodesk
