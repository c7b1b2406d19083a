#include "devices/live/job_progress.h"

namespace iodesk {

bool isAsInSite(const LiveDevice& device)
{
    const NamedValues& settings = device.entry().settings;
    const auto isKnown = [&](const QString& name) {
        const Point* point = device.profile().find(name);
        return point && (!point->isExported() || device.reading(name).isGood());
    };
    return device.state() == LiveDevice::State::Online && !device.isHeard() && !settings.isEmpty() &&
           std::all_of(settings.keyBegin(), settings.keyEnd(), isKnown) && device.drift().isEmpty();
}

Progress loopsOf(const SiteDevice& entry)
{
    Progress loops;
    for (auto each = entry.channels.begin(); each != entry.channels.end(); ++each) {
        const Verdict result = entry.checks.value(each.key()).result;
        if (!each->tag.isEmpty() && result != Verdict::Skip) {
            loops.done += int(result == Verdict::Pass);
            ++loops.all;
        }
    }
    return loops;
}

JobProgress jobProgressOf(const Workspace& workspace)
{
    JobProgress job;
    for (const LiveDevice* device : workspace.devices()) {
        const SiteDevice& entry = device->entry();
        if (!device->isInSite() || device->profile().isNeverRead())
            continue;
        const bool isReal = !device->isStoodInFor();
        job.addressed.done += int((isReal && device->state() == LiveDevice::State::Online) ||
                                  (entry.addressing.isDone && entry.addressing.address == entry.address.toString()));
        ++job.addressed.all;
        job.configured.done += int(isReal && isAsInSite(*device));
        job.configured.all += int(!entry.settings.isEmpty());
        const Progress loops = loopsOf(entry);
        job.checked.done += loops.done;
        job.checked.all += loops.all;
    }
    // What another master happens to ask says nothing about these.
    if (workspace.isListening())
        job.addressed = job.configured = {};
    return job;
}

} // namespace iodesk
