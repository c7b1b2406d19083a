// IPv4 addresses and ranges, and this computer's adapters.
#pragma once

#include "core/base/result.h"

#include <QList>

#include <optional>

namespace iodesk {

// Four decimal numbers and nothing else: no short, octal or hexadecimal forms.
std::optional<quint32> parseIpv4(const QString& text);
QString ipv4Text(quint32 address);

bool isSoundNetmask(quint32 mask);

struct IpRange {
    static constexpr qint64 maxSize = 65536;

    quint32 first = 0;
    quint32 last = 0;

    // One address, 192.0.2.0/24, 192.0.2.10-20 or 192.0.2.10-192.0.3.20; at most a /16.
    static Result<IpRange> parse(const QString& text);
    [[nodiscard]] qint64 size() const { return qint64(last) - first + 1; }
};

struct Adapter {
    QString name;
    quint32 address = 0;
    int prefixLength = 24;

    bool operator==(const Adapter&) const = default;
    [[nodiscard]] quint32 netmask() const { return prefixLength == 0 ? 0 : ~quint32(0) << (32 - prefixLength); }
    [[nodiscard]] bool contains(quint32 other) const { return (other & netmask()) == (address & netmask()); }
    [[nodiscard]] QString subnet() const;
    // The subnet, or the /24 around the adapter where the subnet is too wide to search.
    [[nodiscard]] QString searchTarget() const;
};

// One entry for each IPv4 address of each adapter that is up. Listing them sends nothing.
QList<Adapter> networkAdapters();

} // namespace iodesk
