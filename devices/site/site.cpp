#include "devices/site/site.h"

#include "core/base/number_text.h"
#include "core/base/text_file.h"
#include "devices/io/typed_value.h"

#include <atomic>
#include <cmath>

namespace iodesk {

QString ChannelNotes::keptText() const
{
    QStringList parts;
    for (auto each = kept.begin(); each != kept.end(); ++each)
        parts << each.key() + ": " + *each;
    return parts.join("; ");
}

QString ChannelNotes::stateText(bool isOn) const
{
    const QString plain = isOn ? Tr::tr("On") : Tr::tr("Off");
    const QString& word = isOn ? onWord : offWord;
    return word.isEmpty() ? plain : word + " (" + plain + ')';
}

QString spanText(const Span& span)
{
    return QString("%1…%2 %3").arg(numberText(span.min), numberText(span.max), span.unit).trimmed();
}

std::optional<Span> signalOf(const ChannelNotes& notes, const Choice* range)
{
    return notes.signal || !range ? notes.signal : Span{range->min, range->max, range->unit};
}

std::optional<SignalScale> scaleOf(const ChannelNotes& notes, const Choice* range, const QString& unit)
{
    const std::optional<Span> signal = signalOf(notes, range);
    if (!notes.scale || !signal || signal->min == signal->max || (!signal->unit.isEmpty() && signal->unit != unit))
        return std::nullopt;
    return SignalScale{{signal->min, signal->max, unit}, *notes.scale};
}

QString scaleText(const ChannelNotes& notes, const Choice* range)
{
    const std::optional<Span> signal = signalOf(notes, range);
    return (signal ? spanText(*signal) + " → " : QString()) + spanText(*notes.scale);
}

QString Measure::toString() const
{
    return value ? (decimalText(*value, decimals) + ' ' + unit).trimmed() : QString("—");
}

Measure measure(const Point& point, const Reading& reading, const ChannelNotes& notes)
{
    Measure plain{std::nullopt, reading.unit(point), reading.decimals};
    if (reading.isGood() && reading.value.typeId() != QMetaType::QString)
        plain.value = reading.value.toDouble();
    else if (const Choice* choice = point.choiceByKey(reading.key()))
        plain.value = double(choice->code);
    const std::optional<SignalScale> line = scaleOf(notes, reading.range, plain.unit);
    if (!line || point.meaning != Meaning::Value || !point.isNumber())
        return plain;
    // 3.6 mA on 4–20 mA, at which a transmitter signals its failure.
    constexpr double slack = 0.025;
    const double share =
        (plain.value.value_or(line->signal.min) - line->signal.min) / (line->signal.max - line->signal.min);
    const bool isOutOfSpan = share <= -slack || share >= 1 + slack;
    if (point.content() == TypeFacts::Real && plain.decimals == 0) {
        const double value = withSignificantDigits(line->scaled(plain.value.value_or(0)), 7);
        return {plain.value && std::isfinite(value) ? std::optional(value) : std::nullopt, notes.scale->unit, 0, true,
                isOutOfSpan};
    }
    const double step = std::abs(line->factor()) * std::pow(10, -plain.decimals);
    Measure scaled{std::nullopt, notes.scale->unit, int(std::clamp(std::ceil(-std::log10(step) - 0.5), 0.0, 6.0)), true,
                   isOutOfSpan};
    if (plain.value) {
        const double power = std::pow(10, scaled.decimals);
        const double value = std::round(line->scaled(*plain.value) * power) / power + 0.0;
        scaled.value = std::isfinite(value) ? std::optional(value) : std::nullopt;
    }
    return scaled;
}

DeviceId newDeviceId()
{
    static std::atomic<quint64> last = 0;
    return DeviceId(++last);
}

ChannelNotes SiteDevice::notesFor(const Profile& profile, const Point& point) const
{
    ChannelNotes found = notes(channels.contains(point.name) ? point.name : point.group);
    if (found.scale && point.range.isSet()) {
        const Point& range = profile.points[point.range.point];
        const QVariant key = parseValue(range, setting(range.name).toVariant()).value_or(QVariant());
        found.signal = signalOf(found, range.choiceByKey(key.toString()));
    }
    return found;
}

bool SiteDevice::operator==(const SiteDevice& other) const
{
    const auto said = [](const SiteDevice& each) {
        return std::tie(each.name, each.model, each.address, each.options, each.extensions, each.settings,
                        each.unknownCodes, each.channels, each.checks, each.simulation, each.trend, each.addressing,
                        each.record, each.punch, each.serial, each.swaps, each.firstName, each.isRemoved);
    };
    return said(*this) == said(other);
}

QStringList SiteDevice::taggedChannels() const
{
    QStringList tagged = channels.keys();
    tagged.removeIf([&](const QString& channel) { return channels[channel].tag.isEmpty(); });
    std::sort(tagged.begin(), tagged.end(), naturalLess);
    return tagged;
}

bool SiteDevice::holdsWork() const
{
    SiteDevice found{.name = name,
                     .model = model,
                     .address = address,
                     .options = options,
                     .trend = trend,
                     .serial = serial,
                     .firstName = firstName};
    // Its own name and address may have been edited.
    if (record.size() == 1 && record.firstKey().isEmpty())
        found.record = record;
    return listsSettings || *this != found;
}

bool SiteDevice::isSameModule(const SiteDevice& other) const
{
    return address.isSameDevice(other.address) && model.compare(other.model, Qt::CaseInsensitive) == 0;
}

void SiteDevice::setProfileRequest(const ProfileRequest& request)
{
    model = request.model;
    options = request.options;
    extensions = request.extensions;
}

void SiteDevice::setNotes(const QString& channel, const ChannelNotes& notes)
{
    ChannelNotes& kept = channels[channel] = notes;
    if (!kept.scale)
        kept.signal.reset();
    if (kept == ChannelNotes())
        channels.remove(channel);
}

bool SiteHead::operator==(const SiteHead& other) const
{
    const auto isSame = [&](const SiteHeadField& field) { return this->*field.member == other.*field.member; };
    return std::all_of(siteHeadFields().begin(), siteHeadFields().end(), isSame) && logo == other.logo &&
           record == other.record;
}

const QList<SiteHeadField>& siteHeadFields()
{
    static const QList<SiteHeadField> fields{
        {&SiteHead::name, "name", QT_TRANSLATE_NOOP("IoDesk", "Site")},
        {&SiteHead::customer, "customer", QT_TRANSLATE_NOOP("IoDesk", "Customer")},
        {&SiteHead::document, "document_number", QT_TRANSLATE_NOOP("IoDesk", "Document number")},
        {&SiteHead::revision, "document_revision", QT_TRANSLATE_NOOP("IoDesk", "Revision")},
        {&SiteHead::listRevision, "list_revision", QT_TRANSLATE_NOOP("IoDesk", "I/O list revision")},
        {&SiteHead::engineer, "engineer", QT_TRANSLATE_NOOP("IoDesk", "Engineer")},
        {&SiteHead::witness, "witness", QT_TRANSLATE_NOOP("IoDesk", "Witness")},
    };
    return fields;
}

const SiteDevice* Site::find(DeviceId id) const
{
    const auto found =
        std::find_if(devices.begin(), devices.end(), [&](const SiteDevice& each) { return each.id == id; });
    return found == devices.end() ? nullptr : &*found;
}

SiteDevice* Site::find(DeviceId id)
{
    const SiteDevice* found = std::as_const(*this).find(id);
    return found ? &devices[found - devices.constData()] : nullptr;
}

const SiteDevice* Site::findOrRemoved(DeviceId id) const
{
    const auto found =
        std::find_if(removed.begin(), removed.end(), [&](const SiteDevice& each) { return each.id == id; });
    return found == removed.end() ? find(id) : &*found;
}

SiteDevice* Site::findOrRemoved(DeviceId id)
{
    const auto found =
        std::find_if(removed.begin(), removed.end(), [&](const SiteDevice& each) { return each.id == id; });
    return found == removed.end() ? find(id) : &*found;
}

const SiteDevice* Site::find(const QString& name) const
{
    const auto found =
        std::find_if(devices.begin(), devices.end(), [&](const SiteDevice& each) { return each.name == name; });
    return found == devices.end() ? nullptr : &*found;
}

QStringList Site::extensions() const
{
    QStringList all;
    for (const SiteDevice& each : devices)
        all += each.extensions;
    all.removeDuplicates();
    return all;
}

Site carryingProfiles(Site site, const ProfileLibrary& library)
{
    const ProfileLibrary used = library.with(site.profiles);
    const CarriedProfiles before = std::exchange(site.profiles, {});
    for (const SiteDevice& entry : std::as_const(site.devices)) {
        if (const std::optional<ProfileText> text = used.textOf(entry.model))
            site.profiles.insert((*used.find(entry.model))->model, *text);
        for (const QString& path : entry.extensions) {
            if (site.profiles.contains(path) || !namesAnExtension(path))
                continue;
            if (const std::optional<ProfileText> text = used.extensionText(path))
                site.profiles.insert(path, *text);
        }
    }
    // What this version cannot load is kept for one that can.
    for (auto each = before.begin(); each != before.end(); ++each) {
        if (!namesAnExtension(each.key()) && !used.find(each.key()))
            site.profiles.insert(each.key(), *each);
    }
    return site;
}

QString defaultDeviceName(const QString& model, const Address& address)
{
    QString name = model + ' ' + (address.isSerial() ? address.serialPort : address.host);
    if (address.unit != 1 || address.isSerial())
        name += " #" + QString::number(address.unit);
    return name.trimmed();
}

int mainPointOf(const Profile& profile, const QString& channel)
{
    if (const int value = profile.indexOf(Meaning::Value, channel); value >= 0)
        return value;
    if (const int named = profile.indexOf(channel); named >= 0)
        return named;
    return profile.pointsWhere([&](const Point& point) { return point.group == channel && point.isFast(); })
        .value(0, -1);
}

Site snapshotSite(const SiteDevice& entry, const std::map<Cell, quint16>& cells, const ProfileLibrary& library)
{
    SiteDevice copy{entry.name, entry.model, entry.address, entry.options};
    copy.simulation.registers = cells;
    return carryingProfiles({{}, {copy}}, library);
}

} // namespace iodesk
