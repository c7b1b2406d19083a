#include "tests/support/fault_run.h"

#include "core/base/clock.h"
#include "core/link/framing.h"
#include "core/modbus/pdu.h"
#include "devices/discovery/search.h"
#include "devices/io/character_protocol.h"
#include "devices/io/raw_access.h"
#include "tests/support/workbench.h"

#include <QTimer>

namespace iodesk {

namespace {

constexpr int writtenRegister = 5000;
constexpr qint64 hangsAfterMs = 60'000;

quint16 signatureOf(int unit, int address, quint16 moment)
{
    return quint16(qHashMulti(0, unit, address, moment));
}

class Witness final : public SimulatedUnit
{
public:
    std::atomic<quint16> moment = 0;
    std::atomic<quint16> held = 0;
    QList<quint16> executed;

    std::optional<QByteArray> answer(const QByteArray& request) override
    {
        const std::optional<Block> block = pdu::blockOf(request);
        if (block && pdu::isWrite(request)) {
            executed << (held = pdu::wordAt(request, 3));
            return request;
        }
        if (!block || block->table != Table::Holding || block->start < 1000)
            return pdu::exception(pdu::function(request), 2);
        Words words{block->start == writtenRegister ? held.load() : ++moment};
        while (words.size() < block->count)
            words << signatureOf(address.unit, block->start + int(words.size()), words[0]);
        return request.left(1) + char(2 * words.size()) + wordsToBytes(words);
    }

