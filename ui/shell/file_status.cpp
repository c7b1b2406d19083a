#include "ui/shell/file_status.h"

#include "ui/kit/banner.h"
#include "ui/kit/widgets.h"

#include <QBoxLayout>
#include <QProgressBar>

namespace iodesk {

QWidget* saveWarnings(Session& session)
{
    auto* site = new Banner;
    auto* other = new Banner(true);
    QWidget* both = column({site, other}, 4);
    both->setObjectName("saveWarnings");
    both->layout()->setContentsMargins(margin, 4, margin, 4);
    const auto follow = [=, &session] {
        site->say(Tone::Error, session.document.saveFailure());
        other->say(Tone::Error, session.saveFailure());
        both->setHidden(site->isHidden() && other->isHidden());
    };
    QObject::connect(&session.document, &SiteDocument::changed, both, follow);
    QObject::connect(&session, &Session::saveFailureChanged, both, follow);
    QObject::connect(other, &Banner::dismissed, both, [&session] { session.setSaveFailure({}); });
    QMetaObject::invokeMethod(both, follow, Qt::QueuedConnection);
    both->hide();
    return both;
}

QWidget* fileJobProgress(FileJobs& jobs)
{
    auto* bar = new QProgressBar;
    bar->setTextVisible(false);
    QLabel* text = elidedLabel({}, "muted");
    QPushButton* cancel = button(Tr::tr("Cancel"), [&jobs] {
        if (!jobs.running().empty())
            jobs.running().front().job.cancel();
    });
    cancel->setObjectName("cancelFileJob");
    QWidget* line = row({text, cancel});
    static_cast<QBoxLayout*>(line->layout())->setStretch(0, 1);
    QWidget* progress = column({bar, line});
    const auto follow = [=, &jobs] {
        const FileJobs::Running* oldest = jobs.running().empty() ? nullptr : &jobs.running().front();
        progress->setVisible(oldest && oldest->hasTakenLong);
        if (!oldest)
            return;
        bar->setRange(0, int(oldest->progress.total));
        bar->setValue(int(oldest->progress.done));
        text->setText(oldest->title);
    };
    QObject::connect(&jobs, &FileJobs::changed, progress, follow);
    QMetaObject::invokeMethod(progress, follow, Qt::QueuedConnection);
    progress->hide();
    return progress;
}

} // namespace iodesk
