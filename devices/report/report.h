// Makes and saves reports and tag lists.
#pragma once

#include "devices/report/module_state.h"

#include <QVariantList>

namespace iodesk {

struct ReportTable {
    QString title;
    QStringList columns;
    QList<QVariantList> rows;
    // Said in place of an empty table.
    QString whenEmpty;
};

// A report in the current language, before it has a file format.
struct Report {
    QString title;
    QString siteName;
    QList<std::pair<QString, QString>> facts;
    QList<ReportTable> tables;
    bool isSigned = false;
};

enum class ReportKind { Commissioning, TagList };

Report makeReport(ReportKind kind, const Site& site, const QList<Target>& targets, const ModuleStates& states);

Report commissioningReport(const Site& site, const QList<Target>& targets, const ModuleStates& states);

// For the PLC or SCADA programmer: where each tag is, and how to scale it.
Report tagListReport(const Site& site, const QList<Target>& targets);

// PDF, xlsx or CSV, by the path's ending. A PDF needs a QGuiApplication.
Result<> saveReport(const Report& report, const QString& path);
Result<> checkReportPath(const QString& path);

} // namespace iodesk
