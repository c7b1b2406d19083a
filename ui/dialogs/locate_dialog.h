#pragma once

#include "ui/state/session.h"

namespace iodesk
{

bool isLocatable(const Point& point);

// The Locate wizard. Without a point's name, it starts on the first unpublished one.
void showLocateDialog(Session& session, LiveDevice& device, const QString& point);

} // namespace iodesk
