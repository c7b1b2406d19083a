// One open module and its latest readings.
#pragma once

#include "core/recording/recording.h"
#include "devices/live/answerer_watch.h"
#include "devices/live/drafts.h"
#include "devices/live/heard_source.h"
#include "devices/live/poller.h"
#include "devices/live/readings.h"
#include "devices/live/traces.h"
#include "devices/site/site.h"
#include "devices/write/writer.h"

#include <QSet>

namespace iodesk {

// What a live device needs from its surroundings.
struct LiveContext {
    BusPool* pool = nullptr;
    LibraryPtr library;
    // Called on the worker thread.
    BatchListener deliver;
    // Set while the workspace listens.
    std::shared_ptr<const Hearing> hearing;
};

// A module as the widgets see it: the site's entry, and a face for its Readings, Drafts and Writer.
class LiveDevice final : public QObject
{
    Q_OBJECT

public:
    using State = Readings::State;

    LiveDevice(LiveContext context, SiteDevice entry);
    ~LiveDevice() override;

    // The models that it could be, while the user has not picked one.
    QStringList candidates;
    QString selfDescription;

    bool isSimulated = false;
    // Its values are made up for a PLC's sake: by this window, or by another IO Desk that has said so.
    [[nodiscard]] bool isRehearsed() const
    {
        return m_watch.answerer() == Answerer::Rehearsal || (isHeard() && m_context.hearing->isRehearsal);
    }
    // A rehearsal answers in the place of the module that the site means.
    [[nodiscard]] bool isStoodInFor() const { return isRehearsed() && !m_entry.simulation.isRehearsed; }
    [[nodiscard]] bool hasMadeUpValues() const
    {
        return isSimulated || profile().simulatorOnly || m_entry.simulation.isRehearsed || isRehearsed() ||
               m_watch.answerer() == Answerer::Simulator;
    }
    // Finds out whether another IO Desk simulates it.
    void askWhoAnswers();

    [[nodiscard]] const SiteDevice& entry() const { return m_entry; }
    [[nodiscard]] DeviceId id() const { return m_entry.id; }
    [[nodiscard]] bool isInSite() const { return m_isInSite; }
    // Reads the extension files again.
    void reloadProfile();
    [[nodiscard]] const Device& device() const { return m_device; }
    [[nodiscard]] const Profile& profile() const { return *m_device.profile; }
    [[nodiscard]] const Address& address() const { return m_device.address; }

    [[nodiscard]] State state() const { return m_readings.state(); }
    [[nodiscard]] QString stateText() const;
    // Why it is unwell and what to try; empty while all is well.
    [[nodiscard]] QString trouble() const;
    [[nodiscard]] bool isConnected() const { return m_isConnected; }
    void setConnected(bool connected);
    // Its values come from another master's traffic.
    [[nodiscard]] bool isHeard() const { return m_context.hearing != nullptr; }
    void setInterval(int milliseconds);
    void setWatched(bool isWatched);
    // These are polled first, with those that are traced or have alarm limits.
    void setSeen(const QList<int>& points);
    // Reads all settings again.
    void refresh() { m_readings.refresh(); }
    [[nodiscard]] PollGate::Hold holdPolling() const { return m_gate.hold(); }

    [[nodiscard]] const Reading& reading(int point) const { return m_readings.all()[point]; }
    [[nodiscard]] const Reading& reading(const QString& name) const;
    [[nodiscard]] const Reading& reading(Meaning meaning, const QString& channel = {}) const;
    // Whether its outputs go to their safe states when polling ends. Some models have only a time, which is 0 for off.
    [[nodiscard]] bool isProtected() const;
    // As last read.
    [[nodiscard]] ChannelMode modeOf(const QString& channel) const;
    [[nodiscard]] const ChannelNotes& notes(int point) const;
    [[nodiscard]] Measure measureOf(int point) const;
    // "High alarm", "Low alarm", "Alarm: On" or nothing.
    [[nodiscard]] QString alarmOf(int point) const;
    // An outage is given by its cause alone.
    [[nodiscard]] QStringList faults() const;
    // The settings that are not as the site file has them.
    [[nodiscard]] QStringList drift() const;
    // The point's samples from the first call on. It outlives the device.
    std::shared_ptr<const History> history(int point, qint64 capacity);

    void copyHistoriesFrom(const LiveDevice& other) { m_traces.copyFrom(other.m_traces); }

