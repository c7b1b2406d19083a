// Narrows down which model a device is, and chooses the next question. No I/O.
#pragma once

#include "devices/profile/profile.h"

#include <map>
#include <set>

namespace iodesk {

// A model fits only by its own probes. The likely ones go first: those whose profile foretells every answer so far.
// The rest need asking about only if none of those fits.
class Lineup
{
public:
    enum class Standing {
        Open,
        Fits,
        Doubtful, // it has what the model must have, and also what would tell it from others
        Out,
        Unaskable, // it has no probes
    };
    enum class Pursuit { Likely, Open, Doubtful };

    explicit Lineup(const QList<ProfilePtr>& profiles);

    // Empty where the device refuses, and nothing where it must not be asked.
    void note(const Block& block, const std::optional<Words>& words);
    // Nothing once all models of that kind, and of the kinds before it, are settled.
    [[nodiscard]] std::optional<Block> next(Pursuit pursuit) const;
    [[nodiscard]] bool hasLikelyFit() const;
    [[nodiscard]] QList<ProfilePtr> withStanding(Standing standing) const;

private:
    struct Suspect {
        ProfilePtr profile;
        // The cells without which it is not that model, those that it should have, and those that it may have.
        std::set<Cell> needed;
        std::set<Cell> expected;
        std::set<Cell> known;
        // Those in the middle of a wider value.
        std::set<Cell> inner;
        // What it gives for a block does not follow from what it gives for others.
        bool isOdd = false;

        [[nodiscard]] bool has(const std::set<Cell>& cells, const Block& block) const;
        [[nodiscard]] bool mayGive(const Block& block, bool isAnswered) const;
    };
    struct State {
        Standing standing = Standing::Open;
        QList<Block> questions;
    };
    using Left = QList<std::pair<const Suspect*, QList<Block>>>;

    [[nodiscard]] std::optional<Words> wordsAt(const Suspect& suspect, const Block& block) const;
    [[nodiscard]] State stateOf(const Suspect& suspect) const;
    [[nodiscard]] static bool wouldEnd(const Suspect& suspect, const Block& block, bool isAnswered, Pursuit pursuit);
    [[nodiscard]] static double costOf(const Block& question, const Left& left, Pursuit pursuit);
    [[nodiscard]] bool isLikely(const Suspect& suspect) const;

    QList<Suspect> m_suspects;
    std::map<Block, Words> m_answers;
    std::set<Block> m_barred;
};

} // namespace iodesk
