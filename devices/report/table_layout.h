// Fits a table of text to a width.
#pragma once

#include <QFont>
#include <QFontMetricsF>
#include <QHash>
#include <QStringList>

#include <cmath>

namespace iodesk {

// Measures and wraps text in one font. Tables repeat themselves, so it remembers each width.
class TextRuler
{
public:
    TextRuler(const QFont& font, QPaintDevice* device)
        : font(font, device), m_device(device), m_metrics(this->font, device)
    {
    }

    const QFont font;

    [[nodiscard]] double lineHeight() const { return std::ceil(font.pixelSize() * 1.3); }
    [[nodiscard]] double baseline() const { return font.pixelSize(); }
    double widthOf(const QString& line);
    // Between words where it can.
    QStringList wrap(const QString& text, double width);

private:
    QPaintDevice* m_device;
    QFontMetricsF m_metrics;
    QHash<QString, double> m_widths;
};

// Each column gets room for its longest word first, and what is left goes to those whose texts are longer.
QList<double> columnWidths(const QStringList& headings, const QList<QStringList>& rows, TextRuler& headingRuler,
                           TextRuler& ruler, double total);

} // namespace iodesk
