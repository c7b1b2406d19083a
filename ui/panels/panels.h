#pragma once

#include "ui/points/point_form.h"

namespace iodesk {

// The pages of a device, each made for a kind of channel. A profile gets the ones whose points it has.

QWidget* analogInputsCard(Scope scope);
QWidget* analogOutputsCard(Scope scope);
// All digital inputs or outputs ("di", "do", "out") at a glance.
QWidget* digitalCard(Scope scope, const QString& kind);
QWidget* dosingCards(Scope scope);

QWidget* inputChannelPage(Scope scope, const QString& channel);
QWidget* outputChannelPage(Scope scope, const QString& channel);
// Mode, with Apply mode and Apply to all.
QWidget* modeCard(Scope scope, const QString& channel);

QWidget* protectionPage(Scope scope);
QWidget* advancedPage(Scope scope);
QWidget* generalPage(Scope scope);
QWidget* tagsPage(Scope scope);
QWidget* registersPage(Scope scope);
// Asks which model a device is, where that could not be told.
QWidget* modelChoicePage(Scope scope);

struct DeviceTab {
    QString key;
    QString title;
    std::function<QWidget*()> make;
};

QList<DeviceTab> deviceTabs(Scope scope);
// The channels that have a page of their own, such as di0.
QStringList channelsWithPages(const Profile& profile);

} // namespace iodesk
