#include "core/base/counted.h"
#include "devices/site/facts.h"
#include "ui/kit/list_table.h"
#include "ui/kit/prompts.h"
#include "ui/kit/widgets.h"
#include "ui/pages/pages.h"
#include "ui/state/merge_command.h"

#include <QFileInfo>
#include <QProgressBar>

namespace iodesk {

namespace {

class ComparePage final : public QWidget
{
public:
    explicit ComparePage(Session& session) : m_session(session), m_comparison(session.comparison)
    {
        m_progress->setTextVisible(false);
        keepRoomFor(m_progress);
        fillPage(this, {row({heading(Tr::tr("Compare and write"), 1.5), nullptr, m_withModules, m_withFile}),
                        m_progress, m_table, m_verdict,
                        row({m_apply, m_merge, m_take, m_saves, m_cancel, nullptr, m_tickAll, m_tickNone})});
        connect(&m_comparison, &SiteComparison::changed, this, &ComparePage::refresh);
        connect(&m_table->rows(), &TableModel::ticked, this,
                [this](int row, bool isTicked) { m_comparison.setTicked(m_comparison.differences[row], isTicked); });
        refresh();
    }

private:
    [[nodiscard]] qsizetype rowCount() const { return m_comparison.differences.size() + m_others.size(); }

    [[nodiscard]] TableRow rowAt(int row) const
    {
        if (row >= m_comparison.differences.size()) {
            const SiteChange change = m_others.value(row - m_comparison.differences.size());
            return plainRow({change.device, (change.channel.toUpper() + ' ' + change.title).trimmed(),
                             change.before + " → " + change.after, change.tag});
        }
        const Difference& difference = m_comparison.differences[row];
        return {{.text = difference.device, .isTicked = m_comparison.isTicked(difference)},
                {difference.subject().title()},
                {difference.otherText + " → " + difference.fileText()},
                {difference.note(), difference.subject().movesOutputs ? icon("warning", colors().warning) : QIcon()}};
    }

    void tickAll(bool isTicked)
    {
        for (const Difference& difference : m_comparison.differences)
            m_comparison.setTicked(difference, isTicked);
        m_table->rows().refresh(rowCount());
    }

    void refresh()
    {
        const bool isBusy = m_comparison.isBusy();
        const bool isWithFile = !m_comparison.otherFile.isEmpty();
        m_others = m_comparison.changes;
        m_others.removeIf([&](const SiteChange& change) {
            const QString name = settingNameOf(change.channel, change.field);
            return !name.isEmpty() && std::any_of(m_comparison.differences.cbegin(), m_comparison.differences.cend(),
                                                  [&](const Difference& each) {
                                                      return each.device == change.device &&
                                                             each.subject().name == name;
                                                  });
        });
        const bool hasRows = rowCount() > 0;
        m_apply->setHidden(isWithFile);
        m_merge->setVisible(isWithFile);
        m_merge->setEnabled(hasRows);
        m_saves->setVisible(isWithFile);
        m_progress->setVisible(isBusy);
        m_progress->setRange(0, int(m_comparison.progress().total));
        m_progress->setValue(int(m_comparison.progress().done));
        m_cancel->setVisible(m_comparison.isApplying());
        m_withModules->setEnabled(!isBusy);
        m_withFile->setEnabled(!isBusy);
        m_apply->setEnabled(!isBusy && hasRows);
        for (QPushButton* each : {m_take, m_tickAll, m_tickNone})
            each->setEnabled(!isBusy && !m_comparison.differences.isEmpty());
        if (m_comparison.isApplying())
            return m_verdict->say(Tone::Info, Tr::tr("Writing…"));

        const QString other =
            m_comparison.otherFile.isEmpty() ? Tr::tr("Module") : QFileInfo(m_comparison.otherFile).fileName();
        m_table->rows().setColumnTitle(2, Tr::tr("%1 → this site").arg(other));
        m_table->rows().reset(rowCount());
        m_table->fitColumns();
        m_table->showWholeColumn(2);
        m_table->showWholeColumn(3);
        const QString count =
            hasRows ? counted(rowCount(), Tr::tr("There is 1 difference."), Tr::tr("There are %1 differences."))
                    : Tr::tr("No differences.");
        if (!m_comparison.hasResult)
            m_verdict->say(Tone::Info, isBusy ? Tr::tr("Reading the settings…")
                                              : Tr::tr("Comparing only reads. You then pick what to write to the "
                                                       "modules, or to take into the site."));
        else if (!m_comparison.failures.isEmpty())
            m_verdict->say(
                Tone::Error,
                (QStringList{Tr::tr("These modules could not be compared:")} + m_comparison.failures).join('\n'));
        else
            m_verdict->say(hasRows || !m_comparison.remarks.isEmpty() ? Tone::Warning : Tone::Success,
                           ((hasRows || m_comparison.remarks.isEmpty() ? QStringList{count} : QStringList()) +
                            m_comparison.remarks + m_comparison.asides)
                               .join('\n'));
    }

