// From the ways that people write a value to the value.
#pragma once

#include "core/base/result.h"
#include "devices/profile/point.h"

#include <QVariant>

namespace iodesk {

// Turns what a person typed, or a file holds, into the point's kind of value, and checks the
// limits that do not depend on other points. The error lists what is allowed.
Result<QVariant> parseValue(const Point& point, const QVariant& input);

} // namespace iodesk
