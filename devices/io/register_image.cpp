#include "devices/io/register_image.h"

#include "core/base/tr.h"
#include "devices/io/codec.h"
#include "devices/io/integers.h"

namespace iodesk {

void RegisterImage::store(const Block& block, int step, const Words& words, qint64 steadyUs)
{
    for (int i = 0; i < words.size(); ++i)
        m_entries[keyOf(block.cellOf(i, step))] = {words[i], steadyUs, nullptr};
}

void RegisterImage::storeError(const Block& block, int step, const Error& error)
{
    const auto shared = std::make_shared<const Error>(error);
    for (int i = 0; i < block.words(); ++i)
        m_entries[keyOf(block.cellOf(i, step))] = {0, 0, shared};
}

const RegisterImage::Entry* RegisterImage::find(Cell cell) const
{
    const auto found = m_entries.constFind(keyOf(cell));
    return found == m_entries.constEnd() ? nullptr : &*found;
}

Words RegisterImage::wordsOf(const Profile& profile, const Point& point) const
{
    const Block block = point.block();
    Words words(block.words());
    for (int i = 0; i < words.size(); ++i) {
        const Entry* entry = find(block.cellOf(i, profile.quirks.stepIn(block.table)));
        if (!entry || entry->error)
            return {};
        words[i] = entry->word;
    }
    return words;
}

Words RegisterImage::ownWordsOf(const Profile& profile, const Point& point) const
{
    Words words = wordsOf(profile, point);
    if (!words.isEmpty())
        words[0] &= point.wireMask();
    return words;
}

bool RegisterImage::showsWritesTo(const Profile& profile, const Point& point) const
{
    const Condition& unless = point.unverifiedWhen;
    return point.isReadable() && !point.clearsOnRead &&
           !(unless.isSet() && unless.keys.contains(decode(profile, unless.point).key()));
}

Reading RegisterImage::decode(const Profile& profile, int index) const
{
    const Point& point = profile.points[index];
    if (!point.isReadable())
        return {point.cell ? Quality::Pending : Quality::Unpublished};
    const Words words = wordsOf(profile, point);
    if (words.isEmpty()) {
        for (const Cell cell : profile.cellsOf(point.block())) {
            if (const Entry* entry = find(cell); entry && entry->error)
                return {.quality = Quality::Error, .error = entry->error};
        }
        return {};
    }
    return decodeWords(profile, point, words, find(*point.cell)->steadyUs,
                       [this, &profile](int other) { return decode(profile, other); });
}

Reading decodeWords(const Profile& profile, const Point& point, const Words& words, qint64 steadyUs,
                    const std::function<Reading(int)>& readingOf)
{
    Reading reading{.raw = rawOf(point, words), .steadyUs = steadyUs};
    Scaling scaling;
    reading.range = scaling.rangeOf(point);
    Quality withheld = Quality::Good;
    std::optional<double> badScaler;
    for (const int dependency :
         {point.range.point, point.divisor.point, point.validWhen.point, point.fault.point, point.activeWhen.point}) {
        if (dependency < 0)
            continue;
        const Reading other = readingOf(dependency);
        if (!other.isGood()) {
            reading.quality = dependency == point.fault.point && other.quality == Quality::UnknownCode
                                  ? Quality::NoValue
                                  : other.quality;
            reading.error = other.error;
            return reading;
        }
        const Choice* choice = profile.points[dependency].choiceByKey(other.key());
        if (dependency == point.range.point)
            reading.range = scaling.range = choice;
        if (dependency == point.validWhen.point && !point.validWhen.keys.contains(other.key()))
            return {.quality = Quality::UnknownCode, .raw = reading.raw, .cause = choice, .steadyUs = reading.steadyUs};
        if (dependency == point.divisor.point && !scaling.takeDivisor(point, other.value.toDouble()))
            badScaler = other.value.toDouble();
        if (dependency == point.fault.point && other.value.toBool() && (!choice || choice->code != 0)) {
            withheld = Quality::Fault;
            reading.cause = choice;
        }
        if (dependency == point.activeWhen.point && !point.activeWhen.keys.contains(other.key()))
            withheld = Quality::Inactive;
    }
    if (badScaler) {
        reading.quality = Quality::Error;
        reading.error = std::make_shared<const Error>(
            Error{Error::Garbled, (point.divisorIsExponent ? Tr::tr("its power of ten reads %1, which cannot be right")
                                                           : Tr::tr("the divisor reads %1, which is a bad reply"))
                                      .arg(*badScaler)});
    } else if (withheld != Quality::Good) {
        reading.quality = withheld;
    } else if (meansNoValue(point, words) || (reading.range && reading.range->noValueWord == bitsOf(point, words))) {
        reading.quality = Quality::NoValue;
    } else {
        reading.value = decodeValue(point, words, scaling);
        reading.decimals = scaling.decimalsOf(point);
        reading.quality = reading.value.isValid() ? Quality::Good : Quality::UnknownCode;
    }
    return reading;
}

} // namespace iodesk
