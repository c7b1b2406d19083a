// Learn the settings: one dialog for all the ways of finding an unpublished address. It never writes.
#pragma once

#include "devices/discovery/learner.h"
#include "ui/kit/widgets.h"
#include "ui/state/session.h"

#include <QCheckBox>
#include <QDialog>
#include <QProgressBar>

namespace iodesk {

class LearnDialog final : public QDialog
{
public:
    // It starts on the named point. What is learnt goes to the user's folder, and to the device unless that is only
    // lent.
    LearnDialog(Session& session, LiveDevice& device, QString point, bool isLent = false);

    // The rest is for its ways.
    Session& session;
    const QPointer<LiveDevice> live;
    const std::shared_ptr<Learner> learner;

    // The learnable points, with the one that it started on chosen.
    [[nodiscard]] QComboBox* pointBox(const std::function<bool(const Point&)>& isListed = isLearnable) const;
    [[nodiscard]] const Point& pointIn(const QComboBox* box) const;
    [[nodiscard]] const QString& firstPoint() const { return m_firstPoint; }
    void say(Tone tone, const QString& text) { m_message->say(tone, text); }
    void offer(const Result<QList<Lesson>>& lessons);

    // Shows progress and Stop meanwhile.
    template <typename T>
    void read(const std::function<Task<T>(const Job&)>& start, const std::function<void(const T&)>& then)
    {
        const Job job = beginReading();
        whenDone(keeping(learner, start(job)), m_job.context(), [this, then](const T& result) {
            endReading();
            then(result);
        });
    }

    // Keeps the learner alive for as long as its task runs, whatever becomes of the dialog.
    template <typename T>
    static Task<T> keeping(std::shared_ptr<Learner> learner, Task<T> task)
    {
        const T result = co_await task;
        learner.reset();
        co_return T(result);
    }

private:
    Job beginReading();
    void endReading();
    void showLessons();
    [[nodiscard]] QWidget* choiceFor(const Lesson& lesson);
    void save();

    QString m_firstPoint;
    bool m_isLent;
    LatestJob m_job;
    QList<Lesson> m_lessons;
    QWidget* m_ways = nullptr;
    QProgressBar* m_progress = new QProgressBar;
    QLabel* m_timeLeft = label({}, "muted");
    QWidget* m_reading = nullptr;
    QWidget* m_found = column({}, 0);
    QPointer<QWidget> m_list;
    QCheckBox* m_allChannels = new QCheckBox(Tr::tr("Assume that the other channels follow it without gaps"));
    QCheckBox* m_takesFixedWrites =
        new QCheckBox(Tr::tr("Write these other words too, whenever the setting is changed"));
    Banner* m_message = new Banner;
    QPushButton* m_save = nullptr;
};

QWidget* knownValuesWay(LearnDialog& dialog);
QWidget* vendorsToolWay(LearnDialog& dialog);
QWidget* beforeAndAfterWay(LearnDialog& dialog);
QWidget* typedAddressWay(LearnDialog& dialog);
// A setting, what it was changed to, and a button.
QWidget* changeFields(LearnDialog& dialog, const QString& action, const std::function<void(const KnownValues&)>& find,
                      bool hasStandIn);

// Opens the dialog on that point.
QPushButton* learnButton(Session& session, LiveDevice& device, const QString& point);

} // namespace iodesk
