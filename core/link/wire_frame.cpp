#include "core/link/wire_frame.h"

#include "core/link/framing.h"
#include "core/modbus/pdu.h"

namespace iodesk {

bool WireFrame::isSound() const
{
    if (framing == Framing::Mbap)
        return bytes.size() >= 8 && iodesk::pdu::wordAt(bytes, 4) == bytes.size() - 6;
    return (framing == Framing::Ascii ? framing::unwrapAscii(bytes) : framing::unwrapRtu(bytes)).has_value();
}

int WireFrame::unit() const
{
    if (framing == Framing::Ascii)
        return bytes.mid(1, 2).toInt(nullptr, 16);
    const qsizetype at = framing == Framing::Mbap ? 6 : 0;
    return at < bytes.size() ? uchar(bytes[at]) : 0;
}

int WireFrame::transaction() const
{
    return framing == Framing::Mbap ? iodesk::pdu::wordAt(bytes, 0) : -1;
}

QByteArray WireFrame::pdu() const
{
    if (framing == Framing::Mbap)
        return bytes.mid(7);
    const QByteArray content = framing == Framing::Ascii ? QByteArray::fromHex(bytes) : bytes;
    return content.mid(1, std::max<qsizetype>(0, content.size() - (framing == Framing::Ascii ? 2 : 3)));
}

} // namespace iodesk
