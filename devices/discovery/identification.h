// Tells a model by its name register and by which addresses answer.
#pragma once

#include "devices/discovery/identify.h"

namespace iodesk {

constexpr Block usualName{Table::Holding, 210, 1};

QStringList modelsOf(const QList<ProfilePtr>& profiles);
// Whether one of its probes asks for certain values.
bool hasCodes(const ProfilePtr& profile);

// Making sure of the candidates costs many requests. The words at usualName may be known already, and are empty where
// it was refused.
Task<Result<Identity>> identifyAmong(Device device, QList<ProfilePtr> suspects, bool listsCandidates,
                                     std::optional<Words> atUsualName);

} // namespace iodesk
