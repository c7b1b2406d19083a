#include "core/link/serial_ports.h"
#include "core/modbus/pdu.h"
#include "devices/io/raw_access.h"
#include "tests/support/suite.h"
#include "tests/support/workbench.h"

#include <QSemaphore>
#include <QTcpSocket>

namespace iodesk {

// What real lines, adapters and gateways do to requests.
class LineTest : public QObject
{
    Q_OBJECT

    // Each register holds its own address.
    static std::optional<QByteArray> mirror(const QByteArray& request)
    {
        const Block block = pdu::blockOf(request).value_or(Block());
        Words words(block.count);
        std::iota(words.begin(), words.end(), quint16(block.start));
        return pdu::isWrite(request) ? request.left(5) : request.left(1) + char(2 * block.count) + wordsToBytes(words);
    }

    static Device serve(Simulator& simulator, BusPool& pool, const QString& address, const QString& faults,
                        const ScriptedUnit::Script& script = mirror)
    {
        Address bus = addressOf(address);
        bus.port = 0;
        const auto unit = std::make_shared<ScriptedUnit>(bus, script);
        unit->faults = *Faults().with({faults});
        return {&pool, *simulator.serve(bus, {unit})};
    }

    static Result<Words> read(const Device& device, int address)
    {
        return runToEnd(readRaw(device, {Table::Holding, address, 1}));
    }

private slots:
    void aWriteWithoutAPermitNeverLeaves()
    {
        std::atomic<int> heard = 0;
        Simulator simulator;
        BusPool pool;
        const Device device = serve(simulator, pool, "127.0.0.1", "delay=0", [&](const QByteArray& request) {
            ++heard;
            return mirror(request);
        });
        const auto send = [&](Request request) -> Task<Result<QByteArray>> {
            co_return co_await pool.transact(request);
        };
        for (const char* write : {"050000ff00", "0600000001", "0f000000010101", "1000000001020001"})
            QVERIFY(!runToEnd(send(device.request(QByteArray::fromHex(write)))));
        VERIFY_OK(read(device, 7));
        QCOMPARE(heard, 1);
    }

    void aTcpReplyThatStopsAfterItsHeaderEndsAndReconnects()
    {
        QTcpServer server;
        QVERIFY(server.listen(QHostAddress::LocalHost));
        int connections = 0;
        connect(&server, &QTcpServer::newConnection, this, [&] {
            QTcpSocket* socket = server.nextPendingConnection();
            connect(socket, &QTcpSocket::readyRead, socket, [socket, isFirst = ++connections == 1] {
                const QByteArray reply = socket->readAll().left(2) + QByteArray::fromHex("000000050103020007");
                socket->write(isFirst ? reply.left(7) : reply);
            });
        });
        BusPool pool;
        QCOMPARE(read({&pool, {.host = "127.0.0.1", .port = server.serverPort()}}, 0).value_or(Words()), Words{7});
        QCOMPARE(connections, 2);
    }

    void aReplyThatIsNotTheAnswerIsNoValue_data()
    {
        NEEDS_A_PSEUDO_TERMINAL();
        QTest::addColumn<QString>("address");
        QTest::addColumn<QString>("fault");
        for (const char* address : {"tcp://127.0.0.1?timeout=150", "rtu+tcp://127.0.0.1?timeout=150",
                                    "rtu:pty?timeout=100", "ascii:pty?timeout=100"}) {
            for (const char* fault : {"wrong-unit", "wrong-function", "cut", "garble", "short", "endless"})
                QTest::addRow("%s %s", address, fault) << QString(address) << QString(fault);
        }
    }

    void aReplyThatIsNotTheAnswerIsNoValue()
    {
        QFETCH(QString, address);
        QFETCH(QString, fault);
        Simulator simulator;
        BusPool pool;
        const auto tooFew = [](const QByteArray&) { return QByteArray::fromHex("03020001"); };
        Device device =
            fault == "short" ? serve(simulator, pool, address, "", tooFew) : serve(simulator, pool, address, fault);
        device.retries = 0;
        QVERIFY(!runToEnd(readRaw(device, {Table::Holding, 0, 2})));
    }

    void noiseEchoAndSplitsAreReadThrough_data()
    {
        NEEDS_A_PSEUDO_TERMINAL();
        QTest::addColumn<QString>("address");
        for (const char* address : {"rtu+tcp://127.0.0.1", "rtu:pty?baud=115200", "ascii:pty?baud=115200"})
            QTest::newRow(address) << QString(address);
    }

