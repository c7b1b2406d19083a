#include "core/link/oddity.h"

#include "core/base/enum_table.h"
#include "core/modbus/pdu.h"

namespace iodesk {

QString Sighting::what() const
{
    static const NameTable<Oddity> texts{
        {Oddity::StrayBytes, "", QT_TRANSLATE_NOOP("IoDesk", "it sends bytes that are no reply")},
        {Oddity::Echo, "", QT_TRANSLATE_NOOP("IoDesk", "it echoes what is sent")},
        {Oddity::Transaction, "", QT_TRANSLATE_NOOP("IoDesk", "a reply's header has the wrong transaction number")},
        {Oddity::Protocol, "", QT_TRANSLATE_NOOP("IoDesk", "a reply's header has the wrong protocol number")},
        {Oddity::Length, "", QT_TRANSLATE_NOOP("IoDesk", "a reply's header has the wrong length")},
        {Oddity::Malformed, "", QT_TRANSLATE_NOOP("IoDesk", "a reply was malformed")},
        {Oddity::HangsUp, "", QT_TRANSLATE_NOOP("IoDesk", "it closes the connection after each reply")},
        {Oddity::ExchangedCrc, "", QT_TRANSLATE_NOOP("IoDesk", "it sends the two bytes of its CRC exchanged")},
        {Oddity::NoControlLines, "", QT_TRANSLATE_NOOP("IoDesk", "this port cannot set RTS or DTR")},
    };
    const QString hex = pdu::hexText(bytes);
    return hex.isEmpty() ? texts.name(oddity) : QString("%1 (%2)").arg(texts.name(oddity), hex);
}

QString Sighting::remarkOn(const QString& bus) const
{
    if (oddity == Oddity::NoControlLines)
        return bus + ": " + what();
    return Tr::tr("%1 is irregular: %2. IO Desk now reads it in a more tolerant way.").arg(bus, what());
}

} // namespace iodesk
