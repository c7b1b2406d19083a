#include "devices/io/point_writes.h"

#include "core/base/clock.h"
#include "core/modbus/pdu.h"
#include "devices/io/character_protocol.h"
#include "devices/io/clock_write.h"

namespace iodesk {
namespace {

QList<QByteArray> writeBodies(const Device& device, const Point& point, const Words& words)
{
    const Quirks& quirks = device.profile->quirks;
    if (point.cell->table == Table::Field) {
        const auto command = characters::writeCommand(device.address.unit, *point.cell, point.mask, words[0]);
        return command ? QList<QByteArray>{*command} : QList<QByteArray>();
    }
    const WriteFunctions functions = point.writeFunction == 0 ? quirks.writeFunctions
                                     : point.writeFunction < pdu::Function::WriteMultipleCoils
                                         ? WriteFunctions::SingleOnly
                                         : WriteFunctions::MultipleOnly;
    const bool oneAtATime = functions == WriteFunctions::SingleOnly || quirks.stepIn(point.cell->table) > 1;
    if (functions == WriteFunctions::MultipleOnly || (words.size() > 1 && !oneAtATime))
        return {pdu::writeMultiple(*point.cell, words)};
    QList<QByteArray> bodies;
    const QList<Cell> cells = device.profile->cellsOf(point.block());
    for (qsizetype i = 0; i < cells.size(); ++i)
        bodies << pdu::writeSingle(cells[i], words[i]);
    return bodies;
}

Task<std::optional<Error>> sendFixedWrites(Device& device, const Point& point, QList<FixedWrite> writes, bool isOwed)
{
    QList<Request> requests;
    for (const FixedWrite& each : std::as_const(writes)) {
        requests << device.request(each.function < pdu::Function::WriteMultipleCoils
                                       ? pdu::writeSingle(each.cell, each.words[0])
                                       : pdu::writeMultiple(each.cell, each.words),
                                   point.mention());
        if (isOwed)
            requests.last().permit = requests.last().permit.forWhatIsOwed();
    }
    if (requests.isEmpty())
        co_return std::nullopt;
    const Delivery delivery = co_await deliver(device, requests);
    co_return std::optional<Error>(delivery.error);
}

// Nothing shows whether the device has saved, so only its answer counts.
Task<std::optional<Error>> haveSaved(Device& device, const Point& point)
{
    const Point& saver = device.profile->points[point.savedBy.point];
    QList<Request> requests = writeRequests(device, saver, encodeValue(saver, true, {}).value_or(Words{1}));
    for (Request& request : requests)
        request.permit = request.permit.forWhatIsOwed();
    const Delivery delivery = co_await deliver(device, requests);
    if (!delivery.error)
        co_return std::nullopt;
    co_return Error{
        Error::Unconfirmed,
        delivery.error->message + ". " +
            Tr::tr("%1 was written, but may be lost at a restart. Use %2.").arg(point.mention(), saver.mention())};
}

// Another master may have changed the scale since the write was planned.
Task<Result<PointWrite>> withPresentScale(Device& device, PointWrite write, RegisterImage& image)
{
    constexpr qint64 freshForUs = 250'000;
    const Profile& profile = *device.profile;
    for (const int scaler : profile.points[write.point].scalers()) {
        if (steadyMicroseconds() - image.decode(profile, scaler).steadyUs <= freshForUs)
            continue;
        const Result<Words> read = co_await reread(device, scaler, image);
        if (!read)
            co_return fail(read.error());
    }
    co_return encodedAfresh(profile, write, image);
}

} // namespace

QString WriteOutcome::describe(const Profile& profile) const
{
    const Point& target = profile.points[point];
    if (target.role == Role::Action)
        return target.title();
    const QString wantedText = (status == WriteStatus::Confirmed && after.isGood()) || status == WriteStatus::Different
                                   ? readingText(target, after)
                                   : valueText(target, wanted);
    if (before.quality == Quality::Pending)
        return target.title() + ": " + wantedText;
    return QString("%1: %2 → %3").arg(target.title(), readingText(target, before), wantedText);
}

QList<Request> writeRequests(const Device& device, const Point& point, const Words& words)
{
    QList<Request> requests;
    const bool hasCode = point.writeCodes.contains(words[0] != 0);
    for (const QByteArray& body :
         writeBodies(device, point, hasCode ? Words{point.writeCodes[words[0] != 0]} : words)) {
        requests << device.request(body, point.mention());
        requests.last().secret = point.secret;
    }
    return requests;
}

Task<std::optional<Error>> sendWritesBefore(Device& device, const Point& point)
{
    std::optional<Error> error = co_await sendFixedWrites(device, point, point.writesBefore, false);
    if (error && error->reachedWire)
        error->message += ". " + Tr::tr("So %1 was not written.").arg(point.mention());
    co_return std::optional<Error>(error);
}

Task<std::optional<Error>> sendWritesAfter(Device& device, const Point& point)
{
    std::optional<Error> error = co_await sendFixedWrites(device, point, point.writesAfter, true);
    if (error) {
        error->kind = Error::Unconfirmed;
        error->message += ". " + Tr::tr("%1 was sent, but the write that must follow it is not confirmed. It may be "
                                        "lost at a restart.")
                                     .arg(point.mention());
    }
    co_return std::optional<Error>(error);
}

Task<Result<Words>> reread(Device& device, int index, RegisterImage& image)
{
    const Profile& profile = *device.profile;
    ReadPlan plan = planReads(profile, withDependencies(profile, {index}));
    const Result<> read = co_await readPlan(device, plan, image);
    if (!read)
        co_return fail(read.error());
    const Words words = image.wordsOf(profile, profile.points[index]);
    if (words.isEmpty())
        co_return fail(*image.decode(profile, index).error);
    co_return ownBits(profile.points[index], words);
}

Task<WriteOutcome> writeAndVerify(Device& device, PointWrite write, RegisterImage& image)
{
    const Profile& profile = *device.profile;
    const Point& point = profile.points[write.point];
    WriteOutcome outcome{write.point, write.value};

    if (write.scaling) {
        const Result<PointWrite> afresh = co_await withPresentScale(device, write, image);
        if (!afresh) {
            outcome.error = afresh.error();
            co_return outcome;
        }
        write = *afresh;
    }

    // The other bits of a shared register are taken as late as possible.
    Words held;
    if (point.mask != 0xFFFF && point.cell->table != Table::Field) {
        const Result<Words> fresh = co_await readBlock(device, point.block(), point.mention(), point.secret);
        if (!fresh) {
            outcome.error = fresh.error();
            co_return outcome;
        }
        held = *fresh;
        image.store(point.block(), 1, held, steadyMicroseconds());
    }
    outcome.before = image.decode(profile, write.point);
    WordWrite words{writeRequests(device, point, merged(point, write.words, held)), ownBits(point, write.words),
                    ownBits(point, image.wordsOf(profile, point))};
    if (words.parts.isEmpty()) {
        outcome.error = Error{Error::Input, Tr::tr("%1 is read-only.").arg(point.mention())};
        co_return outcome;
    }
    if (image.showsWritesTo(profile, point))
        words.readBack = [&] { return reread(device, write.point, image); };
    words.describeMismatch = [&](const Words&) {
        return Tr::tr("%1 was written as %2, but reads %3")
            .arg(point.mention(), valueText(point, write.value),
                 readingText(point, image.decode(profile, write.point)));
    };
    outcome.error = co_await sendWritesBefore(device, point);
    if (outcome.error)
        co_return outcome;
    words.conclude = [&] { return sendWritesAfter(device, point); };
    const Settlement settled = co_await sendAndSettle(device, words);
    outcome.status = settled.status;
    outcome.error = settled.error;
    outcome.mayYetHappen = settled.mayYetHappen;
    if (settled.wasReadBack)
        outcome.after = image.decode(profile, write.point);
    if (outcome.succeeded() && point.savedBy.isSet()) {
        outcome.error = co_await haveSaved(device, point);
        outcome.status = outcome.error ? WriteStatus::Different : outcome.status;
    }
    if (outcome.status != WriteStatus::Confirmed || !write.scaling)
        co_return outcome;
    if (const Result<Scaling> now = scalingFor(profile, write.point, image); now != *write.scaling) {
        outcome.status = now ? WriteStatus::Different : WriteStatus::Unknown;
        const QString found =
            now ? words.describeMismatch({})
                : Tr::tr("%1 was written, but its scale could not be read afterwards").arg(point.mention());
        outcome.error = Error{Error::Unconfirmed, device.address.toString() + ": " + found};
    }
    co_return outcome;
}

Task<Result<PreparedWrites>> prepareWrites(Device device, QList<Assignment> assignments,
                                           std::optional<RegisterImage> known)
{
    const Profile& profile = *device.profile;
    Result<QList<PointWrite>> writes = checkAssignments(profile, assignments);
    for (const PointWrite& write : writes.value_or(QList<PointWrite>())) {
        if (profile.points[write.point].role == Role::Link)
            writes = badInput(Tr::tr("%1 changes how the module is reached. Use readdress for it.")
                                  .arg(profile.points[write.point].mention()));
    }
    if (!writes)
        co_return fail(writes.error());
    PointValues values{known.value_or(RegisterImage())};
    if (!known)
        values = co_await readPoints(device, pointsToReadFirst(profile, *writes));
    if (values.failure)
        co_return fail(*values.failure);
    co_return encodeWrites(profile, *writes, values.image).map([&](const QList<PointWrite>& encoded) {
        return PreparedWrites{encoded, values.image};
    });
}

Task<WriteReport> sendWrites(Device device, PreparedWrites prepared)
{
    const Profile& profile = *device.profile;
    WriteReport report{device.profile};
    QList<PointWrite>& writes = prepared.writes;
    // The clock goes first, since its date may yet turn out to be bad input.
    const auto others = std::stable_partition(writes.begin(), writes.end(), [&](const PointWrite& each) {
        return profile.points[each.point].setsClock.isSet();
    });
    const QList<PointWrite> clockFields(writes.begin(), others);
    writes.remove(0, clockFields.size());
    if (!clockFields.isEmpty())
        report = co_await writeClock(device, clockFields);
    if (report.error)
        co_return report;
    for (const PointWrite& write : writes) {
        const WriteOutcome outcome = co_await writeAndVerify(device, write, prepared.image);
        report.outcomes << outcome;
        report.error = outcome.error;
        if (report.error)
            break;
    }
    co_return report;
}

} // namespace iodesk
