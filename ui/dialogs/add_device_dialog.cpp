#include "ui/dialogs/site_dialogs.h"

#include "core/base/tr.h"
#include "devices/discovery/identify.h"
#include "ui/kit/model_picker.h"
#include "ui/kit/prompts.h"
#include "ui/kit/widgets.h"

#include <QComboBox>
#include <QDialog>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

namespace iodesk {

void showAddDeviceDialog(Session& session)
{
    auto* dialog = new QDialog(session.window);
    QLineEdit* address = lineEdit(Tr::tr("Address"), {}, "192.0.2.10");
    auto* picker = new ModelPicker(session.workspace.library()->all(), Tr::tr("Identify it"),
                                   Tr::tr("Another device (registers only)"));
    QComboBox* model = picker->box();
    auto* problem = new Banner;
    const auto adopt = [=, &session](const Found& found) {
        dialog->accept();
        session.go({Place::Module, session.document.addFound(found, true)});
    };
    QPushButton* add = button(
        Tr::tr("Add"),
        [=, &session] {
            const Result<Address> parsed = Address::parse(address->text());
            const QString chosen = model->currentData().toString();
            Result<> usable = parsed.and_then([](const Address& each) { return checkMayUse({}, each); });
            if (usable && !chosen.isEmpty())
                usable =
                    session.workspace.library()->resolve({chosen, {}, {}, parsed->scheme}).map([](const ProfilePtr&) {
                    });
            if (!usable)
                return problem->say(Tone::Error, usable.error().message);
            if (const Result<ProfilePtr> named = session.workspace.library()->find(chosen))
                return adopt({(*named)->completed(*parsed, address->text()), {chosen}});
            if (model->currentIndex() > 0)
                return adopt({*parsed, {}});
            problem->say(Tone::Info, Tr::tr("Connecting…"));
            whenDone(identify({&session.workspace.pool(), *parsed}, session.workspace.library()), dialog,
                     [=](const Result<Identity>& identity) {
                         if (!identity)
                             problem->say(Tone::Error, identity.error().message + '\n' +
                                                           Tr::tr("To add it anyway, choose its model."));
                         else if (dialog->isVisible())
                             adopt({*parsed, *identity});
                     });
        },
        "primary");
    showDialog(dialog, Tr::tr("Add device"),
               {form({{Tr::tr("Address"), address}, {Tr::tr("Model"), picker}}),
                paragraph(Tr::tr("An IP address or host name, or in full:") +
                          "\ntcp://192.0.2.40:502?unit=7\nudp://192.0.2.40\nrtu+tcp://"
                          "192.0.2.50:4001?unit=7\nrtu:COM3?unit=5&baud=19200&format=8E1\nascii:COM3?unit=5\ndcon:COM3?"
                          "unit=1&checksum=on"),
                problem, row({nullptr, add, button(Tr::tr("Cancel"), [=] { dialog->reject(); })})});
    add->setDefault(true);
}

} // namespace iodesk
