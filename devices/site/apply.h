// Writes a site's settings to its modules, with a backup and a way back.
#pragma once

#include "core/base/backup.h"
#include "devices/io/point_writes.h"
#include "devices/site/compare.h"
#include "devices/write/writer.h"

namespace iodesk {

struct ApplyOutcome {
    enum Status {
        Applied,
        Untouched,  // nothing was written
        RolledBack, // a write failed, and the earlier settings are back
        Partial,    // a write failed, and the message says what is left
    };

    QString device;
    Status status = Untouched;
    // Every write that was tried, those of a rollback too.
    WriteReport writes;
    std::optional<Error> error;
    DeviceId id{};

    [[nodiscard]] QString statusKey() const;
    [[nodiscard]] QString statusText() const;
};

// What stops something goes first, and what starts something goes last. A value follows its scale.
QList<PointWrite> inSafeOrder(const Profile& profile, QList<PointWrite> writes);

// Keeps only the named points of a comparison, so that the user can pick what to apply. A value
// that a range or divisor scales cannot go without it.
Result<Comparison> narrowed(Comparison comparison, const QList<int>& points);

// What the user must agree to before these writes.
QList<Caution> cautionsForApply(const QList<Comparison>& comparisons);

struct ApplyOrder {
    Comparison comparison;
    Writer::Turn turn;
};

// Saves the backup, then writes to all modules side by side. A module that could not be compared is
// left alone. Fails, with nothing written, on a bad entry or if the backup cannot be saved.
Task<Result<QList<ApplyOutcome>>> applyAll(QList<ApplyOrder> orders, LibraryPtr library, QString backupPath, Job job);

} // namespace iodesk
