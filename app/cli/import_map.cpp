#include "app/cli/command.h"

#include "app/cli/site_files.h"
#include "core/base/text_file.h"
#include "core/base/tr.h"
#include "devices/maps/map_columns.h"
#include "devices/maps/register_map.h"
#include "devices/maps/type_words.h"
#include "devices/site/site_file.h"

#include <QDir>
#include <QFileInfo>
#include <QJsonArray>

namespace iodesk {

namespace {

struct ImportMapArguments {
    QString table;
    QString model;
    QString output;
    QString sheet;
    QString encoding;
    QStringList columns;
    QString modbusTable;
    std::optional<int> firstAddress;
    QString order;
    QString scale;
    QStringList typeNames;
    QStringList answers;
    bool isLiteral = false;
    bool skipsBad = false;
};

Result<MapOptions> mapOptionsOf(const ImportMapArguments& arguments)
{
    const std::optional<WrittenTable> table = tableIn(arguments.modbusTable);
    const std::optional<WordOrder> order = wordOrderFromName(arguments.order);
    if (!table && !arguments.modbusTable.isEmpty())
        return badInput(Tr::tr("%1 must be one of: %2.").arg("--table", "coil, discrete, input, holding"));
    if (!order && !arguments.order.isEmpty())
        return badInput(Tr::tr("%1 must be one of: %2.").arg("--order", wordOrders().keys().join(", ")));
    MapOptions options{arguments.sheet,
                       {.isLiteral = arguments.isLiteral},
                       {table ? std::optional(table->table) : std::nullopt, arguments.firstAddress, order}};
    if (!QStringList{"", "divides", "multiplies"}.contains(arguments.scale))
        return badInput(Tr::tr("%1 must be one of: %2.").arg("--scale", "divides, multiplies"));
    if (!arguments.scale.isEmpty())
        options.answers.divides = arguments.scale == "divides";
    for (const QString& text : arguments.typeNames) {
        if (!typeIn(text.section('=', -1)) || !text.contains('='))
            return badInput(Tr::tr("Write “%1” as NAME=TYPE, with a type such as int16 or “float32 CDAB”.").arg(text));
        options.typeNames.insert(folded(text.section('=', 0, -2)), text.section('=', -1));
    }
    return parseColumnChoices(arguments.columns, mapColumns())
        .and_then([&](const ColumnChoices& columns) {
            options.amendments.columns = columns;
            return parseDoubtAnswers(arguments.answers);
        })
        .map([&](const DoubtAnswers& answers) {
            options.doubtAnswers = answers;
            return options;
        });
}

QString questionOn(Question question, const Columns& columns)
{
    QString heading = columns.headingOf("scale").simplified();
    heading = heading.isEmpty() ? columnLetters(columns.positions.value("scale")) : quotedArgument(heading);
    switch (question) {
    case Question::Table:
        return Tr::tr(
            "The file does not say which table its registers are in. Add --table holding, input, coil or discrete.");
    case Question::FirstAddress:
        return Tr::tr("The file does not say whether its addresses count from 0 or 1. Add --first-address 0 or 1.");
    case Question::Order:
        return Tr::tr("The file does not say in which order a value's words come. Add --order ABCD (high word first), "
                      "CDAB, BADC or DCBA.");
    default:
        if (!columns.positions.contains("scale"))
            return Tr::tr(
                "The file does not say whether its scale divides. Add --scale divides or --scale multiplies.");
        return Tr::
            tr("The file does not say whether its scale divides. Add --column divisor=%1 or --column multiplier=%1.")
                .arg(heading);
    }
}

QStringList obstaclesTo(const RegisterMap& map, const MapOptions& options, bool skipsBad)
{
    QStringList obstacles = openDoubtTexts(map.doubts, skipsBad);
    if (map.isOpenMap && (options.answers != MapAnswers() || options.amendments != Amendments()))
        obstacles << Tr::tr("A .mbmap.json file gives its own tables, addresses and orders. Leave those flags out.");
    if (!map.isOpenMap && !map.columns.positions.contains("address"))
        obstacles << Tr::tr("No column of addresses was found. Name it with --column address=HEADING.");
    for (const Question question : map.questions) {
        if (!options.answers.settles(question))
            obstacles << questionOn(question, map.columns);
    }
    if (map.count(MapRow::Bad) > 0 && !skipsBad)
        obstacles << Tr::tr("Correct the bad rows, or leave them out with --skip-bad.");
    return obstacles;
}

Result<ExitStatus> runImportMap(Console& console, const ImportMapArguments& arguments)
{
    if (QFileInfo(arguments.table) == QFileInfo(arguments.output) && QFileInfo::exists(arguments.table))
        return badInput(Tr::tr("The output would replace %1. Choose another file.").arg(arguments.table));
    const Result<MapOptions> options = mapOptionsOf(arguments);
    const Result<QByteArray> bytes = options.and_then([&](const MapOptions&) { return readFile(arguments.table); });
    if (!bytes)
        return fail(bytes.error());
    const Result<RegisterMap> map =
        readTableFile(*bytes, readMapText, arguments.encoding).and_then([&](const TableFile& file) {
            return importMap(file, *options);
        });
    if (!map)
        return fail(map.error().prefixed(arguments.table));

    QJsonArray rows;
    // A map never takes the place of a built-in model unasked.
    const QString model =
        arguments.model.isEmpty() ? freeModelNameOf(*map, ProfileLibrary(QStringList())) : arguments.model;
    if (model.isEmpty() && !map->isOpenMap)
        return badInput(Tr::tr("%1 is missing.").arg("--model"));
    QStringList lines = (map->isOpenMap ? QStringList() : map->columns.describe(mapColumns())) + map->remarks;
    for (const MapRow& row : map->rows) {
        QJsonArray names;
        for (const PointSketch& point : row.points)
            names << point.name();
        rows << QJsonObject{{"row", row.number},
                            {"label", row.label},
                            {"points", names},
                            {"bad", row.state == MapRow::Bad},
                            {"note", row.reason}};
        if (!row.reason.isEmpty())
            lines << row.describe();
    }
    Console::tell((lines << map->summary()).join('\n'));
    if (const QStringList obstacles = obstaclesTo(*map, *options, arguments.skipsBad); !obstacles.isEmpty())
        return fail(problemList(obstacles));
    const Result<> saved = profileTextOf(*map, model).and_then([&](const QString& text) {
        return replaceFile(arguments.output, [&] { return saveFile(arguments.output, text.toUtf8()); });
    });
    if (!saved)
        return fail(saved.error());

    const QStringList folders = ProfileLibrary::defaultFolders();
    if (ProfileLibrary(QStringList()).find(arguments.model))
        Console::tell(Tr::tr("%1 is a built-in model. This profile will replace it.").arg(arguments.model));
    if (std::none_of(folders.begin(), folders.end(),
                     [&](const QString& each) { return QDir(each) == QFileInfo(arguments.output).dir(); }))
        Console::tell(Tr::tr("To use the profile, put it in %1.").arg(folders.value(0)));
    const qsizetype points = map->profile.points.size();
    console.show({{"model", model},
                  {"file", arguments.output},
                  {"points", points},
                  {"rows", rows},
                  {"remarks", QJsonArray::fromStringList(map->remarks)}},
                 {{arguments.output, model, Tr::tr("points: %1").arg(points)}});
    return Done;
}

} // namespace

void declareImportMap(Command& command)
{
    const auto arguments = std::make_shared<ImportMapArguments>();
    QStringList fields;
    for (const ColumnKind& kind : mapColumns())
        fields << kind.key;
    command.describe(
        Tr::tr("Turn a vendor's register table into a profile"),
        {"import-map meter.csv --model EM-1 -o em-1.toml --order ABCD",
         "import-map map.xlsx --model X2 -o x2.toml --table holding --first-address 0 --column divisor=Gain",
         "import-map sdm120.mbmap.json -o sdm120.toml"});
    command.required("TABLE", arguments->table,
                     Tr::tr("A CSV, TSV, Markdown, xlsx or .mbmap.json file, or text copied from a PDF"));
    command.optional("--model", arguments->model, Tr::tr("The name of the new model; a .mbmap.json file has its own"));
    command.required("-o,--output", arguments->output, Tr::tr("The profile to write"));
    command.optional("--sheet", arguments->sheet, Tr::tr("The workbook's sheet, by name or number"));
    command.optional("--column", arguments->columns,
                     Tr::tr("FIELD=HEADING, for the fields: %1").arg(fields.join(", ")));
    command.optional("--table", arguments->modbusTable,
                     Tr::tr("For rows that name none: coil, discrete, input or holding"));
    command.number("--first-address", arguments->firstAddress, 0, 1,
                   Tr::tr("Whether plain addresses count from 0 or 1"));
    command.optional("--order", arguments->order, Tr::tr("The word order: ABCD, CDAB, BADC or DCBA"));
    command.optional("--scale", arguments->scale, Tr::tr("Whether the table's scale divides or multiplies"));
    command.optional("--type", arguments->typeNames, Tr::tr("NAME=TYPE, for a type that IO Desk does not know"));
    command.optional("--answer", arguments->answers, answerHelp());
    command.flag("--literal", arguments->isLiteral, Tr::tr("Take 40001 as a plain address, not as holding register 0"));
    command.flag("--skip-bad", arguments->skipsBad, Tr::tr("Import the good rows although others are bad"));
    command.optional("--encoding", arguments->encoding, Tr::tr("The list's encoding, where it is guessed wrongly"));
    command.run = [arguments](Console& console) { return runImportMap(console, *arguments); };
}

} // namespace iodesk
