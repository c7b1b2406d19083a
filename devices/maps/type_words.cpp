#include "devices/maps/type_words.h"

#include <QRegularExpression>

namespace iodesk {

namespace {

struct TypeSpellings {
    Type type;
    const char* spellings;
};

const TypeSpellings typeSpellings[] = {
    {Type::Bool, "bool boolean bit 1bit bit1 binary digital coil discrete discreteinput 位 布尔 布尔型 开关量 线圈"},
    {Type::UInt8, "byte u8 uint8 usint uchar unsigned8 8bit 8bitflags int8u 字节"},
    {Type::Int8, "s8 i8 int8 sint8 sbyte signed8 int8s"},
    {Type::UInt16,
     "u16 uint16 ui16 word ushort unsigned16 unsignedshort 16bit 16bitflags int16u uword enum enumeration enum16 "
     "bitfield16 bitmap16 acc16 字"},
    {Type::Int16, "s16 si16 i16 int16 sint16 short signed16 signedshort int16s sword sunssf 短整型"},
    {Type::UInt32, "u32 uint32 ui32 dword udword udint ulong unsigned32 unsignedlong 32bit 32bitflags int32u enum32 "
                   "bitfield32 bitmap32 acc32 双字 无符号长整型"},
    {Type::Int32, "s32 si32 i32 int32 sint32 sdword dint long slong signed32 signedlong int32s 长整型 有符号长整型"},
    {Type::UInt48, "u48 uint48 unsigned48 48bit"},
    {Type::Int48, "s48 i48 int48 signed48"},
    {Type::UInt64, "u64 uint64 ui64 qword uqword lword ulint unsigned64 int64u acc64"},
    {Type::Int64, "s64 i64 int64 sint64 sqword lint longlong signed64 int64s"},
    {Type::Float32, "float float32 f32 fp32 real real32 real4 single ieee754 floatingpoint ieeefloat floatieee754 浮点 "
                    "浮点数 浮点型 单精度 单精度浮点 单精度浮点数"},
    {Type::Float64, "double float64 f64 fp64 lreal real64 real8 双精度 双精度浮点 双精度浮点数"},
    {Type::Bcd16, "bcd16 bcd bcd码"},
    {Type::Bcd32, "bcd32"},
    {Type::SignMagnitude8, "8smbit sm8 signmag8"},
    {Type::SignMagnitude16, "16smbit sm16 signmag16"},
    {Type::SignMagnitude32, "32smbit sm32 signmag32"},
    {Type::Text, "string str ascii asc text char chars utf8 字符串 字符"},
    {Type::TextBytes, "textbytes"},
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
        R"(^(unsigned|signed|无符号|有符号)?(?:int|integer|整型|整数)?(8|16|32|48|64)(?:bits?|位)?(unsigned|signed|无符号|有符号)?(int|integer|整型|整数|float|floatingpoint|real|浮点数?)?$)");
    const QRegularExpressionMatch match = sized.match(word);
    const QString sign = match.captured(1) + match.captured(3);
    if (!match.hasMatch() || word == match.captured(2))
        return word;
    if (word.contains("float") || word.contains("real") || word.contains("浮点"))
        return "float" + match.captured(2);
    const bool isSigned = sign.isEmpty() ? word.contains("int") : sign == "signed" || sign == "有符号";
    return (isSigned ? "int" : "uint") + match.captured(2);
}

// The formats of Python's struct module, such as ">f".
std::optional<WrittenType> packedTypeIn(const QString& cell)
{
    static const QHash<QChar, Type> byLetter{
        {'h', Type::Int16},  {'H', Type::UInt16}, {'i', Type::Int32},  {'I', Type::UInt32},  {'l', Type::Int32},
        {'L', Type::UInt32}, {'q', Type::Int64},  {'Q', Type::UInt64}, {'f', Type::Float32}, {'d', Type::Float64}};
    if (cell.size() != 2 || !QStringView(u"<>!").contains(cell[0]) || !byLetter.contains(cell[1]))
        return std::nullopt;
    return WrittenType{.type = byLetter[cell[1]], .order = cell[0] == '<' ? WordOrder::DCBA : WordOrder::ABCD};
}

std::optional<WrittenType> plainTypeIn(QString word)
{
    static const QRegularExpression counted(
        R"(^(.+?)(?:\[(\d{1,3})\]|\((\d{1,3})\)|[*×](\d{1,3})|(?<=string|str|ascii|char)(\d{1,3}))$)");
    static const QRegularExpression field(R"(^(\d{1,2})bits?$)");
    static const QRegularExpression filler(R"(_t\b|[\s_,-]|\(\s*\))");
    static const QRegularExpression slip(R"(^(?:unit|(u?)in)(?=(16|32|64)$))");
    WrittenType written;
    word.remove(filler);
    if (const QRegularExpressionMatch match = counted.match(word); match.hasMatch()) {
        written.count = (match.captured(2) + match.captured(3) + match.captured(4) + match.captured(5)).toInt();
        word = match.captured(1);
    }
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
    const bool isUnsigned = isAmong(word, "uint unsigned unsignedint unsignedinteger hex bitmap bitmask bitfield flags "
                                          "无符号 无符号整型 无符号整数");
    return written.type || written.isSigned || isUnsigned ? std::optional(written) : std::nullopt;
}

// Vendors mean both CDAB and DCBA by "little endian", so those words name no order. A tool's "le" does.
const QList<std::pair<std::optional<WordOrder>, QRegularExpression>>& orderWords()
{
    static const QList<std::pair<std::optional<WordOrder>, QRegularExpression>> words{
        {WordOrder::BADC, QRegularExpression(R"(ba ?dc|bytes?[ _-]?swap(ped)?|_?sb$)")},
        {WordOrder::CDAB,
         QRegularExpression(
             R"(cd ?ab|_ba$|(words?[ _-]?)?swap(ped)?( words?)?|(lsw|low[ _-]?word)[ _-]?first|\blsw\b|低字在前|_r$|_?sw$)")},
        {WordOrder::ABCD,
         QRegularExpression(
             R"(ab ?cd|_ab$|big[ _-]?endian|(msw|high[ _-]?word)[ _-]?first|\bmsw\b|高字在前|大端|_?be$)")},
        {std::nullopt, QRegularExpression(R"(little[ _-]?endian|小端)")},
        {WordOrder::DCBA, QRegularExpression(R"(dc ?ba|_?le$)")}};
    return words;
}

std::optional<WrittenType> orderedTypeIn(const QString& text)
{
    if (const std::optional<WrittenType> plain = plainTypeIn(text))
        return plain;
    for (const auto& [order, words] : orderWords()) {
        if (std::optional<WrittenType> written =
                text.contains(words) ? plainTypeIn(QString(text).remove(words)) : std::nullopt) {
            written->order = order;
            return written;
        }
    }
    return std::nullopt;
}

} // namespace

