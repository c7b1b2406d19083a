// Building and reading Modbus requests and replies.
#pragma once

#include "core/base/result.h"
#include "core/modbus/block.h"

#include <QModbusPdu>

// A PDU here is the function code followed by its data, as it travels.
namespace iodesk::pdu {

using Function = QModbusPdu::FunctionCode;

inline int function(const QByteArray& pdu)
{
    return pdu.isEmpty() ? 0 : uchar(pdu[0]);
}

inline quint16 wordAt(const QByteArray& pdu, qsizetype offset)
{
    return offset + 1 < pdu.size() ? quint16(uchar(pdu[offset]) << 8 | uchar(pdu[offset + 1])) : quint16(0);
}

QByteArray read(const Block& block);
QByteArray writeSingle(Cell cell, quint16 value);
QByteArray writeMultiple(Cell first, const Words& values);
// Function 43/14. The category is 1 for the basic objects, and 2 for the regular ones.
QByteArray readIdentification(int category, int firstObject);
QByteArray exception(int function, int code);

QByteArray packBits(const Words& bits);
Words unpackBits(const QByteArray& bytes, int count);

// Everything that is not known to be a read counts as a write.
bool isWrite(const QByteArray& request);

// The addresses that a request reads or writes.
std::optional<Block> blockOf(const QByteArray& request);

// The size of a normal reply, where the request fixes it.
std::optional<int> replySize(const QByteArray& request, int registerWidth = 1);
// The size of a reply by its own first bytes, or the least that it can have where too few have come.
qsizetype ownSize(QByteArrayView reply);

// Passes only a reply that answers this very request, and turns an exception into words.
Result<> checkReply(const QByteArray& request, const QByteArray& reply, int registerWidth = 1,
                    bool mayShowData = false);

// The values in a checked reply to read(block).
Words values(const Block& block, const QByteArray& reply);

// "0A 1B", cut after two dozen bytes.
QString hexText(const QByteArray& bytes);
QString exceptionText(int code);

} // namespace iodesk::pdu
