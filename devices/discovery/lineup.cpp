#include "devices/discovery/lineup.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace iodesk {

namespace {

constexpr int widestQuestion = 64;

bool covers(const Block& outer, const Block& inner)
{
    return outer.table == inner.table && outer.start <= inner.start && inner.end() <= outer.end();
}

bool namesBlock(const QList<Probe>& probes, const Block& block)
{
    return std::any_of(probes.begin(), probes.end(), [&](const Probe& each) { return each.block == block; });
}

} // namespace

bool Lineup::Suspect::has(const std::set<Cell>& cells, const Block& block) const
{
    if (isOdd || inner.contains({block.table, block.start}) || inner.contains({block.table, block.end()}) ||
        block.count > (holdsBits(block.table) ? profile->quirks.maxBits : profile->quirks.maxRegisters))
        return false;
    const auto first = cells.find({block.table, block.start});
    const auto last = cells.find({block.table, block.end() - 1});
    return first != cells.end() && last != cells.end() && std::distance(first, last) == block.count - 1;
}

// A user's profile may well leave out most of its device.
bool Lineup::Suspect::mayGive(const Block& block, bool isAnswered) const
{
    if (!profile->isBuiltIn())
        return true;
    if (!isAnswered)
        return !has(expected, block);
    const auto isListed = [&](const Probe& each) { return covers(each.block, block); };
    const bool isOneValue = block.count <= 2 && known.contains({block.table, block.start});
    const QList<Cell> cells = profile->cellsOf(block);
    return std::any_of(profile->mayAnswer.begin(), profile->mayAnswer.end(), isListed) ||
           (isOdd && !holdsBits(block.table) ? isOneValue : std::all_of(cells.begin(), cells.end(), [&](Cell cell) {
               return known.contains(cell);
           }));
}

Lineup::Lineup(const QList<ProfilePtr>& profiles)
{
    for (const ProfilePtr& profile : profiles) {
        Suspect& suspect = m_suspects.emplace_back(Suspect{profile});

        suspect.isOdd = profile->quirks.mayNeedPairs || profile->quirks.registerStep > 1 ||
                        profile->quirks.reversedCoilBytes || !profile->isBuiltIn();
        for (const Point& point : profile->answers.isEmpty() ? QList<Point>() : profile->points) {
            for (const Cell cell : point.cell ? profile->cellsOf(point.block()) : QList<Cell>()) {
                suspect.known.insert(cell);
                if (cell != *point.cell)
                    suspect.inner.insert(cell);
                if (point.isReadable() && point.source == Source::Documented)
                    suspect.expected.insert(cell);
                if (point.meaning == Meaning::Value && point.source == Source::Documented)
                    suspect.needed.insert(cell);
            }
        }
        for (const Probe& probe : profile->answers + profile->confirms) {
            const QList<Cell> cells = profile->cellsOf(probe.block);
            suspect.known.insert(cells.begin(), cells.end());
            suspect.expected.insert(cells.begin(), cells.end());
            if (namesBlock(profile->answers, probe.block))
                suspect.needed.insert(cells.begin(), cells.end());
        }
    }
}

void Lineup::note(const Block& block, const std::optional<Words>& words)
{
    if (words)
        m_answers[block] = *words;
    else
        m_barred.insert(block);
}

std::optional<Words> Lineup::wordsAt(const Suspect& suspect, const Block& block) const
{
    if (const auto found = m_answers.find(block); found != m_answers.end())
        return found->second;
    for (const auto& [asked, words] : m_answers) {
        if (!suspect.isOdd && !words.isEmpty() && covers(asked, block))
            return words.mid(block.start - asked.start, block.count);
    }
    return std::nullopt;
}

Lineup::State Lineup::stateOf(const Suspect& suspect) const
{
    const Profile& profile = *suspect.profile;
    const auto rulesItOut = [&](const auto& each) {
        return each.second.isEmpty() && suspect.has(suspect.needed, each.first);
    };
    if (profile.answers.isEmpty())
        return {Standing::Unaskable};
    if (std::any_of(m_answers.begin(), m_answers.end(), rulesItOut))
        return {Standing::Out};
    State state;
    qsizetype barred = 0;
    bool hasCodes = false;
    bool hasAskedACode = false;
    for (const Probe& probe : profile.answers) {
        Block block = probe.block;
        std::optional<Words> words = wordsAt(suspect, block);
        if (words && words->isEmpty() && profile.quirks.mayNeedPairs && block.count == 1) {
            block.count = 2;
            words = wordsAt(suspect, block);
        }
        hasCodes = hasCodes || !probe.values.isEmpty();
        hasAskedACode = hasAskedACode || (!probe.values.isEmpty() && !m_barred.contains(block));
        if (words && !probe.isMetBy(words->mid(0, probe.block.words())))
            return {Standing::Out};
        if (m_barred.contains(block))
            ++barred;
        else if (!words)
            state.questions << block;
    }
    // Too little could be asked for the rest to prove anything.
    bool isDoubtful = 2 * barred > profile.answers.size() || hasCodes != hasAskedACode;
    QList<Block> edges;
    for (const bool isWanted : {true, false}) {
        for (const Probe& probe : isWanted ? profile.confirms : profile.refuses) {
            const std::optional<Words> words = wordsAt(suspect, probe.block);
            isDoubtful =
                isDoubtful || (words ? probe.isMetBy(*words) != isWanted : isWanted && m_barred.contains(probe.block));
            if (!words && !m_barred.contains(probe.block))
                edges << probe.block;
        }
    }
    if (isDoubtful)
        return {Standing::Doubtful, state.questions};
    state.questions += edges;
    state.standing = state.questions.isEmpty() ? Standing::Fits : Standing::Open;
    return state;
}

