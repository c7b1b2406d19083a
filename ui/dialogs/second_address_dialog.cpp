#include "ui/dialogs/second_address_dialog.h"

#include "ui/kit/prompts.h"
#include "ui/kit/widgets.h"

#include <QApplication>
#include <QClipboard>
#include <QFontDatabase>

namespace iodesk {

namespace {

QWidget* commandToCopy(const QString& name, const QString& command)
{
    QLabel* text = label(command);
    text->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    text->setTextInteractionFlags(Qt::TextSelectableByMouse);
    QPushButton* copy = button(Tr::tr("Copy"), [command] { QApplication::clipboard()->setText(command); });
    copy->setObjectName(name);
    return row({text, nullptr, copy});
}

} // namespace

void showSecondAddressDialog(QWidget* parent, const QString& host, const SecondAddress& second)
{
    auto* dialog = new QDialog(parent);
    showDialog(dialog, Tr::tr("%1 is in another subnet").arg(host),
               {paragraph(secondAddressAdvice(second), ""),
                card({}, {form({{"Windows", commandToCopy("addOnWindows", second.addOnWindows)},
                                {"Linux", commandToCopy("addOnLinux", second.addOnLinux)}})}),
                paragraph(Tr::tr("Afterwards, take it away again:"), ""),
                card({}, {form({{"Windows", commandToCopy("removeOnWindows", second.removeOnWindows)},
                                {"Linux", commandToCopy("removeOnLinux", second.removeOnLinux)}})}),
                row({label(Tr::tr("IO Desk runs neither. The new subnet then appears in the tree."), "muted"), nullptr,
                     button(Tr::tr("Close"), [dialog] { dialog->reject(); })})},
               780);
}

} // namespace iodesk
