#include "ui/state/session.h"

#include "core/base/tr.h"
#include "ui/kit/prompts.h"

#include <QRegularExpression>

namespace iodesk {

namespace {

// Messages name points as scripts do. The window has labels for them.
QString withLabels(QString message, const Profile& profile)
{
    static const QRegularExpression pointName(R"(\b[a-z][a-z0-9_]*\.[a-z][a-z0-9_]*\b)");
    for (const QRegularExpressionMatch& match : pointName.globalMatch(QString(message))) {
        if (const Point* point = profile.find(match.captured()))
            message.replace(message.indexOf(point->name), point->name.size(), point->title());
    }
    return message;
}

} // namespace

Session::Session(LibraryPtr library, Preferences preferences)
    : preferences(std::move(preferences)), workspace(std::move(library))
{
    workspace.setInterval(this->preferences.intervalMs);
    workspace.setMonitorOnly(this->preferences.isMonitorOnly);
    connect(&workspace, &Workspace::aboutToRemove, this, [this](const LiveDevice* device) {
        trend.remove(*device, {});
        if (m_place.device == device) {
            m_place = {};
            emit placeChanged();
        }
    });
    connect(&workspace, &Workspace::recordingFailed, this,
            [this](const QString& message) { notify(Tone::Error, message); });
    connect(&loopCheck, &LoopCheck::warned, this, [this](const QString& message) { notify(Tone::Warning, message); });
    connect(&comparison, &SiteComparison::applied, this, [this](const QString& summary, bool succeeded) {
        notify(succeeded ? Tone::Success : Tone::Error, summary);
    });
    connect(&search, &RunningSearch::finished, this, [this](const SearchResult& result, bool wasCancelled) {
        QStringList lines{(wasCancelled ? Tr::tr("Search cancelled. Devices found: %1.")
                                        : Tr::tr("Search finished. Devices found: %1."))
                              .arg(result.devices.size())};
        if (result.error)
            lines = QStringList{result.error->message};
        const bool isFine = !result.devices.isEmpty() && result.remarks.isEmpty();
        notify(result.error ? Tone::Error
               : isFine     ? Tone::Success
                            : Tone::Warning,
               (lines + result.remarks).join('\n'));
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
        notify(Tone::Info, {});
        emit placeChanged();
    };
    if (place == m_place)
        return;
    QList<LiveDevice*> left = workspace.devices();
    left.removeIf(
        [&](const LiveDevice* each) { return !place.device || each == place.device || !each->outputsEnabled(); });
    leave(left, arrive);
}

void Session::notify(Tone tone, const QString& text)
{
    emit notified(tone, text);
}

bool Session::report(const Result<>& result, const QString& success)
{
    if (!result || !success.isEmpty())
        notify(result ? Tone::Success : Tone::Error, result ? success : result.error().message);
    return result.has_value();
}

void Session::whenAgreed(LiveDevice& device, const QList<Assignment>& assignments, const std::function<void()>& then)
{
    if (assignments.isEmpty())
        return notify(Tone::Info, Tr::tr("Nothing has been changed, so there is nothing to write."));
    const Result<QList<Caution>> cautions = device.cautions(assignments);
    if (!cautions)
        return notify(Tone::Error, withLabels(cautions.error().message, device.profile()));
    if (cautions->isEmpty())
        return then();
    QStringList values;
    for (const PointWrite& write : checkAssignments(device.profile(), assignments).value_or(QList<PointWrite>())) {
        const Point& point = device.profile().points[write.point];
        values << (point.role == Role::Action ? point.title() : point.title() + " → " + valueText(point, write.value));
    }
    QStringList texts{values.join('\n')};
    for (const Caution& caution : *cautions)
        texts << caution.text;
    const auto agree = [live = QPointer(&device), cautions, then] {
        if (live) {
            live->agree(*cautions);
            then();
        }
    };
    ask(window, Tr::tr("Write to %1?").arg(device.entry().name()), texts.join("\n\n"), {{Tr::tr("Write"), agree}});
}

void Session::write(LiveDevice& device, const QList<Assignment>& assignments, const std::function<void(bool)>& done)
{
    whenAgreed(device, assignments, [this, &device, assignments, done] {
        whenDone(device.write(assignments), &device, [this, done](const WriteReport& report) {
            QStringList written;
            bool isConfirmed = true;
            for (const WriteOutcome& outcome : report.outcomes) {
                if (outcome.succeeded())
                    written << outcome.describe(*report.profile);
                isConfirmed = isConfirmed && outcome.status == WriteStatus::Confirmed;
            }
            const QString summary =
                (isConfirmed ? Tr::tr("Written and read back: %1") : Tr::tr("Written: %1")).arg(written.join("; "));
            if (report.error)
                notify(Tone::Error, withLabels(report.error->message, *report.profile) +
                                        (written.isEmpty() ? QString() : '\n' + summary));
            else
                notify(Tone::Success, summary);
            if (done)
                done(!report.error);
        });
    });
}

void Session::restoreOutputs(QList<QPointer<LiveDevice>> devices, const std::function<void()>& then)
{
    devices.removeIf([](const QPointer<LiveDevice>& device) { return !device || device->changedOutputs().isEmpty(); });
    if (devices.isEmpty())
        return then();
    LiveDevice* device = devices.takeFirst();
    device->setOutputsEnabled(true);
    write(*device, device->changedOutputs(), [=, this](bool succeeded) {
        if (succeeded) {
            device->keepOutputs();
            restoreOutputs(devices, then);
        }
    });
}

void Session::leave(const QList<LiveDevice*>& devices, const std::function<void()>& then)
{
    const QList<QPointer<LiveDevice>> all(devices.begin(), devices.end());
    const auto lock = [all, then] {
        for (const QPointer<LiveDevice>& device : all) {
            if (device) {
                device->keepOutputs();
                device->setOutputsEnabled(false);
            }
        }
        then();
    };
    QStringList lines;
    for (const LiveDevice* device : devices) {
        for (const Assignment& original : device->changedOutputs()) {
            if (const Point* point = device->profile().find(original.point)) {
                lines << QString("%1 %2: %3 → %4")
                             .arg(device->entry().name(), point->title(),
                                  readingText(*point, device->reading(point->name)), valueText(*point, original.value));
            }
        }
    }
    if (lines.isEmpty())
        return lock();
    ask(window, Tr::tr("Restore the outputs that you changed?"), lines.join('\n'),
        {{Tr::tr("Restore"), [=, this] { restoreOutputs(all, lock); }}, {Tr::tr("Leave as they are"), lock}});
}

void Session::letGo(const QList<LiveDevice*>& devices, const std::function<void()>& then)
{
    QStringList guarded;
    for (const LiveDevice* device : devices) {
        if (device->reading("protection.enabled").isOn())
            guarded << device->entry().name();
    }
    leave(devices, [=, this] {
        if (guarded.isEmpty())
            return then();
        ask(window, Tr::tr("Output protection is on"),
            Tr::tr("Unless another master polls them, these modules will switch their outputs to the safe states: %1.")
                .arg(guarded.join(", ")),
            {{Tr::tr("Disconnect"), then}});
    });
}

SearchForm& Session::searchForm(const QString& target)
{
    SearchForm& form = searchForms[target];
    if (form.target.isEmpty())
        form.target = target;
    if (workspace.simulator() && target.startsWith("127.") && form.ports.isEmpty() && !workspace.devices().isEmpty())
        form = {"127.0.2.0/24", QString::number(workspace.devices().first()->address().port)};
    return form;
}

QIcon stateIcon(const LiveDevice& device)
{
    switch (device.state()) {
    case LiveDevice::State::Online:
        return icon("online", colors().good);
    case LiveDevice::State::Stale:
        return icon("stale", colors().warning);
    case LiveDevice::State::Offline:
        return icon("offline", colors().bad);
    default:
        return icon("idle", colors().muted);
    }
}

} // namespace iodesk
