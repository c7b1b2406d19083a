// One translation context for the whole product, so that a phrase is translated once.
#pragma once

#include <QCoreApplication>

namespace iodesk {

struct Tr {
    Q_DECLARE_TR_FUNCTIONS(IoDesk)
};

} // namespace iodesk
