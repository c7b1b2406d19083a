// Keeps what was learnt in the user's folder, and finds what of it serves a module.
#pragma once

#include "devices/io/device.h"
#include "devices/profile/profile_library.h"

namespace iodesk {

// One file for a family, or else for a model. What a simulator has taught stays apart.
QString lessonFileFor(const Profile& profile, bool isSimulated, const ProfileLibrary& library);
// The user's own, after the extensions that are in use already.
QStringList lessonFiles(QStringList inUse);

struct LessonOffer {
    // Empty if none serves.
    QString file;
    // Why the one that would have is not proved on this module.
    QString doubt;
};

// The first file that gives one of the points a proved place, and moves no other. Only reads.
Task<Result<LessonOffer>> findLessonFor(Device device, LibraryPtr library, ProfileRequest request, QStringList points,
                                        QStringList files);

} // namespace iodesk
