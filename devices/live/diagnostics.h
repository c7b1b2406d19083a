// The text that a user sends along with a question.
#pragma once

#include "devices/live/workspace.h"

namespace iodesk {

// Versions, devices, recent events and traffic as plain text. Secrets never reach any of them.
QString diagnosticsText(Workspace& workspace);

} // namespace iodesk