    void noiseEchoAndSplitsAreReadThrough()
    {
        QFETCH(QString, address);
        for (const char* faults : {"noise", "echo", "split", "noise,echo,split"}) {
            Simulator simulator;
            BusPool pool;
            const Device device = serve(simulator, pool, address, faults);
            for (const quint16 at : {3, 4, 5})
                QCOMPARE(read(device, at).value_or(Words()), Words{at});
            VERIFY_OK(runToEnd(writeWord(device, {Table::Holding, 9}, 9)));
        }
    }

    void anEchoIsNoAcknowledgement()
    {
        NEEDS_A_PSEUDO_TERMINAL();
        Simulator simulator;
        BusPool pool;
        const Device device = serve(simulator, pool, "rtu:pty?timeout=100", "echo,silence");
        const auto write = [&]() -> Task<Result<QByteArray>> {
            const Request request = device.request(pdu::writeSingle({Table::Coil, 0}, 1));
            co_return co_await pool.transact(request);
        };
        QVERIFY(!runToEnd(write()));
    }

    void anUnansweredWriteIsSentOnceAndSettledByReadingBack()
    {
        NEEDS_A_PSEUDO_TERMINAL();
        for (const char* address : {"tcp://127.0.0.1?timeout=400", "rtu:pty?timeout=400"}) {
            std::atomic<int> writes = 0;
            Simulator simulator;
            BusPool pool;
            const Device device = serve(simulator, pool, address, "", [&](const QByteArray& request) {
                writes += int(pdu::isWrite(request));
                return pdu::isWrite(request) ? std::nullopt : mirror(request);
            });
            VERIFY_OK(runToEnd(writeWord(device, {Table::Holding, 5}, 5)));
            VERIFY_FAILS(runToEnd(writeWord(device, {Table::Holding, 5}, 6)), "does not read back");
            QCOMPARE(writes, 2);
        }
    }

    void aLateRtuReplyIsNotTakenForTheNextOne()
    {
        NEEDS_A_PSEUDO_TERMINAL();
        Simulator simulator;
        BusPool pool;
        Device device = serve(simulator, pool, "rtu:pty?timeout=800", "late,late-ms=900");
        device.retries = 0;
        QVERIFY(!read(device, 1));
        QVERIFY(read(device, 2) != Words{1});
    }

    void aLineThatHasProvedCleanSurvivesALateAndGarbledReply()
    {
        NEEDS_A_PSEUDO_TERMINAL();
        const auto unit = std::make_shared<ScriptedUnit>(addressOf("rtu:pty?timeout=600"), mirror);
        Simulator simulator;
        BusPool pool;
        Device device{&pool, *simulator.serve(unit->address, {unit})};
        device.retries = 0;
        for (const quint16 at : {1, 2})
            QCOMPARE(read(device, at).value_or(Words()), Words{at});
        simulator.run([&] { unit->faults = *Faults().with({"late,late-ms=650,garble"}); });
        QVERIFY(!read(device, 3));
        simulator.run([&] { unit->faults = {}; });
        QCOMPARE(read(device, 4).value_or(Words()), Words{4});
    }

    void silenceComesBeforeEveryRequest()
    {
        NEEDS_A_PSEUDO_TERMINAL();
        Simulator simulator;
        BusPool pool;
        const Device device = serve(simulator, pool, "rtu:pty?baud=9600", "");
        for (quint16 at = 0; at < 30; ++at)
            QCOMPARE(read(device, at).value_or(Words()), Words{at});
        QCOMPARE(simulator.hastyRequests(), 0);
    }

    void tcpUnitsZeroAnd255GoUnchanged()
    {
        Simulator simulator;
        BusPool pool;
        Device device = serve(simulator, pool, "tcp://127.0.0.1", "");
        for (const int unit : {0, 255}) {
            device.address.unit = unit;
            VERIFY_OK(read(device, 1));
            QCOMPARE(uchar(pool.traffic().after(0).last().exchange.sent[6]), unit);
        }
    }

