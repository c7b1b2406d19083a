#include "devices/discovery/learner.h"

#include "core/base/clock.h"
#include "devices/discovery/encodings.h"
#include "devices/discovery/search.h"

namespace iodesk {
namespace {

ProfilePtr withAllChoices(const Profile& profile, const ProfileLibrary& library)
{
    const auto whole = std::make_shared<Profile>(profile);
    const ProfilePtr plain = library.find(profile.model).value_or(whole);
    for (Point& point : whole->points) {
        const Point* own = plain->find(point.name);
        if (!isLocatable(point))
            continue;
        if (own && !own->cell) {
            point.choices = own->choices;
            point.scale = own->scale;
        }
        point.writeFunction = 0;
        point.writesBefore.clear();
        point.writesAfter.clear();
    }
    return whole;
}

QList<Placement> guessesFromRelatives(const Profile& profile, const ProfileLibrary& library,
                                      const QStringList& extensions)
{
    QList<Placement> guesses;
    for (const ProfilePtr& relative : library.all()) {
        if (profile.family.isEmpty() || relative->family != profile.family || relative->model == profile.model)
            continue;
        for (const QString& path : extensions) {
            const ProfilePtr taught = library.resolve({relative->model, {}, {path}}).value_or(relative);
            for (const Point& point : taught->points) {
                const Point* own = profile.find(point.name);
                if (point.source != Source::Located || point.role == Role::Link || !own || !isLearnable(*own))
                    continue;
                guesses << Placement{point, !point.choices.isEmpty() && point.choiceTable.isEmpty(), 0,
                                     Tr::tr("Chosen on %1, as learnt on a %2.").arg(todayText(), relative->model)};
                guesses.last().guessedFrom = relative->model;
                guesses.last().isMadeUp = taught->simulatorOnly;
            }
        }
    }
    return guesses;
}

} // namespace

bool isLocatable(const Point& point)
{
    return point.source == Source::Unpublished || point.source == Source::Located;
}

bool isLearnable(const Point& point)
{
    return isLocatable(point) && point.role != Role::Action;
}

QVariant valueOfConnection(const Address& address, const Point& point)
{
    const bool namesUnit = point.meaning == Meaning::Unit && address.unit > 0 && address.unit < 255;
    return namesUnit ? QVariant(double(address.unit)) : valueKnownFrom(address, point);
}

Learner::Learner(const Device& device, const ProfileLibrary& library, const QStringList& extensions)
    : m_device(device), m_profile(withAllChoices(*device.profile, library)),
      m_guesses(guessesFromRelatives(*device.profile, library, extensions))
{
}

Result<KnownValues> Learner::parse(const QList<Assignment>& typed) const
{
    KnownValues values;
    for (const Assignment& each : typed) {
        const Result<int> index = m_profile->lookUp(each.point);
        if (!index)
            return fail(index.error());
        const Point& point = m_profile->points[*index];
        if (!isLearnable(point))
            return badInput(
                (isLocatable(point)
                     ? Tr::tr("%1 is an action, and is not set off for the sake of learning. Ask the vendor "
                              "for its address.")
                     : Tr::tr("%1 has a published address, so there is nothing to learn."))
                    .arg(point.mention()));
        if (values.contains(point.name))
            return badInput(Tr::tr("%1 is given twice.").arg(point.mention()));
        const Result<QVariant> value = parseSought(point, each.value.toString().trimmed());
        if (!value)
            return fail(value.error());
        values.insert(point.name, *value);
    }
    return values;
}

KnownValues Learner::valuesOfConnection() const
{
    KnownValues values;
    for (const Point& point : m_profile->points) {
        if (const QVariant value = valueOfConnection(m_device.address, point); !point.cell && value.isValid())
            values.insert(point.name, value);
    }
    return values;
}

Task<Result<int>> Learner::prepare()
{
    if (m_device.address.speaksCharacters())
        co_return badInput(Tr::tr("The character protocol has no registers. Reach the module by Modbus."));
    const Result<bool> simulated = co_await askWhetherSimulated(m_device);
    m_isOnSimulator = simulated.value_or(false);
    m_guesses.removeIf([this](const Placement& each) { return each.isMadeUp && !m_isOnSimulator; });
    QList<int> ranges;
    for (const Point& point : m_profile->points) {
        if (isLearnable(point))
            ranges += point.dependencies();
    }
    const PointValues values = co_await readPoints(m_device, ranges);
    m_known = values.image;
    // The quickest of three, since a poll may have gone first.
    qint64 quickestUs = std::numeric_limits<qint64>::max();
    for (int count = 0; count < 3; ++count) {
        const qint64 startUs = steadyMicroseconds();
        const Result<bool> isThere = co_await isPresent(m_device.pool, m_device.address);
        if (!isThere)
            co_return fail(isThere.error().prefixed(m_device.address.toString()));
        quickestUs = std::min(quickestUs, steadyMicroseconds() - startUs);
    }
    // A module that is silent at what it lacks takes a timeout for each address.
    const qint64 startUs = steadyMicroseconds();
    const QList<Table> tables{Table::Holding};
    const SweepRange last{range.last, range.last};
    const Job trial;
    const Result<Sweep> tried = co_await sweep(m_device, tables, last, trial);
    if (!tried)
        co_return fail(tried.error());
    if (const qint64 tookUs = steadyMicroseconds() - startUs; tookUs > 1000LL * m_device.address.timeout())
        quickestUs = tookUs;
    m_isPrepared = true;
    // Each run of 16 that is refused is asked for one by one.
    const qint64 requests = qint64(range.last - range.first + 1) * 17 / 16;
    co_return int(requests * (quickestUs + 1000LL * std::max(range.paceMs, m_device.restMs())) / 1'000'000 + 1);
}

Task<Result<>> Learner::prepareOnce()
{
    if (range.last < range.first)
        co_return badInput(Tr::tr("The last address is before the first."));
    if (m_isPrepared)
        co_return Result<>();
    const Result<int> seconds = co_await prepare();
    co_return seconds.map([](int) {});
}

Task<Result<Witness>> Learner::witness(KnownValues values, Job job)
{
    const Result<> prepared = co_await prepareOnce();
    if (!prepared)
        co_return fail(prepared.error());
    const bool wantsBits = std::ranges::any_of(
        m_profile->points, [&](const Point& each) { return values.contains(each.name) && each.type == Type::Bool; });
    const QList<Table> tables = wantsBits ? QList{Table::Coil, Table::Holding} : QList{Table::Holding};
    const Result<Survey> all = co_await survey(m_device, tables, range, job);
    if (!all)
        co_return fail(all.error());
    if (all->cells.empty())
        co_return fail(Error::Refused, Tr::tr("No address from %1 to %2 could be read, apart from the documented ones.")
                                           .arg(range.first)
                                           .arg(range.last));
    m_cells = all->cells;
    const Witness seen{m_profile, m_cells, m_known, values, all->unread};
    co_return Witness(seen);
}

Task<Result<QList<Lesson>>> Learner::fromValues(KnownValues values, std::shared_ptr<Learner> second,
                                                KnownValues secondValues, Job job)
{
    if (values.isEmpty())
        co_return badInput(Tr::tr("Give the value of a setting to look for."));
    QList<Witness> witnesses;
    Result<Witness> seen = co_await witness(values, job);
    if (seen && second) {
        witnesses << *seen;
        second->range = range;
        seen = co_await second->witness(secondValues, job);
    }
    if (!seen)
        co_return fail(seen.error());
    QList<Lesson> lessons = lessonsFromValues(witnesses << *seen, m_guesses);
    if (const Point* ip = m_profile->find(Meaning::Ip); ip && ip->cell && !values.contains(ip->name)) {
        const Lesson known{*ip, {Placement{*m_device.profile->find(Meaning::Ip)}}, 0};
        for (const Lesson& beside : lessonsBesideIp(*m_profile, known, m_cells)) {
            if (beside.point.cell || values.value(beside.point.name).isValid())
                continue;
            lessons.removeIf([&](const Lesson& each) { return each.point.name == beside.point.name; });
            lessons << beside;
        }
    }
    co_return QList<Lesson>(lessons);
}

Task<Result<>> Learner::takeSnapshot(Job job)
{
    const Result<> prepared = co_await prepareOnce();
    if (!prepared)
        co_return fail(prepared.error());
    const QList<Table> tables{Table::Coil, Table::Holding};
    const Result<Sweep> cells = co_await steadySweep(m_device, tables, range, job);
    co_return cells.map([&](const Sweep& each) { m_snapshot = each; });
}

Task<Result<QList<Lesson>>> Learner::fromChange(KnownValues values, Job job)
{
    if (values.isEmpty() || std::ranges::any_of(values, [](const QVariant& each) { return !each.isValid(); }))
        co_return badInput(Tr::tr("Give the value that you have changed it to."));
    const Result<Sweep> after = co_await sweepAgain(m_device, m_snapshot, range, job);
    if (!after)
        co_return fail(after.error());
    m_cells = *after;
    const Change change{m_snapshot, *after};
    QList<Lesson> lessons;
    for (auto each = values.cbegin(); each != values.cend(); ++each) {
        const Point& point = *m_profile->find(each.key());
        Lesson& lesson = lessons.emplace_back(lessonFromChange(*m_profile, point, *each, change, m_known));
        for (Placement& placement : lesson.candidates)
            placement.evidence =
                Tr::tr("Found on %1 by before and after a change to %2.").arg(todayText(), valueText(point, *each));
    }
    // After a mistyped value, the change is still there to be found.
    if (std::ranges::any_of(lessons, [](const Lesson& each) { return !each.candidates.isEmpty(); }))
        m_snapshot = *after;
    co_return lessons;
}

QString durationOfSweepText(int seconds)
{
    return seconds > 90 ? Tr::tr("Reading takes up to about %1 min.").arg((seconds + 59) / 60)
                        : Tr::tr("Reading takes up to about %1 s.").arg(seconds);
}

void mergeLessons(QList<Lesson>& lessons, const QList<Lesson>& newer, const Profile& profile, const Sweep& cells)
{
    const auto indexOf = [&](const Point& point) {
        return std::ranges::find(lessons, point.name, [](const Lesson& each) { return each.point.name; }) -
               lessons.begin();
    };
    for (const Lesson& lesson : newer) {
        if (const qsizetype index = indexOf(lesson.point); index < lessons.size())
            lessons[index] = lesson;
        else
            lessons << lesson;
        if (lesson.point.meaning != Meaning::Ip)
            continue;
        lessons.removeIf([](const Lesson& each) { return each.isBesideIp; });
        qsizetype next = indexOf(lesson.point);
        for (const Lesson& beside : lessonsBesideIp(profile, lesson, cells)) {
            if (indexOf(beside.point) == lessons.size())
                lessons.insert(++next, beside);
        }
    }
}

QList<Placement> chosenPlacements(const QList<Lesson>& lessons, bool placesAllChannels)
{
    QList<Placement> chosen;
    for (const Lesson& lesson : lessons) {
        if (!lesson.choice)
            continue;
        Placement& placement = chosen.emplace_back(*lesson.chosen());
        if (placesAllChannels && placement.point.channel >= 0)
            placement.stride = placement.point.wordCount();
    }
    return chosen;
}

QStringList fixedWritesLines(const QList<Placement>& placements)
{
    QStringList lines;
    for (const Placement& each : placements) {
        if (const QString text = each.point.fixedWritesText(); !text.isEmpty())
            lines << each.point.mention() + ": " + text;
    }
    return lines;
}

} // namespace iodesk
