#include "core/data/headings.h"

#include "core/base/text_file.h"

#include <QRegularExpression>

namespace iodesk {

namespace {

std::optional<int> bestRank(const QString& heading, const ColumnKinds& kinds)
{
    const HeadingForms forms(heading);
    std::optional<int> best;
    for (const ColumnKind& kind : kinds) {
        if (const std::optional<int> rank = forms.rank(kind); rank && (!best || *rank < *best))
            best = rank;
    }
    return best;
}

bool holdsAValue(const QStringList& row, const ColumnKinds& kinds)
{
    return std::any_of(row.begin(), row.end(), [&](const QString& each) {
        return (!each.trimmed().isEmpty() && each.trimmed()[0].isDigit()) || kinds.first().tells(each);
    });
}

// "Alarms" over "Lo" and "Hi". Empty unless an upper heading spans several lower ones.
QStringList joinedHeadings(const QStringList& upper, const QStringList& lower, const ColumnKinds& kinds)
{
    constexpr int widestGroup = 4;
    QStringList joined;
    QString group;
    int groupSize = 0;
    bool hasGroup = false;
    bool helps = false;
    bool isHalfAHeader = false;
    for (qsizetype at = 0; at < std::max(upper.size(), lower.size()); ++at) {
        const QString above = upper.value(at).simplified();
        const QString below = lower.value(at).simplified();
        const bool goesOn = !group.isEmpty() && !below.isEmpty() && (above.isEmpty() || above == group);
        group = goesOn ? group : below.isEmpty() || below == above ? QString() : above;
        groupSize = goesOn ? groupSize + 1 : 1;
        // That is a title.
        if (groupSize > widestGroup)
            return {};
        hasGroup = hasGroup || goesOn;
        const QString both = group + ' ' + below;
        const bool isNamed = !group.isEmpty() && bestRank(both, kinds).value_or(partialRank) < partialRank;
        const bool isNamedAlone = bestRank(below, kinds).has_value();
        joined << (below.isEmpty() ? above : group.isEmpty() || (isNamedAlone && !isNamed) ? below : both);
        helps = helps || isNamed;
        isHalfAHeader = isHalfAHeader || (group.isEmpty() && bestRank(above, kinds));
    }
    const bool isHeader = helps || (isHalfAHeader && headingCount(lower, kinds) > 0);
    return hasGroup && isHeader && !holdsAValue(upper, kinds) && !holdsAValue(lower, kinds) ? joined : QStringList();
}

} // namespace

HeadingForms::HeadingForms(const QString& heading)
{
    static const QRegularExpression punctuation(R"([^\p{L}])");
    static const QRegularExpression bracketed(R"(\(.*\)|\[.*\])");
    static const QRegularExpression latin("[a-z]");
    static const QRegularExpression notLatin("[^a-z]");
    const QString tidy = heading.size() > longestHeading ? QString() : tidyTyped(heading).toLower().remove(bracketed);
    whole = QString(tidy).remove(punctuation);
    english = QString(whole).remove(notLatin);
    chinese = QString(whole).remove(latin);
    words = tidy.split(notLatin, Qt::SkipEmptyParts);
    isQualified =
        words.contains(u"step") || words.contains(u"slave") || chinese.contains("从机") || chinese.contains("从站");
}

std::optional<int> HeadingForms::rank(const ColumnKind& kind) const
{
    std::optional<int> best;
    int place = 0;
    for (const QStringView marked : QStringView(kind.spellings).tokenize(u' ', Qt::SkipEmptyParts)) {
        const QStringView spelling = marked.endsWith('*') ? marked.chopped(1) : marked;
        if (spelling == whole || spelling == english || spelling == chinese)
            return place;
        if (!best && marked.endsWith('*') && words.size() <= 5 && !isQualified &&
            (words.contains(spelling) || (chinese.size() <= 8 && chinese.contains(spelling))))
            best = partialRank + place;
        ++place;
    }
    return best;
}

Columns headerAround(const Grid& grid, qsizetype row, const ColumnKinds& kinds)
{
    for (const qsizetype upper : {row, row - 1}) {
        const QStringList joined =
            upper < 0 ? QStringList() : joinedHeadings(grid.value(upper), grid.value(upper + 1), kinds);
        if (!joined.isEmpty() && headingCount(joined, kinds) >= headingCount(grid.value(row), kinds))
            return {upper + 1, joined, {}, grid[upper]};
    }
    return {row, grid.value(row)};
}

std::optional<int> headingRank(const ColumnKind& kind, const QString& heading)
{
    return HeadingForms(heading).rank(kind);
}

int headingCount(const QStringList& row, const ColumnKinds& kinds)
{
    if (kinds.first().tells && std::any_of(row.begin(), row.end(), kinds.first().tells))
        return 0;
    QSet<QString> named;
    // A title that is merged across the columns counts once.
    for (const QString& cell : QSet<QString>(row.begin(), row.end())) {
        const HeadingForms forms(cell);
        if (std::any_of(kinds.begin(), kinds.end(),
                        [&](const ColumnKind& kind) { return forms.rank(kind).has_value(); }))
            named << forms.whole;
    }
    return int(named.size());
}

} // namespace iodesk
