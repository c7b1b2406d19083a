// What a PDU can be, judged by its own bytes, for those who did not send the request.
#pragma once

#include <QByteArray>

namespace iodesk::pdu {

// Each gives 0 where the bytes cannot begin one. Where too few have come, it gives the least size that it can have.
qsizetype sizeAsRequest(QByteArrayView start);
qsizetype sizeAsReply(QByteArrayView start);

// Whether the normal reply to this function has the very shape of its request.
bool isMirrored(int function);
// Whether a reply of this size, of which two bytes are enough, could answer the request.
bool couldAnswer(const QByteArray& request, QByteArrayView start, qsizetype size);

} // namespace iodesk::pdu
