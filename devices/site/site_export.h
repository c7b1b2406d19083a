// Saves modules' settings as a site file, perhaps over an earlier one.
#pragma once

#include "devices/site/site.h"

namespace iodesk {

struct SavedExport {
    Site site;
    // Where the earlier file is kept, if there was one that differed.
    QString backup;
};

// What the earlier file says of the same modules carries over: names, tags, results and whatever else was not read.
Result<SavedExport> saveExport(const Site& read, const QString& path, const ProfileLibrary& library);

} // namespace iodesk
