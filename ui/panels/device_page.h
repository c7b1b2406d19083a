// A module's header, over its tabs or one channel's page.
#pragma once

#include "ui/state/session.h"

namespace iodesk {

QWidget* devicePage(Session& session, LiveDevice& device, const QString& channel);

} // namespace iodesk
