// The choice of what to poll next.
#pragma once

#include "core/base/result.h"
#include "devices/io/read_plan.h"

#include <functional>

namespace iodesk {

// Decides what a poller reads, and when. No I/O: ask next(), do what it says, and tell how that went.
//
// Live points go every round. What they depend on goes every second, and at once when a scaled word jumps. Other
// settings go seldom, a few after each round. A refused block rests, and is asked again. Where a user's profile makes a
// round outlast the interval, the points in focus are read again in the middle of it.
class PollSchedule
{
public:
    using Clock = std::function<qint64()>;

    struct Step {
        enum Kind {
            Wait,
            Identify,    // check that the module is of its model, and call identified()
            Read,        // call answered() or failed()
            EndRound,    // the points belong together, and can be shown
            EndSettings, // the points are settings that were read between rounds
            EndGlimpse,  // the points are those in focus, and the round goes on
            Fail,        // the round came to nothing
        };

        Kind kind = Wait;
        qint64 waitUs = 0;
        // It stays valid until the schedule is told how it went.
        const ReadStep* read = nullptr;
        bool mayRepeat = false;
        // Its words do not belong with those of the round.
        bool isGlimpse = false;
        QList<int> points;
        // With Fail the cause, and with EndRound a doubt about the model.
        std::optional<Error> error;
    };

    // Behind an outage, rounds come ever more seldom, down to one in the longest pause.
    PollSchedule(const Profile& profile, qint64 longestPauseUs, Clock clock);

    qint64 intervalUs = 200'000;
    bool readsClearingFlags = false;

    void setFocus(QList<int> points);
    Step next();
    void identified(const Result<>& fits);
    void answered(const Words& words);
    // True if the block's points are now without a value, and false if only the request failed.
    bool failed(const Error& error);
    // Drops the round that is under way, and reads everything anew after a moment.
    void startOver();

    [[nodiscard]] qint64 roundStartedUs() const { return m_round.startedUs; }

private:
    struct Entry {
        ReadStep step;
        Words words;
        int silences = 0;
        std::optional<Error> refusal;
        qint64 refusedSinceUs = 0;
        qint64 retryAtUs = 0;
    };

    struct Group {
        QList<int> points;
        QList<Entry> entries;
        bool needsPlan = true;
    };

    enum class Phase {
        Idle,
        Identify,
        DependenciesBefore,
        Live,
        Glimpse,
        DependenciesAfter,
        Flags,
        Proof,
        End,
        Settings
    };

    struct Round {
        qint64 startedUs = 0;
        int requests = 0;
        int answers = 0;
        // In a row, of blocks that have never answered.
        int newSilences = 0;
        int passes = 0;
        bool hasJumped = false;
        bool hasNewDependencies = false;
        QList<int> points;
        std::optional<Error> refusal;
        std::optional<Error> failure;
    };

    void enter(Phase phase, Group* group = nullptr);
    void plan(Group& group) const;
    void startRound();
    void advance();
    [[nodiscard]] bool isDue(const Entry& entry) const;
    bool chooseProof();
    Step ask();
    Step endRound();
    [[nodiscard]] bool isGlimpseDue() const;
    void startGlimpse();
    Step endGlimpse();
    std::optional<Step> nextSetting();
    void rest(Entry& entry, const Error& error);

    const Profile& m_profile;
    qint64 m_longestPauseUs;
    Clock m_clock;
    Group m_live;
    Group m_dependencies;
    Group m_flags;
    Group m_settings;
    Group m_focus;
    QList<Cell> m_scaledCells;

    Phase m_phase = Phase::Idle;
    Group* m_group = nullptr;
    qsizetype m_at = 0;
    // Where the round goes on after a glimpse.
    qsizetype m_liveAt = 0;
    qint64 m_glimpseStartedUs = 0;
    qint64 m_glimpseDueUs = 0;
    Round m_round;
    std::optional<Error> m_doubt;
    int m_doubts = 0;
    int m_failures = 0;
    qint64 m_dueUs = 0;
    qint64 m_identifyDueUs = 0;
    qint64 m_dependenciesDueUs = 0;
    qint64 m_settingsDueUs = 0;
    qint64 m_settingsEndUs = 0;
    qint64 m_settingsStartedUs = 0;
    qint64 m_settingsTookUs = 0;
    qsizetype m_nextSetting = 0;
};

} // namespace iodesk
