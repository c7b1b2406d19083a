#include "core/link/scheme.h"

namespace iodesk {

const EnumTable<SchemeFacts>& schemes()
{
    static const EnumTable<SchemeFacts> table{
        {Scheme::Tcp, "tcp", QT_TRANSLATE_NOOP("IoDesk", "Modbus TCP"), Transport::Tcp, Framing::Mbap, false, true},
        {Scheme::Udp, "udp", QT_TRANSLATE_NOOP("IoDesk", "Modbus UDP"), Transport::Udp, Framing::Mbap, false, false},
        {Scheme::RtuOverTcp, "rtu+tcp", QT_TRANSLATE_NOOP("IoDesk", "RTU over TCP"), Transport::Tcp, Framing::Rtu, true,
         false},
        {Scheme::Rtu, "rtu", QT_TRANSLATE_NOOP("IoDesk", "Modbus RTU"), Transport::Serial, Framing::Rtu, true, true},
        {Scheme::Ascii, "ascii", QT_TRANSLATE_NOOP("IoDesk", "Modbus ASCII"), Transport::Serial, Framing::Ascii, true,
         false},
        {Scheme::Dcon, "dcon", QT_TRANSLATE_NOOP("IoDesk", "Character protocol"), Transport::Serial,
         Framing::Characters, false, false},
    };
    return table;
}

QString schemeKey(Scheme scheme)
{
    return schemes().key(scheme);
}

std::optional<Scheme> schemeFromKey(const QString& key)
{
    return schemes().find(key.toLower());
}

QList<Scheme> schemesWhere(const std::function<bool(const SchemeFacts&)>& test)
{
    QList<Scheme> found = schemes().values();
    found.removeIf([&](Scheme each) { return !test(schemes()[each]); });
    return found;
}

QList<Scheme> serialSchemes()
{
    return schemesWhere(&SchemeFacts::isSerial);
}

QStringList schemeKeys(const QList<Scheme>& list)
{
    QStringList keys;
    for (const Scheme scheme : list)
        keys << schemeKey(scheme);
    return keys;
}

} // namespace iodesk
