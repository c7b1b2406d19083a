#include "ui/listen/listen_page.h"

#include "devices/listen/heard_tables.h"
#include "ui/kit/widgets.h"

#include <QTabBar>

namespace iodesk {

namespace {

class ListenPage final : public QWidget
{
public:
    ListenPage(Session& session, Listening& listening) : m_session(session), m_listening(&listening)
    {
        QWidget* top = row({heading(listening.source().title, 1.5),
                            button(Tr::tr("Save capture…"), [&session] { session.listen.saveCapture(); }),
                            button(Tr::tr("Save findings…"), [&session] { session.listen.saveFindings(); }),
                            button(Tr::tr("Another source"), [&session] { session.listen.leave(false); })});
        static_cast<QBoxLayout*>(top->layout())->setStretch(0, 1);
        m_summary->setObjectName("heardSummary");
        m_trouble->setAccessibleName(Tr::tr("Fault"));
        m_tabs->setObjectName("deviceTabs");
        m_tabs->setAccessibleName(Tr::tr("What was heard"));
        m_tabs->setDrawBase(false);
        m_tabs->setExpanding(false);
        if (m_firstTab == Rehearsed)
            m_tabs->addTab(Tr::tr("Inputs and outputs"));
        for (const QString& title :
             {Tr::tr("Findings"), Tr::tr("Polls"), Tr::tr("Writes"), Tr::tr("Units"), Tr::tr("Frames")})
            m_tabs->addTab(title);
        m_tabs->setCurrentIndex(session.memory.listen.tab);
        m_layout = fillPage(this, {top, m_summary, m_trouble, m_cautions, m_tabs});
        connect(m_tabs, &QTabBar::currentChanged, this, [this] { openTab(0); });
        connect(&session.listen, &ListenCommands::changed, this, &ListenPage::refresh);
        connect(&listening, &Listening::ended, this, [this] {
            if (m_listening->onlyFrame())
                showFrame(1);
        });
        // Its view must not outlive what it shows, not even until the page is replaced.
        connect(&listening, &QObject::destroyed, this, [this] { retire(m_view); });
        connect(&m_timer, &QTimer::timeout, this, [this] {
            if (m_listening && m_listening->isRunning())
                refresh();
        });
        m_timer.start(500);
        openTab(0);
    }

private:
    enum Tab { Rehearsed, Findings, Polls, Writes, Units, Frames };

    void showFrame(qint64 frame)
    {
        const QSignalBlocker quiet(m_tabs);
        m_tabs->setCurrentIndex(Frames - m_firstTab);
        openTab(frame);
    }

    void openTab(qint64 frame)
    {
        m_session.memory.listen.tab = m_tabs->currentIndex();
        const int tab = m_firstTab + m_tabs->currentIndex();
        const ShowFrame show = [this](qint64 number) { showFrame(number); };
        retire(m_view);
        m_view = tab == Rehearsed  ? rehearsalView(m_session, *m_listening, *m_session.listen.rehearsal())
                 : tab == Findings ? findingsView(*m_listening, show)
                 : tab == Polls    ? pollsView(*m_listening, show)
                 : tab == Writes   ? writesView(*m_listening, show)
                 : tab == Units    ? unitsView(m_session, *m_listening)
                                   : framesView(*m_listening, frame);
        m_layout->addWidget(m_view, 1);
        refresh();
    }

    void refresh()
    {
        constexpr qsizetype mostCautions = 4;
        if (!m_listening)
            return;
        m_summary->setText(heardSummary(m_listening->site.tally()));
        const std::optional<Error> failure =
            m_listening->outcome() ? m_listening->storageFailure() : m_listening->outcome().error();
        m_trouble->say(failure ? Tone::Error : Tone::Warning, failure ? failure->message : m_listening->brokeOff());
        const QStringList remarks = m_listening->remarks();
        const QStringList cautions =
            remarks.mid(std::max<qsizetype>(0, remarks.size() - 1)) + heardCautions(m_listening->site);
        m_cautions->setText(cautions.mid(0, mostCautions).join(' ') + (cautions.size() > mostCautions ? " …" : ""));
        m_cautions->setHidden(cautions.isEmpty());
        m_view->refresh();
    }

    Session& m_session;
    QPointer<Listening> m_listening;
    Tab m_firstTab = m_session.listen.rehearsal() ? Rehearsed : Findings;
    QLabel* m_summary = elidedLabel({}, "muted");
    Banner* m_trouble = new Banner;
    QLabel* m_cautions = paragraph({});
    QTabBar* m_tabs = new QTabBar;
    QVBoxLayout* m_layout = nullptr;
    QPointer<HeardView> m_view;
    QTimer m_timer;
};

} // namespace

QWidget* listenPage(Session& session)
{
    return session.listen.current() ? new ListenPage(session, *session.listen.current()) : sourceChoices(session);
}

} // namespace iodesk
