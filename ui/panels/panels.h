// The hand-written parts of a device's pages.
#pragma once

#include "ui/panels/claims.h"
#include "ui/points/point_form.h"

namespace iodesk {

// A panel first claims its points, and is drawn when its page is opened. It is null where the profile has none for it.
using Panel = std::function<QWidget*(Scope)>;

Panel analogInputsPanel(Claims& claims);
Panel analogOutputsPanel(Claims& claims);
Panel digitalPanel(Claims& claims, Family family);
Panel dosingPanel(Claims& claims);
Panel inputChannelPanel(Claims& claims, const QString& channel);
Panel outputChannelPanel(Claims& claims, const QString& channel);
Panel sectionsPanel(Claims& claims);
Panel protectionPanel(Claims& claims);
Panel advancedPanel(Claims& claims);
Panel generalPanel(Claims& claims);

// Any number of points, of any kind.
QWidget* pointsPage(Scope scope, const QStringList& points);
// What can be done with one of them.
QWidget* pointStrip(Scope scope, const QString& point);
QWidget* tagsPage(Scope scope);
QWidget* registersPage(Scope scope);
// Asks which model a device is, where that could not be told.
QWidget* modelChoicePage(Scope scope);

// The channels that have a page of their own, such as di0.
QStringList channelsWithPages(const Profile& profile);

struct DeviceTab {
    QString key;
    QString title;
    Panel draw;
};

struct DeviceLayout {
    QList<DeviceTab> tabs;
    QHash<QString, Panel> channelPages;
};

// The points that no panel claims are listed on the first tab.
DeviceLayout layOut(const LiveDevice& device);

} // namespace iodesk
