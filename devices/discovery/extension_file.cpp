#include "devices/discovery/extension_file.h"

#include "core/base/backup.h"
#include "core/base/text_file.h"
#include "devices/discovery/candidates.h"
#include "devices/profile/toml_edit.h"

#include <QFileInfo>

namespace iodesk {
namespace {

QString quoted(QString text)
{
    return '"' + text.replace('\\', "\\\\").replace('"', "\\\"") + '"';
}

QString fixedWritesToml(const QList<FixedWrite>& writes)
{
    QStringList tables;
    for (const FixedWrite& each : writes) {
        QStringList words;
        for (const quint16 word : each.words)
            words << QString::asprintf("0x%04X", word);
        tables << QString("{ %1 = %2, words = [%3], function = %4 }")
                      .arg(tableKey(each.cell.table), QString::number(each.cell.address), words.join(", "),
                           QString::number(each.function));
    }
    return '[' + tables.join(", ") + ']';
}

// A place that is found again by reading keeps the way in which it was heard to be written.
void setWriteRules(TomlEdit& edit, const Point& point, const Point* earlier)
{
    if (point.writeFunction == 0 && earlier && earlier->cell == point.cell)
        return;
    edit.removed << "function"
                 << "before"
                 << "after";
    if (point.writeFunction != 0)
        edit.set.emplace_back("function", QString::number(point.writeFunction));
    if (!point.writesBefore.isEmpty())
        edit.set.emplace_back("before", fixedWritesToml(point.writesBefore));
    if (!point.writesAfter.isEmpty())
        edit.set.emplace_back("after", fixedWritesToml(point.writesAfter));
}

TomlEdit editFor(const Placement& placement, const QStringList& lessonTable, const Point* earlier)
{
    const Point& point = placement.point;
    const bool isBit = qPopulationCount(point.mask) == 1;
    const int channelsBefore = placement.stride > 0 ? point.channel : 0;
    TomlEdit edit{lessonTable + QStringList{"points", placement.stride > 0 ? point.kind : point.group, point.property},
                  {},
                  tables().keys() + QStringList{"stride", "bit", "mask", "order", "found_zh"}};
    const auto set = [&](const QString& key, const QString& value) { edit.set.emplace_back(key, value); };
    set(tableKey(point.cell->table),
        QString::number(point.cell->address - (isBit ? 0 : channelsBefore * placement.stride)));
    if (isBit)
        set("bit", QString::number(int(qCountTrailingZeroBits(point.mask)) - channelsBefore));
    else if (placement.stride > 0)
        set("stride", QString::number(placement.stride));
    if (!isBit && point.mask != 0xFFFF)
        set("mask", QString::asprintf("0x%04X", point.mask));
    set("type", quoted(types().key(point.type)));
    if (!holdsBits(point.cell->table))
        set("order", quoted(wordOrderName(point.order.value_or(WordOrder::ABCD))));
    if (point.isNumber() && (!point.unit.isEmpty() || point.scale != 1))
        set("scale", numberText(point.scale));
    else
        edit.removed << "scale";
    if (placement.hasOwnCodes) {
        QStringList codes;
        for (const Choice& choice : point.choices)
            codes << QString(choice.isInferred ? "%1 = { code = %2, inferred = true }" : "%1 = %2")
                         .arg(quoted(choice.key), QString::number(choice.code));
        set("choices", "{ " + codes.join(", ") + " }");
    }
    setWriteRules(edit, point, earlier);
    const QString assumption = placement.stride > 0
                                   ? ' ' + Tr::tr("The other channels are assumed to follow %1.").arg(point.group)
                                   : QString();
    set("found", quoted(placement.evidence + assumption));
    return edit;
}

// Makes the file serve the model's family, and gives the table for what is learnt on this model.
Result<QStringList> joinFamily(QString& text, const QString& path, const Profile& profile,
                               const ProfileLibrary& library, LessonReach reach)
{
    const Result<TomlNode> root = TomlNode::parse(text, path);
    if (!root)
        return fail(root.error());
    const TomlNode* model = root->find("model");
    const Result<ProfilePtr> first = library.find(model ? model->scalar.toString() : QString());
    if (profile.family.isEmpty() || !first || (*first)->family != profile.family ||
        (reach == LessonReach::Model && !root->find("family")))
        return QStringList();
    return editToml(text, path, {{}, {{"family", quoted(profile.family)}}}).map([&](const QString& edited) {
        text = edited;
        return (*first)->model == profile.model ? QStringList() : QStringList{"models", profile.model};
    });
}

// Codes that were seen at the same place stay. Assumed ones go where any seen one speaks against their order.
Placement withEarlierCodes(Placement placement, const Point* earlier)
{
    Point& point = placement.point;
    if (!earlier || !placement.hasOwnCodes || earlier->cell != point.cell || earlier->mask != point.mask ||
        earlier->type != point.type)
        return placement;
    for (const Choice& old : earlier->choices) {
        const auto clashes = [&](const Choice& each) { return each.key == old.key || each.code == old.code; };
        const auto isSeen = [&](const Choice& each) { return !each.isInferred && clashes(each); };
        if (old.isInferred || std::ranges::any_of(point.choices, isSeen))
            continue;
        const auto same = std::ranges::find(point.choices, old.key, &Choice::key);
        if (same != point.choices.end() && same->code == old.code) {
            same->isInferred = false;
            continue;
        }
        point.choices.removeIf([](const Choice& each) { return each.isInferred; });
        point.choices << old;
    }
    return placement;
}

Result<QString> withPlacements(QString text, const QString& path, const ProfileLibrary& library,
                               const ProfileRequest& request, const QList<Placement>& placements, LessonReach reach)
{
    const Result<ProfilePtr> plain = library.find(request.model);
    if (!plain)
        return fail(plain.error());
    if (text.trimmed().isEmpty())
        text = "format = \"iodesk-extension\"\nversion = 1\nmodel = " + quoted(request.model) + '\n';
    const Result<QStringList> table = joinFamily(text, path, **plain, library, reach);
    if (!table)
        return fail(table.error());
    const ProfilePtr before =
        library.resolveWith({request.model, request.options, {}, request.scheme}, text, path).value_or(*plain);
    Result<QString> edited = text;
    for (const Placement& each : placements) {
        const Point* earlier = before->find(each.point.name);
        const TomlEdit edit =
            editFor(reach == LessonReach::Family ? withEarlierCodes(each, earlier) : each, *table, earlier);
        edited = edited.and_then([&](const QString& so) { return editToml(so, path, edit); });
    }
    return edited;
}

// A table for one channel may stand against one for all, and the later one wins.
Result<> checkPlacesHold(const Profile& profile, const QList<Placement>& placements, const QString& path)
{
    for (const Placement& placement : placements) {
        const Point* point = profile.find(placement.point.name);
        if (!point || point->cell != placement.point.cell || point->mask != placement.point.mask)
            return badInput(Tr::tr("%1 was left as it is, because it would not put %2 at the new place. Edit it by "
                                   "hand, or save under another name.")
                                .arg(path, placement.point.mention()));
    }
    return {};
}

// A write through a place that another point has would change that one.
Result<> checkPlacesAreFree(const Profile& profile, const QList<Placement>& placements)
{
    for (const Point& point : profile.points) {
        const auto placesIt = [&](const Placement& each) {
            return each.point.name == point.name ||
                   (each.stride > 0 && each.point.kind == point.kind && each.point.property == point.property);
        };
        if (std::none_of(placements.begin(), placements.end(), placesIt))
            continue;
        for (const Point& other : profile.points) {
            // What was learnt on a relative may well lie elsewhere on this model, and then fails its proof.
            const bool isOnlyOffered = !other.learntOn.isEmpty() && other.learntOn != profile.model;
            if (&other != &point && other.cell && !isOnlyOffered && overlap(point, other))
                return badInput(Tr::tr("%1 cannot be at %2: %3 is there.")
                                    .arg(point.title(), describe(point.block()), other.title()));
        }
    }
    return {};
}

} // namespace

Result<> saveExtension(const QString& path, const ProfileLibrary& library, const ProfileRequest& request,
                       const QList<Placement>& placements, bool foundOnSimulator, LessonReach reach)
{
    QStringList guesses;
    if (library.carriesExtension(path) && QFileInfo::exists(path))
        return badInput(Tr::tr("The site carries its own copy of %1, which is used in place of that file.").arg(path) +
                        ' ' + Tr::tr("Choose another file."));
    const Result<QString> existing = QFileInfo::exists(path) ? readTextFile(path, &guesses)
                                                             : library.extensionText(path).value_or(ProfileText()).text;
    Result<QString> text = existing.and_then(
        [&](const QString& each) { return withPlacements(each, path, library, request, placements, reach); });
    if (text && foundOnSimulator)
        text = editToml(*text, path, {{}, {{"simulator_only", "true"}}});
    const Result<ProfilePtr> profile =
        text.and_then([&](const QString& each) { return library.resolveWith(request, each, path); });
    if (!profile)
        return fail(profile.error());
    const auto save = [&] { return saveFile(path, text->toUtf8()); };
    return checkPlacesHold(**profile, placements, path)
        .and_then([&] { return checkPlacesAreFree(**profile, placements); })
        .and_then([&] { return guesses.isEmpty() ? save() : saveWithBackup(path, save).map([](const QString&) {}); });
}

} // namespace iodesk
