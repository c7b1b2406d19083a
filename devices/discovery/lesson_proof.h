// Proves on each module that link settings lie where they were learnt on another.
#pragma once

#include "devices/io/device.h"

namespace iodesk {

// Why the point's place is not proved by what the module holds, or nothing. On another model, the registers must hold
// this module's own IP address, or its own ID and rate. On the same model, they must not hold another's. No I/O.
QString doubtAbout(const Device& device, const Point& point, const RegisterImage& held);

// A point in doubt loses its place, and has the reason as its note. Without any, the profile stays the same one.
ProfilePtr withoutUnproven(const Device& device, const RegisterImage& held);

// Of a profile from there: why the first of the points has lost its place, if any has.
QString doubtAmong(const Profile& profile, const QStringList& points);

bool needsProof(const Profile& profile);
// Reads the link settings, if the profile needs that.
Task<Result<ProfilePtr>> provenProfile(Device device);

} // namespace iodesk
