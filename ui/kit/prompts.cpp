#include "ui/kit/prompts.h"

#include "ui/kit/widgets.h"

#include <QCheckBox>
#include <QFileDialog>
#include <QPlainTextEdit>
#include <QTimer>

namespace iodesk {

namespace {

// Greys a dialog's buttons, and takes its keys, for as long as it lives.
class Deafness final : public QObject
{
public:
    explicit Deafness(QDialog* dialog) : QObject(dialog)
    {
        constexpr int deafMs = 500;
        QList<QAbstractButton*> buttons = dialog->findChildren<QAbstractButton*>();
        buttons.removeIf([](const QAbstractButton* each) { return !each->isEnabled(); });
        for (QAbstractButton* each : buttons)
            each->setEnabled(false);
        dialog->setFocus();
        dialog->installEventFilter(this);
        QTimer::singleShot(deafMs, Qt::PreciseTimer, this, [this, buttons] {
            for (QAbstractButton* each : buttons)
                each->setEnabled(true);
            delete this;
        });
    }

protected:
    bool eventFilter(QObject*, QEvent* event) override { return event->type() == QEvent::KeyPress; }
};

QFileDialog* fileDialog(QWidget* parent, const QString& title, const QString& filter,
                        const std::function<void(const QString&)>& then)
{
    QString folder;
    for (const QObject* each = parent; each && folder.isEmpty(); each = each->parent())
        folder = each->property("startFolder").toString();
    auto* dialog = new QFileDialog(parent, title, folder, filter);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    QObject::connect(dialog, &QFileDialog::fileSelected, parent, then, Qt::QueuedConnection);
    return dialog;
}

} // namespace

void showDialog(QDialog* dialog, const QString& title, const QList<QWidget*>& widgets, int width)
{
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(title);
    QVBoxLayout* layout = fillPage(dialog, widgets);
    layout->setContentsMargins(margin, margin, margin, margin);
    layout->setSpacing(12);
    dialog->setMinimumWidth(width);
    dialog->resize(width,
                   layout->hasHeightForWidth() ? layout->totalHeightForWidth(width) : dialog->sizeHint().height());
    for (QPushButton* each : dialog->findChildren<QPushButton*>()) {
        if (each->property("role") == "primary")
            each->setDefault(true);
    }
    dialog->open();
}

void ignoreInputAtFirst(QDialog* dialog)
{
    new Deafness(dialog);
}

void ask(QWidget* parent, const QString& title, const QString& text, const QList<Answer>& answers,
         const QString& condition)
{
    constexpr int longestLabel = 900;
    auto* dialog = new QDialog(parent);
    dialog->setObjectName("question");
    QList<QWidget*> widgets{heading(title, 1.2)};
    if (text.size() > longestLabel) {
        auto* view = new QPlainTextEdit(text);
        view->setReadOnly(true);
        view->setAccessibleName(title);
        view->setMinimumHeight(280);
        widgets << view;
    } else {
        widgets << paragraph(text, "");
    }
    QList<QWidget*> buttons{nullptr};
    for (const Answer& answer : answers) {
        buttons << guardedButton(
            answer.text,
            [dialog, then = answer.then] {
                dialog->accept();
                then();
            },
            answer.way == Answer::OnEnter ? "primary" : "");
    }
    if (!condition.isEmpty()) {
        auto* box = new QCheckBox(condition);
        buttons[1]->setEnabled(false);
        QObject::connect(box, &QCheckBox::toggled, buttons[1], &QWidget::setEnabled);
        widgets << box;
    }
    QPushButton* cancel = button(Tr::tr("Cancel"), [dialog] { dialog->reject(); });
    showDialog(dialog, title, widgets << row(buttons << cancel));
    ignoreInputAtFirst(dialog);
}

void setStartFolder(QWidget* window, const QString& file)
{
    window->setProperty("startFolder", file.isEmpty() ? file : QFileInfo(file).absolutePath());
}

void pickFileToOpen(QWidget* parent, const QString& title, const QString& filter,
                    const std::function<void(const QString&)>& then)
{
    QFileDialog* dialog = fileDialog(parent, title, filter + ";;" + Tr::tr("All files") + " (*)", then);
    dialog->setFileMode(QFileDialog::ExistingFile);
    dialog->open();
}

void pickFileToSave(QWidget* parent, const QString& title, const QString& filter, const QString& suggestion,
                    const std::function<void(const QString&)>& then, bool confirmsOverwrite)
{
    QFileDialog* dialog = fileDialog(parent, title, filter, then);
    const auto followFilter = [dialog](const QString& chosen) {
        dialog->setDefaultSuffix(chosen.section("*.", 1, 1).section(')', 0, 0).trimmed());
    };
    QObject::connect(dialog, &QFileDialog::filterSelected, dialog, followFilter);
    followFilter(filter);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setOption(QFileDialog::DontConfirmOverwrite, !confirmsOverwrite);
    dialog->selectFile(suggestion);
    dialog->open();
}

QString siteFilter()
{
    return Tr::tr("Site files") + " (*.json)";
}

QString extensionFilter()
{
    return Tr::tr("Extensions") + " (*.toml)";
}

QString recordingFilter()
{
    return Tr::tr("Recordings") + " (*.iorec *.db *.sqlite)";
}

} // namespace iodesk
