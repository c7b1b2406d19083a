// Finds which addresses of a device answer, in all four tables. It only reads.
#pragma once

#include "devices/discovery/sweep.h"
#include "devices/profile/profile_library.h"

namespace iodesk {

struct Exploration {
    Sweep cells;
    // The requests that were answered.
    QList<Block> blocks;
    // It was asked twice, and neither gave them nor said that it lacks them.
    std::map<Cell, Error> unknown;
    // How a device that never says so shows that it lacks an address.
    QString habit;
    // Why it ended early. What was found until then is kept.
    std::optional<Error> interruption;

    // Neighbouring cells as one block each.
    [[nodiscard]] QList<Block> runs() const;
    [[nodiscard]] QList<Block> unknownRuns() const;
    // 1, unless the address holds several words.
    [[nodiscard]] int widthAt(Cell cell) const;
    // Without the registers of several words, which a snapshot cannot hold.
    [[nodiscard]] Sweep plainCells() const;
    // A sentence each on the habit, the wide registers and what stays unknown.
    [[nodiscard]] QStringList remarks() const;
};

using ExploreListener = std::function<void(const Exploration&)>;

// It leaves out what the device's profile, or a known model that it proves to be, guards or never reads.
// The listener hears of each answer as it comes.
Task<Exploration> explore(Device device, LibraryPtr library, int first, int last, Job job,
                          ExploreListener listener = {});
// A block that fails is left out.
Task<Sweep> readAgain(Device device, QList<Block> blocks, Job job);

QString exploreWarning();

} // namespace iodesk
