#include "ui/trend/recording_files.h"

#include "core/base/text_file.h"
#include "core/data/recording_log.h"
#include "ui/kit/prompts.h"
#include "ui/kit/widgets.h"

#include <QListWidget>
#include <QThread>

namespace iodesk {

namespace {

// A long recording takes seconds to read, and the window must go on meanwhile.
template <typename Work, typename Done>
void inBackground(Session& session, Work work, Done done)
{
    const auto result = std::make_shared<decltype(work())>();
    QThread* thread = QThread::create([=] { *result = work(); });
    thread->setParent(&session);
    QObject::connect(&session, &QObject::destroyed, thread, [thread] { thread->wait(); });
    QObject::connect(thread, &QThread::finished, &session, [=] {
        done(*result);
        thread->deleteLater();
    });
    session.notify(Tone::Info, Tr::tr("Reading the recording…"));
    thread->start();
}

void loadIntoTrend(Session& session, const QString& path, const QList<int>& chosen)
{
    inBackground(
        session, [=] { return loadRecording(path, chosen); },
        [&session, path](Result<std::vector<RecordedTrace>>& loaded) {
            if (!loaded)
                return session.notify(Tone::Error, loaded.error().message);
            QList<Trace> traces;
            for (RecordedTrace& each : *loaded) {
                traces << Trace{each.channel.title(), each.channel.isDigital,
                                int(traces.size()),   std::make_shared<History>(std::move(each.history)),
                                each.channel.unit,    each.channel.decimals};
            }
            session.trend.showRecording(path, traces);
            session.go({Place::Trend});
            session.notify(Tone::Warning, missingLogRemark(path));
        });
}

void pickChannels(Session& session, const QString& path, const QList<RecordedChannel>& channels)
{
    constexpr int suggested = 8;
    auto* dialog = new QDialog(session.window);
    auto* list = new QListWidget;
    list->setAccessibleName(Tr::tr("Channel"));
    list->setMinimumHeight(300);
    int ticked = 0;
    for (const RecordedChannel& channel : channels) {
        const bool isSuggested =
            (meaningOf(channel.point) == Meaning::Value || channels.size() <= suggested) && ticked++ < suggested;
        (new QListWidgetItem((channel.title() + "  " + channel.unit).trimmed(), list))
            ->setCheckState(isSuggested ? Qt::Checked : Qt::Unchecked);
    }
    auto* problem = new Banner;
    const auto open = [=, &session] {
        QList<int> chosen;
        for (int index = 0; index < list->count(); ++index) {
            if (list->item(index)->checkState() == Qt::Checked)
                chosen << index;
        }
        if (chosen.size() > TrendSet::maxTraces)
            return problem->say(
                Tone::Error, Tr::tr("The trend holds up to %1 channels. Remove one first.").arg(TrendSet::maxTraces));
        dialog->accept();
        loadIntoTrend(session, path, chosen);
    };
    showDialog(
        dialog, Tr::tr("Open a recording"),
        {list, problem,
         row({nullptr, button(Tr::tr("Show"), open, "primary"), button(Tr::tr("Cancel"), [=] { dialog->reject(); })})});
}

} // namespace

void startOrStopRecording(Session& session)
{
    if (session.workspace.recorder()) {
        const QString path = session.workspace.recorder()->path();
        const bool isSaved = session.report(session.workspace.stopRecording(),
                                            Tr::tr("The recording is saved. Open it from the Trend page."));
        if (const QString remark = unfoldedLogRemark(path); isSaved && !remark.isEmpty())
            session.notify(Tone::Warning, remark);
        return;
    }
    const QString name = QDateTime::currentDateTime().toString("yyyyMMdd-HHmmss") + ".iorec";
    pickFileToSave(session.window, Tr::tr("Record"), recordingFilter(), name, [&session](const QString& path) {
        session.report(session.workspace.startRecording(path, true), Tr::tr("Recording all modules to %1.").arg(path));
    });
}

void openRecording(Session& session)
{
    pickFileToOpen(session.window, Tr::tr("Open a recording"), recordingFilter(), [&session](const QString& path) {
        session.report(recordedChannels(path).map(
            [&](const QList<RecordedChannel>& channels) { pickChannels(session, path, channels); }));
    });
}

void exportRecording(Session& session)
{
    pickFileToOpen(session.window, Tr::tr("Open a recording"), recordingFilter(), [&session](const QString& recording) {
        pickFileToSave(session.window, Tr::tr("Export for Excel"), "CSV (*.csv)",
                       recording.section('.', 0, -2) + ".csv", [&session, recording](const QString& path) {
                           const auto dump = [=] {
                               return saveStream(path, [&](QIODevice& out) {
                                   return dumpRecording(recording, out, DumpLayout::Wide, CsvStyle::forUsersLocale());
                               });
                           };
                           inBackground(session, dump, [&session, path](const Result<>& saved) {
                               session.report(saved, Tr::tr("Saved %1.").arg(path));
                           });
                       });
    });
}

} // namespace iodesk
