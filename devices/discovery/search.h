// Finds the devices on networks and serial lines.
#pragma once

#include "core/net/other_subnet.h"
#include "devices/discovery/identify.h"
#include "devices/discovery/search_plan.h"

namespace iodesk {

struct Found {
    Address address;
    Identity identity;
    bool isGateway = false;
    // Of its first answer.
    int replyMs = 0;
    // The rest is from its reply to a broadcast.
    QString mac;
    // It has given no other answer.
    bool isOnlyAnnounced = false;
    bool isReachable = true;
    // What would make it so.
    std::optional<SecondAddress> secondAddress;
};

// It takes a connection, and gives no answer.
struct SilentHost {
    Address address;
    // What to try, with %1 for the addresses.
    QString advice;
};

struct SearchResult {
    QList<Found> devices;
    QList<SilentHost> silentHosts;
    // What the user should know although it is no device, such as two modules on one ID.
    QStringList remarks;
    // A serial port or gateway that was named and could not be opened.
    std::optional<Error> error;

    // The advice on silent hosts, and the remarks.
    [[nodiscard]] QStringList notes() const;
};

using FoundListener = std::function<void(const Found&)>;

// Searches many buses at once, each in order. Only reads. Devices go to the listener as they answer.
Task<SearchResult> search(BusPool* pool, LibraryPtr library, QList<BusSearch> plan, Job job, FoundListener listener);

// Whether anything answers at the address. A gateway's "no such unit" is a no. With a library, silence is asked about
// again.
Task<Result<bool>> isPresent(BusPool* pool, Address address, LibraryPtr library = {});

// For a search that has found nothing: a line for each factory address that it has not tried, which says whether the
// adapter that it went through can reach it.
QStringList factoryAdvice(const ProfileLibrary& library, const QList<BusSearch>& plan, QList<Adapter> adapters);

} // namespace iodesk
