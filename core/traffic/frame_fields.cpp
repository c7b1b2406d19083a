#include "core/traffic/frame_fields.h"

#include "core/link/framing.h"
#include "core/modbus/pdu.h"
#include "core/modbus/pdu_shapes.h"
#include "core/traffic/tally.h"

namespace iodesk {
namespace {

QString functionName(int function)
{
    const QHash<int, QString> names{
        {1, Tr::tr("read coils")},
        {2, Tr::tr("read discrete inputs")},
        {3, Tr::tr("read holding registers")},
        {4, Tr::tr("read input registers")},
        {5, Tr::tr("write one coil")},
        {6, Tr::tr("write one register")},
        {7, Tr::tr("read the status")},
        {8, Tr::tr("diagnostics")},
        {15, Tr::tr("write coils")},
        {16, Tr::tr("write registers")},
        {17, Tr::tr("ask its name")},
        {22, Tr::tr("write some bits of a register")},
        {23, Tr::tr("write and read registers")},
        {43, Tr::tr("ask its name")},
    };
    const QString number = Tr::tr("function %1").arg(function);
    return names.contains(function) ? number + ", " + names[function] : number;
}

class FieldReader
{
public:
    explicit FieldReader(QByteArray bytes) : m_rest(std::move(bytes)) {}

    QList<FrameField> fields;

    [[nodiscard]] const QByteArray& rest() const { return m_rest; }

    void add(qsizetype size, const QString& name, const QString& meaning, bool isData = false)
    {
        if (!m_rest.isEmpty())
            fields << FrameField{QString::fromLatin1(m_rest.left(size).toHex(' ').toUpper()), name, meaning, isData};
        m_rest.remove(0, size);
    }

    int addNumber(qsizetype size, const QString& name)
    {
        const int number = size == 1 ? pdu::function(m_rest) : pdu::wordAt(m_rest, 0);
        add(size, name, QString::number(number));
        return number;
    }

    int addAddress(Table table)
    {
        const int address = pdu::wordAt(m_rest, 0);
        add(2, Tr::tr("Address"), describe({table, address, 1}));
        return address;
    }

    // A reply does not say where its data come from.
    void addData(Table table, std::optional<int> first)
    {
        const int each = holdsBits(table) ? 8 : 1;
        for (int at = 0; m_rest.size() >= (holdsBits(table) ? 1 : 2); at += each) {
            const QString name = first ? Cell{table, *first + at}.number().text : Tr::tr("Value %1").arg(at + 1);
            const quint16 word = pdu::wordAt(m_rest, 0);
            QStringList bits;
            for (const quint16 bit : pdu::unpackBits(m_rest, each))
                bits << QString::number(bit);
            if (holdsBits(table))
                add(1, name + "…", bits.join(' '), true);
            else
                add(2, name, word > 0x7FFF ? QString("%1 (%2)").arg(word).arg(qint16(word)) : QString::number(word),
                    true);
        }
    }

