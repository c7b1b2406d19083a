// Sets a device's clock, whose fields share registers.
#pragma once

#include "devices/io/point_writes.h"

#include <QDateTime>

namespace iodesk {

// As in set_clock=now.
inline const QString clockNow = "now";

// Nothing for a meaning that is no field of a clock. The year is counted from 2000.
std::optional<int> clockField(const QDateTime& time, Meaning meaning);
// Puts the fields of this computer's time in the place of GROUP=now.
QList<Assignment> withTimeOfDay(const Profile& profile, const QList<Assignment>& assignments);

// Each register is written once, and takes the fields that are not given from the live clock. The clock never passes
// through a date that does not exist.
Task<WriteReport> writeClock(Device device, QList<PointWrite> writes);

} // namespace iodesk
