// Holds what a master does against the site. No I/O.
#pragma once

#include "devices/listen/heard_site.h"

namespace iodesk {

struct Finding {
    // Worst first.
    enum Severity { Wrong, Risky, Remark };

    // As scripts know it, such as "never-read".
    const char* kind = "";
    Severity severity = Risky;
    QString device;
    QString text;
    // One that shows it, or 0.
    qint64 frame = 0;
};

QString severityName(Finding::Severity severity);
QList<Finding> findingsOf(const HeardSite& site);
// It says how much was checked.
QString noFindingsText(const HeardSite& site);

// The part that needs a module's profile and the site's notes.
QList<Finding> findingsOnModule(const HeardModule& module, const Tally& tally);

} // namespace iodesk
