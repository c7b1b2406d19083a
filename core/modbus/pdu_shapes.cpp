#include "core/modbus/pdu_shapes.h"

#include "core/modbus/pdu.h"

namespace iodesk::pdu {
namespace {

constexpr int longestPdu = 253;

// -1 where it has not come yet.
int byteIn(QByteArrayView bytes, qsizetype at)
{
    return at < bytes.size() ? uchar(bytes[at]) : -1;
}

int wordIn(QByteArrayView bytes, qsizetype at)
{
    return at + 1 < bytes.size() ? uchar(bytes[at]) << 8 | uchar(bytes[at + 1]) : -1;
}

// Too many registers are a mistake that masters do make, so the limit is that of bits.
bool canBeCount(int count)
{
    return count != 0 && count <= maxReadCount(Table::Coil);
}

// For a PDU whose data follow a count of their bytes.
qsizetype sizeByCountAt(QByteArrayView bytes, qsizetype at)
{
    const int count = byteIn(bytes, at);
    const qsizetype size = at + 1 + std::max(1, count);
    return count == 0 || size > longestPdu ? 0 : size;
}

qsizetype sizeOfMultipleWrite(QByteArrayView start, qsizetype countAt, bool isOfBits)
{
    const int count = wordIn(start, countAt);
    const int bytes = byteIn(start, countAt + 2);
    // Some masters pad coils to a whole word, and flow computers have wider registers.
    const bool agrees =
        bytes < 0 || (count > 0 && (isOfBits ? bytes - (count + 7) / 8 == 0 || bytes == (count + 15) / 16 * 2
                                             : bytes % (2 * count) == 0));
    return canBeCount(count) && agrees ? sizeByCountAt(start, countAt + 2) : 0;
}

} // namespace

qsizetype sizeAsRequest(QByteArrayView start)
{
    switch (byteIn(start, 0)) {
    case Function::ReadCoils:
    case Function::ReadDiscreteInputs:
    case Function::ReadHoldingRegisters:
    case Function::ReadInputRegisters:
        return canBeCount(wordIn(start, 3)) ? 5 : 0;
    case Function::WriteSingleCoil:
    case Function::WriteSingleRegister:
    case Function::Diagnostics:
        return 5;
    case -1:
    case Function::ReadExceptionStatus:
    case Function::GetCommEventCounter:
    case Function::GetCommEventLog:
    case Function::ReportServerId:
        return 1;
    case Function::WriteMultipleCoils:
        return sizeOfMultipleWrite(start, 3, true);
    case Function::WriteMultipleRegisters:
        return sizeOfMultipleWrite(start, 3, false);
    case Function::ReadWriteMultipleRegisters:
        return sizeOfMultipleWrite(start, 7, false);
    case Function::ReadFileRecord:
    case Function::WriteFileRecord:
        return byteIn(start, 2) < 0 || byteIn(start, 2) == 6 ? sizeByCountAt(start, 1) : 0;
    case Function::MaskWriteRegister:
        return 7;
    case Function::ReadFifoQueue:
        return 3;
    case Function::EncapsulatedInterfaceTransport:
        return byteIn(start, 1) < 0 || byteIn(start, 1) == 0x0E ? 4 : 0;
    default:
        return 0;
    }
}

qsizetype sizeAsReply(QByteArrayView start)
{
    const int code = byteIn(start, 0);
    if (code > QModbusPdu::ExceptionByte) {
        const char asked = char(code & ~QModbusPdu::ExceptionByte);
        return sizeAsRequest({&asked, 1}) > 0 && byteIn(start, 1) != 0 ? 2 : 0;
    }
    switch (code) {
    case Function::ReadHoldingRegisters:
    case Function::ReadInputRegisters:
    case Function::ReadWriteMultipleRegisters:
        return byteIn(start, 1) % 2 == 1 ? 0 : sizeByCountAt(start, 1);
    case Function::ReadCoils:
    case Function::ReadDiscreteInputs:
    case Function::GetCommEventLog:
    case Function::ReportServerId:
    case Function::ReadFileRecord:
        return sizeByCountAt(start, 1);
    case -1:
    case Function::ReadExceptionStatus:
        return 2;
    case Function::WriteMultipleCoils:
    case Function::WriteMultipleRegisters:
        return canBeCount(wordIn(start, 3)) ? 5 : 0;
    case Function::GetCommEventCounter:
        return 5;
    case Function::ReadFifoQueue:
        return byteIn(start, 1) > 0 ? 0 : sizeByCountAt(start, 2);
    case Function::EncapsulatedInterfaceTransport:
        return sizeAsRequest(start) > 0 && ownSize(start) <= longestPdu ? ownSize(start) : 0;
    default:
        return isMirrored(code) ? sizeAsRequest(start) : 0;
    }
}

bool isMirrored(int function)
{
    return function == Function::WriteSingleCoil || function == Function::WriteSingleRegister ||
           function == Function::Diagnostics || function == Function::MaskWriteRegister ||
           function == Function::WriteFileRecord;
}

bool couldAnswer(const QByteArray& request, QByteArrayView start, qsizetype size)
{
    const int asked = function(request);
    if (byteIn(start, 0) != asked)
        return byteIn(start, 0) == (asked | QModbusPdu::ExceptionByte) && size == 2;
    if (asked == Function::ReadWriteMultipleRegisters)
        return size == 2 + 2 * wordAt(request, 3) && byteIn(start, 1) == size - 2;
    const std::optional<int> expected = replySize(request);
    if (!expected)
        return true;
    if (isWrite(request))
        return size == *expected && request.startsWith(start.first(std::min(size, start.size())));
    return size == *expected && (asked == Function::ReadExceptionStatus || byteIn(start, 1) == size - 2);
}

} // namespace iodesk::pdu
