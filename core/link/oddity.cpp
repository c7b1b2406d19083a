#include "core/link/oddity.h"

#include "core/base/enum_table.h"

namespace iodesk {

QString Sighting::what() const
{
    constexpr qsizetype shownBytes = 24;
    static const NameTable<Oddity> texts{
        {Oddity::StrayBytes, "", QT_TRANSLATE_NOOP("IoDesk", "it sends bytes that are no reply")},
        {Oddity::Echo, "", QT_TRANSLATE_NOOP("IoDesk", "it echoes what is sent")},
        {Oddity::Transaction, "", QT_TRANSLATE_NOOP("IoDesk", "a reply's header has the wrong transaction number")},
        {Oddity::Protocol, "", QT_TRANSLATE_NOOP("IoDesk", "a reply's header has the wrong protocol number")},
        {Oddity::Length, "", QT_TRANSLATE_NOOP("IoDesk", "a reply's header has the wrong length")},
        {Oddity::Malformed, "", QT_TRANSLATE_NOOP("IoDesk", "a reply was malformed")},
        {Oddity::HangsUp, "", QT_TRANSLATE_NOOP("IoDesk", "it closes the connection after each reply")},
        {Oddity::NoControlLines, "", QT_TRANSLATE_NOOP("IoDesk", "this port cannot set RTS or DTR")},
    };
    const QString hex =
        QString::fromLatin1(bytes.left(shownBytes).toHex(' ').toUpper()) + (bytes.size() > shownBytes ? " …" : "");
    return hex.isEmpty() ? texts.name(oddity) : QString("%1 (%2)").arg(texts.name(oddity), hex);
}

QString Sighting::remarkOn(const QString& bus) const
{
    if (oddity == Oddity::NoControlLines)
        return bus + ": " + what();
    return Tr::tr("%1 is irregular: %2. IO Desk now reads it in a more tolerant way.").arg(bus, what());
}

} // namespace iodesk
