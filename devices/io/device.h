// A module to talk to, and reading its points.
#pragma once

#include "core/bus/bus_pool.h"
#include "devices/io/read_plan.h"
#include "devices/io/register_image.h"

namespace iodesk {

// What our simulator answers to function 17, and no real module does.
inline const QByteArray simulatorSignature = "IO Desk simulator";
inline const QByteArray rehearsalSignature = simulatorSignature + ", rehearsing";

// A module at an address, understood through a profile. Cheap to copy; each job has its own.
struct Device {
    BusPool* pool = nullptr;
    Address address;
    ProfilePtr profile = std::make_shared<const Profile>();
    Priority priority = Priority::User;
    int retries = 1;
    // Cleared by any trouble on the link, after which something else may have the address.
    bool provedToBeSimulator = false;
    // A Writer puts it there. Without one, the bus refuses every write.
    WritePermit permit;
    // While it gives true, nothing is waited for or asked again.
    std::function<bool()> isInAHurry;
    // The pause between requests, where it must be longer than the profile asks.
    int leastRestMs = 0;
    // The addresses are the user's own and not the profile's, and bits are taken as they travel.
    bool isRaw = false;
    // It has refused one register, and given two.
    bool needsPairs = false;

    [[nodiscard]] int restMs() const { return std::max(leastRestMs, profile->quirks.restMs); }

    [[nodiscard]] bool mustHurry() const { return isInAHurry && isInAHurry(); }
    [[nodiscard]] Request request(const QByteArray& body, const QString& subject = QString()) const;
    // Adds the device and the request to an error from the bus.
    [[nodiscard]] Error explain(const Error& error, const Request& failed) const;
    [[nodiscard]] Device at(const Address& other) const;
};

// Refuses made-up addresses for anything that is plainly not simulated, without sending a byte.
Result<> checkMayUse(const Profile& profile, const Address& address);

// Callers of the coroutines that take references keep those alive until the task ends.
Task<Result<bool>> askWhetherSimulated(Device device);
enum class Answerer { Module, Simulator, Rehearsal };
// By function 17. A device that refuses it is a module.
Task<Result<Answerer>> findAnswerer(Device device);
// Whether a plant's module could be there, and a rehearsal in its place. A question costs no line any time there.
bool isOnPlantNetwork(const Address& address);
// Passes unless the profile holds made-up addresses and the device is not our simulator.
Task<Result<>> guardMadeUpAddresses(Device& device);

Task<Result<Words>> readBlock(Device& device, Block block, QString subject, bool secret);

// A refused step is split in place, so that a bad address spoils only itself. Fails if the device is gone.
Task<Result<>> readPlan(Device& device, ReadPlan& plan, RegisterImage& image);

struct PointValues {
    RegisterImage image;
    // Set when the device stopped answering; the points not reached then carry it too.
    std::optional<Error> failure;
};

// Reads the points and whatever they depend on.
Task<PointValues> readPoints(Device device, QList<int> points);

} // namespace iodesk
