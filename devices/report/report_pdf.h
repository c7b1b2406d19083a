// Lays a report out on A4 pages.
#pragma once

#include "devices/report/report.h"

namespace iodesk {

// It needs a QGuiApplication.
QByteArray pdfBytes(const Report& report);

} // namespace iodesk
