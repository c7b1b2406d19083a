#pragma once

#include "ui/state/session.h"

namespace iodesk {

void showAddDeviceDialog(Session& session);
void removeDevice(Session& session, LiveDevice& device);

// Reads the modules' settings into a site file of their own.
void exportConfiguration(Session& session, const QList<LiveDevice*>& devices);
void readSettingsIntoSite(Session& session, const QList<LiveDevice*>& devices);
// Opens the comparison for these devices, from which their settings can be applied.
void compareDevices(Session& session, const QStringList& names);
void showCopyDialog(Session& session, LiveDevice& source);
void showReplaceDialog(Session& session, LiveDevice& device);

// Gives the list's site to the callback once the user has seen it and it has no problems.
void showImportDialog(Session& session, const std::function<void(const Site&)>& use);
void showReportDialog(Session& session);
void showAboutDialog(QWidget* parent);

} // namespace iodesk
