#include "devices/listen/findings.h"
#include "ui/kit/widgets.h"
#include "ui/listen/listen_page.h"

namespace iodesk {

namespace {

// A finding is a few sentences, which a table's row would cut off.
class FindingsView final : public HeardView
{
public:
    FindingsView(Listening& listening, ShowFrame showFrame) : m_listening(listening), m_showFrame(std::move(showFrame))
    {
        fillPage(this, {scrolling({m_list, m_rest})})->setContentsMargins({});
    }

    void refresh() override
    {
        constexpr qsizetype mostShown = 100;
        m_findings = findingsOf(m_listening.site);
        while (m_lines.size() < std::min(mostShown, m_findings.size()))
            addLine();
        for (qsizetype at = 0; at < m_lines.size(); ++at) {
            const Line& line = m_lines[at];
            line.card->setVisible(at < m_findings.size());
            if (at >= m_findings.size())
                continue;
            const Finding& finding = m_findings[at];
            const QIcon mark = finding.severity == Finding::Wrong   ? icon("error", colors().bad)
                               : finding.severity == Finding::Risky ? icon("warning", colors().warning)
                                                                    : icon("info", colors().muted);
            line.mark->setPixmap(mark.pixmap(20));
            line.mark->setAccessibleName(severityName(finding.severity));
            line.text->setText(finding.text);
            line.frames->setVisible(finding.frame > 0);
        }
        m_list->setHidden(m_findings.isEmpty());
        m_rest->setText(m_findings.isEmpty() ? noFindingsText(m_listening.site)
                        : m_findings.size() > mostShown
                            ? Tr::tr("%1 more are in the saved findings.").arg(m_findings.size() - mostShown)
                            : QString());
    }

private:
    struct Line {
        QLabel* mark = new QLabel;
        QLabel* text = paragraph({}, "");
        QPushButton* frames = nullptr;
        QWidget* card = nullptr;
    };

    void addLine()
    {
        const qsizetype at = m_lines.size();
        Line line;
        line.frames = button(Tr::tr("Show frames"), [this, at] { m_showFrame(m_findings.value(at).frame); });
        line.frames->setObjectName(QString("findingFrames%1").arg(at));
        QWidget* content = row({line.mark, line.text, line.frames});
        static_cast<QBoxLayout*>(content->layout())->setStretch(1, 1);
        content->layout()->setSpacing(12);
        line.card = card({}, {content});
        m_list->layout()->addWidget(line.card);
        m_lines << line;
    }

    Listening& m_listening;
    ShowFrame m_showFrame;
    QList<Finding> m_findings;
    QList<Line> m_lines;
    QWidget* m_list = column({});
    QLabel* m_rest = paragraph({});
};

} // namespace

HeardView* findingsView(Listening& listening, const ShowFrame& showFrame)
{
    return new FindingsView(listening, showFrame);
}

} // namespace iodesk
