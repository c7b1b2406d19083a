#include "devices/listen/heard_module.h"

#include "devices/io/write_plan.h"

namespace iodesk {
namespace {

QList<const RequestTally*> requestsTo(const QList<int>& units, const Tally& tally)
{
    QList<const RequestTally*> all;
    for (const int unit : units) {
        for (qsizetype at = 0; unit < tally.units.size() && at < tally.units[unit].requests.size(); ++at)
            all << &tally.units[unit].requests[at];
    }
    return all;
}

} // namespace

bool isOutdated(const RequestTally& request, qint64 nowUs)
{
    constexpr qint64 leastPatienceUs = 5'000'000;
    return request.failuresInARow >= 2 ||
           qAbs(nowUs - request.wordsUs) > leastPatienceUs + 3 * request.intervalUs().value_or(0);
}

HeardModule::HeardModule(SiteDevice site, ProfilePtr model) : entry(std::move(site)), profile(std::move(model))
{
    for (auto each = entry.settings.cbegin(); each != entry.settings.cend(); ++each) {
        for (const PointWrite& given :
             checkAssignments(*profile, {{each.key(), each->toVariant()}}).value_or(QList<PointWrite>()))
            m_fromSite.insert(given.point, {Quality::Good, given.value});
    }
}

QList<const RequestTally*> HeardModule::requests(const Tally& tally) const
{
    return requestsTo(units, tally);
}

QList<const RequestTally*> HeardModule::writes(const Tally& tally) const
{
    QList<const RequestTally*> all = requestsTo(units + broadcasts, tally);
    all.removeIf([](const RequestTally* each) { return !each->isWrite; });
    return all;
}

// Which of the block's addresses is the point's first, if it holds all of them.
std::optional<int> HeardModule::placeOf(const Point& point, const Block& block) const
{
    const int step = profile->quirks.stepIn(block.table);
    const int distance = point.cell && point.cell->table == block.table ? point.cell->address - block.start : -1;
    if (distance < 0 || distance % step != 0 || distance / step + point.block().count > block.count)
        return std::nullopt;
    return distance / step;
}

bool HeardModule::touches(const Point& point, const Block& block) const
{
    if (!point.cell || point.cell->table != block.table)
        return false;
    const int step = profile->quirks.stepIn(block.table);
    const Block own = point.block();
    return (own.start - block.start) % step == 0 && own.start < block.start + step * block.count &&
           block.start < own.start + step * own.count;
}

Words HeardModule::ownWords(const Point& point, const Block& block, const Words& words) const
{
    const std::optional<int> place = placeOf(point, block);
    if (!place || words.size() != qsizetype(block.count) * point.registerWidth)
        return {};
    return words.mid(qsizetype(*place) * point.registerWidth, point.block().words());
}

HeardModule::Reach HeardModule::reachOf(const Block& block) const
{
    constexpr size_t mostKept = 20'000;
    if (const auto known = m_reaches.find(block); known != m_reaches.end())
        return known->second;
    Reach reach;
    QSet<int> touched;
    for (const int index : profile->pointsWhere([&](const Point& point) { return touches(point, block); })) {
        (placeOf(profile->points[index], block) ? reach.whole : reach.cut) << index;
        reach.hasSecret = reach.hasSecret || profile->points[index].secret;
        touched << index;
    }
    for (int index = 0; index < profile->points.size(); ++index) {
        if (std::ranges::any_of(profile->points[index].dependencies() << index,
                                [&](int each) { return touched.contains(each); }))
            reach.affected << index;
    }
    if (m_reaches.size() == mostKept)
        m_reaches.clear();
    return m_reaches[block] = reach;
}

HeardModule::Sources HeardModule::sourcesOf(const Tally& tally, const Point& point) const
{
    Sources sources;
    for (const RequestTally* request : requests(tally)) {
        if (!touches(point, request->block))
            continue;
        // Such a device gives coils only eight at a time, in reverse.
        const bool isUnreadable = profile->quirks.reversedCoilBytes && request->block.table == Table::Coil &&
                                  !request->isWrite && (request->block.count != 8 || request->block.start % 8 != 0);
        if (!placeOf(point, request->block) || isUnreadable) {
            sources.isCut = sources.isCut || !request->isWrite;
            continue;
        }
        sources.all << request;
        const RequestTally*& latest = request->isWrite ? sources.write : sources.read;
        if (!ownWords(point, request->block, request->words).isEmpty() &&
            (!latest || request->wordsFrame > latest->wordsFrame))
            latest = request;
    }
    return sources;
}

bool HeardModule::hasChangedSince(const Tally& tally, int index, qint64 frame) const
{
    const Point& point = profile->points[index];
    const Sources sources = sourcesOf(tally, point);
    const auto wordsIn = [&](const RequestTally* each) {
        return ownBits(point, ownWords(point, each->block, each->words));
    };
    QList<const RequestTally*> heard = sources.all;
    heard.removeIf([&](const RequestTally* each) { return ownWords(point, each->block, each->words).isEmpty(); });
    return std::ranges::any_of(heard, [&](const RequestTally* request) {
        const QList<qint64> changes = request->changedInFrame.mid(
            qsizetype(*placeOf(point, request->block)) * point.registerWidth, point.block().words());
        if (std::ranges::any_of(changes, [&](qint64 each) { return each > frame; }))
            return true;
        if (request->firstWordsFrame <= frame)
            return false;
        // A first read shows what was there all along. A first write may have put something else there.
        if (heard.size() == 1)
            return request->isWrite && reading(tally, index).value != inSite(index).value;
        return std::ranges::any_of(heard,
                                   [&](const RequestTally* other) { return wordsIn(other) != wordsIn(request); });
    });
}

// A write that got no reply, as no broadcast does, may have happened all the same. One of some bits, or of half the
// value, has left it unknown.
bool HeardModule::mayHaveBeenWritten(const Tally& tally, int index, const Reading& believed) const
{
    const Point& point = profile->points[index];
    const Sources sources = sourcesOf(tally, point);
    const qint64 knownSince =
        std::max(sources.read ? sources.read->wordsFrame : 0, sources.write ? sources.write->wordsFrame : 0);
    return std::ranges::any_of(writes(tally), [&](const RequestTally* each) {
        if (each->lastFrame <= knownSince || each->times == each->refused || !touches(point, each->block))
            return false;
        return ownWords(point, each->block, each->wanted).isEmpty() ||
               (each->times > each->answered + each->refused &&
                written(tally, index, each->block, each->wanted, each->lastFrame).value != believed.value);
    });
}

Reading HeardModule::setting(const Tally& tally, int point) const
{
    Reading heard = reading(tally, point);
    if (heard.quality == Quality::Stale)
        heard.quality = Quality::Good;
    if (heard.quality != Quality::Pending && heard.quality != Quality::Unpublished)
        return heard;
    Reading given = inSite(point);
    given.caveats = Caveat::ScaleFromSite;
    return given;
}

Reading HeardModule::decode(const Tally& tally, int index, const Words& words, qint64 frame) const
{
    const Point& point = profile->points[index];
    const QList<int> scalers = point.scalers();
    Caveats caveats;
    const auto readingOf = [&](int other) {
        Reading known = setting(tally, other);
        const bool isHeard = !known.caveats.testFlag(Caveat::ScaleFromSite);
        const bool showsFault = other == point.fault.point && known.isOn();
        if (isHeard && !showsFault && hasChangedSince(tally, other, frame)) {
            caveats |= Caveat::Superseded;
            return Reading();
        }
        if (scalers.contains(other)) {
            if (known.quality == Quality::Pending || mayHaveBeenWritten(tally, other, known)) {
                caveats = Caveat::ScaleUnknown;
                return Reading{Quality::UnknownCode};
            }
            caveats |= known.caveats & Caveat::ScaleFromSite;
        } else if (other == point.fault.point && !showsFault &&
                   (!isHeard || reading(tally, other).quality == Quality::Stale)) {
            caveats |= Caveat::FaultUnheard;
            return Reading{Quality::Good, false};
        } else if (known.quality == Quality::Pending) {
            caveats |= Caveat::ModeUnheard;
            return Reading{Quality::Good, point.activeWhen.keys.value(0)};
        }
        return known;
    };
    Reading decoded = decodeWords(*profile, point, words, 0, readingOf);
    decoded.caveats = caveats;
    return decoded;
}

Reading HeardModule::written(const Tally& tally, int index, const Block& block, const Words& words, qint64 frame) const
{
    const Point& point = profile->points[index];
    const Words own = ownWords(point, block, words);
    if (own.isEmpty())
        return {};
    if (!point.writeCodes.isEmpty() && point.writeCodes.values().contains(own[0]))
        return {Quality::Good, point.writeCodes.key(own[0]), own[0]};
    return decode(tally, index, own, frame);
}

Reading HeardModule::reading(const Tally& tally, int index) const
{
    const Point& point = profile->points[index];
    if (!point.isReadable())
        return {point.cell ? Quality::Pending : Quality::Unpublished};
    const Sources sources = sourcesOf(tally, point);
    const RequestTally* read = sources.read;
    const RequestTally* write =
        sources.write && (!read || sources.write->wordsFrame > read->wordsFrame) ? sources.write : nullptr;
    if (!read && !write) {
        const bool isAsked = std::ranges::any_of(sources.all, [](const RequestTally* each) { return !each->isWrite; });
        return {.caveats = isAsked ? Caveat::Unanswered : sources.isCut ? Caveat::Cut : Caveat::NotPolled};
    }
    Reading shown;
    if (read) {
        Words words = read->words;
        if (profile->quirks.reversedCoilBytes && read->block.table == Table::Coil)
            std::reverse(words.begin(), words.end());
        shown = decode(tally, index, ownWords(point, read->block, words), read->wordsFrame);
    }
    bool isStale = read && point.isFast() && isOutdated(*read, tally.nowUs);
    const Reading wanted = write ? written(tally, index, write->block, write->words, write->wordsFrame) : Reading();
    if (write && (!read || wanted.value != shown.value)) {
        const bool keepsWhatWasRead = read && point.isFast();
        shown = keepsWhatWasRead ? shown : wanted;
        shown.caveats |= keepsWhatWasRead ? Caveat::Superseded : Caveat::Written;
        isStale = true;
    }
    if (mayHaveBeenWritten(tally, index, shown)) {
        shown.caveats |= Caveat::Superseded;
        isStale = true;
    }
    if (isStale && shown.isGood())
        shown.quality = Quality::Stale;
    return shown;
}

ChannelNotes HeardModule::notesOf(int index) const
{
    const Point& point = profile->points[index];
    const bool isMain = point.meaning == Meaning::Count || point.meaning == Meaning::Frequency ||
                        (entry.channels.contains(point.group) && mainPointOf(*profile, point.group) == index);
    return isMain || entry.channels.contains(point.name) ? entry.notesFor(*profile, point) : ChannelNotes();
}

QString HeardModule::nameOf(int index) const
{
    const Point& point = profile->points[index];
    const QString tag = notesOf(index).tag;
    return tag.isEmpty() || point.meaning == Meaning::Count || point.meaning == Meaning::Frequency
               ? (entry.notes(point.group).tag + ' ' + point.mention()).trimmed()
               : tag;
}

QString HeardModule::namesOf(const QList<int>& points) const
{
    constexpr qsizetype mostNamed = 3;
    QStringList names;
    QList<int> untagged;
    for (const int index : points) {
        if (notesOf(index).tag.isEmpty())
            untagged << index;
        else
            names << nameOf(index);
    }
    if (untagged.size() > mostNamed)
        names << (names.isEmpty() ? profile->summarize(untagged) : Tr::tr("%1 more").arg(untagged.size()));
    for (const int index : untagged.size() > mostNamed ? QList<int>() : untagged)
        names << nameOf(index);
    return names.join(", ");
}

QString HeardModule::textOf(int index, const Reading& reading) const
{
    Reading plain = reading;
    plain.quality = reading.quality == Quality::Stale ? Quality::Good : reading.quality;
    const Measure measured = measure(profile->points[index], plain, notesOf(index));
    const QString text =
        measured.isScaled && measured.value ? measured.toString() : readingText(profile->points[index], plain);
    return reading.quality == Quality::Stale ? '(' + text + ')' : text;
}

} // namespace iodesk
