#include "devices/listen/findings.h"

namespace iodesk {
namespace {

class ModuleAudit
{
public:
    ModuleAudit(const HeardModule& module, const Tally& tally)
        : m_module(module), m_profile(*module.profile), m_tally(tally), m_requests(module.requests(tally))
    {
        for (const RequestTally* request : std::as_const(m_requests)) {
            const HeardModule::Reach reach = module.reachOf(request->block);
            for (const int point : reach.whole)
                (request->isWrite ? m_written : m_read).insert(point, request);
            for (const int point : reach.cut)
                m_cut << point;
            m_lastFrame = std::max(m_lastFrame, request->lastFrame);
        }
    }

    QList<Finding> run()
    {
        for (const RequestTally* request : std::as_const(m_requests))
            checkEdges(*request);
        for (const RequestTally* request : m_module.writes(m_tally))
            checkSettings(*request);
        checkPace();
        checkFaultBits();
        for (const QString& channel : m_module.entry.taggedChannels())
            checkIsRead(channel);
        return m_findings;
    }

private:
    void add(const char* kind, Finding::Severity severity, const QString& text, qint64 frame)
    {
        m_findings << Finding{kind, severity, m_module.entry.name, text, frame};
    }

    [[nodiscard]] const Point& point(int index) const { return m_profile.points[index]; }

    // A text may well be read in parts, and a register of a wide value may be a point of its own.
    [[nodiscard]] QList<int> cutNumbers(const Block& block) const
    {
        const HeardModule::Reach reach = m_module.reachOf(block);
        QList<int> cut = reach.cut;
        cut.removeIf([&](int index) {
            const Block own = point(index).block();
            const auto isItsPart = [&](int other) { return own.contains(*point(other).cell); };
            return !point(index).holdsNumber() || std::ranges::any_of(reach.whole, isItsPart);
        });
        return cut;
    }

    // Moved by one, the block would hold just a row of like points, and nothing else reaches the one that it misses.
    [[nodiscard]] bool fitsWhenMoved(const RequestTally& request, int by) const
    {
        Block moved = request.block;
        moved.start += by;
        const QList<int> there = m_module.reachOf(moved).whole;
        if (there.size() != moved.count || there.isEmpty())
            return false;
        const auto isLike = [&](int other) {
            return point(other).kind == point(there[0]).kind && point(other).property == point(there[0]).property;
        };
        const QList<int> here = m_module.reachOf(request.block).whole;
        const auto isMissed = [&](int index) { return !(request.isWrite ? m_written : m_read).contains(index); };
        return std::ranges::all_of(there, isLike) && std::ranges::any_of(there, isMissed) &&
               (moved.count > 1 ? std::ranges::count_if(here, isLike) < moved.count : here.isEmpty());
    }

    void checkEdges(const RequestTally& request)
    {
        const bool writesInHalves = m_profile.quirks.writeFunctions == WriteFunctions::SingleOnly ||
                                    m_profile.quirks.stepIn(request.block.table) > 1;
        if (request.isWrite && writesInHalves && request.block.count == 1)
            return;
        const QList<int> cut = cutNumbers(request.block);
        QString text = (request.isWrite ? Tr::tr("The master writes %1 of %2.") : Tr::tr("The master reads %1 of %2."))
                           .arg(describe(request.block), m_module.entry.name);
        if (!cut.isEmpty())
            text += ' ' + (cut.size() == 1 ? Tr::tr("That is only a part of %1.")
                                           : Tr::tr("That cuts these values in two: %1."))
                              .arg(m_module.namesOf(cut));
        for (const int by : {-1, 1}) {
            Block moved = request.block;
            moved.start += by;
            const QList<int> meant = m_module.reachOf(moved).whole;
            const bool startsInside =
                std::ranges::any_of(cut, [&](int index) { return point(index).cell->address == moved.start; });
            if (cut.isEmpty() ? fitsWhenMoved(request, by)
                              : startsInside && !meant.isEmpty() && cutNumbers(moved).isEmpty()) {
                const QString advice =
                    by < 0
                        ? Tr::tr("One address lower, it would fit %1. Manuals often count from 1, and the wire from 0.")
                        : Tr::tr("One address higher, it would fit %1.");
                return add("half-value", Finding::Wrong, text + ' ' + advice.arg(m_module.namesOf(meant)),
                           request.lastFrame);
            }
        }
        if (!cut.isEmpty())
            add("half-value", Finding::Wrong, text, request.lastFrame);
    }

    void checkSettings(const RequestTally& request)
    {
        constexpr qint64 repeatedly = 3;
        QStringList settings;
        QStringList against;
        for (const int index : m_module.reachOf(request.block).whole) {
            if (point(index).role != Role::Setting && point(index).role != Role::Link &&
                point(index).role != Role::Manual)
                continue;
            const Reading wanted = m_module.written(m_tally, index, request.block, request.wanted, request.lastFrame);
            const Reading given = m_module.inSite(index);
            settings << m_module.nameOf(index) +
                            (request.wanted.isEmpty() ? QString() : " = " + m_module.textOf(index, wanted));
            if (wanted.isGood() && given.isGood() &&
                valueText(point(index), wanted.value) != valueText(point(index), given.value))
                against << m_module.nameOf(index) + " = " + valueText(point(index), given.value);
        }
        if (settings.isEmpty())
            return;
        QStringList sentences{
            Tr::tr("The master writes a setting of %1: %2.").arg(m_module.entry.name, settings.join(", "))};
        if (!against.isEmpty())
            sentences << Tr::tr("The site has %1.").arg(against.join(", "));
        if (request.times >= repeatedly)
            sentences << Tr::tr("It has done so %1 times, which can wear out the module's memory.").arg(request.times);
        add("setting-written", sentences.size() > 1 ? Finding::Wrong : Finding::Remark, sentences.join(' '),
            request.lastFrame);
    }

