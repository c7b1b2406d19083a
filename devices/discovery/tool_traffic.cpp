#include "devices/discovery/tool_traffic.h"

#include "core/base/tr.h"
#include "core/modbus/pdu.h"
#include "devices/discovery/candidates.h"
#include "devices/discovery/fixed_writes.h"

namespace iodesk {
namespace {

// A word that is written again and again unchanged is an unlock or the rest of a page, unless nothing else fits.
Change changeOn(const ToolTraffic& traffic, int unit, bool countsRepeats)
{
    Change change;
    std::map<Cell, int> repeats;
    for (const ToolTraffic::Step& step : traffic.steps()) {
        if (step.unit != unit)
            continue;
        for (int at = 0; at < step.write.words.size(); ++at) {
            const Cell cell = step.write.block().cellOf(at);
            const quint16 word = step.write.words[at];
            const bool isFirst = !change.after.contains(cell);
            if (step.before.contains(cell) && (isFirst || step.before.at(cell) != word))
                change.before[cell] = step.before.at(cell);
            repeats[cell] = isFirst ? 1 : change.after[cell] == word && repeats[cell] > 0 ? repeats[cell] + 1 : 0;
            change.after[cell] = word;
        }
    }
    for (const auto& [cell, count] : repeats) {
        if (count > 1 && !countsRepeats)
            change.before[cell] = change.after[cell];
    }
    return change;
}

struct Carrier {
    Lesson lesson;
    // For each candidate.
    QList<int> units;
};

Carrier findCarrier(const Profile& profile, const Point& point, const QVariant& value, const ToolTraffic& traffic,
                    const RegisterImage& known)
{
    Carrier carrier{{point}};
    for (const bool countsRepeats : {false, true}) {
        for (int unit = int(traffic.tally().units.size()) - 1; unit >= 0; --unit) {
            const Change change = changeOn(traffic, unit, countsRepeats);
            if (change.after.empty())
                continue;
            RegisterImage image = known;
            for (const auto& [cell, word] : traffic.held(unit))
                image.storeWord(cell, word);
            const Lesson own = lessonFromChange(profile, point, value, change, image);
            for (const Placement& each : own.candidates) {
                if (std::ranges::any_of(carrier.lesson.candidates, [&](const Placement& other) {
                        return other.point.cell == each.point.cell && carrier.units.last() != unit;
                    }))
                    continue;
                carrier.lesson.candidates << each;
                carrier.units << unit;
            }
            if (carrier.lesson.candidates.size() == own.candidates.size() &&
                (carrier.units.isEmpty() || carrier.units[0] == unit)) {
                carrier.lesson.choice = own.choice;
                carrier.lesson.remark = own.remark;
            } else if (carrier.units.last() == unit) {
                carrier.lesson.choice.reset();
                carrier.lesson.remark =
                    undecidedText(carrier.units.size(), Tr::tr("More than one unit was written to."));
            }
        }
        if (!carrier.units.isEmpty())
            break;
    }
    return carrier;
}

// A module's own IP address must never go to the next one as a fixed word.
QList<Block> networkSettingsWritten(const Profile& profile, const ToolTraffic& traffic)
{
    const Point* ip = profile.find(Meaning::Ip);
    QList<Block> blocks;
    for (int unit = 0; ip && unit < traffic.tally().units.size(); ++unit) {
        const QVariant host = valueKnownFrom(traffic.tally().units[unit].route->bus.value_or(Address()), *ip);
        const Sweep written = host.isValid() ? traffic.written(unit) : Sweep();
        for (const Placement& own : placesHolding(profile, *ip, host, written, {}, Sought::ByValue)) {
            blocks << own.point.block();
            for (const Placement& beside : placesBesideIp(profile, own, written))
                blocks << beside.point.block();
        }
    }
    return blocks;
}

// A module that gets another ID or IP address is another unit from then on.
QSet<int> unitsOfModule(const Placement& placement, const QVariant& value, int unit, const ToolTraffic& traffic)
{
    const Meaning meaning = placement.point.meaning;
    QSet<int> units{unit};
    if (meaning != Meaning::Unit && meaning != Meaning::Ip)
        return units;
    for (const ToolTraffic::Step& step : traffic.steps()) {
        const HeardUnit& heard = traffic.tally().units[step.unit];
        const bool isAtNewAddress = meaning == Meaning::Unit
                                        ? heard.unit == value.toInt()
                                        : heard.route->bus && heard.route->bus->host == value.toString();
        if (isAtNewAddress || step.write.block().contains(*placement.point.cell))
            units << step.unit;
    }
    return units;
}

} // namespace

void ToolTraffic::take(const RoutedFrame& frame)
{
    m_tally.take(frame, [this](const Tally::Counted& counted) { note(counted); });
}

void ToolTraffic::tick(qint64 nowUs)
{
    m_tally.tick(nowUs, [this](const Tally::Counted& counted) { note(counted); });
}

void ToolTraffic::note(const Tally::Counted& counted)
{
    constexpr qsizetype mostSteps = 5000;
    constexpr size_t mostWords = 500'000;
    const HeardExchange& exchange = counted.exchange;
    const bool isRefused = (pdu::function(exchange.reply) & QModbusPdu::ExceptionByte) != 0;
    if (counted.unit < 0 || isRefused)
        return;
    Sweep& held = m_held[counted.unit];
    if (const Words words = wordsWrittenBy(exchange.request); counted.write >= 0 && !words.isEmpty()) {
        const Block block = *blockWrittenBy(exchange.request);
        Step step{counted.unit,
                  {block.cellOf(0), words,
                   std::min<int>(pdu::function(exchange.request), pdu::Function::WriteMultipleRegisters)},
                  {},
                  exchange.askedUs,
                  exchange.frame,
                  exchange.route->master};
        for (int at = 0; at < words.size(); ++at) {
            if (held.contains(block.cellOf(at)))
                step.before[block.cellOf(at)] = held[block.cellOf(at)];
            held[block.cellOf(at)] = words[at];
        }
        // One without a reply is given up only after later ones.
        m_steps.insert(std::ranges::upper_bound(m_steps, step.frame, {}, &Step::frame), step);
        if (m_steps.size() > mostSteps)
            m_steps.removeFirst();
    }
    if (counted.read < 0 || exchange.outcome != HeardExchange::Answered)
        return;
    const Block block = *blockReadBy(exchange.request);
    const Words words = pdu::values(block, exchange.reply);
    for (int at = 0; at < words.size() && (block.table == Table::Holding || block.table == Table::Coil); ++at) {
        held[block.cellOf(at)] = words[at];
        if (m_everRead.size() < mostWords)
            m_everRead.emplace(counted.unit, block.cellOf(at), words[at]);
    }
}

bool ToolTraffic::rewrites(const Step& step) const
{
    for (int at = 0; at < step.write.words.size(); ++at) {
        const Cell cell = step.write.block().cellOf(at);
        const quint16 word = step.write.words[at];
        if (m_everRead.contains({step.unit, cell, word}) &&
            (!step.before.contains(cell) || step.before.at(cell) == word))
            return true;
    }
    return false;
}

Sweep ToolTraffic::written(int unit) const
{
    return changeOn(*this, unit, true).after;
}

QString ToolTraffic::lack() const
{
    if (m_tally.exchanges + m_tally.unanswered == 0)
        return m_tally.damaged > 0 ? Tr::tr("What was heard is not Modbus, so IO Desk cannot learn from it.")
                                   : Tr::tr("Nothing was heard.");
    if (!m_steps.isEmpty())
        return {};
    return Tr::tr("No Modbus write was heard. If you have changed a setting, the tool sends it in a way of its own.");
}

Result<QList<Lesson>> lessonsFromTraffic(const Profile& profile, const KnownValues& values, const ToolTraffic& traffic,
                                         const RegisterImage& known)
{
    if (values.isEmpty() || std::ranges::any_of(values, [](const QVariant& each) { return !each.isValid(); }))
        return badInput(Tr::tr("Give the value that you have changed it to."));
    if (const QString lack = traffic.lack(); !lack.isEmpty())
        return fail(Error::Refused, lack);
    QList<Carrier> carriers;
    QList<Block> settings;
    for (auto each = values.cbegin(); each != values.cend(); ++each) {
        const Carrier& carrier =
            carriers.emplace_back(findCarrier(profile, *profile.find(each.key()), *each, traffic, known));
        for (qsizetype index = 0; index < carrier.units.size(); ++index) {
            const Placement& candidate = carrier.lesson.candidates[index];
            settings << candidate.point.block();
            for (const Placement& setting : placesBesideIp(profile, candidate, traffic.written(carrier.units[index])))
                settings << setting.point.block();
        }
    }
    settings += networkSettingsWritten(profile, traffic);
    QList<Lesson> lessons;
    for (Carrier& carrier : carriers) {
        Lesson& lesson = carrier.lesson;
        const QVariant value = values[lesson.point.name];
        for (qsizetype index = 0; index < carrier.units.size(); ++index) {
            Placement& each = lesson.candidates[index];
            const QString open = learnWayOfWriting(each, profile, settings, traffic,
                                                   unitsOfModule(each, value, carrier.units[index], traffic));
            each.evidence = (Tr::tr("Heard on %1, when the vendor's tool set it to %2.")
                                 .arg(todayText(), valueText(lesson.point, value)) +
                             ' ' + open)
                                .trimmed();
            lesson.remark = lesson.choice == index ? open : lesson.remark;
        }
        lessons << lesson;
        if (!lesson.choice)
            continue;
        for (const Lesson& beside : lessonsBesideIp(profile, lesson, traffic.written(carrier.units[0]))) {
            if (!values.contains(beside.point.name))
                lessons << beside;
        }
    }
    return lessons;
}

} // namespace iodesk
