#include "core/link/serial_ports.h"
#include "core/net/ipv4.h"
#include "tests/support/suite.h"
#include "tests/support/workbench.h"

namespace iodesk {

class AddressTest : public QObject
{
    Q_OBJECT

private slots:
    void addressesComeBackAsTheyWent()
    {
        for (const QString text : {"tcp://192.0.2.10", "tcp://192.0.2.40:503?unit=7", "udp://192.0.2.10?unit=255",
                                   "tcp://192.0.2.10?pause=1500", "rtu+tcp://192.0.2.50:4001?unit=7",
                                   "rtu:COM3?unit=5&baud=19200&format=8E1", "ascii:/dev/ttyUSB0?unit=5&echo=on",
                                   "dcon:COM3?unit=0&checksum=on&timeout=50"})
            QCOMPARE(addressOf(text).toString(), text);
        QCOMPARE(addressOf(" １９２.０.２.１０ ").toString(), "tcp://192.0.2.10");
        QCOMPARE(addressOf("plc-7:8000").toString(), "tcp://plc-7:8000");
    }

    void badAddressesNameTheirFault()
    {
        VERIFY_FAILS(Address::parse("192.0.2"), "four numbers");
        VERIFY_FAILS(Address::parse("010.0.0.1"), "four numbers");
        VERIFY_FAILS(Address::parse("tcp://192.0.2.1:70000"), "1 to 65535");
        VERIFY_FAILS(Address::parse("tcp://192.0.2.1?unit=256"), "0 to 255");
        VERIFY_FAILS(Address::parse("tcp://192.0.2.1?baud=9600"), "does not apply");
        VERIFY_FAILS(Address::parse("ftp://192.0.2.1"), "rtu+tcp://");
        VERIFY_FAILS(Address::parse("rtu:"), "serial port");
    }

    void anAdapterHasItsRealSubnet()
    {
        const Adapter wide{"a", *parseIpv4("10.1.6.9"), 22};
        QCOMPARE(wide.searchTarget(), "10.1.4.0/22");
        QCOMPARE(IpRange::parse(wide.searchTarget())->size(), 1022);
        QVERIFY(wide.contains(*parseIpv4("10.1.7.254")) && !wide.contains(*parseIpv4("10.1.8.1")));
        VERIFY_FAILS(IpRange::parse("10.0.0.0/15"), "/16");
        const QList<Adapter> adapters = networkAdapters();
        QVERIFY(std::any_of(adapters.begin(), adapters.end(),
                            [](const Adapter& each) { return each.subnet() == "127.0.0.0/8"; }));
    }

    void anAdapterIsFollowedToItsNewNameAndNoOtherIsTaken()
    {
        const SerialPortInfo ours{"COM3", "FTDI", "403:6001:A1"};
        QCOMPARE(findAgain(ours, {{"COM3", "FTDI", "403:6001:B2"}, {"COM7", "FTDI", "403:6001:A1"}}).name, "COM7");
        QCOMPARE(findAgain({"COM3", "CH340", ""}, {{"COM7", "CH340", ""}}).name, "COM3");
    }

    void eachPortProblemHasItsRemedy()
    {
        VERIFY_HAS(portError("COM3", PortProblem::Missing).message, "Plug");
        VERIFY_HAS(portError("COM3", PortProblem::Busy).message, "Close the other program");
        VERIFY_HAS(portError("COM3", PortProblem::Forbidden).message, "dialout");
    }
};

IODESK_SUITE(AddressTest)

} // namespace iodesk

#include "address_test.moc"
