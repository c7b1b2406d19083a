// Holds a site against its modules or another site, and takes snapshots.
#pragma once

#include "devices/site/target.h"

namespace iodesk {

struct Difference {
    QString device;
    ProfilePtr profile;
    int point = -1;
    QVariant file;
    // Invalid where the other side has no value for it, or one that the profile does not know.
    QVariant other;
    QString otherText;
    DeviceId id{};

    [[nodiscard]] const Point& subject() const { return profile->points[point]; }
    [[nodiscard]] QString fileText() const;
    // Apply leaves alone how a module is reached.
    [[nodiscard]] bool canApply() const { return subject().role == Role::Setting; }
    // What the user should know before applying it.
    [[nodiscard]] QString note() const;
    // "AI3 Range: Type K → Type J", as applying the file would change it.
    [[nodiscard]] QString describe() const;
};

// One module beside its entry.
struct Comparison {
    Target target;
    RegisterImage held;
    QList<Difference> differences;
    // What applying the entry would write, encoded.
    QList<PointWrite> writes;
    // With an error the module's settings are not known, which is never the same as no differences.
    std::optional<Error> error;
    // The settings that are as the entry has them already.
    QList<int> agreeing;
};

// Checks that the module can be the entry's model, and reads its settings. Only reads.
Task<Comparison> compareWithModule(Target target, LibraryPtr library);
Task<QList<Comparison>> compareWithModules(QList<Target> targets, LibraryPtr library, Job job);

struct FileComparison {
    QList<Difference> differences;
    // Devices that only one side has, or that differ in model or address.
    QStringList remarks;
};

// Devices are paired by name, and otherwise by address.
FileComparison compareFiles(const QList<Target>& file, const QList<Target>& other);

struct Snapshot {
    SiteDevice entry;
    // Settings that the module would not give, or gave as a code that the profile lacks.
    QStringList omissions;
};

// The entry with the settings that were read in place of its own.
Snapshot snapshotOf(const Target& target, const RegisterImage& held);
Task<Result<Snapshot>> takeSnapshot(Target target, LibraryPtr library);

} // namespace iodesk
