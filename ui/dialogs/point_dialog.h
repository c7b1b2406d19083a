// Gives registers a name, or changes a point, with its value in view.
#pragma once

#include "devices/live/live_device.h"

namespace iodesk {

class Session;

void showNameDialog(Session& session, LiveDevice& device, const Block& cells, const Words& words, WordOrder order);
void showEditPointDialog(Session& session, LiveDevice& device, const QString& point);
void askToRemovePoint(Session& session, LiveDevice& device, const QString& point);

// The words as the point would show them.
QString previewText(const Point& point, const Words& words);

} // namespace iodesk
