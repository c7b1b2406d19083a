#include "devices/maps/register_map.h"

#include "core/base/tr.h"
#include "devices/maps/map_columns.h"
#include "devices/profile/profile_library.h"

namespace iodesk {

namespace {

void namePoints(RegisterMap& map)
{
    QHash<QString, QString> groupByTitle;
    QSet<QString> names;
    std::map<Cell, QList<std::pair<quint16, qsizetype>>> owners;
    for (MapRow& row : map.rows) {
        qsizetype rival = 0;
        for (PointSketch& point : row.points) {
            if (!groupByTitle.contains(row.section))
                groupByTitle.insert(row.section, groupFor(row.section, map.profile.sections.keys()));
            point.group = groupByTitle[row.section];
            map.profile.sections.insert(point.group, row.section);
            const QString source =
                row.points.size() == 1 && !row.cell("name").isEmpty() ? row.cell("name") : point.label;
            point.property =
                propertyFor(source.left(200), point, [&](const QString& name) { return names.contains(name); });
            names << point.name();
            map.profile.points << point;
            for (int word = 0; word < point.toPoint().wordCount(); ++word) {
                auto& here = owners[{point.cell.table, point.cell.address + word}];
                for (const auto& [mask, number] : here)
                    rival = (mask & point.mask) != 0 && (mask == 0xFFFF) == (point.mask == 0xFFFF) ? number : rival;
                here.emplace_back(point.mask, row.number);
            }
        }
        if (rival > 0)
            row.reason = (row.reason + ' ' + Tr::tr("It shares an address with row %1.").arg(rival)).trimmed();
    }
}

} // namespace

qsizetype RegisterMap::count(MapRow::State state) const
{
    return std::count_if(rows.begin(), rows.end(), [&](const MapRow& row) { return row.state == state; });
}

QString RegisterMap::summary() const
{
    return Tr::tr("Rows taken: %1. Skipped: %2. Bad: %3.")
        .arg(count(MapRow::Taken))
        .arg(count(MapRow::Skipped))
        .arg(count(MapRow::Bad));
}

Result<RegisterMap> importMap(const TableFile& file, const MapOptions& options)
{
    RegisterMap map{.remarks = file.remarks};
    const Result<NamedGrid> sheet = chooseSheet(file, options.sheet, scoreAsMap, map.remarks);
    const Result<Columns> columns =
        sheet.and_then([&](const NamedGrid& each) { return findColumns(each.rows, mapColumns(), options.columns); });
    if (!columns)
        return fail(columns.error());
    map.sheet = sheet->name;
    map.columns = *columns;
    if (!columns->positions.contains("address"))
        return map;
    map.rows = mapRowsOf(sheet->rows, *columns, options.columns);
    const Conventions conventions = conventionsOf(map.rows, options.isLiteral, options.columns.contains("scale"));
    map.remarks += conventions.remarks;
    map.hasRegisterNumbers = conventions.hasRegisterNumbers;
    qsizetype points = 0;
    for (qsizetype at = 0; at < map.rows.size(); ++at) {
        MapRow& row = map.rows[at];
        const qint64 gap = at + 1 < map.rows.size() ? map.rows[at + 1].address.number - row.address.number : 0;
        if (row.state == MapRow::Taken)
            readMapRow(row, gap, conventions, options.answers);
        if (points += row.points.size(); points > maxPoints)
            return badInput(Tr::tr("the profile has more than the limit of %1 points").arg(maxPoints));
        for (const Doubt doubt : row.doubts) {
            if (!map.doubts.contains(doubt))
                map.doubts << doubt;
        }
    }
    std::sort(map.doubts.begin(), map.doubts.end());
    map.profile.order = map.doubts.contains(Doubt::Order) ? options.answers.order : std::nullopt;
    namePoints(map);
    return map;
}

Result<QString> profileTextOf(const RegisterMap& map, const QString& model)
{
    if (model.trimmed().isEmpty())
        return badInput(Tr::tr("%1 is missing.").arg(Tr::tr("Model")));
    if (map.profile.points.isEmpty())
        return badInput(Tr::tr("No row of the table gives a point."));
    ProfileSketch profile = map.profile;
    profile.model = model;
    const QString text = profile.toToml();
    return TomlNode::parse(text, model)
        .and_then([](const TomlNode& root) {
            return buildProfile({{}, &root});
        })
        .map([&](const ProfilePtr&) { return text; });
}

} // namespace iodesk
