// Lays a report out on A4 pages.
#pragma once

#include "devices/report/report.h"

namespace iodesk {

// It needs a QGuiApplication.
Result<QByteArray> pdfBytes(const Report& report, const Job& job);

} // namespace iodesk
