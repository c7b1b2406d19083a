// A report on the open site, with what its modules show now.
#pragma once

#include "devices/live/workspace.h"

namespace iodesk {

Result<> saveLiveReport(const Site& site, const Workspace& workspace, const QString& path, bool isTagList,
                        Language language);

} // namespace iodesk
