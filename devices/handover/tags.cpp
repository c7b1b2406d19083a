#include "devices/handover/tags.h"

#include "core/base/number_text.h"
#include "devices/io/codec.h"
#include "devices/io/integers.h"

#include <bit>

namespace iodesk {

namespace {

class TagDescriber
{
public:
    TagDescriber(const Target& target, const ModuleState& state, const QString& channel)
        : m_target(target), m_profile(*target.device.profile),
          m_state(state), m_tag{channel, target.entry.notes(channel)}
    {
    }

    Tag run()
    {
        m_tag.point = m_target.entry.model.isEmpty() ? nullptr : measuredPoint();
        m_tag.obstacle = whyUnreadable();
        if (!m_tag.obstacle.isEmpty())
            return m_tag;
        m_tag.value = WireValue::of(point());
        m_tag.fault = wireValueOf(point().fault);
        m_tag.divisor = wireValueOf(point().divisor);
        m_tag.unit = point().unit;
        findScale();
        findAccess();
        if (point().source == Source::Inferred)
            m_tag.remarks << Tr::tr("“%1” is inferred, not documented. %2")
                                 .arg(point().label.toString(), point().note.toString())
                                 .trimmed();
        return m_tag;
    }

private:
    [[nodiscard]] const Point& point() const { return *m_tag.point; }

    [[nodiscard]] std::optional<WireValue> wireValueOf(const Reference& other) const
    {
        const bool isThere = other.isSet() && m_profile.points[other.point].isReadable();
        return isThere ? std::optional(WireValue::of(m_profile.points[other.point])) : std::nullopt;
    }

    // Invalid where neither the module nor the site tells.
    QVariant setting(int index)
    {
        const QString& name = m_profile.points[index].name;
        if (m_state.unknownCodes.contains(name))
            return {};
        const auto given = std::ranges::find(m_target.wanted, index, &PointWrite::point);
        const bool isInSite = given != m_target.wanted.end();
        if (m_state.held.contains(name) && m_state.drift.contains(name))
            remark(Tr::tr("%1. This follows the module.").arg(m_state.drift[name]));
        else if (!m_state.held.contains(name) && isInSite && m_state.wasAsked())
            remark(Tr::tr("The module did not give %1. This follows the site.").arg(name));
        return m_state.held.value(name, isInSite ? given->value : QVariant());
    }

    void remark(const QString& text) { (m_tag.remarks << text).removeDuplicates(); }

    const Point* measuredPoint()
    {
        const int mode = m_profile.indexOf(Meaning::Mode, m_tag.channel);
        const Point* byMode =
            mode < 0 ? nullptr
                     : m_profile.find(channelModes[m_profile.points[mode].modeOf(setting(mode))].result, m_tag.channel);
        return byMode ? byMode : &m_profile.points[mainPointOf(m_profile, m_tag.channel)];
    }

    QString whyUnreadable()
    {
        if (!m_tag.point)
            return Tr::tr("Its module has no model.");
        if (!point().cell)
            return Tr::tr("Its address is not published.");
        if (point().cell->table == Table::Field)
            return Tr::tr("Its module speaks the character protocol. Switch it to Modbus.");
        if (!point().isReadable())
            return Tr::tr("It can only be written.");
        for (const int index : point().dependencies() + QList{m_profile.indexOf(point().name)}) {
            if (m_profile.points[index].secret)
                return Tr::tr("It is a secret.");
            if (m_profile.points[index].clearsOnRead)
                return Tr::tr("Reading %1 clears it.").arg(m_profile.points[index].name);
        }
        for (const Condition* condition : {&point().activeWhen, &point().validWhen}) {
            const QVariant held = condition->isSet() ? setting(condition->point) : QVariant();
            if (held.isValid() && !condition->keys.contains(held.toString()))
                return Tr::tr("It has no value while %1 is %2.")
                    .arg(m_profile.points[condition->point].name, valueText(m_profile.points[condition->point], held));
        }
        return {};
    }

