#pragma once

#include "devices/discovery/locate.h"
#include "devices/profile/profile_library.h"

namespace iodesk {

// The text of an extension with the placements added to what it already holds. Comments and other
// points stay as they are. Addresses found on the simulator are marked so that they stay there.
QString extensionText(const QString& existing, const QString& model, const QList<Placement>& placements,
                      bool foundOnSimulator);

// Adds to the file, or creates it. Nothing is saved unless the result loads, and the places are no other point's.
Result<> saveExtension(const QString& path, const ProfileLibrary& library, const ProfileRequest& request,
                       const QList<Placement>& placements, bool foundOnSimulator);

} // namespace iodesk
