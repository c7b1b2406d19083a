#include "devices/discovery/readdress_plan.h"

#include "core/base/clock.h"
#include "core/modbus/pdu.h"
#include "core/net/ipv4.h"
#include "devices/discovery/identify.h"
#include "devices/discovery/link_proof.h"
#include "devices/discovery/search.h"
#include "devices/io/character_protocol.h"
#include "devices/io/codec.h"

namespace iodesk {
namespace {

// What can cut the connection goes last.
const QList<Meaning> writeOrder{Meaning::Gateway, Meaning::Netmask, Meaning::Checksum, Meaning::Protocol,
                                Meaning::Format,  Meaning::Baud,    Meaning::Unit,     Meaning::Ip};

std::optional<quint32> ipAfter(const Profile& profile, const ReaddressPlan& plan, Meaning meaning)
{
    const int index = profile.indexOf(meaning);
    for (const PointWrite& write : plan.writes) {
        if (write.point == index)
            return parseIpv4(write.value.toString());
    }
    return index < 0 ? std::nullopt : parseIpv4(plan.held.decode(profile, index).key());
}

bool isSerialProtocol(const QVariant& value)
{
    const std::optional<Scheme> scheme = schemeFromKey(value.toString());
    return scheme && schemes()[*scheme].isSerial();
}

bool changes(const Profile& profile, const ReaddressPlan& plan, Meaning meaning)
{
    return std::any_of(plan.writes.begin(), plan.writes.end(),
                       [&](const PointWrite& write) { return profile.points[write.point].meaning == meaning; });
}

Result<> checkNewNetwork(const Device& device, ReaddressPlan& plan)
{
    const Profile& profile = *device.profile;
    auto ip = ipAfter(profile, plan, Meaning::Ip);
    ip = ip ? ip : parseIpv4(device.address.host);
    const auto isOfTheNetwork = [&](const PointWrite& write) {
        return profile.points[write.point].family == Family::Network;
    };
    if (std::none_of(plan.writes.begin(), plan.writes.end(), isOfTheNetwork) || !ip)
        return {};
    const bool isLoopback = *ip >> 24 == 127;
    if (profile.simulatorOnly && !isLoopback)
        return badInput(Tr::tr("A simulated module stays on this computer. Give it an address that starts with 127."));
    if (isLoopback && !device.address.isLoopback() && !profile.simulatorOnly)
        return badInput(Tr::tr("%1 cannot be a module's address.").arg(ipv4Text(*ip)));
    const QList<Adapter> adapters = networkAdapters();
    if (std::any_of(adapters.begin(), adapters.end(),
                    [&](const Adapter& each) { return each.address == *ip && !isLoopback; }))
        return badInput(Tr::tr("%1 is this computer's own address.").arg(ipv4Text(*ip)));
    if (std::none_of(adapters.begin(), adapters.end(), [&](const Adapter& each) { return each.contains(*ip); })) {
        plan.warnings << Tr::tr(
                             "%1 is outside this computer's subnets. You will need an address in that subnet to reach "
                             "the module again.")
                             .arg(ipv4Text(*ip));
    }
    return checkNetwork(*ip, ipAfter(profile, plan, Meaning::Netmask), ipAfter(profile, plan, Meaning::Gateway));
}

// The characters set ID and baud rate in one command, so the rate needs its code even where it stays.
Result<> checkBaudHasCode(const Device& device, const ReaddressPlan& plan)
{
    const Point* baud = device.profile->find(Meaning::Baud);
    if (device.address.speaksCharacters() && !plan.writes.isEmpty() &&
        !(baud && baud->choiceByKey(QString::number(plan.target.baud))))
        return badInput(Tr::tr("No code is known for %1 baud on a %2, so nothing was written.")
                            .arg(plan.target.baud)
                            .arg(device.profile->model));
    return {};
}

// A module that is slower than the timeout shows only by what comes afterwards.
Task<Result<bool>> answersEvenLate(BusPool* pool, Address way, qint64 untilMs)
{
    Overheard overheard;
    const Request request = presenceRequest(way, Priority::Search);
    while (true) {
        co_await pool->overhear(way, overheard);
        if (overheard.hasStrayBytes ||
            std::any_of(overheard.late.begin(), overheard.late.end(), [&](const LateReply& each) {
                return each.from.unit == way.unit && each.reply != pdu::exception(pdu::function(each.reply), 0x0B) &&
                       each.reply != pdu::exception(pdu::function(each.reply), 0x0A);
            }))
            co_return true;
        if (steadyMilliseconds() >= untilMs)
            co_return false;
        const Result<QByteArray> reply = co_await pool->transact(request);
        if (reply || reply.error().isRefusalByDevice() || reply.error().kind == Error::Garbled)
            co_return true;
        if (reply.error().isAbsentBehindGateway())
            co_return false;
        if (reply.error().kind != Error::Timeout)
            co_return fail(reply.error());
    }
}

Task<Result<bool>> hostIsTaken(Device device, Address target)
{
    const Request request = presenceRequest(target, Priority::User);
    const Result<QByteArray> reply = co_await device.pool->transact(request);
    if (!reply && reply.error().kind == Error::Cancelled)
        co_return fail(reply.error());
    if (reply)
        co_return true;
    // Every loopback address refuses, so there it shows nothing. A datagram goes out whether or not anyone is there.
    if (reply.error().hostRefused)
        co_return !target.isLoopback();
    co_return target.link().transport == Transport::Udp
        ? reply.error().kind == Error::Refused || reply.error().kind == Error::Garbled
        : reply.error().reachedWire;
}

// In INIT a module is also Modbus unit 1, and so would be taken for its own rival.
Task<bool> isItselfInInit(Device device, Address way)
{
    if (!characters::isInitAddress(device.address) || way.speaksCharacters() || way.unit != 1 ||
        way.baud != device.address.baud)
        co_return false;
    const Request request = presenceRequest(way, Priority::User);
    const Result<QByteArray> reply = co_await device.pool->transact(request);
    const QStringList spellings = reply ? spellingsOf(bytesToWords(reply->mid(2))) : QStringList();
    co_return std::any_of(spellings.begin(), spellings.end(), [&](const QString& each) {
        return device.profile->names.contains(each, Qt::CaseInsensitive);
    });
}

// By Modbus, INIT shows in link settings that are not those in use, or in an answer at the characters' address 00.
Task<bool> seemsInInit(Device device, Address stored)
{
    Address init = characters::initAddress(device.address);
    init.scheme = Scheme::Dcon;
    if (!device.profile->isReachedBy(init.scheme) || device.address.unit != 1 || device.address.baud != init.baud)
        co_return false;
    if (!device.address.isSerial())
        co_return stored.unit != 1;
    const Result<bool> answers = co_await isPresent(device.pool, init);
    co_return answers.value_or(false) || stored.unit != 1 || stored.baud != init.baud;
}

Task<Result<bool>> unitIsTaken(Device device, Address target, LibraryPtr library)
{
    const Profile& profile = *device.profile;
    QList<Address> ways{target};
    for (const Scheme scheme : target.isSerial() ? QList{Scheme::Rtu, Scheme::Dcon} : QList<Scheme>()) {
        Address way = target;
        way.scheme = scheme;
        if (scheme != target.scheme && !way.isBroadcast())
            ways << way;
    }
    constexpr int slowestModuleMs = 3000;
    const qint64 listensUntilMs = steadyMilliseconds() + slowestModuleMs;
    Overheard earlier;
    co_await device.pool->overhear(target, earlier);
    for (const Address& way : ways) {
        const bool isItself = co_await isItselfInInit(device, way);
        if (isItself)
            continue;
        const Result<bool> present = co_await isPresent(device.pool, way, library);
        if (!present || (*present && !way.hasMbapHeader()))
            co_return present;
        if (!*present)
            continue;
        // On Modbus TCP it may be this very module, ignoring the unit ID. Another one would hold the new ID.
        const int index = profile.indexOf(Meaning::Unit);
        const QList<int> points{index};
        const PointValues here = co_await readPoints(device, points);
        const PointValues there = co_await readPoints(device.at(way), points);
        co_return there.image.decode(profile, index).value != here.image.decode(profile, index).value;
    }
    const bool isItself = co_await isItselfInInit(device, target);
    if (isItself)
        co_return false;
    co_return co_await answersEvenLate(device.pool, target, listensUntilMs);
}

// The baud rate is written before the ID. A module that takes it at once passes through the old ID at the new rate.
Task<Result<>> checkWayIsFree(Device device, ReaddressPlan& plan)
{
    Address between = plan.target;
    between.unit = device.address.unit;
    if (!between.isSerial() || between.speaksCharacters() || between.isSameDevice(device.address) ||
        between.isSameDevice(plan.target))
        co_return Result<>();
    const Result<bool> taken = co_await isPresent(device.pool, between);
    if (taken.value_or(false) && !plan.needsRestart)
        co_return badInput(Tr::tr("Something answers at %1, where the module would be between two writes. Change the "
                                  "ID first, and then the baud rate.")
                               .arg(between.toString()));
    plan.takenOnTheWay = taken.value_or(false) ? std::optional(between) : std::nullopt;
    co_return taken.map([](bool) {});
}

Task<Result<>> checkTargetIsFree(Device device, const ReaddressPlan& plan, LibraryPtr library)
{
    const Address& now = device.address;
    Result<bool> taken = false;
    if (plan.target.host != now.host)
        taken = co_await hostIsTaken(device, plan.target);
    else if (!plan.target.isSameDevice(now))
        taken = co_await unitIsTaken(device, plan.target, library);
    if (taken && *taken)
        co_return badInput(
            Tr::tr("Something already answers at %1. Choose another address.").arg(plan.target.toString()));
    if (taken && plan.needsInitSwitch)
        taken = co_await isPresent(device.pool, characters::initAddress(now));
    if (taken && *taken)
        co_return badInput(
            Tr::tr("Another module answers at address 00, which the INIT switch needs. Disconnect it first."));
    if (!taken)
        co_return fail(taken.error());
    co_return Result<>();
}

} // namespace

Address addressAfter(Address address, const Point& point, const QVariant& value)
{
    if (point.meaning == Meaning::Ip && !address.isSerial())
        address.host = value.toString();
    else if (point.meaning == Meaning::Unit)
        address.unit = value.toInt();
    else if (point.meaning == Meaning::Baud && address.isSerial())
        address.baud = value.toInt();
    else if (point.meaning == Meaning::Protocol && address.isSerial() && isSerialProtocol(value))
        address.scheme = *schemeFromKey(value.toString());
    else if (point.meaning == Meaning::Format && address.isSerial())
        address.format = SerialFormat::parse(value.toString()).value_or(address.format);
    else if (point.meaning == Meaning::Checksum)
        address.checksum = value.toBool();
    return address;
}

Result<> checkNetwork(quint32 ip, std::optional<quint32> netmask, std::optional<quint32> gateway)
{
    if (netmask && !isSoundNetmask(*netmask))
        return badInput(Tr::tr("%1 is not a usable netmask. Most networks use 255.255.255.0.").arg(ipv4Text(*netmask)));
    const quint32 mask = netmask.value_or(0xFF000000);
    const auto isHost = [&](quint32 address) { return (address & ~mask) != 0 && (address | mask) != 0xFFFFFFFF; };
    if (ip >> 24 == 0 || ip >> 24 >= 224 || !isHost(ip))
        return badInput(Tr::tr("%1 cannot be a module's address.").arg(ipv4Text(ip)));
    if (gateway.value_or(0) != 0 && ((*gateway & mask) != (ip & mask) || *gateway == ip || !isHost(*gateway))) {
        return badInput(
            Tr::tr("The gateway %1 is not another host in the subnet of %2. Change it too, or set it to 0.0.0.0.")
                .arg(ipv4Text(*gateway), ipv4Text(ip)));
    }
    return {};
}

Task<Result<ReaddressPlan>> planReaddress(Device device, LibraryPtr library, QList<Assignment> assignments)
{
    const Profile& profile = *device.profile;
    Result<QList<PointWrite>> writes = checkAssignments(profile, assignments);
    if (!writes)
        co_return fail(writes.error());
    const QList<int> linkPoints = profile.pointsWhere([](const Point& point) { return point.role == Role::Link; });
    const PointValues values = co_await readPoints(device, linkPoints);
    if (values.failure)
        co_return fail(*values.failure);
    writes = encodeWrites(profile, *writes, values.image);
    if (!writes)
        co_return fail(writes.error());
    std::stable_sort(writes->begin(), writes->end(), [&](const PointWrite& a, const PointWrite& b) {
        return writeOrder.indexOf(profile.points[a.point].meaning) <
               writeOrder.indexOf(profile.points[b.point].meaning);
    });

    const bool speaksCharacters = device.address.speaksCharacters();
    const bool mayBeInInit = characters::isInitAddress(device.address);
    ReaddressPlan plan{{}, values.image, device.address};
    const bool needsRestart = std::any_of(writes->begin(), writes->end(), [&](const PointWrite& each) {
        return profile.points[each.point].needsRestart;
    });
    for (const int index : needsRestart ? linkPoints : QList<int>()) {
        // What is stored and not yet in force also takes effect at the restart.
        if (const Reading stored = values.image.decode(profile, index); stored.isGood())
            plan.target = addressAfter(plan.target, profile.points[index], stored.value);
    }
    plan.isInInit = mayBeInInit;
    if (!speaksCharacters)
        plan.isInInit = co_await seemsInInit(device, plan.target);
    for (const PointWrite& write : *writes) {
        const Point& point = profile.points[write.point];
        const Reading old = values.image.decode(profile, write.point);
        if (point.meaning == Meaning::Unit)
            plan.askedUnit = write.value.toInt();
        if (old.quality == Quality::Error)
            co_return fail(*old.error);
        // What the characters report in INIT need not be what is stored.
        if (old.isGood() && old.value == write.value && !mayBeInInit)
            continue;
        plan.writes << write;
        if (point.meaning == Meaning::Protocol && device.address.isSerial() && schemeFromKey(write.value.toString()) &&
            !isSerialProtocol(write.value))
            plan.warnings << Tr::tr(
                "MB_TCP is for the network port. The module may no longer answer on this serial line.");
        plan.changes
            << QString("%1: %2 → %3").arg(point.title(), readingText(point, old), valueText(point, write.value));
        plan.target = addressAfter(plan.target, point, write.value);
    }
    if (mayBeInInit && !plan.writes.isEmpty() && !changes(profile, plan, Meaning::Unit))
        co_return badInput(Tr::tr("In INIT the module hides its real ID. Give the ID that it should have, too."));
    if (plan.target.isBroadcast())
        co_return badInput(Tr::tr("unit 0 is a broadcast on a serial line. Use a unit from 1 to 255"));
    const bool changesLine = changes(profile, plan, Meaning::Baud) || changes(profile, plan, Meaning::Checksum) ||
                             (speaksCharacters && changes(profile, plan, Meaning::Protocol));
    plan.target.checksum = plan.target.checksum && plan.target.speaksCharacters();
    plan.needsInitSwitch = speaksCharacters && changesLine && !mayBeInInit;
    plan.needsRestart = speaksCharacters ? changesLine || mayBeInInit : needsRestart;
    if (!device.address.isSerial() &&
        (changesLine || changes(profile, plan, Meaning::Protocol) || changes(profile, plan, Meaning::Format)))
        plan.warnings << Tr::tr(
            "If the module is behind a gateway, set the gateway's serial line the same way afterwards.");

    if (device.address.isSerial() && plan.target.baud != device.address.baud)
        plan.warnings << Tr::tr(
            "Other modules on this line keep their baud rate. A PLC usually needs the same on all.");
    if (plan.isInInit)
        plan.warnings << Tr::tr("The module seems to be in INIT. Afterwards, set its switch back to NORMAL.");
    Result<> checked = checkNewNetwork(device, plan).and_then([&] { return checkBaudHasCode(device, plan); });
    for (const PointWrite& write : std::as_const(plan.writes)) {
        if (checked)
            checked = co_await checkNoLookalike(device, library, write.point);
    }
    if (checked && !plan.writes.isEmpty())
        checked = co_await checkLinkRegisters(device, plan);
    if (checked && !plan.writes.isEmpty())
        checked = co_await checkTargetIsFree(device, plan, library);
    if (checked && !plan.writes.isEmpty())
        checked = co_await checkWayIsFree(device, plan);
    if (!checked)
        co_return fail(checked.error());
    co_return plan;
}

} // namespace iodesk
