// A site's tags in the format of another program, with a page on what must be done there by hand.
#pragma once

#include "devices/handover/tags.h"

namespace iodesk {

struct ExportedTag : Tag {
    // Legal and unique in the format. The second is empty where there is nothing to tell of a fault.
    QString name;
    QString faultName;

    // Its description, with what else the reader of a tag's properties should know.
    [[nodiscard]] QString comment() const;
};

struct ExportedDevice {
    Target target;
    QString name;
    QList<ExportedTag> tags;
    // Where the format has one word order for all of a device's values.
    WordOrder order = WordOrder::ABCD;
    // Sentences for the page.
    QStringList byHand;
    // Why it will give no values as the file stands.
    QString caution;

    [[nodiscard]] const Profile& profile() const { return *target.device.profile; }
    [[nodiscard]] const Address& address() const { return target.device.address; }
    // The fewest requests that read its tags and their faults.
    [[nodiscard]] QList<Block> blocks(bool withDivisors = false) const;
};

struct NamedBytes {
    QString name;
    QByteArray bytes;
};

struct HandOverFormat {
    enum Key { Kepware, Ignition, Fuxa, Telegraf, StructuredText };
    // What a word order is set for.
    enum OrderScope { EachValue, EachDevice, EachLine };

    Key value;
    const char* key;
    const char* name;
    // Of the file that the window suggests.
    const char* ending;
    OrderScope orderScope;
    // It gives a fault for the word that means no value, and follows a divisor as the module changes it.
    bool testsNoValue;
    bool followsDivisor;
    // May give an empty one, if nothing of the name is left.
    QString (*legalName)(const QString& name);
    // Why it cannot say how the value travels, or nothing.
    QString (*objection)(const WireValue& value, const Quirks& quirks);
    // One file without a name, or one for each device. It adds to the steps, and to what each device needs.
    QList<NamedBytes> (*write)(QList<ExportedDevice>& devices, QStringList& steps);
};

const EnumTable<HandOverFormat>& handOverFormats();

struct HandOver {
    // With their paths. The page comes last.
    QList<NamedBytes> files;
    qsizetype exported = 0;
    qsizetype all = 0;
    // A sentence for each tag, or for all of a device.
    QStringList leftOut;
    QStringList remarks;
    // Files of the same kind that its folder held already, and that it does not replace.
    QStringList strays;
};

// Fails if the path does not suit the format, or no tag can be exported. It writes nothing.
Result<HandOver> makeHandOver(const HandOverFormat& format, const Site& site, const QList<Target>& targets,
                              const ModuleStates& states, const QString& path);
// All of the files, or none.
Result<> saveHandOver(const HandOver& handOver);
QString handOverText(const HandOver& handOver);

} // namespace iodesk
