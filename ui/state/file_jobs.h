// Reads and saves files off the window's thread.
#pragma once

#include "core/base/task.h"

#include <QObject>
#include <QThread>

#include <list>

namespace iodesk {

// The window goes on meanwhile, so an output can still be locked. What is running at its end is cancelled.
class FileJobs final : public QObject
{
    Q_OBJECT

public:
    struct Running {
        QString title;
        Job job;
        Job::Progress progress;
        bool hasTakenLong = false;
        std::unique_ptr<QThread> thread;
    };

    FileJobs() = default;
    ~FileJobs() override;
    Q_DISABLE_COPY_MOVE(FileJobs)

    // The work gets a Job, and must own all that it uses. Its result comes to done, on the main thread.
    template <typename Work, typename Done>
    void start(const QString& title, Work work, Done done)
    {
        const auto result = std::make_shared<decltype(work(Job()))>();
        launch(
            title, [=](const Job& job) { *result = work(job); }, [=] { done(*result); });
    }

    [[nodiscard]] const std::list<Running>& running() const { return m_running; }

signals:
    void changed();

private:
    void launch(const QString& title, const std::function<void(const Job&)>& work, const std::function<void()>& done);

    std::list<Running> m_running;
};

} // namespace iodesk
