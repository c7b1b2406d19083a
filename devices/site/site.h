#pragma once

#include "core/link/address.h"
#include "devices/io/reading.h"
#include "devices/profile/profile_library.h"

#include <QJsonObject>

namespace iodesk {

struct Span {
    double min = 0;
    double max = 0;
    QString unit;

    bool operator==(const Span&) const = default;
};

// What a site says about one channel, such as ai0.
struct ChannelNotes {
    QString tag;
    QString description;
    std::optional<Span> scale;
    // The signal that the scale's ends stand for. Without it, the ends of the channel's range.
    std::optional<Span> signal;
    std::optional<double> alarmLow;
    std::optional<double> alarmHigh;

    bool operator==(const ChannelNotes&) const = default;
};

// A reading as a number in the site's own unit.
struct Measure {
    std::optional<double> value;
    QString unit;
    int decimals = 0;
    bool isScaled = false;

    [[nodiscard]] QString toString() const;
};

// A scale made for another signal than the module now measures is not applied.
Measure measure(const Point& point, const Reading& reading, const ChannelNotes& notes);

// One entry of a site file. It stays JSON, so that keys this version does not know survive.
struct SiteDevice {
    QJsonObject json;

    static SiteDevice make(const QString& name, const QString& model, const Address& address);

    bool operator==(const SiteDevice&) const = default;
    [[nodiscard]] QString name() const { return json["name"].toString(json["address"].toString()); }
    [[nodiscard]] QString model() const { return json["model"].toString(); }
    [[nodiscard]] Address address() const { return Address::parse(json["address"].toString()).value_or(Address()); }
    [[nodiscard]] QJsonObject section(const QString& key) const { return json[key].toObject(); }
    [[nodiscard]] QJsonObject settings() const { return section("settings"); }
    [[nodiscard]] ProfileRequest profileRequest() const;
    [[nodiscard]] ChannelNotes notes(const QString& channel) const;

    void setAddress(const Address& address) { json["address"] = address.toString(); }
    void setProfileRequest(const ProfileRequest& request);
    // An undefined value removes the key.
    void put(const QString& sectionKey, const QString& key, const QJsonValue& value);
    void setNotes(const QString& channel, const ChannelNotes& notes);
};

struct Site {
    // Everything but the devices: format, version, name, customer, engineer.
    QJsonObject head;
    QList<SiteDevice> devices;

    bool operator==(const Site&) const = default;
    [[nodiscard]] QString name() const { return head["name"].toString(); }
    [[nodiscard]] const SiteDevice* find(const QString& name) const;
};

// "WTD678C 192.0.2.10", with the unit where the bus may hold several.
QString defaultDeviceName(const QString& model, const Address& address);

// The point that stands for a channel: its value, or for a counter its count.
int mainPointOf(const Profile& profile, const QString& channel);

} // namespace iodesk
