// A channel's samples over time.
#pragma once

#include <QList>

#include <array>
#include <deque>
#include <limits>
#include <optional>

namespace iodesk {

// One channel's samples, with minima and maxima kept at several resolutions, so that drawing a day
// costs about as much as drawing a minute. A NaN is a gap.
class History
{
public:
    struct Sample {
        qint64 timeMs = 0;
        double value = 0;
    };

    struct Extent {
        double min = std::numeric_limits<double>::infinity();
        double max = -std::numeric_limits<double>::infinity();
        bool hasGap = false;

        bool operator==(const Extent&) const = default;
        [[nodiscard]] bool hasValues() const { return min <= max; }
        void add(double value);
        void add(const Extent& other);
    };

    static constexpr double gap = std::numeric_limits<double>::quiet_NaN();
    static constexpr qint64 oneDayAt10Hz = 864'000;

    // At least this many of the latest samples are kept.
    void setCapacity(qint64 samples) { m_capacity = samples; }
    // A time before the last one counts as the last one, as when the clock is set back.
    void append(qint64 timeMs, double value);

    [[nodiscard]] bool isEmpty() const { return m_runs.empty(); }
    [[nodiscard]] qint64 firstTime() const { return m_runs.front().startMs; }
    [[nodiscard]] qint64 lastTime() const { return m_runs.back().at(m_runs.back().count - 1).timeMs; }
    // The last sample at or before the time.
    [[nodiscard]] std::optional<Sample> at(qint64 timeMs) const;
    // Of the samples with from <= time < to.
    [[nodiscard]] Extent extent(qint64 fromMs, qint64 toMs) const;
    [[nodiscard]] QList<Sample> samples(qint64 fromMs, qint64 toMs) const;
    // A line of at most two points a column that touches every extreme, with NaN where it breaks.
    [[nodiscard]] QList<Sample> outline(qint64 fromMs, qint64 toMs, int columns) const;

private:
    // Neighbouring samples, as small offsets from the first.
    struct Run {
        static constexpr int capacity = 32;

        qint64 startMs = 0;
        double base = 0;
        int count = 0;
        std::array<quint16, capacity> times{};
        std::array<float, capacity> values{};

        [[nodiscard]] Sample at(int index) const { return {startMs + times[index], base + values[index]}; }
    };

    struct Position {
        qint64 run = 0;
        int index = 0;

        auto operator<=>(const Position&) const = default;
    };

    static constexpr int levelCount = 6;
    static constexpr int levelShift = 3;

    // Of the first sample at or after the time. Runs are numbered from the first ever added.
    [[nodiscard]] Position find(qint64 timeMs) const;
    [[nodiscard]] Position findIn(qint64 number, qint64 timeMs) const;
    // Walks on to the last group of runs, as one entry of a level covers, that starts before the time.
    [[nodiscard]] Position findCoarsely(qint64 timeMs, qint64 fromRun, int shift) const;
    [[nodiscard]] const Run& run(qint64 number) const { return m_runs[size_t(number - m_dropped)]; }
    [[nodiscard]] Extent between(Position from, Position to) const;
    void dropOldest();

    qint64 m_capacity = oneDayAt10Hz;
    qint64 m_dropped = 0;
    std::deque<Run> m_runs;
    // Entry i of level n covers the runs from i << (n * levelShift).
    std::array<std::deque<Extent>, levelCount> m_levels;
};

} // namespace iodesk
