#include "tests/fuzz/parsers.h"

#include <cstdlib>

extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size)
{
    static const QByteArray parser = qgetenv("IODESK_PARSER");
    if (!iodesk::survives(parser, QByteArray(data, qsizetype(size))))
        std::abort();
    return 0;
}
