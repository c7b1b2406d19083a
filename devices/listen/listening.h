// One sitting at another master's traffic, from its source to what it shows.
#pragma once

#include "core/traffic/source_thread.h"
#include "core/traffic/timeline.h"
#include "devices/listen/heard_write.h"

namespace iodesk {

// What was heard stays after the source has ended. The workspace sends nothing until this is destroyed.
class Listening final : public QObject
{
    Q_OBJECT

public:
    Listening(Workspace& workspace, TrafficSource source, const UnitChoices& choices = {});

    // Set these before the start.
    HeardSite site;
    bool keepsFrames = true;

    void start();
    // What was under way still comes, and then ended().
    void stop();
    [[nodiscard]] bool isRunning() const { return m_isRunning; }
    [[nodiscard]] const TrafficSource& source() const { return m_source; }
    [[nodiscard]] const Job::Progress& progress() const { return m_progress; }

    // Why the source failed, why it could not be read to its end, and what else it has said.
    [[nodiscard]] const Result<>& outcome() const { return m_outcome; }
    [[nodiscard]] const QString& brokeOff() const { return m_brokeOff; }
    [[nodiscard]] const QStringList& remarks() const { return m_remarks; }
    // Why frames or writes are missing from what is kept.
    [[nodiscard]] std::optional<Error> storageFailure() const;

    [[nodiscard]] const Timeline& timeline() const { return m_timeline; }
    // Of HeardWrite.
    [[nodiscard]] const Spool& writes() const { return m_writes; }
    // If the source held nothing else.
    [[nodiscard]] std::optional<RoutedFrame> onlyFrame() const;
    Result<> goTo(qint64 timeUs);

signals:
    void remarked(const QString& text);
    void heardFrame(const iodesk::RoutedFrame& frame);
    void heardWrite(const iodesk::HeardWrite& write);
    void ended();

private:
    void take(const RoutedFrame& frame);
    void remark(const QString& text);

    TrafficSource m_source;
    Job m_job;
    Job::Progress m_progress;
    bool m_isRunning = true;
    Result<> m_outcome;
    QString m_brokeOff;
    QStringList m_remarks;
    Timeline m_timeline;
    Spool m_writes;
    Tally::Receiver m_noteWrite;
    // The first two.
    QList<RoutedFrame> m_firstFrames;
    std::unique_ptr<SourceThread> m_thread;
};

} // namespace iodesk