    void addPdu(bool asks)
    {
        const int function = pdu::function(m_rest);
        const int plain = function & ~QModbusPdu::ExceptionByte;
        const Table table = plain == 1 || plain == 5 || plain == 15 ? Table::Coil
                            : plain == 2                            ? Table::Discrete
                            : plain == 4                            ? Table::Input
                                                                    : Table::Holding;
        add(1, Tr::tr("Function"),
            function == plain ? functionName(plain) : Tr::tr("refusal of %1").arg(functionName(plain)));
        const bool reads = (function >= 1 && function <= 4) || function == 23;
        if (function != plain) {
            add(1, Tr::tr("Exception"), pdu::exceptionText(pdu::function(m_rest)));
        } else if (reads && !asks) {
            addNumber(1, Tr::tr("Bytes"));
            addData(table, std::nullopt);
        } else if (function == 5) {
            addAddress(table);
            const quint16 word = pdu::wordAt(m_rest, 0);
            add(2, Tr::tr("Value"),
                word == 0xFF00 ? Tr::tr("On")
                : word == 0    ? Tr::tr("Off")
                               : Tr::tr("not a standard code"),
                true);
        } else if (function == 6) {
            addData(table, addAddress(table));
        } else if (reads || function == 15 || function == 16) {
            int first = 0;
            for (int blocks = function == 23 ? 2 : 1; blocks > 0; --blocks) {
                first = addAddress(table);
                addNumber(2, Tr::tr("Count"));
            }
            addNumber(1, Tr::tr("Bytes"));
            addData(table, first);
        }
        add(m_rest.size(), Tr::tr("Data"), {}, true);
    }

private:
    QByteArray m_rest;
};

Framing likelyFraming(const WireFrame& frame)
{
    const QByteArray& bytes = frame.bytes;
    if (frame.isWhole())
        return frame.framing;
    if (bytes.startsWith(':') && bytes.endsWith("\r\n"))
        return Framing::Ascii;
    // An RTU request for address 0 has the same two zeros.
    const bool fitsRtu = bytes.size() > 3 && pdu::sizeAsRequest(bytes.mid(1)) == bytes.size() - 3;
    return bytes.size() > 7 && bytes.mid(2, 3).count('\0') == 3 && !fitsRtu ? Framing::Mbap : Framing::Rtu;
}

} // namespace

QList<FrameField> fieldsOf(const WireFrame& frame)
{
    const Framing framing = likelyFraming(frame);
    const QByteArray bytes = framing == Framing::Ascii ? QByteArray::fromHex(frame.bytes) : frame.bytes;
    const qsizetype checkSize = framing == Framing::Mbap || bytes.size() < 4 ? 0 : framing == Framing::Rtu ? 2 : 1;
    const QByteArray content = bytes.chopped(checkSize);
    FieldReader reader(content);
    if (framing == Framing::Mbap) {
        reader.addNumber(2, Tr::tr("Transaction"));
        reader.add(2, Tr::tr("Protocol"), "Modbus");
        const int length = pdu::wordAt(bytes, 4);
        reader.add(2, Tr::tr("Length"),
                   length == bytes.size() - 6 ? QString::number(length)
                                              : Tr::tr("%1, but %2 bytes follow").arg(length).arg(bytes.size() - 6));
    }
    reader.addNumber(1, Tr::tr("Unit ID"));
    reader.addPdu(frame.isWhole() ? frame.role == WireFrame::Request
                                  : pdu::sizeAsRequest(reader.rest()) == reader.rest().size());
    if (checkSize == 0)
        return reader.fields;
    const int unit = uchar(content[0]);
    const QByteArray right = framing == Framing::Rtu
                                 ? framing::rtu(unit, content.mid(1)).right(2)
                                 : QByteArray::fromHex(framing::ascii(unit, content.mid(1))).right(1);
    const QByteArray given = bytes.right(checkSize);
    return reader.fields << FrameField{pdu::hexText(given), framing == Framing::Rtu ? "CRC" : "LRC",
                                       given == right ? Tr::tr("right")
                                                      : Tr::tr("wrong: it should be %1").arg(pdu::hexText(right))};
}

QString requestText(const QByteArray& request)
{
    QStringList parts;
    if (const std::optional<Block> block = blockWrittenBy(request))
        parts << Tr::tr("write %1").arg(describe(*block));
    if (const std::optional<Block> block = blockReadBy(request))
        parts << Tr::tr("read %1").arg(describe(*block));
    return parts.isEmpty() ? functionName(pdu::function(request)) : parts.join(", ");
}

QString frameText(const WireFrame& frame)
{
    if (frame.role == WireFrame::Request)
        return requestText(frame.pdu());
    if (frame.role == WireFrame::Reply) {
        const QByteArray reply = frame.pdu();
        return (pdu::function(reply) & QModbusPdu::ExceptionByte) != 0 ? pdu::exceptionText(pdu::function(reply.mid(1)))
                                                                       : Tr::tr("reply");
    }
    return frame.role == WireFrame::Damaged   ? Tr::tr("damaged")
           : frame.role == WireFrame::Lost    ? Tr::tr("not heard whole")
           : frame.role == WireFrame::Refused ? Tr::tr("connection refused")
           : frame.role == WireFrame::Ignored ? Tr::tr("no connection")
                                              : Tr::tr("end");
}

} // namespace iodesk
