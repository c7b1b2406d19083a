// What each kind of link is made of. Other code asks for these facts, and does not compare schemes.
#pragma once

#include "core/base/enum_table.h"

#include <functional>

namespace iodesk {

enum class Scheme { Tcp, RtuOverTcp, Rtu, Ascii, Dcon, Udp };
enum class Transport { Tcp, Udp, Serial };
// Mbap is the header of Modbus TCP, and the only framing that numbers its replies. Saved captures hold these numbers.
enum class Framing { Mbap = 0, Rtu = 1, Ascii = 2, Characters = 3 };

struct SchemeFacts {
    Scheme value;
    const char* key;
    const char* name;
    Transport transport;
    Framing framing;

    // Whether unit 0 means all units.
    bool hasBroadcast;
    // Whether Qt has a client for it.
    bool hasQtClient;

    [[nodiscard]] bool isSerial() const { return transport == Transport::Serial; }
    [[nodiscard]] bool isText() const { return framing == Framing::Ascii || framing == Framing::Characters; }
    // "tcp://" or "rtu:".
    [[nodiscard]] QString prefix() const { return QLatin1String(key) + QLatin1String(isSerial() ? ":" : "://"); }
};

const EnumTable<SchemeFacts>& schemes();
QString schemeKey(Scheme scheme);
std::optional<Scheme> schemeFromKey(const QString& key);

QList<Scheme> schemesWhere(const std::function<bool(const SchemeFacts&)>& test);
QList<Scheme> serialSchemes();
QStringList schemeKeys(const QList<Scheme>& list);

} // namespace iodesk
