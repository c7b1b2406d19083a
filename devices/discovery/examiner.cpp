#include "devices/discovery/examiner.h"

#include "devices/io/codec.h"

namespace iodesk {

namespace {

QStringList spellingsIn(const NameRegister& name, const Words& words)
{
    const QByteArray bytes = wordsToBytes(reorder(words, name.order));
    switch (name.encoding) {
    case NameEncoding::Text:
        return {QString::fromLatin1(bytes.constData()).trimmed()};
    case NameEncoding::Hex:
        return {QString::fromLatin1(bytes.toHex()).toUpper(),
                QString::number(bytes.toHex().toULongLong(nullptr, 16), 16)};
    case NameEncoding::Number:
        return {QString::number(bytes.toHex().toULongLong(nullptr, 16))};
    default:
        return spellingsOf(words);
    }
}

} // namespace

bool spellsNameOf(const QStringList& spellings, const Profile& profile)
{
    return std::any_of(profile.names.begin(), profile.names.end(),
                       [&](const QString& name) { return spellings.contains(name, Qt::CaseInsensitive); });
}

Examiner::Examiner(const Device& device, QList<ProfilePtr> suspects)
    : m_device(device.at(device.address)), m_suspects(std::move(suspects))
{
    m_device.isRaw = true;
}

Task<bool> Examiner::isRuledOut(ProfilePtr profile)
{
    if (m_beingRuledOut.contains(profile.get()))
        co_return false;
    m_beingRuledOut << profile.get();
    const Evidence evidence = co_await weigh(profile->answers, true, profile->quirks.mayNeedPairs);
    bool isOut = evidence.isContradicted;
    if (!isOut && profile->nameRegister.encoding != NameEncoding::Any) {
        const QStringList spelled = co_await spellings(profile);
        isOut = m_seen.contains(profile->nameRegister.block) && !spellsNameOf(spelled, *profile);
    }
    m_beingRuledOut.remove(profile.get());
    co_return isOut;
}

Task<bool> Examiner::mayRead(Block block)
{
    for (const ProfilePtr& profile : std::as_const(m_suspects)) {
        if (!profile->guards(block))
            continue;
        const bool isOut = co_await isRuledOut(profile);
        if (!isOut)
            co_return false;
    }
    co_return true;
}

Task<bool> Examiner::isAliveElsewhere(Block silent)
{
    const QList<Block> others = m_lastAnswered ? QList<Block>{*m_lastAnswered} : witnesses;
    for (const Block& other : others) {
        const auto guardsIt = [&](const ProfilePtr& each) { return each->guards(other); };
        if (!m_lastAnswered && (other == silent || std::any_of(m_suspects.begin(), m_suspects.end(), guardsIt)))
            continue;
        Device device = m_device;
        // A device that is not there should cost little.
        device.retries = m_lastAnswered ? device.retries : 0;
        const Result<Words> again = co_await readBlock(device, other, QString(), false);
        if (again || again.error().isRefusalByDevice()) {
            m_lastAnswered = other;
            co_return true;
        }
    }
    co_return false;
}

Task<std::optional<Words>> Examiner::read(Block block)
{
    if (const auto known = m_seen.find(block); known != m_seen.end())
        co_return Words(known->second);
    const bool isSafe = co_await mayRead(block);
    if (failure)
        co_return Words();
    if (!isSafe)
        co_return std::nullopt;
    Result<Words> words = co_await readBlock(m_device, block, QString(), false);
    // It may be a controller that ignores a request which follows its reply too soon.
    if (!words && words.error().kind == Error::Timeout && m_lastAnswered && m_device.restMs() == 0) {
        constexpr int slowRestMs = 100;
        m_device.leastRestMs = slowRestMs;
        co_await m_device.pool->pause(slowRestMs);
        words = co_await readBlock(m_device, block, QString(), false);
    }
    const bool answered = words || words.error().isUnmappedAddress() || words.error().exceptionCode == 4 ||
                          words.error().registerWidth > 0;
    // Some firmware meets an unmapped address with silence, which a live device's other answers tell from an outage.
    bool isSilentRefusal = false;
    // Some also stumble over a function that they lack.
    const bool isRareFunction = m_lastAnswered && (block.table == Table::Discrete || block.table == Table::Input);
    if (!answered && (words.error().kind == Error::Timeout || words.error().isAbsentBehindGateway() ||
                      (isRareFunction && words.error().kind != Error::Cancelled && !words.error().isBusy())))
        isSilentRefusal = co_await isAliveElsewhere(block);
    if (answered)
        m_lastAnswered = block;
    else if (!isSilentRefusal)
        failure = words.error();
    if (answered && !words)
        m_refused.insert(block);
    m_seen[block] = words.value_or(Words());
    co_return words.value_or(Words());
}

void Examiner::note(const Block& block, const Words& words)
{
    m_seen[block] = words;
    m_lastAnswered = block;
    if (words.isEmpty())
        m_refused.insert(block);
}

Task<Evidence> Examiner::weigh(QList<Probe> probes, bool answering, bool mayNeedPairs)
{
    qsizetype asked = 0;
    bool hasCodes = false;
    bool hasAskedACode = false;
    for (const Probe& probe : probes) {
        hasCodes = hasCodes || !probe.values.isEmpty();
        std::optional<Words> words = co_await read(probe.block);
        if (words && mayNeedPairs && probe.block.count == 1 && m_refused.contains(probe.block)) {
            const Block pair{probe.block.table, probe.block.start, 2};
            words = co_await read(pair);
            words = words ? std::optional(words->mid(0, 1)) : words;
        }
        if (!words)
            continue;
        ++asked;
        hasAskedACode = hasAskedACode || !probe.values.isEmpty();
        if (probe.isMetBy(*words) != answering)
            co_return Evidence{true};
    }
    co_return Evidence{failure.has_value(), 2 * asked < probes.size() || hasCodes != hasAskedACode};
}

Task<QStringList> Examiner::spellings(ProfilePtr profile)
{
    const bool speaksCharacters = m_device.address.speaksCharacters();
    const NameRegister name = speaksCharacters ? NameRegister{nameField} : profile->nameRegister;
    // Where the coding is not published, neither is the length.
    const bool isLongText = profile->isBuiltIn() && name.block.count > 2;
    const int atOnce = name.encoding == NameEncoding::Any && !speaksCharacters && !isLongText ? 1 : name.block.count;
    Words words;
    while (!profile->names.isEmpty() && words.size() < name.block.count) {
        const Block piece{name.block.table, name.block.start + int(words.size()), atOnce};
        const std::optional<Words> more = co_await read(piece);
        if (!more || more->isEmpty())
            break;
        words += *more;
    }
    co_return words.isEmpty() ? QStringList() : spellingsIn(name, words);
}

Task<bool> Examiner::isNamed(ProfilePtr profile)
{
    const QStringList spelled = co_await spellings(profile);
    co_return spellsNameOf(spelled, *profile);
}

Task<bool> Examiner::bearsOutName(ProfilePtr profile)
{
    for (qsizetype at = 0; at < profile->answers.size() && !m_device.address.speaksCharacters(); ++at) {
        const Probe& probe = profile->answers[at];
        if (at > 0 && probe.values.isEmpty())
            continue;
        const std::optional<Words> words = co_await read(probe.block);
        if (words && (words->isEmpty() ? at == 0 : !probe.isMetBy(*words)))
            co_return false;
    }
    co_return !failure;
}

Task<OptionValues> Examiner::detectOptions(ProfilePtr profile)
{
    m_device.leastRestMs = std::max(profile->quirks.restMs, m_device.restMs());
    m_suspects = {profile};
    OptionValues detected;
    for (const Option& option : profile->options) {
        for (const auto& detection : option.detection) {
            const Evidence evidence = co_await weigh(detection.second, true);
            if (!evidence.isContradicted && !evidence.isThin)
                detected.insert(option.key, detection.first);
        }
    }
    co_return detected;
}

} // namespace iodesk
