// The one rule by which a channel's result follows from its entries.
#pragma once

#include "devices/site/site.h"

namespace iodesk {

// Whether a test says nothing once this field has changed.
bool bearsOnResult(const QString& field);
// What a test that is taken now is taken on.
Facts basisOf(const SiteDevice& device, const QString& channel);

// What was passed on a simulator says nothing about a failure in the plant.
bool passCanEnd(const Entry& failure, bool isPassSimulated);

// A failure is open until an entry that knew of it passes or closes it. Without one, the result is that of the latest
// test, as long as the channel still has the tag, range, scale and module on which that was taken.
class CheckRule
{
public:
    CheckRule(const SiteDevice& device, const QString& channel);

    [[nodiscard]] CheckRecord result() const;
    // The tests that decide, or would if a failure were not open.
    [[nodiscard]] Entries standingTests() const;
    // The latest tests that do not count, because the channel has changed.
    [[nodiscard]] Entries outdatedTests() const;
    // The points that the next measurement is added to.
    [[nodiscard]] Series seriesSoFar() const;
    // The note that shows with this test. An empty id stands for none.
    [[nodiscard]] QString noteOn(const QString& test) const;

private:
    using Test = std::function<bool(const Entry&)>;

    [[nodiscard]] bool isFollowedBy(qsizetype index, const Test& test) const;
    [[nodiscard]] bool isOpenFailure(qsizetype index) const;
    [[nodiscard]] bool isLatestTest(qsizetype index) const;
    [[nodiscard]] bool hasItsTag(qsizetype index) const;
    [[nodiscard]] bool hasItsSetup(qsizetype index) const;

    const Entries m_entries;
    const Lineage m_lineage;
    const Facts m_basis;
};

// Null where the channel has no result.
const Entry* decidingTest(const SiteDevice& device, const QString& channel);
// Brings the results up to date with the entries.
void judge(SiteDevice& device, const QString& channel);
void judge(SiteDevice& device);

} // namespace iodesk
