#include "ui/state/preferences.h"

#include <QSettings>
#include <QStandardPaths>

namespace iodesk {

namespace {

const QStringList languageKeys{"en", "zh"};
const QStringList themeKeys{"system", "light", "dark"};

} // namespace

QString Preferences::path()
{
    return QStandardPaths::writableLocation(QStandardPaths::AppConfigLocation) + "/preferences.ini";
}

Preferences Preferences::load(const QString& file)
{
    const QSettings settings(file, QSettings::IniFormat);
    Preferences loaded;
    if (const qsizetype language = languageKeys.indexOf(settings.value("language").toString()); language >= 0)
        loaded.language = Language(language);
    loaded.theme = Theme(std::max<qsizetype>(0, themeKeys.indexOf(settings.value("theme").toString())));
    if (const int interval = settings.value("interval").toInt(); interval >= 20 && interval <= 60'000)
        loaded.intervalMs = interval;
    loaded.isMonitorOnly = settings.value("monitor_only").toBool();
    loaded.showsLog = settings.value("log").toBool();
    loaded.recentSites = settings.value("recent").toStringList();
    loaded.geometry = settings.value("geometry").toByteArray();
    loaded.sidebar = settings.value("sidebar").toByteArray();
    return loaded;
}

void Preferences::save(const QString& file) const
{
    QSettings settings(file, QSettings::IniFormat);
    settings.setValue("version", std::max(1, settings.value("version").toInt()));
    settings.setValue("language", language ? languageKeys[int(*language)] : "system");
    settings.setValue("theme", themeKeys[int(theme)]);
    settings.setValue("interval", intervalMs);
    settings.setValue("monitor_only", isMonitorOnly);
    settings.setValue("log", showsLog);
    settings.setValue("recent", recentSites);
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
