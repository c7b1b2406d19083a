#include "devices/rehearsal/rehearsed_tag.h"

#include "core/base/tr.h"
#include "devices/io/integers.h"

namespace iodesk {

RehearsedTag::RehearsedTag(SimulatedModule& module, const SiteDevice& entry, const QString& channel)
    : m_module(module), m_profile(module.registers().profile()), m_channel(channel),
      m_notes(entry.notesFor(m_profile, m_profile.points[mainPointOf(m_profile, channel)]))
{
}

// A latch is worked by its input, as it is at the terminals.
const Point& RehearsedTag::point() const
{
    const Meaning result = channelModes[m_module.registers().modeOf(m_channel)].result;
    const Point* byMode = result == Meaning::Latch ? nullptr : m_profile.find(result, m_channel);
    return byMode ? *byMode : m_profile.points[mainPointOf(m_profile, m_channel)];
}

std::optional<SignalScale> RehearsedTag::scale() const
{
    const Choice* range = m_module.registers().rangeOf(point());
    const std::optional<SignalScale> own = scaleOf(m_notes, range, range ? range->unit : point().unit);
    return own && own->factor() != 0 && point().meaning == Meaning::Value && point().isNumber() ? own : std::nullopt;
}

std::pair<double, double> RehearsedTag::limits() const
{
    if (!point().choices.isEmpty()) {
        const auto [least, most] = std::ranges::minmax_element(point().choices, {}, &Choice::code);
        return {double(least->code), double(most->code)};
    }
    const auto [least, most] = limitsOf(point(), m_module.registers().scalingOf(point()));
    const std::optional<SignalScale> own = scale();
    return std::minmax({own ? own->scaled(least) : least, own ? own->scaled(most) : most});
}

std::pair<double, double> RehearsedTag::span() const
{
    if (scale() || m_notes.measuringSpan) {
        const Span& own = scale() ? *m_notes.scale : *m_notes.measuringSpan;
        return std::minmax({own.min, own.max});
    }
    if (point().hasRange() || !point().choices.isEmpty() || (point().min && point().max))
        return limits();
    const double anyTop = 1000 / m_module.registers().scalingOf(point()).divisor;
    return {std::max(0.0, limits().first),
            std::min(limits().second, point().typical > 0 ? 2 * *point().typical : anyTop)};
}

std::optional<Words> RehearsedTag::brokenWords() const
{
    const Choice* range = m_module.registers().rangeOf(point());
    if (range && range->noValueWord)
        return wordsOfBits(point(), *range->noValueWord);
    if (!point().noValueBits.isEmpty())
        return wordsOfBits(point(), point().noValueBits.first());
    const std::optional<Span> signal = signalOf(m_notes, range);
    const bool isLiveZero = range && range->unit == "mA" && signal->min > 0 && lineOf(point(), *range).offset == 0;
    return isLiveZero ? std::optional(Words{0}) : std::nullopt;
}

RehearsedTag::State RehearsedTag::state() const
{
    const Point& own = point();
    const Reading reading = m_module.reading(own.name);
    const Measure measured = measure(own, reading, m_notes);
    State state{m_notes.tag,   m_notes.description, readingText(own, reading),
                measured.unit, measured.value,      measured.decimals};
    state.isSwitch = own.type == Type::Bool;
    if (reading.isGood() && (state.isSwitch || measured.isScaled))
        state.text = state.isSwitch ? m_notes.stateText(reading.isOn()) : measured.toString();
    state.isOutput = own.isWritable();
    state.canBeSet = own.cell && !state.isOutput && (state.isSwitch || own.holdsNumber());
    if (state.canBeSet && !state.isSwitch) {
        std::tie(state.low, state.high) = span();
        state.canBurnOut = own.fault.isSet() || brokenWords();
        state.isBurntOut = reading.quality == Quality::Fault || m_module.plant().hasPinnedWords(own.name);
    }
    return state;
}

Result<> RehearsedTag::set(double value)
{
    const Point& own = point();
    if (!state().canBeSet)
        return badInput((own.isWritable() ? Tr::tr("%1 is an output, which the master writes.")
                                          : Tr::tr("%1 is not served, so it cannot be set."))
                            .arg(m_notes.tag));
    const auto [least, most] = own.type == Type::Bool ? std::pair(0.0, 1.0) : limits();
    const double slack = (most - least) * 1e-9;
    const Choice* choice = own.choiceByCode(qint64(value));
    if (value < least - slack || value > most + slack || (!own.choices.isEmpty() && !choice))
        return badInput(
            Tr::tr("%1 cannot be “%2”. Allowed: %3.")
                .arg(m_notes.tag, numberText(value), Tr::tr("%1 to %2").arg(numberText(least), numberText(most))));
    const bool isInverted = m_module.registers().get(Meaning::Invert, m_channel).toBool();
    m_module.pin(own.name, own.type == Type::Bool ? QVariant((value != 0) != isInverted)
                           : choice               ? QVariant(choice->key)
                           : scale()              ? QVariant(scale()->unscaled(value))
                                                  : QVariant(value));
    return {};
}

Result<> RehearsedTag::setBurntOut(bool isBurntOut)
{
    if (!state().canBurnOut)
        return badInput(Tr::tr("The module of %1 has no way to report a broken sensor.").arg(m_notes.tag));
    if (!point().fault.isSet()) {
        m_module.plant().pinWords(point().name, isBurntOut ? *brokenWords() : Words());
        return {};
    }
    const Point& fault = m_profile.points[point().fault.point];
    const auto status = std::ranges::find(fault.choices, isBurntOut, [](const Choice& each) { return each.code != 0; });
    m_module.pin(fault.name, status == fault.choices.end() ? QVariant(isBurntOut) : status->key);
    return {};
}

void RehearsedTag::rest(const NamedValues& alreadyGiven)
{
    const State now = state();
    if (now.canBurnOut && point().fault.isSet() && !alreadyGiven.contains(m_profile.points[point().fault.point].name))
        std::ignore = setBurntOut(false);
    if (!now.canBeSet || alreadyGiven.contains(point().name))
        return;
    if (now.isSwitch)
        std::ignore = set(int(m_notes.normalState.value_or(m_notes.alarmState == false)));
    else if (scale() || m_notes.measuringSpan || m_notes.hasAlarm())
        std::ignore = set((std::max(now.low, m_notes.alarmLow.value_or(now.low)) +
                           std::min(now.high, m_notes.alarmHigh.value_or(now.high))) /
                          2);
}

} // namespace iodesk
