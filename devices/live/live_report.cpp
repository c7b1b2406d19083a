#include "devices/live/live_report.h"

namespace iodesk {

Result<Report> makeLiveReport(const Site& site, const Workspace& workspace, ReportKind kind, Language language)
{
    return checkSite(site, *workspace.library(), nullptr).map([&](const QList<Target>& targets) {
        const ScopedLanguage speaking(language);
        return makeReport(kind, site, targets, workspace.moduleStates());
    });
}

} // namespace iodesk
