// Coroutines, and the means to run, cancel and gather them.
#pragma once

#include "core/base/result.h"
#include "core/base/threads.h"
#include "core/base/tr.h"

#include <QCoroTask>
#include <QEventLoop>
#include <QPointer>

#include <atomic>
#include <functional>
#include <optional>

// A coroutine may outlive its caller's arguments, so coroutines take theirs by value unless every
// caller awaits at once. GCC 12 destroys a braced aggregate or a lambda twice when it is created
// inside a co_await expression: give those a name first.
namespace iodesk {

template <typename T = void>
using Task = QCoro::Task<T>;

// The handle that a long job shares with whoever started it. The job may run on any thread, and its progress comes on
// the main one.
class Job
{
public:
    struct Progress {
        qint64 done = 0;
        qint64 total = 0;
        QString step;
    };

    void cancel() const { m_state->cancelled = true; }
    [[nodiscard]] bool isCancelled() const { return m_state->cancelled; }

    void onProgress(QObject* context, std::function<void(const Progress&)> listener) const
    {
        m_state->context = context;
        m_state->listener = std::move(listener);
    }

    void report(qint64 done, qint64 total, const QString& step = QString()) const
    {
        const auto tell = [state = m_state, progress = Progress{done, total, step}] {
            if (state->context)
                state->listener(progress);
        };
        if (isMainThread())
            tell();
        else
            QMetaObject::invokeMethod(QCoreApplication::instance(), tell, Qt::QueuedConnection);
    }

private:
    struct State {
        std::atomic<bool> cancelled = false;
        QPointer<QObject> context;
        std::function<void(const Progress&)> listener;
    };
    std::shared_ptr<State> m_state = std::make_shared<State>();
};

inline tl::unexpected<Error> cancelled()
{
    return fail(Error::Cancelled, Tr::tr("Cancelled."));
}

// Hands a task's result to the callback, unless the context was destroyed meanwhile.
template <typename T, typename Callback>
Task<> whenDone(Task<T> task, QPointer<QObject> context, Callback callback)
{
    const T result = co_await task;
    if (context)
        callback(result);
}

// Starts all jobs at once, so that buses work side by side, and gives their results in order.
template <typename T, typename Item, typename Start>
Task<QList<T>> forAll(QList<Item> items, Job job, Start start)
{
    std::vector<Task<T>> tasks;
    for (const Item& item : items)
        tasks.push_back(start(item));
    QList<T> results;
    for (Task<T>& task : tasks) {
        job.report(results.size(), items.size());
        const T result = co_await task;
        results << result;
    }
    co_return results;
}

// One job of a kind at a time. Starting the next, or going out of scope, cancels it and drops what it still reports.
class LatestJob
{
public:
    LatestJob() = default;
    ~LatestJob() { m_job.cancel(); }
    Q_DISABLE_COPY_MOVE(LatestJob)

    const Job& start(const std::function<void(const Job::Progress&)>& onProgress = {})
    {
        drop();
        if (onProgress)
            m_job.onProgress(context(), onProgress);
        return m_job;
    }

    void drop()
    {
        std::exchange(m_job, {}).cancel();
        m_context = std::make_unique<QObject>();
    }

    // The job still gives its result.
    void cancel() const { m_job.cancel(); }
    [[nodiscard]] const Job& job() const { return m_job; }
    // For whenDone.
    [[nodiscard]] QObject* context() const { return m_context.get(); }

private:
    Job m_job;
    std::unique_ptr<QObject> m_context = std::make_unique<QObject>();
};

// Runs an event loop until the task ends. For the command line and tests; the window never waits.
template <typename T>
T runToEnd(Task<T> task)
{
    QEventLoop loop;
    std::optional<T> outcome;
    whenDone(std::move(task), &loop, [&](const T& result) {
        outcome = result;
        loop.quit();
    });
    while (!outcome)
        loop.exec();
    return std::move(*outcome);
}

} // namespace iodesk
