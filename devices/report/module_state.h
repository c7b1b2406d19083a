// A module's alarms, faults and drift, in words.
#pragma once

#include "devices/site/target.h"

namespace iodesk {

// How a module stood when a report was made.
struct ModuleState {
    bool isReachable = false;
    QString version;
    QStringList faults;
    // By point, the settings and numbers that it gave.
    QVariantMap held;
    // These come and go with the process, and are no faults of the installation.
    QStringList alarms;
    // How its settings depart from the site, by setting.
    QMap<QString, QString> drift;
    QString serial;
    // The settings that hold a code which the profile does not know.
    QStringList unknownCodes;
    // Where it answers, and still gives no values: "Refusing" or "Wrong model".
    QString refusal;

    [[nodiscard]] bool wasAsked() const { return isReachable || !faults.isEmpty(); }
    // What a rehearsal answers says nothing about the module.
    static ModuleState ofRehearsed(const SiteDevice& entry);

    // Adds what one of its points shows.
    void note(const SiteDevice& entry, const Profile& profile, int index, const Reading& reading);
};

// By device name. A module without an entry was not read.
using ModuleStates = QHash<QString, ModuleState>;

// For an error that keeps a whole module from being read. Empty unless the module itself has answered.
QString refusalText(const Error& error);
// "High alarm", "Low alarm", "Alarm: On" or nothing.
QString alarmText(const Point& point, const Reading& reading, const ChannelNotes& notes);
// What is wrong with a live point, in words, or nothing.
QString faultText(const Point& point, const Reading& reading, const ChannelNotes& notes);
// How a setting departs from the site file, or nothing.
QString driftText(const Point& point, const Reading& reading, const QJsonValue& stored);

// Reads each module once.
Task<ModuleStates> readModuleStates(QList<Target> targets, LibraryPtr library);
// Fills in the settings on which the site is silent, as the modules have them.
QList<Target> withHeldSettings(QList<Target> targets, const ModuleStates& states);

} // namespace iodesk
