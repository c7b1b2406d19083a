#include "ui/dialogs/locate_dialog.h"

#include "core/base/text_file.h"
#include "devices/discovery/extension_file.h"
#include "devices/discovery/locator.h"
#include "ui/kit/enum_box.h"
#include "ui/kit/prompts.h"
#include "ui/kit/widgets.h"

#include <QCheckBox>
#include <QListWidget>
#include <QProgressBar>
#include <QRadioButton>
#include <QSpinBox>
#include <QStackedWidget>

namespace iodesk {

namespace {

// Keeps the locator alive for as long as its task runs, whatever becomes of the dialog.
template <typename T>
Task<T> keeping(std::shared_ptr<Locator> locator, Task<T> task)
{
    const T result = co_await task;
    locator.reset();
    co_return T(result);
}

class LocateDialog final : public QDialog
{
public:
    LocateDialog(Session& session, LiveDevice& device, const QString& point, ExtensionTaker taker)
        : QDialog(session.window), m_session(session), m_live(&device), m_device(device.device()),
          m_taker(std::move(taker))
    {
        setObjectName("locate");
        connect(&device, &QObject::destroyed, this, &QDialog::reject);
        for (const int index : m_device.profile->pointsWhere(isLocatable))
            m_points->addItem(m_device.profile->points[index].title(), index);
        m_points->setCurrentIndex(std::max(0, m_points->findData(m_device.profile->indexOf(point))));
        connect(m_points, &QComboBox::activated, this, &LocateDialog::followPoint);
        m_last->setRange(0, 65535);
        m_last->setValue(1023);
        m_last->setAccessibleName(Tr::tr("Read up to address"));
        m_progress->setTextVisible(false);
        m_candidates->setAccessibleName(Tr::tr("Candidates"));
        connect(m_candidates, &QListWidget::currentRowChanged, this, &LocateDialog::followCandidate);
        for (QRadioButton* way : {m_byValue, m_byChange, m_byVendor})
            connect(way, &QRadioButton::toggled, this, &LocateDialog::followWay);

        addStep(Step::Choose, column({form({{Tr::tr("Setting"), m_points}}), m_byValue, m_byChange, m_byVendor,
                                      m_sweepFields, m_vendorFields, nullptr}));
        addStep(Step::Reading,
                column({paragraph(Tr::tr("Reading the module. Nothing is written."), ""), m_progress, nullptr}));
        addStep(Step::Change, column({paragraph(Tr::tr("Now change this one setting with the vendor's tool."), ""),
                                      form({{Tr::tr("Its new value, if known"), m_newValue}}), standIn(), nullptr}));
        addStep(Step::Pick, column({m_verdict, m_candidates, m_neighbours, m_allChannels}));
        m_byValue->setChecked(true);
        followPoint();
        turnTo(Step::Choose);
        showDialog(this, Tr::tr("Locate"),
                   {heading(Tr::tr("Locate an unpublished address"), 1.2), m_steps, m_problem,
                    row({m_back, nullptr, m_next, button(Tr::tr("Cancel"), [this] { reject(); })})},
                   640);
    }

private:
    enum class Step { Choose, Reading, Change, Pick };

    [[nodiscard]] const Point& point() const { return m_device.profile->points[m_points->currentData().toInt()]; }

    // A simulated module has no vendor's tool to go with it.
    QWidget* standIn()
    {
        const auto change = [this] {
            Simulator* simulator = m_session.workspace.simulator();
            QVariant value;
            if (simulator)
                simulator->withModule(simulator->nameAt(m_device.address),
                                      [&](SimulatedModule& module) { value = module.changeSetting(point().name); });
            m_newValue->setText(value.typeId() == QMetaType::Double ? numberText(value.toDouble()) : value.toString());
            m_problem->say(value.isValid() ? Tone::Info : Tone::Warning,
                           value.isValid() ? Tr::tr("The stand-in has set it to %1.").arg(valueText(point(), value))
                                           : Tr::tr("The stand-in cannot change this one. Go back, and choose another "
                                                    "setting, such as the output protection time."));
        };
        QLabel* badge = label(Tr::tr("Simulated"), "badge");
        badge->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
        QWidget* hands = row({badge, button(Tr::tr("Change it as the vendor's tool would"), change), nullptr});
        if (!m_live->isSimulated)
            hands->hide();
        return hands;
    }

    void addStep(Step step, QWidget* page)
    {
        m_pages.insert(step, page);
        m_steps->addWidget(page);
    }

    void turnTo(Step step)
    {
        m_steps->setCurrentWidget(m_pages[step]);
        m_back->setVisible(step != Step::Choose);
        m_next->setText(step == Step::Pick ? Tr::tr("Save and use…") : Tr::tr("Next"));
        m_next->setEnabled(step != Step::Reading && (step != Step::Pick || m_candidates->currentRow() >= 0));
    }

