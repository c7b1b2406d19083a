// Holds the points of a register table against its cells, and raises doubts.
#pragma once

#include "core/data/table_check.h"
#include "devices/maps/row_reader.h"

namespace iodesk {

// It goes by the sheet and by what became of each row, and not by how that came about.
class MapCheck
{
public:
    MapCheck(const NamedGrid& sheet, const MapRows& result, const Amendments& amendments);

    QList<Doubt> run(const MapAnswers& flags);

private:
    // The cells that give cause for one doubt, and its answers.
    struct Finding {
        QList<std::pair<qsizetype, int>> cells;
        QList<qsizetype> rows;
        QList<DoubtAnswer> answers;

        void add(const MapRow& row, int position)
        {
            cells.emplace_back(row.number, std::max(0, position));
            rows << row.number;
        }

        void mend(qsizetype answer, const MapRow& row, const QString& key, const QString& text)
        {
            answers[answer].amendments.mends.insert({row.number, key}, text);
        }
    };

    [[nodiscard]] int positionOf(const MapRow& row, const QString& key) const;
    void raise(const QString& key, const QString& text, Finding finding, const QString& asItIs);
    // The first cell of free text that passes the test, or -1. A column that is in doubt already does not count.
    [[nodiscard]] int cueIn(const MapRow& row, const std::function<bool(const QString&)>& test) const;

    void checkNumbering(const MapAnswers& flags);
    void checkCaptions();
    void checkUnusedColumns();
    void checkUnknownWords(const QString& key, const QString& text, const QStringList& offered,
                           const std::function<bool(const QString&)>& isKnown);
    void checkUnknownWords();
    [[nodiscard]] static bool clash(const PointSketch& a, const PointSketch& b);
    void checkOverlaps();
    [[nodiscard]] QList<DoubtAnswer> answersToOverlap(const QList<const MapRow*>& later) const;

    // In map_check_types.cpp.
    void checkHalves();
    void checkTwins();
    void checkTypesInText();
    void checkLengths();
    void checkSpacing();
    void checkSigns();

    // In map_check_scales.cpp.
    void checkWordsAsScales();
    void checkSmallScales();
    void checkScalesInText();
    void checkLinesBetween();
    void checkCoarseScales();
    void checkIdleExponents();

    TableReading m_reading;
    const MapRows& m_result;
    QList<const MapRow*> m_taken;
    QSet<std::pair<qsizetype, int>> m_doubted;
    QList<Doubt> m_doubts;
};

} // namespace iodesk
