#include "devices/simulator/demo_plc.h"
#include "ui/dialogs/source_fields.h"
#include "ui/kit/widgets.h"
#include "ui/listen/listen_page.h"

namespace iodesk {

QWidget* sourceChoices(Session& session)
{
    const StartSource listen = [&session](const Result<TrafficSource>& source) { session.listen.start(source); };
    QList<QWidget*> cards{
        card(Tr::tr("A serial line"),
             {paragraph(Tr::tr(
                  "Join the adapter's A and B to the line, beside the master's. Modbus RTU and ASCII are both heard.")),
              serialLineFields(session, listen)}),
        card(Tr::tr("A capture or a log"),
             {paragraph(Tr::tr(
                  "A Wireshark capture, another program's log, or hex. One pasted frame is explained field by field.")),
              fileFields(listen)}),
        card(Tr::tr("A relay, where a switch hides the traffic"),
             {paragraph(Tr::tr("Point the master at this computer, and IO Desk passes every byte on unchanged. "
                               "Stopping the relay cuts the master off.")),
              relayFields(session, session.memory.listen.device, listen)})};
    if (session.workspace.simulator()) {
        const auto start = [&session] { session.listen.start(demoPlcSource(session.workspace.library())); };
        cards.prepend(
            card(Tr::tr("The demo's PLC"),
                 {paragraph(Tr::tr("It polls three of the demo's modules, and its program has three mistakes.")),
                  row({button(Tr::tr("Listen to the PLC"), start, "primary"), nullptr})}));
    }
    const QList<LiveDevice*>& devices = session.workspace.devices();
    QList<QWidget*> top{heading(Tr::tr("Listen"), 1.5), nullptr};
    if (!devices.isEmpty() && std::ranges::none_of(devices, &LiveDevice::isConnected))
        top << button(Tr::tr("Back to polling"), [&session] { session.listen.leave(true); });
    auto* page = new QWidget;
    fillPage(page, {row(top),
                    paragraph(Tr::tr("See what a PLC reads and writes, by the site's tags, and where it goes wrong. IO "
                                     "Desk stops its own polling, and sends nothing.")),
                    scrolling(cards)})
        ->setStretch(2, 1);
    return page;
}

} // namespace iodesk
