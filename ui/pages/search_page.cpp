#include "ui/dialogs/connection_form.h"
#include "ui/kit/wrapping_row.h"
#include "ui/pages/found_table.h"
#include "ui/pages/pages.h"

namespace iodesk {

QWidget* searchPage(Session& session, const QString& target)
{
    const auto start = [&session, target] {
        session.notify(Tone::Info, {});
        session.report(session.search.start(session.searchForm(target)));
    };
    auto* link = new ConnectionForm(session.workspace, ConnectionForm::Search, session.searchForm(target).link);
    QObject::connect(link, &ConnectionForm::edited, link,
                     [&session, target, link] { session.searchForm(target).link = link->fields(); });
    QObject::connect(link, &ConnectionForm::submitted, link, start);
    auto* first = new QCheckBox(Tr::tr("Stop at the first module found"));
    first->setChecked(session.searchForm(target).endsAtFirst);
    QObject::connect(first, &QCheckBox::toggled, first,
                     [&session, target](bool isOn) { session.searchForm(target).endsAtFirst = isOn; });
    QPushButton* search = button(Tr::tr("Search"), start, "primary");
    search->setObjectName("startSearch");
    QLabel* broadcast = paragraph(
        Tr::tr("It also sends the vendors' own broadcasts on this adapter, to find modules in other subnets."));
    const auto follow = [&session, target, broadcast] {
        broadcast->setHidden(!session.searchForm(target).broadcasts() || session.workspace.simulator());
    };
    QObject::connect(link, &ConnectionForm::edited, broadcast, follow);
    QWidget* side =
        column({paragraph(Tr::tr(
                    "Fields take lists, such as 1-16,32. Factory settings are tried first, and a search only reads.")),
                broadcast, first, row({search, nullptr}), nullptr});
    follow();
    QWidget* both = sideBySide({column({link, nullptr}, 0), side});
    both->layout()->setSpacing(2 * margin);
    auto* page = new QWidget;
    auto* found = new FoundTable(session);
    fillPage(page, {heading(Tr::tr("Search"), 1.5), scrolling({card({}, {both}), found}, found)});
    return page;
}

} // namespace iodesk
