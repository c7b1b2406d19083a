// Locate's reads and guesses, in their order.
#pragma once

#include "devices/discovery/locate.h"

namespace iodesk {

// One search for one point, by known value or by before and after. It only reads.
// Keep it alive until its tasks have ended.
class Locator
{
public:
    Locator(Device device, int point) : m_device(std::move(device)), m_point(point) {}

    SweepRange range;

    [[nodiscard]] const Point& point() const { return m_device.profile->points[m_point]; }
    // Addresses found there are made up, and must stay there.
    [[nodiscard]] bool isOnSimulator() const { return m_isOnSimulator; }

    // An empty value means the one that the address gives away.
    Task<Result<QList<Placement>>> findValue(QString typed, Job job);
    Task<Result<>> takeFirstSnapshot(Job job);
    // The new value may be empty.
    Task<Result<QList<Placement>>> findChange(QString typed, Job job);

    [[nodiscard]] QList<Placement> neighboursOf(const Placement& placement) const
    {
        return neighboursOfIp(*m_device.profile, placement, m_cells);
    }
    [[nodiscard]] QString nothingFoundText() const;

private:
    Task<Result<>> look(bool leavesOutRestless, Job job);

    Device m_device;
    int m_point;
    Sweep m_cells;
    RegisterImage m_known;
    bool m_isOnSimulator = false;
};

} // namespace iodesk
