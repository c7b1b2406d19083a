#include "devices/io/writer.h"

#include "core/base/clock.h"
#include "core/modbus/pdu.h"
#include "devices/io/character_protocol.h"

namespace iodesk {
namespace {

constexpr int statusFailed = 2;

QList<QByteArray> writeBodies(const Device& device, const Point& point, const Words& words)
{
    const Quirks& quirks = device.profile->quirks;
    if (point.cell->table == Table::Field) {
        const auto command = characters::writeCommand(device.address.unit, *point.cell, point.mask, words[0]);
        return command ? QList<QByteArray>{*command} : QList<QByteArray>();
    }
    const bool oneAtATime = quirks.writeFunctions == WriteFunctions::SingleOnly || quirks.stepIn(point.cell->table) > 1;
    if (quirks.writeFunctions == WriteFunctions::MultipleOnly || (words.size() > 1 && !oneAtATime))
        return {pdu::writeMultiple(*point.cell, words)};
    QList<QByteArray> bodies;
    const QList<Cell> cells = device.profile->cellsOf(point.block());
    for (qsizetype i = 0; i < cells.size(); ++i)
        bodies << pdu::writeSingle(cells[i], words[i]);
    return bodies;
}

bool showsWrite(const Point& point, const Words& written, const Words& held)
{
    if (point.type == Type::Bool && !held.isEmpty())
        return ((held[0] & point.wireMask()) != 0) == (written[0] != 0);
    return !held.isEmpty() && merged(point, written, held) == held;
}

Task<Result<>> reread(Device& device, int point, RegisterImage& image)
{
    ReadPlan plan = planReads(*device.profile, withDependencies(*device.profile, {point}));
    co_return co_await readPlan(device, plan, image);
}

Task<bool> reportsFailedWrite(Device& device)
{
    const Request request = device.request(QByteArray(1, pdu::Function::ReadExceptionStatus));
    const Result<QByteArray> status = co_await device.pool->transact(request);
    co_return status&& uchar(status->at(1)) == statusFailed;
}

// Reads until the write shows, or the time that the model allows is over.
Task<Result<>> readBack(Device& device, const PointWrite& write, RegisterImage& image)
{
    const Profile& profile = *device.profile;
    const Point& point = profile.points[write.point];
    constexpr int leastSettleMs = 150;
    const qint64 deadline = steadyMilliseconds() + std::max(leastSettleMs, profile.quirks.settleMs);
    for (bool isLast = false;; isLast = isLast || steadyMilliseconds() >= deadline) {
        const Result<> read = co_await reread(device, write.point, image);
        if (read && showsWrite(point, write.words, image.wordsOf(profile, point)))
            co_return read;
        if (isLast || (!read && steadyMilliseconds() >= deadline))
            co_return read;
        if (profile.quirks.writeStatus)
            isLast = co_await reportsFailedWrite(device);
        const Result<QByteArray> waited = co_await device.pool->pause(40);
        if (!waited)
            co_return fail(waited.error());
    }
}

} // namespace

QString WriteOutcome::describe(const Profile& profile) const
{
    const Point& target = profile.points[point];
    if (target.role == Role::Action)
        return target.title();
    const QString wantedText =
        status == Confirmed && after.isGood() ? readingText(target, after) : valueText(target, wanted);
    if (before.quality == Quality::Pending)
        return target.title() + ": " + wantedText;
    return QString("%1: %2 → %3").arg(target.title(), readingText(target, before), wantedText);
}

Task<Result<>> sendWrite(Device& device, PointWrite write, Words held)
{
    const Point& point = device.profile->points[write.point];
    device.provedToBeSimulator = false;
    const Result<> allowed = co_await guardMadeUpAddresses(device);
    if (!allowed) {
        Error error = allowed.error();
        error.reachedWire = false;
        co_return fail(error);
    }
    const QList<QByteArray> bodies = writeBodies(device, point, merged(point, write.words, held));
    if (bodies.isEmpty())
        co_return badInput(Tr::tr("%1 is read-only.").arg(point.name));
    std::optional<Error> unanswered;
    for (qsizetype i = 0; i < bodies.size(); ++i) {
        Request request = device.request(bodies[i], point.name);
        request.secret = point.secret;
        const Result<QByteArray> reply = co_await device.pool->transact(request);
        if (reply && request.acceptsStatusReply && reply->size() == 2 && uchar(reply->at(1)) == statusFailed)
            unanswered = device.explain(
                {Error::Unconfirmed, Tr::tr("the device reports that the change failed"), 0, true}, request);
        if (reply)
            continue;
        unanswered = device.explain(reply.error(), request);
        unanswered->reachedWire = unanswered->reachedWire || i > 0;
        // Some controllers take a write without answering, so the rest of the value must follow.
        if (!device.profile->quirks.writeStatus || reply.error().kind != Error::Timeout)
            break;
    }
    if (unanswered)
        co_return fail(*unanswered);
    co_return Result<>();
}

Task<WriteOutcome> writeAndVerify(Device& device, PointWrite write, RegisterImage& image)
{
    const Profile& profile = *device.profile;
    const Point& point = profile.points[write.point];
    WriteOutcome outcome{write.point, write.value};

    // The other bits of a shared register are taken as late as possible.
    Words held;
    if (point.mask != 0xFFFF && point.cell->table != Table::Field) {
        const Result<Words> fresh = co_await readBlock(device, point.block(), point.name, point.secret);
        if (!fresh) {
            outcome.error = fresh.error();
            co_return outcome;
        }
        held = *fresh;
    }
    outcome.before = image.decode(profile, write.point);
    const bool canReadBack =
        point.isReadable() && !point.clearsOnRead && image.holds(profile, point.unverifiedWhen) != true;

    const Result<> sent = co_await sendWrite(device, write, held);
    const bool neverHappened =
        !sent && (!sent.error().reachedWire || (sent.error().isUnmappedAddress() && write.words.size() <= 2));
    if (neverHappened || !canReadBack) {
        outcome.status = sent ? WriteOutcome::Acknowledged : WriteOutcome::Unknown;
        if (neverHappened || (!sent && sent.error().isRefusalByDevice() && sent.error().exceptionCode != 5))
            outcome.status = WriteOutcome::Rejected;
        if (!sent)
            outcome.error = sent.error();
        if (outcome.status == WriteOutcome::Unknown)
            outcome.error->message += ". " + Tr::tr("The write was sent once, and may or may not have happened.");
        co_return outcome;
    }

    const Result<> read = co_await readBack(device, write, image);
    const Words now = read ? image.wordsOf(profile, point) : Words();
    if (read)
        outcome.after = image.decode(profile, write.point);
    if (showsWrite(point, write.words, now)) {
        outcome.status = WriteOutcome::Confirmed;
    } else if (now.isEmpty()) {
        outcome.status = WriteOutcome::Unknown;
        const QString why = read ? readingNote(point, outcome.after) : read.error().message;
        outcome.error = Error{Error::Unconfirmed,
                              why + ". " + Tr::tr("The write was sent once, and may or may not have happened.")};
    } else {
        const QString found = Tr::tr("%1 was written as %2, but reads %3")
                                  .arg(point.name, valueText(point, write.value), readingText(point, outcome.after));
        outcome.error =
            Error{Error::Unconfirmed, (sent ? device.address.toString() + ": " : sent.error().message + ". ") + found};
    }
    co_return outcome;
}

Task<WriteReport> writePoints(Device device, QList<Assignment> assignments)
{
    return writePointsKnowing(std::move(device), std::move(assignments), std::nullopt);
}

Task<WriteReport> writePointsKnowing(Device device, QList<Assignment> assignments, std::optional<RegisterImage> known)
{
    const Profile& profile = *device.profile;
    WriteReport report{device.profile};
    Result<QList<PointWrite>> writes = checkAssignments(profile, assignments);
    for (const PointWrite& write : writes.value_or(QList<PointWrite>())) {
        if (profile.points[write.point].role == Role::Link)
            writes = badInput(Tr::tr("%1 changes how the module is reached. Use readdress for it.")
                                  .arg(profile.points[write.point].name));
    }
    if (!writes) {
        report.error = writes.error();
        co_return report;
    }
    PointValues values{known.value_or(RegisterImage())};
    if (!known)
        values = co_await readPoints(device, pointsToReadFirst(profile, *writes));
    if (values.failure)
        writes = fail(*values.failure);
    else
        writes = encodeWrites(profile, *writes, values.image);
    if (!writes) {
        report.error = writes.error();
        co_return report;
    }
    for (const PointWrite& write : *writes) {
        const WriteOutcome outcome = co_await writeAndVerify(device, write, values.image);
        report.outcomes << outcome;
        report.error = outcome.error;
        if (report.error)
            break;
    }
    co_return report;
}

} // namespace iodesk
