#pragma once

#include <QCoreApplication>

namespace iodesk {

// One translation context for the whole product, so that a phrase is translated once.
struct Tr {
    Q_DECLARE_TR_FUNCTIONS(IoDesk)
};

} // namespace iodesk
