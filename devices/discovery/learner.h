// One sitting of Learn at one module. It only reads.
#pragma once

#include "devices/discovery/lesson.h"
#include "devices/io/write_plan.h"
#include "devices/profile/profile_library.h"

namespace iodesk {

bool isLocatable(const Point& point);
// An action, such as a calibration, must not be set off for the sake of learning.
bool isLearnable(const Point& point);

// The IP address, ID or rate by which the module is reached.
QVariant valueOfConnection(const Address& address, const Point& point);

// Keep it alive until its tasks have ended.
class Learner
{
public:
    // What the extensions give for other models of the family serves as a first guess.
    Learner(const Device& device, const ProfileLibrary& library, const QStringList& extensions);

    SweepRange range;

    // With all the choices that the model has, also where only some have been learnt.
    [[nodiscard]] const Profile& profile() const { return *m_profile; }
    // Addresses found there are made up, and must stay there.
    [[nodiscard]] bool isOnSimulator() const { return m_isOnSimulator; }
    [[nodiscard]] const RegisterImage& known() const { return m_known; }

    // An empty value stays invalid.
    [[nodiscard]] Result<KnownValues> parse(const QList<Assignment>& typed) const;
    // For those points that have no place yet.
    [[nodiscard]] KnownValues valuesOfConnection() const;

    // Reads what the rest needs, and gives the seconds that a sweep of one table takes at most.
    Task<Result<int>> prepare();
    // The second learner's module must hold its own values in the same places.
    Task<Result<QList<Lesson>>> fromValues(KnownValues values, std::shared_ptr<Learner> second,
                                           KnownValues secondValues, Job job);
    Task<Result<>> takeSnapshot(Job job);
    // What has changed since the snapshot, which the new reading then replaces.
    Task<Result<QList<Lesson>>> fromChange(KnownValues values, Job job);

    // Of the latest reading.
    [[nodiscard]] const Sweep& cells() const { return m_cells; }

private:
    Task<Result<>> prepareOnce();
    Task<Result<Witness>> witness(KnownValues values, Job job);

    Device m_device;
    ProfilePtr m_profile;
    QList<Placement> m_guesses;
    Sweep m_cells;
    Sweep m_snapshot;
    RegisterImage m_known;
    bool m_isPrepared = false;
    bool m_isOnSimulator = false;
};

QString durationOfSweepText(int seconds);

// Puts the newer lessons in place of the earlier ones of their points. The netmask and the gateway follow the chosen IP
// address, unless they have lessons of their own.
void mergeLessons(QList<Lesson>& lessons, const QList<Lesson>& newer, const Profile& profile, const Sweep& cells);

QList<Placement> chosenPlacements(const QList<Lesson>& lessons, bool placesAllChannels);
// What the user must confirm: a line for each that has fixed writes.
QStringList fixedWritesLines(const QList<Placement>& placements);

} // namespace iodesk
