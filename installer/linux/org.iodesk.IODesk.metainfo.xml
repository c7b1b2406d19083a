<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.iodesk.IODesk</id>
  <name>IO Desk</name>
  <summary>Commission remote I/O modules</summary>
  <summary xml:lang="zh_CN">调试远程 I/O 模块</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-or-later</project_license>
  <description>
    <p>IO Desk finds Modbus remote I/O modules on a network or a serial line, configures their channels, shows and records their values, and writes a commissioning report.</p>
    <p xml:lang="zh_CN">IO Desk 可在网络或串口线路上搜索 Modbus 远程 I/O 模块，配置通道，显示和记录数值，并生成调试报告。</p>
  </description>
  <launchable type="desktop-id">org.iodesk.IODesk.desktop</launchable>
  <provides>
    <binary>iodesk</binary>
    <binary>iodeskctl</binary>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
