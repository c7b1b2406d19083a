// A site: its devices, with their settings, tags and results.
#pragma once

#include "core/link/address.h"
#include "devices/io/reading.h"
#include "devices/profile/profile_library.h"
#include "devices/site/entry.h"

#include <QJsonObject>

#include <map>

namespace iodesk {

struct Span {
    double min = 0;
    double max = 0;
    QString unit;

    bool operator==(const Span&) const = default;
};

// "0…16 bar".
QString spanText(const Span& span);

// What a site says about one channel, such as ai0.
struct ChannelNotes {
    QString tag;
    QString description;
    std::optional<Span> scale;
    // The signal that the scale's ends stand for. Without it, the ends of the channel's range.
    std::optional<Span> signal;
    std::optional<double> alarmLow;
    std::optional<double> alarmHigh;
    QString terminal;
    // The cells of an I/O list's other columns, such as the cable, by heading.
    QMap<QString, QString> kept;
    // What 0% and 100% stand for on a channel that needs no scale, such as a thermocouple.
    std::optional<Span> measuringSpan;
    // What a digital input reads at rest.
    std::optional<bool> normalState;
    QString offWord;
    QString onWord;
    // What a digital input reads when it is in alarm.
    std::optional<bool> alarmState;

    bool operator==(const ChannelNotes&) const = default;
    [[nodiscard]] bool hasAlarm() const { return alarmLow || alarmHigh || alarmState; }
    // "On", or with a word of its own "Tripped (On)".
    [[nodiscard]] QString stateText(bool isOn) const;
    // "Cable: W12; P&ID: 4711".
    [[nodiscard]] QString keptText() const;
};

// The straight line from a channel's signal to the site's own unit.
struct SignalScale {
    Span signal;
    Span scale;

    [[nodiscard]] double factor() const { return (scale.max - scale.min) / (signal.max - signal.min); }
    [[nodiscard]] double scaled(double value) const { return scale.min + (value - signal.min) * factor(); }
    [[nodiscard]] double unscaled(double value) const { return signal.min + (value - scale.min) / factor(); }
};

// The signal that the scale's ends stand for, or else the range's ends.
std::optional<Span> signalOf(const ChannelNotes& notes, const Choice* range);
// Nothing without a scale, or if it was made for a signal in another unit.
std::optional<SignalScale> scaleOf(const ChannelNotes& notes, const Choice* range, const QString& unit);
// "4…20 mA → 0…16 bar", for notes that have a scale.
QString scaleText(const ChannelNotes& notes, const Choice* range);

// A reading as a number in the site's own unit.
struct Measure {
    std::optional<double> value;
    QString unit;
    int decimals = 0;
    bool isScaled = false;
    // The signal lies beyond the ends that the scale stands for, as 0 mA does on 4–20 mA.
    bool isOutOfSpan = false;

    [[nodiscard]] QString toString() const;
};

// A scale made for another signal than the module now measures is not applied.
Measure measure(const Point& point, const Reading& reading, const ChannelNotes& notes);

// Tells a device from all others while the program runs, whatever its name or address. It is not saved.
enum class DeviceId : quint64 {};
DeviceId newDeviceId();

// Values by point, as the file gives them. They are checked when they are used.
using NamedValues = QMap<QString, QJsonValue>;

struct SimulationNotes {
    QStringList faults;
    NamedValues values;
    bool servesUnpublished = false;
    // A snapshot, which is served in place of the model.
    std::map<Cell, quint16> registers;
    // The entry is a copy that points at a rehearsal.
    bool isRehearsed = false;

    bool operator==(const SimulationNotes&) const = default;
};

// What the guided run has done, or begun. It says nothing about another address.
struct Addressing {
    QString address;
    bool isDone = false;

    bool operator==(const Addressing&) const = default;
};

// What has been agreed on an item of the punch list.
struct PunchNotes {
    QString category;
    QString owner;
    QString due;

