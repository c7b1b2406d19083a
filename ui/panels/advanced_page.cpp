#include "ui/kit/prompts.h"
#include "ui/panels/panels.h"

namespace iodesk {

namespace {

QString calibrationStep(Scope scope, const Point& point)
{
    const Point* range = scope.profile().find("ai0.range");
    const Choice* choice = range ? range->choiceByKey(scope.device.reading(range->name).key()) : nullptr;
    const QString signal =
        !choice ? QString("?") : numberText(point.property == "zero" ? 0 : choice->max) + ' ' + choice->unit;
    return Tr::tr("1. Let the module warm up, and disconnect the field signal.\n2. Connect a calibrator to AI0, or to "
                  "the channel that the vendor names.\n"
                  "3. Set it to %1, and wait until the reading is steady.")
        .arg(signal);
}

void showCalibration(Scope scope, const QString& name)
{
    const Point& point = *scope.profile().find(name);
    auto* dialog = new QDialog(scope.session.window);
    QObject::connect(&scope.device, &QObject::destroyed, dialog, &QDialog::reject);
    auto* fields = new PointForm(scope);
    if (scope.has("ai0.value"))
        fields->addRow(Tr::tr("AI0 reads"), valueLabel(scope, "ai0.value", 1.4));
    const bool isTyped = point.role != Role::Action;
    if (isTyped)
        fields->add({name});
    const auto calibrate = [=] {
        dialog->accept();
        scope.session.writes.write(scope.device, {{name, isTyped ? scope.shown(name) : true}});
    };
    showDialog(dialog, point.label.toString(),
               {heading(point.label.toString(), 1.2),
                paragraph(isTyped ? Tr::tr("Measure the temperature at the module's terminals with a reference "
                                           "thermometer, and type the value that the vendor's procedure asks for.")
                                  : calibrationStep(scope, point),
                          ""),
                fields,
                row({nullptr, guardedButton(Tr::tr("Calibrate"), calibrate, "primary"),
                     button(Tr::tr("Cancel"), [=] { dialog->reject(); })})});
}

QWidget* calibrationCard(Scope scope, const QStringList& points)
{
    QList<QWidget*> buttons;
    for (const QString& name : points) {
        const Point& point = *scope.profile().find(name);
        QPushButton* start = button(point.label.toString(), [=] { showCalibration(scope, name); });
        scope.watch(start, [=, &point] {
            const bool hasRangeDraft = !scope.device.drafts().of(scope.family("ai", "range")).isEmpty();
            start->setEnabled(scope.obstacle(point).isEmpty() && !hasRangeDraft);
            setPlainToolTip(start, hasRangeDraft ? draftsFirstText() : scope.obstacle(point));
        });
        buttons << start;
    }
    return card(Tr::tr("Calibration"),
                {paragraph(Tr::tr("Modules leave the factory calibrated. Do this only with a calibrator at hand.")),
                 row(buttons << nullptr), unpublishedNotice(scope, points)});
}

QWidget* alarmLimitsCard(Scope scope)
{
    auto* fields = new PointForm(scope);
    QStringList points;
    for (const QString& channel : scope.profile().groupsOf("ai")) {
        QList<QWidget*> cells;
        for (const char* property : {".alarm", ".alarm_low", ".alarm_high"}) {
            if (const Point* point = scope.profile().find(channel + property)) {
                QWidget* field = editor(scope, point->name);
                field->setFixedWidth(point->type == Type::Bool ? 50 : 180);
                cells << label(point->label.toString(), "muted") << field;
                points << point->name;
                fields->track(point->name);
            }
        }
        fields->addRow(channel.toUpper(), row(cells << nullptr));
    }
    return card(Tr::tr("Alarm limits in the module"),
                {fields, unpublishedNotice(scope, points), row({fields->applyButton(Tr::tr("Update")), nullptr})});
}

} // namespace

QWidget* advancedPage(Scope scope)
{
    const auto ofKind = [&](const QString& kind) {
        QStringList names;
        for (const Point& point : scope.profile().points) {
            if (point.kind == kind)
                names << point.name;
        }
        return names;
    };
    QList<QWidget*> cards;
    if (!ofKind("calibration").isEmpty())
        cards << calibrationCard(scope, ofKind("calibration"));
    if (!scope.family("ai", "alarm_low").isEmpty())
        cards << alarmLimitsCard(scope);
    if (!ofKind("all").isEmpty())
        cards << formCard(scope, Tr::tr("All channels as one number (bit 0 is channel 0)"), ofKind("all"));
    return scrolling(cards);
}

} // namespace iodesk
