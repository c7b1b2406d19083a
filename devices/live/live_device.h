// One open module and its latest readings.
#pragma once

#include "core/data/recording.h"
#include "devices/live/drafts.h"
#include "devices/live/output_guard.h"
#include "devices/live/poller.h"
#include "devices/site/site.h"

#include <QSet>

namespace iodesk {

// What a live device needs from its surroundings.
struct LiveContext {
    BusPool* pool = nullptr;
    LibraryPtr library;
    // Called on the worker thread.
    std::function<void(PollUpdate)> deliver;
};

// A module as the window sees it: the site's entry and the latest readings. The user's drafts and the
// outputs have owners of their own, and every write goes through the outputs' guard.
class LiveDevice final : public QObject
{
    Q_OBJECT

public:
    enum class State { Idle, Connecting, Online, Stale, Offline };

    LiveDevice(LiveContext context, SiteDevice entry);
    ~LiveDevice() override;

    // The models that it could be, while the user has not picked one.
    QStringList candidates;

    bool isSimulated = false;

    [[nodiscard]] const SiteDevice& entry() const { return m_entry; }
    [[nodiscard]] DeviceId id() const { return m_entry.id; }
    [[nodiscard]] bool isInSite() const { return m_isInSite; }
    // Reads the extension files again.
    void reloadProfile();
    [[nodiscard]] const Device& device() const { return m_device; }
    [[nodiscard]] const Profile& profile() const { return *m_device.profile; }
    [[nodiscard]] const Address& address() const { return m_device.address; }

    [[nodiscard]] State state() const { return m_state; }
    [[nodiscard]] QString stateText() const;
    // Why it is unwell and what to try; empty while all is well.
    [[nodiscard]] QString trouble() const;
    [[nodiscard]] bool isConnected() const { return m_isConnected; }
    void setConnected(bool connected);
    void setInterval(int milliseconds);
    void setWatched(bool isWatched);
    // These are polled first, with those that are traced or have alarm limits.
    void setSeen(const QList<int>& points);
    // Reads all settings again.
    void refresh();
    // Polling rests until the token is dropped, and then reads all settings again.
    [[nodiscard]] std::shared_ptr<void> holdPolling();

    [[nodiscard]] const Reading& reading(int point) const { return m_readings[point]; }
    [[nodiscard]] const Reading& reading(const QString& name) const;
    [[nodiscard]] const Reading& reading(Meaning meaning, const QString& channel = {}) const;
    // Whether its outputs go to their safe states when polling ends. Some models have only a time, which is 0 for off.
    [[nodiscard]] bool isProtected() const;
    // As last read.
    [[nodiscard]] ChannelMode modeOf(const QString& channel) const;
    [[nodiscard]] const ChannelNotes& notes(int point) const;
    [[nodiscard]] Measure measureOf(int point) const;
    // "High alarm", "Low alarm" or nothing.
    [[nodiscard]] QString alarmOf(int point) const;
    // An outage is given by its cause alone.
    [[nodiscard]] QStringList faults() const;
    // The settings that are not as the site file has them.
    [[nodiscard]] QStringList drift() const;
    // The point's samples from the first call on. It outlives the device.
    std::shared_ptr<const History> history(int point, qint64 capacity);

    [[nodiscard]] Drafts& drafts() { return m_drafts; }
    [[nodiscard]] OutputGuard& outputs() const { return *m_outputs; }
    // The outputs that the user has moved, and that are not known to be back.
    [[nodiscard]] QList<OriginalOutput> movedOutputs() const;
    // "DO2 Relay: On → Off", as restoring would change it.
    [[nodiscard]] QString describe(const OriginalOutput& moved) const;
    // Gives up the way back, and logs what is left.
    void keepOutputs();
    Task<QStringList> restoreOutputs(QList<OriginalOutput> outputs);

    // What the user has yet to agree to. Fails if the write would be refused.
    [[nodiscard]] Result<QList<Caution>> cautions(const QList<Assignment>& assignments) const;
    void agree(const QList<Caution>& cautions);
    // Whether this very write is under way, as on the second half of a double click.
    [[nodiscard]] bool isWriting(const QList<Assignment>& assignments) const;
    Task<WriteReport> write(QList<Assignment> assignments);
    [[nodiscard]] Task<Result<Words>> readRaw(Block block, Priority priority) const;
    Task<Result<WriteStatus>> writeRaw(Cell first, Words words, bool useMultiple);
    Task<OutputGuard::Pulse> pulse(int point, int milliseconds);
    // Takes note of writes that a job of its own has made.
    void noteWrites(const WriteReport& report);
    void log(Event::Kind kind, const QString& text);

    [[nodiscard]] quint64 pollerId() const { return m_control ? m_control->id : 0; }
    void absorb(const PollUpdate& update);
    // Marks the values stale if no round has ended for too long.
    void checkAge();

signals:
    // Readings, drafts, state or the lock.
    void changed();
    void stateChanged();
    void entryChanged();
    // Indexes of points no longer hold.
    void profileChanged();
    void roundEnded(qint64 timeMs);
    void inputChanged(int point);
    void happened(const iodesk::Event& event);

private:
    // The entry is a copy, which only the workspace keeps up with the site.
    friend class Workspace;
    void follow(const SiteDevice& entry, bool isInSite);
    void useLibrary(const LibraryPtr& library);

    [[nodiscard]] std::optional<RegisterImage> freshStateOf(const QList<Assignment>& assignments) const;
    // Marks the write as under way until the token is dropped. Null if it already is.
    [[nodiscard]] std::shared_ptr<bool> startWriting(const QString& what);
    void noteOutputs(const ProfilePtr& profile, const RegisterImage& image);
    void distrust(int point);
    void findFaultPoints();
    void passOnFocus();
    void restartPolling();
    void setState(State state);
    void store(int point, Reading reading);
    void markStale();
    void endRound(qint64 timeMs);
    [[nodiscard]] QString faultOf(int point) const;

    LiveContext m_context;
    SiteDevice m_entry;
    bool m_isInSite = true;
    Device m_device;
    std::shared_ptr<PollControl> m_control;
    State m_state = State::Idle;
    bool m_isConnected = false;
    bool m_isWatched = false;
    int m_intervalMs = 200;
    int m_failures = 0;
    qint64 m_lastRoundMs = 0;
    qint64 m_roundMs = 0;
    std::optional<Error> m_trouble;
    QList<Reading> m_readings;

    QList<int> m_seen;
    QList<int> m_faultPoints;
    QHash<int, QString> m_faults;

    struct Trace {
        std::shared_ptr<History> history = std::make_shared<History>();
        qint64 capacity = 0;
        QString unit;
    };
    QHash<QString, Trace> m_traces;

    Drafts m_drafts{m_device.profile, m_readings};
    std::shared_ptr<OutputGuard> m_outputs = std::make_shared<OutputGuard>();
    QHash<QString, std::weak_ptr<bool>> m_underWay;
    QSet<QString> m_agreed;
};

} // namespace iodesk