    bool operator==(const PunchNotes&) const = default;
};

struct SiteDevice {
    QString name;
    // Empty for a device that is not identified.
    QString model;
    Address address;
    OptionValues options;
    QStringList extensions;
    NamedValues settings;
    // Whether the file has the key even with no settings, as it does once they have been read.
    bool listsSettings = false;
    QMap<QString, qint64> unknownCodes;
    QMap<QString, ChannelNotes> channels;
    // What follows from the record. Only judge() changes it.
    QMap<QString, CheckRecord> checks;
    SimulationNotes simulation;
    // The points that the trend shows.
    QStringList trend;
    Addressing addressing;
    // By scope; see facts.h.
    QMap<QString, Entries> record;
    QMap<QString, PunchNotes> punch;
    // Or its MAC address.
    QString serial;
    // How often another module has taken its place.
    int swaps = 0;
    // Set once it has been renamed.
    QString firstName;
    bool isRemoved = false;

    // The entry as it was read. Only the file's writer looks at it, to keep the keys that this version does not know.
    QJsonObject stored;
    DeviceId id = newDeviceId();

    // By what they say, without the last two members.
    bool operator==(const SiteDevice& other) const;

    [[nodiscard]] ProfileRequest profileRequest() const { return {model, options, extensions, address.scheme}; }
    // Undefined where the site is silent.
    [[nodiscard]] QJsonValue setting(const QString& point) const
    {
        return settings.value(point, QJsonValue::Undefined);
    }
    [[nodiscard]] ChannelNotes notes(const QString& channel) const { return channels.value(channel); }
    // The point's own, or its channel's. A scale that names no signal gets the site's range for one, so that it is not
    // stretched over another range that the module may have.
    [[nodiscard]] ChannelNotes notesFor(const Profile& profile, const Point& point) const;
    // What other copies of the site know it by.
    [[nodiscard]] const QString& origin() const { return firstName.isEmpty() ? name : firstName; }
    // In natural order.
    [[nodiscard]] QStringList taggedChannels() const;
    // Whether it says more than a search would find again.
    [[nodiscard]] bool holdsWork() const;
    [[nodiscard]] bool isSameModule(const SiteDevice& other) const;

    void setProfileRequest(const ProfileRequest& request);
    void setNotes(const QString& channel, const ChannelNotes& notes);
};

// What the report's first page shows.
struct SiteHead {
    QString name;
    QString customer;
    QString engineer;
    QString witness;
    QString document;
    QString revision;
    QString listRevision;
    // A PNG image.
    QByteArray logo;
    Entries record;
    QJsonObject stored;

    bool operator==(const SiteHead& other) const;
};

struct SiteHeadField {
    QString SiteHead::*member;
    const char* key;
    const char* title;
};

const QList<SiteHeadField>& siteHeadFields();

struct Site {
    SiteHead head;
    QList<SiteDevice> devices;
    CarriedProfiles profiles;
    // Their record stays, and so do their failures.
    QList<SiteDevice> removed;

    bool operator==(const Site&) const = default;

    [[nodiscard]] const SiteDevice* find(const QString& name) const;
    [[nodiscard]] const SiteDevice* find(DeviceId id) const;
    [[nodiscard]] SiteDevice* find(DeviceId id);
    [[nodiscard]] const SiteDevice* findOrRemoved(DeviceId id) const;
    [[nodiscard]] SiteDevice* findOrRemoved(DeviceId id);
    // Those of all its devices.
    [[nodiscard]] QStringList extensions() const;
};

// The site with the user's profiles that its devices need, as they are now, and no others.
Site carryingProfiles(Site site, const ProfileLibrary& library);

// A site that the simulator serves with exactly these words.
Site snapshotSite(const SiteDevice& entry, const std::map<Cell, quint16>& cells, const ProfileLibrary& library);

// "WTD678C 192.0.2.10", with the unit where the bus may hold several.
QString defaultDeviceName(const QString& model, const Address& address);

// The point that stands for a channel: its value, or for a counter its count.
int mainPointOf(const Profile& profile, const QString& channel);

} // namespace iodesk
