#include "devices/maps/open_map_check.h"

#include "devices/maps/open_map_rules.h"

#include <QRegularExpression>
#include <QVersionNumber>

namespace iodesk {

namespace {

const QStringList integerTypes{"int16", "uint16", "int32", "uint32", "int64", "uint64"};
const QStringList numberTypes = integerTypes + QStringList{"float32", "float64"};
const QStringList identityRoles{"model", "firmware", "serial"};

class MapValidation : public MapRules
{
public:
    explicit MapValidation(const QJsonObject& map) : m_map{map, {}} {}

    QStringList run()
    {
        const QJsonValue version = m_map["mbmap"].value;
        if (!has(m_map["mbmap"], "missing-key") ||
            !demand(
                mapNumber(version, 0) == 2, m_map["mbmap"], "bad-meta-value",
                Tr::tr("it is version %1, and IO Desk reads version 2").arg(version.toVariant().toString().left(20))))
            return mistakes;
        checkHead();
        checkLink();
        checkTables();
        checkSources();
        checkIdentify();
        checkFunctionReads();
        QList<MapNode> sound;
        for (const MapNode& entry : m_map["registers"].items()) {
            const qsizetype before = mistakes.size();
            checkRegister(entry);
            if (mistakes.size() == before)
                sound << entry;
        }
        checkScaleFactors(sound);
        checkWriteGroups(sound);
        return mistakes;
    }

private:
    static constexpr int huge = 100'000'000;

    void checkFirmware(const MapNode& node)
    {
        const bool hasLeast =
            hasForm(node["firmware_min"], R"(\d+(\.\d+)*)", "2.1", "bad-version") && node["firmware_min"].exists();
        const bool hasMost =
            hasForm(node["firmware_max"], R"(\d+(\.\d+)*)", "2.1", "bad-version") && node["firmware_max"].exists();
        const QVersionNumber least = QVersionNumber::fromString(node["firmware_min"].text());
        const QVersionNumber most = QVersionNumber::fromString(node["firmware_max"].text());
        demand(!hasLeast || !hasMost || least.normalized() <= most || most.isPrefixOf(least), node["firmware_min"],
               "bad-firmware-range", Tr::tr("it is above %1").arg("firmware_max"));
    }

    void checkHead()
    {
        for (const QString key : {"vendor", "model", "registers"})
            has(m_map[key], "missing-key");
        for (const QString key : {"vendor", "model", "description", "firmware", "source"})
            isA(m_map[key], QJsonValue::String);
        for (const QString key : {"registers", "models", "notes", "sources"})
            isA(m_map[key], QJsonValue::Array);
        for (const MapNode& each : m_map["models"].items()) {
            if (isA(each, QJsonValue::String))
                has(each, "bad-meta-value");
        }
        for (const MapNode& each : m_map["notes"].items())
            isA(each, QJsonValue::String);
        hasForm(m_map["vendor_website"], R"(https?://\S+|[\w-]+(\.[\w-]+)+(/\S*)?)", "example.com", "bad-meta-value");
        isWithin(m_map["revision"], 1, huge, "bad-meta-value");
        hasForm(m_map["revised"], R"(\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01]))", "2024-02-13", "bad-meta-value");
        checkFirmware(m_map);
    }

    void checkLink()
    {
        isAmong(m_map["protocol"], {"tcp", "rtu", "tcp+rtu"}, "bad-meta-value");
        isAmong(m_map["parity"], {"N", "E", "O"}, "bad-meta-value");
        for (const QString key : {"byte_order", "word_order"})
            isAmong(m_map[key], {"big", "little"}, "bad-meta-value");
        for (const auto& [key, least, most] : {std::tuple("unit_id", 0, 255),
                                               {"port", 1, 65535},
                                               {"baudrate", 1, huge},
                                               {"databits", 7, 8},
                                               {"stopbits", 1, 2},
                                               {"address_base", 0, 1},
                                               {"max_read_registers", 1, 125},
                                               {"max_read_bits", 1, 2000}})
            isWithin(m_map[key], least, most, "bad-meta-value");
    }

