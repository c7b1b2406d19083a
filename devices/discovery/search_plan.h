// Turns what the user asks for into the addresses to try.
#pragma once

#include "devices/profile/profile_library.h"

namespace iodesk {

// What to search, as the user gives it. Empty lists mean the usual values.
struct SearchRequest {
    QStringList targets;
    QList<int> ports;
    QList<int> units;
    QList<int> bauds;
    QList<Scheme> protocols;
    std::optional<int> timeoutMs;
    bool endsAtFirst = false;
};

// The addresses to try on one bus, likeliest first.
struct BusSearch {
    QList<Address> addresses;
    // One host of a range: its addresses are other ways to reach the same module.
    bool isOneHost = false;
    // Unset leaves the usual time, in which a refusal shows.
    std::optional<int> connectMs;
    // The least wait until it is known how a gateway treats an absent unit.
    int firstWaitMs = 0;
    // On a serial line: tried in haste, after so many of the addresses.
    QList<Address> quickPass;
    qsizetype quickAfter = 0;
    // The first device that is found, on any bus, ends the search.
    bool endsAtFirst = false;
};

// From lists as the user types them, such as "1-16,32". Any but the targets may be empty.
Result<SearchRequest> parseSearch(const QStringList& targets, const QString& ports, const QString& units,
                                  const QString& bauds, const QString& protocols);

// Lays out a search without sending anything.
Result<QList<BusSearch>> planSearch(const SearchRequest& request, const ProfileLibrary& library);

// "1-16,32" as numbers, in order and without repeats.
Result<QList<int>> parseNumberList(const QString& text, int least, int most);

} // namespace iodesk
