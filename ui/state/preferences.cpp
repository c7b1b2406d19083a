#include "ui/state/preferences.h"

#include <QSettings>
#include <QStandardPaths>

namespace iodesk {

QString Preferences::path()
{
    return QStandardPaths::writableLocation(QStandardPaths::AppConfigLocation) + "/preferences.ini";
}

Preferences Preferences::load(const QString& file)
{
    const QSettings settings(file, QSettings::IniFormat);
    Preferences loaded;
    loaded.language = languages().find(settings.value("language").toString());
    loaded.theme = themes().find(settings.value("theme").toString()).value_or(Theme::System);
    if (const int interval = settings.value("interval").toInt(); interval >= 20 && interval <= 60'000)
        loaded.intervalMs = interval;
    loaded.isMonitorOnly = settings.value("monitor_only").toBool();
    loaded.showsLog = settings.value("log").toBool();
    loaded.soundsOnPass = settings.value("sound").toBool();
    loaded.factoryAddress = settings.value("factory_address").toString();
    loaded.recentSites = settings.value("recent").toStringList();
    loaded.geometry = settings.value("geometry").toByteArray();
    loaded.sidebar = settings.value("sidebar").toByteArray();
    for (const QString& key : settings.allKeys()) {
        if (key.startsWith("list_columns/"))
            loaded.listColumns.insert(key.section('/', 1), settings.value(key).toStringList());
    }
    return loaded;
}

void Preferences::save(const QString& file) const
{
    QSettings settings(file, QSettings::IniFormat);
    settings.setValue("version", std::max(1, settings.value("version").toInt()));
    settings.setValue("language", language ? languages().key(*language) : "system");
    settings.setValue("theme", themes().key(theme));
    settings.setValue("interval", intervalMs);
    settings.setValue("monitor_only", isMonitorOnly);
    settings.setValue("log", showsLog);
    settings.setValue("sound", soundsOnPass);
    settings.setValue("factory_address", factoryAddress);
    settings.setValue("recent", recentSites);
    for (auto each = listColumns.begin(); each != listColumns.end(); ++each)
        settings.setValue("list_columns/" + each.key(), *each);
    settings.setValue("geometry", geometry);
    settings.setValue("sidebar", sidebar);
}

void Preferences::noteRecent(const QString& site)
{
    constexpr int kept = 8;
    recentSites.removeAll(site);
    recentSites = (QStringList{site} + recentSites).mid(0, kept);
}

} // namespace iodesk
