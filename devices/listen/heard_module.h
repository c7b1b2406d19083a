// A site's module, as another master's requests and replies show it. No I/O.
#pragma once

#include "core/traffic/tally.h"
#include "devices/site/site.h"

namespace iodesk {

// Whether its words are too old to count, for how often it is asked.
bool isOutdated(const RequestTally& request, qint64 nowUs);

// All words of a value come from one reply. What the value depends on comes from the latest request that shows it, or
// else from the site.
class HeardModule
{
public:
    // The points that a block reaches.
    struct Reach {
        QList<int> whole;
        QList<int> cut;
        // All whose reading may change with its words.
        QList<int> affected;
        bool hasSecret = false;
    };

    HeardModule(SiteDevice site, ProfilePtr model);

    SiteDevice entry;
    ProfilePtr profile;
    // Among the tally's units, those that are this module.
    QList<int> units;
    // And those that stand for all units of its line.
    QList<int> broadcasts;

    [[nodiscard]] QList<const RequestTally*> requests(const Tally& tally) const;
    // Its own, and those to all units.
    [[nodiscard]] QList<const RequestTally*> writes(const Tally& tally) const;
    [[nodiscard]] Reach reachOf(const Block& block) const;
    [[nodiscard]] Reading reading(const Tally& tally, int point) const;
    // As heard, or else as the site has it. Pending where neither is known.
    [[nodiscard]] Reading setting(const Tally& tally, int point) const;
    [[nodiscard]] Reading inSite(int point) const { return m_fromSite.value(point); }
    // What a write in that frame means for one of the points that it reaches whole.
    [[nodiscard]] Reading written(const Tally& tally, int point, const Block& block, const Words& words,
                                  qint64 frame) const;

    // Only a channel's main points have its notes.
    [[nodiscard]] ChannelNotes notesOf(int point) const;
    // "TT-101", "TT-101 ai0.range", or the point's own name.
    [[nodiscard]] QString nameOf(int point) const;
    // Tags first, and the others in short.
    [[nodiscard]] QString namesOf(const QList<int>& points) const;
    // In the site's own unit.
    [[nodiscard]] QString textOf(int point, const Reading& reading) const;

private:
    struct Sources {
        const RequestTally* read = nullptr;
        const RequestTally* write = nullptr;
        QList<const RequestTally*> all;
        bool isCut = false;
    };

    [[nodiscard]] std::optional<int> placeOf(const Point& point, const Block& block) const;
    [[nodiscard]] bool touches(const Point& point, const Block& block) const;
    [[nodiscard]] Words ownWords(const Point& point, const Block& block, const Words& words) const;
    [[nodiscard]] Sources sourcesOf(const Tally& tally, const Point& point) const;
    [[nodiscard]] bool hasChangedSince(const Tally& tally, int point, qint64 frame) const;
    [[nodiscard]] bool mayHaveBeenWritten(const Tally& tally, int point, const Reading& believed) const;
    [[nodiscard]] Reading decode(const Tally& tally, int point, const Words& words, qint64 frame) const;

    QHash<int, Reading> m_fromSite;
    mutable std::map<Block, Reach> m_reaches;
};

} // namespace iodesk
