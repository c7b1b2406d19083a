// Checks a site's entries against their profiles.
#pragma once

#include "devices/io/device.h"
#include "devices/io/write_plan.h"
#include "devices/site/site.h"
#include "devices/site/site_file.h"

namespace iodesk {

// A site's entry, checked against its profile.
struct Target {
    SiteDevice entry;
    Device device;
    // The file's settings, parsed.
    QList<PointWrite> wanted;
    // What a backup must carry: a user's profile, and the extensions that only the site has.
    CarriedProfiles carried;

    // The range that the site gives a channel, or its only one.
    [[nodiscard]] const Choice* rangeOf(const QString& channel) const;
    [[nodiscard]] bool isMadeUp() const { return device.profile->simulatorOnly || entry.simulation.isRehearsed; }
    // A device without a model is only listed.
    [[nodiscard]] bool canBeRead() const { return !entry.model.isEmpty() && !device.profile->isNeverRead(); }
};

Result<Target> checkEntry(const SiteDevice& entry, const ProfileLibrary& library, BusPool* pool);

QString skippedText(const SiteDevice& unidentified);

// What the user must be told of a file that has loaded: the encodings that had to be guessed.
QStringList remarksOn(const SiteFile& file, const QList<Target>& targets);

// Checks every entry without sending anything, and lists all problems with device and key.
Result<QList<Target>> checkSite(const Site& site, const ProfileLibrary& library, BusPool* pool);

} // namespace iodesk
