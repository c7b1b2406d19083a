#include "tests/support/cabinet_job.h"
#include "tests/support/suite.h"

namespace iodesk {

class CabinetJobTest : public QObject
{
    Q_OBJECT

private slots:
    void thirtyNewModulesGoFromAListToTheReport()
    {
        NEEDS_PDFTOTEXT();
        const JobTally job = runCabinetJob(100);
        QCOMPARE(job.flaws, QStringList());
        QVERIFY(job.modules == 30 && job.inputs == 80 && job.outputs == 32);
        QVERIFY(job.addressingClicks <= 2 * job.modules);
        QVERIFY(job.inputKeys + job.outputKeys <= job.inputs + job.outputs);
        for (const char* expected :
             {"148 passed, 0 failed, 0 skipped, 0 not checked", "Signature", "4…20 mA → 0…16 bar"})
            VERIFY_HAS(job.reportText, expected);
        QVERIFY(!job.reportText.contains("Offline") && !job.reportText.contains("the site file has"));
    }
};

IODESK_SUITE(CabinetJobTest)

} // namespace iodesk

#include "cabinet_job_test.moc"
