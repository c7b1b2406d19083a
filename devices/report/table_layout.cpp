#include "devices/report/table_layout.h"

#include <QTextLayout>

#include <numeric>

namespace iodesk {

double TextRuler::widthOf(const QString& line)
{
    double& width = m_widths[line];
    if (width == 0 && !line.isEmpty())
        width = m_metrics.horizontalAdvance(line);
    return width;
}

QStringList TextRuler::wrap(const QString& text, double width)
{
    QStringList lines;
    for (const QString& paragraph : text.split('\n')) {
        if (widthOf(paragraph) <= width + 0.01) {
            lines << paragraph;
            continue;
        }
        QTextLayout layout(paragraph, font, m_device);
        QTextOption option;
        option.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
        layout.setTextOption(option);
        layout.beginLayout();
        for (QTextLine line = layout.createLine(); line.isValid(); line = layout.createLine()) {
            line.setLineWidth(width);
            lines << paragraph.mid(line.textStart(), line.textLength()).trimmed();
        }
        layout.endLayout();
    }
    return lines;
}

QList<double> columnWidths(const QStringList& headings, const QList<QStringList>& rows, TextRuler& headingRuler,
                           TextRuler& ruler, double total)
{
    constexpr int longestUnbroken = 16;
    constexpr int manyColumns = 10;
    QList<double> least(headings.size());
    QList<double> most(headings.size());
    const auto measure = [&](const QStringList& cells, TextRuler& with) {
        for (qsizetype column = 0; column < std::min(cells.size(), headings.size()); ++column) {
            for (const QString& line : cells[column].split('\n')) {
                const double width = with.widthOf(line) + 1;
                most[column] = std::max(most[column], std::min(width, total));
                const bool staysWhole = line.size() <= longestUnbroken && headings.size() < manyColumns;
                if (width <= least[column])
                    continue;
                for (const QString& word : staysWhole ? QStringList{line} : line.split(' '))
                    least[column] = std::max(least[column], std::min(with.widthOf(word) + 1, total / 4));
            }
        }
    };
    measure(headings, headingRuler);
    for (const QStringList& row : rows)
        measure(row, ruler);
    const double leastSum = std::accumulate(least.begin(), least.end(), 0.0);
    const double mostSum = std::accumulate(most.begin(), most.end(), 0.0);
    QList<double> widths;
    for (qsizetype column = 0; column < headings.size(); ++column) {
        if (mostSum <= total)
            widths << most[column] * total / mostSum;
        else if (leastSum >= total)
            widths << least[column] * total / leastSum;
        else
            widths << least[column] + (most[column] - least[column]) * (total - leastSum) / (mostSum - leastSum);
    }
    return widths;
}

} // namespace iodesk