    void apply()
    {
        const Result<QList<Comparison>> plan = m_comparison.plan();
        if (!plan)
            return m_session.notify(Tone::Error, plan.error().message);
        qsizetype writes = 0;
        bool movesOutputs = false;
        for (const Comparison& comparison : *plan) {
            writes += comparison.writes.size();
            for (const PointWrite& write : comparison.writes)
                movesOutputs = movesOutputs || comparison.target.device.profile->points[write.point].movesOutputs;
        }
        QStringList lines{
            Tr::tr("This writes %1 to %2. A backup is saved first.")
                .arg(counted(writes, Tr::tr("1 setting"), Tr::tr("%1 settings")), modulesText(plan->size()))};
        for (const Caution& caution : cautionsForApply(*plan))
            lines << caution.text;
        ask(window(), Tr::tr("Write to the modules?"), lines.join("\n\n"),
            {{Tr::tr("Write"), [&comparison = m_comparison, plan] { comparison.apply(*plan); }}},
            movesOutputs ? Tr::tr("Enable outputs for these changes") : QString());
    }

    void compareWithFile()
    {
        pickFileToOpen(this, Tr::tr("Compare with a file"), siteFilter(),
                       [this](const QString& path) { m_session.report(m_comparison.compareWithFile(path)); });
    }

    void saveChanges()
    {
        const Report report =
            changeReport(m_session.document.site(), m_comparison.changes, QFileInfo(m_comparison.otherFile).fileName());
        pickFileToSave(this, report.title, "PDF (*.pdf);;xlsx (*.xlsx);;CSV (*.csv)", "what-changed",
                       [&session = m_session, report](const QString& path) {
                           session.saveInBackground(path,
                                                    [=](const Job& job) { return saveReport(report, path, job); });
                       });
    }

    Session& m_session;
    SiteComparison& m_comparison;
    // What differs in another file, besides the settings that can be ticked.
    QList<SiteChange> m_others;
    QPushButton* m_merge = button(
        Tr::tr("Merge results…"), [this] { offerMerge(m_session, m_comparison.otherFile); }, "primary");
    QPushButton* m_saves = button(Tr::tr("Save what changed…"), [this] { saveChanges(); });
    QPushButton* m_withModules =
        button(Tr::tr("Compare with the modules"), [this] { m_session.report(m_comparison.compareWithModules()); });
    QPushButton* m_withFile = button(Tr::tr("Compare with a file…"), [this] { compareWithFile(); });
    QProgressBar* m_progress = new QProgressBar;
    Banner* m_verdict = new Banner;
    ListTable* m_table =
        new ListTable(Tr::tr("Differences"), {Tr::tr("Module"), Tr::tr("Setting"), QString(), Tr::tr("Note")},
                      [this](int row) { return rowAt(row); });
    QPushButton* m_apply = guardedButton(
        Tr::tr("Write to the modules…"), [this] { apply(); }, "primary");
    QPushButton* m_take = guardedButton(Tr::tr("Take into the site"), [this] { m_comparison.take(); });
    QPushButton* m_cancel = button(Tr::tr("Cancel"), [this] { m_comparison.cancel(); });
    QPushButton* m_tickAll = button(Tr::tr("Tick all"), [this] { tickAll(true); });
    QPushButton* m_tickNone = button(Tr::tr("Tick none"), [this] { tickAll(false); });
};

} // namespace

QWidget* comparePage(Session& session)
{
    return new ComparePage(session);
}

} // namespace iodesk
