#include "core/net/other_subnet.h"

#include "core/base/tr.h"

#include <QFile>
#include <QRegularExpression>

namespace iodesk {
namespace {

QString shellWord(QString text)
{
    static const QRegularExpression plain(R"(^[\w./=-]+\z)");
    return text.contains(plain) ? text : '\'' + text.replace('\'', R"('\'')") + '\'';
}

// Empty on other systems.
QString kernelText(const QString& path)
{
    QFile file("/proc/" + path);
    return file.open(QIODevice::ReadOnly) ? QString::fromLatin1(file.readAll()) : QString();
}

} // namespace

std::optional<SecondAddress> secondAddressBeside(const QString& adapter, quint32 device, quint32 netmask,
                                                 const QList<quint32>& taken)
{
    // Routers and devices mostly have the first and the last addresses.
    constexpr quint32 spared = 5;
    const quint32 firstByte = device >> 24;
    if (firstByte == 0 || firstByte == 127 || firstByte >= 224)
        return std::nullopt;
    const quint32 hosts = std::min<quint32>(~netmask, 255);
    for (quint32 step = 0; step < hosts; ++step) {
        const quint32 host = (2 * hosts - spared % hosts - step) % hosts;
        const quint32 own = (device & ~hosts) + host;
        if (host == 0 || own == device || taken.contains(own))
            continue;
        const QString address = ipv4Text(own);
        const QString name = '"' + QString(adapter).remove('"') + '"';
        const QString onLinux =
            QString("%1/%2 dev %3").arg(address, QString::number(qPopulationCount(netmask)), shellWord(adapter));
        // Without its first line, Windows would turn DHCP off.
        return SecondAddress{address,
                             QString("netsh interface ipv4 set interface %1 dhcpstaticipcoexistence=enabled\n"
                                     "netsh interface ipv4 add address %1 %2 %3")
                                 .arg(name, address, ipv4Text(netmask)),
                             QString("netsh interface ipv4 delete address %1 %2").arg(name, address),
                             "sudo ip address add " + onLinux, "sudo ip address del " + onLinux};
    }
    return std::nullopt;
}

QString secondAddressAdvice(const SecondAddress& second)
{
    return Tr::tr(
               "To reach that subnet, give the adapter a second address. Make sure that nothing else has %1, and run "
               "this as an administrator:")
        .arg(second.address);
}

QString reversePathWarning(const QString& adapter)
{
    static const QRegularExpression defaultRoute(R"(^\S+\s+00000000\s)", QRegularExpression::MultilineOption);
    const int filter = std::max(kernelText("sys/net/ipv4/conf/all/rp_filter").toInt(),
                                kernelText("sys/net/ipv4/conf/" + adapter + "/rp_filter").toInt());
    if (filter == 0 || (filter == 2 && kernelText("net/route").contains(defaultRoute)))
        return {};
    return Tr::tr("Linux drops replies from other subnets on %1, because rp_filter is %2. Until the next restart, this "
                  "lets them in: %3")
        .arg(adapter, QString::number(filter),
             "sudo sysctl -w net/ipv4/conf/all/rp_filter=0 " + shellWord("net/ipv4/conf/" + adapter + "/rp_filter=0"));
}

} // namespace iodesk
