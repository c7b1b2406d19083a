// One frame, explained field by field.
#pragma once

#include "core/link/wire_frame.h"

namespace iodesk {

struct FrameField {
    // In hex.
    QString bytes;
    QString name;
    QString meaning;
    // It holds what is read or written.
    bool isData = false;
};

// A damaged frame is explained as what it seems to have been.
QList<FrameField> fieldsOf(const WireFrame& frame);
// "Read holding registers 0–3 (40001–40004)", for a PDU that asks.
QString requestText(const QByteArray& request);
// The same in one line for any frame, without its data.
QString frameText(const WireFrame& frame);

} // namespace iodesk