    void checkTables()
    {
        static const QRegularExpression name(R"(^[a-z0-9_]+\z)");
        isA(m_map["enums"], QJsonValue::Object);
        isA(m_map["sentinels"], QJsonValue::Object);
        for (const QString& key : m_map["enums"].value.toObject().keys()) {
            demand(key.contains(name), m_map["enums"][key], "bad-enum",
                   Tr::tr("a name takes lower-case letters, digits and _"));
            checkTable(m_map["enums"][key], "bad-enum");
        }
        for (const QString& type : m_map["sentinels"].value.toObject().keys()) {
            if (isAmong({type, m_map["sentinels"][type].pointer}, integerTypes, "bad-sentinel"))
                checkTable(m_map["sentinels"][type], "bad-sentinel", type);
        }
    }

    void checkEnum(const MapNode& node, const char* code)
    {
        if (node.value.isString())
            demand(m_map["enums"][node.text()].exists(), node, code,
                   Tr::tr("there is no table [%1]").arg(node.text().left(40)));
        else if (node.exists())
            checkTable(node, "bad-enum");
    }

    void checkSources()
    {
        for (const MapNode& source : m_map["sources"].items()) {
            if (!isA(source, QJsonValue::Object, "bad-source"))
                continue;
            has(source["title"], "bad-source");
            for (const QString key : {"title", "version", "note"})
                isA(source[key], QJsonValue::String, "bad-source");
            hasForm(source["date"], R"(\d{4}(-\d\d){0,2})", "2024-02", "bad-source");
            hasForm(source["accessed"], R"(\d{4}-\d\d-\d\d)", "2024-02-13", "bad-source");
            hasForm(source["url"], "https?://.+", "https://example.com/manual.pdf", "bad-source");
            hasForm(source["sha256"], "[0-9a-fA-F]{64}", "9f2b…", "bad-source");
        }
    }

    void checkRole(const MapNode& role, QSet<QString>& taken, const char* code)
    {
        if (role.exists() && isAmong(role, identityRoles, code))
            demand(role.text() == "firmware" || !taken.contains(role.text()), role, code, Tr::tr("it stands twice"));
        taken << role.text();
    }

    void checkIdentify()
    {
        const char* const code = "bad-identify";
        const MapNode identify = m_map["identify"];
        if (!identify.exists() || !isA(identify, QJsonValue::Object))
            return;
        const int function = mapNumber(identify["function"].value, 0);
        if (!demand(function == 17 || function == 43, identify["function"], code,
                    Tr::tr("“%1” is none of: %2").arg(function).arg("17, 43")) ||
            !has(identify["fields"], code))
            return;
        QSet<QString> taken;
        for (const MapNode& field : objectsOf(identify["fields"], code)) {
            has(field["name"], code);
            checkRole(field["role"], taken, code);
            forbid(field, function == 43 ? QStringList{"offset", "type", "length", "enum"} : QStringList{"object"},
                   code);
            if (const MapNode place = field[function == 43 ? "object" : "offset"]; has(place, code))
                isWithin(place, 0, 255, code);
            if (function == 43)
                continue;
            if (has(field["type"], code) && isAmong(field["type"], {"uint8", "uint16", "string"}, code) &&
                field["type"].text() == "string" && has(field["length"], code))
                isWithin(field["length"], 1, 255, code);
            checkEnum(field["enum"], code);
        }
    }

