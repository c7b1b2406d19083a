// The loop check's result for one channel, as the site file keeps it.
#pragma once

#include "core/base/enum_table.h"

namespace iodesk {

struct CheckRecord {
    enum Result { Open, Pass, Fail, Skip };

    struct Trial {
        double reference = 0;
        double measured = 0;

        bool operator==(const Trial&) const = default;
        [[nodiscard]] double error() const { return measured - reference; }
    };

    Result result = Open;
    QString time;
    QString note;
    QList<Trial> trials;
    double tolerance = 0;
    QString unit;

    bool operator==(const CheckRecord&) const = default;

    void conclude(Result conclusion);
    // Passes if every trial so far is within the tolerance, and fails otherwise.
    void addTrial(Trial trial);

    // Judges the others anew. Without any, it is not checked.
    void removeTrial(qsizetype index);
    [[nodiscard]] bool passes(const Trial& trial) const { return std::abs(trial.error()) <= tolerance + 1e-9; }
    [[nodiscard]] QString resultText() const;
    // "100 → 100.2 (+0.2); tolerance ±0.5 °C".
    [[nodiscard]] QString trialsText() const;
};

const NameTable<CheckRecord::Result>& checkResults();
QString checkSummary(const QList<CheckRecord::Result>& results);

} // namespace iodesk
