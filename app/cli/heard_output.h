// Prints what listening has shown. The writes are streamed, since there may be millions.
#pragma once

#include "devices/listen/listening.h"

namespace iodesk {

Result<> printHeardAsJson(const Listening& listening);
Result<> printHeardAsText(const Listening& listening, bool withWrites);

} // namespace iodesk
