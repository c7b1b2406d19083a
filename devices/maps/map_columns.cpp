#include "devices/maps/map_columns.h"

#include "core/base/text_file.h"
#include "core/base/tr.h"
#include "core/data/markdown.h"
#include "devices/maps/aligned_rows.h"
#include "devices/maps/open_map.h"
#include "devices/maps/scale_words.h"
#include "devices/maps/spaced_rows.h"
#include "devices/maps/type_words.h"
#include "devices/maps/vendor_words.h"

#include <QRegularExpression>

namespace iodesk {

namespace {

ColumnKinds makeMapColumns()
{
    const auto by = [](auto parse) { return [parse](const QString& cell) { return bool(parse(cell)); }; };
    const auto isAddress = [](const QString& cell) { return addressIn(cell).has_value(); };
    const auto isWords = [](const QString& cell) {
        return std::any_of(cell.begin(), cell.end(), [](QChar each) { return each.isLetter(); }) && !addressIn(cell);
    };
    const auto isNamedTable = [](const QString& cell) {
        return tableIn(cell) && (cell.size() > 2 || cell.startsWith('0'));
    };
    const auto isLetterAccess = [](const QString& cell) {
        return accessIn(cell) && !isAmong(cell.toLower(), "y yes n no true false ja nein 是 否") &&
               std::none_of(cell.begin(), cell.end(), [](QChar each) { return each.isDigit(); });
    };
    const auto isStep = [](const QString& cell) { return factorIn(cell) && std::abs(factorIn(cell)->number) < 1; };
    const auto isCount = [](const QString& cell) { return countIn(cell) > 0; };
    const auto isExponent = [](const QString& cell) {
        return cell.size() <= 2 && parseNumber(cell) && std::abs(*parseNumber(cell)) < 10;
    };
    const auto isUnit = [](const QString& cell) { return cell.toInt() == 0; };
    const auto isCodes = [](const QString& cell) { return codesIn(cell).size() > 1; };
    const ColumnKinds kinds{
        {"address", QT_TRANSLATE_NOOP("IoDesk", "Address"),
         "address* addr* registeraddress modbusaddress dataaddress startaddress regaddr register reg registerno "
         "registernumber modbusregister adresse 地址* 寄存器地址 寄存器 寄存器号 offset hex dec start startregister "
         "adr regid registerid",
         [](const QString& cell) { return addressIn(cell) || (cell.size() > 3 && addressIn(cell, true)); }, isAddress},
        {"type", QT_TRANSLATE_NOOP("IoDesk", "Type"),
         "datatype type* format* dataformat datentyp 数据类型* 类型 数据格式 格式", by(typeIn), by(typeIn)},
        {"table", QT_TRANSLATE_NOOP("IoDesk", "Table"),
         "table functioncode function* fc func code registertype regtype modbustype objecttype type area funktion "
         "功能码* 寄存器类型 区域 类型",
         by(tableIn), isNamedTable},
        {"access", QT_TRANSLATE_NOOP("IoDesk", "Access"),
         "access* rw readwrite writeread writeenable schreibbar writable writeable permission attribute mode zugriff "
         "读写* 属性 权限 访问 读写属性 type "
         "类型",
         by(accessIn), isLetterAccess},
        {"unit", QT_TRANSLATE_NOOP("IoDesk", "Unit"), "unit* units* uom einheit 单位*", isUnit, isCommonUnit},
        {"scale", QT_TRANSLATE_NOOP("IoDesk", "Scale"),
         "scale* scalefactor scaling* factor* gain* rate ratio times coefficient faktor 系数* 倍率 倍数 比例* 增益 "
         "缩放* "
         "变比",
         by(factorIn), isStep},
        {"multiplier", QT_TRANSLATE_NOOP("IoDesk", "Multiplier"),
         "multiplier* multiply multiplyby formula conversion 公式 resolution* step precision 乘数 分辨率* 精度",
         by(factorIn)},
        {"divisor", QT_TRANSLATE_NOOP("IoDesk", "Divisor"),
         "divisor* divider* divisionfactor divide divideby division teiler 除数*", by(factorIn)},
        {"decimals", QT_TRANSLATE_NOOP("IoDesk", "Decimal places"),
         "decimals* decimalplaces decimalpoint 小数位* 小数点*",
         [](const QString& cell) { return cell.size() == 1 && cell[0].isDigit(); }},
        {"exponent", QT_TRANSLATE_NOOP("IoDesk", "Power of ten"), "exponent exp powerof poweroften 指数", isExponent},
        {"sign", QT_TRANSLATE_NOOP("IoDesk", "Sign"), "signed sign signedness 符号 有无符号",
         [](const QString& cell) { return signIn(cell).has_value(); }},
        {"bit", QT_TRANSLATE_NOOP("IoDesk", "Bit"), "bit bitno bitnumber bitoffset bitposition bitindex 位 位地址",
         [](const QString& cell) { return bitsIn(cell).has_value(); }},
        {"offset", QT_TRANSLATE_NOOP("IoDesk", "Offset"), "offset valueoffset bias 偏移 偏移量", by(parseNumber)},
        {"length", QT_TRANSLATE_NOOP("IoDesk", "Length"),
         "length* size* count quantity* qty registers words bytes len numberofregisters noofregisters registercount "
         "regcount wordcount cnt 长度* 数量* "
         "个数* 字节数 寄存器数",
         isCount},
        {"order", QT_TRANSLATE_NOOP("IoDesk", "Word order"),
         "wordorder byteorder order endianness 字节序 字序 字节顺序", by(orderIn), by(orderIn)},
        {"range", QT_TRANSLATE_NOOP("IoDesk", "Range"), "range* values valuerange limits 范围* 取值"},
        {"min", QT_TRANSLATE_NOOP("IoDesk", "Min"), "min minimum minvalue lowerlimit 最小值 下限", by(parseNumber)},
        {"choices",
         QT_TRANSLATE_NOOP("IoDesk", "Choices"),
         "choices enum enumeration options states codes 枚举* 选项",
         {},
         isCodes},
        {"section", QT_TRANSLATE_NOOP("IoDesk", "Section"), "service* section group category block 分组 类别 分类",
         isWords},
        {"name", QT_TRANSLATE_NOOP("IoDesk", "Name"),
         "name* parameter* variable signal label item point bezeichnung 名称* 参数* 变量 数据项 项目 内容 description* "
         "描述 说明 quantity register 寄存器 data content meaning function 含义 功能",
         isWords, isWords, "description"},
        {"description", QT_TRANSLATE_NOOP("IoDesk", "Description"),
         "description* desc meaning definition beschreibung 描述* 说明* 含义 定义"},
        {"note", QT_TRANSLATE_NOOP("IoDesk", "Note"), "remarks* remark notes* note comments comment bemerkung 备注*"},
    };
    return bearingOnValues(kinds,
                           {"address", "type", "table", "scale", "multiplier", "divisor", "offset", "length", "order"});
}

// Those that are what their columns say, in the rows that have an address.
qsizetype soundCellsIn(const Grid& grid)
{
    const Grid top = grid.mid(0, 500);
    const Columns columns = findColumns(top, mapColumns()).value_or(Columns());
    qsizetype count = 0;
    for (const QStringList& row : top) {
        for (const char* key : {"address", "type", "access", "unit"})
            count += int(addressIn(columns.cell(row, "address"), true) &&
                         kindOf(mapColumns(), key).tells(columns.cell(row, key)));
    }
    return count;
}

bool hasACellALine(const QString& text)
{
    const QStringList lines = text.left(1 << 16).split('\n', Qt::SkipEmptyParts);
    const auto count = [&](const auto& parse) {
        return std::count_if(lines.begin(), lines.end(),
                             [&](const QString& line) { return bool(parse(line.trimmed())); });
    };
    const qsizetype addresses = count([](const QString& line) { return addressIn(line); });
    return addresses >= 2 && 10 * (addresses + count(typeIn)) >= 3 * lines.size() && count(typeIn) > 0;
}

} // namespace

const ColumnKinds& mapColumns()
{
    static const ColumnKinds kinds = makeMapColumns();
    return kinds;
}

qsizetype scoreAsMap(const Grid& grid)
{
    const Columns columns = findColumns(grid.mid(0, 100), mapColumns()).value_or(Columns());
    const auto hasAddress = [&](const QStringList& row) {
        return row.size() > 1 && addressIn(columns.cell(row, "address"), true);
    };
    if (std::none_of(grid.begin(), grid.end(), hasAddress))
        return 0;
    const bool isHeaded = headingRank(mapColumns().first(), columns.headingOf("address")).has_value();
    return columns.positions.size() * (columns.headerRow < 0 ? 1 : 2) + int(isHeaded);
}

Result<TableFile> readMapText(const QString& text)
{
    if (looksLikeAnOpenMap(text))
        return TableFile{.sheets = {{}}, .document = text};
    Result<TableFile> delimited = readDelimited(text, scoreAsMap);
    const qsizetype score = delimited ? scoreAsMap(delimited->sheets[0].rows) : 0;
    // A few commas in a PDF's remarks can look like columns.
    const auto isParted = [](const QStringList& row) { return row.size() > 1; };
    const bool partsMost =
        delimited && 4 * std::count_if(delimited->sheets[0].rows.begin(), delimited->sheets[0].rows.end(), isParted) >
                         delimited->sheets[0].rows.size();
    if ((score >= 4 && (partsMost || holdsMarkdownTable(text))) || text.size() > maxFileBytes)
        return delimited;
    if (hasACellALine(text))
        return badInput(Tr::tr("Each cell is on a line of its own, so the rows cannot be told apart. Copy the table "
                               "with a PDF reader that keeps each row on one line."));
    // A PDF may set a space after the decimal point.
    static const QRegularExpression partedStep(R"((?<![\d.])0\. (0{0,3}1)(?!\d))");
    const QString mended = QString(text).replace(partedStep, "0.\\1");
    const Grid aligned = splitAlignedRows(mended);
    const Grid byWords = splitSpacedRows(mended);
    const Grid& spaced =
        !aligned.isEmpty() && soundCellsIn(aligned) >= soundCellsIn(byWords) * 4 / 5 ? aligned : byWords;
    if (spaced.size() > maxTableRows || scoreAsMap(spaced) == 0 || (score >= 2 && text.contains('\t')) ||
        (score >= 2 && !text.left(4096).contains(' ')))
        return delimited;
    const Grid& rows = delimited ? delimited->sheets[0].rows : spaced;
    // A comma in a name parts only its own row, and a separator parts them all.
    if (score >= 2 && 4 * std::count_if(rows.begin(), rows.end(), isParted) > 3 * rows.size())
        return delimited;
    return TableFile{{{{}, spaced}}, {Tr::tr("The text has no separators, so its columns were guessed. Check them.")}};
}

} // namespace iodesk