    void checkPace()
    {
        const int time = m_profile.indexOf(Meaning::ProtectionTime);
        const int enabled = m_profile.indexOf(Meaning::Protection);
        const Reading limit = time < 0 ? Reading() : m_module.setting(m_tally, time);
        const Reading state = enabled < 0 ? Reading() : m_module.setting(m_tally, enabled);
        if (!limit.isOn() || (state.isGood() && !state.isOn()))
            return;
        const double seconds = limit.value.toDouble() / (point(time).unit == "ms" ? 1000 : 1);
        // Where masters use several numbers for it, any of them keeps it awake.
        const int busiest =
            *std::ranges::min_element(m_module.units, {}, [&](int unit) { return m_tally.units[unit].longestPauseUs; });
        const HeardUnit& unit = m_tally.units[busiest];
        if (const double pause = double(unit.longestPauseUs) / 1e6; pause > seconds)
            add("too-slow", state.isOn() || enabled < 0 ? Finding::Wrong : Finding::Risky,
                Tr::tr("The master left %1 alone for %2 s, and its protection time is %3 s. While protection is on, "
                       "its outputs then go to their safe states.")
                    .arg(m_module.entry.name, QString::number(pause, 'f', 1), numberText(seconds)),
                unit.longestPauseFrame);
    }

    void checkFaultBits()
    {
        QList<int> blind;
        for (auto each = m_read.cbegin(); each != m_read.cend(); ++each) {
            const Reference& fault = point(each.key()).fault;
            if (fault.isSet() && point(fault.point).cell && !m_read.contains(fault.point))
                blind << each.key();
        }
        // Where a site names the channels in use, the others are spare.
        if (!m_module.entry.taggedChannels().isEmpty())
            blind.removeIf([&](int index) { return m_module.notesOf(index).tag.isEmpty(); });
        if (!blind.isEmpty())
            add("fault-unread", Finding::Risky,
                Tr::tr("%1: the master reads the value from %2, and never its burn-out bit, from %3 on. A broken "
                       "sensor will look like a reading.")
                    .arg(m_module.namesOf(blind), m_module.entry.name,
                         describe(point(point(blind[0]).fault.point).block())),
                m_read[blind[0]]->lastFrame);
    }

    void checkIsRead(const QString& channel)
    {
        const int main = mainPointOf(m_profile, channel);
        if (main < 0 || !point(main).cell)
            return;
        const Meaning packed = point(main).family == Family::DigitalIn ? Meaning::AllInputs : Meaning::AllOutputs;
        const bool canBePacked = point(main).family == Family::DigitalIn || point(main).family == Family::DigitalOut;
        QList<int> ways{main, canBePacked ? m_profile.indexOf(packed) : -1};
        for (const Meaning meaning : {Meaning::Count, Meaning::Frequency, Meaning::Latch})
            ways << m_profile.indexOf(meaning, channel);
        if (std::ranges::any_of(
                ways, [&](int way) { return m_read.contains(way) || m_written.contains(way) || m_cut.contains(way); }))
            return;
        const Block own = point(main).block();
        QString text = (point(main).isWritable() ? Tr::tr("%1 of %2 is never read or written: no request reaches %3.")
                                                 : Tr::tr("%1 of %2 is never read: no request reaches %3."))
                           .arg(m_module.entry.notes(channel).tag, m_module.entry.name, describe(own));
        const auto twin = std::ranges::find_if(m_requests, [&](const RequestTally* each) {
            return !each->isWrite && holdsBits(each->block.table) == holdsBits(own.table) &&
                   each->block.contains({each->block.table, own.start}) &&
                   m_module.reachOf(each->block).whole.isEmpty();
        });
        if (twin != m_requests.end())
            text +=
                ' ' + Tr::tr("The master does read that address in another table: %1.").arg(describe((*twin)->block));
        add("never-read", Finding::Risky, text, twin == m_requests.end() ? m_lastFrame : (*twin)->lastFrame);
    }

    const HeardModule& m_module;
    const Profile& m_profile;
    const Tally& m_tally;
    QList<const RequestTally*> m_requests;
    QMap<int, const RequestTally*> m_read;
    QMap<int, const RequestTally*> m_written;
    QSet<int> m_cut;
    qint64 m_lastFrame = 0;
    QList<Finding> m_findings;
};

} // namespace

QList<Finding> findingsOnModule(const HeardModule& module, const Tally& tally)
{
    return ModuleAudit(module, tally).run();
}

} // namespace iodesk
