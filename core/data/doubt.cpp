#include "core/data/doubt.h"

#include "core/base/tr.h"

#include <QRegularExpression>

namespace iodesk {

void Amendments::add(const Amendments& more)
{
    // A column holds one thing.
    columns.removeIf(
        [&](const auto& each) { return !each.value().isEmpty() && more.columns.values().contains(each.value()); });
    columns.insert(more.columns);
    mends.insert(more.mends);
    leftOut += more.leftOut;
    isLiteral = isLiteral || more.isLiteral;
}

void Amendments::mend(qsizetype row, QHash<QString, QString>& cells) const
{
    for (auto each = mends.lowerBound({row, {}}); each != mends.end() && each.key().first == row; ++each)
        cells.insert(each.key().second, each->simplified());
}

QString Doubt::describe() const
{
    constexpr qsizetype mostListed = 6;
    QStringList lines{text};
    QStringList keys;
    for (const DoubtAnswer& answer : answers) {
        keys << answer.key;
        if (answers.size() <= mostListed || !answer.flag.isEmpty())
            lines << QString("  %1: %2")
                         .arg(answer.flag.isEmpty() ? "--answer " + key + '=' + answer.key : answer.flag,
                              answer.meaning);
    }
    if (answers.size() > mostListed)
        lines << "  " + Tr::tr("Allowed: %1.").arg(keys.join(", "));
    return lines.join('\n');
}

Result<DoubtAnswers> parseDoubtAnswers(const QStringList& texts)
{
    DoubtAnswers answers;
    for (const QString& text : texts) {
        const QString key = text.section('=', 0, 0).trimmed().toLower();
        if (key.isEmpty() || text.section('=', 1).trimmed().isEmpty())
            return badInput(Tr::tr("Write “%1” as DOUBT=ANSWER.").arg(text));
        if (answers.contains(key))
            return badInput(Tr::tr("%1 is given twice.").arg(key));
        answers.insert(key, text.section('=', 1).trimmed().toLower());
    }
    return answers;
}

QStringList openDoubtTexts(const QList<Doubt>& doubts, bool skipsBadRows)
{
    QStringList texts;
    for (const Doubt& doubt : doubts) {
        if (doubt.isOpen(skipsBadRows))
            texts << Tr::tr("Doubt: %1").arg(doubt.describe());
    }
    return texts;
}

DoubtAnswer keeping(const QString& meaning)
{
    return {"keep", meaning};
}

QString rowNumbersText(QList<qsizetype> rows)
{
    constexpr qsizetype mostRuns = 8;
    std::sort(rows.begin(), rows.end());
    rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
    QStringList runs;
    for (qsizetype at = 0; at < rows.size() && runs.size() <= mostRuns; ++at) {
        if (at > 0 && rows[at] == rows[at - 1] + 1)
            runs.last() = runs.last().section("–", 0, 0) + "–" + QString::number(rows[at]);
        else
            runs << (runs.size() == mostRuns ? "…" : QString::number(rows[at]));
    }
    return runs.join(", ");
}

QString cellsText(const Grid& grid, const QList<std::pair<qsizetype, int>>& cells)
{
    constexpr qsizetype mostNamed = 3;
    constexpr qsizetype longest = 50;
    QStringList texts;
    for (const auto& [row, position] : cells.mid(0, mostNamed)) {
        const QString text = grid.value(row - 1).value(position).simplified();
        texts << QString("%1%2 “%3”")
                     .arg(columnLetters(position), QString::number(row),
                          text.size() > longest ? text.left(longest) + "…" : text);
    }
    return cells.size() > mostNamed
               ? Tr::tr("%1 and %2 more").arg(texts.join(", "), QString::number(cells.size() - mostNamed))
               : texts.join(", ");
}

QString quotedArgument(const QString& text)
{
    static const QRegularExpression plain(R"(^[\p{L}\d_=./:-]+\z)");
    static const QRegularExpression special(R"([$`"\\!])");
    return text.contains(plain)     ? text
           : text.contains(special) ? '\'' + QString(text).replace('\'', R"('\'')") + '\''
                                    : '"' + text + '"';
}

bool settleNext(QList<Doubt>& doubts, const DoubtAnswers& answers, QList<Doubt>& settled, Amendments& amendments)
{
    for (const Doubt& done : std::as_const(settled))
        doubts.removeIf([&](const Doubt& each) { return each.key == done.key; });
    for (qsizetype at = 0; at < doubts.size();) {
        const QList<DoubtAnswer> offered = doubts[at].answers;
        const auto answer = std::find_if(offered.begin(), offered.end(), [&](const DoubtAnswer& each) {
            return each.key == answers.value(doubts[at].key);
        });
        if (answer == offered.end()) {
            ++at;
            continue;
        }
        settled.emplace_back(doubts.takeAt(at)).chosen = answer->key;
        amendments.add(answer->amendments);
        if (answer->amendments != Amendments())
            return true;
    }
    return false;
}

} // namespace iodesk
