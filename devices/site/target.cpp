#include "devices/site/target.h"

#include "core/base/tr.h"
#include "devices/site/site_file.h"

namespace iodesk {

namespace {

Result<PointWrite> checkSetting(const Profile& profile, const QString& name, const QJsonValue& value)
{
    const Result<int> index = profile.lookUp(name);
    if (index && !profile.points[*index].isExported())
        return badInput(Tr::tr("%1 is not a setting that a site file can hold.").arg(name));
    return checkAssignments(profile, {{name, value.toVariant()}}).map([](const QList<PointWrite>& writes) {
        return writes.first();
    });
}

// Ranges that the file itself gives are enough to check the values that they scale.
Result<> checkTogether(const Profile& profile, const QList<PointWrite>& wanted)
{
    QSet<int> given;
    for (const PointWrite& each : wanted)
        given << each.point;
    const auto isGiven = [&](int point) { return given.contains(point); };
    QList<PointWrite> complete = wanted;
    complete.removeIf([&](const PointWrite& each) {
        const Point& point = profile.points[each.point];
        const QList<int> scalers = point.scalers();
        return point.divisor.isSet() || !std::all_of(scalers.begin(), scalers.end(), isGiven);
    });
    return encodeWrites(profile, complete, {}).map([](const QList<PointWrite>&) {});
}

} // namespace

const Choice* Target::rangeOf(const QString& channel) const
{
    const Point* value = device.profile->find(Meaning::Value, channel);
    if (!value || !value->range.isSet())
        return value ? Scaling().rangeOf(*value) : nullptr;
    const auto given = std::find_if(wanted.begin(), wanted.end(),
                                    [&](const PointWrite& each) { return each.point == value->range.point; });
    return given == wanted.end() ? nullptr : device.profile->points[given->point].choiceByKey(given->value.toString());
}

Result<Target> checkEntry(const SiteDevice& entry, const ProfileLibrary& library, BusPool* pool)
{
    if (entry.model.isEmpty() && !entry.settings.isEmpty())
        return badInput(Tr::tr("%1 has settings, and no model.").arg(entry.name));
    if (entry.model.isEmpty())
        return Target{entry, {pool, entry.address}};
    const Result<ProfilePtr> profile = library.resolve(entry.profileRequest());
    if (const Result<> usable =
            profile.and_then([&](const ProfilePtr& each) { return checkMayUse(*each, entry.address); });
        !usable)
        return fail(usable.error().prefixed(entry.name));

    Target target{entry, {pool, entry.address, *profile}};
    if (const std::optional<ProfileText> text = library.textOf(entry.model))
        target.carried.insert((*profile)->model, *text);
    for (const QString& path : entry.extensions) {
        if (library.carriesExtension(path))
            target.carried.insert(path, *library.extensionText(path));
    }
    QStringList problems;
    QSet<int> given;
    const NamedValues& settings = entry.settings;
    for (auto each = settings.begin(); each != settings.end(); ++each) {
        const Result<PointWrite> write = checkSetting(**profile, each.key(), *each);
        if (!write)
            problems << write.error().message;
        else if (given.contains(write->point))
            problems << Tr::tr("%1 is given twice.").arg(each.key());
        else
            target.wanted << *write;
        if (write)
            given << write->point;
    }
    std::sort(target.wanted.begin(), target.wanted.end(),
              [](const PointWrite& a, const PointWrite& b) { return a.point < b.point; });
    if (const Result<> together = checkTogether(**profile, target.wanted); !together)
        problems << together.error().message;
    for (auto each = entry.channels.begin(); each != entry.channels.end(); ++each) {
        const QString key = !each->tag.isEmpty()           ? "tags"
                            : !each->description.isEmpty() ? "descriptions"
                            : each->scale                  ? "scaling"
                                                           : "alarms";
        // An older file may have used the key "terminals" for something of its own.
        if (mainPointOf(**profile, each.key()) < 0 &&
            *each != ChannelNotes{.terminal = each->terminal, .kept = each->kept})
            problems << key + ": " + Tr::tr("%1 has no channel “%2”.").arg((*profile)->model, each.key());
    }
    for (QString& problem : problems)
        problem.prepend(entry.name + ": ");
    if (!problems.isEmpty())
        return fail(problemList(problems));
    return target;
}

QString skippedText(const SiteDevice& unidentified)
{
    return Tr::tr("%1 has no model, so it is skipped.").arg(unidentified.name);
}

QStringList remarksOn(const SiteFile& file, const QList<Target>& targets)
{
    QStringList remarks{file.remark()};
    for (const Target& target : targets)
        remarks += target.device.profile->remarks;
    remarks.removeAll(QString());
    remarks.removeDuplicates();
    return remarks;
}

Result<QList<Target>> checkSite(const Site& site, const ProfileLibrary& library, BusPool* pool)
{
    QList<Target> targets;
    QStringList problems;
    QHash<QString, QList<qsizetype>> targetsOnBus;
    const ProfileLibrary used = library.with(site.profiles);
    for (const SiteDevice& entry : site.devices) {
        const Result<Target> target = checkEntry(entry, used, pool);
        if (!target) {
            problems << target.error().message;
            continue;
        }
        const Address& address = target->device.address;
        QList<qsizetype>& neighbours = targetsOnBus[address.busKey()];
        for (const qsizetype other : target->canBeRead() ? neighbours : QList<qsizetype>()) {
            if (targets[other].device.address.isSameDevice(address))
                problems << Tr::tr("“%1” and “%2” have the same address, %3.")
                                .arg(targets[other].entry.name, entry.name, address.toString());
        }
        if (target->canBeRead())
            neighbours << targets.size();
        targets << *target;
    }
    if (!problems.isEmpty())
        return fail(problemList(problems));
    return targets;
}

} // namespace iodesk
