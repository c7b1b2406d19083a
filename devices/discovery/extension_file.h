// Saves the places that were found.
#pragma once

#include "devices/discovery/locate.h"
#include "devices/profile/profile_library.h"

namespace iodesk {

// Whether the link settings are to be offered to the model's relatives too.
enum class LessonReach { Model, Family };

// Adds to the file, or creates it. Its comments and other keys stay, and addresses found on the simulator are marked so
// that they stay there. Nothing is saved unless the result loads, has the places, and they are no other point's.
Result<> saveExtension(const QString& path, const ProfileLibrary& library, const ProfileRequest& request,
                       const QList<Placement>& placements, bool foundOnSimulator,
                       LessonReach reach = LessonReach::Model);

} // namespace iodesk
