#include "devices/site/io_list_columns.h"

#include "core/base/text_file.h"
#include "core/base/tr.h"

#include <QRegularExpression>

namespace iodesk {

namespace {

std::optional<ListColumn> columnSpelled(const QString& word)
{
    static const QHash<QString, ListColumn> columns = [] {
        QHash<QString, ListColumn> all;
        for (const ListColumnFacts& column : listColumns()) {
            for (const QString& spelling : QString(column.spellings).split(' '))
                all.insert(spelling, column.value);
        }
        return all;
    }();
    const auto found = columns.constFind(word);
    return found == columns.constEnd() ? std::nullopt : std::optional(*found);
}

} // namespace

const EnumTable<ListColumnFacts>& listColumns()
{
    static const EnumTable<ListColumnFacts> table{
        {ListColumn::Device, QT_TRANSLATE_NOOP("IoDesk", "Device"),
         "device devicename module modulename station node 设备 设备名称 设备名 模块 模块名称"},
        {ListColumn::Model, QT_TRANSLATE_NOOP("IoDesk", "Model"),
         "model modelno modelnumber moduletype devicetype modulemodel devicemodel partnumber 型号 模块型号 设备型号"},
        {ListColumn::Address, QT_TRANSLATE_NOOP("IoDesk", "Address"),
         "address addr ip ipaddress ipaddr host deviceaddress moduleaddress 地址 ip地址 设备地址 模块地址 通信地址 "
         "通讯地址"},
        {ListColumn::Channel, QT_TRANSLATE_NOOP("IoDesk", "Channel"),
         "channel ch chan channelno channelnumber point iochannel terminal 通道 通道号 端子"},
        {ListColumn::Tag, QT_TRANSLATE_NOOP("IoDesk", "Tag"), "tag tagname tagno tagnumber tagid 位号 仪表位号 标签"},
        {ListColumn::Description, QT_TRANSLATE_NOOP("IoDesk", "Description"),
         "description desc descr service 描述 说明"},
        {ListColumn::Range, QT_TRANSLATE_NOOP("IoDesk", "Range"),
         "range inputrange signalrange signal sensor sensortype 量程 信号范围 传感器类型"},
        {ListColumn::Wiring, QT_TRANSLATE_NOOP("IoDesk", "Wiring"), "wiring wires wire connection 接线 线制 接线方式"},
        {ListColumn::Mode, QT_TRANSLATE_NOOP("IoDesk", "Mode"), "mode channelmode function 模式 工作模式"},
        {ListColumn::Unit, QT_TRANSLATE_NOOP("IoDesk", "Unit"),
         "unit units eu engunit engunits engineeringunit engineeringunits uom 单位 工程单位"},
        {ListColumn::Min, QT_TRANSLATE_NOOP("IoDesk", "Min"),
         "min minimum low lrv eumin scalemin rangemin rangelow 最小值 下限 量程下限"},
        {ListColumn::Max, QT_TRANSLATE_NOOP("IoDesk", "Max"),
         "max maximum high urv eumax scalemax rangemax rangehigh 最大值 上限 量程上限"},
    };
    return table;
}

std::optional<ListColumn> listColumnOf(const QString& heading)
{
    static const QRegularExpression punctuation(R"([^\p{L}])");
    static const QRegularExpression bracketed(R"(\(.*\)|\[.*\])");
    static const QRegularExpression latin("[a-z]");
    static const QRegularExpression notLatin("[^a-z]");
    const QString tidy = tidyTyped(heading.left(80)).toLower();
    const QString letters = QString(tidy).remove(bracketed).remove(punctuation);
    if (const auto column = columnSpelled(letters))
        return column;
    // A heading in both languages, as in "Device 设备".
    const auto english = columnSpelled(QString(letters).remove(notLatin));
    return english ? english : columnSpelled(QString(letters).remove(latin));
}

ListHeader findListHeader(const Grid& grid)
{
    constexpr int rowsSearched = 50;
    ListHeader best;
    for (qsizetype row = 0; row < std::min<qsizetype>(rowsSearched, grid.size()); ++row) {
        ListHeader header{row};
        for (int position = 0; position < grid[row].size(); ++position) {
            const auto column = listColumnOf(grid[row][position]);
            if (column && header.positions.contains(*column))
                header.repeats.emplace_back(*column, position);
            else if (column)
                header.positions.insert(*column, position);
        }
        if (header.positions.size() > best.positions.size())
            best = header;
    }
    return best;
}

} // namespace iodesk
