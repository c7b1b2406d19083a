#include "devices/report/report.h"
#include "app/cli/site_files.h"
#include "devices/report/module_state.h"

namespace iodesk {

namespace {

struct ReportArguments {
    QString site;
    QString output;
    bool isTagList = false;
    bool isLive = false;
};

Result<ExitStatus> runReport(Console& console, const ReportArguments& arguments)
{
    const Result<LoadedSite> loaded =
        checkReportPath(arguments.output).and_then([&] { return loadSite(console, arguments.site); });
    if (!loaded)
        return fail(loaded.error());
    const ModuleStates states =
        arguments.isLive ? runToEnd(readModuleStates(loaded->targets, console.library())) : ModuleStates();
    const Report report = makeReport(arguments.isTagList ? ReportKind::TagList : ReportKind::Commissioning,
                                     loaded->site, loaded->targets, states);
    if (const Result<> saved = replaceFile(arguments.output, [&] { return saveReport(report, arguments.output); });
        !saved)
        return fail(saved.error());
    console.show({{"file", arguments.output}}, {{arguments.output}});
    ExitStatus status = Done;
    for (const ModuleState& state : states) {
        if (!state.isReachable) {
            Console::tell(state.faults.value(0));
            status = DeviceFailed;
        }
    }
    return status;
}

} // namespace

void declareReport(Command& command)
{
    const auto arguments = std::make_shared<ReportArguments>();
    command.describe(Tr::tr("Write a report or a tag list as PDF, xlsx or CSV"),
                     {"report site.json -o report.pdf --live --lang zh", "report site.json -o tags.xlsx --tags"});
    command.required("SITE", arguments->site, Tr::tr("The site file"));
    command.required("-o,--output", arguments->output, Tr::tr("The file to write; its ending gives the format"));
    command.flag("--tags", arguments->isTagList, Tr::tr("The tag list for the PLC or SCADA programmer"));
    command.flag("--live", arguments->isLive, Tr::tr("Read the modules, to include their state and faults"));
    command.run = [arguments](Console& console) { return runReport(console, *arguments); };
}

} // namespace iodesk