    void followPoint()
    {
        const QVariant known = valueKnownFrom(m_device.address, point());
        m_value->setText(known.isValid() ? known.toString() : QString());
        m_value->setPlaceholderText(point().unit);
        m_type->setCurrentText(types().key(point().type));
        m_scale->setText(numberText(point().scale));
    }

    void followWay()
    {
        m_sweepFields->setVisible(!m_byVendor->isChecked());
        m_value->setEnabled(m_byValue->isChecked());
        m_vendorFields->setVisible(m_byVendor->isChecked());
    }

    void goBack()
    {
        m_job.drop();
        m_problem->say(Tone::Info, {});
        turnTo(Step::Choose);
    }

    void failWith(const QString& message)
    {
        m_problem->say(Tone::Error, message);
        turnTo(Step::Choose);
    }

    [[nodiscard]] Result<QList<Placement>> typedPlacement() const
    {
        bool isAddress = false;
        const Result<double> scale = parseNumber(m_scale->text());
        VendorAddress vendor{{m_table->value(), m_address->text().toUShort(&isAddress)},
                             m_type->currentText(),
                             m_order->currentText(),
                             scale.value_or(1),
                             {},
                             m_codes->text()};
        if (!isAddress || !scale)
            return fail(scale ? Error{Error::Input, Tr::tr("%1 must be a whole number from %2 to %3.")
                                                        .arg(Tr::tr("Wire address"))
                                                        .arg(0)
                                                        .arg(65535)}
                              : scale.error());
        if (holdsBits(vendor.cell.table))
            vendor.type = "bool";
        if (m_bit->currentIndex() > 0)
            vendor.bit = m_bit->currentIndex() - 1;
        return placementFromVendor(point(), vendor).map([](const Placement& placement) { return QList{placement}; });
    }

    void advance()
    {
        const Step step = m_pages.key(m_steps->currentWidget());
        m_problem->say(Tone::Error, {});
        if (step == Step::Pick)
            return pickFileToSave(
                this, Tr::tr("Save the extension"), extensionFilter(), suggestedFile(),
                [this](const QString& path) { save(path); }, false);
        if (step == Step::Choose) {
            m_locator = std::make_shared<Locator>(m_device, m_points->currentData().toInt());
            m_locator->range.last = m_last->value();
        }
        if (m_byVendor->isChecked())
            return offer(typedPlacement());

        turnTo(Step::Reading);
        const Job job = m_job.start([this](const Job::Progress& progress) {
            m_progress->setValue(int(100 * progress.done / std::max<qint64>(1, progress.total)));
        });
        const auto onFound = [this](const Result<QList<Placement>>& found) { offer(found); };
        if (step == Step::Change)
            whenDone(keeping(m_locator, m_locator->findChange(m_newValue->text(), job)), m_job.context(), onFound);
        else if (m_byValue->isChecked())
            whenDone(keeping(m_locator, m_locator->findValue(m_value->text(), job)), m_job.context(), onFound);
        else
            whenDone(keeping(m_locator, m_locator->takeFirstSnapshot(job)), m_job.context(),
                     [this](const Result<>& taken) { taken ? turnTo(Step::Change) : failWith(taken.error().message); });
    }

    void offer(const Result<QList<Placement>>& found)
    {
        if (!found || found->isEmpty())
            return failWith(found ? m_locator->nothingFoundText() : found.error().message);
        m_found = *found;
        m_candidates->clear();
        for (const Placement& placement : m_found)
            m_candidates->addItem(placement.describe());
        m_verdict->setText(m_found.size() == 1 ? Tr::tr("One place fits. The first write through it will ask first.")
                                               : Tr::tr("Several places or encodings fit, and IO Desk does not guess. "
                                                        "Choose one, or go back and try another way or value."));
        m_candidates->setCurrentRow(m_found.size() == 1 ? 0 : -1);
        followCandidate(m_candidates->currentRow());
    }

    void followCandidate(int index)
    {
        QStringList beside;
        for (const Placement& neighbour : index < 0 ? QList<Placement>() : m_locator->neighboursOf(m_found[index]))
            beside << neighbour.point.title() + " — " + describe(neighbour.point.block());
        m_neighbours->setText(Tr::tr("Also use what was found beside it:") + '\n' + beside.join('\n'));
        m_neighbours->setVisible(!beside.isEmpty());
        m_allChannels->setVisible(point().channel >= 0);
        turnTo(Step::Pick);
    }

    [[nodiscard]] QString suggestedFile() const
    {
        QStringList own = m_live->entry().profileRequest().extensions;
        own.removeAll(demoExtension);
        return own.value(0, m_device.profile->model.toLower() + "-extension.toml");
    }

