#include "core/base/text_file.h"
#include "devices/site/io_list.h"
#include "ui/dialogs/site_dialogs.h"
#include "ui/kit/list_table.h"
#include "ui/kit/prompts.h"
#include "ui/kit/widgets.h"

#include <QApplication>
#include <QClipboard>
#include <QPlainTextEdit>

namespace iodesk {

namespace {

class ImportDialog final : public QDialog
{
public:
    ImportDialog(Session& session, const std::function<void(const Site&)>& use)
        : QDialog(session.window), m_session(session)
    {
        setObjectName("import");
        m_import = button(
            Tr::tr("Import"),
            [this, use] {
                accept();
                use(m_site);
            },
            "primary");
        m_import->setEnabled(false);
        m_problems->setReadOnly(true);
        m_problems->setAccessibleName(Tr::tr("Problems"));
        m_problems->setMaximumHeight(130);
        m_problems->hide();
        m_preview->setMinimumHeight(240);
        QList<QWidget*> sources{button(Tr::tr("Open a list…"), [this] { openFile(); }),
                                button(Tr::tr("Paste from the clipboard"), [this] {
                                    preview(importListText(QApplication::clipboard()->text().remove('\r'), library()));
                                })};
        if (session.workspace.simulator())
            sources << button(Tr::tr("The demo's sample list"), [this] { previewSample(); });
        sources << nullptr << button(Tr::tr("Save a template…"), [this] { saveTemplate(); });
        showDialog(this, Tr::tr("Import I/O list"),
                   {row(sources), m_summary, m_problems, m_preview,
                    row({nullptr, m_import, button(Tr::tr("Cancel"), [this] { reject(); })})},
                   900);
        m_summary->say(Tone::Info, Tr::tr("Columns, in any order: Device, Model, Address, Channel, Tag, Description, "
                                          "Range, Wiring, Mode, Unit, Min, Max."));
    }

private:
    [[nodiscard]] const ProfileLibrary& library() const { return *m_session.workspace.library(); }

    void openFile()
    {
        pickFileToOpen(
            this, Tr::tr("Import I/O list"), Tr::tr("I/O lists") + " (*.xlsx *.csv *.tsv *.txt)",
            [this](const QString& path) {
                preview(readFile(path).and_then([&](const QByteArray& bytes) { return importList(bytes, library()); }));
            });
    }

    void previewSample()
    {
        const QString port = QString::number(
            m_session.workspace.devices().isEmpty() ? 5020 : m_session.workspace.devices().first()->address().port);
        preview(readTextFile(":/demo/io-list.csv").and_then([&](QString text) {
            return importListText(text.replace("5020", port), library());
        }));
    }

    void saveTemplate()
    {
        pickFileToSave(this, Tr::tr("Save a template"), "Excel (*.xlsx);;CSV (*.csv)", "io-list",
                       [this](const QString& path) {
                           const Result<> saved = saveListTemplate(path);
                           m_summary->say(saved ? Tone::Success : Tone::Error,
                                          saved ? Tr::tr("Saved %1.").arg(path) : saved.error().message);
                       });
    }

    void addPreviewRows(const SiteDevice& entry)
    {
        QStringList channels = entry.channels.keys();
        for (const QString& point : entry.settings.keys())
            channels << point.section('.', 0, 0);
        channels.removeDuplicates();
        std::sort(channels.begin(), channels.end(), naturalLess);
        QStringList device{entry.name, entry.model, entry.address.toString()};
        for (const QString& channel : channels.isEmpty() ? QStringList{""} : channels) {
            const ChannelNotes notes = entry.notes(channel);
            QStringList settings;
            for (const Meaning meaning : {Meaning::Range, Meaning::Wiring, Meaning::Mode})
                settings << entry.settings.value(channel + '.' + meanings.key(meaning)).toString();
            if (notes.scale)
                settings << QString("%1…%2 %3")
                                .arg(numberText(notes.scale->min), numberText(notes.scale->max), notes.scale->unit);
            settings.removeAll(QString());
            m_rows << std::exchange(device, QStringList(3)) +
                          QStringList{channel.toUpper(), notes.tag, notes.description, settings.join(", ")};
        }
    }

    void preview(const Result<ImportedList>& result)
    {
        const ImportedList list = result.value_or(ImportedList());
        m_site = list.site;
        m_rows.clear();
        for (const SiteDevice& entry : m_site.devices.mid(0, 500))
            addPreviewRows(entry);
        m_preview->rows().reset(m_rows.size());
        m_preview->fitColumns();
        m_problems->setPlainText(problemList(list.problems + list.remarks).message);
        m_problems->setHidden(list.problems.isEmpty() && list.remarks.isEmpty());
        m_import->setEnabled(result && list.problems.isEmpty());
        if (m_import->isEnabled())
            m_summary->say(
                Tone::Success,
                Tr::tr("Modules: %1. Channels: %2. Importing starts a new site, and writes nothing to any module.")
                    .arg(m_site.devices.size())
                    .arg(list.channelCount));
        else
            m_summary->say(Tone::Error,
                           result
                               ? Tr::tr("Problems: %1. Correct the list, and open it again.").arg(list.problems.size())
                               : result.error().message);
    }

    Session& m_session;
    Site m_site;
    QList<QStringList> m_rows;
    Banner* m_summary = new Banner;
    QPlainTextEdit* m_problems = new QPlainTextEdit;
    ListTable* m_preview = new ListTable(Tr::tr("Preview"),
                                         {Tr::tr("Device"), Tr::tr("Model"), Tr::tr("Address"), Tr::tr("Channel"),
                                          Tr::tr("Tag"), Tr::tr("Description"), Tr::tr("Settings")},
                                         [this](int row) { return plainRow(m_rows.value(row)); });
    QPushButton* m_import = nullptr;
};

} // namespace

void showImportDialog(Session& session, const std::function<void(const Site&)>& use)
{
    new ImportDialog(session, use);
}

} // namespace iodesk
