// A copy of unsaved work in the user's data folder, for the next start after a crash.
#pragma once

#include "devices/site/site_file.h"

#include <QLockFile>

namespace iodesk {

// One run's copy. It is locked while the run lasts. Use it from one thread at a time.
class RecoveryCopy
{
public:
    struct Work {
        Site site;
        // The site's own file, and the digest of its bytes as they were then.
        QString path;
        QString digest;
    };

    RecoveryCopy();

    Result<> save(const Site& site, const SiteFile& file);
    void remove() const;

    // The copies of runs that have ended, the newest first.
    static QStringList abandoned();
    static Result<Work> load(const QString& copy);

private:
    QString m_path;
    QLockFile m_lock;
};

} // namespace iodesk
