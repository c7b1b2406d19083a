#include "devices/site/io_list_columns.h"

#include "core/base/text_file.h"
#include "core/base/tr.h"

#include <QRegularExpression>

namespace iodesk {

namespace {

const std::array<QString, listColumnCount> headingSpellings{
    "device devicename module modulename station node 设备 设备名称 设备名 模块 模块名称",
    "model modelno modelnumber moduletype devicetype modulemodel devicemodel partnumber 型号 模块型号 设备型号",
    "address addr ip ipaddress ipaddr host deviceaddress moduleaddress 地址 ip地址 设备地址 模块地址 通信地址 通讯地址",
    "channel ch chan channelno channelnumber point iochannel terminal 通道 通道号 端子",
    "tag tagname tagno tagnumber tagid 位号 仪表位号 标签",
    "description desc descr service 描述 说明",
    "range inputrange signalrange signal sensor sensortype 量程 信号范围 传感器类型",
    "wiring wires wire connection 接线 线制 接线方式",
    "mode channelmode function 模式 工作模式",
    "unit units eu engunit engunits engineeringunit engineeringunits uom 单位 工程单位",
    "min minimum low lrv eumin scalemin rangemin rangelow 最小值 下限 量程下限",
    "max maximum high urv eumax scalemax rangemax rangehigh 最大值 上限 量程上限",
};

std::optional<ListColumn> columnSpelled(const QString& word)
{
    static const QHash<QString, ListColumn> columns = [] {
        QHash<QString, ListColumn> all;
        for (int column = 0; column < listColumnCount; ++column) {
            for (const QString& spelling : headingSpellings[column].split(' '))
                all.insert(spelling, ListColumn(column));
        }
        return all;
    }();
    const auto found = columns.constFind(word);
    return found == columns.constEnd() ? std::nullopt : std::optional(*found);
}

} // namespace

QString listColumnName(ListColumn column)
{
    return QStringList{Tr::tr("Device"), Tr::tr("Model"),       Tr::tr("Address"), Tr::tr("Channel"),
                       Tr::tr("Tag"),    Tr::tr("Description"), Tr::tr("Range"),   Tr::tr("Wiring"),
                       Tr::tr("Mode"),   Tr::tr("Unit"),        Tr::tr("Min"),     Tr::tr("Max")}
        .at(int(column));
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
