#include "ui/dialogs/connection_form.h"
#include "ui/dialogs/learn_dialog.h"
#include "ui/kit/list_table.h"
#include "ui/kit/prompts.h"
#include "ui/kit/wrapping_row.h"
#include "ui/pages/pages.h"

#include <QDesktopServices>
#include <QPlainTextEdit>
#include <QProgressBar>
#include <QUrl>

namespace iodesk {

namespace {

using Standing = AddressingRun::Standing;
using Phase = AddressingRun::Phase;

TableCell standingCell(Standing standing)
{
    switch (standing) {
    case Standing::Done:
        return {Tr::tr("Answers, and is as in the site"), icon("success", colors().good)};
    case Standing::Differs:
        return {Tr::tr("Answers, with other settings: see “Compare and write”"), icon("warning", colors().warning)};
    case Standing::Absent:
        return {Tr::tr("Has its address, and does not answer now"), icon("success", colors().muted)};
    case Standing::Interrupted:
        return {Tr::tr("Interrupted: connect the same module again"), icon("warning", colors().warning)};
    case Standing::ByHand:
        return {Tr::tr("Waits for its module, which may need its address set by hand"), icon("idle", colors().muted)};
    case Standing::KeepsFactoryAddress:
        return {Tr::tr("Keeps the factory address: connect it last"), icon("info", colors().accent)};
    case Standing::Elsewhere:
        return {Tr::tr("On another link"), icon("idle", colors().muted), colors().muted};
    case Standing::Waiting:
        break;
    }
    return {Tr::tr("Waits for its module"), icon("idle", colors().muted)};
}

class NewModulesPage final : public QWidget
{
public:
    explicit NewModulesPage(Session& session) : m_session(session), m_run(session.addressing)
    {
        if (m_run.factory.place.isEmpty()) {
            const std::optional<Address> known = m_run.knownFactoryAddress();
            m_run.factory =
                known ? LinkFields::of(*known) : LinkFields{session.preferences.factoryAddress}.sorted(false);
        }
        m_link = new ConnectionForm(session.workspace, ConnectionForm::OneDevice, m_run.factory);
        connect(m_link, &ConnectionForm::edited, this, [this] {
            m_run.factory = m_link->fields();
            refresh();
        });
        connect(m_link, &ConnectionForm::submitted, m_start, &QPushButton::click);
        m_network = row({networkField(Tr::tr("New netmask"), m_run.network.netmask),
                         networkField(Tr::tr("New gateway"), m_run.network.gateway)});
        m_details->setReadOnly(true);
        m_details->setAccessibleName(Tr::tr("What will be written"));
        m_details->setMinimumHeight(90);
        m_details->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
        m_entry->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        m_entry->setPlaceholderText(Tr::tr("Choose…"));
        m_busy->setRange(0, 0);
        m_busy->setTextVisible(false);
        keepRoomFor(m_busy);
        keepRoomFor(m_allows);
        m_confirm->setObjectName("confirmAddress");
        m_start->setObjectName("watch");
        m_table->setMinimumHeight(84);
        m_table->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Ignored);
        connect(m_entry, &QComboBox::activated, this,
                [this] { m_run.choose(m_session.workspace.find(DeviceId(m_entry->currentData().toULongLong()))); });
        connect(m_allows, &QCheckBox::toggled, this, &NewModulesPage::refresh);
        connect(&m_run, &AddressingRun::changed, this, &NewModulesPage::showOffer);
        connect(&session.document, &SiteDocument::siteChanged, this, &NewModulesPage::refresh);
        connect(&m_timer, &QTimer::timeout, this, &NewModulesPage::refresh);
        m_timer.start(500);
        QFrame* offer = card({}, {m_title, m_entry, m_details, m_busy, m_allows,
                                  row({m_confirm, m_again, m_learn, m_webPage, m_look, nullptr})});
        static_cast<QBoxLayout*>(offer->layout())->setStretchFactor(m_details, 1);
        QWidget* cards =
            sideBySide({card(Tr::tr("Factory address"), {m_link, m_network, nullptr, row({m_start, nullptr})}), offer});
        m_locating = row({m_unpublished, button(Tr::tr("Add extension…"), [this] { addExtension(); })});
        static_cast<QBoxLayout*>(m_locating->layout())->setStretch(0, 1);
        fillPage(this, {row({heading(Tr::tr("Address new modules"), 1.5), nullptr, m_summary, m_byHand}),
                        scrolling({demoHands(session, *m_link), cards, m_table, m_locating}, m_table)});
        connect(m_table, &ListTable::currentRowChanged, this, &NewModulesPage::refresh);
        setPlainToolTip(m_byHand,
                        Tr::tr("For the chosen row, if its module cannot be reached at the factory address."));
        showOffer();
        m_table->fitColumns(24);
    }

private:
    static QWidget* networkField(const QString& name, QString& text)
    {
        QLineEdit* field = lineEdit(name, text, Tr::tr("unchanged"));
        connect(field, &QLineEdit::textChanged, field, [&text](const QString& typed) { text = typed; });
        return column({label(name), field}, 2);
    }