    std::optional<QByteArray> answerCharacters(const QByteArray& line) override
    {
        const QByteArray command = framing::unwrapCharacters(line, true).value_or("?");
        if (command.startsWith('#'))
            executed << (held = command.right(2).toUShort(nullptr, 16));
        if (command.startsWith('#') || command.endsWith('6'))
            return framing::characters(command.startsWith('#') ? ">"
                                                               : '!' + characters::hexByte(++moment) +
                                                                     characters::hexByte(address.unit) + "00",
                                       true);
        return framing::characters('!' + command.mid(1, 2) + "TEST", true);
    }
};

struct Client {
    Device device;
    std::shared_ptr<Witness> witness;
    QRandomGenerator random;
    QList<quint16> asked;
    qint64 busySinceMs = 0;
};

Task<> readAndCheck(Client& client, FaultCounts& counts)
{
    const int unit = client.device.address.unit;
    const bool isText = client.device.address.speaksCharacters();
    const Block block = isText ? Block{Table::Field, 0, 2}
                               : Block{Table::Holding, 1000 + client.random.bounded(8), client.random.bounded(3, 5)};
    const quint16 before = client.witness->moment;
    const Result<Words> words = co_await readBlock(client.device, block, QString(), false);
    if (!words) {
        counts.falseMasters += int(words.error().symptom == Error::Symptom::OtherMaster);
        co_return;
    }
    const int age = (words->first() - before) & (isText ? 0xFF : 0xFFFF);
    bool isRight = words->size() == block.count && age >= 1 && age <= quint16(client.witness->moment - before);
    for (int i = 1; i < words->size(); ++i)
        isRight = isRight && words->at(i) == (isText ? unit : signatureOf(unit, block.start + i, words->first()));
    ++(isRight ? counts.goodValues : counts.wrongValues);
}

Task<> writeAndCheck(Client& client, FaultCounts& counts)
{
    const bool isText = client.device.address.speaksCharacters();
    const auto value = quint16(client.asked.size() % (isText ? 255 : 65535) + 1);
    client.asked << value;
    ++counts.writes;
    Result<> written;
    if (isText) {
        const QByteArray command =
            '#' + characters::hexByte(client.device.address.unit) + "00" + characters::hexByte(value);
        const std::function<Task<Result<QByteArray>>(Device)> send = [&](Device permitted) -> Task<Result<QByteArray>> {
            const Request request = permitted.request(command);
            co_return co_await permitted.pool->transact(request);
        };
        const Writer::Turn turn = turnFor(client.device);
        const Result<QByteArray> reply = co_await turn.run(client.device, send);
        written = reply.map([](const QByteArray&) {});
    } else {
        const Cell cell{Table::Holding, writtenRegister};
        const Result<WriteStatus> status = co_await writeWord(client.device, cell, value);
        written = status.map([](WriteStatus) {});
    }
    const bool isSaidNotSent = !written && written.error().kind != Error::Unconfirmed && !written.error().reachedWire;
    counts.untrueReports +=
        int(written ? client.witness->held != value : isSaidNotSent && client.witness->held == value);
}

Task<> searchAndCheck(Client& client, FaultCounts& counts)
{
    Address absent = client.device.address;
    absent.unit = 9;
    const QList<BusSearch> plan{{{absent}}};
    const Job job;
    const FoundListener nobody;
    const SearchResult result = co_await search(client.device.pool, builtInProfiles(), plan, job, nobody);
    ++counts.searches;
    counts.wrongValues += result.devices.size();
}

Task<bool> work(Client& client, FaultCounts& counts, qint64 wanted)
{
    while (counts.transactions < wanted) {
        client.busySinceMs = steadyMilliseconds();
        const int draw = client.random.bounded(100);
        client.device.retries = client.random.bounded(2);
        client.device.priority = draw < 50 ? Priority::User : Priority::Poll;
        co_await (draw < 15 ? writeAndCheck : draw < 99 ? readAndCheck : searchAndCheck)(client, counts);
        // A module that is restarting refuses at once, which must not eat up the run.
        const Result<QByteArray> rested = co_await client.device.pool->pause(0);
        if (!rested)
            break;
    }
    client.busySinceMs = 0;
    co_return true;
}

// What the devices of a bus do all the time, besides their faults.
QString habitOf(const FaultRun& run, int bus)
{
    static const QStringList habits{"unit-zero",
                                    "greeting,heartbeat=0.2",
                                    "wrong-length",
                                    "",
                                    "wrong-transaction",
                                    "hang-up",
                                    "deaf-ms=5",
                                    "",
                                    "busy-ms=50",
                                    "absent-ms=20",
                                    "",
                                    ""};
    return run.onlyFaults.isEmpty() ? habits[bus % habits.size()] : QString();
}

Faults faultsOf(const FaultRun& run, int bus)
{
    QStringList items{QString("seed=%1").arg(run.seed + bus), QString("late-ms=%1").arg(run.timeoutMs + 30),
                      run.onlyFaults, habitOf(run, bus)};
    if (run.onlyFaults.isEmpty()) {
        // Any other fault would soon take the bus from Qt's client.
        const bool staysRegular =
            bus % 4 == 3 && schemes()[run.scheme].hasQtClient && !schemes()[run.scheme].isSerial();
        QStringList keys{"silence", "split", "busy", "drop"};
        if (!staysRegular)
            keys += {"cut", "garble", "noise", "wrong-unit", "wrong-function", "duplicate"};
        for (const QString& key : keys)
            items << QString("%1=%2").arg(key).arg(run.rate);
        items << QString("late=%1").arg(3 * run.rate) << QString("restart=%1").arg(run.rate / 20)
              << (bus % 2 == 1 ? "echo" : "");
    }
    return *Faults().with(items);
}

void checkWrites(const Client& client, FaultCounts& counts)
{
    qsizetype next = 0;
    for (const quint16 value : client.witness->executed) {
        if (next > 0 && client.asked[next - 1] == value)
            ++counts.doubledWrites;
        else if (const qsizetype at = client.asked.indexOf(value, next); at < 0)
            ++counts.unaskedWrites;
        else
            next = at + 1;
    }
}

} // namespace

QString FaultCounts::toString() const
{
    return QString::asprintf("%lld transactions (%lld failed), %lld good values, %lld writes, %lld searches, %lld "
                             "applies, %lld range changes: %lld wrong values, "
                             "%lld doubled and %lld unasked writes, %lld untrue reports, %lld hangs, %lld reads lost "
                             "to a master that is not there",
                             transactions, failedTransactions, goodValues, writes, searches, applies, rangeChanges,
                             wrongValues, doubledWrites, unaskedWrites, untrueReports, hangs, falseMasters);
}

void serveFaultyUnits(Simulator& simulator, const FaultRun& run, const std::function<UnitPtr()>& makeUnit)
{
    for (int bus = 0; bus < run.buses; ++bus) {
        Address address{.scheme = run.scheme,
                        .host = "127.0.0.1",
                        .port = 0,
                        .baud = 115200,
                        .timeoutMs = run.timeoutMs,
                        .checksum = run.scheme == Scheme::Dcon};
        QList<UnitPtr> units;
        for (address.unit = 1; address.unit <= 1 + bus % 3; ++address.unit) {
            units << makeUnit();
            units.last()->address = address;
            units.last()->faults = faultsOf(run, bus);
            if (address.hasMbapHeader() && habitOf(run, bus) == "unit-zero")
                units.last()->address.unit = 255;
            if (units.last()->faults.deafMs > 0)
                units.last()->address.pauseMs = 100;
        }
        if (!simulator.serve(address, units, address.hasMbapHeader()))
            qFatal("The fault run cannot serve its modules");
    }
}

void countTraffic(BusPool& pool, FaultCounts& counts)
{
    BusCounts total;
    for (const BusCounts& each : pool.traffic().counts())
        total += each;
    counts.transactions = qint64(total.requests);
    counts.failedTransactions = qint64(total.timeouts + total.garbled + total.refused + total.connectionFailures);
}

FaultCounts runUnderFaults(const FaultRun& run)
{
    FaultCounts counts;
    Simulator simulator;
    std::deque<Client> clients;
    auto pool = std::make_unique<BusPool>(run.links);
    serveFaultyUnits(simulator, run, [&] {
        return clients
            .emplace_back(
                Client{{pool.get()}, std::make_shared<Witness>(), QRandomGenerator(run.seed + quint32(clients.size()))})
            .witness;
    });

    QEventLoop loop;
    auto working = qsizetype(clients.size());
    for (Client& client : clients) {
        client.device.address = client.witness->address;
        whenDone(work(client, counts, run.transactions), &loop, [&](bool) {
            if (--working == 0)
                loop.quit();
        });
    }
    QTimer watchdog;
    QObject::connect(&watchdog, &QTimer::timeout, &loop, [&] {
        countTraffic(*pool, counts);
        counts.hangs = std::count_if(clients.begin(), clients.end(), [](const Client& each) {
            return each.busySinceMs != 0 && steadyMilliseconds() - each.busySinceMs > hangsAfterMs;
        });
        if (counts.hangs > 0)
            loop.quit();
    });
    watchdog.start(20);
    loop.exec();
    pool.reset();
    simulator.stop();
    for (const Client& client : clients)
        checkWrites(client, counts);
    return counts;
}

} // namespace iodesk