bool Lineup::wouldEnd(const Suspect& suspect, const Block& block, bool isAnswered, Pursuit pursuit)
{
    const Profile& profile = *suspect.profile;
    const bool pursuesDoubtful = pursuit == Pursuit::Doubtful;
    if (pursuit == Pursuit::Likely && !suspect.mayGive(block, isAnswered))
        return true;
    if (!isAnswered)
        return suspect.has(suspect.needed, block) ||
               (namesBlock(profile.answers, block) && !profile.quirks.mayNeedPairs) ||
               (!pursuesDoubtful && namesBlock(profile.confirms, block));
    const auto isCovered = [&](const Probe& each) {
        return suspect.isOdd ? block == each.block : covers(block, each.block);
    };
    // Another model will hardly hold one of its codes.
    const auto hasCode = [&](const Probe& each) { return !each.values.isEmpty() && isCovered(each); };
    return std::any_of(profile.answers.begin(), profile.answers.end(), hasCode) ||
           (!pursuesDoubtful && std::any_of(profile.refuses.begin(), profile.refuses.end(), isCovered));
}

// Each model that is left is taken for the device in turn. The worst cases weigh most.
double Lineup::costOf(const Block& question, const Left& left, Pursuit pursuit)
{
    constexpr double questionsPerHalving = 1.2;
    std::array<int, 2> ended{};
    for (const bool isAnswered : {false, true}) {
        for (const auto& each : left)
            ended[isAnswered] += int(wouldEnd(*each.first, question, isAnswered, pursuit));
    }
    double cost = 0;
    for (const auto& each : left) {
        const Suspect& device = *each.first;
        double worst = 0;
        for (const bool isAnswered : {false, true}) {
            const bool isRuledOut = isAnswered ? namesBlock(device.profile->refuses, question)
                                               : namesBlock(device.profile->answers, question);
            const auto isOpen = [&](const Block& own) {
                return own != question && !(isAnswered && !device.isOdd && covers(question, own));
            };
            const qsizetype rivals =
                left.size() - ended[isAnswered] - int(!wouldEnd(device, question, isAnswered, pursuit));
            if (!isRuledOut && device.mayGive(question, isAnswered))
                worst = std::max(worst, double(std::count_if(each.second.begin(), each.second.end(), isOpen)) +
                                            questionsPerHalving * std::log2(1 + double(rivals)));
        }
        cost += std::exp2(worst);
    }
    return cost;
}

bool Lineup::isLikely(const Suspect& suspect) const
{
    return std::all_of(m_answers.begin(), m_answers.end(),
                       [&](const auto& each) { return suspect.mayGive(each.first, !each.second.isEmpty()); });
}

bool Lineup::hasLikelyFit() const
{
    return std::any_of(m_suspects.begin(), m_suspects.end(), [&](const Suspect& each) {
        const bool isFirm = each.profile->isBuiltIn() || !each.profile->refuses.isEmpty();
        return isFirm && stateOf(each).standing == Standing::Fits && isLikely(each);
    });
}

std::optional<Block> Lineup::next(Pursuit pursuit) const
{
    Left left;
    QList<const Profile*> guarding;
    std::set<Block> questions;
    for (const Suspect& suspect : m_suspects) {
        const State state = stateOf(suspect);
        if (state.standing != Standing::Out)
            guarding << suspect.profile.get();
        const bool isPursued = state.standing == Standing::Doubtful
                                   ? pursuit == Pursuit::Doubtful
                                   : state.standing == Standing::Open || state.standing == Standing::Fits;
        if (!isPursued || (pursuit == Pursuit::Likely && !isLikely(suspect)))
            continue;
        left.emplace_back(&suspect, state.questions);
        for (const Block& first : state.questions) {
            questions.insert(first);
            for (const Block& last : state.questions) {
                const Block both{first.table, first.start, last.end() - first.start};
                if (last.table == first.table && last.start > first.start && both.count <= widestQuestion &&
                    suspect.has(suspect.known, both) && !m_answers.contains(both) && !m_barred.contains(both))
                    questions.insert(both);
            }
        }
    }
    std::optional<Block> best;
    std::pair<bool, double> leastCost;
    for (const Block& block : questions) {
        const std::pair own(false, costOf(block, left, pursuit));
        if (best && own >= leastCost)
            continue;
        // What a model guards is asked last, when that model may have been ruled out.
        const bool isGuarded =
            std::any_of(guarding.begin(), guarding.end(), [&](const Profile* each) { return each->guards(block); });
        if (!best || std::pair(isGuarded, own.second) < leastCost) {
            best = block;
            leastCost = {isGuarded, own.second};
        }
    }
    return best;
}

QList<ProfilePtr> Lineup::withStanding(Standing standing) const
{
    QList<ProfilePtr> profiles;
    for (const Suspect& suspect : m_suspects) {
        if (stateOf(suspect).standing == standing)
            profiles << suspect.profile;
    }
    return profiles;
}

} // namespace iodesk
