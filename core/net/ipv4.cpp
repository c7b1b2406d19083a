#include "core/net/ipv4.h"

#include "core/base/text_file.h"
#include "core/base/tr.h"

#include <QNetworkInterface>

namespace iodesk {

std::optional<quint32> parseIpv4(const QString& text)
{
    bool ok = false;
    const quint32 address = QHostAddress(text).toIPv4Address(&ok);
    return ok && ipv4Text(address) == text ? std::optional(address) : std::nullopt;
}

QString ipv4Text(quint32 address)
{
    return QHostAddress(address).toString();
}

bool isSoundNetmask(quint32 mask)
{
    const quint32 hostBits = ~mask;
    return (hostBits & (hostBits + 1)) == 0 && hostBits >= 3 && hostBits <= 0x00FFFFFF;
}

Result<IpRange> IpRange::parse(const QString& text)
{
    const QString tidy = tidyTyped(text).remove(' ').replace('~', '-').replace(QChar(0x2013), '-');
    std::optional<quint32> first;
    std::optional<quint32> last;
    bool isSubnet = false;
    if (tidy.contains('/')) {
        const int length = tidy.section('/', 1).toInt(&isSubnet);
        const auto address = parseIpv4(tidy.section('/', 0, 0));
        if (address && isSubnet && length >= 0 && length <= 32) {
            const quint32 mask = Adapter{{}, 0, length}.netmask();
            first = *address & mask;
            last = *address | ~mask;
        }
    } else {
        const QString from = tidy.section('-', 0, 0);
        const QString to = tidy.contains('-') ? tidy.section('-', 1) : from;
        first = parseIpv4(from);
        last = parseIpv4(to.contains('.') ? to : from.section('.', 0, 2) + '.' + to);
    }
    if (!first || !last || *last < *first)
        return badInput(Tr::tr("“%1” is not a range. Write it as 192.0.2.0/24 or 192.0.2.10-20.").arg(text));
    const IpRange range{*first, *last};
    if (range.size() > maxSize)
        return badInput(Tr::tr("“%1” is wider than the limit of a /16 (65,536 addresses).").arg(text));
    // A subnet's own address and its broadcast address are no hosts.
    return isSubnet && range.size() > 2 ? IpRange{*first + 1, *last - 1} : range;
}

QString Adapter::subnet() const
{
    return ipv4Text(address & netmask()) + '/' + QString::number(prefixLength);
}

QString Adapter::searchTarget() const
{
    return prefixLength >= 16 ? subnet() : Adapter{name, address, 24}.subnet();
}

QList<Adapter> networkAdapters()
{
    QList<Adapter> adapters;
    for (const QNetworkInterface& card : QNetworkInterface::allInterfaces()) {
        if (!card.flags().testFlag(QNetworkInterface::IsUp))
            continue;
        for (const QNetworkAddressEntry& entry : card.addressEntries()) {
            if (entry.ip().protocol() == QAbstractSocket::IPv4Protocol && entry.prefixLength() >= 0)
                adapters << Adapter{card.humanReadableName(), entry.ip().toIPv4Address(), entry.prefixLength()};
        }
    }
    std::stable_partition(adapters.begin(), adapters.end(),
                          [](const Adapter& each) { return each.address >> 24 != 127; });
    return adapters;
}

} // namespace iodesk
