#include "tests/support/fault_run.h"
#include "tests/support/suite.h"

namespace iodesk {

namespace {

// A link as Qt's client is by default: it sends a request again when no answer comes.
class RepeatingLink final : public Link
{
public:
    explicit RepeatingLink(const Address& address) : m_link(makeLink(address)) {}

    void exchange(const Request& request, Done done) override
    {
        m_link->exchange(
            request, [=, this](const Exchange& first) { first.reply ? done(first) : m_link->exchange(request, done); });
    }

    [[nodiscard]] bool isOpen() const override { return m_link->isOpen(); }

private:
    std::unique_ptr<Link> m_link;
};

} // namespace

class FaultRunTest : public QObject
{
    Q_OBJECT

private slots:
    void nothingGoesWrongOnAnyLink_data()
    {
        QTest::addColumn<int>("scheme");
        for (const Scheme scheme : schemes().values())
            QTest::newRow(qPrintable(schemeKey(scheme))) << int(scheme);
    }

    void nothingGoesWrongOnAnyLink()
    {
        QFETCH(int, scheme);
        if (schemes()[Scheme(scheme)].isSerial())
            NEEDS_A_PSEUDO_TERMINAL();
        const FaultCounts counts =
            runUnderFaults({.scheme = Scheme(scheme), .buses = 24, .transactions = 1200, .timeoutMs = 500});
        QVERIFY2(counts.isClean() && counts.goodValues > 100 && counts.writes > 20 && counts.failedTransactions > 5,
                 qPrintable(counts.toString()));
    }

    void pollsWritesAndAppliesAreTrueOnAnyLink_data()
    {
        QTest::addColumn<int>("scheme");
        for (const Scheme scheme : schemes().values())
            QTest::newRow(qPrintable(schemeKey(scheme))) << int(scheme);
    }

    void pollsWritesAndAppliesAreTrueOnAnyLink()
    {
        QFETCH(int, scheme);
        if (schemes()[Scheme(scheme)].isSerial())
            NEEDS_A_PSEUDO_TERMINAL();
        const FaultCounts counts = runModulesUnderFaults(
            {.scheme = Scheme(scheme), .buses = 24, .transactions = 8000, .rate = 0.003, .timeoutMs = 500});
        QVERIFY2(counts.isClean() && counts.goodValues > 100 && counts.writes > 20 && counts.failedTransactions > 20 &&
                     (Scheme(scheme) == Scheme::Dcon || (counts.applies > 0 && counts.rangeChanges > 5)),
                 qPrintable(counts.toString()));
    }

    // The run is only worth something if it can fail.
    void aLinkThatRepeatsWritesIsCaught()
    {
        const auto repeating = [](const Address& address) { return std::make_unique<RepeatingLink>(address); };
        const FaultCounts counts = runUnderFaults(
            {.buses = 8, .transactions = 600, .timeoutMs = 50, .onlyFaults = "silence=0.3", .links = repeating});
        QVERIFY2(counts.doubledWrites > 0, qPrintable(counts.toString()));
    }

    // RTU cannot tell a reply that is more than two timeouts late from the next one.
    void repliesBeyondTheGuardAreCaught()
    {
        const FaultCounts counts = runUnderFaults({.scheme = Scheme::RtuOverTcp,
                                                   .buses = 16,
                                                   .transactions = 600,
                                                   .timeoutMs = 40,
                                                   .onlyFaults = "late=0.7,late-ms=100"});
        QVERIFY2(counts.wrongValues > 0, qPrintable(counts.toString()));
    }
};

IODESK_SUITE(FaultRunTest)

} // namespace iodesk

#include "fault_run_test.moc"
