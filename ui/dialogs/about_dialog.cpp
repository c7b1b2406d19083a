#include "ui/dialogs/site_dialogs.h"
#include "ui/kit/prompts.h"
#include "ui/kit/widgets.h"

#include <QCoreApplication>

namespace iodesk {

void showAboutDialog(QWidget* parent)
{
    auto* dialog = new QDialog(parent);
    auto* logo = new QLabel;
    logo->setPixmap(icon("iodesk").pixmap(48));
    const QStringList libraries{QString("Qt %1 (LGPL-3.0)").arg(qVersion()),
                                "Qt Charts (GPL-3.0)",
                                "QCoro (MIT)",
                                "tl::expected (CC0-1.0)",
                                "toml++ (MIT)",
                                "CLI11 (BSD-3-Clause)",
                                "libxlsxwriter (BSD-2-Clause)",
                                "libzip (BSD-3-Clause)",
                                "libpcap (BSD-3-Clause)",
                                "uchardet (LGPL-2.1)",
                                "SQLite"};
    showDialog(dialog, Tr::tr("About IO Desk"),
               {row({logo, heading("IO Desk " + QCoreApplication::applicationVersion(), 1.6), nullptr}),
                paragraph(Tr::tr("A commissioning tool for remote I/O. It was checked against manuals and simulators, "
                                 "not hardware, and is not affiliated with the modules' vendors."),
                          ""),
                paragraph(Tr::tr("Free software under the GNU General Public License, version 3 or later. It comes "
                                 "without any warranty."),
                          ""),
                paragraph(Tr::tr("It uses: %1.").arg(libraries.join(", "))),
                row({nullptr, button(Tr::tr("Close"), [=] { dialog->accept(); })})},
               500);
}

} // namespace iodesk