    void checkFunctionReads()
    {
        const char* const code = "bad-function-read";
        int reads = 0;
        for (const MapNode& read : objectsOf(m_map["function_reads"], code)) {
            has(read["name"], code);
            if (has(read["function"], code) && isWithin(read["function"], 7, 7, code))
                demand(reads++ == 0, read["function"], code, Tr::tr("it stands twice"));
            forbid(read, {"request"}, code);
            isA(read["description"], QJsonValue::String, code);
            has(read["fields"], code);
            for (const MapNode& field : objectsOf(read["fields"], code)) {
                has(field["name"], code);
                if (isWithin(field["bit"], 0, 7, code) && field["bits"].exists() && has(field["bit"], code))
                    isWithin(field["bits"], 1, 8 - mapNumber(field["bit"].value, 0), code);
                isA(field["description"], QJsonValue::String, code);
                checkEnum(field["enum"], code);
            }
        }
    }

    static int wordsOf(const MapNode& entry)
    {
        return entry["type"].text() == "string" ? mapNumber(entry["length"].value, 1)
                                                : std::max(1, bitsOfMapType(entry["type"].text()) / 16);
    }

    bool checkPlace(const MapNode& entry)
    {
        const qsizetype before = mistakes.size();
        for (const QString key : {"name", "area", "address", "type"})
            has(entry[key], "missing-key");
        isA(entry["name"], QJsonValue::String);
        isAmong(entry["area"], {"coil", "discrete", "input", "holding"}, "bad-area");
        isAmong(entry["type"], numberTypes + QStringList{"bool", "string"}, "bad-type");
        if (entry["address"].exists())
            demand(MapInteger::of(entry["address"].value).has_value(), entry["address"], "bad-address",
                   Tr::tr("it must be a whole number"));
        return mistakes.size() == before;
    }

    void checkRegister(const MapNode& entry)
    {
        if (!isA(entry, QJsonValue::Object) || !checkPlace(entry))
            return;
        const QString type = entry["type"].text();
        const QString area = entry["area"].text();
        const bool isBit = area == "coil" || area == "discrete";
        const int base = int(mapNumber(m_map["address_base"].value, 0) == 1);
        demand(!isBit || type == "bool", entry["type"], "type-area",
               Tr::tr("a coil or discrete input can only be of type bool"));
        if (type == "string" && has(entry["length"], "missing-length"))
            isWithin(entry["length"], 1, 65536, "bad-length");
        isWithin(entry["address"], base, base + 65536 - std::clamp(wordsOf(entry), 1, 65536), "address-range");
        if (type == "bool" && !isBit)
            has(entry["bit"], "missing-bit");
        isWithin(entry["bit"], 0, 15, "bad-bit");
        if (entry["bits"].exists() && demand(type == "uint16" && entry["bit"].exists(), entry["bits"], "bad-bits",
                                             Tr::tr("it goes with uint16 and bit")))
            isWithin(entry["bits"], 1, 16 - std::clamp(mapNumber(entry["bit"].value, 0), 0, 15), "bad-bits");
        isAmong(entry["access"], area == "input" || area == "discrete" ? QStringList{"R"} : QStringList{"R", "W", "RW"},
                "bad-access");
        for (const QString key : {"byte_order", "word_order"})
            isAmong(entry[key], {"big", "little"}, "bad-byte-order");
        for (const QString key : {"scale", "offset", "write_min", "write_max"})
            isA(entry[key], QJsonValue::Double);
        for (const QString key :
             {"group", "unit", "description", "comment", "scale_factor", "read_group", "write_group"})
            isA(entry[key], QJsonValue::String);
        isA(entry["read_alone"], QJsonValue::Bool);
        demand(entry["read_group"].value != QString(""), entry["read_group"], "bad-read", Tr::tr("it is empty"));
        demand(entry["write_min"].value.toDouble(-qInf()) <= entry["write_max"].value.toDouble(qInf()),
               entry["write_min"], "bad-write-limit", Tr::tr("it is above %1").arg("write_max"));
        checkEnum(entry["enum"], "unknown-enum");
        checkFirmware(entry);
        checkRole(entry["role"], m_roles, "bad-role");
        if (entry["access"].text() == "W") {
            forbid(entry, {"role"}, "bad-role");
            forbid(entry, {"reference"}, "bad-reference");
        }
        checkReference(entry);
        checkParts(entry);
    }

