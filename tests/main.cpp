#include "tests/support/suite.h"
#include "tests/support/workbench.h"

#include <QApplication>

// Runs the suite that the first argument names. Further arguments go to Qt Test.
int main(int argc, char* argv[])
{
    const iodesk::PrivateHome home;
    if (!qEnvironmentVariableIsSet("IODESK_SHOW_WINDOWS"))
        qputenv("QT_QPA_PLATFORM", "offscreen");
    const QApplication application(argc, argv);
    iodesk::introduceApplication();
    const QStringList arguments = QApplication::arguments().mid(1);
    if (!iodesk::suites().contains(arguments.value(0))) {
        qWarning("Name a suite: %s", qPrintable(iodesk::suites().keys().join(", ")));
        return 2;
    }
    return QTest::qExec(iodesk::suites()[arguments[0]]().get(), arguments);
}
