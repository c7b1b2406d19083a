#include "devices/live/live_report.h"

#include "devices/report/report.h"

namespace iodesk {

Result<> saveLiveReport(const Site& site, const Workspace& workspace, const QString& path, bool isTagList,
                        Language language)
{
    Result<QList<Target>> targets = checkSite(site, *workspace.library(), nullptr);
    if (!targets)
        return fail(targets.error());
    // Settings on which the site is silent are given as the modules have them.
    for (Target& target : *targets) {
        const LiveDevice* device = workspace.find(target.entry.id);
        if (!device || device->profile().points.size() != target.device.profile->points.size())
            continue;
        for (const int index : device->profile().pointsWhere(&Point::isExported)) {
            if (device->reading(index).isGood() &&
                !target.entry.settings.contains(device->profile().points[index].name))
                target.wanted << PointWrite{index, device->reading(index).value};
        }
        std::sort(target.wanted.begin(), target.wanted.end(),
                  [](const PointWrite& a, const PointWrite& b) { return a.point < b.point; });
    }
    const ScopedLanguage speaking(language);
    return saveReport(isTagList ? tagListReport(site, *targets)
                                : commissioningReport(site, *targets, workspace.moduleStates()),
                      path);
}

} // namespace iodesk
