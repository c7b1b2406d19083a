#include "core/modbus/pdu.h"

#include "core/base/tr.h"
#include "core/modbus/word_order.h"

namespace iodesk::pdu {
namespace {

QByteArray header(Function code, int address, int word)
{
    const char bytes[] = {char(code), char(address >> 8), char(address), char(word >> 8), char(word)};
    return {bytes, sizeof bytes};
}

bool isTableRead(int code)
{
    return code >= Function::ReadCoils && code <= Function::ReadInputRegisters;
}

constexpr char deviceIdentification = 0x0E;

Error wrongLength(const QByteArray& request, const QByteArray& reply, bool mayShowData)
{
    const std::optional<Block> block = isTableRead(function(request)) ? blockOf(request) : std::nullopt;
    if (!block || reply.size() < 2)
        return garbled(Error::Symptom::Misfit, Tr::tr("the reply has the wrong length"));
    const QByteArray data = reply.mid(2);
    const bool isWhole = uchar(reply[1]) == data.size();
    const QString text =
        !isWhole ? Tr::tr("the reply announces %1 bytes, and has %2").arg(uchar(reply[1])).arg(data.size())
        : holdsBits(block->table) ? Tr::tr("%1 bytes came for %2 bits").arg(data.size()).arg(block->count)
        : block->count == 1       ? Tr::tr("%1 bytes came for 1 register").arg(data.size())
                                  : Tr::tr("%1 bytes came for %2 registers").arg(data.size()).arg(block->count);
    Error error = garbled(Error::Symptom::Misfit,
                          mayShowData && !data.isEmpty() ? QString("%1 (%2)").arg(text, hexText(data)) : text);
    if (isWhole && !holdsBits(block->table) && block->count > 0 && data.size() % (2LL * block->count) == 0)
        error.registerWidth = int(data.size() / (2LL * block->count));
    return error;
}

} // namespace

QByteArray readIdentification(int category, int firstObject)
{
    const char bytes[] = {Function::EncapsulatedInterfaceTransport, deviceIdentification, char(category),
                          char(firstObject)};
    return {bytes, sizeof bytes};
}

qsizetype ownSize(QByteArrayView reply)
{
    constexpr qsizetype objectsAt = 7;
    const int code = reply.isEmpty() ? 0 : uchar(reply[0]);
    if (reply.size() < 2 || (code & QModbusPdu::ExceptionByte) != 0 || code == Function::ReadExceptionStatus)
        return 2;
    if (isTableRead(code) || code == Function::ReportServerId)
        return 2 + uchar(reply[1]);
    if (code != Function::EncapsulatedInterfaceTransport)
        return 5;
    qsizetype size = objectsAt;
    for (int left = reply.size() < objectsAt ? 0 : uchar(reply[objectsAt - 1]); left > 0; --left)
        size += 2 + (size + 1 < reply.size() ? uchar(reply[size + 1]) : 0);
    return size;
}

QString hexText(const QByteArray& bytes)
{
    constexpr qsizetype shownBytes = 24;
    return QString::fromLatin1(bytes.left(shownBytes).toHex(' ').toUpper()) + (bytes.size() > shownBytes ? " …" : "");
}

QByteArray read(const Block& block)
{
    return header(Function(tables()[block.table].readFunction), block.start, block.count);
}

QByteArray writeSingle(Cell cell, quint16 value)
{
    return cell.table == Table::Coil ? header(Function::WriteSingleCoil, cell.address, value ? 0xFF00 : 0)
                                     : header(Function::WriteSingleRegister, cell.address, value);
}

QByteArray writeMultiple(Cell first, const Words& values)
{
    const bool coils = first.table == Table::Coil;
    const QByteArray data = coils ? packBits(values) : wordsToBytes(values);
    return header(coils ? Function::WriteMultipleCoils : Function::WriteMultipleRegisters, first.address,
                  int(values.size())) +
           char(data.size()) + data;
}

QByteArray exception(int function, int code)
{
    return QByteArray(1, char(function | QModbusPdu::ExceptionByte)) + char(code);
}

QByteArray packBits(const Words& bits)
{
    QByteArray bytes((bits.size() + 7) / 8, '\0');
    for (qsizetype i = 0; i < bits.size(); ++i)
        bytes[i / 8] = char(bytes[i / 8] | int(bits[i] != 0) << i % 8);
    return bytes;
}

Words unpackBits(const QByteArray& bytes, int count)
{
    Words bits(count);
    for (int i = 0; i < count && i / 8 < bytes.size(); ++i)
        bits[i] = uchar(bytes[i / 8]) >> i % 8 & 1;
    return bits;
}

bool isWrite(const QByteArray& request)
{
    const int code = function(request);
    const bool asksIdentification =
        code == Function::EncapsulatedInterfaceTransport && request.size() == 4 && request[1] == deviceIdentification;
    return !isTableRead(code) && !asksIdentification && code != Function::ReadExceptionStatus &&
           code != Function::ReportServerId;
}

std::optional<Block> blockOf(const QByteArray& request)
{
    if (request.size() < 5)
        return std::nullopt;
    const int start = wordAt(request, 1);
    const int count = wordAt(request, 3);
    switch (function(request)) {
    case Function::ReadCoils:
    case Function::WriteMultipleCoils:
        return Block{Table::Coil, start, count};
    case Function::ReadDiscreteInputs:
        return Block{Table::Discrete, start, count};
    case Function::ReadHoldingRegisters:
    case Function::WriteMultipleRegisters:
        return Block{Table::Holding, start, count};
    case Function::ReadInputRegisters:
        return Block{Table::Input, start, count};
    case Function::WriteSingleCoil:
        return Block{Table::Coil, start, 1};
    case Function::WriteSingleRegister:
        return Block{Table::Holding, start, 1};
    default:
        return std::nullopt;
    }
}

std::optional<int> replySize(const QByteArray& request, int registerWidth)
{
    if (function(request) == Function::ReadExceptionStatus)
        return 2;
    const auto block = blockOf(request);
    if (!block)
        return std::nullopt;
    if (isWrite(request))
        return 5;
    return 2 + (holdsBits(block->table) ? (block->count + 7) / 8 : block->count * 2 * registerWidth);
}

Result<> checkReply(const QByteArray& request, const QByteArray& reply, int registerWidth, bool mayShowData)
{
    const int asked = function(request);
    if (function(reply) == (asked | QModbusPdu::ExceptionByte) && reply.size() == 2)
        return fail(Error{Error::Refused, exceptionText(uchar(reply[1])), uchar(reply[1])});
    if (function(reply) != asked)
        return fail(garbled(Error::Symptom::Misfit,
                            Tr::tr("the reply is for function %1, not %2").arg(function(reply)).arg(asked)));
    const auto size = replySize(request, registerWidth);
    if (size && (reply.size() != *size || (isTableRead(asked) && uchar(reply[1]) != *size - 2)))
        return fail(wrongLength(request, reply, mayShowData));
    if (size && isWrite(request) && !request.startsWith(reply))
        return fail(garbled(Error::Symptom::Misfit, Tr::tr("the reply acknowledges another write")));
    return {};
}

Words values(const Block& block, const QByteArray& reply)
{
    const QByteArray data = QByteArray::fromRawData(reply.constData() + 2, reply.size() - 2);
    return holdsBits(block.table) ? unpackBits(data, block.count) : bytesToWords(data);
}

QString exceptionText(int code)
{
    const QHash<int, QString> meanings{
        {0x01, Tr::tr("illegal function")},
        {0x02, Tr::tr("illegal data address")},
        {0x03, Tr::tr("illegal data value")},
        {0x04, Tr::tr("device failure")},
        {0x05, Tr::tr("still working on it")},
        {0x06, Tr::tr("device busy")},
        {0x08, Tr::tr("memory parity error")},
        {0x0A, Tr::tr("the gateway has no path to the unit")},
        {0x0B, Tr::tr("the unit behind the gateway did not answer")},
    };
    return Tr::tr("exception %1, %2")
        .arg(QString::asprintf("%02X", code), meanings.value(code, Tr::tr("not a standard code")));
}

} // namespace iodesk::pdu
