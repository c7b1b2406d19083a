#include "ui/dialogs/learn_dialog.h"

#include <QSpinBox>

namespace iodesk {

namespace {

using Lessons = Result<QList<Lesson>>;

QString typedText(const QVariant& value)
{
    return value.typeId() == QMetaType::Double ? numberText(value.toDouble()) : value.toString();
}

QString valueHint(const Point& point)
{
    return point.type == Type::Bool && point.choices.isEmpty() ? "on, off" : point.unit;
}

class KnownValuesWay final : public QWidget
{
public:
    explicit KnownValuesWay(LearnDialog& dialog) : m_dialog(dialog)
    {
        const Profile& profile = dialog.learner->profile();
        const auto isOfConnection = [](const Point& each) {
            return !each.cell && QList{Meaning::Ip, Meaning::Unit, Meaning::Baud}.contains(each.meaning);
        };
        QList<std::pair<QString, QWidget*>> rows;
        for (const int index : profile.pointsWhere(isOfConnection)) {
            const Point& point = profile.points[index];
            const Fields& fields = m_fields[point.name] = fieldsFor(point.title());
            fields.own->setText(typedText(dialog.learner->valuesOfConnection().value(point.name)));
            rows.emplace_back(point.title(), row({fields.own, fields.second, nullptr}));
        }
        m_other = dialog.pointBox([&](const Point& each) { return isLearnable(each) && !isOfConnection(each); });
        rows.emplace_back(Tr::tr("Another setting"), row({m_other, m_otherFields.own, m_otherFields.second, nullptr}));
        connect(m_other, &QComboBox::activated, this, &KnownValuesWay::followChoices);
        m_second->addItem(Tr::tr("None"));
        for (const LiveDevice* each : dialog.session.workspace.devices()) {
            const bool isRelative = each->profile().model == profile.model ||
                                    (!profile.family.isEmpty() && each->profile().family == profile.family);
            if (each != dialog.live && isRelative && each->state() == LiveDevice::State::Online)
                m_second->addItem(each->entry().name, quint64(each->id()));
        }
        connect(m_second, &QComboBox::activated, this, &KnownValuesWay::takeSecond);
        m_last->setRange(0, 65535);
        m_last->setValue(dialog.learner->range.last);
        m_last->setAccessibleName(Tr::tr("Read up to address"));
        connect(m_last, &QSpinBox::valueChanged, this, &KnownValuesWay::followChoices);
        rows.emplace_back(Tr::tr("Second module"),
                          row({m_second, label(Tr::tr("Read up to address")), m_last, nullptr}));
        QPushButton* read = button(Tr::tr("Read the module"), [this] { start(); });
        read->setObjectName("readModule");
        fillPage(
            this,
            {paragraph(Tr::tr(
                 "Give the values that you know. A second module, with other values, settles what one leaves open.")),
             form(rows), row({read, m_duration, nullptr}), nullptr})
            ->setContentsMargins({});
        followChoices();
        if (!dialog.live->isConnected())
            return;
        whenDone(LearnDialog::keeping(dialog.learner, dialog.learner->prepare()), this,
                 [this, last = m_last->value()](const Result<int>& seconds) {
                     m_secondsEach = double(seconds.value_or(0)) / (last + 1);
                     followChoices();
                 });
    }

private:
    struct Fields {
        QLineEdit* own = nullptr;
        QLineEdit* second = nullptr;
    };

    static Fields fieldsFor(const QString& name)
    {
        const Fields fields{lineEdit(name), lineEdit(Tr::tr("%1 of the second module").arg(name))};
        fields.own->setFixedWidth(170);
        fields.second->setFixedWidth(170);
        return fields;
    }

    [[nodiscard]] LiveDevice* second() const
    {
        return m_dialog.session.workspace.find(DeviceId(m_second->currentData().toULongLong()));
    }

    [[nodiscard]] QMap<QString, Fields> allFields() const
    {
        QMap<QString, Fields> all = m_fields;
        all.insert(m_dialog.pointIn(m_other).name, m_otherFields);
        return all;
    }

    void takeSecond()
    {
        for (auto each = m_fields.cbegin(); second() && each != m_fields.cend(); ++each) {
            const Point& point = *m_dialog.learner->profile().find(each.key());
            each->second->setText(typedText(valueOfConnection(second()->address(), point)));
        }
        followChoices();
    }

    void followChoices()
    {
        for (const Fields& each : allFields()) {
            each.second->setHidden(m_second->currentIndex() == 0);
            each.second->setPlaceholderText(Tr::tr("Second module"));
        }
        const Point& other = m_dialog.pointIn(m_other);
        m_otherFields.own->setPlaceholderText(valueHint(other).isEmpty()
                                                  ? Tr::tr("Its value now")
                                                  : QString("%1 (%2)").arg(Tr::tr("Its value now"), valueHint(other)));
        m_dialog.learner->range.last = m_last->value();
        const int sweeps = (m_second->currentIndex() > 0 ? 2 : 1) *
                           (other.type == Type::Bool && isWanted(other.name, m_otherFields) ? 2 : 1);
        m_duration->setText(m_secondsEach > 0
                                ? durationOfSweepText(int(std::ceil(m_secondsEach * (m_last->value() + 1))) * sweeps)
                                : QString());
    }

