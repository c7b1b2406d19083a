// The fields that name a source of other people's traffic.
#pragma once

#include "core/traffic/heard.h"
#include "ui/state/session.h"

namespace iodesk {

using StartSource = std::function<void(const Result<TrafficSource>&)>;

QWidget* serialLineFields(Session& session, const StartSource& start);
QWidget* fileFields(const StartSource& start);
// What is typed for the module is kept in `device`.
QWidget* relayFields(Session& session, QString& device, const StartSource& start);

} // namespace iodesk
