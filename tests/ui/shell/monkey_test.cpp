#include "devices/discovery/search_plan.h"
#include "tests/support/monkey.h"
#include "tests/support/suite.h"

namespace iodesk {

class MonkeyTest : public QObject
{
    Q_OBJECT

    QMap<QString, int> m_tally;

private slots:
    void aHurriedHandBreaksNoPromise_data()
    {
        QTest::addColumn<int>("seed");
        const Result<QList<int>> seeds =
            parseNumberList(qEnvironmentVariable("IODESK_MONKEY_SEEDS", "1-4"), 1, 1'000'000);
        VERIFY_OK(seeds);
        for (const int seed : *seeds)
            QTest::addRow("seed %d", seed) << seed;
    }

    void aHurriedHandBreaksNoPromise()
    {
        QFETCH(int, seed);
        Monkey monkey(seed);
        const QString findings = monkey.play(80);
        QVERIFY2(findings.isEmpty(), qPrintable(findings));
        for (auto each = monkey.tally.begin(); each != monkey.tally.end(); ++each)
            m_tally[each.key()] += *each;
    }

    void cleanupTestCase()
    {
        qInfo() << m_tally;
        QVERIFY(m_tally["writes"] > 0 && m_tally["saves"] > 0);
    }
};

IODESK_SUITE(MonkeyTest)

} // namespace iodesk

#include "monkey_test.moc"
