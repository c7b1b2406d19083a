#include "devices/write/way_back.h"

#include "core/base/tr.h"

namespace iodesk {

namespace {

constexpr int wayBackPauseMs = 400;

QString leftText(const OriginalOutput& original, const Reading& now, const QString& cause)
{
    const Point& point = original.point();
    const QString state = now.isGood()
                              ? Tr::tr("%1 is left at %2, and was %3.")
                                    .arg(point.title(), readingText(point, now), readingText(point, original.reading))
                              : Tr::tr("%1 may still be as you set it, and was %2.")
                                    .arg(point.title(), readingText(point, original.reading));
    return state + ' ' + Tr::tr("Cause: %1").arg(cause);
}

bool meansTheSame(const Scaling& a, const Scaling& b)
{
    return a.divisor == b.divisor && (a.range ? a.range->key : QString()) == (b.range ? b.range->key : QString());
}

// Why the old words must not be written, if there is a reason that trying again would not end.
QString objection(const Profile& profile, const OriginalOutput& original, const RegisterImage& image)
{
    const Point* point = profile.find(original.point().name);
    if (original.words.isEmpty() || !point || point->cell != original.point().cell ||
        point->wordCount() != original.words.size())
        return Tr::tr("its earlier state is not known");
    const Result<Scaling> scaling = scalingFor(profile, profile.indexOf(point->name), image);
    if (scaling && !(original.scaling && meansTheSame(*scaling, *original.scaling)))
        return Tr::tr("its range has changed, so the earlier word would give another signal");
    if (!image.showsWritesTo(profile, *point) && original.words != Words(original.words.size()))
        return Tr::tr("in its present mode, switching it on would start something");
    return {};
}

class Restorer
{
public:
    explicit Restorer(const Device& device) : result{{device.profile}}, m_device(device), m_profile(*m_device.profile)
    {
    }

    WayBack result;

    // Gives the outputs that are worth another try.
    Task<QList<OriginalOutput>> tryAll(QList<OriginalOutput> outputs, std::optional<RegisterImage> known)
    {
        QList<PointWrite> wanted;
        for (const OriginalOutput& original : outputs) {
            if (const int index = m_profile.indexOf(original.point().name); index >= 0)
                wanted << PointWrite{index};
        }
        m_values = {known.value_or(RegisterImage())};
        if (!known)
            m_values = co_await readPoints(m_device, pointsToReadFirst(m_profile, wanted));
        QList<OriginalOutput> again;
        for (const OriginalOutput& original : outputs) {
            const bool isOver = co_await tryOne(original, known.has_value());
            if (!isOver)
                again << original;
        }
        co_return again;
    }

private:
    Task<bool> tryOne(const OriginalOutput& original, bool isBlind)
    {
        RegisterImage& image = m_values.image;
        const QString name = original.point().name;
        const int index = m_profile.indexOf(name);
        const Reading now = index < 0 ? Reading() : image.decode(m_profile, index);
        if (const QString cause = objection(m_profile, original, image); !cause.isEmpty()) {
            result.left[name] = leftText(original, now, cause);
            co_return true;
        }
        const Point& point = m_profile.points[index];
        const Reading mode =
            point.unverifiedWhen.isSet() ? image.decode(m_profile, point.unverifiedWhen.point) : Reading();
        const Result<Scaling> scaling = scalingFor(m_profile, index, image);
        if (m_values.failure || mode.error || !scaling) {
            const Error cause = m_values.failure ? *m_values.failure : mode.error ? *mode.error : scaling.error();
            result.left[name] = leftText(original, now, cause.message);
            co_return false;
        }
        result.left.remove(name);
        const bool canCheck = image.showsWritesTo(m_profile, point);
        if (!isBlind && canCheck && ownBits(point, image.wordsOf(m_profile, point)) == ownBits(point, original.words))
            co_return true;

        const PointWrite write{index, original.reading.value, original.words};
        const WriteOutcome outcome = co_await writeAndVerify(m_device, write, image);
        result.writes.outcomes << outcome;
        if (outcome.error) {
            const bool isUntouched = outcome.status == WriteStatus::Rejected && !outcome.after.isGood() && !isBlind;
            result.left[name] = leftText(original, isUntouched ? now : outcome.after, outcome.error->message);
        }
        co_return outcome.succeeded() || (!canCheck && outcome.status != WriteStatus::Rejected);
    }

    Device m_device;
    const Profile& m_profile;
    PointValues m_values;
};

} // namespace

OriginalOutput OriginalOutput::of(const ProfilePtr& profile, int index, const RegisterImage& image)
{
    const Result<Scaling> scaling = scalingFor(*profile, index, image);
    QMap<QString, Words> context;
    for (const int dependency : profile->points[index].dependencies()) {
        if (const Point& other = profile->points[dependency]; other.isReadable())
            context.insert(other.name, image.wordsOf(*profile, other));
    }
    return {profile,
            index,
            image.ownWordsOf(*profile, profile->points[index]),
            scaling ? std::optional(*scaling) : std::nullopt,
            image.decode(*profile, index),
            context};
}

OriginalOutput OriginalOutput::before(const PointWrite& write, const ProfilePtr& profile, RegisterImage image)
{
    const Point& point = profile->points[write.point];
    // What a pulsing output shows at one moment is no state to go back to.
    if (point.type == Type::Bool && point.isReadable() && !image.showsWritesTo(*profile, point) && write.value.toBool())
        image.store(point.block(), 1, {0}, 0);
    return of(profile, write.point, image);
}

bool OriginalOutput::isShownBy(const Reading& now) const
{
    return now.isGood() && now.value == reading.value && now.unit(point()) == reading.unit(point());
}

void WayBack::giveUp(const QList<OriginalOutput>& outputs, const Error& cause)
{
    for (const OriginalOutput& original : outputs)
        left[original.point().name] = leftText(original, {}, cause.message);
}

Task<WayBack> putBack(Device device, QList<OriginalOutput> outputs, int attempts, std::optional<RegisterImage> known)
{
    Restorer restorer(device);
    for (int attempt = 0; attempt < attempts && !outputs.isEmpty(); ++attempt) {
        if (attempt > 0)
            co_await device.pool->pause(wayBackPauseMs);
        outputs = co_await restorer.tryAll(outputs, known);
        known.reset();
    }
    restorer.result.isWorthAnotherTry = !outputs.isEmpty();
    co_return restorer.result;
}

} // namespace iodesk
