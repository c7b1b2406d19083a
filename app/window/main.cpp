#include "core/base/platform.h"
#include "core/base/tr.h"
#include "ui/shell/main_window.h"

#include <QApplication>
#include <QCommandLineParser>
#include <QLoggingCategory>

int main(int argc, char* argv[])
{
    using namespace iodesk;
    // The version and the help need no display.
    const bool onlyAsks = std::any_of(argv + 1, argv + argc, [](const char* each) {
        return QByteArrayList{"--version", "-v", "--help", "-h"}.contains(each);
    });
    const auto application =
        onlyAsks ? std::make_unique<QCoreApplication>(argc, argv) : std::make_unique<QApplication>(argc, argv);
    QLoggingCategory::setFilterRules("qt.modbus*=false");
    introduceApplication();
    platform::raiseOpenFileLimit();
    const Preferences preferences = Preferences::load();
    setLanguage(preferences.language.value_or(systemLanguage()));

    QCommandLineParser parser;
    parser.setApplicationDescription(Tr::tr("Finds, reads and configures remote I/O modules."));
    parser.addHelpOption();
    parser.addVersionOption();
    parser.addOption({"demo", Tr::tr("Start with simulated modules")});
    parser.addPositionalArgument("SITE", Tr::tr("A site file or a recording"), "[SITE]");
    parser.process(*application);

    Session session(std::make_shared<const ProfileLibrary>(), preferences);
    MainWindow window(session);
    session.endOnInterrupt([] { QCoreApplication::exit(); });
    window.show();
    if (parser.isSet("demo"))
        window.commands().openDemo();
    else if (!parser.positionalArguments().isEmpty())
        window.commands().open(parser.positionalArguments().first());
    window.commands().offerLeftOutputs();
    window.commands().offerRecovery();
    return QApplication::exec();
}
