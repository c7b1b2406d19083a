#include "core/base/counted.h"
#include "core/base/number_text.h"
#include "core/base/text_file.h"
#include "devices/listen/findings.h"
#include "ui/kit/list_table.h"
#include "ui/kit/widgets.h"
#include "ui/listen/listen_page.h"

#include <QGridLayout>
#include <QSlider>

namespace iodesk {

namespace {

// The tags of one rehearsed module, a row each.
class RehearsedTags final : public QWidget
{
public:
    RehearsedTags(Session& session, Rehearsal& rehearsal, const SiteDevice& entry)
        : m_session(session), m_rehearsal(&rehearsal), m_device(entry.name), m_grid(new QGridLayout(this))
    {
        m_grid->setContentsMargins({});
        m_grid->setHorizontalSpacing(12);
        m_grid->setColumnStretch(1, 2);
        m_grid->setColumnStretch(3, 3);
        const QStringList channels = entry.taggedChannels();
        const QList<RehearsedTag::State> states = rehearsal.tagsOf(m_device);
        for (int at = 0; at < states.size(); ++at)
            addRow(at, channels[at], states[at]);
        if (states.isEmpty())
            m_grid->addWidget(paragraph(Tr::tr("No channel has a tag.")), 0, 0, 1, 4);
        refresh();
    }

    void refresh()
    {
        const QList<RehearsedTag::State> states =
            m_rehearsal ? m_rehearsal->tagsOf(m_device) : QList<RehearsedTag::State>();
        for (qsizetype at = 0; at < states.size(); ++at)
            m_displays[at](states[at]);
    }

private:
    using Display = std::function<void(const RehearsedTag::State&)>;
    static constexpr int steps = 1000;

    void set(const QString& channel, const Result<double>& value)
    {
        if (m_rehearsal && m_session.report(value.and_then(
                               [&](double number) { return m_rehearsal->set(m_device, channel, number); })))
            m_session.notify(Tone::Info, {});
        refresh();
    }

    void addRow(int at, const QString& channel, const RehearsedTag::State& first)
    {
        QLabel* value = label();
        value->setObjectName(first.tag + ":value");
        value->setMinimumWidth(110);
        value->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
        emphasize(value, 1.0);
        m_grid->addWidget(label(first.tag), at, 0);
        m_grid->addWidget(elidedLabel(first.description, "muted"), at, 1);
        m_grid->addWidget(value, at, 2);
        m_grid->setRowMinimumHeight(at, 30);
        if (first.isOutput)
            m_grid->addWidget(label(Tr::tr("The master writes this"), "muted"), at, 3);
        const Display control = !first.canBeSet  ? Display()
                                : first.isSwitch ? addSwitch(at, channel, first)
                                                 : addSlider(at, channel, first);
        m_displays << [=](const RehearsedTag::State& now) {
            value->setText(now.text);
            setRole(value, now.isBurntOut ? "bad" : "");
            if (control)
                control(now);
        };
    }

    Display addSwitch(int at, const QString& channel, const RehearsedTag::State& first)
    {
        QPushButton* flips = button(Tr::tr("Switch"), [this, at, channel] {
            if (m_rehearsal)
                set(channel, double(m_rehearsal->tagsOf(m_device)[at].value != 1));
        });
        flips->setObjectName(first.tag + ":switch");
        flips->setCheckable(true);
        m_grid->addWidget(flips, at, 3, Qt::AlignLeft);
        return [=](const RehearsedTag::State& now) {
            flips->setChecked(now.value == 1);
            flips->setText(now.value == 1 ? Tr::tr("Switch off") : Tr::tr("Switch on"));
        };
    }

    Display addSlider(int at, const QString& channel, const RehearsedTag::State& first)
    {
        auto* slider = new QSlider(Qt::Horizontal);
        slider->setAccessibleName(first.tag);
        slider->setObjectName(first.tag + ":slider");
        slider->setRange(0, steps);
        slider->setPageStep(steps / 10);
        ignoreWheel(slider);
        connect(slider, &QSlider::valueChanged, this,
                [=, this](int step) { set(channel, first.low + (first.high - first.low) * step / steps); });
        QLineEdit* typed = lineEdit(first.tag, {}, first.unit);
        typed->setObjectName(first.tag + ":typed");
        typed->setFixedWidth(80);
        connect(typed, &QLineEdit::returnPressed, this, [=, this] {
            typed->setModified(false);
            set(channel, parseNumber(typed->text()));
        });
        QPushButton* burns = button(
            Tr::tr("Burn out"),
            [this, at, channel] {
                if (m_rehearsal)
                    m_session.report(
                        m_rehearsal->setBurntOut(m_device, channel, !m_rehearsal->tagsOf(m_device)[at].isBurntOut));
                refresh();
            },
            "armed");
        burns->setObjectName(first.tag + ":burn");
        burns->setCheckable(true);
        m_grid->addWidget(slider, at, 3);
        m_grid->addWidget(typed, at, 4);
        m_grid->addWidget(burns, at, 5);
        burns->setVisible(first.canBurnOut);
        return [=](const RehearsedTag::State& now) {
            const QSignalBlocker quiet(slider);
            if (now.value && !slider->isSliderDown() && now.high > now.low)
                slider->setValue(qRound(steps * std::clamp((*now.value - now.low) / (now.high - now.low), 0.0, 1.0)));
            if (!typed->hasFocus() || (!typed->isModified() && !typed->hasSelectedText()))
                if (const QString text = now.value ? decimalText(*now.value, now.decimals) : QString();
                    text != typed->text())
                    typed->setText(text);
            burns->setChecked(now.isBurntOut);
            slider->setDisabled(now.isBurntOut);
            typed->setDisabled(now.isBurntOut);
        };
    }

