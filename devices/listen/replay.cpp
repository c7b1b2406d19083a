#include "devices/listen/replay.h"

namespace iodesk {
namespace {

UnitChoices choicesAsMatched(const HeardSite& site)
{
    UnitChoices choices;
    for (int unit = 0; unit < site.tally().units.size(); ++unit)
        choices.insert(site.tally().units[unit].key(), site.moduleOf(unit) ? site.nameOf(unit) : QString());
    return choices;
}

} // namespace

Replay::Replay(Workspace& workspace, const Listening& listening)
    : m_workspace(workspace), m_timeline(listening.timeline()), m_copy(workspace.library()),
      m_site(m_copy, choicesAsMatched(listening.site))
{
    m_site.originMs = listening.site.originMs;
    Site site;
    for (const LiveDevice* device : workspace.devices())
        site.devices << device->entry();
    m_copy.open(site);
    for (LiveDevice* device : m_copy.devices()) {
        for (const QString& name : device->entry().trend) {
            if (const int point = device->profile().indexOf(name); point >= 0)
                device->history(point, History::oneDayAt10Hz);
        }
    }
    connect(&m_copy, &Workspace::recordingFailed, this,
            [this](const QString& message) { finish(fail(Error::Storage, message)); });
    connect(&m_timer, &QTimer::timeout, this, &Replay::playSlice);
    m_timer.start(0);
}

void Replay::playSlice()
{
    constexpr qint64 framesAtOnce = 1000;
    const Result<QList<RoutedFrame>> frames = m_timeline.frames(m_next, framesAtOnce);
    if (const std::optional<Error> failure = frames ? m_timeline.records()->failure() : frames.error())
        return finish(fail(*failure));
    for (const RoutedFrame& frame : *frames)
        m_site.take(frame);
    m_next += frames->size();
    if (!frames->isEmpty())
        return;
    for (const LiveDevice* copy : m_copy.devices()) {
        if (LiveDevice* device = m_workspace.find(copy->id()))
            device->copyHistoriesFrom(*copy);
    }
    finish(m_copy.stopRecording());
}

void Replay::finish(const Result<>& outcome)
{
    m_timer.stop();
    m_outcome = outcome;
    emit finished();
}

} // namespace iodesk
