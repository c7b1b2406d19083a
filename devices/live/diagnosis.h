// Why a module is unwell and what to try, from its last error and its bus's counts.
#pragma once

#include "core/bus/traffic_log.h"

namespace iodesk {

QString diagnose(const Error& error, const Address& address, const BusCounts& counts);
// The same without the error itself. It may be empty.
QString adviceOn(const Error& error, const Address& address, const BusCounts& counts);
// For each bus whose last request failed.
QStringList adviceOnLastFailures(const TrafficLog& traffic);

} // namespace iodesk
