#include "devices/io/device.h"

#include "core/base/clock.h"
#include "core/modbus/pdu.h"
#include "devices/io/character_protocol.h"

namespace iodesk {
namespace {

Error notTheSimulator(const Address& address)
{
    return {Error::Input, Tr::tr("%1 is not a simulated module, so it cannot use an extension with made-up addresses. "
                                 "Remove that extension from it.")
                              .arg(address.toString())};
}

} // namespace

Request Device::request(const QByteArray& body, const QString& subject) const
{
    Request request{address, body, priority, subject, restMs(), retries};
    request.acceptsStatusReply = profile->quirks.writeStatus && request.isWrite();
    // What is owed is also read back, even with another master on the line.
    if (request.isWrite() || permit.isOwed())
        request.permit = permit;
    request.isInAHurry = isInAHurry;
    return request;
}

Error Device::explain(const Error& error, const Request& failed) const
{
    if (error.kind == Error::Cancelled)
        return error;
    Error explained = error;
    // These controllers use exception 04 for a request that reached them damaged.
    if (profile->quirks.writeStatus && error.exceptionCode == 4)
        explained.message = Tr::tr("exception %1, %2").arg("04", Tr::tr("the request arrived with a CRC error"));
    return explained.prefixed(failed.describe()).prefixed(address.toString());
}

Device Device::at(const Address& other) const
{
    return {.pool = pool,
            .address = other,
            .profile = profile,
            .priority = priority,
            .retries = retries,
            .permit = permit,
            .leastRestMs = leastRestMs};
}

Result<> checkMayUse(const Profile& profile, const Address& address)
{
    if (address.isBroadcast())
        return badInput(Tr::tr("unit 0 is a broadcast on a serial line. Use a unit from 1 to 255"));
    if (profile.simulatorOnly && !address.isSerial() && !address.isLoopback())
        return fail(notTheSimulator(address));
    return {};
}

Task<Result<Answerer>> findAnswerer(Device device)
{
    if (device.address.speaksCharacters())
        co_return Answerer::Module;
    const Request request = device.request(QByteArray(1, pdu::Function::ReportServerId));
    const Result<QByteArray> reply = co_await device.pool->transact(request);
    if (!reply && !reply.error().isUnmappedAddress())
        co_return fail(device.explain(reply.error(), request));
    const QByteArray said = reply.value_or(QByteArray());
    co_return said.contains(rehearsalSignature) ? Answerer::Rehearsal
    : said.contains(simulatorSignature)         ? Answerer::Simulator
                                                : Answerer::Module;
}

bool isOnPlantNetwork(const Address& address)
{
    return !address.isSerial() && !address.isLoopback() && address.hasMbapHeader();
}

Task<Result<bool>> askWhetherSimulated(Device device)
{
    if (!device.address.isSerial() && !device.address.isLoopback())
        co_return false;
    const Result<Answerer> answerer = co_await findAnswerer(device);
    co_return answerer.map([](Answerer each) { return each != Answerer::Module; });
}

Task<Result<>> guardMadeUpAddresses(Device& device)
{
    if (!device.profile->simulatorOnly || device.provedToBeSimulator || device.isRaw)
        co_return Result<>();
    const Result<bool> simulated = co_await askWhetherSimulated(device);
    if (!simulated)
        co_return fail(simulated.error());
    if (!*simulated)
        co_return fail(notTheSimulator(device.address));
    device.provedToBeSimulator = true;
    co_return Result<>();
}

namespace {

Task<Result<Words>> readPairIfRefused(Device& device, Block block, QString subject, bool secret)
{
    Device plain = device;
    plain.isRaw = true;
    Result<Words> words;
    for (const bool asPair : {device.needsPairs, !device.needsPairs}) {
        block.count = asPair ? 2 : 1;
        const Result<Words> read = co_await readBlock(plain, block, subject, secret);
        if (read) {
            device.needsPairs = asPair;
            co_return read->first(1);
        }
        if (!read.error().isUnmappedAddress())
            co_return read;
        words = asPair ? words : read;
    }
    co_return words;
}

} // namespace

Task<Result<Words>> readBlock(Device& device, Block block, QString subject, bool secret)
{
    if (device.profile->simulatorOnly && !device.provedToBeSimulator) {
        const Result<> allowed = co_await guardMadeUpAddresses(device);
        if (!allowed)
            co_return fail(allowed.error());
    }
    if (device.profile->quirks.mayNeedPairs && !device.isRaw && block.count == 1 && block.table == Table::Holding &&
        block.start < 65535)
        co_return co_await readPairIfRefused(device, block, subject, secret);
    const bool isField = block.table == Table::Field;
    Request request =
        device.request(isField ? characters::readCommand(device.address.unit, block) : pdu::read(block), subject);
    request.secret = secret;
    request.registerWidth = block.width;
    const Result<QByteArray> reply = co_await device.pool->transact(request);
    if (!reply) {
        device.provedToBeSimulator = device.provedToBeSimulator && reply.error().isRefusalByDevice();
        co_return fail(device.explain(reply.error(), request));
    }
    Words words = isField ? characters::readValues(block, *reply) : pdu::values(block, *reply);
    if (block.table == Table::Coil && device.profile->quirks.reversedCoilBytes && !device.isRaw)
        std::reverse(words.begin(), words.end());
    co_return words;
}

Task<Result<>> readPlan(Device& device, ReadPlan& plan, RegisterImage& image)
{
    const Profile& profile = *device.profile;
    for (qsizetype index = 0; index < plan.size();) {
        const ReadStep& step = plan[index];
        const int stride = profile.quirks.stepIn(step.block.table);
        const Result<Words> words = co_await readBlock(device, step.block, step.subject, step.secret);
        if (words) {
            image.store(step.block, stride, *words, steadyMicroseconds());
        } else if (!words.error().isLastingRefusal()) {
            co_return fail(words.error());
        } else if (const ReadPlan halves = splitStep(profile, step); !halves.isEmpty()) {
            plan[index] = halves[0];
            plan.insert(index + 1, halves[1]);
            continue;
        } else {
            image.storeError(step.block, stride, words.error());
        }
        ++index;
    }
    co_return Result<>();
}

Task<PointValues> readPoints(Device device, QList<int> points)
{
    const Profile& profile = *device.profile;
    ReadPlan plan = planReads(profile, withDependencies(profile, points));
    PointValues values;
    const Result<> read = co_await readPlan(device, plan, values.image);
    if (!read) {
        values.failure = read.error();
        for (const ReadStep& step : plan) {
            if (!values.image.find({step.block.table, step.block.start}))
                values.image.storeError(step.block, profile.quirks.stepIn(step.block.table), read.error());
        }
    }
    co_return values;
}

} // namespace iodesk
