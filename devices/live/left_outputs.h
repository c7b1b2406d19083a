// The outputs that an earlier run may have left changed.
#pragma once

#include "devices/live/workspace.h"

namespace iodesk {

// Hands each abandoned note to its module, which becomes a guest of the workspace if the site lacks it. That only
// reads. Gives what the user must be told. A note that cannot be used stays on disk.
QStringList takeUpLeftOutputs(Workspace& workspace);

} // namespace iodesk
