#include "core/base/text_file.h"
#include "core/base/tr.h"
#include "core/data/workbook.h"
#include "devices/report/report.h"

#include <QAbstractTextDocumentLayout>
#include <QBuffer>
#include <QFileInfo>
#include <QPainter>
#include <QPdfWriter>
#include <QTextDocument>

namespace iodesk {

namespace {

QString escaped(const QVariant& cell)
{
    return cell.typeId() == QMetaType::Double ? QString::number(cell.toDouble(), 'g', 7)
                                              : cell.toString().toHtmlEscaped().replace('\n', "<br>");
}

// The title is part of the table's head, so that it repeats on each page and is never left behind alone.
QString tableHtml(const ReportTable& table)
{
    constexpr int longestUnbroken = 16;
    QString html = QString("<table class='grid' width='100%' cellspacing='0' cellpadding='4'><thead><tr><td "
                           "class='title' colspan='%1'>")
                       .arg(table.columns.size()) +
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
    document.setPageSize(body);
    const int pages = document.pageCount();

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
    if (report.isSigned) {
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
