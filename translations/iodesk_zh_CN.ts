<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="zh_CN" sourcelanguage="en">
<context>
    <name>IoDesk</name>
    <message>
        <source>%1 exists, and a backup is never overwritten. Choose another file.</source>
        <translation>%1 已存在，备份不会被覆盖。请另选文件。</translation>
    </message>
    <message>
        <source>The earlier settings are in %1.</source>
        <translation>原有设置保存在 %1。</translation>
    </message>
    <message>
        <source>These settings will be written.</source>
        <translation>将写入以上设置。</translation>
    </message>
    <message>
        <source>Write a site file&apos;s settings to its modules</source>
        <translation>将项目文件中的设置写入各模块</translation>
    </message>
    <message>
        <source>The site file</source>
        <translation>项目文件</translation>
    </message>
    <message>
        <source>Where to save the earlier settings; beside the site file unless given</source>
        <translation>原有设置的保存位置；默认在项目文件旁</translation>
    </message>
    <message>
        <source>Only show what would be written</source>
        <translation>仅显示将要写入的内容</translation>
    </message>
    <message>
        <source>Usage</source>
        <translation>用法</translation>
    </message>
    <message>
        <source>Arguments</source>
        <translation>参数</translation>
    </message>
    <message>
        <source>COMMAND</source>
        <translation>命令</translation>
    </message>
    <message>
        <source>OPTIONS</source>
        <translation>选项</translation>
    </message>
    <message>
        <source>(required)</source>
        <translation>（必填）</translation>
    </message>
    <message>
        <source>Options</source>
        <translation>选项</translation>
    </message>
    <message>
        <source>Show this help</source>
        <translation>显示本帮助</translation>
    </message>
    <message>
        <source>Not understood: %1</source>
        <translation>无法识别：%1</translation>
    </message>
    <message>
        <source>Name a command.</source>
        <translation>请指定命令。</translation>
    </message>
    <message>
        <source>%1 is missing.</source>
        <translation>缺少 %1。</translation>
    </message>
    <message>
        <source>%1 needs one value.</source>
        <translation>%1 需要一个值。</translation>
    </message>
    <message>
        <source>Examples:</source>
        <translation>示例：</translation>
    </message>
    <message>
        <source>%1 must be a whole number from %2 to %3.</source>
        <translation>%1 必须是 %2 到 %3 之间的整数。</translation>
    </message>
    <message>
        <source>%1 must be a number above 0.</source>
        <translation>%1 必须是大于 0 的数。</translation>
    </message>
    <message>
        <source>An extension file with unpublished addresses</source>
        <translation>含未公开地址的扩展文件</translation>
    </message>
    <message>
        <source>Write “%1” as KEY=VALUE.</source>
        <translation>请将“%1”写成 KEY=VALUE。</translation>
    </message>
    <message>
        <source>Such as tcp://192.0.2.10 or rtu:COM3?unit=5&amp;baud=19200</source>
        <translation>例如 tcp://192.0.2.10 或 rtu:COM3?unit=5&amp;baud=19200</translation>
    </message>
    <message>
        <source>Go on without asking</source>
        <translation>不询问，直接继续</translation>
    </message>
    <message>
        <source>Finds, reads and configures remote I/O modules.</source>
        <translation>搜索、读取和配置远程 I/O 模块。</translation>
    </message>
    <message>
        <source>Show the version</source>
        <translation>显示版本</translation>
    </message>
    <message>
        <source>Print the result as JSON</source>
        <translation>以 JSON 输出结果</translation>
    </message>
    <message>
        <source>Show every frame on standard error</source>
        <translation>在标准错误输出中显示每一帧</translation>
    </message>
    <message>
        <source>The language of messages and reports: en or zh</source>
        <translation>消息和报告的语言：en 或 zh</translation>
    </message>
    <message>
        <source>Commands</source>
        <translation>命令</translation>
    </message>
    <message>
        <source>%1 must be one of: %2.</source>
        <translation>%1 必须是以下之一：%2。</translation>
    </message>
    <message>
        <source>Run with --help for more.</source>
        <translation>使用 --help 查看更多信息。</translation>
    </message>
    <message>
        <source>Go on? [y/N]</source>
        <translation>是否继续？[y/N]</translation>
    </message>
    <message>
        <source>Nothing was written.</source>
        <translation>未写入任何内容。</translation>
    </message>
    <message>
        <source>Nothing was written. Add --yes to go on.</source>
        <translation>未写入任何内容。如需继续，请加上 --yes。</translation>
    </message>
    <message>
        <source>No differences.</source>
        <translation>没有差异。</translation>
    </message>
    <message>
        <source>Compare a site file with its modules, or with another file</source>
        <translation>将项目文件与各模块或另一个文件比较</translation>
    </message>
    <message>
        <source>A site file to stand in for the modules</source>
        <translation>代替模块参与比较的项目文件</translation>
    </message>
    <message>
        <source>The recording</source>
        <translation>记录文件</translation>
    </message>
    <message>
        <source>A row for each value, with its own time and quality</source>
        <translation>每个数值一行，带各自的时间和质量</translation>
    </message>
    <message>
        <source>The events instead of the values</source>
        <translation>输出事件而不是数值</translation>
    </message>
    <message>
        <source>With the separators and times that Excel expects in your locale</source>
        <translation>使用本地区 Excel 所需的分隔符和时间格式</translation>
    </message>
    <message>
        <source>Nothing was saved.</source>
        <translation>未保存任何内容。</translation>
    </message>
    <message>
        <source>%1 is given twice.</source>
        <translation>%1 重复出现。</translation>
    </message>
    <message>
        <source>settings: %1</source>
        <translation>设置项：%1</translation>
    </message>
    <message>
        <source>Save modules&apos; settings as a site file</source>
        <translation>将模块的设置保存为项目文件</translation>
    </message>
    <message>
        <source>The site file to write</source>
        <translation>要写入的项目文件</translation>
    </message>
    <message>
        <source>The output would replace %1. Choose another file.</source>
        <translation>输出将覆盖 %1。请另选文件。</translation>
    </message>
    <message>
        <source>tags: %1</source>
        <translation>位号：%1</translation>
    </message>
    <message>
        <source>Turn an I/O list into a site file</source>
        <translation>将 I/O 清单转换为项目文件</translation>
    </message>
    <message>
        <source>The list&apos;s encoding, where it is guessed wrongly</source>
        <translation>清单的编码（自动判断有误时使用）</translation>
    </message>
    <message>
        <source>Write a list to start from instead</source>
        <translation>改为生成一份清单模板</translation>
    </message>
    <message>
        <source>Write --at as TABLE:ADDRESS, such as holding:300.</source>
        <translation>--at 的格式为 TABLE:ADDRESS，例如 holding:300。</translation>
    </message>
    <message>
        <source>Without a terminal, --watch needs --wait.</source>
        <translation>没有终端时，--watch 需要配合 --wait。</translation>
    </message>
    <message>
        <source>Now change this one setting with the vendor&apos;s tool.</source>
        <translation>现在请用厂家工具只修改这一项设置。</translation>
    </message>
    <message>
        <source>Press Enter when that is done.</source>
        <translation>完成后请按回车键。</translation>
    </message>
    <message>
        <source>Which one? Type its number:</source>
        <translation>选择哪一个？请输入序号：</translation>
    </message>
    <message>
        <source>Nothing was saved. Choose a candidate with --pick, from 1 to %1.</source>
        <translation>未保存任何内容。请用 --pick 选择候选项（1 到 %1）。</translation>
    </message>
    <message>
        <source>Save the netmask and gateway beside it too? [y/N]</source>
        <translation>是否同时保存相邻的子网掩码和网关？[y/N]</translation>
    </message>
    <message>
        <source>Add --neighbours to save the netmask and gateway too.</source>
        <translation>加上 --neighbours 可同时保存子网掩码和网关。</translation>
    </message>
    <message>
        <source>Saved %1.</source>
        <translation>已保存 %1。</translation>
    </message>
    <message>
        <source>Find an unpublished register, by reading only</source>
        <translation>以只读方式定位未公开的寄存器</translation>
    </message>
    <message>
        <source>The point to find</source>
        <translation>要定位的点</translation>
    </message>
    <message>
        <source>The value that it has; with --watch, its new value</source>
        <translation>该点的当前值；配合 --watch 时为新值</translation>
    </message>
    <message>
        <source>The extension file to create or add to</source>
        <translation>要创建或追加的扩展文件</translation>
    </message>
    <message>
        <source>The first address to read (0)</source>
        <translation>读取的起始地址（0）</translation>
    </message>
    <message>
        <source>The last address to read (1023)</source>
        <translation>读取的结束地址（1023）</translation>
    </message>
    <message>
        <source>Compare before and after a change made with the vendor&apos;s tool</source>
        <translation>比较用厂家工具修改前后的差别</translation>
    </message>
    <message>
        <source>With --watch: seconds to wait, in place of Enter</source>
        <translation>配合 --watch：等待的秒数，代替按回车键</translation>
    </message>
    <message>
        <source>The address that the vendor gave, such as holding:300</source>
        <translation>厂家提供的地址，例如 holding:300</translation>
    </message>
    <message>
        <source>With --at: the type, such as uint16</source>
        <translation>配合 --at：类型，例如 uint16</translation>
    </message>
    <message>
        <source>With --at: the word order</source>
        <translation>配合 --at：字序</translation>
    </message>
    <message>
        <source>With --at: the value of one step</source>
        <translation>配合 --at：每一步代表的数值</translation>
    </message>
    <message>
        <source>With --at: the bit within the register</source>
        <translation>配合 --at：寄存器中的位</translation>
    </message>
    <message>
        <source>With --at: the codes, such as 9600=6,19200=7</source>
        <translation>配合 --at：代码表，例如 9600=6,19200=7</translation>
    </message>
    <message>
        <source>Place all channels, this many addresses apart</source>
        <translation>按此地址间隔排列所有通道</translation>
    </message>
    <message>
        <source>The candidate to save</source>
        <translation>要保存的候选项</translation>
    </message>
    <message>
        <source>Also save a netmask and gateway found beside the IP</source>
        <translation>同时保存 IP 地址旁的子网掩码和网关</translation>
    </message>
    <message>
        <source>Point</source>
        <translation>点</translation>
    </message>
    <message>
        <source>Table</source>
        <translation>数据表</translation>
    </message>
    <message>
        <source>Wire address</source>
        <translation>协议地址</translation>
    </message>
    <message>
        <source>Number</source>
        <translation>编号</translation>
    </message>
    <message>
        <source>Source</source>
        <translation>来源</translation>
    </message>
    <message>
        <source>Can be set to</source>
        <translation>可设为</translation>
    </message>
    <message>
        <source>List the known models, or one model&apos;s points</source>
        <translation>列出已知型号，或某一型号的点</translation>
    </message>
    <message>
        <source>The model whose points to list</source>
        <translation>要列出其点的型号</translation>
    </message>
    <message>
        <source>Raw</source>
        <translation>原始值</translation>
    </message>
    <message>
        <source>Value</source>
        <translation>数值</translation>
    </message>
    <message>
        <source>Function %1 cannot write this. Coils take 5 or 15, registers 6 or 16, and 5 and 6 take one value.</source>
        <translation>功能码 %1 无法执行此写入。线圈用 5 或 15，寄存器用 6 或 16，其中 5 和 6 只能写一个值。</translation>
    </message>
    <message>
        <source>Unit 0 is a broadcast: every module on the line will take this write, and none will answer.</source>
        <translation>站号 0 为广播：线路上所有模块都会执行此写入，且都不应答。</translation>
    </message>
    <message>
        <source>The first wire address, from 0</source>
        <translation>起始协议地址，从 0 开始</translation>
    </message>
    <message>
        <source>How many coils or registers to read</source>
        <translation>要读取的线圈或寄存器数量</translation>
    </message>
    <message>
        <source>A value to write; repeat it for the following addresses</source>
        <translation>要写入的值；重复此选项可写入后续地址</translation>
    </message>
    <message>
        <source>The write function: 5, 6, 15 or 16</source>
        <translation>写功能码：5、6、15 或 16</translation>
    </message>
    <message>
        <source>Milliseconds between polls</source>
        <translation>轮询间隔（毫秒）</translation>
    </message>
    <message>
        <source>How many times to poll</source>
        <translation>轮询次数</translation>
    </message>
    <message>
        <source>Read points as engineering values</source>
        <translation>以工程值读取各点</translation>
    </message>
    <message>
        <source>Points or channels; all unless given</source>
        <translation>点或通道；默认为全部</translation>
    </message>
    <message>
        <source>Change how a module is reached, then find it again</source>
        <translation>更改模块的通信设置，然后重新找到它</translation>
    </message>
    <message>
        <source>The new baud rate</source>
        <translation>新的波特率</translation>
    </message>
    <message>
        <source>The new IP address</source>
        <translation>新的 IP 地址</translation>
    </message>
    <message>
        <source>The new netmask</source>
        <translation>新的子网掩码</translation>
    </message>
    <message>
        <source>The new gateway</source>
        <translation>新的网关</translation>
    </message>
    <message>
        <source>Seconds to look for the module afterwards</source>
        <translation>之后查找模块的秒数</translation>
    </message>
    <message>
        <source>Say what to change, such as --unit 5.</source>
        <translation>请指定要更改的内容，例如 --unit 5。</translation>
    </message>
    <message>
        <source>polls: %1</source>
        <translation>轮询次数：%1</translation>
    </message>
    <message>
        <source>%1 never answered.</source>
        <translation>%1 始终没有应答。</translation>
    </message>
    <message>
        <source>Record a site&apos;s live values</source>
        <translation>记录现场的实时数值</translation>
    </message>
    <message>
        <source>The recording to create</source>
        <translation>要创建的记录文件</translation>
    </message>
    <message>
        <source>Seconds to run; until Ctrl+C unless given</source>
        <translation>运行秒数；默认直到按下 Ctrl+C</translation>
    </message>
    <message>
        <source>Replace an earlier recording</source>
        <translation>覆盖已有的记录</translation>
    </message>
    <message>
        <source>Write a report or a tag list as PDF, xlsx or CSV</source>
        <translation>生成 PDF、xlsx 或 CSV 格式的报告或位号表</translation>
    </message>
    <message>
        <source>The file to write; its ending gives the format</source>
        <translation>要写入的文件；格式由扩展名决定</translation>
    </message>
    <message>
        <source>The tag list for the PLC or SCADA programmer</source>
        <translation>供 PLC 或 SCADA 编程人员使用的位号表</translation>
    </message>
    <message>
        <source>Read the modules, to include their state and faults</source>
        <translation>读取各模块，以包含其状态和故障</translation>
    </message>
    <message>
        <source>Found %1</source>
        <translation>找到 %1</translation>
    </message>
    <message>
        <source>Address</source>
        <translation>地址</translation>
    </message>
    <message>
        <source>Model</source>
        <translation>型号</translation>
    </message>
    <message>
        <source>Note</source>
        <translation>备注</translation>
    </message>
    <message>
        <source>a gateway; scan this address to list its units</source>
        <translation>网关；搜索此地址可列出其下的模块</translation>
    </message>
    <message>
        <source>no known model</source>
        <translation>不是已知型号</translation>
    </message>
    <message>
        <source>could be %1</source>
        <translation>可能是 %1</translation>
    </message>
    <message>
        <source>Search a subnet, a range, a gateway or a serial port</source>
        <translation>搜索子网、地址范围、网关或串口</translation>
    </message>
    <message>
        <source>What to search</source>
        <translation>搜索目标</translation>
    </message>
    <message>
        <source>TCP ports (502 and 8000 unless given)</source>
        <translation>TCP 端口（默认 502 和 8000）</translation>
    </message>
    <message>
        <source>Unit IDs, such as 1-16,32</source>
        <translation>站号，例如 1-16,32</translation>
    </message>
    <message>
        <source>Baud rates, such as 9600,19200</source>
        <translation>波特率，例如 9600,19200</translation>
    </message>
    <message>
        <source>Serial protocols, from rtu,ascii,dcon</source>
        <translation>串口协议，可选 rtu,ascii,dcon</translation>
    </message>
    <message>
        <source>Milliseconds to wait for each answer</source>
        <translation>等待每次应答的毫秒数</translation>
    </message>
    <message>
        <source>The simulator</source>
        <translation>仿真器</translation>
    </message>
    <message>
        <source>Device</source>
        <translation>设备</translation>
    </message>
    <message>
        <source>These modules are simulated. Ctrl+C stops them.</source>
        <translation>以上均为仿真模块。按 Ctrl+C 停止。</translation>
    </message>
    <message>
        <source>The site to simulate; the demo unless given</source>
        <translation>要仿真的项目；默认为演示项目</translation>
    </message>
    <message>
        <source>NAME or NAME=SHARE, from: %1</source>
        <translation>NAME 或 NAME=比例，可选：%1</translation>
    </message>
    <message>
        <source>Save the site with the addresses at which it is served</source>
        <translation>保存项目文件，其中的地址为仿真模块的实际地址</translation>
    </message>
    <message>
        <source>Read lines from standard input: %1</source>
        <translation>从标准输入读取命令行：%1</translation>
    </message>
    <message>
        <source>The earlier file is kept as %1.</source>
        <translation>原文件已保留为 %1。</translation>
    </message>
    <message>
        <source>confirmed</source>
        <translation>已确认</translation>
    </message>
    <message>
        <source>acknowledged; it cannot be read back</source>
        <translation>已应答；无法读回</translation>
    </message>
    <message>
        <source>not written</source>
        <translation>未写入</translation>
    </message>
    <message>
        <source>unknown</source>
        <translation>未知</translation>
    </message>
    <message>
        <source>Write “%1” as POINT=VALUE.</source>
        <translation>请将“%1”写成 POINT=VALUE。</translation>
    </message>
    <message>
        <source>Write points, once each, and read them back</source>
        <translation>写入各点（每点一次）并读回</translation>
    </message>
    <message>
        <source>What to write</source>
        <translation>要写入的内容</translation>
    </message>
    <message>
        <source>Start with simulated modules</source>
        <translation>启动时加载仿真模块</translation>
    </message>
    <message>
        <source>line %1: %2</source>
        <translation>第 %1 行：%2</translation>
    </message>
    <message>
        <source>it is nested deeper than the limit of %1 levels</source>
        <translation>嵌套超过 %1 层的上限</translation>
    </message>
    <message>
        <source>this is not valid JSON (%1)</source>
        <translation>不是有效的 JSON（%1）</translation>
    </message>
    <message>
        <source>it must be an object, in { }</source>
        <translation>必须是用 { } 括起的对象</translation>
    </message>
    <message>
        <source>This system cannot simulate a serial port.</source>
        <translation>此系统无法仿真串口。</translation>
    </message>
    <message>
        <source>Cancelled.</source>
        <translation>已取消。</translation>
    </message>
    <message>
        <source>Cannot open %1: %2</source>
        <translation>无法打开 %1：%2</translation>
    </message>
    <message>
        <source>%1 is larger than the limit of 16 MB.</source>
        <translation>%1 超过 16 MB 的上限。</translation>
    </message>
    <message>
        <source>The text is not in the encoding %1.</source>
        <translation>文本的编码不是 %1。</translation>
    </message>
    <message>
        <source>This is not text in a known encoding. Save it as UTF-8.</source>
        <translation>这不是已知编码的文本。请另存为 UTF-8。</translation>
    </message>
    <message>
        <source>Cannot save %1: %2</source>
        <translation>无法保存 %1：%2</translation>
    </message>
    <message>
        <source>“%1” could mean %2 or %3. Write it as one of those.</source>
        <translation>“%1”可能是 %2，也可能是 %3。请写成其中之一。</translation>
    </message>
    <message>
        <source>“%1” is not a number.</source>
        <translation>“%1”不是数字。</translation>
    </message>
    <message>
        <source>unit 0 is a broadcast on a serial line. Use a unit from 1 to 255</source>
        <translation>站号 0 在串口线路上是广播。请使用 1 到 255 的站号</translation>
    </message>
    <message>
        <source>“Read only” is on, so nothing is written</source>
        <translation>“只读”已开启，不会写入任何内容</translation>
    </message>
    <message>
        <source>the bus was blocked for too long, so the write was not sent</source>
        <translation>总线阻塞时间过长，写入未发送</translation>
    </message>
    <message>
        <source>(secret)</source>
        <translation>（保密）</translation>
    </message>
    <message>
        <source>reply</source>
        <translation>应答</translation>
    </message>
    <message>
        <source>The list has more than the limit of 50,000 rows.</source>
        <translation>清单超过 50,000 行的上限。</translation>
    </message>
    <message>
        <source>Row %1 opens a quotation mark that is never closed.</source>
        <translation>第 %1 行的引号没有闭合。</translation>
    </message>
    <message>
        <source>there is no such file</source>
        <translation>文件不存在</translation>
    </message>
    <message>
        <source>%1 is not an IO Desk recording, or is damaged.</source>
        <translation>%1 不是 IO Desk 记录文件，或已损坏。</translation>
    </message>
    <message>
        <source>this file comes from a newer IO Desk. Update the program to use it</source>
        <translation>此文件来自较新版本的 IO Desk。请升级程序后再使用</translation>
    </message>
    <message>
        <source>Another copy of IO Desk is recording to %1. Choose another file.</source>
        <translation>另一个 IO Desk 正在记录到 %1。请另选文件。</translation>
    </message>
    <message>
        <source>its folder is missing, full or read-only</source>
        <translation>所在文件夹不存在、已满或为只读</translation>
    </message>
    <message>
        <source>%1 exists, and a recording is never overwritten. Choose another file.</source>
        <translation>%1 已存在，记录不会被覆盖。请另选文件。</translation>
    </message>
    <message>
        <source>The recording to %1 has stopped: %2. What was recorded until now is kept.</source>
        <translation>到 %1 的记录已停止：%2。此前记录的内容已保留。</translation>
    </message>
    <message>
        <source>The workbook is damaged, or is not an xlsx file. Save it again as xlsx or CSV.</source>
        <translation>工作簿已损坏，或不是 xlsx 文件。请重新保存为 xlsx 或 CSV。</translation>
    </message>
    <message>
        <source>The workbook unpacks to more than the limit of 200 MB.</source>
        <translation>工作簿解压后超过 200 MB 的上限。</translation>
    </message>
    <message>
        <source>format must be data bits (7, 8), parity (N, E, O) and stop bits (1, 2), as in 8N1.</source>
        <translation>format 必须由数据位（7、8）、校验（N、E、O）和停止位（1、2）组成，例如 8N1。</translation>
    </message>
    <message>
        <source>Give an IP address or host name, as in tcp://192.0.2.10:502.</source>
        <translation>请提供 IP 地址或主机名，例如 tcp://192.0.2.10:502。</translation>
    </message>
    <message>
        <source>“%1” is not an IP address: it needs four numbers from 0 to 255.</source>
        <translation>“%1”不是 IP 地址：需要四个 0 到 255 的数。</translation>
    </message>
    <message>
        <source>Start it with one of: %1.</source>
        <translation>请以下列之一开头：%1。</translation>
    </message>
    <message>
        <source>Name the serial port, as in rtu:COM3 or rtu:/dev/ttyUSB0.</source>
        <translation>请指定串口，例如 rtu:COM3 或 rtu:/dev/ttyUSB0。</translation>
    </message>
    <message>
        <source>Bad address “%1”</source>
        <translation>地址“%1”有误</translation>
    </message>
    <message>
        <source>the line is never silent. Is another master on it?</source>
        <translation>线路始终不空闲。是否有其他主站？</translation>
    </message>
    <message>
        <source>%1 does not take %2 baud %3</source>
        <translation>%1 不支持 %2 波特 %3</translation>
    </message>
    <message>
        <source>the connection was refused. Check the port number, and that no other program holds the module&apos;s only connection</source>
        <translation>连接被拒绝。请检查端口号，并确认模块唯一的连接未被其他程序占用</translation>
    </message>
    <message>
        <source>the host name is unknown. Check its spelling, or use the IP address</source>
        <translation>主机名未知。请检查拼写，或使用 IP 地址</translation>
    </message>
    <message>
        <source>no connection (%1). Check the cable and this computer&apos;s subnet</source>
        <translation>无法连接（%1）。请检查网线和本机的子网</translation>
    </message>
    <message>
        <source>no connection within %1 ms. Check the cable, the power and this computer&apos;s subnet</source>
        <translation>%1 ms 内未能连接。请检查网线、电源和本机的子网</translation>
    </message>
    <message>
        <source>no answer within %1 ms</source>
        <translation>%1 ms 内没有应答</translation>
    </message>
    <message>
        <source>function %1</source>
        <translation>功能码 %1</translation>
    </message>
    <message>
        <source>write %1</source>
        <translation>写 %1</translation>
    </message>
    <message>
        <source>read %1</source>
        <translation>读 %1</translation>
    </message>
    <message>
        <source>the module refused the command</source>
        <translation>模块拒绝了该命令</translation>
    </message>
    <message>
        <source>the reply does not fit the command</source>
        <translation>应答与命令不符</translation>
    </message>
    <message>
        <source>there is no serial port %1. Plug the adapter in, or check the port&apos;s name</source>
        <translation>串口 %1 不存在。请插入转换器，或检查串口名称</translation>
    </message>
    <message>
        <source>serial port %1 is in use. Close the other program that has it open</source>
        <translation>串口 %1 正被占用。请关闭占用它的程序</translation>
    </message>
    <message>
        <source>you are not permitted to open %1. Add your user to the dialout group and log in again</source>
        <translation>没有权限打开 %1。请将当前用户加入 dialout 组并重新登录</translation>
    </message>
    <message>
        <source>%1 cannot be opened as a serial port (%2)</source>
        <translation>%1 无法作为串口打开（%2）</translation>
    </message>
    <message>
        <source>coil</source>
        <translation>线圈</translation>
    </message>
    <message>
        <source>discrete input</source>
        <translation>离散输入</translation>
    </message>
    <message>
        <source>input register</source>
        <translation>输入寄存器</translation>
    </message>
    <message>
        <source>holding register</source>
        <translation>保持寄存器</translation>
    </message>
    <message>
        <source>field</source>
        <translation>字段</translation>
    </message>
    <message>
        <source>the reply is for function %1, not %2</source>
        <translation>应答的功能码是 %1，而不是 %2</translation>
    </message>
    <message>
        <source>the reply has the wrong length</source>
        <translation>应答的长度不对</translation>
    </message>
    <message>
        <source>the reply acknowledges another write</source>
        <translation>应答确认的是另一次写入</translation>
    </message>
    <message>
        <source>illegal function</source>
        <translation>非法功能</translation>
    </message>
    <message>
        <source>illegal data address</source>
        <translation>非法数据地址</translation>
    </message>
    <message>
        <source>illegal data value</source>
        <translation>非法数据值</translation>
    </message>
    <message>
        <source>device failure</source>
        <translation>设备故障</translation>
    </message>
    <message>
        <source>still working on it</source>
        <translation>仍在处理</translation>
    </message>
    <message>
        <source>device busy</source>
        <translation>设备忙</translation>
    </message>
    <message>
        <source>memory parity error</source>
        <translation>存储器奇偶校验错误</translation>
    </message>
    <message>
        <source>the gateway has no path to the unit</source>
        <translation>网关没有通往该站号的路径</translation>
    </message>
    <message>
        <source>the unit behind the gateway did not answer</source>
        <translation>网关下的模块没有应答</translation>
    </message>
    <message>
        <source>exception %1, %2</source>
        <translation>异常 %1，%2</translation>
    </message>
    <message>
        <source>not a standard code</source>
        <translation>非标准代码</translation>
    </message>
    <message>
        <source>“%1” is not a range. Write it as 192.0.2.0/24 or 192.0.2.10-20.</source>
        <translation>“%1”不是地址范围。请写成 192.0.2.0/24 或 192.0.2.10-20。</translation>
    </message>
    <message>
        <source>“%1” is wider than the limit of a /16 (65,536 addresses).</source>
        <translation>“%1”超过 /16（65,536 个地址）的上限。</translation>
    </message>
    <message>
        <source>The other channels are assumed to follow %1.</source>
        <translation>假定其余通道紧随 %1 排列。</translation>
    </message>
    <message>
        <source>The module at %1 is a %2, not a %3.</source>
        <translation>%1 处的模块是 %2，而不是 %3。</translation>
    </message>
    <message>
        <source>The module at %1 lacks addresses that a %2 has.</source>
        <translation>%1 处的模块缺少 %2 应有的地址。</translation>
    </message>
    <message>
        <source>The module at %1 behaves as %2=%3, not %4.</source>
        <translation>%1 处的模块表现为 %2=%3，而不是 %4。</translation>
    </message>
    <message>
        <source>%1 answers, but not as any known model. Name it with --model, or use raw.</source>
        <translation>%1 有应答，但不是任何已知型号。请用 --model 指定，或使用 raw。</translation>
    </message>
    <message>
        <source>The model of %1 cannot be told from its answers. It could be: %2. Name it with --model.</source>
        <translation>无法根据应答判断 %1 的型号。可能是：%2。请用 --model 指定。</translation>
    </message>
    <message>
        <source>bit %1</source>
        <translation>第 %1 位</translation>
    </message>
    <message>
        <source>Found on %1 by its known value %2.</source>
        <translation>于 %1 按已知值 %2 找到。</translation>
    </message>
    <message>
        <source>Found on %1 by before and after: %2 became %3.</source>
        <translation>于 %1 通过前后对比找到：%2 变为 %3。</translation>
    </message>
    <message>
        <source>Found on %1 beside the IP address, holding %2.</source>
        <translation>于 %1 在 IP 地址旁找到，其值为 %2。</translation>
    </message>
    <message>
        <source>Typed in on %1, as given by the vendor.</source>
        <translation>于 %1 按厂家提供的信息输入。</translation>
    </message>
    <message>
        <source>Write codes as KEY=CODE, with keys from: %1.</source>
        <translation>代码请写成 KEY=CODE，KEY 可选：%1。</translation>
    </message>
    <message>
        <source>The last address is before the first.</source>
        <translation>结束地址小于起始地址。</translation>
    </message>
    <message>
        <source>Give the value that %1 has now.</source>
        <translation>请提供 %1 的当前值。</translation>
    </message>
    <message>
        <source>%1 was not found at addresses %2–%3. Try more addresses or another way, or ask the vendor.</source>
        <translation>在地址 %2–%3 中未找到 %1。请扩大地址范围、换一种方法，或咨询厂家。</translation>
    </message>
    <message>
        <source>The module was not found with its new settings. Sent: %1. Restart it, and look for it at: %2.</source>
        <translation>未能按新设置找到模块。已发送：%1。请重启模块，并在以下地址查找：%2。</translation>
    </message>
    <message>
        <source>Already written: %1.</source>
        <translation>已写入：%1。</translation>
    </message>
    <message>
        <source>Set the switch on the module&apos;s side to INIT, then turn its power off and on.</source>
        <translation>请将模块侧面的开关拨到 INIT，然后重新上电。</translation>
    </message>
    <message>
        <source>The module did not appear in INIT, so nothing was written.</source>
        <translation>模块未进入 INIT 状态，未写入任何内容。</translation>
    </message>
    <message>
        <source>Set the switch back to NORMAL, then turn the module&apos;s power off and on.</source>
        <translation>请将开关拨回 NORMAL，然后给模块重新上电。</translation>
    </message>
    <message>
        <source>Turn the module&apos;s power off and on. The new settings take effect then.</source>
        <translation>请给模块重新上电，新设置届时生效。</translation>
    </message>
    <message>
        <source>Looking for the module at %1…</source>
        <translation>正在 %1 查找模块…</translation>
    </message>
    <message>
        <source>A simulated module stays on this computer. Give it an address that starts with 127.</source>
        <translation>仿真模块只能位于本机。请使用以 127 开头的地址。</translation>
    </message>
    <message>
        <source>%1 cannot be a module&apos;s address.</source>
        <translation>%1 不能用作模块地址。</translation>
    </message>
    <message>
        <source>%1 is this computer&apos;s own address.</source>
        <translation>%1 是本机的地址。</translation>
    </message>
    <message>
        <source>%1 is outside this computer&apos;s subnets. You will need an address in that subnet to reach the module again.</source>
        <translation>%1 不在本机的任何子网内。本机需要该子网的地址才能再次访问模块。</translation>
    </message>
    <message>
        <source>Something already answers at %1. Choose another address.</source>
        <translation>%1 已有设备应答。请另选地址。</translation>
    </message>
    <message>
        <source>Another module answers at address 00, which the INIT switch needs. Disconnect it first.</source>
        <translation>另一个模块正在使用地址 00，而 INIT 开关需要该地址。请先断开该模块。</translation>
    </message>
    <message>
        <source>%1 is not a usable netmask. Most networks use 255.255.255.0.</source>
        <translation>%1 不是可用的子网掩码。大多数网络使用 255.255.255.0。</translation>
    </message>
    <message>
        <source>The gateway %1 is not another host in the subnet of %2. Change it too, or set it to 0.0.0.0.</source>
        <translation>网关 %1 不是 %2 所在子网中的其他主机。请一并修改，或将其设为 0.0.0.0。</translation>
    </message>
    <message>
        <source>In INIT the module hides its real ID. Give the ID that it should have, too.</source>
        <translation>在 INIT 状态下模块不显示真实的 ID。请同时指定它应有的 ID。</translation>
    </message>
    <message>
        <source>If the module is behind a gateway, set the gateway&apos;s serial line the same way afterwards.</source>
        <translation>如果模块接在网关下，之后请将网关的串口改为相同设置。</translation>
    </message>
    <message>
        <source>%1 gives garbled replies. Two modules probably share ID %2; connect them one at a time and change one.</source>
        <translation>%1 的应答错乱。很可能有两个模块都使用 ID %2；请逐个连接并修改其中一个。</translation>
    </message>
    <message>
        <source>Protocol</source>
        <translation>通信协议</translation>
    </message>
    <message>
        <source>Say what to search: a subnet, a range, a gateway or a serial port.</source>
        <translation>请指定搜索目标：子网、地址范围、网关或串口。</translation>
    </message>
    <message>
        <source>“%1” is not a list of numbers from %2 to %3, such as 1-16,32.</source>
        <translation>“%1”不是 %2 到 %3 之间的数字列表，例如 1-16,32。</translation>
    </message>
    <message>
        <source>The character protocol has no registers. Reach the module by Modbus.</source>
        <translation>字符协议没有寄存器。请通过 Modbus 访问该模块。</translation>
    </message>
    <message>
        <source>%1 cannot be “%2”. Allowed: %3.</source>
        <translation>%1 不能为“%2”。允许的值：%3。</translation>
    </message>
    <message>
        <source>%1 to %2</source>
        <translation>%1 到 %2</translation>
    </message>
    <message>
        <source>%1, in steps of %2</source>
        <translation>%1，步长 %2</translation>
    </message>
    <message>
        <source>an IP address such as 192.0.2.10</source>
        <translation>IP 地址，例如 192.0.2.10</translation>
    </message>
    <message>
        <source>up to %1 ASCII characters</source>
        <translation>最多 %1 个 ASCII 字符</translation>
    </message>
    <message>
        <source>%1 hexadecimal digits</source>
        <translation>%1 位十六进制数</translation>
    </message>
    <message>
        <source>a number within the channel&apos;s range</source>
        <translation>通道量程内的数</translation>
    </message>
    <message>
        <source>%1 is not a simulated module, so it cannot use an extension with made-up addresses. Remove that extension from it.</source>
        <translation>%1 不是仿真模块，不能使用含虚构地址的扩展。请移除该扩展。</translation>
    </message>
    <message>
        <source>the request arrived with a CRC error</source>
        <translation>请求到达时 CRC 有误</translation>
    </message>
    <message>
        <source>The value</source>
        <translation>该值</translation>
    </message>
    <message>
        <source>the address is past 65535</source>
        <translation>地址超过 65535</translation>
    </message>
    <message>
        <source>These addresses include %1, which is a secret.</source>
        <translation>这些地址包含保密的 %1。</translation>
    </message>
    <message>
        <source>%1 is read-only.</source>
        <translation>%1 为只读。</translation>
    </message>
    <message>
        <source>One write takes from 1 to %1 values.</source>
        <translation>一次可写入 1 到 %1 个值。</translation>
    </message>
    <message>
        <source>The write was sent once, and may or may not have happened.</source>
        <translation>写入已发送一次，可能已生效，也可能未生效。</translation>
    </message>
    <message>
        <source>On</source>
        <translation>ON</translation>
    </message>
    <message>
        <source>Off</source>
        <translation>OFF</translation>
    </message>
    <message>
        <source>Burn-out</source>
        <translation>断线</translation>
    </message>
    <message>
        <source>Unknown range</source>
        <translation>未知量程</translation>
    </message>
    <message>
        <source>Unknown code</source>
        <translation>未知代码</translation>
    </message>
    <message>
        <source>Unknown code %1</source>
        <translation>未知代码 %1</translation>
    </message>
    <message>
        <source>Unpublished</source>
        <translation>未公开</translation>
    </message>
    <message>
        <source>Not read</source>
        <translation>未读取</translation>
    </message>
    <message>
        <source>not measured while the channel is disabled or in another mode</source>
        <translation>通道被禁用或处于其他模式时不测量</translation>
    </message>
    <message>
        <source>reading clears it, so it is read only when named</source>
        <translation>读取会将其清零，因此仅在指定时读取</translation>
    </message>
    <message>
        <source>write-only</source>
        <translation>只写</translation>
    </message>
    <message>
        <source>the divisor reads %1, which is a bad reply</source>
        <translation>除数读数为 %1，应答无效</translation>
    </message>
    <message>
        <source>%1 was not written, because %2 is not usable: %3</source>
        <translation>未写入 %1，因为 %2 不可用：%3</translation>
    </message>
    <message>
        <source>%1 and %2 must add up to at least %3 ms: the module pulses at up to %4 Hz.</source>
        <translation>%1 与 %2 之和至少为 %3 ms：模块的脉冲频率最高为 %4 Hz。</translation>
    </message>
    <message>
        <source>“%1” is inferred, not documented. %2</source>
        <translation>“%1”为推断所得，手册未记载。%2</translation>
    </message>
    <message>
        <source>“%1” goes through an extension, not the vendor&apos;s manual. %2</source>
        <translation>“%1”依据的是扩展，而不是厂家手册。%2</translation>
    </message>
    <message>
        <source>%1 was written as %2, but reads %3</source>
        <translation>%1 写入的是 %2，但读回为 %3</translation>
    </message>
    <message>
        <source>%1 changes how the module is reached. Use readdress for it.</source>
        <translation>%1 会改变模块的通信设置。请使用 readdress。</translation>
    </message>
    <message>
        <source>The gateway answers, but cannot reach this unit. Check the unit&apos;s ID and power, the A/B wires, and that both use the same baud rate.</source>
        <translation>网关有应答，但无法访问此模块。请检查模块的 ID、电源、A/B 接线，以及两者的波特率是否一致。</translation>
    </message>
    <message>
        <source>The module says it is busy. Another master may be polling it too fast.</source>
        <translation>模块报告忙。可能有其他主站轮询过快。</translation>
    </message>
    <message>
        <source>Replies fail their check sum. Check the wiring and termination, and that no two modules share this ID.</source>
        <translation>应答校验失败。请检查接线和终端电阻，并确认没有两个模块使用此 ID。</translation>
    </message>
    <message>
        <source>The replies are not Modbus TCP. If this is a serial server, reach it with rtu+tcp://.</source>
        <translation>应答不是 Modbus TCP。如果这是串口服务器，请用 rtu+tcp:// 访问。</translation>
    </message>
    <message>
        <source>This line has carried replies before. Check this module&apos;s power, ID, baud rate and protocol.</source>
        <translation>此线路上曾有过应答。请检查此模块的电源、ID、波特率和协议。</translation>
    </message>
    <message>
        <source>Nothing has answered on this line. Check the power, the baud rate, and whether A and B are swapped.</source>
        <translation>此线路上没有任何应答。请检查电源、波特率，以及 A、B 是否接反。</translation>
    </message>
    <message>
        <source>The connection is open, but silent. Check the cable and the unit ID.</source>
        <translation>连接已建立，但没有应答。请检查网线和站号。</translation>
    </message>
    <message>
        <source>Online</source>
        <translation>在线</translation>
    </message>
    <message>
        <source>Offline</source>
        <translation>离线</translation>
    </message>
    <message>
        <source>Not polled</source>
        <translation>未轮询</translation>
    </message>
    <message>
        <source>Disconnected</source>
        <translation>已断开</translation>
    </message>
    <message>
        <source>Connecting…</source>
        <translation>正在连接…</translation>
    </message>
    <message>
        <source>Stale for %1 s</source>
        <translation>已过期 %1 秒</translation>
    </message>
    <message>
        <source>Offline for %1 s</source>
        <translation>已离线 %1 秒</translation>
    </message>
    <message>
        <source>Cleared: %1</source>
        <translation>已消除：%1</translation>
    </message>
    <message>
        <source>%1 can move an output. Turn on “Enable outputs” first.</source>
        <translation>%1 可能使输出动作。请先打开“允许输出”。</translation>
    </message>
    <message>
        <source>The module is not online, so nothing was written.</source>
        <translation>模块不在线，未写入任何内容。</translation>
    </message>
    <message>
        <source>%1 changed instead of %2. The wires may be crossed.</source>
        <translation>变化的是 %1，而不是 %2。接线可能交叉了。</translation>
    </message>
    <message>
        <source>%1 has no good value to compare.</source>
        <translation>%1 没有可供比较的有效值。</translation>
    </message>
    <message>
        <source>Gateway</source>
        <translation>网关</translation>
    </message>
    <message>
        <source>write a probe as &quot;holding 10&quot; or &quot;holding 10 = 1|2&quot;</source>
        <translation>探测项请写成 &quot;holding 10&quot; 或 &quot;holding 10 = 1|2&quot;</translation>
    </message>
    <message>
        <source>documented</source>
        <translation>手册记载</translation>
    </message>
    <message>
        <source>inferred</source>
        <translation>推断</translation>
    </message>
    <message>
        <source>unpublished</source>
        <translation>未公开</translation>
    </message>
    <message>
        <source>a point has only one address</source>
        <translation>一个点只能有一个地址</translation>
    </message>
    <message>
        <source>it must list one address for each of the %1 channels</source>
        <translation>必须为 %1 个通道各列出一个地址</translation>
    </message>
    <message>
        <source>“%1” and “%2” have the same code</source>
        <translation>“%1”和“%2”的代码相同</translation>
    </message>
    <message>
        <source>give either an address (coil, discrete, input or holding) or source = &quot;unpublished&quot;</source>
        <translation>请给出地址（coil、discrete、input 或 holding），或写 source = &quot;unpublished&quot;</translation>
    </message>
    <message>
        <source>scale cannot be 0</source>
        <translation>scale 不能为 0</translation>
    </message>
    <message>
        <source>min is above max</source>
        <translation>min 大于 max</translation>
    </message>
    <message>
        <source>a coil or discrete input can only be of type bool</source>
        <translation>线圈或离散输入只能是 bool 类型</translation>
    </message>
    <message>
        <source>its table is read-only, so its role must be live or info</source>
        <translation>其数据表为只读，role 必须是 live 或 info</translation>
    </message>
    <message>
        <source>part of a register can only be written if the register can be read first</source>
        <translation>只有能先读取的寄存器才能写入其中一部分</translation>
    </message>
    <message>
        <source>range_from goes with the type int16</source>
        <translation>range_from 只适用于 int16 类型</translation>
    </message>
    <message>
        <source>the code of “%1” does not fit</source>
        <translation>“%1”的代码超出范围</translation>
    </message>
    <message>
        <source>%1 has no point “%2”. It has: %3.</source>
        <translation>%1 没有点“%2”。现有：%3。</translation>
    </message>
    <message>
        <source>a name takes lower-case letters, digits and _</source>
        <translation>名称只能包含小写字母、数字和 _</translation>
    </message>
    <message>
        <source>%1 has no point %2. To add one, give it a role</source>
        <translation>%1 没有点 %2。如需添加，请给出 role</translation>
    </message>
    <message>
        <source>the profile has more than the limit of %1 points</source>
        <translation>设备描述文件超过 %1 个点的上限</translation>
    </message>
    <message>
        <source>%1 has no option “%2”. It has: %3.</source>
        <translation>%1 没有选项“%2”。现有：%3。</translation>
    </message>
    <message>
        <source>none</source>
        <translation>无</translation>
    </message>
    <message>
        <source>this extension is for %1, not for %2</source>
        <translation>此扩展适用于 %1，不适用于 %2</translation>
    </message>
    <message>
        <source>it refers to %1, which is not another point of this profile</source>
        <translation>引用的 %1 不是本设备描述文件中的其他点</translation>
    </message>
    <message>
        <source>there is no table [%1]</source>
        <translation>没有表 [%1]</translation>
    </message>
    <message>
        <source>it is scaled by %1, which cannot be read</source>
        <translation>它依据 %1 换算，而后者无法读取</translation>
    </message>
    <message>
        <source>it depends on %1, which must be a plain point</source>
        <translation>它依赖的 %1 必须是普通的点</translation>
    </message>
    <message>
        <source>range_from needs a point whose choices each have a min and a greater, positive max</source>
        <translation>range_from 所指的点，其每个选项都要有 min，以及更大且为正的 max</translation>
    </message>
    <message>
        <source>Unknown model “%1”. Known models: %2.</source>
        <translation>未知型号“%1”。已知型号：%2。</translation>
    </message>
    <message>
        <source>%1 cannot be reached by %2. It takes: %3.</source>
        <translation>%1 不能通过 %2 访问。它支持：%3。</translation>
    </message>
    <message>
        <source>%1 is larger than the limit of 1 MB.</source>
        <translation>%1 超过 1 MB 的上限。</translation>
    </message>
    <message>
        <source>“%1” is missing</source>
        <translation>缺少“%1”</translation>
    </message>
    <message>
        <source>unknown key. Allowed here: %1</source>
        <translation>未知的键。此处允许：%1</translation>
    </message>
    <message>
        <source>it must be a table</source>
        <translation>必须是表</translation>
    </message>
    <message>
        <source>it must be text in quotes</source>
        <translation>必须是带引号的文本</translation>
    </message>
    <message>
        <source>it must be true or false</source>
        <translation>必须是 true 或 false</translation>
    </message>
    <message>
        <source>it must be a number</source>
        <translation>必须是数字</translation>
    </message>
    <message>
        <source>it must be a whole number from %1 to %2</source>
        <translation>必须是 %1 到 %2 之间的整数</translation>
    </message>
    <message>
        <source>“%1” is not one of: %2</source>
        <translation>“%1”不是以下之一：%2</translation>
    </message>
    <message>
        <source>High alarm</source>
        <translation>高限报警</translation>
    </message>
    <message>
        <source>Low alarm</source>
        <translation>低限报警</translation>
    </message>
    <message>
        <source>Alarm</source>
        <translation>报警</translation>
    </message>
    <message>
        <source>%1 is %2; the site file has %3</source>
        <translation>%1 为 %2；项目文件中为 %3</translation>
    </message>
    <message>
        <source>Modules</source>
        <translation>模块</translation>
    </message>
    <message>
        <source>Version</source>
        <translation>版本</translation>
    </message>
    <message>
        <source>State</source>
        <translation>状态</translation>
    </message>
    <message>
        <source>The site has no modules.</source>
        <translation>项目没有模块。</translation>
    </message>
    <message>
        <source>Scale</source>
        <translation>比例</translation>
    </message>
    <message>
        <source>Module</source>
        <translation>模块</translation>
    </message>
    <message>
        <source>depends on %1</source>
        <translation>取决于 %1</translation>
    </message>
    <message>
        <source>Site</source>
        <translation>项目</translation>
    </message>
    <message>
        <source>Customer</source>
        <translation>客户</translation>
    </message>
    <message>
        <source>Engineer</source>
        <translation>工程师</translation>
    </message>
    <message>
        <source>Date</source>
        <translation>日期</translation>
    </message>
    <message>
        <source>Made with</source>
        <translation>生成工具</translation>
    </message>
    <message>
        <source>Open faults</source>
        <translation>未解决的故障</translation>
    </message>
    <message>
        <source>Fault</source>
        <translation>故障</translation>
    </message>
    <message>
        <source>None.</source>
        <translation>无。</translation>
    </message>
    <message>
        <source>Loop check</source>
        <translation>回路测试</translation>
    </message>
    <message>
        <source>Channel</source>
        <translation>通道</translation>
    </message>
    <message>
        <source>Tag</source>
        <translation>位号</translation>
    </message>
    <message>
        <source>Description</source>
        <translation>描述</translation>
    </message>
    <message>
        <source>Result</source>
        <translation>结果</translation>
    </message>
    <message>
        <source>Time</source>
        <translation>时间</translation>
    </message>
    <message>
        <source>No channel has a tag.</source>
        <translation>没有通道设置了位号。</translation>
    </message>
    <message>
        <source>Settings</source>
        <translation>设置</translation>
    </message>
    <message>
        <source>The site file holds no settings.</source>
        <translation>项目文件中没有设置。</translation>
    </message>
    <message>
        <source>%1 failed its loop check.</source>
        <translation>%1 未通过回路测试。</translation>
    </message>
    <message>
        <source>Modules not read for this report: %1. Their present faults and settings are not known.</source>
        <translation>本报告未读取的模块数：%1。其当前故障和设置未知。</translation>
    </message>
    <message>
        <source>Commissioning report</source>
        <translation>调试报告</translation>
    </message>
    <message>
        <source>This site has simulated modules.</source>
        <translation>此项目含有仿真模块。</translation>
    </message>
    <message>
        <source>Tag list</source>
        <translation>位号表</translation>
    </message>
    <message>
        <source>Unit ID</source>
        <translation>站号</translation>
    </message>
    <message>
        <source>Type</source>
        <translation>类型</translation>
    </message>
    <message>
        <source>Word order</source>
        <translation>字序</translation>
    </message>
    <message>
        <source>Offset</source>
        <translation>偏移</translation>
    </message>
    <message>
        <source>Unit</source>
        <translation>单位</translation>
    </message>
    <message>
        <source>Value = word × scale + offset.</source>
        <translation>数值 = 寄存器值 × 比例 + 偏移。</translation>
    </message>
    <message>
        <source>Fail</source>
        <translation>不合格</translation>
    </message>
    <message>
        <source>Commissioned by</source>
        <translation>调试方</translation>
    </message>
    <message>
        <source>Accepted by</source>
        <translation>验收方</translation>
    </message>
    <message>
        <source>Full name</source>
        <translation>姓名</translation>
    </message>
    <message>
        <source>Signature</source>
        <translation>签字</translation>
    </message>
    <message>
        <source>Page %1 of %2</source>
        <translation>第 %1 页，共 %2 页</translation>
    </message>
    <message>
        <source>%1: the name must end in .pdf, .xlsx or .csv.</source>
        <translation>%1：文件名必须以 .pdf、.xlsx 或 .csv 结尾。</translation>
    </message>
    <message>
        <source>The simulator cannot listen on %1: %2</source>
        <translation>仿真器无法监听 %1：%2</translation>
    </message>
    <message>
        <source>A fault</source>
        <translation>故障</translation>
    </message>
    <message>
        <source>%1 needs a number from 0 to %2, as in %1=%2.</source>
        <translation>%1 需要一个 0 到 %2 的数，例如 %1=%2。</translation>
    </message>
    <message>
        <source>The module has its earlier settings.</source>
        <translation>模块保持原有设置。</translation>
    </message>
    <message>
        <source>The earlier settings could not be put back. Now as in the file: %1. Either old or new: %2. All others are unchanged. To undo, apply the backup %3</source>
        <translation>未能恢复原有设置。已与文件一致：%1。新旧未知：%2。其余均未改变。如需撤销，请应用备份 %3</translation>
    </message>
    <message>
        <source>Left alone</source>
        <translation>未改动</translation>
    </message>
    <message>
        <source>Nothing to write</source>
        <translation>无需写入</translation>
    </message>
    <message>
        <source>Applied</source>
        <translation>已应用</translation>
    </message>
    <message>
        <source>Failed; earlier settings are back</source>
        <translation>失败；已恢复原有设置</translation>
    </message>
    <message>
        <source>Failed; partly written</source>
        <translation>失败；已部分写入</translation>
    </message>
    <message>
        <source>These settings can move outputs of %1: %2.</source>
        <translation>以下设置可能使 %1 的输出动作：%2。</translation>
    </message>
    <message>
        <source>Nothing was written, because there would be no backup.</source>
        <translation>因无法备份，未写入任何内容。</translation>
    </message>
    <message>
        <source>Not checked</source>
        <translation>未测试</translation>
    </message>
    <message>
        <source>Pass</source>
        <translation>合格</translation>
    </message>
    <message>
        <source>Skipped</source>
        <translation>已跳过</translation>
    </message>
    <message>
        <source>tolerance ±%1 %2</source>
        <translation>允差 ±%1 %2</translation>
    </message>
    <message>
        <source>%1 passed, %2 failed, %3 skipped, %4 not checked</source>
        <translation>合格 %1，不合格 %2，跳过 %3，未测试 %4</translation>
    </message>
    <message>
        <source>(not set)</source>
        <translation>（未设置）</translation>
    </message>
    <message>
        <source>can move an output</source>
        <translation>可能使输出动作</translation>
    </message>
    <message>
        <source>%1 is only in the first file.</source>
        <translation>%1 只在第一个文件中。</translation>
    </message>
    <message>
        <source>%1 is only in the second file.</source>
        <translation>%1 只在第二个文件中。</translation>
    </message>
    <message>
        <source>%1: %2 is left out: %3</source>
        <translation>%1：已略去 %2：%3</translation>
    </message>
    <message>
        <source>Row %1</source>
        <translation>第 %1 行</translation>
    </message>
    <message>
        <source>Row %1, column %2 (%3)</source>
        <translation>第 %1 行，%2 列（%3）</translation>
    </message>
    <message>
        <source>The list</source>
        <translation>清单</translation>
    </message>
    <message>
        <source>“%1” differs from what an earlier row gives for %2.</source>
        <translation>“%1”与前面的行为 %2 给出的不同。</translation>
    </message>
    <message>
        <source>%1 has no model.</source>
        <translation>%1 没有型号。</translation>
    </message>
    <message>
        <source>%1 has no address.</source>
        <translation>%1 没有地址。</translation>
    </message>
    <message>
        <source>“%1” and “%2” have the same address, %3.</source>
        <translation>“%1”和“%2”的地址相同：%3。</translation>
    </message>
    <message>
        <source>%1 has no channel “%2”.</source>
        <translation>%1 没有通道“%2”。</translation>
    </message>
    <message>
        <source>It has: %1.</source>
        <translation>现有：%1。</translation>
    </message>
    <message>
        <source>%1 of a %2 has no such setting. Leave the cell empty.</source>
        <translation>%2 的 %1 没有此设置。请将单元格留空。</translation>
    </message>
    <message>
        <source>Min and Max must differ.</source>
        <translation>最小值和最大值不能相同。</translation>
    </message>
    <message>
        <source>%1 gives its value directly, so Min and Max are not used.</source>
        <translation>%1 直接给出数值，因此不使用最小值和最大值。</translation>
    </message>
    <message>
        <source>Min and Max need the range that they stand for.</source>
        <translation>填写最小值和最大值时必须给出对应的量程。</translation>
    </message>
    <message>
        <source>The channel is missing.</source>
        <translation>缺少通道。</translation>
    </message>
    <message>
        <source>“%1” is already in row %2.</source>
        <translation>“%1”已出现在第 %2 行。</translation>
    </message>
    <message>
        <source>Boiler</source>
        <translation>锅炉</translation>
    </message>
    <message>
        <source>Flue gas temperature</source>
        <translation>烟气温度</translation>
    </message>
    <message>
        <source>Steam pressure</source>
        <translation>蒸汽压力</translation>
    </message>
    <message>
        <source>Bearings</source>
        <translation>轴承</translation>
    </message>
    <message>
        <source>Pumps</source>
        <translation>水泵</translation>
    </message>
    <message>
        <source>Range</source>
        <translation>量程</translation>
    </message>
    <message>
        <source>Wiring</source>
        <translation>线制</translation>
    </message>
    <message>
        <source>Mode</source>
        <translation>模式</translation>
    </message>
    <message>
        <source>Min</source>
        <translation>最小值</translation>
    </message>
    <message>
        <source>Max</source>
        <translation>最大值</translation>
    </message>
    <message>
        <source>%1 must be %2.</source>
        <translation>%1 必须是%2。</translation>
    </message>
    <message>
        <source>text, in quotation marks</source>
        <translation>带引号的文本</translation>
    </message>
    <message>
        <source>a list of file names, in [ ]</source>
        <translation>用 [ ] 括起的文件名列表</translation>
    </message>
    <message>
        <source>an object, in { }</source>
        <translation>用 { } 括起的对象</translation>
    </message>
    <message>
        <source>an object with a unit and two different numbers, min and max</source>
        <translation>含单位和两个不同数字 min、max 的对象</translation>
    </message>
    <message>
        <source>an object with the numbers low and high</source>
        <translation>含数字 low 和 high 的对象</translation>
    </message>
    <message>
        <source>…and %1 more.</source>
        <translation>……另有 %1 项。</translation>
    </message>
    <message>
        <source>%1 is not a site file. One starts with %2.</source>
        <translation>%1 不是项目文件。项目文件以 %2 开头。</translation>
    </message>
    <message>
        <source>device %1</source>
        <translation>第 %1 台设备</translation>
    </message>
    <message>
        <source>%1 was changed by another program since it was opened, so it was left as it is. Save your work under another name, and compare the two.</source>
        <translation>%1 在打开后被其他程序修改过，因此未覆盖。请另存为其他名称，再比较两个文件。</translation>
    </message>
    <message>
        <source>%1 is not a setting that a site file can hold.</source>
        <translation>%1 不是项目文件可以保存的设置。</translation>
    </message>
    <message>
        <source>About IO Desk</source>
        <translation>关于 IO Desk</translation>
    </message>
    <message>
        <source>A commissioning tool for remote I/O. It was checked against manuals and simulators, not hardware, and is not affiliated with the modules&apos; vendors.</source>
        <translation>远程 I/O 调试工具。仅依据手册和仿真器验证，未在硬件上验证，且与各模块厂家无关联。</translation>
    </message>
    <message>
        <source>Free software under the GNU General Public License, version 3 or later. It comes without any warranty.</source>
        <translation>本软件是自由软件，依 GNU 通用公共许可证第 3 版或更新版本发布，不附带任何担保。</translation>
    </message>
    <message>
        <source>It uses: %1.</source>
        <translation>所用的库：%1。</translation>
    </message>
    <message>
        <source>Close</source>
        <translation>关闭</translation>
    </message>
    <message>
        <source>There is no module to read. Search for one, or add one, first.</source>
        <translation>没有可读取的模块。请先搜索或添加模块。</translation>
    </message>
    <message>
        <source>Reading the settings…</source>
        <translation>正在读取设置…</translation>
    </message>
    <message>
        <source>Identify it</source>
        <translation>自动识别</translation>
    </message>
    <message>
        <source>Add</source>
        <translation>添加</translation>
    </message>
    <message>
        <source>To add it anyway, choose its model.</source>
        <translation>如仍要添加，请选择其型号。</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>取消</translation>
    </message>
    <message>
        <source>Remove %1?</source>
        <translation>移除 %1？</translation>
    </message>
    <message>
        <source>Remove</source>
        <translation>移除</translation>
    </message>
    <message>
        <source>The site now holds the modules&apos; settings.</source>
        <translation>模块的设置已存入项目。</translation>
    </message>
    <message>
        <source>Replace the site&apos;s settings with the modules&apos;?</source>
        <translation>用模块的设置替换项目中的设置？</translation>
    </message>
    <message>
        <source>Replace</source>
        <translation>替换</translation>
    </message>
    <message>
        <source>There is no other %1. Search for one, or add one, first.</source>
        <translation>没有其他 %1。请先搜索或添加。</translation>
    </message>
    <message>
        <source>Preview</source>
        <translation>预览</translation>
    </message>
    <message>
        <source>Copy settings</source>
        <translation>复制设置</translation>
    </message>
    <message>
        <source>The spare&apos;s address</source>
        <translation>备件的地址</translation>
    </message>
    <message>
        <source>%1 is in use in this site.</source>
        <translation>%1 已在此项目中使用。</translation>
    </message>
    <message>
        <source>Replace module</source>
        <translation>更换模块</translation>
    </message>
    <message>
        <source>Import</source>
        <translation>导入</translation>
    </message>
    <message>
        <source>Paste from the clipboard</source>
        <translation>从剪贴板粘贴</translation>
    </message>
    <message>
        <source>The demo&apos;s sample list</source>
        <translation>演示清单</translation>
    </message>
    <message>
        <source>Save a template…</source>
        <translation>保存模板…</translation>
    </message>
    <message>
        <source>Import I/O list</source>
        <translation>导入 I/O 清单</translation>
    </message>
    <message>
        <source>Save a template</source>
        <translation>保存模板</translation>
    </message>
    <message>
        <source>Read up to address</source>
        <translation>读取到地址</translation>
    </message>
    <message>
        <source>Setting</source>
        <translation>设置项</translation>
    </message>
    <message>
        <source>Save the extension</source>
        <translation>保存扩展</translation>
    </message>
    <message>
        <source>The whole register</source>
        <translation>整个寄存器</translation>
    </message>
    <message>
        <source>Its value now</source>
        <translation>当前值</translation>
    </message>
    <message>
        <source>from 0: number 40301 is 300</source>
        <translation>从 0 开始：编号 40301 即 300</translation>
    </message>
    <message>
        <source>Bits</source>
        <translation>位</translation>
    </message>
    <message>
        <source>Codes</source>
        <translation>代码</translation>
    </message>
    <message>
        <source>Assume that the other channels follow it without gaps</source>
        <translation>假定其余通道紧随其后连续排列</translation>
    </message>
    <message>
        <source>Change how %1 is reached</source>
        <translation>更改 %1 的通信设置</translation>
    </message>
    <message>
        <source>INIT switch</source>
        <translation>INIT 开关</translation>
    </message>
    <message>
        <source>Simulated</source>
        <translation>仿真</translation>
    </message>
    <message>
        <source>Turn off and on</source>
        <translation>重新上电</translation>
    </message>
    <message>
        <source>Nothing has been changed, so there is nothing to write.</source>
        <translation>没有任何更改，无需写入。</translation>
    </message>
    <message>
        <source>You will need the module&apos;s INIT switch, and to restart it twice.</source>
        <translation>需要拨动模块的 INIT 开关，并重启两次。</translation>
    </message>
    <message>
        <source>You will need to restart the module.</source>
        <translation>需要重启模块。</translation>
    </message>
    <message>
        <source>Checking the new settings…</source>
        <translation>正在检查新设置…</translation>
    </message>
    <message>
        <source>Write</source>
        <translation>写入</translation>
    </message>
    <message>
        <source>Contents</source>
        <translation>内容</translation>
    </message>
    <message>
        <source>Format</source>
        <translation>格式</translation>
    </message>
    <message>
        <source>Language</source>
        <translation>语言</translation>
    </message>
    <message>
        <source>Report</source>
        <translation>报告</translation>
    </message>
    <message>
        <source>Save…</source>
        <translation>保存…</translation>
    </message>
    <message>
        <source>Dismiss</source>
        <translation>关闭提示</translation>
    </message>
    <message>
        <source>Stale</source>
        <translation>过期</translation>
    </message>
    <message>
        <source>Waveform</source>
        <translation>波形</translation>
    </message>
    <message>
        <source>All files</source>
        <translation>所有文件</translation>
    </message>
    <message>
        <source>Site files</source>
        <translation>项目文件</translation>
    </message>
    <message>
        <source>Extensions</source>
        <translation>扩展</translation>
    </message>
    <message>
        <source>Recordings</source>
        <translation>记录文件</translation>
    </message>
    <message>
        <source>Tick all</source>
        <translation>全选</translation>
    </message>
    <message>
        <source>Tick none</source>
        <translation>全不选</translation>
    </message>
    <message>
        <source>%1 → this site</source>
        <translation>%1 → 本项目</translation>
    </message>
    <message>
        <source>These modules could not be compared:</source>
        <translation>以下模块无法比较：</translation>
    </message>
    <message>
        <source>Enable outputs for these changes</source>
        <translation>允许这些更改使输出动作</translation>
    </message>
    <message>
        <source>Compare with a file</source>
        <translation>与文件比较</translation>
    </message>
    <message>
        <source>Compare with the modules</source>
        <translation>与模块比较</translation>
    </message>
    <message>
        <source>Compare with a file…</source>
        <translation>与文件比较…</translation>
    </message>
    <message>
        <source>Differences</source>
        <translation>差异</translation>
    </message>
    <message>
        <source>Take into the site</source>
        <translation>存入项目</translation>
    </message>
    <message>
        <source>Skip</source>
        <translation>跳过</translation>
    </message>
    <message>
        <source>Reset</source>
        <translation>重置</translation>
    </message>
    <message>
        <source>No channel has a tag. Import an I/O list, or type tags on a module&apos;s Tags tab.</source>
        <translation>没有通道设置了位号。请导入 I/O 清单，或在模块的“位号”页中输入。</translation>
    </message>
    <message>
        <source>%1 changed.</source>
        <translation>%1 发生了变化。</translation>
    </message>
    <message>
        <source>Choose a row</source>
        <translation>请选择一行</translation>
    </message>
    <message>
        <source>Work the simulated switch</source>
        <translation>操作仿真开关</translation>
    </message>
    <message>
        <source>Enable outputs</source>
        <translation>允许输出</translation>
    </message>
    <message>
        <source>Pulse for 1 s</source>
        <translation>点动 1 秒</translation>
    </message>
    <message>
        <source>Reference</source>
        <translation>参考值</translation>
    </message>
    <message>
        <source>Tolerance ±</source>
        <translation>允差 ±</translation>
    </message>
    <message>
        <source>Measure</source>
        <translation>测量</translation>
    </message>
    <message>
        <source>Read settings into the site</source>
        <translation>将设置读入项目</translation>
    </message>
    <message>
        <source>Not in the site</source>
        <translation>不在项目中</translation>
    </message>
    <message>
        <source>As in the site</source>
        <translation>与项目一致</translation>
    </message>
    <message>
        <source>Demo (simulated modules)</source>
        <translation>演示（仿真模块）</translation>
    </message>
    <message>
        <source>Site overview</source>
        <translation>项目概览</translation>
    </message>
    <message>
        <source>Nothing is sent until you ask.</source>
        <translation>未经您的操作，不会发送任何数据。</translation>
    </message>
    <message>
        <source>Search</source>
        <translation>搜索</translation>
    </message>
    <message>
        <source>Find modules on a network or a serial line.</source>
        <translation>在网络或串口线路上查找模块。</translation>
    </message>
    <message>
        <source>Reach a module whose address you know.</source>
        <translation>连接已知地址的模块。</translation>
    </message>
    <message>
        <source>Open site…</source>
        <translation>打开项目…</translation>
    </message>
    <message>
        <source>Go on with a site that you saved.</source>
        <translation>继续已保存的项目。</translation>
    </message>
    <message>
        <source>Try the demo</source>
        <translation>试用演示</translation>
    </message>
    <message>
        <source>all, likeliest first</source>
        <translation>全部，常用的优先</translation>
    </message>
    <message>
        <source>Protocols</source>
        <translation>通信协议</translation>
    </message>
    <message>
        <source>1. Let the module warm up, and disconnect the field signal.
