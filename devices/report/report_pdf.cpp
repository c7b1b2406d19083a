#include "devices/report/report_pdf.h"

#include "core/base/tr.h"

#include <QAbstractTextDocumentLayout>
#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>
#include <QTextDocument>
#include <QTextTable>

namespace iodesk {

namespace {

constexpr int cellPadding = 4;

QString escaped(const QVariant& cell)
{
    return cell.typeId() == QMetaType::Double ? QString::number(cell.toDouble(), 'g', 7)
                                              : cell.toString().toHtmlEscaped().replace('\n', "<br>");
}

// The title is part of the table's head, so that it repeats on each page and is never left behind alone.
QString tableHtml(const ReportTable& table)
{
    constexpr int longestUnbroken = 16;
    QString html = QString("<table class='grid' width='100%' cellspacing='0' cellpadding='%2'><thead><tr><td "
                           "class='title' colspan='%1'>")
                       .arg(table.columns.size())
                       .arg(cellPadding) +
                   escaped(table.title) + "</td></tr>";
    if (table.rows.isEmpty())
        return html + "</thead><tr><td>" + escaped(table.whenEmpty) + "</td></tr></table>";
    html += "<tr>";
    for (const QString& column : table.columns)
        html += "<th align='left'>" + escaped(column) + "</th>";
    html += "</tr></thead>";
    QVariant device;
    bool isShaded = true;
    for (const QVariantList& row : table.rows) {
        isShaded = isShaded != (std::exchange(device, row[0]) != row[0]);
        html += isShaded ? "<tr bgcolor='#f1f4f8'>" : "<tr>";
        for (const QVariant& cell : row) {
            const bool isShort = cell.toString().size() <= longestUnbroken && table.columns.size() < 10;
            html += QString(cell == Tr::tr("Fail") ? "<td class='fail'>"
                            : isShort              ? "<td class='short'>"
                                                   : "<td>") +
                    escaped(cell) + "</td>";
        }
        html += "</tr>";
    }
    return html + "</table>";
}

QString signaturesHtml()
{
    QString html =
        "<table class='grid' width='100%' cellspacing='0' cellpadding='3'><tr><td class='party' colspan='2'>" +
        escaped(Tr::tr("Commissioned by")) + "</td><td class='party' colspan='2'>" + escaped(Tr::tr("Accepted by")) +
        "</td></tr>";
    for (const QString& label : {Tr::tr("Full name"), Tr::tr("Signature"), Tr::tr("Date")})
        html += "<tr>" +
                ("<td class='blank' width='12%'>" + escaped(label) + "</td><td class='blank' width='38%'></td>")
                    .repeated(2) +
                "</tr>";
    return html + "</table>";
}

QString reportHtml(const Report& report)
{
    QString html = "<h1>" + escaped(report.title) + "</h1><table cellpadding='3'>";
    for (const auto& [label, text] : report.facts)
        html += "<tr><td class='label'>" + escaped(label) + "</td><td class='plain'>" + escaped(text) + "</td></tr>";
    html += "</table>" + (report.isSigned ? signaturesHtml() : QString());
    for (const ReportTable& table : report.tables)
        html += tableHtml(table);
    return html;
}

// A stretch of the document, from the top down.
struct Band {
    double top = 0;
    double bottom = 0;

