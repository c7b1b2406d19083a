#include "devices/live/live_report.h"

namespace iodesk {

namespace {

ModuleStates moduleStatesOf(const Workspace& workspace)
{
    ModuleStates states;
    for (LiveDevice* device : workspace.devices()) {
        if (!device->isInSite() || device->isHeard() || device->state() == LiveDevice::State::Idle ||
            device->state() == LiveDevice::State::Connecting)
            continue;
        if (device->isStoodInFor()) {
            states.insert(device->entry().name, ModuleState::ofRehearsed(device->entry()));
            continue;
        }
        ModuleState state{device->state() == LiveDevice::State::Online};
        if (!state.isReachable) {
            state.faults = device->faults().mid(0, 1);
            state.refusal = refusalText(device->readings().trouble().value_or(Error()));
        }
        for (int index = 0; state.isReachable && index < device->profile().points.size(); ++index)
            state.note(device->entry(), device->profile(), index, device->reading(index));
        states.insert(device->entry().name, state);
    }
    return states;
}

} // namespace

Result<Report> makeLiveReport(const Site& site, const Workspace& workspace, ReportKind kind, Language language)
{
    return checkSite(site, *workspace.library(), nullptr).map([&](const QList<Target>& targets) {
        const ScopedLanguage speaking(language);
        return makeReport(kind, site, targets, moduleStatesOf(workspace));
    });
}

Result<HandOver> makeLiveHandOver(const Site& site, const Workspace& workspace, const HandOverFormat& format,
                                  const QString& path, Language language)
{
    return checkSite(site, *workspace.library(), nullptr).and_then([&](const QList<Target>& targets) {
        const ScopedLanguage speaking(language);
        return makeHandOver(format, site, targets, moduleStatesOf(workspace), path);
    });
}

QList<PunchItem> livePunchList(const Site& site, const Workspace& workspace)
{
    QList<Target> targets;
    for (const LiveDevice* device : workspace.devices()) {
        if (device->isInSite())
            targets << Target{device->entry(), device->device()};
    }
    return punchList(site, targets, moduleStatesOf(workspace));
}

} // namespace iodesk
