// Wrapping and unwrapping the frames of each protocol.
#pragma once

#include "core/link/request.h"

namespace iodesk::framing {

quint16 crc16(QByteArrayView bytes);

QByteArray tcp(int transaction, int unit, const QByteArray& pdu);
QByteArray rtu(int unit, const QByteArray& pdu);
QByteArray ascii(int unit, const QByteArray& pdu);
QByteArray characters(const QByteArray& text, bool checksum);

// The frame for a body on the address's kind of link.
QByteArray wrap(const Address& address, const QByteArray& body, int transaction = 0);

// The unit and PDU inside one whole frame, if its check sum holds.
std::optional<QByteArray> unwrapRtu(QByteArrayView frame);
std::optional<QByteArray> unwrapAscii(const QByteArray& frame);
// The text of a line that ends before its CR.
std::optional<QByteArray> unwrapCharacters(const QByteArray& line, bool checksum);

// Finds the reply to a request among the bytes received so far, past noise and other units' frames.
std::optional<QByteArray> findReply(const Request& request, const QByteArray& received);

// What is wrong with bytes, at least one, in which findReply finds nothing.
Error whyNoReply(const Request& request, const QByteArray& received);
// An upper bound on the reply's length on the wire.
qsizetype longestReply(const Request& request);

} // namespace iodesk::framing
