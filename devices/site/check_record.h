#pragma once

#include "devices/site/site.h"

namespace iodesk {

// The loop check's result for one channel, as the site file keeps it.
struct CheckRecord {
    enum Result { Open, Pass, Fail, Skip };

    struct Trial {
        double reference = 0;
        double measured = 0;

        [[nodiscard]] double error() const { return measured - reference; }
    };

    Result result = Open;
    QString time;
    QString note;
    QList<Trial> trials;
    double tolerance = 0;
    QString unit;

    static CheckRecord of(const SiteDevice& entry, const QString& channel);
    void saveTo(SiteDevice& entry, const QString& channel) const;

    void conclude(Result conclusion);
    // Passes if every trial so far is within the tolerance, and fails otherwise.
    void addTrial(Trial trial);

    [[nodiscard]] QString resultText() const;
    // "100 → 100.2 (+0.2); tolerance ±0.5 °C".
    [[nodiscard]] QString trialsText() const;
};

const NameTable<CheckRecord::Result>& checkResults();
QString checkSummary(const QList<CheckRecord::Result>& results);

// The channels that have a tag, in natural order.
QStringList taggedChannels(const SiteDevice& entry);

} // namespace iodesk
