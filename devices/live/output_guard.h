// Who may move a module's outputs, and when.
#pragma once

#include "core/base/turn_queue.h"
#include "devices/live/way_back.h"
#include "devices/profile/profile_library.h"
#include "devices/write/poll_gate.h"

namespace iodesk {

// Owns one module's outputs: their lock, the words that they held before the user moved them, and the one
// job that may write at a time. Its jobs keep it alive, so the way back runs even if the module is removed.
class OutputGuard final : public QObject, public std::enable_shared_from_this<OutputGuard>
{
    Q_OBJECT

public:
    // Writes wait in line. Any other job has the module to itself, and writes are turned away meanwhile.
    enum class Work { Write, Pulse, Silence, Restore, Apply };
    // The job runs until this is dropped.
    using Turn = std::shared_ptr<void>;

    struct Pulse {
        std::optional<Error> error;
        bool wasCutShort = false;
    };

    [[nodiscard]] bool isUnlocked() const { return !*m_isLocked; }
    void unlock();
    // Writes that are not on the wire yet are withdrawn, and a timed action goes straight to its end.
    void lock();

    [[nodiscard]] bool isBusy() const { return m_turns.isTaken(); }
    // Why nothing can be written now, or nothing.
    [[nodiscard]] QString busyText() const;
    Result<Turn> claim(Work work);
    // Fails rather than let a click wait long.
    Task<Result<Turn>> waitInLine();
    // Ends a timed action early.
    void cutShort() { m_isCutShort = true; }
    // Ends once no job is running.
    Task<bool> finishJobs();

    // The device, with its writes tied to the lock.
    [[nodiscard]] Device underLock(Device device) const;
    void remember(const WriteReport& report);
    // For writes that may move outputs without naming them: read before, and pass that on afterwards.
    static Task<RegisterImage> readOutputs(Device device);
    Task<> rememberMoves(Device device, RegisterImage before);
    [[nodiscard]] QList<OriginalOutput> originals() const { return m_originals.values(); }
    void forgetOriginals() { m_originals.clear(); }

    // Turns a digital output over for a moment, and back to the word that it is read to hold.
    Task<Pulse> pulse(Device device, int point, int milliseconds);
    // Keeps the hold on polling for that long.
    Task<Result<>> staySilent(BusPool* pool, std::function<PollGate::Hold()> holdPolling, int milliseconds);
    // Gives a sentence for each output that is left, which stays among the originals.
    // With a library, the module must first prove to be of its model.
    Task<QStringList> restore(Device device, QList<OriginalOutput> outputs, LibraryPtr checkWith);

signals:
    void changed();
    void wrote(const iodesk::WriteReport& report);
    void sawOutputs(const iodesk::ProfilePtr& profile, const iodesk::RegisterImage& image);
    void leftOutput(const QString& text);

private:
    Turn begin(Work work);
    Task<> wait(BusPool* pool, int milliseconds);
    QStringList announce(const WayBack& way);

    std::shared_ptr<std::atomic<bool>> m_isLocked = std::make_shared<std::atomic<bool>>(true);
    QMap<QString, OriginalOutput> m_originals;
    TurnQueue m_turns;
    Work m_work = Work::Write;
    bool m_isCutShort = false;
};

} // namespace iodesk
