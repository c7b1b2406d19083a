// All that is known about one model.
#pragma once

#include "core/link/address.h"
#include "devices/profile/point.h"

#include <QHash>
#include <QMap>

#include <memory>

namespace iodesk {

enum class WriteFunctions { Both, SingleOnly, MultipleOnly };

// How a model departs from plain Modbus.
struct Quirks {
    int maxRegisters = 125;
    int maxBits = 2000;
    // A block read from a gives a, a + step, a + 2 step, and so on.
    int registerStep = 1;
    // Coils come exactly eight at a time, from a multiple of eight, with the bits reversed.
    bool reversedCoilBytes = false;
    WriteFunctions writeFunctions = WriteFunctions::Both;
    int restMs = 0;
    int responseMs = 100;
    // How long a write may take to show in the read-back.
    int settleMs = 0;
    // A write may be answered by a status byte, and function 07 tells how it went.
    bool writeStatus = false;
    bool readdressNeedsRestart = false;
    // It may refuse to give one register, and then gives the value as the first of two.
    bool mayNeedPairs = false;
    // A dry contact that is closed reads 0.
    bool closedReadsOff = false;

    [[nodiscard]] int stepIn(Table table) const { return holdsBits(table) || table == Table::Field ? 1 : registerStep; }
};

// A read that tells models apart. With values, the last word read must be one of them.
struct Probe {
    Block block;
    // Each from and to.
    QList<std::pair<int, int>> values;

    [[nodiscard]] bool isMetBy(const Words& words) const;
};

// Any stands for a register whose coding is not published, so that another word there proves nothing.
enum class NameEncoding { Any, Text, Hex, Number };

// Where a model spells its name, and how.
struct NameRegister {
    Block block{Table::Holding, 210, 2};
    NameEncoding encoding = NameEncoding::Any;
    WordOrder order = WordOrder::ABCD;

    bool operator==(const NameRegister&) const = default;
};

struct Option {
    QString key;
    Text label;
    QString value;
    QString defaultValue;
    QList<Choice> choices;
    // The choice that each probe proves, where the device can be asked.
    QList<std::pair<QString, QList<Probe>>> detection;
};

// A heading under which the window groups points that no hand-written panel shows.
struct Section {
    QString key;
    Text label;
    Text warning;
};

// The texts that a user's profile is made of.
struct ProfileText {
    QString text;
    // The user's own parts that it includes, by name.
    QMap<QString, QString> parts;
    // Tells the file that it was read from, on any computer, without naming it.
    QString origin;

    bool operator==(const ProfileText&) const = default;
};

// A model with its options and extensions applied. Never changed once built.
struct Profile {
    QString model;
    QString vendor;
    // The models that may keep their link settings in the same places.
    QString family;
    Text title;
    Text doubts;
    Text wiringHint;
    Text charactersHint; // how to switch it from the character protocol to Modbus
    Text inferredNote;   // for what is inferred, and has no note of its own
    Text writeWarning;   // confirmed once, before the first write to a device
    QString file;
    QStringList remarks; // keys that do nothing, and extensions whose encoding had to be guessed
    QList<Scheme> links = schemesWhere([](const SchemeFacts& each) { return each.framing != Framing::Characters; });
    QList<int> ports{Address::defaultPort};
    int defaultPort = Address::defaultPort;
    // Only its unit, baud rate and format count.
    Address defaultLink;
    QString factoryIp;
    // How its address is set where IO Desk cannot.
    QString vendorsTool;
    bool hasWebPage = false;
    bool isGateway = false;
    // It holds made-up addresses, and may only be used on our own simulator.
    bool simulatorOnly = false;
    Quirks quirks;

    QStringList names;
    NameRegister nameRegister;
    // A pattern for the names of its relatives, which have the same addresses and are other models.
    QString familyNames;
    // One of these stands in what it says of itself, by function 43/14 or 17.
    QStringList says;
    // Alone on a line, it also answers as unit 255.
    bool answersUnit255 = false;
    QList<Probe> answers;
    QList<Probe> refuses;
    // Without these it is only a candidate.
    QList<Probe> confirms;
    // What it is known to have besides its points.
    QList<Probe> mayAnswer;
    // It gives no answer at an address that it lacks.
    bool isSilentElsewhere = false;
    // It was built in after users could have written their own profile for it, so theirs goes first.
    bool yieldsToUsers = false;

    QList<Option> options;
    QList<Section> sections;
    QList<Point> points;
    QHash<QString, int> indexByName;
    QMap<Meaning, QHash<QString, int>> indexByMeaning;

    // A gateway has nothing to read until its settings are located.
    [[nodiscard]] bool isNeverRead() const { return isGateway && pointsWhere(&Point::isReadable).isEmpty(); }
    [[nodiscard]] bool isBuiltIn() const { return file.startsWith(":/"); }
    // Whether reading the block would clear something on this model, or show a secret.
    [[nodiscard]] bool guards(const Block& block) const;
    // The first point that lies in the block, or null.
    [[nodiscard]] const Point* pointIn(const Block& block) const;
    // An address as a person types it, with the model's own port, unit, baud rate and format where it names none.
    [[nodiscard]] Address completed(Address address, const QString& typed) const;
    // A gateway to Modbus TCP may speak UDP as well.
    [[nodiscard]] bool isReachedBy(Scheme scheme) const
    {
        return links.contains(scheme) || (scheme == Scheme::Udp && links.contains(Scheme::Tcp));
    }
    [[nodiscard]] int indexOf(const QString& name) const { return indexByName.value(name, -1); }
    [[nodiscard]] const Point* find(const QString& name) const;
    // Takes a name as a person types it, and lists what there is when it is unknown.
    [[nodiscard]] Result<int> lookUp(const QString& typed) const;
    // The point of a channel, or without one, the device's own. Its name is empty where there is none.
    [[nodiscard]] int indexOf(Meaning meaning, const QString& channel = {}) const;
    [[nodiscard]] const Point* find(Meaning meaning, const QString& channel = {}) const;
    [[nodiscard]] QString nameOf(Meaning meaning, const QString& channel = {}) const;
    // Such as every analog input's range.
    [[nodiscard]] QStringList namesOf(Family family, Meaning meaning) const;
    // "ai0", "ai1", …
    [[nodiscard]] QStringList channelsOf(Family family) const;
    [[nodiscard]] QList<int> pointsWhere(const std::function<bool(const Point&)>& test) const;
    [[nodiscard]] QList<Cell> cellsOf(const Block& block) const;
    // The label of its section, or of the one that is named like its group, or else the group.
    [[nodiscard]] QString sectionTitleOf(const Point& point) const;
    // "ai0–ai7 value, ai0–ai7 range".
    [[nodiscard]] QString summarize(const QList<int>& indexes) const;
};

using ProfilePtr = std::shared_ptr<const Profile>;
using OptionValues = QMap<QString, QString>;

} // namespace iodesk
