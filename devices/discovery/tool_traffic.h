// What the vendor's tool was heard to write, and what that teaches. No I/O.
#pragma once

#include "core/traffic/tally.h"
#include "devices/discovery/lesson.h"

#include <set>

namespace iodesk {

class ToolTraffic
{
public:
    // A write that was not refused.
    struct Step {
        // Among the tally's units.
        int unit = 0;
        FixedWrite write;
        // What its cells were last heard to hold.
        Sweep before;
        qint64 timeUs = 0;
        qint64 frame = 0;
        QString master;
    };

    void take(const RoutedFrame& frame);
    void tick(qint64 nowUs);

    [[nodiscard]] const Tally& tally() const { return m_tally; }
    [[nodiscard]] const QList<Step>& steps() const { return m_steps; }
    // Whether it may only put back a word that a read has shown in its register.
    [[nodiscard]] bool rewrites(const Step& step) const;
    // The last words that were heard of a unit, and the last that were written to it.
    [[nodiscard]] Sweep held(int unit) const { return m_held.value(unit); }
    [[nodiscard]] Sweep written(int unit) const;
    // Why there is nothing to learn from, or nothing.
    [[nodiscard]] QString lack() const;

private:
    void note(const Tally::Counted& counted);

    Tally m_tally;
    QList<Step> m_steps;
    QMap<int, Sweep> m_held;
    std::set<std::tuple<int, Cell, quint16>> m_everRead;
};

// Each value is the last that its setting was changed to. The netmask and the gateway come with an IP address.
Result<QList<Lesson>> lessonsFromTraffic(const Profile& profile, const KnownValues& values, const ToolTraffic& traffic,
                                         const RegisterImage& known);

} // namespace iodesk
