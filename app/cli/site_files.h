#pragma once

#include "app/cli/command.h"
#include "devices/site/compare.h"

namespace iodesk {

struct LoadedSite {
    Site site;
    QList<Target> targets;
};

// Loads and checks the whole file. With names, only those devices become targets.
Result<LoadedSite> loadSite(Console& console, const QString& path, const QStringList& deviceNames = {});

// Saves the site. An earlier file that holds more than settings is kept as a backup.
Result<> replaceSiteFile(const Site& site, const QString& path, bool losesWork);

QJsonObject differenceJson(const Difference& difference);
QStringList differenceRow(const Difference& difference);
QString deviceNamesHelp();

} // namespace iodesk
