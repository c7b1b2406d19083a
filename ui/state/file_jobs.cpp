#include "ui/state/file_jobs.h"

#include <QTimer>

namespace iodesk {

FileJobs::~FileJobs()
{
    for (const Running& each : m_running) {
        each.job.cancel();
        each.thread->wait();
    }
}

void FileJobs::launch(const QString& title, const std::function<void(const Job&)>& work,
                      const std::function<void()>& done)
{
    constexpr int longMs = 1000;
    const auto own = m_running.insert(m_running.end(), Running{title});
    own->thread.reset(QThread::create([work, job = own->job] { work(job); }));
    own->job.onProgress(own->thread.get(), [this, own](const Job::Progress& progress) {
        own->progress = progress;
        emit changed();
    });
    QTimer::singleShot(longMs, own->thread.get(), [this, own] {
        own->hasTakenLong = true;
        emit changed();
    });
    connect(own->thread.get(), &QThread::finished, this, [this, own, done] {
        own->thread->wait();
        m_running.erase(own);
        emit changed();
        done();
    });
    own->thread->start(QThread::LowPriority);
}

} // namespace iodesk
