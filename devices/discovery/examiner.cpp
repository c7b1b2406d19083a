#include "devices/discovery/examiner.h"

#include "devices/io/codec.h"

namespace iodesk {

Task<Words> Examiner::read(Block block)
{
    if (failure || m_library->isUnsafeToProbe(block))
        co_return Words();
    if (const auto known = m_seen.find(block); known != m_seen.end())
        co_return Words(known->second);
    Result<Words> words = co_await readBlock(m_device, block, QString(), false);
    // It may be a controller that ignores a request which follows its reply too soon.
    if (!words && words.error().kind == Error::Timeout && m_lastAnswered && m_device.restMs() == 0) {
        constexpr int slowRestMs = 100;
        m_device.leastRestMs = slowRestMs;
        co_await m_device.pool->pause(slowRestMs);
        words = co_await readBlock(m_device, block, QString(), false);
    }
    const bool answered = words || words.error().isUnmappedAddress() || words.error().exceptionCode == 4;
    // Some firmware meets an unmapped address with silence, which a live device's other answers tell from an
    // outage.
    bool isSilentRefusal =
        !answered && m_lastAnswered && (words.error().kind == Error::Timeout || words.error().isAbsentBehindGateway());
    if (isSilentRefusal) {
        const Result<Words> again = co_await readBlock(m_device, *m_lastAnswered, QString(), false);
        isSilentRefusal = again || again.error().isRefusalByDevice();
    }
    if (answered)
        m_lastAnswered = block;
    else if (!isSilentRefusal)
        failure = words.error();
    if (answered && !words)
        m_refused.insert(block);
    m_seen[block] = words.value_or(Words());
    co_return words.value_or(Words());
}

Task<bool> Examiner::allAre(QList<Probe> probes, bool answering, bool mayNeedPairs)
{
    for (const Probe& probe : probes) {
        Words words = co_await read(probe.block);
        if (words.isEmpty() && mayNeedPairs && probe.block.count == 1 && m_refused.contains(probe.block)) {
            const Block pair{probe.block.table, probe.block.start, 2};
            words = co_await read(pair);
            words = words.mid(0, 1);
        }
        const bool answers = !words.isEmpty() && (probe.values.isEmpty() || probe.values.contains(words.last()));
        if (answers != answering)
            co_return false;
    }
    co_return !failure;
}

Task<QList<ProfilePtr>> Examiner::modelsNamed()
{
    const bool speaksCharacters = m_device.address.speaksCharacters();
    const Block first = speaksCharacters ? nameField : nameRegister;
    Words words = co_await read(first);
    if (!words.isEmpty() && !speaksCharacters) {
        const Block second{Table::Holding, nameRegister.start + 1, 1};
        const Words more = co_await read(second);
        words += more;
    }
    const QStringList spellings = spellingsOf(words);
    QList<ProfilePtr> named;
    for (const ProfilePtr& profile : m_library->all()) {
        const auto isSpelled = [&](const QString& name) { return spellings.contains(name, Qt::CaseInsensitive); };
        if (std::any_of(profile->names.begin(), profile->names.end(), isSpelled))
            named << profile;
    }
    co_return named;
}

Task<OptionValues> Examiner::detectOptions(ProfilePtr profile)
{
    m_device.leastRestMs = std::max(profile->quirks.restMs, m_device.restMs());
    OptionValues detected;
    for (const Option& option : profile->options) {
        for (const auto& detection : option.detection) {
            const bool proved = co_await allAre(detection.second, true);
            if (proved)
                detected.insert(option.key, detection.first);
        }
    }
    co_return detected;
}

} // namespace iodesk
