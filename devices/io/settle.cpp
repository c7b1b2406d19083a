#include "devices/io/settle.h"

#include "core/base/clock.h"
#include "core/base/enum_table.h"
#include "core/modbus/pdu.h"

namespace iodesk {
namespace {

constexpr int statusFailed = 2;

const NameTable<WriteStatus> writeStatuses{
    {WriteStatus::Confirmed, "confirmed", QT_TRANSLATE_NOOP("IoDesk", "confirmed")},
    {WriteStatus::Acknowledged, "acknowledged", QT_TRANSLATE_NOOP("IoDesk", "acknowledged; it cannot be read back")},
    {WriteStatus::Rejected, "rejected", QT_TRANSLATE_NOOP("IoDesk", "not written")},
    {WriteStatus::Different, "different", QT_TRANSLATE_NOOP("IoDesk", "changed, but not as asked")},
    {WriteStatus::Unknown, "unknown", QT_TRANSLATE_NOOP("IoDesk", "unknown")},
};

Task<bool> reportsFailedWrite(Device& device)
{
    const Request request = device.request(QByteArray(1, pdu::Function::ReadExceptionStatus));
    const Result<QByteArray> status = co_await device.pool->transact(request);
    co_return status&& uchar(status->at(1)) == statusFailed;
}

// Reads until the write shows, or the time that the model allows is over.
Task<Result<Words>> readUntilSettled(Device& device, const WordWrite& write, bool isWorthWaiting)
{
    const Quirks& quirks = device.profile->quirks;
    constexpr int leastSettleMs = 150;
    const qint64 deadline = steadyMilliseconds() + std::max(leastSettleMs, quirks.settleMs);
    for (bool isLast = !isWorthWaiting;; isLast = isLast || steadyMilliseconds() >= deadline) {
        Result<Words> held = co_await write.readBack();
        if (held == write.wanted || isLast || (!held && steadyMilliseconds() >= deadline))
            co_return held;
        if (quirks.writeStatus)
            isLast = co_await reportsFailedWrite(device);
        const Result<QByteArray> waited = co_await device.pool->pause(40);
        if (!waited)
            co_return fail(waited.error());
    }
}

Settlement unsettled(const Delivery& delivery, const Error& cause)
{
    if (delivery.wasRefused())
        return {WriteStatus::Rejected, delivery.error};
    const bool isCutShort = delivery.partsTaken > 0 && delivery.error;
    return {WriteStatus::Unknown,
            Error{Error::Unconfirmed,
                  cause.message + ". " +
                      (isCutShort ? Tr::tr("Only part of the value is known to be written. Write it again.")
                                  : Tr::tr("The write was sent once, and may or may not have happened."))}};
}

} // namespace

QString writeStatusKey(WriteStatus status)
{
    return writeStatuses.key(status);
}

QString writeStatusText(WriteStatus status)
{
    return writeStatuses.name(status);
}

bool Delivery::wasRefused() const
{
    return partsTaken == 0 && error && (error->isUnmappedAddress() || error->exceptionCode == 0x06);
}

Task<Delivery> deliver(Device& device, QList<Request> parts)
{
    Delivery delivery;
    device.provedToBeSimulator = false;
    const Result<> allowed = co_await guardMadeUpAddresses(device);
    if (!allowed) {
        delivery.error = allowed.error();
        delivery.error->reachedWire = false;
        co_return delivery;
    }
    for (qsizetype part = 0; part < parts.size(); ++part) {
        Request& request = parts[part];
        // Half a value is worse than a whole one.
        request.isOwed = request.isOwed || part > 0;
        const Result<QByteArray> reply = co_await device.pool->transact(request);
        // Some controllers take a write without answering, so the rest of the value must follow.
        const bool mayBeTaken = reply || (device.profile->quirks.writeStatus && reply.error().kind == Error::Timeout &&
                                          reply.error().reachedWire);
        if (!reply)
            delivery.error = device.explain(reply.error(), request);
        else if (request.acceptsStatusReply && reply->size() == 2 && uchar(reply->at(1)) == statusFailed)
            delivery.error = device.explain(
                {Error::Unconfirmed, Tr::tr("the device reports that the change failed"), 0, true}, request);
        if (!mayBeTaken)
            break;
        // The last part counts only when it is answered: a whole value is never called cut short.
        delivery.partsTaken += int(part + 1 < parts.size() || !delivery.error);
    }
    co_return delivery;
}

Task<Settlement> sendAndSettle(Device& device, WordWrite write)
{
    const Delivery delivery = co_await deliver(device, write.parts);
    if (!delivery.wasSent())
        co_return Settlement{WriteStatus::Rejected, delivery.error};
    if (!write.readBack)
        co_return delivery.error ? unsettled(delivery, *delivery.error) : Settlement{WriteStatus::Acknowledged};

    const Result<Words> held = co_await readUntilSettled(device, write, !delivery.wasRefused());
    if (!held && !delivery.error && write.mayBeWriteOnly && held.error().isUnmappedAddress())
        co_return Settlement{WriteStatus::Acknowledged};
    if (!held)
        co_return unsettled(delivery, delivery.error.value_or(held.error()));
    const bool isUnchanged = *held == write.before || (write.before.isEmpty() && delivery.wasRefused());
    if (*held == write.wanted && !(isUnchanged && delivery.wasRefused()))
        co_return Settlement{WriteStatus::Confirmed, std::nullopt, true};
    const QString cause = delivery.error ? delivery.error->message + ". " : device.address.toString() + ": ";
    const Error error{Error::Unconfirmed,
                      cause + (*held == write.wanted ? Tr::tr("The device holds that value all the same.")
                                                     : write.describeMismatch(*held))};
    co_return Settlement{isUnchanged ? WriteStatus::Rejected : WriteStatus::Different, error, true};
}

} // namespace iodesk