    void checkReference(const MapNode& entry)
    {
        const QJsonValue reference = entry["reference"].value;
        const QString type = entry["type"].text();
        const std::optional<MapInteger> number = MapInteger::of(reference);
        const bool fits = type == "bool" ? reference.isBool()
                          : type == "string"
                              ? reference.isString() && reference.toString().size() <= 2LL * wordsOf(entry)
                          : type.startsWith("float") ? reference.isDouble()
                                                     : number && number->fits(type, mapNumber(entry["bits"].value, 0));
        demand(reference.isUndefined() || fits, entry["reference"], "bad-reference",
               Tr::tr("it is no value of its type"));
    }

    void checkParts(const MapNode& entry)
    {
        const char* const code = "bad-parts";
        const QString type = entry["type"].text();
        const bool areBits = type.startsWith("uint");
        if (!areBits && type != "string")
            return forbid(entry, {"parts"}, code);
        const int size = areBits ? bitsOfMapType(type) : wordsOf(entry);
        QList<std::pair<int, int>> taken;
        for (const MapNode& part : objectsOf(entry["parts"], code)) {
            has(part["name"], code);
            forbid(part, areBits ? QStringList{"offset", "length", "type"} : QStringList{"bit", "bits"}, code);
            checkEnum(part["enum"], "unknown-enum");
            const MapNode start = part[areBits ? "bit" : "offset"];
            const bool isText = !areBits && part["type"].value.toString("string") == "string";
            const MapNode count = part[areBits ? "bits" : "length"];
            if (!has(start, code) || !isWithin(start, 0, size - 1, code) ||
                !isAmong(part["type"], numberTypes + QStringList{"string"}, code) || (isText && !has(count, code)) ||
                ((isText || areBits) && !isWithin(count, 1, size, code)))
                continue;
            const int first = mapNumber(start.value, 0);
            const int end = first + (areBits || isText ? mapNumber(count.value, 1) : wordsOf(part));
            const auto overlaps = [&](const auto& other) { return first < other.second && other.first < end; };
            demand(end <= size && std::none_of(taken.begin(), taken.end(), overlaps), part, code,
                   Tr::tr("it overlaps another, or goes past the end"));
            taken.emplace_back(first, end);
        }
    }

    void checkScaleFactors(const QList<MapNode>& entries)
    {
        QHash<QString, MapNode> byName;
        for (auto each = entries.rbegin(); each != entries.rend(); ++each)
            byName.insert((*each)["name"].text(), *each);
        for (const MapNode& entry : entries) {
            const MapNode name = entry["scale_factor"];
            if (!name.exists() || !demand(byName.contains(name.text()), name, "unknown-scale-factor",
                                          Tr::tr("no register is named “%1”").arg(name.text().left(40))))
                continue;
            const MapNode other = byName[name.text()];
            demand(numberTypes.contains(entry["type"].text()) && integerTypes.contains(other["type"].text()) &&
                       !other["bits"].exists() && !other["scale_factor"].exists(),
                   name, "bad-scale-factor", Tr::tr("only a plain whole number can scale a number"));
        }
    }

    void checkWriteGroups(const QList<MapNode>& entries)
    {
        for (const MapNode& entry : entries) {
            const bool isWritten = entry["area"].text() == "holding" && entry["access"].text().contains('W') &&
                                   entry["type"].text() != "bool";
            demand(!entry["write_group"].exists() || (isWritten && !entry["write_group"].text().isEmpty()),
                   entry["write_group"], "bad-write-group",
                   Tr::tr("it must be a name, on a holding register that can be written"));
        }
    }

    MapNode m_map;
    QSet<QString> m_roles;
};

} // namespace

QStringList mistakesInOpenMap(const QJsonObject& map)
{
    return MapValidation(map).run();
}

} // namespace iodesk