std::optional<WordOrder> orderIn(const QString& cell)
{
    static const QRegularExpression punctuation(R"([^\p{L}\d])");
    for (const auto& [order, words] : orderWords()) {
        if (folded(cell).contains(words) && folded(cell).remove(words).remove(punctuation).isEmpty())
            return folded(cell).size() > 2 || order == WordOrder::ABCD ? order : std::nullopt;
    }
    return wordOrderFromName(folded(cell).remove(punctuation));
}

std::optional<WrittenType> typeIn(const QString& cell)
{
    static const QRegularExpression withAccess(R"(^(r ?/ ?w|rw|ro|wo|r|w) ?[/, ] ?(.+)$)");
    static const QRegularExpression withFactor(
        R"(^(.+?)[ ,(]*((?:[/÷]|(?<=[ (])[x×*]|[×*](?=0\.)) ?\d+(?:\.\d+)?)\)?$)");
    if (const std::optional<WrittenType> packed = packedTypeIn(cell.trimmed()))
        return packed;
    static const QRegularExpression withCodes(R"(\s*\((enum|bool|bit|\d+ ?[=:]).*\)$)",
                                              QRegularExpression::CaseInsensitiveOption);
    const QString text = folded(cell.simplified().remove(withCodes));
    const QRegularExpressionMatch access = withAccess.match(text);
    const QString rest = access.hasMatch() ? access.captured(2) : text;
    std::optional<WrittenType> written = orderedTypeIn(rest);
    if (const QRegularExpressionMatch factor = withFactor.match(rest); !written && factor.hasMatch()) {
        if ((written = orderedTypeIn(factor.captured(1))))
            written->factor = factor.captured(2);
    }
    if (written)
        written->access = access.captured(1);
    return written;
}

std::optional<bool> signIn(const QString& cell)
{
    if (isAmong(folded(cell), "signed s yes y true 1 x ± +/- 有符号 有 是"))
        return true;
    return isAmong(folded(cell), "unsigned u no n false 0 + 无符号 否") ? std::optional(false) : std::nullopt;
}

Type signedTwinOf(Type type)
{
    return types().key(type).startsWith('u') ? *types().find(types().key(type).mid(1)) : type;
}

} // namespace iodesk
