#include "devices/live/live_report.h"

namespace iodesk {

Result<> saveLiveReport(const Site& site, const Workspace& workspace, const QString& path, ReportKind kind,
                        Language language)
{
    return checkSite(site, *workspace.library(), nullptr).and_then([&](const QList<Target>& targets) {
        const ScopedLanguage speaking(language);
        return saveReport(makeReport(kind, site, targets, workspace.moduleStates()), path);
    });
}

} // namespace iodesk
