// Tells which encoding a text is in, and decodes it.
#pragma once

#include "core/base/result.h"

namespace iodesk {

// Ends every line with LF. A named encoding overrides the guess.
Result<QString> decodeText(const QByteArray& bytes, const QString& encoding = {});

// What the user must be told of a text that is in no kind of UTF, or nothing.
QString encodingRemark(const QByteArray& bytes, const QString& name);

} // namespace iodesk
