#include "ui/kit/widgets.h"
#include "ui/pages/pages.h"

#include <QCheckBox>

namespace iodesk {

QWidget* welcomePage(const WelcomeActions& actions)
{
    const auto offer = [](const QString& iconName, const QString& title, const QString& text,
                          const std::function<void()>& run) {
        QPushButton* start = button(title, run);
        start->setIcon(icon(iconName));
        start->setFixedSize(170, 38);
        return row({start, paragraph(text)});
    };
    auto* logo = new QLabel;
    logo->setPixmap(icon("iodesk").pixmap(48));
    QFrame* offers = card(
        {}, {row({logo, heading("IO Desk", 2), nullptr}), paragraph(Tr::tr("Nothing is sent until you ask.")),
             offer("search", Tr::tr("Search"), Tr::tr("Find modules on a network or a serial line."), actions.search),
             offer("add", Tr::tr("Add device…"), Tr::tr("Reach a module whose address you know."), actions.addDevice),
             offer("open", Tr::tr("Open site…"), Tr::tr("Go on with a site that you saved."), actions.openSite),
             offer("play", Tr::tr("Try the demo"), Tr::tr("A cabinet of simulated modules, on this computer."),
                   actions.tryDemo)});
    offers->layout()->setContentsMargins(32, 28, 32, 32);
    offers->layout()->setSpacing(14);
    offers->setFixedWidth(620);
    return column({nullptr, row({nullptr, offers, nullptr}), nullptr, nullptr});
}

QWidget* searchPage(Session& session, const QString& target)
{
    const auto start = [&session, target] {
        session.notify(Tone::Info, {});
        session.report(session.search.start(session.searchForm(target)));
    };
    const auto field = [&](const QString& title, QString SearchForm::*member, const QString& placeholder) {
        QLineEdit* edit = lineEdit(title, session.searchForm(target).*member, placeholder);
        QObject::connect(edit, &QLineEdit::textChanged, edit, [&session, target, member](const QString& text) {
            session.searchForms[target].*member = text;
        });
        QObject::connect(edit, &QLineEdit::returnPressed, edit, start);
        return std::pair<QString, QWidget*>(title, edit);
    };
    const bool isSerial = target.startsWith("rtu:");
    QList rows{field(Tr::tr("Where"), &SearchForm::target, "192.0.2.0/24, 192.0.2.10-20, tcp://192.0.2.40, rtu:COM3")};
    if (!isSerial)
        rows << field(Tr::tr("TCP ports"), &SearchForm::ports, "502, 8000");
    rows << field(Tr::tr("Unit IDs"), &SearchForm::units, isSerial || target.startsWith("tcp:") ? "1-255" : "1");
    if (isSerial || target.isEmpty()) {
        rows << field(Tr::tr("Baud rates"), &SearchForm::bauds, Tr::tr("all, likeliest first"));
        rows << field(Tr::tr("Protocols"), &SearchForm::protocols, schemeKeys(serialSchemes()).join(", "));
    }
    rows << field(Tr::tr("Timeout (ms)"), &SearchForm::timeout, Tr::tr("usual"));
    auto* first = new QCheckBox(Tr::tr("Stop at the first module found"));
    first->setChecked(session.searchForm(target).endsAtFirst);
    QObject::connect(first, &QCheckBox::toggled, first,
                     [&session, target](bool isOn) { session.searchForms[target].endsAtFirst = isOn; });
    QPushButton* search = button(Tr::tr("Search"), start, "primary");
    search->setObjectName("startSearch");
    const QString advice =
        isSerial
            ? Tr::tr("Factory settings are tried first. Narrow the IDs or baud rates to finish sooner; for parity, add "
                     "?format=8E1.")
            : Tr::tr("Pick an adapter or port on the left, or type a subnet, a range, a gateway or a serial port.");
    QFrame* box = card(
        {}, {paragraph(advice), form(rows), first,
             row({search, label(Tr::tr("A search only reads. Modules appear on the left as they answer."), "muted"),
                  nullptr})});
    box->setMaximumWidth(760);
    auto* page = new QWidget;
    fillPage(page, {heading(Tr::tr("Search"), 1.5), box, nullptr});
    return page;
}

} // namespace iodesk
