// Turns a module fresh from the factory into one of the site's.
#pragma once

#include "devices/discovery/identify.h"
#include "devices/discovery/readdress_plan.h"
#include "devices/site/apply.h"

namespace iodesk {

// What new modules get besides their entries' own. Empty ones stay as they are.
struct NetworkSettings {
    QString netmask;
    QString gateway;
};

// Where such a module answers when it is new, if that is known.
std::optional<Address> factoryAddressOf(const Site& site, const SiteDevice& entry, const Profile& profile);
// Whether a module can get from the one address to the entry's by its own settings.
bool canMoveTo(const Site& site, const SiteDevice& entry, const Address& from);
// Whether every setting that it needs for that has a place, or was learnt and waits for proof.
bool canWriteAddress(const Profile& profile, const Address& from, const Address& to);
// A setting that it needs for that, and that could be learnt.
const Point* unpublishedLinkPoint(const Profile& profile, const Address& from, const Address& to);

struct WayToAddress {
    bool isByHand = false;
    // An earlier lesson that the entry needs, and that the module has proved.
    QString lessonFile;
    // Why a lesson does not serve.
    QString doubt;
    // By hand, the module that has the address already would be taken for the new one.
    bool isTaken = false;
};

// Only reads.
Task<Result<WayToAddress>> findWayToAddress(BusPool* pool, LibraryPtr library, SiteDevice entry, Address at,
                                            QStringList lessonFiles);
// What the user must type, and where. The module's present address may be unknown.
QStringList stepsByHand(const Profile& profile, const SiteDevice& entry, const std::optional<Address>& at,
                        const NetworkSettings& network);

struct NewModule {
    Address address;
    Identity identity;

    [[nodiscard]] bool canBe(const QString& model) const;
};

// Nothing while none of the places answers. What is known to be at one is not identified again. Only reads.
Task<Result<std::optional<NewModule>>> lookForNewModule(BusPool* pool, LibraryPtr library, QList<Address> places,
                                                        std::optional<NewModule> known);

// All that one confirmation stands for.
struct AddressOffer {
    SiteDevice entry;
    // The module where it is now.
    Device device;
    ReaddressPlan plan;
    Comparison settings;
    NetworkSettings network;
    qint64 madeMs = 0;
    // Another module has the entry's address, so there is nothing to offer.
    bool isTaken = false;

    [[nodiscard]] QStringList changes() const;
    [[nodiscard]] QStringList warnings() const;
    [[nodiscard]] bool movesOutputs() const;
};

// Only reads.
Task<Result<AddressOffer>> prepareOffer(BusPool* pool, LibraryPtr library, SiteDevice entry, Address at,
                                        NetworkSettings network);
// Fails if the module is no longer as it was offered. Only reads.
Task<Result<>> checkStillHolds(AddressOffer offer, LibraryPtr library);
// Readdresses the module, finds it again, and applies its settings.
Task<Result<ApplyOutcome>> carryOut(Writer::Turn turn, AddressOffer offer, LibraryPtr library);

} // namespace iodesk