    [[nodiscard]] TableRow rowAt(int row) const
    {
        const LiveDevice* device = m_entries.value(row);
        if (!device)
            return {};
        TableRow cells{{device->entry().name},
                       {device->profile().model},
                       {device->address().toString()},
                       standingCell(m_run.standingOf(*device))};
        for (TableCell& cell : cells)
            cell.background = device == m_run.chosen() ? tint(colors().accent, 0.12) : QColor();
        return cells;
    }

    void startOrStop()
    {
        if (m_run.phase() != Phase::Stopped)
            return m_run.stop();
        m_session.notify(Tone::Info, {});
        if (!m_session.report(m_run.start()))
            return;
        m_session.preferences.factoryAddress = m_run.factory.address()->toString();
        m_session.savePreferences();
    }

    [[nodiscard]] QString offerText(const AddressOffer& offer) const
    {
        QStringList notes = offer.warnings();
        const Standing standing = m_run.standingOf(*m_run.chosen());
        if (standing == Standing::Interrupted || standing == Standing::Absent)
            notes.prepend(Tr::tr("A module may have been given this address before. Go on only if this is that module, "
                                 "or takes its place."));
        if (const LiveDevice* owner = m_session.workspace.findAt(offer.device.address);
            owner && owner->isInSite() && owner != m_run.chosen())
            notes.prepend(Tr::tr("The site has %1 at this address. Go on only if this is another module.")
                              .arg(owner->entry().name));
        if (m_run.sighting()->identity.model.isEmpty())
            notes.prepend(
                Tr::tr("Its answers fit several models. Check on its label that it is a %1.").arg(offer.entry.model));
        for (QString& note : notes)
            note.prepend("⚠ ");
        const QStringList changes = offer.changes();
        return (notes + (changes.isEmpty() ? QStringList{Tr::tr("Nothing to write")} : changes)).join('\n');
    }

    void showOffer()
    {
        const Phase phase = m_run.phase();
        const std::optional<NewModule>& seen = m_run.sighting();
        const QString model = seen && !seen->identity.model.isEmpty() ? seen->identity.model : Tr::tr("A module");
        const bool isByHand = phase == Phase::ByHand && m_run.chosen();
        m_title->setText(seen                      ? Tr::tr("%1 answers. It becomes:").arg(model)
                         : isByHand                ? Tr::tr("Give %1 its address").arg(m_run.chosen()->entry().name)
                         : phase == Phase::Stopped ? Tr::tr("Not watching")
                                                   : Tr::tr("Watching…"));
        m_entry->clear();
        for (const LiveDevice* device : m_run.choices())
            m_entry->addItem(device->entry().name + " — " + device->address().toString(), quint64(device->id()));
        m_entry->setCurrentIndex(m_run.chosen() ? m_entry->findData(quint64(m_run.chosen()->id())) : -1);
        m_entry->setEnabled(m_entry->count() > 0 && phase != Phase::Writing);
        m_details->setPlainText(
            phase == Phase::Offering ? offerText(*m_run.offer())
            : phase != Phase::Stopped
                ? m_run.step()
                : Tr::tr("Press “Start watching”, and connect the new modules one at a time. Each is offered the next "
                         "entry of its model. Nothing is written until you confirm."));
        m_busy->setVisible(phase == Phase::Watching || phase == Phase::Preparing || phase == Phase::Writing ||
                           (isByHand && !m_run.waitsForUser()));
        m_allows->setVisible(phase == Phase::Offering && m_run.offer()->movesOutputs());
        m_allows->setChecked(false);
        m_confirm->setHidden(isByHand);
        m_again->setVisible(phase == Phase::Held && m_run.sighting());
        m_learn->setVisible((isByHand || phase == Phase::Held) && seen && m_run.chosen() && !pointToLearn().isEmpty());
        m_webPage->setVisible(!webPage().isEmpty());
        m_look->setVisible(m_run.waitsForUser());
        m_link->setEnabled(phase == Phase::Stopped);
        m_network->setEnabled(phase == Phase::Stopped);
        m_start->setText(phase == Phase::Stopped ? Tr::tr("Start watching") : Tr::tr("Stop"));
        setRole(m_start, phase == Phase::Stopped ? "primary" : "");
        refresh();
    }

    void refresh()
    {
        const QList<LiveDevice*> entries = m_run.entries();
        m_entries = {entries.begin(), entries.end()};
        m_table->rows().refresh(entries.size());
        int done = 0;
        QStringList unpublished;
        for (const LiveDevice* device : entries) {
            const Standing standing = m_run.standingOf(*device);
            done += int(standing == Standing::Done || standing == Standing::Differs || standing == Standing::Absent);
            if (standing == Standing::ByHand && m_run.unpublishedFor(*device))
                unpublished << device->profile().model;
        }
        unpublished.removeDuplicates();
        m_summary->setText(entries.isEmpty() ? Tr::tr("Import an I/O list first.")
                                             : Tr::tr("%1 of %2 modules addressed").arg(done).arg(entries.size()));
        m_unpublished->setText(Tr::tr("The vendor does not publish where these keep their address: %1. Learn it on the "
                                      "first one that you connect, or add an extension.")
                                   .arg(unpublished.join(", ")));
        m_locating->setVisible(!unpublished.isEmpty());
        m_byHand->setEnabled(m_entries.value(m_table->currentRow()) && m_run.phase() != Phase::Writing);
        m_network->setVisible(!m_run.factory.isSerial());
        m_confirm->setEnabled(m_run.phase() == Phase::Offering &&
                              (m_allows->isChecked() || !m_run.offer()->movesOutputs()));
    }

