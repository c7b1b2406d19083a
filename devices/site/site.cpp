#include "devices/site/site.h"

#include <QJsonArray>

#include <cmath>

namespace iodesk {

namespace {

std::optional<double> optionalNumber(const QJsonValue& value)
{
    return value.isDouble() ? std::optional(value.toDouble()) : std::nullopt;
}

std::optional<Span> spanFrom(const QJsonObject& json)
{
    if (!json["min"].isDouble() || !json["max"].isDouble())
        return std::nullopt;
    return Span{json["min"].toDouble(), json["max"].toDouble(), json["unit"].toString()};
}

QJsonValue withSpan(QJsonObject json, const std::optional<Span>& span)
{
    if (!span)
        return QJsonValue::Undefined;
    json["min"] = span->min;
    json["max"] = span->max;
    json["unit"] = span->unit;
    return json;
}

QJsonValue unlessEmpty(const QJsonValue& value)
{
    const bool isEmpty = value == QJsonObject() || value == QJsonArray() || value == QString("");
    return isEmpty ? QJsonValue(QJsonValue::Undefined) : value;
}

} // namespace

QString Measure::toString() const
{
    return value ? (QString::number(*value, 'f', decimals) + ' ' + unit).trimmed() : QString("—");
}

Measure measure(const Point& point, const Reading& reading, const ChannelNotes& notes)
{
    Measure plain{std::nullopt, reading.unit(point), reading.decimals};
    if (reading.isGood() && reading.value.typeId() != QMetaType::QString)
        plain.value = reading.value.toDouble();
    else if (const Choice* choice = point.choiceByKey(reading.key()))
        plain.value = double(choice->code);
    if (!notes.scale || point.meaning != Meaning::Value || !point.isNumber())
        return plain;

    std::optional<Span> signal = notes.signal;
    if (!signal && reading.range)
        signal = Span{reading.range->min, reading.range->max, reading.range->unit};
    if (!signal || signal->min == signal->max || (!signal->unit.isEmpty() && signal->unit != plain.unit))
        return plain;
    const double factor = (notes.scale->max - notes.scale->min) / (signal->max - signal->min);
    const double step = std::abs(factor) * std::pow(10, -plain.decimals);
    Measure scaled{std::nullopt, notes.scale->unit, int(std::clamp(std::ceil(-std::log10(step) - 0.5), 0.0, 6.0)),
                   true};
    if (plain.value) {
        const double power = std::pow(10, scaled.decimals);
        const double value =
            std::round((notes.scale->min + (*plain.value - signal->min) * factor) * power) / power + 0.0;
        scaled.value = std::isfinite(value) ? std::optional(value) : std::nullopt;
    }
    return scaled;
}

SiteDevice SiteDevice::make(const QString& name, const QString& model, const Address& address)
{
    SiteDevice device{{{"name", name}, {"address", address.toString()}}};
    device.json.insert("model", unlessEmpty(model));
    return device;
}

ProfileRequest SiteDevice::profileRequest() const
{
    ProfileRequest request{model(), {}, json["extensions"].toVariant().toStringList(), address().scheme};
    const QJsonObject options = section("options");
    for (auto each = options.begin(); each != options.end(); ++each)
        request.options.insert(each.key(), each->toVariant().toString());
    return request;
}

void SiteDevice::setProfileRequest(const ProfileRequest& request)
{
    json.insert("model", unlessEmpty(request.model));
    json.insert("extensions", unlessEmpty(QJsonArray::fromStringList(request.extensions)));
    json.remove("options");
    for (auto each = request.options.begin(); each != request.options.end(); ++each)
        put("options", each.key(), each.value());
}

void SiteDevice::put(const QString& sectionKey, const QString& key, const QJsonValue& value)
{
    QJsonObject changed = section(sectionKey);
    changed.insert(key, value);
    json.insert(sectionKey, unlessEmpty(changed));
}

ChannelNotes SiteDevice::notes(const QString& channel) const
{
    const QJsonObject scaling = section("scaling").value(channel).toObject();
    const QJsonObject alarms = section("alarms").value(channel).toObject();
    return {section("tags").value(channel).toString(),
            section("descriptions").value(channel).toString(),
            spanFrom(scaling),
            spanFrom(scaling["signal"].toObject()),
            optionalNumber(alarms["low"]),
            optionalNumber(alarms["high"])};
}

void SiteDevice::setNotes(const QString& channel, const ChannelNotes& notes)
{
    put("tags", channel, unlessEmpty(notes.tag));
    put("descriptions", channel, unlessEmpty(notes.description));
    QJsonObject scaling = section("scaling").value(channel).toObject();
    scaling.insert("signal", withSpan(scaling.value("signal").toObject(), notes.signal));
    put("scaling", channel, withSpan(scaling, notes.scale));
    QJsonObject alarms = section("alarms").value(channel).toObject();
    alarms.insert("low", notes.alarmLow ? QJsonValue(*notes.alarmLow) : QJsonValue(QJsonValue::Undefined));
    alarms.insert("high", notes.alarmHigh ? QJsonValue(*notes.alarmHigh) : QJsonValue(QJsonValue::Undefined));
    put("alarms", channel, unlessEmpty(alarms));
}

const SiteDevice* Site::find(const QString& name) const
{
    const auto found =
        std::find_if(devices.begin(), devices.end(), [&](const SiteDevice& each) { return each.name() == name; });
    return found == devices.end() ? nullptr : &*found;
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

} // namespace iodesk