    void aClickGoesBeforeWaitingPolls()
    {
        QSemaphore gate;
        QList<int> order;
        Simulator simulator;
        BusPool pool;
        Device device = serve(simulator, pool, "tcp://127.0.0.1?timeout=20000", "", [&](const QByteArray& request) {
            gate.acquire();
            order << pdu::wordAt(request, 1);
            return mirror(request);
        });
        std::vector<Task<Result<Words>>> reads;
        for (const Priority priority : {Priority::Poll, Priority::Poll, Priority::Poll, Priority::User}) {
            device.priority = priority;
            reads.push_back(readRaw(device, {Table::Holding, int(reads.size()), 1}));
        }
        pool.post([&] { gate.release(4); });
        for (auto& each : reads)
            VERIFY_OK(runToEnd(std::move(each)));
        QCOMPARE(order, QList({0, 3, 1, 2}));
    }

    void readOnlyStopsWritesInTheEngine()
    {
        Simulator simulator;
        BusPool pool;
        const Device device = serve(simulator, pool, "tcp://127.0.0.1", "");
        pool.restraints.isReadOnly = true;
        VERIFY_FAILS(runToEnd(writeWord(device, {Table::Holding, 5}, 5)), "Read only");
        QVERIFY(pool.traffic().after(0).isEmpty());
        VERIFY_OK(read(device, 5));
    }

    void missingAndBusyPortsAreToldApart()
    {
        NEEDS_A_PSEUDO_TERMINAL();
        Simulator simulator;
        BusPool pool;
        VERIFY_FAILS(read({&pool, addressOf("rtu:/dev/iodesk-absent")}, 0), "there is no serial port");
        const Device device = serve(simulator, pool, "rtu:pty", "");
        QSerialPort other(device.address.serialPort);
        QVERIFY(other.open(QIODevice::ReadWrite));
        VERIFY_FAILS(read(device, 0), "is in use");
    }

    void trafficIsKeptInBoundedMemory()
    {
        TrafficLog log;
        for (int i = 0; i < 3 * TrafficLog::capacity; ++i)
            log.add("bus", {}, {});
        QCOMPARE(log.after(0).size(), TrafficLog::capacity);
        QCOMPARE(log.countsOf("bus").requests, quint64(3 * TrafficLog::capacity));
    }

    void aWriteThatIsWithdrawnDuringThePauseIsNotSent()
    {
        QTcpServer server;
        QVERIFY(server.listen(QHostAddress::LocalHost));
        BusPool pool;
        connect(&server, &QTcpServer::newConnection, this, [&] { pool.restraints.isReadOnly = true; });
        const Device device{&pool, {.host = "127.0.0.1", .port = server.serverPort(), .pauseMs = 2000}};
        VERIFY_FAILS(runToEnd(writeWord(device, {Table::Holding, 5}, 5)), "Read only");
        QVERIFY(pool.traffic().after(0).isEmpty());
    }

    void aReplyToARequestInHasteIsOverheardAndNotTakenForTheNext()
    {
        NEEDS_A_PSEUDO_TERMINAL();
        Simulator simulator;
        BusPool pool;
        const Device device = serve(simulator, pool, "rtu:pty?timeout=1500", "echo,delay=600");
        const auto askInHaste = [&]() -> Task<Overheard> {
            Request request = device.request(pdu::read({Table::Holding, 1, 1}));
            request.retries = 0;
            request.hasteUs = 1000;
            Overheard overheard;
            Result<QByteArray> reply = co_await pool.transact(request);
            for (int look = 0; !reply && overheard.late.isEmpty() && look < 1000; ++look) {
                co_await pool.pause(20);
                co_await pool.overhear(device.address, overheard);
            }
            co_return overheard;
        };
        const Overheard overheard = runToEnd(askInHaste());
        QCOMPARE(overheard.late.value(0).reply, QByteArray::fromHex("03020001"));
        QVERIFY(!overheard.hasStrayBytes);
        QCOMPARE(read(device, 2).value_or(Words()), Words{2});
    }

    void aRequestThatTakesAnyUnitsReplyWaitsOutAllLateOnes()
    {
        NEEDS_A_PSEUDO_TERMINAL();
        Workbench bench({entryOf("A", "WJ68", "dcon:line?unit=5&timeout=800",
                                 R"("simulation": {"faults": ["late", "late-ms=900"]})")});
        Device device = bench.device("A");
        device.retries = 0;
        QVERIFY(!readOne(device, "serial.unit").isGood());
        device.address.unit = 0;
        QVERIFY(!readOne(device, "serial.unit").isGood());
    }
};

IODESK_SUITE(LineTest)

} // namespace iodesk

#include "line_test.moc"