    // The setting that the user came for is looked for without a value too, where a relative gives a guess.
    [[nodiscard]] bool isWanted(const QString& point, const Fields& fields) const
    {
        return !fields.own->text().trimmed().isEmpty() || (point == m_dialog.firstPoint() && !m_fields.contains(point));
    }

    void start()
    {
        QList<Assignment> own;
        QList<Assignment> theirs;
        const auto other = second() ? std::make_shared<Learner>(second()->device(),
                                                                *m_dialog.session.workspace.library(), QStringList())
                                    : nullptr;
        const QMap<QString, Fields> all = allFields();
        for (auto each = all.cbegin(); each != all.cend(); ++each) {
            if (!isWanted(each.key(), *each))
                continue;
            own << Assignment{each.key(), each->own->text()};
            if (other && !each->second->text().trimmed().isEmpty())
                theirs << Assignment{each.key(), each->second->text()};
        }
        const Result<KnownValues> values = m_dialog.learner->parse(own);
        const Result<KnownValues> secondValues = other ? other->parse(theirs) : KnownValues();
        if (!values || !secondValues)
            return m_dialog.say(Tone::Error, (values ? secondValues : values).error().message);
        m_dialog.read<Lessons>(
            [&](const Job& job) { return m_dialog.learner->fromValues(*values, other, *secondValues, job); },
            [this](const Lessons& found) { m_dialog.offer(found); });
    }

    LearnDialog& m_dialog;
    QMap<QString, Fields> m_fields;
    QComboBox* m_other = nullptr;
    Fields m_otherFields = fieldsFor(Tr::tr("Its value now"));
    QComboBox* m_second = comboBox(Tr::tr("Second module"));
    QSpinBox* m_last = new QSpinBox;
    QLabel* m_duration = label({}, "muted");
    double m_secondsEach = 0;
};

// A simulated module has no vendor's tool to go with it.
QWidget* standInForTool(LearnDialog& dialog, const QComboBox* points, QLineEdit* newValue)
{
    const auto change = [&dialog, points, newValue] {
        const Point& point = dialog.pointIn(points);
        Simulator* simulator = dialog.session.workspace.simulator();
        QVariant value;
        if (simulator && dialog.live)
            simulator->withModule(simulator->nameAt(dialog.live->address()),
                                  [&](SimulatedModule& module) { value = module.changeSetting(point.name); });
        newValue->setText(typedText(value));
        dialog.say(value.isValid() ? Tone::Info : Tone::Warning,
                   value.isValid() ? Tr::tr("The stand-in has set it to %1.").arg(valueText(point, value))
                                   : Tr::tr("The stand-in cannot change this one. Choose another setting, such as the "
                                            "output protection time."));
    };
    QLabel* badge = label(Tr::tr("Simulated"), "badge");
    badge->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    QWidget* hands = row({badge, button(Tr::tr("Change it as the vendor's tool would"), change), nullptr});
    if (!dialog.live->isSimulated)
        hands->hide();
    return hands;
}

} // namespace

QWidget* knownValuesWay(LearnDialog& dialog)
{
    return new KnownValuesWay(dialog);
}

QWidget* changeFields(LearnDialog& dialog, const QString& action, const std::function<void(const KnownValues&)>& find,
                      bool hasStandIn)
{
    QComboBox* points = dialog.pointBox();
    QLineEdit* value = lineEdit(Tr::tr("Its new value"));
    value->setFixedWidth(170);
    const auto hint = [&dialog, points, value] { value->setPlaceholderText(valueHint(dialog.pointIn(points))); };
    QObject::connect(points, &QComboBox::activated, value, hint);
    hint();
    const auto parse = [&dialog, points, value, find] {
        const Result<KnownValues> values = dialog.learner->parse({{dialog.pointIn(points).name, value->text()}});
        values ? find(*values) : dialog.say(Tone::Error, values.error().message);
    };
    QObject::connect(value, &QLineEdit::returnPressed, value, parse);
    QList<QWidget*> rows{
        row({label(Tr::tr("Setting")), points, label(Tr::tr("Its new value")), value, button(action, parse), nullptr})};
    if (hasStandIn)
        rows << standInForTool(dialog, points, value);
    return column(rows);
}

QWidget* beforeAndAfterWay(LearnDialog& dialog)
{
    const auto compare = [&dialog](const KnownValues& values) {
        dialog.read<Lessons>([&](const Job& job) { return dialog.learner->fromChange(values, job); },
                             [&dialog](const Lessons& found) { dialog.offer(found); });
    };
    QWidget* changing =
        column({paragraph(Tr::tr("Now change one setting with the vendor's tool, say to what, and press "
                                 "Compare. Then do the same with the next."),
                          ""),
                changeFields(dialog, Tr::tr("Compare"), compare, true)});
    changing->setEnabled(false);
    const auto snapshot = [&dialog, changing] {
        dialog.read<Result<>>([&](const Job& job) { return dialog.learner->takeSnapshot(job); },
                              [&dialog, changing](const Result<>& taken) {
                                  changing->setEnabled(taken.has_value());
                                  dialog.say(Tone::Error, taken ? QString() : taken.error().message);
                              });
    };
    return column(
        {paragraph(Tr::tr("For a setting whose value is common, such as 0. IO Desk reads the module before and "
                          "after each change, and leaves out what changes by itself.")),
         row({button(Tr::tr("Read it as it is now"), snapshot), nullptr}), changing, nullptr},
        12);
}

} // namespace iodesk
