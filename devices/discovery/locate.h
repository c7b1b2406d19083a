// Turns sweeps into guesses about where an unpublished point is. No I/O.
#pragma once

#include "devices/discovery/sweep.h"

namespace iodesk {

// A point as it would be with one address and encoding.
struct Placement {
    Point point;
    // Whether the encoding brings its own code table.
    bool hasOwnCodes = false;
    // The following channels come at this distance; 0 places this channel alone.
    int stride = 0;
    QString evidence;
    // Its codes count the choices in their usual order, so one value proves only its own.
    bool assumesCodes = false;
    // For a first guess: the model that has it there, and whether that was simulated.
    QString guessedFrom;
    bool isMadeUp = false;

    // "holding register 300–301 (40301–40302), ipv4, CDAB".
    [[nodiscard]] QString describe() const;
};

QList<Table> tablesToSweep(const Point& point);

// The value that the address itself gives away, such as the IP we are connected to.
QVariant valueKnownFrom(const Address& address, const Point& point);

// Where the parsed value stands, in any of the usual encodings. Likeliest first.
QList<Placement> placementsOfValue(const Profile& profile, const Point& point, const QVariant& value,
                                   const Sweep& cells, const RegisterImage& known);

// What moved between two sweeps. With the new value, only the places that now hold it.
QList<Placement> placementsOfChange(const Profile& profile, const Point& point, const QVariant& newValue,
                                    const Sweep& before, const Sweep& after, const RegisterImage& known);

// Every netmask and then every gateway that could lie beside an IP address, in the same encoding.
QList<Placement> placesBesideIp(const Profile& profile, const Placement& ip, const Sweep& cells);
// The likeliest of each.
QList<Placement> neighboursOfIp(const Profile& profile, const Placement& ip, const Sweep& cells);

// An address and encoding as the vendor gives them. Empty texts keep the point's own.
struct VendorAddress {
    Cell cell;
    QString type;
    QString order;
    std::optional<double> scale;
    std::optional<int> bit;
    // "9600=3, 19200=4".
    QString codes;
};

Result<Placement> placementFromVendor(const Point& point, const VendorAddress& address);

} // namespace iodesk
