// The Locate wizard.
#pragma once

#include "devices/discovery/learner.h"
#include "ui/state/session.h"

#include <QDialog>

namespace iodesk {

// The Locate wizard, starting on the named point.
// With a taker, the saved extension goes to that and not to the device.
using ExtensionTaker = std::function<void(const QString& path)>;
QDialog* showLocateDialog(Session& session, LiveDevice& device, const QString& point, const ExtensionTaker& taker = {});

} // namespace iodesk
