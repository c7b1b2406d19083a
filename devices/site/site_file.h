// Loads, checks and saves site files.
#pragma once

#include "devices/site/site.h"

namespace iodesk {

constexpr int siteVersion = 1;
constexpr int maxSiteDevices = 5000;

// Checks the file's form, and lists all that is wrong with it. Models and settings are checked
// when they are used. In a Site, extensions have full paths; in the text they are relative to path.
Result<Site> parseSite(const QString& text, const QString& path);
QByteArray siteText(const Site& site, const QString& path);

// A site file that remembers what it last saw on disk, so that it never overwrites the work of
// another copy of the program, or a file of a newer version.
class SiteFile
{
public:
    explicit SiteFile(const QString& path = QString());

    [[nodiscard]] const QString& path() const { return m_path; }
    Result<Site> load();
    // Names the encoding, if it had to be guessed. Saving then keeps the original as a backup.
    [[nodiscard]] QString remark() const;
    // Of the bytes that it last saw.
    [[nodiscard]] QString digest() const;
    Result<> save(const Site& site);

private:
    QString m_path;
    std::optional<QByteArray> m_seen;
};

// Joins problems into one error, with a line each.
Error problemList(const QStringList& problems);

} // namespace iodesk
