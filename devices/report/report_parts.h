// The tables that reports are made of.
#pragma once

#include "devices/report/report.h"

namespace iodesk {

// With the site's head, and no table yet.
Report reportOn(const Site& site, const QString& title);
// For a site with simulated modules or results.
QString madeUpWarning(const Site& site, const QList<Target>& targets);
// For a table that has a row for each of those channels. A site in which none has such a text gets no column.
void insertNotes(ReportTable& table, qsizetype column, const QString& title, const QList<Target>& targets,
                 const std::function<QStringList(const SiteDevice&)>& channelsOf,
                 const std::function<QString(const ChannelNotes&)>& textOf);

ReportTable settingsTable(const QList<Target>& targets);
ReportTable progressTable(const QList<Target>& targets);
ReportTable checksTable(const QList<Target>& targets);
// As found and as left.
ReportTable measurementsTable(const QList<Target>& targets);
ReportTable instrumentsTable(const QList<Target>& targets);
// For each channel that has ever failed, or whose result was kept or ended by a change.
ReportTable historyTable(const Site& site, const QList<Target>& targets);

} // namespace iodesk