    void lack(int index)
    {
        const Point& missing = m_profile.points[index];
        m_tag.unknownSetting = m_tag.unknownSetting ? m_tag.unknownSetting : &missing;
        m_tag.obstacle =
            (m_state.unknownCodes.contains(m_tag.unknownSetting->name)
                 ? Tr::tr(
                       "Its scale depends on %1, for which the module holds an unknown code. Set it, and export again.")
             : m_state.wasAsked() ? Tr::tr("Its scale depends on %1, which the module did not give.")
             : m_tag.unknownSetting->isExported()
                 ? Tr::tr("Its scale depends on %1, which is not known. Put that setting into the site, "
                          "or export with the module connected (--live).")
                 : Tr::tr("Its scale depends on %1, which only the module knows. Export with the module "
                          "connected (--live)."))
                .arg(m_tag.unknownSetting->name);
    }

    void findScale()
    {
        Scaling scaling;
        if (point().range.isSet())
            scaling.range = m_profile.points[point().range.point].choiceByKey(setting(point().range.point).toString());
        if (point().range.isSet() && !scaling.range)
            lack(point().range.point);
        if (point().validWhen.isSet() && !setting(point().validWhen.point).isValid())
            lack(point().validWhen.point);
        const bool isLackingMore = m_tag.unknownSetting != nullptr;
        if (const QVariant divisor = point().divisor.isSet() ? setting(point().divisor.point) : QVariant(1);
            point().divisor.isSet() && (!divisor.isValid() || !scaling.takeDivisor(point(), divisor.toDouble())))
            lack(point().divisor.point);
        const Choice* range = scaling.rangeOf(point());
        const Line line =
            range ? lineOf(point(), *range)
                  : Line{point().scale / scaling.divisor, point().offset, !point().span || point().span->last <= 32767};
        if (point().hasRange())
            m_tag.value->type = line.isSigned ? Type::Int16 : Type::UInt16;
        if (isLackingMore)
            return;
        m_tag.scale = point().isNumber() ? line.scale : 1;
        m_tag.offset = point().isNumber() ? line.offset : 0;
        m_tag.dividedBy = scaling.divisor;
        m_tag.unit = range ? range->unit : point().unit;
        m_tag.decimals = scaling.decimalsOf(point());
        findNoValue(range);
        if (range || (point().isNumber() && point().min && point().max))
            m_tag.ends = Span{limitsOf(point(), scaling).first, limitsOf(point(), scaling).second, m_tag.unit};
        if (m_tag.notes.scale && point().meaning == Meaning::Value && point().isNumber())
            applySiteScale(range);
    }

    void applySiteScale(const Choice* range)
    {
        // Without a signal of its own, the scale stands for the ends of the site's range.
        if (!m_tag.notes.signal && point().range.isSet() &&
            m_state.drift.contains(m_profile.points[point().range.point].name)) {
            m_tag.scale.reset();
            m_tag.obstacle =
                Tr::tr("Its scale (%1) is for another range: %2.")
                    .arg(spanText(*m_tag.notes.scale), m_state.drift[m_profile.points[point().range.point].name]);
            return;
        }
        const std::optional<SignalScale> own = scaleOf(m_tag.notes, range, m_tag.unit);
        if (!own || own->factor() == 0) {
            m_tag.remarks << Tr::tr("The site's scale (%1) does not fit the channel, so the value is not scaled by it.")
                                 .arg(scaleText(m_tag.notes, range));
            return;
        }
        m_tag.scale = *m_tag.scale * own->factor();
        m_tag.offset = own->scaled(m_tag.offset);
        m_tag.unit = own->scale.unit;
        m_tag.decimals = measure(point(), {.range = range, .decimals = m_tag.decimals}, m_tag.notes).decimals;
        m_tag.ends =
            Span{std::min(own->scale.min, own->scale.max), std::max(own->scale.min, own->scale.max), m_tag.unit};
    }