    Session& m_session;
    QPointer<Rehearsal> m_rehearsal;
    QString m_device;
    QGridLayout* m_grid;
    QList<Display> m_displays;
};

class RehearsalView final : public HeardView
{
public:
    RehearsalView(Session& session, Listening& listening, Rehearsal& rehearsal)
        : m_session(session), m_listening(listening), m_rehearsal(rehearsal)
    {
        m_away->setCheckable(true);
        m_away->setObjectName("takeAway");
        m_card = card({}, {row({m_title, nullptr, m_away})});
        m_table->rows().reset(rehearsal.served().devices.size());
        m_table->fitColumns();
        m_table->fitHeight(5);
        QLabel* remarks = paragraph(rehearsal.remarks().mid(0, 6).join(' '));
        QVBoxLayout* layout = fillPage(this, {m_table, scrolling({m_card, remarks})});
        layout->setContentsMargins({});
        layout->setStretch(1, 1);
        connect(m_table, &ListTable::currentRowChanged, this, &RehearsalView::choose);
        m_table->setCurrentRow(
            std::clamp<int>(session.memory.listen.rehearsed, 0, int(rehearsal.served().devices.size()) - 1));
    }

    void refresh() override
    {
        m_findingCounts.clear();
        for (const Finding& finding : findingsOf(m_listening.site))
            ++m_findingCounts[finding.device];
        m_table->rows().refresh(m_rehearsal.served().devices.size());
        m_card->setEnabled(m_listening.isRunning());
        m_away->setChecked(m_rehearsal.isAway(chosen().name));
        m_away->setText(m_away->isChecked() ? Tr::tr("Bring it back") : Tr::tr("Take it away"));
        if (m_tags)
            m_tags->refresh();
    }

private:
    [[nodiscard]] const SiteDevice& chosen() const
    {
        return m_rehearsal.served().devices[std::max(0, m_table->currentRow())];
    }

    [[nodiscard]] TableRow rowOf(int at) const
    {
        const SiteDevice& entry = m_rehearsal.served().devices[at];
        const SiteDevice* real = m_session.document.site().find(entry.id);
        const auto& modules = m_listening.site.modules();
        const bool isAsked = std::ranges::any_of(
            modules, [&](const HeardModule& each) { return each.entry.id == entry.id && !each.units.isEmpty(); });
        const int findings = m_findingCounts.value(entry.name);
        TableRow cells = plainRow({entry.name, real ? real->address.toString() : QString(),
                                   Route{entry.address}.place(), QString::number(entry.address.unit),
                                   m_rehearsal.isAway(entry.name) ? Tr::tr("Taken away")
                                   : !isAsked                     ? Tr::tr("Not asked yet")
                                   : findings > 0 ? counted(findings, Tr::tr("1 finding"), Tr::tr("%1 findings"))
                                                  : Tr::tr("No findings")});
        cells[1].color = colors().muted;
        cells.last().color = m_rehearsal.isAway(entry.name) || (isAsked && findings > 0) ? colors().warning
                             : isAsked                                                   ? colors().good
                                                                                         : colors().muted;
        return cells;
    }

    void choose(int at)
    {
        m_session.memory.listen.rehearsed = at;
        m_title->setText(chosen().name);
        retire(m_tags);
        m_tags = new RehearsedTags(m_session, m_rehearsal, chosen());
        m_card->layout()->addWidget(m_tags);
        refresh();
    }

    Session& m_session;
    Listening& m_listening;
    Rehearsal& m_rehearsal;
    QHash<QString, int> m_findingCounts;
    ListTable* m_table = new ListTable(
        Tr::tr("Served modules"),
        {Tr::tr("Module"), Tr::tr("Address in the site"), Tr::tr("Served at"), Tr::tr("Unit ID"), Tr::tr("State")},
        [this, alive = QPointer(&m_listening)](int at) { return alive ? rowOf(at) : TableRow(); });
    QLabel* m_title = heading({});
    QPushButton* m_away = button(
        {},
        [this] {
            m_session.report(m_rehearsal.setAway(chosen().name, !m_rehearsal.isAway(chosen().name)));
            refresh();
        },
        "armed");
    QWidget* m_card = nullptr;
    QPointer<RehearsedTags> m_tags;
};

} // namespace

HeardView* rehearsalView(Session& session, Listening& listening, Rehearsal& rehearsal)
{
    return new RehearsalView(session, listening, rehearsal);
}

} // namespace iodesk
