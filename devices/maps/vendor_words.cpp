#include "devices/maps/vendor_words.h"

#include "core/base/text_file.h"

#include <QJsonDocument>
#include <QJsonObject>
#include <QRegularExpression>
#include <cmath>

namespace iodesk {

namespace {

QString folded(const QString& cell)
{
    constexpr int longestWord = 80;
    return cell.size() > longestWord ? QString("?") : tidyTyped(cell).toLower().simplified();
}

bool isAmong(const QString& word, const char* list)
{
    return !word.isEmpty() && !word.contains(' ') && (' ' + QString(list) + ' ').contains(' ' + word + ' ');
}

struct TypeSpellings {
    Type type;
    const char* spellings;
};

const TypeSpellings typeSpellings[] = {
    {Type::Bool, "bool boolean bit 1bit bit1 binary digital coil discrete 位 布尔 布尔型 开关量"},
    {Type::UInt8, "byte u8 uint8 usint uchar unsigned8 8bit 8bitflags int8u 字节"},
    {Type::Int8, "s8 i8 int8 sint8 sbyte signed8 int8s"},
    {Type::UInt16, "u16 uint16 ui16 word ushort unsigned16 unsignedshort 16bit 16bitflags int16u uword enum enum16 "
                   "bitfield16 bitmap16 bitmask bitfield acc16 字"},
    {Type::Int16, "s16 i16 int16 sint16 short signed16 signedshort int16s sword sunssf 短整型"},
    {Type::UInt32, "u32 uint32 ui32 dword udint ulong unsigned32 unsignedlong 32bit 32bitflags int32u enum32 "
                   "bitfield32 bitmap32 acc32 双字 无符号长整型"},
    {Type::Int32, "s32 i32 int32 sint32 dint long slong signed32 signedlong int32s 长整型 有符号长整型"},
    {Type::UInt64, "u64 uint64 ui64 qword lword ulint unsigned64 int64u acc64"},
    {Type::Int64, "s64 i64 int64 sint64 lint longlong signed64 int64s"},
    {Type::Float32, "float float32 f32 fp32 real real32 real4 single ieee754 floatingpoint 浮点 浮点数 浮点型 单精度 "
                    "单精度浮点 单精度浮点数"},
    {Type::Float64, "double float64 f64 fp64 lreal real64 real8 双精度 双精度浮点 双精度浮点数"},
    {Type::Bcd16, "bcd16"},
    {Type::Bcd32, "bcd32"},
    {Type::SignMagnitude8, "8smbit sm8 signmag8"},
    {Type::SignMagnitude16, "16smbit sm16 signmag16"},
    {Type::SignMagnitude32, "32smbit sm32 signmag32"},
    {Type::Text, "string str ascii text char chars utf8 字符串 字符"},
    {Type::Ipv4, "ipv4 ipaddr ip4"},
};

std::optional<Type> typeSpelled(const QString& word)
{
    const auto* const found = std::find_if(std::begin(typeSpellings), std::end(typeSpellings),
                                           [&](const TypeSpellings& each) { return isAmong(word, each.spellings); });
    return found == std::end(typeSpellings) ? std::nullopt : std::optional(found->type);
}

// "16-bit unsigned integer", "32位有符号整数" and the like become "uint16" and "int32".
QString shortTypeWord(QString word)
{
    static const QRegularExpression sized(
        R"(^(unsigned|signed|无符号|有符号)?(?:int|integer|整型|整数)?(8|16|32|64)(?:bits?|位)?(unsigned|signed|无符号|有符号)?(int|integer|整型|整数|float|floatingpoint|real|浮点数?)?$)");
    const QRegularExpressionMatch match = sized.match(word);
    const QString sign = match.captured(1) + match.captured(3);
    if (!match.hasMatch() || word == match.captured(2))
        return word;
    if (word.contains("float") || word.contains("real") || word.contains("浮点"))
        return "float" + match.captured(2);
    const bool isSigned = sign.isEmpty() ? word.contains("int") : sign == "signed" || sign == "有符号";
    return (isSigned ? "int" : "uint") + match.captured(2);
}

std::optional<qint64> codeIn(const QString& text)
{
    bool isWhole = false;
    const bool isHex = text.startsWith("0x", Qt::CaseInsensitive) || text.endsWith('h', Qt::CaseInsensitive);
    const qint64 code = text.toLower().remove('h').toLongLong(&isWhole, isHex ? 16 : 10);
    return isWhole ? std::optional(code) : std::nullopt;
}

CodeList codesInJson(const QString& cell)
{
    const QJsonObject json = QJsonDocument::fromJson(cell.toUtf8()).object();
    CodeList codes;
    for (auto each = json.begin(); each != json.end(); ++each) {
        if (!codeIn(each.key()) || each->toString().trimmed().isEmpty())
            return {};
        codes.emplace_back(*codeIn(each.key()), each->toString().simplified());
    }
    std::sort(codes.begin(), codes.end());
    return codes;
}

} // namespace

std::optional<WrittenAddress> addressIn(const QString& cell, bool isHexColumn)
{
    static const QRegularExpression form(
        R"(^(0x|\$|16#)?([0-9a-f]{1,6})(h)?(?:(?:~|-|–|—|\.\.+|to|至|到|/|,|&)(0x)?([0-9a-f]{1,6})(h)?)?)"
        R"((?:(?:\.b?|\.?bit|:b?)(\d{1,2})(?:(?:-|~)b?(\d{1,2}))?)?(?:\((?:0x[0-9a-f]+|[0-9a-f]+h|\d+)\))?$)");
    static const QRegularExpression spacedDigits(R"([0-9a-f] [0-9a-f])");
    static const QRegularExpression letter("[a-f]");
    static const QRegularExpression digit(R"(\d)");
    QString text = folded(cell);
    if (!isHexColumn && text.contains(spacedDigits) && !text.contains("bit"))
        return std::nullopt;
    const QRegularExpressionMatch match = form.match(text.remove(' '));
    const bool isMarked = !(match.captured(1) + match.captured(3) + match.captured(6)).isEmpty();
    const bool hasLetters = (match.captured(2) + match.captured(5)).contains(letter);
    if (!match.hasMatch() || (!isMarked && !isHexColumn && hasLetters &&
                              (match.capturedLength(2) != 4 || !match.captured(2).contains(digit))))
        return std::nullopt;
    WrittenAddress address{.digits = int(match.capturedLength(2)), .isHex = isMarked || isHexColumn || hasLetters};
    const int base = address.isHex ? 16 : 10;
    address.number = match.captured(2).toLongLong(nullptr, base);
    if (match.capturedLength(5) > 0) {
        address.count = int(match.captured(5).toLongLong(nullptr, base) - address.number + 1);
        // "40,001" is no span, and "10/11" is one only for neighbours.
        if (address.count < 1 ||
            ((text.contains(',') || text.contains('/') || text.contains('&')) && address.count != 2))
            return std::nullopt;
    }
    if (match.capturedLength(7) > 0) {
        const int first = match.captured(7).toInt();
        const int last = match.capturedLength(8) > 0 ? match.captured(8).toInt() : first;
        address.bit = std::min(first, last);
        address.bitCount = match.capturedLength(8) > 0 ? std::abs(last - first) + 1 : 0;
    }
    return address;
}

std::optional<WordOrder> orderIn(const QString& cell)
{
    static const QRegularExpression punctuation(R"([^\p{L}\d])");
    const QString word = folded(cell).remove(punctuation);
    if (isAmong(word, "bigendian highwordfirst mswfirst 高字在前 大端"))
        return WordOrder::ABCD;
    if (isAmong(word, "lowwordfirst lswfirst wordswap wordswapped 低字在前"))
        return WordOrder::CDAB;
    return wordOrderFromName(word);
}

std::optional<WrittenType> typeIn(const QString& cell)
{
    static const QRegularExpression orderWord("abcd|cdab|badc|dcba");
    static const QRegularExpression counted(
        R"(^(.+?)(?:\[(\d{1,3})\]|\((\d{1,3})\)|[*×](\d{1,3})|(?<=string|str|ascii|char)(\d{1,3}))$)");
    static const QRegularExpression field(R"(^(\d{1,2})bits?$)");
    static const QRegularExpression filler(R"([\s_,-])");
    QString word = folded(cell);
    WrittenType written{.order = wordOrderFromName(orderWord.match(word).captured())};
    word = word.remove(orderWord).replace("_t", "").remove(filler).remove("()");
    if (const QRegularExpressionMatch match = counted.match(word); match.hasMatch()) {
        written.count = (match.captured(2) + match.captured(3) + match.captured(4) + match.captured(5)).toInt();
        word = match.captured(1);
    }
    static const QRegularExpression slip(R"(^(?:unit|(u?)in)(?=(16|32|64)$))");
    written.isMisspelt = word.contains(slip);
    if (written.isMisspelt)
        word.replace(slip, word.startsWith('u') ? "uint" : "int");
    written.type = typeSpelled(word) ? typeSpelled(word) : typeSpelled(shortTypeWord(word));
    written.isSigned =
        isAmong(word, "int integer sint signed signedint signedinteger 整型 整数 有符号 有符号整型 有符号整数");
    if (const int bits = field.match(word).captured(1).toInt(); !written.type && bits > 1 && bits < 16) {
        written.type = Type::UInt16;
        written.bits = bits;
    }
    if (isAmong(word, "bcd bcd码"))
        written.type = Type::Bcd16;
    const bool isUnsigned = isAmong(word, "uint unsigned unsignedint unsignedinteger hex 无符号 无符号整型 无符号整数");
    return written.type || written.isSigned || isUnsigned ? std::optional(written) : std::nullopt;
}

std::optional<Table> tableNamedIn(const QString& text)
{
    static const QList<std::pair<Table, QRegularExpression>> patterns{
        {Table::Discrete, QRegularExpression(R"(discrete[ _]?inputs?|input[ _](status|bits?)|离散)")},
        {Table::Coil, QRegularExpression(R"(\bcoils?\b|线圈)")},
        {Table::Input, QRegularExpression(R"(input[ _]?reg|输入寄存器)")},
        {Table::Holding, QRegularExpression(R"(holding|保持寄存器)")}};
    static const QRegularExpression function(
        R"((?:function(?: code)?s?|\bfc|功能码) ?:? ?0?([1-4])\b(?! ?(?:[/,&]|and|or) ?0?[1-4]\b))");
    QList<Table> named;
    for (const auto& [table, pattern] : patterns) {
        if (folded(text).contains(pattern) ||
            function.match(folded(text)).captured(1).toInt() == tables()[table].readFunction)
            named << table;
    }
    return named.size() == 1 ? std::optional(named[0]) : std::nullopt;
}

std::optional<WrittenTable> tableIn(const QString& cell)
{
    static const QRegularExpression codes(
        R"(^(?:(?:fc|fn|f|function(?: code)?|功能码) ?)?(?:0x)?([0-9a-f]{1,2})h?(?: ?[/,;&、 ] ?(.+))?$)");
    static const QMap<QString, Table> byWord{
        {"0x", Table::Coil},           {"1x", Table::Discrete}, {"3x", Table::Input}, {"4x", Table::Holding},
        {"discrete", Table::Discrete}, {"input", Table::Input}, {"ir", Table::Input}, {"hr", Table::Holding},
        {"输入", Table::Input},        {"保持", Table::Holding}};
    static const QMap<int, Table> byCode{{1, Table::Coil},  {2, Table::Discrete}, {3, Table::Holding},
                                         {4, Table::Input}, {5, Table::Coil},     {6, Table::Holding},
                                         {15, Table::Coil}, {16, Table::Holding}};
    const QString text = folded(cell);
    if (const std::optional<Table> named = byWord.contains(text) ? byWord[text] : tableNamedIn(text))
        return WrittenTable{*named};
    const QRegularExpressionMatch match = codes.match(text);
    // Function 16 is as often written 10, in hex.
    const int code = match.captured(1) == "10" ? 16 : match.captured(1).endsWith('f') ? 15 : match.captured(1).toInt();
    if (!byCode.contains(code))
        return std::nullopt;
    const std::optional<WrittenTable> rest = match.capturedLength(2) > 0 ? tableIn(match.captured(2)) : std::nullopt;
    return rest && rest->namesAWrite ? rest : WrittenTable{byCode[code], code > 4};
}

std::optional<Access> accessIn(const QString& cell)
{
    static const QRegularExpression punctuation(R"([^\p{L}])");
    const QString word = folded(cell).remove(punctuation);
    if (isAmong(word, "r ro rd read readonly no n false 只读 读 可读 否"))
        return Access::Read;
    if (isAmong(
            word,
            "rw wr rdwr readwrite readandwrite writeread writable writeable yes y true 读写 可读写 可读可写 可写 是"))
        return Access::ReadWrite;
    return isAmong(word, "w wo write writeonly 只写 写") ? std::optional(Access::Write) : std::nullopt;
}

std::optional<WrittenFactor> factorIn(const QString& cell)
{
    static const QRegularExpression form(R"(^(?:([x×*]|乘以?)|(1?/|÷|除以))?(10\^)?([-+]?[\d.,]+(?:e[-+]?\d+)?)$)");
    const QRegularExpressionMatch match = form.match(folded(cell).remove(' '));
    const Result<double> number = parseNumber(match.captured(4));
    if (!match.hasMatch() || !number)
        return std::nullopt;
    const double factor = match.capturedLength(3) > 0 ? std::pow(10, *number) : *number;
    if (std::abs(factor) < 1e-12 || std::abs(factor) > 1e12)
        return std::nullopt;
    // "×10" is written both for what to do and for what was done, so only a fraction settles it.
    return match.capturedLength(2) > 0
               ? WrittenFactor{1 / factor, true}
               : WrittenFactor{factor,
                               match.capturedLength(3) > 0 || (match.capturedLength(1) > 0 && std::abs(factor) < 1)};
}

std::optional<WrittenUnit> unitIn(const QString& cell)
{
    static const QRegularExpression before(R"(^[x×*]? ?(\d+(?:[.,]\d+)?|1/\d+) ?([^\d/.,~\-].*)?$)");
    static const QRegularExpression after(R"(^(\D+?) ?([/x×*] ?\d*[.,]?\d+)$)");
    const QString text = cell.simplified().replace("℃", "°C");
    const QRegularExpressionMatch leading = before.match(text);
    const QRegularExpressionMatch trailing = after.match(text);
    if (!leading.hasMatch() && !trailing.hasMatch())
        return WrittenUnit{text};
    const std::optional<WrittenFactor> factor =
        factorIn(leading.hasMatch() ? leading.captured(1) : trailing.captured(2));
    const bool isClear = factor && (factor->isSettled || std::abs(factor->number) <= 1 || text[0].isDigit());
    return isClear ? std::optional(WrittenUnit{
                         leading.hasMatch() ? leading.captured(2).trimmed() : trailing.captured(1), factor->number})
                   : std::nullopt;
}

bool isCommonUnit(const QString& cell)
{
    static const QRegularExpression common(
        R"(^([kmMGµu]?(V|A|W|VA|var|VAr|VAR|Var|Hz|Pa|s|bar|Ω)h?|(?i:k?(wh|varh|vah|var)|volts?|amps?|watts?|ah|degrees?|deg ?[cf]?|% rh|sec|min|h|rpm|ppm|lux|ohms?|psi)|KW|KVA|%(RH)?|°[CF]?|K|m|mm|kg|m[3³](/h)?|[lL](/min|/s|/h)?|m/s|伏|安|度|秒)$)");
    const std::optional<WrittenUnit> unit = cell.size() > 20 ? std::nullopt : unitIn(cell);
    return unit && unit->unit.contains(common);
}

CodeList codesIn(const QString& cell)
{
    static const QRegularExpression start(
        R"((?:^|[;,\n、|]|\s(?=\S+\s?[=:]))\s*(-?\d+|0[xX][0-9a-fA-F]+|[0-9][0-9a-fA-F]*[hH])\s*(?:=|:(?!\d\d\b)|[-–](?=\s*[^\d\s])))");
    const QString text = tidyTyped(cell.left(20'000));
    if (text.startsWith('{'))
        return codesInJson(text);
    QList<QRegularExpressionMatch> matches;
    for (const QRegularExpressionMatch& match : start.globalMatch(text))
        matches << match;
    CodeList codes;
    for (qsizetype i = 0; i < matches.size() && matches[0].capturedStart() == 0; ++i) {
        const qsizetype end = i + 1 < matches.size() ? matches[i + 1].capturedStart() : text.size();
        QString label = text.mid(matches[i].capturedEnd(), end - matches[i].capturedEnd()).simplified();
        while (label.endsWith(';') || label.endsWith(','))
            label.chop(1);
        if (const std::optional<qint64> code = codeIn(matches[i].captured(1)); code && !label.isEmpty())
            codes.emplace_back(*code, label.trimmed());
    }
    return codes;
}

std::optional<double> rangeEndIn(const QString& cell)
{
    static const QRegularExpression form(R"(^(-? ?\d+(?:\.\d+)?) ?(?:to|~|\.\.+|…|–|-|至) ?([-+]?\d+(?:\.\d+)?)\D*$)");
    const QRegularExpressionMatch match = form.match(folded(cell));
    return match.hasMatch()
               ? std::optional(std::max(std::abs(match.captured(1).toDouble()), std::abs(match.captured(2).toDouble())))
               : std::nullopt;
}

bool meansReserved(const QString& label)
{
    static const QRegularExpression reserved(
        R"(^\(?(reserved?|not used|unused|spare|保留|预留|备用|未使用)\)?[ _\d]*$)");
    return folded(label).contains(reserved);
}

} // namespace iodesk
