#pragma once

#include "devices/io/device.h"
#include "devices/io/write_plan.h"
#include "devices/site/site.h"

namespace iodesk {

// A site's entry, checked against its profile.
struct Target {
    SiteDevice entry;
    Device device;
    // The file's settings, parsed.
    QList<PointWrite> wanted;
};

Result<Target> checkEntry(const SiteDevice& entry, const ProfileLibrary& library, BusPool* pool);

// Checks every entry without sending anything, and lists all problems with device and key.
Result<QList<Target>> checkSite(const Site& site, const ProfileLibrary& library, BusPool* pool);

// Starts all jobs at once, so that buses work side by side, and gives their results in order.
template <typename T, typename Item, typename Start>
Task<QList<T>> forAll(QList<Item> items, Job job, Start start)
{
    std::vector<Task<T>> tasks;
    for (const Item& item : items)
        tasks.push_back(start(item));
    QList<T> results;
    for (Task<T>& task : tasks) {
        job.report(results.size(), items.size());
        const T result = co_await task;
        results << result;
    }
    co_return results;
}

} // namespace iodesk
