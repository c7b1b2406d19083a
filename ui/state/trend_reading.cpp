// The part of a TrendSet that reads a recording, and looks for changes.
#include "ui/state/trend_set.h"

#include <cmath>

namespace iodesk {

namespace {

struct TracesAndEvents {
    QList<RecordedTrace> traces;
    QList<Event> events;
};

std::optional<qint64> nextLiveChange(const Trace& trace, qint64 timeMs, bool goesOn)
{
    const RecordedChannel channel{.point = trace.point, .decimals = trace.decimals, .isDigital = trace.isDigital};
    ChannelTally tally;
    std::optional<qint64> found;
    for (const History::Sample& sample : trace.history->samples(0, goesOn ? Period().lastMs : timeMs)) {
        const RecordedValue cell{std::isnan(sample.value) ? RecordedValue::Unread : RecordedValue::Good, sample.value};
        if (!tally.add(sample.timeMs, cell, channel))
            continue;
        if (goesOn && sample.timeMs > timeMs)
            return sample.timeMs;
        found = goesOn ? found : sample.timeMs;
    }
    return found;
}

} // namespace

template <typename T>
void TrendSet::read(const std::function<Result<T>(const OpenRecording&, const Job&)>& work,
                    const std::function<void(const T&)>& use)
{
    std::exchange(m_reading, Job()).cancel();
    ++m_reads;
    m_reader.start([=, this, recording = m_recording, job = m_reading] {
        const Result<T> result = job.isCancelled() ? cancelled() : work(*recording, job);
        const auto finish = [=, this] {
            --m_reads;
            if (result && !job.isCancelled())
                use(*result);
            else if (!job.isCancelled())
                emit told(result.error().message, true);
            if (result || job.isCancelled())
                followView();
        };
        QMetaObject::invokeMethod(this, finish, Qt::QueuedConnection);
    });
}

QList<int> TrendSet::recordedChannels() const
{
    QList<int> channels;
    for (const Trace& trace : m_recorded)
        channels << trace.recorded;
    return channels;
}

void TrendSet::showRecording(const std::shared_ptr<const OpenRecording>& recording)
{
    constexpr qsizetype firstShown = 6;
    m_reading.cancel();
    m_recording = recording;
    m_recorded.clear();
    m_events.clear();
    rewordIncidents();
    showsSummary = recording != nullptr;
    pins.clear();
    endMs.reset();
    spanMs = 60'000;
    if (recording) {
        QList<int> channels;
        for (const Incident& incident : std::as_const(m_incidents)) {
            if (!incident.channels.isEmpty() && !channels.contains(incident.channels.first()))
                channels << incident.channels.first();
        }
        showAll();
        showChannels(channels.mid(0, firstShown));
    }
    emit changed();
}

void TrendSet::showChannels(const QList<int>& channels)
{
    const auto load = [channels](const OpenRecording& recording, const Job& job) {
        return recording.traces(channels, recording.period(), job);
    };
    read<QList<RecordedTrace>>(load, [this, channels](const QList<RecordedTrace>& wholes) {
        m_recorded.clear();
        for (const int index : channels) {
            const RecordedChannel& channel = m_recording->channels[index];
            const RecordedTrace& whole = wholes[m_recorded.size()];
            m_recorded << Trace{.title = channel.name(),
                                .isDigital = channel.isDigital,
                                .colorIndex = int(m_recorded.size()),
                                .history = whole.history,
                                .unit = channel.unit,
                                .decimals = channel.decimals,
                                .alarmLow = channel.isDigital ? std::nullopt : channel.alarmLow,
                                .alarmHigh = channel.isDigital ? std::nullopt : channel.alarmHigh,
                                .recorded = index,
                                .whole = whole,
                                .hasEverySample = whole.hasEverySample};
        }
        m_detail.reset();
        emit changed();
    });
}

void TrendSet::rewordIncidents()
{
    m_incidents = m_recording ? incidentsOf(*m_recording) : QList<Incident>();
}

void TrendSet::showIncident(const Incident& incident)
{
    constexpr qsizetype mostShown = 8;
    const Period around =
        incident.isUnusual || incident.kind == Incident::Cycling ? incident.surroundings() : m_recording->period();
    spanMs = std::max<qint64>(1000, around.lastMs - around.firstMs);
    endMs = around.lastMs + 1;
    pins = incident.isUnusual ? QList{incident.timeMs} : QList<qint64>();
    showsSummary = false;
    m_recorded.clear();
    const auto look = [incident](const OpenRecording& recording, const Job& job) {
        return incident.isUnusual ? recording.changedBefore(incident.timeMs, job) : QList<int>();
    };
    read<QList<int>>(look, [this, own = incident.channels](QList<int> before) {
        before.removeIf([&](int each) { return own.contains(each); });
        showChannels((own + before).mid(0, mostShown));
    });
    emit changed();
}

void TrendSet::followView()
{
    if (!m_recording)
        return;
    const Period seen{view().first, view().second};
    const bool isCovered = m_detail && m_detail->firstMs <= seen.firstMs && m_detail->lastMs >= seen.lastMs;
    const bool isFine =
        std::all_of(m_recorded.cbegin(), m_recorded.cend(), [](const Trace& each) { return each.hasEverySample; });
    if (isCovered && (m_detail->lastMs - m_detail->firstMs <= 3 * spanMs || (isFine && m_events.size() < 1000)))
        return;
    if (!isCovered) {
        m_detail.reset();
        for (Trace& trace : m_recorded)
            std::tie(trace.history, trace.hasEverySample) = std::pair(trace.whole.history, trace.whole.hasEverySample);
    }
    // The read that is under way looks at the view again when it ends.
    if (isReading())
        return;
    const Period period{seen.firstMs - spanMs / 2, seen.lastMs + spanMs / 2};
    const auto load = [period, channels = recordedChannels()](const OpenRecording& recording, const Job& job) {
        return recording.traces(channels, period, job).and_then([&](const QList<RecordedTrace>& traces) {
            return recording.events(period, job).map([&](const QList<Event>& events) {
                return TracesAndEvents{traces, events};
            });
        });
    };
    read<TracesAndEvents>(load, [this, period, channels = recordedChannels()](const TracesAndEvents& loaded) {
        m_events = loaded.events;
        m_detail = period;
        for (Trace& trace : m_recorded) {
            const RecordedTrace& detail = loaded.traces[channels.indexOf(trace.recorded)];
            std::tie(trace.history, trace.hasEverySample) = std::pair(detail.history, detail.hasEverySample);
        }
        emit moved();
    });
}

void TrendSet::goToChange(bool goesOn)
{
    const bool isPinInView = !pins.isEmpty() && pins.first() >= view().first && pins.first() <= view().second;
    const qint64 fromMs = isPinInView ? pins.first() : goesOn ? view().first : view().second;
    if (m_recording) {
        const auto look = [=, channels = recordedChannels()](const OpenRecording& recording, const Job& job) {
            return recording.nextChange(channels, fromMs, goesOn, job);
        };
        return read<std::optional<qint64>>(look, [this](const std::optional<qint64>& found) { pinAt(found); });
    }
    std::optional<qint64> nearest;
    for (const Trace& trace : std::as_const(m_live)) {
        if (const std::optional<qint64> found = nextLiveChange(trace, fromMs, goesOn);
            found && (!nearest || (*found < *nearest) == goesOn))
            nearest = found;
    }
    pinAt(nearest);
}

void TrendSet::pinAt(const std::optional<qint64>& timeMs)
{
    emit told(timeMs ? QString() : Tr::tr("These channels have no further change in that direction."), false);
    if (!timeMs)
        return;
    pins = {*timeMs};
    const bool isInView = *timeMs > view().first && *timeMs < view().second;
    endMs = isInView ? view().second : *timeMs + spanMs / 2;
    emit moved();
}

} // namespace iodesk
