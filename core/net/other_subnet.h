// What stands between this computer and a device in another subnet. It changes nothing.
#pragma once

#include "core/net/ipv4.h"

namespace iodesk {

// The commands that give an adapter a second address, and that take it away again.
struct SecondAddress {
    QString address;
    QString addOnWindows;
    QString removeOnWindows;
    QString addOnLinux;
    QString removeOnLinux;
};

// Beside the device, and none of those that are taken. Nothing if the device's address is no host's.
std::optional<SecondAddress> secondAddressBeside(const QString& adapter, quint32 device, quint32 netmask,
                                                 const QList<quint32>& taken);

// The sentences that lead up to the commands.
QString secondAddressAdvice(const SecondAddress& second);

// Why Linux would drop replies from other subnets on that adapter, or nothing.
QString reversePathWarning(const QString& adapter);

} // namespace iodesk