    [[nodiscard]] Readings& readings() { return m_readings; }
    [[nodiscard]] Drafts& drafts() { return m_drafts; }
    [[nodiscard]] Writer& writer() const { return *m_writer; }
    // The outputs that the user has moved, and that are not known to be back.
    [[nodiscard]] QList<OriginalOutput> movedOutputs() const;
    // Whether the writer is still at work on that output's pulse.
    [[nodiscard]] bool isPulsing(const QString& point) const;
    // Gives up the way back, and logs what is left. Without names, of all outputs but one that is being pulsed.
    void keepOutputs(const QStringList& points = {});
    Task<QStringList> restoreOutputs(QList<OriginalOutput> outputs);
    // Takes over the outputs that an earlier run has left. Those that read as they were are then forgotten.
    Result<> inherit(const AbandonedNotes& notes);

    // What the user has yet to agree to. Fails if the write would be refused.
    [[nodiscard]] Result<QList<Caution>> cautions(const QList<Assignment>& assignments) const;
    [[nodiscard]] QList<Caution> rawCautions() const;
    // Whether this very write waits or is under way.
    [[nodiscard]] bool isWriting(const QList<Assignment>& assignments) const;
    // Each takes the cautions that the user has just agreed to.
    Task<WriteReport> write(QList<Assignment> assignments, QList<Caution> agreed = {});
    Task<RawOutcome> writeRaw(const RawWrite& write, const QList<Caution>& agreed = {});
    Task<PulseOutcome> pulse(int point, int milliseconds, QList<Caution> agreed = {});
    [[nodiscard]] Task<Result<Words>> readRaw(Block block, Priority priority) const;
    // Takes note of writes that a job of its own has made.
    void noteWrites(const WriteReport& report);
    // How it has answered since they were last taken, be it IO Desk or the master that is heard.
    ReplyCounts takeReplies();
    void noteHeard(const ReplyCounts& replies) { m_heardReplies += replies; }
    void log(Event::Kind kind, const QString& text);

signals:
    // Readings, drafts, state or the lock.
    void changed();
    void stateChanged();
    void entryChanged();
    // Indexes of points no longer hold.
    void profileChanged();
    // Its lock, its orders, or which outputs read as moved.
    void outputsChanged();
    void pulsed(int point, const iodesk::PulseOutcome& outcome);
    void roundEnded(qint64 timeMs);
    void inputChanged(int point);
    // The value is as a site file would give it, and null where the outcome is not known.
    void settingWritten(const QString& point, const QJsonValue& value);
    void happened(const iodesk::Event& event);

private:
    // The entry is a copy, which only the workspace keeps up with the site.
    friend class Workspace;
    void follow(const SiteDevice& entry, bool isInSite);
    void useLibrary(const LibraryPtr& library);
    // It is disconnected afterwards.
    void useHearing(const std::shared_ptr<const Hearing>& hearing);

    [[nodiscard]] std::optional<RegisterImage> freshStateOf(const QList<Assignment>& assignments) const;
    Consent consentWith(const QList<Caution>& agreed);
    void introduceToNotes();
    void followMovedOutputs();
    void noteOutputs(const ProfilePtr& profile, const RegisterImage& image);
    void useProfile(const ProfilePtr& profile);
    void proveLessons();
    void followNotes();
    void passOnFocus();
    void restartPolling();
    void noteState(State before);
    void noteSample(qint64 timeMs);
    [[nodiscard]] BusCounts busCounts() const;
    [[nodiscard]] QString faultOf(int point) const;

    LiveContext m_context;
    SiteDevice m_entry;
    bool m_isInSite = true;
    Device m_device;
    // Why the entry gives no profile that can be used.
    std::optional<Error> m_unusable;
    // The profile with all that was learnt on other modules, until this one has been read for proof.
    ProfilePtr m_unproven;
    LatestJob m_proving;
    bool m_isConnected = false;
    AnswererWatch m_watch{[this] { emit changed(); }};
    PollGate m_gate;
    Readings m_readings;
    QList<int> m_seen;
    // By point.
    QHash<int, ChannelNotes> m_notes;
    QList<int> m_faultPoints;
    QHash<int, QString> m_faults;
    ReplyCounts m_heardReplies;

    Traces m_traces;
    Drafts m_drafts{m_device.profile, m_readings.all()};
    std::shared_ptr<Writer> m_writer = Writer::forModule(*m_context.pool, m_gate);
    // The cautions that are asked only once.
    Consent m_agreed;
    // The outputs that count as back once they read as they did.
    QStringList m_knownMoved;
    qsizetype m_movedCount = 0;
};

} // namespace iodesk