    void save(const QString& path)
    {
        QList<Placement> chosen{m_found[m_candidates->currentRow()]};
        if (m_allChannels->isVisible() && m_allChannels->isChecked())
            chosen[0].stride = chosen[0].point.wordCount();
        if (m_neighbours->isChecked())
            chosen += m_locator->neighboursOf(chosen[0]);
        ProfileRequest request = m_live->entry().profileRequest();
        request.extensions.removeAll(path);
        request.model = m_device.profile->model;
        const Result<> saved = saveExtension(path, *m_session.workspace.library(), request, chosen,
                                             m_locator->isOnSimulator() || m_live->isSimulated);
        if (!saved)
            return m_problem->say(Tone::Error, saved.error().message);
        // The file now holds all that the site's copy did.
        if (m_session.workspace.library()->carriesExtension(path))
            m_session.document.change(Tr::tr("Add an extension to %1").arg(m_live->entry().name),
                                      [&](Site& site) { site.profiles.remove(path); });
        if (m_taker) {
            m_taker(path);
            return accept();
        }
        request.extensions << path;
        if (request.extensions == m_live->entry().extensions)
            m_live->reloadProfile();
        m_session.document.changeDevices(Tr::tr("Add an extension to %1").arg(m_live->entry().name), {m_live->id()},
                                         [&](SiteDevice& entry) { entry.extensions = request.extensions; });
        m_session.notify(Tone::Success, Tr::tr("Saved %1.").arg(path));
        accept();
    }

    static QStringList bitChoices()
    {
        QStringList choices{Tr::tr("The whole register")};
        for (int bit = 0; bit < 16; ++bit)
            choices << Tr::tr("bit %1").arg(bit);
        return choices;
    }

    Session& m_session;
    QPointer<LiveDevice> m_live;
    Device m_device;
    ExtensionTaker m_taker;
    std::shared_ptr<Locator> m_locator;
    LatestJob m_job;
    QList<Placement> m_found;

    QMap<Step, QWidget*> m_pages;
    QStackedWidget* m_steps = new QStackedWidget;
    QComboBox* m_points = comboBox(Tr::tr("Setting"));
    QRadioButton* m_byValue = new QRadioButton(Tr::tr("Known value: search for the value that it has now"));
    QRadioButton* m_byChange =
        new QRadioButton(Tr::tr("Before and after: change it with the vendor's tool, and see what moves"));
    QRadioButton* m_byVendor = new QRadioButton(Tr::tr("From the vendor: type in the address"));
    QLineEdit* m_value = lineEdit(Tr::tr("Its value now"));
    QSpinBox* m_last = new QSpinBox;
    QWidget* m_sweepFields = form({{Tr::tr("Its value now"), m_value}, {Tr::tr("Read up to address"), m_last}});
    EnumBox<Table>* m_table = new EnumBox<Table>(Tr::tr("Table"), modbusTables, tableName, Table::Holding);
    QLineEdit* m_address = lineEdit(Tr::tr("Wire address"), {}, Tr::tr("from 0: number 40301 is 300"));
    QComboBox* m_type = comboBox(Tr::tr("Type"), types().keys());
    QComboBox* m_order = comboBox(Tr::tr("Word order"), wordOrders().keys());
    QComboBox* m_bit = comboBox(Tr::tr("Bits"), bitChoices());
    QLineEdit* m_scale = lineEdit(Tr::tr("Scale"));
    QLineEdit* m_codes = lineEdit(Tr::tr("Codes"), {}, "9600=6, 19200=7");
    QWidget* m_vendorFields = form({{Tr::tr("Wire address"), row({m_table, m_address})},
                                    {Tr::tr("Type"), row({m_type, m_order, m_bit})},
                                    {Tr::tr("Scale"), m_scale},
                                    {Tr::tr("Codes"), m_codes}});
    QProgressBar* m_progress = new QProgressBar;
    QLineEdit* m_newValue = lineEdit(Tr::tr("Its new value, if known"));
    QLabel* m_verdict = paragraph({}, "");
    QListWidget* m_candidates = new QListWidget;
    QCheckBox* m_neighbours = new QCheckBox;
    QCheckBox* m_allChannels = new QCheckBox(Tr::tr("Assume that the other channels follow it without gaps"));
    Banner* m_problem = new Banner;
    QPushButton* m_back = button(Tr::tr("Back"), [this] { goBack(); });
    QPushButton* m_next = button(
        {}, [this] { advance(); }, "primary");
};

} // namespace

QDialog* showLocateDialog(Session& session, LiveDevice& device, const QString& point, const ExtensionTaker& taker)
{
    return new LocateDialog(session, device, point, taker);
}

} // namespace iodesk
