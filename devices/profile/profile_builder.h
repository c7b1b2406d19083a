// Lays parts, options and extensions over each other to make a profile.
#pragma once

#include "devices/profile/profile.h"
#include "devices/profile/toml_node.h"

namespace iodesk {

constexpr int maxPoints = 5000;

// What a profile is built from, in the order in which the layers go on.
struct ProfileSources {
    QList<const TomlNode*> parts;
    const TomlNode* main = nullptr;
    OptionValues options;
    bool speaksCharacters = false;
    QList<const TomlNode*> extensions;
    QStringList remarks;
    // A site must open with its copy of a profile, so a key that does nothing there is only remarked on.
    bool isCarried = false;
};

Result<ProfilePtr> buildProfile(const ProfileSources& sources);

// Rejects a file of another kind, or from a newer release.
void checkFormat(const TomlNode& document, const QString& format);

} // namespace iodesk
