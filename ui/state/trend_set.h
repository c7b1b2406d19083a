// The trend's traces and view.
#pragma once

#include "devices/live/live_device.h"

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

    [[nodiscard]] QString numberText(double value) const;
    [[nodiscard]] QString valueText(double value) const;
};

class SiteDocument;
class Workspace;

// What the trend shows, and the stretch of time that it looks at. Its live traces follow the site.
class TrendSet final : public QObject
{
    Q_OBJECT

public:
    static constexpr int maxTraces = 32;

    TrendSet(Workspace& workspace, SiteDocument& document);

    qint64 spanMs = 60'000;
    // Unset follows the present.
    std::optional<qint64> endMs;

    // The recording's traces while one is open, and otherwise the live ones.
    [[nodiscard]] const QList<Trace>& traces() const { return m_recording.isEmpty() ? m_live : m_recorded; }
    [[nodiscard]] const QString& recording() const { return m_recording; }
    [[nodiscard]] bool contains(const LiveDevice& device, const QString& point) const;
    [[nodiscard]] std::pair<qint64, qint64> view() const;

    static Result<> checkRoomFor(qsizetype traces);
    Result<> add(LiveDevice& device, int point);
    // As one step to undo. There is room for them all.
    void choose(const QList<std::pair<LiveDevice*, QString>>& points);
    void remove(int index);
    void remove(const LiveDevice& device, const QString& point);
    // An empty path goes back to the live traces.
    void showRecording(const QString& path, const QList<Trace>& traces);
    void showAll();
    // Follows tags, units and limits as they change.
    void updateLabels();

signals:
    void changed();

private:
    void follow(LiveDevice* device);

    Workspace& m_workspace;
    SiteDocument& m_document;
    QList<Trace> m_live;
    QList<Trace> m_recorded;
    QString m_recording;
};

bool isTraceable(const Point& point);
// The points of a device that are worth a trace.
QList<int> traceablePoints(const Profile& profile);

} // namespace iodesk
