// What a check finds unsure in an import, and the answers that settle it.
#pragma once

#include "core/data/columns.h"

namespace iodesk {

// Texts in place of the file's, by row number and column key.
using CellMends = QMap<std::pair<qsizetype, QString>, QString>;

// What makes a table read otherwise than it would by itself.
struct Amendments {
    ColumnChoices columns;
    CellMends mends;
    QSet<qsizetype> leftOut;
    // Addresses are as they travel, although they look like 40001.
    bool isLiteral = false;

    bool operator==(const Amendments&) const = default;
    void add(const Amendments& more);
    // Lays the row's mends over its cells.
    void mend(qsizetype row, QHash<QString, QString>& cells) const;
};

struct DoubtAnswer {
    QString key;
    QString meaning;
    Amendments amendments;
    // Where a flag of its own does the same as --answer.
    QString flag;
};

struct Doubt {
    // The same whenever the same file is read, so that a script can answer it.
    QString key;
    QString text;
    QList<DoubtAnswer> answers;
    QList<qsizetype> rows;
    // Its rows are refused anyway, so it need not be answered if they are left out.
    bool isAboutBadRows = false;
    // The key of the answer that was given.
    QString chosen;

    [[nodiscard]] bool isOpen(bool skipsBadRows) const { return chosen.isEmpty() && !(isAboutBadRows && skipsBadRows); }
    // With a line for each answer, and its flag.
    [[nodiscard]] QString describe() const;
};

// The answers' keys by the doubts' keys.
using DoubtAnswers = QMap<QString, QString>;

// From DOUBT=ANSWER.
Result<DoubtAnswers> parseDoubtAnswers(const QStringList& texts);

// Each as it describes itself.
QStringList openDoubtTexts(const QList<Doubt>& doubts, bool skipsBadRows);

// The answer that changes nothing.
DoubtAnswer keeping(const QString& meaning);

// "3–7, 12".
QString rowNumbersText(QList<qsizetype> rows);

// "C4 “>f”, C5 “>l”, …", from a row's number and a column's position.
QString cellsText(const Grid& grid, const QList<std::pair<qsizetype, int>>& cells);

// As a shell needs it.
QString quotedArgument(const QString& text);

// Moves answered doubts to the settled ones, up to the first that amends the reading. False if none does.
bool settleNext(QList<Doubt>& doubts, const DoubtAnswers& answers, QList<Doubt>& settled, Amendments& amendments);

// Reads again after each answer that amends the reading. The result has the settled doubts before the open ones.
template <typename Read>
auto readSettling(Amendments amendments, const DoubtAnswers& answers, const Read& read)
{
    for (QList<Doubt> settled;;) {
        auto result = read(amendments);
        if (result && settleNext(result->doubts, answers, settled, amendments))
            continue;
        if (result)
            result->doubts = settled + result->doubts;
        return result;
    }
}

} // namespace iodesk
