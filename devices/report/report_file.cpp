#include "core/base/text_file.h"
#include "core/base/tr.h"
#include "core/data/workbook.h"
#include "devices/report/report.h"

#include <QAbstractTextDocumentLayout>
#include <QBuffer>
#include <QFileInfo>
#include <QPainter>
#include <QPdfWriter>
#include <QTextBlock>
#include <QTextDocument>

namespace iodesk
{

namespace
{

QString escaped(const QVariant& cell)
{
    return cell.typeId() == QMetaType::Double ? QString::number(cell.toDouble(), 'g', 7)
                                              : cell.toString().toHtmlEscaped().replace('\n', "<br>");
}

QString tableHtml(const ReportTable& table)
{
    QString html = "<h2>" + escaped(table.title) + "</h2>";
    if (table.rows.isEmpty())
        return html + "<p>" + escaped(table.whenEmpty) + "</p>";
    const int first = int(table.isGroupedByDevice);
    html += "<table class='grid' width='100%' cellspacing='0' cellpadding='4'><thead><tr>";
    for (const QString& column : table.columns.mid(first))
        html += "<th align='left'>" + escaped(column) + "</th>";
    html += "</tr></thead>";
    QVariant device;
    for (const QVariantList& row : table.rows) {
        if (table.isGroupedByDevice && std::exchange(device, row[0]) != row[0])
            html += QString("<tr><td class='group' colspan='%1'>").arg(table.columns.size() - 1) + escaped(row[0]) +
                    "</td></tr>";
        html += "<tr>";
        for (const QVariant& cell : row.mid(first)) {
            constexpr int longestUnbroken = 16;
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

QString reportHtml(const Report& report)
{
    QString html = "<h1>" + escaped(report.title) + "</h1><table cellpadding='3'>";
    for (const auto& [label, text] : report.facts)
        html += "<tr><td class='label'>" + escaped(label) + "</td><td class='plain'>" + escaped(text) + "</td></tr>";
    html += "</table>";
    for (const ReportTable& table : report.tables)
        html += tableHtml(table);
    return html;
}

constexpr int signaturesHeight = 150;

void paintSignatures(QPainter& painter, const QRectF& area)
{
    const QStringList parties{Tr::tr("Commissioned by"), Tr::tr("Accepted by")};
    const double width = area.width() / 2 - 16;
    for (int side = 0; side < 2; ++side) {
        const double left = area.left() + side * (width + 32);
        QFont font = painter.font();
        font.setBold(true);
        painter.save();
        painter.setFont(font);
        painter.drawText(QPointF(left, area.top() + 36), parties[side]);
        painter.restore();
        double y = area.top() + 36;
        for (const QString& label : {Tr::tr("Full name"), Tr::tr("Signature"), Tr::tr("Date")}) {
            y += 34;
            painter.drawText(QPointF(left, y), label);
            painter.drawLine(QPointF(left + 70, y + 2), QPointF(left + width, y + 2));
        }
    }
}

QByteArray pdfBytes(const Report& report)
{
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter pdf(&buffer);
    const bool isSigned = report.tables.size() > 1;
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
    document.setDefaultStyleSheet(
        "h1 { font-size: 26px; color: #16324f; } h2 { font-size: 16px; color: #16324f; margin-top: 22px; }"
        "table.grid { border-collapse: collapse; } th { background: #16324f; color: white; white-space: nowrap; }"
        "td { border-bottom: 1px solid #d0d5dd; } td.short { white-space: nowrap; }"
        "td.group { background: #e8edf3; font-weight: bold; } td.fail { color: #b42318; font-weight: bold; }"
        "td.label { color: #555; padding-right: 18px; border: none; } td.plain { border: none; }");
    document.setHtml(reportHtml(report));
    const double usedHeight = [&] {
        document.setPageSize(body);
        return document.documentLayout()->blockBoundingRect(document.lastBlock()).bottom();
    }();
    const int pages =
        std::max(document.pageCount(), int((usedHeight + (isSigned ? signaturesHeight : 0)) / body.height()) + 1);

    QPainter painter(&pdf);
    painter.setFont(font);
    for (int page = 0; page < pages; ++page) {
        if (page > 0)
            pdf.newPage();
        QAbstractTextDocumentLayout::PaintContext context;
        context.clip = QRectF(QPointF(0, page * body.height()), body);
        context.palette.setColor(QPalette::Text, Qt::black);
        painter.save();
        painter.translate(0, -context.clip.top());
        painter.setClipRect(context.clip);
        document.documentLayout()->draw(&painter, context);
        painter.restore();
        painter.setPen(QPen(QColor(0x44, 0x44, 0x44), 0.7));
        if (isSigned && page == pages - 1)
            paintSignatures(painter,
                            {0, std::max(0.0, usedHeight - context.clip.top()), body.width(), signaturesHeight});
        const QRectF footer(0, body.height(), body.width(), footerHeight);
        painter.drawText(footer, Qt::AlignLeft | Qt::AlignBottom,
                         painter.fontMetrics().elidedText(pdf.title(), Qt::ElideRight, int(body.width()) - 160));
        painter.drawText(footer, Qt::AlignRight | Qt::AlignBottom, Tr::tr("Page %1 of %2").arg(page + 1).arg(pages));
    }
    painter.end();
    return buffer.data();
}

QList<Sheet> sheetsOf(const Report& report)
{
    QList<Sheet> sheets;
    if (report.tables.size() > 1) {
        sheets << Sheet{Tr::tr("Site"), {{report.title, ""}}};
        for (const auto& [label, text] : report.facts)
            sheets.last().rows << QVariantList{label, text};
    }
    for (const ReportTable& table : report.tables)
        sheets << Sheet{table.title, QList<QVariantList>{QVariant(table.columns).toList()} + table.rows};
    return sheets;
}

} // namespace

Result<> checkReportPath(const QString& path)
{
    if (!QStringList{"pdf", "xlsx", "csv"}.contains(QFileInfo(path).suffix().toLower()))
        return badInput(Tr::tr("%1: the name must end in .pdf, .xlsx or .csv.").arg(path));
    return {};
}

Result<> saveReport(const Report& report, const QString& path)
{
    if (Result<> checked = checkReportPath(path); !checked)
        return checked;
    const QString format = QFileInfo(path).suffix().toLower();
    if (format == "pdf")
        return saveFile(path, pdfBytes(report));
    const QList<Sheet> sheets = sheetsOf(report);
    if (format == "xlsx")
        return saveWorkbook(path, sheets);
    QByteArray text = byteOrderMark;
    for (const Sheet& sheet : sheets) {
        if (&sheet != &sheets.first())
            text += "\r\n" + csvRow({sheet.name});
        for (const QVariantList& row : sheet.rows)
            text += csvRow(row);
    }
    return saveFile(path, text);
}

} // namespace iodesk
