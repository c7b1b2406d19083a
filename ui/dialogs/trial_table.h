// A device's live values under each way of reading its table, side by side.
#pragma once

#include "devices/live/live_device.h"
#include "devices/maps/map_trial.h"
#include "ui/kit/table_model.h"

#include <QTableView>
#include <QTimer>

namespace iodesk {

class TrialTable final : public QTableView
{
    Q_OBJECT

public:
    explicit TrialTable(LiveDevice& device);

    // Reads their registers once, shows the trials that the device answers, and then keeps their values fresh.
    void start(const QList<MapTrial>& trials);
    void mark(const MapAnswers& chosen);
    // Whether there is anything to pick.
    [[nodiscard]] bool offersAChoice() const { return !m_trials.value(0).title.isEmpty(); }
    // Whether a wrong column is nearly right.
    [[nodiscard]] bool hasLookalikes() const { return m_hasLookalikes; }

signals:
    // Without an error, there is a column for each trial that is left.
    void finished(const QString& error);
    void picked(const iodesk::MapTrial& trial);

private:
    void readNext();
    void arrange();
    [[nodiscard]] TableRow rowAt(int row) const;

    QPointer<LiveDevice> m_device;
    QList<MapTrial> m_trials;
    MapAnswers m_chosen;
    bool m_hasLookalikes = false;
    QList<Block> m_waiting;
    HeardWords m_words;
    TableModel* m_model = nullptr;
    LatestJob m_reads;
    QTimer m_pause;
};

} // namespace iodesk
