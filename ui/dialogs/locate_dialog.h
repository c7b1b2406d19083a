// The Locate wizard.
#pragma once

#include "ui/state/session.h"

namespace iodesk {

bool isLocatable(const Point& point);

// The Locate wizard, starting on the named point.
void showLocateDialog(Session& session, LiveDevice& device, const QString& point);

} // namespace iodesk
