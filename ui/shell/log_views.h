// The event log and the traffic monitor, as tabs.
#pragma once

#include "ui/state/session.h"

namespace iodesk {

QWidget* logViews(Session& session);

} // namespace iodesk
