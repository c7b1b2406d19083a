#include "devices/report/punch_list.h"
#include "devices/report/report_parts.h"
#include "devices/site/check_rule.h"
#include "devices/site/entry_text.h"
#include "devices/site/facts.h"

#include <QCoreApplication>
#include <QDateTime>

namespace iodesk {

namespace {

ReportTable modulesTable(const QList<Target>& targets, const ModuleStates& states)
{
    ReportTable table{Tr::tr("Modules"),
                      {Tr::tr("Device"), Tr::tr("Model"), Tr::tr("Address"), Tr::tr("Version"), Tr::tr("State"),
                       Tr::tr("Serial or MAC")},
                      {},
                      Tr::tr("The site has no modules.")};
    for (const Target& target : targets) {
        const ModuleState state = states.value(target.entry.name);
        QStringList serials{target.entry.serial, state.serial};
        serials.removeAll(QString());
        serials.removeDuplicates();
        table.rows << QVariantList{target.entry.name,
                                   target.entry.model.isEmpty() ? Tr::tr("Unknown") : target.device.profile->model,
                                   target.device.address.toString(),
                                   state.version,
                                   !states.contains(target.entry.name)
                                       ? (target.device.profile->isGateway ? QString("—") : Tr::tr("Not read"))
                                   : state.isReachable       ? Tr::tr("Online")
                                   : state.refusal.isEmpty() ? Tr::tr("Offline")
                                                             : state.refusal,
                                   serials.join('\n')};
    }
    return table;
}

ReportTable swapsTable(const QList<Target>& targets)
{
    ReportTable table{Tr::tr("Replaced modules"),
                      {Tr::tr("Device"), Tr::tr("Time"), Tr::tr("Tester"), Tr::tr("Change")}};
    for (const Target& target : targets) {
        for (const Entry& edit : target.entry.record.value(moduleScope)) {
            if (edit.kind == Entry::Edit && edit.to.contains(field::swaps))
                table.rows << QVariantList{target.entry.name, minuteText(edit.time), edit.by,
                                           entryText(edit, target.entry, moduleScope, target.device.profile.get())};
        }
    }
    return table;
}

QString unreadText(const QList<Target>& targets, const ModuleStates& states)
{
    const auto unread = std::count_if(targets.begin(), targets.end(), [&](const Target& each) {
        return !states.contains(each.entry.name) && each.canBeRead();
    });
    return unread == 0
               ? QString()
               : Tr::tr("Modules not read for this report: %1. Their present faults and settings are not known.")
                     .arg(unread);
}

ReportTable faultsTable(const Site& site, const QList<Target>& targets, const ModuleStates& states)
{
    ReportTable table{Tr::tr("Open faults"), {Tr::tr("Device"), Tr::tr("Fault")}, {}, Tr::tr("None.")};
    for (const SiteDevice& entry : site.devices + site.removed) {
        const ModuleState state = entry.isRemoved ? ModuleState() : states.value(entry.name);
        for (const QString& fault : state.faults + state.drift.values() + failedLoops(entry))
            table.rows << QVariantList{entry.name, fault};
    }
    if (const QString unread = unreadText(targets, states); !unread.isEmpty())
        table.rows << QVariantList{"—", unread};
    return table;
}

ReportTable alarmsTable(const QList<Target>& targets, const ModuleStates& states)
{
    ReportTable table{Tr::tr("Process alarms at the time of this report"), {Tr::tr("Device"), Tr::tr("Alarm")}};
    for (const Target& target : targets) {
        for (const QString& alarm : states.value(target.entry.name).alarms)
            table.rows << QVariantList{target.entry.name, alarm};
    }
    return table;
}

QString simulatorWarning(const Site& site)
{
    int simulated = 0;
    for (const SiteDevice& entry : site.devices) {
        for (const QString& channel : entry.checks.keys()) {
            const Entry* test = decidingTest(entry, channel);
            simulated += int(test && test->source == Entry::Simulator);
        }
    }
    return simulated == 0
               ? QString()
               : Tr::tr("Results that were taken on a simulator, and say nothing about the plant: %1.").arg(simulated);
}

// The head, with how far the loop check has come and who made it.
Report reportOnChecks(const Site& site, const QList<Target>& targets, const QString& title)
{
    Report report = reportOn(site, title);
    QList<Verdict> results;
    QStringList testers;
    for (const SiteDevice& entry : site.devices) {
        results += resultsOf(entry);
        for (const QString& channel : entry.checks.keys()) {
            const Entry* test = decidingTest(entry, channel);
            if (test && !test->by.isEmpty() && !testers.contains(test->by))
                testers << test->by;
        }
    }
    if (!testers.isEmpty())
        report.facts.emplace_back(Tr::tr("Tested by"), testers.join(", "));
    report.facts.emplace_back(Tr::tr("Modules"), QString::number(targets.size()));
    report.facts.emplace_back(Tr::tr("Loop check"), checkSummary(results));
    report.warning = madeUpWarning(site, targets);
    return report;
}

} // namespace

QString madeUpWarning(const Site& site, const QList<Target>& targets)
{
    const QString warning = simulatorWarning(site);
    return warning.isEmpty() && std::ranges::any_of(targets, &Target::isMadeUp)
               ? Tr::tr("This site has simulated modules.")
               : warning;
}

void insertNotes(ReportTable& table, qsizetype column, const QString& title, const QList<Target>& targets,
                 const std::function<QStringList(const SiteDevice&)>& channelsOf,
                 const std::function<QString(const ChannelNotes&)>& textOf)
{
    QStringList texts;
    for (const Target& target : targets) {
        for (const QString& channel : channelsOf(target.entry))
            texts << textOf(target.entry.notes(channel));
    }
    if (texts.join("").isEmpty())
        return;
    table.columns.insert(column, title);
    for (qsizetype row = 0; row < table.rows.size(); ++row)
        table.rows[row].insert(column, texts[row]);
}

Report reportOn(const Site& site, const QString& title)
{
    Report report{title, site.head.name};
    for (const SiteHeadField& field : siteHeadFields()) {
        if (!(site.head.*field.member).isEmpty())
            report.facts.emplace_back(Tr::tr(field.title), site.head.*field.member);
    }
    report.facts.emplace_back(Tr::tr("Date"), QDateTime::currentDateTime().toString("yyyy-MM-dd HH:mm"));
    report.facts.emplace_back(Tr::tr("Made with"), "IO Desk " + QCoreApplication::applicationVersion());
    report.reference = QStringList{site.head.document,
                                   site.head.revision.isEmpty() ? QString() : Tr::tr("Rev. %1").arg(site.head.revision)}
                           .join(' ')
                           .trimmed();
    report.logo = site.head.logo;
    return report;
}

Report commissioningReport(const Site& site, const QList<Target>& targets, const ModuleStates& states)
{
    Report report = reportOnChecks(site, targets, Tr::tr("Commissioning report"));
    report.isSigned = true;
    if (!site.head.witness.isEmpty())
        report.wording.parties.insert(1, Tr::tr("Witnessed by"));
    report.tables = {faultsTable(site, targets, states),
                     progressTable(targets),
                     modulesTable(targets, states),
                     swapsTable(targets),
                     checksTable(targets),
                     measurementsTable(targets),
                     instrumentsTable(targets),
                     historyTable(site, targets),
                     settingsTable(targets),
                     alarmsTable(targets, states)};
    report.tables.removeIf([](const ReportTable& table) { return table.rows.isEmpty() && table.whenEmpty.isEmpty(); });
    return report;
}

Report punchReport(const Site& site, const QList<Target>& targets, const ModuleStates& states)
{
    Report report = reportOnChecks(site, targets, Tr::tr("Punch list"));
    report.facts.emplace_back(Tr::tr("Categories"), Tr::tr("A: before start-up. B: before hand-over. C: afterwards."));
    ReportTable table{Tr::tr("Open items"), punchColumns(), {}, Tr::tr("None.")};
    for (const PunchItem& item : punchList(site, targets, states))
        table.rows << QVariant(item.cells()).toList();
    if (const QString unread = unreadText(targets, states); !unread.isEmpty())
        report.facts.emplace_back(Tr::tr("Note"), unread);
    report.tables = {table};
    return report;
}

Report changeReport(const Site& site, const QList<SiteChange>& changes, const QString& earlierName)
{
    Report report = reportOn(site, Tr::tr("What changed"));
    report.facts.emplace_back(Tr::tr("Compared with"), earlierName);
    report.warning = simulatorWarning(site);
    ReportTable table{
        Tr::tr("Differences"),
        {Tr::tr("Device"), Tr::tr("Channel"), Tr::tr("Tag"), Tr::tr("What"), Tr::tr("Before"), Tr::tr("Now")},
        {},
        Tr::tr("No differences.")};
    for (const SiteChange& each : changes)
        table.rows << QVariantList{each.device, each.channel.toUpper(), each.tag, each.title, each.before, each.after};
    report.tables = {table};
    return report;
}

QStringList headingsForPeople(QStringList columns)
{
    std::ranges::replace(columns, Tr::tr("Device"), Tr::tr("Module"));
    return columns;
}

} // namespace iodesk
