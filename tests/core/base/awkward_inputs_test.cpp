#include "tests/fuzz/parsers.h"
#include "tests/support/suite.h"

#include <QDir>

namespace iodesk {

class AwkwardInputsTest : public QObject
{
    Q_OBJECT

private slots:
    // Each file is named after its parser. Whatever the fuzzer finds is added there.
    void awkwardInputsAreSurvived()
    {
        const QFileInfoList findings = QDir(IODESK_SOURCE "/tests/fuzz/inputs").entryInfoList(QDir::Files);
        QVERIFY(!findings.isEmpty());
        for (const QFileInfo& finding : findings) {
            QFile file(finding.filePath());
            QVERIFY(file.open(QIODevice::ReadOnly));
            QVERIFY2(survives(finding.fileName().section('-', 0, 0).toLatin1(), file.readAll()),
                     qPrintable(finding.fileName()));
        }
    }
};

IODESK_SUITE(AwkwardInputsTest)

} // namespace iodesk

#include "awkward_inputs_test.moc"
