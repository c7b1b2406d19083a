#pragma once

#include "ui/state/session.h"

namespace iodesk {

// The event log and the traffic monitor, as tabs.
QWidget* logViews(Session& session);

} // namespace iodesk
