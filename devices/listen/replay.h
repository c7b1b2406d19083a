// Goes through a file that has been heard once more, for the trend or a recording.
#pragma once

#include "devices/listen/listening.h"

namespace iodesk {

// It works on copies of the devices, a slice at a time, so the window goes on and shows nothing of it. At its end the
// real devices get the histories of the points in their trends.
class Replay final : public QObject
{
    Q_OBJECT

public:
    Replay(Workspace& workspace, const Listening& listening);

    // Before the first slice.
    Result<> recordTo(const QString& path) { return m_copy.startRecording(path, true); }
    [[nodiscard]] bool isRecording() const { return m_copy.recorder() != nullptr; }
    [[nodiscard]] Job::Progress progress() const { return {m_next - 1, m_timeline.records()->size()}; }
    [[nodiscard]] const Result<>& outcome() const { return m_outcome; }

signals:
    void finished();

private:
    void playSlice();
    void finish(const Result<>& outcome);

    Workspace& m_workspace;
    const Timeline& m_timeline;
    Workspace m_copy;
    HeardSite m_site;
    qint64 m_next = 1;
    Result<> m_outcome;
    QTimer m_timer;
};

} // namespace iodesk
