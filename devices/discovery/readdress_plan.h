// Checks new link settings before any is written.
#pragma once

#include "devices/io/device.h"
#include "devices/io/write_plan.h"
#include "devices/profile/profile_library.h"

namespace iodesk {

struct ReaddressPlan {
    // Only what differs, in the order in which it is safe to write.
    QList<PointWrite> writes;
    RegisterImage held;
    Address target;
    QStringList changes;
    QStringList warnings;
    // Also where the module holds it already.
    std::optional<int> askedUnit;
    bool needsRestart = false;
    bool needsInitSwitch = false;
    // Its switch must go back to NORMAL before the restart.
    bool isInInit = false;
    // Between two writes the module might be here, where another one answers.
    std::optional<Address> takenOnTheWay;

    // How long to look for the module afterwards: a restart needs a person.
    [[nodiscard]] int patienceMs() const { return needsRestart ? 120'000 : 15'000; }
};

// The address at which a module answers once a link point has a new value.
Address addressAfter(Address address, const Point& point, const QVariant& value);

// Checks that the numbers make a usable network setting.
Result<> checkNetwork(quint32 ip, std::optional<quint32> netmask, std::optional<quint32> gateway);

// Checks the new settings, and that nothing has the new address yet. Only reads.
Task<Result<ReaddressPlan>> planReaddress(Device device, LibraryPtr library, QList<Assignment> assignments);

} // namespace iodesk
