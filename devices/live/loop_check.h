// The loop check's rows and verdicts.
#pragma once

#include "devices/live/check_log.h"
#include "devices/live/check_units.h"

namespace iodesk {

// The checklist of every channel that has a tag or an open failure. While it listens, the chosen input passes when it
// changes and comes back.
class LoopCheck final : public QObject
{
    Q_OBJECT

public:
    struct Row {
        QPointer<LiveDevice> device;
        QString channel;
        int point = -1;

        bool operator==(const Row&) const = default;
        [[nodiscard]] const Point& subject() const { return device->profile().points[point]; }
        [[nodiscard]] bool isSwitch() const { return subject().type == Type::Bool && subject().role == Role::Live; }
        // Such an input changes without anyone working it.
        [[nodiscard]] bool carriesPulses() const;
        [[nodiscard]] bool isDigitalOutput() const
        {
            return subject().type == Type::Bool && subject().role == Role::Output;
        }
        [[nodiscard]] CheckRecord record() const { return device->entry().checks.value(channel); }
        [[nodiscard]] QString title() const { return channelTitle(device->entry(), channel); }
        // Fails where its module gives no values, or is not set as the site says.
        [[nodiscard]] Result<> checkIsReady() const;
    };

    // What a change of an input has led to.
    enum class Heard { Nothing, FirstEdge, Pass, Fail };

    LoopCheck(Workspace& workspace, SiteDocument& document);

    CheckLog log;

    [[nodiscard]] const QList<Row>& rows() const { return m_rows; }
    [[nodiscard]] bool isListening() const { return m_isListening; }
    void setListening(bool isListening);
    // The row whose switch the user is about to work, or -1. Only that row can pass by itself, and only until
    // it has a verdict. Any other input that changes meanwhile is taken for crossed wires, unless it has no
    // tag and has been changing by itself.
    void expect(int row);

    // Whether the row is a digital output whose last pulse was confirmed, and has ended.
    [[nodiscard]] bool hasBeenPulsed(int row) const { return m_pulsed.contains(m_rows[row]); }
    // A digital output passes only once it has been pulsed, and no loop while one of its points has failed.
    [[nodiscard]] Result<> checkMayPass(int row) const;
    // Only a pass ends a failure.
    Result<> conclude(int row, Verdict result);
    // Compares what the channel reads with a reference. For an output, the reference is what a meter shows.
    // A channel's trials are kept in the unit of the first.
    Result<> addTrial(int row, const Quantity& reference, const Quantity& tolerance);

signals:
    void rowsChanged();

    void heard(int row, iodesk::LoopCheck::Heard outcome);
    void warned(const QString& message);

private:
    void followDevices();
    void rebuild();
    void onInputChanged(LiveDevice* device, int point);
    void noteEdge(int row);
    void onPulsed(LiveDevice* device, int point, const PulseOutcome& outcome);
    Result<> addTest(int row, const Entry& test);
    [[nodiscard]] Verdict verdictOn(int row, const Series& series) const;

    Workspace& m_workspace;
    QList<Row> m_rows;
    // So that a verdict among thousands lists only its own module anew.
    QHash<const LiveDevice*, QList<Row>> m_rowsOf;
    bool m_isListening = false;
    QList<Row> m_pulsed;
    Row m_expected;
    // Those of the expected input, from the one at rest on.
    QList<bool> m_states;
    // Its switch may still bounce.
    Row m_justPassed;
    QSet<std::pair<const LiveDevice*, int>> m_restless;
    QHash<std::pair<const LiveDevice*, int>, qint64> m_changedAtMs;
    std::unique_ptr<QObject> m_connections;
};

} // namespace iodesk
