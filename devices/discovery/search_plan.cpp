#include "devices/discovery/search_plan.h"

#include "core/base/text_file.h"
#include "core/base/tr.h"
#include "core/net/ipv4.h"

#include <QRegularExpression>
#include <QSet>

#include <map>
#include <numeric>

namespace iodesk {
namespace {

constexpr int hostConnectMs = 500;
constexpr int slowGatewayMs = 2000;
constexpr int adapterLatencyMs = 30;

QList<int> allUnits()
{
    QList<int> units(255);
    std::iota(units.begin(), units.end(), 1);
    return units;
}

QList<int> knownPorts(const ProfileLibrary& library)
{
    QList<int> ports{Address::defaultPort};
    for (const ProfilePtr& profile : library.all()) {
        std::copy_if(profile->ports.begin(), profile->ports.end(), std::back_inserter(ports),
                     [&](int port) { return !ports.contains(port); });
    }
    return ports;
}

void addHost(QList<BusSearch>& plan, Address address, const SearchRequest& request, const QList<int>& ports)
{
    address.timeoutMs = request.timeoutMs ? request.timeoutMs : address.timeoutMs;
    for (const int port : ports) {
        address.port = port;
        BusSearch search{{},
                         request.units.isEmpty(),
                         address.timeoutMs.value_or(hostConnectMs),
                         address.timeoutMs ? 0 : slowGatewayMs};
        for (const int unit : request.units.isEmpty() ? QList<int>{1, 255} : request.units) {
            address.unit = unit;
            search.addresses << address;
        }
        plan << search;
    }
}

BusSearch gatewaySearch(Address address, const SearchRequest& request)
{
    BusSearch search;
    address.timeoutMs = request.timeoutMs ? request.timeoutMs : address.timeoutMs;
    search.firstWaitMs = address.timeoutMs ? 0 : slowGatewayMs;
    for (const int unit : request.units.isEmpty() ? allUnits() : request.units) {
        address.unit = unit;
        if (!address.isBroadcast())
            search.addresses << address;
    }
    return search;
}

// The protocols first, and then their rarer forms.
QList<Address> waysToSpeak(const Address& line, const QString& target, const SearchRequest& request)
{
    QList<Scheme> protocols = request.protocols;
    if (protocols.isEmpty())
        protocols = line.scheme == Scheme::Rtu ? serialSchemes() : QList{line.scheme};
    QList<Address> ways;
    for (const Scheme protocol : protocols) {
        ways << line;
        ways.last().scheme = protocol;
        ways.last().checksum = false;
    }
    const bool namesFormat = target.contains("format=", Qt::CaseInsensitive);
    for (Address way : QList(ways)) {
        if (way.speaksCharacters())
            way.checksum = true;
        else if (!namesFormat)
            way.format = {way.link().framing == Framing::Ascii ? 7 : 8, 'E', 1};
        if (!ways.contains(way))
            ways << way;
    }
    return ways;
}

// Only Modbus RTU modules are known to have these.
bool isOddRate(int baud)
{
    return baud == 14400 || baud > 115200;
}

// The lower, the sooner. Even parity is the specification's default, at 9600 or 19200 baud.
int quickRankOf(const Address& address, const Address& usual)
{
    const bool isEvenDefault = address.baud == 9600 || address.baud == 19200;
    if (address.format != usual.format)
        return isEvenDefault ? 1 : 4;
    return isOddRate(address.baud) ? 3 : address.baud < 9600 ? 2 : 0;
}

// Only what is likely to be a factory setting goes before it.
void addQuickPass(BusSearch& search, QList<Address> ways, const QList<int>& bauds, const QList<int>& units)
{
    constexpr qsizetype leastUnitsWorthIt = 17;
    const auto isRtu = [](const Address& each) { return each.link().framing == Framing::Rtu; };
    ways.removeIf(std::not_fn(isRtu));
    if (ways.isEmpty() || units.size() < leastUnitsWorthIt)
        return;
    for (Address address : std::as_const(ways)) {
        for (const int baud : bauds) {
            for (const int unit : units) {
                address.baud = baud;
                address.unit = unit;
                if (!address.isBroadcast())
                    search.quickPass << address;
            }
        }
    }
    const auto rankOf = [&](const Address& each) { return quickRankOf(each, ways.first()); };
    std::stable_sort(search.quickPass.begin(), search.quickPass.end(),
                     [&](const Address& a, const Address& b) { return rankOf(a) < rankOf(b); });
    const auto isLikely = [&](const Address& each) {
        return each.unit == 1 && (isRtu(each) ? rankOf(each) <= 2 : each.baud >= 9600 && !isOddRate(each.baud));
    };
    search.quickAfter =
        std::stable_partition(search.addresses.begin(), search.addresses.end(), isLikely) - search.addresses.begin();
}

// Factory settings come first; then low IDs at every speed, before high IDs at any.
BusSearch lineSearch(Address line, const QString& target, const SearchRequest& request, const ProfileLibrary& library)
{
    int responseMs = 0;
    for (const ProfilePtr& profile : library.all())
        responseMs = std::max(responseMs, profile->quirks.responseMs);
    line.timeoutMs = request.timeoutMs.value_or(line.timeoutMs.value_or(responseMs + adapterLatencyMs));
    QList<int> bauds = request.bauds;
    if (bauds.isEmpty())
        bauds = target.contains("baud=") ? QList<int>{line.baud} : standardBauds();
    const QList<Address> ways = waysToSpeak(line, target, request);
    const QList<int> units = request.units.isEmpty() ? allUnits() << 0 : request.units;
    std::multimap<int, Address> ranked;
    for (int speed = 0; speed < bauds.size(); ++speed) {
        for (Address address : ways) {
            const bool isRare = address.checksum || address.format != line.format;
            const int wayRank = (address.scheme == ways.first().scheme ? 0 : 8) + 4 * int(isRare);
            address.baud = bauds[speed];
            if (isOddRate(address.baud) && address.scheme != ways.first().scheme && request.bauds.isEmpty() &&
                bauds.size() > 1)
                continue;
            for (const int unit : units) {
                address.unit = unit;
                const int unitRank = unit == 1 ? 0 : unit <= 16 ? 6 : 100;
                if (!address.isBroadcast())
                    ranked.emplace(unit == 1 && speed == 0 ? 0 : unitRank + speed + wayRank, address);
            }
        }
    }
    BusSearch search;
    for (const auto& each : ranked)
        search.addresses << each.second;
    addQuickPass(search, ways, bauds, units);
    for (const ProfilePtr& profile : library.all()) {
        Address own = profile->completed(line, target);
        own.unit = profile->defaultLink.unit;
        const bool isWanted = units.contains(own.unit) && (bauds.contains(own.baud) || request.bauds.isEmpty()) &&
                              own.scheme == ways.first().scheme;
        const qsizetype at = search.addresses.indexOf(own);
        if (!isWanted || !profile->isReachedBy(own.scheme) ||
            (at >= 0 && (at < search.quickAfter || search.quickPass.isEmpty())))
            continue;
        search.addresses.removeOne(own);
        search.addresses.insert(search.quickPass.isEmpty() ? search.addresses.size() : search.quickAfter++, own);
    }
    return search;
}

} // namespace

Result<SearchRequest> parseSearch(const QStringList& targets, const QString& ports, const QString& units,
                                  const QString& bauds, const QString& protocols)
{
    const std::array lists{parseNumberList(ports, 1, 65535), parseNumberList(units, 0, 255),
                           parseNumberList(bauds, slowestBaud, fastestBaud)};
    for (const Result<QList<int>>& list : lists) {
        if (!list)
            return fail(list.error());
    }
    SearchRequest request{targets, *lists[0], *lists[1], *lists[2]};
    // A range of baud rates means the usual ones within it.
    if (request.bauds.size() > standardBauds().size()) {
        request.bauds = standardBauds();
        request.bauds.removeIf([&](int baud) { return !lists[2]->contains(baud); });
    }
    for (const QString& key : protocols.split(',', Qt::SkipEmptyParts)) {
        const std::optional<Scheme> scheme = schemeFromKey(key.trimmed());
        if (!scheme || !serialSchemes().contains(*scheme))
            return badInput(
                Tr::tr("%1 must be one of: %2.").arg(Tr::tr("Protocol"), schemeKeys(serialSchemes()).join(", ")));
        request.protocols << *scheme;
    }
    return request;
}

Result<QList<BusSearch>> planSearch(const SearchRequest& request, const ProfileLibrary& library)
{
    static const QRegularExpression looksLikeRange(R"(^[\d.\s/~–-]+$)");
    static const QRegularExpression startsWithScheme(R"(^[A-Za-z+]+:\D)");
    const QList<int> ports = request.ports.isEmpty() ? knownPorts(library) : request.ports;
    QList<BusSearch> plan;
    qint64 hosts = 0;
    for (const QString& target : request.targets) {
        if (const QString place = target.section('?', 0, 0); looksLikeRange.match(tidyTyped(place)).hasMatch()) {
            const Result<IpRange> range = IpRange::parse(place);
            if (!range)
                return fail(range.error());
            Result<Address> each = Address::parse(ipv4Text(range->first) + target.mid(place.size()));
            if (!each)
                return fail(each.error());
            hosts += range->size();
            if (hosts > IpRange::maxSize ||
                range->size() * ports.size() * std::max<qsizetype>(1, request.units.size()) > 8 * IpRange::maxSize)
                return badInput(
                    Tr::tr("“%1” is wider than the limit of a /16 (65,536 addresses).").arg(request.targets.join(' ')));
            for (qint64 host = range->first; host <= range->last; ++host) {
                each->host = ipv4Text(quint32(host));
                addHost(plan, *each, request, ports);
            }
            continue;
        }
        Result<Address> address = Address::parse(target);
        if (!address)
            return fail(address.error());
        const bool namesPort = Address::namesPort(target);
        if (address->isSerial()) {
            plan << lineSearch(*address, target, request, library);
        } else if (startsWithScheme.match(target.trimmed()).hasMatch()) {
            address->port = namesPort ? address->port : request.ports.value(0, address->port);
            plan << gatewaySearch(*address, request);
        } else {
            addHost(plan, *address, request, namesPort ? QList<int>{address->port} : ports);
        }
    }
    if (plan.isEmpty())
        return badInput(Tr::tr("Say what to search: a subnet, a range, a gateway or a serial port."));
    for (BusSearch& bus : plan)
        bus.endsAtFirst = request.endsAtFirst;
    return plan;
}

Result<QList<int>> parseNumberList(const QString& text, int least, int most)
{
    static const QRegularExpression separator(R"([,;\s]+)");
    static const QRegularExpression dash(R"(\s*[-–~]\s*)");
    QList<int> numbers;
    QSet<int> seen;
    for (const QString& part : tidyTyped(text).replace(dash, "-").split(separator, Qt::SkipEmptyParts)) {
        bool fromOk = false;
        bool toOk = true;
        const int from = part.section('-', 0, 0).toInt(&fromOk);
        const int to = part.contains('-') ? part.section('-', 1).toInt(&toOk) : from;
        if (!fromOk || !toOk || from < least || to > most || to < from)
            return badInput(
                Tr::tr("“%1” is not a list of numbers from %2 to %3, such as 1-16,32.").arg(text).arg(least).arg(most));
        for (int number = from; number <= to; ++number) {
            if (!seen.contains(number))
                numbers << number;
            seen << number;
        }
    }
    return numbers;
}

} // namespace iodesk
