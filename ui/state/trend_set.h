// The trend's traces and view.
#pragma once

#include "core/recording/incidents.h"
#include "devices/live/live_device.h"

#include <QThreadPool>

namespace iodesk {

struct Trace {
    QString title;
    bool isDigital = false;
    int colorIndex = 0;
    std::shared_ptr<const History> history;
    QString unit;
    int decimals = 0;
    std::optional<double> alarmLow;
    std::optional<double> alarmHigh;
    // Set for a live trace.
    QPointer<LiveDevice> device;
    QString point;
    // Set for a recording's trace: its index there, and all of it coarsely. `history` is that, or the period in view.
    int recorded = -1;
    RecordedTrace whole;
    bool hasEverySample = true;

    [[nodiscard]] QString numberText(double value) const;
    [[nodiscard]] QString valueText(double value) const;
};

class SiteDocument;
class Workspace;

// What the trend shows, and the stretch of time that it looks at. Its live traces follow the site. A recording's are
// read on another thread, so a zoom first draws what is there, and the detail follows.
class TrendSet final : public QObject
{
    Q_OBJECT

public:
    static constexpr int maxTraces = 32;

    TrendSet(Workspace& workspace, SiteDocument& document);
    ~TrendSet() override;

    qint64 spanMs = 60'000;
    // Unset follows the present.
    std::optional<qint64> endMs;
    // The first, and perhaps the second, of the cursors that stay.
    QList<qint64> pins;
    bool showsSummary = false;

    // The recording's traces while one is open, and otherwise the live ones.
    [[nodiscard]] const QList<Trace>& traces() const { return m_recording ? m_recorded : m_live; }
    // Null while the live traces are shown.
    [[nodiscard]] const std::shared_ptr<const OpenRecording>& recording() const { return m_recording; }
    [[nodiscard]] const QList<Incident>& incidents() const { return m_incidents; }
    // Those in and around the view.
    [[nodiscard]] const QList<Event>& events() const;
    [[nodiscard]] bool isReading() const { return m_reads > 0; }
    [[nodiscard]] bool contains(const LiveDevice& device, const QString& point) const;
    [[nodiscard]] std::pair<qint64, qint64> view() const;

    static Result<> checkRoomFor(qsizetype traces);
    Result<> add(LiveDevice& device, int point);
    // As one step to undo. There is room for them all.
    void choose(const QList<std::pair<LiveDevice*, QString>>& points);
    void remove(int index);
    void remove(const LiveDevice& device, const QString& point);
    // It starts with the summary. Null goes back to the live traces.
    void showRecording(const std::shared_ptr<const OpenRecording>& recording);
    // By their index in the recording.
    void showChannels(const QList<int>& channels);
    // Its channels at its time, with those that changed just before.
    void showIncident(const Incident& incident);
    // After a change of language.
    void rewordIncidents();
    // Reads the recording's detail, if the view has left what is there.
    void followView();
    // Moves the first pin to the next change of any trace, or to the one before, and the view with it.
    void goToChange(bool goesOn);
    void showAll();
    // Follows tags, units and limits as they change.
    void updateLabels();

signals:
    // Which traces there are.
    void changed();
    // Their samples, the pins or the view.
    void moved();
    void told(const QString& text, bool isError);

private:
    void follow(LiveDevice* device);
    // Cancels the read before it. What it gives is used on this thread.
    template <typename T>
    void read(const std::function<Result<T>(const OpenRecording&, const Job&)>& work,
              const std::function<void(const T&)>& use);
    [[nodiscard]] QList<int> recordedChannels() const;
    void pinAt(const std::optional<qint64>& timeMs);

    Workspace& m_workspace;
    SiteDocument& m_document;
    QList<Trace> m_live;
    QList<Trace> m_recorded;
    std::shared_ptr<const OpenRecording> m_recording;
    QList<Incident> m_incidents;
    QList<Event> m_events;
    // What the traces' histories cover.
    std::optional<Period> m_detail;
    Job m_reading;
    int m_reads = 0;
    QThreadPool m_reader;
};

bool isTraceable(const Point& point);
// The points of a device that are worth a trace.
QList<int> traceablePoints(const Profile& profile);

} // namespace iodesk