2. Connect a calibrator to AI0, or to the channel that the vendor names.
3. Set it to %1, and wait until the reading is steady.</source>
        <translation>1. 让模块预热，并断开现场信号。
2. 将校准仪接到 AI0 或厂家指定的通道。
3. 将其设为 %1，等待读数稳定。</translation>
    </message>
    <message>
        <source>AI0 reads</source>
        <translation>AI0 读数</translation>
    </message>
    <message>
        <source>Measure the temperature at the module&apos;s terminals with a reference thermometer, and type the value that the vendor&apos;s procedure asks for.</source>
        <translation>用标准温度计测量模块端子处的温度，并按厂家的步骤输入所需数值。</translation>
    </message>
    <message>
        <source>Calibrate</source>
        <translation>校准</translation>
    </message>
    <message>
        <source>Calibration</source>
        <translation>校准</translation>
    </message>
    <message>
        <source>Modules leave the factory calibrated. Do this only with a calibrator at hand.</source>
        <translation>模块出厂时已校准。仅在有校准仪时才执行此操作。</translation>
    </message>
    <message>
        <source>Alarm limits in the module</source>
        <translation>模块内的报警限值</translation>
    </message>
    <message>
        <source>All channels as one number (bit 0 is channel 0)</source>
        <translation>以一个数表示所有通道（第 0 位为通道 0）</translation>
    </message>
    <message>
        <source>Wiring of %1 (%2): %3</source>
        <translation>%1 的接线（%2）：%3</translation>
    </message>
    <message>
        <source>Refresh</source>
        <translation>刷新</translation>
    </message>
    <message>
        <source>Drop the edits, and read the settings again</source>
        <translation>放弃修改并重新读取设置</translation>
    </message>
    <message>
        <source>Set all channels like %1</source>
        <translation>将所有通道设为与 %1 相同</translation>
    </message>
    <message>
        <source>For all channels</source>
        <translation>所有通道</translation>
    </message>
    <message>
        <source>Enable</source>
        <translation>使能</translation>
    </message>
    <message>
        <source>Disable</source>
        <translation>禁用</translation>
    </message>
    <message>
        <source>Reported</source>
        <translation>回读值</translation>
    </message>
    <message>
        <source>Analog outputs</source>
        <translation>模拟量输出</translation>
    </message>
    <message>
        <source>Alarms</source>
        <translation>报警</translation>
    </message>
    <message>
        <source>Start</source>
        <translation>启动</translation>
    </message>
    <message>
        <source>Stop</source>
        <translation>停止</translation>
    </message>
    <message>
        <source>Output frequency</source>
        <translation>输出频率</translation>
    </message>
    <message>
        <source>Duty cycle</source>
        <translation>占空比</translation>
    </message>
    <message>
        <source>Hz, up to %1</source>
        <translation>Hz，最高 %1</translation>
    </message>
    <message>
        <source>Continue</source>
        <translation>持续输出</translation>
    </message>
    <message>
        <source>Fixed total</source>
        <translation>固定脉宽数</translation>
    </message>
    <message>
        <source>Clear</source>
        <translation>清除</translation>
    </message>
    <message>
        <source>Status</source>
        <translation>状态</translation>
    </message>
    <message>
        <source>This mode has no settings.</source>
        <translation>此模式没有设置项。</translation>
    </message>
    <message>
        <source>Pulses</source>
        <translation>脉冲</translation>
    </message>
    <message>
        <source>Compare with the site</source>
        <translation>与项目比较</translation>
    </message>
    <message>
        <source>Copy settings to…</source>
        <translation>复制设置到…</translation>
    </message>
    <message>
        <source>Replace module…</source>
        <translation>更换模块…</translation>
    </message>
    <message>
        <source>Add to the site</source>
        <translation>加入项目</translation>
    </message>
    <message>
        <source>Disconnect</source>
        <translation>断开</translation>
    </message>
    <message>
        <source>Connect</source>
        <translation>连接</translation>
    </message>
    <message>
        <source>Pages of the module</source>
        <translation>模块页面</translation>
    </message>
    <message>
        <source>Values</source>
        <translation>数值</translation>
    </message>
    <message>
        <source>Units behind the gateway</source>
        <translation>网关下的模块</translation>
    </message>
    <message>
        <source>They share the gateway&apos;s one connection, and appear under it in the tree.</source>
        <translation>它们共用网关的同一个连接，并显示在左侧列表中的网关之下。</translation>
    </message>
    <message>
        <source>Choose IDs…</source>
        <translation>选择站号…</translation>
    </message>
    <message>
        <source>Output protection</source>
        <translation>输出保护</translation>
    </message>
    <message>
        <source>Tags</source>
        <translation>位号</translation>
    </message>
    <message>
        <source>Registers</source>
        <translation>寄存器</translation>
    </message>
    <message>
        <source>Mode and settings of %1</source>
        <translation>%1 的模式和设置</translation>
    </message>
    <message>
        <source>Digital inputs</source>
        <translation>数字量输入</translation>
    </message>
    <message>
        <source>Digital outputs</source>
        <translation>数字量输出</translation>
    </message>
    <message>
        <source>Choose…</source>
        <translation>请选择…</translation>
    </message>
    <message>
        <source>Name</source>
        <translation>名称</translation>
    </message>
    <message>
        <source>Reach it at</source>
        <translation>访问地址</translation>
    </message>
    <message>
        <source>In IO Desk</source>
        <translation>IO Desk 中的设置</translation>
    </message>
    <message>
        <source>These say how IO Desk reaches and understands the module. They are not written to it.</source>
        <translation>这些决定 IO Desk 如何访问和解读模块，不会写入模块。</translation>
    </message>
    <message>
        <source>An extension is a file that gives the addresses which the vendor does not publish.</source>
        <translation>扩展是一个文件，提供厂家未公开的地址。</translation>
    </message>
    <message>
        <source>The demo&apos;s made-up addresses</source>
        <translation>演示用的虚构地址</translation>
    </message>
    <message>
        <source>Add extension</source>
        <translation>添加扩展</translation>
    </message>
    <message>
        <source>Add extension…</source>
        <translation>添加扩展…</translation>
    </message>
    <message>
        <source>Known doubts</source>
        <translation>已知疑点</translation>
    </message>
    <message>
        <source>In the module</source>
        <translation>模块中的设置</translation>
    </message>
    <message>
        <source>Which model is this?</source>
        <translation>这是什么型号？</translation>
    </message>
    <message>
        <source>Stay silent for</source>
        <translation>静默时长</translation>
    </message>
    <message>
        <source>Turn output protection on first.</source>
        <translation>请先打开输出保护。</translation>
    </message>
    <message>
        <source>Test protection</source>
        <translation>测试输出保护</translation>
    </message>
    <message>
        <source>IO Desk is silent. Watch the outputs.</source>
        <translation>IO Desk 已静默。请观察输出。</translation>
    </message>
    <message>
        <source>Protection tripped.</source>
        <translation>输出保护已触发。</translation>
    </message>
    <message>
        <source>Protection did not trip. Another master may be polling, or the time is longer.</source>
        <translation>输出保护未触发。可能有其他主站在轮询，或输出保护时间更长。</translation>
    </message>
    <message>
        <source>No output changed.</source>
        <translation>没有输出发生变化。</translation>
    </message>
    <message>
        <source>When the module hears no request for the set time, its outputs go to their safe states. IO Desk&apos;s own polling keeps that from happening while it is connected.</source>
        <translation>模块在设定时间内收不到请求时，输出将转为安全状态。IO Desk 连接期间，其轮询会使保护不被触发。</translation>
    </message>
    <message>
        <source>Test</source>
        <translation>测试</translation>
    </message>
    <message>
        <source>IO Desk stops polling this module, so that its outputs really switch, and then shows what they did.</source>
        <translation>IO Desk 将停止轮询此模块，使其输出真正切换，然后显示输出的变化。</translation>
    </message>
    <message>
        <source>Unsigned</source>
        <translation>无符号</translation>
    </message>
    <message>
        <source>Signed</source>
        <translation>有符号</translation>
    </message>
    <message>
        <source>Hex</source>
        <translation>十六进制</translation>
    </message>
    <message>
        <source>Unsigned 32</source>
        <translation>无符号 32 位</translation>
    </message>
    <message>
        <source>Signed 32</source>
        <translation>有符号 32 位</translation>
    </message>
    <message>
        <source>Float</source>
        <translation>浮点数</translation>
    </message>
    <message>
        <source>Text</source>
        <translation>文本</translation>
    </message>
    <message>
        <source>Write at</source>
        <translation>写入地址</translation>
    </message>
    <message>
        <source>From wire address</source>
        <translation>起始协议地址</translation>
    </message>
    <message>
        <source>Count</source>
        <translation>数量</translation>
    </message>
    <message>
        <source>Read</source>
        <translation>读取</translation>
    </message>
    <message>
        <source>Poll</source>
        <translation>轮询</translation>
    </message>
    <message>
        <source>Values, separated by spaces</source>
        <translation>数值，以空格分隔</translation>
    </message>
    <message>
        <source>Always function 15/16</source>
        <translation>始终用功能码 15/16</translation>
    </message>
    <message>
        <source>Outputs are enabled: a click can move a machine.</source>
        <translation>已允许输出：一次点击就可能使设备动作。</translation>
    </message>
    <message>
        <source>Outputs are locked. Turn on “Enable outputs” to change them.</source>
        <translation>输出已锁定。打开“允许输出”后才能更改。</translation>
    </message>
    <message>
        <source>The vendor does not publish this address.</source>
        <translation>厂家未公开此地址。</translation>
    </message>
    <message>
        <source>Show %1 in the trend</source>
        <translation>在趋势图中显示 %1</translation>
    </message>
    <message>
        <source>Added. Open Trend, on the left, to see it.</source>
        <translation>已添加。在左侧打开“趋势图”即可查看。</translation>
    </message>
    <message>
        <source>Edited, and not written yet</source>
        <translation>已修改，尚未写入</translation>
    </message>
    <message>
        <source>Clear latch</source>
        <translation>清除锁存</translation>
    </message>
    <message>
        <source>Other networks</source>
        <translation>其他网络</translation>
    </message>
    <message>
        <source>Unknown</source>
        <translation>未知</translation>
    </message>
    <message>
        <source>Trend</source>
        <translation>趋势图</translation>
    </message>
    <message>
        <source>Filter</source>
        <translation>筛选</translation>
    </message>
    <message>
        <source>Events</source>
        <translation>事件</translation>
    </message>
    <message>
        <source>Kind</source>
        <translation>类别</translation>
    </message>
    <message>
        <source>Event</source>
        <translation>事件</translation>
    </message>
    <message>
        <source>Traffic</source>
        <translation>报文</translation>
    </message>
    <message>
        <source>Bus</source>
        <translation>总线</translation>
    </message>
    <message>
        <source>Direction</source>
        <translation>方向</translation>
    </message>
    <message>
        <source>Bytes</source>
        <translation>字节</translation>
    </message>
    <message>
        <source>Round trip</source>
        <translation>往返时间</translation>
    </message>
    <message>
        <source>Meaning</source>
        <translation>含义</translation>
    </message>
    <message>
        <source>All buses</source>
        <translation>所有总线</translation>
    </message>
    <message>
        <source>Pause</source>
        <translation>暂停</translation>
    </message>
    <message>
        <source>Events and traffic</source>
        <translation>事件和报文</translation>
    </message>
    <message>
        <source>Untitled site</source>
        <translation>未命名项目</translation>
    </message>
    <message>
        <source>&amp;View</source>
        <translation>视图(&amp;V)</translation>
    </message>
    <message>
        <source>As the system</source>
        <translation>跟随系统</translation>
    </message>
    <message>
        <source>Theme</source>
        <translation>主题</translation>
    </message>
    <message>
        <source>Light</source>
        <translation>浅色</translation>
    </message>
    <message>
        <source>Dark</source>
        <translation>深色</translation>
    </message>
    <message>
        <source>Poll every</source>
        <translation>轮询间隔</translation>
    </message>
    <message>
        <source>Tools</source>
        <translation>工具</translation>
    </message>
    <message>
        <source>&amp;File</source>
        <translation>文件(&amp;F)</translation>
    </message>
    <message>
        <source>New site</source>
        <translation>新建项目</translation>
    </message>
    <message>
        <source>Recent sites</source>
        <translation>最近的项目</translation>
    </message>
    <message>
        <source>Save site</source>
        <translation>保存项目</translation>
    </message>
    <message>
        <source>Save site as…</source>
        <translation>项目另存为…</translation>
    </message>
    <message>
        <source>Import I/O list…</source>
        <translation>导入 I/O 清单…</translation>
    </message>
    <message>
        <source>Report…</source>
        <translation>报告…</translation>
    </message>
    <message>
        <source>Quit</source>
        <translation>退出</translation>
    </message>
    <message>
        <source>&amp;Tools</source>
        <translation>工具(&amp;T)</translation>
    </message>
    <message>
        <source>Record…</source>
        <translation>记录…</translation>
    </message>
    <message>
        <source>Open a recording…</source>
        <translation>打开记录…</translation>
    </message>
    <message>
        <source>Export a recording for Excel…</source>
        <translation>将记录导出到 Excel…</translation>
    </message>
    <message>
        <source>Read only</source>
        <translation>只读</translation>
    </message>
    <message>
        <source>Stop recording</source>
        <translation>停止记录</translation>
    </message>
    <message>
        <source>&amp;Help</source>
        <translation>帮助(&amp;H)</translation>
    </message>
    <message>
        <source>Save diagnostics…</source>
        <translation>保存诊断信息…</translation>
    </message>
    <message>
        <source>Modules that are being written get their earlier settings back first.</source>
        <translation>正在写入的模块会先恢复原有设置。</translation>
    </message>
    <message>
        <source>Save the site first?</source>
        <translation>先保存项目？</translation>
    </message>
    <message>
        <source>It has changes that are not saved.</source>
        <translation>项目有未保存的更改。</translation>
    </message>
    <message>
        <source>Save</source>
        <translation>保存</translation>
    </message>
    <message>
        <source>Don&apos;t save</source>
        <translation>不保存</translation>
    </message>
    <message>
        <source>Open site</source>
        <translation>打开项目</translation>
    </message>
    <message>
        <source>The work is recovered. Save it under a name of your choice.</source>
        <translation>工作已恢复。请命名并保存。</translation>
    </message>
    <message>
        <source>Recover unsaved work?</source>
        <translation>恢复未保存的工作？</translation>
    </message>
    <message>
        <source>IO Desk ended on %1 with changes that were not saved.</source>
        <translation>IO Desk 于 %1 结束时有未保存的更改。</translation>
    </message>
    <message>
        <source>Recover</source>
        <translation>恢复</translation>
    </message>
    <message>
        <source>Discard</source>
        <translation>丢弃</translation>
    </message>
    <message>
        <source>Save diagnostics</source>
        <translation>保存诊断信息</translation>
    </message>
    <message>
        <source>%1 found</source>
        <translation>已找到 %1 个</translation>
    </message>
    <message>
        <source>%1, about %2 min left</source>
        <translation>%1，约剩 %2 分钟</translation>
    </message>
    <message>
        <source>%1, about %2 s left</source>
        <translation>%1，约剩 %2 秒</translation>
    </message>
    <message>
        <source>Write to %1?</source>
        <translation>写入 %1？</translation>
    </message>
    <message>
        <source>Restore the outputs that you changed?</source>
        <translation>恢复您更改过的输出？</translation>
    </message>
    <message>
        <source>Restore</source>
        <translation>恢复</translation>
    </message>
    <message>
        <source>Leave as they are</source>
        <translation>保持现状</translation>
    </message>
    <message>
        <source>Output protection is on</source>
        <translation>输出保护已打开</translation>
    </message>
    <message>
        <source>Unless another master polls them, these modules will switch their outputs to the safe states: %1.</source>
        <translation>除非有其他主站轮询，以下模块的输出将转为安全状态：%1。</translation>
    </message>
    <message>
        <source>The site holds no settings yet. Read them from the modules on the site overview.</source>
        <translation>项目中还没有设置。请在项目概览中从模块读取。</translation>
    </message>
    <message>
        <source>The trend holds up to %1 channels. Remove one first.</source>
        <translation>趋势图最多容纳 %1 个通道。请先移除一个。</translation>
    </message>
    <message>
        <source>Reading the recording…</source>
        <translation>正在读取记录…</translation>
    </message>
    <message>
        <source>Open a recording</source>
        <translation>打开记录</translation>
    </message>
    <message>
        <source>Show</source>
        <translation>显示</translation>
    </message>
    <message>
        <source>The recording is saved. Open it from the Trend page.</source>
        <translation>记录已保存。可在趋势图页面中打开。</translation>
    </message>
    <message>
        <source>Record</source>
        <translation>记录</translation>
    </message>
    <message>
        <source>Recording all modules to %1.</source>
        <translation>正在将所有模块记录到 %1。</translation>
    </message>
    <message>
        <source>Export for Excel</source>
        <translation>导出到 Excel</translation>
    </message>
    <message>
        <source>All</source>
        <translation>全部</translation>
    </message>
    <message>
        <source>Zoomed</source>
        <translation>已缩放</translation>
    </message>
    <message>
        <source>File</source>
        <translation>文件</translation>
    </message>
    <message>
        <source>Save the view as PNG…</source>
        <translation>将视图保存为 PNG…</translation>
    </message>
    <message>
        <source>Save the view as CSV…</source>
        <translation>将视图保存为 CSV…</translation>
    </message>
    <message>
        <source>Current</source>
        <translation>当前值</translation>
    </message>
    <message>
        <source>Time span</source>
        <translation>时间跨度</translation>
    </message>
    <message>
        <source>Follow live</source>
        <translation>跟随实时</translation>
    </message>
    <message>
        <source>Legend</source>
        <translation>图例</translation>
    </message>
    <message>
        <source>Link</source>
        <translation>连接</translation>
    </message>
    <message>
        <source>A number is missing.</source>
        <translation>缺少数字。</translation>
    </message>
    <message>
        <source>requests %1, timeouts %2, garbled %3, exceptions %4, no link %5</source>
        <translation>请求 %1，超时 %2，错帧 %3，异常 %4，连接失败 %5</translation>
    </message>
    <message>
        <source>%1 cannot be at %2: %3 is there.</source>
        <translation>%1 不能位于%2：该处是 %3。</translation>
    </message>
    <message>
        <source>%1 is code %2</source>
        <translation>%1 的代码为 %2</translation>
    </message>
    <message>
        <source>Other modules on this line keep their baud rate. A PLC usually needs the same on all.</source>
        <translation>此线路上其他模块的波特率不变。PLC 通常要求所有模块一致。</translation>
    </message>
    <message>
        <source>Stop looking</source>
        <translation>停止查找</translation>
    </message>
    <message>
        <source>a number that fits the mask %1</source>
        <translation>能放入掩码 %1 的数</translation>
    </message>
    <message>
        <source>At %1, %2 reads %3.</source>
        <translation>在 %1，%2 的读数为 %3。</translation>
    </message>
    <message>
        <source>%1 does not read back as written: it holds %2.</source>
        <translation>%1 的回读值与写入值不符：当前为 %2。</translation>
    </message>
    <message>
        <source>changed, but not as asked</source>
        <translation>已改变，但与要求不符</translation>
    </message>
    <message>
        <source>Only part of the value is known to be written. Write it again.</source>
        <translation>只能确定该值已写入一部分，请重新写入。</translation>
    </message>
    <message>
        <source>%1 is neither old nor new: it reads %2.</source>
        <translation>%1 既非原值也非新值：当前读数为 %2。</translation>
    </message>
    <message>
        <source>%1 was not written, because %2 has changed to %3.</source>
        <translation>未写入 %1，因为 %2 已变为 %3。</translation>
    </message>
    <message>
        <source>written again, because its scale changes</source>
        <translation>因其比例改变而重新写入</translation>
    </message>
    <message>
        <source>its ranges or modes keep changing. Is another master writing them?</source>
        <translation>其量程或模式不断变化。是否有其他主站在写入？</translation>
    </message>
    <message>
        <source>the outputs were locked meanwhile, so the write was not sent</source>
        <translation>输出在此期间已被锁定，因此未发送写入</translation>
    </message>
    <message>
        <source>Not restored: %1</source>
        <translation>未恢复：%1</translation>
    </message>
    <message>
        <source>An earlier write is still under way, so this one was not sent.</source>
        <translation>上一次写入仍在进行，因此本次未发送。</translation>
    </message>
    <message>
        <source>An output is being pulsed. Wait until that has ended.</source>
        <translation>正在点动输出，请等待其结束。</translation>
    </message>
    <message>
        <source>Output protection is being tested. Wait until that has ended.</source>
        <translation>正在测试输出保护，请等待其结束。</translation>
    </message>
    <message>
        <source>The outputs are being restored. Wait until that has ended.</source>
        <translation>正在恢复输出，请等待其结束。</translation>
    </message>
    <message>
        <source>Nothing was written, because the output could not be read</source>
        <translation>无法读取该输出，因此未写入任何内容</translation>
    </message>
    <message>
        <source>%1 cannot be pulsed from here, because in its mode its state cannot be read. Work it on the module&apos;s page.</source>
        <translation>%1 在当前模式下无法读取状态，因此不能在此点动。请在模块页面上操作。</translation>
    </message>
    <message>
        <source>The output is as it was before.</source>
        <translation>输出已回到原状态。</translation>
    </message>
    <message>
        <source>%1 is left at %2, and was %3.</source>
        <translation>%1 保持为 %2，原为 %3。</translation>
    </message>
    <message>
        <source>%1 may still be as you set it, and was %2.</source>
        <translation>%1 可能仍为您设定的状态，原为 %2。</translation>
    </message>
    <message>
        <source>Cause: %1</source>
        <translation>原因：%1</translation>
    </message>
    <message>
        <source>its earlier state is not known</source>
        <translation>其原有状态未知</translation>
    </message>
    <message>
        <source>its range has changed, so the earlier word would give another signal</source>
        <translation>其量程已改变，原有的数值会产生不同的信号</translation>
    </message>
    <message>
        <source>in its present mode, switching it on would start something</source>
        <translation>在当前模式下，接通它会启动动作</translation>
    </message>
    <message>
        <source>%1 now answers at %2.</source>
        <translation>%1 现在的地址为 %2。</translation>
    </message>
    <message>
        <source>To restore them, cancel and turn off “Read only”.</source>
        <translation>如需恢复，请取消并关闭“只读”。</translation>
    </message>
    <message>
        <source>Restoring the outputs…</source>
        <translation>正在恢复输出…</translation>
    </message>
    <message>
        <source>Some outputs are not restored</source>
        <translation>部分输出未恢复</translation>
    </message>
    <message>
        <source>The outputs are restored.</source>
        <translation>输出已恢复。</translation>
    </message>
    <message>
        <source>Try again</source>
        <translation>重试</translation>
    </message>
    <message>
        <source>These outputs stay as you set them, and can be restored once “Read only” is off:</source>
        <translation>以下输出保持您设定的状态，关闭“只读”后可以恢复：</translation>
    </message>
    <message>
        <source>Written to %1 and read back: %2</source>
        <translation>已写入 %1 并回读确认：%2</translation>
    </message>
    <message>
        <source>Written to %1: %2</source>
        <translation>已写入 %1：%2</translation>
    </message>
    <message>
        <source>The pulse of %1 was cut short. The output is as it was before.</source>
        <translation>%1 的点动已提前结束，输出已回到原状态。</translation>
    </message>
    <message>
        <source>Discard edits (%1)</source>
        <translation>丢弃修改（%1）</translation>
    </message>
    <message>
        <source>Write or discard the edits first.</source>
        <translation>请先写入或丢弃修改。</translation>
    </message>
    <message>
        <source>%1 changed. To check it, choose its row and work the switch again.</source>
        <translation>%1 已变化。如需检查，请选中该行后再次操作开关。</translation>
    </message>
    <message>
        <source>%1 was written, but its scale could not be read afterwards</source>
        <translation>已写入 %1，但之后无法读取其比例</translation>
    </message>
    <message>
        <source>%1 does not say its encoding, and was read as %2. If its text looks wrong, save it as UTF-8.</source>
        <translation>%1 未标明编码，已按 %2 读取。如果文字显示有误，请将其另存为 UTF-8。</translation>
    </message>
    <message>
        <source>It was copied without %1, which holds its latest part. Put both files in one folder.</source>
        <translation>复制时遗漏了 %1，其中有最新的部分。请将两个文件放在同一文件夹中。</translation>
    </message>
    <message>
        <source>%1 was left as it is, because it would not put %2 at the new place. Edit it by hand, or save under another name.</source>
        <translation>%1 未作改动，因为改动后 %2 仍不在新位置。请手动编辑，或另存为其他文件名。</translation>
    </message>
    <message>
        <source>Loop check of %1</source>
        <translation>%1 的回路测试</translation>
    </message>
    <message>
        <source>Add %1</source>
        <translation>添加 %1</translation>
    </message>
    <message>
        <source>Add the modules found</source>
        <translation>添加搜索到的模块</translation>
    </message>
    <message>
        <source>Remove %1</source>
        <translation>移除 %1</translation>
    </message>
    <message>
        <source>%1 was left as it is, because [%2] cannot be changed safely. Edit it by hand, or save under another name.</source>
        <translation>%1 未作改动，因为无法安全地修改 [%2]。请手动编辑，或另存为其他文件名。</translation>
    </message>
    <message>
        <source>%1 was left as it is, because it could not be backed up: %2</source>
        <translation>%1 未作改动，因为无法备份：%2</translation>
    </message>
    <message>
        <source>%1 has settings, and no model.</source>
        <translation>%1 有设置，但没有型号。</translation>
    </message>
    <message>
        <source>%1 has no model, so it is skipped.</source>
        <translation>%1 没有型号，已跳过。</translation>
    </message>
    <message>
        <source>Add an extension to %1</source>
        <translation>为 %1 添加扩展</translation>
    </message>
    <message>
        <source>Change the address of %1</source>
        <translation>更改 %1 的地址</translation>
    </message>
    <message>
        <source>Change “%1”</source>
        <translation>更改“%1”</translation>
    </message>
    <message>
        <source>Change the model of %1</source>
        <translation>更改 %1 的型号</translation>
    </message>
    <message>
        <source>Rename %1</source>
        <translation>重命名 %1</translation>
    </message>
    <message>
        <source>Change an option of %1</source>
        <translation>更改 %1 的选项</translation>
    </message>
    <message>
        <source>Remove an extension from %1</source>
        <translation>移除 %1 的扩展</translation>
    </message>
    <message>
        <source>Not saved: %1</source>
        <translation>未保存：%1</translation>
    </message>
    <message>
        <source>Change “%1” of %2</source>
        <translation>更改 %2 的“%1”</translation>
    </message>
    <message>
        <source>&amp;Edit</source>
        <translation>编辑(&amp;E)</translation>
    </message>
    <message>
        <source>Undo %1</source>
        <translation>撤销 %1</translation>
    </message>
    <message>
        <source>Redo %1</source>
        <translation>重做 %1</translation>
    </message>
    <message>
        <source>The site has changed meanwhile. Try again.</source>
        <translation>项目在此期间已有变化。请重试。</translation>
    </message>
    <message>
        <source>Undone in the site, not in any module: %1</source>
        <translation>已在项目中撤销，未改动任何模块：%1</translation>
    </message>
    <message>
        <source>Redone in the site, not in any module: %1</source>
        <translation>已在项目中重做，未改动任何模块：%1</translation>
    </message>
    <message>
        <source>The marked cells on the Tags tab are not saved: %1.</source>
        <translation>“位号”页中带标记的单元格未保存：%1。</translation>
    </message>
    <message>
        <source>Replace %1</source>
        <translation>更换 %1</translation>
    </message>
    <message>
        <source>Copy the settings of %1</source>
        <translation>复制 %1 的设置</translation>
    </message>
    <message>
        <source>A scale needs both Min and Max.</source>
        <translation>换算需要同时填写最小值和最大值。</translation>
    </message>
    <message>
        <source>%1 is on. In its new mode it may stay on, or start pulsing at once.</source>
        <translation>%1 处于接通状态。在新模式下它可能保持接通，或立即开始输出脉冲。</translation>
    </message>
    <message>
        <source>Modbus TCP</source>
        <translation>Modbus TCP</translation>
    </message>
    <message>
        <source>RTU over TCP</source>
        <translation>RTU over TCP（串口服务器）</translation>
    </message>
    <message>
        <source>Modbus RTU</source>
        <translation>Modbus RTU</translation>
    </message>
    <message>
        <source>Modbus ASCII</source>
        <translation>Modbus ASCII</translation>
    </message>
    <message>
        <source>Character protocol</source>
        <translation>字符协议</translation>
    </message>
    <message>
        <source>it sends bytes that are no reply</source>
        <translation>它发送了不属于应答的字节</translation>
    </message>
    <message>
        <source>it echoes what is sent</source>
        <translation>它会回显发送的内容</translation>
    </message>
    <message>
        <source>a reply&apos;s header has the wrong transaction number</source>
        <translation>应答报文头的事务号有误</translation>
    </message>
    <message>
        <source>a reply&apos;s header has the wrong protocol number</source>
        <translation>应答报文头的协议号有误</translation>
    </message>
    <message>
        <source>a reply&apos;s header has the wrong length</source>
        <translation>应答报文头的长度有误</translation>
    </message>
    <message>
        <source>a reply was malformed</source>
        <translation>有一条应答格式错误</translation>
    </message>
    <message>
        <source>%1 is irregular: %2. IO Desk now reads it in a more tolerant way.</source>
        <translation>%1 不规范：%2。IO Desk 已改用更宽容的方式读取。</translation>
    </message>
    <message>
        <source>It answers later than the timeout, after about %1 ms. Add timeout=%2 to its address</source>
        <translation>它的应答晚于超时时间，约需 %1 ms。请在地址中加上 timeout=%2</translation>
    </message>
    <message>
        <source>it closes the connection after each reply</source>
        <translation>它在每次应答后都断开连接</translation>
    </message>
    <message>
        <source>Modbus UDP</source>
        <translation>Modbus UDP</translation>
    </message>
    <message>
        <source>this port cannot set RTS or DTR</source>
        <translation>此串口无法设置 RTS 或 DTR</translation>
    </message>
    <message>
        <source>connects, but does not answer</source>
        <translation>可连接，但无应答</translation>
    </message>
    <message>
        <source>Bytes came on %1 that answered nothing. A module may answer later than the search waits (%2 ms), or use another parity.</source>
        <translation>%1 上收到了不属于任何应答的字节。可能有模块的应答晚于搜索的等待时间（%2 ms），或使用了其他校验方式。</translation>
    </message>
    <message>
        <source>%1 answers after about %2 ms, which is later than the search waits (%3 ms). Search with a longer timeout to find others like it.</source>
        <translation>%1 约 %2 ms 后才应答，晚于搜索的等待时间（%3 ms）。如需找到类似的模块，请用更长的超时时间搜索。</translation>
    </message>
    <message>
        <source>Stop at the first module found</source>
        <translation>找到第一个模块后即停止</translation>
    </message>
    <message>
        <source>Timeout (ms)</source>
        <translation>超时 (ms)</translation>
    </message>
    <message>
        <source>usual</source>
        <translation>默认</translation>
    </message>
    <message>
        <source>Search units 1–255</source>
        <translation>搜索站号 1–255</translation>
    </message>
    <message>
        <source>%1 is not a date, so the clock was not set.</source>
        <translation>%1 不是有效日期，因此未设置时钟。</translation>
    </message>
    <message>
        <source>the clock does not show what was written</source>
        <translation>时钟显示的不是写入的值</translation>
    </message>
    <message>
        <source>sets_clock goes with the type uint16 and the role manual</source>
        <translation>sets_clock 须与类型 uint16 和角色 manual 一起使用</translation>
    </message>
    <message>
        <source>Set to this computer&apos;s time</source>
        <translation>设为本机时间</translation>
    </message>
    <message>
        <source>Something answers at %1, where the module would be between two writes. Change the ID first, and then the baud rate.</source>
        <translation>%1 上已有设备应答，而模块在两次写入之间会处于该地址。请先更改站号，再更改波特率。</translation>
    </message>
    <message>
        <source>The module seems to be in INIT. Afterwards, set its switch back to NORMAL.</source>
        <translation>模块似乎处于 INIT 状态。完成后请将开关拨回 NORMAL。</translation>
    </message>
    <message>
        <source>A release goes to one coil, with function 5.</source>
        <translation>解除强制只能用功能码 5 写单个线圈。</translation>
    </message>
    <message>
        <source>MB_TCP is for the network port. The module may no longer answer on this serial line.</source>
        <translation>MB_TCP 用于网口。模块可能不再在此串口上应答。</translation>
    </message>
    <message>
        <source>A unit ID picks the module on its line.</source>
        <translation>站号用于选择其总线上的模块。</translation>
    </message>
    <message>
        <source>The stand-in has set it to %1.</source>
        <translation>仿真工具已将其设为 %1。</translation>
    </message>
    <message>
        <source>Change it as the vendor&apos;s tool would</source>
        <translation>仿真厂家工具更改此项</translation>
    </message>
    <message>
        <source>%1, at most %2 min left</source>
        <translation>%1，最多还需 %2 分钟</translation>
    </message>
    <message>
        <source>Level at this moment</source>
        <translation>当前电平</translation>
    </message>
    <message>
        <source>The module at %1 names itself “%2”, so it is not a %3.</source>
        <translation>%1 处的模块自称“%2”，因此不是 %3。</translation>
    </message>
    <message>
        <source>write it as &quot;holding 210&quot;, or as &quot;input 5000+10&quot; for ten registers</source>
        <translation>请写成 &quot;holding 210&quot;；十个寄存器则写成 &quot;input 5000+10&quot;</translation>
    </message>
    <message>
        <source>No value</source>
        <translation>无数值</translation>
    </message>
    <message>
        <source>it must be a word that fits the type, such as 0x8000, or a list of them</source>
        <translation>必须是符合该类型的字（如 0x8000），或这类字的列表</translation>
    </message>
    <message>
        <source>mask and bit go with the types bool, uint16, bcd16 and those of 8 bits</source>
        <translation>mask 和 bit 只适用于 bool、uint16、bcd16 和 8 位类型</translation>
    </message>
    <message>
        <source>a type of 8 bits takes a mask such as 0x00FF or 0xFF00</source>
        <translation>8 位类型的 mask 须形如 0x00FF 或 0xFF00</translation>
    </message>
    <message>
        <source>offset goes with a number that has no choices and no range_from</source>
        <translation>offset 只适用于没有 choices 和 range_from 的数值</translation>
    </message>
    <message>
        <source>The site&apos;s profile “%1”</source>
        <translation>项目文件自带的设备描述文件“%1”</translation>
    </message>
    <message>
        <source>%1 is for another model, %2.</source>
        <translation>%1 属于另一个型号 %2。</translation>
    </message>
    <message>
        <source>The site carries its own profile for %1, which is used in place of the one on this computer.</source>
        <translation>项目文件自带 %1 的设备描述文件，将代替本机上的同名文件。</translation>
    </message>
    <message>
        <source>Columns used: %1.</source>
        <translation>已使用的列：%1。</translation>
    </message>
    <message>
        <source>Columns ignored: %1.</source>
        <translation>已忽略的列：%1。</translation>
    </message>
    <message>
        <source>There is no column “%1”.</source>
        <translation>没有名为“%1”的列。</translation>
    </message>
    <message>
        <source>Write “%1” as FIELD=HEADING. The fields are: %2.</source>
        <translation>请把“%1”写成 FIELD=HEADING。可用的字段：%2。</translation>
    </message>
    <message>
        <source>This is a PDF. Copy the rows of its table, and paste them or save them as text.</source>
        <translation>这是 PDF 文件。请复制其中表格的各行，再粘贴或另存为文本。</translation>
    </message>
    <message>
        <source>There is no sheet “%1”.</source>
        <translation>没有名为“%1”的工作表。</translation>
    </message>
    <message>
        <source>Only the sheet “%1” is read. These look alike: %2.</source>
        <translation>只读取了工作表“%1”。以下工作表与之相似：%2。</translation>
    </message>
    <message>
        <source>The file does not say which table its registers are in. Add --table holding, input, coil or discrete.</source>
        <translation>文件没有说明寄存器位于哪个数据表。请加上 --table holding、input、coil 或 discrete。</translation>
    </message>
    <message>
        <source>The file does not say whether its addresses count from 0 or 1. Add --first-address 0 or 1.</source>
        <translation>文件没有说明地址从 0 还是从 1 起算。请加上 --first-address 0 或 1。</translation>
    </message>
    <message>
        <source>The file does not say in which order a value&apos;s words come. Add --order ABCD (high word first), CDAB, BADC or DCBA.</source>
        <translation>文件没有说明数值的字序。请加上 --order ABCD（高字在前）、CDAB、BADC 或 DCBA。</translation>
    </message>
    <message>
        <source>The file does not say whether its scale divides. Add --column divisor=%1 or --column multiplier=%1.</source>
        <translation>文件没有说明比例是乘数还是除数。请加上 --column divisor=%1 或 --column multiplier=%1。</translation>
    </message>
    <message>
        <source>No column of addresses was found. Name it with --column address=HEADING.</source>
        <translation>没有找到地址列。请用 --column address=HEADING 指定。</translation>
    </message>
    <message>
        <source>Correct the bad rows, or leave them out with --skip-bad.</source>
        <translation>请改正有误的行，或用 --skip-bad 略过它们。</translation>
    </message>
    <message>
        <source>%1 is a built-in model. This profile will replace it.</source>
        <translation>%1 是内置型号，此设备描述文件将取代它。</translation>
    </message>
    <message>
        <source>To use the profile, put it in %1.</source>
        <translation>要使用该设备描述文件，请把它放入 %1。</translation>
    </message>
    <message>
        <source>points: %1</source>
        <translation>点数：%1</translation>
    </message>
    <message>
        <source>Turn a vendor&apos;s register table into a profile</source>
        <translation>将厂家的寄存器表转换为设备描述文件</translation>
    </message>
    <message>
        <source>The profile to write</source>
        <translation>要写入的设备描述文件</translation>
    </message>
    <message>
        <source>The workbook&apos;s sheet, by name or number</source>
        <translation>工作表的名称或序号</translation>
    </message>
    <message>
        <source>FIELD=HEADING, for the fields: %1</source>
        <translation>FIELD=HEADING，可用的字段：%1</translation>
    </message>
    <message>
        <source>For rows that name none: coil, discrete, input or holding</source>
        <translation>用于未指明数据表的行：coil、discrete、input 或 holding</translation>
    </message>
    <message>
        <source>Whether plain addresses count from 0 or 1</source>
        <translation>普通地址从 0 还是从 1 起算</translation>
    </message>
    <message>
        <source>The word order: ABCD, CDAB, BADC or DCBA</source>
        <translation>字序：ABCD、CDAB、BADC 或 DCBA</translation>
    </message>
    <message>
        <source>Take 40001 as a plain address, not as holding register 0</source>
        <translation>把 40001 当作普通地址，而不是保持寄存器 0</translation>
    </message>
    <message>
        <source>Import the good rows although others are bad</source>
        <translation>即使有些行有误，也导入其余正确的行</translation>
    </message>
    <message>
        <source>The scale divides, as the ranges or units show.</source>
        <translation>从范围或单位可知，比例是除数。</translation>
    </message>
    <message>
        <source>The scale is taken to multiply. If it divides, make its column the divisor.</source>
        <translation>比例按乘数处理。若它是除数，请把该列指定为除数。</translation>
    </message>
    <message>
        <source>The offset only repeats the address, so it is not added to the values.</source>
        <translation>偏移量一列只是地址的另一种写法，因此不加到数值上。</translation>
    </message>
    <message>
        <source>Numbers such as 40001 give the table and count from 1, so 40001 is holding register 0.</source>
        <translation>40001 这类编号指明了数据表并从 1 起算，因此 40001 即保持寄存器 0。</translation>
    </message>
    <message>
        <source>Hexadecimal addresses count from 0, unless you say otherwise.</source>
        <translation>除非另行指定，十六进制地址从 0 起算。</translation>
    </message>
    <message>
        <source>Access</source>
        <translation>读写</translation>
    </message>
    <message>
        <source>Multiplier</source>
        <translation>乘数</translation>
    </message>
    <message>
        <source>Divisor</source>
        <translation>除数</translation>
    </message>
    <message>
        <source>Decimal places</source>
        <translation>小数位数</translation>
    </message>
    <message>
        <source>Length</source>
        <translation>长度</translation>
    </message>
    <message>
        <source>Choices</source>
        <translation>选项</translation>
    </message>
    <message>
        <source>Section</source>
        <translation>分组</translation>
    </message>
    <message>
        <source>It is reserved.</source>
        <translation>该行为保留项。</translation>
    </message>
    <message>
        <source>Its columns cannot be told apart.</source>
        <translation>无法区分该行的各列。</translation>
    </message>
    <message>
        <source>It is taken as the title of a section.</source>
        <translation>该行被当作分组标题。</translation>
    </message>
    <message>
        <source>It has no address.</source>
        <translation>该行没有地址。</translation>
    </message>
    <message>
        <source>“%1” is not an address.</source>
        <translation>“%1”不是地址。</translation>
    </message>
    <message>
        <source>Written behind Enable outputs</source>
        <translation>启用输出后可写</translation>
    </message>
    <message>
        <source>Written behind Enable outputs, and never read</source>
        <translation>启用输出后可写，从不读取</translation>
    </message>
    <message>
        <source>No row of the table gives a point.</source>
        <translation>表中没有任何一行能生成点。</translation>
    </message>
    <message>
        <source>“%1” is no table or function code.</source>
        <translation>“%1”不是数据表或功能码。</translation>
    </message>
    <message>
        <source>The address %1 is before the first.</source>
        <translation>地址 %1 小于起始地址。</translation>
    </message>
    <message>
        <source>The address %1 is past 65535.</source>
        <translation>地址 %1 超过 65535。</translation>
    </message>
    <message>
        <source>“%1” is not a type that IO Desk knows.</source>
        <translation>IO Desk 不认识类型“%1”。</translation>
    </message>
    <message>
        <source>Its type is taken to be %1.</source>
        <translation>其类型按 %1 处理。</translation>
    </message>
    <message>
        <source>A text needs a length of 1 to 64 registers.</source>
        <translation>文本的长度须为 1 至 64 个寄存器。</translation>
    </message>
    <message>
        <source>%1 takes %2 registers, and the row gives %3.</source>
        <translation>%1 占 %2 个寄存器，而该行给出 %3 个。</translation>
    </message>
    <message>
        <source>“%1” is not a word order. Use ABCD, CDAB, BADC or DCBA.</source>
        <translation>“%1”不是字序。请使用 ABCD、CDAB、BADC 或 DCBA。</translation>
    </message>
    <message>
        <source>The bits of %1 do not fit its type.</source>
        <translation>%1 的位与其类型不符。</translation>
    </message>
    <message>
        <source>“%1” is not a factor.</source>
        <translation>“%1”不是系数。</translation>
    </message>
    <message>
        <source>“%1” could multiply or divide. Write it as 0.1 V, or as 10 V.</source>
        <translation>“%1”既可能是乘也可能是除。请写成 0.1 V 或 10 V 的形式。</translation>
    </message>
    <message>
        <source>The unit “%1” and the scale disagree.</source>
        <translation>单位“%1”与比例不一致。</translation>
    </message>
    <message>
        <source>“%1” is not understood, so it is only read.</source>
        <translation>无法理解“%1”，因此只读取。</translation>
    </message>
    <message>
        <source>Its table cannot be written, so it is only read.</source>
        <translation>其数据表不可写，因此只读取。</translation>
    </message>
    <message>
        <source>It spans more than the limit of %1 values.</source>
        <translation>该行跨越的数值超过 %1 个的上限。</translation>
    </message>
    <message>
        <source>%1 was left as it is, because a part or an option also has a say in “%2”. Edit it by hand.</source>
        <translation>%1 保持原样，因为“%2”还受某个共用部分或选项的影响。请手动编辑。</translation>
    </message>
    <message>
        <source>There is a model named %1 already. Choose another name.</source>
        <translation>已有名为 %1 的型号。请另选名称。</translation>
    </message>
    <message>
        <source>There is no folder for profiles. Check IODESK_PROFILES.</source>
        <translation>没有存放设备描述文件的文件夹。请检查 IODESK_PROFILES。</translation>
    </message>
    <message>
        <source>%1 stays as it was until its file is corrected.</source>
        <translation>在其文件改正之前，%1 保持原样。</translation>
    </message>
    <message>
        <source>Label</source>
        <translation>名称</translation>
    </message>
    <message>
        <source>Use</source>
        <translation>用途</translation>
    </message>
    <message>
        <source>New model</source>
        <translation>新型号</translation>
    </message>
    <message>
        <source>Name this value</source>
        <translation>为此数值命名</translation>
    </message>
    <message>
        <source>Edit the point</source>
        <translation>编辑点</translation>
    </message>
    <message>
        <source>The change may hold for all channels of this kind.</source>
        <translation>此更改可能作用于同类的所有通道。</translation>
    </message>
    <message>
        <source>It reads</source>
        <translation>当前读数</translation>
    </message>
    <message>
        <source>Low byte</source>
        <translation>低字节</translation>
    </message>
    <message>
        <source>High byte</source>
        <translation>高字节</translation>
    </message>
    <message>
        <source>Any bit</source>
        <translation>任一位</translation>
    </message>
    <message>
        <source>Bit %1</source>
        <translation>第 %1 位</translation>
    </message>
    <message>
        <source>Part of the register</source>
        <translation>寄存器的部分</translation>
    </message>
    <message>
        <source>“%1” is removed from the profile.</source>
        <translation>“%1”已从设备描述文件中删除。</translation>
    </message>
    <message>
        <source>It leaves the profile of %1, with its tag and limits. The module itself is not changed.</source>
        <translation>它将连同位号和限值一起从 %1 的设备描述文件中删除。模块本身不会改变。</translation>
    </message>
    <message>
        <source>Select the value&apos;s registers first.</source>
        <translation>请先选中该数值的寄存器。</translation>
    </message>
    <message>
        <source>Name this value…</source>
        <translation>为此数值命名…</translation>
    </message>
    <message>
        <source>Edit…</source>
        <translation>编辑…</translation>
    </message>
    <message>
        <source>Profiles loaded anew: %1.</source>
        <translation>已重新加载的设备描述文件：%1。</translation>
    </message>
    <message>
        <source>Change the profile of %1</source>
        <translation>更改 %1 的设备描述文件</translation>
    </message>
    <message>
        <source>Drop what %1 no longer has</source>
        <translation>删除 %1 已不再具有的内容</translation>
    </message>
    <message>
        <source>Points</source>
        <translation>点表</translation>
    </message>
    <message>
        <source>%1 of %2</source>
        <translation>%1 / %2</translation>
    </message>
    <message>
        <source>Choose a point to give it a tag and alarm limits, to write it, or to edit it.</source>
        <translation>选中一个点，即可为其设置位号和报警限值、写入或编辑。</translation>
    </message>
    <message>
        <source>Filter the points</source>
        <translation>筛选点</translation>
    </message>
    <message>
        <source>Filter by name, tag, unit or number</source>
        <translation>按名称、位号、单位或编号筛选</translation>
    </message>
    <message>
        <source>All sections</source>
        <translation>全部分组</translation>
    </message>
    <message>
        <source>counts from %1</source>
        <translation>从 %1 起算</translation>
    </message>
    <message>
        <source>the scale divides</source>
        <translation>比例为除数</translation>
    </message>
    <message>
        <source>the scale multiplies</source>
        <translation>比例为乘数</translation>
    </message>
    <message>
        <source>Which table?</source>
        <translation>哪个数据表？</translation>
    </message>
    <message>
        <source>From 0 or 1?</source>
        <translation>从 0 还是 1 起算？</translation>
    </message>
    <message>
        <source>Which word order?</source>
        <translation>哪种字序？</translation>
    </message>
    <message>
        <source>Does the scale divide?</source>
        <translation>比例是除数吗？</translation>
    </message>
    <message>
        <source>Click the column whose values are right:</source>
        <translation>请点击数值正确的那一列：</translation>
    </message>
    <message>
        <source>Import register table</source>
        <translation>导入寄存器表</translation>
    </message>
    <message>
        <source>No column of addresses was found. Choose it above.</source>
        <translation>没有找到地址列。请在上方指定。</translation>
    </message>
    <message>
        <source>The table leaves something open: see below.</source>
        <translation>表中有未说明之处，请见下方。</translation>
    </message>
    <message>
        <source>The model %1 is saved.</source>
        <translation>型号 %1 已保存。</translation>
    </message>
    <message>
        <source>Row</source>
        <translation>行</translation>
    </message>
    <message>
        <source>40001 is a plain address</source>
        <translation>40001 是普通地址</translation>
    </message>
    <message>
        <source>Leave out the bad rows</source>
        <translation>略过有误的行</translation>
    </message>
    <message>
        <source>Sheet</source>
        <translation>工作表</translation>
    </message>
    <message>
        <source>Open a file…</source>
        <translation>打开文件…</translation>
    </message>
    <message>
        <source>Tables</source>
        <translation>表格</translation>
    </message>
    <message>
        <source>The clipboard holds no text. Copy the table&apos;s rows first.</source>
        <translation>剪贴板中没有文本。请先复制表格的各行。</translation>
    </message>
    <message>
        <source>Not used</source>
        <translation>不使用</translation>
    </message>
    <message>
        <source>Live values</source>
        <translation>实时值</translation>
    </message>
    <message>
        <source>Import register table…</source>
        <translation>导入寄存器表…</translation>
    </message>
    <message>
        <source>Its register table makes a panel with named values. Without a table, name the values on the Registers tab.</source>
        <translation>导入其寄存器表，即可得到带名称的数值面板。没有寄存器表时，可在“寄存器”页为数值命名。</translation>
    </message>
    <message>
        <source>No address in this range answers.</source>
        <translation>此范围内没有任何地址应答。</translation>
    </message>
    <message>
        <source>The first wire address</source>
        <translation>起始协议地址</translation>
    </message>
    <message>
        <source>The last; 1,000 addresses unless given</source>
        <translation>结束地址；默认共 1,000 个地址</translation>
    </message>
    <message>
        <source>Save a snapshot, which simulate serves</source>
        <translation>保存快照，可供 simulate 使用</translation>
    </message>
    <message>
        <source>lists of words by table and first address, such as %1</source>
        <translation>按数据表和起始地址排列的字列表，例如 %1</translation>
    </message>
    <message>
        <source>Explore</source>
        <translation>探查</translation>
    </message>
    <message>
        <source>to</source>
        <translation>至</translation>
    </message>
    <message>
        <source>Start reading</source>
        <translation>开始读取</translation>
    </message>
    <message>
        <source>Addresses that answer: %1. Those that change are highlighted.</source>
        <translation>应答的地址：%1 个。发生变化的地址会高亮显示。</translation>
    </message>
    <message>
        <source>Save a snapshot</source>
        <translation>保存快照</translation>
    </message>
    <message>
        <source>Addresses</source>
        <translation>地址</translation>
    </message>
    <message>
        <source>Changes</source>
        <translation>变化次数</translation>
    </message>
    <message>
        <source>Only what changes</source>
        <translation>只看有变化的</translation>
    </message>
    <message>
        <source>Show on the Registers tab</source>
        <translation>在“寄存器”页中显示</translation>
    </message>
    <message>
        <source>Save a snapshot…</source>
        <translation>保存快照…</translation>
    </message>
    <message>
        <source>Explore…</source>
        <translation>探查…</translation>
    </message>
    <message>
        <source>The text has no separators, so its columns were guessed. Check them.</source>
        <translation>文本中没有分隔符，各列是推测出来的。请核对。</translation>
    </message>
    <message>
        <source>Try a higher one, up to 65535.</source>
        <translation>请尝试更高的范围，最大为 65535。</translation>
    </message>
    <message>
        <source>The scale cannot be 0.</source>
        <translation>比例不能为 0。</translation>
    </message>
    <message>
        <source>it must be the words at the two ends of the range, such as [0, 4095]</source>
        <translation>必须是量程两端对应的原始值，例如 [0, 4095]</translation>
    </message>
    <message>
        <source>it must be above 0</source>
        <translation>必须大于 0</translation>
    </message>
    <message>
        <source>a range needs a min and a greater, positive max</source>
        <translation>量程需要 min，以及更大且为正数的 max</translation>
    </message>
    <message>
        <source>range goes with the type int16, and without range_from or choices</source>
        <translation>range 只能用于 int16 类型，且不能与 range_from 或 choices 同用</translation>
    </message>
    <message>
        <source>Other format</source>
        <translation>格式不符</translation>
    </message>
    <message>
        <source>it cannot be read in the format “%1”</source>
        <translation>在“%1”格式下无法读取</translation>
    </message>
    <message>
        <source>%1 was written, but may be lost at a restart. Use %2.</source>
        <translation>%1 已写入，但重启后可能丢失。请使用 %2。</translation>
    </message>
    <message>
        <source>write_codes goes with a bool that has its coil or register to itself</source>
        <translation>write_codes 只能用于独占一个线圈或寄存器的 bool</translation>
    </message>
    <message>
        <source>saved_by needs an action with an address</source>
        <translation>saved_by 需要一个有地址的动作</translation>
    </message>
    <message>
        <source>choices go with numbers and bits</source>
        <translation>choices 只能用于数值和位</translation>
    </message>
    <message>
        <source>The module at %1 could be a %2, where the same register is “%3”. Nothing was written.</source>
        <translation>%1 处的模块可能是 %2，其同一寄存器为“%3”。未写入任何内容。</translation>
    </message>
    <message>
        <source>Switch it to Modbus</source>
        <translation>将其切换到 Modbus</translation>
    </message>
    <message>
        <source>Filter the models</source>
        <translation>筛选型号</translation>
    </message>
    <message>
        <source>Your profiles</source>
        <translation>您的设备描述文件</translation>
    </message>
    <message>
        <source>Others</source>
        <translation>其他</translation>
    </message>
    <message>
        <source>Type a vendor, a model or a kind of channel, and press Enter</source>
        <translation>输入厂家、型号或通道类型，然后按 Enter</translation>
    </message>
    <message>
        <source>A cabinet of simulated modules, on this computer.</source>
        <translation>在本机仿真的一柜模块。</translation>
    </message>
    <message>
        <source>This is an old (.xls) or password-protected Excel file. Save it as a plain xlsx or CSV file.</source>
        <translation>这是旧版（.xls）或受密码保护的 Excel 文件。请另存为普通的 xlsx 或 CSV 文件。</translation>
    </message>
    <message>
        <source>This is an OpenDocument file (.ods). Save it as an xlsx or CSV file.</source>
        <translation>这是 OpenDocument 文件（.ods）。请另存为 xlsx 或 CSV 文件。</translation>
    </message>
    <message>
        <source>This is a binary workbook (.xlsb). Save it as an xlsx or CSV file.</source>
        <translation>这是二进制工作簿（.xlsb）。请另存为 xlsx 或 CSV 文件。</translation>
    </message>
    <message>
        <source>Its formula has no stored result. Open the workbook in Excel, and save it again.</source>
        <translation>其公式没有保存计算结果。请用 Excel 打开该工作簿并重新保存。</translation>
    </message>
    <message>
        <source>It holds Excel&apos;s error %1.</source>
        <translation>其内容是 Excel 错误值 %1。</translation>
    </message>
    <message>
        <source>Terminal</source>
        <translation>端子</translation>
    </message>
    <message>
        <source>No channel 0 is listed for: %1. Channels are taken to count from 0. If they count from 1, add --first-channel 1.</source>
        <translation>以下模块没有列出通道 0：%1。通道按从 0 开始计数处理。若从 1 开始，请加上 --first-channel 1。</translation>
    </message>
    <message>
        <source>These modules need a model and an address: %1. Give each as in --assign %2=WTD618X@192.0.2.10.</source>
        <translation>以下模块需要型号和地址：%1。请逐个指定，例如 --assign %2=WTD618X@192.0.2.10。</translation>
    </message>
    <message>
        <source>Name it with --column channel=HEADING.</source>
        <translation>请用 --column channel=列标题 指定。</translation>
    </message>
    <message>
        <source>The list changes nothing in the site.</source>
        <translation>该清单不会改变项目文件中的任何内容。</translation>
    </message>
    <message>
        <source>A site file to merge the list into</source>
        <translation>要将清单合并到其中的项目文件</translation>
    </message>
    <message>
        <source>KEY=MODEL@ADDRESS, by a module&apos;s name, or by its rack and slot as in 1_2</source>
        <translation>KEY=MODEL@ADDRESS，KEY 为模块名称，或形如 1_2 的机架号和槽位号</translation>
    </message>
    <message>
        <source>Whether the list counts channels from 0 or 1</source>
        <translation>清单的通道从 0 还是从 1 开始计数</translation>
    </message>
    <message>
        <source>Two wires are taken for a loop-powered transmitter of 4–20 mA.</source>
        <translation>二线制按 4–20 mA 回路供电变送器处理。</translation>
    </message>
    <message>
        <source>%1 is measured in the range %2.</source>
        <translation>%1 使用量程 %2。</translation>
    </message>
    <message>
        <source>%1 is the narrowest range that holds %2.</source>
        <translation>%1 是能容纳 %2 的最窄量程。</translation>
    </message>
    <message>
        <source>The high alarm is below the low one.</source>
        <translation>报警上限低于报警下限。</translation>
    </message>
    <message>
        <source>The alarm limits are not used, because the channel does not read in their unit.</source>
        <translation>未使用报警限值，因为该通道的读数不是其单位。</translation>
    </message>
    <message>
        <source>It is a row of totals.</source>
        <translation>这是合计行。</translation>
    </message>
    <message>
        <source>It names no module and no channel.</source>
        <translation>该行既没有模块也没有通道。</translation>
    </message>
    <message>
        <source>No header row with the needed columns was found. Known headings: %1. Lacking: %2.</source>
        <translation>未找到含有所需各列的表头行。已识别的列：%1。缺少：%2。</translation>
    </message>
    <message>
        <source>It names no channel.</source>
        <translation>该行没有通道。</translation>
    </message>
    <message>
        <source>Its modules have several rows, and no column of channels was found.</source>
        <translation>其模块各占多行，但未找到通道列。</translation>
    </message>
    <message>
        <source>None of its channel rows can be taken.</source>
        <translation>其通道行均无法导入。</translation>
    </message>
    <message>
        <source>No column of tags was found, so the loop check will be empty.</source>
        <translation>未找到位号列，因此回路测试将为空。</translation>
    </message>
    <message>
        <source>Rack</source>
        <translation>机架</translation>
    </message>
    <message>
        <source>Slot</source>
        <translation>槽位</translation>
    </message>
    <message>
        <source>I/O type</source>
        <translation>I/O 类型</translation>
    </message>
    <message>
        <source>Signal</source>
        <translation>信号</translation>
    </message>
    <message>
        <source>%1 is new: %2 at %3. Tags: %4.</source>
        <translation>新增 %1：%2，位于 %3。位号：%4。</translation>
    </message>
    <message>
        <source>These are not in the list, and stay as they are: %1.</source>
        <translation>以下设备不在清单中，保持不变：%1。</translation>
    </message>
    <message>
        <source>The list has no module “%1”.</source>
        <translation>清单中没有模块“%1”。</translation>
    </message>
    <message>
        <source>Write “%1” as KEY=MODEL@ADDRESS.</source>
        <translation>请将“%1”写成 KEY=MODEL@ADDRESS 的形式。</translation>
    </message>
    <message>
        <source>Open an I/O list, or copy its rows from a spreadsheet and paste them. Importing writes nothing to any module.</source>
        <translation>请打开 I/O 清单，或从电子表格中复制各行后粘贴。导入不会向任何模块写入。</translation>
    </message>
    <message>
        <source>Give each module a model and an address.</source>
        <translation>请为每个模块指定型号和地址。</translation>
    </message>
    <message>
        <source>Click a marked cell to mend it.</source>
        <translation>点击带标记的单元格即可修改。</translation>
    </message>
    <message>
        <source>The list has no channel 0. Say below whether it counts from 0 or 1.</source>
        <translation>清单中没有通道 0。请在下方选择它从 0 还是从 1 开始计数。</translation>
    </message>
    <message>
        <source>No channel 0 is listed for: %1.</source>
        <translation>以下模块没有列出通道 0：%1。</translation>
    </message>
    <message>
        <source>Merge an I/O list</source>
        <translation>合并 I/O 清单</translation>
    </message>
    <message>
        <source>Make these changes to the site?</source>
        <translation>对项目文件做以下更改？</translation>
    </message>
    <message>
        <source>Merge</source>
        <translation>合并</translation>
    </message>
    <message>
        <source>First address</source>
        <translation>起始地址</translation>
    </message>
    <message>
        <source>Modules without an address get it, counted up.</source>
        <translation>没有地址的模块将从该地址起依次递增。</translation>
    </message>
    <message>
        <source>Channels count from %1</source>
        <translation>通道从 %1 开始</translation>
    </message>
    <message>
        <source>Merge into this site…</source>
        <translation>合并到当前项目…</translation>
    </message>
    <message>
        <source>Import as a new site</source>
        <translation>导入为新项目</translation>
    </message>
    <message>
        <source>Waits for its module</source>
        <translation>等待其模块</translation>
    </message>
    <message>
        <source>“%1” names no channel.</source>
        <translation>“%1”不是通道。</translation>
    </message>
    <message>
        <source>The site has these tags one channel lower. Say whether the list counts from 0 or 1.</source>
        <translation>项目中这些位号所在的通道号都小 1。请说明清单是从 0 还是从 1 开始计数。</translation>
    </message>
    <message>
        <source>IO Desk cannot make this input of a %1 count.</source>
        <translation>IO Desk 无法将 %1 的这个输入设为计数。</translation>
    </message>
    <message>
        <source>“%1” is no known model, so %2 stays a %3.</source>
        <translation>“%1”不是已知型号，因此 %2 仍为 %3。</translation>
    </message>
    <message>
        <source>Pause after connecting (ms)</source>
        <translation>连接后等待（ms）</translation>
    </message>
    <message>
        <source>Serial port</source>
        <translation>串口</translation>
    </message>
    <message>
        <source>Host</source>
        <translation>主机</translation>
    </message>
    <message>
        <source>Baud rate</source>
        <translation>波特率</translation>
    </message>
    <message>
        <source>Port</source>
        <translation>端口</translation>
    </message>
    <message>
        <source>Modbus UDP is searched one host at a time.</source>
        <translation>Modbus UDP 每次只能搜索一台主机。</translation>
    </message>
    <message>
        <source>%1 answers in %2 ms.</source>
        <translation>%1 有应答，用时 %2 ms。</translation>
    </message>
    <message>
        <source>%1 answers.</source>
        <translation>%1 有应答。</translation>
    </message>
    <message>
        <source>Kind of link</source>
        <translation>连接方式</translation>
    </message>
    <message>
        <source>IP address, name, or a whole address</source>
        <translation>IP 地址、主机名或完整地址</translation>
    </message>
    <message>
        <source>Parity</source>
        <translation>校验位</translation>
    </message>
    <message>
        <source>No parity</source>
        <translation>无校验</translation>
    </message>
    <message>
        <source>Even parity</source>
        <translation>偶校验</translation>
    </message>
    <message>
        <source>Odd parity</source>
        <translation>奇校验</translation>
    </message>
    <message>
        <source>1; for a gateway, 1-255</source>
        <translation>1；网关填 1-255</translation>
    </message>
    <message>
        <source>Data and stop bits</source>
        <translation>数据位和停止位</translation>
    </message>
    <message>
        <source>Data bits</source>
        <translation>数据位</translation>
    </message>
    <message>
        <source>Stop bits</source>
        <translation>停止位</translation>
    </message>
    <message>
        <source>Automatic</source>
        <translation>自动</translation>
    </message>
    <message>
        <source>The adapter echoes</source>
        <translation>转换器回显</translation>
    </message>
    <message>
        <source>Checksum</source>
        <translation>校验和</translation>
    </message>
    <message>
        <source>Modbus RTU alone</source>
        <translation>仅 Modbus RTU</translation>
    </message>
    <message>
        <source>A test needs one address.</source>
        <translation>测试需要一个确定的地址。</translation>
    </message>
    <message>
        <source>More settings</source>
        <translation>更多设置</translation>
    </message>
    <message>
        <source>Fields take lists, such as 1-16,32. Factory settings are tried first, and a search only reads.</source>
        <translation>各栏可填列表，例如 1-16,32。先尝试出厂设置；搜索只读取，不写入。</translation>
    </message>
    <message>
        <source>Use this address</source>
        <translation>使用此地址</translation>
    </message>
    <message>
        <source>Not in use yet</source>
        <translation>尚未使用</translation>
    </message>
    <message>
        <source>Reply time</source>
        <translation>应答时间</translation>
    </message>
    <message>
        <source>In the site</source>
        <translation>项目中的名称</translation>
    </message>
    <message>
        <source>What to do</source>
        <translation>操作</translation>
    </message>
    <message>
        <source>%1, as a %2</source>
        <translation>%1，型号为 %2</translation>
    </message>
    <message>
        <source>Search its units</source>
        <translation>搜索其下的模块</translation>
    </message>
    <message>
        <source>Choose its model</source>
        <translation>选择型号</translation>
    </message>
    <message>
        <source>Open</source>
        <translation>打开</translation>
    </message>
    <message>
        <source>Rename…</source>
        <translation>重命名…</translation>
    </message>
    <message>
        <source>Rename</source>
        <translation>重命名</translation>
    </message>
    <message>
        <source>Make a site from a spreadsheet.</source>
        <translation>根据电子表格建立项目。</translation>
    </message>
    <message>
        <source>Scale not applied</source>
        <translation>未应用换算</translation>
    </message>
    <message>
        <source>The scale is not applied, because the channel is set to %1.</source>
        <translation>通道设为 %1，因此未应用该换算。</translation>
    </message>
    <message>
        <source>These are kept in the site file.</source>
        <translation>这些内容保存在项目文件中。</translation>
    </message>
    <message>
        <source>These are kept in the site file. Min and Max are what the ends of the signal stand for, as in 4–20 mA → 0–16 bar.</source>
        <translation>这些内容保存在项目文件中。最小值和最大值是信号两端所代表的数值，例如 4–20 mA → 0–16 bar。</translation>
    </message>
    <message>
        <source>Give both ends of the signal, as in 4-20 mA.</source>
        <translation>请给出信号的两端，例如 4-20 mA。</translation>
    </message>
    <message>
        <source>Pasted cells that have no place here: %1.</source>
        <translation>有 %1 个粘贴的单元格在此没有对应位置。</translation>
    </message>
    <message>
        <source>Paste into the tags of %1</source>
        <translation>粘贴到 %1 的位号表</translation>
    </message>
    <message>
        <source>The meter shows</source>
        <translation>仪表读数</translation>
    </message>
    <message>
        <source>Pulse the output, see that the right thing moved, and press Enter to pass it.</source>
        <translation>点动输出，确认动作的是正确的设备，然后按回车判为合格。</translation>
    </message>
    <message>
        <source>Set the output, type what a meter shows, and press Enter. After 100%, Enter moves on.</source>
        <translation>设定输出，输入仪表读数，然后按回车。测完 100% 后，回车转到下一行。</translation>
    </message>
    <message>
        <source>Tolerance</source>
        <translation>允差</translation>
    </message>
    <message>
        <source>Enter also pulses this module&apos;s next output</source>
        <translation>按回车同时点动本模块的下一个输出</translation>
    </message>
    <message>
        <source>Sound when an input passes</source>
        <translation>输入合格时发出提示音</translation>
    </message>
    <message>
        <source>All results</source>
        <translation>全部结果</translation>
    </message>
    <message>
        <source>All modules</source>
        <translation>全部模块</translation>
    </message>
    <message>
        <source>Sound</source>
        <translation>提示音</translation>
    </message>
    <message>
        <source>Show results</source>
        <translation>按结果筛选</translation>
    </message>
    <message>
        <source>Choose the trend&apos;s channels</source>
        <translation>选择趋势图的通道</translation>
    </message>
    <message>
        <source>Tick those shown</source>
        <translation>勾选所显示的</translation>
    </message>
    <message>
        <source>Filter by tag, module or channel</source>
        <translation>按位号、模块或通道筛选</translation>
    </message>
    <message>
        <source>Channels</source>
        <translation>通道</translation>
    </message>
    <message>
        <source>From</source>
        <translation>开始</translation>
    </message>
    <message>
        <source>Until</source>
        <translation>结束</translation>
    </message>
    <message>
        <source>No channel is ticked.</source>
        <translation>没有勾选任何通道。</translation>
    </message>
    <message>
        <source>Nothing was recorded in this period.</source>
        <translation>这段时间内没有记录。</translation>
    </message>
    <message>
        <source>Press the trend button beside any channel, use “Channels…”, or drag a module or channel here from the tree.</source>
        <translation>按任一通道旁的趋势图按钮，使用“通道…”，或从左侧列表中把模块或通道拖到这里。</translation>
    </message>
    <message>
        <source>Channels…</source>
        <translation>通道…</translation>
    </message>
    <message>
        <source>Measurements</source>
        <translation>测量记录</translation>
    </message>
    <message>
        <source>Measured</source>
        <translation>实测值</translation>
    </message>
    <message>
        <source>Error</source>
        <translation>误差</translation>
    </message>
    <message>
        <source>IO Desk cannot give a %1 the address %2. Set it with the vendor&apos;s tool.</source>
        <translation>IO Desk 无法把 %1 的地址设为 %2。请使用厂家的工具设置。</translation>
    </message>
    <message>
        <source>Nothing answers at %1 yet.</source>
        <translation>%1 尚无应答。</translation>
    </message>
    <message>
        <source>The module has changed meanwhile, so nothing was written.</source>
        <translation>模块在此期间已发生变化，因此没有写入任何内容。</translation>
    </message>
    <message>
        <source>Answers, and is as in the site</source>
        <translation>有应答，与项目一致</translation>
    </message>
    <message>
        <source>Has its address, and does not answer now</source>
        <translation>已编址，目前无应答</translation>
    </message>
    <message>
        <source>Interrupted: connect the same module again</source>
        <translation>已中断：请重新接入同一个模块</translation>
    </message>
    <message>
        <source>Keeps the factory address: connect it last</source>
        <translation>保留出厂地址：请最后接入</translation>
    </message>
    <message>
        <source>On another link</source>
        <translation>在其他链路上</translation>
    </message>
    <message>
        <source>New netmask</source>
        <translation>新子网掩码</translation>
    </message>
    <message>
        <source>New gateway</source>
        <translation>新网关</translation>
    </message>
    <message>
        <source>What will be written</source>
        <translation>将要写入的内容</translation>
    </message>
    <message>
        <source>Factory address</source>
        <translation>出厂地址</translation>
    </message>
    <message>
        <source>Address new modules</source>
        <translation>为新模块编址</translation>
    </message>
    <message>
        <source>unchanged</source>
        <translation>不更改</translation>
    </message>
    <message>
        <source>A module may have been given this address before. Go on only if this is that module, or takes its place.</source>
        <translation>此地址可能已分配给某个模块。仅当这就是那个模块或其替换件时才继续。</translation>
    </message>
    <message>
        <source>The site has %1 at this address. Go on only if this is another module.</source>
        <translation>项目中 %1 使用此地址。仅当这是另一个模块时才继续。</translation>
    </message>
    <message>
        <source>Its answers fit several models. Check on its label that it is a %1.</source>
        <translation>其应答符合多个型号。请核对铭牌，确认它是 %1。</translation>
    </message>
    <message>
        <source>A module</source>
        <translation>某模块</translation>
    </message>
    <message>
        <source>%1 answers. It becomes:</source>
        <translation>%1 有应答。将设为：</translation>
    </message>
    <message>
        <source>Not watching</source>
        <translation>未在监视</translation>
    </message>
    <message>
        <source>Watching…</source>
        <translation>正在监视…</translation>
    </message>
    <message>
        <source>Press “Start watching”, and connect the new modules one at a time. Each is offered the next entry of its model. Nothing is written until you confirm.</source>
        <translation>按“开始监视”，然后逐个接入新模块。每个模块会对应到同型号的下一个条目。确认之前不会写入任何内容。</translation>
    </message>
    <message>
        <source>Start watching</source>
        <translation>开始监视</translation>
    </message>
    <message>
        <source>Import an I/O list first.</source>
        <translation>请先导入 I/O 清单。</translation>
    </message>
    <message>
        <source>Entry of the site</source>
        <translation>项目条目</translation>
    </message>
    <message>
        <source>Entries</source>
        <translation>条目</translation>
    </message>
    <message>
        <source>A module is being addressed. Wait for that, or press Stop.</source>
        <translation>正在为模块设置地址。请等待完成，或按“停止”。</translation>
    </message>
    <message>
        <source>Connect one new module. IO Desk is watching %1.</source>
        <translation>请接入一个新模块。IO Desk 正在监视 %1。</translation>
    </message>
    <message>
        <source>No entry of the site waits for a %1.</source>
        <translation>项目中没有等待 %1 的条目。</translation>
    </message>
    <message>
        <source>Checking that %1 is free…</source>
        <translation>正在检查 %1 是否空闲…</translation>
    </message>
    <message>
        <source>Something already answers at %1, the address of %2.</source>
        <translation>%2 的地址 %1 上已有设备应答。</translation>
    </message>
    <message>
        <source>Address %1</source>
        <translation>为 %1 设置地址</translation>
    </message>
    <message>
        <source>A site file or a recording</source>
        <translation>项目文件或记录</translation>
    </message>
    <message>
        <source>“%1”</source>
        <translation>“%1”</translation>
    </message>
    <message>
        <source>All of these are inferred, not documented.</source>
        <translation>以下各项均为推断，手册中未记载。</translation>
    </message>
    <message>
        <source>All of these come from an extension.</source>
        <translation>以下各项均来自扩展。</translation>
    </message>
    <message>
        <source>A cut wire gives 0 too. Measure another point.</source>
        <translation>断线时读数也是 0。请再测一个点。</translation>
    </message>
    <message>
        <source>The tag %1 is on several channels: %2.</source>
        <translation>位号 %1 出现在多个通道上：%2。</translation>
    </message>
    <message>
        <source>%1 was pulsed.</source>
        <translation>已点动 %1。</translation>
    </message>
    <message>
        <source>The signal is outside the scale&apos;s span</source>
        <translation>信号超出换算量程</translation>
    </message>
    <message>
        <source>It may be: %1.</source>
        <translation>可能是：%1。</translation>
    </message>
    <message>
        <source>Start with factory settings, not with the site&apos;s</source>
        <translation>以出厂设置启动，而非项目中的设置</translation>
    </message>
    <message>
        <source>Each setting was confirmed, but the module could not be read at the end. Compare it again.</source>
        <translation>各项设置均已确认，但最后未能读取模块。请重新比较。</translation>
    </message>
    <message>
        <source>At the end, these no longer read as in the file: %1. The module may have restarted, or another master writes to it.</source>
        <translation>结束时，以下各项已与文件不符：%1。模块可能已重启，或有其他主站在写入。</translation>
    </message>
    <message>
        <source>%1 was not written, and has changed to %2.</source>
        <translation>%1 未被写入，但已变为 %2。</translation>
    </message>
    <message>
        <source>Warning: %1</source>
        <translation>警告：%1</translation>
    </message>
    <message>
        <source>nobody asked for this write, so it was not sent</source>
        <translation>没有人请求这次写入，因此未发送</translation>
    </message>
    <message>
        <source>Unit 0 may be a broadcast. If %1 is a gateway, every module behind it may take this write.</source>
        <translation>单元 0 可能是广播。如果 %1 是网关，它后面的每个模块都可能执行这次写入。</translation>
    </message>
    <message>
        <source>%1: withdrawn</source>
        <translation>%1：已撤回</translation>
    </message>
    <message>
        <source>%1: waiting for the module</source>
        <translation>%1：等待模块应答</translation>
    </message>
    <message>
        <source>The pulse of %1 has not ended. IO Desk keeps trying for %2 s.</source>
        <translation>%1 的点动尚未结束。IO Desk 会持续重试 %2 秒。</translation>
    </message>
    <message>
        <source>%1 is being pulsed</source>
        <translation>正在点动 %1</translation>
    </message>
    <message>
        <source>%1: output protection is being tested</source>
        <translation>%1：正在测试输出保护</translation>
    </message>
    <message>
        <source>%1: outputs are being restored</source>
        <translation>%1：正在恢复输出</translation>
    </message>
    <message>
        <source>%1: finishing what was begun</source>
        <translation>%1：正在完成已开始的操作</translation>
    </message>
    <message>
        <source>%1: settings are being written</source>
        <translation>%1：正在写入设置</translation>
    </message>
    <message>
        <source>Not sent: %1. Cause: %2</source>
        <translation>未发送：%1。原因：%2</translation>
    </message>
    <message>
        <source>Not confirmed: %1. Cause: %2</source>
        <translation>未确认：%1。原因：%2</translation>
    </message>
    <message>
        <source>%1 may still be as you set it, and was %2</source>
        <translation>%1 可能仍是您设置的状态，原为 %2</translation>
    </message>
    <message>
        <source>%1 is %2, and was %3</source>
        <translation>%1 现为 %2，原为 %3</translation>
    </message>
    <message>
        <source>Its pulse did not end: %1</source>
        <translation>点动未能结束：%1</translation>
    </message>
    <message>
        <source>Enabled</source>
        <translation>已允许</translation>
    </message>
    <message>
        <source>Writing</source>
        <translation>正在写入</translation>
    </message>
    <message>
        <source>Write dropped</source>
        <translation>写入未完成</translation>
    </message>
    <message>
        <source>Changed</source>
        <translation>已改动</translation>
    </message>
    <message>
        <source>If IO Desk is killed now, its next start cannot say how the outputs were.</source>
        <translation>如果 IO Desk 此刻被强行终止，下次启动时将无法说明输出原来的状态。</translation>
    </message>
    <message>
        <source>%1 names outputs that may have been left changed, but this version cannot read it. Check the outputs, and delete the file.</source>
        <translation>%1 记录了可能仍处于改动状态的输出，但本版本无法读取它。请检查输出，然后删除该文件。</translation>
    </message>
    <message>
        <source>The profile no longer has %1 where it was.</source>
        <translation>设备描述文件中 %1 已不在原来的位置。</translation>
    </message>
    <message>
        <source>%1 was not pulsed, because the pulse was stopped before it began.</source>
        <translation>%1 未点动，因为点动在开始前已被停止。</translation>
    </message>
    <message>
        <source>Nothing was written, because you have not agreed to this: %1</source>
        <translation>未写入任何内容，因为您尚未同意此项：%1</translation>
    </message>
    <message>
        <source>the module did not answer the write before, so this one was not sent</source>
        <translation>模块未应答上一次写入，因此本次未发送</translation>
    </message>
    <message>
        <source>The pulse of %1 has not ended, so no other starts. Restore that output first.</source>
        <translation>%1 的点动尚未结束，因此不会开始新的点动。请先恢复该输出。</translation>
    </message>
    <message>
        <source>The output is restored.</source>
        <translation>输出已恢复。</translation>
    </message>
    <message>
        <source>Waiting for the writes that are under way…</source>
        <translation>正在等待进行中的写入完成…</translation>
    </message>
    <message>
        <source>The pulse of %1 has ended late, after %2 s. The output is as it was before.</source>
        <translation>%1 的点动延迟结束，共持续 %2 秒。输出已回到原状态。</translation>
    </message>
    <message>
        <source>IO Desk ended with outputs that it had changed on %1: %2 (%3).</source>
        <translation>IO Desk 退出时，它在 %1 改动过的输出尚未恢复：%2（%3）。</translation>
    </message>
    <message>
        <source>It reads them now, and lists below those that are not back.</source>
        <translation>现在正在读取它们，未恢复的会列在下方。</translation>
    </message>
    <message>
        <source>Open their site to restore them, or check them by hand and delete %1. Cause: %2</source>
        <translation>请打开它们所在的项目文件以恢复，或手动检查后删除 %1。原因：%2</translation>
    </message>
    <message>
        <source>%1 has not been pulsed, or the module did not confirm the pulse and its end. It cannot pass without that.</source>
        <translation>%1 尚未点动，或模块未确认点动及其结束。没有这些就不能判为合格。</translation>
    </message>
    <message>
        <source>Pass %1 by hand?</source>
        <translation>手动判定 %1 合格吗？</translation>
    </message>
    <message>
        <source>IO Desk has no proof that this loop works. Pass it only if you have checked it in another way.</source>
        <translation>IO Desk 没有证据表明此回路正常。只有在您用其他方法检查过之后，才应判为合格。</translation>
    </message>
    <message>
        <source>Pass by hand</source>
        <translation>手动判为合格</translation>
    </message>
    <message>
        <source>Outputs</source>
        <translation>输出</translation>
    </message>
    <message>
        <source>Lock outputs</source>
        <translation>锁定输出</translation>
    </message>
    <message>
        <source>Recover unsaved work…</source>
        <translation>恢复未保存的工作…</translation>
    </message>
    <message>
        <source>Lock all outputs</source>
        <translation>锁定所有输出</translation>
    </message>
    <message>
        <source>Restore all</source>
        <translation>全部恢复</translation>
    </message>
    <message>
        <source>Lock all</source>
        <translation>全部锁定</translation>
    </message>
    <message>
        <source>All outputs are locked.</source>
        <translation>所有输出均已锁定。</translation>
    </message>
    <message>
        <source>Outputs enabled: %1.</source>
        <translation>已允许输出：%1。</translation>
    </message>
    <message>
        <source>Leave it</source>
        <translation>保持现状</translation>
    </message>
    <message>
        <source>These modules have edits that are not written: %1.</source>
        <translation>这些模块有尚未写入的修改：%1。</translation>
    </message>
    <message>
        <source>Leave this unfinished?</source>
        <translation>不完成这些就离开吗？</translation>
    </message>
    <message>
        <source>A recording is running, and ends with IO Desk.</source>
        <translation>正在记录，退出 IO Desk 后记录将结束。</translation>
    </message>
    <message>
        <source>%1 is the open site, and an export would replace it. Choose another file.</source>
        <translation>%1 是当前打开的项目，导出会将其替换。请选择其他文件。</translation>
    </message>
    <message>
        <source>%1 is an input of this command, and would be replaced. Give -o another file.</source>
        <translation>%1 是此命令的输入，会被替换。请为 -o 指定其他文件。</translation>
    </message>
    <message>
        <source>The result could not be written to standard output.</source>
        <translation>无法将结果写入标准输出。</translation>
    </message>
    <message>
        <source>The result could not be written: %1</source>
        <translation>无法写出结果：%1</translation>
    </message>
    <message>
        <source>%1 is on a network drive, where a broken connection can damage a recording. Record to this computer&apos;s own disk, and copy the file afterwards.</source>
        <translation>%1 位于网络驱动器上，连接中断可能损坏记录。请记录到本机磁盘，之后再复制文件。</translation>
    </message>
    <message>
        <source>the earlier file cannot be moved</source>
        <translation>无法移动原有文件</translation>
    </message>
    <message>
        <source>nothing was recorded</source>
        <translation>没有记录到任何内容</translation>
    </message>
    <message>
        <source>there is no room in %1</source>
        <translation>%1 中没有空间</translation>
    </message>
    <message>
        <source>The site carries its own copy of %1, which is used in place of that file.</source>
        <translation>项目自带 %1 的副本，将使用该副本而非该文件。</translation>
    </message>
    <message>
        <source>Choose another file.</source>
        <translation>请选择其他文件。</translation>
    </message>
    <message>
        <source>The work is recovered. Saving puts it into %1.</source>
        <translation>工作已恢复。保存时将写入 %1。</translation>
    </message>
    <message>
        <source>Its file, %1, has changed or gone since.</source>
        <translation>其文件 %1 此后已更改或不存在。</translation>
    </message>
    <message>
        <source>The site is not saved.</source>
        <translation>项目未保存。</translation>
    </message>
    <message>
        <source>If IO Desk is killed now, the unsaved work is lost.</source>
        <translation>如果 IO Desk 此时被强制结束，未保存的工作将丢失。</translation>
    </message>
    <message>
        <source>%1 is being saved by another program, so it was left as it is. Try again.</source>
        <translation>另一个程序正在保存 %1，因此未作改动。请重试。</translation>
    </message>
    <message>
        <source>The preferences are not saved</source>
        <translation>首选项未保存</translation>
    </message>
    <message>
        <source>Saving %1…</source>
        <translation>正在保存 %1…</translation>
    </message>
    <message>
        <source>It does not name itself, by function 43/14 or 17.</source>
        <translation>它不通过功能码 43/14 或 17 报告自己的名称。</translation>
    </message>
    <message>
        <source>names itself “%1”</source>
        <translation>自称“%1”</translation>
    </message>
    <message>
        <source>Not tried: %1.</source>
        <translation>未尝试：%1。</translation>
    </message>
    <message>
        <source>the reply comes from unit %1</source>
        <translation>应答来自站号 %1</translation>
    </message>
    <message>
        <source>the reply broke off after %1 bytes</source>
        <translation>应答在 %1 字节后中断</translation>
    </message>
    <message>
        <source>the reply is garbled</source>
        <translation>应答内容错乱</translation>
    </message>
    <message>
        <source>it sends the two bytes of its CRC exchanged</source>
        <translation>它发送的 CRC 两个字节顺序相反</translation>
    </message>
    <message>
        <source>the reply announces %1 bytes, and has %2</source>
        <translation>应答声明有 %1 字节，实际为 %2 字节</translation>
    </message>
    <message>
        <source>%1 bytes came for %2 bits</source>
        <translation>请求 %2 位，却收到 %1 字节</translation>
    </message>
    <message>
        <source>%1 bytes came for 1 register</source>
        <translation>请求 1 个寄存器，却收到 %1 字节</translation>
    </message>
    <message>
        <source>%1 bytes came for %2 registers</source>
        <translation>请求 %2 个寄存器，却收到 %1 字节</translation>
    </message>
    <message>
        <source>%1 addresses are taken to be lacking, because each of them twice gave this: %2.</source>
        <translation>%1 个地址被视为不存在，因为每个地址两次都得到：%2。</translation>
    </message>
    <message>
        <source>%1: %2 bytes came for 1 register. A profile reads such registers with register_bytes = %2, and a snapshot leaves them out.</source>
        <translation>%1：每个寄存器收到 %2 字节。设备描述文件可用 register_bytes = %2 读取此类寄存器；快照不包含它们。</translation>
    </message>
    <message>
        <source>%1 stays unknown: %2</source>
        <translation>%1 仍然未知：%2</translation>
    </message>
    <message>
        <source>It names itself “%1”.</source>
        <translation>它自称“%1”。</translation>
    </message>
    <message>
        <source>Check the wiring and termination, or give it a longer timeout.</source>
        <translation>请检查接线和终端电阻，或加大超时时间。</translation>
    </message>
    <message>
        <source>A profile reads such registers with register_bytes = %1.</source>
        <translation>设备描述文件可用 register_bytes = %1 读取此类寄存器。</translation>
    </message>
    <message>
        <source>Only damaged replies have come on this line. Check the baud rate, the parity and the wiring.</source>
        <translation>此线路上只收到过损坏的应答。请检查波特率、校验位和接线。</translation>
    </message>
    <message>
        <source>Other units answer here. Check this one&apos;s ID and power.</source>
        <translation>此处的其他站有应答。请检查本站的站号和电源。</translation>
    </message>
    <message>
        <source>it is no regular expression</source>
        <translation>这不是正则表达式</translation>
    </message>
    <message>
        <source>register_bytes must be even</source>
        <translation>register_bytes 必须是偶数</translation>
    </message>
    <message>
        <source>with register_bytes, its type must fill whole registers, and its role must be live or info</source>
        <translation>使用 register_bytes 时，其类型必须占满整数个寄存器，且 role 必须是 live 或 info</translation>
    </message>
    <message>
        <source>“%1”, like %2</source>
        <translation>“%1”，类似 %2</translation>
    </message>
    <message>
        <source>Ask its name</source>
        <translation>询问其名称</translation>
    </message>
    <message>
        <source>Leave anyway</source>
        <translation>仍然离开</translation>
    </message>
    <message>
        <source>That write is already waiting for the module. To withdraw it, lock the outputs.</source>
        <translation>该写入已在等待模块。如需撤回，请锁定输出。</translation>
    </message>
    <message>
        <source>its baud register holds %1, which is no known code</source>
        <translation>其波特率寄存器的值为 %1，不是已知代码</translation>
    </message>
    <message>
        <source>it answers as ID %1, but its ID register holds %2</source>
        <translation>它以站号 %1 应答，但其站号寄存器的值为 %2</translation>
    </message>
    <message>
        <source>it lacks addresses that this model has</source>
        <translation>它缺少该型号应有的地址</translation>
    </message>
    <message>
        <source>If a new ID is waiting, restart the module first.</source>
        <translation>如有新站号等待生效，请先重启模块。</translation>
    </message>
    <message>
        <source>The module at %1 may not be a %2: %3. The same register could be another setting there, so nothing was written.</source>
        <translation>%1 处的模块可能不是 %2：%3。同一寄存器在它上面可能是另一项设置，因此未写入任何内容。</translation>
    </message>
    <message>
        <source>No code is known for %1 baud on a %2, so nothing was written.</source>
        <translation>%2 上没有 %1 波特率的已知代码，因此未写入任何内容。</translation>
    </message>
    <message>
        <source>DOUBT=ANSWER, as a doubt names it</source>
        <translation>疑问=回答，按疑问中给出的写法</translation>
    </message>
    <message>
        <source>A CSV, TSV, Markdown or xlsx file</source>
        <translation>CSV、TSV、Markdown 或 xlsx 文件</translation>
    </message>
    <message>
        <source>The heading of a column to show in the loop check and the report</source>
        <translation>要在回路检查和报告中显示的列的标题</translation>
    </message>
    <message>
        <source>Write “%1” as NAME=TYPE, with a type such as int16 or “float32 CDAB”.</source>
        <translation>请把“%1”写成 名称=类型，类型如 int16 或“float32 CDAB”。</translation>
    </message>
    <message>
        <source>The file does not say whether its scale divides. Add --scale divides or --scale multiplies.</source>
        <translation>文件没有说明比例是除还是乘。请加上 --scale divides 或 --scale multiplies。</translation>
    </message>
    <message>
        <source>A CSV, TSV, Markdown, xlsx or .mbmap.json file, or text copied from a PDF</source>
        <translation>CSV、TSV、Markdown、xlsx 或 .mbmap.json 文件，或从 PDF 复制的文本</translation>
    </message>
    <message>
        <source>The name of the new model; a .mbmap.json file has its own</source>
        <translation>新型号的名称；.mbmap.json 文件自带名称</translation>
    </message>
    <message>
        <source>Whether the table&apos;s scale divides or multiplies</source>
        <translation>表中的比例是除（divides）还是乘（multiplies）</translation>
    </message>
    <message>
        <source>NAME=TYPE, for a type that IO Desk does not know</source>
        <translation>名称=类型，用于 IO Desk 不认识的类型</translation>
    </message>
    <message>
        <source>Allowed: %1.</source>
        <translation>允许的值：%1。</translation>
    </message>
    <message>
        <source>Write “%1” as DOUBT=ANSWER.</source>
        <translation>请把“%1”写成 疑问=回答。</translation>
    </message>
    <message>
        <source>Doubt: %1</source>
        <translation>疑问：%1</translation>
    </message>
    <message>
        <source>%1 and %2 more</source>
        <translation>%1，另有 %2 处</translation>
    </message>
    <message>
        <source>The recording %1 is only just beginning. Try again.</source>
        <translation>记录 %1 才刚刚开始。请重试。</translation>
    </message>
    <message>
        <source>%1 is read from column %2, although column %3 has the better heading: %4.</source>
        <translation>“%1”取自 %2 列，但 %3 列的标题更贴切：%4。</translation>
    </message>
    <message>
        <source>%1 is read from column %2, which lies beyond an empty column and may belong to another table.</source>
        <translation>“%1”取自 %2 列，该列位于空列之后，可能属于另一张表。</translation>
    </message>
    <message>
        <source>Do not use it</source>
        <translation>不使用该列</translation>
    </message>
    <message>
        <source>Row %1 looks like a header that was not understood: “%2”. Rows %3 are read under the header before it.</source>
        <translation>第 %1 行像是未能识别的表头：“%2”。第 %3 行按它之前的表头读取。</translation>
    </message>
    <message>
        <source>Their columns are the same</source>
        <translation>它们的列相同</translation>
    </message>
    <message>
        <source>Rows %1 look like data, but stand above the header in row %2. To have them, give them a header of their own.</source>
        <translation>第 %1 行像是数据，却位于第 %2 行的表头之上。若要导入，请为它们加上表头。</translation>
    </message>
    <message>
        <source>Leave them out</source>
        <translation>略过这些行</translation>
    </message>
    <message>
        <source>%1 is %2</source>
        <translation>%1 即 %2</translation>
    </message>
    <message>
        <source>These numbers can be read two ways: %1.</source>
        <translation>这些数字有两种读法：%1。</translation>
    </message>
    <message>
        <source>The file has a decimal comma in %1.</source>
        <translation>文件在 %1 中用逗号作小数点。</translation>
    </message>
    <message>
        <source>These rows are hidden in the workbook: %1.</source>
        <translation>这些行在工作簿中被隐藏：%1。</translation>
    </message>
    <message>
        <source>Import them too</source>
        <translation>一并导入</translation>
    </message>
    <message>
        <source>These rows have text that is struck out: %1, as in %2.</source>
        <translation>这些行的文字带删除线：%1，如 %2。</translation>
    </message>
    <message>
        <source>Many rows are skipped that look like data: %1, such as “%2”. A column may be mistaken; --column names it.</source>
        <translation>许多像是数据的行被跳过：%1，如“%2”。可能认错了某一列；可用 --column 指定。</translation>
    </message>
    <message>
        <source>Read %1 from column %2</source>
        <translation>从 %2 列读取“%1”</translation>
    </message>
    <message>
        <source>Column %1 is not used, and looks as if it bears on the values: %2.</source>
        <translation>%1 列未被使用，但看起来会影响数值：%2。</translation>
    </message>
    <message>
        <source>“%1” was imported. It is written to %2, wire address %3. It comes from this row: %4</source>
        <translation>“%1”是导入的点。它将写入%2，协议地址 %3。它来自这一行：%4</translation>
    </message>
    <message>
        <source>its power of ten reads %1, which cannot be right</source>
        <translation>它的 10 的幂读数为 %1，不可能正确</translation>
    </message>
    <message>
        <source>It is left out, as you said.</source>
        <translation>已按您的回答略过。</translation>
    </message>
    <message>
        <source>Columns kept: %1.</source>
        <translation>保留的列：%1。</translation>
    </message>
    <message>
        <source>Each module&apos;s first byte is its channels 0 to 7</source>
        <translation>每个模块的第一个字节即其通道 0 至 7</translation>
    </message>
    <message>
        <source>These PLC addresses do not start at byte 0 of their module: %1.</source>
        <translation>这些 PLC 地址不是从所在模块的第 0 字节开始的：%1。</translation>
    </message>
    <message>
        <source>Byte 1 is channels 8 to 15, and so on</source>
        <translation>第 1 字节即通道 8 至 15，依此类推</translation>
    </message>
    <message>
        <source>Numbers such as 4x0001 count from 1, unless you say otherwise.</source>
        <translation>除非另行指定，4x0001 这类编号从 1 起计。</translation>
    </message>
    <message>
        <source>It is the other word of row %1.</source>
        <translation>它是第 %1 行的另一个字。</translation>
    </message>
    <message>
        <source>They are addresses on the wire</source>
        <translation>它们是协议地址</translation>
    </message>
    <message>
        <source>--first-address 0 has no effect, because these look like register numbers, which count from 1: %1.</source>
        <translation>--first-address 0 不起作用，因为这些像是从 1 起计的寄存器编号：%1。</translation>
    </message>
    <message>
        <source>They are register numbers, so 40001 is holding register 0</source>
        <translation>它们是寄存器编号，40001 即保持寄存器 0</translation>
    </message>
    <message>
        <source>IO Desk does not know this type: %1.</source>
        <translation>IO Desk 不认识这种类型：%1。</translation>
    </message>
    <message>
        <source>These scales look like powers of ten, and not like factors: %1.</source>
        <translation>这些比例像是 10 的幂，而不是系数：%1。</translation>
    </message>
    <message>
        <source>They are factors</source>
        <translation>它们是系数</translation>
    </message>
    <message>
        <source>Each pair is one value of 32 bits</source>
        <translation>每两行是一个 32 位值</translation>
    </message>
    <message>
        <source>These may be the high and low words of one value: %1.</source>
        <translation>这些可能是同一个值的高字和低字：%1。</translation>
    </message>
    <message>
        <source>They are separate values</source>
        <translation>它们是各自独立的值</translation>
    </message>
    <message>
        <source>Use the types that they name</source>
        <translation>使用其中提到的类型</translation>
    </message>
    <message>
        <source>These rows have no type, but their text names one: %1.</source>
        <translation>这些行没有类型，但文字中提到了类型：%1。</translation>
    </message>
    <message>
        <source>It is only text</source>
        <translation>那只是文字</translation>
    </message>
    <message>
        <source>Each row is one wider value</source>
        <translation>每行是一个更宽的值</translation>
    </message>
    <message>
        <source>Each row is one value of its type</source>
        <translation>每行是一个该类型的值</translation>
    </message>
    <message>
        <source>These lengths are more than their rows&apos; types fill: %1.</source>
        <translation>这些长度超过了所在行的类型所占的长度：%1。</translation>
    </message>
    <message>
        <source>Each row is a list of values</source>
        <translation>每行是一组值</translation>
    </message>
    <message>
        <source>No row has a type, and the addresses go in steps of two, as for values of 32 bits: %1. Which type are they?</source>
        <translation>各行都没有类型，而地址以 2 递增，像是 32 位值：%1。它们是什么类型？</translation>
    </message>
    <message>
        <source>Scale them, so that row %1 is × %2</source>
        <translation>进行换算，第 %1 行为 × %2</translation>
    </message>
    <message>
        <source>These values are not scaled, but their text speaks of a scale: %1.</source>
        <translation>这些值未经换算，但文字中提到了比例：%1。</translation>
    </message>
    <message>
        <source>These units still hold a number: %1. If it is a scale, write it as in 0.1 V.</source>
        <translation>这些单位中仍含有数字：%1。如果它是比例，请写成 0.1 V 的形式。</translation>
    </message>
    <message>
        <source>It is part of the unit</source>
        <translation>它是单位的一部分</translation>
    </message>
    <message>
        <source>They are signed</source>
        <translation>它们有符号</translation>
    </message>
    <message>
        <source>These values are unsigned, but their rows speak of negative ones: %1.</source>
        <translation>这些值无符号，但所在行提到了负值：%1。</translation>
    </message>
    <message>
        <source>They are unsigned</source>
        <translation>它们无符号</translation>
    </message>
    <message>
        <source>Different rows take the same registers: %1.</source>
        <translation>不同的行占用了相同的寄存器：%1。</translation>
    </message>
    <message>
        <source>They are meant to</source>
        <translation>本应如此</translation>
    </message>
    <message>
        <source>The bits are in another table: %1</source>
        <translation>这些位在另一张数据表中：%1</translation>
    </message>
    <message>
        <source>From row %1 on, the table is another: %2</source>
        <translation>从第 %1 行起是另一张数据表：%2</translation>
    </message>
    <message>
        <source>Leave out rows %1</source>
        <translation>略过第 %1 行</translation>
    </message>
    <message>
        <source>Power of ten</source>
        <translation>10 的幂</translation>
    </message>
    <message>
        <source>Sign</source>
        <translation>符号</translation>
    </message>
    <message>
        <source>Bit</source>
        <translation>位</translation>
    </message>
    <message>
        <source>A profile cannot say this: %1.</source>
        <translation>设备描述文件无法表达：%1。</translation>
    </message>
    <message>
        <source>The map&apos;s status (x_status): %1.</source>
        <translation>该映射文件的状态（x_status）：%1。</translation>
    </message>
    <message>
        <source>not given</source>
        <translation>未注明</translation>
    </message>
    <message>
        <source>Its sources: %1</source>
        <translation>其来源：%1</translation>
    </message>
    <message>
        <source>identify, to check the model and firmware</source>
        <translation>用于核对型号和固件的 identify</translation>
    </message>
    <message>
        <source>function_reads, whose values are left out</source>
        <translation>function_reads，其数值已略去</translation>
    </message>
    <message>
        <source>that the map is for the firmware %1</source>
        <translation>该映射文件适用于固件 %1</translation>
    </message>
    <message>
        <source>write_group, so those registers are only read</source>
        <translation>write_group，因此这些寄存器只读</translation>
    </message>
    <message>
        <source>labels for values that must not be written</source>
        <translation>不允许写入的数值的标签</translation>
    </message>
    <message>
        <source>read_alone and read_group; a read that is refused is split instead</source>
        <translation>read_alone 和 read_group；读取被拒绝时会改为拆分读取</translation>
    </message>
    <message>
        <source>parts; each register is shown and written whole</source>
        <translation>parts；每个寄存器整体显示和写入</translation>
    </message>
    <message>
        <source>that a register is only in some firmware; its name says which</source>
        <translation>某寄存器只存在于部分固件中；其名称注明了版本</translation>
    </message>
    <message>
        <source>It can only be written together with others.</source>
        <translation>它只能与其他寄存器一起写入。</translation>
    </message>
    <message>
        <source>Row %1 cannot be its power of ten.</source>
        <translation>第 %1 行不能作为它的 10 的幂。</translation>
    </message>
    <message>
        <source>it is version %1, and IO Desk reads version 2</source>
        <translation>它是版本 %1，而 IO Desk 读取版本 2</translation>
    </message>
    <message>
        <source>a map must be saved as UTF-8</source>
        <translation>映射文件必须以 UTF-8 保存</translation>
    </message>
    <message>
        <source>This is no valid .mbmap.json file:</source>
        <translation>这不是有效的 .mbmap.json 文件：</translation>
    </message>
    <message>
        <source>it is missing</source>
        <translation>缺少此项</translation>
    </message>
    <message>
        <source>it has no place here</source>
        <translation>此处不应有此项</translation>
    </message>
    <message>
        <source>it must be a text</source>
        <translation>必须是文本</translation>
    </message>
    <message>
        <source>it must be a list, in [ ]</source>
        <translation>必须是列表，用 [ ] 括起</translation>
    </message>
    <message>
        <source>“%1” is none of: %2</source>
        <translation>“%1”不是以下之一：%2</translation>
    </message>
    <message>
        <source>write it as in “%1”</source>
        <translation>请按“%1”的形式书写</translation>
    </message>
    <message>
        <source>it is empty</source>
        <translation>它是空的</translation>
    </message>
    <message>
        <source>it is no value of its type</source>
        <translation>不是其类型的有效值</translation>
    </message>
    <message>
        <source>it stands twice</source>
        <translation>它出现了两次</translation>
    </message>
    <message>
        <source>it is above %1</source>
        <translation>它大于 %1</translation>
    </message>
    <message>
        <source>it must be a whole number</source>
        <translation>必须是整数</translation>
    </message>
    <message>
        <source>it goes with uint16 and bit</source>
        <translation>它须与 uint16 和 bit 一起使用</translation>
    </message>
    <message>
        <source>it overlaps another, or goes past the end</source>
        <translation>它与另一项重叠，或超出了末尾</translation>
    </message>
    <message>
        <source>no register is named “%1”</source>
        <translation>没有名为“%1”的寄存器</translation>
    </message>
    <message>
        <source>only a plain whole number can scale a number</source>
        <translation>只有普通整数才能作为数值的比例</translation>
    </message>
    <message>
        <source>it must be a name, on a holding register that can be written</source>
        <translation>必须是一个名称，且用于可写的保持寄存器</translation>
    </message>
    <message>
        <source>Its cells name different tables.</source>
        <translation>它的单元格指向不同的数据表。</translation>
    </message>
    <message>
        <source>it does not apply to %1</source>
        <translation>它不适用于%1</translation>
    </message>
    <message>
        <source>the type %1</source>
        <translation>类型 %1</translation>
    </message>
    <message>
        <source>the role %1</source>
        <translation>角色 %1</translation>
    </message>
    <message>
        <source>a point takes divisor_from or exponent_from, not both</source>
        <translation>一个点只能使用 divisor_from 或 exponent_from 之一</translation>
    </message>
    <message>
        <source>From the list</source>
        <translation>来自清单</translation>
    </message>
    <message>
        <source>Change</source>
        <translation>更改</translation>
    </message>
    <message>
        <source>Answer</source>
        <translation>回答</translation>
    </message>
    <message>
        <source>Choose an answer</source>
        <translation>请选择回答</translation>
    </message>
    <message>
        <source>Answer the doubts above.</source>
        <translation>请回答上面的疑问。</translation>
    </message>
    <message>
        <source>Open the vendor&apos;s register table or a .mbmap.json file, or copy a table&apos;s rows from a PDF or spreadsheet and paste them.</source>
        <translation>打开厂家的寄存器表或 .mbmap.json 文件，或者从 PDF 或电子表格中复制各行并粘贴。</translation>
    </message>
    <message>
        <source>Keep as it is</source>
        <translation>原样保留</translation>
    </message>
    <message>
        <source>IO Desk does not know this table: %1.</source>
        <translation>IO Desk 不认识这个数据表：%1。</translation>
    </message>
    <message>
        <source>IO Desk does not know this word order: %1.</source>
        <translation>IO Desk 不认识这种字序：%1。</translation>
    </message>
    <message>
        <source>The factors divide</source>
        <translation>系数用于除</translation>
    </message>
    <message>
        <source>With these factors, voltages or the like would go in steps of ten or more: %1.</source>
        <translation>按这些系数，电压等量的步长将达到 10 或以上：%1。</translation>
    </message>
    <message>
        <source>The factors multiply</source>
        <translation>系数用于乘</translation>
    </message>
    <message>
        <source>Each scales the rows near it whose names start as its own does</source>
        <translation>各自换算附近名称开头与它相同的行</translation>
    </message>
    <message>
        <source>These look like powers of ten for other rows, but no row names them: %1.</source>
        <translation>这些像是其他行的 10 的幂，但没有任何行引用它们：%1。</translation>
    </message>
    <message>
        <source>They scale nothing</source>
        <translation>它们不换算任何值</translation>
    </message>
    <message>
        <source>These look like register numbers, but their heading speaks of a base: %1.</source>
        <translation>这些看起来是寄存器编号，但其标题提到了起始值：%1。</translation>
    </message>
    <message>
        <source>These lines belong to no row, and speak of a scale: %1. To use it, put it in its rows.</source>
        <translation>这些文字不属于任何一行，却提到了比例：%1。如需使用，请把它写入相应的行。</translation>
    </message>
    <message>
        <source>Each pair is one value, high word first</source>
        <translation>每一对是一个值，高字在前</translation>
    </message>
    <message>
        <source>Each pair is one value, low word first</source>
        <translation>每一对是一个值，低字在前</translation>
    </message>
    <message>
        <source>These neighbours have the same name, as the two words of one value would: %1.</source>
        <translation>这些相邻的行名称相同，像是同一个值的两个字：%1。</translation>
    </message>
    <message>
        <source>The writes to the module were carried out.</source>
        <translation>对模块的写入已完成。</translation>
    </message>
    <message>
        <source>A .mbmap.json file gives its own tables, addresses and orders. Leave those flags out.</source>
        <translation>.mbmap.json 文件自带表、地址和字序。请去掉这些选项。</translation>
    </message>
    <message>
        <source>The recording&apos;s end is still in %1. Keep both files together until it has been opened again.</source>
        <translation>记录的末尾部分仍在 %1 中。再次打开之前，请把两个文件放在一起。</translation>
    </message>
    <message>
        <source>Each byte is a module of its own</source>
        <translation>每个字节是一个单独的模块</translation>
    </message>
    <message>
        <source>Every two bytes are a module of their own</source>
        <translation>每两个字节是一个单独的模块</translation>
    </message>
    <message>
        <source>They are holding registers</source>
        <translation>它们是保持寄存器</translation>
    </message>
    <message>
        <source>These look like register numbers of another table than their caption names: %1.</source>
        <translation>这些看起来是寄存器编号，但所属的表与其标题所写的不同：%1。</translation>
    </message>
    <message>
        <source>These rows can be written, but the last caption made them input registers: %1.</source>
        <translation>这些行可写，但上一个标题使它们成了输入寄存器：%1。</translation>
    </message>
    <message>
        <source>They are input registers, and are only read</source>
        <translation>它们是输入寄存器，只读</translation>
    </message>
    <message>
        <source>These are ranges or codes where a factor belongs: %1.</source>
        <translation>这些本应是系数，却是范围或代码：%1。</translation>
    </message>
    <message>
        <source>Each cell is on a line of its own, so the rows cannot be told apart. Copy the table with a PDF reader that keeps each row on one line.</source>
        <translation>每个单元格各占一行，无法分清各行。请换用能把表格的一行保持在同一行的 PDF 阅读器来复制。</translation>
    </message>
    <message>
        <source>Its notes: %1</source>
        <translation>其备注：%1</translation>
    </message>
    <message>
        <source>labels on a measured value, which become a note</source>
        <translation>测量值上的标签，它们改为备注</translation>
    </message>
    <message>
        <source>the labels of sentinels, which all show as “No value”</source>
        <translation>特殊值的标签，它们都显示为“无值”</translation>
    </message>
    <message>
        <source>numbers outside an enum, which show as unknown codes and cannot be written</source>
        <translation>枚举之外的数值，它们显示为未知代码且不能写入</translation>
    </message>
    <message>
        <source>The list names no modules. If rows %1 do not fit on one, it can be dealt out to several.</source>
        <translation>清单未指明模块。如果第 %1 行放不进同一个模块，可以把清单分到多个模块。</translation>
    </message>
    <message>
        <source>Findings</source>
        <translation>发现的问题</translation>
    </message>
    <message>
        <source>Polls</source>
        <translation>轮询</translation>
    </message>
    <message>
        <source>Writes</source>
        <translation>写入记录</translation>
    </message>
    <message>
        <source>%1 is named twice, and would be replaced.</source>
        <translation>%1 被指定了两次，会被覆盖。</translation>
    </message>
    <message>
        <source>A recording holds a site&apos;s values, so -o needs --site. --save keeps the frames.</source>
        <translation>记录保存的是现场的数值，因此 -o 需要 --site。--save 可保存报文。</translation>
    </message>
    <message>
        <source>The site</source>
        <translation>项目</translation>
    </message>
    <message>
        <source>--assign names units that were not heard: %1.</source>
        <translation>--assign 指定的这些从站未被监听到：%1。</translation>
    </message>
    <message>
        <source>Nothing was heard.</source>
        <translation>没有监听到任何内容。</translation>
    </message>
    <message>
        <source>The source has no date, so the recording&apos;s times are not the true ones.</source>
        <translation>该来源没有日期，因此记录中的时间不是真实时间。</translation>
    </message>
    <message>
        <source>Show what another master reads and writes, without sending a byte</source>
        <translation>显示另一个主站读写的内容，不发送任何字节</translation>
    </message>
    <message>
        <source>A serial port, a capture, a text log, one frame in hex, demo, or - for standard input</source>
        <translation>串口、抓包文件、文本日志、一帧十六进制报文、demo，或用 - 表示标准输入</translation>
    </message>
    <message>
        <source>HOST:PORT at which to take a master&apos;s connection, and pass it on to SOURCE</source>
        <translation>在此 主机:端口 接受主站的连接，并转发给 SOURCE</translation>
    </message>
    <message>
        <source>Save the frames as a capture, which Wireshark opens too</source>
        <translation>把报文保存为抓包文件，Wireshark 也能打开</translation>
    </message>
    <message>
        <source>Save the findings as .pdf, .xlsx or .csv</source>
        <translation>把发现的问题保存为 .pdf、.xlsx 或 .csv</translation>
    </message>
    <message>
        <source>Cannot keep what is heard in %1: %2</source>
        <translation>无法在 %1 中保留监听到的内容：%2</translation>
    </message>
    <message>
        <source>IO Desk is listening, so nothing is sent</source>
        <translation>IO Desk 正在监听，不会发送任何内容</translation>
    </message>
    <message>
        <source>“%1” does not apply here. Allowed: unit, timeout and pause; on serial lines also baud, format, echo, shared, rts and dtr; with dcon also checksum.</source>
        <translation>“%1”不适用于此处。可用：unit、timeout 和 pause；串口线路还可用 baud、format、echo、shared、rts 和 dtr；dcon 还可用 checksum。</translation>
    </message>
    <message>
        <source>The reply may have been meant for it, and was not used</source>
        <translation>该应答可能是发给它的，因此未被采用</translation>
    </message>
    <message>
        <source>IO Desk sends nothing there now. Listen instead, or add shared=on to the address to go on regardless</source>
        <translation>IO Desk 已停止在该线路上发送。请改用监听，或在地址中加上 shared=on 强行继续</translation>
    </message>
    <message>
        <source>Another master is on this line</source>
        <translation>这条线路上有另一个主站</translation>
    </message>
    <message>
        <source>%1 port %2</source>
        <translation>%1 端口 %2</translation>
    </message>
    <message>
        <source>the capture&apos;s header is damaged (%1)</source>
        <translation>抓包文件的文件头已损坏（%1）</translation>
    </message>
    <message>
        <source>it holds packets of the kind “%1”, which IO Desk cannot read</source>
        <translation>其中的数据包类型为“%1”，IO Desk 无法读取</translation>
    </message>
    <message>
        <source>The capture is cut short or damaged after packet %1 (%2).</source>
        <translation>抓包文件在第 %1 个数据包之后被截断或已损坏（%2）。</translation>
    </message>
    <message>
        <source>Packets that this version of IO Desk has not saved, and cannot read: %1.</source>
        <translation>并非由此版本 IO Desk 保存、因而无法读取的数据包：%1 个。</translation>
    </message>
    <message>
        <source>it holds no Modbus. Packets in it: %1</source>
        <translation>其中没有 Modbus。数据包数：%1</translation>
    </message>
    <message>
        <source>it holds no Modbus, but %1. A switch hides a PLC&apos;s traffic from a laptop: use a mirror port, or the relay</source>
        <translation>其中没有 Modbus，只有 %1。交换机会使笔记本看不到 PLC 的通信：请使用镜像端口或中继</translation>
    </message>
    <message>
        <source>read coils</source>
        <translation>读线圈</translation>
    </message>
    <message>
        <source>read discrete inputs</source>
        <translation>读离散输入</translation>
    </message>
    <message>
        <source>read holding registers</source>
        <translation>读保持寄存器</translation>
    </message>
    <message>
        <source>read input registers</source>
        <translation>读输入寄存器</translation>
    </message>
    <message>
        <source>write one coil</source>
        <translation>写单个线圈</translation>
    </message>
    <message>
        <source>write one register</source>
        <translation>写单个寄存器</translation>
    </message>
    <message>
        <source>read the status</source>
        <translation>读状态</translation>
    </message>
    <message>
        <source>diagnostics</source>
        <translation>诊断</translation>
    </message>
    <message>
        <source>write coils</source>
        <translation>写多个线圈</translation>
    </message>
    <message>
        <source>write registers</source>
        <translation>写多个寄存器</translation>
    </message>
    <message>
        <source>ask its name</source>
        <translation>询问名称</translation>
    </message>
    <message>
        <source>write some bits of a register</source>
        <translation>写寄存器的部分位</translation>
    </message>
    <message>
        <source>write and read registers</source>
        <translation>写并读寄存器</translation>
    </message>
    <message>
        <source>Value %1</source>
        <translation>数值 %1</translation>
    </message>
    <message>
        <source>Function</source>
        <translation>功能码</translation>
    </message>
    <message>
        <source>refusal of %1</source>
        <translation>拒绝：%1</translation>
    </message>
    <message>
        <source>Exception</source>
        <translation>异常码</translation>
    </message>
    <message>
        <source>Data</source>
        <translation>数据</translation>
    </message>
    <message>
        <source>Transaction</source>
        <translation>事务号</translation>
    </message>
    <message>
        <source>%1, but %2 bytes follow</source>
        <translation>%1，但其后有 %2 个字节</translation>
    </message>
    <message>
        <source>right</source>
        <translation>正确</translation>
    </message>
    <message>
        <source>wrong: it should be %1</source>
        <translation>错误：应为 %1</translation>
    </message>
    <message>
        <source>damaged</source>
        <translation>已损坏</translation>
    </message>
    <message>
        <source>not heard whole</source>
        <translation>未完整监听到</translation>
    </message>
    <message>
        <source>end</source>
        <translation>结束</translation>
    </message>
    <message>
        <source>it is a packed file. Unpack the capture first</source>
        <translation>这是压缩文件。请先解压抓包文件</translation>
    </message>
    <message>
        <source>it is a database, such as a recording, and holds no frames</source>
        <translation>这是数据库（例如记录文件），其中没有报文</translation>
    </message>
    <message>
        <source>it is neither a capture (pcap, pcapng) nor a text log. It starts with %1</source>
        <translation>它既不是抓包文件（pcap、pcapng），也不是文本日志。开头为 %1</translation>
    </message>
    <message>
        <source>it holds no Modbus, but text without frames. Lines: %1, from “%2”</source>
        <translation>其中没有 Modbus，只有不含报文的文本。共 %1 行，开头为“%2”</translation>
    </message>
    <message>
        <source>The relay cannot take connections at %1: %2</source>
        <translation>中继无法在 %1 接受连接：%2</translation>
    </message>
    <message>
        <source>Passing connections at %1 on to %2. Stopping cuts the master off.</source>
        <translation>正在把 %1 的连接转发给 %2。停止后主站的连接会中断。</translation>
    </message>
    <message>
        <source>Give the relay an IP address of this computer and a port, as in 192.0.2.99:502.</source>
        <translation>请为中继指定本机的 IP 地址和端口，例如 192.0.2.99:502。</translation>
    </message>
    <message>
        <source>The relay would pass its connections on to itself.</source>
        <translation>中继会把连接转发给它自己。</translation>
    </message>
    <message>
        <source>Relay to %1</source>
        <translation>到 %1 的中继</translation>
    </message>
    <message>
        <source>Listening on %1 at %2.</source>
        <translation>正在监听 %1，%2。</translation>
    </message>
    <message>
        <source>Listening on %1 for the baud rate and parity…</source>
        <translation>正在监听 %1，以确定波特率和校验…</translation>
    </message>
    <message>
        <source>Bytes came, but no Modbus at any rate that was tried. Check whether A and B are swapped.</source>
        <translation>收到了字节，但在尝试过的波特率下都不是 Modbus。请检查 A、B 是否接反。</translation>
    </message>
    <message>
        <source>The line runs at %1.</source>
        <translation>线路参数为 %1。</translation>
    </message>
    <message>
        <source>Only Modbus RTU and ASCII can be heard on a serial line.</source>
        <translation>串口线路上只能监听 Modbus RTU 和 ASCII。</translation>
    </message>
    <message>
        <source>rts=on would make some converters hold the line, so it cannot be used for listening.</source>
        <translation>rts=on 会使某些转换器占用线路，因此不能用于监听。</translation>
    </message>
    <message>
        <source>Standard input</source>
        <translation>标准输入</translation>
    </message>
    <message>
        <source>Pasted text</source>
        <translation>粘贴的文本</translation>
    </message>
    <message>
        <source>A switch hides a master&apos;s traffic from this computer. Give a capture of it, or put IO Desk in between with --relay HOST:PORT.</source>
        <translation>交换机会使本机看不到主站的通信。请提供抓包文件，或用 --relay 主机:端口 把 IO Desk 接在中间。</translation>
    </message>
    <message>
        <source>the master does not read it</source>
        <translation>主站不读取它</translation>
    </message>
    <message>
        <source>the master asks for it, but no value was heard</source>
        <translation>主站请求了它，但未监听到数值</translation>
    </message>
    <message>
        <source>no request reads the whole of it</source>
        <translation>没有任何请求完整地读取它</translation>
    </message>
    <message>
        <source>the range or format was not heard, and is taken from the site</source>
        <translation>未监听到量程或格式，已按项目中的设置换算</translation>
    </message>
    <message>
        <source>the range or format is not known, so there is only the raw word</source>
        <translation>量程或格式未知，因此只有原始值</translation>
    </message>
    <message>
        <source>the fault bit was not heard, so a broken sensor would not show</source>
        <translation>未监听到故障位，传感器损坏时无法显示</translation>
    </message>
    <message>
        <source>the channel is taken to be enabled, and in the right mode</source>
        <translation>假定该通道已使能且模式正确</translation>
    </message>
    <message>
        <source>it is as the master has written it, and was not read back</source>
        <translation>这是主站写入的值，未被回读</translation>
    </message>
    <message>
        <source>it, or something that it depends on, has changed since it was read</source>
        <translation>读取之后，它或它所依赖的设置已改变</translation>
    </message>
    <message>
        <source>Unheard</source>
        <translation>未监听到</translation>
    </message>
    <message>
        <source>%1 refuses %2 of %3 requests to %4.</source>
        <translation>%1 拒绝了 %3 次请求中的 %2 次：%4。</translation>
    </message>
    <message>
        <source>It says: %1.</source>
        <translation>它的答复是：%1。</translation>
    </message>
    <message>
        <source>%1 answers %2 of %3 requests to %4 wrongly.</source>
        <translation>%1 对 %3 次请求中的 %2 次应答有误：%4。</translation>
    </message>
    <message>
        <source>The reply has another length or address than was asked for.</source>
        <translation>应答的长度或地址与请求不符。</translation>
    </message>
    <message>
        <source>%1 leaves %2 of %3 requests to %4 unanswered.</source>
        <translation>%1 对 %3 次请求中的 %2 次没有应答：%4。</translation>
    </message>
    <message>
        <source>Damaged bytes come in place of the reply.</source>
        <translation>收到的是损坏的字节，而不是应答。</translation>
    </message>
    <message>
        <source>Its reply comes only after the next request.</source>
        <translation>它的应答在下一个请求之后才到达。</translation>
    </message>
    <message>
        <source>It was never heard to answer. Check its power, ID and baud rate.</source>
        <translation>从未监听到它应答。请检查其电源、站号和波特率。</translation>
    </message>
    <message>
        <source>It drops out at times. Check its power and cable.</source>
        <translation>它时而掉线。请检查其电源和线缆。</translation>
    </message>
    <message>
        <source>More than one master talks to %1: %2.</source>
        <translation>有多个主站与 %1 通信：%2。</translation>
    </message>
    <message>
        <source>%2 times, the next request was sent before %1 had answered. Two masters share the line, or the master&apos;s timeout is too short.</source>
        <translation>有 %2 次，%1 尚未应答就发出了下一个请求。线路上有两个主站，或主站的超时时间太短。</translation>
    </message>
    <message>
        <source>Only damaged bytes were heard on %1 (%2 times). Check the baud rate, the parity, and whether A and B are swapped.</source>
        <translation>在 %1 上只监听到损坏的字节（%2 次）。请检查波特率、校验，以及 A、B 是否接反。</translation>
    </message>
    <message>
        <source>Damaged frames on %1, after no open request: %2.</source>
        <translation>%1 上不跟在任何请求之后的损坏报文：%2 个。</translation>
    </message>
    <message>
        <source>Damaged frames after a request to %1: %2.</source>
        <translation>向 %1 发出请求之后的损坏报文：%2 个。</translation>
    </message>
    <message>
        <source>Wrong</source>
        <translation>错误</translation>
    </message>
    <message>
        <source>Risky</source>
        <translation>风险</translation>
    </message>
    <message>
        <source>No exchange was heard, so nothing was checked.</source>
        <translation>未监听到任何问答，因此未作检查。</translation>
    </message>
    <message>
        <source>No findings in what was heard.</source>
        <translation>在监听到的内容中未发现问题。</translation>
    </message>
    <message>
        <source>No request keeps failing. No heard unit has a model in the site, so tags and settings were not checked.</source>
        <translation>没有持续失败的请求。监听到的从站在项目中都没有型号，因此未检查位号和设置。</translation>
    </message>
    <message>
        <source>%1: nothing was heard of %2. The master does not read it, or its traffic does not pass here.</source>
        <translation>%1：未监听到 %2 的任何通信。主站不读取它，或它的通信不经过这里。</translation>
    </message>
    <message>
        <source>%1 more</source>
        <translation>另有 %1 个</translation>
    </message>
    <message>
        <source>The master asks it, and gets no value</source>
        <translation>主站在请求它，但得不到数值</translation>
    </message>
    <message>
        <source>the line</source>
        <translation>线路</translation>
    </message>
    <message>
        <source>all units</source>
        <translation>所有从站</translation>
    </message>
    <message>
        <source>unit %1</source>
        <translation>从站 %1</translation>
    </message>
    <message>
        <source>The master was not heard reading %1.</source>
        <translation>未监听到主站读取 %1。</translation>
    </message>
    <message>
        <source>%1 may be %2, so it gives no values until you say which it is.</source>
        <translation>%1 可能是 %2，在您指明之前不显示数值。</translation>
    </message>
    <message>
        <source>Units are matched to the site by their ID alone: %1.</source>
        <translation>这些从站仅凭站号与项目对应：%1。</translation>
    </message>
    <message>
        <source>Replies whose request was not heard, and which give no value: %1.</source>
        <translation>未监听到请求、因而不给出数值的应答：%1 个。</translation>
    </message>
    <message>
        <source>Places at which the capture lacks bytes: %1.</source>
        <translation>抓包中缺少字节的位置：%1 处。</translation>
    </message>
    <message>
        <source>Only the first %1 distinct requests and %2 units are listed.</source>
        <translation>只列出前 %1 种请求和前 %2 个从站。</translation>
    </message>
    <message>
        <source>Reads</source>
        <translation>读取</translation>
    </message>
    <message>
        <source>Times</source>
        <translation>次数</translation>
    </message>
    <message>
        <source>Every</source>
        <translation>间隔</translation>
    </message>
    <message>
        <source>Failed</source>
        <translation>失败</translation>
    </message>
    <message>
        <source>Tags or words</source>
        <translation>位号或数据</translation>
    </message>
    <message>
        <source>Master</source>
        <translation>主站</translation>
    </message>
    <message>
        <source>Written</source>
        <translation>写入内容</translation>
    </message>
    <message>
        <source>The capture holds a password or another secret, which anyone can read from the file.</source>
        <translation>抓包中含有密码或其他机密，任何人都能从文件中读出。</translation>
    </message>
    <message>
        <source>What the master does</source>
        <translation>主站的行为</translation>
    </message>
    <message>
        <source>Heard</source>
        <translation>已监听到</translation>
    </message>
    <message>
        <source>Weight</source>
        <translation>程度</translation>
    </message>
    <message>
        <source>Finding</source>
        <translation>问题</translation>
    </message>
    <message>
        <source>No read was heard.</source>
        <translation>未监听到读请求。</translation>
    </message>
    <message>
        <source>acknowledged</source>
        <translation>已应答</translation>
    </message>
    <message>
        <source>no reply</source>
        <translation>无应答</translation>
    </message>
    <message>
        <source>broadcast</source>
        <translation>广播</translation>
    </message>
    <message>
        <source>Reading was stopped before the end.</source>
        <translation>尚未读完就已停止。</translation>
    </message>
    <message>
        <source>The master writes %1 of %2.</source>
        <translation>主站写入 %2 的%1。</translation>
    </message>
    <message>
        <source>The master reads %1 of %2.</source>
        <translation>主站读取 %2 的%1。</translation>
    </message>
    <message>
        <source>One address lower, it would fit %1. Manuals often count from 1, and the wire from 0.</source>
        <translation>地址减 1 则正好是 %1。手册常从 1 开始计数，而报文从 0 开始。</translation>
    </message>
    <message>
        <source>One address higher, it would fit %1.</source>
        <translation>地址加 1 则正好是 %1。</translation>
    </message>
    <message>
        <source>The master writes a setting of %1: %2.</source>
        <translation>主站写入 %1 的设置：%2。</translation>
    </message>
    <message>
        <source>The site has %1.</source>
        <translation>项目中为 %1。</translation>
    </message>
    <message>
        <source>It has done so %1 times, which can wear out the module&apos;s memory.</source>
        <translation>已写入 %1 次，这可能耗尽模块存储器的寿命。</translation>
    </message>
    <message>
        <source>The master left %1 alone for %2 s, and its protection time is %3 s. While protection is on, its outputs then go to their safe states.</source>
        <translation>主站有 %2 秒未访问 %1，而其保护时间为 %3 秒。保护开启时，其输出会因此进入安全状态。</translation>
    </message>
    <message>
        <source>%1: the master reads the value from %2, and never its burn-out bit, from %3 on. A broken sensor will look like a reading.</source>
        <translation>%1：主站从 %2 读取数值，却从不读取其断线位（从%3起）。传感器损坏时仍会像是正常读数。</translation>
    </message>
    <message>
        <source>%1 of %2 is never read or written: no request reaches %3.</source>
        <translation>%2 的 %1 从未被读写：没有请求涉及%3。</translation>
    </message>
    <message>
        <source>%1 of %2 is never read: no request reaches %3.</source>
        <translation>%2 的 %1 从未被读取：没有请求涉及%3。</translation>
    </message>
    <message>
        <source>The master does read that address in another table: %1.</source>
        <translation>主站读取了另一个区中的同一地址：%1。</translation>
    </message>
    <message>
        <source>The demo&apos;s PLC</source>
        <translation>演示 PLC</translation>
    </message>
    <message>
        <source>Another master</source>
        <translation>另一个主站</translation>
    </message>
    <message>
        <source>Stop sending</source>
        <translation>停止发送</translation>
    </message>
    <message>
        <source>Go on regardless</source>
        <translation>强行继续</translation>
    </message>
    <message>
        <source>Back to polling</source>
        <translation>恢复轮询</translation>
    </message>
    <message>
        <source>%1 more are in the saved findings.</source>
        <translation>另有 %1 条，见保存的问题清单。</translation>
    </message>
    <message>
        <source>Show frames</source>
        <translation>查看报文</translation>
    </message>
    <message>
        <source>Save capture…</source>
        <translation>保存抓包…</translation>
    </message>
    <message>
        <source>Save findings…</source>
        <translation>保存问题清单…</translation>
    </message>
    <message>
        <source>Another source</source>
        <translation>换一个来源</translation>
    </message>
    <message>
        <source>What was heard</source>
        <translation>监听到的内容</translation>
    </message>
    <message>
        <source>Units</source>
        <translation>从站</translation>
    </message>
    <message>
        <source>Frames</source>
        <translation>报文</translation>
    </message>
    <message>
        <source>Moment shown</source>
        <translation>显示的时刻</translation>
    </message>
    <message>
        <source>Reading %1…</source>
        <translation>正在读取 %1…</translation>
    </message>
    <message>
        <source>Showing what was heard: %1</source>
        <translation>显示已监听到的内容：%1</translation>
    </message>
    <message>
        <source>A serial line</source>
        <translation>串口线路</translation>
    </message>
    <message>
        <source>Join the adapter&apos;s A and B to the line, beside the master&apos;s. Modbus RTU and ASCII are both heard.</source>
        <translation>把转换器的 A、B 与主站并联到线路上。Modbus RTU 和 ASCII 都能监听。</translation>
    </message>
    <message>
        <source>Start listening</source>
        <translation>开始监听</translation>
    </message>
    <message>
        <source>A capture or a log</source>
        <translation>抓包文件或日志</translation>
    </message>
    <message>
        <source>Captures and logs</source>
        <translation>抓包文件和日志</translation>
    </message>
    <message>
        <source>A Wireshark capture, another program&apos;s log, or hex. One pasted frame is explained field by field.</source>
        <translation>Wireshark 抓包文件、其他程序的日志或十六进制文本。只粘贴一帧时，会逐字段解释。</translation>
    </message>
    <message>
        <source>Open…</source>
        <translation>打开…</translation>
    </message>
    <message>
        <source>Paste</source>
        <translation>粘贴</translation>
    </message>
    <message>
        <source>A relay, where a switch hides the traffic</source>
        <translation>中继（交换机挡住通信时）</translation>
    </message>
    <message>
        <source>Point the master at this computer, and IO Desk passes every byte on unchanged. Stopping the relay cuts the master off.</source>
        <translation>让主站连接本机，IO Desk 会原样转发每个字节。停止中继会中断主站的连接。</translation>
    </message>
    <message>
        <source>This computer</source>
        <translation>本机</translation>
    </message>
    <message>
        <source>Start the relay</source>
        <translation>启动中继</translation>
    </message>
    <message>
        <source>It polls three of the demo&apos;s modules, and its program has three mistakes.</source>
        <translation>它轮询演示中的三个模块，其程序中有三处错误。</translation>
    </message>
    <message>
        <source>Listen to the PLC</source>
        <translation>监听该 PLC</translation>
    </message>
    <message>
        <source>Listen</source>
        <translation>监听</translation>
    </message>
    <message>
        <source>See what a PLC reads and writes, by the site&apos;s tags, and where it goes wrong. IO Desk stops its own polling, and sends nothing.</source>
        <translation>按项目的位号查看 PLC 读写的内容及其错误。IO Desk 会停止自己的轮询，不发送任何内容。</translation>
    </message>
    <message>
        <source>None was heard.</source>
        <translation>未监听到。</translation>
    </message>
    <message>
        <source>%1–%2 of %3</source>
        <translation>第 %1–%2 条，共 %3 条</translation>
    </message>
    <message>
        <source>Earlier</source>
        <translation>更早</translation>
    </message>
    <message>
        <source>Later</source>
        <translation>更晚</translation>
    </message>
    <message>
        <source>Latest</source>
        <translation>最新</translation>
    </message>
    <message>
        <source>Fields of the frame</source>
        <translation>报文的字段</translation>
    </message>
    <message>
        <source>Field</source>
        <translation>字段</translation>
    </message>
    <message>
        <source>%1, written</source>
        <translation>%1（写入值）</translation>
    </message>
    <message>
        <source>Unit %1</source>
        <translation>从站 %1</translation>
    </message>
    <message>
        <source>This unit is</source>
        <translation>此从站是</translation>
    </message>
    <message>
        <source>Open its page</source>
        <translation>打开其页面</translation>
    </message>
    <message>
        <source>Choose its model…</source>
        <translation>选择型号…</translation>
    </message>
    <message>
        <source>These are the values that the master gets.</source>
        <translation>这些是主站得到的数值。</translation>
    </message>
    <message>
        <source>What it does not read shows as “Unheard”.</source>
        <translation>主站不读取的显示为“未监听到”。</translation>
    </message>
    <message>
        <source>There is no Modbus traffic to save.</source>
        <translation>没有可保存的 Modbus 通信。</translation>
    </message>
    <message>
        <source>What was heard is not saved as a capture.</source>
        <translation>监听到的内容尚未保存为抓包文件。</translation>
    </message>
    <message>
        <source>The recording is not complete yet.</source>
        <translation>记录尚未完成。</translation>
    </message>
    <message>
        <source>Modules are being written. Wait for that first.</source>
        <translation>正在写入模块。请先等待其完成。</translation>
    </message>
    <message>
        <source>Stop the recording first. It would get the file&apos;s old values.</source>
        <translation>请先停止记录，否则文件中的旧数值会混入记录。</translation>
    </message>
    <message>
        <source>Stop the relay?</source>
        <translation>停止中继？</translation>
    </message>
    <message>
        <source>The file is still being read. Wait for that first.</source>
        <translation>文件仍在读取中。请先等待其完成。</translation>
    </message>
    <message>
        <source>Save capture</source>
        <translation>保存抓包</translation>
    </message>
    <message>
        <source>Capture</source>
        <translation>抓包文件</translation>
    </message>
    <message>
        <source>That is only a part of %1.</source>
        <translation>这只是 %1 的一部分。</translation>
    </message>
    <message>
        <source>Listening: %1. IO Desk sends nothing of its own.</source>
        <translation>正在监听：%1。IO Desk 自己不发送任何内容。</translation>
    </message>
    <message>
        <source>Or it only answers slowly: on a line, the reply to this write looks just like a retry.</source>
        <translation>也可能只是应答较慢：在串行线路上，此写入的应答与重试完全相同。</translation>
    </message>
    <message>
        <source>%1 of %2 was heard as %3, and the site has %4.</source>
        <translation>监听到 %2 的 %1 为 %3，而项目文件中为 %4。</translation>
    </message>
    <message>
        <source>More settings that differ from the site: %1.</source>
        <translation>另有 %1 项设置与项目文件不同。</translation>
    </message>
    <message>
        <source>connection refused</source>
        <translation>连接被拒绝</translation>
    </message>
    <message>
        <source>no connection</source>
        <translation>无法连接</translation>
    </message>
    <message>
        <source>%1 refuses the master&apos;s connection (%2 times). Check the port, and whether other masters hold all its connections.</source>
        <translation>%1 拒绝了主站的连接（%2 次）。请检查端口，以及其连接是否已被其他主站占满。</translation>
    </message>
    <message>
        <source>%1 does not answer when the master connects (%2 times). Check its power, cable and IP address.</source>
        <translation>主站发起连接时 %1 没有应答（%2 次）。请检查其电源、网线和 IP 地址。</translation>
    </message>
    <message>
        <source>“%1” takes more than one write.</source>
        <translation>“%1”需要多次写入。</translation>
    </message>
    <message>
        <source>So %1 was not written.</source>
        <translation>因此未写入 %1。</translation>
    </message>
    <message>
        <source>%1 was sent, but the write that must follow it is not confirmed. It may be lost at a restart.</source>
        <translation>%1 已发送，但必须紧随其后的写入未得到确认，重启后可能丢失。</translation>
    </message>
    <message>
        <source>%1 goes with a write of %2, which would change %3. So nothing was sent.</source>
        <translation>%1 需要同时写入 %2，而这会改变 %3，因此未发送任何内容。</translation>
    </message>
    <message>
        <source>Before it, IO Desk writes %1.</source>
        <translation>在此之前，IO Desk 会写入 %1。</translation>
    </message>
    <message>
        <source>After it, IO Desk writes %1.</source>
        <translation>在此之后，IO Desk 会写入 %1。</translation>
    </message>
    <message>
        <source>it must be 5 or 15 for a coil, and 6 or 16 for a register</source>
        <translation>线圈必须为 5 或 15，寄存器必须为 6 或 16</translation>
    </message>
    <message>
        <source>they do not fit one request of this function</source>
        <translation>该功能码的一个请求容纳不下这些字</translation>
    </message>
    <message>
        <source>“%1” has not been learnt, and is needed as proof</source>
        <translation>尚未学习“%1”，而验证需要用到它</translation>
    </message>
    <message>
        <source>%1 has not been read here</source>
        <translation>尚未在此模块上读到 %1</translation>
    </message>
    <message>
        <source>%1 reads as %2 here, and the module is reached by %3</source>
        <translation>此模块的 %1 读出为 %2，而连接所用的是 %3</translation>
    </message>
    <message>
        <source>only a connection by Ethernet can prove the network settings</source>
        <translation>网络设置只能通过以太网连接来验证</translation>
    </message>
    <message>
        <source>“%1” was learnt on another model</source>
        <translation>“%1”是在另一型号上学到的</translation>
    </message>
    <message>
        <source>%1 holds no such setting here</source>
        <translation>此模块的 %1 中没有这项设置</translation>
    </message>
    <message>
        <source>What was learnt on a %1 is not proved on this module: %2.</source>
        <translation>在 %1 上学到的内容未能在此模块上得到验证：%2。</translation>
    </message>
    <message>
        <source>Set %1 to %2 with the vendor&apos;s tool, and press Enter.</source>
        <translation>请用厂家工具将 %1 设为 %2，然后按回车键。</translation>
    </message>
    <message>
        <source>--watch needs a terminal.</source>
        <translation>--watch 需要在终端中使用。</translation>
    </message>
    <message>
        <source>What was learnt before holds on this module too.</source>
        <translation>之前学到的内容同样适用于此模块。</translation>
    </message>
    <message>
        <source>Add --capture FILE to save what is heard.</source>
        <translation>加上 --capture FILE 可保存监听到的内容。</translation>
    </message>
    <message>
        <source>Traffic does not tell the model. Name it with --model.</source>
        <translation>从通信中无法得知型号，请用 --model 指定。</translation>
    </message>
    <message>
        <source>Give the value that you have changed it to.</source>
        <translation>请提供修改后的值。</translation>
    </message>
    <message>
        <source>%1 has no candidate “%2”.</source>
        <translation>%1 没有候选项“%2”。</translation>
    </message>
    <message>
        <source>learnt</source>
        <translation>已学到</translation>
    </message>
    <message>
        <source>If you know which candidate is right, add --pick POINT=NUMBER.</source>
        <translation>如果您知道哪个候选项正确，请加上 --pick POINT=NUMBER。</translation>
    </message>
    <message>
        <source>Nothing was learnt, so nothing was saved.</source>
        <translation>未学到任何内容，因此未保存。</translation>
    </message>
    <message>
        <source>Learn where a module keeps its unpublished settings, by reading or listening only</source>
        <translation>仅通过读取或监听，学习模块未公开设置的位置</translation>
    </message>
    <message>
        <source>A module&apos;s address, or a capture or log of the vendor&apos;s tool</source>
        <translation>模块的地址，或厂家工具的抓包或日志</translation>
    </message>
    <message>
        <source>What it holds now; in traffic, the last change heard</source>
        <translation>它当前的值；对于通信记录，为监听到的最后一次修改</translation>
    </message>
    <message>
        <source>A second module, with other values</source>
        <translation>取值不同的第二台模块</translation>
    </message>
    <message>
        <source>POINT=VALUE on the second module</source>
        <translation>第二台模块上的 POINT=VALUE</translation>
    </message>
    <message>
        <source>POINT=NUMBER: the candidate to take</source>
        <translation>POINT=NUMBER：要采用的候选项</translation>
    </message>
    <message>
        <source>Listen on the serial port that SOURCE names</source>
        <translation>在 SOURCE 指定的串口上监听</translation>
    </message>
    <message>
        <source>The tool wrote other words too, which may be an unlock or a save. They are left out until a second change tells them from chance.</source>
        <translation>该工具还写入了其他字，可能是解锁或保存。在第二次修改排除巧合之前，暂不采用它们。</translation>
    </message>
    <message>
        <source>The tool always writes other words too, but which come before and which after is not clear, so they are left out. Listen anew, and change only this setting, twice.</source>
        <translation>该工具每次都会写入其他字，但无法确定哪些在前、哪些在后，因此未采用。请重新监听，并且只修改这一项设置两次。</translation>
    </message>
    <message>
        <source>Chosen on %1, as learnt on a %2.</source>
        <translation>于 %1 选定，依据在 %2 上学到的位置。</translation>
    </message>
    <message>
        <source>%1 is an action, and is not set off for the sake of learning. Ask the vendor for its address.</source>
        <translation>%1 是一个动作，不应为了学习而触发。请向厂家询问其地址。</translation>
    </message>
    <message>
        <source>%1 has a published address, so there is nothing to learn.</source>
        <translation>%1 的地址已公开，无需学习。</translation>
    </message>
    <message>
        <source>Give the value of a setting to look for.</source>
        <translation>请提供要查找的设置的值。</translation>
    </message>
    <message>
        <source>Found on %1 by before and after a change to %2.</source>
        <translation>于 %1 通过对比改为 %2 前后的数据找到。</translation>
    </message>
    <message>
        <source>Reading takes up to about %1 min.</source>
        <translation>读取最多约需 %1 分钟。</translation>
    </message>
    <message>
        <source>Reading takes up to about %1 s.</source>
        <translation>读取最多约需 %1 秒。</translation>
    </message>
    <message>
        <source>The channel&apos;s range is not known, so the value cannot be recognised.</source>
        <translation>该通道的量程未知，因此无法识别这个值。</translation>
    </message>
    <message>
        <source>No place fits that value.</source>
        <translation>没有与该值相符的位置。</translation>
    </message>
    <message>
        <source>IO Desk cannot decide: one place fits, but that could be chance.</source>
        <translation>IO Desk 无法判定：有一个位置相符，但可能是巧合。</translation>
    </message>
    <message>
        <source>IO Desk cannot decide: %1 places fit.</source>
        <translation>IO Desk 无法判定：有 %1 个位置相符。</translation>
    </message>
    <message>
        <source>Give its value.</source>
        <translation>请提供它的值。</translation>
    </message>
    <message>
        <source>A second module with another value would settle it, and so would a change by the vendor&apos;s tool.</source>
        <translation>用另一台取值不同的模块，或用厂家工具修改一次，即可确定。</translation>
    </message>
    <message>
        <source>Change it once more, to another value.</source>
        <translation>请再修改一次，改为另一个值。</translation>
    </message>
    <message>
        <source>as on a %1</source>
        <translation>与 %1 相同</translation>
    </message>
    <message>
        <source>More than one unit was written to.</source>
        <translation>有多个从站被写入。</translation>
    </message>
    <message>
        <source>What was heard is not Modbus, so IO Desk cannot learn from it.</source>
        <translation>监听到的不是 Modbus，IO Desk 无法从中学习。</translation>
    </message>
    <message>
        <source>No Modbus write was heard. If you have changed a setting, the tool sends it in a way of its own.</source>
        <translation>未监听到 Modbus 写入。如果您已修改了设置，说明该工具使用自己的方式发送。</translation>
    </message>
    <message>
        <source>Heard on %1, when the vendor&apos;s tool set it to %2.</source>
        <translation>于 %1 在厂家工具将其设为 %2 时监听到。</translation>
    </message>
    <message>
        <source>The code %1 for “%2” was never seen. It is assumed from the usual order.</source>
        <translation>从未见过“%2”的代码 %1，它是按常见顺序推测的。</translation>
    </message>
    <message>
        <source>The vendor does not publish the address of %1, so nothing was sent. Find it with iodeskctl learn or iodeskctl locate, and use that extension.</source>
        <translation>厂家未公开 %1 的地址，因此未发送任何内容。请用 iodeskctl learn 或 iodeskctl locate 找到它，并使用得到的扩展文件。</translation>
    </message>
    <message>
        <source>The vendor does not publish the address of %1, so nothing was sent. Use “Learn the settings…” first.</source>
        <translation>厂家未公开 %1 的地址，因此未发送任何内容。请先使用“学习设置…”。</translation>
    </message>
    <message>
        <source>A relay</source>
        <translation>中继</translation>
    </message>
    <message>
        <source>Find it</source>
        <translation>查找</translation>
    </message>
    <message>
        <source>Writes heard: %1. The last went to %2.</source>
        <translation>已监听到 %1 次写入，最后一次写入 %2。</translation>
    </message>
    <message>
        <source>The tool is heard. It has not written yet.</source>
        <translation>已监听到该工具，它尚未写入。</translation>
    </message>
    <message>
        <source>Another setting</source>
        <translation>其他设置</translation>
    </message>
    <message>
        <source>None</source>
        <translation>无</translation>
    </message>
    <message>
        <source>Second module</source>
        <translation>第二台模块</translation>
    </message>
    <message>
        <source>Read the module</source>
        <translation>读取模块</translation>
    </message>
    <message>
        <source>%1 of the second module</source>
        <translation>第二台模块的%1</translation>
    </message>
    <message>
        <source>The stand-in cannot change this one. Choose another setting, such as the output protection time.</source>
        <translation>替身工具无法修改这一项。请选择其他设置，例如输出保护时间。</translation>
    </message>
    <message>
        <source>Its new value</source>
        <translation>新值</translation>
    </message>
    <message>
        <source>Now change one setting with the vendor&apos;s tool, say to what, and press Compare. Then do the same with the next.</source>
        <translation>现在用厂家工具修改一项设置，填写新值并按“比较”。然后对下一项重复此操作。</translation>
    </message>
    <message>
        <source>Compare</source>
        <translation>比较</translation>
    </message>
    <message>
        <source>For a setting whose value is common, such as 0. IO Desk reads the module before and after each change, and leaves out what changes by itself.</source>
        <translation>适用于取值很常见（如 0）的设置。IO Desk 在每次修改前后读取模块，并排除自行变化的内容。</translation>
    </message>
    <message>
        <source>Read it as it is now</source>
        <translation>读取当前状态</translation>
    </message>
    <message>
        <source>Type in an address that the vendor has given you.</source>
        <translation>输入厂家提供的地址。</translation>
    </message>
    <message>
        <source>Way of learning</source>
        <translation>学习方式</translation>
    </message>
    <message>
        <source>From what is known</source>
        <translation>根据已知值</translation>
    </message>
    <message>
        <source>From the vendor&apos;s tool</source>
        <translation>根据厂家工具</translation>
    </message>
    <message>
        <source>Before and after</source>
        <translation>前后对比</translation>
    </message>
    <message>
        <source>From the vendor&apos;s notes</source>
        <translation>根据厂家资料</translation>
    </message>
    <message>
        <source>Save and use</source>
        <translation>保存并使用</translation>
    </message>
    <message>
        <source>Learn the settings of %1</source>
        <translation>学习 %1 的设置</translation>
    </message>
    <message>
        <source>Learning only reads or listens. Nothing is written.</source>
        <translation>学习过程只读取或监听，不写入任何内容。</translation>
    </message>
    <message>
        <source>about %1 s left</source>
        <translation>约剩 %1 秒</translation>
    </message>
    <message>
        <source>Not found</source>
        <translation>未找到</translation>
    </message>
    <message>
        <source>Leave it open</source>
        <translation>暂不确定</translation>
    </message>
    <message>
        <source>What was learnt</source>
        <translation>学习结果</translation>
    </message>
    <message>
        <source>Nothing yet.</source>
        <translation>暂无。</translation>
    </message>
    <message>
        <source>Learnt and saved: %1.</source>
        <translation>已学到并保存：%1。</translation>
    </message>
    <message>
        <source>Learn the settings…</source>
        <translation>学习设置…</translation>
    </message>
    <message>
        <source>Write these other words too, whenever the setting is changed</source>
        <translation>每次修改该设置时，同时写入这些附加字</translation>
    </message>
    <message>
        <source>Export…</source>
        <translation>导出…</translation>
    </message>
    <message>
        <source>The vendor does not publish the register for %1.</source>
        <translation>厂家未公开%1的寄存器。</translation>
    </message>
    <message>
        <source>What answers at %1 is not a %2. Its model: %3.</source>
        <translation>在 %1 应答的不是 %2，其型号为：%3。</translation>
    </message>
    <message>
        <source>Type these on the module&apos;s web page:</source>
        <translation>请在模块的网页上输入：</translation>
    </message>
    <message>
        <source>Type these in the vendor&apos;s tool:</source>
        <translation>请在厂家工具中输入：</translation>
    </message>
    <message>
        <source>Type these in %1:</source>
        <translation>请在 %1 中输入：</translation>
    </message>
    <message>
        <source>IP address</source>
        <translation>IP 地址</translation>
    </message>
    <message>
        <source>Netmask</source>
        <translation>子网掩码</translation>
    </message>
    <message>
        <source>That tool needs the line to itself, so disconnect the other modules on it meanwhile. Then press “Look for it”.</source>
        <translation>该工具需要独占线路，期间请断开线路上的其他模块。完成后按“查找模块”。</translation>
    </message>
    <message>
        <source>Restart the module if it asks for that. IO Desk waits for it at %1.</source>
        <translation>如有提示，请重启模块。IO Desk 会在 %1 等待它。</translation>
    </message>
    <message>
        <source>A new module is connected already. Give it its address first.</source>
        <translation>已接入一台新模块，请先为它设置地址。</translation>
    </message>
    <message>
        <source>New module %1</source>
        <translation>新模块 %1</translation>
    </message>
    <message>
        <source>Connect a new module</source>
        <translation>接入一台新模块</translation>
    </message>
    <message>
        <source>Waits for its module, which may need its address set by hand</source>
        <translation>等待模块，可能需要手动设置地址</translation>
    </message>
    <message>
        <source>For the chosen row, if its module cannot be reached at the factory address.</source>
        <translation>用于所选行的模块无法通过出厂地址访问的情况。</translation>
    </message>
    <message>
        <source>Give %1 its address</source>
        <translation>为 %1 设置地址</translation>
    </message>
    <message>
        <source>The vendor does not publish where these keep their address: %1. Learn it on the first one that you connect, or add an extension.</source>
        <translation>厂家未公开这些型号保存地址的位置：%1。请在接入的第一台上学习，或添加扩展文件。</translation>
    </message>
    <message>
        <source>Open its web page</source>
        <translation>打开其网页</translation>
    </message>
    <message>
        <source>Look for it</source>
        <translation>查找模块</translation>
    </message>
    <message>
        <source>Address it by hand</source>
        <translation>手动设置地址</translation>
    </message>
    <message>
        <source>IO Desk has stopped watching for new modules, since you left that page.</source>
        <translation>您已离开该页面，IO Desk 已停止等待新模块。</translation>
    </message>
    <message>
        <source>Export this module&apos;s configuration…</source>
        <translation>导出此模块的配置…</translation>
    </message>
    <message>
        <source>The %1 leaves the factory at %2, which was not searched.</source>
        <translation>%1 的出厂地址为 %2，该地址未被搜索。</translation>
    </message>
    <message>
        <source>The %1 leaves the factory at %2. This computer needs an address in that subnet to reach it.</source>
        <translation>%1 的出厂地址为 %2。本机需要有该子网内的地址才能访问它。</translation>
    </message>
    <message>
        <source>A WTD module may be in another subnet. The search of WTDUtility finds it there.</source>
        <translation>WTD 模块可能位于其他子网，可用 WTDUtility 的搜索功能找到它。</translation>
    </message>
    <message>
        <source>For a WTD module, try 192.168.1.0/24: its manual names no factory address, but its pictures are in that subnet. This computer needs an address there too.</source>
        <translation>对于 WTD 模块，请尝试 192.168.1.0/24：其手册未给出出厂地址，但截图均在该子网内。本机也需要有该子网内的地址。</translation>
    </message>
    <message>
        <source>Afterwards, take it away again:</source>
        <translation>用完后，再将其删除：</translation>
    </message>
    <message>
        <source>answered only the broadcast</source>
        <translation>仅应答了广播</translation>
    </message>
    <message>
        <source>in another subnet</source>
        <translation>位于其他子网</translation>
    </message>
    <message>
        <source>An adapter&apos;s name or address, on which to send the vendors&apos; broadcasts too</source>
        <translation>网卡的名称或地址，同时在其上发送各厂家的广播</translation>
    </message>
    <message>
        <source>To reach that subnet, give the adapter a second address. Make sure that nothing else has %1, and run this as an administrator:</source>
        <translation>要访问该子网，请为网卡添加第二个地址。确认 %1 未被占用后，以管理员身份运行：</translation>
    </message>
    <message>
        <source>Linux drops replies from other subnets on %1, because rp_filter is %2. Until the next restart, this lets them in: %3</source>
        <translation>由于 rp_filter 为 %2，Linux 会丢弃 %1 上来自其他子网的应答。以下命令可在下次重启前放行：%3</translation>
    </message>
    <message>
        <source>No broadcast could be sent on %1: %2</source>
        <translation>无法在 %1 上发送广播：%2</translation>
    </message>
    <message>
        <source>Replies to UDP port %1 cannot be heard: %2</source>
        <translation>无法接收发往 UDP 端口 %1 的应答：%2</translation>
    </message>
    <message>
        <source>“%1” is no adapter that is up and can broadcast. This computer has: %2.</source>
        <translation>“%1”不是已启用且能广播的网卡。本机可用的有：%2。</translation>
    </message>
    <message>
        <source>Copy</source>
        <translation>复制</translation>
    </message>
    <message>
        <source>%1 is in another subnet</source>
        <translation>%1 位于其他子网</translation>
    </message>
    <message>
        <source>IO Desk runs neither. The new subnet then appears in the tree.</source>
        <translation>IO Desk 不会运行这些命令。添加后，新子网会出现在树中。</translation>
    </message>
    <message>
        <source>How to reach it</source>
        <translation>如何访问</translation>
    </message>
    <message>
        <source>Search its address</source>
        <translation>搜索该地址</translation>
    </message>
    <message>
        <source>It also sends the vendors&apos; own broadcasts on this adapter, to find modules in other subnets.</source>
        <translation>搜索还会在此网卡上发送各厂家的广播，以查找其他子网中的模块。</translation>
    </message>
    <message>
        <source>Change one setting in the vendor&apos;s tool twice, to different values, and give the last one here.</source>
        <translation>在厂家工具中把一项设置先后改为两个不同的值，并在此填写最后一个。</translation>
    </message>
    <message>
        <source>Give the values that you know. A second module, with other values, settles what one leaves open.</source>
        <translation>请填写您知道的值。一台模块无法确定的，可用另一台取值不同的模块来确定。</translation>
    </message>
    <message>
        <source>Stand in for the vendor&apos;s tool</source>
        <translation>代替厂家工具设置</translation>
    </message>
    <message>
        <source>It holds 0.0.0.0, as any unused place does.</source>
        <translation>该处为 0.0.0.0，与任何未使用的位置相同。</translation>
    </message>
    <message>
        <source>The tool also wrote %1. That is left out, since it was not there each time, or may be another setting.</source>
        <translation>该工具还写入了 %1。由于并非每次都出现，或可能是其他设置，因此未采用。</translation>
    </message>
    <message>
        <source>No address from %1 to %2 could be read, apart from the documented ones.</source>
        <translation>除已公开的地址外，%1 至 %2 的地址均无法读取。</translation>
    </message>
    <message>
        <source>Addresses that could not be read: %1, from %2 on. It may lie there.</source>
        <translation>有 %1 个地址无法读取（从 %2 起），它可能就在其中。</translation>
    </message>
    <message>
        <source>%1 gives its value directly, so Min and Max are not used as a scale. They are the loop check&apos;s span.</source>
        <translation>%1 直接给出数值，因此下限和上限不用作换算，而用作回路测试的量程。</translation>
    </message>
    <message>
        <source>The row says both normally open and normally closed.</source>
        <translation>该行同时写有常开和常闭。</translation>
    </message>
    <message>
        <source>At rest: %1</source>
        <translation>常态：%1</translation>
    </message>
    <message>
        <source>“%1” is neither NO nor NC, so the state at rest is not checked.</source>
        <translation>“%1”既不是常开也不是常闭，因此不检查常态。</translation>
    </message>
    <message>
        <source>NO or NC</source>
        <translation>常开/常闭</translation>
    </message>
    <message>
        <source>Off means</source>
        <translation>断开含义</translation>
    </message>
    <message>
        <source>On means</source>
        <translation>接通含义</translation>
    </message>
    <message>
        <source>At rest</source>
        <translation>常态</translation>
    </message>
    <message>
        <source>Measuring span</source>
        <translation>测量量程</translation>
    </message>
    <message>
        <source>%1 is held, and goes back in %2</source>
        <translation>%1 保持中，%2 后复原</translation>
    </message>
    <message>
        <source>An output is being held. Release it first.</source>
        <translation>有输出正在保持，请先释放。</translation>
    </message>
    <message>
        <source>Hold</source>
        <translation>保持</translation>
    </message>
    <message>
        <source>Hold for %1 s</source>
        <translation>保持 %1 秒</translation>
    </message>
    <message>
        <source>Hold for %1 min</source>
        <translation>保持 %1 分钟</translation>
    </message>
    <message>
        <source>Release</source>
        <translation>释放</translation>
    </message>
    <message>
        <source>%1 was held for %2 s. The output is as it was before.</source>
        <translation>%1 已保持 %2 秒，输出已复原。</translation>
    </message>
    <message>
        <source>Your name, for the record of the changes</source>
        <translation>您的姓名，用于修改记录</translation>
    </message>
    <message>
        <source>%1: the settings, options and extensions of the old model are dropped.</source>
        <translation>%1：原型号的设置、选项和扩展将被丢弃。</translation>
    </message>
    <message>
        <source>The failure of %1 stays open.</source>
        <translation>%1 的不合格项仍未关闭。</translation>
    </message>
    <message>
        <source>Give the reason for closing it. It goes into the report.</source>
        <translation>请填写关闭的理由，理由将写入报告。</translation>
    </message>
    <message>
        <source>%1 has failed. That stays open until it passes, or is closed with a reason.</source>
        <translation>%1 不合格。只有复测合格或注明理由关闭后，该项才会结束。</translation>
    </message>
    <message>
        <source>Removed from the site</source>
        <translation>已从项目中移除</translation>
    </message>
    <message>
        <source>Added to the site again</source>
        <translation>已重新加入项目</translation>
    </message>
    <message>
        <source>Module replaced</source>
        <translation>已更换模块</translation>
    </message>
    <message>
        <source>Seen</source>
        <translation>实测</translation>
    </message>
    <message>
        <source>Simulator, by hand</source>
        <translation>仿真，手动判定</translation>
    </message>
    <message>
        <source>By hand</source>
        <translation>手动判定</translation>
    </message>
    <message>
        <source>Simulator</source>
        <translation>仿真</translation>
    </message>
    <message>
        <source>At rest it is %1, and should be %2.</source>
        <translation>常态为 %1，应为 %2。</translation>
    </message>
    <message>
        <source>Failure closed: %1</source>
        <translation>不合格项已关闭：%1</translation>
    </message>
    <message>
        <source>Result kept for %1</source>
        <translation>结果沿用于 %1</translation>
    </message>
    <message>
        <source>Written to the module: %1</source>
        <translation>已写入模块：%1</translation>
    </message>
    <message>
        <source>Its module has been removed since.</source>
        <translation>其模块此后已被移除。</translation>
    </message>
    <message>
        <source>The channel has no tag now.</source>
        <translation>该通道现在没有位号。</translation>
    </message>
    <message>
        <source>The channel is now %1.</source>
        <translation>该通道现为 %1。</translation>
    </message>
    <message>
        <source>Another copy passed it without knowing of this.</source>
        <translation>另一份副本在不知情时将其判为合格。</translation>
    </message>
    <message>
        <source>Serial or MAC</source>
        <translation>序列号或 MAC</translation>
    </message>
    <message>
        <source>Category</source>
        <translation>类别</translation>
    </message>
    <message>
        <source>Owner</source>
        <translation>责任人</translation>
    </message>
    <message>
        <source>Due</source>
        <translation>期限</translation>
    </message>
    <message>
        <source>Times replaced</source>
        <translation>更换次数</translation>
    </message>
    <message>
        <source>Removed</source>
        <translation>已移除</translation>
    </message>
    <message>
        <source>Yes</source>
        <translation>是</translation>
    </message>
    <message>
        <source>a list of entries, each with an id and a kind</source>
        <translation>条目列表，每个条目都带有 id 和 kind</translation>
    </message>
    <message>
        <source>Reason</source>
        <translation>理由</translation>
    </message>
    <message>
        <source>If you close it, the other copy&apos;s pass counts.</source>
        <translation>关闭后，另一份副本的合格结果生效。</translation>
    </message>
    <message>
        <source>Closing it does not pass the channel.</source>
        <translation>关闭并不表示该通道合格。</translation>
    </message>
    <message>
        <source>Close the failure of %1</source>
        <translation>关闭 %1 的不合格项</translation>
    </message>
    <message>
        <source>Close the failure</source>
        <translation>关闭不合格项</translation>
    </message>
    <message>
        <source>The spare&apos;s serial or MAC</source>
        <translation>备件的序列号或 MAC</translation>
    </message>
    <message>
        <source>From its label, for the report</source>
        <translation>见铭牌，用于报告</translation>
    </message>
    <message>
        <source>Close the failure…</source>
        <translation>关闭不合格项…</translation>
    </message>
    <message>
        <source>Undo</source>
        <translation>撤销</translation>
    </message>
    <message>
        <source>Keep the results of renamed tags</source>
        <translation>沿用改名位号的结果</translation>
    </message>
    <message>
        <source>Keep the result under the new tag?</source>
        <translation>新位号是否沿用原结果？</translation>
    </message>
    <message>
        <source>A result counts only for the tag on which it was taken. Keep it if the loop is the same, and only its name has changed.</source>
        <translation>结果只对测试时的位号有效。如果回路未变，只是改了名称，可以沿用。</translation>
    </message>
    <message>
        <source>Keep the result</source>
        <translation>沿用结果</translation>
    </message>
    <message>
        <source>Test it again</source>
        <translation>重新测试</translation>
    </message>
    <message>
        <source>Its settings and tags leave the site. Its test record is kept, and a failure stays open. The module itself is not changed.</source>
        <translation>其设置和位号将从项目中移除。测试记录会保留，不合格项仍未关闭。模块本身不受影响。</translation>
    </message>
    <message>
        <source>--all compares two files. Name the other one.</source>
        <translation>--all 用于比较两个文件，请指定另一个文件。</translation>
    </message>
    <message>
        <source>This compares only the modules and their settings. --all would find %1 more, in tags, results and the like.</source>
        <translation>这里只比较了模块及其设置。使用 --all 还会在位号、结果等方面发现 %1 处差异。</translation>
    </message>
    <message>
        <source>Also compare tags, scales, alarms and results with the other file</source>
        <translation>同时与另一文件比较位号、比例、报警和结果</translation>
    </message>
    <message>
        <source>One copy has failed these, and another passed them. They stay failed until someone tests them again, or closes the failure: %1.</source>
        <translation>以下回路在一份副本中不合格，在另一份中合格。在复测或关闭不合格项之前，它们仍为不合格：%1。</translation>
    </message>
    <message>
        <source>The site already holds all of that.</source>
        <translation>项目中已包含全部内容。</translation>
    </message>
    <message>
        <source>Nothing was saved. Add --yes to save it.</source>
        <translation>未保存任何内容。加上 --yes 即可保存。</translation>
    </message>
    <message>
        <source>Bring the results and edits of other copies into a site file</source>
        <translation>将其他副本的结果和修改合并到项目文件</translation>
    </message>
    <message>
        <source>Another copy of it, which is only read</source>
        <translation>它的另一份副本，只读取不修改</translation>
    </message>
    <message>
        <source>Save the outcome, and keep a backup</source>
        <translation>保存合并结果，并保留备份</translation>
    </message>
    <message>
        <source>Address given</source>
        <translation>已分配的地址</translation>
    </message>
    <message>
        <source>%1: left out, because a %2 cannot hold them: %3.</source>
        <translation>%1：%2 不支持以下内容，已略去：%3。</translation>
    </message>
    <message>
        <source>%1 does not count, because the channel has changed since.</source>
        <translation>%1 无效，因为该通道此后有改动。</translation>
    </message>
    <message>
        <source>%1 does not count, because it was taken on: %2.</source>
        <translation>%1 无效，因为测试时的条件是：%2。</translation>
    </message>
    <message>
        <source>The copies disagree: %1. The result is “%2”.</source>
        <translation>各副本不一致：%1。结果为“%2”。</translation>
    </message>
    <message>
        <source>The copies have two different modules named “%1”. Rename one, and merge again.</source>
        <translation>各副本中有两个不同的模块都叫“%1”。请先重命名其中一个，再合并。</translation>
    </message>
    <message>
        <source>The copies cannot be merged</source>
        <translation>无法合并这些副本</translation>
    </message>
    <message>
        <source>The copies disagree on “%1”: %2. The first stands until someone settles it.</source>
        <translation>各副本的“%1”不一致：%2。在有人裁定之前采用第一个。</translation>
    </message>
    <message>
        <source>Work the switch, and let it go back. It passes, and the next one is chosen.</source>
        <translation>操作开关，再让它复位。该行即判为合格，并选中下一行。</translation>
    </message>
    <message>
        <source>%1 changed. Now let it go back.</source>
        <translation>%1 已动作，请让它复位。</translation>
    </message>
    <message>
        <source>%1 changed and came back, and has passed.</source>
        <translation>%1 已动作并复位，合格。</translation>
    </message>
    <message>
        <source>The list&apos;s revision, for the report</source>
        <translation>清单的版次，用于报告</translation>
    </message>
    <message>
        <source>--tags is a list of its own, and does not go with --punch or --since.</source>
        <translation>--tags 是单独的清单，不能与 --punch 或 --since 同用。</translation>
    </message>
    <message>
        <source>The punch list: what is still open</source>
        <translation>尾项清单：尚未关闭的事项</translation>
    </message>
    <message>
        <source>What has changed since this earlier site file</source>
        <translation>自该较早的项目文件以来的变更</translation>
    </message>
    <message>
        <source>Logo</source>
        <translation>徽标</translation>
    </message>
    <message>
        <source>I/O list revision</source>
        <translation>I/O 清单版次</translation>
    </message>
    <message>
        <source>Earlier module</source>
        <translation>更换前的模块</translation>
    </message>
    <message>
        <source>As found</source>
        <translation>调整前</translation>
    </message>
    <message>
        <source>As left</source>
        <translation>最终值</translation>
    </message>
    <message>
        <source>Progress</source>
        <translation>进度</translation>
    </message>
    <message>
        <source>Passed, %</source>
        <translation>已合格 %</translation>
    </message>
    <message>
        <source>Tester</source>
        <translation>测试人</translation>
    </message>
    <message>
        <source>Evidence</source>
        <translation>依据</translation>
    </message>
    <message>
        <source>Stage</source>
        <translation>阶段</translation>
    </message>
    <message>
        <source>% of span</source>
        <translation>量程 %</translation>
    </message>
    <message>
        <source>Signal, applied → read</source>
        <translation>信号：给定 → 读数</translation>
    </message>
    <message>
        <source>Value, applied → read</source>
        <translation>工程值：给定 → 读数</translation>
    </message>
    <message>
        <source>Error, % of span</source>
        <translation>误差（量程 %）</translation>
    </message>
    <message>
        <source>Instrument</source>
        <translation>仪器</translation>
    </message>
    <message>
        <source>Instruments</source>
        <translation>测试仪器</translation>
    </message>
    <message>
        <source>Serial number</source>
        <translation>序列号</translation>
    </message>
    <message>
        <source>Calibrated on</source>
        <translation>校准日期</translation>
    </message>
    <message>
        <source>Used for</source>
        <translation>用于</translation>
    </message>
    <message>
        <source>Not named</source>
        <translation>未注明</translation>
    </message>
    <message>
        <source>Failures, retests and changes</source>
        <translation>不合格项、复测和变更</translation>
    </message>
    <message>
        <source>History</source>
        <translation>历史</translation>
    </message>
    <message>
        <source>%1 is %2; the loop passed with %3</source>
        <translation>%1 为 %2；回路合格时为 %3</translation>
    </message>
    <message>
        <source>%1 (retest)</source>
        <translation>%1（需复测）</translation>
    </message>
    <message>
        <source>No.</source>
        <translation>编号</translation>
    </message>
    <message>
        <source>What is open</source>
        <translation>未关闭内容</translation>
    </message>
    <message>
        <source>Noted on</source>
        <translation>记录日期</translation>
    </message>
    <message>
        <source>Not as in the site</source>
        <translation>与项目不一致</translation>
    </message>
    <message>
        <source>Copies disagree</source>
        <translation>副本不一致</translation>
    </message>
    <message>
        <source>Replaced modules</source>
        <translation>已更换的模块</translation>
    </message>
    <message>
        <source>Process alarms at the time of this report</source>
        <translation>生成本报告时的工艺报警</translation>
    </message>
    <message>
        <source>Tested by</source>
        <translation>测试人员</translation>
    </message>
    <message>
        <source>Results that were taken on a simulator, and say nothing about the plant: %1.</source>
        <translation>有 %1 项结果来自仿真，不代表现场实际情况。</translation>
    </message>
    <message>
        <source>Rev. %1</source>
        <translation>版次 %1</translation>
    </message>
    <message>
        <source>Witnessed by</source>
        <translation>见证方</translation>
    </message>
    <message>
        <source>Punch list</source>
        <translation>尾项清单</translation>
    </message>
    <message>
        <source>Categories</source>
        <translation>类别说明</translation>
    </message>
    <message>
        <source>A: before start-up. B: before hand-over. C: afterwards.</source>
        <translation>A：开车前完成。B：移交前完成。C：移交后完成。</translation>
    </message>
    <message>
        <source>Open items</source>
        <translation>未关闭事项</translation>
    </message>
    <message>
        <source>What changed</source>
        <translation>变更记录</translation>
    </message>
    <message>
        <source>Compared with</source>
        <translation>比较对象</translation>
    </message>
    <message>
        <source>What</source>
        <translation>内容</translation>
    </message>
    <message>
        <source>Before</source>
        <translation>之前</translation>
    </message>
    <message>
        <source>Now</source>
        <translation>现在</translation>
    </message>
    <message>
        <source>Document number</source>
        <translation>文件编号</translation>
    </message>
    <message>
        <source>Revision</source>
        <translation>版次</translation>
    </message>
    <message>
        <source>Witness</source>
        <translation>见证人</translation>
    </message>
    <message>
        <source>Click a category, an owner or a due date to change it.</source>
        <translation>单击类别、责任人或期限即可修改。</translation>
    </message>
    <message>
        <source>Save as a file…</source>
        <translation>保存为文件…</translation>
    </message>
    <message>
        <source>Nothing is open.</source>
        <translation>没有未关闭的事项。</translation>
    </message>
    <message>
        <source>Which is right?</source>
        <translation>哪一个正确？</translation>
    </message>
    <message>
        <source>Settle %1</source>
        <translation>裁定 %1</translation>
    </message>
    <message>
        <source>Settle…</source>
        <translation>裁定…</translation>
    </message>
    <message>
        <source>Last time: %1</source>
        <translation>上次：%1</translation>
    </message>
    <message>
        <source>Names, instruments and logo…</source>
        <translation>人员、仪器和徽标…</translation>
    </message>
    <message>
        <source>%1 is not a picture that IO Desk can read. Use a PNG or JPEG file.</source>
        <translation>IO Desk 无法读取图片 %1。请使用 PNG 或 JPEG 文件。</translation>
    </message>
    <message>
        <source>Names, instruments and logo</source>
        <translation>人员、仪器和徽标</translation>
    </message>
    <message>
        <source>IO Desk remembers these on this computer. Each test notes its tester and instrument.</source>
        <translation>IO Desk 会在本机记住这些内容。每次测试都会记下测试人和仪器。</translation>
    </message>
    <message>
        <source>Choose a picture…</source>
        <translation>选择图片…</translation>
    </message>
    <message>
        <source>Another instrument</source>
        <translation>添加仪器</translation>
    </message>
    <message>
        <source>YYYY-MM-DD</source>
        <translation>年-月-日</translation>
    </message>
    <message>
        <source>Pictures</source>
        <translation>图片</translation>
    </message>
    <message>
        <source>“%1” is not a date. Write it as in %2.</source>
        <translation>“%1”不是日期。请按 %2 的格式填写。</translation>
    </message>
    <message>
        <source>Its tests and changes will show here.</source>
        <translation>该通道的测试和变更将显示在这里。</translation>
    </message>
    <message>
        <source>This loop has no span, and so no levels. Type a reference and a tolerance, and press Enter.</source>
        <translation>该回路没有量程范围，因此没有档位。请输入参考值和允差，然后按 Enter。</translation>
    </message>
    <message>
        <source>Choose a level or type a reference, apply it, and press Enter. After a level, the next one is offered.</source>
        <translation>选择一个档位或输入参考值，施加信号后按 Enter。测完一个档位会自动给出下一个。</translation>
    </message>
    <message>
        <source>Merge results…</source>
        <translation>合并结果…</translation>
    </message>
    <message>
        <source>Save what changed…</source>
        <translation>保存变更记录…</translation>
    </message>
    <message>
        <source>On the punch list</source>
        <translation>尾项清单中的</translation>
    </message>
    <message>
        <source>Punch list…</source>
        <translation>尾项清单…</translation>
    </message>
    <message>
        <source>Who is testing, and with what?</source>
        <translation>填写测试人和仪器</translation>
    </message>
    <message>
        <source>Is %1 right?</source>
        <translation>%1 是否正确？</translation>
    </message>
    <message>
        <source>It lies outside the span of %1, which is %2. Check the number and its unit. Nothing has been saved.</source>
        <translation>该值超出 %1 的量程 %2。请核对数值和单位。尚未保存任何内容。</translation>
    </message>
    <message>
        <source>Measure anyway</source>
        <translation>仍然测量</translation>
    </message>
    <message>
        <source>Merge results</source>
        <translation>合并结果</translation>
    </message>
    <message>
        <source>Merged and saved.</source>
        <translation>已合并并保存。</translation>
    </message>
    <message>
        <source>Merged, and not saved yet.</source>
        <translation>已合并，尚未保存。</translation>
    </message>
    <message>
        <source>The site as it was is kept as %1.</source>
        <translation>合并前的项目已保留为 %1。</translation>
    </message>
    <message>
        <source>Where the copies disagree, settle it in the loop check&apos;s punch list.</source>
        <translation>副本不一致之处，请在回路测试的尾项清单中裁定。</translation>
    </message>
    <message>
        <source>Merge %1 into this site?</source>
        <translation>将 %1 合并到本项目？</translation>
    </message>
    <message>
        <source>Entries in the history</source>
        <translation>历史条目数</translation>
    </message>
    <message>
        <source>%1, and not the same ones</source>
        <translation>%1（内容不同）</translation>
    </message>
    <message>
        <source>A point of %1 has failed. Measure it again, or close the failure with a reason.</source>
        <translation>%1 有一个测量点不合格。请重新测量该点，或注明理由关闭不合格项。</translation>
    </message>
    <message>
        <source>Loops</source>
        <translation>回路数</translation>
    </message>
    <message>
        <source>It has no good value now (%1).</source>
        <translation>它目前没有有效数值（%1）。</translation>
    </message>
    <message>
        <source>A pass ends that failure.</source>
        <translation>判为合格将结束该不合格项。</translation>
    </message>
    <message>
        <source>-o saves the summary, so it needs --summary. The rows go to standard output.</source>
        <translation>-o 用于保存摘要，因此需要 --summary。数据行会输出到标准输出。</translation>
    </message>
    <message>
        <source>Print a recording as CSV, or its summary</source>
        <translation>以 CSV 输出记录，或输出其摘要</translation>
    </message>
    <message>
        <source>What happened, the unusual first</source>
        <translation>发生了什么，异常情况排在前面</translation>
    </message>
    <message>
        <source>Save the summary as PDF, with its charts, or as xlsx or CSV</source>
        <translation>将摘要保存为 PDF（含图表）、xlsx 或 CSV</translation>
    </message>
    <message>
        <source>Unusual</source>
        <translation>异常情况</translation>
    </message>
    <message>
        <source>Everything else</source>
        <translation>其余情况</translation>
    </message>
    <message>
        <source>%1 s</source>
        <translation>%1 秒</translation>
    </message>
    <message>
        <source>%1 min</source>
        <translation>%1 分钟</translation>
    </message>
    <message>
        <source>%1 min %2 s</source>
        <translation>%1 分 %2 秒</translation>
    </message>
    <message>
        <source>%1 h</source>
        <translation>%1 小时</translation>
    </message>
    <message>
        <source>%1 h %2 min</source>
        <translation>%1 小时 %2 分钟</translation>
    </message>
    <message>
        <source>It was burnt out, or had no value, for %1.</source>
        <translation>断线或无数值，共 %1。</translation>
    </message>
    <message>
        <source>It was in alarm for %1.</source>
        <translation>处于报警状态，共 %1。</translation>
    </message>
    <message>
        <source>Its shortest pulse was %1 for %2.</source>
        <translation>最短的脉冲为“%1”，持续 %2。</translation>
    </message>
    <message>
        <source>It changed %1 times within %2.</source>
        <translation>在 %2 内变化了 %1 次。</translation>
    </message>
    <message>
        <source>It went to %1.</source>
        <translation>变为“%1”。</translation>
    </message>
    <message>
        <source>Its counter went up by %1, and the polls saw %2 pulses.</source>
        <translation>计数器增加了 %1，而轮询只看到 %2 个脉冲。</translation>
    </message>
    <message>
        <source>Lowest %1, highest %2.</source>
        <translation>最低 %1，最高 %2。</translation>
    </message>
    <message>
        <source>It stood at exactly %1 for %2, although it moves at other times.</source>
        <translation>数值停在 %1 不动，持续 %2，而其他时间都有波动。</translation>
    </message>
    <message>
        <source>Outage</source>
        <translation>掉线</translation>
    </message>
    <message>
        <source>Chatter</source>
        <translation>抖动</translation>
    </message>
    <message>
        <source>Short pulse</source>
        <translation>短脉冲</translation>
    </message>
    <message>
        <source>Jump</source>
        <translation>跳变</translation>
    </message>
    <message>
        <source>Frozen</source>
        <translation>数值冻结</translation>
    </message>
    <message>
        <source>Between polls</source>
        <translation>轮询间隙</translation>
    </message>
    <message>
        <source>Rare change</source>
        <translation>偶发变化</translation>
    </message>
    <message>
        <source>Lost replies</source>
        <translation>应答丢失</translation>
    </message>
    <message>
        <source>Gap</source>
        <translation>记录中断</translation>
    </message>
    <message>
        <source>Clock</source>
        <translation>时钟</translation>
    </message>
    <message>
        <source>Switching</source>
        <translation>正常开关</translation>
    </message>
    <message>
        <source>Never moved</source>
        <translation>从未变化</translation>
    </message>
    <message>
        <source>The recording holds no values.</source>
        <translation>记录中没有数值。</translation>
    </message>
    <message>
        <source>From %1 to %2 (%3), with %4 channels.</source>
        <translation>从 %1 到 %2（%3），共 %4 个通道。</translation>
    </message>
    <message>
        <source>Its values were heard from another master.</source>
        <translation>数值来自对另一主站的监听。</translation>
    </message>
    <message>
        <source>A pulse between two of the master&apos;s polls is missed, and so is all that the master does not read.</source>
        <translation>主站两次轮询之间的脉冲，以及主站不读取的内容，都不会被记录。</translation>
    </message>
    <message>
        <source>The polls were up to %1 apart, so a shorter pulse or spike can be missed.</source>
        <translation>轮询间隔最长为 %1，比这更短的脉冲或尖峰可能被漏掉。</translation>
    </message>
    <message>
        <source>On these modules, an input that is set to latch or to count would catch such a pulse: %1.</source>
        <translation>在以下模块上，把输入设为锁存或计数即可捕获这类脉冲：%1。</translation>
    </message>
    <message>
        <source>The IO Desk that made this recording kept no timeouts, damaged replies or reply times.</source>
        <translation>生成此记录的 IO Desk 版本不保存超时、损坏的应答和应答时间。</translation>
    </message>
    <message>
        <source>It answered in %1 ms on average, and %2 ms at worst.</source>
        <translation>平均应答时间 %1 ms，最长 %2 ms。</translation>
    </message>
    <message>
        <source>The computer slept, or IO Desk was halted.</source>
        <translation>电脑曾休眠，或 IO Desk 被暂停。</translation>
    </message>
    <message>
        <source>No module was polled.</source>
        <translation>期间没有轮询任何模块。</translation>
    </message>
    <message>
        <source>The computer may have slept, or its clock was set forward.</source>
        <translation>电脑可能休眠过，或时钟被调快了。</translation>
    </message>
    <message>
        <source>Nothing was recorded for %1.</source>
        <translation>有 %1 没有任何记录。</translation>
    </message>
    <message>
        <source>There were %1 writes in all. The events have each of them.</source>
        <translation>共写入 %1 次，详见事件。</translation>
    </message>
    <message>
        <source>It gave no values for %1.</source>
        <translation>有 %1 没有给出数值。</translation>
    </message>
    <message>
        <source>That lasted to the end of the recording.</source>
        <translation>直到记录结束仍未恢复。</translation>
    </message>
    <message>
        <source>This is the longest of %1 outages.</source>
        <translation>这是 %1 次掉线中最长的一次。</translation>
    </message>
    <message>
        <source>The computer&apos;s clock was set back by %1.</source>
        <translation>电脑时钟被调慢了 %1。</translation>
    </message>
    <message>
        <source>The computer&apos;s clock was set forward by %1.</source>
        <translation>电脑时钟被调快了 %1。</translation>
    </message>
    <message>
        <source>The recording&apos;s times go on as if it had not been.</source>
        <translation>记录中的时间仍按调整前的时钟继续。</translation>
    </message>
    <message>
        <source>The disk has room for about %1 of this recording, which takes %2 a day.</source>
        <translation>磁盘空间约够记录 %1，此记录每天需要 %2。</translation>
    </message>
    <message>
        <source>Recording</source>
        <translation>记录</translation>
    </message>
    <message>
        <source>IO Desk cannot keep this computer awake. If it is to record for long, turn its sleep off.</source>
        <translation>IO Desk 无法阻止本机休眠。如需长时间记录，请关闭休眠。</translation>
    </message>
    <message>
        <source>A reply was lost, and the module went on answering.</source>
        <translation>丢失了一个应答，模块随后继续应答。</translation>
    </message>
    <message>
        <source>A reply was damaged, and the module went on answering.</source>
        <translation>一个应答已损坏，模块随后继续应答。</translation>
    </message>
    <message>
        <source>The simulator made this recording. It says nothing about any plant.</source>
        <translation>此记录由仿真生成，不代表任何现场的实际情况。</translation>
    </message>
    <message>
        <source>What the recording shows</source>
        <translation>记录摘要</translation>
    </message>
    <message>
        <source>Where</source>
        <translation>位置</translation>
    </message>
    <message>
        <source>What happened</source>
        <translation>情况</translation>
    </message>
    <message>
        <source>Alarm when</source>
        <translation>报警状态</translation>
    </message>
    <message>
        <source>an object whose normal and alarm are “on” or “off”</source>
        <translation>一个对象，其 normal 和 alarm 为“on”或“off”</translation>
    </message>
    <message>
        <source>Open the demo&apos;s night</source>
        <translation>打开演示的夜间记录</translation>
    </message>
    <message>
        <source>These channels have no further change in that direction.</source>
        <translation>这些通道在该方向上没有更多变化。</translation>
    </message>
    <message>
        <source>Give one of the input&apos;s states: On or Off.</source>
        <translation>请填写该输入的一种状态：ON 或 OFF。</translation>
    </message>
    <message>
        <source>Save as PDF…</source>
        <translation>保存为 PDF…</translation>
    </message>
    <message>
        <source>Nothing in it looks unusual.</source>
        <translation>未发现异常。</translation>
    </message>
    <message>
        <source>Click a line to see it in the trend.</source>
        <translation>单击任一行即可在趋势图中查看。</translation>
    </message>
    <message>
        <source>Summary</source>
        <translation>摘要</translation>
    </message>
    <message>
        <source>Views</source>
        <translation>视图</translation>
    </message>
    <message>
        <source>Previous change</source>
        <translation>上一处变化</translation>
    </message>
    <message>
        <source>Next change</source>
        <translation>下一处变化</translation>
    </message>
    <message>
        <source>Second cursor</source>
        <translation>第二光标</translation>
    </message>
    <message>
        <source>Difference</source>
        <translation>差值</translation>
    </message>
    <message>
        <source>It never gave a value.</source>
        <translation>它从未给出任何数值。</translation>
    </message>
    <message>
        <source>Nothing of it was recorded.</source>
        <translation>没有记录到它的任何数据。</translation>
    </message>
    <message>
        <source>Look at what they share: power, a switch or a cable.</source>
        <translation>请检查它们共用的部分：电源、交换机或电缆。</translation>
    </message>
    <message>
        <source>These dropped out together, for %1.</source>
        <translation>这些模块同时掉线，持续 %1。</translation>
    </message>
    <message>
        <source>These dropped out together, and stayed out for different times.</source>
        <translation>这些模块同时掉线，但持续时间各不相同。</translation>
    </message>
    <message>
        <source>%1: %2, to the end of the recording.</source>
        <translation>%1：%2，直到记录结束。</translation>
    </message>
    <message>
        <source>%1: %2.</source>
        <translation>%1：%2。</translation>
    </message>
    <message>
        <source>That is the longest of %1 times, with %2 recorded in all.</source>
        <translation>这是 %1 次中最长的一次，共记录到 %2。</translation>
    </message>
    <message>
        <source>This one was at %1.</source>
        <translation>这一次发生在 %1。</translation>
    </message>
    <message>
        <source>It stayed %1 for %2, although it keeps switching at other times.</source>
        <translation>它保持“%1”达 %2，而其他时候一直在切换。</translation>
    </message>
    <message>
        <source>Write the tags for this program: %1</source>
        <translation>为以下程序生成位号文件：%1</translation>
    </message>
    <message>
        <source>The ZIP file could not be made.</source>
        <translation>无法生成 ZIP 文件。</translation>
    </message>
    <message>
        <source>%1 reads %2 when it has no value.</source>
        <translation>%1 在无有效值时读数为 %2。</translation>
    </message>
    <message>
        <source>In FUXA&apos;s editor, install the plugin modbus-serial under Setup, if it is missing.</source>
        <translation>如果尚未安装，请在 FUXA 编辑器的 Setup 中安装 modbus-serial 插件。</translation>
    </message>
    <message>
        <source>Choose Open Project, and take the file. It replaces the project that is open.</source>
        <translation>选择 Open Project 并打开该文件。它会替换当前打开的工程。</translation>
    </message>
    <message>
        <source>The values are under Setup, Connections. FUXA has no read-only tags, so bind controls only to outputs.</source>
        <translation>数值位于 Setup 的 Connections 中。FUXA 没有只读位号，因此请只把操作控件绑定到输出。</translation>
    </message>
    <message>
        <source>FUXA</source>
        <translation>FUXA</translation>
    </message>
    <message>
        <source>%1, beside values in the order %2</source>
        <translation>%1（同一连接的其他数值采用 %2 顺序）</translation>
    </message>
    <message>
        <source>The format cannot say %1. The plain tag list has its address.</source>
        <translation>该格式无法表达：%1。其地址见普通位号表。</translation>
    </message>
    <message>
        <source>Its scale holds only while %1 stays as it is.</source>
        <translation>其换算仅在 %1 保持不变时成立。</translation>
    </message>
    <message>
        <source>%1 holds only while %2 is 0.</source>
        <translation>仅当 %2 为 0 时，%1 才有效。</translation>
    </message>
    <message>
        <source>Tags for %1</source>
        <translation>用于 %1 的位号</translation>
    </message>
    <message>
        <source>Steps</source>
        <translation>步骤</translation>
    </message>
    <message>
        <source>Left out</source>
        <translation>未导出</translation>
    </message>
    <message>
        <source>Set by hand for %1 (%2)</source>
        <translation>需为 %1（%2）手动设置</translation>
    </message>
    <message>
        <source>A broken sensor still gives a number. Show these values only together with their faults</source>
        <translation>传感器损坏时仍会给出数字。以下数值请务必与其故障位一起显示</translation>
    </message>
    <message>
        <source>Remarks</source>
        <translation>备注</translation>
    </message>
    <message>
        <source>Changed names</source>
        <translation>已更改的名称</translation>
    </message>
    <message>
        <source>A scale holds only for the range that is set now. Export again after changing one.</source>
        <translation>换算只适用于当前设置的量程。更改量程后请重新导出。</translation>
    </message>
    <message>
        <source>%1: for %2, the name should end in .%3.</source>
        <translation>%1：用于 %2 的文件名应以 .%3 结尾。</translation>
    </message>
    <message>
        <source>%1: each module needs a file of its own, so name a folder or a .zip file.</source>
        <translation>%1：每个模块需要单独的文件，请指定文件夹或 .zip 文件。</translation>
    </message>
    <message>
        <source>No value: %1</source>
        <translation>无有效值：%1</translation>
    </message>
    <message>
        <source>No tag can be exported.</source>
        <translation>没有可以导出的位号。</translation>
    </message>
    <message>
        <source>In the Gateway, make the Modbus device connections below. Leave zero-based addressing off, and turn “Span Gaps” off.</source>
        <translation>在 Gateway 中建立下列 Modbus 设备连接。不要启用 Zero-based Addressing，并关闭“Span Gaps”。</translation>
    </message>
    <message>
        <source>In the Designer&apos;s Tag Browser, choose Import Tags, and take the file.</source>
        <translation>在 Designer 的 Tag Browser 中选择 Import Tags 并打开该文件。</translation>
    </message>
    <message>
        <source>Name its connection “%1”.</source>
        <translation>将其连接命名为“%1”。</translation>
    </message>
    <message>
        <source>It shares the connection “%1”.</source>
        <translation>它共用连接“%1”。</translation>
    </message>
    <message>
        <source>Turn “Reverse Word Order” on (CDAB).</source>
        <translation>启用“Reverse Word Order”（CDAB）。</translation>
    </message>
    <message>
        <source>Leave “Reverse Word Order” off (ABCD).</source>
        <translation>不要启用“Reverse Word Order”（ABCD）。</translation>
    </message>
    <message>
        <source>Ignition</source>
        <translation>Ignition</translation>
    </message>
    <message>
        <source>Make a Modbus channel and a device for each module below, and leave zero-based addressing and zero-based bit addressing on.</source>
        <translation>为下列每个模块建立 Modbus 通道和设备，并保持“基于零寻址”和“基于零的位寻址”启用。</translation>
    </message>
    <message>
        <source>Right-click each device, choose Import CSV, and take the file with its name.</source>
        <translation>右键单击每个设备，选择“导入 CSV”，并打开同名文件。</translation>
    </message>
    <message>
        <source>Its unit ID is %1.</source>
        <translation>其站号为 %1。</translation>
    </message>
    <message>
        <source>Turn “First word low” and “First DWord low” on (CDAB).</source>
        <translation>启用“First word low”和“First DWord low”（CDAB）。</translation>
    </message>
    <message>
        <source>Turn “First word low” and “First DWord low” off (ABCD).</source>
        <translation>关闭“First word low”和“First DWord low”（ABCD）。</translation>
    </message>
    <message>
        <source>Kepware</source>
        <translation>Kepware</translation>
    </message>
    <message>
        <source>Set this while all of its reads succeed</source>
        <translation>该模块的所有读取均成功时置位</translation>
    </message>
    <message>
        <source>written at %1</source>
        <translation>写入地址为 %1</translation>
    </message>
    <message>
        <source>Add the types, the function and the function block to the PLC&apos;s project.</source>
        <translation>将这些类型、函数和功能块添加到 PLC 工程中。</translation>
    </message>
    <message>
        <source>Read each array of IoRaw with the PLC&apos;s Modbus client. Its comment gives the request, with addresses from 0.</source>
        <translation>用 PLC 的 Modbus 客户端读取 IoRaw 中的每个数组。注释给出了请求，地址从 0 起算。</translation>
    </message>
    <message>
        <source>Set a module&apos;s “_ok” while its reads succeed, and call IoDecode in each cycle.</source>
        <translation>模块读取成功时将其“_ok”置位，并在每个周期调用 IoDecode。</translation>
    </message>
    <message>
        <source>A tag keeps its last good value while its “_fault” is set. Nothing here writes an output.</source>
        <translation>“_fault”置位期间，位号保持最后一个有效值。这段程序不会写任何输出。</translation>
    </message>
    <message>
        <source>Structured Text (IEC 61131-3)</source>
        <translation>结构化文本（IEC 61131-3）</translation>
    </message>
    <message>
        <source>Read and write</source>
        <translation>读写</translation>
    </message>
    <message>
        <source>Ends, alarms and faults</source>
        <translation>上下限、报警和故障</translation>
    </message>
    <message>
        <source>Raw low</source>
        <translation>原始下限</translation>
    </message>
    <message>
        <source>Raw high</source>
        <translation>原始上限</translation>
    </message>
    <message>
        <source>Engineering low</source>
        <translation>工程下限</translation>
    </message>
    <message>
        <source>Engineering high</source>
        <translation>工程上限</translation>
    </message>
    <message>
        <source>Alarm low</source>
        <translation>低报警限</translation>
    </message>
    <message>
        <source>Alarm high</source>
        <translation>高报警限</translation>
    </message>
    <message>
        <source>States</source>
        <translation>状态含义</translation>
    </message>
    <message>
        <source>Fault bit</source>
        <translation>故障位</translation>
    </message>
    <message>
        <source>Mask</source>
        <translation>掩码</translation>
    </message>
    <message>
        <source>Remark</source>
        <translation>备注</translation>
    </message>
    <message>
        <source>It does not hold while the fault bit is set, or while the word is the one for no value.</source>
        <translation>故障位置位时，或该字为“无有效值”时，此公式不成立。</translation>
    </message>
    <message>
        <source>%1. This follows the module.</source>
        <translation>%1。此处以模块为准。</translation>
    </message>
    <message>
        <source>Its module has no model.</source>
        <translation>其模块没有型号。</translation>
    </message>
    <message>
        <source>Its address is not published.</source>
        <translation>其地址未公开。</translation>
    </message>
    <message>
        <source>Its module speaks the character protocol. Switch it to Modbus.</source>
        <translation>其模块使用字符协议。请将它切换到 Modbus。</translation>
    </message>
    <message>
        <source>It can only be written.</source>
        <translation>它只能写入。</translation>
    </message>
    <message>
        <source>It is a secret.</source>
        <translation>它是保密值。</translation>
    </message>
    <message>
        <source>Reading %1 clears it.</source>
        <translation>读取 %1 会将其清零。</translation>
    </message>
    <message>
        <source>It has no value while %1 is %2.</source>
        <translation>当 %1 为 %2 时，它没有数值。</translation>
    </message>
    <message>
        <source>Its scale depends on %1, which is not known. Put that setting into the site, or export with the module connected (--live).</source>
        <translation>其换算取决于 %1，而该设置未知。请把该设置写入项目，或在连接模块后导出（--live）。</translation>
    </message>
    <message>
        <source>Its scale depends on %1, which only the module knows. Export with the module connected (--live).</source>
        <translation>其换算取决于 %1，只有模块知道该值。请在连接模块后导出（--live）。</translation>
    </message>
    <message>
        <source>The site&apos;s scale (%1) does not fit the channel, so the value is not scaled by it.</source>
        <translation>项目中的换算（%1）与该通道不符，因此未用于该数值。</translation>
    </message>
    <message>
        <source>%1, bit %2</source>
        <translation>%1，第 %2 位</translation>
    </message>
    <message>
        <source>%1, mask %2</source>
        <translation>%1，掩码 %2</translation>
    </message>
    <message>
        <source>Use Telegraf 1.32 or later. To print each value once, run: telegraf --test --config FILE</source>
        <translation>请使用 Telegraf 1.32 或更高版本。要把每个数值打印一次，请运行：telegraf --test --config FILE</translation>
    </message>
    <message>
        <source>Add the output for your historian. The measurement is “io”, and a value is dropped while its fault is set.</source>
        <translation>为您的历史数据库添加 output。measurement 为“io”，故障位置位期间数值会被丢弃。</translation>
    </message>
    <message>
        <source>Telegraf</source>
        <translation>Telegraf</translation>
    </message>
    <message>
        <source>coils that come eight at a time, in reverse</source>
        <translation>每次八个且顺序相反的线圈</translation>
    </message>
    <message>
        <source>registers of more than 16 bits</source>
        <translation>超过 16 位的寄存器</translation>
    </message>
    <message>
        <source>a value that takes several requests</source>
        <translation>需要多次请求才能读完的数值</translation>
    </message>
    <message>
        <source>the type %1 in the order %2</source>
        <translation>%2 顺序的 %1 类型</translation>
    </message>
    <message>
        <source>a bit field: %1</source>
        <translation>位域（%1）</translation>
    </message>
    <message>
        <source>%1 has no value unless this is 0</source>
        <translation>此值不为 0 时，%1 无效</translation>
    </message>
    <message>
        <source>These are safe to read in one request each: %1. Let no request span the gaps between them.</source>
        <translation>以下各段可分别用一次请求安全读取：%1。请勿让请求跨越它们之间的空隙。</translation>
    </message>
    <message>
        <source>Limit the registers in one request to %1.</source>
        <translation>将每次请求的寄存器数限制为 %1。</translation>
    </message>
    <message>
        <source>Leave %1 ms between requests.</source>
        <translation>请求之间留出 %1 ms。</translation>
    </message>
    <message>
        <source>Write only with the functions %1.</source>
        <translation>只用功能码 %1 写入。</translation>
    </message>
    <message>
        <source>%1 is in the project, but disabled: FUXA opens %2 for only one device. Put a gateway on that line.</source>
        <translation>%1 已写入工程，但处于禁用状态：FUXA 只能为一个设备打开 %2。请在该总线上加装网关。</translation>
    </message>
    <message>
        <source>Nothing is served.</source>
        <translation>未启动任何服务。</translation>
    </message>
    <message>
        <source>A rehearsal has the site&apos;s settings, so it does not go with --factory.</source>
        <translation>演练使用项目中的设置，因此不能与 --factory 同用。</translation>
    </message>
    <message>
        <source>Serve simulated modules, or rehearse a site with a real master</source>
        <translation>运行仿真模块，或与真实主站演练一个项目</translation>
    </message>
    <message>
        <source>In a rehearsal also: %1</source>
        <translation>演练时还可使用：%1</translation>
    </message>
    <message>
        <source>Rehearse: serve a real master at this IP address of the computer</source>
        <translation>演练：在本机的这个 IP 地址上为真实主站提供服务</translation>
    </message>
    <message>
        <source>Rehearse: serve the serial modules on this port</source>
        <translation>演练：在这个串口上提供串口模块</translation>
    </message>
    <message>
        <source>Rehearse: the first port to use</source>
        <translation>演练：使用的第一个端口</translation>
    </message>
    <message>
        <source>Rehearse: put all modules behind one port, by unit ID</source>
        <translation>演练：所有模块共用一个端口，以站号区分</translation>
    </message>
    <message>
        <source>That copy was made for a rehearsal, so nothing of it is merged into the site.</source>
        <translation>该副本用于演练，因此不会有任何内容并入项目。</translation>
    </message>
    <message>
        <source>The modules were simulated. This says nothing about any plant.</source>
        <translation>这些模块是仿真的，不代表任何实际装置。</translation>
    </message>
    <message>
        <source>%1 is only rehearsed, so no result for it goes into the site&apos;s record.</source>
        <translation>%1 只是在演练，因此其结果不会写入项目的测试记录。</translation>
    </message>
    <message>
        <source>%1 is not served: %2</source>
        <translation>%1 未提供：%2</translation>
    </message>
    <message>
        <source>The site gives %1 no range, so it is served as %2.</source>
        <translation>项目未给出 %1 的量程，因此按 %2 提供。</translation>
    </message>
    <message>
        <source>%1. It is served at another port.</source>
        <translation>%1。已改用其他端口。</translation>
    </message>
    <message>
        <source>There are not enough ports from %1 on.</source>
        <translation>从 %1 起没有足够的端口。</translation>
    </message>
    <message>
        <source>The modules answer now.</source>
        <translation>模块现已开始应答。</translation>
    </message>
    <message>
        <source>Making sure that no real module on %1 has one of these IDs…</source>
        <translation>正在确认 %1 上没有真实模块使用这些站号…</translation>
    </message>
    <message>
        <source>Rehearsal on %1</source>
        <translation>在 %1 上演练</translation>
    </message>
    <message>
        <source>%1 is not served, so it cannot be set.</source>
        <translation>%1 未提供，因此无法设置。</translation>
    </message>
    <message>
        <source>No served channel has the tag “%1”.</source>
        <translation>所提供的通道中没有位号“%1”。</translation>
    </message>
    <message>
        <source>Several channels have the tag “%1”.</source>
        <translation>多个通道使用位号“%1”。</translation>
    </message>
    <message>
        <source>%1 is an output, which the master writes.</source>
        <translation>%1 是输出，由主站写入。</translation>
    </message>
    <message>
        <source>The module of %1 has no way to report a broken sensor.</source>
        <translation>%1 所在的模块无法报告传感器损坏。</translation>
    </message>
    <message>
        <source>%1 is not an IP address of this computer. It has: %2.</source>
        <translation>%1 不是本机的 IP 地址。本机的地址有：%2。</translation>
    </message>
    <message>
        <source>The site has no module that can be served there.</source>
        <translation>项目中没有可以在那里提供的模块。</translation>
    </message>
    <message>
        <source>%1 and %2 differ in baud rate or format. Give both with the port, as in %3.</source>
        <translation>%1 与 %2 的波特率或格式不同。请随串口一起给出这两项，例如 %3。</translation>
    </message>
    <message>
        <source>One port has room for only %1 unit IDs.</source>
        <translation>一个端口最多只能容纳 %1 个站号。</translation>
    </message>
    <message>
        <source>It has no model.</source>
        <translation>它没有型号。</translation>
    </message>
    <message>
        <source>It speaks the character protocol.</source>
        <translation>它使用字符协议。</translation>
    </message>
    <message>
        <source>Its addresses are made up.</source>
        <translation>它的地址是虚构的。</translation>
    </message>
    <message>
        <source>Any master that reaches %1 will take these made-up inputs for real, and act on them. Make sure that it can move no machine.</source>
        <translation>任何能访问 %1 的主站都会把这些虚构的输入当作真实值并据此动作。请确保它无法驱动任何机械。</translation>
    </message>
    <message>
        <source>A real module answers as ID %1 on %2, so IO Desk does not serve that line. Disconnect the module, or take its ID out of the site.</source>
        <translation>%2 上有真实模块以站号 %1 应答，因此 IO Desk 不在该总线上提供服务。请断开该模块，或从项目中去掉这个站号。</translation>
    </message>
    <message>
        <source>Serve on</source>
        <translation>服务地址</translation>
    </message>
    <message>
        <source>This computer only (127.0.0.1)</source>
        <translation>仅限本机（127.0.0.1）</translation>
    </message>
    <message>
        <source>Ports</source>
        <translation>端口分配</translation>
    </message>
    <message>
        <source>A port for each module or line</source>
        <translation>每个模块或总线一个端口</translation>
    </message>
    <message>
        <source>All behind one port, by unit ID</source>
        <translation>共用一个端口，以站号区分</translation>
    </message>
    <message>
        <source>First port</source>
        <translation>起始端口</translation>
    </message>
    <message>
        <source>The first free one from %1</source>
        <translation>从 %1 起的第一个空闲端口</translation>
    </message>
    <message>
        <source>None: serial modules go on the network</source>
        <translation>无：串口模块改经网络提供</translation>
    </message>
    <message>
        <source>A port is a number from 1 to 65535.</source>
        <translation>端口是 1 到 65535 之间的数字。</translation>
    </message>
    <message>
        <source>Rehearse this site</source>
        <translation>演练此项目</translation>
    </message>
    <message>
        <source>IO Desk stands in for the site&apos;s modules, so that a PLC&apos;s program can be tried before the cabinet exists. You set the inputs, and see what the PLC writes and what it never reads.</source>
        <translation>IO Desk 代替项目中的模块，使 PLC 程序在机柜完工前就能试运行。您设置输入，并查看 PLC 写了什么、从未读取什么。</translation>
    </message>
    <message>
        <source>Inputs and outputs</source>
        <translation>输入和输出</translation>
    </message>
    <message>
        <source>%1. All values are made up, and a master may act on them.</source>
        <translation>%1。所有数值都是虚构的，主站可能据此动作。</translation>
    </message>
    <message>
        <source>The master writes this</source>
        <translation>由主站写入</translation>
    </message>
    <message>
        <source>Switch</source>
        <translation>切换</translation>
    </message>
    <message>
        <source>Switch off</source>
        <translation>置为 OFF</translation>
    </message>
    <message>
        <source>Switch on</source>
        <translation>置为 ON</translation>
    </message>
    <message>
        <source>Burn out</source>
        <translation>使其断线</translation>
    </message>
    <message>
        <source>Bring it back</source>
        <translation>恢复模块</translation>
    </message>
    <message>
        <source>Take it away</source>
        <translation>使其掉线</translation>
    </message>
    <message>
        <source>Taken away</source>
        <translation>已使其掉线</translation>
    </message>
    <message>
        <source>Not asked yet</source>
        <translation>尚未被访问</translation>
    </message>
    <message>
        <source>No findings</source>
        <translation>未发现问题</translation>
    </message>
    <message>
        <source>Served modules</source>
        <translation>所提供的模块</translation>
    </message>
    <message>
        <source>Served at</source>
        <translation>服务地址</translation>
    </message>
    <message>
        <source>Rehearse this site…</source>
        <translation>演练此项目…</translation>
    </message>
    <message>
        <source>Stop the recording first. It would get made-up values.</source>
        <translation>请先停止记录，否则会记入虚构的数值。</translation>
    </message>
    <message>
        <source>Serve made-up inputs?</source>
        <translation>要提供虚构的输入吗？</translation>
    </message>
    <message>
        <source>Serve</source>
        <translation>开始服务</translation>
    </message>
    <message>
        <source>%1 was not read: a rehearsal answers at its address.</source>
        <translation>未读取 %1：其地址上应答的是演练。</translation>
    </message>
    <message>
        <source>The module did not give %1. This follows the site.</source>
        <translation>模块未给出 %1。此处以项目为准。</translation>
    </message>
    <message>
        <source>Its scale depends on %1, for which the module holds an unknown code. Set it, and export again.</source>
        <translation>其换算取决于 %1，而模块中该项为未知代码。请先设置，再重新导出。</translation>
    </message>
    <message>
        <source>Its scale depends on %1, which the module did not give.</source>
        <translation>其换算取决于 %1，而模块未给出该项。</translation>
    </message>
    <message>
        <source>Its scale (%1) is for another range: %2.</source>
        <translation>其换算（%1）针对的是另一量程：%2。</translation>
    </message>
    <message>
        <source>A plain write does not set it, so only read it.</source>
        <translation>普通写入无法设置它，请只读取。</translation>
    </message>
    <message>
        <source>Set up</source>
        <translation>设置</translation>
    </message>
    <message>
        <source>Check and watch</source>
        <translation>检查与观察</translation>
    </message>
    <message>
        <source>No tag or module is called “%1”.</source>
        <translation>没有名为“%1”的位号或模块。</translation>
    </message>
    <message>
        <source>Several tags or modules match “%1”. Type more of it, or click one.</source>
        <translation>有多个位号或模块与“%1”匹配。请输入更多字符，或点击其中一个。</translation>
    </message>
    <message>
        <source>Find a tag or a module (Ctrl+F)</source>
        <translation>查找位号或模块（Ctrl+F）</translation>
    </message>
    <message>
        <source>Show all</source>
        <translation>显示全部</translation>
    </message>
    <message>
        <source>Message</source>
        <translation>消息</translation>
    </message>
    <message>
        <source>%1 was removed from the site.</source>
        <translation>已从项目中移除 %1。</translation>
    </message>
    <message>
        <source>Inferred, not documented: %1.</source>
        <translation>以下为推断所得，并无文档依据：%1。</translation>
    </message>
    <message>
        <source>From an extension: %1.</source>
        <translation>以下来自扩展：%1。</translation>
    </message>
    <message>
        <source>Cabinet</source>
        <translation>机柜</translation>
    </message>
    <message>
        <source>Not set as in the site</source>
        <translation>设置与项目不一致</translation>
    </message>
    <message>
        <source>Show the modules as</source>
        <translation>模块的显示方式</translation>
    </message>
    <message>
        <source>%1 of %2 modules heard</source>
        <translation>已听到 %1/%2 个模块</translation>
    </message>
    <message>
        <source>%1 of %2 modules online</source>
        <translation>%1/%2 个模块在线</translation>
    </message>
    <message>
        <source>%1 of %2 modules</source>
        <translation>%1/%2 个模块</translation>
    </message>
    <message>
        <source>Addressed</source>
        <translation>已编址</translation>
    </message>
    <message>
        <source>Configured</source>
        <translation>已配置</translation>
    </message>
    <message>
        <source>Checked</source>
        <translation>已测试</translation>
    </message>
    <message>
        <source>Table</source>
        <comment>a way to show the modules</comment>
        <translation>表格</translation>
    </message>
    <message>
        <source>The model; without it, the module is identified</source>
        <translation>型号；不指定则自动识别</translation>
    </message>
    <message>
        <source>A module option, as KEY=VALUE</source>
        <translation>模块选项，格式为 KEY=VALUE</translation>
    </message>
    <message>
        <source>Exit status: 0 done; 1 a module failed, or a write was not confirmed; 2 bad usage or input, and nothing was written; 3 diff found differences.</source>
        <translation>退出状态：0 完成；1 模块故障或写入未确认；2 用法或输入有误，未写入任何内容；3 diff 发现差异。</translation>
    </message>
    <message>
        <source>Find which addresses a module answers, by reading only</source>
        <translation>只通过读取，找出模块应答哪些地址</translation>
    </message>
    <message>
        <source>%1 has no module named “%2”.</source>
        <translation>%1 中没有名为“%2”的模块。</translation>
    </message>
    <message>
        <source>%1 is not matched to the site. To say which module it is, add --assign &quot;%2=NAME&quot;.</source>
        <translation>%1 未能对应到项目中的模块。要指明它是哪台模块，请加上 --assign &quot;%2=名称&quot;。</translation>
    </message>
    <message>
        <source>UNIT=NAME: which module of the site a heard unit is</source>
        <translation>从站=名称：监听到的从站是项目中的哪台模块</translation>
    </message>
    <message>
        <source>Read or write any address of any module</source>
        <translation>读写任意模块的任意地址</translation>
    </message>
    <message>
        <source>The new unit ID</source>
        <translation>新的站号</translation>
    </message>
    <message>
        <source>No module answered.</source>
        <translation>没有模块应答。</translation>
    </message>
    <message>
        <source>Only the module of this name; may be repeated</source>
        <translation>仅处理此名称的模块；可重复指定</translation>
    </message>
    <message>
        <source>the module closed the connection during the pause. Try a shorter one</source>
        <translation>模块在等待期间断开了连接。请缩短 pause</translation>
    </message>
    <message>
        <source>the module sends without end</source>
        <translation>模块不停地发送数据</translation>
    </message>
    <message>
        <source>the module closed the connection. It may have restarted, or another program may hold its only connection</source>
        <translation>模块关闭了连接。它可能已重启，或其唯一的连接被其他程序占用</translation>
    </message>
    <message>
        <source>the reply comes from unit %1. If the module ignores the unit, give it unit=255</source>
        <translation>应答来自站号 %1。如果模块不区分站号，请使用 unit=255</translation>
    </message>
    <message>
        <source>The relay is for a module that is reached by tcp:// or rtu+tcp://.</source>
        <translation>中继适用于通过 tcp:// 或 rtu+tcp:// 访问的模块。</translation>
    </message>
    <message>
        <source>More than one module has the address %1. Connect them one at a time.</source>
        <translation>有多台模块使用地址 %1，请逐台接入。</translation>
    </message>
    <message>
        <source>Exploring writes nothing. But some modules clear a counter, an alarm or a log when it is read, and a snapshot may hold a password that IO Desk does not know of.</source>
        <translation>探查不会写入任何内容。但有些模块的计数、报警或日志会在读取时被清除，快照中也可能含有 IO Desk 不知道的密码。</translation>
    </message>
    <message>
        <source>%1: connected, but nothing answered, by Modbus TCP or by RTU over TCP. Try other unit IDs or a longer timeout. A module that is deaf after a connect needs pause=6000 in its address.</source>
        <translation>%1：已连接，但 Modbus TCP 和 RTU over TCP 均无应答。请尝试其他站号或更长的超时时间。连接后暂时不应答的模块需在地址中加上 pause=6000。</translation>
    </message>
    <message>
        <source>%1: connected, but what came back is not Modbus. Check the port number, and the module&apos;s protocol setting.</source>
        <translation>%1：已连接，但返回的内容不是 Modbus。请检查端口号和模块的协议设置。</translation>
    </message>
    <message>
        <source>%1: connected, but was cut off. Another program may hold the only connection, or the module may not admit this computer.</source>
        <translation>%1：已连接，但随即被断开。可能有其他程序占用了唯一的连接，或模块不允许本机访问。</translation>
    </message>
    <message>
        <source>the module reports that it has no value</source>
        <translation>模块报告此项没有数值</translation>
    </message>
    <message>
        <source>the module reports that the change failed</source>
        <translation>模块报告修改失败</translation>
    </message>
    <message>
        <source>the module was still busy with the write before</source>
        <translation>模块仍在处理上一次写入</translation>
    </message>
    <message>
        <source>The module holds that value all the same.</source>
        <translation>不过模块中正是该值。</translation>
    </message>
    <message>
        <source>The module said that it would do it later, so it may yet happen.</source>
        <translation>模块表示稍后执行，因此仍可能生效。</translation>
    </message>
    <message>
        <source>The module took the write, and still reads the old value.</source>
        <translation>模块已接受写入，但读到的仍是旧值。</translation>
    </message>
    <message>
        <source>The module lacks at least one of these addresses.</source>
        <translation>模块缺少其中至少一个地址。</translation>
    </message>
    <message>
        <source>It answers others. Some modules are silent at an address that they lack.</source>
        <translation>它会应答其他请求。有些模块对不存在的地址不作应答。</translation>
    </message>
    <message>
        <source>The list has a header, and no modules below it.</source>
        <translation>清单有表头，但下面没有模块。</translation>
    </message>
    <message>
        <source>No module is named in this row or above it.</source>
        <translation>本行及以上各行都没有指定模块。</translation>
    </message>
    <message>
        <source>%1 has more than the limit of %2 modules.</source>
        <translation>%1 超过 %2 台模块的上限。</translation>
    </message>
    <message>
        <source>IO Desk cannot tell this module&apos;s model. Address it under General settings.</source>
        <translation>IO Desk 无法判断该模块的型号。请在“通用设置”中设置其地址。</translation>
    </message>
    <message>
        <source>%1 cannot be checked yet: %2. Use “Compare and write” first.</source>
        <translation>%1 暂时不能测试：%2。请先使用“比较并写入”。</translation>
    </message>
    <message>
        <source>It has answered before. Check its power and cable. Some modules are also silent at an address that they lack.</source>
        <translation>它此前有过应答。请检查其电源和线缆。有些模块对不存在的地址也不作应答。</translation>
    </message>
    <message>
        <source>Nothing has come back. Check the address, the port and the unit ID, and that the module speaks UDP.</source>
        <translation>没有收到任何应答。请检查地址、端口和站号，并确认模块支持 UDP。</translation>
    </message>
    <message>
        <source>If the module needs time after a connect, add pause=%1 to its address.</source>
        <translation>如果模块在连接后需要一段时间才能应答，请在地址中加上 pause=%1。</translation>
    </message>
    <message>
        <source>Settings are being written. Wait until that has ended.</source>
        <translation>正在写入设置。请等待其结束。</translation>
    </message>
    <message>
        <source>Nothing that can be written is ticked.</source>
        <translation>没有勾选可写入的项。</translation>
    </message>
    <message>
        <source>The result is not in the file yet, because %1 takes the place of another module there. Save the site.</source>
        <translation>结果尚未存入文件，因为 %1 取代了文件中的另一台模块。请保存项目。</translation>
    </message>
    <message>
        <source>Few maps were tried on a module, so check its values.</source>
        <translation>很少有映射文件经过实机验证，请核对其数值。</translation>
    </message>
    <message>
        <source>reference and role, to check the module</source>
        <translation>用于核对模块的 reference 和 role</translation>
    </message>
    <message>
        <source>A setting: exported, compared and written</source>
        <translation>设置项：参与导出、比较和写入</translation>
    </message>
    <message>
        <source>Writing…</source>
        <translation>正在写入…</translation>
    </message>
    <message>
        <source>%1 can only be written together with %2.</source>
        <translation>%1 只能与 %2 一起写入。</translation>
    </message>
    <message>
        <source>not written: it changes how the module is reached</source>
        <translation>不写入：它会改变模块的通信设置</translation>
    </message>
    <message>
        <source>Two modules are named “%1”.</source>
        <translation>有两台模块都名为“%1”。</translation>
    </message>
    <message>
        <source>Another module (registers only)</source>
        <translation>其他模块（仅寄存器）</translation>
    </message>
    <message>
        <source>Add module</source>
        <translation>添加模块</translation>
    </message>
    <message>
        <source>An unknown module</source>
        <translation>未知模块</translation>
    </message>
    <message>
        <source>Reading the module…</source>
        <translation>正在读取模块…</translation>
    </message>
    <message>
        <source>The list is merged. Save the site, then use “Compare and write”.</source>
        <translation>清单已合并。请保存项目文件，然后使用“比较并写入”。</translation>
    </message>
    <message>
        <source>The module gives none of these rows: %1</source>
        <translation>模块未给出其中任何一行：%1</translation>
    </message>
    <message>
        <source>What the module says now:</source>
        <translation>模块当前的读数：</translation>
    </message>
    <message>
        <source>Two columns are nearly alike. Click the one that matches the module&apos;s display to the last digit:</source>
        <translation>有两列几乎相同。请点击与模块显示值完全一致的那一列：</translation>
    </message>
    <message>
        <source>The model %1 is saved. Choose it under “Add module”.</source>
        <translation>型号 %1 已保存。可在“添加模块”中选择它。</translation>
    </message>
    <message>
        <source>“%1” is saved in the profile, and shows under Values.</source>
        <translation>“%1”已存入设备描述文件，并显示在数值。</translation>
    </message>
    <message>
        <source>General settings</source>
        <translation>通用设置</translation>
    </message>
    <message>
        <source>The settings of %1 go into the site for the modules that you tick. You then see the differences, and write them.</source>
        <translation>%1 的设置将存入项目中所勾选的模块。随后可查看差异并写入。</translation>
    </message>
    <message>
        <source>A spare takes over the name, tags and settings of %1. You then see the differences, and write them. Its loops must be checked again. To give the spare the old address, use General settings afterwards.</source>
        <translation>备件将接替 %1 的名称、位号和设置。随后可查看差异并写入。其回路须重新测试。如需让备件使用原地址，请之后在“通用设置”中修改。</translation>
    </message>
    <message>
        <source>Compare and write</source>
        <translation>比较并写入</translation>
    </message>
    <message>
        <source>Comparing only reads. You then pick what to write to the modules, or to take into the site.</source>
        <translation>比较时只读取。之后可选择将哪些写入到模块，或存入项目。</translation>
    </message>
    <message>
        <source>Write to the modules?</source>
        <translation>写入模块？</translation>
    </message>
    <message>
        <source>Write to the modules…</source>
        <translation>写入到模块…</translation>
    </message>
    <message>
        <source>Modules found</source>
        <translation>找到的模块</translation>
    </message>
    <message>
        <source>Answers, with other settings: see “Compare and write”</source>
        <translation>有应答，但设置不同：见“比较并写入”</translation>
    </message>
    <message>
        <source>Write address and settings</source>
        <translation>写入地址和设置</translation>
    </message>
    <message>
        <source>Add module…</source>
        <translation>添加模块…</translation>
    </message>
    <message>
        <source>Copy to all</source>
        <translation>复制到全部</translation>
    </message>
    <message>
        <source>All channels are set like %1. Press Write to send them.</source>
        <translation>所有通道已设为与 %1 相同。按“写入”写入。</translation>
    </message>
    <message>
        <source>This will be written to %1 too.</source>
        <translation>这也将写入 %1。</translation>
    </message>
    <message>
        <source>Advanced settings</source>
        <translation>高级设置</translation>
    </message>
    <message>
        <source>A missing unit can be chosen under General settings.</source>
        <translation>缺少的单位可在“通用设置”中选择。</translation>
    </message>
    <message>
        <source>IO Desk cannot tell this module&apos;s model. Choose it, if it is in the list.</source>
        <translation>IO Desk 无法识别此模块的型号。若列表中有该型号，请选择它。</translation>
    </message>
    <message>
        <source>The module&apos;s answers fit these models, and IO Desk does not guess. Check the label on the module, and choose.</source>
        <translation>模块的应答符合以下型号，IO Desk 不作猜测。请核对模块上的标签后选择。</translation>
    </message>
    <message>
        <source>Another vendor&apos;s module</source>
        <translation>其他厂家的模块</translation>
    </message>
    <message>
        <source>Export configuration…</source>
        <translation>导出配置…</translation>
    </message>
    <message>
        <source>Stop writing?</source>
        <translation>停止写入？</translation>
    </message>
    <message>
        <source>The list is imported. Save the site, then use “Address new modules” or “Compare and write”.</source>
        <translation>清单已导入。请保存项目，然后使用“为新模块编址”或“比较并写入”。</translation>
    </message>
    <message>
        <source>Export configuration</source>
        <translation>导出配置</translation>
    </message>
    <message>
        <source>Stopping the relay cuts the master off from its module.</source>
        <translation>停止中继会中断主站与模块的连接。</translation>
    </message>
    <message>
        <source>My module %1</source>
        <translation>我的模块 %1</translation>
    </message>
    <message>
        <source>1 module</source>
        <translation>1 个模块</translation>
    </message>
    <message>
        <source>%1 modules</source>
        <translation>%1 个模块</translation>
    </message>
    <message>
        <source>It had %1 in %2 polls.</source>
        <translation>%2 次轮询中有 %1。</translation>
    </message>
    <message>
        <source>1 outage</source>
        <translation>1 次中断</translation>
    </message>
    <message>
        <source>%1 outages</source>
        <translation>%1 次中断</translation>
    </message>
    <message>
        <source>Of its replies, %1 timed out and %2 came damaged.</source>
        <translation>其应答中，%1 次超时，%2 次损坏。</translation>
    </message>
    <message>
        <source>Of the rows, %1 can be taken, %2 will be skipped and %3 must be mended.</source>
        <translation>%1 行可采用，%2 行将跳过，%3 行需修正。</translation>
    </message>
    <message>
        <source>The settings were written to %1.</source>
        <translation>设置已写入 %1。</translation>
    </message>
    <message>
        <source>The list has %1 on %2.</source>
        <translation>清单中有 %2，共 %1。</translation>
    </message>
    <message>
        <source>1 channel</source>
        <translation>1 个通道</translation>
    </message>
    <message>
        <source>%1 channels</source>
        <translation>%1 个通道</translation>
    </message>
    <message>
        <source>This writes %1 to %2. A backup is saved first.</source>
        <translation>将把 %1写入 %2。写入前会先保存备份。</translation>
    </message>
    <message>
        <source>1 setting</source>
        <translation>1 项设置</translation>
    </message>
    <message>
        <source>%1 settings</source>
        <translation>%1 项设置</translation>
    </message>
    <message>
        <source>%1 changed, %2 dropped and %3 waiting.</source>
        <translation>%1 个已改变，%2 个已丢弃，%3 个等待中。</translation>
    </message>
    <message>
        <source>The search was cancelled, and had found %1.</source>
        <translation>搜索已取消，此前找到 %1。</translation>
    </message>
    <message>
        <source>The search found %1.</source>
        <translation>搜索到 %1。</translation>
    </message>
    <message>
        <source>One thing in it looks unusual.</source>
        <translation>其中有一处异常。</translation>
    </message>
    <message>
        <source>%1 things in it look unusual.</source>
        <translation>其中有 %1 处异常。</translation>
    </message>
    <message>
        <source>Manual</source>
        <translation>手册</translation>
    </message>
    <message>
        <source>Back</source>
        <translation>后退</translation>
    </message>
    <message>
        <source>All pages</source>
        <translation>全部页面</translation>
    </message>
    <message>
        <source>Pages and modules</source>
        <translation>页面和模块</translation>
    </message>
    <message>
        <source>It changed once.</source>
        <translation>它变化了一次。</translation>
    </message>
    <message>
        <source>It made %1 changes in all.</source>
        <translation>它共变化 %1 次。</translation>
    </message>
    <message>
        <source>That was the largest of %1.</source>
        <translation>这是 %1 次中最大的一次。</translation>
    </message>
    <message>
        <source>It spiked from %1 to %2, and came back.</source>
        <translation>它从 %1 突变到 %2，随后恢复。</translation>
    </message>
    <message>
        <source>It jumped from %1 to %2.</source>
        <translation>它从 %1 跳变到 %2。</translation>
    </message>
    <message>
        <source>One reply was lost or damaged while it went on answering.</source>
        <translation>在它持续应答期间，有一次应答丢失或损坏。</translation>
    </message>
    <message>
        <source>%1 replies were lost or damaged while it went on answering.</source>
        <translation>在它持续应答期间，有 %1 次应答丢失或损坏。</translation>
    </message>
    <message>
        <source>It missed one poll.</source>
        <translation>它漏掉了一次轮询。</translation>
    </message>
    <message>
        <source>It missed %1 single polls.</source>
        <translation>它漏掉了 %1 次单独的轮询。</translation>
    </message>
    <message>
        <source>%1 exchanges, %2 unanswered and %3 damaged.</source>
        <translation>共 %1 次问答，%2 次无应答，%3 次损坏。</translation>
    </message>
    <message>
        <source>%1 requests a second.</source>
        <translation>每秒 %1 次请求。</translation>
    </message>
    <message>
        <source>Choose a level, or type a reference, first.</source>
        <translation>请先选择一个档位或输入参考值。</translation>
    </message>
    <message>
        <source>That fits. Now measure another level, since a stuck output gives one too.</source>
        <translation>数值相符。请再测另一档，因为卡住的输出也能给出一个档位。</translation>
    </message>
    <message>
        <source>Simulate this signal</source>
        <translation>仿真该信号</translation>
    </message>
    <message>
        <source>%1 of %2 passed</source>
        <translation>合格 %1/%2</translation>
    </message>
    <message>
        <source>%1 of %2 loops passed</source>
        <translation>%1/%2 个回路合格</translation>
    </message>
    <message>
        <source>Reading…</source>
        <translation>正在读取…</translation>
    </message>
    <message>
        <source>Wrong model</source>
        <translation>型号不符</translation>
    </message>
    <message>
        <source>Refusing</source>
        <translation>拒绝请求</translation>
    </message>
    <message>
        <source>Pulsed, and read back</source>
        <translation>已点动，并已回读</translation>
    </message>
    <message>
        <source>%1 of %2 tags are exported. Read %3 before importing them.</source>
        <translation>已导出 %2 个位号中的 %1 个。导入前请阅读 %3。</translation>
    </message>
    <message>
        <source>The folder also holds older files, which are not part of this export: %1.</source>
        <translation>文件夹中还有不属于本次导出的旧文件：%1。</translation>
    </message>
    <message>
        <source>The line is busy %1% of the time.</source>
        <translation>线路有 %1% 的时间被占用。</translation>
    </message>
    <message>
        <source>That cuts these values in two: %1.</source>
        <translation>这会把以下数值从中间截断：%1。</translation>
    </message>
    <message>
        <source>%1 of %2 modules addressed</source>
        <translation>已编址 %1 个，共 %2 个</translation>
    </message>
    <message>
        <source>%1 of %2 ticked</source>
        <translation>已勾选 %1 个，共 %2 个</translation>
    </message>
    <message>
        <source>Choose a row, or press “Watch the switches” to begin with the first switch.</source>
        <translation>请选择一行，或按“监视开关”从第一个开关开始。</translation>
    </message>
    <message>
        <source>Press “Watch the switches”, then work the switch in the field.</source>
        <translation>请按“监视开关”，然后在现场操作开关。</translation>
    </message>
    <message>
        <source>%1 has not been seen to change and come back. Work its switch while IO Desk watches, or press Pass.</source>
        <translation>尚未看到 %1 变化并复位。请在 IO Desk 监视时操作其开关，或按“合格”。</translation>
    </message>
    <message>
        <source>Watch the switches</source>
        <translation>监视开关</translation>
    </message>
    <message>
        <source>extension</source>
        <translation>扩展</translation>
    </message>
    <message>
        <source>Address in the site</source>
        <translation>项目中的地址</translation>
    </message>
    <message>
        <source>Locked. Turn on “Enable outputs” first.</source>
        <translation>已锁定。请先打开“允许输出”。</translation>
    </message>
    <message>
        <source>One point measured</source>
        <translation>已测一点</translation>
    </message>
    <message>
        <source>Signal outside its span</source>
        <translation>信号超出量程</translation>
    </message>
    <message>
        <source>Its loop check was on a simulator.</source>
        <translation>其回路测试是在仿真器上进行的。</translation>
    </message>
    <message>
        <source>%1 gives no values (%2).</source>
        <translation>%1 没有给出数值（%2）。</translation>
    </message>
    <message>
        <source>Press Enter to go on to the next row.</source>
        <translation>按回车转到下一行。</translation>
    </message>
    <message>
        <source>%1 has not moved</source>
        <translation>%1 没有变化</translation>
    </message>
    <message>
        <source>It still reads the last level. If your calibrator is at %1%, the loop is stuck. Nothing has been saved for this level.</source>
        <translation>读数仍停在上一档。如果校验仪已调到 %1%，说明回路卡住了。这一档尚未保存任何内容。</translation>
    </message>
    <message>
        <source>No more levels</source>
        <translation>不再测其他档</translation>
    </message>
    <message>
        <source>1 finding</source>
        <translation>1 项发现</translation>
    </message>
    <message>
        <source>%1 findings</source>
        <translation>%1 项发现</translation>
    </message>
    <message>
        <source>There is 1 difference.</source>
        <translation>有 1 项差异。</translation>
    </message>
    <message>
        <source>There are %1 differences.</source>
        <translation>有 %1 项差异。</translation>
    </message>
    <message>
        <source>1 difference</source>
        <translation>1 项差异</translation>
    </message>
    <message>
        <source>%1 differences</source>
        <translation>%1 项差异</translation>
    </message>
    <message>
        <source>1 point</source>
        <translation>1 个点</translation>
    </message>
    <message>
        <source>%1 points</source>
        <translation>%1 个点</translation>
    </message>
    <message>
        <source>A pass on a simulator does not end that failure.</source>
        <translation>仿真模块上的合格不会结束该不合格项。</translation>
    </message>
</context>
</TS>
