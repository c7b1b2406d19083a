// Tells a device's model from its answers.
#pragma once

#include "devices/io/device.h"
#include "devices/profile/profile_library.h"

namespace iodesk {

struct Identity {
    // Empty when the evidence does not decide; the user then picks.
    QString model;
    QStringList candidates;
    // The options that the device itself shows to differ from the defaults.
    OptionValues options;
    // Where it has no model: what it says of itself, if anything.
    QString selfDescription;
};

// A sentence, or nothing.
QString selfDescriptionText(const Identity& identity);

// The first request sent to an unknown device. Any answer, even an exception, shows it is there.
Request presenceRequest(const Address& address, Priority priority);

// For where that meets silence, which some models keep at what they lack.
QList<Request> secondKnocks(const Address& address, Priority priority, const ProfileLibrary& library);

// Tells the model by its name registers, else by which addresses answer. Only reads, and never
// reads what a model that is still possible clears on reading, or keeps secret.
// What it has just said to the presence request saves one more.
Task<Result<Identity>> identify(const Device& device, const LibraryPtr& library,
                                const Result<QByteArray>& presence = fail(Error()));

// Fails if the device is shown not to be of its profile's model or options. No user's profile but its own has a say.
Task<Result<>> checkCanBe(Device device, LibraryPtr library);

// Fails while the device could be another model that has another link setting at the same address.
Task<Result<>> checkNoLookalike(Device device, LibraryPtr library, int point);

// For raw access to addresses at which some model keeps a secret, or needs its writes awaited. Gives the device with
// that model's profile if it answers like one. Other addresses cost no request.
Task<Result<Device>> recogniseForRawAccess(Device device, LibraryPtr library, Block block, bool isWrite);
// Identifies the device unless the request names its model, and gives it with its profile.
Task<Result<Device>> openDevice(Device device, LibraryPtr library, ProfileRequest request);

} // namespace iodesk
