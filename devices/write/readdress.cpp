#include "devices/write/readdress.h"

#include "core/base/clock.h"
#include "devices/discovery/examiner.h"
#include "devices/discovery/pending_ids.h"
#include "devices/discovery/search.h"
#include "devices/io/character_protocol.h"
#include "devices/io/point_writes.h"

namespace iodesk {
namespace {

constexpr int lookEveryMs = 200;

Task<bool> holdsWrites(Device device, QList<PointWrite> writes)
{
    const Profile& profile = *device.profile;
    device.retries = 0;
    QList<int> points;
    for (const PointWrite& write : writes)
        points << write.point;
    if (points.isEmpty() && device.address.speaksCharacters()) {
        const Result<Words> words = co_await readBlock(device, linkFields, QString(), false);
        if (words)
            co_return true;
    }
    if (points.isEmpty()) {
        const Result<bool> answers = co_await isPresent(device.pool, device.address);
        co_return answers.value_or(false);
    }
    const PointValues values = co_await readPoints(device, points);
    co_return std::all_of(writes.begin(), writes.end(), [&](const PointWrite& write) {
        return values.image.decode(profile, write.point).value == write.value;
    });
}

// The first of the addresses at which a module shows the writes, within the time.
Task<std::optional<Address>> findAmong(Device device, QList<Address> addresses, QList<PointWrite> writes, int waitMs,
                                       Job job)
{
    const qint64 deadline = steadyMilliseconds() + waitMs;
    do {
        for (const Address& address : addresses) {
            const bool found = co_await holdsWrites(device.at(address), writes);
            if (found)
                co_return address;
        }
        const Result<QByteArray> waited = co_await device.pool->pause(lookEveryMs);
        if (!waited)
            break;
    } while (steadyMilliseconds() < deadline && !job.isCancelled());
    co_return std::nullopt;
}

// What a module that has not moved holds now, if it answers.
Task<QString> describeHeld(Device device, int index)
{
    const QList<int> points{index};
    const PointValues values = co_await readPoints(device, points);
    const Point& point = device.profile->points[index];
    const Reading reading = values.image.decode(*device.profile, index);
    if (reading.error)
        co_return QString();
    co_return Tr::tr("At %1, %2 reads %3.").arg(device.address.toString(), point.title(), readingText(point, reading));
}

Error lost(const QStringList& written, const QList<Address>& places)
{
    QStringList addresses;
    for (const Address& place : places)
        addresses << place.toString();
    addresses.removeDuplicates();
    return {Error::Unconfirmed,
            Tr::tr("The module was not found with its new settings. Sent: %1. Restart it, and look for it at: %2.")
                .arg(written.join("; "), addresses.join(", "))};
}

// The module may have moved already, or move only by these words, and then leave them unanswered.
Task<std::optional<Error>> concludeLinkWrite(Device device, const Point& point, QList<Address> places, int waitMs)
{
    if (point.writesAfter.isEmpty())
        co_return std::nullopt;
    if (places.first() != device.address)
        std::ranges::reverse(places);
    const QList<PointWrite> anyAnswer;
    const Job evenIfCancelled;
    const std::optional<Address> there = co_await findAmong(device, places, anyAnswer, waitMs, evenIfCancelled);
    Device reached = device.at(there.value_or(places.last()));
    const std::optional<Error> error = co_await sendWritesAfter(reached, point);
    if (!error || error->exceptionCode != 0 || reached.address == places.last())
        co_return std::optional<Error>(error);
    places.removeFirst();
    const std::optional<Address> moved = co_await findAmong(device, places, anyAnswer, waitMs, evenIfCancelled);
    co_return moved ? std::nullopt : error;
}

Task<Result<Address>> writeByModbus(Device device, const ReaddressPlan& plan, int waitMs, Job job)
{
    const Profile& profile = *device.profile;
    RegisterImage held = plan.held;
    for (qsizetype i = 0; i < plan.writes.size(); ++i) {
        const PointWrite write = plan.writes[i];
        const Point& point = profile.points[write.point];
        job.report(i, plan.writes.size(), plan.changes[i]);
        const Words words = merged(point, write.words, held.wordsOf(profile, point));
        held.store(point.block(), profile.quirks.stepIn(point.cell->table), words, 0);
        Delivery sent;
        sent.error = co_await sendWritesBefore(device, point);
        const bool isPrepared = !sent.error;
        if (isPrepared)
            sent = co_await deliver(device, writeRequests(device, point, words));
        if (!isPrepared || !sent.wasSent()) {
            Error error = *sent.error;
            if (i > 0)
                error = {Error::Unconfirmed,
                         error.message + ". " + Tr::tr("Already written: %1.").arg(plan.changes.first(i).join("; "))};
            co_return fail(error);
        }
        QList<Address> places{device.address};
        // A module may move at once although its manual asks for a restart, and the other way round.
        if (const Address moved = addressAfter(device.address, point, write.value);
            moved != device.address && moved != plan.takenOnTheWay)
            places.insert(plan.needsRestart ? 1 : 0, moved);
        if (sent.mayTakeEffect()) {
            const std::optional<Error> unconcluded = co_await concludeLinkWrite(device, point, places, waitMs);
            if (unconcluded)
                co_return fail(Error::Unconfirmed,
                               unconcluded->message + ' ' + lost(plan.changes.first(i + 1), places).message);
        }
        const QList<PointWrite> justThis{write};
        const int patience = sent.wasRefused() ? 0 : waitMs;
        const std::optional<Address> found = co_await findAmong(device, places, justThis, patience, job);
        if (!found) {
            const QString state = co_await describeHeld(device, write.point);
            Error error = lost(plan.changes.first(i + 1), places);
            error.message =
                ((sent.error ? sent.error->message + ". " : QString()) + state + ' ' + error.message).trimmed();
            co_return fail(error);
        }
        device = device.at(*found);
    }
    co_return device.address;
}

Task<Result<Address>> writeByCharacters(Device device, const ReaddressPlan& plan, int waitMs, Job job)
{
    const Profile& profile = *device.profile;
    if (plan.needsInitSwitch) {
        job.report(0, 0, Tr::tr("Set the switch on the module's side to INIT, then turn its power off and on."));
        const QList<PointWrite> anyAnswer;
        const QList<Address> places{characters::initAddress(device.address)};
        const std::optional<Address> found = co_await findAmong(device, places, anyAnswer, waitMs, job);
        if (!found)
            co_return fail(Error::Unconfirmed, Tr::tr("The module did not appear in INIT, so nothing was written."));
        device = device.at(*found);
    }
    const Choice* baud = profile.find(Meaning::Baud)->choiceByKey(QString::number(plan.target.baud));
    const Cell formatField{Table::Field, int(CharacterField::Format)};
    const RegisterImage::Entry* held = plan.held.find(formatField);
    Words format{quint16(((held ? held->word : 0) & ~characters::checksumBit) |
                         (plan.target.checksum ? characters::checksumBit : 0))};
    for (const PointWrite& write : plan.writes) {
        if (profile.points[write.point].cell == formatField)
            format = merged(profile.points[write.point], write.words, format);
    }
    const QByteArray command =
        characters::configureCommand(device.address.unit, plan.target.unit, int(baud->code), format[0]);
    const Request request = device.request(command, "serial");
    const Result<QByteArray> reply = co_await device.pool->transact(request);
    if (!reply && (!reply.error().reachedWire || reply.error().kind == Error::Refused))
        co_return fail(device.explain(reply.error(), request));
    co_return device.address;
}

Task<Result<Address>> writeAndFind(Device device, ReaddressPlan plan, int waitMs, Job job)
{
    if (plan.writes.isEmpty())
        co_return device.address;
    const bool speaksCharacters = device.address.speaksCharacters();
    Result<Address> reached;
    if (speaksCharacters)
        reached = co_await writeByCharacters(device, plan, waitMs, job);
    else
        reached = co_await writeByModbus(device, plan, waitMs, job);
    if (!reached)
        co_return reached;

    // A module on Modbus TCP may keep answering to the old unit ID, which then only names it on RS-485.
    QList<Address> places{plan.target};
    if (plan.target.hasMbapHeader() && !plan.needsRestart && plan.target.unit != reached->unit) {
        places << plan.target;
        places.last().unit = reached->unit;
    }
    if (plan.isInInit || plan.needsInitSwitch)
        job.report(0, 0, Tr::tr("Set the switch back to NORMAL, then turn the module's power off and on."));
    else if (plan.needsRestart && *reached != plan.target)
        job.report(0, 0, Tr::tr("Turn the module's power off and on. The new settings take effect then."));
    else
        job.report(0, 0, Tr::tr("Looking for the module at %1…").arg(plan.target.toString()));
    // What was set by characters cannot be read by Modbus.
    const QList<PointWrite> shown =
        speaksCharacters == plan.target.speaksCharacters() ? plan.writes : QList<PointWrite>();
    const std::optional<Address> found = co_await findAmong(device, places, shown, waitMs, job);
    if (found)
        co_return *found;
    places << *reached;
    co_return fail(lost(plan.changes, places));
}

} // namespace

Task<Result<Address>> readdress(Writer::Turn turn, Device device, ReaddressPlan plan, int waitMs)
{
    const bool leavesIdPending = plan.needsRestart && plan.target.unit != device.address.unit;
    if (leavesIdPending)
        notePendingId(device.address, plan.target.unit);
    const std::function<Task<Result<Address>>(Device)> job = [plan, waitMs, job = turn.job()](const Device& permitted) {
        return writeAndFind(permitted, plan, waitMs, job);
    };
    const Result<Address> found = co_await turn.run(device, job);
    if (found && leavesIdPending)
        forgetPendingId(device.address);
    co_return Result<Address>(found);
}

} // namespace iodesk
