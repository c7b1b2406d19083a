#include "ui/state/session.h"

#include "core/base/counted.h"
#include "core/base/log.h"
#include "core/base/platform.h"
#include "core/base/tr.h"
#include "devices/discovery/broadcast.h"

#include <QFileInfo>

namespace iodesk {

Session::Session(const LibraryPtr& library, Preferences preferences)
    : preferences(std::move(preferences)),
      workspace(std::make_shared<const ProfileLibrary>(library->mentioning(Mentions::ByTitle)))
{
    workspace.setInterval(this->preferences.intervalMs);
    workspace.setReadOnly(this->preferences.isReadOnly);
    useTester();
    connect(&workspace, &Workspace::aboutToRemove, this, [this](const LiveDevice* device) {
        if (m_place.device == device) {
            m_place = {};
            emit placeChanged();
        }
    });
    connect(&workspace, &Workspace::recordingFailed, this,
            [this](const QString& message) { reportSave(fail(Error::Storage, message)); });
    connect(&workspace, &Workspace::warned, this, [this](const QString& message) { notify(Tone::Warning, message); });
    connect(&loopCheck, &LoopCheck::warned, this, [this](const QString& message) { notify(Tone::Warning, message); });
    connect(&trend, &TrendSet::told, this,
            [this](const QString& text, bool isError) { notify(isError ? Tone::Error : Tone::Info, text); });
    connect(&comparison, &SiteComparison::applied, this, [this](const QString& summary, bool succeeded) {
        notify(succeeded ? Tone::Success : Tone::Error, summary);
    });
    connect(&addressing, &AddressingRun::finished, this,
            [this](const QString& text, bool succeeded) { notify(succeeded ? Tone::Success : Tone::Error, text); });
    connect(&search, &RunningSearch::finished, this, [this](const SearchResult& result, bool wasCancelled) {
        QStringList lines{
            (wasCancelled ? Tr::tr("The search was cancelled, and had found %1.") : Tr::tr("The search found %1."))
                .arg(modulesText(result.devices.size()))};
        if (result.error)
            lines = QStringList{result.error->message};
        const bool isFine = !result.devices.isEmpty() && result.notes().isEmpty();
        notify(result.error ? Tone::Error
               : isFine     ? Tone::Success
                            : Tone::Warning,
               (lines + result.notes()).join('\n'));
    });
}

void Session::go(const Place& place)
{
    const auto arrive = [this, place] {
        if (m_place.device)
            m_place.device->setWatched(false);
        m_place = place.page == Place::Module && !place.device ? Place() : place;
        if (m_place.device)
            m_place.device->setWatched(true);
        loopCheck.setListening(false);
        const bool wasWatching = addressing.phase() != AddressingRun::Phase::Stopped;
        addressing.stopWatching();
        notify(Tone::Warning, wasWatching
                                  ? Tr::tr("IO Desk has stopped watching for new modules, since you left that page.")
                                  : QString());
        if (m_place.page == Place::Compare && !comparison.isBusy() && comparison.otherFile.isEmpty() &&
            !document.site().devices.isEmpty())
            report(comparison.compareWithModules());
        emit placeChanged();
    };
    if (place == m_place)
        return;
    finishTyping();
    QList<LiveDevice*> left = workspace.devices();
    left.removeIf(
        [&](const LiveDevice* each) { // Read only lets nothing be restored, so the question waits until it is off.
            const bool hasWayBack = !each->movedOutputs().isEmpty() && !workspace.pool().writesBlocked();
            return !place.device || each == place.device ||
                   !(each->writer().isUnlocked() || each->writer().isBusy() || hasWayBack);
        });
    outputs.offerRestoreInPassing(left, arrive);
}

void Session::prepareToBeEnded()
{
    workspace.finishWhatIsOwed();
    finishTyping();
    document.leaveRecoveryCopy();
}

void Session::endOnInterrupt(const std::function<void()>& quit)
{
    const auto end = [this, quit] {
        prepareToBeEnded();
        quit();
    };
    platform::onInterrupt(this, end, platform::Repeat::IsIgnored);
}

void Session::notify(Tone tone, const QString& text)
{
    if (!text.isEmpty())
        qCInfo(messageLog).noquote() << text;
    emit notified(tone, withNames(text));
}

QString Session::withNames(const QString& text) const
{
    QStringList lines = text.split('\n');
    for (const LiveDevice* device : text.contains(": ") ? workspace.devices() : QList<LiveDevice*>()) {
        const QString url = device->address().toString() + ": ";
        const QString name = device->entry().name + ": ";
        for (QString& line : lines) {
            if (line.startsWith(url))
                line.replace(0, url.size(), name);
            else if (const qsizetype at = line.indexOf(": " + url);
                     at > 0 && line.first(at).contains(device->entry().name))
                line.remove(at + 2, url.size());
        }
    }
    return lines.join('\n');
}

bool Session::report(const Result<>& result, const QString& success)
{
    if (!result || !success.isEmpty())
        notify(result ? Tone::Success : Tone::Error, result ? success : result.error().message);
    return result.has_value();
}

bool Session::reportSave(const Result<>& saved, const QString& success)
{
    if (saved || saved.error().kind == Error::Storage)
        setSaveFailure(saved ? QString() : saved.error().message);
    if (saved || saved.error().kind == Error::Input)
        return report(saved, success);
    notify(Tone::Info, saved.error().kind == Error::Cancelled ? saved.error().message : QString());
    return false;
}

void Session::setSaveFailure(const QString& text)
{
    m_saveFailure = text;
    emit saveFailureChanged();
}

void Session::saveInBackground(const QString& path, const std::function<Result<>(const Job&)>& save)
{
    const QString title = Tr::tr("Saving %1…").arg(QFileInfo(path).fileName());
    notify(Tone::Info, title);
    files.start(title, save, [this, path](const Result<>& saved) { reportSave(saved, Tr::tr("Saved %1.").arg(path)); });
}

bool Session::savePreferences()
{
    const Result<> saved = preferences.save();
    if (!saved || m_saveFailure.contains(Preferences::path()))
        setSaveFailure(saved ? QString() : saved.error().message);
    return saved.has_value();
}

void Session::useTester()
{
    document.tester = preferences.tester;
    loopCheck.log.instrument = preferences.instruments.value(0);
    emit testerChanged();
}

SearchForm& Session::searchForm(const QString& target)
{
    if (!searchForms.contains(target)) {
        const bool isDemo = workspace.simulator() && target.startsWith("127.") && !workspace.devices().isEmpty();
        searchForms[target].link =
            isDemo ? LinkFields{"127.0.2.0/24", QString::number(workspace.devices().first()->address().port)}
                   : LinkFields{target}.sorted(true);
    }
    searchForms[target].adapter.reset();
    for (const Adapter& each : networkAdapters()) {
        if (each.searchTarget() == target && broadcastAdapter(each.name))
            searchForms[target].adapter = each;
    }
    return searchForms[target];
}

QIcon stateIcon(const LiveDevice& device)
{
    switch (device.state()) {
    case LiveDevice::State::Online:
        return device.faults().isEmpty() ? icon("online", colors().good) : icon("warning", colors().warning);
    case LiveDevice::State::Stale:
        return icon("stale", colors().warning);
    case LiveDevice::State::Offline:
        return icon("offline", colors().bad);
    default:
        return icon("idle", colors().muted);
    }
}

} // namespace iodesk
