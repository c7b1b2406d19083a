#include "devices/discovery/extension_file.h"

#include "core/base/backup.h"
#include "core/base/text_file.h"
#include "devices/profile/toml_edit.h"

#include <QFileInfo>

namespace iodesk {
namespace {

QString quoted(QString text)
{
    return '"' + text.replace('\\', "\\\\").replace('"', "\\\"") + '"';
}

TomlEdit editFor(const Placement& placement)
{
    const Point& point = placement.point;
    const bool isBit = point.mask != 0xFFFF;
    const int channelsBefore = placement.stride > 0 ? point.channel : 0;
    TomlEdit edit{{"points", placement.stride > 0 ? point.kind : point.group, point.property},
                  {},
                  tables().keys() + QStringList{"stride", "bit", "mask", "order", "found_zh"}};
    const auto set = [&](const QString& key, const QString& value) { edit.set.emplace_back(key, value); };
    set(tableKey(point.cell->table),
        QString::number(point.cell->address - (isBit ? 0 : channelsBefore * placement.stride)));
    if (isBit)
        set("bit", QString::number(int(qCountTrailingZeroBits(point.mask)) - channelsBefore));
    else if (placement.stride > 0)
        set("stride", QString::number(placement.stride));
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
            codes << QString("%1 = %2").arg(quoted(choice.key)).arg(choice.code);
        set("choices", "{ " + codes.join(", ") + " }");
    }
    const QString assumption = placement.stride > 0
                                   ? ' ' + Tr::tr("The other channels are assumed to follow %1.").arg(point.group)
                                   : QString();
    set("found", quoted(placement.evidence + assumption));
    return edit;
}

Result<QString> withPlacements(const QString& existing, const QString& path, const QString& model,
                               const QList<Placement>& placements, bool foundOnSimulator)
{
    Result<QString> text = existing.trimmed().isEmpty()
                               ? "format = \"iodesk-extension\"\nversion = 1\nmodel = " + quoted(model) + '\n'
                               : existing;
    if (foundOnSimulator)
        text = editToml(*text, path, {{}, {{"simulator_only", "true"}}});
    for (const Placement& placement : placements)
        text = text.and_then([&](const QString& each) { return editToml(each, path, editFor(placement)); });
    return text;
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
            if (&other != &point && other.cell && other.cell->table == point.cell->table &&
                (other.wireMask() & point.wireMask()) != 0 && other.cell->address < point.block().end() &&
                point.cell->address < other.block().end())
                return badInput(Tr::tr("%1 cannot be at %2: %3 is there.")
                                    .arg(point.title(), describe(point.block()), other.title()));
        }
    }
    return {};
}

} // namespace

Result<> saveExtension(const QString& path, const ProfileLibrary& library, const ProfileRequest& request,
                       const QList<Placement>& placements, bool foundOnSimulator)
{
    QStringList guesses;
    if (library.carriesExtension(path) && QFileInfo::exists(path))
        return badInput(Tr::tr("The site carries its own copy of %1, which is used in place of that file.").arg(path) +
                        ' ' + Tr::tr("Choose another file."));
    const Result<QString> existing = QFileInfo::exists(path) ? readTextFile(path, &guesses)
                                                             : library.extensionText(path).value_or(ProfileText()).text;
    const Result<QString> text = existing.and_then(
        [&](const QString& each) { return withPlacements(each, path, request.model, placements, foundOnSimulator); });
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
