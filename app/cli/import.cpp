#include "app/cli/site_files.h"
#include "core/base/text_file.h"
#include "devices/site/io_list.h"
#include "devices/site/site_file.h"

#include <QFileInfo>
#include <QJsonDocument>

namespace iodesk {

namespace {

struct ImportArguments {
    QString list;
    QString output;
    QString encoding;
    bool writesTemplate = false;
};

Result<ExitStatus> runImport(Console& console, const ImportArguments& arguments)
{
    if (arguments.writesTemplate)
        return replaceFile(arguments.output, [&] { return saveListTemplate(arguments.output); }).map([] {
            return Done;
        });
    if (arguments.list.isEmpty())
        return badInput(Tr::tr("%1 is missing.").arg("LIST"));
    if (QFileInfo(arguments.list) == QFileInfo(arguments.output) && QFileInfo::exists(arguments.list))
        return badInput(Tr::tr("The output would replace %1. Choose another file.").arg(arguments.list));
    const Result<ImportedList> list = readFile(arguments.list).and_then([&](const QByteArray& bytes) {
        return importList(bytes, *console.library(), arguments.encoding).map_error([&](const Error& error) {
            return error.prefixed(arguments.list);
        });
    });
    if (!list)
        return fail(list.error());
    if (!list->problems.isEmpty())
        return fail(problemList(QStringList{arguments.list + ':'} + list->problems));
    for (const QString& remark : list->remarks)
        Console::tell(remark);
    const Site site = carryingProfiles(list->site, *console.library());
    if (const Result<> saved = replaceSiteFile(site, arguments.output); !saved)
        return fail(saved.error());
    QList<QStringList> rows;
    for (const SiteDevice& entry : list->site.devices)
        rows << QStringList{entry.name, entry.model, entry.address.toString(),
                            Tr::tr("tags: %1").arg(entry.taggedChannels().size())};
    console.show(QJsonDocument::fromJson(siteText(site, arguments.output)).object(), rows);
    return Done;
}

} // namespace

void declareImport(Command& command)
{
    const auto arguments = std::make_shared<ImportArguments>();
    command.describe(Tr::tr("Turn an I/O list into a site file"),
                     {"import io-list.xlsx -o site.json", "import --template -o io-list.xlsx"});
    command.optional("LIST", arguments->list, Tr::tr("A CSV, TSV or xlsx file"));
    command.required("-o,--output", arguments->output, Tr::tr("The site file to write"));
    command.optional("--encoding", arguments->encoding, Tr::tr("The list's encoding, where it is guessed wrongly"));
    command.flag("--template", arguments->writesTemplate, Tr::tr("Write a list to start from instead"));
    command.run = [arguments](Console& console) { return runImport(console, *arguments); };
}

} // namespace iodesk
