#include "ui/points/point_form.h"

#include "devices/io/clock_write.h"
#include "ui/dialogs/learn_dialog.h"

namespace iodesk {

PointForm::PointForm(Scope scope) : m_scope(scope), m_grid(new QGridLayout(this))
{
    m_grid->setContentsMargins({});
    m_grid->setHorizontalSpacing(margin);
    m_grid->setVerticalSpacing(6);
    m_grid->setColumnMinimumWidth(0, 150);
    m_grid->setColumnStretch(1, 1);
    m_grid->addWidget(m_commonSource, 0, 0, 1, 2);
    m_commonSource->hide();
}

void PointForm::place(QWidget* title, QWidget* widget, const Condition& isShown)
{
    widget->setMinimumHeight(std::max(widget->minimumHeight(), 26));
    m_grid->addWidget(title, m_rows, 0);
    m_grid->addWidget(widget, m_rows++, 1);
    if (isShown) {
        m_scope.watch(widget, [=] {
            title->setVisible(isShown());
            widget->setVisible(isShown());
        });
    }
}

PointForm* PointForm::add(const QStringList& points, const Condition& isShown)
{
    for (const QString& name : points) {
        if (const Point* point = m_scope.profile().find(name)) {
            track(name, isShown);
            place(row({label(namesChannels ? point->title() : point->label.toString()),
                       m_badges.emplace_back(sourceBadge(*point)), nullptr}),
                  control(m_scope, name, [this] { return edits(); }), isShown);
        }
    }
    markSources();
    return this;
}

// One doubtful point has a badge. Several share a line.
void PointForm::markSources()
{
    QMap<Source, QStringList> titles;
    QStringList reasons;
    for (const auto& each : std::as_const(m_points)) {
        const Point& point = *m_scope.profile().find(each.first);
        const bool differsByChannel =
            namesChannels && std::ranges::any_of(m_points, [&](const auto& other) {
                const Point& twin = *m_scope.profile().find(other.first);
                return twin.label.toString() == point.label.toString() && twin.source != point.source;
            });
        (titles[point.source] << (differsByChannel ? point.title() : point.label.toString())).removeDuplicates();
        if (point.source == Source::Inferred || point.source == Source::Located)
            reasons << point.note.toString();
    }
    const bool areSeveral = reasons.size() > 1;
    QStringList lines;
    if (titles.contains(Source::Inferred))
        lines << (titles.size() == 1
                      ? Tr::tr("All of these are inferred, not documented.")
                      : Tr::tr("Inferred, not documented: %1.").arg(titles[Source::Inferred].join(", ")));
    if (titles.contains(Source::Located))
        lines << (titles.size() == 1 ? Tr::tr("All of these come from an extension.")
                                     : Tr::tr("From an extension: %1.").arg(titles[Source::Located].join(", ")));
    reasons.removeDuplicates();
    m_commonSource->setText(lines.join(' '));
    setPlainToolTip(m_commonSource, reasons.join('\n').trimmed());
    m_commonSource->setHidden(!areSeveral);
    for (QLabel* badge : std::as_const(m_badges))
        badge->setHidden(areSeveral || (badge->text() != sources().name(Source::Inferred) &&
                                        badge->text() != sources().name(Source::Located)));
}

PointForm* PointForm::addRow(const QString& title, QWidget* widget, const Condition& isShown)
{
    place(label(title), widget, isShown);
    return this;
}

PointForm* PointForm::addRow(QLabel* title, QWidget* widget)
{
    place(title, widget, {});
    return this;
}

QStringList PointForm::shownPoints() const
{
    QStringList shown;
    for (const auto& [point, isShown] : m_points) {
        if (!isShown || isShown())
            shown << point;
    }
    return shown;
}

QList<Assignment> PointForm::edits() const
{
    QList<Assignment> drafts;
    for (const QString& point : shownPoints())
        drafts += m_scope.device.drafts().of({point}) + m_scope.device.drafts().copiesOf(point);
    return drafts;
}

QPushButton* PointForm::writeButton(const std::function<void()>& instead)
{
    QPushButton* write = guardedButton(
        Tr::tr("Write"), instead ? instead : [this] { m_scope.session.writes.write(m_scope.device, edits()); },
        "primary");
    write->setObjectName("writeSettings");
    m_scope.watch(write, [this, write] { write->setEnabled(!edits().isEmpty()); });
    return write;
}

QWidget* unpublishedNotice(Scope scope, const QStringList& points)
{
    QStringList missing;
    QStringList labels;
    for (const QString& name : points) {
        if (const Point* point = scope.profile().find(name); point && !point->cell) {
            missing << name;
            labels << Tr::tr("“%1”").arg(point->label.toString());
        }
    }
    labels.removeDuplicates();
    const QString ip = scope.profile().nameOf(Meaning::Ip);
    QLabel* text = paragraph({});
    QWidget* notice =
        row({text, learnButton(scope.session, scope.device, missing.contains(ip) ? ip : missing.value(0))});
    static_cast<QBoxLayout*>(notice->layout())->setStretch(0, 1);
    if (missing.isEmpty() || scope.device.isHeard()) {
        notice->hide();
        return notice;
    }
    const auto follow = [=] {
        const QString doubt = scope.session.lessons.doubtAbout(scope.device, missing);
        text->setText(doubt.isEmpty()
                          ? Tr::tr("The vendor does not publish the register for %1.").arg(labels.join(", "))
                          : doubt);
        setRole(text, doubt.isEmpty() ? "muted" : "warning");
    };
    QObject::connect(&scope.session.lessons, &LessonCommands::doubtsChanged, text,
                     [follow, live = QPointer(&scope.device)] {
                         if (live)
                             follow();
                     });
    scope.watch(text, [=] { scope.session.lessons.offer(scope.device, missing); });
    follow();
    return notice;
}

QWidget* lockNotice(Scope scope)
{
    QLabel* notice = elidedLabel({}, "muted");
    scope.watch(notice, [=] {
        const std::optional<Error> refusal = scope.session.workspace.pool().whyNoWrites();
        notice->setText(refusal ? refusal->message
                        : scope.device.writer().isUnlocked()
                            ? Tr::tr("Outputs are enabled: a click can move a machine.")
                            : Tr::tr("Locked. Turn on “Enable outputs” first."));
        setRole(notice, scope.device.writer().isUnlocked() ? "warning" : "muted");
    });
    return notice;
}

bool needsWriteButton(const Point& point)
{
    return point.isWritable() && point.role != Role::Action && point.role != Role::Flag &&
           !(point.isFast() && point.type == Type::Bool && point.choices.isEmpty() && !point.writeOnly);
}

QWidget* formCard(Scope scope, const QString& title, const QStringList& points, const QString& note)
{
    auto* fields = new PointForm(scope);
    fields->namesChannels = true;
    QList<QWidget*> widgets{fields->add(points), unpublishedNotice(scope, points)};
    if (!note.isEmpty())
        widgets.prepend(paragraph(note, "warning"));
    const auto any = [&](const std::function<bool(const Point&)>& test) {
        return std::any_of(points.begin(), points.end(),
                           [&](const QString& name) { return scope.has(name) && test(*scope.profile().find(name)); });
    };
    const bool hasEditors = any(needsWriteButton);
    QList<QWidget*> footer{nullptr};
    if (any(&Point::needsOutputsEnabled))
        footer.prepend(lockNotice(scope));
    if (hasEditors)
        footer.prepend(fields->writeButton());
    if (const auto clock = std::find_if(
            points.begin(), points.end(),
            [&](const QString& name) { return scope.has(name) && scope.profile().find(name)->setsClock.isSet(); });
        clock != points.end()) {
        const Point& point = *scope.profile().find(*clock);
        QPushButton* now = guardedButton(Tr::tr("Set to this computer's time"), [=, &point] {
            scope.session.writes.write(scope.device, {{point.group, clockNow}});
        });
        scope.watch(now, [=, &point] { now->setEnabled(scope.obstacle(point).isEmpty()); });
        footer.insert(1, now);
    }
    if (footer.size() > 1)
        widgets << row(footer);
    return card(title, widgets);
}

} // namespace iodesk