    void findNoValue(const Choice* range)
    {
        Point plain = point();
        plain.type = m_tag.value->type;
        QList<quint64> all = point().noValueBits;
        if (range && range->noValueWord)
            all << *range->noValueWord;
        for (const quint64 bits : std::as_const(all)) {
            const double number = plain.type == Type::Float32   ? std::bit_cast<float>(quint32(bits))
                                  : plain.type == Type::Float64 ? std::bit_cast<double>(bits)
                                  : integerOf(plain, bits)      ? integerOf(plain, bits)->toDouble()
                                                                : qQNaN();
            if (std::isfinite(number))
                m_tag.noValue << number;
        }
        for (const double number : point().noValueNumbers) {
            if (std::isfinite(number))
                m_tag.noValue << (plain.type == Type::Float32 && std::abs(number) < 3.4e38 ? float(number) : number);
        }
    }

    void findAccess()
    {
        const bool isPlain = point().writeCodes.isEmpty() && point().fixedWritesText().isEmpty() &&
                             !(m_profile.quirks.stepIn(point().cell->table) > 1 && point().wordCount() > 1);
        m_tag.isWritable = point().isWritable() && isPlain;
        if (point().isWritable() && !isPlain)
            m_tag.remarks << Tr::tr("A plain write does not set it, so only read it.");
    }

    const Target& m_target;
    const Profile& m_profile;
    const ModuleState& m_state;
    Tag m_tag;
};

} // namespace

WireValue WireValue::of(const Point& point)
{
    const WordOrder order = orderOf(point);
    const bool swapsBytes = order == WordOrder::BADC || order == WordOrder::DCBA;
    return {&point, holdsBits(point.cell->table) ? Type::Bool : point.type,
            point.wordCount() > 1                         ? order
            : swapsBytes && !holdsBits(point.cell->table) ? WordOrder::BADC
                                                          : WordOrder::ABCD};
}

std::optional<int> WireValue::bitNumber() const
{
    const bool isOneBit = isMasked() && qPopulationCount(point->mask) == 1;
    return isOneBit ? std::optional(int(qCountTrailingZeroBits(point->wireMask()))) : std::nullopt;
}

QString WireValue::placeText() const
{
    const QString place = describe(point->block());
    return bitNumber()  ? Tr::tr("%1, bit %2").arg(place).arg(*bitNumber())
           : isMasked() ? Tr::tr("%1, mask %2").arg(place, QString::asprintf("0x%04X", point->wireMask()))
                        : place;
}

double Tag::numberOf(double value) const
{
    const double number = (value - offset) / *scale;
    return std::abs(number - std::round(number)) < 1e-6 ? std::round(number) + 0.0 : withSignificantDigits(number, 12);
}

std::pair<double, double> Tag::rawEnds() const
{
    constexpr double anyEnd = 10'000;
    if (!ends || ends->min == ends->max)
        return {0, anyEnd};
    return std::minmax({numberOf(ends->min), numberOf(ends->max)});
}

double Tag::shownEnd(double number) const
{
    const double value = valueOf(number);
    for (const double end : ends ? QList{ends->min, ends->max} : QList<double>()) {
        if (numberOf(end) == number)
            return end;
    }
    return withSignificantDigits(value, 12);
}

QString Tag::statesText() const
{
    QStringList states;
    for (const Choice& choice : point ? point->choices : QList<Choice>())
        states << QString("%1 = %2").arg(choice.code).arg(choice.title());
    if (!notes.offWord.isEmpty())
        states << "0 = " + notes.offWord;
    if (!notes.onWord.isEmpty())
        states << "1 = " + notes.onWord;
    return states.join("; ");
}

QString Tag::noValueText() const
{
    QStringList numbers;
    for (const double number : noValue)
        numbers << numberText(number);
    return numbers.join("; ");
}

TaggedDevice describeTags(const Target& target, const ModuleState& state)
{
    TaggedDevice device{target};
    for (const QString& channel : target.entry.taggedChannels())
        device.tags << TagDescriber(target, state, channel).run();
    return device;
}

} // namespace iodesk
