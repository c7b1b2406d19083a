// Reads the tables of a profile that are about the device as a whole.
#pragma once

#include "devices/profile/profile.h"
#include "devices/profile/toml_node.h"

namespace iodesk {

// Each lays one table of a profile over what earlier layers gave.
void readDevice(const TomlNode& table, Profile& profile, WordOrder& defaultOrder);
void readIdentity(const TomlNode& table, Profile& profile);
Section readSection(const TomlNode& table);
Option readOption(const TomlNode& table);

} // namespace iodesk
