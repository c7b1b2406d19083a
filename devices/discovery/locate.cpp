#include "devices/discovery/locate.h"

#include "core/base/text_file.h"
#include "core/net/ipv4.h"
#include "devices/discovery/encodings.h"

#include <QRegularExpression>

namespace iodesk {

QString Placement::describe() const
{
    QStringList parts{iodesk::describe(point.block())};
    if (!holdsBits(point.cell->table))
        parts << types().key(point.type);
    if (point.wordCount() > 1 || point.order.value_or(WordOrder::ABCD) != WordOrder::ABCD)
        parts << wordOrderName(point.order.value_or(WordOrder::ABCD));
    if (point.mask != 0xFFFF)
        parts << (point.mask == 0x00FF   ? Tr::tr("Low byte").toLower()
                  : point.mask == 0xFF00 ? Tr::tr("High byte").toLower()
                                         : Tr::tr("bit %1").arg(qCountTrailingZeroBits(point.mask)));
    if (point.isNumber() && !point.unit.isEmpty())
        parts << QString("× %1 %2").arg(numberText(point.scale), point.unit);
    for (const Choice& choice : point.choices.mid(0, hasOwnCodes ? 2 : 0)) {
        if (choice.key != QString::number(choice.code))
            parts << Tr::tr("%1 is code %2").arg(choice.key).arg(choice.code);
    }
    if (point.writeFunction != 0)
        parts << Tr::tr("function %1").arg(point.writeFunction, 2, 10, QChar('0'));
    if (!guessedFrom.isEmpty())
        parts << Tr::tr("as on a %1").arg(guessedFrom);
    return parts.join(", ");
}

QList<Table> tablesToSweep(const Point& point)
{
    return point.type == Type::Bool ? QList{Table::Coil, Table::Holding} : QList{Table::Holding};
}

QVariant valueKnownFrom(const Address& address, const Point& point)
{
    if (point.meaning == Meaning::Ip && parseIpv4(address.host))
        return address.host;
    if (point.meaning == Meaning::Unit && address.isSerial())
        return double(address.unit);
    if (point.meaning == Meaning::Baud && address.isSerial())
        return QString::number(address.baud);
    return {};
}

QList<Placement> placementsOfValue(const Profile& profile, const Point& point, const QVariant& value,
                                   const Sweep& cells, const RegisterImage& known)
{
    QList<Placement> found;
    for (Placement placement : usualEncodings(point)) {
        if (!point.choices.isEmpty() && !placement.point.choiceByKey(value.toString()))
            continue;
        const Result<Words> wanted = encodeValue(placement.point, value, knownScaling(profile, point, known));
        placement.evidence = Tr::tr("Found on %1 by its known value %2.").arg(todayText(), valueText(point, value));
        const Table table = placement.point.cell->table;
        for (const auto& entry : cells) {
            placement.point.cell = entry.first;
            if (wanted && entry.first.table == table && wordsAt(cells, placement.point) == *wanted)
                found << placement;
        }
    }
    return found;
}

QList<Placement> placementsOfChange(const Profile& profile, const Point& point, const QVariant& newValue,
                                    const Sweep& before, const Sweep& after, const RegisterImage& known)
{
    QList<Placement> found;
    if (newValue.isValid())
        found = placementsOfValue(profile, point, newValue, after, known);
    found.removeIf([&](const Placement& each) {
        const Words old = wordsAt(before, each.point);
        return old.isEmpty() || old == wordsAt(after, each.point);
    });
    const bool valueDecided = !found.isEmpty();
    for (const auto& [cell, word] : after) {
        const auto old = before.find(cell);
        if (valueDecided || old == before.end() || old->second == word)
            continue;
        const quint16 flipped = old->second ^ word;
        Placement placement = encodedAs(point, point.type, point.order.value_or(WordOrder::ABCD), cell.table);
        placement.point.cell = cell;
        if (point.type == Type::Bool && cell.table == Table::Holding && qPopulationCount(flipped) == 1)
            placement.point.mask = reorder({flipped}, *placement.point.order)[0];
        found << placement;
    }
    for (Placement& placement : found) {
        const auto shown = [&](const Sweep& cells) {
            return QString::fromLatin1(wordsToBytes(wordsAt(cells, placement.point)).toHex().toUpper());
        };
        placement.evidence =
            Tr::tr("Found on %1 by before and after: %2 became %3.").arg(todayText(), shown(before), shown(after));
    }
    return found;
}

QList<Placement> placesBesideIp(const Profile& profile, const Placement& ip, const Sweep& cells)
{
    const Point* netmask = profile.find(Meaning::Netmask);
    const Point* gateway = profile.find(Meaning::Gateway);
    if (ip.point.meaning != Meaning::Ip || !netmask || !gateway)
        return {};
    const auto placed = [&](const Point& point, int slot) {
        Placement placement = encodedAs(point, ip.point.type, ip.point.order.value_or(WordOrder::ABCD));
        placement.point.cell->address = ip.point.cell->address + slot * ip.point.wordCount();
        const Words words = wordsAt(cells, placement.point);
        const QString text = words.isEmpty() ? QString() : decodeValue(placement.point, words, {}).toString();
        placement.evidence = Tr::tr("Found on %1 beside the IP address, holding %2.").arg(todayText(), text);
        return std::pair(placement, parseIpv4(text).value_or(0));
    };
    const quint32 address = placed(ip.point, 0).second;
    QList<Placement> neighbours;
    quint32 mask = 0xFFFF0000;
    for (const int slot : {1, 2, -1, -2}) {
        if (const auto [placement, value] = placed(*netmask, slot); isSoundNetmask(value)) {
            mask = neighbours.isEmpty() ? value : mask;
            neighbours << placement;
        }
    }
    for (const int slot : {2, 1, -1, -2}) {
        if (const auto [placement, value] = placed(*gateway, slot);
            value != 0 && value != address && (value & mask) == (address & mask))
            neighbours << placement;
    }
    return neighbours;
}

QList<Placement> neighboursOfIp(const Profile& profile, const Placement& ip, const Sweep& cells)
{
    QList<Placement> all = placesBesideIp(profile, ip, cells);
    const auto isAlike = [](const Placement& a, const Placement& b) { return a.point.name == b.point.name; };
    all.erase(std::unique(all.begin(), all.end(), isAlike), all.end());
    return all;
}

Result<Placement> placementFromVendor(const Point& point, const VendorAddress& address)
{
    if (!address.type.isEmpty() && !types().find(address.type))
        return badInput(Tr::tr("%1 must be one of: %2.").arg("type", types().keys().join(", ")));
    if (!address.order.isEmpty() && !wordOrderFromName(address.order))
        return badInput(Tr::tr("%1 must be one of: %2.").arg("order", wordOrders().keys().join(", ")));
    Type type = types().find(address.type).value_or(point.type);
    if (holdsBits(address.cell.table) && address.type.isEmpty() && point.role == Role::Action)
        type = Type::Bool;
    Placement placement =
        encodedAs(point, type, wordOrderFromName(address.order).value_or(point.order.value_or(WordOrder::ABCD)));
    placement.point.cell = address.cell;
    placement.point.scale = address.scale.value_or(point.scale);
    if (address.bit)
        placement.point.mask = quint16(1 << *address.bit);
    placement.evidence = Tr::tr("Typed in on %1, as given by the vendor.").arg(todayText());

    static const QRegularExpression separator(R"([,;\s]+)");
    QList<Choice> codes;
    for (const QString& pair : tidyTyped(address.codes).split(separator, Qt::SkipEmptyParts)) {
        const Choice* choice = point.choiceByKey(pair.section('=', 0, 0));
        const Result<double> code = parseNumber(pair.section('=', 1));
        if (!choice || !code)
            return badInput(Tr::tr("Write codes as KEY=CODE, with keys from: %1.").arg(allowedValues(point)));
        codes << *choice;
        codes.last().code = qint64(*code);
    }
    if (codes.isEmpty() && !point.choices.isEmpty() && !point.cell)
        return badInput(Tr::tr("Write codes as KEY=CODE, with keys from: %1.").arg(allowedValues(point)));
    if (!codes.isEmpty())
        placement.point.choices = codes;
    placement.hasOwnCodes = !codes.isEmpty();
    return placement;
}

} // namespace iodesk