    [[nodiscard]] double height() const { return bottom - top; }
};

// Where a page may begin, and the table's head that it then repeats.
struct PageStart {
    double top = 0;
    Band head;
};

// Qt would break a page between any two lines of a row. Only a row that is taller than a page is broken here.
QList<PageStart> possibleStarts(const QTextDocument& document, double pageHeight)
{
    const QAbstractTextDocumentLayout& layout = *document.documentLayout();
    QList<PageStart> starts{{}};
    for (QTextFrame* frame : document.rootFrame()->childFrames()) {
        const auto* table = static_cast<const QTextTable*>(frame);
        const QRectF whole = layout.frameBoundingRect(frame);
        const int headRows = table->format().headerRowCount();
        const auto firstBlock = [&](int row, int column) {
            return table->cellAt(row, column).firstCursorPosition().block();
        };
        const auto topOf = [&](int row) {
            return row < table->rows() ? layout.blockBoundingRect(firstBlock(row, 0)).top() - cellPadding
                                       : whole.bottom();
        };
        starts << PageStart{whole.top()};
        const Band head{whole.top(), topOf(headRows)};
        for (int row = headRows; row < table->rows() && headRows > 0; ++row) {
            if (row > headRows)
                starts << PageStart{topOf(row), head};
            if (topOf(row + 1) - topOf(row) + head.height() <= pageHeight)
                continue;
            QTextBlock longest = firstBlock(row, 0);
            for (int column = 1; column < table->columns(); ++column)
                longest = firstBlock(row, column).layout()->lineCount() > longest.layout()->lineCount()
                              ? firstBlock(row, column)
                              : longest;
            for (int line = 1; line < longest.layout()->lineCount(); ++line)
                starts << PageStart{topOf(row) + cellPadding + longest.layout()->lineAt(line).y(), head};
        }
    }
    return starts << PageStart{layout.documentSize().height()};
}

// The last is the document's end.
QList<PageStart> pageStarts(const QTextDocument& document, double pageHeight)
{
    const QList<PageStart> possible = possibleStarts(document, pageHeight);
    QList<PageStart> chosen{possible.first()};
    const auto endOfPage = [&] { return chosen.last().top + pageHeight - chosen.last().head.height(); };
    for (qsizetype at = 1; at < possible.size(); ++at) {
        if (possible[at].top > endOfPage() && possible[at - 1].top > chosen.last().top)
            chosen << possible[at - 1];
        while (possible[at].top > endOfPage())
            chosen << PageStart{endOfPage()};
    }
    return chosen << possible.last();
}

void drawBand(QPainter& painter, const QTextDocument& document, const Band& band, double y)
{
    QAbstractTextDocumentLayout::PaintContext context;
    context.clip = QRectF(0, band.top, document.textWidth(), band.height());
    context.palette.setColor(QPalette::Text, Qt::black);
    painter.save();
    painter.translate(0, y - band.top);
    painter.setClipRect(context.clip);
    document.documentLayout()->draw(&painter, context);
    painter.restore();
}

} // namespace

QByteArray pdfBytes(const Report& report)
{
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter pdf(&buffer);
    const bool isSigned = report.isSigned;
    pdf.setResolution(96);
    pdf.setPageLayout({QPageSize(QPageSize::A4),
                       isSigned ? QPageLayout::Portrait : QPageLayout::Landscape,
                       {18, 16, 16, 12},
                       QPageLayout::Millimeter});
    pdf.setTitle((report.title + ' ' + report.siteName).trimmed());
    pdf.setCreator("IO Desk");

    QFont font;
    font.setFamilies({"Segoe UI", "Noto Sans", "DejaVu Sans", "Microsoft YaHei", "WenQuanYi Micro Hei"});
    font.setPixelSize(isSigned ? 11 : 9);
    constexpr int footerHeight = 32;
    const QSizeF body(pdf.width(), pdf.height() - footerHeight);
    QTextDocument document;
    document.documentLayout()->setPaintDevice(&pdf);
    document.setDefaultFont(font);
    document.setDocumentMargin(0);
    document.setDefaultStyleSheet(R"(
        h1 { font-size: 26px; color: #16324f; }
        table.grid { border-collapse: collapse; }
        th { background: #16324f; color: white; white-space: nowrap; }
        td { border-bottom: 1px solid #d0d5dd; }
        td.title { font-size: 16px; font-weight: bold; color: #16324f; padding-top: 22px; padding-left: 0; }
        td.short { white-space: nowrap; }
        td.fail { color: #b42318; font-weight: bold; }
        td.label { color: #555; padding-right: 18px; border: none; }
        td.plain { border: none; }
        td.party { font-weight: bold; padding-top: 18px; border: none; }
        td.blank { color: #555; padding-top: 16px; border-bottom: 1px solid #888; })");
    document.setHtml(reportHtml(report));
    document.setTextWidth(body.width());
    const QList<PageStart> starts = pageStarts(document, body.height());
    const qsizetype pages = starts.size() - 1;

    QPainter painter(&pdf);
    painter.setFont(font);
    for (int page = 0; page < pages; ++page) {
        if (page > 0)
            pdf.newPage();
        const Band& head = starts[page].head;
        if (head.height() > 0)
            drawBand(painter, document, head, 0);
        drawBand(painter, document, {starts[page].top, starts[page + 1].top}, head.height());
        painter.setPen(QPen(QColor(0x44, 0x44, 0x44), 0.7));
        const QRectF footer(0, body.height(), body.width(), footerHeight);
        painter.drawText(footer, Qt::AlignLeft | Qt::AlignBottom,
                         painter.fontMetrics().elidedText(pdf.title(), Qt::ElideRight, int(body.width()) - 160));
        painter.drawText(footer, Qt::AlignRight | Qt::AlignBottom, Tr::tr("Page %1 of %2").arg(page + 1).arg(pages));
    }
    painter.end();
    return buffer.data();
}

} // namespace iodesk
