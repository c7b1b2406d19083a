#include "devices/simulator/plant.h"

#include <QDateTime>
#include <QRandomGenerator>

#include <cmath>

namespace iodesk {

namespace {

constexpr qint64 sampleEveryUs = 20'000;
constexpr double countLimit = 4294967296.0;

} // namespace

Plant::Plant(SimulatedRegisters& registers, QSet<QString> steadyInputs, int seed)
    : m_registers(registers), m_steadyInputs(std::move(steadyInputs)), m_seed(seed)
{
    const Profile& profile = registers.profile();
    m_analog = profile.pointsWhere([](const Point& point) {
        return point.role == Role::Live && point.cell && point.isNumber() && point.kind != "di";
    });
    for (const QString& channel : profile.groupsOf("di"))
        m_inputs << Input{channel};
    for (const QString& channel : profile.groupsOf("do"))
        m_outputs << Output{channel};
}

void Plant::advance(qint64 nowUs)
{
    const double seconds = double(nowUs) / 1e6;
    const double elapsed = m_advancedUs == 0 ? 0 : double(nowUs - m_advancedUs) / 1e6;
    m_advancedUs = nowUs;
    if (nowUs - m_sampledUs >= sampleEveryUs) {
        m_sampledUs = nowUs;
        advanceAnalog(seconds);
    }
    quint32 inputs = 0;
    for (int i = 0; i < m_inputs.size(); ++i) {
        advanceInput(m_inputs[i], i, seconds, elapsed);
        inputs |= quint32(m_inputs[i].level) << i % 16;
    }
    quint32 outputs = 0;
    for (int i = 0; i < m_outputs.size(); ++i) {
        advanceOutput(m_outputs[i], nowUs);
        outputs |= quint32(m_outputs[i].level) << i % 16;
    }
    m_registers.set("all.inputs", inputs);
    m_registers.set("all.outputs", outputs);
}

void Plant::advanceAnalog(double seconds)
{
    for (const int index : m_analog) {
        const Point& point = m_registers.profile().points[index];
        const int phase = m_seed * 7 + std::max(0, point.channel) * 3;
        const double wave = std::sin(seconds / (5 + phase % 7) + phase) + 0.3 * std::sin(seconds / 1.7 + phase) +
                            0.04 * QRandomGenerator::global()->generateDouble();
        double value = 50 + 10 * wave;
        if (const Choice* range = m_registers.rangeOf(point))
            value = std::max(range->min, 0.0) +
                    (range->max - std::max(range->min, 0.0)) * (0.25 + 0.05 * (phase % 8) + 0.012 * wave);
        else if (point.divisor.isSet())
            value = (700 + 8 * wave) / m_registers.number(point.group + ".divisor");
        m_registers.set(point.name, m_pinned.value(point.name, value));
    }
    if (m_registers.profile().find("clock.minute")) {
        const QDateTime now = QDateTime::currentDateTime();
        const QHash<QString, int> parts{{"year", now.date().year() % 100},
                                        {"month", now.date().month()},
                                        {"day", now.date().day()},
                                        {"hour", now.time().hour()},
                                        {"minute", now.time().minute()}};
        for (auto part = parts.begin(); part != parts.end(); ++part)
            m_registers.set("clock." + part.key(), *part);
    }
}

void Plant::advanceInput(Input& input, int ordinal, double seconds, double elapsed)
{
    const auto name = [&](const char* property) { return input.channel + '.' + property; };
    const QString mode = m_registers.get(name("mode")).toString();
    const bool isPinned = m_pinned.contains(name("value"));
    const bool hasPulses = !isPinned && (mode == "counter" || mode == "frequency");
    const double hertz = 5.0 * (ordinal + 1);
    bool level = m_pinned.value(name("value"), ordinal % 3 == 0).toBool();
    if (!isPinned && (hasPulses || !m_steadyInputs.contains(input.channel)))
        level = std::fmod(seconds / (hasPulses ? 1 : 4 + (ordinal + m_seed) % 5), 1) < 0.5;
    level = level != m_registers.get(name("invert")).toBool();
    const bool changed = elapsed > 0 && level != input.level;
    input.level = level;
    m_registers.set(name("value"), level);

    if (mode == "frequency") {
        m_registers.set(name("count"), 0);
        m_registers.set(name("frequency"), hasPulses ? hertz : 0);
    } else if (mode == "counter" && m_registers.get(name("run")).toBool()) {
        double whole = 0;
        input.partialPulses =
            std::modf(input.partialPulses + (hasPulses ? hertz * elapsed : double(changed && level)), &whole);
        const double count = m_registers.number(name("count")) + whole;
        m_registers.set(name("count"), std::fmod(count, countLimit));
        if (count >= countLimit)
            m_registers.set(name("overflow"), true);
    } else if (changed && mode == (level ? "latch-rising" : "latch-falling")) {
        m_registers.set(name("latch"), true);
    }
}

void Plant::advanceOutput(Output& output, qint64 nowUs)
{
    const auto number = [&](const char* property) { return m_registers.number(output.channel + '.' + property); };
    if (output.startedUs) {
        const double ms = double(nowUs - *output.startedUs) / 1000;
        const double period = number("pulse_low") + number("pulse_high");
        if (m_registers.get(output.channel + ".mode") == "pulse") {
            const bool isOver = period <= 0 || (number("pulse_count") > 0 &&
                                                ms >= period * (number("pulse_count") + output.extraPulses));
            output.level = !isOver && std::fmod(ms, period) < number("pulse_high");
            output.startedUs = isOver ? std::nullopt : output.startedUs;
        } else if (ms >= number("delay")) {
            output.level = output.commanded;
            output.startedUs.reset();
        }
    }
    m_registers.set(output.channel + ".value", output.level);
}

void Plant::command(Output& output, bool on, qint64 nowUs)
{
    const QString mode = m_registers.get(output.channel + ".mode").toString();
    const bool takesTime = on ? mode == "pulse" || mode == "delay-rising" : mode == "delay-falling";
    output = {output.channel, takesTime ? output.level : on, takesTime ? std::optional(nowUs) : std::nullopt, on};
    m_registers.set("protection.tripped", false);
}

void Plant::pin(const QString& name, const QVariant& value, qint64 nowUs)
{
    advance(nowUs);
    m_pinned.insert(name, value);
    m_registers.set(name, value);
    if (const Point* point = m_registers.profile().find(name); point && point->role == Role::Output)
        written(*point, nowUs);
    advance(nowUs + 1);
}

void Plant::toggleInput(const QString& channel, qint64 nowUs)
{
    advance(nowUs);
    pin(channel + ".value",
        m_registers.get(channel + ".value").toBool() == m_registers.get(channel + ".invert").toBool(), nowUs);
}

void Plant::heardRequest(qint64 nowUs)
{
    constexpr double unpublishedTime = 2;
    const QVariant time = m_registers.get("protection.time");
    const double limitUs = 1e6 * (time.isValid() ? time.toDouble() : unpublishedTime);
    if (m_registers.get("protection.enabled").toBool() && limitUs > 0 && m_heardUs != 0 &&
        double(nowUs - m_heardUs) > limitUs)
        trip();
    m_heardUs = nowUs;
    advance(nowUs);
}

void Plant::trip()
{
    for (Output& output : m_outputs)
        output = {output.channel, m_registers.get(output.channel + ".safe").toBool()};
    for (const QString& channel : m_registers.profile().groupsOf("ao"))
        m_registers.set(channel + ".value", m_registers.number(channel + ".safe"));
    m_registers.set("protection.tripped", true);
}

void Plant::written(const Point& point, qint64 nowUs)
{
    m_sampledUs = 0;
    if (point.property == "clear" && m_registers.word(*point.cell) == point.trigger)
        m_registers.set(point.group + ".count", 0);
    if (point.name == "protection.enabled" || (point.kind == "ao" && point.property == "value"))
        m_registers.set("protection.tripped", false);
    for (int i = 0; i < m_outputs.size(); ++i) {
        Output& output = m_outputs[i];
        if (point.name == "all.outputs")
            command(output, m_registers.get(point.name).toUInt() >> i % 16 & 1, nowUs);
        else if (point.group == output.channel && point.property == "value")
            command(output, m_registers.get(point.name).toBool(), nowUs);
        else if (point.group == output.channel && point.property == "mode")
            output.startedUs.reset();
        else if (point.group == output.channel && point.property == "pulse_extra")
            output.extraPulses += m_registers.number(point.name);
    }
}

void Plant::restart()
{
    for (Output& output : m_outputs)
        output = {output.channel};
    for (const Input& input : m_inputs) {
        if (!m_registers.get(input.channel + ".keep").toBool())
            m_registers.set(input.channel + ".count", 0);
    }
    m_heardUs = 0;
}

} // namespace iodesk
