#include "devices/maps/vendor_words.h"

#include "core/base/text_file.h"

#include <QJsonDocument>
#include <QJsonObject>
#include <QRegularExpression>
#include <cmath>

namespace iodesk {

namespace {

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

QString folded(const QString& cell)
{
    constexpr int longestWord = 80;
    return cell.size() > longestWord ? QString("?") : tidyTyped(cell).toLower().simplified();
}

bool isAmong(const QString& word, const char* list)
{
    return !word.isEmpty() && !word.contains(' ') && (' ' + QString(list) + ' ').contains(' ' + word + ' ');
}

std::optional<WrittenAddress> addressIn(const QString& cell, bool isHexColumn)
{
    static const QRegularExpression prefixed(
        R"(^(?:([134])x ?:?|([0134]):(?=\d{3})|(hr|ir|co|di|coil|holding|input) ?[:#_ ] ?|(hr|ir)(?=\d))(\d.*)$)");
    static const QRegularExpression listed(
        R"(^(?:r|reg ?)(\d+)$|^(\d{3,6})(?: ?\(\d+\))?(?: (\d{3,6})(?: ?\(\d+\))?){1,3}$)");
    static const QRegularExpression grouped(R"((?<![\d.])([1-4]\d{1,2})[, .](\d{3})(?!\d))");
    // "R5000", or a value's registers one below the other.
    if (const QRegularExpressionMatch match = listed.match(folded(cell)); match.hasMatch()) {
        const std::optional<WrittenAddress> address =
            addressIn(match.hasCaptured(1) ? match.captured(1) : match.captured(2) + '-' + match.captured(3));
        return address && address->count <= 4 ? address : std::nullopt;
    }
    if (const QRegularExpressionMatch match = prefixed.match(folded(cell)); match.hasMatch()) {
        const QString digit = match.captured(1) + match.captured(2);
        const QString word = match.captured(3) + match.captured(4);
        std::optional<WrittenAddress> address = addressIn(match.captured(5));
        if (address) {
            address->table = word == "co"   ? Table::Coil
                             : word == "di" ? Table::Discrete
                                            : tableIn(digit.isEmpty() ? word : digit + 'x')->table;
            address->countsFromOne = !digit.isEmpty();
        }
        return address;
    }
    static const QRegularExpression form(
        R"(^(0x|\$|16#)?([0-9a-f]{1,6})(h)?(?:(?:~|-|–|—|\.\.+|to|至|到|/|,|&)(0x)?([0-9a-f]{1,6})(h)?)?)"
        R"((?:(?:\.b?|\.?bit|:b?)(\d{1,2})(?:(?:-|~)b?(\d{1,2}))?)?(?:\((?:0x[0-9a-f]+|[0-9a-f]+h|\d+)\))?$)");
    static const QRegularExpression spacedDigits(R"([0-9a-f] [0-9a-f])");
    static const QRegularExpression letter("[a-f]");
    static const QRegularExpression digit(R"(\d)");
    QString text = folded(cell);
    // "40,001" is one number, and "100,101" is two.
    if (const QRegularExpressionMatch match = grouped.match(text);
        !isHexColumn && match.hasMatch() && match.captured(2).toInt() != match.captured(1).toInt() + 1 &&
        (match.capturedLength(1) == 2 || text.contains(',')))
        text.replace(grouped, "\\1\\2");
    if (!isHexColumn && text.contains(spacedDigits) && !text.contains("bit"))
        return std::nullopt;
    const QRegularExpressionMatch match = form.match(text.remove(' '));
    const bool isMarked = !(match.captured(1) + match.captured(3) + match.captured(6)).isEmpty();
    const bool hasLetters = (match.captured(2) + match.captured(5)).contains(letter);
    if (!match.hasMatch() || (!isMarked && !isHexColumn && hasLetters &&
                              (match.capturedLength(2) != 4 || !match.captured(2).contains(digit))))
        return std::nullopt;
    // "each" is a word, and not EACh.
    if (match.captured(1).isEmpty() && !match.captured(2).contains(digit) &&
        !cell.contains(match.captured(2).toUpper()))
        return std::nullopt;
    WrittenAddress address{.digits = int(match.capturedLength(2)), .isHex = isMarked || isHexColumn || hasLetters};
    const int base = address.isHex ? 16 : 10;
    address.number = match.captured(2).toLongLong(nullptr, base);
    if (match.capturedLength(5) > 0) {
        address.count = int(match.captured(5).toLongLong(nullptr, base) - address.number + 1);
        // "10/11" is a span only for neighbours.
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

std::optional<Table> tableNamedIn(const QString& text)
{
    static const QList<std::pair<Table, QRegularExpression>> patterns{
        {Table::Discrete, QRegularExpression(R"(discrete[ _]?inputs?|input[ _](status|bits?)|离散)")},
        {Table::Coil, QRegularExpression(R"(\bcoils?\b|线圈)")},
        {Table::Input, QRegularExpression(R"(input[ _]?(\(.*\) )?reg|输入寄存器)")},
        {Table::Holding, QRegularExpression(R"(holding|\bhold[ _]?reg|保持寄存器)")}};
    static const QRegularExpression function(
        R"((?|(?:function(?: ?code)?s?|funktionscode|\bfc|功能码)[ :=(]*(?:0x)?0?([1-4])h?\b(?! ?(?:[/,&]|and|or) ?(?:0x)?0?[1-4]h?\b)|(?<![/\w、])(?:0x)?0([1-4])h? ?功能码))");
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
        {"0x", Table::Coil},           {"1x", Table::Discrete}, {"3x", Table::Input},     {"4x", Table::Holding},
        {"discrete", Table::Discrete}, {"input", Table::Input}, {"ir", Table::Input},     {"hr", Table::Holding},
        {"hold", Table::Holding},      {"输入", Table::Input},  {"保持", Table::Holding}, {"di", Table::Discrete}};
    static const QMap<int, Table> byCode{{1, Table::Coil},  {2, Table::Discrete}, {3, Table::Holding},
                                         {4, Table::Input}, {5, Table::Coil},     {6, Table::Holding},
                                         {15, Table::Coil}, {16, Table::Holding}};
    static const QRegularExpression purpose(R"( ?\((read|write|r|w|读|写)\))");
    const QString text = folded(cell).remove(purpose);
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
    if (isAmong(word, "r ro rd read readonly lesen no n false nein 只读 读 可读 否"))
        return Access::Read;
    if (isAmong(word, "rw wr rdwr readwrite readandwrite writeread writable writeable yes y true ja 读写 可读写 "
                      "可读可写 可写 是"))
        return Access::ReadWrite;
    return isAmong(word, "w wo write writeonly 只写 写") ? std::optional(Access::Write) : std::nullopt;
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

int countIn(const QString& cell)
{
    static const QRegularExpression form(R"(^(\d{1,5})(\.0+)?($| |bytes?$|words?$|regs?$|字节$|个?字$|个?寄存器$))");
    return form.match(folded(cell)).captured(1).toInt();
}

std::optional<std::pair<int, int>> bitsIn(const QString& cell)
{
    const std::optional<WrittenAddress> address = addressIn("0." + folded(cell).remove("bit").remove(' '));
    return address && address->bit && *address->bit < 16 ? std::optional(std::pair(*address->bit, address->bitCount))
                                                         : std::nullopt;
}

bool meansReserved(const QString& label)
{
    static const QRegularExpression reserved(
        R"(^\(?(reserved?|not used|unused|spare|保留|预留|备用|未使用)\)?[ _\d]*$)");
    return folded(label).contains(reserved);
}

} // namespace iodesk
