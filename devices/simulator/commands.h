// What a user can tell the simulator to do.
#pragma once

#include "devices/simulator/simulator.h"

namespace iodesk {

// Takes a line such as "set Boiler ai0.value=100".
Result<> obey(Simulator& simulator, const QString& line);

// The site that it gives keeps its settings, so that there is something to apply.
Result<Site> startAtFactorySettings(Simulator& simulator, const Site& site, const ProfileLibrary& library,
                                    const Faults& faults);

} // namespace iodesk
