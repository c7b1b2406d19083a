// The commands that start, open and export recordings.
#pragma once

#include "ui/state/session.h"

namespace iodesk {

void startOrStopRecording(Session& session);
// Asks for the file and its channels, and shows them in the trend.
void openRecording(Session& session);
void openRecordingAt(Session& session, const QString& path);
void exportRecording(Session& session);

} // namespace iodesk
