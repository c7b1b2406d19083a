// How far the job has come.
#pragma once

#include "devices/live/workspace.h"

namespace iodesk {

struct Progress {
    qsizetype done = 0;
    qsizetype all = 0;
};

struct JobProgress {
    // Modules that answer at the site's address, or were given it by the guided run.
    Progress addressed;
    // Of the modules for which the site has settings.
    Progress configured;
    Progress checked;
};

// Whether it answers, and every setting that the site gives has been read, and is the same.
bool isAsInSite(const LiveDevice& device);
// Passes among the tagged channels that are not skipped.
Progress loopsOf(const SiteDevice& entry);
JobProgress jobProgressOf(const Workspace& workspace);

} // namespace iodesk