    void addExtension()
    {
        pickFileToOpen(
            window(), Tr::tr("Add extension"), extensionFilter(),
            [&session = m_session](const QString& path) { session.report(session.devices.addExtensionToAll(path)); });
    }

    // Where the module answers now, or else where its model does when it is new.
    [[nodiscard]] QUrl webPage() const
    {
        const LiveDevice* chosen = m_run.chosen();
        if (m_run.phase() != Phase::ByHand || !chosen || !chosen->profile().hasWebPage)
            return {};
        const QString host = m_run.sighting() ? m_run.sighting()->address.host : chosen->profile().factoryIp;
        return host.isEmpty() ? QUrl() : QUrl("http://" + host + '/');
    }

    // Also a netmask or a gateway that the user has typed.
    [[nodiscard]] QString pointToLearn() const
    {
        const Profile& profile = m_run.chosen()->profile();
        if (const Point* point = m_run.unpublishedFor(*m_run.chosen()); point && m_run.phase() == Phase::ByHand)
            return point->name;
        for (const auto& [meaning, typed] :
             {std::pair(Meaning::Gateway, m_run.network.gateway), {Meaning::Netmask, m_run.network.netmask}}) {
            if (const Point* point = profile.find(meaning); point && !point->cell && !typed.trimmed().isEmpty())
                return point->name;
        }
        return {};
    }

    // The module is a guest for as long as the dialog needs it.
    void learn()
    {
        const SiteDevice& entry = m_run.chosen()->entry();
        const QString point = pointToLearn();
        LiveDevice* there = m_session.workspace.findAt(m_run.sighting()->address);
        const SiteDevice guest{defaultDeviceName(entry.model, m_run.sighting()->address), entry.model,
                               m_run.sighting()->address, entry.options, entry.extensions};
        if (!there || there->profile().model != m_run.chosen()->profile().model) {
            m_session.workspace.putGuest(guest);
            there = m_session.workspace.find(guest.id);
        }
        const QDialog* dialog = new LearnDialog(m_session, *there, point, true);
        connect(dialog, &QDialog::accepted, this, [this] { m_run.choose(m_run.chosen()); });
        connect(
            dialog, &QDialog::finished, &m_session,
            [&workspace = m_session.workspace, id = guest.id] { workspace.dropGuest(id); }, Qt::QueuedConnection);
    }

    Session& m_session;
    AddressingRun& m_run;
    QList<QPointer<LiveDevice>> m_entries;
    QLabel* m_summary = label({}, "muted");
    ConnectionForm* m_link = nullptr;
    QWidget* m_network = nullptr;
    QPushButton* m_start = guardedButton({}, [this] { startOrStop(); });
    QLabel* m_title = heading({});
    QComboBox* m_entry = comboBox(Tr::tr("Entry of the site"));
    QPlainTextEdit* m_details = new QPlainTextEdit;
    QProgressBar* m_busy = new QProgressBar;
    QCheckBox* m_allows = new QCheckBox(Tr::tr("Enable outputs for these changes"));
    QPushButton* m_confirm = guardedButton(
        Tr::tr("Write address and settings"),
        [this] {
            m_session.notify(Tone::Info, {});
            m_session.report(m_run.confirm());
        },
        "primary");
    QPushButton* m_again = button(Tr::tr("Try again"), [this] { m_run.choose(m_run.chosen()); });
    QLabel* m_unpublished = paragraph({}, "warning");
    QPushButton* m_learn = button(Tr::tr("Learn the settings…"), [this] { learn(); });
    QPushButton* m_webPage = button(Tr::tr("Open its web page"), [this] { QDesktopServices::openUrl(webPage()); });
    QPushButton* m_look = button(Tr::tr("Look for it"), [this] { m_run.lookForChosen(); });
    QPushButton* m_byHand = button(Tr::tr("Address it by hand"), [this] {
        if (LiveDevice* device = m_entries.value(m_table->currentRow()))
            m_session.report(m_run.addressByHand(*device));
    });
    QWidget* m_locating = nullptr;
    ListTable* m_table =
        new ListTable(Tr::tr("Entries"), {Tr::tr("Module"), Tr::tr("Model"), Tr::tr("Address"), Tr::tr("State")},
                      [this](int row) { return rowAt(row); });
    QTimer m_timer;
};

} // namespace

QWidget* newModulesPage(Session& session)
{
    return new NewModulesPage(session);
}

} // namespace iodesk
