// A place that was found, for scripts.
#pragma once

#include "devices/discovery/locate.h"

#include <QJsonObject>

namespace iodesk {

QJsonObject placementJson(const Placement& placement);

} // namespace iodesk
